"""What Meson installs and what the packages hold, used away from the checkout.

No guest is needed, but a build without sanitizers is, as it is for the other tests here.
"""

import os
import re
import subprocess

import pytest
from displays import noise, raw
from installing import ROOT, make_packages
from rig import wait_for_picture

SSD1289_GLASS = (240, 320)
CONFIG = """\
[panel]
preset = sainsmart-3.2

[bus]
port = sim

[source]
type = file
path = frame.raw

[sim]
png = screen.png
"""


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def from_meson(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("meson")
    output("meson", "install", "-C", build, "--no-rebuild", "--destdir", folder / "first")
    [programs] = folder.rglob("bin")
    return programs.parent.rename(folder / "moved")


@pytest.fixture(scope="module")
def from_packages(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    for package in make_packages(build, tmp_path_factory.getbasetemp()).glob("*.deb"):
        output("dpkg-deb", "--extract", package, folder)
    return folder / "usr"


@pytest.fixture(params=["from_meson", "from_packages"])
def prefix(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def daemon(prefix, tmp_path):
    (tmp_path / "desk.ini").write_text(CONFIG)
    (tmp_path / "frame.raw").write_bytes(raw(noise(SSD1289_GLASS, 0), 16))
    environment = {"SSDFB_RUNTIME_DIR": str(tmp_path)}
    command = [prefix / "bin/ssdfbd", "desk.ini"]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as run:
        try:
            wait_for_picture(tmp_path / "screen.png", noise(SSD1289_GLASS, 0), tolerance=7)
            yield run
        finally:
            run.kill()


def test_the_daemon_shows_its_source_with_a_preset(daemon, tmp_path):
    picture = noise(SSD1289_GLASS, 1)
    with open(tmp_path / "frame.raw", "r+b") as source:
        source.write(raw(picture, 16))
    wait_for_picture(tmp_path / "screen.png", picture, tolerance=7)
    daemon.terminate()
    assert daemon.wait() == 0


def test_the_presets_are_those_of_the_prefix(prefix):
    (prefix / "share/ssdfb/panels/only-here.ini").write_text("[panel]\nchip = ssd1289\n")
    assert "only-here" in output(prefix / "bin/ssdfb", "presets", cwd="/")


def test_a_ten_line_program_builds_through_pkg_config(prefix, from_packages, tmp_path):
    page = (ROOT / "docs/library.md").read_text()
    program, commands, *_ = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)
    assert len(program.splitlines()) <= 10
    (tmp_path / "red.cpp").write_text(program)

    [library] = prefix.rglob("libssd.so")
    environment = os.environ | {
        "LD_LIBRARY_PATH": str(library.parent),
        "PKG_CONFIG_LIBDIR": str(library.parent / "pkgconfig"),
    }
    if prefix == from_packages:
        environment["PKG_CONFIG_SYSROOT_DIR"] = str(prefix.parent)
    printed = output("sh", "-ec", commands, cwd=tmp_path, env=environment)
    assert printed == f"{240 * 320} pixels sent\n"


def test_the_library_exports_only_what_its_headers_declare(from_packages):
    headers = "".join(file.read_text() for file in from_packages.glob("include/ssd/*.h"))
    functions = set(re.findall(r"^SSD_API .* (\w+)\(", headers, re.MULTILINE))
    classes = set(re.findall(r"^class SSD_API (\w+)", headers, re.MULTILINE))

    [library] = from_packages.rglob("libssd.so")
    symbols = output("nm", "--dynamic", "--defined-only", "--demangle", "--just-symbols", library)
    names = {re.sub(r"^(.* for )?ssd::|\(.*", "", symbol) for symbol in symbols.splitlines()}
    assert names - classes == functions == {"check", "frameSize", "openPanel"}


def commands_of(ssdfb):
    return re.findall(r"^  ([a-z]\S*)  ", output(ssdfb, "--help"), re.MULTILINE)


def test_the_man_page_has_every_command_and_option(from_meson):
    ssdfb = from_meson / "bin/ssdfb"
    page = (from_meson / "share/man/man1/ssdfb.1").read_text().replace("\\-", "-")
    sections = {section.split()[0]: section for section in page.split("\n.SS ")[1:]}
    assert sorted(sections) == sorted(commands_of(ssdfb))
    for command, section in sections.items():
        offered = re.findall(r"^  (--[a-z-]+)", output(ssdfb, command, "--help"), re.MULTILINE)
        assert re.findall(r"--[a-z-]+", section) == offered, command


@pytest.mark.parametrize("prefix", ["from_packages"], indirect=True)
def test_bash_completes_commands_options_and_panels(prefix, daemon, tmp_path):
    def completions(*words):
        script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _ssdfb "$1" "${!#}"; echo "${COMPREPLY[@]}" """
        files = [prefix / "share/bash-completion/completions/ssdfb", prefix / "bin/ssdfb"]
        environment = {"PATH": os.defpath, "SSDFB_RUNTIME_DIR": str(tmp_path)}
        return output("bash", "-c", script, *files, *words, cwd=tmp_path, env=environment).split()

    assert completions("") == commands_of(prefix / "bin/ssdfb")
    assert completions("b") == ["brightness", "blank"]
    assert completions("status", "--j") == ["--json"]
    assert completions("status", "") == ["desk"]
    assert completions("show", "fr") == ["frame.raw"]
