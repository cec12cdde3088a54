#include "source/display_source.h"

#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <fmt/core.h>

#include "base/geometry.h"
#include "control/display_protocol.h"
#include "source/fbdev_thread.h"

namespace ssdfb
{

namespace
{

using display::DisplayUpdate;
using display::Power;

constexpr std::chrono::nanoseconds reconnectPeriod = std::chrono::milliseconds(200);

class DisplaySource final : public Source
{
public:
    DisplaySource(DisplayOwner owner, SourceContext context)
        : owner_(owner), context_(std::move(context))
    {
        watch(retry_);
        if (!connect())
            lose("waiting for ssdfb-display; start it with the same config", ssd::Severity::Info);
    }

    int eventFd() const override { return events_.get(); }

    SourceEvent read() override
    {
        SourceEvent event;
        try {
            if (!socket_ && !connect())
                retryLater();
            while (socket_ && receive(event)) {
            }
        } catch (const ssd::Error &error) {
            lose(error.what(), ssd::Severity::Warning);
        }
        return event;
    }

    void frameTaken() override
    {
        if (socket_ && untaken_)
            send(socket_.get(), &*untaken_, sizeof(*untaken_), MSG_DONTWAIT | MSG_NOSIGNAL);
        untaken_.reset();
    }

    std::string trouble() const override { return complaint_; }

private:
    void watch(const ssd::UniqueFd &fd)
    {
        epoll_event event{.events = EPOLLIN};
        if (epoll_ctl(events_.get(), EPOLL_CTL_ADD, fd.get(), &event) < 0)
            throw ssd::SystemError("cannot wait for ssdfb-display");
    }

    /// Setting a timer also clears its last expiry; zero stops it.
    void retryLater(std::chrono::nanoseconds delay = reconnectPeriod)
    {
        const itimerspec once{.it_value = {.tv_nsec = static_cast<long>(delay.count())}};
        timerfd_settime(retry_.get(), 0, &once, nullptr);
    }

    bool connect()
    {
        for (const std::string &root : roots_) {
            try {
                socket_ = displaySocket.connect(displaySocket.path(root, context_.panelName));
            } catch (const ssd::SystemError &error) {
                if (error.code() != ENOENT && error.code() != ECONNREFUSED)
                    throw;
                continue;
            }
            watch(socket_);
            retryLater({});
            return true;
        }
        return false;
    }

    void lose(const std::string &reason, ssd::Severity severity)
    {
        socket_ = {};
        untaken_.reset();
        layout_.reset();
        retryLater();
        if (std::exchange(complaint_, reason) != reason && context_.log)
            context_.log(severity, reason);
    }

    bool receive(SourceEvent &event)
    {
        ssd::UniqueFd file;
        const auto update = display::receiveUpdate(socket_, file);
        if (!update)
            return false;
        if (update->layout != layout_)
            mapPicture(file, update->layout);

        if (!update->damage.empty()) {
            event.frame = ssd::Frame{picture_->bytes(), update->layout.size, update->layout.format};
            event.damage = boundsOf(update->damage, event.damage.value_or(update->damage));
            event.owner = picture_;
            untaken_ = update->serial;
        }
        // Only changes are news, so that what `ssdfb blank` and `ssdfb brightness` set will last.
        if (const bool blank = update->power == Power::Off; blank != blank_)
            event.blank = blank_ = blank;
        if (update->brightness != brightness_)
            event.brightness = brightness_ = update->brightness;
        tendFbdev(*update);
        return true;
    }

    void mapPicture(const ssd::UniqueFd &file, const display::Layout &layout)
    {
        if (layout.size != context_.size)
            throw ssd::Error(fmt::format(
                "the display is {}x{} but the panel now takes {}x{}; reboot to change it",
                layout.size.width, layout.size.height, context_.size.width, context_.size.height));
        if (lseek(file.get(), 0, SEEK_END) < static_cast<off_t>(layout.bytes()))
            throw ssd::Error("ssdfb-display sent no whole picture; restart it");

        picture_ = std::make_shared<ssd::Mapping>(file, "the display's picture", layout.bytes(),
                                                  PROT_READ);
        layout_ = layout;
        if (!std::exchange(complaint_, {}).empty() && context_.log)
            context_.log(ssd::Severity::Info, "connected to ssdfb-display");
    }

    void tendFbdev(const DisplayUpdate &update)
    {
        if (update.fbdev < 0)
            return;
        if (!fbdevThread_ || fbdevThread_->fbdev() != update.fbdev) {
            fbdevThread_.emplace(update.fbdev, context_.log);
            if (owner_ == DisplayOwner::Console)
                fbdevThread_->takeConsole();
        }

        if (update.power == Power::Unset)
            fbdevThread_->switchOn();
        // Writes through mmap come as whole rows. A blinking cursor does not.
        else if (update.damage.width == update.layout.size.width)
            fbdevThread_->hurry();
    }

    const DisplayOwner owner_;
    const SourceContext context_;
    const std::vector<std::string> roots_ = runtimeRoots();
    const ssd::UniqueFd events_{epoll_create1(EPOLL_CLOEXEC)};
    const ssd::UniqueFd retry_{timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC)};
    /// Outlives the socket, whose closing ends any wait of the thread.
    std::optional<display::FbdevThread> fbdevThread_;
    ssd::UniqueFd socket_;
    std::string complaint_;

    std::optional<display::Layout> layout_; ///< empty until this connection has sent its picture
    std::shared_ptr<ssd::Mapping> picture_;
    std::optional<std::uint32_t> untaken_;
    std::optional<bool> blank_;
    std::optional<int> brightness_;
};

} // namespace

std::unique_ptr<Source> openDisplaySource(const SourceSettings &settings,
                                          const SourceContext &context)
{
    return std::make_unique<DisplaySource>(settings.owner, context);
}

} // namespace ssdfb
