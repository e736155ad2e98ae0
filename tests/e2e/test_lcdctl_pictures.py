"""lcdctl image and play, on files that Pillow and ffmpeg wrote."""

import base64
import random
import re
import shutil
import struct
import subprocess
import time

import pytest
from PIL import Image, ImageOps, ImageStat

from harness import LCDCTL, PATIENCE, SOURCE, eventually
from lcdctl_support import display, glass, ink, refusal, running, saved
from picture_support import SIZE, animation, box, interlaced_png, jpeg_and_gif, noise, png, shown


@pytest.mark.parametrize(
    "kind, modes",
    [
        ("PNG", "1 L LA P RGB RGBA"),
        ("PPM", "1 L RGB"),
        ("BMP", "1 L P RGB RGBA"),
        pytest.param("GIF", "1 L P", marks=jpeg_and_gif),
        pytest.param("JPEG", "L RGB CMYK", marks=jpeg_and_gif),
    ],
)
def test_a_picture_of_the_glasss_size_arrives_pixel_for_pixel_whatever_its_name(
    daemon, tmp_path, kind, modes
):
    for seed, mode in enumerate(modes.split()):
        (tmp_path / "picture.txt").write_bytes(
            saved(noise(seed).convert(mode), kind, quality=100, progressive=seed)
        )
        daemon.lcdctl("image", tmp_path / "picture.txt")
        assert glass(daemon) == noise(seed), mode


def test_deep_and_interlaced_pngs_are_read(daemon):
    deep = Image.frombytes(
        "I;16", SIZE, bytes(byte for shade in noise().tobytes() for byte in (255 - shade, shade))
    )
    assert shown(daemon, saved(deep, "PNG")) == noise()
    assert shown(daemon, interlaced_png(noise(2))) == noise(2)


def test_transparency_is_blank_glass_even_when_inverted(daemon):
    for shade, options in [(0, []), (255, ["--invert"])]:
        logo = Image.merge("LA", [Image.new("L", SIZE, shade), ImageOps.invert(noise())])
        assert shown(daemon, saved(logo, "PNG"), *options) == noise()
    assert shown(daemon, saved(noise(), "PNG", transparency=0)).getextrema() == (255, 255)


@jpeg_and_gif
def test_a_jpeg_is_turned_as_its_exif_says(daemon):
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x112] = orientation
        size = (2048, 1024) if orientation < 5 else (1024, 2048)
        photo = box((0, 0, 256, 512), size)
        photo.info["exif"] = exif.tobytes()
        expected = ImageOps.exif_transpose(photo).reduce(16)
        assert (
            shown(daemon, saved(photo, "JPEG", exif=exif.tobytes())).tobytes() == expected.tobytes()
        ), orientation


@pytest.mark.parametrize("kind", ["PNG", pytest.param("JPEG", marks=jpeg_and_gif)])
def test_fit_fill_and_crop_place_the_picture(daemon, kind):
    file = saved(box((0, 384, 512, 640), (1024, 1024)), kind)
    for options, expected in [
        ([], (32, 24, 64, 40)),
        (["--fill"], (0, 16, 64, 48)),
        (["--stretch"], (0, 24, 64, 40)),
        (["--crop", "512x256+256+512"], (0, 0, 64, 32)),
        (["--rotate", 90], (56, 0, 72, 32)),
    ]:
        shown(daemon, file, *options)
        assert ink(daemon) == expected, options


def test_grey_is_dithered_to_its_tone(daemon):
    file = saved(Image.new("L", (640, 320), 64), "PNG")
    for options, tone in [([], 64), (["--dither", "ordered"], 64), (["--dither", "threshold"], 0)]:
        assert ImageStat.Stat(shown(daemon, file, *options)).mean[0] == pytest.approx(tone, abs=3)


@pytest.mark.parametrize("format", ["gray8", "rgb565", "xrgb8888"])
def test_every_framebuffer_format_and_rotation_is_drawn_on(start_daemon, format):
    daemon = start_daemon(display("nt7502", format=format, rotate=90, update="present"))
    assert shown(daemon, saved(noise(size=(64, 128)), "PNG")) == noise(size=(64, 128))


def test_a_grey_display_keeps_its_grey(start_daemon):
    daemon = start_daemon(display("nt7701", width=32, height=16, format="gray8", gray_levels=4))
    steps = bytes([0, 85, 170, 255] * 128)
    daemon.lcdctl("image", "-", stdin=b"P5 32 16 255\n" + steps)
    assert (daemon.shm / "main.fb").read_bytes() == steps
    eventually(lambda: base64.b64decode(daemon.call("snapshot")["gray"]) == steps)
    assert daemon.lcdctl("snapshot", "--format", "pgm").stdout.endswith(steps)


