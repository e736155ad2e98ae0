"""Turns a Pillow image into a framebuffer's bytes, through the image's own methods alone."""

from __future__ import annotations

import functools
from typing import Any, Protocol

from ._errors import RequestError, UnsupportedError
from ._types import Info

# The values of Pillow's Dither.NONE and Resampling, and of the Transpose for each EXIF orientation.
_NO_DITHER = 0
_NEAREST = 0
_LANCZOS = 1
_EXIF_ORIENTATION = 0x0112
_TRANSPOSE = {2: 0, 3: 3, 4: 1, 5: 5, 6: 4, 7: 6, 8: 2}

_WHITE = [255] * 256
_INVERSE = list(range(255, -1, -1))
_RGB565 = [(gray >> 3) << 11 | (gray >> 2) << 5 | gray >> 3 for gray in range(256)]
_RGB565_LOW = bytes(pixel & 0xFF for pixel in _RGB565)
_RGB565_HIGH = bytes(pixel >> 8 for pixel in _RGB565)


class Image(Protocol):
    """A PIL.Image.Image."""

    @property
    def size(self) -> tuple[int, int]: ...

    def convert(self, mode: Any) -> Any: ...


def _upright(image: Any) -> Any:
    turn = _TRANSPOSE.get(image.getexif().get(_EXIF_ORIENTATION))
    return image if turn is None else image.transpose(turn)


def _has_transparency(image: Any) -> bool:
    return bool(image.mode.endswith(("A", "a")) or "transparency" in image.info)


def _gray(image: Any, background: int = 255) -> Any:
    if image.mode.startswith("I;16") or image.mode == "I" and image.getextrema()[1] > 255:
        return image.convert("I").point(lambda value: value * (1 / 257)).convert("L")
    if not _has_transparency(image):
        return image.convert("L")
    layer = image.convert("RGBA")
    paper = layer.point([background] * 256 * 3 + _WHITE)
    paper.alpha_composite(layer)
    return paper.convert("L")


def _gray_for_emissive(image: Any) -> Any:
    """White is lit, unless all of the image is dark ink on a transparent ground, which would not show."""
    on_black = _gray(image, background=0)
    if on_black.getextrema()[1] < 128 and (on_white := _gray(image)).tobytes() != on_black.tobytes():
        return on_white
    return on_black.point(_INVERSE)


def _is_two_tone(gray: Any) -> bool:
    """Lossy formats leave black and white a little off."""
    shades = [shade for _, shade in gray.getcolors()]
    return len(shades) == 2 or not any(32 <= shade < 224 for shade in shades)


def _fitted(gray: Any, width: int, height: int) -> Any:
    if gray.size == (width, height):
        return gray
    scale = min(width / gray.width, height / gray.height)
    method = _LANCZOS
    if scale >= 1 and _is_two_tone(gray):
        # Any other factor would make some of an icon's pixels wider than others.
        scale, method = int(scale), _NEAREST
    scaled = gray.resize((max(round(gray.width * scale), 1), max(round(gray.height * scale), 1)), method)
    paper = scaled.crop((0, 0, width, height)).point(_WHITE)
    paper.paste(scaled, ((width - scaled.width) // 2, (height - scaled.height) // 2))
    return paper


@functools.lru_cache(maxsize=None)
def _bayer_table(x: int, y: int) -> bytes:
    """Maps each grey to black or white, for one place of the 8x8 Bayer matrix."""
    rank = sum(((x ^ y) >> bit & 1) << 5 - 2 * bit | (y >> bit & 1) << 4 - 2 * bit for bit in range(3))
    return bytes(255 if gray > 4 * rank + 1 else 0 for gray in range(256))


def _dither_ordered(gray: Any) -> None:
    pixels = bytearray(gray.tobytes())
    for y in range(gray.height):
        for x in range(8):
            places = slice(y * gray.width + x, (y + 1) * gray.width, 8)
            pixels[places] = pixels[places].translate(_bayer_table(x, y % 8))
    gray.frombytes(bytes(pixels))


def _mono(gray: Any, dither: str | None) -> bytes:
    if dither == "ordered":
        _dither_ordered(gray)
    bits = gray.convert("1") if dither == "floyd-steinberg" else gray.convert("1", dither=_NO_DITHER)
    return bytes(bits.tobytes("raw", "1;I"))


def encode(image: Image, info: Info) -> bytes:
    """The glass looks like the image, and is blank where that is transparent. It is scaled to fit."""
    if 0 in image.size:
        raise RequestError("the image has no pixels; give one that is at least 1x1")
    upright = _upright(image)
    gray = _fitted(_gray_for_emissive(upright) if info.emissive else _gray(upright), info.width, info.height)
    if info.format == "mono":
        is_crisp = getattr(image, "mode") == "1" and image.size == gray.size
        return _mono(gray, None if is_crisp else info.dither)
    if info.format == "gray8":
        return bytes(gray.tobytes())
    if info.format == "xrgb8888":
        return bytes(gray.convert("RGBX").tobytes())
    if info.format == "rgb565":
        levels = gray.tobytes()
        frame = bytearray(2 * len(levels))
        frame[0::2] = levels.translate(_RGB565_LOW)
        frame[1::2] = levels.translate(_RGB565_HIGH)
        return bytes(frame)
    raise UnsupportedError(f"the format {info.format} is unknown here; update the Python module")
