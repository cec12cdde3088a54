#include <algorithm>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <numeric>
#include <poll.h>
#include <random>
#include <sys/mman.h>
#include <sys/wait.h>

#include <gtest/gtest.h>

#include "host.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size);

namespace ssdfb::display::test
{
namespace
{

const Wire stall = retSubmit(1, -32, 0);

Wire counting(std::size_t length, std::uint8_t first = 1)
{
    Wire bytes(length);
    std::iota(bytes.begin(), bytes.end(), first);
    return bytes;
}

class GudDevice : public testing::Test
{
protected:
    Wire get(std::uint8_t type, std::uint8_t request, std::uint16_t value, std::size_t length)
    {
        const Wire reply =
            host.exchange(submit(1, true, 0, length, setupPacket(type, request, value, length)));
        Wire data(reply.begin() + 48, reply.end());
        EXPECT_EQ(reply, retSubmit(1, 0, std::uint32_t(data.size())) + data);
        return data;
    }

    Wire status() { return get(0xc1, 0x00, 0, 1); }

    Host host{4, 3};
};

TEST_F(GudDevice, HasTheIdsThatTheDriverBindsTo)
{
    const Wire device = get(0x80, 6, 0x0100, 64);
    ASSERT_EQ(device.size(), 18U);
    EXPECT_EQ(Wire(&device[8], &device[12]), little({0x1d50, 0x614d}, 2));

    const Wire config = get(0x80, 6, 0x0200, 255);
    ASSERT_EQ(config.size(), 25U);
    EXPECT_EQ(config[2], 25);
    EXPECT_EQ(config[9 + 5], 0xff);
    EXPECT_EQ(Wire(config.begin() + 18, config.end()), (Wire{7, 5, 0x01, 2, 0, 2, 0}));
}

TEST_F(GudDevice, GivesThePanelsNameAsItsSerialNumber)
{
    const std::uint8_t index = get(0x80, 6, 0x0100, 18).at(16);
    EXPECT_EQ(get(0x80, 6, 0x0300 + index, 255),
              (Wire{12, 3} + little({'k', 'i', 'o', 's', 'k'}, 2)));
}

TEST_F(GudDevice, NamesItsConfigurationAfterItsOwner)
{
    const std::uint8_t index = get(0x80, 6, 0x0200, 9).at(6);
    EXPECT_EQ(get(0x80, 6, 0x0300 + index, 255),
              (Wire{16, 3} + little({'d', 'e', 's', 'k', 't', 'o', 'p'}, 2)));
}

TEST_F(GudDevice, NeverReturnsMoreThanWasAskedFor)
{
    EXPECT_EQ(get(0x80, 6, 0x0200, 9).size(), 9U);
    EXPECT_EQ(get(0xc1, 0x01, 0, 4), little({0x1d50614d}));
}

TEST_F(GudDevice, StallsAnUnknownRequestAndSaysWhy)
{
    EXPECT_EQ(host.exchange(gudSet(0x7f, {})), stall);
    EXPECT_EQ(status(), Wire{2});
}

TEST_F(GudDevice, DrawsARectangleHoweverItsBytesAreCutUp)
{
    for (std::uint8_t piece = 1; piece < 130; ++piece) {
        const Wire pixels = counting(8, piece);
        ASSERT_EQ(host.exchange(setBuffer(1, 1, 2, 2, 7) + bulk(pixels, 8), piece),
                  retSubmit(7, 0, 25) + retSubmit(8, 0, 8));
        ASSERT_EQ(host.picture(),
                  Wire(10) + counting(4, piece) + Wire(4) + counting(4, piece + 4) + Wire(2));
    }
}

TEST_F(GudDevice, RefusesRectanglesThatLeaveThePicture)
{
    const std::uint32_t rects[][4] = {
        {3, 0, 2, 1},          {0, 2, 1, 2},          {4, 0, 1, 1},          {0, 0, 0, 1},
        {0, 0, 5, 3},          {0xffffffff, 0, 2, 1}, {0x7fffffff, 0, 1, 1}, {0, 0x80000000, 1, 1},
        {0, 0, 0x80000001, 1}, {0, 0, 65536, 65536},  {0x7fffffff, 0, 4, 3},
    };
    for (const auto &[x, y, width, height] : rects) {
        SCOPED_TRACE(testing::PrintToString(std::tuple(x, y, width, height)));
        host.exchange(setBuffer(0, 0, 1, 1));
        EXPECT_EQ(host.exchange(setBuffer(x, y, width, height)), stall);
        EXPECT_EQ(status(), Wire{4});
        EXPECT_EQ(host.exchange(bulk({1, 2})), stall);
    }
    EXPECT_EQ(host.picture(), Wire(24));
}

TEST_F(GudDevice, RefusesLengthsThatDisagree)
{
    const Wire requests[] = {
        gudSet(0x60, little({0, 0, 1, 1, 4}) + Wire(5)),
        gudSet(0x60, little({0, 0, 1, 1, 2}) + Wire{1} + little({2})), // compressed
        gudSet(0x60, Wire(24)),
        gudSet(0x61, Wire(26)),
        gudSet(0x64, {}),
        gudSet(0x64, {0, 0}),
        submit(1, false, 0, 1, setupPacket(0x41, 0x64, 0, 2)) + Wire(1),
        submit(1, true, 0, 1, setupPacket(0x41, 0x63, 0, 1)),
        submit(1, false, 0, 1, setupPacket(0xc1, 0x00, 0, 1)) + Wire(1),
        submit(1, true, 1, 2),
        submit(1, false, 2, 2) + Wire(2),
    };
    for (const Wire &request : requests)
        EXPECT_EQ(host.exchange(request), stall) << testing::PrintToString(request);

    for (const std::size_t length : {0, 1, 3}) {
        host.exchange(setBuffer(0, 0, 1, 1));
        EXPECT_EQ(host.exchange(bulk(counting(length))), stall);
    }
    EXPECT_EQ(host.picture(), Wire(24));
}

TEST_F(GudDevice, SkipsATransferThatIsTooLongAndStaysConnected)
{
    host.exchange(setBuffer(0, 0, 4, 3));
    EXPECT_EQ(host.exchange(bulk(counting(100'000)) + gudSet(0x63, {1}, 2)),
              stall + retSubmit(2, 0, 1));
    EXPECT_EQ(host.picture(), Wire(24));
}

TEST_F(GudDevice, FollowsAPan)
{
    host.exchange(setBuffer(0, 3, 4, 3) + bulk(counting(24)));
    host.exchange(setBuffer(0, 3, 1, 1) + bulk({0, 0}));
    EXPECT_EQ(host.picture(), Wire(2) + counting(22, 3));
    EXPECT_EQ(host.exchange(setBuffer(0, 0, 1, 1)), stall);
}

TEST_F(GudDevice, AnswersAnUnlinkAfterTheTransferThatItNames)
{
    const Wire unlink = big({2, 6, 0, 0, 0, 5}) + Wire(24);
    EXPECT_EQ(host.exchange(gudSet(0x63, {1}, 5) + unlink),
              retSubmit(5, 0, 1) + big({4, 6}) + Wire(40));
}

TEST_F(GudDevice, TakesBrightnessOnlyFromAStateThatIsCheckedAndCommitted)
{
    EXPECT_EQ(host.exchange(stateCheck(4, 0x40, 30)), retSubmit(1, 0, 36));
    EXPECT_EQ(host.state().brightness, 100);
    EXPECT_EQ(host.exchange(stateCheck(4, 0x40, 101)), stall);
    EXPECT_EQ(host.exchange(stateCheck(5, 0x40, 40)), stall);
    EXPECT_EQ(host.exchange(stateCheck(4, 0x80, 50)), stall);
    host.exchange(gudSet(0x62, {}));
    EXPECT_EQ(host.state().brightness, 30);
}

TEST_F(GudDevice, FollowsDisplayEnable)
{
    EXPECT_EQ(host.state().power, Power::Unset);
    host.exchange(gudSet(0x64, {1}));
    EXPECT_EQ(host.state().power, Power::On);
    host.exchange(gudSet(0x64, {0}));
    EXPECT_EQ(host.state().power, Power::Off);
}

TEST_F(GudDevice, GivesUpOnWhatIsNoRequest)
{
    EXPECT_THROW(host.exchange(retSubmit(1, 0, 0)), ssd::Error);
}

TEST_F(GudDevice, NoticesADisconnect)
{
    host.sockets.kernel = {};
    EXPECT_THROW(host.session().receive(), ssd::Error);
}

TEST(UsbipSession, AnswersEachRequestOnceThoughItIsKilledAgainAndAgain)
{
    constexpr std::size_t frameBytes = 32 * 32 * 2;
    struct Memory {
        Progress progress;
        std::byte inbox[usbipHeaderSize + frameBytes];
        std::byte picture[frameBytes];
    };
    const ssd::UniqueFd file(memfd_create("memory", 0));
    ASSERT_EQ(ftruncate(file.get(), sizeof(Memory)), 0);
    const ssd::Mapping mapping(file, "memory", sizeof(Memory), PROT_READ | PROT_WRITE);
    auto *memory = new (mapping.bytes().data()) Memory{};
    const Identity identity{.layout = {{32, 32}}};
    const SocketPair sockets;

    const auto spawn = [&] {
        if (const pid_t child = fork())
            return child;
        close(sockets.kernel.get());
        UsbipSession device(sockets.device.get(), identity, {}, memory->progress, memory->inbox,
                            memory->picture);
        try {
            for (pollfd input{sockets.device.get(), POLLIN};; poll(&input, 1, -1))
                while (answerOne(device)) {
                }
        } catch (const ssd::Error &) {
            _exit(1);
        }
    };
    const auto reap = [](pid_t child) {
        kill(child, SIGKILL);
        waitpid(child, nullptr, 0);
    };

    const timeval patience{.tv_sec = 30};
    setsockopt(sockets.kernel.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
    std::mt19937 random(1);
    pid_t child = spawn();
    for (std::uint32_t round = 0, sequence = 1; round < 300 && !HasFailure(); ++round) {
        Wire requests;
        Wire expected;
        Wire pixels;
        for (int frame = 0; frame < 8; ++frame, sequence += 2) {
            pixels = counting(frameBytes, std::uint8_t(random()));
            requests = std::move(requests) + setBuffer(0, 0, 32, 32, sequence) +
                       bulk(pixels, sequence + 1);
            expected = expected + retSubmit(sequence, 0, 25) + retSubmit(sequence + 1, 0, 2048);
        }
        send(sockets.kernel.get(), requests.data(), requests.size(), 0);

        // It dies somewhere in the work that follows these replies.
        Wire replies(expected.size());
        const std::size_t early = 48 * (1 + random() % 4);
        recv(sockets.kernel.get(), replies.data(), early, MSG_WAITALL);
        reap(child);
        child = spawn();
        recv(sockets.kernel.get(), &replies[early], replies.size() - early, MSG_WAITALL);

        EXPECT_EQ(replies, expected) << "in round " << round;
        EXPECT_EQ(std::memcmp(memory->picture, pixels.data(), frameBytes), 0);
    }
    reap(child);
}

std::vector<Wire> seeds()
{
    std::vector<Wire> all;
    for (const auto &entry : std::filesystem::directory_iterator(DISPLAY_SEEDS)) {
        std::ifstream file(entry.path(), std::ios::binary);
        if (entry.path().extension() == ".bin")
            all.emplace_back(std::istreambuf_iterator<char>(file),
                             std::istreambuf_iterator<char>());
    }
    std::ranges::sort(all);
    return all;
}

TEST(Seeds, ShowWhatTheRecordedKernelsWereAskedToShow)
{
    ASSERT_EQ(seeds().size(), 2U);
    for (const Wire &seed : seeds()) {
        Host host(64, 32);
        host.exchange(seed);
        Wire orange;
        for (int pixel = 0; pixel < 64 * 32; ++pixel)
            orange = std::move(orange) + little({0xfc00}, 2);
        EXPECT_EQ(host.picture(), orange);
        EXPECT_EQ(host.state().brightness, 40);
        EXPECT_EQ(host.state().power, Power::Off);
    }
}

TEST(Seeds, PassTheFuzzTargetWithAndWithoutMutations)
{
    std::mt19937 random(1);
    for (const Wire &seed : seeds()) {
        for (int mutations = 0; mutations < 40; ++mutations) {
            Wire input = seed;
            for (int count = 0; count < mutations; ++count)
                input[random() % input.size()] = std::uint8_t(random());
            EXPECT_EQ(LLVMFuzzerTestOneInput(input.data(), input.size()), 0);
        }
    }
}

} // namespace
} // namespace ssdfb::display::test
