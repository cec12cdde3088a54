"""The fbdev source on vfb and the drm source on vkms, judged by the simulated screen."""

import itertools
import random

import pytest
from displays import MODULES, Panel
from PIL import Image, ImageChops
from rig import Guest, wait_for, wait_for_picture

SCREEN = (160, 120)
BLACK = Image.new("RGB", SCREEN)
CARD = "/dev/dri/card1"  # vgem has card0, and like a Pi's v3d it has no outputs
CARD_FB = "/dev/fb0"
FB = "/dev/fb1"

# All 24 bits reach the screen, so that pictures can be compared exactly.
PANEL = f"""
[panel]
chip = ssd1963
width = {SCREEN[0]}
height = {SCREEN[1]}
data_width = 24
depth = 24
[timing]
crystal = 10 MHz
pixel_clock = 3 MHz
hfront_porch = 20
hsync_len = 10
hback_porch = 20
vfront_porch = 10
vsync_len = 4
vback_porch = 10
[bus]
type = 8080
width = 8
port = sim
"""

serial = itertools.count()


def noise(size):
    """A picture unlike any before."""
    data = random.Random(next(serial)).randbytes(3 * size[0] * size[1])
    return Image.frombytes("RGB", size, data)


def view(picture, x, y, size=SCREEN):
    return picture.crop((x, y, x + size[0], y + size[1]))


def in_565(picture):
    """What is left of it in 16 bits, with the top bits repeated below."""
    channels = zip(picture.split(), (5, 6, 5))
    kept = [each.point(lambda v, n=bits: v >> 8 - n << 8 - n | v >> n) for each, bits in channels]
    return Image.merge("RGB", kept)


def packed_565(picture, red_shift):
    return b"".join(
        (r >> 3 << red_shift | g >> 2 << 5 | b >> 3 << 11 - red_shift).to_bytes(2, "little")
        for r, g, b in picture.getdata()
    )


def stored(guest, data):
    file = guest.share / f"{next(serial)}.raw"
    file.write_bytes(data)
    return file


class Daemon:
    def __init__(self, guest, program, source, wrapper):
        config = guest.share / f"mirror{next(serial)}.ini"
        self.png = config.with_suffix(".png")
        keys = "".join(f"{key} = {value}\n" for key, value in source.items())
        config.write_text(f"{PANEL}[source]\n{keys}[sim]\npng = {self.png}\n")
        self.process = guest.start([*wrapper, program, config])

    def shows(self, picture, tolerance=0):
        wait_for_picture(self.png, picture, tolerance)

    def says(self, text):
        wait_for(lambda: text in self.process.stderr or self.process.returncode is not None, text)
        assert self.process.stderr.count(text) == 1, self.process.stderr


class Vfb:
    def __init__(self, guest, programs):
        self.guest = guest
        self.program = programs / "mirror-fb-mode"

    def load(self):
        self.guest.run("modprobe vfb vfb_enable=1")

    def unload(self):
        # It is busy during a poll.
        wait_for(lambda: self.guest.run("rmmod vfb", check=False).returncode == 0, "rmmod vfb")

    def set_mode(self, bpp, size, virtual=None, pan=(0, 0)):
        self.guest.run([self.program, FB, bpp, *size, *(virtual or size), *pan])

    def draw(self, bpp, picture):
        """vfb has red in the lowest bits at every depth. Returns what the picture has become."""
        if bpp == 16:
            data, picture = packed_565(picture, red_shift=0), in_565(picture)
        else:
            data = picture.tobytes("raw", "RGB" if bpp == 24 else "RGBX")
        self.guest.run(f"cat {stored(self.guest, data)} >{FB}")
        return picture


