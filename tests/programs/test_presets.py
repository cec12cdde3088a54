"""Every preset in config/panels, on the simulator."""

import random
import re
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageChops
from sim_panel import output_of

PANELS = Path(__file__).resolve().parents[2] / "config/panels"
PRESETS = sorted(path.stem for path in PANELS.glob("*.ini"))

# What the sources that the presets name put into the registers: the pixel clock in MHz, then the
# total and the start of the picture across and down. Totals are one less than the count.
SOURCES = {
    "er-tftm070-4": (10 * 31 / 3 * 0x40000 / 2**20, 0x3A0, 0x2E, 0x20D, 0x10),
    "cte70": (120 * 0x493E1 / 2**20, 0x3A0, 0x2E, 0x20D, 0x10),
    "at070tn92": (100 * 0x553F7 / 2**20, 0x41F, 0x2E, 0x20C, 0x17),
    "td028ttec1": (22, 0x207, 0x10, 0x287, 0x04),
    "generic-3.5": (100 * 0x10625 / 2**20, 0x197, 0x46, 0x106, 0x0D),
    "generic-4.3": (120 * 0x13333 / 2**20, 0x20C, 0x2A, 0x11D, 0x0B),
    "generic-5.0": (120 * 0x40000 / 2**20, 0x41F, 0xD7, 0x20C, 0x1A),
    "generic-7.0": (120 * 0x40000 / 2**20, 0x41F, 0xD2, 0x20C, 0x22),
    "generic-7.0-bright": (120 * 0x40000 / 2**20, 0x39F, 0x5A, 0x20C, 0x22),
    "generic-8.0": (120 * 0x40000 / 2**20, 0x41F, 0xD2, 0x20C, 0x22),
    "buydisplay-7.0": (120 * 0x33334 / 2**20, 0x41F, 0xD2, 0x20C, 0x22),
    "alientek-7.0": (33, 0x41F, 0x2E, 0x20C, 0x17),
    "at090tn10": (100 * 0x553F7 / 2**20, 0x41F, 0x2E, 0x20C, 0x17),
    "lb04301": (100 * 0x170A4 / 2**20, 0x213, 0x2B, 0x120, 0x0E),
    "paneldue-7.0": (10 * 31 / 3 * 0x40000 / 2**20, 0x3A0, 0x2E, 0x20D, 0x10),
}


def simulated(preset, folder):
    config = folder / "panel.ini"
    config.write_text(f"[panel]\npreset = {preset}\n[bus]\nport = sim\n")
    return config


def setting(report, key):
    return re.search(rf"^\s*{key} = (\S+)", report, re.MULTILINE)[1]


def play(ssdfb, config, *options):
    """Plays black and white blocks, which every glass can show, and returns them."""
    report = output_of(ssdfb, "check", config)
    size = int(setting(report, "width")), int(setting(report, "height"))
    blocks = Image.frombytes("1", (16, 12), random.Random(1).randbytes(24))
    picture = blocks.resize(size, Image.Resampling.NEAREST).convert("L")
    frames = config.with_name("frames.raw")
    frames.write_bytes(Image.merge("LA", (picture, picture)).tobytes())
    assert "rules broken: 0" in output_of(ssdfb, "play", config, frames, *options)
    return picture.convert("RGB")


def test_every_preset_is_listed_with_its_description(ssdfb):
    listed = output_of(ssdfb, "presets").splitlines()[1:]
    assert [line.split()[0] for line in listed] == PRESETS
    assert len(PRESETS) >= 12
    for preset, line in zip(PRESETS, listed):
        text = (PANELS / f"{preset}.ini").read_text()
        assert line.endswith(text.splitlines()[0].lstrip(";# "))
        assert "[bus]" in text and "\n[pins]" not in text


@pytest.mark.parametrize("preset", PRESETS)
def test_a_picture_arrives_with_no_warning_and_no_broken_rule(ssdfb, preset, tmp_path):
    glass = tmp_path / "glass.png"
    picture = play(ssdfb, simulated(preset, tmp_path), "--png", glass)
    assert ImageChops.difference(Image.open(glass).convert("RGB"), picture).getbbox() is None


@pytest.mark.parametrize("preset", SOURCES)
def test_the_registers_are_those_of_the_source(ssdfb, preset, tmp_path):
    trace = tmp_path / "bus.trace"
    play(ssdfb, simulated(preset, tmp_path), "--trace", trace)
    sent = {}
    with trace.open() as lines:
        for keyword, *values in filter(None, map(str.split, lines)):
            if keyword == "cmd" and int(values[0], 16) == 0x2C:
                break
            if keyword == "cmd":
                parameters = sent[int(values[0], 16)] = bytearray()
            elif keyword == "data":
                parameters.extend(int(value, 16) for value in values)

    pll = 10 * (sent[0xE2][0] + 1) / (sent[0xE2][1] + 1)
    clock = pll * (int.from_bytes(sent[0xE6], "big") + 1) / 2**20
    counts = [int.from_bytes(sent[code][at : at + 2], "big") for code in (0xB4, 0xB6) for at in (0, 2)]
    assert clock == pytest.approx(SOURCES[preset][0], rel=1e-3)
    assert tuple(counts) == SOURCES[preset][1:]


@pytest.mark.parametrize(
    "section, line",
    [
        ("panel", "extra_writes = 0x3a 0x50, 0x00 wait 10 ms"),
        ("panel", "tear_free = poll"),
        ("ssd196x", "gpio3 = signal 0 1 1 0x80"),
        ("ssd196x", "generator2 = line 2 3 8 free blanked odd"),
        ("ssd196x", "generator3 = frame 9 4 even"),
    ],
)
def test_keys_beside_a_preset_are_printed_as_they_were_read(ssdfb, section, line, tmp_path):
    sections = {
        "panel": "preset = cte70\n",
        "bus": "port = sim\n",
        "ssd196x": "generator0 = pixel 1 2 2\ngenerator1 = pixel 1 2 2\n",
    }
    sections[section] += line + "\n"
    config = tmp_path / "panel.ini"
    config.write_text("".join(f"[{name}]\n{keys}" for name, keys in sections.items()))
    assert line in output_of(ssdfb, "check", config)


@pytest.mark.parametrize("write", ["0x28 0x000a", "40 10", "0x28 6, 0X0028 0xA wait 1 s", "0x128 10"])
def test_one_time_programming_is_refused_in_a_config(ssdfb, write, tmp_path):
    config = tmp_path / "panel.ini"
    config.write_text(f"[panel]\npreset = hy32d\nextra_writes = {write}\n[bus]\nport = sim\n")
    result = subprocess.run([ssdfb, "check", config], capture_output=True, text=True, timeout=60)
    assert result.returncode != 0
    assert result.stderr.startswith(f"{config}:3:")
