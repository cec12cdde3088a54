"""ssdfb setup, under a pseudo-terminal and without one."""

import itertools
import os
import pty
import re
import select
import signal

import pytest
from conftest import ROOT
from PIL import Image, ImageOps
from sim_panel import run, write_config

FAULT, CANCELLED = 2, 130
LOOKS = list(itertools.product([0, 90, 180, 270], [False, True], [False, True]))
PRESETS = sorted(path.stem for path in (ROOT / "config/panels").glob("*.ini"))
SIMULATED = ["--simulate", "screen.png", "--output", "lcd.ini"]
UP_TO_THE_TEST = [*SIMULATED, "--preset", "hy32d", "--no-touch", "--owner", "console"]
FBTFT = "fbtft_device name=sainsmart32 gpios=reset:27,dc:25,wr:24,cs:26," + ",".join(
    f"db{line:02}:{line + 4}" for line in range(16)
)


class Terminal:
    """Runs setup in `folder`, as a person's terminal does."""

    def __init__(self, ssdfb, folder, *arguments):
        self.said, self.read_to = "", 0
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            try:
                signal.signal(signal.SIGINT, signal.SIG_DFL)
                os.chdir(folder)
                os.execv(ssdfb, [ssdfb, "setup", *arguments])
            finally:
                os._exit(127)

    def _listen(self):
        assert select.select([self.fd], [], [], 120)[0], f"setup waits after:\n{self.said}"
        try:
            more = os.read(self.fd, 4096)
        except OSError:  # it has ended
            more = b""
        self.said += more.decode().replace("\r", "")
        return more

    def wait_for(self, words):
        while (at := self.said.find(words, self.read_to)) < 0:
            assert self._listen(), f"setup ended without {words!r}:\n{self.said}"
        self.read_to = at + len(words)

    def answer(self, question, text, end="\n"):
        self.wait_for(question)
        os.write(self.fd, f"{text}{end}".encode())

    def ends_with(self, status):
        while self._listen():
            pass
        os.close(self.fd)
        assert os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1]) == status, self.said
        return self.said


def script(ssdfb, folder, *arguments, status=0, **options):
    """Without a terminal, and with an input that never ends."""
    reading, writing = os.pipe()
    with open(reading) as silent, open(writing, "w"):
        options = options or {"stdin": silent}
        return run(ssdfb, "setup", *arguments, cwd=folder, status=status, **options)


def keys(ssdfb, config):
    return dict(re.findall(r"^(\w+) = (.*)$", run(ssdfb, "check", config).stdout, re.MULTILINE))


def coarse(path):
    with Image.open(path) as picture:
        return picture.convert("RGB").point(lambda level: 255 * (level > 127))


def looking(picture, degrees, mirrored, swapped):
    picture = (ImageOps.mirror(picture) if mirrored else picture).rotate(degrees, expand=True)
    return Image.merge("RGB", picture.split()[::-1]) if swapped else picture


@pytest.fixture(scope="module")
def upright(ssdfb, tmp_path_factory):
    """The pattern as it should look, in portrait and in landscape."""
    folder, cards = tmp_path_factory.mktemp("upright"), []
    for size in (240, 320), (320, 240):
        run(ssdfb, "pattern", write_config(folder, size), "--png", folder / "card.png")
        cards.append(coarse(folder / "card.png"))
    return cards


