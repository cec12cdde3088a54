#include "port/discovery.h"

#include <filesystem>
#include <fstream>

#include <gtest/gtest.h>

namespace ssd
{
namespace
{

using namespace std::string_literals;

class DeviceTree : public testing::Test
{
protected:
    void SetUp() override
    {
        root = testing::TempDir() + "ssdfb-XXXXXX";
        ASSERT_TRUE(mkdtemp(root.data()));
        root += "/";
        std::filesystem::create_directories(root + "sys/firmware/devicetree/base/soc");
    }

    void TearDown() override { std::filesystem::remove_all(root); }

    void put(const std::string &name, const std::string &value) const
    {
        std::ofstream(root + "sys/firmware/devicetree/base/" + name) << value;
    }

    std::string root;
};

TEST_F(DeviceTree, TellsEachPiByItsSoc)
{
    EXPECT_EQ(detectHost(root), Host::Generic);
    for (const auto &[compatible, host] : {
             std::pair{"raspberrypi,model-zero-w\0brcm,bcm2835\0"s, Host::PiZero},
             {"raspberrypi,model-b-plus\0brcm,bcm2835\0"s, Host::Pi1},
             {"raspberrypi,2-model-b\0brcm,bcm2836\0"s, Host::Pi2},
             {"raspberrypi,model-zero-2-w\0brcm,bcm2837\0"s, Host::Pi3},
             {"raspberrypi,4-model-b\0brcm,bcm2711\0"s, Host::Pi4},
             {"raspberrypi,5-model-b\0brcm,bcm2712\0"s, Host::Pi5},
             {"xunlong,orangepi-pc\0allwinner,sun8i-h3\0"s, Host::Generic},
         }) {
        put("compatible", compatible);
        EXPECT_EQ(detectHost(root), host);
    }
}

TEST_F(DeviceTree, GivesTheAddressOfTheGpioBlock)
{
    EXPECT_EQ(bcmGpioAddress(root), std::nullopt);

    put("#address-cells", "\0\0\0\1"s);
    put("soc/ranges", "\x7e\0\0\0\x3f\0\0\0\1\0\0\0"s);
    EXPECT_EQ(bcmGpioAddress(root), 0x3f200000u);

    put("#address-cells", "\0\0\0\2"s);
    put("soc/ranges", "\x7e\0\0\0\0\0\0\0\xfe\0\0\0\1\x80\0\0"s);
    EXPECT_EQ(bcmGpioAddress(root), 0xfe200000u);

    put("soc/ranges", "\x7c\0\0\0\0\0\0\0\xfc\0\0\0\2\0\0\0"s);
    EXPECT_EQ(bcmGpioAddress(root), std::nullopt);
}

} // namespace
} // namespace ssd
