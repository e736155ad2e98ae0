"""lcdfb-lcdproc between its clients and a real daemon."""

import contextlib
import signal
import socket
import subprocess

import pytest

from harness import PATIENCE, Daemon, eventually
from lcdproc_harness import CHARACTERS, PROGRAM, Server, lines, needs_program

pytestmark = needs_program
BACKPACK = CHARACTERS + 'bus = "pcf8574"\n'


def shows(daemon, *rows):
    eventually(lambda: [line.rstrip() for line in lines(daemon)][:len(rows)] == list(rows))


def has(daemon, **settings):
    eventually(lambda: settings.items() <= daemon.call("get").items())


def run(*arguments):
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, timeout=PATIENCE)


def test_a_screen_shows_until_its_client_leaves(start_daemon):
    daemon = start_daemon(CHARACTERS)
    daemon.call("text", text="before")
    with Server(daemon) as server:
        assert "127.0.0.1" in server.log()
        with server.connect() as client:
            assert client.greeting.endswith("protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8")
            shows(daemon, "before")
            client.screen("title: Hi", "string: 2 2 {30°C ä}")
            shows(daemon, "██ Hi ██████████████", " 30°C ä")
            assert client.announced(1) == ["listen s"]
        shows(daemon, "", "")
    assert daemon.call("stats")["violations"] == 0


@pytest.mark.parametrize("keys", ["", 'format = "rgb565"\n', "rotate = 90\n"])
def test_a_graphic_display_has_the_cells_of_its_text(start_daemon, keys):
    daemon = start_daemon(Daemon.SIMULATED + keys)
    info = daemon.call("info")
    daemon.call("text", text="\n Grüße\n██▌")
    expected = daemon.glass()
    daemon.call("clear")
    with Server(daemon) as server, server.connect() as client:
        assert f"wid {info['text_columns']} hgt {info['text_rows']} cellwid 6 cellhgt 8" in client.greeting
        client.screen("string: 2 2 Grüße", "hbar: 1 3 15")
        eventually(lambda: daemon.glass() == expected)


def test_scale_enlarges_the_cells(daemon):
    with Server(daemon, "--scale", "2") as server, server.connect() as client:
        assert "wid 10 hgt 4" in client.greeting
        client.screen("hbar: 1 1 4")
        eventually(lambda: daemon.glass() == (b"\xff" + bytes(15)) * 16 + bytes(16 * 48))


def test_display_picks_one_of_several(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED + CHARACTERS.replace("main", "side"))
    with Server(daemon, "-d", "side") as server, server.connect() as client:
        client.screen("string: 1 1 here")
        eventually(lambda: daemon.call("snapshot", display="side")["lines"][0].startswith("here"))


def test_a_still_screen_sends_no_frames(start_daemon):
    daemon = start_daemon(CHARACTERS)
    with Server(daemon, "--heartbeat", "off") as server, server.connect() as client:
        client.screen("string: 1 1 same", options="-heartbeat on -duration 1", name="a")
        client.screen("string: 1 1 same", options="-duration 1", name="b")
        shows(daemon, "same")
        frames = daemon.call("present")["frame"]
        client.announced(len(client.announcements) + 12)
        assert daemon.call("stats")["frames"] == frames


def test_backlight_and_cursor_are_borrowed_and_given_back(start_daemon):
    daemon = start_daemon(BACKPACK)
    daemon.call("set", backlight=40)
    with Server(daemon) as server, server.connect() as client:
        client.screen(options="-backlight off -cursor under -cursor_x 3 -cursor_y 2")
        has(daemon, backlight=0, cursor="underline", cursor_column=2, cursor_row=1)
        client.do("backlight on")
        has(daemon, backlight=40)
        client.do("backlight off")
        has(daemon, backlight=0)
        server.stop()
        has(daemon, backlight=40, cursor="off")


def test_a_server_that_is_killed_leaves_neither_backlight_nor_cursor_behind(start_daemon):
    daemon = start_daemon(BACKPACK)
    server = Server(daemon)
    with server.connect() as client:
        client.screen(options="-backlight off -cursor under")
        has(daemon, backlight=0, cursor="underline")
        daemon.restart()
        has(daemon, backlight=0, cursor="underline")
        server.process.kill()
        server.process.wait()
    has(daemon, backlight=100, cursor="off")
    daemon.stop()
    assert not daemon.state.exists()


