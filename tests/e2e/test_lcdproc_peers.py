"""lcdfb-lcdproc against LCDproc's own programs: its clients, and LCDd as the measure."""

import contextlib
import os
import re
import select
import shutil
import socket
import struct
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, Daemon, eventually
from lcdproc_harness import CHARACTERS, Server, Talker, lines, needs_program, press

LCDD = shutil.which("LCDd") or shutil.which("/usr/sbin/LCDd")
pytestmark = [needs_program, pytest.mark.skipif(not LCDD, reason="the package lcdproc is not installed")]


# By their evdev codes, which start above those that LCDd has its own names for.
KEYS = dict(enumerate("Up Down Left Right Enter Escape A b 5 F12".split(), 200))


class Lcdd:
    """An LCDd of 20x4 cells, whose text driver prints each frame. It reads evdev events from a pipe."""

    def __init__(self, folder, knob):
        with socket.create_server(("127.0.0.1", 0)) as placeholder:
            self.port = placeholder.getsockname()[1]
        drivers = next(Path("/usr/lib").glob("**/lcdproc/text.so")).parent
        config = folder / "LCDd.conf"
        os.mkfifo(folder / "keys")
        self.keys = open(folder / "keys", "r+b", buffering=0)
        menu_keys = ["Up", "Down", "Enter"] + ([] if knob else ["Left", "Right"])
        config.write_text(f"[server]\nDriverPath={drivers}/\nDriver=text\nBind=127.0.0.1\nPort={self.port}\n"
                          "Driver=linux_input\nServerScreen=no\nReportToSyslog=no\n[text]\nSize=20x4\n"
                          "[menu]\nMenuKey=Escape\n" + "".join(f"{key}Key={key}\n" for key in menu_keys)
                          + f"[linux_input]\nDevice={folder}/keys\n"
                          + "".join(f"key={code},{key}\n" for code, key in KEYS.items()))
        self.output = folder / "frames"
        with open(self.output, "wb") as output:
            self.process = subprocess.Popen(["stdbuf", "-o0", LCDD, "-f", "-c", config], stdout=output,
                                            stderr=subprocess.DEVNULL)

    def press(self, keys):
        # A menu that a command has opened gets no keys before its first frame.
        self.next_frames(1)
        codes = {key: code for code, key in KEYS.items()}
        self.keys.write(b"".join(struct.pack("llHHi", 0, 0, 1, codes[key], 1) for key in keys.split()))

    def frames(self):
        assert self.process.poll() is None
        return re.findall(r"\+-+\+\n" + r"\|(.*)\|\n" * 4, self.output.read_text("latin-1"))

    def next_frames(self, count):
        first = len(self.frames()) + 1
        eventually(lambda: len(self.frames()) >= first + count)
        return self.frames()[first:first + count]


@pytest.fixture
def knob():
    """Whether the servers are told that there is no Left and no Right. A test's parameter replaces it."""
    return False


@pytest.fixture
def lcdd(tmp_path, knob):
    server = Lcdd(tmp_path, knob)
    try:
        eventually(server.frames)
        yield server
    finally:
        server.process.kill()
        server.process.wait()
        server.keys.close()


@pytest.fixture
def both(start_daemon, lcdd, knob):
    """Our daemon, a client of ours, and a client of LCDd."""
    daemon = start_daemon(CHARACTERS)
    options = ["--knob"] if knob else []
    with Server(daemon, *options) as server, server.connect() as ours, Talker(lcdd.port) as theirs:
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


MENU = r'''
client_set -name Demo | menu_add_item "" a action Act | menu_add_item "" c checkbox Check -allow_gray true
menu_add_item "" r ring Ring -strings "Lo\tMid\tHi" | menu_add_item "" v slider Vol -value 500 -stepsize 60
menu_add_item "" n numeric Num -value 12 | menu_add_item "" m menu Sub
menu_add_item m g numeric Neg -minvalue -50 -maxvalue 50 -value 7
menu_add_item m t alpha Name -value AB -minlength 2 -maxlength 3 | menu_add_item m i ip Addr
menu_add_item m j ip -text Six -v6 true -value 1:2:3:4:5:6:7:ab
'''
# Commands, and keys in brackets.
STORIES = {
    "errors": '''
menu_add_item "" a action | menu_del_item "" a | menu_set_item "" a -text x | menu_goto a | menu_set_main a
client_set -name Demo | menu_goto ""''' + MENU + '''menu_add_item "" z bad | menu_add_item "" g action
menu_add_item z y action | menu_set_item "" z -text x | menu_set_item z a -text x | menu_del_item "" z
menu_set_item "" n -value x -foo 1 bar -strings a -value 1.5 -value 0x10 -text | menu_goto _main_
menu_set_item "" m -next a -prev z -is_hidden 1 | menu_set_item "" c -value 1 -next z | menu_goto v z
client_add_key Escape | client_add_key -exclusively Right Enter A A | client_add_key A b b
client_add_key -exclusively b | client_add_key -foo 5 | [A b] | client_del_key A | [A]''',
    "list": MENU + '''menu_goto "" | [Enter Right Down Enter Right Right Left Down Left Left Enter Down Right]
[Enter Up Down Left Right Escape Down Down Right Escape Down Enter Escape Escape] | menu_goto g
menu_del_item "" m | menu_goto _client_menu_ | menu_set_main "" | [Escape Escape Escape]''',
    "editors": MENU + '''menu_goto n | [Up Right Right Up Enter Escape Escape] | menu_goto n
[5 Down Down Down Enter] | menu_goto g | [Down Right Down Enter] | menu_goto t
[Down Enter Up Right b 5 A A Enter] | menu_goto t | [Right Escape Right Down Down Down Enter] | menu_goto i
[Up Down Right Up 5 5 5 Enter Escape Escape] | menu_goto i | [Up Right Right Right Down Left Up Enter]
menu_goto j | [Down Right b A 5 Enter]''',
    "next_and_prev": MENU + '''menu_set_item "" a -next v | menu_set_item "" v -next c -prev _none_
menu_set_item "" c -next n -prev m | menu_set_item "" n -next _quit_ | menu_goto ""
[Enter Escape Enter Right Escape Escape] | menu_goto v | [Enter Enter Enter] | menu_goto g n | [Escape Escape]
menu_set_item "" a -menu_result quit | menu_goto m
menu_add_item m x action -menu_result close | menu_set_item "" m -prev _quit_ | [Up Enter] | menu_goto m
[Escape]''',
    "knob": MENU + '''client_add_key -exclusively Left | menu_goto n | [Enter Up Enter Enter Left]
menu_goto t | [Enter Enter Up Enter Enter] | menu_goto g | [Up Enter Enter Enter] | menu_goto i
[Enter Enter Enter Enter Enter Enter Enter Enter Enter Enter Enter Up Enter]''',
}


