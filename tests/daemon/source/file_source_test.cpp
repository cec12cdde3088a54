#include "source/source.h"

#include <filesystem>
#include <fstream>
#include <sys/stat.h>

#include "pixels.h"

namespace ssdfb::test
{

namespace
{

namespace fs = std::filesystem;

/// An XWD file of 2x2 pixels, with the fields in the order of X11/XWDFile.h.
struct XwdFile {
    std::uint32_t depth = 16;
    std::uint32_t bitsPerPixel = 16;
    std::uint32_t byteOrder = 0;
    std::array<std::uint32_t, 3> masks{0xf800, 0x07e0, 0x001f};
    std::uint32_t bytesPerLine = 4;
    Bytes pixels = bytesOf({1, 0, 2, 0, 3, 0, 4, 0});
    std::uint32_t visualClass = 4;
    std::uint32_t width = 2;
    std::uint32_t height = 2;

    Bytes bytes() const
    {
        const std::uint32_t name = 7;
        const std::uint32_t colours = 3;
        Bytes file;
        for (const std::uint32_t field :
             {100 + name, 7U,       2U,       depth, width,        height,       0U,
              byteOrder,  32U,      0U,       32U,   bitsPerPixel, bytesPerLine, visualClass,
              masks[0],   masks[1], masks[2], 8U,    colours,      colours,      width,
              height,     0U,       0U,       0U})
            for (const int shift : {24, 16, 8, 0})
                file.push_back(static_cast<std::byte>(field >> shift));
        file.resize(file.size() + name + 12 * colours, std::byte{0xee});
        file.insert(file.end(), pixels.begin(), pixels.end());
        return file;
    }
};

} // namespace

/// A source for a panel of 2x2 pixels, in a folder of its own.
class SourceTest : public testing::Test
{
protected:
    void SetUp() override
    {
        std::string pattern = testing::TempDir() + "ssdfb-source-XXXXXX";
        ASSERT_TRUE(mkdtemp(pattern.data()));
        folder = pattern;
        path = folder / "frame";
    }

    void TearDown() override { fs::remove_all(folder); }

    void open(SourceSettings settings = {.type = SourceType::File})
    {
        settings.path = path;
        const auto log = [this](ssd::Severity, const std::string &line) { lines.push_back(line); };
        source = openSource(settings, {"panel", {2, 2}, log});
    }

    static void write(const fs::path &to, const Bytes &bytes)
    {
        std::ofstream(to).write(reinterpret_cast<const char *>(bytes.data()), std::ssize(bytes));
    }

    /// Polls a few times. Gives the last frame, if there was one, and leaves what was logged.
    Pixels poll()
    {
        lines.clear();
        Pixels pixels;
        for (int count = 0; count < 3; ++count)
            if (const SourceEvent event = source->read(); event.frame)
                pixels = pixelsOf(*event.frame);
        return pixels;
    }

    void expectPolled(const Pixels &pixels, const std::string &inTheOnlyLine)
    {
        EXPECT_EQ(poll(), pixels) << inTheOnlyLine;
        ASSERT_EQ(lines.size(), 1U) << inTheOnlyLine;
        EXPECT_TRUE(mentions(lines[0], path.string() + ": "));
        EXPECT_TRUE(mentions(lines[0], inTheOnlyLine));
    }

