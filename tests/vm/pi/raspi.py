"""Boots Debian's kernel on QEMU's Raspberry Pi 3 or Zero, without a network, and wires simulated
modules to its GPIO pins. `init` is the guest's side, and gpio_replay.cpp the modules' side."""

import os
import re
import shutil
import struct
import subprocess
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[2]

PACKAGES = ["busybox-static", "gpiod", "netcat-openbsd"]
TOOLS = ["usr/bin/gpioinfo", "usr/bin/gpioset", "bin/nc.openbsd"]
TRIPLETS = {"arm64": "aarch64-linux-gnu", "armel": "arm-linux-gnueabi"}

KERNEL_OPTIONS = "console=ttyAMA0 quiet panic=-1 random.trust_bootloader=on"
PI3_STORE_PS = 7600
PATIENCE = 900  # seconds for one boot
NO_REPAIR = {"service": {"repair": "no"}}  # or its writes would be counted with the frames'


@dataclass(frozen=True)
class Model:
    arch: str
    kernel: str
    modules: tuple
    device_tree: str
    qemu: tuple
    kernel_options: str = ""


PI3 = Model("arm64", "linux-image-arm64", ("watchdog/bcm2835_wdt", "spi/spi-bitbang", "spi/spi-gpio"),
            "broadcom/bcm2837-rpi-3-b", ("qemu-system-aarch64", "-M", "raspi3b"))
# Its timer is lost if the host stalls QEMU, unless instructions are the clock. QEMU has no power
# domains and no I2C clock, and this kernel has their drivers built in.
ZERO = Model("armel", "linux-image-rpi", (), "bcm2835-rpi-zero",
             ("qemu-system-arm", "-M", "raspi0", "-icount", "shift=1,sleep=off"),
             "initcall_blacklist=bcm2835_power_driver_init,bcm2835_i2c_driver_init")


def build_folder(arch=None):
    """The native build, or that of `tools/maintainer/cross-build ARCH`."""
    name = f"build-{arch}" if arch else "build"
    return Path(os.environ.get("SSDFB_" + name.upper().replace("-", "_"), SOURCE / name)).resolve()


def daemon(arch):
    return build_folder(arch) / "daemon/ssdfbd/ssdfbd"


def replay_program():
    return build_folder() / "tests/vm/pi/gpio-replay"


def lacking(arch):
    """Why the daemon for `arch` cannot be tried, if it cannot."""
    if not daemon(arch).exists():
        return f"there is no {daemon(arch)}; tools/maintainer/cross-build {arch} makes it"
    if not replay_program().exists():
        return f"there is no {replay_program()}; tools/build makes it"
    if not all(map(shutil.which, ["qemu-system-aarch64", "dtc", "cpio", "readelf"])):
        return "tools are missing; run tools/install-packages vm-pi"
    return None