@pytest.mark.parametrize("name, knob", [(name, name == "knob") for name in STORIES])
def test_keys_and_menus_send_what_they_send_on_lcdd(both, lcdd, name):
    def answers(client, press_keys, step):
        if not step.startswith("["):
            return client.send(step)
        # The last key shows that all before it have been dealt with.
        press_keys(step.strip("[]") + " F12")
        return list(iter(client.receive, "key F12"))

    def press_ours(keys):
        press(daemon, keys.replace("Escape", "back"))

    daemon, ours, theirs = both
    for step in ["client_add_key -exclusively F12", *re.split(r" \| |\n", STORIES[name].strip())]:
        assert answers(ours, press_ours, step) == answers(theirs, lcdd.press, step), step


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


@contextlib.contextmanager
def running(*command):
    client = subprocess.Popen(command)
    try:
        yield
    finally:
        client.kill()
        client.wait()


def shows_text(daemon, text):
    eventually(lambda: text in "\n".join(lines(daemon)))


def test_the_menu_of_the_lcdproc_client_switches_its_screens(start_daemon, tmp_path):
    daemon = start_daemon(CHARACTERS)
    config = tmp_path / "lcdproc.conf"
    config.write_text("[lcdproc]\nReportToSyslog=false\n" + "".join(
        f"[{screen}]\nActive=false\n" for screen in ["Iface", "Memory", "Load", "TimeDate", "About"]))
    with Server(daemon) as server, \
            running("lcdproc", "-f", "-c", config, "-s", "127.0.0.1", "-p", str(server.port), "-e", "0", "C"):
        shows_text(daemon, "Usr")
        press(daemon, "back enter")
        shows_text(daemon, ">CPU              ■")
        press(daemon, "enter back back")
        eventually(lambda: not "".join(lines(daemon)).strip())
        press(daemon, "back enter enter back back")
        shows_text(daemon, "Usr")


def test_lcdexec_offers_parameters_and_runs_a_command(start_daemon, tmp_path):
    daemon = start_daemon(CHARACTERS)
    parameters = {"S": "Slider\nValue=5\nMaxValue=10", "R": "Ring\nString=Lo\nString=Hi", "C": "Checkbox",
                  "N": "Numeric\nValue=5\nMaxValue=10", "A": "Alpha\nValue=B\nAllowedChars=ABC",
                  "I": "IP\nValue=10.0.0.1"}
    config = tmp_path / "lcdexec.conf"
    config.write_text("[lcdexec]\nReportToSyslog=false\nShell=/bin/sh\n[MainMenu]\nEntry=Edit\nEntry=Run\n"
                      f'[Run]\nFeedback=yes\nExec="echo done >{tmp_path}/out"\n[Edit]\nExec=true\n'
                      + "".join(f"Parameter={name}\n" for name in parameters)
                      + "".join(f"[{name}]\nType={keys}\n" for name, keys in parameters.items()))
    with Server(daemon) as server, \
            running("lcdexec", "-f", "-c", config, "-a", "127.0.0.1", "-p", str(server.port)):
        press(daemon, "back")
        shows_text(daemon, ">lcdexec")
        press(daemon, "enter")
        shows_text(daemon, " Run")
        press(daemon, "enter enter up enter down enter down enter")
        eventually(lambda: " ".join(lines(daemon)[1:]).split() == "S 6 R Hi >C ■↓".split())
        press(daemon, "down enter up enter " * 3 + "down")
        eventually(lambda: " ".join(lines(daemon)).split() == "N 6↑ A C I 110.0.0.1 >Apply!".split())
        # lcdexec 0.5.9 runs nothing on "Apply!", with LCDd too.
        press(daemon, "back down enter")
        shows_text(daemon, "finished")
    assert (tmp_path / "out").read_text() == "done\n"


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