@pytest.mark.parametrize("mounting", LOOKS, ids=str)
def test_the_answers_right_the_screen_however_it_is_mounted(ssdfb, tmp_path, upright, mounting):
    def seen():
        screen = looking(coarse(tmp_path / "screen.png"), *mounting)
        [look] = [look for look in LOOKS for card in upright if looking(card, *look) == screen]
        return look

    person = Terminal(ssdfb, tmp_path, *SIMULATED)
    person.answer("Which module?", "SainSmart 3.2")
    person.answer("touch", "n")
    person.answer("What should the screen show?", "")
    person.answer("Is it wired", "y")
    person.wait_for("shows a test pattern")
    degrees, mirrored, swapped = seen()
    person.answer("arrow point?", {0: "up", 90: "left", 180: "down", 270: "right"}[degrees])
    person.answer("mirrored?", "y" if mirrored else "n")
    person.answer("says RED?", "blue" if swapped else "red")
    if any(mounting):
        person.answer("upright and readable now", "y")
    person.ends_with(0)
    assert not any(seen())

    # The saved config does the same. Its simulated LCD is built to suit bgr, so that is read.
    run(ssdfb, "pattern", "lcd.ini", cwd=tmp_path)
    assert seen()[:2] == (0, False)
    assert keys(ssdfb, tmp_path / "lcd.ini")["bgr"] == ("no" if mounting[2] else "yes")


def test_a_wrong_answer_can_be_corrected(ssdfb, tmp_path):
    person = Terminal(ssdfb, tmp_path, *UP_TO_THE_TEST, "--test", "--no-mirror", "--bgr")
    person.answer("arrow point?", "sideways")
    person.answer("Please give a number", "2")
    person.answer("upright and readable now", "n")
    person.answer("arrow point?", "r")
    person.answer("upright and readable now", "")
    assert "mirrored?" not in person.ends_with(0)
    assert keys(ssdfb, tmp_path / "lcd.ini")["rotate"] == "0"


def test_a_miswired_line_stops_it_at_the_message_of_probe(ssdfb, tmp_path):
    person = Terminal(ssdfb, tmp_path, *UP_TO_THE_TEST, "--set", "sim.fault=exchanged D2 D9")
    person.answer("Is it wired", "y")
    said = person.ends_with(FAULT)
    assert "D2 (GPIO 6, header pin 31) and D9 (GPIO 17, header pin 11) are exchanged" in said
    assert "test pattern" not in said and os.listdir(tmp_path) == []


def test_a_screen_without_a_pattern_gets_advice_and_no_config(ssdfb, tmp_path):
    person = Terminal(ssdfb, tmp_path, *UP_TO_THE_TEST, "--test")
    person.answer("arrow point?", "nowhere")
    assert "backlight is off" in person.ends_with(FAULT)
    assert not (tmp_path / "lcd.ini").exists()


QUESTIONS = [
    ("Replace it", "y"),
    ("Which module?", "hy32d"),
    ("touch", "n"),
    ("screen show?", "program"),
    ("Is it wired", "y"),
    ("arrow point?", "down"),
    ("mirrored?", "n"),
    ("says RED?", "red"),
    ("readable now", "y"),
]


@pytest.mark.parametrize("key", ["\x03", "\x04"], ids=["ctrl-c", "ctrl-d"])
@pytest.mark.parametrize("answered", range(len(QUESTIONS)))
def test_cancelling_at_any_question_changes_nothing(ssdfb, tmp_path, answered, key):
    (tmp_path / "lcd.ini").write_text("mine")
    person = Terminal(ssdfb, tmp_path, *SIMULATED)
    for question, answer in QUESTIONS[:answered]:
        person.answer(question, answer)
    person.answer(QUESTIONS[answered][0], key, end="")
    assert "nothing was changed" in person.ends_with(CANCELLED)
    assert (tmp_path / "lcd.ini").read_text() == "mine"
    assert set(os.listdir(tmp_path)) <= {"lcd.ini", "screen.png"}


