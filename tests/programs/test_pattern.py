"""The test pattern and its advice."""

import itertools
import re

import pytest
from PIL import Image, ImageOps
from sim_panel import run, write_config

WHITE, BLACK = (255, 255, 255), (0, 0, 0)
ORIENTATIONS = list(itertools.product([0, 90, 180, 270], ["no", "yes"]))


def pattern(ssdfb, folder, size, panel=""):
    said = run(ssdfb, "pattern", write_config(folder, size, panel), "--png", folder / "card.png")
    with Image.open(folder / "card.png") as card:
        return card.copy(), said.stdout


def ring(card, depth):
    """The colours that lie `depth` pixels inside the edge."""
    inner = ImageOps.crop(card, depth)
    width, height = inner.size
    edge = [(x, y) for x in range(width) for y in (0, height - 1)]
    edge += [(x, y) for y in range(height) for x in (0, width - 1)]
    return {inner.getpixel(place) for place in edge}


def turned(picture, degrees, mirrored):
    return (ImageOps.mirror(picture) if mirrored else picture).rotate(degrees, expand=True)


@pytest.mark.parametrize("size", [None, (160, 120), (161, 123), (120, 160), (800, 480), (64, 48)])
def test_the_card_has_its_border_colours_and_ramps(ssdfb, tmp_path, size):
    card, _ = pattern(ssdfb, tmp_path, size)
    assert card.size == (size or (240, 320))
    assert ring(card, 0) == {WHITE} and ring(card, 1) == {BLACK}

    pixels = list(card.getdata())
    rows = [pixels[at : at + card.width] for at in range(0, len(pixels), card.width)]
    for colours in ["f00", "0f0", "00f"], ["0ff", "f0f", "ff0"]:
        wanted = [tuple(255 * (digit == "f") for digit in colour) for colour in colours]
        sixths = [card.width * sixth // 6 for sixth in (1, 3, 5)]
        assert any([row[x] for x in sixths] == wanted for row in rows)

    ramps = [row[card.width // 20 + 1 : -card.width // 20 - 1] for row in rows]
    for channel in range(3):
        levels = [[pixel[channel] for pixel in row] for row in ramps]
        pure = [own for own, row in zip(levels, ramps) if own == [sum(pixel) for pixel in row]]
        assert any(own == sorted(own) and len(set(own)) > 24 for own in pure)


@pytest.mark.parametrize("size", [(1, 1), (3, 200), (200, 5), (17, 11)])
def test_a_tiny_glass_still_gets_its_border(ssdfb, tmp_path, size):
    assert ring(pattern(ssdfb, tmp_path, size)[0], 0) == {WHITE}


def test_the_arrow_points_up(ssdfb, tmp_path):
    card, _ = pattern(ssdfb, tmp_path, (160, 120))
    rows = (card.crop((60, y, 100, y + 1)).getdata() for y in range(12, 44))
    widths = [count for row in rows if (count := list(row).count(WHITE))]
    widest = widths.index(max(widths))
    assert widths[: widest + 1] == list(range(1, 2 * widest + 2, 2))
    assert widest > 8 and widths[-1] < widths[widest] / 2


@pytest.mark.parametrize("rotate, mirror", [(0, "no"), (90, "no"), (270, "yes")])
def test_the_legend_rights_a_glass_however_it_is_mounted(ssdfb, tmp_path, rotate, mirror):
    size = (160, 160)
    upright, _ = pattern(ssdfb, tmp_path, size)
    given = f"rotate = {rotate}, mirror = {mirror}"
    glass, legend = pattern(ssdfb, tmp_path, size, given.replace(", ", "\n"))
    looks = list(itertools.product([0, 90, 180, 270], [False, True]))

    for mounting in looks:
        seen = turned(glass, *mounting)
        [(degrees, mirrored)] = [look for look in looks if turned(upright, *look) == seen]
        arrow = {0: "up", 90: "left", 180: "down", 270: "right"}[degrees]
        row = re.search(rf"^  {arrow} +(.*?)  +(.*)$", legend, re.MULTILINE)
        advice = row[1 + mirrored].replace("nothing to change", given)
        mended, _ = pattern(ssdfb, tmp_path, size, advice.replace(", ", "\n"))
        assert turned(mended, *mounting) == upright


@pytest.mark.parametrize("bgr, other", [("no", "yes"), ("yes", "no")])
def test_the_legend_gives_the_other_colour_order(ssdfb, tmp_path, bgr, other):
    assert f"bgr = {other}" in pattern(ssdfb, tmp_path, None, f"bgr = {bgr}")[1]


def test_the_card_goes_to_the_png_of_the_config(ssdfb, tmp_path):
    card, _ = pattern(ssdfb, tmp_path, None)
    run(ssdfb, "pattern", write_config(tmp_path, rest="[sim]\npng = glass.png"), cwd=tmp_path)
    with Image.open(tmp_path / "glass.png") as glass:
        assert glass.tobytes() == card.tobytes()


def test_a_card_that_could_not_be_seen_or_would_replace_the_config_is_refused(ssdfb, tmp_path):
    config = write_config(tmp_path)
    text = config.read_text()
    assert "--png" in run(ssdfb, "pattern", config, status=1).stderr
    assert "also an input" in run(ssdfb, "pattern", config, "--png", config, status=1).stderr
    assert config.read_text() == text
