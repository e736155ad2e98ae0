"""The pictures that the benchmark shows."""
import random
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

WIDTH, HEIGHT = 128, 64
FONT = "/usr/share/fonts/X11/misc/5x8.pcf.gz"
LOG = [
    "06:02 pump 1 started", "06:05 tank 74% full", "06:11 valve B opened", "06:12 flow 18.4 l/min",
    "06:30 filter is clean", "06:41 pH 7.1, 19.5 C", "06:55 valve B closed", "running for 00:53:47",
    "06:56 pump 1 stopping",
]


@dataclass
class Update:
    """Two pictures, as the bytes of a mono framebuffer."""

    before: bytes
    after: bytes


def text(lines: list[str], scrolled_by: int = 0) -> bytes:
    picture = Image.new("1", (WIDTH, HEIGHT))
    font = ImageFont.truetype(FONT, 8)
    for row, line in enumerate(lines):
        for column, character in enumerate(line):
            ImageDraw.Draw(picture).text((6 * column, 8 * row - scrolled_by), character, fill=1, font=font)
    return bytes(picture.tobytes())


def noise(seed: int) -> bytes:
    return random.Random(seed).randbytes(WIDTH * HEIGHT // 8)


def read_pbm(path: Path) -> bytes:
    with Image.open(path) as picture:
        if picture.size != (WIDTH, HEIGHT):
            raise ValueError(f"{path} is not {WIDTH}x{HEIGHT}")
        return bytes(picture.convert("1").tobytes("raw", "1;I"))


def updates(folder: Path | None) -> dict[str, Update]:
    """The usual kinds of update. A folder's NAME.before.pbm and NAME.after.pbm replace or add to them."""
    log = text(LOG)
    dotted = bytearray(log)
    dotted[27 * WIDTH // 8 + 15] ^= 2
    kinds = {
        "unchanged": Update(log, log),
        "pixel": Update(log, bytes(dotted)),
        "digit": Update(log, text([line.replace(":47", ":48") for line in LOG])),
        "scroll8": Update(log, text(LOG, scrolled_by=8)),
        # Mid-line, so that the row which comes in has dots.
        "scroll1": Update(text(LOG, scrolled_by=3), text(LOG, scrolled_by=4)),
        "noise": Update(noise(1), noise(2)),
    }
    if folder:
        names = sorted(path.name.removesuffix(".before.pbm") for path in folder.glob("*.before.pbm"))
        if not names:
            raise ValueError(f"{folder} has no NAME.before.pbm and NAME.after.pbm")
        for name in names:
            kinds[name] = Update(*(read_pbm(folder / f"{name}.{when}.pbm") for when in ("before", "after")))
    return kinds


def photograph(width: int, height: int) -> Image.Image:
    """Smooth shading with a little grain, as a camera gives."""
    shading = ImageOps.invert(Image.radial_gradient("L")).resize((width, height))
    grain = Image.frombytes("L", (width, height), random.Random(1).randbytes(width * height))
    return Image.blend(shading, grain, 0.1)
