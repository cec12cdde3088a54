#include "ssdfbd/bus_thread.h"

#include <poll.h>

#include <gtest/gtest.h>

#include "allocations.h"
#include "daemon/ssdfbd/fakes.h"
#include "ssdfbd/source_scheduler.h"

namespace ssdfb::test
{
namespace
{

TEST(BusThread, FramesGoFromSourceToPinsWithoutAllocation)
{
    const ssd::Settings settings{.bus = {.width = 16, .port = ssd::PortType::Sim}};
    auto made = std::make_unique<FakeSource>();
    FakeSource &source = *made;
    source.size = ssd::frameSize(settings);
    source.pixels.resize(source.size.area());

    ShadowFramebuffer shadow;
    SourceScheduler scheduler(shadow, realTime);
    scheduler.setSource(std::move(made));
    BusThread bus({settings}, scheduler.desired(), shadow,
                  [](ssd::Severity, const std::string &) {});

    const auto play = [&](int frames) {
        for (int frame = 0; frame < frames; ++frame) {
            ++source.pixels[frame * 331];
            scheduler.read();
            bus.request(scheduler.desired());
            for (pollfd event{bus.eventFd(), POLLIN};
                 bus.progress().frameTaken != scheduler.desired().frame; bus.clearEvent())
                ASSERT_EQ(poll(&event, 1, 60'000), 1);
        }
    };

    play(5);
    const int before = ssd::test::allocations();
    play(200);
    EXPECT_EQ(ssd::test::allocations(), before);
    EXPECT_GT(before, 0);
    EXPECT_GE(bus.progress().health.totals.updates, 100U);
}

} // namespace
} // namespace ssdfb::test
