"""Runs the built programs as a user would. LCDFB_BUILD names the build folder."""

import base64
import json
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LCDFB_BUILD", SOURCE / "build")).resolve()
LCDFBD = BUILD / "daemon/lcdfbd"
LCDCTL = BUILD / "tools/lcdctl/lcdctl"
PATIENCE = 30

# A sanitiser's own memory and threads drown the daemon's.
unsanitised = pytest.mark.skipif(
    LCDFBD.exists() and any(mark in LCDFBD.read_bytes() for mark in (b"__asan_init", b"__tsan_init")),
    reason="measures the plain build")


def eventually(condition, patience=PATIENCE):
    """Waits until condition() is true, and returns its value."""
    deadline = time.monotonic() + patience
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.01)
    return value


class RpcError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


class Client:
    """A bare connection that shares no code with the product's clients."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE)
        self.lines = self.socket.makefile("rb")
        try:
            self.socket.connect(str(path))
        except OSError:
            self.close()
            raise
        self.notifications = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.lines.close()
        self.socket.close()

    def receive(self):
        return json.loads(self.lines.readline())

    def call(self, method, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        self.socket.sendall(json.dumps(request).encode() + b"\n")
        while "id" not in (reply := self.receive()):
            self.notifications.append(reply)
        if "error" in reply:
            raise RpcError(reply["error"])
        return reply["result"]


class Daemon:
    """An lcdfbd whose socket, files and state are all in one folder."""

    SIMULATED = '[display.main]\nbackend = "sim"\nchip = "nt7502"\nwidth = 128\nheight = 64\n'

    def __init__(self, folder, displays, settings="", program=LCDFBD, **process_options):
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.socket = folder / "run/lcdfb.sock"
        self.shm = folder / "shm"
        self.state = folder / "state"
        self.config = folder / "lcdfb.toml"
        self.command = [program, "--config", self.config]
        self.process_options = process_options
        self.process = None
        self.configure(displays, settings)

    def configure(self, displays, settings=""):
        self.config.write_text(f'[daemon]\nsocket = "{self.socket}"\nshm_dir = "{self.shm}"\n'
                               f'state_dir = "{self.state}"\n{settings}\n{displays}')

    def start(self):
        with open(self.folder / "log", "ab") as log:
            self.process = subprocess.Popen(self.command, stderr=log, **self.process_options)
        eventually(self._answers)

    def _answers(self):
        assert self.process.poll() is None, self.log()
        try:
            return self.call("list")
        except (FileNotFoundError, ConnectionError):
            return False

    def stop(self, how=signal.SIGTERM):
        if self.process:
            process, self.process = self.process, None
            process.send_signal(how)
            assert process.wait(PATIENCE) == (-how if how == signal.SIGKILL else 0), self.log()

    def restart(self, how=signal.SIGTERM):
        self.stop(how)
        self.start()

    def reload(self, displays, words="reloaded"):
        """Returns when the log has these words once more."""
        seen = self.log().count(words)
        self.configure(displays)
        self.process.send_signal(signal.SIGHUP)
        eventually(lambda: self.log().count(words) > seen)

    def log(self):
        return (self.folder / "log").read_text()

    def connect(self):
        return Client(self.socket)

    def call(self, method, **params):
        with self.connect() as client:
            return client.call(method, **params)

    def glass(self, **params):
        """The simulated glass, as the bytes of a mono framebuffer."""
        return base64.b64decode(self.call("snapshot", **params)["pixels"])

    def environment(self):
        return {**os.environ, "LCDFB_SOCKET": str(self.socket)}

    def lcdctl(self, *arguments, stdin=b"", status=0):
        done = subprocess.run([LCDCTL, *map(str, arguments)], input=stdin, capture_output=True,
                              env=self.environment(), timeout=PATIENCE)
        assert done.returncode == status, done.stderr
        return done
