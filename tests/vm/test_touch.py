"""The touch screen on a real kernel, as libinput, Qt, SDL and tslib see it."""

import re
from pathlib import Path

import pytest
from displays import MODULES, Panel, context_switches
from PIL import Image
from rig import SYSTEMD, Guest, unpacked, wait_for

PACKAGES = ["libinput-tools", "libsdl2-2.0-0", "libts-bin", "python3-evdev", "python3-pyqt5", "udev"]
SYSTEMD_FILES = Path(__file__).parents[2] / "systemd"
CLIENTS = ["/usr/bin/python3", Path(__file__).with_name("touch_clients.py")]


@pytest.fixture(scope="module")
def guest(tmp_path_factory):
    share = tmp_path_factory.mktemp("touch")
    options = {"arguments": "fbcon=map:9", "layers": [unpacked(*PACKAGES)]}
    with Guest(share, modules=[*MODULES, "evdev", "uinput"], init=SYSTEMD, **options) as guest:
        yield guest


class TouchPanel(Panel):
    """Its screen is 160x96, and its source 96x160."""

    def __init__(self, guest, build, name, touch):
        super().__init__(guest, build, name, rotate=90)
        with self.config.open("a") as config:
            config.write(f"[touch]\n{touch}\n")

    def start(self):
        self.start_daemon()
        wait_for(self.node, "the input device")
        self.guest.run("udevadm settle")
        return self

    def node(self):
        devices = self.guest.read("/proc/bus/input/devices").decode()
        found = re.search(rf'"ssdfb {self.name} touchscreen".*?(event\d+)', devices, re.DOTALL)
        return found and f"/dev/input/{found[1]}"

    def calibrate(self):
        command = self.guest.start([self.build / "tools/ssdfb/ssdfb", "calibrate", self.name])
        for number in range(1, 6):
            line = rf"Cross {number} of 5, at (\d+) (\d+)\n"
            self.press(*wait_for(lambda: re.search(line, command.stdout), line).groups())
        assert command.wait() == 0, command.stderr

    def press(self, *place):
        self.guest.run([self.build / "tools/ssdfb/ssdfb", "press", self.name, *place])


class Libinput:
    def __init__(self, panel):
        command = ["stdbuf", "-oL", "libinput", "debug-events", "--device", panel.node()]
        self.process = panel.guest.start(command)
        wait_for(lambda: "cap:t" in self.process.stdout, "libinput to find a touch screen")

    def events(self):
        """Each as its kind, its slot, and its pixel of the source."""
        pattern = r"TOUCH_(DOWN|MOTION|UP)\s+\S+\s+(\d+) \(\d+\)(?: +([\d.]+)/ *([\d.]+))?"
        return [(kind, int(slot), x and (round(float(x) * 0.96), round(float(y) * 1.6)))
                for kind, slot, x, y in re.findall(pattern, self.process.stdout)]

    def await_events(self, kind, count):
        wait_for(lambda: [event[0] for event in self.events()].count(kind) >= count, kind)
        return self.events()


def about(*pixel):
    return pytest.approx(pixel, abs=2)


@pytest.fixture(scope="module")
def resistive(guest, build):
    panel = TouchPanel(guest, build, "resistive", "controller = xpt2046\n[sim]\ntouch_axes = swap-xy")
    panel.start_display()
    return panel.start()


@pytest.fixture(scope="module")
def libinput(resistive):
    return Libinput(resistive)


def test_programs_see_none_of_a_calibration_and_then_down_motion_and_up(resistive, libinput):
    resistive.calibrate()
    resistive.press(20, 10, "--to", 140, 80)
    down, *motion, up = libinput.await_events("UP", 1)
    assert down == ("DOWN", 0, about(85, 20))
    assert len(motion) > 2 and {event[0] for event in motion} == {"MOTION"}
    assert motion[-1][2] == about(15, 140)
    assert up[0] == "UP"


def test_a_press_clicks_a_button_of_qt(guest, resistive):
    qt = guest.start([*CLIENTS, "qt"])

    def button():
        with Image.open(resistive.png) as screen:
            box = screen.getchannel("G").getbbox()
            return box and box[2] - box[0] == 20 and (box[0] + 10, box[1] + 10)

    x, y = wait_for(button, "the button", timeout=180)
    resistive.press(x - 20, y)
    resistive.press(x, y)
    wait_for(lambda: qt.stdout, "the click")
    qt.stop()
    assert qt.stdout == "clicked\n"


def test_sdl_and_tslib_need_no_set_up(guest, resistive):
    sdl = guest.start([*CLIENTS, "sdl"])
    tslib = guest.start(["stdbuf", "-oL", "ts_print"])
    wait_for(lambda: sdl.stdout, "SDL to start")
    resistive.press(20, 10, "--to", 140, 80)
    wait_for(lambda: "up" in sdl.stdout and re.search(r" 0\n", tslib.stdout), "the finger to lift")
    for client in (sdl, tslib):
        client.stop("KILL")

    events = [line.split() for line in sdl.stdout.splitlines()[1:]]
    assert {event[0] for event in events} == {"down", "motion", "up"}
    assert (float(events[-1][1]) * 95, float(events[-1][2]) * 159) == about(15, 140)
    assert tuple(map(int, tslib.stdout.split()[1:3])) == about(85, 20)


