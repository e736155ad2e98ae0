"""Starting, refusing to start, reloading, stopping, and what systemd is told."""

import contextlib
import fcntl
import os
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from harness import LCDFBD, PATIENCE, SOURCE, Client, Daemon, eventually

SIDE = '[display.side]\nbackend = "sim"\nchip = "nt7501"\n'


def run(*arguments, **options):
    return subprocess.run([LCDFBD, *arguments], capture_output=True, text=True, timeout=PATIENCE, **options)


@pytest.mark.parametrize("chip", [[], ["nt7501"], ["NT7450B"], ["nt7070b"], ["nt7701"]], ids=str)
def test_sim_needs_no_file(chip):
    with tempfile.TemporaryDirectory() as runtime:
        with subprocess.Popen([LCDFBD, "--sim", *chip], env={**os.environ, "XDG_RUNTIME_DIR": runtime},
                              stderr=subprocess.PIPE, text=True) as process:
            try:
                assert "listening" in process.stderr.readline()
                with Client(Path(runtime, "lcdfb/lcdfb.sock")) as client:
                    info, blank = client.call("info"), client.call("snapshot")
                    client.call("text", text="Hi")
                    assert client.call("snapshot") != blank
                    assert client.call("stats")["violations"] == 0
            finally:
                process.terminate()
        assert process.returncode == 0
        assert (info["name"], info["chip"]) == ("main", (chip or ["nt7502"])[0].lower())
        assert info["text_path"].startswith(runtime)


@pytest.mark.parametrize("example", sorted((SOURCE / "config").rglob("*.toml")), ids=lambda path: path.name)
def test_each_example_is_valid(example):
    done = run("--check", "--config", example)
    assert (done.returncode, done.stdout[:8]) == (0, "display "), done.stderr
    assert example.name not in done.stderr


@pytest.mark.parametrize("flags", [[], ["--check"]], ids=str)
def test_a_wrong_configuration_is_one_line_and_exit_2_and_nothing_is_made(tmp_path, flags):
    daemon = Daemon(tmp_path, Daemon.SIMULATED + '"\\u001b[2J" = 1')
    done = run(*flags, "--config", daemon.config)
    assert done.returncode == 2
    assert done.stderr.startswith(f'lcdfbd: {daemon.config}:11: unknown key "\\x1b[2J"')
    assert done.stderr.count("\n") == 1
    assert list(tmp_path.iterdir()) == [daemon.config]


@pytest.mark.parametrize("arguments, words", [
    (["--frobnicate"], "--help"), (["--sim", "nt9999"], "nt7450b"), (["--config", "/nonexistent"], "--sim"),
    (["--config", "/dev/zero"], "larger than")])
def test_wrong_usage_is_exit_2(arguments, words):
    done = run(*arguments)
    assert done.returncode == 2 and words in done.stderr


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_picture_and_settings_survive(daemon, how):
    daemon.call("text", text="Hi")
    settings = daemon.call("set", contrast=17, invert=True)
    picture = daemon.glass()
    daemon.call("set", power="off")
    if how == signal.SIGKILL:
        eventually((daemon.state / "main.json").exists)
    daemon.restart(how)
    assert (daemon.call("get"), daemon.glass()) == (settings, picture)


@pytest.mark.parametrize("own", ["socket", "shm"])
def test_a_second_daemon_is_refused_and_disturbs_nothing(daemon, tmp_path, own):
    daemon.call("text", text="first")
    before = daemon.glass(), daemon.socket.stat().st_ino, (daemon.shm / "main.fb").stat().st_ino
    second = tmp_path / "second.toml"
    second.write_text(daemon.config.read_text().replace(str(getattr(daemon, own)), str(tmp_path / "other")))
    done = run("--config", second)
    assert done.returncode == 1 and "another lcdfbd" in done.stderr
    assert (daemon.glass(), daemon.socket.stat().st_ino, (daemon.shm / "main.fb").stat().st_ino) == before


@pytest.mark.parametrize("trap", ["symbolic link", "another user", "sticky"])
def test_a_directory_that_cannot_be_trusted_is_refused(tmp_path, trap):
    daemon = Daemon(tmp_path, Daemon.SIMULATED)
    target = tmp_path / "target" if trap == "symbolic link" else daemon.shm
    target.mkdir()
    (target / "precious").touch()
    if trap == "symbolic link":
        daemon.shm.symlink_to(target)
    elif trap == "sticky":
        target.chmod(0o1777)
    elif os.geteuid() == 0:
        os.chown(target, 61003, -1)
    else:
        pytest.skip("needs root to give a directory away")
    mode = target.stat().st_mode
    done = run("--config", daemon.config)
    assert done.returncode == 1 and trap in done.stderr
    assert (os.listdir(target), target.stat().st_mode) == (["precious"], mode)


def test_a_reload_restarts_only_what_changed(daemon):
    daemon.call("text", text="Hi")
    picture = daemon.glass()
    with daemon.connect() as client:
        daemon.reload(Daemon.SIMULATED + SIDE)
        assert [display["name"] for display in client.call("list")] == ["main", "side"]
        assert client.call("stats")["frames"] == 2
        daemon.reload(Daemon.SIMULATED + "contrast = 3")
        assert client.call("get")["contrast"] == 3
        assert len(client.call("list")) == 1
    assert daemon.glass() == picture


