"""Runs lcdfb-lcdproc and talks to LCDproc servers, always on a free port of the loopback interface."""

import re
import socket
import subprocess

import pytest

from harness import BUILD, PATIENCE, eventually

PROGRAM = BUILD / "tools/lcdproc/lcdfb-lcdproc"
CHARACTERS = '[display.main]\nbackend = "sim"\nchip = "nt7070b"\ncolumns = 20\nrows = 4\n'
needs_program = pytest.mark.skipif(not PROGRAM.exists(), reason="lcdfb-lcdproc was not built")


class Talker:
    """An LCDproc client that has said hello."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.lines = self.socket.makefile("rb")
        self.announcements = []
        self.socket.sendall(b"hello\n")
        self.greeting = self.receive()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.lines.close()
        self.socket.close()

    def receive(self):
        line = self.lines.readline()
        assert line, "the server hung up"
        return line.decode("latin-1").rstrip("\n")

    def send(self, *commands):
        """Gives the replies; listen and ignore go to announcements."""
        self.socket.sendall("\n".join([*commands, "noop\n"]).encode("latin-1"))
        replies = []
        while (line := self.receive()) != "noop complete":
            (self.announcements if line.startswith(("listen ", "ignore ")) else replies).append(line)
        return replies

    def do(self, *commands):
        assert set(self.send(*commands)) == {"success"}

    def screen(self, *widgets, options="-heartbeat off", name="s"):
        """Adds a screen; each widget is "TYPE [-in NUMBER]: ARGUMENTS", and has its number as its id."""
        commands = [f"screen_add {name}", f"screen_set {name} {options}"]
        for number, widget in enumerate(widgets):
            kind, arguments = widget.split(": ", 1)
            commands += [f"widget_add {name} {number} {kind}", f"widget_set {name} {number} {arguments}"]
        self.do(*commands)

    def announced(self, count):
        """Waits for so many announcements."""
        while len(self.announcements) < count:
            self.announcements.append(self.receive())
        return self.announcements[:count]


class Server:
    """An lcdfb-lcdproc on a daemon."""

    def __init__(self, daemon, *arguments):
        self.log_path = daemon.folder / "lcdproc.log"
        with open(self.log_path, "wb") as log:
            self.process = subprocess.Popen([PROGRAM, "--port", "0", *arguments], stderr=log,
                                            env=daemon.environment())
        self.port = int(eventually(self._listens)[1])

    def _listens(self):
        assert self.process.poll() is None, self.log()
        return re.search(r"port (\d+)\n", self.log())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()

    def log(self):
        return self.log_path.read_text()

    def connect(self):
        return Talker(self.port)


def press(daemon, buttons):
    for button in buttons.split():
        daemon.call("press", button=button)


def lines(daemon):
    return daemon.call("snapshot")["lines"]
