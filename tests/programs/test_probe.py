"""ssdfb probe as a user runs it. tests/tools/ tries every line."""

import re
from pathlib import Path

import pytest
from sim_panel import run, write_config

PANELS = Path(__file__).resolve().parents[2] / "config/panels"
PASSED, BAD_CONFIG, FAULT, CANNOT_TELL = 0, 1, 2, 3
PINS = "[pins]\ndata = 8-23\ndc = 25\nwr = 24\nrd = 7\ncs = 26\nreset = 27\nte = 4\n"
SSD1289, SSD1963 = None, (480, 272)


def with_fault(folder, size, fault, **keys):
    return write_config(folder, size, rest=f"{PINS}[sim]\nfault = {fault}", **keys)


@pytest.mark.parametrize("size, chip_id", [(SSD1289, "8989"), (SSD1963, "01 57 61 01 FF")])
def test_a_working_module_passes(ssdfb, tmp_path, size, chip_id):
    said = run(ssdfb, "probe", write_config(tmp_path, size, rest=PINS), status=PASSED).stdout
    assert chip_id in said
    assert "simulated" in said
    assert "te (GPIO 4, header pin 7) pulses" in said


@pytest.mark.parametrize("size", [SSD1289, SSD1963])
@pytest.mark.parametrize(
    "fault, finding",
    [
        ("stuck-high D3", "D3 (GPIO 11, header pin 23) is stuck high"),
        ("Stuck_Low  d15", "D15 (GPIO 23, header pin 16) is stuck low"),
        ("open D9", "D9 (GPIO 17, header pin 11) is open"),
        ("open D1, open D2", "D1 (GPIO 9, header pin 21) and D2 (GPIO 10, header pin 19) are open"),
        (
            "exchanged D12 D13",
            "D12 (GPIO 20, header pin 38) and D13 (GPIO 21, header pin 40) are exchanged",
        ),
        ("dc-inverted", "dc (GPIO 25, header pin 22) arrives inverted"),
        ("reset-held", "held in reset"),
        ("disconnected", "not connected"),
        ("8-lines", "Set width = 8"),
        ("stuck-low te", "te (GPIO 4, header pin 7) stays low"),
    ],
)
def test_a_fault_in_the_config_is_named(ssdfb, tmp_path, size, fault, finding):
    said = run(ssdfb, "probe", with_fault(tmp_path, size, fault), status=FAULT).stdout
    assert finding in said
    assert "passed" not in said


@pytest.mark.parametrize("preset", sorted(path.stem for path in PANELS.glob("*.ini")))
def test_no_fault_is_found_in_a_working_module_of_any_preset(ssdfb, tmp_path, preset):
    config = tmp_path / "panel.ini"
    config.write_text(f"[panel]\npreset = {preset}\n[bus]\nport = sim\n")
    said = run(ssdfb, "probe", config, status=CANNOT_TELL if "ssd190" in preset else PASSED).stdout
    assert "answers with" in said


def test_a_pll_that_never_locks_is_named(ssdfb, tmp_path):
    config = with_fault(tmp_path, SSD1963, "no-pll-lock")
    assert "PLL does not lock" in run(ssdfb, "probe", config, status=FAULT).stdout


@pytest.mark.parametrize("size", [SSD1289, SSD1963])
def test_the_advice_for_slow_wires_mends_the_picture(ssdfb, tmp_path, size):
    def card(config):
        run(ssdfb, "pattern", config, "--png", tmp_path / "card.png")
        return (tmp_path / "card.png").read_bytes()

    sound = card(write_config(tmp_path, size))
    slow = with_fault(tmp_path, size, "slow 90 ns", bus="write_cycle = fastest")
    assert card(slow) != sound
    said = run(ssdfb, "probe", slow, status=FAULT).stdout
    advice = re.findall(r"write_cycle = (auto|\d+ ns)", said)
    assert len(advice) == 2

    for cycle in advice:
        mended = with_fault(tmp_path, size, "slow 90 ns", bus=f"write_cycle = {cycle}")
        run(ssdfb, "probe", mended, status=PASSED)
        assert card(mended) == sound


@pytest.mark.parametrize(
    "bus, pins",
    [
        ("type = spi", ""),
        ("type = spi-3wire", ""),
        ("type = spi-parallel", ""),
        ("latch = low", ""),
        ("type = 8080", PINS.replace("rd = 7\n", "")),
        ("type = 6800", PINS.replace("wr = 24\n", "")),
    ],
)
def test_a_write_only_bus_never_passes(ssdfb, tmp_path, bus, pins):
    config = write_config(tmp_path, bus=bus, rest=pins)
    said = run(ssdfb, "probe", config, status=CANNOT_TELL).stdout
    assert "cannot tell" in said and "write-only" in said
    assert "passed" not in said


@pytest.mark.parametrize(
    "fault, complaint",
    [
        ("stuck D3", r"panel.ini:\d+: .*stuck-high"),
        ("open", r"panel.ini:\d+: .*one wire"),
        ("exchanged D3", r"panel.ini:\d+: .*two wires"),
        ("open GPIO11", r"panel.ini:\d+: .*is no wire"),
        ("disconnected D3", r"panel.ini:\d+: .*nothing after it"),
        ("slow", r"panel.ini:\d+: "),
        ("open D16", r"panel.ini:\d+: .*d16 is not wired"),
        ("exchanged D0 D1, exchanged D2 D3", r"panel.ini:\d+: .*two pairs"),
    ],
)
def test_a_bad_fault_is_refused(ssdfb, tmp_path, fault, complaint):
    result = run(ssdfb, "check", with_fault(tmp_path, SSD1289, fault), status=BAD_CONFIG)
    assert re.search(complaint, result.stderr)


def test_play_shows_a_fault(ssdfb, tmp_path):
    (tmp_path / "frame").write_bytes(bytes(2 * 240 * 320))
    config = with_fault(tmp_path, SSD1289, "stuck-high D15")
    run(ssdfb, "play", config, "frame", "--trace", "trace", cwd=tmp_path)
    assert "data 8000 8000 8000" in (tmp_path / "trace").read_text()


def test_check_prints_faults_as_it_reads_them(ssdfb, tmp_path):
    faults = "fault = exchanged d3 d5, slow 80 ns, reset-held"
    assert faults in run(ssdfb, "check", with_fault(tmp_path, SSD1289, faults[8:])).stdout