def test_it_serves_on_a_layer(start_daemon):
    daemon = start_daemon(CHARACTERS)
    daemon.call("text", text="first\nsecond")
    daemon.call("layer", name="p", x=4, y=1, height=2)
    with Server(daemon, "-d", "main.p") as server, server.connect() as client:
        assert " wid 16 hgt 2 " in client.greeting
        client.screen("string: 1 1 layer", options="-heartbeat off -cursor under -cursor_x 2 -cursor_y 2")
        has(daemon, cursor_column=5, cursor_row=2)
        assert [line.rstrip() for line in lines(daemon)] == ["first", "secolayer", "", ""]


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_clients_stay_and_a_still_screen_returns_when_the_daemon_restarts(start_daemon, how):
    daemon = start_daemon(CHARACTERS)
    with Server(daemon) as server, server.connect() as client:
        client.screen("num: 1 8", "string: 5 1 old")
        eventually(lambda: "old" in lines(daemon)[0])
        glass = daemon.glass()
        daemon.stop(how)
        eventually(lambda: "trying again" in server.log())
        client.do("widget_set s 1 5 1 old")
        (daemon.shm / "main.txt").unlink(missing_ok=True)
        daemon.start()
        eventually(lambda: daemon.glass() == glass)
        client.do("widget_set s 1 5 1 new")
        eventually(lambda: "new" in lines(daemon)[0])
        assert server.log().count("trying again") == 1


def test_it_follows_a_daemon_that_comes_back_with_another_display(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED)
    with Server(daemon) as server, server.connect() as client:
        client.screen("title: Hi", options="-heartbeat off -cursor under -cursor_y 8")
        eventually(lambda: any(daemon.glass()))
        daemon.configure(CHARACTERS)
        daemon.restart()
        shows(daemon, "██ Hi ██████████████")
        with server.connect() as newcomer:
            assert "wid 20 hgt 4 cellwid 5" in newcomer.greeting


def test_a_stopped_daemon_keeps_no_client_waiting(start_daemon):
    daemon = start_daemon(CHARACTERS)
    with Server(daemon) as server, server.connect() as client:
        daemon.process.send_signal(signal.SIGSTOP)
        try:
            client.screen("string: 1 1 a", options="-duration 1", name="a")
            client.screen("string: 1 1 b", options="-duration 1", name="b")
            client.socket.settimeout(5)
            assert client.announced(4) == ["listen a", "ignore a", "listen b", "ignore b"]
        finally:
            daemon.process.send_signal(signal.SIGCONT)


def test_a_client_that_never_reads_is_still_served(start_daemon):
    daemon = start_daemon(CHARACTERS)
    with Server(daemon) as server, server.connect() as deaf, server.connect() as other:
        deaf.screen("string: 1 1 first")
        deaf.socket.sendall(b"hello\n" * 50_000 + b"widget_set s 0 1 1 last\n")
        assert other.send("info")[0].startswith("lcdfb ")
        shows(daemon, "last")


def test_replies_arrive_before_bye_hangs_up(daemon):
    with Server(daemon) as server, server.connect() as client:
        client.socket.sendall(b"noop\nbye\n")
        assert client.lines.read() == b"noop complete\n"


def test_the_sixty_fifth_client_is_turned_away_until_one_leaves(daemon):
    def greeting():
        with socket.create_connection(("127.0.0.1", server.port), PATIENCE) as probe, \
                contextlib.suppress(ConnectionError):
            probe.sendall(b"hello\n")
            return probe.recv(100)
        return b""

    with Server(daemon) as server, contextlib.ExitStack() as stack:
        clients = [stack.enter_context(server.connect()) for _ in range(64)]
        eventually(lambda: greeting() == b"huh? 64 clients are connected; end one\n")
        clients[0].socket.sendall(b"bye\n")
        eventually(lambda: greeting().startswith(b"connect"))


def test_a_port_in_use_is_one_line_with_the_cure(daemon):
    with Server(daemon) as server:
        done = run("--socket", daemon.socket, "--port", server.port)
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1 and "choose another --port" in done.stderr


def test_a_missing_daemon_or_display_is_one_line(daemon, tmp_path):
    for arguments in (["--socket", tmp_path / "none"], ["--socket", daemon.socket, "-d", "none"]):
        done = run("--port", 0, *arguments)
        assert done.returncode == 1
        assert done.stderr.count("\n") == 1 and "none" in done.stderr


@pytest.mark.parametrize("arguments", [["--port", "65536"], ["--bind", "nowhere"], ["--scale", "0"],
                                       ["--heartbeat", "maybe"], ["surplus"]])
def test_wrong_usage_exits_with_two(arguments, tmp_path):
    done = run("--socket", tmp_path / "none", *arguments)
    assert done.returncode == 2
    assert done.stderr.count("\n") == 1 and arguments[-1] in done.stderr
