"""Makes the built-in font's table: make_font.py FONT_FOLDER DRAWN_GLYPHS OUTPUT.

The public-domain misc-fixed 6x12 has the 5x7 capitals of a classic LCD, but its accents and descenders need
more than eight rows. They are made to fit by leaving out the rows that say least.
"""
import sys
import unicodedata
from pathlib import Path

from pcf import Glyph, read_font

TOP, BOTTOM = 6, -1  # A cell's rows, as heights above the baseline.
Rows = list[int]


def loss(rows: Rows, index: int) -> float:
    """How much of a shape goes with one of its rows; below 1, no stroke does."""
    row = rows[index]
    if row == 0:
        # A tall accent can touch its letter, but dots would merge with it.
        return 0 if index > 1 else 0.9
    neighbours = rows[max(index - 1, 0):index] + rows[index + 1:index + 2]
    if row in neighbours:
        return 0.5 / neighbours.count(row)
    is_edge = len(neighbours) < 2
    return min(bin(row ^ other).count("1") for other in neighbours) + bin(row).count("1") / 8 + is_edge


def squeeze(glyph: Glyph) -> tuple[Rows, float]:
    """Gives a glyph's eight rows, and the most that was lost with one row."""
    top, bottom = max(glyph, default=0), min(glyph, default=0)
    rows = [glyph.get(height, 0) for height in range(top, bottom - 1, -1)]
    worst = 0.0
    while len(rows) > max(min(top, TOP) - max(bottom, BOTTOM) + 1, 2):
        least, index = min((loss(rows, index), index) for index in range(len(rows)))
        worst = max(worst, least)
        del rows[index]
    above = min(max(TOP - top, 0), 8 - len(rows))
    return ([0] * above + rows + [0] * 8)[:8], worst


def crop(glyph: Glyph) -> Rows:
    return [glyph.get(height, 0) for height in range(TOP, BOTTOM - 1, -1)]


def braille(dots: int) -> Rows:
    pairs = ((0, 3), (1, 4), (2, 5), (6, 7))
    rows = [(dots >> left & 1) * 0xC0 | (dots >> right & 1) * 0x18 for left, right in pairs]
    return [rows[y // 2] for y in range(8)]


def read_drawn(path: Path) -> dict[str, Rows]:
    """Reads paragraphs with a line of characters, and under each character its picture."""
    drawn = {}
    for paragraph in path.read_text(encoding="utf-8").split("\n\n")[1:]:
        characters, *lines = (line.split() for line in paragraph.splitlines())
        for character, *picture in zip(characters, *lines):
            rows = [int(row.replace(".", "0").replace("#", "1"), 2) << 3 for row in picture]
            drawn[character] = (rows + [0])[:8]
    return drawn


def build(folder: Path, drawn: Path) -> dict[str, Rows]:
    main, small, katakana = (read_font(folder / f"{size}.pcf.gz") for size in ("6x12", "5x8", "6x13"))
    font = {character: crop(glyph) for character, glyph in small.items()}
    for character, glyph in main.items():
        rows, lost = squeeze(glyph)
        if "─" <= character <= "▓":
            font[character] = crop(glyph)
        elif lost < 1 or character not in small or unicodedata.category(character).startswith("L"):
            font[character] = rows
    for character, glyph in main.items():
        if character.isupper() and max(glyph) > TOP and font[character] == font.get(character.lower()):
            # Its accent has made it as low as the small letter, so it takes the descenders' row too.
            font[character] = squeeze({height - 1: row for height, row in glyph.items()})[0]
    font |= {character: squeeze(glyph)[0] for character, glyph in katakana.items() if "｡" <= character <= "ﾟ"}
    font |= {chr(0x2800 + dots): braille(dots) for dots in range(256)}
    font |= read_drawn(drawn)
    for narrow in map(chr, range(ord("｡"), ord("ﾞ"))):
        font[unicodedata.normalize("NFKC", narrow)] = font[narrow]

    def wanted(character: str) -> bool:
        is_block = "▀" <= character <= "▟" and character not in "░▒▓"  # font.cpp computes these.
        return not is_block and character != "\ufffd" and unicodedata.category(character)[0] not in "CM"

    return {character: rows for character, rows in font.items() if wanted(character)}


def main() -> None:
    folder, drawn, output = map(Path, sys.argv[1:])
    lines = [
        f"{{{ord(character):#x}, {{{', '.join(str(row >> 2) for row in rows)}}}}},\n"
        for character, rows in sorted(build(folder, drawn).items())
    ]
    output.write_text(f"constexpr FontEntry glyphs[] = {{\n{''.join(lines)}}};\n", encoding="ascii")


if __name__ == "__main__":
    main()
