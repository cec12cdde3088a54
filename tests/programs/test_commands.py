"""ssdfb check, play, decode, presets and import, as a user runs them."""

import lzma
import random
import re
import struct
import subprocess
from pathlib import Path

import pytest
from PIL import Image

DATA = Path(__file__).parents[1] / "data"

SSD1963 = """\
[panel]
chip = ssd1963
width = 800
height = 480
data_width = 24
[timing]
crystal = 10 MHz
pixel_clock = 33.3 MHz
hfront_porch = 210
hsync_len = 20
hback_porch = 26
vfront_porch = 22
vsync_len = 10
vback_porch = 13
[bus]
type = 8080
width = 16
port = sim
[pins]
data = 8-23
dc = 25
wr = 24
"""
SSD1289 = "[panel]\nchip = ssd1289\nrotate = 90\n[bus]\nport = sim\n"
FRAME_BYTES = 320 * 240 * 2


@pytest.fixture
def run(ssdfb, tmp_path):
    def run(config, *arguments, stdin=b""):
        (tmp_path / "panel.ini").write_text(config)
        done = subprocess.run([ssdfb, *arguments], cwd=tmp_path, input=stdin, capture_output=True)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return run


def top_bits(image):
    return [(r >> 3, g >> 2, b >> 3) for r, g, b in image.getdata()]


def turned(frame):
    image = Image.new("RGB", (320, 240))
    words = struct.unpack(f"<{len(frame) // 2}H", frame)
    image.putdata([(w >> 11 << 3, (w >> 5 & 63) << 2, (w & 31) << 3) for w in words])
    return image.rotate(90, expand=True)


def test_check_prints_settings_clocks_rates_and_header_pins(run):
    status, out, _ = run(SSD1963, "check", "panel.ini")
    assert status == 0
    assert "depth = 16" in out
    assert re.search(r"refresh rate +60\.1 Hz", out)  # 33.3 MHz / 1056 / 525
    assert re.search(r"top frame rate +24\.5 ", out)  # 384,000 words of 14 7.6 ns stores
    assert re.search(r"dc +GPIO 25 +header pin 22", out)
    assert re.search(r"D15 +GPIO 23 +header pin 16", out)


def test_what_check_prints_is_a_config_with_the_same_meaning(run):
    _, out, _ = run(SSD1963, "check", "panel.ini")
    assert run(out, "check", "panel.ini")[:2] == (0, out)


def test_a_bad_config_names_the_file_and_line_of_each_mistake(run):
    config = SSD1963.replace("wr = 24", "wr = 25").replace("33.3", "333")
    status, out, err = run(config, "check", "panel.ini")
    assert (status, out) == (1, "")
    assert re.findall(r"^panel\.ini:(\d+): ", err, re.M) == ["8", "22"]


def test_a_bad_sync_does_not_hide_a_bad_crystal(run):
    config = SSD1963.replace("10 MHz", "100 MHz").replace("hsync_len = 20", "hsync_len = 9999")
    assert re.findall(r"^panel\.ini:(\d+): ", run(config, "check", "panel.ini")[2], re.M) == ["7", "10"]


def test_a_mistyped_pin_is_not_silently_renumbered_by_the_simulator(run):
    _, _, err = run(SSD1963.replace("dc = 25", "dc = pin22"), "check", "panel.ini")
    assert re.search(r'panel\.ini:21: warning: .*"pin22" is taken as a line\'s name', err)


def test_an_ssd190x_needs_no_bus_type_and_is_offered_only_cures_that_work(run):
    config = "[panel]\nchip = ssd1906\nwidth = 320\nheight = 240\n[bus]\nport = sim\n"
    status, out, _ = run(config, "check", "panel.ini")
    assert status == 0 and "type = sram" in out
    config += "[timing]\ncrystal = 10 MHz\npixel_clock = 33.3 MHz"
    status, _, err = run(config, "check", "panel.ini")
    assert status == 1 and "out of reach" in err and "depth" not in err


def test_play_sends_every_frame_and_decode_draws_the_same_from_its_trace(run, tmp_path):
    first = random.Random(1).randbytes(FRAME_BYTES)
    last = b"\xff" * 2000 + first[2000:]
    status, out, _ = run(SSD1289, "play", "panel.ini", "-", "--trace", "t", "--png", "played.png",
                         stdin=first + first + last)
    assert status == 0
    assert "frames: 3\n" in out and "rules broken: 0\n" in out

    frames = (tmp_path / "t").read_text().split("frame\n")
    assert len(frames) == 4 and frames[1] == ""

    assert run(SSD1289, "decode", "panel.ini", "t", "--png", "decoded.png", "--strict")[0] == 0
    for name in "played.png", "decoded.png":
        with Image.open(tmp_path / name) as glass:
            assert (glass.mode, glass.size) == ("RGB", (240, 320))
            assert top_bits(glass) == top_bits(turned(last))


@pytest.mark.parametrize("length", [0, 100, FRAME_BYTES + 2])
def test_play_refuses_a_part_of_a_frame(run, length):
    status, _, err = run(SSD1289, "play", "panel.ini", "-", stdin=bytes(length))
    assert status == 1
    assert f"320x240 pixels of RGB565, which is {FRAME_BYTES} bytes" in err


