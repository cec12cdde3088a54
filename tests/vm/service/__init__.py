"""A guest under systemd, as its administrator sees it."""

import base64
import io
import json
import re
import subprocess
from pathlib import Path

from displays import CONFIG, noise, raw
from PIL import Image, ImageChops
from rig import wait_for

SIZE = (160, 96)
DROPPED_BY_RGB565 = 7


def config(source="type = display", rotate=0, depth=16):
    text = CONFIG.format(
        width=SIZE[0],
        height=SIZE[1],
        depth=depth,
        rotate=rotate,
        megahertz=1.5,
        bus=16 if depth == 16 else 8,
        last_pin=23 if depth == 16 else 15,
        png="screen.png",
    )
    # The UART's pins would draw a warning.
    return text.replace("type = display", source).replace("8-23", "4-11, 16-23").replace("8-15", "4-11")


def write(guest, path, text):
    guest.run(f"mkdir -p {Path(path).parent} && cat >{path} <<'END'\n{text}\nEND")


def forget_all_but_the_needs_of(package, guest):
    """Spares the emulator the host's apt lists, hooks, triggers and thousand packages."""
    depends = subprocess.check_output(["dpkg-deb", "--field", package, "Depends"], text=True)
    names = [need.split()[0] for need in depends.split(",")]
    status = subprocess.check_output(["dpkg-query", "--status", *names], text=True)
    guest.run(
        "for folder in /etc/apt /var/lib/apt /var/lib/dpkg; do mount -t tmpfs none $folder; done\n"
        "mkdir /var/lib/dpkg/info /var/lib/dpkg/updates\n"
        # With this a container forbids packages to start services.
        "rm -f /usr/sbin/policy-rc.d"
    )
    write(guest, "/var/lib/dpkg/status", re.sub(r"(?m)^(Pre-)?Depends:.*\n", "", status))


class Unit:
    def __init__(self, guest, name):
        self.guest = guest
        self.name = name

    def __call__(self, *verb, check=True):
        return self.guest.run(["systemctl", *verb, self.name], check=check)

    def __getitem__(self, key):
        return self("show", "--value", "--property", key).stdout.strip()

    def add_drop_in(self, text):
        write(self.guest, f"/etc/systemd/system/{self.name}.service.d/test.conf", text)
        self.guest.run("systemctl daemon-reload")

    def journal(self, priority="info"):
        command = ["journalctl", "--output=cat", "--priority", priority, "--unit", self.name]
        return self.guest.run(command).stdout

    def wait_for_successor_of(self, pid):
        def running():
            lines = self("show", "--property=MainPID,SubState").stdout.split()
            return "SubState=running" in lines and f"MainPID={pid}" not in lines

        wait_for(running, f"{self.name} to run again")


class Instance:
    """A panel's config, its two units and its simulated screen."""

    def __init__(self, guest, name, text=None, tolerance=DROPPED_BY_RGB565):
        self.guest = guest
        self.name = name
        self.tolerance = tolerance
        self.folder = f"/run/ssdfb/{name}"
        self.fb = f"/dev/ssdfb/{name}/fb"
        self.card = f"/dev/ssdfb/{name}/card"
        self.daemon = Unit(guest, f"ssdfb@{name}")
        self.display = Unit(guest, f"ssdfb-display@{name}")
        if text:
            self.configure(text)

    def configure(self, text):
        write(self.guest, f"/etc/ssdfb/{self.name}.ini", text)

    def status(self):
        return json.loads(self.guest.run(["ssdfb", "status", "--json", self.name]).stdout)

    def write(self, seed):
        """Draws on an fb of 32 bits."""
        picture = noise(SIZE, seed)
        (self.guest.share / "picture.raw").write_bytes(raw(picture, 32))
        self.guest.run(f"cat picture.raw >{self.fb}")
        return picture

    def screen(self):
        path = f"{self.folder}/screen.png"
        # The pause leaves the emulator time for the programs that draw.
        job = self.guest.run(f"until sleep 0.3 && [ -f {path} ]; do :; done; base64 {path}")
        return Image.open(io.BytesIO(base64.b64decode(job.stdout))).convert("RGB")

    def shows(self, picture):
        def matches():
            return max(ImageChops.difference(self.screen(), picture).tobytes()) <= self.tolerance

        wait_for(matches, f"the picture on {self.name}")
