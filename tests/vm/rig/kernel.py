"""A Debian kernel for the guest, with the modules that Debian leaves out built from its source."""

import lzma
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from .debian import CACHE, DEBIAN_13, Archive, cached, shell, unpacked

HERE = Path(__file__).parent

# The newest is that of Debian 13's backports, whatever its number is.
IMAGES = {
    "6.1": "linux-image-amd64",
    "6.12": "linux-image-6.12-amd64",
    "newest": "linux-image-amd64",
}
BACKPORTS = [f"{DEBIAN_13}-backports", DEBIAN_13]
TOOLCHAIN = """
    bash coreutils dash diffutils findutils gcc grep libc6-dev libdw1t64 libelf1t64 make mawk sed
""".split()

DISPLAY_SOURCES = ["drivers/gpu/drm/gud", "drivers/gpu/drm/vkms"]
SOURCES = [
    *DISPLAY_SOURCES,
    "drivers/gpio/gpio-sim.c",
    "drivers/gpio/gpiolib.h",
    "drivers/leds/uleds.c",
    "kernel/irq/irq_sim.c",
]
KBUILD = """\
CONFIG_DRM_GUD := m
CONFIG_DRM_VKMS := m
obj-m += drivers/gpu/drm/gud/ drivers/gpu/drm/vkms/ drivers/leds/uleds.o gpio_sim.o
gpio_sim-y := drivers/gpio/gpio-sim.o kernel/irq/irq_sim.o
"""
MAKE_OPTIONS = ["CONFIG_DRM_GUD=m", "CONFIG_DRM_VKMS=m", "CONFIG_DEBUG_INFO_BTF_MODULES="]
MAKE = ["make", f"-j{os.cpu_count()}", *MAKE_OPTIONS, "modules"]

# What the initramfs needs to mount the host's folders.
BOOT_MODULES = ["virtio_pci", "9pnet_virtio", "9p", "overlay"]


def replace_in(file: Path, old: str, new: str) -> None:
    file.write_text(file.read_text().replace(old, new))


def extract(packages: Path, sources: list[str]) -> Path:
    [tarball] = packages.glob("usr/src/linux-source-*.tar.xz")
    tree = packages / tarball.name.removesuffix(".tar.xz")
    shell("tar", "-xf", tarball, *(f"{tree.name}/{source}" for source in sources), cwd=packages)
    return tree


def build_modules(release: str, packages: Path) -> Path:
    tree = extract(packages, SOURCES)
    (tree / "Kbuild").write_text(KBUILD)
    # irq_sim is meant to be built in, and calls a function that modules cannot reach.
    replace_in(
        tree / "kernel/irq/irq_sim.c",
        "handle_simple_irq(irq_to_desc(irqnum))",
        "generic_handle_irq(irqnum)",
    )

    headers = packages / f"usr/src/linux-headers-{release}"
    replace_in(headers / "Makefile", "/usr/src", str(headers.parent))
    shell(*MAKE, "-C", headers, f"M={tree}")
    return tree


def build_display_modules_in_debian_13(release: str, packages: Path) -> Path:
    """A module needs its kernel's compiler, so this makes a root of `packages` to run that in."""
    tree = extract(packages, DISPLAY_SOURCES)
    (tree / "Kbuild").write_text("".join(f"obj-m += {folder}/\n" for folder in DISPLAY_SOURCES))

    shell("cp", "-aln", unpacked(*TOOLCHAIN, suites=[DEBIAN_13]) / "usr", packages)
    for name in ("bin", "lib", "lib64"):
        (packages / name).symlink_to(f"usr/{name}")
    (packages / "usr/bin/awk").symlink_to("mawk")
    for name in ("dev", "proc", "tmp"):
        (packages / name).mkdir()
    (packages / "dev/null").touch()

    inside = ["unshare", "--map-root-user", "--pid", "--fork", "--mount-proc", f"--root={packages}"]
    shell(*inside, *MAKE, "-C", f"/usr/src/linux-headers-{release}", f"M=/{tree.name}")
    return tree


def build(series: str, folder: Path) -> None:
    newest = series == "newest"
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        archive = Archive(Path(scratch), BACKPORTS if newest else [])
        [image] = archive.depends(IMAGES[series], "linux-image-")
        release = image.removeprefix("linux-image-")
        headers = f"linux-headers-{release}"
        source = "linux-source-" + ".".join(release.split(".")[:2])
        parts = archive.depends(image, "linux-base-", "linux-binary-", "linux-modules-")
        tools = archive.depends(headers, "linux-headers-", "linux-kbuild-")
        packages = Path(scratch) / "root"
        archive.unpack([image, *parts, headers, *tools, source], packages)

        tree = (build_display_modules_in_debian_13 if newest else build_modules)(release, packages)
        modules = packages / "usr/lib/modules" / release
        (modules / "extra").mkdir()
        for module in tree.rglob("*.ko"):
            shell("strip", "--strip-debug", "-o", modules / "extra" / module.name, module)

        kernel_image, *_ = *packages.glob("boot/vmlinuz-*"), modules / "vmlinuz"
        shutil.copy(kernel_image, folder / "vmlinuz")
        (folder / "lib/modules").mkdir(parents=True)
        modules.rename(folder / "lib/modules" / release)
    shell("depmod", "--basedir", folder, release)

    needs = shell("modprobe", "-C/dev/null", "-d", folder, "-S", release, "-aD", *BOOT_MODULES)
    files = [line.split()[1] for line in needs.splitlines() if line.startswith("insmod ")]
    (folder / "boot").mkdir()
    for order, file in enumerate(dict.fromkeys(files)):
        with (lzma.open(file) if file.endswith(".xz") else open(file, "rb")) as module:
            (folder / f"boot/{order:02}.ko").write_bytes(module.read())


def kernel(series: str) -> Path:
    """A folder with vmlinuz, lib/modules, and in boot/ the initramfs's modules, in order."""
    recipe = repr([IMAGES[series], SOURCES, KBUILD, BOOT_MODULES]).encode()
    return cached(f"linux-{series}", recipe, lambda folder: build(series, folder))


def write_initramfs(kernel_folder: Path, settings: str, archive: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch, open(archive, "wb") as output:
        shutil.copytree(kernel_folder / "boot", scratch, dirs_exist_ok=True)
        for file in (Path("/bin/busybox"), HERE / "init", HERE / "agent"):
            shutil.copy(file, scratch)
        Path(scratch, "settings").write_text(settings)
        names = "\n".join(os.listdir(scratch)).encode()
        command = ["cpio", "--quiet", "--create", "--format=newc", "--owner=0:0"]
        subprocess.run(command, cwd=scratch, input=names, stdout=output, check=True)
