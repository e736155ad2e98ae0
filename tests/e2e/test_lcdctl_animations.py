"""lcdctl play, on how the frames of a GIF, a PNG and a WebP are put together."""

import itertools
import struct
import time
import zlib

import pytest
from PIL import Image, ImageOps

from harness import eventually
from lcdctl_support import display, glass, ink, refusal, running, saved
from picture_support import (
    SIZE, animation, box, exif_of, jpeg_and_gif, noise, played, png_chunk, png_of, shown, webp,
)

KINDS = [pytest.param("GIF", marks=jpeg_and_gif), "PNG", pytest.param("WEBP", marks=webp)]
CLEAR = (0, 0, 0, 0)


def patch(seed, size):
    """Black, white and transparent pixels."""
    return Image.merge("LA", [noise(seed, size), noise(seed + 50, size)]).convert("RGBA")


def on_white(picture):
    return Image.alpha_composite(Image.new("RGBA", SIZE, "white"), picture).convert("L")


def apng(frames):
    """Each frame is a picture, its corner, and the numbers of its dispose and blend operations."""
    chunks = png_chunk(b"acTL", struct.pack(">2I", len(frames), 0))
    numbers = itertools.count()
    for index, (picture, corner, dispose, blend) in enumerate(frames):
        control = struct.pack(">5I2H2B", next(numbers), *picture.size, *corner, 1, 0, dispose, blend)
        pixels, stride = picture.tobytes(), 4 * picture.width
        data = zlib.compress(b"".join(b"\0" + pixels[at:at + stride] for at in range(0, len(pixels), stride)))
        chunks += png_chunk(b"fcTL", control)
        for part in data[:9], data[9:]:
            chunks += (png_chunk(b"fdAT", struct.pack(">I", next(numbers)) + part) if index
                       else png_chunk(b"IDAT", part))
    return png_of(*SIZE, chunks, colour=6)


def riff_chunk(kind, data):
    return kind + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)


