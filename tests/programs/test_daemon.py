"""ssdfbd from start to stop: its source, signals, log and dealings with systemd."""

import os
import re
import signal
import struct
import subprocess
import time
from pathlib import Path

import pytest
from daemon_harness import BLACK, HEIGHT, PATIENCE, WIDTH, noise, rgb565, wait_for
from PIL import Image, ImageOps

pytest_plugins = ["daemon_harness"]

TOTALS = r"(\d+) updates, (\d+) bus cycles; full frames would have taken (\d+)"


def absent_hardware(folder):
    """A real port on a GPIO chip that does not exist."""
    pins = {"chip": folder / "gpiochip", "data": "8-23", "dc": 25, "wr": 24}
    return {"bus": {"port": "gpiod"}, "pins": pins, "sim": {"png": None}}


def xwd(image):
    """A 32-bit little-endian ZPixmap, by X11's XWDFile.h."""
    width, height = image.size
    header = [104, 7, 2, 24, width, height, 0, 0, 32, 0, 32, 32, width * 4, 4]
    header += [0xFF0000, 0xFF00, 0xFF, 8, 256, 0, width, height, 0, 0, 0]
    return struct.pack(">25I", *header) + b"xwd\0" + image.tobytes("raw", "BGRX")


@pytest.mark.parametrize(
    "arguments, code, text",
    [
        (["--help"], 0, "Usage: ssdfbd CONFIG"),
        (["--version"], 0, r"ssdfbd \d+\.\d+"),
        ([], 64, "Usage"),
        (["--fast"], 64, "Usage"),
        (["a.ini", "b.ini"], 64, "Usage"),
        (["missing.ini"], 78, "missing.ini"),
    ],
)
def test_command_line(ssdfbd, tmp_path, arguments, code, text):
    done = subprocess.run([ssdfbd, *arguments], capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == code
    assert re.search(text, done.stderr if code else done.stdout)


def test_a_bad_config_is_refused_line_by_line(make_daemon):
    daemon = make_daemon(panel={"rotate": "sideways", "mirror": "perhaps"}).launch(journal=True)
    assert daemon.process.wait(PATIENCE) == 78
    places = [line.split(": ")[0] for line in daemon.log().splitlines()]
    assert places == [f"<3>{daemon.config}:6", f"<3>{daemon.config}:7"]
    assert not daemon.frame.exists()


def test_the_glass_is_right_once_it_is_ready_and_follows_the_source(daemon):
    assert daemon.glass() == noise(0).tobytes()
    assert "STATUS=running" in daemon.notices
    for seed in range(1, 6):
        daemon.await_glass(daemon.draw(noise(seed)))
    daemon.stop()
    assert "broken rule" not in daemon.log()


def test_the_source_may_be_truncated_replaced_and_removed(daemon):
    os.truncate(daemon.frame, 10)
    daemon.await_log("truncated")
    assert daemon.glass() == noise(0).tobytes()
    assert daemon.ask("status")["detail"].startswith(f"{daemon.frame}: truncated")
    daemon.await_glass(daemon.draw(noise(1)))
    assert daemon.ask("status")["detail"] == ""

    for seed in (2, 4):
        other = daemon.frame.with_suffix(".new")
        other.write_bytes(rgb565(noise(seed)))
        other.replace(daemon.frame)
        daemon.await_glass(noise(seed))
    assert daemon.log().count("replaced by") == 1

    daemon.frame.unlink()
    daemon.await_log("No such file")
    daemon.await_glass(daemon.draw(noise(3)))
    daemon.stop()


def test_an_xwd_file_may_follow_a_raw_one(daemon):
    daemon.frame.write_bytes(xwd(noise(1)))
    daemon.await_glass(noise(1))


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGINT])
def test_a_stop_finishes_with_the_last_frame_and_the_totals(daemon, how):
    full_frame = daemon.ask("status")["cycles"]
    assert WIDTH * HEIGHT <= full_frame < WIDTH * HEIGHT + 100

    image = noise(0)
    image.putpixel((9, 9), tuple(255 - channel for channel in image.getpixel((9, 9))))
    daemon.draw(image)
    daemon.stop(how)

    assert daemon.glass() == image.tobytes()
    updates, cycles, full = map(int, re.fullmatch(TOTALS, daemon.log().splitlines()[-1]).groups())
    assert (updates, full) == (2, 2 * full_frame)
    assert full_frame < cycles < full_frame + 30
    assert not daemon.socket_path.exists()


