"""The page chips through the daemon, with the models as the witness."""

import json
import random
import re
import subprocess

import pytest

from harness import LCDFBD, SOURCE, RpcError, eventually

EXAMPLES = sorted((SOURCE / "config/page").glob("*.toml"))
PRESETS = {
    "tg12864r": (128, 64, 9),
    "lm6059": (128, 64, 24),
    "ea-dogm128": (128, 64, 24),
    "erc12864": (128, 64, 5),
    "nhd-c12864": (128, 64, 42),
    "nhd-c12832": (128, 32, 10),
    "sed1530-100x32": (100, 32, 20),
    "sed1520-122x32": (122, 32, None),
    "sed1521-160x32": (160, 32, None),
    "ea-dogm132": (132, 32, 31), "64128n": (128, 64, 30), "jlx12864-st7565": (128, 64, 42),
    "lm6063": (128, 64, 12), "lx12864": (128, 64, 8), "zolen": (128, 64, 7), "erc12864-alt": (128, 64, 24),
    "ks0713": (128, 64, 16), "jlx12864-st7567": (128, 64, 10), "erc12864-st7567": (128, 64, 39),
    "os12864": (128, 64, 12), "enh-dg128064i": (128, 64, 50), "lw12832": (128, 32, 10),
    "st7567s-i2c": (128, 64, 32), "ea-dogs102": (102, 64, 14), "mini12864": (128, 64, 39),
    "wg12864a": (128, 64, None), "nhd-12864mz": (128, 64, None), "erm19264": (192, 64, None),
    "ssd1306-128x64": (128, 64, 207), "ssd1306-128x32": (128, 32, 143), "ssd1306-96x16": (96, 16, 175),
    "ssd1306-72x40": (72, 40, 175), "ssd1306-64x48": (64, 48, 207), "ssd1306-64x32": (64, 32, 207),
    "ssd1315-128x64": (128, 64, 127), "ssd1309-128x64": (128, 64, 111), "sh1106-128x64": (128, 64, 207),
    "sh1106-72x40": (72, 40, 128), "sh1106-64x32": (64, 32, 128),
}


def display(keys, name="main"):
    return f'[display.{name}]\nbackend = "sim"\n{keys}\n'


def packed(width, height, dark):
    stride = (width + 7) // 8
    return b"".join(sum(dark(x, y) << (8 * stride - 1 - x) for x in range(width)).to_bytes(stride, "big")
                    for y in range(height))


def show(daemon, picture, name="main"):
    """Draws a picture, checks the glass, and gives the bytes that it took."""
    before = daemon.call("stats", display=name)["bus_bytes"]
    (daemon.shm / f"{name}.fb").write_bytes(picture)
    daemon.call("present", display=name)
    assert daemon.glass(display=name) == picture
    stats = daemon.call("stats", display=name)
    assert stats["violations"] == 0, daemon.log()
    return stats["bus_bytes"] - before


def show_border(daemon, name="main"):
    """All four edges, and a mark that tells the corners apart."""
    info = daemon.call("info", display=name)
    width, height = info["width"], info["height"]
    picture = packed(width, height, lambda x, y: x in (0, width - 1) or y in (0, height - 1) or x == y == 3)
    show(daemon, picture, name)
    return width, height


@pytest.mark.parametrize("keys, size", [
    ('chip = "nt7502"\nsegment_offset = 4\ncommon_offset = 32\nmirror_y = true', (128, 64)),
    ('chip = "st7565"\nbus = 8080\nwidth = 132\nheight = 65\nmirror_x = true', (132, 65)),
    ('chip = "sed1565"\nbus = "6800"\nchip_widths = [132, 69]\nheight = 50\nreversed_chips = [1]',
     (201, 50)),
    ('chip = "nt7501"\nbus = "serial"\nheight = 33\nsegment_offset = 3\ncommon_offset = 7', (97, 33)),
    ('chip = "nt7450b"\nreversed_chips = [1]', (122, 32)),
    ('chip = "sed1520"\nbus = "8080"\nheight = 16\nchip_widths = [80, 80]', (160, 16)),
])
def test_a_border_has_all_four_edges_at_every_rotation(start_daemon, keys, size):
    angles = (0, 90, 180, 270)
    daemon = start_daemon("".join(display(f"{keys}\nrotate = {angle}", f"turned{angle}") for angle in angles))
    for angle in angles:
        assert show_border(daemon, f"turned{angle}") == (size if angle % 180 == 0 else size[::-1])


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_shows_a_border_at_its_own_contrast(start_daemon, name):
    daemon = start_daemon(display(f'module = "{name}"'))
    assert (*show_border(daemon), daemon.call("get").get("contrast")) == PRESETS[name]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_passes_the_check_and_works_on_the_models(start_daemon, example):
    checked = subprocess.run([LCDFBD, "--check", "--config", example], capture_output=True, text=True)
    assert (checked.returncode, checked.stderr) == (0, "")
    daemon = start_daemon(re.sub(r"(\[display\.\w+\])", r'\1\nbackend = "sim"', example.read_text()))
    for info in daemon.call("list"):
        show_border(daemon, info["name"])


