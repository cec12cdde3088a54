"""The life of the Debian package under systemd, from install to purge.

The tests share one boot and run in this order. Once it is enabled, one program keeps the
framebuffer of the panel `main` mapped, and draws every picture through that mapping.
"""

import itertools
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from displays import complaints, noise, raw
from installing import ROOT, from_the_manual, make_packages
from rig import SYSTEMD, Guest, unpacked, wait_for
from service import SIZE, Instance, Unit, config, forget_all_but_the_needs_of

SEEDS = itertools.count()
GPIO_SIM = "/sys/kernel/config/gpio-sim/header"


def picture_file(guest, bits, size=SIZE):
    seed = next(SEEDS)
    picture, file = noise(size, seed), guest.share / f"{seed}.raw"
    file.write_bytes(raw(picture, bits))
    return picture, file


def run_as_written(guest, commands):
    guest.run('set -e; sudo() { "$@"; }\n' + commands)


class Kiosk(Instance):
    def start_client(self):
        self.node = self.guest.run(["realpath", self.fb]).stdout.strip()
        self.bits = int(self.guest.read(f"{self.sysfs()}/bits_per_pixel"))
        self.usb_address = self.guest.read(f"{self.sysfs()}/device/../devnum")
        self.guest.run("mkfifo /run/pictures")
        script = Path(__file__).with_name("fb_client.py")
        command = ["/usr/bin/python3", "-IS", script, self.fb, "follow", "/run/pictures"]
        self.client = self.guest.start(command)

    def sysfs(self):
        return f"/sys/class/graphics/{Path(self.node).name}"

    def draw(self):
        picture, file = picture_file(self.guest, self.bits)
        self.guest.run(f"echo {file} >/run/pictures")
        return picture

    def is_still_plugged_in(self):
        address = self.guest.read(f"{self.sysfs()}/device/../devnum")
        return address == self.usb_address and self.client.returncode is None


@pytest.fixture(scope="module")
def packages(build, tmp_path_factory):
    return make_packages(build, tmp_path_factory.getbasetemp())


@pytest.fixture(scope="module")
def guest(tmp_path_factory, packages):
    subprocess.run([ROOT / "tools/install-packages", "vm-service"], check=True)
    share = tmp_path_factory.mktemp("service")
    layers = [unpacked("fbset", "udev")]
    with Guest(share, init=SYSTEMD, layers=layers, arguments="vt.global_cursor_default=0") as guest:
        # Another display comes first and has the console, as HDMI does on a Pi.
        guest.run("modprobe vfb vfb_enable=1")
        guest.run("modprobe gpio_sim && mount -t configfs none /sys/kernel/config")
        guest.run(
            f"mkdir -p {GPIO_SIM}/bank && cd {GPIO_SIM} && "
            "echo 28 >bank/num_lines && echo header >bank/label && echo 1 >live"
        )
        guest.kernel_complaints()
        yield guest


@pytest.fixture(scope="module")
def package(guest, packages):
    [package] = packages.glob("ssdfb_*.deb")
    forget_all_but_the_needs_of(package, guest)
    run_as_written(guest, f"cd {packages.parent}\n" + from_the_manual("The packages"))
    return package


@pytest.fixture(scope="module")
def enabled(guest, package):
    run_as_written(guest, from_the_manual("Enabling a panel"))
    kiosk = Kiosk(guest, "main", config())
    run_as_written(guest, from_the_manual("Enabling a panel", block=1))
    kiosk.start_client()
    return kiosk


@pytest.fixture
def kiosk(guest, enabled):
    """Whatever a test does, the panel must take a new picture from the same client afterwards."""
    yield enabled
    enabled.shows(enabled.draw())
    assert enabled.is_still_plugged_in()
    assert complaints(guest) == []


@pytest.fixture
def start(guest, enabled):
    """Starts further panels beside the kiosk, for one test."""
    instances = []

    def start(name, text, drop_in=None, check=True):
        instances.append(instance := Instance(guest, name, text))
        if drop_in:
            instance.daemon.add_drop_in(drop_in)
        instance.daemon("start", check=check)
        return instance

    yield start
    for instance in instances:
        instance.daemon("stop")


def test_a_kernel_without_gud_leaves_no_failed_unit(guest, package):
    early, loader = Instance(guest, "early", config()), Unit(guest, "systemd-modules-load")
    guest.run("mount -t tmpfs none /usr/lib/modules/*/extra")
    try:
        loader("restart")
        early.daemon("start")
    finally:
        guest.run("umount /usr/lib/modules/*/extra")
    early.daemon("stop")
    assert "'gud'" in loader.journal() and loader["Result"] == "success"
    assert early.display["ActiveState"] == "inactive" and "drivers/gud" in early.display.journal()