def test_it_overwrites_only_when_told_and_keeps_every_copy(ssdfb, tmp_path):
    config = tmp_path / "lcd.ini"
    config.write_text("mine")
    person = Terminal(ssdfb, tmp_path, *SIMULATED)
    person.answer("Replace it", "")
    person.ends_with(1)
    flags = ["--output", "lcd.ini", "--preset"]
    assert "--overwrite" in script(ssdfb, tmp_path, *flags, "cte70", status=1).stderr
    script(ssdfb, tmp_path, *flags, "cte70", "--yes", "--no-overwrite", status=1)
    assert config.read_text() == "mine"

    script(ssdfb, tmp_path, *flags, "cte70", "--overwrite")
    for _ in range(2):
        script(ssdfb, tmp_path, *flags, "hy32d", "--yes")
    assert sorted(os.listdir(tmp_path)) == ["lcd.ini", "lcd.ini.old", "lcd.ini.old2"]
    assert (tmp_path / "lcd.ini.old").read_text() == "mine"
    assert "cte70" in (tmp_path / "lcd.ini.old2").read_text() and "hy32d" in config.read_text()


def test_a_link_stays_one_and_the_service_can_read_a_new_file(ssdfb, tmp_path):
    (tmp_path / "real.ini").write_text("mine")
    (tmp_path / "link.ini").symlink_to("real.ini")
    for name in "link.ini", "new.ini":
        script(ssdfb, tmp_path, "--preset", "hy32d", "--output", name, "--yes", umask=0o077)
    assert (tmp_path / "link.ini").is_symlink() and "hy32d" in (tmp_path / "real.ini").read_text()
    assert (tmp_path / "new.ini").stat().st_mode & 0o777 == 0o644


def test_yes_asks_nothing_on_a_terminal_and_gives_the_wiring_of_the_manual(ssdfb, tmp_path):
    flags = ["--preset", "sainsmart-3.2", "--output", "lcd.ini", "--yes"]
    said = Terminal(ssdfb, tmp_path, *flags).ends_with(0)
    assert "?" not in said and "has not been tested" in said
    wiring = {"data": "4-11, 16-23", "dc": "25", "wr": "24", "rd": "12", "cs": "26", "reset": "27"}
    assert (wiring | {"port": "auto"}).items() <= keys(ssdfb, tmp_path / "lcd.ini").items()
    assert len((tmp_path / "lcd.ini").read_text().splitlines()) < 20

    picture = (ROOT / "docs/pictures/wiring-ssd1289.svg").read_text()
    drawn = re.findall(r'>(GPIO \d+)<.*\n.*bold">(.*)<.*\n.*\n.*>(\d+)<', picture)
    printed = re.findall(r"^  (.*?)  +(\d+) +(GPIO \d+)$", said, re.MULTILINE)
    assert sorted(printed) == sorted((name, pin, gpio) for gpio, name, pin in drawn) != []


@pytest.mark.parametrize("preset", PRESETS)
def test_the_standard_wiring_suits_every_preset(ssdfb, tmp_path, preset):
    said = script(ssdfb, tmp_path, "--preset", preset, *SIMULATED, "--test").stdout
    assert "answers with" in said
    run(ssdfb, "check", tmp_path / "lcd.ini")


@pytest.mark.parametrize("bus", ["type=6800", "type=spi", "type=spi-3wire", "width=8", "latch=low"])
def test_the_standard_wiring_suits_every_bus(ssdfb, tmp_path, bus):
    (tmp_path / "own.ini").write_text("[panel]\nchip = ssd1289\n")
    script(ssdfb, tmp_path, "--preset", "own.ini", *SIMULATED, "--set", f"bus.{bus}", "--touch")
    run(ssdfb, "pattern", "lcd.ini", cwd=tmp_path)


def test_touch_is_wired_and_probed(ssdfb, tmp_path):
    said = script(ssdfb, tmp_path, "--preset", "hy32d", *SIMULATED, "--touch", "--test").stdout
    assert re.search(r"T_CLK +7 +GPIO 4, shared with DB0", said)
    assert re.search(r"T_CS +8 +GPIO 14", said) and "serial port" in said
    assert re.search(r"^ok .*touch", said, re.MULTILINE) and "ssdfb calibrate" in said
    assert keys(ssdfb, tmp_path / "lcd.ini")["controller"] == "xpt2046"


