"""ssdfb-display and ssdfbd on a real kernel, judged by the simulated screen.

One guest has two panels. The console takes the first; the second is rotated and has 24-bit colour.
"""

import io
import subprocess
import time

import pytest
from displays import MODULES, Panel, complaints, context_switches, noise
from PIL import Image
from rig import Guest, unpacked, wait_for

BLACK, GREY = (0, 0, 0), (170, 170, 170)
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
PNG_END = b"IEND\xaeB`\x82"


@pytest.fixture(scope="module")
def guest(tmp_path_factory, kernel):
    arguments = "vt.global_cursor_default=0 drm_kms_helper.drm_fbdev_overalloc=200"
    arguments += " fbcon=font:VGA8x16 video=USB-1:160x96-16"
    share = tmp_path_factory.mktemp("display")
    options = {"layers": [unpacked("mpv")], "kernel": kernel, "counted_time": True}
    with Guest(share, modules=MODULES, arguments=arguments, **options) as guest:
        guest.kernel_complaints()
        yield guest


@pytest.fixture(scope="module")
def console(guest, build):
    """Its ssdfb-display logs to the very console that it shows, which must not deadlock."""
    panel = Panel(guest, build, "console")
    guest.start("exec {} {} 2>/dev/tty1".format(*panel.display_command))
    wait_for(lambda: b"160x96 on /dev/fb0" in guest.read("/dev/vcs1"), "its line on the console")
    panel.take_nodes("/dev/fb0 and /dev/dri/card0")
    panel.start_daemon()
    return panel


@pytest.fixture(scope="module")
def panel(guest, build, console):
    panel = Panel(guest, build, "second", depth=24, rotate=90)
    panel.edit_config("[timing]", "width_mm = 108\n[timing]")
    panel.start_daemon()
    wait_for(lambda: "waiting for ssdfb-display" in panel.daemon.stderr, "ssdfbd to start first")
    panel.start_display()
    return panel


@pytest.fixture(autouse=True)
def clean_kernel_log(guest):
    yield
    assert complaints(guest) == []


def test_write_reaches_a_panel_without_a_console(panel):
    panel.shows(panel.write(1))


def test_a_short_write_changes_its_own_pixels_only(guest, panel):
    picture = panel.write(2)
    panel.shows(picture)
    x, y = 10, 50
    guest.run(f"head -c 12 /dev/zero | dd of={panel.fb} bs=4 seek={y * panel.size[0] + x}")
    picture.paste(BLACK, (x, y, x + 3, y + 1))
    panel.shows(picture)


def test_two_panels_at_once(guest, console, panel):
    assert (console.bits, panel.bits) == (16, 32)
    pictures = [each.write(seed) for seed, each in enumerate((console, panel), 3)]
    for each, picture in zip((console, panel), pictures):
        each.shows(picture)
        assert guest.read(f"{each.sysfs}/device/../serial").decode().strip() == each.name


def test_mmap(guest, panel):
    picture, file = panel.picture(5)
    guest.run(panel.client("draw", file))
    panel.shows(picture)


def test_panning(guest, panel):
    if guest.run("uname -r").stdout.startswith("6.1."):
        pytest.skip("Linux 6.1 drops what is written below the fb's first screen")
    front = panel.write(6)
    back, file = panel.picture(7)
    guest.run(f"dd if={file} of={panel.fb} bs={file.stat().st_size} seek=1")
    guest.run(panel.client("pan", panel.size[1]))
    panel.shows(back)
    guest.run(panel.client("pan", 0))
    panel.shows(front)


def test_console_text(guest, console):
    font = bytes.fromhex(guest.run(console.client("font", device="/dev/tty1")).stdout)
    expected = Image.new("RGB", console.size)
    for row, line in enumerate(["Solomon", "Systech"]):
        for column, letter in enumerate(line.encode()):
            glyph = Image.frombytes("1", (8, 16), font[32 * letter : 32 * letter + 16])
            expected.paste(GREY, (8 * column, 16 * row), glyph)
    assert expected.getbbox()

    guest.run(r"printf '\033[H\033[2JSolomon\nSystech' > /dev/tty1")
    console.shows(expected)