@pytest.mark.parametrize("on_stop, updates", [("sleep", 1), ("black", 2)])
def test_on_stop(make_daemon, on_stop, updates):
    daemon = make_daemon(service={"on_stop": on_stop})
    daemon.draw(noise(0))
    daemon.start().stop()
    assert daemon.glass() == BLACK
    assert int(re.search(TOTALS, daemon.log())[1]) == updates


def test_an_idle_panel_blanks_and_a_change_wakes_it(make_daemon):
    daemon = make_daemon(service={"idle_blank": "1 s"})
    daemon.draw(noise(0))
    daemon.launch().await_notice("STATUS=blanked")
    daemon.await_glass(BLACK)
    daemon.draw(noise(1))
    daemon.await_notice("STATUS=running")
    daemon.await_glass(noise(1))


def test_a_broken_rule_is_logged_once(make_daemon):
    daemon = make_daemon(bus={"pacing": "no"}, sim={"host": "pi4"}).start()
    for seed in range(3):
        before = daemon.ask("status")["updates"]
        daemon.draw(noise(seed))
        wait_for(lambda: daemon.ask("status")["updates"] > before, "an update")
    daemon.stop()
    rules = re.findall(r"broken rule ([^:]+):", daemon.log())
    assert rules and len(rules) == len(set(rules))


def test_a_png_that_cannot_be_written_is_logged_once(make_daemon, tmp_path):
    png = tmp_path / "later/glass.png"
    daemon = make_daemon(sim={"png": png}).start()
    daemon.draw(noise(1))
    wait_for(lambda: daemon.ask("status")["updates"] > 1, "an update")
    png.parent.mkdir()
    daemon.png = png
    daemon.await_glass(daemon.draw(noise(2)))
    assert daemon.log().count(f"cannot write {png}") == 1


def test_users_text_stays_on_its_line_in_the_journal(make_daemon):
    daemon = make_daemon("two\n<0>lines", source={"path": "frame.raw"}, sim={"png": None})
    daemon.start(journal=True).stop()
    assert r"two\x0a<0>lines" in daemon.log()
    assert all(line.startswith("<6>") for line in daemon.log().splitlines())


def test_a_late_device_is_waited_for(make_daemon, tmp_path):
    daemon = make_daemon(**absent_hardware(tmp_path)).start()
    assert re.match("STATUS=waiting: .*gpiochip", daemon.notices[-1])
    time.sleep(0.5)  # several more tries
    assert daemon.log().count("waiting for the panel") == 1

    daemon.draw(noise(1))
    daemon.configure()
    daemon.reload()
    daemon.await_glass(noise(1))


def test_a_reload_applies_a_new_size(daemon, tmp_path):
    daemon.frame = tmp_path / "tall.raw"
    image = daemon.draw(noise(1, (HEIGHT, WIDTH)))
    daemon.configure(panel={"rotate": 90})
    daemon.reload()
    daemon.await_glass(image.transpose(Image.Transpose.ROTATE_90))
    assert daemon.ask("status")["width"] == HEIGHT


