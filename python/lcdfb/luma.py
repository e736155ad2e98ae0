"""Runs luma programs on a display of lcdfbd. Only this part of the package needs luma.core.

    from lcdfb.luma import Device

    device = Device()
"""

from __future__ import annotations

import contextlib
from typing import Any

from luma.core.device import device as LumaDevice
from luma.core.interface.serial import noop
from luma.core.util import mutable_string, observable

from ._connection import SocketPath
from ._display import Display
from ._errors import OfflineError, UnsupportedError

_CELL_WIDTH, _CELL_HEIGHT = 5, 8
_INVERSE = list(range(255, -1, -1))


class Device(LumaDevice):  # type: ignore[misc]
    """A luma device. What luma draws in white is dark on an LCD and lit on an OLED, as on luma's own.

    It takes the arguments of luma's devices, and ignores those that describe wiring. With another `width` and
    `height` than the display's, the picture is scaled to fit. A program runs on while the display is offline.
    """

    def __init__(self, serial_interface: object = None, width: int | None = None, height: int | None = None,
                 rotate: int = 0, mode: str = "1", *, display: str | None = None, socket: SocketPath = None,
                 **wiring: object) -> None:
        self.lcd = Display(display, socket=socket)
        self._contrast_max = self.lcd.get().contrast_max
        self._has_borrowed_contrast = False
        self._cleaned_up = False
        super().__init__(serial_interface=noop())
        if self.lcd.info.path is None:
            self.capabilities(self.lcd.columns * _CELL_WIDTH, self.lcd.rows * _CELL_HEIGHT, 0)
        else:
            self.capabilities(width or self.lcd.width, height or self.lcd.height, rotate, mode)
        self.persist = True
        self.text = ""
        self.show()

    def display(self, image: Any) -> None:
        if image.size != self.size:
            raise ValueError(f"the image's size is {image.size}; give one of the device's size, {self.size}")
        picture = self.preprocess(image).convert("L")
        if not self.lcd.info.emissive:
            picture = picture.point(_INVERSE)
        with contextlib.suppress(OfflineError):
            self.lcd.show(picture.convert("1") if image.mode == "1" else picture)

    @property
    def text(self) -> Any:
        """What is assigned to it replaces the picture, as on luma's hd44780."""
        return self._text

    @text.setter
    def text(self, value: Any) -> None:
        self._text = observable(mutable_string(str(value)), observer=self._show_text)

    def clear(self) -> None:
        self.text = ""

    def show(self) -> None:
        self._set(power="on")

    def hide(self) -> None:
        self._set(power="save")

    def contrast(self, level: int) -> None:
        """0 to 255 span the display's range, until the program ends."""
        if not 0 <= level <= 255:
            raise ValueError(f"contrast can't be {level}; give 0 to 255")
        if self._contrast_max is not None:
            self._has_borrowed_contrast = True
            self.lcd.borrow(contrast=round(level * self._contrast_max / 255))

    def backlight(self, value: bool | float) -> None:
        """On or off, or a number from 0 to 100."""
        self._set(backlight=100 * value if isinstance(value, bool) else round(value))

    def command(self, *command: int) -> None:
        raise UnsupportedError("only the daemon talks to the chip; use display(), contrast() or hide()")

    def data(self, data: object) -> None:
        self.command()

    def cleanup(self) -> None:
        """Runs at exit. Other programs use the display too, so it is not switched off."""
        if self._cleaned_up:
            return
        self._cleaned_up = True
        with self.lcd:
            if self._has_borrowed_contrast:
                self.lcd.give_back("contrast")
            if not self.persist:
                self.clear()

    def _show_text(self, text: object) -> None:
        with contextlib.suppress(OfflineError):
            self.lcd.text(str(text))

    def _set(self, **settings: Any) -> None:
        with contextlib.suppress(OfflineError, UnsupportedError):
            self.lcd.set(**settings)
