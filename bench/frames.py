"""The pictures that the benchmark shows."""
import random
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

WIDTH, HEIGHT = 128, 64
CELL_WIDTH, CELL_HEIGHT = 6, 8
# Its capitals and digits are 5x7, as in lcdfb's own font. A narrower font would change fewer bytes.
FONT, FONT_SIZE, BLANK_ROWS_ABOVE = "/usr/share/fonts/X11/misc/6x12.pcf.gz", 12, 3
# A scroll overwrites the line that left with the one that comes, so two lines that are alike cost little.
# These are unrelated, and most of them fill the 21 columns, as the lines of a real log do.
LOG = [
    "Started Daily backup", "wlan0: associated", "DHCP lease renewed", "usb 1-1: new device 4",
    "mounted /media/photos", "Copying 1,284 files", "warning: clock skewed", "time since boot 52:10",
    "NTP offset -0.031 s", "cron: rotating logs", "Accepted key for anna", "printer out of paper",
    "GET /index.html 200", "battery at 86 percent", "Upgrading 12 packages", "fsck: no errors found",
    "mail queue is empty", "Lost carrier on ppp0", "redialling in 30 s", "camera: motion at 7pm",
    "Backup done, 3.2 GB", "swap usage is normal", "Reloading web server", "certificate renewed",
    "door sensor: closed", "MQTT broker restarted", "under-voltage cleared", "Playing track 9 of 14",
]
ROWS = HEIGHT // CELL_HEIGHT


@dataclass
class Update:
    """One kind of change, as pictures that follow each other. Each is the bytes of a mono framebuffer."""

    pictures: list[bytes]

    @property
    def before(self) -> bytes:
        return self.pictures[0]

    @property
    def after(self) -> bytes:
        return self.pictures[1]


def typeset(lines: list[str]) -> Image.Image:
    """All the lines, one below the other."""
    sheet = Image.new("1", (WIDTH, CELL_HEIGHT * len(lines)))
    font = ImageFont.truetype(FONT, FONT_SIZE)
    for row, line in enumerate(lines):
        strip = Image.new("1", (WIDTH, CELL_HEIGHT))
        for column, character in enumerate(line):
            ImageDraw.Draw(strip).text((CELL_WIDTH * column, -BLANK_ROWS_ABOVE), character, fill=1, font=font)
        sheet.paste(strip, (0, CELL_HEIGHT * row))
    return sheet


def window(sheet: Image.Image, top: int = 0) -> bytes:
    return bytes(sheet.crop((0, top, WIDTH, top + HEIGHT)).tobytes())


def scrolling(sheet: Image.Image, step: int) -> Update:
    """From the sheet's top to its bottom, by so many pixel rows at a time."""
    return Update([window(sheet, top) for top in range(0, sheet.height - HEIGHT + 1, step)])


def counting() -> Update:
    """The last digit of the bottom line goes once round, from 0 to 0."""
    *above, bottom = LOG[:ROWS]
    return Update([window(typeset([*above, f"{bottom[:-1]}{count % 10}"])) for count in range(11)])


def speckling(picture: bytes) -> Update:
    """One pixel after another changes, anywhere on the glass."""
    pictures, dotted = [picture], bytearray(picture)
    for pixel in random.Random(1).sample(range(WIDTH * HEIGHT), 10):
        dotted[pixel // 8] ^= 0x80 >> pixel % 8
        pictures.append(bytes(dotted))
    return Update(pictures)


def noise(seed: int) -> bytes:
    return random.Random(seed).randbytes(WIDTH * HEIGHT // 8)


def read_pbm(path: Path) -> bytes:
    with Image.open(path) as picture:
        if picture.size != (WIDTH, HEIGHT):
            raise ValueError(f"{path} is not {WIDTH}x{HEIGHT}")
        return bytes(picture.convert("1").tobytes("raw", "1;I"))


def updates(folder: Path | None) -> dict[str, Update]:
    """The usual kinds of update. A folder's NAME.before.pbm and NAME.after.pbm replace or add to them."""
    sheet = typeset(LOG)
    log = window(sheet)
    kinds = {
        "unchanged": Update([log, log]),
        "pixel": speckling(log),
        "digit": counting(),
        "scroll8": scrolling(sheet, CELL_HEIGHT),
        "scroll1": scrolling(sheet, 1),
        "noise": Update([noise(1), noise(2)]),
    }
    if folder:
        names = sorted(path.name.removesuffix(".before.pbm") for path in folder.glob("*.before.pbm"))
        if not names:
            raise ValueError(f"{folder} has no NAME.before.pbm and NAME.after.pbm")
        for name in names:
            kinds[name] = Update([read_pbm(folder / f"{name}.{when}.pbm") for when in ("before", "after")])
    return kinds


def photograph(width: int, height: int) -> Image.Image:
    """Smooth shading with a little grain, as a camera gives."""
    shading = ImageOps.invert(Image.radial_gradient("L")).resize((width, height))
    grain = Image.frombytes("L", (width, height), random.Random(1).randbytes(width * height))
    return Image.blend(shading, grain, 0.1)