def test_one_enabled_unit_gives_a_working_display_with_stable_names(guest, kiosk):
    picture, file = picture_file(guest, kiosk.bits)
    guest.run(f"cat {file} >/dev/ssdfb/main/fb")
    kiosk.shows(picture)
    assert guest.run("realpath /dev/ssdfb/main/*").stdout == "/dev/dri/card0\n/dev/fb1\n"
    assert kiosk.daemon["StatusText"] == "running"
    assert kiosk.daemon.journal("warning") + kiosk.display.journal("warning") == ""


def test_both_units_are_confined(guest, enabled):
    for unit in (enabled.daemon, enabled.display):
        report = guest.run(["systemd-analyze", "security", f"{unit.name}.service"]).stdout
        score = float(re.search(r"Overall exposure level for \S+ ([\d.]+)", report)[1])
        assert score <= 3.0
        status = guest.read(f"/proc/{unit['MainPID']}/status").decode()
        assert "Uid:\t0\t" not in status
        assert f"CapBnd:\t{0:016}" in status and "Seccomp:\t2" in status


def test_the_socket_is_open_to_the_video_group_alone(guest, enabled):
    user = "setpriv --reuid=nobody --regid=nogroup"
    assert "running" in guest.run(f"{user} --groups=video ssdfb status main").stdout
    refused = guest.run(f"{user} --clear-groups ssdfb status main", check=False)
    assert refused.returncode == 1 and "video group" in refused.stderr


def test_a_reload_applies_a_good_config_and_refuses_a_bad_one(kiosk):
    pid, picture = kiosk.daemon["MainPID"], kiosk.draw()
    kiosk.configure(config(rotate=180))
    kiosk.daemon("reload")
    kiosk.shows(picture.rotate(180))

    kiosk.configure(config(rotate=45))
    assert kiosk.daemon("reload", check=False).returncode != 0
    wait_for(lambda: "/etc/ssdfb/main.ini:7: " in kiosk.daemon.journal("warning"), "the mistake")
    kiosk.shows(kiosk.draw().rotate(180))

    kiosk.configure(config())
    kiosk.daemon("reload")
    assert kiosk.daemon["MainPID"] == pid


def test_what_is_drawn_during_a_stop_shows_when_the_boot_target_starts(guest, kiosk):
    kiosk.daemon("stop")
    picture = kiosk.draw()
    guest.run("systemctl start multi-user.target")
    kiosk.shows(picture)


@pytest.mark.parametrize("verb", ["restart", "kill --signal=KILL"])
@pytest.mark.parametrize("program", ["daemon", "display"])
def test_either_program_comes_back_without_the_other(kiosk, program, verb):
    unit, other = (kiosk.daemon, kiosk.display)[:: 1 if program == "daemon" else -1]
    pid, others_pid = unit["MainPID"], other["MainPID"]
    unit(*verb.split())
    unit.wait_for_successor_of(pid)
    assert other["MainPID"] == others_pid
    assert kiosk.status()["state"] == "running"


def test_a_stuck_bus_thread_trips_the_watchdog(guest, kiosk):
    assert kiosk.daemon["WatchdogUSec"] == "1min"
    kiosk.daemon.add_drop_in("[Service]\nWatchdogSec=10")
    kiosk.daemon("restart")
    kiosk.shows(kiosk.draw())
    pid = kiosk.daemon["MainPID"]

    # The bus thread writes the PNG, and waits for ever for a FIFO's reader.
    guest.run(f"cd {kiosk.folder} && mkfifo -m 666 trap && mv trap screen.png")
    kiosk.draw()
    wait_for(lambda: "Watchdog timeout" in kiosk.daemon.journal("err"), "the watchdog")
    guest.run(f"rm {kiosk.folder}/screen.png")
    kiosk.daemon("revert")
    kiosk.daemon.wait_for_successor_of(pid)


def test_a_bad_config_is_not_restarted(start):
    bad = start("bad", config(rotate=45), check=False)
    for unit in (bad.daemon, bad.display):
        assert unit["SubState"] == "failed"
        assert (unit["ExecMainStatus"], unit["NRestarts"]) == ("78", "0")
    wait_for(lambda: "/etc/ssdfb/bad.ini:7: " in bad.daemon.journal("err"), "the mistake")

    bad.configure(config())
    bad.daemon("start")
    assert bad.display["SubState"] == "running"
    bad.display("stop")


