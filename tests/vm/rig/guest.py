"""Boots a guest and runs commands in it."""

import itertools
import os
import shlex
import subprocess
import threading
from collections.abc import Sequence
from pathlib import Path

from . import kernel as kernels
from .debian import shell
from .waiting import PATIENCE, wait_for

ROOT = Path(__file__).resolve().parents[3]

AGENT = ["/run/rig/agent"]
SYSTEMD = ["/lib/systemd/systemd", "--unit=rig.service"]

# A line for the shell, or a program and its arguments.
Command = str | Sequence[object]


class Process:
    """A command in the guest. Its output can be read while it runs."""

    def __init__(self, guest: "Guest", script: Path) -> None:
        self.guest = guest
        self.script = script

    def _text(self, suffix: str) -> str:
        file = self.script.with_suffix(suffix)
        return file.read_text(errors="replace") if file.exists() else ""

    @property
    def stdout(self) -> str:
        return self._text(".out")

    @property
    def stderr(self) -> str:
        return self._text(".err")

    @property
    def pid(self) -> int:
        """The program's own, if the command was a list; else its shell's."""
        return int(wait_for(lambda: self._text(".pid"), f"{self.script} to start"))

    @property
    def returncode(self) -> int | None:
        """None while it runs; 128 and the signal's number if it was killed."""
        return self.guest.statuses.get(self.script.name)

    def wait(self, timeout: float = PATIENCE) -> int:
        return self.guest.await_status(self.script.name, timeout)

    def stop(self, signal: str = "TERM") -> int:
        if self.returncode is None:
            self.guest.run(f"kill -{signal} {self.pid}", check=False)
        return self.wait()


