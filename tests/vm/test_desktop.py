"""Each value of `owner`, and the recipes of docs/desktop.md, with Debian 13's programs.

The tests share one boot and run in this order. At first the panel is the only display. Later vkms
stands in for a Pi's HDMI.
"""

import contextlib
import itertools
import json
import re
import struct
from pathlib import Path

import pytest
from displays import complaints, noise
from installing import from_the_manual, installed_layer
from PIL import Image
from rig import DEBIAN_13, SYSTEMD, Guest, unpacked, wait_for
from service import SIZE, Instance, Unit, config, write

PACKAGES = """
    cage dbus labwc libpam-systemd sway swaybg swayimg systemd udev wlr-randr x11-xserver-utils
    xserver-xorg-core
""".split()

# A login on seat0, as a display manager makes it. Its devices come from logind.
SESSION = """\
[Service]
User=pi
PAMName=session
TTYPath=/dev/tty7
StandardInput=tty
StandardOutput=journal
RuntimeDirectory=desktop
Environment=XDG_SEAT=seat0 XDG_VTNR=7 WLR_LIBINPUT_NO_DEVICES=1
ExecStartPre=+/run/rig/bin/chvt 7
ExecStart=env XDG_RUNTIME_DIR=/run/desktop sh /run/desktop.sh
ExecStopPost=+/run/rig/bin/chvt 1
"""
# Xcursor's header, table of contents and image header, and one transparent pixel.
XCURSOR_IMAGE = 0xFFFD0002
NO_POINTER = b"Xcur" + struct.pack(
    "<16I", 16, 0x10000, 1, XCURSOR_IMAGE, 24, 28, 36, XCURSOR_IMAGE, 24, 1, 1, 1, 0, 0, 0, 0
)
FILES = {
    "usr/share/icons/default/cursors/default": NO_POINTER,
    # Or each program would read all of the host's fonts.
    "etc/fonts/fonts.conf": "<fontconfig><cachedir>/tmp</cachedir></fontconfig>",
    "etc/pam.d/session": "account required pam_permit.so\nauth required pam_permit.so\n"
    "session required pam_systemd.so\n",
    "usr/local/lib/sysusers.d/pi.conf": "u pi 2000\n",
    "usr/local/lib/systemd/system/desktop.service": SESSION,
    # Masked, since they would only take time.
    "usr/local/lib/systemd/system/user@.service": "",
    "usr/local/lib/systemd/system/systemd-backlight@.service": "",
    "usr/local/lib/systemd/system/modprobe@.service": "",
}

CONSOLE_RED = (170, 0, 0)
SEEDS = itertools.count()


def recipe(heading):
    return from_the_manual(heading, page="desktop.md")


@pytest.fixture(scope="module")
def guest(tmp_path_factory, build):
    folder = tmp_path_factory.mktemp("desktop")
    layers = [
        installed_layer(build, folder / "layer", FILES),
        unpacked(*PACKAGES, suites=[DEBIAN_13]),
    ]
    arguments = "vt.global_cursor_default=0"
    options = {"init": SYSTEMD, "kernel": "newest", "counted_time": True}
    with Guest(folder / "share", layers=layers, arguments=arguments, **options) as guest:
        guest.run("modprobe -a gud vhci-hcd uinput evdev && systemctl start dbus systemd-logind")
        guest.kernel_complaints()
        yield guest


@pytest.fixture(autouse=True)
def clean_kernel_log(guest):
    yield
    assert complaints(guest) == []


@pytest.fixture(scope="module")
def vkms(guest):
    guest.run("modprobe vkms && udevadm settle")
    guest.kernel_complaints()  # its own


@pytest.fixture
def plug_in(guest):
    """Starts the panel, with all 24 bits of colour, for one test."""
    panel = Instance(guest, "main", tolerance=0)

    def plug_in(owner=None):
        text = config("type = display" + (f"\nowner = {owner}" if owner else ""), depth=24)
        panel.configure(text.replace("[timing]", "width_mm = 108\nheight_mm = 65\n[timing]"))
        panel.daemon("start")
        guest.run("udevadm settle")
        return panel

    yield plug_in
    guest.run(
        "systemctl stop ssdfb@main ssdfb-display@main; rm -f /run/ssdfb/main/*.png\n"
        "while [ -e /dev/ssdfb/main ]; do sleep 0.1; done; udevadm settle"
    )


@pytest.fixture
def picture(guest):
    """A new one, which every user can read at /run/picture.png."""
    picture = noise(SIZE, next(SEEDS))
    picture.save(guest.share / "picture.png")
    guest.run("install -m 644 picture.png /run")
    return picture


@contextlib.contextmanager
def running(unit):
    unit("start")
    try:
        yield
    finally:
        unit("stop")
        print(unit.guest.run("journalctl --output=short-monotonic --lines=60").stdout)


def desktop(guest, script):
    write(guest, "/run/desktop.sh", script)
    return running(Unit(guest, "desktop"))


def labwc(guest):
    folder = "/run/labwc"
    write(guest, f"{folder}/environment", recipe("labwc"))
    return desktop(guest, f"exec labwc -C {folder} -s 'swaybg -m center -i /run/picture.png'")