def test_with_penirq_an_untouched_panel_wakes_nothing(guest, resistive):
    def rests():
        before = context_switches(guest, resistive.daemon)
        guest.run("sleep 2")
        return context_switches(guest, resistive.daemon) == before

    wait_for(rests, "two seconds without a context switch")


def test_a_kernels_device_is_passed_on_turned_and_no_finger_stays_down(guest, build):
    panel = TouchPanel(guest, build, "capacitive", "controller = evdev\ndevice = goodix").start()
    assert "no touch device has" in panel.daemon.stderr
    guest.run("mkfifo /tmp/fingers")
    device = guest.start("exec {} {} capacitive <>/tmp/fingers".format(*CLIENTS))
    wait_for(lambda: "works now" in panel.daemon.stderr, "the device to be found")
    libinput = Libinput(panel)

    def fingers(*lines):
        guest.run("printf '%s\\n' " + " ".join(f"'{line}'" for line in lines) + " >/tmp/fingers")

    fingers("0 125 50", "3 875 420", "3 500 250", "0")
    assert libinput.await_events("UP", 1) == [
        ("DOWN", 0, about(86, 20)),
        ("DOWN", 1, about(15, 140)),
        ("MOTION", 1, about(48, 80)),
        ("UP", 0, ""),
    ]

    guest.run(f"kill -HUP {panel.daemon.pid}")
    libinput.await_events("UP", 2)
    fingers("3 400 250", "3", "1 10 10")
    assert libinput.await_events("DOWN", 3)[-2:] == [("UP", 1, ""), ("DOWN", 0, about(94, 1))]
    device.stop()
    libinput.await_events("UP", 3)
    assert panel.daemon.stop() == 0


def test_without_uinput_there_is_one_line_and_a_picture(guest, build):
    guest.run("mv /dev/uinput /dev/uinput.hidden")
    panel = TouchPanel(guest, build, "lonely", "controller = xpt2046")
    panel.start_display()
    panel.start_daemon()
    panel.shows(panel.write(1))
    assert panel.daemon.stderr.count("modprobe uinput") == 1

    guest.run(f"mv /dev/uinput.hidden /dev/uinput; kill -HUP {panel.daemon.pid}")
    wait_for(panel.node, "the input device")


def test_the_unit_may_use_uinput_and_keeps_the_calibration(guest, build):
    panel = TouchPanel(guest, build, "unit", "controller = xpt2046")
    guest.run(
        f"set -e; mkdir -p /etc/ssdfb /etc/udev/rules.d; cd {SYSTEMD_FILES}\n"
        f"grep -v ^png {panel.config} >/etc/ssdfb/unit.ini\n"
        f"cp {build}/daemon/ssdfbd/ssdfbd /usr/bin/\n"
        "sed s,@bindir@,/usr/bin, ssdfb@.service.in >/etc/systemd/system/ssdfb@.service\n"
        "systemd-sysusers $PWD/sysusers.conf; cp 60-ssdfb.rules /etc/udev/rules.d/\n"
        "udevadm control --reload; udevadm trigger -s misc -y uinput; systemctl start ssdfb@unit"
    )
    wait_for(panel.node, "the input device")
    panel.calibrate()
    guest.run("systemctl restart ssdfb@unit; test -f /var/lib/ssdfb/unit.sim-calibration")
    assert panel.status()["touch"]["calibrated"]
    guest.run("systemctl stop ssdfb@unit")


def test_on_real_gpio_lines_a_busy_or_silent_controller_does_not_stop_the_panel(guest, build):
    guest.run(
        "set -e; modprobe gpio_sim; mount -t configfs none /sys/kernel/config\n"
        "cd /sys/kernel/config/gpio-sim; mkdir -p header/bank/line1/hog; cd header\n"
        "echo 28 >bank/num_lines; echo serial >bank/line1/hog/name; echo 1 >live"
    )
    panel = TouchPanel(guest, build, "wired", "controller = xpt2046")
    wires = "touch_clk = 8\ntouch_din = 9\ntouch_cs = 4\ntouch_dout = 5\ntouch_irq = 1\n"
    text = panel.config.read_text().replace("port = sim", "").replace("dc =", wires + "dc =")
    panel.config.write_text(text)
    panel.start()
    wait_for(lambda: "GPIO 1 is held by" in panel.daemon.stderr, "the busy line")
    wait_for(lambda: panel.status()["state"] == "running", "the panel")

    panel.config.write_text(text.replace("touch_irq = 1", "touch_irq = 6"))
    guest.run(f"kill -HUP {panel.daemon.pid}")
    wait_for(lambda: "does not answer" in panel.daemon.stderr, "the silent controller")
    assert panel.status()["state"] == "running"
    assert "ssdfb" in guest.read("/proc/interrupts").decode()
    assert panel.daemon.stop() == 0
