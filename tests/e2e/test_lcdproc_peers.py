"""lcdfb-lcdproc against LCDproc's own programs: the lcdproc client, and LCDd as the measure."""

import contextlib
import re
import select
import shutil
import socket
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, Daemon, eventually
from lcdproc_harness import CHARACTERS, Server, Talker, lines, needs_program

LCDD = shutil.which("LCDd") or shutil.which("/usr/sbin/LCDd")
pytestmark = [needs_program, pytest.mark.skipif(not LCDD, reason="the package lcdproc is not installed")]


class Lcdd:
    """An LCDd of 20x4 cells, whose text driver prints each frame."""

    def __init__(self, folder):
        with socket.create_server(("127.0.0.1", 0)) as placeholder:
            self.port = placeholder.getsockname()[1]
        drivers = next(Path("/usr/lib").glob("**/lcdproc/text.so")).parent
        config = folder / "LCDd.conf"
        config.write_text(f"[server]\nDriverPath={drivers}/\nDriver=text\nBind=127.0.0.1\nPort={self.port}\n"
                          "ServerScreen=no\nReportToSyslog=no\n[text]\nSize=20x4\n")
        self.output = folder / "frames"
        with open(self.output, "wb") as output:
            self.process = subprocess.Popen(["stdbuf", "-o0", LCDD, "-f", "-c", config], stdout=output,
                                            stderr=subprocess.DEVNULL)

    def frames(self):
        assert self.process.poll() is None
        return re.findall(r"\+-+\+\n" + r"\|(.*)\|\n" * 4, self.output.read_text("latin-1"))

    def next_frames(self, count):
        first = len(self.frames()) + 1
        eventually(lambda: len(self.frames()) >= first + count)
        return self.frames()[first:first + count]


@pytest.fixture
def lcdd(tmp_path):
    server = Lcdd(tmp_path)
    try:
        eventually(server.frames)
        yield server
    finally:
        server.process.kill()
        server.process.wait()


@pytest.fixture
def both(start_daemon, lcdd):
    """Our daemon, a client of ours, and a client of LCDd."""
    daemon = start_daemon(CHARACTERS)
    with Server(daemon) as server, server.connect() as ours, Talker(lcdd.port) as theirs:
        yield daemon, ours, theirs


def as_lcdd_prints(daemon):
    return tuple(line.replace("█", "#") for line in lines(daemon))


COMMANDS = r'''
client_set name {a b} | client_set | output on | output 5 | output x | output | backlight on | backlight bad
backlight | bogus | HELLO | hello | screen_add | screen_add a | screen_add a | screen_add {b c}
screen_add "" | screen_del | screen_del z | screen_del {b c} | screen_set | screen_set a
screen_set z -name x | screen_set a -name x -priority bad -foo -duration | screen_set a -priority 0
screen_set a priority 200
screen_set a -heartbeat bad -cursor bad -cursor_x 0 -cursor_y 5 -cursor_x 20 -wid x -timeout 0
screen_set a -backlight toggle -backlight blink -backlight open | screen_set a -wid 30 -cursor_x 30
widget_add a | widget_add z w string | widget_add a w bad | widget_add a s string | widget_add a s string
widget_add a q string -in | widget_add a q string -in z | widget_add a q string foo bar | widget_add a h hbar
widget_add a v vbar | widget_add a i icon | widget_add a t title | widget_add a r scroller
widget_add a f frame | widget_add a n num | widget_add a c string in f | widget_set a c 1 1 x | widget_set a
widget_set a s | widget_set z s 1 | widget_set a z 1 | widget_set a s 1 1 | widget_set a s -1 1 x
widget_set a s 1x 1.5 x | widget_set a s 0 0 "" | widget_set a s 1 1 a b | widget_set a s 1 1 {}
widget_set a s 1 1 "abc | widget_set a s 1 1 {abc | widget_set a s 1 1 a\ b | widget_set a s 1 1 "a""b"
widget_set a s 1 1 {a{b}c} | widget_set a s 1 1 {a"b} | widget_set a s 1 1 a}b | widget_set a s 1 1 'a b'
widget_set a h 1 1 x | widget_set a h 0 0 0 | widget_set a h 1 1 1 1 | widget_set a v 1 4 -3
widget_set a i 1 1 BAD | widget_set a i 1 1 play | widget_set a i x 1 PLAY | widget_set a t a b
widget_set a t {a b} | widget_set a r 1 1 2 2 x 1 t | widget_set a r 1 1 2 x h 1 t
widget_set a r 1 1 2 2 horizontal x t | widget_set a f 1 1 2 2 3 3 m 1 | widget_set a f 1 1 2 2 3 x h 1
widget_set a f 1 1 2 2 3 3 v 1 | widget_set a n 1 10 | widget_set a n 1 11 | widget_del a | widget_del z s
widget_del a z | widget_del a h | client_add_key | client_add_key A B | client_add_key -exclusively D
client_del_key | client_del_key A B | menu_add_item | menu_add_item "" m menu Text
menu_add_item m c checkbox C -value on -allow_gray true | menu_set_item m c -value off -text x | menu_set_item
menu_set_main m | menu_set_main | menu_goto | menu_del_item m c | menu_del_item
'''
# LCDd follows its refusal of these with a success.
ANSWERED_TWICE = ["widget_set a v x 1 1", "widget_set a n 1 x", "screen_set a -backlight bad"]


