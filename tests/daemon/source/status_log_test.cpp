#include "log/status_log.h"

#include <vector>

#include <gtest/gtest.h>

namespace ssdfb::test
{

using namespace std::chrono_literals;

class StatusLogTest : public testing::Test
{
protected:
    void flap(int times)
    {
        for (int count = 0; count < times; ++count) {
            status.fault("gone", now += 50ms);
            status.note("back", now += 50ms);
        }
    }

    std::vector<std::string> lines;
    StatusLog status{"fb", [this](ssd::Severity, const auto &line) { lines.push_back(line); }};
    Time now;
};

TEST_F(StatusLogTest, LogsEachFaultOnceAndItsEnd)
{
    for (const char *fault : {"gone", "gone", "locked", "locked"})
        status.fault(fault, now += 1h);
    status.note("back", now);
    status.fault("locked", now);
    EXPECT_EQ(lines,
              (std::vector<std::string>{"fb: gone", "fb: locked", "fb: back", "fb: locked"}));
}

TEST_F(StatusLogTest, AnHourOfFlappingGivesABurstAndThenALineAMinute)
{
    flap(36'000);
    EXPECT_NEAR(static_cast<double>(lines.size()), 20 + 60, 2);
    EXPECT_EQ(lines.back(), "fb: back");
}

TEST_F(StatusLogTest, AFaultThatLastsIsLoggedEvenAfterAFlood)
{
    flap(100);
    status.fault("gone for good", now);
    EXPECT_EQ(lines.back(), "fb: back");
    status.fault("gone for good", now + 1min);
    EXPECT_EQ(lines.back(), "fb: gone for good");
}

} // namespace ssdfb::test
