"""Runs commands on a real Debian kernel, in a QEMU guest without a network.

    with Guest(tmp_path, modules=["vkms"]) as guest:
        daemon = guest.start([ssdfbd, config])
        guest.run("cat picture.raw > /dev/fb0")
        wait_for_picture(guest.share / "screen.png", expected)
"""

from .debian import DEBIAN_13, unpacked
from .guest import SYSTEMD, Guest, Process
from .waiting import wait_for, wait_for_picture

__all__ = ["DEBIAN_13", "SYSTEMD", "Guest", "Process", "unpacked", "wait_for", "wait_for_picture"]
