"""What the tests of picture files share."""

import random
import struct
import zlib

import pytest
from PIL import Image

from harness import BUILD
from lcdctl_support import glass, saved

SIZE = (128, 64)
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
BUILD_RULES = (BUILD / "build.ninja").read_text()
jpeg_and_gif = pytest.mark.skipif(
    "-DLCDFB_JPEG_AND_GIF" not in BUILD_RULES, reason="built without JPEG and GIF"
)
webp = pytest.mark.skipif("-DLCDFB_WEBP" not in BUILD_RULES, reason="built without WebP")


def noise(seed=1, size=SIZE):
    return Image.frombytes("1", size, random.Random(seed).randbytes(size[0] * size[1] // 8)).convert("L")


def box(area, size=SIZE):
    picture = Image.new("L", size, 255)
    picture.paste(0, area)
    return picture


def shown(daemon, file, *options):
    daemon.lcdctl("image", *options, "-", stdin=file)
    return glass(daemon)


def played(daemon, file, *options):
    daemon.lcdctl("play", "--fps", 1000, *options, "-", stdin=file)
    return glass(daemon)


def animation(frames, kind="GIF", **options):
    return saved(frames[0], kind, save_all=True, append_images=frames[1:], **options)


def png_chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png_of(width, height, chunks, depth=8, colour=0, interlace=0):
    header = png_chunk(b"IHDR", struct.pack(">2I5B", width, height, depth, colour, 0, 0, interlace))
    return b"\x89PNG\r\n\x1a\n" + header + chunks + png_chunk(b"IEND", b"")


def png(width, height, interlace, rows):
    return png_of(width, height, png_chunk(b"IDAT", zlib.compress(rows, 1)), interlace=interlace)


def interlaced_png(picture):
    pixels, (width, height) = picture.tobytes(), picture.size
    rows = [b"\0" + pixels[y * width + x:(y + 1) * width:dx]
            for x, top, dx, dy in ADAM7 for y in range(top, height, dy) if x < width]
    return png(width, height, 1, b"".join(rows))


def exif_of(orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    return exif.tobytes()
