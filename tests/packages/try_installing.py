"""On request: installs the Pi's packages with dpkg in roots of Debian 12 and 13, under qemu-user.

It needs Linux 6.7, where a user namespace can have a binfmt_misc of its own. The roots hold the
files of what the packages depend on, whose own scripts have not run.
"""

import re
import shutil
from pathlib import Path

import pytest
from pi_packages import ROOT, output

pytest_plugins = ["pi_packages"]

BASE = ["base-passwd", "coreutils", "dash", "diffutils", "dpkg", "grep", "libc-bin"]
# QEMU's name, and the ELF header's e_machine.
FORMATS = {"arm64": ("aarch64", r"\xb7"), "armhf": ("arm", r"\x28")}
ENTER = r"""
mount -t binfmt_misc none /proc/sys/fs/binfmt_misc
printf %s ':qemu:M:18:{machine}\x00::{qemu}:F' >/proc/sys/fs/binfmt_misc/register
mount --rbind /proc proc
mount --rbind /dev dev
exec env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin /usr/sbin/chroot . /bin/sh -exc "$0"
"""
INSTALL = r"""
dpkg --install /tmp/*.deb 2>&1
grep ^ssdfb: /etc/passwd
printf '[panel]\npreset = sainsmart-3.2\n[bus]\nport = sim\n' >/etc/ssdfb/main.ini
ssdfb pattern /etc/ssdfb/main.ini --png /tmp/card.png
ssdfbd --version
ssdfb-display --version
"""


def unpack(*arguments):
    return Path(output(ROOT / "tools/maintainer/cross-unpack", *arguments).strip())


@pytest.mark.parametrize("suite", ["bookworm", "trixie"])
@pytest.mark.parametrize("arch", FORMATS)
def test_the_packages_install_and_draw_the_pattern(packages, arch, suite, tmp_path):
    made = packages(arch)
    fields = ",".join(output("dpkg-deb", "--field", file, "Depends") for file in made.values())
    needed = set(re.findall(r"(?:^|,) ?([\w+.-]+)", fields)) - set(made)
    root = tmp_path / "root"
    output("cp", "-a", unpack(arch, suite, *BASE, *sorted(needed)), root)
    for folder in ("dev", "proc", "tmp"):
        (root / folder).mkdir(exist_ok=True)
    if not (root / "bin").exists():
        (root / "bin").symlink_to("usr/bin")
    for name in ("passwd", "group"):
        shutil.copy(root / f"usr/share/base-passwd/{name}.master", root / "etc" / name)
    for file in made.values():
        shutil.copy(file, root / "tmp")

    family, machine = FORMATS[arch]
    host = output("dpkg", "--print-architecture").strip()
    qemu = unpack("--alone", host, "bookworm", "qemu-user-static") / f"usr/bin/qemu-{family}-static"
    enter = ENTER.format(machine=machine, qemu=qemu)
    print(output("unshare", "--map-root-user", "--mount", "sh", "-ec", enter, INSTALL, cwd=root))
    assert (root / "tmp/card.png").stat().st_size > 0
