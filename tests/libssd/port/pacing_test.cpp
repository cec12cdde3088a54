#include "port/bcm_port.h"
#include "port/rp1_port.h"
#include "rig.h"

namespace ssd::test
{
namespace
{

/// The bus time of a frame of noise, in nanoseconds for each cycle.
double cycleTime(Settings settings, Host host)
{
    settings.sim.host = host;
    settings.bus.fastest = true;
    Rig rig(settings);
    Random random(1);
    Picture picture(rig.panel->size());
    picture.noise({0, 0, picture.size().width, picture.size().height}, random);
    rig.panel->show(picture.frame());
    if (settings.bus.pacing) {
        EXPECT_TRUE(rig.brokeNoRule());
    }
    const Statistics spent = rig.panel->statistics();
    return static_cast<double>(spent.busTime.count()) / static_cast<double>(spent.cycles);
}

TEST(Pacing, TakesTheFewestStoresThatAnSsd1289Allows)
{
    // Each of the two phases is 50 ns, rounded up to whole stores.
    EXPECT_NEAR(cycleTime(ssd1289(), Host::Pi1), 2 * 3 * 22, 0.2);
    EXPECT_NEAR(cycleTime(ssd1289(), Host::Pi2), 2 * 5 * 12, 0.2);
    EXPECT_NEAR(cycleTime(ssd1289(), Host::Pi3), 2 * 7 * 7.6, 0.2);
    EXPECT_NEAR(cycleTime(ssd1289(), Host::Pi4), 2 * 14 * 3.8, 0.2);
    EXPECT_NEAR(cycleTime(ssd1289(), Host::Pi5), 2 * 2 * 25, 0.3);
}

TEST(Pacing, TakesTheFewestStoresThatAnSsd1963Allows)
{
    // 1.5 periods of 110 MHz are 13.7 ns. On a Pi 1, 1% of the words raise no line: (3/4)^16.
    const Settings settings = ssd196x({200, 200});
    EXPECT_NEAR(cycleTime(settings, Host::Pi1), 2.99 * 22, 0.2);
    EXPECT_NEAR(cycleTime(settings, Host::Pi2), 2 * 2 * 12, 0.2);
    EXPECT_NEAR(cycleTime(settings, Host::Pi3), 2 * 2 * 7.6, 0.2);
    EXPECT_NEAR(cycleTime(settings, Host::Pi4), 2 * 4 * 3.8, 0.2);
    EXPECT_NEAR(cycleTime(settings, Host::Pi5), 2 * 25, 0.2);
}

TEST(Pacing, FollowsALongerWriteCycle)
{
    Settings settings = ssd196x({200, 200});
    settings.bus.writeCycle = 200ns;
    EXPECT_NEAR(cycleTime(settings, Host::Pi5), 200, 0.2);
    EXPECT_NEAR(cycleTime(settings, Host::Pi3), 2 * 14 * 7.6, 0.2);
}

TEST(Pacing, OnceOffTakesThreeStoresOnBcmAndTwoOnRp1)
{
    Settings settings = ssd1289();
    settings.bus.pacing = false;
    settings.pins = {.data = {8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23},
                     .control = {{Signal::Wr, 24}, {Signal::Dc, 25}}};
    EXPECT_NEAR(cycleTime(settings, Host::Pi3) / 7.6, 2.99, 0.01);
    EXPECT_NEAR(cycleTime(settings, Host::Pi5) / 25, 2, 0.01);
}

TEST(Pacing, IsWhatKeepsTheModelsRules)
{
    Settings settings = ssd1289();
    settings.bus.pacing = false;
    Rig rig(settings);
    rig.panel->send();
    EXPECT_FALSE(rig.brokeNoRule());
}

TEST(Registers, AreWhereTheDatasheetsPutThem)
{
    // The simulator's stand-in shares these constants, so it cannot vouch for them.
    EXPECT_EQ(bcm::gpset0, 0x7e20001cu - 0x7e200000);
    EXPECT_EQ(bcm::gpclr0, 0x7e200028u - 0x7e200000);
    EXPECT_EQ(bcm::gplev0, 0x7e200034u - 0x7e200000);
    EXPECT_EQ(rp1::rioOutXor, 0x400e1000u - 0x400d0000);
    EXPECT_EQ(rp1::rioIn, 0x400e0008u - 0x400d0000);
}

} // namespace
} // namespace ssd::test