def test_replies_are_those_of_lcdd(both):
    def kinds(client, command):
        return [re.sub(r"^huh\? .*", "huh?", reply) for reply in client.send(command)]

    _, ours, theirs = both
    assert ours.greeting == theirs.greeting
    for command in re.split(r" \| |\n", COMMANDS.strip()):
        assert kinds(ours, command) == kinds(theirs, command), command
    for command in ANSWERED_TWICE:
        assert kinds(ours, command) + ["success"] == kinds(theirs, command), command


def test_listen_and_ignore_come_as_from_lcdd(both):
    def story(client):
        client.do("screen_add a", "screen_set a duration 999")
        client.announced(1)
        client.do("screen_add b", "screen_set b priority alert timeout 2")
        client.announced(5)
        client.do("screen_add c", "screen_set c priority 10 duration 999")
        client.announced(7)
        client.do("screen_del c")
        client.announced(9)
        client.do("screen_set a priority hidden")
        return client.announced(10)

    _, ours, theirs = both
    assert story(ours) == story(theirs)


def rows_of(count, kind="string"):
    return [f"{kind}: 1 {row} line{row}" for row in range(1, count + 1)]


# The screen's options, its widgets, and a number of ticks in which it shows all its pictures.
SCREENS = {
    "strings": ("", ["title: {A title}", r'string: 3 2 "a \"b\" \{c"', "string: 18 3 clipped",
                     "string: 0 4 gone", "string: 1 5 below", "string: 5 2 over",
                     "icon: 20 4 BLOCK_FILLED"], 1),
    "fitting": ("", ["title: abcdefghijklmn", "scroller: 2 2 6 2 m 1 abcde",
                     "scroller: 2 3 4 4 v 1 abcde"], 4),
    "title": ("", ["title: abcdefghijklmnopq"], 34),
    "horizontal": ("", ["scroller: 2 1 6 1 h 2 abcdefgh"], 16),
    "fast": ("", ["scroller: 2 1 6 1 h -2 abcdefghijkl"], 8),
    "marquee": ("", ["scroller: 2 1 7 1 m 1 abcdefgh"], 11),
    "vertical": ("", ["scroller: 2 1 4 2 v 2 abcdefghijklm"], 16),
    "frame": ("", ["frame: 3 2 12 3 10 5 v 2", *rows_of(5, "string -in 0")], 8),
    "tall": ("-hgt 6 -duration 12", rows_of(6), 6),
}


@pytest.mark.parametrize("name", SCREENS)
def test_a_screen_shows_the_same_pictures_as_on_lcdd(both, lcdd, name):
    daemon, *clients = both
    options, widgets, ticks = SCREENS[name]
    for client in clients:
        client.screen(*widgets, options=f"-heartbeat off {options}")
        client.announced(1)
    expected = set(lcdd.next_frames(ticks))
    seen = set()

    def all_were_seen():
        picture = as_lcdd_prints(daemon)
        assert picture in expected or not (seen or "".join(picture).strip())
        seen.update({picture} & expected)
        return seen == expected

    eventually(all_were_seen)


def test_bars_and_big_numbers_take_the_cells_that_they_take_on_lcdd(both, lcdd):
    def columns_and_rows(picture):
        cells = {(x, y) for y, line in enumerate(picture) for x, cell in enumerate(line) if cell != " "}
        # The text driver's digits are three rows tall, so only their columns compare.
        return {x for x, _ in cells if x < 4}, {cell for cell in cells if cell[0] >= 4}

    daemon, *clients = both
    for client in clients:
        client.screen("num: 1 8", "hbar: 5 1 12", "hbar: 15 2 100", "vbar: 9 4 12", "vbar: 10 4 99")
        client.announced(1)
    expected = columns_and_rows(lcdd.next_frames(1)[0])
    eventually(lambda: columns_and_rows(lines(daemon)) == expected)


