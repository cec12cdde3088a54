"""The faults of `[sim] fault` that come and go, in ssdfb and in the daemon."""

import struct

import pytest
from daemon_harness import noise, wait_for
from sim_panel import run, write_config

pytest_plugins = ["daemon_harness"]

SIZE = (64, 48)
EVERY_FAULT = (
    "lose-write 5000, double-write 7, reset-at-write 9, reset-after 2 s, lose-one-write-in 100000, "
    "double-one-write-in 100000, lose-one-read-in 400, marginal 80 ns, seed 3, lose-burst-end 2, "
    "read-latency 10 us, reads-advance, id-reads-zero, read-back-differs, slow-core-clock"
)


def config_with(folder, fault):
    return write_config(folder, SIZE, rest=f"[sim]\nfault = {fault}")


def test_check_prints_each_fault_as_it_was_written(ssdfb, tmp_path):
    assert f"fault = {EVERY_FAULT}" in run(ssdfb, "check", config_with(tmp_path, EVERY_FAULT)).stdout


@pytest.mark.parametrize(
    "fault, complaint",
    [
        ("lose-write", "lose-write takes a number"),
        ("lose-one-write-in 0", "use 1 to"),
        ("lose-write 5, lose-write 6", "given twice"),
        ("reset-after 2 h", "up to 3600 s"),
    ],
)
def test_a_bad_argument_is_refused(ssdfb, tmp_path, fault, complaint):
    assert complaint in run(ssdfb, "check", config_with(tmp_path, fault), status=1).stderr


@pytest.mark.parametrize("fault, times", [("lose-write 100", 0), ("double-write 100", 2)])
def test_writes_count_from_the_end_of_the_first_frame(ssdfb, tmp_path, fault, times):
    count = SIZE[0] * SIZE[1]
    (tmp_path / "frames").write_bytes(struct.pack(f"<{2 * count}H", *range(2 * count)))

    def writes_by_frame(fault):
        run(ssdfb, "play", config_with(tmp_path, fault), "frames", "--trace", "t", cwd=tmp_path)
        frames = (tmp_path / "t").read_text().split("\nframe\n")
        return [
            [
                word
                for line in frame.splitlines()
                if line.startswith(("cmd", "data"))
                for word in line.split()[1:]
            ]
            for frame in frames[:2]
        ]

    first, second = writes_by_frame("seed 1")
    second[99:100] *= times
    assert writes_by_frame(fault) == [first, second]


def test_an_idle_chip_resets_itself_in_real_time_and_a_reload_brings_new_faults(daemon):
    daemon.configure(sim={"fault": "reset-after 300 ms"})
    daemon.reload()
    daemon.await_glass(daemon.draw(noise(1)))
    wait_for(lambda: daemon.ask("status")["recoveries"] == 1, "the restart")
    daemon.await_glass(noise(1))
