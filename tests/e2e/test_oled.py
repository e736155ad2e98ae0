"""What is special about a glass that emits light, as its users meet it."""

import io
import subprocess
import sys

import pytest
from luma.core.render import canvas
from PIL import Image, ImageOps

from harness import LCDFBD, SOURCE, eventually
from lcdctl_support import display, glass, ink, saved

sys.path.insert(0, str(SOURCE / "python"))
import lcdfb  # noqa: E402
from lcdfb.luma import Device  # noqa: E402

SQUARE = (10, 10, 20, 20)


@pytest.fixture
def oled(start_daemon):
    return start_daemon(display("ssd1306"))


def with_square(mode, ground, colour):
    picture = Image.new(mode, (128, 64), ground)
    picture.paste(colour, SQUARE)
    return picture


def test_four_keys_pass_the_check_and_give_the_usual_module(tmp_path):
    (tmp_path / "a.toml").write_text('[display.main]\nchip = "SH1106"\nwidth = 128\nheight = 64\nbus = "I2C"')
    done = subprocess.run([LCDFBD, "--check", "-c", tmp_path / "a.toml"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "segment_offset 2" in done.stdout and "address 0x3c" in done.stdout and "SDA" in done.stdout


@pytest.mark.parametrize("picture", [
    with_square("L", 0, 255), with_square("RGBA", (0, 0, 0, 0), "white"),
    with_square("RGBA", (9, 9, 9, 0), "black"),
], ids=["white on black", "white ink", "black ink"])
def test_white_and_ink_are_lit_by_lcdctl_and_by_python(oled, picture):
    assert oled.call("info")["emissive"]
    oled.lcdctl("image", "-", stdin=saved(picture, "PNG"))
    assert ink(oled) == SQUARE
    with lcdfb.Display(socket=oled.socket) as lcd:
        lcd.clear()
        lcd.show(picture)
    assert ink(oled) == SQUARE


def test_the_margins_of_a_picture_stay_dark(oled):
    for options, shade in ([], 255), (["--invert"], 0):
        oled.lcdctl("image", *options, "-", stdin=saved(Image.new("L", (64, 64), shade), "PNG"))
        assert ink(oled) == (32, 0, 96, 64)


@pytest.mark.parametrize("kind", ["png", "pbm", "pgm"])
def test_a_snapshot_looks_like_the_glass_and_gives_it_back(oled, kind):
    oled.lcdctl("text", "Lit")
    before = glass(oled)
    file = oled.lcdctl("snapshot", "--format", kind, "-").stdout
    assert Image.open(io.BytesIO(file)).convert("L").tobytes() == ImageOps.invert(before).tobytes()
    oled.lcdctl("clear")
    oled.lcdctl("image", "-", stdin=file)
    assert glass(oled) == before


def test_what_luma_draws_in_white_is_lit(oled):
    device = Device(socket=oled.socket)
    with canvas(device) as draw:
        draw.rectangle((10, 10, 19, 19), fill="white")
    device.cleanup()
    assert ink(oled) == SQUARE


def test_a_shifted_picture_still_blanks_on_time(start_daemon):
    daemon = start_daemon(display("sh1106", shift_seconds=0.02, blank_seconds=1))
    daemon.lcdctl("image", "-", stdin=saved(with_square("L", 0, 255), "PNG"))
    places = set()
    eventually(lambda: places.add(ink(daemon)) or None in places)
    assert len(places) > 3


def test_setup_prints_keys_that_give_the_same_module(oled, start_daemon):
    keys = oled.lcdctl("setup", stdin=b"-\n\n\n").stdout.decode()
    assert "contrast = 203" in keys
    found = start_daemon(keys + 'backend = "sim"\n')
    for key in "chip", "segment_offset", "common_offset", "mirror_x", "mirror_y":
        assert found.call("info")[key] == oled.call("info")[key]
