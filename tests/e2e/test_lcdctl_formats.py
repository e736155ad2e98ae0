"""lcdctl image, on what is special about each format's files."""

import struct
import subprocess
import zlib

import pytest
from PIL import Image, ImageOps

from harness import LCDCTL, PATIENCE
from lcdctl_support import display, ink, refusal, saved
from picture_support import (
    BUILD_RULES, SIZE, box, exif_of, interlaced_png, jpeg_and_gif, noise, png_chunk, png_of, shown, webp,
)


def blocks(factor, seed=1):
    return noise(seed).resize((128 * factor, 64 * factor), Image.Resampling.NEAREST)


def resized_jpeg(file, width, height):
    """Only the header changes."""
    sides = file.index(b"\xff\xc2") + 5
    return file[:sides] + struct.pack(">2H", height, width) + file[sides + 4:]


def test_an_xbms_set_bits_are_dark(daemon):
    assert shown(daemon, saved(noise().convert("1"), "XBM", hotspot=(1, 2))) == ImageOps.invert(noise())


def test_a_small_black_and_white_picture_is_enlarged_by_a_whole_factor(daemon):
    icon = noise(size=(24, 24))
    expected = Image.new("L", SIZE, 255)
    expected.paste(icon.resize((48, 48), Image.Resampling.NEAREST), (40, 8))
    assert shown(daemon, saved(icon, "PNG")) == expected


