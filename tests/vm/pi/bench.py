#!/usr/bin/python3
"""Prints what ssdfb and the kernel's fbtft cost on an emulated Pi 3, in one boot.

With `-icount shift=0` a nanosecond of the guest is one instruction. The scheduler's run time of
a thread is then its instructions, with the system calls, faults and interrupts in them.
Everything runs on one core, since QEMU's cores share one count.
"""

import random
import re
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from kernel_modules import add_modules
from raspi import NO_REPAIR, PI3_STORE_PS, Raspi, build_folder, lacking, size_of, ssd1289, ssd1963

CONTROL = {"wr": 24, "dc": 25, "cs": 26, "reset": 27}
CONSECUTIVE = CONTROL | {"data": "8-23"}  # as fbtft has them in board.dts
SCATTERED = CONTROL | {"data": "21, 4, 17, 7, 9, 22, 10, 6, 11, 5, 13, 19, 12, 14, 23, 18"}
BUS = {"port": "bcm", "pacing": "no"}
REST_SECONDS = 4
KEYS = "abcdefghi"


class Case(NamedTuple):
    name: str
    title: str
    source: str = "file"
    arch: str = "arm64"
    pins: dict = CONSECUTIVE
    frames: int = 3  # that are measured


CASES = [
    Case("consecutive", "ssdfb, consecutive pins", frames=6),
    Case("scattered", "ssdfb, scattered pins", pins=SCATTERED, frames=6),
    Case("armv6", "ssdfb, built for ARMv6", arch="armhf"),
    Case("display", "ssdfb, `display` source", source="display"),
    Case("fbtft", "Linux's fbtft", source="fbtft", frames=1),
]

# Each source has its own start_SOURCE SCENE ARCH, draw_SOURCE FRAME and stop_SOURCE.
FUNCTIONS = f"""
taskset -p 1 $$ >/dev/null

sample() {{
    echo "@look $scene.$1"
    grep -H . /proc/[0-9]*/task/*/comm /proc/[0-9]*/task/*/schedstat >"$scene.$1" 2>/dev/null
}}

memory() {{
    cat "/proc/$daemon/smaps_rollup" >"$scene.memory"
}}

# The kernel's log and its scheduler tell the time by the same clock.
type_key() {{
    echo "key $1" >/dev/kmsg
    printf "$1" >/dev/tty1
    usleep 200000
    dmesg | grep "key $1" >>"$scene.keys"
    grep -h exec_start "$(grep -l ^ssdfbd-bus /proc/$daemon/task/*/sched)" >>"$scene.keys"
}}

start_file() {{
    start "$1" "$2" {PI3_STORE_PS}
    await has_status '"updates":1\\b'
}}

# The daemon polls 60 times a second, so it is never at rest and skips no frame.
draw_file() {{
    draw "$1"
    usleep 25000
}}

stop_file() {{
    stop
}}

start_display() {{
    "/programs/$2/ssdfb-display" "$1.ini" &
    display=$!
    await test -c /dev/fb0
    start "$1" "$2" {PI3_STORE_PS}
    await has_status '"updates":[1-9]'
}}

draw_display() {{
    dd if="$scene.$1.raw" of=/dev/fb0 bs=1M 2>/dev/null
    usleep 100000
}}

stop_display() {{
    stop
    kill "$display"
    await test ! -c /dev/fb0
}}

start_fbtft() {{
    scene=$1
    echo "@wire $scene.ini {PI3_STORE_PS}"
    load_fbtft
}}

draw_fbtft() {{
    draw_display "$1"
    usleep 500000
}}

stop_fbtft() {{
    :
}}
"""


def add_scene(pi, name, config, source, count):
    """The first frame is black, which is the quickest to emulate, and the others are noise."""
    width, height = size_of(config)
    noise = random.Random(1)
    frames = [bytes(2 * width * height)]
    frames += [noise.randbytes(2 * width * height) for _ in range(count)]
    if source == "display":
        config = config | {"source": {"type": "display"}}
    pi.add_scene(name, config, frames)
    return frames[-1]


def speed_script(case):
    """One frame of noise warms up, except for fbtft, whose frames take long to emulate."""
    first = 2 if case.source == "fbtft" else 3
    draws = [f"draw_{case.source} {frame}" for frame in range(2, first + case.frames)]
    draws.insert(-case.frames, "sample before")
    start = f"start_{case.source} {case.name} {case.arch}"
    return len(draws) - 1, [start, *draws, "sample after", f"stop_{case.source}"]


def sample(pi, name):
    """What the guest wrote to the file NAME."""
    return "\n".join(re.findall(rf"^{re.escape(name)}:(.*)$", pi.console, re.MULTILINE))


def instructions_by_thread(pi, name):
    def read(when):
        lines = re.findall(r"(\S+)/(comm|schedstat):(\S+)", sample(pi, f"{name}.{when}"))
        names = {task: value for task, file, value in lines if file == "comm"}
        return {(task, names[task]): int(value) for task, file, value in lines if file != "comm"}

    before = {task: count for (task, _), count in read("before").items()}
    spent = Counter()
    for (task, thread), count in read("after").items():
        if thread.startswith("ssdfb"):
            spent[thread] += count - before.get(task, 0)
        elif thread.startswith(("kworker", "vhci", "ksoftirqd")):
            spent["kernel"] += count - before.get(task, 0)
    return spent