@pytest.mark.parametrize(
    "arguments, says",
    [
        (["missing"], 'cannot read "missing": No such file'),
        (["."], "Is a directory"),
        (["frames", "--trace", "./frames"], "is also an input"),
        (["frames", "--png", "panel.ini"], "is also an input"),
        (["frames", "--trace", "out", "--vcd", "./out"], "two outputs"),
        (["frames", "--trace", "out", "--png", "out"], "two outputs"),
        (["frames", "--trace", "no/such/folder"], "cannot write"),
        (["frames", "--trace", "/dev/full"], "cannot write"),
    ],
)
def test_play_names_a_file_that_it_cannot_use_and_loses_none(run, tmp_path, arguments, says):
    (tmp_path / "frames").write_bytes(bytes(FRAME_BYTES))
    status, _, err = run(SSD1289, "play", "panel.ini", *arguments)
    assert status == 1 and says in err
    assert (tmp_path / "frames").stat().st_size == FRAME_BYTES
    assert (tmp_path / "panel.ini").read_text() == SSD1289


@pytest.mark.parametrize("command", ["play", "decode"])
def test_standard_input_is_not_overwritten(ssdfb, tmp_path, command):
    (tmp_path / "panel.ini").write_text(SSD1289)
    (tmp_path / "input").write_bytes(b"\n" * FRAME_BYTES)
    with open(tmp_path / "input") as stdin:
        done = subprocess.run([ssdfb, command, "panel.ini", "-", "--png", "input"], cwd=tmp_path,
                              stdin=stdin, capture_output=True, text=True)
    assert done.returncode == 1 and "is also an input" in done.stderr
    assert (tmp_path / "input").read_bytes() == b"\n" * FRAME_BYTES


@pytest.mark.parametrize(
    "keys, options",
    [
        ("[sim]\npng = frames", []),
        ("[sim]\npng = mine.ini", []),
        ("[sim]\npng = new.raw\n[source]\ntype = file\npath = ./new.raw", []),
        ("", ["--trace", "mine.ini"]),
    ],
)
def test_neither_the_glass_nor_a_trace_replaces_an_input(run, tmp_path, keys, options):
    (tmp_path / "frames").write_bytes(bytes(FRAME_BYTES))
    (tmp_path / "mine.ini").write_text(SSD1289)
    status, _, err = run(f"[panel]\npreset = ./mine.ini\n{keys}", "play", "panel.ini", "frames", *options)
    assert status == 1 and "is also an input" in err
    assert (tmp_path / "frames").read_bytes() == bytes(FRAME_BYTES)
    assert (tmp_path / "mine.ini").read_text() == SSD1289


def test_output_that_is_lost_fails_the_command(ssdfb):
    with open("/dev/full", "w") as full:
        done = subprocess.run([ssdfb, "presets"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 1 and "No space left" in done.stderr


def test_play_records_only_the_simulator(run):
    status, _, err = run(SSD1963.replace("port = sim", ""), "play", "panel.ini", "-", "--trace", "t")
    assert status == 1 and "port = sim" in err


def test_decode_lists_broken_rules_and_fails_for_them_only_if_strict(run, tmp_path):
    trace = lzma.decompress((DATA / "fbtft-ssd1289-rotate0.trace.xz").read_bytes())
    status, out, _ = run(SSD1289, "decode", "panel.ini", "-", "--png", "card.png", stdin=trace)
    assert status == 0 and "power-sequence" in out
    with Image.open(tmp_path / "card.png") as card:
        assert card.getpixel((0, 0)) == (255, 0, 0)
    assert run(SSD1289, "decode", "panel.ini", "-", "--strict", stdin=trace)[0] == 1


def test_decode_does_not_pass_an_empty_recording_as_clean(run):
    for options, wanted in ([], 0), (["--strict"], 1):
        status, _, err = run(SSD1289, "decode", "panel.ini", "-", *options)
        assert status == wanted and "no bus cycle" in err


def test_decode_names_a_bad_line(run, tmp_path):
    (tmp_path / "t").write_text("cmd 22\ndata 12 xyz\n")
    status, _, err = run(SSD1289, "decode", "panel.ini", "t")
    assert status == 1 and "t:2: " in err


def test_presets_lists_each_file_of_config_panels(run):
    status, out, _ = run("", "presets")
    names = [path.stem for path in (DATA.parents[1] / "config/panels").glob("*.ini")]
    assert status == 0 and len(names) >= 12
    assert [name for name in names if name not in out] == []


def test_import_makes_a_config_that_passes_the_check(run):
    pins = ",".join(f"db{n:02}:{n + 4}" for n in range(16))
    status, config, _ = run("", "import", "fbtft_device", "name=sainsmart32", "rotate=90",
                            f"gpios=reset:22,dc:23,wr:27,{pins}")
    assert status == 0
    status, out, _ = run(config, "check", "panel.ini")
    assert status == 0 and "chip = ssd1289" in out and "rotate = 90" in out


def test_an_endless_config_is_refused(run):
    status, _, err = run("", "check", "/dev/zero")
    assert status == 1 and "1 MiB" in err


def test_a_bad_command_line_exits_with_64(run):
    assert run("", "check")[0] == 64


def test_no_command_prints_the_help_and_fails(run):
    status, _, err = run("")
    assert status == 1 and "check" in err and "decode" in err