def output_of(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout


def ssd1289(pins, **bus):
    return {"panel": {"chip": "ssd1289"}, "bus": bus, "pins": pins}


def ssd1963(width, height, pins, **bus):
    timing = {
        "crystal": "10 MHz",
        "pixel_clock": f"{(width + 256) * (height + 45) * 60} Hz",
        "hfront_porch": 210,
        "hsync_len": 20,
        "hback_porch": 26,
        "vfront_porch": 22,
        "vsync_len": 10,
        "vback_porch": 13,
    }
    panel = {"chip": "ssd1963", "width": width, "height": height}
    return {"panel": panel, "timing": timing, "bus": bus, "pins": pins}


def numbered(text):
    """The simulator has no line names. This is the one of the device tree's that tests use."""
    return text.replace("SPI_CE0_N", "8")


def size_of(config):
    return config["panel"].get("width", 240), config["panel"].get("height", 320)


@dataclass
class Look:
    """A module and the GPIO block at one moment. The counts start when the module was wired."""

    png: Path
    stores: int
    writes: int
    touched: set  # the pins whose level, function or pull a store has set
    outputs: set
    high: set
    pulled_up: set
    broken: dict  # the datasheet's rules, each with its first breach

    def rgb565(self):
        pixels = Image.open(self.png).getdata()
        words = [r >> 3 << 11 | g >> 2 << 5 | b >> 3 for r, g, b in pixels]
        return struct.pack(f"<{len(words)}H", *words)


class Raspi:
    """Add scenes, boot once, and then ask what happened."""

    def __init__(self, folder, arches, model=PI3):
        self.model = model
        self.folder = folder
        self.root = folder / "root"
        self.console = ""
        self.finished = False
        unpack = [SOURCE / "tools/maintainer/cross-unpack", model.arch, "bookworm"]
        self.debian = Path(output_of(*unpack, model.kernel, *PACKAGES, text=True).strip())

        for name in ("bin", "dev", "modules", "proc", "sys", "tmp", "usr/lib", "work"):
            (self.root / name).mkdir(parents=True)
        (self.root / "lib").symlink_to("usr/lib")
        shutil.copy(HERE / "init", self.root)
        shutil.copy(self.debian / "bin/busybox", self.root / "bin")
        for module in model.modules:
            [file] = self.debian.glob(f"lib/modules/*/kernel/drivers/{module}.ko")
            shutil.copy(file, self.root / "modules")
        for tool in TOOLS:
            self._install(self.debian / tool, "usr/bin", self.debian, model.arch)
        for arch in arches:
            self.install(daemon(arch), arch)

    def install(self, program, arch):
        """Puts one of our programs into the guest's /programs/ARCH."""
        self._install(program, f"programs/{arch}", build_folder(arch) / "sysroot", arch)

    def _install(self, file, place, sysroot, arch):
        """Copies a program or library into the guest, with all that it loads."""
        target = self.root / place / file.name
        if target.exists():
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, target)

        headers = output_of("readelf", "-Wld", file, text=True, env=os.environ | {"LC_ALL": "C"})
        for loader in re.findall(r"interpreter: /(.*)\]", headers):
            self._install(sysroot / loader, Path(loader).parent, sysroot, arch)
        for library in re.findall(r"Shared library: \[(.*)\]", headers):
            libraries = Path("usr/lib", TRIPLETS[arch])
            self._install(sysroot / libraries / library, libraries, sysroot, arch)

    def add_scene(self, name, config, frames):
        lines = []
        for section, keys in ({"source": {"type": "file", "path": f"{name}.raw"}} | config).items():
            lines += [f"[{section}]", *(f"{key} = {value}" for key, value in keys.items())]
        text = "\n".join(lines) + "\n"
        (self.root / f"work/{name}.ini").write_text(text)
        (self.folder / f"{name}.ini").write_text(numbered(text))
        for number, frame in enumerate(frames, 1):
            (self.root / f"work/{name}.{number}.raw").write_bytes(frame)

    def _write_device_tree(self):
        [stock] = self.debian.glob(f"usr/lib/linux-image-*/{self.model.device_tree}.dtb")
        source = output_of("dtc", "-q", "-Idtb", "-Odts", stock)
        source = source.replace(b"gpio@7e200000 {", b"header: gpio@7e200000 {")
        source += (HERE / "board.dts").read_bytes()
        output_of("dtc", "-q", "-Odtb", "-o", self.folder / "board.dtb", input=source)

    def _write_initramfs(self):
        names = b"\n".join(bytes(path.relative_to(self.root)) for path in self.root.rglob("*"))
        create = ["cpio", "--quiet", "--create", "--format=newc", "--owner=0:0"]
        (self.folder / "initramfs").write_bytes(output_of(*create, input=names, cwd=self.root))

    def boot(self, script, kernel_options="", qemu_options=()):
        """Runs a shell script in the guest, and returns when the guest has ended."""
        (self.root / "work/script").write_text(script)
        self._write_device_tree()
        self._write_initramfs()

        [kernel] = self.debian.glob("boot/vmlinuz-*")
        command = ["timeout", str(PATIENCE), *self.model.qemu, *qemu_options]
        command += ["-nic", "none", "-display", "none", "-monitor", "none", "-no-reboot"]
        command += ["-kernel", kernel, "-dtb", "board.dtb", "-initrd", "initramfs"]
        command += ["-append", f"{KERNEL_OPTIONS} {self.model.kernel_options} {kernel_options}"]
        command += ["-serial", "file:console", "-trace", "memory_region_ops_write"]
        command += ["-D", "/dev/stdout"]
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE}
        with subprocess.Popen(command, cwd=self.folder, **pipes) as qemu:
            replay = subprocess.run([replay_program()], cwd=self.folder, stdin=qemu.stdout)
            if replay.returncode != 0:
                qemu.terminate()

        self.console = (self.folder / "console").read_text(errors="replace")
        self.finished = replay.returncode == 0 and "the script has ended" in self.console

    def log(self, name):
        """What the guest wrote to NAME.log."""
        return self.console.split(f"==> ./{name}.log <==\n")[1].split("\n==> ")[0]

    def look(self, name):
        facts = {"broken": {}}
        for line in (self.folder / f"{name}.txt").read_text().splitlines():
            key, value, *detail = line.split(" ", 2)
            if key == "broken":
                facts[key][value] = detail[0]
            elif key in ("stores", "writes"):
                facts[key] = int(value)
            else:
                facts[key] = {pin for pin in range(64) if int(value) >> pin & 1}
        return Look(self.folder / f"{name}.png", **facts)
