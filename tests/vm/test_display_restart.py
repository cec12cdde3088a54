"""How ssdfb-display starts, fails to start, and resumes its device from systemd's store."""

import shlex

import pytest
from displays import MODULES, Panel, complaints
from rig import SYSTEMD, Guest, unpacked, wait_for

UNIT = """\
[Unit]
StartLimitIntervalSec=0

[Service]
Type=notify
ExecStart={command}
Restart=on-failure
RestartSec=0
FileDescriptorStoreMax=3
CapabilityBoundingSet=
"""


def unit_property(guest, name):
    return guest.run(f"systemctl show -P {name} display").stdout.strip()


def provoke_restart(guest, command):
    before = unit_property(guest, "MainPID")
    guest.run(command)
    wait_for(lambda: unit_property(guest, "MainPID") not in (before, "0"), "a successor")
    wait_for(lambda: unit_property(guest, "SubState") == "running", "it to be ready")


@pytest.fixture(scope="module")
def guest(tmp_path_factory, kernel):
    share = tmp_path_factory.mktemp("restart")
    # Without udev nothing loads a module unasked.
    options = {"arguments": "vt.global_cursor_default=0 systemd.mask=systemd-udevd.service"}
    options |= {"kernel": kernel, "counted_time": True}
    with Guest(share, init=SYSTEMD, layers=[unpacked("systemd")], **options) as guest:
        yield guest


@pytest.fixture
def modules(guest):
    guest.run(["modprobe", "-a", *MODULES])
    guest.kernel_complaints()


@pytest.fixture(scope="module")
def service(guest, build):
    panel = Panel(guest, build, "kiosk")
    unit = guest.share / "display.service"
    unit.write_text(UNIT.format(command=shlex.join(map(str, panel.display_command))))
    guest.run(f"cp {unit} /run/systemd/system && systemctl daemon-reload")
    panel.start_daemon()
    return panel


@pytest.fixture
def panel(guest, modules, service):
    guest.run("systemctl start display")
    service.take_nodes(unit_property(guest, "StatusText"))
    device = guest.read(f"{service.sysfs}/device/../devnum")
    yield service
    assert guest.read(f"{service.sysfs}/device/../devnum") == device, "it was plugged in anew"


def refusal(guest, command):
    process = guest.run(command, check=False)
    assert len(process.stderr.splitlines()) == 1
    return process.returncode, process.stderr


def test_each_missing_module_is_named(guest, build):
    command = Panel(guest, build, "early").display_command
    for module in ("gud", "vhci-hcd"):
        guest.run(["modprobe", "--remove", module], check=False)
        status, line = refusal(guest, command)
        assert status == 1 and f"the {module} module is not loaded; run `sudo modprobe" in line
        guest.run(["modprobe", module])


def test_a_missing_permission_is_named(guest, build, modules):
    panel = Panel(guest, build, "user")
    guest.run(["cp", *panel.display_command, "/dev/shm"])
    status, line = refusal(
        guest,
        "cd /dev/shm; XDG_RUNTIME_DIR=$PWD setpriv --reuid=nobody ./ssdfb-display user.ini",
    )
    assert status == 1 and "run ssdfb-display as root" in line


def test_a_bad_config_exits_with_78(guest, build):
    panel = Panel(guest, build, "bad", rotate=45)
    status, line = refusal(guest, panel.display_command)
    assert status == 78 and line.startswith(f"{panel.config}:7: ")


def test_another_source_leaves_nothing_to_do(guest, build):
    panel = Panel(guest, build, "mirror")
    panel.config.write_text(panel.config.read_text().replace("display\n", "file\npath = frame\n"))
    assert "nothing to do" in guest.run(panel.display_command).stderr


def test_the_device_outlasts_kills_during_an_animation(guest, panel):
    client = guest.start(panel.client("animate", panel.picture(1)[1]))
    wait_for(lambda: panel.png.exists() and panel.status()["updates"] > 3, "the animation")
    for _ in range(5):
        provoke_restart(guest, "systemctl kill --signal=KILL display")
    assert client.stop() == 128 + 15
    panel.shows(panel.write(3))
    assert complaints(guest) == []


def test_picture_and_brightness_outlast_a_restart_with_a_bad_config(guest, panel):
    picture = panel.write(4)
    guest.run("echo 60 | tee /sys/class/backlight/*/brightness")
    wait_for(lambda: panel.status()["brightness"] == 60, "a brightness of 60")
    panel.daemon.stop()
    panel.png.unlink()

    good = panel.config.read_text()
    panel.config.write_text("nonsense\n")
    guest.run("systemctl restart display")
    panel.config.write_text(good)

    panel.start_daemon()
    panel.shows(picture)
    assert panel.status()["brightness"] == 60
    assert complaints(guest) == []


def test_a_transfer_that_the_kernel_gave_up_on_does_no_harm(guest, panel):
    guest.run("systemctl kill --signal=STOP display")
    panel.write(5)
    guest.run("sleep 7")  # a control transfer is unlinked after 5 s
    guest.run("systemctl kill --signal=CONT display")
    wait_for(lambda: any("flush" in line for line in complaints(guest)), "the kernel's timeout")
    panel.shows(panel.write(6))


def test_a_device_that_was_detached_is_made_anew(guest, modules, service):
    guest.run("systemctl start display")
    provoke_restart(guest, "echo 0 > /sys/devices/platform/vhci_hcd.0/detach")
    service.take_nodes(unit_property(guest, "StatusText"))
    service.shows(service.write(7))
