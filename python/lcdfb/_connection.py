"""JSON-RPC over the daemon's socket, across its restarts."""

from __future__ import annotations

import contextlib
import json
import os
import socket
import stat
import threading
import time
import weakref
from typing import Any, Callable, Mapping, Union

from ._errors import Error, NoDaemonError, NoDisplayError, from_reply, no_access
from ._renewals import Renewals

SocketPath = Union[str, "os.PathLike[str]", None]

SYSTEM_SOCKET = "/run/lcdfb/lcdfb.sock"
RETRY_SECONDS = 0.05
_RENEWAL_CHECK_SECONDS = 0.5
_RENEWAL_WAIT_SECONDS = 1.0

# Python keeps bytes that are not UTF-8 as lone surrogates. The daemon would read such bytes as Windows-1252,
# and any other lone surrogate as U+FFFD.
_LONE_SURROGATES = {code: "\ufffd" for code in range(0xD800, 0xE000)} | {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="ignore") for byte in range(0x80, 0x100)}


def _own_folder() -> str | None:
    if runtime := os.environ.get("XDG_RUNTIME_DIR"):
        return f"{runtime}/lcdfb"
    # Anyone could have made this one, and would then be sent what the user draws.
    folder = f"/tmp/lcdfb-{os.geteuid()}"
    with contextlib.suppress(OSError):
        status = os.lstat(folder)
        if stat.S_ISDIR(status.st_mode) and status.st_uid == os.geteuid():
            return folder
    return None


def socket_candidates(chosen: SocketPath) -> list[str]:
    if named := chosen or os.environ.get("LCDFB_SOCKET"):
        return [os.path.abspath(named)]
    folder = _own_folder()
    return [f"{folder}/lcdfb.sock", SYSTEM_SOCKET] if folder else [SYSTEM_SOCKET]


def _encode(method: str, params: Mapping[str, Any]) -> bytes:
    request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
    return (json.dumps(request, ensure_ascii=False).translate(_LONE_SURROGATES) + "\n").encode()


def _keep_renewed(check: weakref.WeakMethod[Callable[[], bool]]) -> None:
    # The weak reference lets a connection that nobody uses any more be closed.
    while (renew_if_lost := check()) is not None and renew_if_lost():
        del renew_if_lost
        time.sleep(_RENEWAL_CHECK_SECONDS)


