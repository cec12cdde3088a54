"""The installed service through a reboot and a shutdown, with a program on the mapped fb."""

from pathlib import Path

from displays import noise, raw
from installing import installed_layer
from rig import SYSTEMD, Guest, unpacked
from service import SIZE, Instance, config

# Nothing stops it at shutdown, so its display is unplugged while it draws.
CLIENT = """\
[Unit]
DefaultDependencies=no
After=ssdfb@main.service

[Service]
ExecStart=/usr/bin/python3 -IS {script} /dev/ssdfb/main/fb redraw /picture-{{}}.raw
"""


def test_the_picture_returns_unattended_and_nothing_hangs(tmp_path, build, kernel):
    picture = noise(SIZE, 1)
    client = CLIENT.format(script=Path(__file__).with_name("fb_client.py"))
    files = {"etc/ssdfb/main.ini": config(), "usr/local/lib/systemd/system/client.service": client}
    files |= {f"picture-{bits}.raw": raw(picture, bits) for bits in (16, 32)}
    layer = installed_layer(build, tmp_path / "layer", files, ["ssdfb@main", "client"])

    options = {"layers": [layer, unpacked("fbset", "udev")], "kernel": kernel, "init": SYSTEMD}
    with Guest(tmp_path / "share", arguments="vt.global_cursor_default=0", **options) as guest:
        panel = Instance(guest, "main")
        panel.shows(picture)
        guest.shut_down("reboot")
        panel.shows(picture)
        guest.shut_down("poweroff")
