"""Writers that append, never block or come while the daemon is down, and disks that are full or slow."""

import os
import resource
import time

import pytest

from harness import BUILD, RpcError, eventually
from lcdctl_support import display, ink, lines


def glass_with(daemon, text):
    daemon.call("text", text=text)
    return daemon.glass()


@pytest.mark.parametrize("name", ["main", "main.top"])
def test_what_was_written_last_while_the_daemon_was_down_shows(daemon, name):
    expected = glass_with(daemon, "new")
    daemon.call("layer", name="top")
    daemon.call("text", display=name, text="old")
    for ending, contents, picture in [(".txt", b"new", expected), (".fb", b"\xff" * 1024, b"\xff" * 1024)]:
        daemon.stop()
        time.sleep(0.02)  # The files' clock is coarse.
        (daemon.shm / (name + ending)).write_bytes(contents)
        daemon.start()
        assert daemon.glass() == picture
        daemon.restart()
        assert daemon.glass() == picture


def test_a_text_that_is_refused_for_lack_of_room_never_appears(daemon):
    expected = glass_with(daemon, "\n\nlater")
    daemon.call("clear")
    # To the daemon, a limit on the size of files is the same as a full disk.
    unlimited = resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE)
    for limit in 0, 64:
        resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (limit, unlimited[1]))
        with pytest.raises(RpcError, match="can't write"):
            daemon.call("text", text="refused", row=1)
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, unlimited)
    daemon.call("text", text="later", row=2)
    assert daemon.glass() == expected and "refused" not in (daemon.shm / "main.txt").read_text()


@pytest.mark.parametrize("ending, piece, cure", [
    (".fb", b"\xff" * 1024, "lcdctl play -"), (".txt", b"a line of the log\n" * 50, "lcdctl text --follow"),
], ids=["frames", "lines"])
def test_appending_gets_one_warning_and_its_memory_is_given_back(daemon, ending, piece, cure):
    path = daemon.shm / f"main{ending}"
    with open(path, "wb", buffering=0) as file:
        for _ in range(3):
            for _ in range(1000):
                file.write(piece)
            eventually(lambda: path.stat().st_blocks * 512 < 200_000)
    assert daemon.log().count(cure) == 1 and ink(daemon)


def test_a_busy_writer_that_does_not_block_never_meets_the_lease(daemon):
    def refusals():
        count, end = 0, time.monotonic() + 1
        while (now := time.monotonic()) < end:
            try:
                with open(os.open(daemon.shm / "main.fb", os.O_WRONLY | os.O_NONBLOCK), "wb") as file:
                    file.write(str(now).encode().ljust(1024))
            except BlockingIOError:
                count += 1
        return count

    # A writer that the machine has stalled is not a busy one.
    assert any(refusals() == 0 for _ in range(3))


def test_a_slow_disk_does_not_freeze_the_picture(start_daemon, tmp_path):
    os.mkfifo(tmp_path / "gate")
    preload = {"LD_PRELOAD": str(BUILD / "tests/daemon/slow_disk.so"),
               "SLOW_DISK_GATE": str(tmp_path / "gate"),
               "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"}
    daemon = start_daemon(display("nt7070b"), env={**os.environ, **preload})
    daemon.call("set", cursor="underline")
    with open(tmp_path / "gate", "w"):
        daemon.call("text", text="moving")
        assert lines(daemon)[0] == "moving" and not (daemon.state / "main.json").exists()
        (tmp_path / "gate").unlink()
    eventually((daemon.state / "main.json").exists)


def test_a_file_that_a_larger_display_left_is_not_taken_for_appending(daemon):
    daemon.configure(daemon.SIMULATED.replace("64", "16"))
    daemon.restart()
    daemon.call("present")
    assert "adding to the end" not in daemon.log()