class Compositor:
    def __init__(self, guest, programs):
        self.guest = guest
        self.fifo = f"/run/kms{next(serial)}"
        guest.run(["mkfifo", self.fifo])
        self.process = guest.start(f"exec {programs}/mirror-kms-client {CARD} <>{self.fifo}")

    def do(self, *words):
        before = self.process.stdout
        self.guest.run(f"echo {' '.join(map(str, words))} >{self.fifo}")
        wait_for(lambda: self.process.stdout != before or self.process.stderr, words)
        assert not self.process.stderr

    def load(self, picture):
        file = stored(self.guest, picture.tobytes("raw", "BGRX"))
        self.do("load", file, "XR24", 32, *picture.size)
        return picture

    def show(self, picture):
        self.load(picture)
        self.do("mode", *picture.size, 0, 0)
        return picture


@pytest.fixture(scope="module")
def guest(tmp_path_factory):
    # The console goes to a framebuffer that does not exist, and so draws on none of ours.
    share = tmp_path_factory.mktemp("mirror")
    with Guest(share, modules=["vgem", "vkms"], arguments="fbcon=map:9") as guest:
        yield guest


@pytest.fixture
def programs(build):
    return build / "tests/daemon/source"


@pytest.fixture
def mirror(guest, build):
    """Starts daemons, each of which must last until the end of the test."""
    daemons = []

    def start(wrapper=(), **source):
        daemons.append(Daemon(guest, build / "daemon/ssdfbd/ssdfbd", source, wrapper))
        return daemons[-1]

    yield start
    statuses = [daemon.process.stop() for daemon in daemons]
    assert not any(statuses), [daemon.process.stderr for daemon in daemons]


@pytest.fixture
def vfb(guest, programs):
    device = Vfb(guest, programs)
    device.load()
    yield device
    device.unload()


@pytest.fixture
def compositor(guest, programs):
    """Starts one."""
    started = []

    def start():
        started.append(Compositor(guest, programs))
        return started[-1]

    yield start
    for each in started:
        each.process.stop()


def test_fbdev_follows_depth_stride_and_panning(vfb, mirror):
    daemon = mirror(type="fbdev", path=FB)
    virtual = (200, 250)
    for bpp in (16, 24, 32):
        vfb.set_mode(bpp, SCREEN, virtual)
        picture = vfb.draw(bpp, noise(virtual))
        daemon.shows(view(picture, 0, 0))
        vfb.set_mode(bpp, SCREEN, virtual, pan=(23, 127))
        daemon.shows(view(picture, 23, 127))

    vfb.set_mode(32, SCREEN, virtual, pan=(0, 200))
    daemon.shows(view(ImageChops.offset(picture, 0, -200), 0, 0))


def test_fbdev_crops_and_scales_through_a_mode_change(vfb, mirror):
    vfb.set_mode(32, SCREEN)
    fit = mirror(type="fbdev", path=FB)
    fit.shows(vfb.draw(32, noise(SCREEN)))

    vfb.set_mode(24, (480, 240))
    picture = vfb.draw(24, noise((480, 240)))
    boxed = BLACK.copy()
    boxed.paste(picture.reduce(3), (0, 20))
    fit.shows(boxed, tolerance=2)
    fit.says("480x240 at 24 bpp, scaled to 160x80")

    filled = view(picture, 80, 0, (320, 240)).reduce(2)
    mirror(type="fbdev", path=FB, scale="fill").shows(filled, tolerance=2)
    stretched = view(picture, 11, 7, (80, 40)).resize(SCREEN, Image.Resampling.NEAREST)
    mirror(type="fbdev", path=FB, scale="stretch", crop="80x40+11+7").shows(stretched)


def test_fbdev_outlasts_a_palette_and_a_missing_module(vfb, mirror):
    vfb.set_mode(8, SCREEN)
    daemon = mirror(type="fbdev", path=FB)
    daemon.says("8-bit pixels are not packed true colour")
    vfb.unload()
    daemon.says("No such file or directory; waiting for it")

    vfb.load()
    vfb.set_mode(16, SCREEN)
    daemon.shows(vfb.draw(16, noise(SCREEN)))
    daemon.says("recovered")


def test_drm_finds_the_card_with_outputs_and_says_how_to_light_one(compositor, mirror):
    daemon = mirror(type="drm")
    daemon.says(f"the first card with outputs is {CARD}")
    daemon.says("add video=HDMI-A-1:160x120@60D")
    daemon.shows(compositor().show(noise(SCREEN)))


