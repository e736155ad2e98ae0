"""luma.oled's traffic and lcdfb's give the same picture on the same model. No guest is needed."""

import pytest
from luma.oled import device
from PIL import Image

from test_chips import mono, noise, replay


class Recorder:
    """An I2C interface for luma that writes what the rig would record."""

    def __init__(self):
        self.events = []

    def message(self, *contents):
        self.events += [f"I {byte:x} 3c" for byte in contents] + ["E 3c"]

    def command(self, *commands):
        self.message(0x00, *commands)

    def data(self, values):
        self.message(0x40, *values)

    def cleanup(self):
        pass


@pytest.mark.parametrize("chip, width, height", [
    ("ssd1306", 128, 64), ("ssd1306", 128, 32), ("ssd1306", 64, 48), ("ssd1306", 64, 32),
    ("ssd1309", 128, 64), ("sh1106", 128, 64),
])
def test_lumas_picture_is_upright_on_the_glass_that_four_keys_describe(tmp_path, chip, width, height):
    picture, bus = noise(width, height, seed=1), Recorder()
    getattr(device, chip)(bus, width=width, height=height).display(
        Image.frombytes("1", (width, height), mono(picture)))
    (tmp_path / "record").write_text("".join(f"0 {event}\n" for event in bus.events))
    keys = f'chip = "{chip}"\nwidth = {width}\nheight = {height}\nbus = "i2c"'
    (tmp_path / "a.toml").write_text("[display.a]\n" + keys)
    assert replay(tmp_path / "a.toml", tmp_path / "record", [])[0] == [picture]