def test_the_video_group_can_feed_a_file_source(guest, start):
    plain = start("plain-file", from_the_manual("Devices and files"))
    picture, file = picture_file(guest, 16, (240, 320))
    user = "setpriv --reuid=nobody --regid=nogroup --groups=video"
    guest.run(f"{user} dd conv=notrunc bs=1M of={plain.folder}/frame.raw <{file}")
    plain.shows(picture)
    assert (plain.display["ActiveState"], plain.display["Result"]) == ("inactive", "success")


def test_the_confined_daemon_drives_a_real_gpio_chip(guest, start):
    text = config("type = file\npath = frame.raw").replace("port = sim", "port = gpiod")
    text = text.replace("[pins]", "[pins]\nchip = header").replace("png = screen.png", "")
    wired = start("wired", text)
    wait_for(lambda: wired.status()["updates"] > 0, "a frame on the pins")

    def level(line):
        return guest.run(f"cat /sys/bus/gpio/devices/gpiochip0/sim_gpio{line}/value").stdout

    # A line that nobody drives is pulled low; WR# and RESET# rest high.
    assert [level(line) for line in (24, 27, 2)] == ["1\n", "1\n", "0\n"]


def test_the_confined_daemon_can_write_what_udev_gives_it_in_sysfs(guest, start):
    # The guest has no PWM, so a line's pull stands in for its duty cycle.
    pull = "/sys/bus/gpio/devices/gpiochip0/sim_gpio3/pull"
    guest.run(f"chgrp gpio {pull} && chmod g=u {pull}")
    command = shlex.join(["sh", "-c", f"echo pull-up >{pull}"])
    start("dimmed", config("type = file\npath = frame.raw"), f"[Service]\nExecStartPre={command}")
    assert guest.read(pull) == b"pull-up\n"


def test_the_drm_source_works_with_its_drop_in(guest, kiosk, start):
    mirror = start("mirror", config("type = drm\npath = /dev/ssdfb/main/card"))
    wait_for(lambda: "CAP_SYS_ADMIN" in mirror.daemon.journal(), "the cure to be named")
    mirror.daemon.add_drop_in(from_the_manual("The drm source"))
    mirror.daemon("restart")
    mirror.shows(kiosk.draw())


def test_a_second_display_takes_the_console_with_its_drop_in(guest, kiosk, start):
    second = start("second", config(), from_the_manual("The console"))
    guest.run(r"printf '\033[41m\033[2J' >/dev/tty1")
    console_red = (170, 0, 0)
    second.shows(noise(SIZE, 0).point([level for level in console_red for _ in range(256)]))


def test_an_upgrade_restarts_what_runs_and_keeps_the_display(guest, package, kiosk):
    tree, newer = guest.share / "newer", guest.share / "newer.deb"
    subprocess.run(["dpkg-deb", "--raw-extract", package, tree], check=True)
    subprocess.run(["sed", "-i", "/^Version:/s/$/+1/", tree / "DEBIAN/control"], check=True)
    subprocess.run(["dpkg-deb", "--root-owner-group", "-Znone", "-b", tree, newer], check=True)

    before = {unit: unit["MainPID"] for unit in (kiosk.daemon, kiosk.display)}
    guest.run(["dpkg", "--install", newer])
    for unit, pid in before.items():
        assert unit["SubState"] == "running" and unit["MainPID"] != pid
    assert Unit(guest, "ssdfb@plain-file")["ActiveState"] == "inactive"


def test_a_purge_leaves_only_the_configs_and_a_display_that_is_in_use(guest, enabled):
    idle = Instance(guest, "idle", config())
    idle.daemon("start")
    purge = guest.run("dpkg --purge ssdfb")
    assert "ssdfb-display@main keeps running" in purge.stdout

    units = guest.run("systemctl list-units --plain --no-legend 'ssdfb*.service'").stdout
    assert [line.split()[0] for line in units.splitlines()] == ["ssdfb-display@main.service"]
    folders = "/etc/systemd/system/*.wants /usr/bin /usr/lib/systemd/system /usr/lib/udev/rules.d"
    assert guest.run(f"find {folders} /run -maxdepth 1 -name '*ssdfb*'").stdout == ""
    assert guest.read("/etc/ssdfb/main.ini").decode().strip() == config().strip()

    enabled.draw()
    assert enabled.is_still_plugged_in()
    assert complaints(guest) == []
