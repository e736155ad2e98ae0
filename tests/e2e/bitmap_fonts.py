"""Reads PCF and PSF fonts, and writes BDF and PSF fonts, without any of lcdfb's code or libraries."""

import gzip
import struct

# Python's codec for a registry, and the bits that it adds to a code.
CODECS = {"JISX0208": ("euc_jp", 0x8080), "GB2312": ("gb2312", 0x8080), "KSC5601": ("euc_kr", 0x8080),
          "JISX0201": ("shift_jisx0213", 0), "ISO646": ("ascii", 0), "ISO10646": ("utf-16-be", 0),
          "Microsoft": ("cp1251", 0), "Paratype": ("ptcp154", 0), "FontSpecific": ("utf-16-be", 0),
          "Misc": ("utf-16-be", 0), "": ("utf-16-be", 0)}


def cropped(data, start, stride, width, height):
    """A glyph's inked rows, as in "010/111", or "-" if it has none."""
    rows = [f"{int.from_bytes(data[at:at + stride], 'big'):0{8 * stride}b}"[:width]
            for at in range(start, start + stride * height, stride or 1)]
    inked = [y for y, row in enumerate(rows) if "1" in row]
    if not inked:
        return "-"
    left, right = min(rows[y].index("1") for y in inked), max(rows[y].rindex("1") for y in inked)
    return "/".join(row[left:right + 1] for row in rows[inked[0]:inked[-1] + 1])


class Pcf:
    """A font as bdftopcf writes it by default."""

    def __init__(self, path):
        self.data = gzip.decompress(path.read_bytes())
        entries = self.data[8:8 + 16 * self.data[4]]
        self.tables = {kind: offset + 4 for kind, _, _, offset in struct.iter_unpack("<4i", entries)}
        (count,) = self.take(1, 0, "i")
        texts = self.data[self.tables[1] + 8 + 9 * count + -count % 4:][:8192]
        properties = (self.take(1, 4 + 9 * i, "ibi") for i in range(count))
        found = {texts[name:].split(b"\0", 1)[0]: texts[value:].split(b"\0", 1)[0].decode("latin-1")
                 for name, is_text, value in properties if is_text}
        registry = found.get(b"CHARSET_REGISTRY", "").split(".")[0]
        self.codec, self.bits = CODECS.get(registry, (f"{registry}-{found.get(b'CHARSET_ENCODING')}", 0))

    def take(self, table, offset, fields):
        return struct.unpack_from(">" + fields, self.data, self.tables[table] + offset)

    def glyph(self, character):
        if self.bits and character.isascii():
            character = chr(ord(character) + 0xFEE0)  # Its full-width form.
        encoded = character.encode(self.codec, "ignore")
        if not encoded or len(encoded) > 2 or int.from_bytes(encoded, "big") & self.bits != self.bits:
            return "-"
        high, low = divmod(int.from_bytes(encoded, "big") - self.bits, 256)
        first, last, first_high, last_high = self.take(32, 0, "4H")
        if not (first <= low <= last and first_high <= high <= last_high):
            return "-"
        (index,) = self.take(32, 10 + 2 * ((high - first_high) * (last - first + 1) + low - first), "H")
        if index == 0xFFFF:
            return "-"
        left, right, _, ascent, descent = (value - 128 for value in self.take(4, 2 + 5 * index, "5B"))
        start = self.tables[8] + 20 + 4 * self.take(8, 0, "i")[0] + self.take(8, 4 + 4 * index, "i")[0]
        return cropped(self.data, start, (right - left + 31) // 32 * 4, right - left, ascent + descent)


class Psf:
    """A font with a Unicode table."""

    def __init__(self, path):
        self.data = data = gzip.decompress(path.read_bytes())
        if data[0] == 0x36:
            self.start, self.size, self.height, self.width = 4, data[3], data[3], 8
            count = 512 if data[2] & 1 else 256
            table = data[4 + count * self.size:].decode("utf-16-le").split("\uffff")
            entries = [entry.split("\ufffe")[0] for entry in table]
        else:
            self.start, _, count, self.size, self.height, self.width = struct.unpack_from("<6I", data, 8)
            table = data[self.start + count * self.size:].split(b"\xff")
            entries = [entry.split(b"\xfe")[0].decode() for entry in table]
        self.indexes = {character: index for index, entry in enumerate(entries) for character in entry}

    def glyph(self, character):
        if character not in self.indexes:
            return "-"
        start = self.start + self.indexes[character] * self.size
        return cropped(self.data, start, (self.width + 7) // 8, self.width, self.height)


def bdf(charset, codes, named_only=False):
    """A font in which each glyph is one row that spells its code in binary, between two dots."""
    registry, _, encoding = charset.rpartition("-")
    properties = ["FONT_ASCENT 1", "FONT_DESCENT 0", "PIXEL_SIZE 1"]
    if charset and not named_only:
        properties += [f'CHARSET_REGISTRY "{registry}"', f'CHARSET_ENCODING "{encoding}"']
    lines = ["STARTFONT 2.1", f"FONT -lcdfb-test-medium-r-normal--1-10-72-72-c-180-{charset}", "SIZE 1 72 72",
             "FONTBOUNDINGBOX 18 1 0 0", f"STARTPROPERTIES {len(properties)}", *properties, "ENDPROPERTIES",
             f"CHARS {len(codes)}"]
    for code in codes:
        lines += [f"STARTCHAR c{code}", f"ENCODING {code}", "SWIDTH 1000 0", "DWIDTH 18 0", "BBX 18 1 0 0",
                  "BITMAP", f"{1 << 23 | code << 7 | 1 << 6:06X}", "ENDCHAR"]
    return "\n".join([*lines, "ENDFONT", ""]).encode()


def psf(version, table):
    """256 glyphs, each one row that spells its index. `table` may give indexes their characters."""
    entries = [table.get(index, "") for index in range(256)] if table else []
    if version == 1:
        unicode = "".join(entry + "\uffff" for entry in entries).encode("utf-16-le")
        return bytes([0x36, 0x04, 2 * bool(table), 1, *range(256)]) + unicode
    header = struct.pack("<8I", 0x864AB572, 0, 32, bool(table), 256, 1, 1, 8)
    return header + bytes(range(256)) + b"".join(entry.encode() + b"\xff" for entry in entries)
