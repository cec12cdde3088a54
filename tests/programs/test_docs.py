"""The manual's configs, commands, code, pictures and links."""

import configparser
import os
import re
import subprocess
from pathlib import Path

import pytest
from conftest import BUILD, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# The tests in tests/vm take their commands and code from these pages.
SERVICE = ROOT / "docs/service.md"
LIBRARY = ROOT / "docs/library.md"

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def blocks(page, language=r"\w*"):
    return re.findall(rf"^```({language})\n(.*?)^```$", page.read_text(), re.DOTALL | re.MULTILINE)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.stem)


def save_simulated(text, path):
    """A fragment that names no module is laid over the example."""
    config = configparser.ConfigParser(inline_comment_prefixes=";", interpolation=None)
    if not re.search(r"^(chip|preset) =", text, re.MULTILINE):
        config.read(ROOT / "config/example.ini")
    config.read_string(text)
    config.read_dict({"bus": {"port": "sim"}, "sim": {"png": "glass.png"}})
    with open(path, "w") as file:
        config.write(file)


def shell(script, folder, ssdfb):
    path = f"{Path(ssdfb).parent}:{os.environ['PATH']}"
    done = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=folder, text=True,
                          env=os.environ | {"PATH": path}, capture_output=True, timeout=600)
    assert done.returncode == 0, f"{script}\n{done.stdout}{done.stderr}"
    return done.stdout


def runs_elsewhere(command):
    """As a step of CI, or in tests/vm, which makes the packages and installs them in a guest."""
    in_guest = "".join(text for page in (SERVICE, LIBRARY) for _, text in blocks(page, "sh"))
    in_ci = re.findall(r"step (tools/[\w-]+(?: --\w+)?)", (ROOT / ".ci/run").read_text())
    return command in [*in_guest.splitlines(), *in_ci, "tools/package", "sudo ssdfb setup"]


@pages_with("ini")
def test_each_config_drives_a_simulated_panel(page, tmp_path, ssdfb):
    for _, text in blocks(page, "ini"):
        save_simulated(text, tmp_path / "panel.ini")
        shell("ssdfb check panel.ini && ssdfb pattern panel.ini", tmp_path, ssdfb)


@pages_with("sh")
def test_each_command_works_with_the_config_before_it(page, tmp_path, ssdfb):
    (tmp_path / "tools").mkdir()
    (tmp_path / "tools/draw-wiring").symlink_to(ROOT / "tools/draw-wiring")
    for language, text in blocks(page, "ini|sh"):
        if language == "ini":
            save_simulated(text, tmp_path / "panel.ini")
        else:
            lines = [line.split("  #")[0].rstrip() for line in text.splitlines()]
            shell("\n".join(line for line in lines if not runs_elsewhere(line)), tmp_path, ssdfb)


@each_page
def test_commands_options_and_scripts_that_are_named_exist(page, tmp_path, ssdfb):
    text = page.read_text()
    code = re.findall(r"`([^`\n]+)`", text) + [text for _, text in blocks(page, "sh|console")]
    code = "\n".join(code + re.findall(r"^    (.*)", text, re.MULTILINE))
    for command, rest in set(re.findall(r"^(?:\$ )?(?:sudo )?ssdfb (\w+)([^|\n]*)", code, re.M)):
        usage = shell(f"ssdfb {command} --help", tmp_path, ssdfb)
        assert all(word in usage for word in [f"ssdfb {command}", *re.findall(r"--\w+", rest)])
    for path in re.findall(r"(?<![\w/-])(?:tools|tests)/[\w./-]*\w", code):
        assert (ROOT / path).exists(), path


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []


def test_the_wiring_pictures_are_those_of_the_configs_beside_them(tmp_path, ssdfb):
    configs = blocks(ROOT / "docs/getting-started.md", "ini")
    for chip, (_, text) in zip(["SSD1289", "SSD1963"], configs, strict=True):
        (tmp_path / "panel.ini").write_text(text)
        draw = f"ssdfb check panel.ini | '{ROOT}/tools/draw-wiring' 'An {chip} module on 16 lines'"
        picture = ROOT / f"docs/pictures/wiring-{chip.lower()}.svg"
        assert shell(draw, tmp_path, ssdfb) == picture.read_text()


def test_the_touch_wiring_picture_is_that_of_the_config_beside_it(tmp_path, ssdfb):
    (tmp_path / "panel.ini").write_text(blocks(ROOT / "docs/touch.md", "ini")[0][1])
    draw = f"ssdfb check panel.ini | '{ROOT}/tools/draw-wiring' 'An SSD1289 module with touch'"
    assert shell(draw, tmp_path, ssdfb) == (ROOT / "docs/pictures/wiring-touch.svg").read_text()


def test_code_is_quoted_from_the_examples():
    def squeezed(code):
        return re.sub(r"\s", "", code)

    examples = [squeezed(path.read_text()) for path in (ROOT / "examples").glob("*.cpp")]
    examples.append(squeezed(blocks(LIBRARY, "cpp")[0][1]))  # tests/vm builds and runs this one
    for page in PAGES:
        for _, code in blocks(page, "cpp"):
            assert any(squeezed(code) in example for example in examples), page


def test_the_gradient_costs_one_frame_and_then_two_strips_a_step():
    printed = subprocess.check_output([BUILD / "examples/gradient"], text=True)
    assert printed == f"{480 * 272 + 9 * 2 * 10 * 40} pixels sent\n"


def test_the_layers_need_no_further_frame():
    assert subprocess.check_output([BUILD / "examples/layers"], text=True) == "1 frame sent\n"
