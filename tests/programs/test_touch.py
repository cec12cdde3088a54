"""The touch screen of a simulated panel, through ssdfbd, ssdfb press and ssdfb calibrate."""

import json
import os
import signal
import subprocess

import pytest
from daemon_harness import PATIENCE, noise, wait_for
from PIL import Image

pytest_plugins = ["daemon_harness"]

TWISTED = {"touch_axes": "swap-xy, invert-x"}


class TouchPanel:
    def __init__(self, daemon, ssdfb):
        self.daemon, self.ssdfb = daemon, ssdfb
        self.file = daemon.config.with_suffix(".sim-calibration")
        self.environment = os.environ | {"SSDFB_RUNTIME_DIR": str(daemon.runtime)}

    def start(self):
        self.daemon.start(STATE_DIRECTORY=str(self.file.parent))
        return self

    def command(self, *arguments):
        return subprocess.Popen([self.ssdfb, *map(str, arguments)], env=self.environment, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def run(self, *arguments):
        process = self.command(*arguments)
        return process.communicate(timeout=PATIENCE)[0], process.returncode

    def status(self):
        return self.daemon.ask("status")["touch"]

    def press(self, *place):
        """Returns where programs saw it last."""
        assert self.run("press", *place) == ("", 0)
        return self.status()["x"], self.status()["y"]

    def lit(self):
        with Image.open(self.daemon.png) as screen:
            return screen.getbbox()

    def cross(self, unlike=None):
        """Found on the screen, as a user finds it."""

        def middle():
            left, top, right, bottom = self.daemon.png.exists() and self.lit() or (0, 0, 0, 0)
            found = (left + right) // 2, (top + bottom) // 2
            return 4 < right - left == bottom - top and found != unlike and found

        return wait_for(middle, "the next cross")

    def calibrate(self, slips=[(0, 0)] * 5):
        process, cross = self.command("calibrate"), None
        for across, down in slips:
            cross = self.cross(unlike=cross)
            self.press(cross[0] + across, cross[1] + down)
        return process.communicate(timeout=PATIENCE)[0], process.returncode


@pytest.fixture
def make_panel(make_daemon, ssdfb):
    def make(**sections):
        return TouchPanel(make_daemon(**{"touch": {"controller": "xpt2046"}} | sections), ssdfb)

    return make


def near(found, wanted, pixels):
    return max(abs(one - other) for one, other in zip(found, wanted)) <= pixels


def test_one_calibration_holds_to_2_pixels_in_all_eight_orientations(make_panel):
    size = {"width": 480, "height": 272}
    others = {"sim": TWISTED, "timing": {"pixel_clock": "15 MHz"}}
    panel = make_panel(panel=size | {"rotate": 90, "mirror": "yes"}, **others).start()
    said, status = panel.calibrate()
    assert status == 0, said
    assert panel.status()["touches"] == 0
    panel.daemon.stop()
    panel.start()

    for turn, (rotate, mirror) in enumerate((r, m) for r in (0, 90, 180, 270) for m in ("no", "yes")):
        panel.daemon.configure(panel=size | {"rotate": rotate, "mirror": mirror},
                               touch={"controller": "xpt2046"}, **others)
        panel.daemon.reload()
        width, height = (272, 480) if rotate % 180 else (480, 272)
        for dot in [(2 + turn, 30), (width - 40, height - 1 - turn)]:
            before = panel.lit()
            picture = Image.new("RGB", (width, height))
            picture.putpixel(dot, (255, 255, 255))
            panel.daemon.draw(picture)
            wait_for(lambda: panel.lit() not in (before, None), "the dot")
            assert near(panel.press(*panel.lit()[:2]), dot, 2), (rotate, mirror)
            panel.daemon.draw(Image.new("RGB", (width, height)))
            wait_for(lambda: not panel.lit(), "a black screen")
    assert panel.status()["touches"] == 16
    assert "broken rule" not in panel.daemon.log()


@pytest.mark.parametrize("axes", [None, "swap-xy, invert-y"])
def test_it_is_roughly_right_before_a_calibration(make_panel, axes):
    panel = make_panel(touch={"controller": "xpt2046", "axes": axes}).start()
    assert near(panel.press("main", 5, 40), (5, 40), 3)
    assert near(panel.press(5, 40, "--to", 60, 10), (60, 10), 3)
    assert "not calibrated; touch 2 was at" in panel.run("status")[0]


def test_a_sloppy_calibration_changes_nothing_and_the_picture_comes_back(make_panel):
    panel = make_panel().start()
    said, status = panel.calibrate([(0, 0), (0, 0), (-9, -7), (0, 0), (0, 0)])
    assert status == 1 and "disagree" in said
    assert not panel.file.exists() and not panel.status()["calibrated"]
    wait_for(lambda: not panel.lit(), "the cross to go")


@pytest.mark.parametrize("ending", [signal.SIGINT, "reload"])
def test_the_crosses_cover_a_changing_source_until_the_calibration_ends(make_panel, ending):
    panel = make_panel().start()
    process = panel.command("calibrate")
    first = panel.cross()
    picture = panel.daemon.draw(noise(1))
    panel.press(*first)
    panel.cross(unlike=first)
    assert "being calibrated" in panel.run("calibrate")[0]

    panel.daemon.reload() if ending == "reload" else process.send_signal(ending)
    assert process.wait(PATIENCE) == 1
    panel.daemon.await_glass(picture)
    assert panel.status()["touches"] == 0


# The first version of the file. Every later release must read it.
SAVED = {"version": 1, "controller": "xpt2046", "matrix": [-1.125, 0, 1.066, 0, 1.157, -0.089]}


def test_a_saved_calibration_is_read_as_an_editor_leaves_it(make_panel):
    panel = make_panel()
    panel.file.write_text(json.dumps(SAVED, indent=1), encoding="utf-8-sig", newline="\r\n")
    assert near(panel.start().press(10, 20), (53, 20), 1)


def test_a_damaged_calibration_gives_one_line_and_costs_nothing_else(make_panel):
    panel = make_panel().start()
    changes = [{"version": 2}, {"matrix": [1, 2, 3]}, {"matrix": [0] * 6}, {"controller": "evdev"}]
    for count, text in enumerate(["", "{", *(json.dumps(SAVED | change) for change in changes)], 1):
        panel.file.write_text(text)
        panel.daemon.reload()
        assert panel.daemon.log().count("run ssdfb calibrate") == count
    panel.daemon.await_glass(panel.daemon.draw(noise(1)))
    assert near(panel.press(10, 20), (10, 20), 3)


def test_the_touch_that_wakes_an_idle_panel_is_not_passed_on(make_panel):
    panel = make_panel(service={"idle_blank": "2 s"})
    picture = panel.daemon.draw(noise(1))
    panel.start()
    wait_for(lambda: panel.daemon.ask("status")["state"] == "blanked", "the panel to sleep")
    for _ in range(2):
        panel.daemon.ask("press", x=10, y=10)
    panel.daemon.await_glass(picture)
    wait_for(lambda: not panel.status()["pressing"], "both presses")
    assert panel.status()["touches"] == 1


def test_a_dead_controller_gives_one_line_and_the_picture_stays(make_panel):
    panel = make_panel(sim={"fault": "open touch_dout"}).start()
    panel.daemon.await_log("does not answer")
    panel.daemon.await_glass(panel.daemon.draw(noise(1)))
    panel.press(10, 10)
    assert panel.status()["touches"] == 0
    assert panel.daemon.log().count("the touch screen does not work") == 1
    assert "does not answer" in panel.run("calibrate")[0]


def test_a_press_that_cannot_be_is_refused(make_panel):
    panel = make_panel().start()
    assert "off the screen, which is 64x48" in panel.run("press", 64, 0)[0]
    assert [panel.run("press", *place)[1] for place in ([1], ["a", "b"])] == [64, 64]
    assert "step" in panel.daemon.ask("calibrate")["error"]
    panel.daemon.configure()
    panel.daemon.reload()
    assert "controller = xpt2046" in panel.run("press", 1, 1)[0]
    assert "no touch screen" in panel.run("calibrate")[0]
    assert "touch" not in panel.daemon.ask("status")


OWN_WIRES = {"data": "8-23", "dc": 25, "wr": 24, "rd": 26, "touch_cs": 4, "touch_clk": 5,
             "touch_din": 6, "touch_dout": 7, "touch_irq": 27}


@pytest.mark.parametrize(
    "fault",
    [
        None,
        *(f"{kind} touch_{wire}" for kind in ("open", "stuck-low", "stuck-high")
          for wire in ("cs", "clk", "din", "dout", "irq")),
        "exchanged touch_clk touch_din",
        "exchanged touch_din touch_dout",
        "exchanged touch_dout touch_irq",
    ],
)
def test_probe_names_the_faulty_wire(make_panel, fault):
    panel = make_panel(pins=OWN_WIRES, sim={"fault": fault})
    said, status = panel.run("probe", panel.daemon.config)
    assert status == (2 if fault else 0), said
    blamed = "".join(line for line in said.splitlines() if line.startswith("FAULT"))
    assert not fault or any(wire in blamed for wire in fault.split()[1:]), said
