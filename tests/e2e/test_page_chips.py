"""The NT7502, NT7501 and NT7450B through the daemon, with the models as the witness."""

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


def test_every_preset_shows_a_border_at_its_own_contrast(start_daemon):
    daemon = start_daemon("".join(display(f'module = "{name}"', name) for name in PRESETS))
    for name, (width, height, contrast) in PRESETS.items():
        assert show_border(daemon, name) == (width, height)
        assert daemon.call("get", display=name).get("contrast") == contrast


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