def test_every_answer_has_a_flag(ssdfb, tmp_path):
    flags = [*UP_TO_THE_TEST, "--test", "--rotate", "270", "--mirror", "--no-bgr", "--overwrite"]
    (tmp_path / "lcd.ini").write_text("mine")
    person = Terminal(ssdfb, tmp_path, *flags, "--set", "pins.dc=13", "--set", "pins.cs=")
    assert "?" not in person.ends_with(0)
    written = keys(ssdfb, tmp_path / "lcd.ini")
    wanted = {"rotate": "270", "mirror": "yes", "bgr": "no", "dc": "13", "owner": "console"}
    assert wanted.items() <= written.items() and "cs" not in written


def test_a_module_is_picked_by_its_number_after_a_name_that_is_unknown(ssdfb, tmp_path):
    person = Terminal(ssdfb, tmp_path, *SIMULATED, "--no-touch", "--no-test", "--owner", "desktop")
    person.answer("Which module?", "TFT_320QVT_9341")
    person.wait_for("ILI9341")
    person.answer("Which module?", re.search(r"(\d+) .*ITDB02-5.0", person.said)[1])
    person.ends_with(0)
    assert "preset = itdb02-5.0" in (tmp_path / "lcd.ini").read_text()


def test_an_import_keeps_its_wiring_from_a_file_a_pipe_or_a_paste(ssdfb, tmp_path):
    (tmp_path / "fbtft.conf").write_text(FBTFT)
    flags = ["--touch", "--no-test", "--owner", "console", "--output"]
    script(ssdfb, tmp_path, *flags, "flag.ini", "--import", "fbtft.conf")
    script(ssdfb, tmp_path, *flags, "pipe.ini", "--import", "-", input=FBTFT)
    person = Terminal(ssdfb, tmp_path, *flags, "file.ini")
    person.answer("Which module?", "fbtft.conf")
    person.ends_with(0)
    person = Terminal(ssdfb, tmp_path, *flags, "paste.ini")
    person.answer("Which module?", "paste")
    person.answer("Ctrl-D", FBTFT, end="\n\x04")
    person.ends_with(0)

    assert len({path.read_text() for path in tmp_path.glob("*.ini")}) == 1
    assert keys(ssdfb, tmp_path / "paste.ini")["data"] == "4-19"


def test_an_import_without_pins_gets_the_standard_wiring(ssdfb, tmp_path):
    flags = ["--import", "-", "--output", "lcd.ini"]
    said = script(ssdfb, tmp_path, *flags, input="fbtft_device name=sainsmart32").stdout
    assert "no pins" not in said + (tmp_path / "lcd.ini").read_text()
    assert keys(ssdfb, tmp_path / "lcd.ini")["data"] == "4-11, 16-23"


@pytest.mark.parametrize(
    "flags, complaint",
    [
        ([], "--preset NAME or --import FILE"),
        (["--preset", "no-such-module"], "ssdfb presets"),
        (["--import", "/dev/zero"], "MiB"),
        (["--preset", "hy32d", "--rotate", "45"], "0, 90, 180 or 270"),
        (["--preset", "hy32d", "--set", "pins.dc=24"], "GPIO 24 is given twice"),
        (["--preset", "hy32d", "--set", "dc=25"], "SECTION.KEY=VALUE"),
        (["--preset", "hy32d", "--set", "pins.dc=25\n[bus]"], "SECTION.KEY=VALUE"),
        (["--preset", "hy32d", "--simulate", "lcd.ini", "--test"], "cannot also be the PNG"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(ssdfb, tmp_path, flags, complaint):
    assert complaint in script(ssdfb, tmp_path, "--output", "lcd.ini", *flags, status=1).stderr
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("output, complaint", [(".", "not a plain file"), ("a/b", "its folder")])
def test_a_place_that_cannot_be_written_is_refused_first(ssdfb, tmp_path, output, complaint):
    refused = script(ssdfb, tmp_path, "--output", output, "--preset", "hy32d", "--yes", status=1)
    assert complaint in refused.stderr and refused.stdout == ""
