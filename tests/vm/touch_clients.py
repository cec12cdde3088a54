"""Programs for test_touch.py to run in a guest. The argument chooses one."""

import ctypes
import struct
import sys


def qt():
    """A green button on black. Qt finds its screen and its input devices by itself."""
    from PyQt5.QtWidgets import QApplication, QPushButton, QWidget

    application = QApplication(["button", "-platform", "linuxfb"])
    window = QWidget(styleSheet="background: black")
    button = QPushButton(window, styleSheet="background: #00ff00; border: none")
    button.setGeometry(10, 110, 20, 20)
    button.clicked.connect(lambda: print("clicked", flush=True))
    window.showFullScreen()
    application.exec()


def sdl():
    """Prints each finger event with its place, from 0 to 1."""
    library = ctypes.CDLL("libSDL2-2.0.so.0")
    library.SDL_SetHint(b"SDL_VIDEODRIVER", b"evdev")
    library.SDL_Init(0x20)
    print("touch devices", library.SDL_GetNumTouchDevices(), flush=True)
    event = ctypes.create_string_buffer(64)
    while library.SDL_WaitEvent(event):
        kind, x, y = struct.unpack_from("I20xff", event)
        if name := {0x700: "down", 0x701: "up", 0x702: "motion"}.get(kind):
            print(name, x, y, flush=True)


def capacitive():
    """Stands in for a kernel's driver. Each line of its input is SLOT X Y, or SLOT to lift."""
    from evdev import AbsInfo, UInput, ecodes as e

    ranges = {e.ABS_MT_SLOT: 4, e.ABS_MT_TRACKING_ID: 99, e.ABS_MT_POSITION_X: 999,
              e.ABS_MT_POSITION_Y: 499}
    axes = [(axis, AbsInfo(0, 0, most, 0, 0, 0)) for axis, most in ranges.items()]
    device = UInput({e.EV_ABS: axes}, name="Goodix Capacitive TouchScreen")
    for line in sys.stdin:
        slot, *place = map(int, line.split())
        device.write(e.EV_ABS, e.ABS_MT_SLOT, slot)
        device.write(e.EV_ABS, e.ABS_MT_TRACKING_ID, slot + 10 if place else -1)
        for axis, value in zip((e.ABS_MT_POSITION_X, e.ABS_MT_POSITION_Y), place):
            device.write(e.EV_ABS, axis, value)
        device.syn()


if __name__ == "__main__":
    {"qt": qt, "sdl": sdl, "capacitive": capacitive}[sys.argv[1]]()