def test_a_bad_reload_leaves_the_old_configuration_running(daemon):
    daemon.reload(Daemon.SIMULATED + "contrast = 64", words="stays in force")
    assert daemon.call("text", text="Hi") == {"frame": 2}


def test_a_reload_that_cannot_be_started_is_undone(daemon):
    daemon.call("text", text="Hi")
    settings, picture = daemon.call("set", contrast=17), daemon.glass()
    daemon.reload('[display.main]\nchip = "nt7501"\nwidth = 64\nheight = 32\nbus = "spi"\n'
                  'spi = "/nonexistent"\ngpiochip = "/nonexistent"\npins = { a0 = 24, reset = 25 }',
                  words="stays in force")
    assert "/nonexistent" in daemon.log()
    assert (daemon.call("get"), daemon.glass()) == (settings, picture)
    daemon.reload(Daemon.SIMULATED + "invert = true")
    assert daemon.call("get")["invert"]


def test_an_exit_message_leaves_the_files_alone(start_daemon, tmp_path):
    traces = {}
    for on_exit in ("keep", "message"):
        traces[on_exit] = tmp_path / f"{on_exit}.vcd"
        daemon = start_daemon(Daemon.SIMULATED + f'on_exit = "{on_exit}"\nexit_message = "Bye"\n'
                                                 f'heal_seconds = 0\nvcd = "{traces[on_exit]}"')
        daemon.stop()
        assert (daemon.shm / "main.fb").read_bytes() == bytes(1024)
    assert traces["message"].stat().st_size > traces["keep"].stat().st_size > 0


def test_systemd_hears_of_readiness_status_and_life(start_daemon, tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(str(tmp_path / "notify"))
        manager.settimeout(PATIENCE)
        daemon = start_daemon(env={**os.environ, "NOTIFY_SOCKET": str(tmp_path / "notify"),
                                   "WATCHDOG_USEC": "900000"})
        heard = [manager.recv(999) for _ in range(4)]
        daemon.stop()
        while heard[-1] != b"STOPPING=1":
            heard.append(manager.recv(999))
    assert heard[:4] == [b"STATUS=main: online", b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]


def test_a_stuck_display_starves_the_watchdog_but_not_the_socket(start_daemon, tmp_path):
    # A trace into a FIFO that is not read stands in for a bus that hangs.
    os.mkfifo(tmp_path / "trace")
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(str(tmp_path / "notify"))
        daemon = start_daemon(env={**os.environ, "NOTIFY_SOCKET": str(tmp_path / "notify"),
                                   "WATCHDOG_USEC": "300000"})
        daemon.reload(Daemon.SIMULATED + SIDE + f'vcd = "{tmp_path / "trace"}"')
        manager.settimeout(1)
        with pytest.raises(TimeoutError):
            for _ in range(20):
                manager.recv(999)
        assert daemon.call("text", text="alive") == {"frame": 2}
        with subprocess.Popen(["cat", tmp_path / "trace"], stdout=subprocess.DEVNULL):
            manager.settimeout(PATIENCE)
            eventually(lambda: manager.recv(999) == b"WATCHDOG=1")
            manager.close()
            daemon.stop()


def test_a_display_on_a_slow_bus_feeds_the_watchdog_in_the_middle_of_a_frame(start_daemon, tmp_path):
    # A trace into a FIFO that is read in sips stands in for a slow bus.
    os.mkfifo(tmp_path / "trace")
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(str(tmp_path / "notify"))
        daemon = start_daemon(env={**os.environ, "NOTIFY_SOCKET": str(tmp_path / "notify"),
                                   "WATCHDOG_USEC": "150000"})
        manager.settimeout(PATIENCE)
        daemon.configure(Daemon.SIMULATED + SIDE + f'bus = "serial"\nvcd = "{tmp_path / "trace"}"')
        with open(os.open(tmp_path / "trace", os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as trace:
            # A pipe can't shrink once it is full.
            fcntl.fcntl(trace, fcntl.F_SETPIPE_SZ, 4096)
            os.set_blocking(trace.fileno(), True)
            daemon.process.send_signal(signal.SIGHUP)
            eventually(lambda: manager.recv(999).startswith(b"RELOADING=1"))
            eventually(lambda: trace.read(1))
            manager.settimeout(0.1)
            messages = []
            while messages.count(b"WATCHDOG=1") < 4:
                trace.read(4096)
                with contextlib.suppress(TimeoutError):
                    messages.append(manager.recv(999))
                assert b"READY=1" not in messages, "its first frame is over"
            with subprocess.Popen(["cat"], stdin=trace, stdout=subprocess.DEVNULL):
                manager.close()
                daemon.stop()


def test_switch_off_goes_by_what_was_running_and_not_by_an_edited_file(start_daemon, tmp_path):
    environment = {**os.environ, "RUNTIME_DIRECTORY": str(tmp_path)}
    daemon = start_daemon('[display.main]\nchip = "nt7701"\nwidth = 160\nheight = 160\nbus = "parallel"\n'
                          'gpiochip = "/nonexistent/as-started"\n'
                          'pins = { data = [1, 2, 3, 4], xck = 5, lp = 6, flm = 7, dispoff = 9 }',
                          env=environment)
    daemon.config.write_text("half an edit")
    daemon.stop(signal.SIGKILL)
    assert "as-started" in run("--switch-off", "--config", daemon.config, env=environment).stderr
    assert "lcdfb.toml:1: " in run("--switch-off", "--config", daemon.config, env=environment).stderr
