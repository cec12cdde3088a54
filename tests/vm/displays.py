"""Simulated panels with a source of type display, in a guest."""

import json
import random
import re
from pathlib import Path

from PIL import Image
from rig import wait_for, wait_for_picture

MODULES = ["vhci-hcd", "gud"]

# RD# is not wired, for then ssdfbd would wake each second to check the chip.
CONFIG = """\
[panel]
chip = ssd1963
width = {width}
height = {height}
data_width = 24
depth = {depth}
rotate = {rotate}

[timing]
crystal = 10 MHz
pixel_clock = {megahertz} MHz
hfront_porch = 20
hsync_len = 10
hback_porch = 30
vfront_porch = 4
vsync_len = 4
vback_porch = 10

[bus]
type = 8080
width = {bus}
port = sim

[pins]
data = 8-{last_pin}
dc = 25
wr = 24
reset = 27

[source]
type = display

[sim]
png = {png}
"""

# Said when the host keeps the emulator waiting.
HARMLESS = re.compile(
    "timer overrun|hrtimer: interrupt took|clocksource|TSC|hogged CPU|replenish lagged"
)


def complaints(guest):
    return [line for line in guest.kernel_complaints() if not HARMLESS.search(line)]


def noise(size, seed):
    """No two parts of it look alike, so that a misplaced pixel shows."""
    return Image.frombytes("RGB", size, random.Random(seed).randbytes(size[0] * size[1] * 3))


def raw(picture, bits):
    if bits == 32:
        return picture.tobytes("raw", "BGRX")
    words = (r >> 3 << 11 | g >> 2 << 5 | b >> 3 for r, g, b in picture.getdata())
    return b"".join(word.to_bytes(2, "little") for word in words)


def context_switches(guest, process):
    status = guest.run(f"cat /proc/{process.pid}/task/*/status").stdout
    return sum(map(int, re.findall(r"ctxt_switches:\s+(\d+)", status)))


class Panel:
    def __init__(self, guest, build, name, lcd=(160, 96), depth=16, rotate=0):
        self.guest = guest
        self.build = build
        self.name = name
        self.rotate = rotate
        self.size = lcd[::-1] if rotate in (90, 270) else lcd
        self.tolerance = 7 if depth == 16 else 0  # the bits that RGB565 drops
        self.png = guest.share / f"{name}.png"
        self.config = guest.share / f"{name}.ini"
        bus = 16 if depth == 16 else 8
        self.config.write_text(
            CONFIG.format(
                width=lcd[0],
                height=lcd[1],
                depth=depth,
                rotate=rotate,
                megahertz=round((lcd[0] + 60) * (lcd[1] + 18) * 60e-6, 1),
                bus=bus,
                last_pin=7 + bus,
                png=self.png,
            )
        )
        self.display_command = [build / "daemon/display/ssdfb-display", self.config]

    def edit_config(self, old, new):
        self.config.write_text(self.config.read_text().replace(old, new))

    def start_display(self):
        self.display = self.guest.start(self.display_command)
        wait_for(lambda: self.display.stderr.endswith("\n"), "ssdfb-display's first line")
        self.take_nodes(self.display.stderr)

    def take_nodes(self, announcement):
        nodes = re.search(r"/dev/(fb\d+) and (/dev/dri/card\d+)", announcement)
        assert nodes, announcement
        self.fb, self.card = f"/dev/{nodes[1]}", nodes[2]
        self.sysfs = f"/sys/class/graphics/{nodes[1]}"
        self.bits = int(self.guest.read(f"{self.sysfs}/bits_per_pixel"))

    def start_daemon(self):
        self.daemon = self.guest.start([self.build / "daemon/ssdfbd/ssdfbd", self.config])

    def status(self):
        command = [self.build / "tools/ssdfb/ssdfb", "status", "--json", self.name]
        return json.loads(self.guest.run(command).stdout)

    def client(self, *arguments, device=None):
        script = Path(__file__).with_name("fb_client.py")
        return ["/usr/bin/python3", "-IS", script, device or self.fb, *arguments]

    def modetest(self, pixel_format, *options):
        """On the first card of the gud driver. It runs for as long as its input is open."""
        mode = "USB-1:{}x{}@{}".format(*self.size, pixel_format)
        command = f"modetest -M gud -s {mode} {' '.join(options)}"
        return self.guest.start(f"mkfifo /tmp/input$$; exec {command} <>/tmp/input$$")

    def animate(self, frames, squares):
        """Redraws squares of 8 pixels, each a damage rectangle. Returns frames a second."""
        size = "{} {}".format(*self.size)
        script = f"load /dev/zero XR24 32 {size} mode {size} 0 0 animate {frames} {squares}"
        client = self.build / "tests/daemon/source/mirror-kms-client"
        answers = self.guest.run(f"echo {script} | {client} {self.card}").stdout
        return float(re.search(r"(\S+) Hz", answers)[1])

    def picture(self, seed):
        """A new picture, and a file that holds it in the fb's format."""
        picture = noise(self.size, seed)
        file = self.guest.share / f"{self.name}-{seed}.raw"
        file.write_bytes(raw(picture, self.bits))
        return picture, file

    def write(self, seed):
        picture, file = self.picture(seed)
        self.guest.run(f"cat {file} > {self.fb}")
        return picture

    def shows(self, picture, **options):
        turned = picture.rotate(self.rotate, expand=True)
        wait_for_picture(self.png, turned, self.tolerance, **options)

    def seen(self):
        with Image.open(self.png) as screen:
            return screen.convert("RGB").rotate(-self.rotate, expand=True)