    const Bytes counting = bytesOf({1, 0, 2, 0, 3, 0, 4, 0});
    const Pixels counted{1, 2, 3, 4};
    fs::path folder;
    fs::path path;
    std::vector<std::string> lines;
    std::unique_ptr<Source> source;
};

TEST_F(SourceTest, AMissingFileIsCreatedBlackAtTheRightSize)
{
    open({.type = SourceType::File, .format = ssd::PixelFormat::Xrgb8888});
    EXPECT_EQ(fs::file_size(path), 16U);
    expectPolled({0, 0, 0, 0}, "showing 2x2 at 32 bpp");
}

TEST_F(SourceTest, ChangesArriveWithoutALogLine)
{
    write(path, counting);
    open();
    EXPECT_EQ(poll(), counted);
    EXPECT_EQ(poll(), Pixels{});
    write(path, bytesOf({1, 0, 2, 0, 3, 0, 0x1f, 0xf8}));
    EXPECT_EQ(poll(), (Pixels{1, 2, 3, 0xf81f}));
    EXPECT_TRUE(lines.empty());
}

TEST_F(SourceTest, AFileOfTheWrongSizeIsReportedAndLeftAlone)
{
    for (const std::size_t size : {0, 7, 9, 200}) {
        write(path, noise(size, 1));
        open();
        expectPolled({}, "has " + std::to_string(size) + " bytes, and a 2x2 rgb565 frame has 8");
        EXPECT_EQ(fs::file_size(path), size);
    }
}

TEST_F(SourceTest, TruncationRemovalAndReplacementEachGiveOneLine)
{
    open();
    poll();
    fs::resize_file(path, 3);
    expectPolled({}, "truncated");
    write(path, counting);
    expectPolled(counted, "recovered");

    fs::remove(path);
    expectPolled({}, "No such file");
    EXPECT_FALSE(fs::exists(path));
    write(path, counting);
    expectPolled(counted, "recovered");

    write(folder / "next", bytesOf({5, 0, 6, 0, 7, 0, 8, 0}));
    fs::rename(folder / "next", path);
    expectPolled({5, 6, 7, 8}, "replaced");
}

TEST_F(SourceTest, AFolderThatAppearsLateIsWaitedFor)
{
    path = folder / "late" / "frame";
    open();
    expectPolled({}, "cannot create");
    fs::create_directory(folder / "late");
    expectPolled({0, 0, 0, 0}, "recovered");
}

TEST_F(SourceTest, AFifoIsRefusedWithoutWaitingForAWriter)
{
    ASSERT_EQ(mkfifo(path.c_str(), S_IRWXU), 0);
    open();
    expectPolled({}, "not a regular file");
}

TEST_F(SourceTest, AFileSourceNeedsAPath)
{
    const auto pathless = [] { openSource({.type = SourceType::File}, {"panel", {2, 2}, {}}); };
    EXPECT_TRUE(mentions(errorOf(pathless), "needs a path"));
}

TEST_F(SourceTest, XwdIsReadByItsMasksByteOrderAndLineLength)
{
    const std::array<std::uint32_t, 3> rgb{0xff0000, 0xff00, 0xff};
    const std::array<std::uint32_t, 3> bgr{0xff, 0xff00, 0xff0000};
    const Bytes padded = bytesOf({1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16});
    const std::vector<std::pair<XwdFile, Pixels>> cases{
        {{}, counted},
        {{.byteOrder = 1}, {0x100, 0x200, 0x300, 0x400}},
        {{.masks = {0x001f, 0x07e0, 0xf800}}, {1 << 11, 2 << 11, 3 << 11, 4 << 11}},
        {{.bytesPerLine = 8, .pixels = padded}, {0x0201, 0x0403, 0x0a09, 0x0c0b}},
        {{24, 32, 0, rgb, 8, padded}, {0x030201, 0x070605, 0x0b0a09, 0x0f0e0d}},
        {{24, 32, 1, rgb, 8, padded}, {0x020304, 0x060708, 0x0a0b0c, 0x0e0f10}},
        {{24, 32, 0, bgr, 8, padded}, {0x010203, 0x050607, 0x090a0b, 0x0d0e0f}},
        {{24, 24, 0, rgb, 8, padded}, {0x030201, 0x060504, 0x0b0a09, 0x0e0d0c}},
        {{24, 24, 1, rgb, 8, padded}, {0x010203, 0x040506, 0x090a0b, 0x0c0d0e}},
    };
    for (const auto &[file, pixels] : cases) {
        write(path, file.bytes());
        open();
        EXPECT_EQ(poll(), pixels);
    }
}

TEST_F(SourceTest, XwdOfAnotherSizeIsScaled)
{
    write(path, XwdFile{.width = 1}.bytes());
    open({.type = SourceType::File, .scale = Scaling::Stretch});
    expectPolled({1, 1, 3, 3}, "1x2 at 16 bpp, scaled to 2x2");
}

TEST_F(SourceTest, XwdMayTakeOverTheFileThatWeCreated)
{
    open();
    poll();
    write(path, XwdFile{}.bytes());
    EXPECT_EQ(poll(), counted);
}

TEST_F(SourceTest, XvfbIsLeftToCreateItsOwnFile)
{
    path = folder / "Xvfb_screen0";
    open();
    expectPolled({}, "waiting for it");
    EXPECT_FALSE(fs::exists(path));
    write(path, XwdFile{}.bytes());
    expectPolled(counted, "recovered");
}

TEST_F(SourceTest, XwdThatCannotBeReadSaysWhy)
{
    const std::vector<std::pair<XwdFile, std::string>> cases{
        {{.depth = 8, .bitsPerPixel = 8, .masks = {}, .visualClass = 3}, "depth of 16 or 24"},
        {{.masks = {0xf801, 0x07e0, 0x001e}}, "not packed true colour"},
        {{.masks = {0xf8000, 0x07e0, 0x001f}}, "not packed true colour"},
        {{.bytesPerLine = 3}, "damaged"},
        {{.bytesPerLine = 0xffffffff}, "truncated"},
        {{.pixels = Bytes(7)}, "truncated"},
        {{.width = 0}, "from 1 to 8192"},
        {{.height = 8193}, "from 1 to 8192"},
        {{.height = 0xffffffff}, "from 1 to 8192"},
    };
    for (const auto &[file, cause] : cases) {
        write(path, file.bytes());
        open();
        expectPolled({}, cause);
    }
}

TEST_F(SourceTest, AnyDamageToAnXwdHeaderGivesAPictureOrOneLine)
{
    std::mt19937 random(3);
    for (int round = 0; round < 500; ++round) {
        Bytes bytes = XwdFile{.pixels = noise(600, 1)}.bytes();
        for (int count = 0; count < 2; ++count)
            bytes[random() % 100] = static_cast<std::byte>(random() >> round % 2 * 27);
        write(path, bytes);
        open();
        const bool shown = !poll().empty();
        ASSERT_EQ(lines.size(), 1U);
        EXPECT_EQ(bool(mentions(lines[0], "showing")), shown) << lines[0];
    }
}

TEST_F(SourceTest, AMirrorSaysWhatToDoAboutAMissingOrWrongDevice)
{
    open({.type = SourceType::Fbdev});
    expectPolled({}, "modprobe vfb");
    open({.type = SourceType::Drm});
    expectPolled({}, "load its driver");

    write(path, counting);
    expectPolled({}, "not a DRM card");
    open({.type = SourceType::Fbdev});
    expectPolled({}, "does not answer as a framebuffer");
}

} // namespace ssdfb::test
