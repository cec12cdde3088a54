"""ssdfbd on an emulated Pi 3 or Zero with Debian's kernel, its GPIO stores fed to the chip models.

QEMU's trace holds the order of the stores, and no time. So:

- On `bcm`, which paces by counting stores, each takes the board's time, and every rule about
  pulse widths, set-up and hold is checked.
- `gpiod` paces by the clock, and SPI by its controller. There each store is given 10 us, which
  leaves only the order of the edges to be checked.
- On no port can the waits (WAITS) be checked. The simulator's own tests do that.

Where RD# is wired the data lines are turned round and read, but no answer can reach the guest.
Debian's kernel has no /dev/gpiomem, so the registers come from /dev/mem.
"""

import functools
import random
from dataclasses import dataclass

import pytest
from raspi import (NO_REPAIR, PI3, PI3_STORE_PS, ZERO, Model, Raspi, lacking, numbered, size_of,
                   ssd1289, ssd1963)

WAITS = {"reset-pulse", "command-wait", "pll-wait", "power-sequence"}
ZERO_STORE_PS = 13_700
UNTIMED_PS = 10_000_000

IN_A_ROW = {"data": "8-23", "wr": 24, "dc": 25, "cs": 26, "reset": 27}
SCATTERED = {
    "data": "21, 4, 17, 27, 9, 22, 10, 25, 11, 5, 13, 19, 26, 14, 23, 18",
    "wr": 12,
    "dc": 16,
    "rd": 7,
    "cs": 20,
    "reset": "SPI_CE0_N",
}
SPI_PINS = {8, 10, 11}
# Another program drives these all the while. They share every register with our pins.
NEIGHBOURS = {2: 1, 3: 0, 6: 1, 29: 0}
PATCH = 8  # pixels a side

SHOW = """
start {name} {arch} {store}
show_frames
"""
SHOW_ON_SPI = "load_spidev" + SHOW
SHOW_ONCE_FREE = """
hold 23=1
start {name} {arch} {store}
await has_status '"state":"waiting"'
echo "@look {name}.refused"
kill $holder
show_frames
"""
GIVE_UP = """
start {name} {arch} {store}
await has_status '"state":"waiting"'
stop
"""


@dataclass
class Scene:
    config: dict
    arch: str = "arm64"
    script: str = SHOW
    store: int = PI3_STORE_PS
    kernel_options: str = "iomem=relaxed"
    model: Model = PI3

    def pins(self, *signals):
        """The GPIO numbers of these keys of [pins]."""
        numbers = set()
        for signal in set(signals) & set(self.config["pins"]):
            for part in numbered(str(self.config["pins"][signal])).split(","):
                ends = [int(end) for end in part.split("-")]
                numbers.update(range(ends[0], ends[-1] + 1))
        return numbers

    def frames(self):
        """Noise, and twice the same with one more patch of other noise."""
        width, height = size_of(self.config)
        noise = random.Random(width)
        frame = bytearray(noise.randbytes(2 * width * height))
        frames = [bytes(frame)]
        for left, top in ((5, 3), (width - PATCH, height - PATCH)):
            for y in range(top, top + PATCH):
                at = 2 * (y * width + left)
                frame[at : at + 2 * PATCH] = noise.randbytes(2 * PATCH)
            frames.append(bytes(frame))
        return frames


def through_gpiod(config, arch):
    """On a kernel that, as Debian boots it, keeps the registers to itself."""
    return Scene(config, arch, store=UNTIMED_PS, kernel_options="")


SCENES = {
    "bcm-ssd1289": Scene(ssd1289(IN_A_ROW)),
    "bcm-ssd1963": Scene(ssd1963(160, 120, SCATTERED, port="bcm")),
    "bcm-armhf": Scene(ssd1963(64, 48, SCATTERED), "armhf"),
    "bcm-zero": Scene(ssd1963(64, 48, SCATTERED), "armhf", store=ZERO_STORE_PS, model=ZERO),
    "libgpiod-1": through_gpiod(ssd1963(32, 24, SCATTERED, port="gpiod"), "armhf"),
    "libgpiod-2": through_gpiod(ssd1963(32, 24, SCATTERED, port="gpiod"), "arm64"),
    "fallback": through_gpiod(ssd1963(32, 24, IN_A_ROW), "arm64"),
    # Last, for spi-gpio keeps its pins.
    "spidev": Scene(ssd1289({"dc": 25, "reset": 27}, type="spi"), "arm64", SHOW_ON_SPI, UNTIMED_PS),
}
HELD = {
    "held-libgpiod-1": Scene(ssd1963(32, 24, IN_A_ROW), "armhf", SHOW_ONCE_FREE),
    "held-libgpiod-2": Scene(ssd1963(32, 24, IN_A_ROW), "arm64", SHOW_ONCE_FREE),
}
MISUSED = {
    "unpaced": Scene(ssd1963(32, 24, IN_A_ROW, pacing="no")),
    "unmapped": Scene(ssd1963(32, 24, IN_A_ROW, port="bcm"), script=GIVE_UP, kernel_options=""),
}
ALL = MISUSED | HELD | SCENES