def kiosk(guest):
    viewer = "swayimg --scale=real --config=info.show=no /run/picture.png"
    unit = recipe("A kiosk with cage").replace("PROGRAM", viewer)
    write(guest, "/etc/systemd/system/kiosk.service", unit)
    return running(Unit(guest, "kiosk"))


def outputs(guest):
    """The desktop's, by connector, less its number."""
    command = "WAYLAND_DISPLAY=$(echo /run/desktop/wayland-?) wlr-randr --json"
    listing = wait_for(lambda: guest.run(command, check=False).stdout, "the desktop")
    return {output["name"].split("-")[0]: output for output in json.loads(listing)}


@contextlib.contextmanager
def touch_screen(guest):
    """An input device with the name of the panel's. Yields its event node."""
    script = Path(__file__).with_name("fb_client.py").read_text()
    write(guest, "/run/client.py", script)
    device = guest.start("exec python3 -IS /run/client.py /dev/uinput touch_screen main")
    try:
        pattern = r"(?s)ssdfb main touchscreen.*?(event\d+)"
        found = wait_for(
            lambda: re.search(pattern, guest.read("/proc/bus/input/devices").decode()), "its node"
        )
        guest.run("udevadm settle")
        yield f"/dev/input/{found[1]}"
    finally:
        device.stop()


def paint_the_console(guest):
    guest.run(r"printf '\033[41m\033[2J' >/dev/tty1")
    return Image.new("RGB", SIZE, CONSOLE_RED)


def test_labwc_takes_a_lone_panel_and_knows_what_it_is(guest, plug_in, picture):
    panel = plug_in()
    panel.shows(paint_the_console(guest))
    with labwc(guest):
        panel.shows(picture)
        output = outputs(guest)["USB"]
    names = [output[key] for key in ("make", "model", "serial")]
    assert names == ["The Linux Foundation", "SSD1963", "main"]
    assert output["physical_size"] == {"width": 110, "height": 70}


def test_cage_takes_a_lone_panel_which_the_console_leaves_alone(guest, plug_in, picture):
    panel = plug_in("program")
    drawn = panel.write(next(SEEDS))
    panel.shows(drawn)
    paint_the_console(guest)
    assert guest.read(panel.fb) == drawn.tobytes("raw", "BGRX")
    with kiosk(guest):
        panel.shows(picture)


def test_desktop_only_makes_it_the_only_screen(guest, vkms, plug_in, picture):
    panel = plug_in("desktop-only")
    with labwc(guest):
        panel.shows(picture)
        assert outputs(guest).keys() == {"USB"}


def test_sway(guest, vkms, plug_in, picture):
    panel = plug_in("desktop-only")
    write(guest, "/etc/sway/config", "xwayland disable\noutput * bg /run/picture.png center")
    with desktop(guest, recipe("sway")):
        panel.shows(picture)
        assert outputs(guest).keys() == {"USB"}


def test_console_brings_the_console_and_keeps_the_desktop_off(guest, vkms, plug_in, picture):
    panel = plug_in("console")
    panel.shows(paint_the_console(guest))
    assert "seat-ssdfb" in guest.run(f"udevadm info {panel.card}").stdout
    with labwc(guest):
        assert outputs(guest).keys() == {"Virtual"}


def test_program_lets_a_kiosk_run_beside_the_desktop(guest, vkms, plug_in, picture):
    panel = plug_in("program")
    with labwc(guest):
        assert outputs(guest).keys() == {"Virtual"}
        with kiosk(guest):
            panel.shows(picture)
    # A display manager would start a second desktop on a second seat.
    assert guest.run("loginctl list-seats --no-legend").stdout.split() == ["seat0"]


def test_x_prefers_the_recipe_to_another_device_section(guest, vkms, plug_in):
    panel = plug_in()
    rival = 'Section "Device"\nIdentifier "kms"\nDriver "modesetting"\nEndSection'
    write(guest, "/etc/X11/xorg.conf.d/20-rival.conf", rival)
    write(guest, "/etc/X11/xorg.conf.d/90-ssdfb.conf", recipe("X"))
    server = guest.start("exec Xorg -noreset -nocursor -nolisten tcp -extension GLX vt2")
    try:
        paint = "xsetroot -display :0 -solid '#ff8001'"
        wait_for(lambda: guest.run(paint, check=False).returncode == 0, "the X server")
        panel.shows(Image.new("RGB", SIZE, "#ff8001"))
        guest.run("xset -display :0 dpms force off")
        panel.shows(Image.new("RGB", SIZE))
    finally:
        server.stop()


def test_desktop_leaves_both_cards_and_the_touch_screen_on_seat0(guest, vkms, plug_in):
    """wlroots needs a GPU to draw on two cards. It crashes with OpenGL in software."""
    plug_in("desktop")
    with touch_screen(guest):
        seat = guest.run("loginctl seat-status --full seat0").stdout
    assert len(re.findall(r"\[MASTER\] drm:card\d+\n", seat)) == 2, seat
    assert "ssdfb main touchscreen" in seat


def test_program_gets_the_touch_screen_too(guest, vkms, plug_in):
    plug_in("program")
    with touch_screen(guest) as node:
        assert "touchscreen" not in guest.run("loginctl seat-status --full seat0").stdout
        assert "ID_SEAT=seat0" in guest.run(f"udevadm info {node}").stdout
        assert guest.run(f"stat -c %G {node}").stdout == "video\n"