@jpeg_and_gif
def test_a_bad_picture_is_refused_and_leaves_the_glass(daemon, tmp_path):
    shown(daemon, saved(noise(), "PNG"))
    jpeg = saved(noise(), "JPEG")
    sides = jpeg.index(b"\xff\xc0") + 5
    for absurd in [
        png(60000, 60000, 0, b""),
        b"GIF89a\xff\xff\xff\xff\0\0\0;",
        jpeg[:sides] + b"\xf0\0\xf0\0" + jpeg[sides + 4:],
    ]:
        assert "too large" in refusal(daemon, "image", "-", stdin=absurd, status=1)
    for kind in ["PNG", "JPEG", "GIF", "BMP", "PPM"]:
        file = saved(noise(2), kind)
        assert "cut short" in refusal(daemon, "image", "-", stdin=file[: len(file) * 2 // 3], status=1), kind
    assert "/dev/zero: it is not a PNG" in refusal(daemon, "image", "/dev/zero", status=1)
    assert "No such file" in refusal(daemon, "image", tmp_path / "none", status=1)
    assert glass(daemon) == noise()


@jpeg_and_gif
def test_a_gif_takes_its_time_and_ends_on_its_last_frame(daemon):
    file = animation([noise(seed) for seed in range(3)], duration=[300, 300, 60000], loop=0)
    start = time.monotonic()
    daemon.lcdctl("play", "--format", "gif", "-", stdin=file)
    assert time.monotonic() - start >= 0.6
    assert glass(daemon) == noise(2)
    assert shown(daemon, file) == noise(0)


@jpeg_and_gif
@pytest.mark.parametrize(
    "disposal, dark", [(1, [True, True, True]), (2, [False, False, True]), (3, [True, False, True])]
)
def test_a_gifs_frames_are_disposed_of_as_it_says(daemon, disposal, dark):
    def frame(x, disposal):
        """One black pixel at x, beside a transparent one."""
        return (
            struct.pack("<8B", 0x21, 0xF9, 4, disposal << 2 | 1, 2, 0, 1, 0)
            + struct.pack("<c4HB", b",", x, 0, 2, 1, 0)
            + b"\x02\x02\x44\x0a\x00"
        )

    header = b"GIF89a" + struct.pack("<2H3B", 128, 64, 0x80, 0, 0) + bytes(6)
    daemon.lcdctl(
        "play", "--format", "gif", "-", stdin=header + frame(1, 1) + frame(0, disposal) + frame(4, 1) + b";"
    )
    assert [glass(daemon).getpixel((x, 0)) == 0 for x in (1, 0, 4)] == dark


@jpeg_and_gif
def test_a_looping_gif_outlives_a_restart_into_another_size(daemon, tmp_path):
    (tmp_path / "a.gif").write_bytes(animation([box((0, 0, 128, 64)), box((0, 0, 64, 64))], duration=200))
    with running(daemon, "play", "--loop", tmp_path / "a.gif"):
        eventually(lambda: ink(daemon) == (0, 0, 64, 64))
        daemon.configure(display("nt7502", height=32))
        daemon.restart()
        eventually(lambda: ink(daemon) == (32, 0, 64, 32))


@pytest.mark.parametrize(
    "options, encode",
    [
        ([], lambda picture: picture.convert("1").tobytes("raw", "1;I")),
        (["--format", "gray8"], lambda picture: picture.tobytes()),
        (
            ["--format", "rgb565"],
            lambda picture: bytes(shade for shade in picture.tobytes() for _ in range(2)),
        ),
        (["--format", "xrgb8888"], lambda picture: picture.convert("RGB").tobytes("raw", "BGRX")),
    ],
)
def test_every_raw_frame_is_shown(daemon, options, encode):
    frames = daemon.call("stats")["frames"]
    daemon.lcdctl("play", *options, "-", stdin=b"".join(encode(noise(seed)) for seed in range(5)))
    assert glass(daemon) == noise(4)
    assert daemon.call("stats")["frames"] >= frames + 5


def test_frames_that_are_too_fast_are_skipped_but_not_the_last(daemon):
    frames = [random.Random(seed).randbytes(1024) for seed in range(200)]
    daemon.lcdctl("play", "--fps", 1000, "-", stdin=b"".join(frames))
    assert daemon.glass() == frames[-1]


def test_half_a_frame_is_named_and_not_shown(daemon):
    assert "has 1024 bytes" in refusal(daemon, "play", "-", stdin=b"\xff" * 1024 + bytes(500), status=1)
    assert daemon.glass() == b"\xff" * 1024


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
def test_the_manuals_ffmpeg_line_plays_a_film(daemon, tmp_path):
    subprocess.run(
        [
            "ffmpeg",
            "-v",
            "error",
            "-f",
            "lavfi",
            "-i",
            "color=white:256x256:d=0.4,drawbox=0:0:128:128:black:fill",
            tmp_path / "film.mp4",
        ],
        check=True,
        stdin=subprocess.DEVNULL,
    )
    (line,) = re.findall(r"^ffmpeg .*", (SOURCE / "docs/lcdctl.md").read_text(), re.MULTILINE)
    subprocess.run(
        ["bash", "-o", "pipefail", "-c", line.replace("lcdctl", str(LCDCTL))],
        cwd=tmp_path,
        check=True,
        env=daemon.environment(),
        timeout=PATIENCE,
        stdin=subprocess.DEVNULL,
    )
    assert ink(daemon) == pytest.approx((0, 0, 64, 32), abs=2)
