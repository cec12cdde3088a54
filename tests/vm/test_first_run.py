"""The README's install, on a host with no other display: the package, setup, and a console.

The tests share one boot and run in this order.
"""

import re
import shlex
import subprocess

import pytest
from installing import ROOT, make_packages
from PIL import Image
from rig import SYSTEMD, Guest, unpacked, wait_for
from service import Instance, forget_all_but_the_needs_of

SIMULATED = "--simulate screen.png"
CONSOLE_BLUE = Image.new("RGB", (240, 320), (0, 0, 170))


@pytest.fixture(scope="module")
def guest(build, tmp_path_factory):
    subprocess.run([ROOT / "tools/install-packages", "vm-service"], check=True)
    packages = make_packages(build, tmp_path_factory.getbasetemp())
    share, layers = tmp_path_factory.mktemp("first-run"), [unpacked("fbset", "udev")]
    with Guest(share, init=SYSTEMD, layers=layers, arguments="vt.global_cursor_default=0") as guest:
        [package] = packages.glob("ssdfb_*.deb")
        forget_all_but_the_needs_of(package, guest)
        [install] = re.findall(r"^sudo (apt install .*)", (ROOT / "README.md").read_text(), re.M)
        guest.run(f"cd {packages.parent} && {install}")
        yield guest


class MadeBySetup(Instance):
    def __init__(self, guest):
        super().__init__(guest, "main", None)

    def configure(self, text):
        """Setup has written the config."""


def on_a_terminal(guest, command, answers):
    """The answers are typed ahead, and Ctrl-D after them."""
    typed = shlex.quote("".join(f"{answer}\n" for answer in answers) + "\x04")
    return guest.start(f"cd /run; printf %s {typed} | script -qfec '{command}' /dev/null")


def test_setup_ends_with_the_console_on_the_screen_and_touch_calibrated(guest):
    # Module, touch, owner, test; arrow, mirrored, colour; enable, calibrate.
    answers = ["SainSmart 3.2", "y", "console", "y", "up", "n", "red", "y", "y"]
    dialogue = on_a_terminal(guest, f"ssdfb setup {SIMULATED}", answers)

    def cross(number):
        assert dialogue.returncode is None, dialogue.stdout
        return re.search(rf"Cross {number} of 5, at (\d+) (\d+)\s", dialogue.stdout)

    for number in range(1, 6):
        guest.run(["ssdfb", "press", *wait_for(lambda: cross(number), "a cross").groups()])
    assert dialogue.wait() == 0, dialogue.stdout
    assert "The screen is /dev/ssdfb/main/fb." in dialogue.stdout

    panel = MadeBySetup(guest)
    assert panel.daemon["UnitFileState"] == "enabled"
    guest.run(r"printf '\033[44m\033[2J' >/dev/tty1")
    panel.shows(CONSOLE_BLUE)
    report = guest.run("ssdfb report").stdout
    assert re.search(r"^state +running$", report, re.M) and re.search(r"^touch +calib", report, re.M)


def test_a_second_run_that_is_cancelled_leaves_the_service_running(guest):
    panel, config = MadeBySetup(guest), guest.read("/etc/ssdfb/main.ini")
    pid = panel.daemon["MainPID"]
    dialogue = on_a_terminal(guest, f"ssdfb setup {SIMULATED}", ["y", "hy32d", "n", "program", "y"])
    assert dialogue.wait() == 130 and "arrow" in dialogue.stdout, dialogue.stdout
    assert guest.read("/etc/ssdfb/main.ini") == config
    assert panel.daemon["SubState"] == "running" and panel.daemon["MainPID"] != pid


def test_a_pin_that_a_driver_holds_is_named_before_any_pin_moves(guest):
    guest.run(
        "set -e; modprobe gpio_sim; mount -t configfs none /sys/kernel/config\n"
        "cd /sys/kernel/config/gpio-sim; mkdir -p header/bank/line8/hog; cd header\n"
        "echo 28 >bank/num_lines; echo spi0 CS0 >bank/line8/hog/name; echo 1 >live"
    )
    refused = guest.run("ssdfb setup wired --preset hy32d --yes", check=False)
    assert refused.returncode == 1 and "GPIO 8 is in use by SPI" in refused.stdout
    assert guest.run("ls /etc/ssdfb").stdout == "main.ini\n"