def animated_webp(frames):
    """Takes the frames of apng(), without its third way to dispose."""
    def numbers(*values):
        return b"".join(value.to_bytes(3, "little") for value in values)

    chunks = riff_chunk(b"VP8X", b"\x12\0\0\0" + numbers(127, 63)) + riff_chunk(b"ANIM", bytes(6))
    for picture, (x, y), dispose, blend in frames:
        header = numbers(x // 2, y // 2, picture.width - 1, picture.height - 1, 20)
        pixels = saved(picture, "WEBP", lossless=True)[12:]
        chunks += riff_chunk(b"ANMF", header + bytes([dispose | (1 - blend) << 1]) + pixels)
    return riff_chunk(b"RIFF", b"WEBP" + chunks)


def composed(frames):
    canvas = Image.new("RGBA", SIZE, CLEAR)
    for picture, (x, y), dispose, blend in frames:
        frame = canvas.copy()
        (frame.alpha_composite if blend else frame.paste)(picture, (x, y))
        canvas = canvas if dispose == 2 else frame.copy()
        if dispose == 1:
            canvas.paste(CLEAR, (x, y, x + picture.width, y + picture.height))
    return on_white(frame)


def gif_of(images):
    """Each image is a picture, the part of it to store, and a delay."""
    file = b"GIF89a" + struct.pack("<2H3B", *SIZE, 0x80, 0, 0) + bytes(3) + b"\xff" * 3
    for picture, area, delay in images:
        part = picture.crop(area)
        # Clearing the table before each pixel keeps every code 8 bits long.
        codes = b"".join(bytes([2, 128, shade // 255]) for shade in part.tobytes())
        file += struct.pack("<4BH2B", 0x21, 0xF9, 4, 0, delay, 0, 0)
        file += struct.pack("<c4H2B", b",", *area[:2], *part.size, 0, 7) + codes + b"\1\x81\0"
    return file + b";"


def quarters(picture, delay):
    return [(picture, (x, y, x + 64, y + 32), delay if x and y else 0) for y in (0, 32) for x in (0, 64)]


@pytest.mark.parametrize("kind", KINDS)
def test_an_animation_on_standard_input_is_known_and_takes_its_time(daemon, kind):
    file = animation([noise(seed) for seed in range(3)], kind, duration=[50, 150, 60000], lossless=True)
    start = time.monotonic()
    daemon.lcdctl("play", "-", stdin=file)
    assert time.monotonic() - start >= 0.2
    assert glass(daemon) == noise(2)
    assert shown(daemon, file) == noise(0)
    assert "cut short" in refusal(daemon, "play", "-", stdin=file[: len(file) // 2], status=1)


def test_raw_frames_may_start_like_a_signature(daemon):
    for start, *options in [b"GIF89b"], [b"RIFF1234WAVE"], [b"BM"], [b"GIF89a", "--format", "mono"]:
        played(daemon, start.ljust(1024, b"\x55"), *options)
        assert daemon.glass() == start.ljust(1024, b"\x55")


def test_a_raw_frame_that_is_shorter_than_a_signature_is_shown_at_once(daemon):
    daemon.call("layer", name="dot", width=8, height=2)
    with running(daemon, "--display", "main.dot", "play", "-") as player:
        player.stdin.write(b"\xff\xff")
        eventually(lambda: ink(daemon) == (0, 0, 8, 2))


@pytest.mark.parametrize("save, disposals", [(apng, 3), pytest.param(animated_webp, 2, marks=webp)])
def test_frames_are_blended_and_disposed_of_as_they_say(daemon, save, disposals):
    for dispose, blend in itertools.product(range(disposals), range(2)):
        frames = [
            (patch(1, SIZE), (0, 0), 0, 0),
            (patch(2, (48, 32)), (10, 6), dispose, blend),
            (patch(3, (40, 24)), (40, 20), 0, blend),
        ]
        assert played(daemon, save(frames)) == composed(frames), (dispose, blend)


def test_a_pngs_default_image_is_shown_but_not_played(daemon):
    frames = [noise(seed).convert("P") for seed in range(3)]
    file = animation(frames, "PNG", default_image=True, duration=[60000, 20])
    assert shown(daemon, file) == noise(0)
    with running(daemon, "play", "-") as player:
        player.stdin.write(file)
        player.stdin.close()
        eventually(lambda: glass(daemon) == noise(1))


@pytest.mark.parametrize("kind", KINDS[1:])
def test_an_animation_is_turned_as_its_exif_says(daemon, kind):
    frames = [noise(seed).transpose(Image.Transpose.ROTATE_90) for seed in range(2)]
    assert played(daemon, animation(frames, kind, exif=exif_of(6), lossless=True)) == noise(1)


@jpeg_and_gif
def test_a_gifs_tiles_are_one_frame(daemon):
    assert shown(daemon, gif_of(quarters(noise(), 0))) == noise()
    file = gif_of(quarters(noise(2), 5) + quarters(noise(3), 5))
    assert shown(daemon, file) == noise(2)
    frames = daemon.call("stats")["frames"]
    daemon.lcdctl("play", "-", stdin=file)
    assert glass(daemon) == noise(3) and daemon.call("stats")["frames"] <= frames + 2


@jpeg_and_gif
def test_a_gif_without_delays_is_still_an_animation(daemon):
    file = animation([box((0, 0, width, 8)) for width in (8, 16, 24)])
    assert shown(daemon, file) == box((0, 0, 8, 8))
    start = time.monotonic()
    daemon.lcdctl("play", "-", stdin=file)
    assert time.monotonic() - start >= 0.2


def test_an_animation_keeps_the_size_of_its_first_frame(daemon):
    frames = [Image.new("L", (24, 24), 255), Image.new("L", (24, 24), 40)]
    played(daemon, animation(frames, "PNG"), "--dither", "threshold")
    assert ink(daemon) == (40, 8, 88, 56)


@pytest.mark.parametrize("kind", KINDS)
def test_white_and_ink_are_lit_on_an_oled_even_after_an_empty_frame(start_daemon, kind):
    oled = start_daemon(display("ssd1306"))
    for seed, shade in enumerate([0, 255]):
        drawing = Image.merge("LA", [Image.new("L", SIZE, shade), noise(seed)]).convert("RGBA")
        file = animation([Image.new("RGBA", SIZE, (9, 0, 0, 0)), drawing], kind, lossless=True)
        assert played(oled, file) == ImageOps.invert(noise(seed)), shade
