#!/usr/bin/python3
"""observe.py BUILD RELEASE: writes what a build does with a release's inputs to its expected.json.

Only what users rely on is observed: exit statuses, pictures, parsed values, keys and paths. The
wording of messages and the traffic on the bus are free to change.
"""

import configparser
import contextlib
import hashlib
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

PATIENCE = 120  # seconds
DAEMON = "[source]\ntype = file\npath = noise.raw\n"
STEADY_STATUS_KEYS = {"version", "name", "width", "height", "brightness", "backlight"}


def digest(data):
    return hashlib.sha256(data).hexdigest()[:16]


def noise(count):
    return hashlib.shake_128(b"noise").digest(count)


def parse(text):
    """As {"section.key": value}."""
    config = configparser.ConfigParser(inline_comment_prefixes=";", interpolation=None)
    config.read_string(text)
    return {f"{name}.{key}": value for name in config for key, value in config[name].items()}


def installed(build):
    """The build's file for each path under the prefix."""
    info = build / "meson-info"
    options = json.loads((info / "intro-buildoptions.json").read_text())
    folders = {option["name"]: option["value"] for option in options}
    return {
        os.path.relpath(path, folders["prefix"]).replace(folders["libdir"], "lib"): Path(source)
        for source, path in json.loads((info / "intro-installed.json").read_text()).items()
        if path.startswith("/")
    }


class Observer:
    """Each of CASES is a method, which yields the name and the facts of its cases."""

    CASES = ["paths", "configs", "variants", "presets", "commands", "requests"]

    def __init__(self, build, release, folder):
        self.installed = installed(build)
        self.folder = Path(shutil.copytree(release, folder, dirs_exist_ok=True))
        programs = [str(file.parent) for path, file in self.installed.items() if "bin/" in path]
        path = ":".join([*programs, os.environ["PATH"]])
        self.environment = os.environ | {"PATH": path, "SSDFB_RUNTIME_DIR": str(self.folder)}

    def lines(self, name):
        return re.findall(r"^[^#\n].*", (self.folder / name).read_text(), re.MULTILINE)

    def run(self, command):
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder, text=True,
                              env=self.environment, stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=PATIENCE)
        print(f"$ {command}\n{done.stderr}", end="")
        assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr
        facts = {"status": done.returncode}
        if (png := self.folder / "out.png").exists():
            with Image.open(png) as image:
                facts["picture"] = f"{image.size} {digest(image.convert('RGB').tobytes())}"
            png.unlink()
        return facts, done.stdout

    def write(self, values):
        sections = {}
        for name, value in values.items():
            section, key = name.split(".")
            sections[section] = sections.get(section, f"[{section}]\n") + f"{key} = {value}\n"
        (self.folder / "panel.ini").write_text("".join(sections.values()))
        return "panel.ini"

    def open_config(self, path):
        """The values that it resolves to, and the picture that they make of a frame of noise."""
        facts, printed = self.run(f"ssdfb check {path}")
        values = parse(printed)
        if values:
            pixels = int(values["panel.width"]) * int(values["panel.height"])
            (self.folder / "frame").write_bytes(noise(2 * pixels))
            simulated = self.write(values | {"bus.port": "sim"})
            facts |= self.run(f"ssdfb play {simulated} frame --png out.png")[0]
        return facts, values

    @contextlib.contextmanager
    def daemon(self):
        (self.folder / "noise.raw").write_bytes(noise(2 * 32 * 24))
        config = (self.folder / "configs/ssd1963.ini").read_text()
        (self.folder / "main.ini").write_text(config + DAEMON)
        command = ["ssdfbd", "main.ini"]
        with subprocess.Popen(command, cwd=self.folder, env=self.environment) as daemon:
            try:
                deadline = time.monotonic() + PATIENCE
                while not re.search(r'"updates":[1-9]', self.run("ssdfb status --json")[1]):
                    assert daemon.poll() is None and time.monotonic() < deadline
                    time.sleep(0.05)
                yield
            finally:
                daemon.terminate()
        assert daemon.returncode == 0

    def paths(self):
        """The units' names are among them. The library's SONAME may change."""
        yield "installed", {path: True for path in self.installed if ".so." not in path}

    def configs(self):
        for file in sorted(self.folder.glob("configs/*.ini")):
            facts, values = self.open_config(f"configs/{file.name}")
            text = file.read_text(errors="ignore")
            # A preset may be corrected, and the simulator may choose other pins.
            if re.search(r"^preset =", text, re.MULTILINE):
                values = {key: values[key] for key in parse(text) if key in values}
            elif "[pins]" not in text:
                values = {key: values[key] for key in values if not key.startswith("pins.")}
            yield file.name, facts | values

    def variants(self):
        for line in self.lines("variants.txt"):
            name, *settings = line.split(" | ")
            keys = dict(setting.split(" = ") for setting in settings)
            config = parse((self.folder / f"configs/{name}.ini").read_text())
            facts, values = self.open_config(self.write(config | keys))
            yield line, facts | {key: values.get(key) for key in keys}

    def presets(self):
        """A copy keeps its values. A name keeps its module, whose values may be corrected."""
        for file in sorted(self.folder.glob("presets/*.ini")):
            path = self.write({"panel.preset": f"./presets/{file.name}", "bus.port": "sim"})
            facts, printed = self.run(f"ssdfb check {path}")
            values = parse(printed)
            yield file.name, facts | {key: values.get(key) for key in parse(file.read_text())}

            path = self.write({"panel.preset": file.stem, "bus.port": "sim"})
            facts, values = self.open_config(path)
            yield file.stem, facts | {key: values.get(key) for key in ["panel.chip", "bus.width"]}

    def commands(self):
        with self.daemon():
            for line in self.lines("commands.txt"):
                yield line, self.run(line)[0]

    def requests(self):
        with self.daemon():
            for line in self.lines("requests.txt"):
                with socket.socket(socket.AF_UNIX) as client:
                    client.settimeout(PATIENCE)
                    client.connect(str(self.folder / "main/control.sock"))
                    pixels = noise(4 * 32 * 24) if '"show","width":32' in line else b""
                    client.sendall(line.encode() + b"\n" + pixels)
                    with client.makefile("rb") as stream:
                        reply = json.loads(stream.readline(), parse_int=float)
                        pixels = stream.read(4 * 32 * 24) if "snapshot" in line else b""
                facts = {key: value if key in STEADY_STATUS_KEYS else type(value).__name__
                         for key, value in reply.items()}
                colours = bytes(byte for at, byte in enumerate(pixels) if at % 4 != 3)
                yield line, facts | ({"picture": digest(colours)} if pixels else {})


def observe(build, release, kind):
    # A socket's path must be short.
    with tempfile.TemporaryDirectory() as folder:
        return dict(getattr(Observer(build, release, folder), kind)())


def freeze(build, release):
    """One case a line."""
    groups = []
    for kind in Observer.CASES:
        cases = observe(build, release, kind).items()
        lines = ",\n".join(f"  {json.dumps(name)}: {json.dumps(facts)}" for name, facts in cases)
        groups.append(f'"{kind}": {{\n{lines}\n}}')
    (release / "expected.json").write_text("{\n" + ",\n".join(groups) + "\n}\n")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    freeze(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
