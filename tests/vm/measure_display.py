"""The figures of docs/performance.md. Run on request, on an idle host:

    ninja -C build tests/daemon/display/display-mmap-bench && pytest -s tests/vm/measure_display.py
"""

import os
import re
import time

import pytest
from displays import MODULES, Panel, context_switches
from rig import Guest, wait_for

SECONDS_AT_REST = 30
OPTIONS = {"modules": MODULES, "arguments": "vt.global_cursor_default=0"}


@pytest.fixture(scope="module")
def guest(tmp_path_factory, kernel):
    share = tmp_path_factory.mktemp("measure")
    with Guest(share, kernel=kernel, **OPTIONS) as guest:
        yield guest


def report(what, figures):
    print(f"\n{what}: {figures} (host load {os.getloadavg()[0]:.1f})", end=" ")


def test_page_flips(guest, build):
    panel = Panel(guest, build, "flips")
    panel.start_display()
    modetest = panel.modetest("RG16", "-v")

    def flip_rate():
        """modetest reports every 60 flips. The first report from now may span a change."""
        known = modetest.stderr.count("Hz")
        wait_for(lambda: modetest.stderr.count("Hz") >= known + 2, "120 flips", timeout=300)
        return re.findall(r"[\d.]+Hz", modetest.stderr)[-1]

    report("page flips without ssdfbd", flip_rate())
    panel.start_daemon()
    wait_for(panel.png.exists, "the first frame")
    report("page flips", f"{flip_rate()}, the panel {panel.status()['frame_rate']} Hz")
    modetest.stop()
    panel.daemon.stop()


@pytest.mark.parametrize("counted_time", [True, False])
def test_damage_rectangles(tmp_path, build, kernel, counted_time):
    with Guest(tmp_path, kernel=kernel, counted_time=counted_time, **OPTIONS) as guest:
        panel = Panel(guest, build, "squares")
        # Writing a PNG of each frame would be most of the work.
        panel.edit_config(f"png = {panel.png}", "")
        panel.start_display()
        panel.start_daemon()
        wait_for(lambda: "is an" in panel.daemon.stderr, "ssdfbd")
        for _ in range(3):
            one, ten = (panel.animate(180, squares) for squares in (1, 10))
            report("1 and 10 rectangles", f"{one:.1f} and {ten:.1f} Hz, {ten / one:.0%}")


@pytest.mark.parametrize("width, height", [(320, 240), (800, 480)])
def test_mmap_client(guest, build, width, height):
    panel = Panel(guest, build, f"{width}x{height}", lcd=(width, height))
    panel.start_display()
    bench = [build / "tests/daemon/display/display-mmap-bench", panel.name, panel.fb, width, height]
    for _ in range(3):
        report(f"{panel.name} at {panel.bits} bpp", guest.run(bench).stdout.strip())


def test_wake_ups_at_rest(guest, build):
    panel = Panel(guest, build, "still")
    panel.start_display()
    panel.start_daemon()
    panel.shows(panel.write(1))
    time.sleep(5)

    programs = {"ssdfb-display": panel.display, "ssdfbd": panel.daemon}
    before = {name: context_switches(guest, each) for name, each in programs.items()}
    time.sleep(SECONDS_AT_REST)
    for name, each in programs.items():
        count = context_switches(guest, each) - before[name]
        report(name, f"{count} wake-ups in {SECONDS_AT_REST} s")
