#include <filesystem>
#include <grp.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <gtest/gtest.h>

#include "display/client_list.h"
#include "source/display_source.h"

namespace ssdfb::display
{
namespace
{

class DisplayLink : public testing::Test
{
protected:
    void SetUp() override
    {
        ASSERT_TRUE(mkdtemp(folder.data()));
        setenv("SSDFB_RUNTIME_DIR", folder.c_str(), 1);
        ASSERT_EQ(write(picture.get(), "twenty-four bytes in all", 24), 24);
    }

    void TearDown() override { std::filesystem::remove_all(folder); }

    void startDisplay()
    {
        clients.emplace("kiosk");
        clients->publish(state);
    }

    void startSource(ssd::Size size = {4, 3})
    {
        const auto keep = [this](ssd::Severity, const std::string &line) { log.push_back(line); };
        source = openDisplaySource({}, {"kiosk", size, keep});
    }

    bool sourceWakes(int milliseconds = 30'000) const
    {
        pollfd event{source->eventFd(), POLLIN};
        return poll(&event, 1, milliseconds) == 1;
    }

    SourceEvent greet()
    {
        clients->serve(picture.get());
        EXPECT_TRUE(sourceWakes());
        return source->read();
    }

    SourceEvent connect()
    {
        startDisplay();
        startSource();
        return greet();
    }

    SourceEvent reconnect()
    {
        EXPECT_TRUE(sourceWakes());
        source->read();
        return greet();
    }

    void draw(ssd::Rect damage)
    {
        DisplayUpdate update = state;
        update.damage = damage;
        clients->publish(update);
    }

    std::string folder = "/tmp/ssdfb-XXXXXX"; // short enough for a socket
    const ssd::UniqueFd picture{memfd_create("picture", 0)};
    DisplayUpdate state{.layout = {{4, 3}}, .power = Power::On};
    std::vector<std::string> log;
    std::optional<ClientList> clients;
    std::unique_ptr<Source> source;
};

TEST_F(DisplayLink, GreetsADaemonWithTheWholeState)
{
    state.power = Power::Off;
    state.brightness = 30;
    const SourceEvent event = connect();
    ASSERT_TRUE(event.frame);
    EXPECT_EQ(std::string(reinterpret_cast<const char *>(event.frame->bytes.data()),
                          event.frame->bytes.size()),
              "twenty-four bytes in all");
    EXPECT_EQ(event.damage, (ssd::Rect{0, 0, 4, 3}));
    EXPECT_EQ(event.blank, true);
    EXPECT_EQ(event.brightness, 30);
    EXPECT_TRUE(log.empty());
}

TEST_F(DisplayLink, LetsTheDaemonStartFirstAndThenRest)
{
    startSource();
    for (int attempt = 0; attempt < 2; ++attempt) {
        ASSERT_TRUE(sourceWakes());
        EXPECT_FALSE(source->read().frame);
    }
    ASSERT_EQ(log.size(), 1U);
    EXPECT_NE(log[0].find("ssdfb-display"), std::string::npos);

    startDisplay();
    EXPECT_TRUE(reconnect().frame);
    clients->publish(state);
    EXPECT_FALSE(sourceWakes(500));
}

TEST_F(DisplayLink, MergesDamageAndReportsOnlyChanges)
{
    connect();
    draw({0, 0, 1, 1});
    draw({2, 1, 1, 1});
    SourceEvent event = source->read();
    EXPECT_EQ(event.damage, (ssd::Rect{0, 0, 3, 2}));
    EXPECT_FALSE(event.blank || event.brightness);

    state.brightness = 5;
    clients->publish(state);
    event = source->read();
    EXPECT_EQ(event.brightness, 5);
    EXPECT_FALSE(event.frame || event.blank);
}

TEST_F(DisplayLink, WaitsForTheNewestFrameToBeTaken)
{
    const auto taken = [&] {
        clients->serve(picture.get());
        return clients->hasTakenFrame();
    };
    connect();
    draw({0, 0, 1, 1});
    source->frameTaken();
    EXPECT_FALSE(taken());
    source->read();
    EXPECT_FALSE(taken());
    source->frameTaken();
    EXPECT_TRUE(taken());

    draw({0, 0, 1, 1});
    source.reset();
    EXPECT_TRUE(taken());
}

TEST_F(DisplayLink, OutlivesTheDisplayProgram)
{
    connect();
    clients.reset();
    EXPECT_FALSE(source->read().frame);

    startDisplay();
    const SourceEvent event = reconnect();
    EXPECT_EQ(event.damage, (ssd::Rect{0, 0, 4, 3}));
    EXPECT_FALSE(event.blank || event.brightness);
}

TEST_F(DisplayLink, DropsADaemonThatStopsReadingAndGreetsItAgain)
{
    connect();
    for (int frame = 0; frame < 100'000; ++frame)
        draw({0, 0, 1, 1});
    EXPECT_TRUE(clients->hasTakenFrame());

    source->read();
    EXPECT_EQ(reconnect().damage, (ssd::Rect{0, 0, 4, 3}));
}

TEST_F(DisplayLink, NamesBothSizesIfTheyDiffer)
{
    startDisplay();
    startSource({3, 4});
    EXPECT_FALSE(greet().frame);
    EXPECT_FALSE(reconnect().frame);
    ASSERT_EQ(log.size(), 1U);
    EXPECT_NE(log[0].find("is 4x3 but the panel now takes 3x4"), std::string::npos);
}

TEST_F(DisplayLink, TakesNoDamageOutsideThePicture)
{
    connect();
    draw({3, 0, 2, 1});
    EXPECT_FALSE(source->read().frame);
}

TEST_F(DisplayLink, TakesNoPictureThatIsTooShort)
{
    ASSERT_EQ(ftruncate(picture.get(), 23), 0);
    EXPECT_FALSE(connect().frame);
}

TEST_F(DisplayLink, RefusesASecondDisplayOfTheSameName)
{
    startDisplay();
    EXPECT_THROW(ClientList("kiosk"), ssd::Error);
    EXPECT_NO_THROW(ClientList("other"));
}

TEST_F(DisplayLink, IsOpenOnlyToItsOwnerAndTheVideoGroup)
{
    const mode_t mask = umask(0);
    startDisplay();
    umask(mask);

    struct stat status = {};
    ASSERT_EQ(stat((folder + "/kiosk/display.sock").c_str(), &status), 0);
    const group *video = getgrnam("video");
    EXPECT_EQ(status.st_mode & 0777, video && status.st_gid == video->gr_gid ? 0660U : 0600U);
}

} // namespace
} // namespace ssdfb::display
