"""Reads the glyphs of an X11 PCF font with fixed cells. Only the standard library is needed to build."""
import gzip
import struct
from pathlib import Path

METRICS, BITMAPS, ENCODINGS = 4, 8, 32
BIG_ENDIAN, TOP_BIT_FIRST, COMPRESSED = 4, 8, 0x100
MISSING = 0xFFFF

# The pixels of each inked row, by height above the baseline (0 is the lowest row of a capital).
# The cell's leftmost pixel is bit 7.
Glyph = dict[int, int]


class Table:
    """One section of the file, read from its start."""

    def __init__(self, data: bytes, kind: int) -> None:
        (count,) = struct.unpack_from("<i", data, 4)
        entries = struct.iter_unpack("<4i", data[8:8 + 16 * count])
        self.data = data
        self.format, start = next((form, offset) for found, form, _, offset in entries if found == kind)
        self.offset = start + 4

    def take(self, fields: str) -> tuple[int, ...]:
        layout = struct.Struct((">" if self.format & BIG_ENDIAN else "<") + fields)
        self.offset += layout.size
        return layout.unpack_from(self.data, self.offset - layout.size)


def read_font(path: Path) -> dict[str, Glyph]:
    """Gives every glyph of a Unicode font whose cells are at most eight pixels wide."""
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    metrics, bitmaps, encodings = (Table(data, kind) for kind in (METRICS, BITMAPS, ENCODINGS))
    if not metrics.format & COMPRESSED or not bitmaps.format & TOP_BIT_FIRST:
        raise ValueError(f"{path} is not laid out as bdftopcf does by default; use the file from xfonts-base")

    (count,) = metrics.take("H")
    starts = bitmaps.take(f"{count + 5}i")[1:count + 1]
    stride = 1 << (bitmaps.format & 3)
    glyphs = []
    for start in starts:
        left, _, _, ascent, descent = (value - 0x80 for value in metrics.take("5B"))
        rows = data[bitmaps.offset + start:bitmaps.offset + start + stride * (ascent + descent):stride]
        glyphs.append({ascent - 1 - y: bits >> max(left, 0) for y, bits in enumerate(rows) if bits})

    first_low, last_low, first_high, last_high, _ = encodings.take("5H")
    lows = range(first_low, last_low + 1)
    codes = [high << 8 | low for high in range(first_high, last_high + 1) for low in lows]
    indices = encodings.take(f"{len(codes)}H")
    return {chr(code): glyphs[index] for code, index in zip(codes, indices) if index != MISSING}
