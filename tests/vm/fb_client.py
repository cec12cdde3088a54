"""fb_client.py DEVICE VERB [ARGUMENT]: an fbdev program for the tests. It runs in the guest."""

import ctypes
import fcntl
import itertools
import mmap
import os
import signal
import struct
import sys
import time

FBIOGET_VSCREENINFO = 0x4600
FBIOPAN_DISPLAY = 0x4606
FBIOBLANK = 0x4611
KDFONTOP = 0x4B72
KD_FONT_OP_GET = 1
UI_DEV_CREATE = 0x5501
UI_DEV_SETUP = 0x405C5503


def contents(path):
    with open(path, "rb") as file:
        return file.read()


def draw(fd, path):
    picture = contents(path)
    mmap.mmap(fd, len(picture)).write(picture)


def follow(fd, fifo):
    """Keeps one mapping, and draws in it each file that is named on the FIFO."""
    mapping = None
    for line in open(os.open(fifo, os.O_RDWR)):
        picture = contents(line.strip())
        mapping = mapping or mmap.mmap(fd, len(picture))
        mapping[:] = picture


def redraw(fd, pattern):
    """Draws through one mapping for ever. The file's name has {} for the bits of a pixel."""
    screen = fcntl.ioctl(fd, FBIOGET_VSCREENINFO, bytes(160))
    picture = contents(pattern.format(*struct.unpack_from("I", screen, 24)))
    mapping = mmap.mmap(fd, len(picture))
    while True:
        mapping[:] = picture
        time.sleep(0.2)


def animate(fd, path):
    """Sends the picture and its negative by turns, for ever."""
    picture = contents(path)
    negative = picture.translate(bytes(range(255, -1, -1)))
    for frame in itertools.cycle([picture, negative]):
        os.pwrite(fd, frame, 0)
        time.sleep(0.1)


def blank(fd, level):
    fcntl.ioctl(fd, FBIOBLANK, int(level))


def pan(fd, row):
    screen = bytearray(fcntl.ioctl(fd, FBIOGET_VSCREENINFO, bytes(160)))
    struct.pack_into("I", screen, 20, int(row))  # yoffset
    fcntl.ioctl(fd, FBIOPAN_DISPLAY, screen)


def touch_screen(fd, panel):
    """On /dev/uinput: holds a device with a touch screen's name, and no events."""
    setup = struct.pack("4H80sI", 0, 0, 0, 0, f"ssdfb {panel} touchscreen".encode(), 0)
    fcntl.ioctl(fd, UI_DEV_SETUP, setup)
    fcntl.ioctl(fd, UI_DEV_CREATE)
    signal.pause()


def font(fd):
    """Prints a console's 256 glyphs, each as 32 rows of 8 bits."""
    glyphs = ctypes.create_string_buffer(256 * 32)
    request = struct.pack("5IP", KD_FONT_OP_GET, 0, 8, 32, 256, ctypes.addressof(glyphs))
    fcntl.ioctl(fd, KDFONTOP, request)
    print(glyphs.raw.hex())


if __name__ == "__main__":
    device, verb, *arguments = sys.argv[1:]
    functions = draw, follow, redraw, animate, blank, pan, touch_screen, font
    verbs = {function.__name__: function for function in functions}
    verbs[verb](os.open(device, os.O_RDWR), *arguments)
