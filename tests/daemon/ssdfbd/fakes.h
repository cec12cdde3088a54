// Stand-ins for a panel and a source, for tests of the daemon's policies in virtual time.
#pragma once

#include <cstring>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <ssd/panel.h>

#include "base/system.h"
#include "source/source.h"
#include "steady_time.h"

namespace ssdfb::test
{

using namespace std::chrono_literals;

using Pixels = std::vector<std::uint16_t>;
using Words = std::vector<std::string>;

inline constexpr ssd::Size fakeSize{4, 3};

inline Pixels filled(std::uint16_t colour)
{
    return Pixels(fakeSize.area(), colour);
}

inline ssd::Frame frameOf(const Pixels &pixels, ssd::Size size = fakeSize)
{
    return {std::as_bytes(std::span(pixels)), size};
}

struct VirtualTime {
    Time now = Time() + 1000s;

    TimeSource clock()
    {
        return [this] { return now; };
    }
};

/// The module behind a FakePanel, which outlives it.
struct FakeModule {
    static constexpr std::uint64_t fullFrameCost = 100;
    static constexpr std::uint64_t updateCost = 7;

    bool hasBacklight = true;
    bool hasSelfCheck = true;
    bool checkAlwaysFails = false;
    bool hostIsToBlame = false;
    std::map<std::string, int> failures; ///< how many more times each call throws

    Words calls;
    std::vector<std::byte> ram;
    bool setUp = false;
    bool asleep = false;
    int brightness = 100;

    void call(const std::string &name)
    {
        calls.push_back(name);
        if (failures[name] == 0)
            return;
        --failures[name];
        if (hostIsToBlame)
            throw ssd::SystemError(name + " has failed", {}, EIO);
        throw ssd::Error(name + " has failed");
    }

    bool shows(const Pixels &pixels) const
    {
        return setUp && !asleep && ram.size() == pixels.size() * 2 &&
               std::memcmp(ram.data(), pixels.data(), ram.size()) == 0;
    }
};

class FakePanel final : public ssd::Panel, ssd::Backlight, ssd::SelfCheck
{
public:
    explicit FakePanel(FakeModule &module) : module_(module)
    {
        module_.call("open");
        module_.setUp = true;
        module_.asleep = false;
        module_.brightness = 100;
        module_.ram.clear();
        if (module.hasBacklight)
            features_.push_back(static_cast<Backlight *>(this));
        if (module.hasSelfCheck)
            features_.push_back(static_cast<SelfCheck *>(this));
    }
    ~FakePanel() override { module_.calls.emplace_back("close"); }

    ssd::Size size() const override { return fakeSize; }

    /// Believes `damage`, as a real panel does.
    bool stage(const ssd::Frame &frame, std::optional<ssd::Rect> damage) override
    {
        const auto before = staged_;
        staged_.resize(frame.bytes.size());
        const ssd::Rect part = damage.value_or(ssd::Rect{0, 0, fakeSize.width, fakeSize.height});
        const int bytes = bytesPerPixel(frame.format);
        for (int y = part.y; y < part.bottom(); ++y) {
            const int at = (y * fakeSize.width + part.x) * bytes;
            std::memcpy(&staged_[at], &frame.bytes[at], part.width * bytes);
        }
        return staged_ != before;
    }

    void send() override
    {
        module_.call("send");
        if (module_.ram == staged_)
            return;
        spent_.cycles += spent_.updates++ == 0 ? FakeModule::fullFrameCost : FakeModule::updateCost;
        module_.ram = staged_;
    }

    void sleep() override
    {
        module_.call("sleep");
        module_.asleep = true;
    }

    void wake() override
    {
        module_.call("wake");
        module_.asleep = false;
    }

    void restart() override { setUpAgain("restart"); }
    void refresh() override { setUpAgain("refresh"); }
    ssd::Statistics statistics() const override { return spent_; }

private:
    std::span<Feature *const> features() override { return features_; }

    void setBrightness(int percent) override
    {
        module_.call("brightness");
        module_.brightness = percent;
    }

    int brightness() const override { return module_.brightness; }

    bool holdsItsSetup() override
    {
        module_.call("check");
        return module_.setUp && !module_.checkAlwaysFails;
    }

    void setUpAgain(const std::string &call)
    {
        module_.call(call);
        module_.setUp = true;
        module_.ram = staged_;
    }

    FakeModule &module_;
    std::vector<Feature *> features_;
    std::vector<std::byte> staged_;
    ssd::Statistics spent_;
};

/// Offers `pixels` at every read, changed or not, and what is in `event` once.
class FakeSource final : public Source
{
public:
    int eventFd() const override { return fd; }

    SourceEvent read() override
    {
        ++reads;
        SourceEvent result = std::exchange(event, {});
        if (!result.frame)
            result.frame = frameOf(pixels, size);
        return result;
    }

    void frameTaken() override { ++releases; }

    int fd = -1;
    ssd::Size size = fakeSize;
    Pixels pixels = filled(1);
    SourceEvent event;
    int reads = 0;
    int releases = 0;
};

} // namespace ssdfb::test
