"""One display of the daemon."""

from __future__ import annotations

import base64
import contextlib
import os
import stat
import time
from typing import Any, Iterable

from ._connection import RETRY_SECONDS, Connection, SocketPath
from ._errors import Error, RequestError, UnsupportedError, no_access
from ._events import Subscription
from ._image import Image, encode
from ._types import Cursor, Indicator, Info, Power, Settings, Snapshot, record

_TIMEOUT_SECONDS = 30.0
_RESTART_WAIT_SECONDS = 5.0


def displays(socket: SocketPath = None) -> list[Info]:
    """Every display, in the configuration's order."""
    with contextlib.closing(Connection(socket, _TIMEOUT_SECONDS, restart_wait=0)) as connection:
        return [record(Info, fields) for fields in connection.call("list", {})]


def _write_framebuffer(path: str, frame: bytes) -> None:
    # The whole group may put things into the folder, so a link is not followed and a FIFO not waited on.
    # What is wrong mostly passes in a moment: the daemon holds a lease, or is about to make the file anew.
    deadline = time.monotonic() + 2
    cause = "it is not a plain file"
    while time.monotonic() < deadline:
        try:
            with open(os.open(path, os.O_WRONLY | os.O_NOFOLLOW | os.O_NONBLOCK | os.O_NOCTTY), "wb") as file:
                if stat.S_ISREG(os.fstat(file.fileno()).st_mode):
                    file.write(frame)
                    return
        except PermissionError as error:
            raise no_access(path) from error
        except OSError as error:
            cause = error.strerror
        time.sleep(RETRY_SECONDS / 10)
    raise Error(f"can't write {path}: {cause}; this program must see the same folder as the daemon")


class Display:
    """A display, by name or the first. Methods that draw return the frame's number once the chip has it.

    Without `socket`, the daemon is found as lcdctl finds it. A call waits `timeout` seconds for its answer,
    and `patience` seconds for a daemon that has gone away. The object stays good after any error, and threads
    may share it.
    """

    def __init__(self, name: str | None = None, *, socket: SocketPath = None,
                 timeout: float = _TIMEOUT_SECONDS, patience: float = _RESTART_WAIT_SECONDS) -> None:
        self._connection = Connection(socket, timeout, patience)
        self._timeout = timeout
        self._name = name
        try:
            self._name = self.refresh().name
        except BaseException:
            self.close()
            raise

    @property
    def info(self) -> Info:
        """As last heard; show() and refresh() ask anew."""
        return self._info

    @property
    def width(self) -> int:
        return self._info.width

    @property
    def height(self) -> int:
        return self._info.height

    @property
    def size(self) -> tuple[int, int]:
        """In pixels, as Pillow takes it; (0, 0) for a character display."""
        return self.width, self.height

    @property
    def columns(self) -> int:
        """How many characters fit in a row, on any display."""
        return self._info.text_columns

    @property
    def rows(self) -> int:
        return self._info.text_rows

    def refresh(self) -> Info:
        self._info = record(Info, self.call("info"))
        return self._info

    def show(self, picture: Image | bytes | bytearray | memoryview) -> int:
        """Shows a Pillow image of any mode and size, or a whole frame in the framebuffer's format."""
        # A restart or a reload may have changed the file, and bytes of the wrong shape would show as garbage.
        info = self.refresh()
        if info.path is None:
            raise UnsupportedError(f"display {info.name} shows characters and has no pixels; send it text")
        if isinstance(picture, (bytes, bytearray, memoryview)):
            frame = bytes(picture)
        elif hasattr(picture, "convert"):
            frame = encode(picture, info)
        else:
            raise TypeError(f"can't show a {type(picture).__name__}; give a Pillow image or bytes")
        if len(frame) != info.stride * info.height:
            raise RequestError(f"the frame has {len(frame)} bytes; give the {info.stride * info.height} of "
                               f"{info.width}x{info.height} {info.format}")
        _write_framebuffer(info.path, frame)
        return self.present()

    def present(self) -> int:
        """Shows what the framebuffer file holds now."""
        return self._draw("present")

    def text(self, text: str, *, row: int | None = None, column: int | None = None,
             marquee: bool = False) -> int:
        """Replaces the picture; with `row` (from 0) only that row, with `column` only the text's cells."""
        return self._draw("text", text=text, row=row, column=column, marquee=marquee or None)

    def clear(self) -> int:
        return self._draw("clear")

    def glyph(self, character: str, rows: Iterable[int]) -> int:
        """Gives a character of a character display these rows of five dots (0-31). No rows undo that."""
        return self._draw("glyph", character=character, rows=list(rows))

    def get(self) -> Settings:
        return record(Settings, self.call("get"))

    def set(self, *, power: Power | None = None, contrast: int | None = None, invert: bool | None = None,
            backlight: int | None = None, indicator: Indicator | None = None, cursor: Cursor | None = None,
            cursor_row: int | None = None, cursor_column: int | None = None) -> Settings:
        """Changes all of the given settings or none, and returns once the chip has them."""
        return record(Settings, self.call("set", power=power, contrast=contrast, invert=invert,
                                          backlight=backlight, indicator=indicator, cursor=cursor,
                                          cursor_row=cursor_row, cursor_column=cursor_column))

    def snapshot(self) -> Snapshot:
        fields = self.call("snapshot")
        planes = {name: base64.b64decode(fields[name]) for name in ("pixels", "gray") if name in fields}
        return record(Snapshot, {**fields, **planes})

    def stats(self) -> dict[str, float]:
        return dict(self.call("stats"))

    def subscribe(self) -> Subscription:
        """The display's events from now on."""
        return Subscription(self._connection.path, self._info.name, self._timeout)

    def call(self, method: str, **params: Any) -> Any:
        """Any method of the socket, for this display. A parameter that is None is left out."""
        params = {"display": self._name, **params}
        given = {key: value for key, value in params.items() if value is not None}
        return self._connection.call(method, given)

    def close(self) -> None:
        """Hangs up. The picture stays on the glass."""
        self._connection.close()

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _draw(self, method: str, **params: Any) -> int:
        return int(self.call(method, **params)["frame"])
