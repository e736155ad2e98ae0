"""What the daemon forgets when a connection ends: its owned layers and its borrows."""

from __future__ import annotations

import contextlib
import dataclasses
import os
import time
from typing import Any, BinaryIO, Callable, Mapping

from ._errors import Error
from ._framebuffer import write_framebuffer

# Gives the result, or None for a refusal.
Call = Callable[[str, Mapping[str, Any]], Any]

_MOST_TEXT_BYTES = 16 * 1024


def display_of(address: str) -> str:
    return address.partition(".")[0]


@dataclasses.dataclass
class _OwnedLayer:
    properties: dict[str, Any]
    ends_at: float | None
    # Its framebuffer, or else its text. It can still be read after the daemon has deleted it.
    contents: BinaryIO | None = None

    def open_contents(self, info: Mapping[str, Any]) -> None:
        self.close()
        with contextlib.suppress(OSError):
            flags = os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK | os.O_NOCTTY
            self.contents = open(os.open(info.get("path", info["text_path"]), flags), "rb")

    def restore_contents(self, info: Mapping[str, Any], call: Call) -> None:
        """A blank layer is left new, since it may never have been drawn on."""
        if self.contents is None:
            return
        if "path" not in info:
            if (text := self.contents.read(_MOST_TEXT_BYTES)).strip():
                call("text", {"display": info["name"], "text": text.decode(errors="replace")})
            return
        frame = self.contents.read(info["stride"] * info["height"])
        if frame.strip(b"\x00" if info["format"] == "mono" else b"\xff"):
            with contextlib.suppress(Error):
                write_framebuffer(info["path"], frame)
            call("present", {"display": info["name"]})

    def close(self) -> None:
        if self.contents is not None:
            self.contents.close()
        self.contents = None


class Renewals:
    def __init__(self) -> None:
        self._layers: dict[str, _OwnedLayer] = {}
        # By display and setting: the address that it was borrowed through, and the value.
        self._borrows: dict[tuple[str, str], tuple[str, Any]] = {}

    def __bool__(self) -> bool:
        return bool(self._layers or self._borrows)

    def owns(self, address: str) -> bool:
        return address in self._layers

    def note(self, method: str, params: Mapping[str, Any], result: Any) -> None:
        """For each call that has succeeded."""
        address = params.get("display", "")
        if method == "layer":
            self._note_layer(result, "owned" in params)
        elif method == "remove_layer":
            self.forget_layer(f"{display_of(address)}.{params['name']}")
        elif method in ("set", "adjust"):
            for name, value in params.items():
                self._borrows.pop((display_of(address), name), None)
                if params.get("borrow") and value is not None and name not in ("display", "borrow"):
                    self._borrows[display_of(address), name] = address, value

    def renew(self, call: Call) -> None:
        """A refusal is passed over: the display has changed, and the next call on it will say so."""
        for address, layer in list(self._layers.items()):
            seconds = None if layer.ends_at is None else layer.ends_at - time.monotonic()
            params = {**layer.properties, "display": display_of(address), "seconds": seconds}
            if seconds is not None and seconds <= 0:
                self.forget_layer(address)
            elif info := call("layer", params):
                layer.restore_contents(info, call)
                layer.open_contents(info)
        for (_, name), (address, value) in self._borrows.items():
            call("set", {"display": address, "borrow": True, name: value})

    def forget_layer(self, address: str) -> None:
        if layer := self._layers.pop(address, None):
            layer.close()

    def clear(self) -> None:
        for address in list(self._layers):
            self.forget_layer(address)
        self._borrows.clear()

    def _note_layer(self, info: Mapping[str, Any], claimed: bool) -> None:
        address, properties = info["name"], dict(info["layer"])
        if not properties["owned"]:
            self.forget_layer(address)
        elif claimed or self.owns(address):
            layer = self._layers.setdefault(address, _OwnedLayer(properties, None))
            layer.properties = properties
            seconds = properties["seconds"]
            layer.ends_at = None if seconds is None else time.monotonic() + seconds
            layer.open_contents(info)
