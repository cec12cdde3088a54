"""ssdfbd with a source that is faster than it should be: max_frame_rate and interlace."""

import contextlib
import io
import os
import time
from pathlib import Path

import pytest
from daemon_harness import HEIGHT, WIDTH, noise, reply, request, wait_for
from PIL import Image

pytest_plugins = ["daemon_harness"]

PNG_START, PNG_END = b"\x89PNG", b"IEND\xaeB`\x82"


def show(daemon, image):
    with daemon.connect() as client:
        client.sendall(request("show", width=WIDTH, height=HEIGHT) + image.tobytes("raw", "BGRX"))
        assert "error" not in reply(client)
    return image


def rows(image):
    return [image.crop((0, y, WIDTH, y + 1)).tobytes() for y in range(HEIGHT)]


def test_max_frame_rate_caps_the_updates_and_loses_no_last_frame(make_daemon):
    daemon = make_daemon(service={"max_frame_rate": 5})
    started = time.monotonic()
    daemon.start()
    for seed in range(40):
        last = daemon.draw(noise(seed))
        time.sleep(0.02)
    daemon.await_glass(last)
    assert daemon.ask("status")["updates"] <= 5 * (time.monotonic() - started) + 2


def has_open(process, path):
    with contextlib.suppress(FileNotFoundError):
        return any(fd.readlink() == path for fd in Path(f"/proc/{process.pid}/fd").iterdir())


@pytest.mark.parametrize("interlace, fields", [("yes", 1), ("no", 0)])
def test_only_a_frame_that_had_to_wait_for_the_bus_is_interlaced(make_daemon, interlace, fields):
    """The bus thread writes each screen to a pipe, which holds it up for as long as it is full."""
    daemon = make_daemon(service={"interlace": interlace, "max_frame_rate": "none"})
    os.mkfifo(daemon.png)
    with open(os.open(daemon.png, os.O_RDWR | os.O_NONBLOCK), "r+b", buffering=0) as pipe:
        while pipe.write(bytes(4096)):
            pass
        received = bytearray()

        def screens():
            received.extend(pipe.read() or b"")
            files = [PNG_START + part for part in received.split(PNG_START) if PNG_END in part]
            return [rows(Image.open(io.BytesIO(file))) for file in files]

        first = rows(daemon.draw(noise(0)))
        daemon.launch()
        wait_for(lambda: has_open(daemon.process, daemon.png), "the first screen")
        late = rows(show(daemon, noise(1)))
        daemon.ask("status")  # the event loop has handed the frame on
        wait_for(lambda: late in screens(), "the frame that had to wait")
        wait_for(lambda: daemon.ask("status")["updates"] == 2 + fields, "the bus to rest")
        timely = rows(show(daemon, noise(2)))
        wait_for(lambda: timely in screens(), "the frame that came in time")

        odd_rows = [late[y] if y % 2 else first[y] for y in range(HEIGHT)]
        assert screens() == [first] + [odd_rows] * fields + [late, timely]
