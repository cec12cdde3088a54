"""The Debian packages of the build under test, and what the manual says to do with them."""

import functools
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]


@functools.cache
def make_packages(build, parent):
    """Returns their folder. Nothing is compiled."""
    folder = parent / "build-package"
    subprocess.run([ROOT / "tools/package", "--reuse", build, folder], check=True)
    return folder


def installed_layer(build, layer, files, enabled=()):
    """A layer for a guest: what Meson installs, these files, and these services started at boot."""
    command = ["meson", "install", "-C", build, "--quiet", "--no-rebuild", "--destdir", layer]
    subprocess.run(command, check=True)
    services = " ".join(f"{name}.service" for name in ["systemd-sysusers", *enabled])
    units = "usr/local/lib/systemd/system"
    boot = {
        f"{units}/rig.service.d/boot.conf": f"[Unit]\nWants={services}\nAfter={services}\n",
        f"{units}/sysinit.target.d/boot.conf": "[Unit]\nAfter=systemd-sysusers.service "
        "systemd-udevd.service\n",
    }
    for path, content in (boot | files).items():
        (layer / path).parent.mkdir(parents=True, exist_ok=True)
        (layer / path).write_bytes(content if isinstance(content, bytes) else content.encode())
    return layer


def from_the_manual(heading, block=0, page="service.md"):
    """A fenced block under this heading."""
    _, section = (ROOT / "docs" / page).read_text().split(f"# {heading}\n")
    return re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)[block]
