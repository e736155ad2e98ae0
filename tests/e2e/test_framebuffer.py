"""Every way of writing to the files reaches the glass with no further call."""

import ctypes
import mmap
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from harness import LCDFBD, Daemon, eventually

SIZE = 128 * 64 // 8
DAEMON_USER, WRITER, STRANGER, GROUP = 61001, 61002, 61003, 61000

MAP_AND_EXIT = """import mmap, sys
with open(sys.argv[1], 'r+b') as file:
    mmap.mmap(file.fileno(), 0)[:] = sys.stdin.buffer.read()"""

WAYS = {
    "cat": 'cat > "$1"',
    "dd": 'dd of="$1" bs=100 status=none',
    "dd in place": 'dd of="$1" bs=100 conv=notrunc status=none',
    "mv": 'cat > "$1.tmp" && mv "$1.tmp" "$1"',
    "rm and cat": 'rm "$1" && (sleep 0.2; cat) > "$1"',
    "mmap": f'{sys.executable} -c "{MAP_AND_EXIT}" "$1"',
}


def noise(seed):
    return random.Random(seed).randbytes(SIZE)


@pytest.fixture
def unprivileged():
    """A daemon that runs as a user of its own, with its files in the real /dev/shm."""
    if os.geteuid() != 0:
        pytest.skip("needs root to become other users")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder, tempfile.TemporaryDirectory() as programs:
        os.chmod(programs, 0o755)
        os.chmod(folder, 0o755)
        os.chown(folder, DAEMON_USER, -1)
        daemon = Daemon(Path(folder), Daemon.SIMULATED, f"group = {GROUP}", shutil.copy(LCDFBD, programs),
                        user=DAEMON_USER, group=DAEMON_USER, extra_groups=[GROUP])
        daemon.start()
        yield daemon
        daemon.stop()


def shell_as(user, groups, script, *arguments, stdin=b""):
    return subprocess.run(["sh", "-c", script, "sh", *arguments], input=stdin, user=user, group=user,
                          extra_groups=groups, cwd="/", capture_output=True)


@pytest.mark.parametrize("way", WAYS)
def test_another_user_of_the_group_draws_by(unprivileged, way):
    path = unprivileged.shm / "main.fb"
    for seed in range(3):
        done = shell_as(WRITER, [GROUP], WAYS[way], path, stdin=noise(seed))
        assert done.returncode == 0, done.stderr
        eventually(lambda: unprivileged.glass() == noise(seed))
    status = path.stat()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (DAEMON_USER, GROUP, 0o660)
    assert unprivileged.call("stats")["violations"] == 0


def test_a_stranger_reaches_neither_the_files_nor_the_socket(unprivileged):
    connect = f'{sys.executable} -c "import socket, sys; socket.socket(1).connect(sys.argv[1])" "$1"'
    for script, target in (('cat "$1"', unprivileged.shm / "main.fb"), (connect, unprivileged.socket)):
        assert shell_as(WRITER, [GROUP], script, target).returncode == 0
        assert b"Permission denied" in shell_as(STRANGER, [], script, target).stderr


def test_an_unreadable_file_that_is_moved_in_gets_a_warning_with_the_cure(unprivileged):
    path = unprivileged.shm / "main.fb"
    shell_as(WRITER, [GROUP], "umask 077; " + WAYS["mv"], path, stdin=noise(1))
    eventually(lambda: "chmod a+r" in unprivileged.log() and path.stat().st_uid == DAEMON_USER)
    assert unprivileged.glass() == bytes(SIZE)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_mapping_outlives_its_descriptor_and_the_daemon(daemon, how):
    # Python's own mmap keeps a duplicate of the descriptor.
    libc = ctypes.CDLL(None)
    libc.mmap.restype = ctypes.c_void_p
    with open(daemon.shm / "main.fb", "r+b") as file:
        address = libc.mmap(None, SIZE, mmap.PROT_WRITE, mmap.MAP_SHARED, file.fileno(), ctypes.c_long(0))
    ctypes.memmove(address, noise(1), SIZE)
    eventually(lambda: daemon.glass() == noise(1))
    daemon.restart(how)
    assert daemon.glass() == noise(1)
    ctypes.memmove(address, noise(2), SIZE)
    eventually(lambda: daemon.glass() == noise(2))
    libc.munmap(ctypes.c_void_p(address), SIZE)