def test_drm_follows_flips_and_modes(compositor, mirror):
    client = compositor()
    pages = [client.show(noise(SCREEN))]
    daemon = mirror(type="drm", path=CARD)
    daemon.shows(pages[0])

    # More than the daemon keeps mapped.
    pages += [client.load(noise(SCREEN)) for _ in range(4)]
    for page in (1, 0, 2, 3, 4, 1):
        client.do("flip", page)
        daemon.shows(pages[page])

    daemon.shows(client.show(noise((320, 240))).reduce(2), tolerance=2)

    desktop = noise((200, 150))
    client.do("load", stored(client.guest, packed_565(desktop, red_shift=11)), "RG16", 16, 200, 150)
    client.do("mode", *SCREEN, 31, 17)
    daemon.shows(view(in_565(desktop), 31, 17))


def test_drm_blanks_with_the_crtc_and_names_a_format_that_it_cannot_read(compositor, mirror):
    client = compositor()
    picture = client.show(noise(SCREEN))
    daemon = mirror(type="drm", path=CARD)
    daemon.shows(picture)
    client.do("dpms", "off")
    daemon.says("its screen is off")
    daemon.shows(BLACK)
    client.do("dpms", "on")
    daemon.shows(picture)

    client.do("load", stored(client.guest, bytes(8 * SCREEN[0] * SCREEN[1])), "XR48", 64, *SCREEN)
    client.do("mode", *SCREEN, 0, 0)
    daemon.says("cannot read its format XR48")
    daemon.shows(client.show(noise(SCREEN)))
    daemon.says("recovered")


def test_drm_waits_for_the_card_and_is_in_nobodys_way(guest, compositor, mirror):
    link = "/dev/dri/late"
    daemon = mirror(type="drm", path=link, crop="160x120+0+0")
    daemon.says("load its driver")
    guest.run(["ln", "-s", CARD, link])
    wait_for(lambda: daemon.process.stderr.count(f"{link}: ") > 1, "the daemon to open the card")

    # The daemon was first to open the card, yet the compositor becomes master.
    client = compositor()
    daemon.shows(client.show(noise(SCREEN)))

    # When it leaves, the kernel shows its own framebuffer again.
    console = noise((1024, 768))
    assert guest.read("/sys/class/graphics/fb0/virtual_size") == b"1024,768\n"
    guest.run(f"cat {stored(guest, console.tobytes('raw', 'BGRX'))} >{CARD_FB}")
    client.process.stop()
    daemon.shows(view(console, 0, 0))


def test_drm_outlasts_a_card_that_is_unplugged(guest, build, mirror):
    """vkms cannot be unplugged, but the card of ssdfb-display can."""
    guest.run(["modprobe", "-a", *MODULES])
    usb = Panel(guest, build, "usb", lcd=SCREEN, depth=24)
    link = "/dev/dri/usb"
    daemon = mirror(type="drm", path=link)
    for seed in (1, 2):
        usb.start_display()
        guest.run(["ln", "-sf", usb.card, link])
        picture = usb.write(seed)
        guest.run(f"echo 0,0 >{usb.sysfs}/pan")  # lights the CRTC
        daemon.shows(picture, tolerance=0 if usb.bits == 32 else 7)
        usb.display.stop()
        wait_for(lambda: "cannot open it" in daemon.process.stderr.splitlines()[-1], "the loss")
    wait_for(lambda: guest.run(["test", "-e", usb.sysfs], check=False).returncode, "its fb to go")


def test_drm_says_what_it_lacks(guest, compositor, mirror):
    compositor().show(noise(SCREEN))
    powerless = ["setpriv", "--bounding-set=-all"]
    mirror(type="drm", path=CARD, crtc=1).says("it has no CRTC 1")
    mirror(powerless, type="drm", path=CARD).says("needs CAP_SYS_ADMIN")
    guest.run(["chmod", "0", CARD])
    mirror(powerless, type="drm", path=CARD).says("add ssdfbd's user to the video group")