def print_speed(pi, last_frames):
    print("| Driver | GPIO stores per pixel | Instructions per pixel | Kernel's threads ", end="")
    print("| ssdfb-display | Read, diff and plan | Bus thread |\n|---|--:|--:|--:|--:|--:|--:|")
    totals = {}
    for case in CASES:
        before, after = pi.look(f"{case.name}.before"), pi.look(f"{case.name}.after")
        pixels = case.frames * len(last_frames[case.name]) // 2
        if after.rgb565() != last_frames[case.name] or after.writes - before.writes < 0.99 * pixels:
            sys.exit(f"{case.title}: not every frame reached the screen")

        spent = instructions_by_thread(pi, case.name)
        if case.source == "file":
            del spent["kernel"]  # they only clean up after the script's commands
        totals[case.name] = spent.total() / pixels
        threads = ("kernel", "ssdfb-display", "ssdfbd", "ssdfbd-bus")
        cells = [f"{(after.stores - before.stores) / pixels:.2f}", f"{totals[case.name]:.1f}"]
        cells += [f"{spent[thread] / pixels:.1f}" if spent[thread] else "" for thread in threads]
        print(f"| {case.title} | {' | '.join(cells)} |")

    print()
    for pins in ("consecutive", "scattered"):
        print(f"instructions a pixel, {pins} pins: {totals[pins]:.1f}")
    print(f"scattered pins cost {totals['scattered'] / totals['consecutive'] - 1:.0%} more")
    print(f"fbtft takes {totals['fbtft'] / totals['consecutive']:.0f} times the instructions\n")


def print_memory(pi, sources):
    print("| Source | Resident MB | Of which private | Million instructions per second, at rest |")
    print("|---|--:|--:|--:|")
    for source in sources:
        kib = dict(re.findall(r"(\w+):\s+(\d+) kB", sample(pi, f"large-{source}.memory")))
        cells = [f"{int(kib[key]) * 1024 / 1e6:.1f}" for key in ("Rss", "Anonymous")]
        spent = instructions_by_thread(pi, f"large-{source}")
        del spent["kernel"]
        print(f"| `{source}` | {' | '.join(cells)} | {spent.total() / REST_SECONDS / 1e6:.1f} |")


def print_key_delay(pi):
    times = [float(time) for time in re.findall(r"\d+\.\d+", sample(pi, "console.keys"))]
    delays = [end_ms - 1000 * start for start, end_ms in zip(times[::2], times[1::2])]
    if len(delays) != len(KEYS) or min(delays) <= 0:
        sys.exit("not every key reached the screen")
    print(f"\nms from a key's glyph to its last bus cycle: {statistics.median(delays):.2f}", end="")
    print(f" (median of {len(KEYS)}; at most {max(delays):.2f})")


def measure(folder):
    pi = Raspi(folder, ["arm64", "armhf"])
    pi.install(build_folder("arm64") / "daemon/display/ssdfb-display", "arm64")
    script = [FUNCTIONS, add_modules(pi, "gud", "vhci-hcd")]
    script += ["load_fbtft() {", add_modules(pi, "fb_ssd1289"), "}"]

    sources = ("file", "display")
    for source in sources:
        add_scene(pi, f"large-{source}", ssd1963(800, 480, CONSECUTIVE, **BUS), source, 1)
        script += [f"start_{source} large-{source} arm64", f"draw_{source} 2", "usleep 100000"]
        script += ["memory", "sleep 30", "sample before", f"sleep {REST_SECONDS}", "sample after"]
        script += [f"stop_{source}"]

    console = ssd1289(CONSECUTIVE, **BUS) | NO_REPAIR
    console["panel"]["rotate"] = 90
    add_scene(pi, "console", console, "display", 0)
    script += ["start_display console arm64", "sleep 1", "sample before"]
    script += [*(f"type_key {key}" for key in KEYS), "sample after", "stop_display"]

    last_frames = {}
    for case in CASES:
        count, lines = speed_script(case)
        config = ssd1289(case.pins, **BUS) | NO_REPAIR
        last_frames[case.name] = add_scene(pi, case.name, config, case.source, count)
        script += lines
    script.append("grep -H . *.memory *.keys *.before *.after")

    options = "iomem=relaxed vt.global_cursor_default=0 printk.devkmsg=on"
    pi.boot("\n".join(script), options, ["-icount", "shift=0,sleep=off"])
    if not pi.finished:
        sys.exit(f"the guest did not finish:\n{pi.console}")
    print_speed(pi, last_frames)
    print_memory(pi, sources)
    print_key_delay(pi)


if __name__ == "__main__":
    if why := lacking("arm64") or lacking("armhf"):
        sys.exit(why)
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch))