@pytest.mark.parametrize("rotate", [0, 180])
def test_updates_take_no_more_bytes_than_they_must(start_daemon, rotate):
    daemon = start_daemon(display(f'module = "lm6059"\nheal_seconds = 0\nrotate = {rotate}'))
    rows = random.Random(1).randbytes(16 * 200)

    def window(top):
        return rows[16 * top:16 * (top + 64)]

    assert show(daemon, window(0)) <= 1048
    assert show(daemon, window(0)) == 0
    assert show(daemon, bytes([rows[0] ^ 1]) + window(0)[1:]) <= 4
    for top in (8, 16, 17, 18, 17):
        assert show(daemon, window(top)) <= 135


@pytest.mark.parametrize("chip", ["nt7502", "nt7501", "nt7450b"])
def test_selftest_passes_and_leaves_the_picture(start_daemon, chip):
    daemon = start_daemon(display(f'chip = "{chip}"\nbus = "8080"\nallow_reads = true'))
    show_border(daemon)
    picture = daemon.glass()
    assert daemon.call("selftest") == {"passed": True, "faults": []}
    daemon.lcdctl("selftest")
    assert daemon.glass() == picture
    assert daemon.call("stats")["violations"] == 0


def test_selftest_without_reads_says_what_it_needs(daemon):
    assert b"allow_reads" in daemon.lcdctl("selftest", status=1).stderr


def test_healing_a_sound_sleeping_panel_finds_no_upset_and_does_not_wake_it(start_daemon):
    daemon = start_daemon(display('chip = "nt7502"\nbus = "6800"\nallow_reads = true\nheal_seconds = 1'))
    show_border(daemon)
    picture = daemon.glass()
    daemon.lcdctl("power", "save")
    heals = daemon.call("stats")["heals"]
    eventually(lambda: daemon.call("stats")["heals"] > heals)
    assert not any(daemon.glass())
    daemon.lcdctl("power", "on")
    assert daemon.glass() == picture
    stats = daemon.call("stats")
    assert (stats["upsets"], stats["violations"]) == (0, 0)


def test_an_nt7450b_inverts_in_software_and_refuses_what_it_lacks(start_daemon):
    daemon = start_daemon(display('chip = "nt7450b"'))
    daemon.lcdctl("invert", "on")
    assert daemon.glass() == packed(122, 32, lambda x, y: 1)
    for setting in ({"contrast": 3}, {"power": "standby"}, {"indicator": "on"}):
        with pytest.raises(RpcError) as refusal:
            daemon.call("set", **setting)
        assert refusal.value.code == -32002


def test_contrast_past_the_safe_v0_is_refused_with_the_reason(start_daemon):
    daemon = start_daemon(display('module = "ea-dogm128"'))
    assert daemon.call("set", contrast=39)["contrast"] == 39
    with pytest.raises(RpcError, match="11.5 V"):
        daemon.call("set", contrast=40)
    assert daemon.call("stats")["violations"] == 0


@pytest.mark.parametrize("keys", ['chip = "st7565"', 'chip = "sed1565"', 'module = "erc12864"'])
def test_kept_settings_that_name_the_nt7502_survive_on_its_relatives(start_daemon, keys):
    daemon = start_daemon(f'[display.main]\nbackend = "sim"\n{keys}\ncontrast = 5')
    daemon.stop()
    daemon.state.mkdir(exist_ok=True)
    (daemon.state / "main.json").write_text(json.dumps({"version": 1, "chip": "nt7502", "settings": {
        "contrast": {"value": 39, "configured": 5}, "indicator": {"value": 1, "configured": None}}}))
    for _ in range(2):
        daemon.restart()
        settings = daemon.call("set", invert=True)
        assert (settings["contrast"], settings["indicator"]) == (39, "blink-fast")