@pytest.mark.parametrize("pixel_format", ["RG16", "XR24"])
def test_modetest(console, pixel_format):
    console.shows(console.write(8))
    width, height = console.size
    modetest = console.modetest(pixel_format)
    # SMPTE's seven bars, at 75%: grey, yellow, cyan, green, magenta, red and blue.
    bars = [0b111, 0b110, 0b011, 0b010, 0b101, 0b100, 0b001]
    expected = [192 * (bars[x * 7 // width] >> bit & 1) for x in range(width) for bit in (2, 1, 0)]

    def shows_bars():
        row = console.seen().crop((0, height // 2, width, height // 2 + 1)).tobytes()
        return all(abs(seen - wanted) <= console.tolerance for seen, wanted in zip(row, expected))

    wait_for(shows_bars, "modetest's bars")
    modetest.stop()


def test_mpv(guest, panel):
    picture = noise(panel.size, 9)
    picture.save(guest.share / "still.png")
    options = ["--no-config", "--load-scripts=no", "--osc=no", "--ytdl=no", "--keep-open"]
    mpv = guest.start(["mpv", *options, "--vo=drm", f"--drm-device={panel.card}", "still.png"])
    panel.shows(picture)
    mpv.stop()


def test_blanking_sleeps_and_wakes_with_the_newest_picture(guest, panel):
    panel.shows(panel.write(10))
    guest.run(panel.client("blank", FB_BLANK_POWERDOWN))
    panel.shows(Image.new("RGB", panel.size))
    assert panel.status()["state"] == "blanked"

    picture = panel.write(11)
    guest.run(panel.client("blank", FB_BLANK_UNBLANK))
    panel.shows(picture)


def test_brightness_arrives_and_outlasts_the_daemon(guest, panel):
    backlight = f"{panel.sysfs}/device/drm/card*/card*/*-backlight"
    guest.run(f"echo 35 | tee {backlight}/brightness")
    wait_for(lambda: panel.status()["brightness"] == 35, "a brightness of 35")

    panel.daemon.stop()
    panel.start_daemon()
    panel.shows(panel.write(12))
    assert panel.status()["brightness"] == 35
    guest.run(f"echo 100 | tee {backlight}/brightness")


def test_a_fade_never_sleeps_the_chip(guest, panel):
    picture = panel.write(17)
    panel.daemon.stop()
    # Through a FIFO, the simulator hands over every picture that its screen shows.
    panel.edit_config(str(panel.png), "/tmp/screen")
    guest.run("mkfifo /tmp/screen; : >film")
    recorder = guest.start("exec cat <>/tmp/screen >film")
    panel.start_daemon()

    def lit():
        film = (guest.share / "film").read_bytes().split(PNG_END)[:-1]
        screens = (Image.open(io.BytesIO(png + PNG_END)).convert("RGB") for png in film)
        return [bool(screen.getbbox()) for screen in screens]

    try:
        wait_for(lambda: any(lit()), "the picture")
        before = len(lit())
        guest.run(
            f"cd {panel.sysfs}/device/drm/card*/card*/*-backlight\n"
            "for step in $(seq 99 -1 40); do echo $step >brightness; sleep 0.05; done"
        )
        wait_for(lambda: panel.status()["brightness"] == 40, "the end of the fade")
        assert all(lit()[before:])
        guest.run(panel.client("blank", FB_BLANK_POWERDOWN))
        wait_for(lambda: not lit()[-1], "a real blank, which this test must be able to see")
    finally:
        guest.run(panel.client("blank", FB_BLANK_UNBLANK))
        panel.daemon.stop()
        recorder.stop()
        panel.edit_config("/tmp/screen", str(panel.png))
        panel.png.unlink()
        panel.start_daemon()
    panel.shows(picture)


def test_ten_rectangles_wait_for_the_panel_once(console):
    """Each frame that ssdfbd takes is one update, and one wait of the kernel's."""
    frames = 30
    console.shows(console.write(18))
    before = console.status()["updates"]
    console.animate(frames, squares=10)
    assert frames * 0.75 <= console.status()["updates"] - before <= frames * 1.25


@pytest.mark.parametrize("name, size", [("console", "160x96"), ("second", "96x160")])
def test_the_edid_is_sound(guest, console, panel, name, size):
    sysfs = {"console": console, "second": panel}[name].sysfs
    guest.run(f"cat {sysfs}/device/drm/card*/card*/edid >edid")
    command = ["edid-decode", "--check", guest.share / "edid"]
    report = subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout
    assert "EDID conformity: PASS" in report, report
    assert "Product Name: 'SSD1963'" in report and f"Serial Number: '{name}'" in report
    assert f" {size} " in report
    assert ("(65 mm x 108 mm)" in report) == (name == "second")


def test_a_mapped_client_outlasts_twenty_kills_of_the_daemon(guest, panel):
    guest.run("mkfifo /tmp/pictures")
    client = guest.start(panel.client("follow", "/tmp/pictures"))
    for seed in range(100, 120):
        # Half of the pictures are drawn while the daemon is away, half just before it dies.
        picture, file = panel.picture(seed)
        steps = [f"echo {file} > /tmp/pictures", f"kill -KILL {panel.daemon.pid}"]
        guest.run("; ".join(steps if seed % 2 else reversed(steps)))
        assert panel.daemon.wait() == 128 + 9
        panel.start_daemon()
        panel.shows(picture)
    assert client.returncode is None
    client.stop()


def test_a_stuck_daemon_causes_no_timeout_in_the_kernel(guest, panel):
    panel.shows(panel.write(13))
    guest.run(f"kill -STOP {panel.daemon.pid}")
    picture = panel.write(14)
    guest.run("sleep 4")  # the kernel's limit is 3 s
    guest.run(f"kill -CONT {panel.daemon.pid}")
    panel.shows(picture)


def test_a_still_picture_wakes_neither_program(guest, panel):
    panel.shows(panel.write(15))

    def at_rest():
        def count():
            return [context_switches(guest, each) for each in (panel.display, panel.daemon)]

        before = count()
        time.sleep(3)
        return count() == before

    wait_for(at_rest, "3 s without a wake-up", timeout=30)


def test_a_second_display_of_the_same_name_is_refused(guest, panel):
    refused = guest.run(panel.display_command, check=False)
    assert refused.returncode == 1
    assert "another ssdfb-display" in refused.stderr
    panel.shows(panel.write(16))