class Relay:
    """Stands between one client and the server, and keeps what they say."""

    def __init__(self, listener, port):
        self.client, _ = listener.accept()
        self.server = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.said = {self.client: "", self.server: ""}

    def carry(self):
        for source in select.select(list(self.said), [], [], 0.05)[0]:
            data = source.recv(65536)
            assert data, "one side hung up"
            self.said[source] += data.decode("latin-1")
            if source is self.client:
                self.server.sendall(data)
            else:
                self.client.sendall(data)

    def interject(self, command):
        """Sends a command on the client's behalf, between two of its lines."""
        while not self.said[self.client].endswith("\n"):
            self.carry()
        self.server.sendall(f"{command}\n".encode())

    def close(self):
        self.client.close()
        self.server.close()


LCDPROC_SCREENS = "CPGLMSDIBTOUKNA"
SMALL = CHARACTERS.replace("columns = 20\nrows = 4", "columns = 16\nrows = 2")


@pytest.mark.parametrize("display", [CHARACTERS, SMALL, Daemon.SIMULATED], ids=["20x4", "16x2", "128x64"])
def test_every_screen_of_the_lcdproc_client_shows_without_a_huh(start_daemon, tmp_path, display):
    daemon = start_daemon(display)
    config = tmp_path / "lcdproc.conf"
    config.write_text("[lcdproc]\nReportToSyslog=false\n[Iface]\nInterface0=lo\n")
    with Server(daemon) as server, contextlib.ExitStack() as stack:
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        listener.settimeout(PATIENCE)
        client = subprocess.Popen(["lcdproc", "-f", "-c", config, "-s", "127.0.0.1", "-p",
                                   str(listener.getsockname()[1]), "-e", "0", *LCDPROC_SCREENS])
        stack.callback(client.wait)
        stack.callback(client.kill)
        relay = stack.enter_context(contextlib.closing(Relay(listener, server.port)))

        def heard(side, pattern):
            relay.carry()
            return re.findall(pattern, relay.said[side], re.MULTILINE)

        eventually(lambda: len(heard(relay.client, r"^screen_add (\S+)")) == len(LCDPROC_SCREENS))
        screens = heard(relay.client, r"^screen_add (\S+)")
        pictures = set()

        def new_picture():
            relay.carry()
            glass = daemon.glass()
            return glass if any(glass) and glass not in pictures else None

        for screen in screens:
            # So that nobody waits for the rotation.
            relay.interject(f"screen_set {screen} -priority input -heartbeat off")
            eventually(lambda: heard(relay.server, rf"^listen {screen}$"))
            eventually(lambda: heard(relay.client, rf"^widget_set {screen} "))
            pictures.add(eventually(new_picture))
            relay.interject(f"screen_set {screen} -priority hidden")
        assert heard(relay.client, "^menu_add_item")
        assert heard(relay.server, "^huh.*") == []
    assert daemon.call("stats")["violations"] == 0


def test_lcdvc_shows_a_console_with_its_cursor(start_daemon, tmp_path):
    daemon = start_daemon(CHARACTERS)
    console = [row.ljust(20) for row in ['$ echo "a" {b}', "a {b}", "$", ""]]
    # Plain files stand in for /dev/vcs and /dev/vcsa, which starts with the size and the cursor.
    (tmp_path / "vcs").write_text("".join(console))
    (tmp_path / "vcsa").write_bytes(bytes([4, 20, 2, 2]))
    config = tmp_path / "lcdvc.conf"
    config.write_text(f"[lcdvc]\nvcsDevice={tmp_path}/vcs\nvcsaDevice={tmp_path}/vcsa\n")
    with Server(daemon, "--heartbeat", "off") as server, contextlib.ExitStack() as stack:
        client = subprocess.Popen(["lcdvc", "-f", "-c", config, "-a", "127.0.0.1", "-p", str(server.port)])
        stack.callback(client.wait)
        stack.callback(client.kill)
        eventually(lambda: lines(daemon) == console)
        cursor = {"cursor": "both", "cursor_row": 2, "cursor_column": 2}
        eventually(lambda: cursor.items() <= daemon.call("get").items())
