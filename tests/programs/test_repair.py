"""The daemon on wires that lose writes."""

import time

import pytest
from daemon_harness import noise, wait_for
from sim_panel import run, write_config

pytest_plugins = ["daemon_harness"]

WRITE_ONLY = {"data": "8-23", "wr": 24, "dc": 25, "cs": 26, "reset": 27}


def lose_a_pixel(make_daemon, write, **sections):
    daemon = make_daemon(sim={"fault": f"lose-write {write}"}, **sections)
    daemon.draw(noise(1))
    daemon.start()
    daemon.await_glass(noise(1))
    daemon.draw(noise(2))
    wait_for(lambda: daemon.ask("status")["updates"] >= 2, "the second frame")
    return daemon


@pytest.mark.parametrize("pins", [{}, WRITE_ONLY], ids=["with-rd", "write-only"])
def test_a_lost_write_is_mended(make_daemon, pins):
    daemon = lose_a_pixel(make_daemon, 2000, pins=pins)
    daemon.await_glass(noise(2))
    assert daemon.ask("status")["recoveries"] == 0
    assert daemon.ask("status")["errors"] in ({0} if pins else {1, 2})


def test_without_repair_it_stays(make_daemon):
    daemon = lose_a_pixel(make_daemon, 2000, pins=WRITE_ONLY, service={"repair": "no"})
    time.sleep(1)
    daemon.stop()
    assert daemon.glass() not in (noise(1).tobytes(), noise(2).tobytes())


def test_status_and_the_log_name_the_measured_cycle(make_daemon):
    daemon = make_daemon(sim={"fault": "slow 100 ns"})
    daemon.draw(noise(1))
    daemon.start()
    daemon.await_glass(noise(1))
    daemon.await_log("reads back clean")
    status = wait_for(lambda: (s := daemon.ask("status"))["updates"] and s, "the first frame")
    assert 300 <= status["write_cycle_ns"] <= 400
    assert "reads back clean" in status["write_cycle_reason"]


# A Pi 3's store takes 7.6 ns, and each phase is a whole number of them.
@pytest.mark.parametrize(
    "keys, cycle, why",
    [
        ("", "45.6 ns", "reads back clean"),
        ("write_cycle = AUTO", "45.6 ns", "reads back clean"),
        ("write_cycle = fastest", "30.4 ns", "datasheet's limit"),
        ("write_cycle = 60 ns", "60.8 ns", "set by write_cycle"),
        ("latch = low\nfallback_cycle = 1 us", "1.535 us", "safe choice"),
    ],
)
def test_check_says_which_cycle_and_why(ssdfb, tmp_path, keys, cycle, why):
    printed = run(ssdfb, "check", write_config(tmp_path, (64, 48), bus=keys)).stdout
    assert cycle in printed and why in printed
