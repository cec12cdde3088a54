"""An imported config shows what the old driver showed.

The old driver's bus cycles are written out here as flexfb makes them, and go through the chip's
model. The same frame is then played with the imported config.
"""

import random
import struct
import subprocess

import pytest
from PIL import Image
from sim_panel import run

# 32x16 pixels at 60 Hz, from a PLL of 100 MHz.
SSD1963 = {
    0xE2: [0x1D, 0x02, 0x54],
    0xE0: [0x01],
    0xE6: [0x00, 0x27, 0x51],
    0xB0: [0x20, 0x00, 0x00, 0x1F, 0x00, 0x0F, 0x00],
    0xB4: [0x00, 0x7F, 0x00, 0x10, 0x03, 0x00, 0x00, 0x00],
    0xB6: [0x00, 0x7F, 0x00, 0x08, 0x01, 0x00, 0x00],
    0xF0: [0x03],
    0x29: [],
}
SSD1289 = {0x00: [0x0001], 0x03: [0xA8A4], 0x1E: [0x00B7], 0x10: [0x0000], 0x07: [0x0233]}
GPIOS = "dc:25,wr:24," + ",".join(f"db{n:02}:{n + 4}" for n in range(16))


def assert_same_picture(ssdfb, folder, screen, writes, window, size, parameters):
    pixels = random.Random(1).randbytes(2 * size[0] * size[1])
    words = struct.unpack(f"<{size[0] * size[1]}H", pixels)
    trace = "reset\nwait_us 20000\n"
    for command, values in writes + window[:-1] + [(window[-1][0], words)]:
        trace += f"cmd {command:x}\n"
        for at in range(0, len(values), 16):
            trace += "data " + " ".join(f"{value:x}" for value in values[at : at + 16]) + "\n"
        trace += "wait_us 40000\n"
    (folder / "old.trace").write_text(trace)
    (folder / "screen.ini").write_text(f"[panel]\n{screen}\n[bus]\nport = sim\n")
    run(ssdfb, "decode", folder / "screen.ini", folder / "old.trace", "--png", folder / "old.png")

    init = ",".join(f"-1,{command}" + "".join(f",{v}" for v in values) for command, values in writes)
    lines = f"fbtft_device name=flexpfb gpios={GPIOS} {parameters} flexfb buswidth=16 init={init},-3"
    config = run(ssdfb, "import", *lines.split()).stdout
    (folder / "new.ini").write_text(config.replace("[bus]", "[bus]\nport = sim"))
    (folder / "frame.raw").write_bytes(pixels)
    run(ssdfb, "play", folder / "new.ini", folder / "frame.raw", "--trace", folder / "new.trace")
    run(ssdfb, "decode", folder / "screen.ini", folder / "new.trace", "--png", folder / "new.png")

    old, new = (Image.open(folder / name).convert("RGB") for name in ("old.png", "new.png"))
    assert len(set(old.getdata())) > 100
    assert old.tobytes() == new.tobytes()


@pytest.mark.parametrize("mode", [0x00, 0x01, 0x02, 0x0B, 0x20, 0x21, 0x22, 0x2B, 0x40, 0x60, 0x80, 0xA0, 0xC3])
def test_an_ssd1963_follows_its_address_mode_alone(ssdfb, mode, tmp_path):
    turned = bool(mode & 0x20)
    writes = list(SSD1963.items()) + [(0x36, [mode])]
    writes.insert(2, (0xE0, [0x03]))
    window = [(0x2A, [0, 0, 0, 31]), (0x2B, [0, 0, 0, 15]), (0x2C, [])]
    screen = "chip = ssd1963\nwidth = 32\nheight = 16\ndata_width = 24"
    parameters = f"width=32 height=16 bgr=1 rotate={90 if turned else 180}"
    assert_same_picture(ssdfb, tmp_path, screen, writes, window, (16, 32) if turned else (32, 16), parameters)


@pytest.mark.parametrize(
    "output, entry, rotate, corner",
    [(0x2B3F, 0x6070, 0, (0, 0)), (0x233F, 0x6058, 90, (0, 319)), (0x293F, 0x6068, 270, (239, 0)), (0x2B3F, 0x6040, 180, (239, 319))],
)
def test_an_ssd1289_follows_its_entry_mode(ssdfb, output, entry, rotate, corner, tmp_path):
    writes = list(SSD1289.items()) + [(0x01, [output]), (0x11, [entry])]
    window = [(0x4E, [corner[0]]), (0x4F, [corner[1]]), (0x22, [])]
    size = (320, 240) if rotate % 180 else (240, 320)
    parameters = f"setaddrwin=2 width=240 height=320 rotate={rotate}"
    assert_same_picture(ssdfb, tmp_path, "chip = ssd1289", writes, window, size, parameters)


def test_a_header_and_its_code_may_each_have_their_encoding(ssdfb, tmp_path):
    (tmp_path / "lcd.h").write_text("#define LINES 320\r\n", encoding="utf-16")
    (tmp_path / "lcd.c").write_text("reg(1, 0x2A00 + LINES - 1); // 20\xb0\nreg(0x1E, 0xB7);", encoding="cp1252")
    assert "chip = ssd1289\n" in run(ssdfb, "import", tmp_path / "lcd.h", tmp_path / "lcd.c").stdout


def test_endless_input_is_refused(ssdfb):
    with open("/dev/zero", "rb") as zeros:
        done = subprocess.run([ssdfb, "import"], stdin=zeros, capture_output=True, text=True, timeout=60)
    assert done.returncode == 1 and "1 MiB" in done.stderr and not done.stdout
