"""One display of the daemon, and its layers."""

from __future__ import annotations

import base64
import contextlib
import math
import os
from typing import Any, Iterable, TypeVar

from ._connection import Connection, SocketPath
from ._errors import Error, NoDaemonError, NoDisplayError, OfflineError, RequestError, UnsupportedError
from ._events import Subscription
from ._framebuffer import write_framebuffer
from ._image import Image, encode
from ._renewals import display_of
from ._types import Action, Cursor, Indicator, Info, Power, Settings, Snapshot, info_record, record

_TIMEOUT_SECONDS = 30.0
_RESTART_WAIT_SECONDS = 5.0

_Self = TypeVar("_Self", bound="Display")


def displays(socket: SocketPath = None) -> list[Info]:
    """Every display, in the configuration's order."""
    with contextlib.closing(Connection(socket, _TIMEOUT_SECONDS, restart_wait=0)) as connection:
        return [info_record(fields) for fields in connection.call("list", {})]


class Display:
    """A display, or a layer as "DISPLAY.LAYER". Without a name, it is $LCDFB_DISPLAY or else the first.

    Methods that draw return the frame's number once the chip has it.

    Without `socket`, the daemon is found as lcdctl finds it. A call waits `timeout` seconds for its answer,
    and `patience` seconds for a daemon that has gone away. The object stays good after any error, and threads
    may share it.
    """

    def __init__(self, name: str | None = None, *, socket: SocketPath = None,
                 timeout: float = _TIMEOUT_SECONDS, patience: float = _RESTART_WAIT_SECONDS) -> None:
        self._connection = Connection(socket, timeout, patience)
        self._timeout = timeout
        self._name = name or os.environ.get("LCDFB_DISPLAY") or None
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
        self._info = info_record(self.call("info"))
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
        try:
            write_framebuffer(info.path, frame)
        except Error:
            self.refresh()  # If the layer has gone meanwhile, that is the cause to give.
            raise
        return self.present()

    def present(self) -> int:
        """Shows what the framebuffer file holds now."""
        return self._draw("present")

    def text(self, text: str, *, row: int | None = None, column: int | None = None,
             marquee: bool = False, marquee_speed: float | None = None,
             marquee_pause: float | None = None) -> int:
        """Replaces the picture; with `row` (from 0) only that row, with `column` only the text's cells."""
        return self._draw("text", text=text, row=row, column=column, marquee=marquee or None,
                          marquee_speed=marquee_speed, marquee_pause=marquee_pause)

    def clear(self) -> int:
        return self._draw("clear")

    def glyph(self, character: str, rows: Iterable[int]) -> int:
        """Gives a character of a character display these rows of five dots (0-31). No rows undo that."""
        return self._draw("glyph", character=character, rows=list(rows))

    def get(self) -> Settings:
        return record(Settings, self.call("get"))

    def set(self, *, power: Power | None = None, contrast: int | None = None, invert: bool | None = None,
            backlight: int | None = None, indicator: Indicator | None = None, cursor: Cursor | None = None,
            cursor_row: int | None = None, cursor_column: int | None = None, contrast_max: int | None = None,
            blanked: bool | None = None, idle: bool | None = None) -> Settings:
        """Changes all of the given settings or none, and returns once the chip has them.

        The last three change nothing. They are taken so that all that get() gave can be handed back.
        """
        return record(Settings, self.call("set", power=power, contrast=contrast, invert=invert,
                                          backlight=backlight, indicator=indicator, cursor=cursor,
                                          cursor_row=cursor_row, cursor_column=cursor_column,
                                          contrast_max=contrast_max, blanked=blanked, idle=idle))

    def borrow(self, **settings: int | str | None) -> Settings:
        """As set(), but only until close() or the program's end. None gives a setting back."""
        params: dict[str, Any] = {"display": self._name, **settings, "borrow": True}
        return record(Settings, self._connection.call("set", params))

    def give_back(self, *names: str) -> Settings:
        return self.borrow(**dict.fromkeys(names))

    def adjust(self, *, contrast: int | None = None, backlight: int | None = None) -> Settings:
        """Adds steps to the user's choice, and stops at the ends."""
        return record(Settings, self.call("adjust", contrast=contrast, backlight=backlight))

    def wake(self) -> Settings:
        """Ends blanking and idleness, and starts their timers again."""
        return record(Settings, self.call("wake"))

    def layer(self, name: str, *, x: int | None = None, y: int | None = None, width: int | None = None,
              height: int | None = None, z: int | None = None, opaque: bool | None = None,
              visible: bool | None = None, format: str | None = None, seconds: float | None = None,
              owned: bool | None = None) -> Layer:
        """Makes a layer, or changes the given properties of one. `seconds=math.inf` cancels its removal."""
        properties = {"x": x, "y": y, "width": width, "height": height, "z": z, "opaque": opaque,
                      "visible": visible, "format": format, "seconds": seconds, "owned": owned}
        params = {key: None if key == "seconds" and value == math.inf else value
                  for key, value in properties.items() if value is not None}
        fields = self._connection.call("layer", {"display": self._name, "name": name, **params})
        return Layer(self, info_record(fields))

    def layers(self) -> list[Info]:
        """Those above the bottom one, lowest first."""
        return [info_record(fields) for fields in self.call("layers")]

    def remove_layer(self, name: str) -> int:
        return self._draw("remove_layer", name=name)

    def snapshot(self) -> Snapshot:
        fields = self.call("snapshot")
        planes = {name: base64.b64decode(fields[name]) for name in ("pixels", "gray") if name in fields}
        return record(Snapshot, {**fields, **planes})

    def stats(self) -> dict[str, float]:
        return dict(self.call("stats"))

    def subscribe(self) -> Subscription:
        """The display's events from now on."""
        params = {"display": display_of(self._info.name)}
        return Subscription(self._connection.path, self._timeout, "subscribe", params)

    def listen(self, buttons: Iterable[str] | None = None) -> Subscription:
        """The events of these buttons, or of all, whenever no higher layer listens for them."""
        names = None if buttons is None else [buttons] if isinstance(buttons, str) else list(buttons)
        params = {"display": self._info.name, "buttons": names}
        return Subscription(self._connection.path, self._timeout, "listen", params)

    def press(self, button: str, action: Action | None = None) -> bool:
        """Acts as if it were pressed and released, or does only `action`. Returns whether anybody got it."""
        return bool(self.call("press", button=button, action=action)["delivered"])

    def call(self, method: str, **params: Any) -> Any:
        """Any method of the socket, for this display. A parameter that is None is left out."""
        params = {"display": self._name, **params}
        given = {key: value for key, value in params.items() if value is not None}
        return self._connection.call(method, given)

    def close(self) -> None:
        """Hangs up. The picture stays on the glass, but borrows and owned layers end."""
        self._connection.close()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _draw(self, method: str, **params: Any) -> int:
        return int(self.call(method, **params)["frame"])


class Layer(Display):
    """What Display.layer() gives. It is drawn on like a display, and shares that display's connection."""

    def __init__(self, display: Display, info: Info) -> None:
        self._connection = display._connection
        self._timeout = display._timeout
        self._name = info.name
        self._info = info

    def change(self, **properties: Any) -> None:
        """Takes the properties of Display.layer(). It does not bring back a layer that has gone."""
        self._info = self.layer(self._own_name, **properties).info

    def remove(self) -> int:
        return self.remove_layer(self._own_name)

    def close(self) -> None:
        """Removes the layer if this program owns it. The display stays open."""
        if self._connection.renewals.owns(self._info.name):
            with contextlib.suppress(NoDaemonError, NoDisplayError, OfflineError):
                self.remove()
            self._connection.renewals.forget_layer(self._info.name)

    @property
    def _own_name(self) -> str:
        return self._info.name.partition(".")[2]
