"""What the module raises."""

from __future__ import annotations


class Error(Exception):
    """The base of the module's errors. Its text is one line that names the cause and the cure."""


class NoDaemonError(Error, ConnectionError):
    """Nobody listens, or the daemon went away and has not come back."""


class AccessError(Error, PermissionError):
    """The socket or the framebuffer is closed to this user."""


class NoDisplayError(Error, LookupError):
    """There is no display of that name."""


class UnsupportedError(Error):
    """The display does not have what was asked for."""


class OfflineError(Error):
    """The display's device is missing or failing. What was drawn shows when it is back."""


class RequestError(Error, ValueError):
    """The request's values were refused, and nothing has changed."""


_BY_CODE: dict[int, type[Error]] = {
    -32001: NoDisplayError, -32002: UnsupportedError, -32003: OfflineError,
    -32600: RequestError, -32601: RequestError, -32602: RequestError, -32700: RequestError,
}


def from_reply(code: int, message: str) -> Error:
    return _BY_CODE.get(code, Error)(message)


def no_access(path: str) -> AccessError:
    return AccessError(f"no permission to use {path}; join the daemon's group "
                       "(sudo usermod -aG lcdfb $USER), then log in again")