def test_the_last_of_many_quick_moves_is_shown(daemon):
    for seed in range(500):
        (daemon.shm / "next").write_bytes(noise(seed))
        os.replace(daemon.shm / "next", daemon.shm / "main.fb")
    eventually(lambda: daemon.glass() == noise(499))


def test_rewriting_the_same_picture_never_flashes_and_sends_nothing(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED + "heal_seconds = 0")
    (daemon.shm / "main.fb").write_bytes(noise(1))
    eventually(lambda: daemon.glass() == noise(1))
    # A writer that is held up for 50 ms with the file empty is taken to mean it, so such a round is repeated.
    for _ in range(20):
        before, times = daemon.call("stats"), [time.monotonic()]
        for _ in range(2000):
            (daemon.shm / "main.fb").write_bytes(noise(1))
            times.append(time.monotonic())
        daemon.call("present")
        if daemon.call("stats") == before or max(b - a for a, b in zip(times, times[1:])) < 0.04:
            break
    assert daemon.call("stats") == before


def test_truncating_and_deleting_at_random_never_harms_the_daemon(daemon):
    choose = random.Random(5)
    path = daemon.shm / "main.fb"
    for _ in range(600):
        try:
            choose.choice([path.unlink, lambda: os.truncate(path, choose.randrange(3000)),
                           lambda: path.write_bytes(noise(0)[:choose.randrange(SIZE)])])()
        except FileNotFoundError:
            time.sleep(0.005)
    path.write_bytes(noise(7))
    eventually(lambda: daemon.glass() == noise(7))


@pytest.mark.parametrize("dither", ["threshold", "ordered", "floyd-steinberg"])
@pytest.mark.parametrize("form, depth", [("gray8", 1), ("rgb565", 2), ("xrgb8888", 4)])
def test_black_is_dark_in_every_format(start_daemon, form, depth, dither):
    daemon = start_daemon(Daemon.SIMULATED + f'format = "{form}"\ndither = "{dither}"\nrotate = 270')
    info = daemon.call("info")
    assert (info["width"], info["height"], info["stride"]) == (64, 128, 64 * depth)
    assert daemon.glass() == bytes(SIZE)
    bits = (byte >> shift & 1 for byte in noise(3) for shift in range(7, -1, -1))
    Path(info["path"]).write_bytes(b"".join((b"\0" if bit else b"\xff") * depth for bit in bits))
    eventually(lambda: daemon.glass() == noise(3))


def test_with_update_present_nothing_shows_before_the_call(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED + 'update = "present"')
    with open(daemon.shm / "main.fb", "r+b") as file, mmap.mmap(file.fileno(), 0) as pixels:
        first = daemon.call("present")["frame"]
        pixels[:] = noise(1)
        os.pwrite(file.fileno(), noise(1)[:10], 0)
        assert daemon.glass() == bytes(SIZE)
        assert daemon.call("present") == {"frame": first + 1}
        assert daemon.glass() == noise(1)


def test_a_text_shows_while_its_writer_stays(start_daemon):
    daemon = start_daemon('[display.main]\nbackend = "sim"\nchip = "nt7070b"\ncolumns = 8\nrows = 1')
    with open(daemon.shm / "main.txt", "wb", buffering=0) as file:
        file.write("30°C\r\n".encode())
        eventually(lambda: daemon.call("snapshot")["lines"] == ["30°C    "])


def test_a_frame_drawn_in_power_save_waits_for_the_panel_to_wake(daemon):
    daemon.call("set", power="save")
    (daemon.shm / "main.fb").write_bytes(noise(1))
    daemon.call("present")
    assert daemon.glass() == bytes(SIZE)
    daemon.call("set", power="on")
    assert daemon.glass() == noise(1)
