"""Modules for the emulated Pi's kernel. Debian leaves fbtft and gud out, so they are built here."""

import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

from raspi import HERE, SOURCE, output_of

sys.path.append(str(HERE.parent))
from rig.debian import CACHE, cached, shell  # noqa: E402

DRIVERS = ["drivers/staging/fbtft", "drivers/gpu/drm/gud"]
OPTIONS = ["CONFIG_FB_TFT=m", "CONFIG_FB_TFT_SSD1289=m", "CONFIG_DRM_GUD=m"]
CROSS = "aarch64-linux-gnu-"


def unpack(arch, *packages):
    command = [SOURCE / "tools/maintainer/cross-unpack", "--alone", arch, "bookworm", *packages]
    return Path(output_of(*command, text=True).strip())


def build(release, folder):
    series = ".".join(release.split(".")[:2])
    headers = [f"linux-headers-{release}", f"linux-headers-{release.removesuffix('arm64')}common"]
    host = shell("dpkg", "--print-architecture").strip()
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        for packages in (unpack("arm64", *headers), unpack(host, f"linux-kbuild-{series}")):
            shell("cp", "-al", packages / "usr", scratch)
        kernel = Path(scratch, "usr/src", headers[0])
        (kernel / "Makefile").unlink()
        (kernel / "Makefile").write_text(f"include {kernel.with_name(headers[1])}/Makefile\n")

        tree = Path(scratch, f"linux-source-{series}")
        archive = unpack("arm64", tree.name) / f"usr/src/{tree.name}.tar.xz"
        members = [f"{tree.name}/{driver}" for driver in DRIVERS]
        shell("tar", "--use-compress-program=xz -T0", "-xf", archive, *members, cwd=scratch)
        (tree / "Kbuild").write_text("".join(f"obj-m += {driver}/\n" for driver in DRIVERS))
        # Debian's kernel lacks FB_BACKLIGHT, and so fb_info lacks the field. Pixels never use it.
        core = tree / DRIVERS[0] / "fbtft-core.c"
        text = re.sub(r"(par->info|fb_info)->bl_dev", "bl_dev", core.read_text())
        core.write_text("static struct backlight_device *bl_dev;\n" + text)

        options = [*OPTIONS, f"CROSS_COMPILE={CROSS}", "CONFIG_DEBUG_INFO_BTF_MODULES="]
        shell("make", f"-j{os.cpu_count()}", "-C", kernel, f"M={tree}", *options, "modules")
        for module in tree.rglob("*.ko"):
            shell(CROSS + "strip", "--strip-debug", "-o", folder / module.name, module)


def add_modules(pi, *names):
    """Copies modules into the guest, with those that they need. Returns the script to load them."""
    [stock] = pi.debian.glob("lib/modules/*")
    recipe = stock.name.encode() + Path(__file__).read_bytes()
    built = cached("pi-modules", recipe, lambda folder: build(stock.name, folder))
    files = {file.stem: file for folder in (stock, built) for file in folder.rglob("*.ko")}

    def with_needs(name):
        needs = re.search(rb"\0depends=([^\0]*)", files[name].read_bytes())[1].decode()
        return [each for need in needs.split(",") if need for each in with_needs(need)] + [name]

    order = dict.fromkeys(each for name in names for each in with_needs(name))
    for name in order:
        shutil.copy(files[name], pi.root / "modules")
    return "".join(f"insmod /modules/{name}.ko\n" for name in order)