def test_a_reload_opens_only_what_changed(daemon, tmp_path):
    cycles = daemon.ask("status")["cycles"]
    daemon.frame = tmp_path / "other.raw"
    daemon.png = tmp_path / "other.png"
    daemon.draw(noise(0))
    daemon.configure()
    daemon.reload()
    assert daemon.glass() == noise(0).tobytes()
    assert daemon.ask("status")["cycles"] == cycles

    # A source that was opened anew would make its file again, and make it black.
    daemon.frame.unlink()
    daemon.configure(panel={"mirror": "yes"})
    daemon.reload()
    assert daemon.glass() == ImageOps.mirror(noise(0)).tobytes()
    assert not daemon.frame.exists()


@pytest.mark.parametrize(
    "spoil, cause",
    [
        (lambda daemon: daemon.configure(panel={"rotate": 45}), "main.ini:6: "),
        (lambda daemon: daemon.configure(**absent_hardware(daemon.config.parent)), "gpiochip"),
        (lambda daemon: daemon.config.unlink(), "No such file"),
    ],
)
def test_a_bad_reload_leaves_the_old_config_running(daemon, spoil, cause):
    spoil(daemon)
    daemon.reload()
    assert re.search(f"{cause}.*\nnot reloaded: the old config keeps running", daemon.log())
    assert daemon.glass() == noise(0).tobytes()
    daemon.await_glass(daemon.draw(noise(1)))
    daemon.stop()


def test_a_storm_of_reloads_ends_with_the_last_config(daemon):
    for turn in range(20):
        daemon.configure(panel={"mirror": "yes" if turn % 2 else "no"})
        daemon.process.send_signal(signal.SIGHUP)
        daemon.draw(noise(turn))
    daemon.await_glass(ImageOps.mirror(noise(19)))
    daemon.stop()


def test_a_stuck_bus_thread_starves_the_watchdog_but_not_the_loop(make_daemon):
    daemon = make_daemon().start(WATCHDOG_USEC="200000")
    for _ in range(3):
        daemon.await_notice("WATCHDOG=1")

    # The bus thread writes the PNG, and waits for a pipe's reader.
    daemon.png.unlink()
    os.mkfifo(daemon.png)
    daemon.draw(noise(1))
    with pytest.raises(TimeoutError):
        for _ in range(PATIENCE * 20):
            daemon.await_notice("WATCHDOG=1", patience=1)
    assert daemon.ask("status")["state"] == "running"

    with daemon.png.open("rb") as pipe:
        assert Image.open(pipe).tobytes() == noise(1).tobytes()
    daemon.await_notice("WATCHDOG=1")


def wake_ups(pid):
    """Of the loop and the bus thread, and not of any that a sanitizer adds."""
    tasks = Path(f"/proc/{pid}/task")
    bus = [task for task in tasks.iterdir() if (task / "comm").read_text() == "ssdfbd-bus\n"]
    assert len(bus) == 1
    statuses = [(task / "status").read_text() for task in (tasks / str(pid), *bus)]
    return [re.search(r"\nvoluntary_ctxt_switches:.*", status)[0] for status in statuses]


def test_an_event_source_is_paced_and_its_still_picture_wakes_no_thread(make_daemon, runtime):
    write_only = {"data": "8-23", "dc": 25, "wr": 24}
    daemon = make_daemon(source={"type": "display", "path": None}, pins=write_only).start()
    program = Path(daemon.program).parents[2] / "tests/daemon/ssdfbd/busy-display"
    with subprocess.Popen(
        [program, "main", str(WIDTH), str(HEIGHT)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"SSDFB_RUNTIME_DIR": str(runtime)},
    ) as display:
        print(200, file=display.stdin, flush=True)
        assert display.stdout.readline() == "200\n"
        # The source is at most one frame ahead of the one being sent.
        assert daemon.ask("status")["updates"] >= 99

        def sleeps_through_a_second_and_more():
            before = wake_ups(daemon.process.pid)
            time.sleep(1.2)
            return wake_ups(daemon.process.pid) == before

        wait_for(sleeps_through_a_second_and_more, "both threads to rest")
        daemon.stop()