class Guest:
    """A throw-away machine that sees `root` and `layers` (top first) read-only, under RAM.

    `share` is the one folder that both sides can write. It has the same path in the guest, where
    commands start in it, as root; its files cannot be mapped for writing. Elsewhere the guest may
    miss what the host changes after boot. `init` must start /run/rig/agent, as SYSTEMD does.
    `kernel` is "6.1", "6.12" or "newest". With `counted_time`, the guest's clock goes by its
    instructions while it works, at 500 million a second, so a busy host does not slow it down.
    """

    def __init__(
        self,
        share: Path,
        *,
        modules: Sequence[str] = (),
        kernel: str = os.environ.get("SSDFB_KERNEL", "6.12"),
        arguments: str = "",
        root: Path = Path("/"),
        layers: Sequence[Path] = (),
        init: Sequence[str] = AGENT,
        counted_time: bool = False,
    ) -> None:
        self.share = share.resolve()
        self.statuses: dict[str, int] = {}
        self._changed = threading.Condition()
        self._jobs = itertools.count()
        (self.share / "jobs").mkdir(parents=True)

        shell(ROOT / "tools/install-packages", "vm-pc")
        self._command = self._prepare(kernels.kernel(kernel), arguments, [*layers, root], init)
        self._command += ["-icount", "shift=1"] if counted_time else []
        self._boot()
        try:
            self.await_status("boot", 3 * PATIENCE)
            for module in modules:
                self.run(f"modprobe {module}")
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "Guest":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._qemu.kill()
        self._qemu.wait()

    def shut_down(self, verb: str) -> None:
        """By systemd's `reboot` or `poweroff`. A reboot forgets what the guest held in RAM."""
        self.start(["systemctl", verb])
        wait_for(lambda: self._off, f"the guest to {verb}")
        self._qemu.wait()
        last_words = {"reboot": "reboot: Restarting system", "poweroff": "reboot: Power down"}[verb]
        console = (self.share / "console.log").read_text(errors="replace")
        if last_words not in console:
            raise RuntimeError(f"the guest died during its {verb}:\n{console[-3000:]}")
        if verb == "reboot":
            self._boot()
            self.await_status("boot", 3 * PATIENCE)

    def start(self, command: Command) -> Process:
        if not isinstance(command, str):
            command = "exec " + shlex.join(map(str, command))
        script = self.share / f"jobs/{next(self._jobs)}"
        script.write_text(f'echo $$ >"$0.pid"\n{command}\n')
        assert self._qemu.stdin
        self._qemu.stdin.write(f"{script.name}\n")
        self._qemu.stdin.flush()
        return Process(self, script)

    def run(self, command: Command, check: bool = True, timeout: float = PATIENCE) -> Process:
        process = self.start(command)
        if process.wait(timeout) != 0 and check:
            raise RuntimeError(
                f"{command} exited with {process.returncode}:\n{process.stdout}{process.stderr}"
            )
        return process

    def read(self, path: str | Path) -> bytes:
        return self.run(["cat", path]).script.with_suffix(".out").read_bytes()

    def kernel_complaints(self) -> list[str]:
        """The kernel's warnings and worse, since boot or the last call."""
        log = self.run("dmesg --read-clear --notime --level emerg,alert,crit,err,warn")
        return log.stdout.splitlines()

    def await_status(self, job: str, timeout: float) -> int:
        with self._changed:
            self._changed.wait_for(lambda: job in self.statuses or self._off, timeout)
        if job not in self.statuses:
            fate = "the guest died" if self._off else f"{timeout:g} s passed"
            console = (self.share / "console.log").read_text(errors="replace")
            raise TimeoutError(f"{fate} during {self.share}/jobs/{job}:\n{console[-3000:]}")
        return self.statuses[job]

    def _prepare(
        self, kernel: Path, arguments: str, layers: list[Path], init: Sequence[str]
    ) -> list[str]:
        """Writes the initramfs, and returns QEMU's command."""
        lower = {f"layer{index}": layer for index, layer in enumerate(layers)}
        settings = (
            f"share={shlex.quote(str(self.share))}\n"
            f"layers='{' '.join(lower)}'\n"
            f"set -- {shlex.join(init)}\n"
        )
        kernels.write_initramfs(kernel, settings, self.share / "initramfs")

        # setpriv ends the guest with us, even if we are killed.
        # A second emulated CPU can run code that the kernel is patching, and panic on an int3.
        command = "setpriv --pdeathsig KILL qemu-system-x86_64 -accel tcg -smp 1 -m 1536".split()
        command += "-nodefaults -nic none -display none -no-reboot".split()
        command += ["-kernel", f"{kernel}/vmlinuz", "-initrd", "initramfs", "-append"]
        # With libraries at the same addresses in each process, QEMU translates them only once.
        faster = "norandmaps mitigations=off audit=0 cryptomgr.notests"
        command += [f"console=ttyS0 quiet panic=-1 no_timer_check {faster} {arguments}"]
        command += ["-chardev", "file,id=console,path=console.log,append=on"]
        command += ["-serial", "chardev:console", "-serial", "stdio"]
        folders = {**lower, "modules": kernel / "lib/modules", "share": self.share}
        for tag, folder in folders.items():
            options = f"local,mount_tag={tag},security_model=none,multidevs=remap"
            options += "" if tag == "share" else ",readonly=on"
            command += ["-virtfs", f"{options},path={str(folder).replace(',', ',,')}"]
        return command

    def _boot(self) -> None:
        self._off = False
        self.statuses.pop("boot", None)
        with open(self.share / "console.log", "a") as log:
            pipe = subprocess.PIPE
            self._qemu = subprocess.Popen(
                self._command, cwd=self.share, stdin=pipe, stdout=pipe, stderr=log, text=True
            )
        threading.Thread(target=self._collect_statuses, daemon=True).start()

    def _collect_statuses(self) -> None:
        assert self._qemu.stdout
        for line in self._qemu.stdout:
            job, status = line.split()
            with self._changed:
                self.statuses[job] = int(status)
                self._changed.notify_all()
        with self._changed:
            self._off = True
            self._changed.notify_all()