@webp
@pytest.mark.parametrize("options", [{"lossless": True}, {"quality": 100}], ids=["lossless", "lossy"])
def test_a_webp_is_read_with_its_transparency_and_orientation(daemon, options):
    assert shown(daemon, saved(noise(), "WEBP", **options), "--dither", "threshold") == noise()
    logo = Image.merge("LA", [Image.new("L", SIZE, 0), ImageOps.invert(noise(2))]).convert("RGBA")
    file = saved(logo.transpose(Image.Transpose.ROTATE_90), "WEBP", exif=exif_of(6), **options)
    assert shown(daemon, file, "--dither", "threshold") == noise(2)
    assert "cut short" in refusal(daemon, "image", "-", stdin=file[: len(file) // 2], status=1)


def test_a_png_is_turned_as_its_exif_says_wherever_that_stands(daemon):
    for orientation in range(1, 9):
        picture = noise(size=SIZE if orientation < 5 else SIZE[::-1])
        file, exif = saved(picture, "PNG"), exif_of(orientation)
        text = f"\nexif\n{len(exif):8}\n{exif.hex()}\n".encode()
        chunk = [
            png_chunk(b"eXIf", exif[6:]),
            png_chunk(b"tEXt", b"Raw profile type exif\0" + text),
            png_chunk(b"zTXt", b"Raw profile type exif\0\0" + zlib.compress(text)),
        ][orientation % 3]
        at = 33 if orientation % 2 else -12
        picture.info["exif"] = exif
        expected = ImageOps.exif_transpose(picture).tobytes()
        assert shown(daemon, file[:at] + chunk + file[at:]).tobytes() == expected, orientation


@jpeg_and_gif
@pytest.mark.parametrize("factor, progressive", [(1, False), (1, True), (16, True)])
def test_a_jpeg_may_lack_its_end_marker_but_nothing_more(daemon, factor, progressive):
    file = saved(blocks(factor).convert("RGB"), "JPEG", quality=100, progressive=progressive)
    for missing in 1, 2:
        assert shown(daemon, file[:-missing], "--dither", "threshold") == noise()
    for length in len(file) - 4, file.rindex(b"\xff\xda"), file.rindex(b"\xff\xda") + 5:
        assert "cut short" in refusal(daemon, "image", "-", stdin=file[:length], status=1)


def coded(picture):
    """A grey JPEG's segments before its scan, and the scan's codes."""
    file = saved(picture, "JPEG", quality=100)
    scan = file.index(b"\xff\xda")
    return file[:scan], file[scan + 10:-2]


def scan_header(component):
    return b"\xff\xda\0\x08\1" + bytes([component, 0, 0, 63, 0])


@jpeg_and_gif
def test_a_jpeg_that_ends_at_a_restart_marker_is_cut_short(daemon):
    top, bottom = (coded(noise().crop((0, y, 128, y + 32)))[1] for y in (0, 32))
    half = coded(noise())[0] + b"\xff\xdd\0\4\0\x40" + scan_header(1) + top
    assert shown(daemon, half + b"\xff\xd0" + bottom, "--dither", "threshold") == noise()
    for file in half, half + b"\xff\xd0":
        assert "cut short" in refusal(daemon, "image", "-", stdin=file, status=1)


@jpeg_and_gif
@pytest.mark.parametrize("factor", [1, 16])
def test_a_jpeg_with_a_scan_for_each_component_needs_them_all(daemon, factor):
    header, luma = coded(blocks(factor))
    chroma = coded(Image.new("L", blocks(factor).size, 128))[1]
    at = header.index(b"\xff\xc0")
    frame = b"\xff\xc0\0\x11" + header[at + 4:at + 9] + b"\3\1\x11\0\2\x11\0\3\x11\0"
    two = header[:at] + frame + header[at + 13:] + scan_header(1) + luma + scan_header(2) + chroma
    assert shown(daemon, two + scan_header(3) + chroma, "--dither", "threshold") == noise()
    assert "cut short" in refusal(daemon, "image", "-", stdin=two, status=1)


@jpeg_and_gif
@pytest.mark.parametrize("mode, subsampling", [("L", 0), ("RGB", 0), ("RGB", 2), ("CMYK", 0)])
def test_a_progressive_jpeg_looks_like_a_baseline_one_at_every_scale(daemon, mode, subsampling):
    photo = Image.merge("RGB", [noise(seed) for seed in range(3)]).resize((2051, 1027)).convert(mode)
    files = [saved(photo, "JPEG", subsampling=subsampling, progressive=kind) for kind in (False, True)]
    for options in [], ["--crop", "600x300"]:
        assert shown(daemon, files[0], *options) == shown(daemon, files[1], *options)


@pytest.mark.parametrize("save", [
    interlaced_png,
    lambda picture: saved(picture.convert("1"), "BMP"),
    pytest.param(lambda picture: saved(picture, "WEBP", lossless=True, method=0, quality=0), marks=webp),
], ids=["png", "bmp", "webp"])
def test_a_picture_that_is_reduced_as_it_is_decoded_keeps_its_place(daemon, save):
    shown(daemon, save(box((736, 368, 1472, 1104), (2944, 1472))))
    assert ink(daemon) == (32, 16, 64, 48)


def test_thin_white_lines_of_a_large_transparent_picture_are_lit_on_an_oled(start_daemon):
    oled = start_daemon(display("ssd1306"))
    lines = Image.frombytes("P", (2944, 1472), b"\1\0\0\0" * (736 * 1472))
    lines.putpalette([0, 0, 0, 255, 255, 255])
    shown(oled, saved(lines, "PNG", transparency=0))
    assert ink(oled) is not None


@jpeg_and_gif
def test_what_would_take_too_much_memory_is_refused_from_its_header(daemon):
    jpeg = resized_jpeg(saved(noise().convert("RGB"), "JPEG", progressive=True), 12000, 9000)
    gif = b"GIF89a" + struct.pack("<2H", 12000, 9000) + saved(noise(), "GIF")[10:]
    turned = png_of(12000, 9000, png_chunk(b"eXIf", exif_of(6)) + png_chunk(b"IDAT", b""))
    for file, cure in (jpeg, "baseline"), (gif, "scale it down"), (turned, "scale it down"):
        message = refusal(daemon, "image", "--no-scale", "-", stdin=file, status=1)
        assert "MB of memory" in message and cure in message


@webp
def test_a_lossless_webp_that_would_take_too_much_memory_is_refused_from_its_header(daemon):
    file = saved(noise(), "WEBP", lossless=True)
    file = file[:21] + struct.pack("<I", 8999 << 14 | 11999) + file[25:]
    assert "MB of memory" in refusal(daemon, "image", "-", stdin=file, status=1)


@jpeg_and_gif
@pytest.mark.skipif("-fsanitize" in BUILD_RULES, reason="sanitizers reserve terabytes")
def test_a_large_picture_is_shown_in_little_memory_or_the_lack_is_named(daemon):
    def run(file, *options):
        command = ["bash", "-c", 'ulimit -v 60000; exec "$@"', "-", LCDCTL, "image", *options, "-"]
        done = subprocess.run(command, input=file, capture_output=True, env=daemon.environment(),
                              timeout=PATIENCE)
        return done.stderr.decode()

    jpeg = saved(noise().convert("RGB"), "JPEG", progressive=True, subsampling=0)
    assert run(resized_jpeg(jpeg, 12000, 9000)) == ""
    message = run(resized_jpeg(jpeg, 8000, 6000), "--no-scale")
    assert "not enough memory" in message and "baseline" in message
    flat = png_of(8000, 8000, png_chunk(b"IDAT", zlib.compress(bytes(1001 * 8000), 1)), depth=1)
    assert run(flat) == ""
    assert "not enough memory" in run(flat, "--no-scale")