def for_each(names):
    cases = []
    for name in names:
        why = lacking(ALL[name].arch)
        cases.append(pytest.param(name, marks=[pytest.mark.skip(why)] if why else []))
    return pytest.mark.parametrize("name", cases)


@pytest.fixture(scope="module")
def boot(tmp_path_factory):
    """Plays, in one boot, every scene that takes this model and these options."""

    @functools.cache
    def play(model, kernel_options):
        scenes = {
            name: scene
            for name, scene in ALL.items()
            if (scene.model, scene.kernel_options) == (model, kernel_options)
            and not lacking(scene.arch)
        }
        arches = {scene.arch for scene in scenes.values()}
        pi = Raspi(tmp_path_factory.mktemp("pi"), arches, model)
        script = "hold " + " ".join(f"{line}={level}" for line, level in NEIGHBOURS.items()) + "\n"
        for name, scene in scenes.items():
            pi.add_scene(name, scene.config | (NO_REPAIR if name in SCENES else {}), scene.frames())
            script += scene.script.format(name=name, arch=scene.arch, store=scene.store)
        pi.boot(script, kernel_options)
        return pi

    return play


@pytest.fixture
def pi(boot, name):
    pi = boot(ALL[name].model, ALL[name].kernel_options)
    assert pi.finished, pi.console
    return pi


def wrong_pixels(look, frame):
    seen = memoryview(look.rgb565()).cast("H")
    return sum(one != other for one, other in zip(seen, memoryview(frame).cast("H"), strict=True))


@for_each(SCENES | HELD)
def test_the_glass_shows_each_frame_exactly(pi, name):
    for moment, frame in zip(("1", "2", "stopped"), ALL[name].frames()):
        assert wrong_pixels(pi.look(f"{name}.{moment}"), frame) == 0, f"at {moment}"
    assert "exit status 0" in pi.log(name)


@for_each(SCENES)
def test_a_small_change_costs_a_small_update(pi, name):
    writes = pi.look(f"{name}.2").writes - pi.look(f"{name}.1").writes
    writes_a_pixel = 2 if name == "spidev" else 1
    assert PATCH**2 <= writes / writes_a_pixel <= 2 * PATCH**2


@for_each(SCENES | HELD)
def test_no_rule_is_broken_but_the_waits(pi, name):
    broken = pi.look(f"{name}.stopped").broken
    assert {rule: detail for rule, detail in broken.items() if rule not in WAITS} == {}


@for_each(["unpaced"])
def test_stores_that_are_not_paced_break_the_rules(pi, name):
    assert "write-pulse-high" in pi.look(f"{name}.stopped").broken


@for_each(SCENES)
def test_stores_touch_our_pins_and_no_others(pi, name):
    scene, look = SCENES[name], pi.look(f"{name}.stopped")
    ours = scene.pins(*scene.config["pins"]) | (SPI_PINS if name == "spidev" else set())
    assert look.touched == ours
    assert look.outputs >= set(NEIGHBOURS)
    assert {line: int(line in look.high) for line in NEIGHBOURS} == NEIGHBOURS


@for_each(SCENES)
def test_the_lines_are_left_safe(pi, name):
    scene, look = SCENES[name], pi.look(f"{name}.stopped")
    assert not scene.pins("data") & look.outputs
    stay_high = (look.outputs & look.high) | (look.pulled_up - look.outputs)
    assert scene.pins("wr", "rd", "cs", "reset") <= stay_high


@for_each(HELD)
def test_a_line_that_another_program_holds_is_refused_before_any_store(pi, name):
    assert pi.look(f"{name}.refused").stores == 0
    assert 'GPIO 23 is held by "gpioset"' in pi.log(name)


@for_each(["unmapped"])
def test_a_port_that_was_asked_for_is_never_exchanged_for_another(pi, name):
    assert pi.look(f"{name}.stopped").stores == 0
    assert "port bcm cannot be used: cannot map /dev/mem" in pi.log(name)


LOGS = {
    "bcm-ssd1289": ["port bcm: this is a Pi 3", "registers can be mapped", "7.6 ns a store"],
    "bcm-armhf": ["port bcm: this is a Pi 3", "registers can be mapped", "7.6 ns a store"],
    "libgpiod-1": ['port gpiod on "pinctrl-bcm2835", as configured'],
    "libgpiod-2": ['port gpiod on "pinctrl-bcm2835", as configured'],
    "fallback": ["falling back to port gpiod, which is SLOW", "map /dev/mem", "iomem=relaxed"],
}


@for_each(LOGS)
def test_the_log_says_which_port_and_why(pi, name):
    for words in LOGS[name]:
        assert words in pi.log(name)
