"""What the daemon's answers hold."""

from __future__ import annotations

import dataclasses
from typing import Any, Literal, Mapping, TypeVar

Power = Literal["on", "off", "standby", "save"]
Indicator = Literal["off", "on", "blink-fast", "blink-slow"]
Action = Literal["press", "release", "repeat"]
Cursor = Literal["off", "underline", "blink", "both"]


@dataclasses.dataclass(frozen=True)
class LayerProperties:
    """In pixels, or in cells on a character display. `seconds` is the time until it is removed."""

    name: str
    x: int
    y: int
    width: int
    height: int
    z: int
    opaque: bool
    visible: bool
    owned: bool
    seconds: float | None = None
    format: str | None = None


@dataclasses.dataclass(frozen=True)
class Info:
    """A display's shape and state. A character display has no pixels, and so no `path`."""

    name: str
    chip: str
    online: bool
    error: str | None = None
    text_path: str = ""
    text_columns: int = 0
    text_rows: int = 0
    path: str | None = None
    width: int = 0
    height: int = 0
    format: str | None = None
    stride: int = 0
    dither: str | None = None
    gray_levels: int = 2
    layer: LayerProperties | None = None
    drawn: bool = True
    emissive: bool = False


@dataclasses.dataclass(frozen=True)
class Settings:
    """A display's settings; those that it does not have are None."""

    power: Power = "on"
    blanked: bool | None = None
    contrast: int | None = None
    contrast_max: int | None = None
    invert: bool | None = None
    backlight: int | None = None
    indicator: Indicator | None = None
    cursor: Cursor | None = None
    cursor_row: int | None = None
    cursor_column: int | None = None
    idle: bool | None = None


@dataclasses.dataclass(frozen=True)
class Snapshot:
    """The glass. `pixels` is as a mono framebuffer; `gray` (gray8) and `lines` are there where they apply."""

    width: int
    height: int
    pixels: bytes
    gray: bytes | None = None
    lines: list[str] | None = None

    def is_dark(self, x: int, y: int) -> bool:
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise IndexError(f"({x}, {y}) is outside the {self.width}x{self.height} glass")
        return bool(self.pixels[y * ((self.width + 7) // 8) + x // 8] & 0x80 >> x % 8)


_Record = TypeVar("_Record", Info, LayerProperties, Settings, Snapshot)


def record(kind: type[_Record], fields: Mapping[str, Any]) -> _Record:
    """Leaves out the fields that this version of the module does not know."""
    known = {field.name for field in dataclasses.fields(kind)}
    return kind(**{name: value for name, value in fields.items() if name in known})


def info_record(fields: Mapping[str, Any]) -> Info:
    layer = record(LayerProperties, fields["layer"]) if "layer" in fields else None
    return record(Info, {**fields, "layer": layer})
