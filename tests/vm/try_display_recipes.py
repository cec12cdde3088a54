"""Tries the recipes of docs/display.md. Run on request: pytest tests/vm/try_display_recipes.py

It downloads some hundred megabytes of packages into the cache.
"""

import pytest
from displays import MODULES, Panel, complaints, noise
from rig import Guest, unpacked, wait_for

PACKAGES = """
    mpv python3-pyqt5 python3-sdl2 libegl1 libgles2 libgl1 libgl1-mesa-dri
    weston udev
""".split()

PATIENCE = 400  # seconds: Mesa is slow to start in an emulator

QT = """
from PyQt5 import QtGui, QtWidgets
application = QtWidgets.QApplication(["recipe"])
label = QtWidgets.QLabel(pixmap=QtGui.QPixmap("picture.png"))
label.showFullScreen()
application.exec()
"""

SDL = """
import ctypes
from sdl2 import *
assert SDL_Init(SDL_INIT_VIDEO) == 0, SDL_GetError()
SDL_ShowCursor(0)
window = SDL_CreateWindow(b"", 0, 0, 320, 240, SDL_WINDOW_FULLSCREEN_DESKTOP)
renderer = SDL_CreateRenderer(window, -1, 0)
assert renderer, SDL_GetError()
texture = SDL_CreateTextureFromSurface(renderer, SDL_LoadBMP(b"picture.bmp"))
while True:
    SDL_PollEvent(ctypes.byref(SDL_Event()))
    SDL_RenderCopy(renderer, texture, None, None)
    SDL_RenderPresent(renderer)
    SDL_Delay(200)
"""

WESTON = """
[core]
require-input=false
[shell]
background-image={share}/picture.png
background-type=tile
panel-position=none
startup-animation=none
"""


@pytest.fixture
def panel(tmp_path, build):
    """vkms stands in for a Pi's own display, which has the first card, fb and console."""
    options = {"layers": [unpacked(*PACKAGES)], "arguments": "vt.global_cursor_default=0"}
    with Guest(tmp_path, modules=["vkms", *MODULES], **options) as guest:
        guest.kernel_complaints()
        panel = Panel(guest, build, "panel", lcd=(320, 240))
        panel.start_display()
        panel.start_daemon()
        for suffix in ("png", "bmp"):
            noise(panel.size, 1).save(tmp_path / f"picture.{suffix}")
        files = {"qt.py": QT, "sdl.py": SDL, "weston.ini": WESTON}
        for name, text in files.items():
            (tmp_path / name).write_text(text.format(share=guest.share))
        yield panel
        assert complaints(guest) == []


@pytest.mark.parametrize(
    "command",
    [
        "QT_QPA_PLATFORM=linuxfb:fb={fb} python3 qt.py",
        "export PYSDL2_DLL_PATH=/usr/lib/x86_64-linux-gnu\n"
        "SDL_VIDEODRIVER=kmsdrm SDL_KMSDRM_DEVICE_INDEX={index} python3 sdl.py",
        "mpv --vo=drm --drm-device={card} --profile=sw-fast --keep-open picture.png",
        "/lib/systemd/systemd-udevd --daemon; udevadm trigger --settle -s drm\n"
        "export XDG_RUNTIME_DIR=/run\n"
        "weston --tty=2 --drm-device=card{index} --use-pixman --config=$PWD/weston.ini",
    ],
    ids=["qt", "sdl", "mpv", "weston"],
)
def test_program(panel, command):
    index = panel.card.removeprefix("/dev/dri/card")
    command = command.format(fb=panel.fb, card=panel.card, index=index)
    program = panel.guest.start("PATH=/usr/bin:$PATH\n" + command)

    def has_drawn():
        assert program.returncode is None, program.stdout + program.stderr
        return panel.png.exists() and panel.seen().getbbox()

    wait_for(has_drawn, "a picture", PATIENCE)
    panel.shows(noise(panel.size, 1))
