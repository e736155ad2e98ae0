"""What the tests of lcdctl and liblcdfb share."""

import base64
import contextlib
import fcntl
import io
import os
import pty
import select
import struct
import subprocess
import termios

from PIL import Image, ImageOps

from harness import LCDCTL, PATIENCE, eventually


def display(chip, name="main", **keys):
    """A simulated display's table."""
    lines = [
        f"{key} = {str(value).lower() if isinstance(value, bool) else repr(value)}"
        for key, value in keys.items()
    ]
    return "\n".join([f"[display.{name}]", 'backend = "sim"', f'chip = "{chip}"', *lines, ""])


def glass(daemon):
    """The glass as a picture in which black is dark."""
    snapshot = daemon.call("snapshot")
    pixels = base64.b64decode(snapshot["pixels"])
    return Image.frombytes("1", (snapshot["width"], snapshot["height"]), pixels, "raw", "1;I").convert("L")


def ink(daemon):
    """The box around what is dark, as (left, top, right, bottom)."""
    return ImageOps.invert(glass(daemon)).getbbox()


def lines(daemon):
    return [line.rstrip() for line in daemon.call("snapshot")["lines"]]


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def refusal(daemon, *arguments, status, stdin=b""):
    """The one line with which lcdctl fails."""
    (line,) = daemon.lcdctl(*arguments, status=status, stdin=stdin).stderr.decode().splitlines()
    assert line.startswith("lcdctl: ")
    return line


@contextlib.contextmanager
def running(daemon, *arguments, **options):
    options = {"stdin": subprocess.PIPE, "bufsize": 0, "env": daemon.environment(), **options}
    with subprocess.Popen([LCDCTL, *map(str, arguments)], **options) as process:
        try:
            yield process
        finally:
            process.kill()


class Terminal:
    """A pseudo-terminal for lcdctl to run in."""

    def __init__(self, columns, rows):
        self.master, self.slave = pty.openpty()
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        self.output = b""

    @contextlib.contextmanager
    def run(self, daemon, *arguments):
        try:
            with running(
                daemon,
                *arguments,
                stdin=self.slave,
                stdout=self.slave,
                stderr=self.slave,
                env={**daemon.environment(), "TERM": "xterm"},
                start_new_session=True,
                preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
            ) as self.process:
                yield self
        finally:
            os.close(self.master)
            os.close(self.slave)

    def _read(self):
        while select.select([self.master], [], [], 0)[0]:
            self.output += os.read(self.master, 65536)
        return self.output

    def expect(self, text):
        eventually(lambda: text.encode() in self._read())
        self.output = self.output.split(text.encode(), 1)[1]

    def type(self, keys):
        os.write(self.master, keys.encode())

    def finish(self):
        """Returns the exit status, and checks that the terminal echoes again."""
        eventually(lambda: self._read() is not None and self.process.poll() is not None, PATIENCE)
        assert termios.tcgetattr(self.slave)[3] & termios.ECHO
        return self.process.returncode
