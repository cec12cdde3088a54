"""ssdfb report: all that a maintainer needs, and nothing that names its user."""

import json
import os
import platform
import re
import socket
import subprocess
import time

import pytest
from sim_panel import run

CONFIG = """\
[panel]
preset = itdb02-4.3
[bus]
port = sim
[source]
type = file
path = {home}/frames of alice/frame.raw
[sim]
png = {home}/screen.png
"""


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("SSDFB_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setenv("SUDO_USER", "alice")
    folder = tmp_path / "alice"
    folder.mkdir()
    (folder / "alice.ini").write_text(CONFIG.format(home=folder))
    return folder


def report(ssdfb, home, *panel):
    text = run(ssdfb, "report", *panel).stdout
    assert text.startswith("```") and text.endswith("\n```\n")
    for private in ["alice", home.parent.name, socket.gethostname()]:
        assert not re.search(rf"\b{re.escape(private)}\b", text), private
    return text


def test_a_stopped_panel_is_probed(ssdfb, home):
    text = report(ssdfb, home, home / "alice.ini")
    assert run(ssdfb, "--version").stdout.split()[1] in text
    assert platform.freedesktop_os_release()["PRETTY_NAME"] in text
    assert os.uname().release in text
    assert re.search(r"^preset +itdb02-4.3$", text, re.M)
    assert "01 57 61 01 FF" in text and "measured cycle" in text
    assert re.search(r"^errors +0 ", text, re.M)

    # What is pasted is a config that a maintainer can run.
    (home / "pasted.ini").write_text(text[text.index("[panel]") : text.rindex("```")])
    assert "pixel_clock = 9 MHz" in run(ssdfb, "check", home / "pasted.ini").stdout


def test_a_fault_is_reported_and_is_no_failure(ssdfb, home):
    with open(home / "alice.ini", "a") as config:
        config.write("fault = open D9\n")
    assert re.search(r"^FAULT +D9 .* is open", report(ssdfb, home, home / "alice.ini"), re.M)


def test_pins_that_cannot_be_had_are_reported(ssdfb, home):
    pins = f"[pins]\nchip = {home}/gpiochip\ndata = 4-11\ndc = 25\nwr = 24\n"
    (home / "wired.ini").write_text(f"[panel]\nchip = ssd1289\n{pins}")
    assert "cannot open HIDDEN" in report(ssdfb, home, home / "wired.ini")


def test_a_running_panel_gives_its_status_and_its_config(ssdfb, ssdfbd, home):
    def detail():
        status = subprocess.run([ssdfb, "status", "--json"], capture_output=True).stdout
        return json.loads(status)["detail"] if status else ""

    with subprocess.Popen([ssdfbd, "alice.ini"], cwd=home) as daemon:
        try:
            # The source's folder is missing, so the status names its path.
            deadline = time.monotonic() + 60
            while "frames of alice" not in detail():
                assert time.monotonic() < deadline and daemon.poll() is None
                time.sleep(0.05)
            for panel in [], ["alice"], [home / "alice.ini"]:
                text = report(ssdfb, home, *panel)
                assert re.search(r"^recoveries +0$", text, re.M) and "# Probe" not in text
                assert re.search(r"^write cycle \S.*\nbus errors +0$", text, re.M)
                assert "width = 480" in text
        finally:
            daemon.terminate()


def test_an_unknown_panel_is_an_error(ssdfb, home):
    assert "/etc/ssdfb/none.ini" in run(ssdfb, "report", "none", status=1).stderr
