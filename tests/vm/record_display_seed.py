"""Records what the kernel sends to ssdfb-display, as a seed for the fuzz target.

Run on request: pytest tests/vm/record_display_seed.py
"""

import re
import time
from pathlib import Path

import pytest
from displays import MODULES, Panel, raw
from PIL import Image
from rig import Guest, unpacked

SEEDS = Path(__file__).parents[1] / "daemon/display/seeds"
SETTLE = 3  # seconds; nothing here shows when the kernel has sent its requests


@pytest.mark.parametrize("kernel", ["6.1", "6.12"])
def test_record(tmp_path, build, kernel):
    options = {"arguments": "vt.global_cursor_default=0", "layers": [unpacked("strace")]}
    with Guest(tmp_path, modules=MODULES, kernel=kernel, **options) as guest:
        panel = Panel(guest, build, "seed", lcd=(64, 32))
        panel.display_command[:0] = "strace -D -e trace=recvmmsg -xx -s 9999 -o trace".split()
        panel.start_display()
        (tmp_path / "orange").write_bytes(raw(Image.new("RGB", panel.size, "#ff8000"), panel.bits))

        pid = panel.display.pid
        for step in [
            f"printf 'text' > /dev/tty1; sleep {SETTLE}; kill -STOP {pid}",
            f"printf 'late' > /dev/tty1; sleep 6; kill -CONT {pid}",  # makes the kernel unlink
            "echo 40 | tee /sys/class/backlight/*/brightness",
            f"cat orange > {panel.fb}",
            f"echo 4 > {panel.sysfs}/blank",
        ]:
            guest.run(step)
            time.sleep(SETTLE)

    pieces = re.findall(r'iov_base="([^"]*)"', (tmp_path / "trace").read_text())
    assert pieces
    (SEEDS / f"linux-{kernel}.bin").write_bytes(bytes.fromhex("".join(pieces).replace("\\x", "")))