class Connection:
    """It connects at its first call, and then stays with that socket's path.

    While it has owned layers or borrows, a thread renews them after each restart of the daemon.
    """

    def __init__(self, path: SocketPath, timeout: float, restart_wait: float) -> None:
        self.path: str | None = None
        self._candidates = socket_candidates(path)
        self._timeout = timeout
        self._restart_wait = restart_wait
        self._socket: socket.socket | None = None
        self._received = b""
        self._lock = threading.RLock()
        self.renewals = Renewals()
        self._has_renewer = False
        self._reconnected_at: float | None = None

    def close(self) -> None:
        if self.renewals:
            with self._lock:
                self.renewals.clear()
        self._hang_up()

    def call(self, method: str, params: Mapping[str, Any]) -> Any:
        """Returns the result. A call that a restart cuts off is sent again."""
        with self._lock:
            while "error" in (reply := self._exchange_with_retries(_encode(method, params))):
                error = from_reply(reply["error"]["code"], reply["error"]["message"])
                if not (isinstance(error, NoDisplayError) and self._may_be_renewed(params)):
                    raise error
                time.sleep(RETRY_SECONDS)
            self.renewals.note(method, params, reply["result"])
            if self.renewals and not self._has_renewer:
                self._has_renewer = True
                threading.Thread(target=_keep_renewed, args=[weakref.WeakMethod(self._renew_if_lost)],
                                 name="lcdfb renewals", daemon=True).start()
        return reply["result"]

    def receive(self, deadline: float | None) -> dict[str, Any] | None:
        """The next message, or None at the deadline. Raises EOFError once the daemon has gone."""
        while b"\n" not in self._received:
            if self._socket is None:
                raise EOFError
            self._socket.settimeout(None if deadline is None else max(deadline - time.monotonic(), 0))
            try:
                chunk = self._socket.recv(1 << 16)
            except (socket.timeout, BlockingIOError):
                return None
            except ConnectionError:
                chunk = b""
            if not chunk:
                self._hang_up()
            self._received += chunk
        line, self._received = self._received.split(b"\n", 1)
        with contextlib.suppress(ValueError):
            if isinstance(message := json.loads(line), dict) and "jsonrpc" in message:
                return message
        raise Error(f"what answers at {self.path} is not lcdfbd; check the socket's path")

    def _hang_up(self) -> None:
        if self._socket is not None:
            self._socket.close()
        self._socket = None
        self._received = b""

    def _may_be_renewed(self, params: Mapping[str, Any]) -> bool:
        """Just after a restart, a layer's owner may not have renewed it yet."""
        return ("." in params.get("display", "") and self._reconnected_at is not None
                and time.monotonic() < self._reconnected_at + _RENEWAL_WAIT_SECONDS)

    def _renew_if_lost(self) -> bool:
        """Returns whether anything is left to renew."""
        with self._lock:
            self._has_renewer = bool(self.renewals)
            if self._has_renewer:
                with contextlib.suppress(EOFError, Error):
                    self.receive(deadline=time.monotonic())
            if self._has_renewer and self._socket is None:
                with contextlib.suppress(EOFError, OSError, Error):
                    self._exchange(_encode("list", {}))
            return self._has_renewer

    def _exchange_with_retries(self, request: bytes) -> dict[str, Any]:
        # A daemon that was never there is not waited for.
        deadline = time.monotonic() + (self._restart_wait if self.path else 0)
        lost_before = False
        while True:
            try:
                return self._exchange(request)
            except (EOFError, ConnectionError) as error:
                # An idle connection shows only now that the daemon has restarted, so it gets one more try.
                if (lost_before or not self.path) and time.monotonic() >= deadline:
                    raise NoDaemonError(
                        f"no daemon listens at {self._candidates[-1]}; start one with \"sudo systemctl start "
                        "lcdfbd\", or with \"lcdfbd --sim\" to try it without hardware") from error
                time.sleep(RETRY_SECONDS if lost_before else 0)
                lost_before = True
            except socket.timeout as error:
                raise Error(f"the daemon at {self._candidates[-1]} gave no answer in {self._timeout:g} s; "
                            "see its log, or restart lcdfbd") from error

    def _exchange(self, request: bytes) -> dict[str, Any]:
        try:
            if self._socket is None:
                self._connect()
                self.renewals.renew(lambda *call: self._exchange(_encode(*call)).get("result"))
            if (stream := self._socket) is None:
                raise EOFError
            stream.settimeout(self._timeout)
            # The daemon may have said why it hung up.
            with contextlib.suppress(BrokenPipeError, ConnectionResetError):
                stream.sendall(request)
            deadline = time.monotonic() + self._timeout
            while (message := self.receive(deadline)) is not None:
                if "id" in message:
                    return message
            raise socket.timeout
        except BaseException:
            # Even after Ctrl-C, a late reply must not be taken for the next call's.
            self._hang_up()
            raise

    def _connect(self) -> None:
        failure: OSError = ConnectionRefusedError()
        for path in self._candidates:
            stream = socket.socket(socket.AF_UNIX)
            try:
                stream.settimeout(self._timeout)
                stream.connect(path)
            except OSError as error:
                stream.close()
                failure = error
            else:
                self._reconnected_at = time.monotonic() if self.path else None
                self._socket, self.path, self._candidates = stream, path, [path]
                return
        if isinstance(failure, PermissionError):
            raise no_access(path) from failure
        if isinstance(failure, (FileNotFoundError, NotADirectoryError, ConnectionError, BlockingIOError)):
            raise ConnectionRefusedError from failure
        raise Error(f"can't connect to {path}: {failure}; check the socket's path") from failure
