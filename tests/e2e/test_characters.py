"""A character display through the files and the socket."""

import base64
import subprocess

import pytest

from harness import LCDFBD, RpcError, eventually
from lcdctl_support import Terminal, refusal

DISPLAY = '[display.main]\nbackend = "sim"\n'
LCD1602 = DISPLAY + 'chip = "HD44780"\n'


def lines(daemon):
    assert daemon.call("stats")["violations"] == 0
    return [line.rstrip() for line in daemon.call("snapshot")["lines"]]


def dots(daemon, row, column):
    glass = daemon.call("snapshot")
    pixels, stride = base64.b64decode(glass["pixels"]), (glass["width"] + 7) // 8
    bits = (int.from_bytes(pixels[y * stride:(y + 1) * stride], "big") for y in range(row * 9, row * 9 + 8))
    return [line >> (8 * stride - 6 * column - 5) & 31 for line in bits]


@pytest.mark.parametrize("bus", ["parallel", "pcf8574", "mcp23017"])
@pytest.mark.parametrize("module", ["lcd0801", "lcd1601", "lcd1601-linear", "lcd1604", "lcd2402", "lcd4004"])
def test_text_fills_every_cell_and_the_rest_is_cut(start_daemon, module, bus):
    daemon = start_daemon(DISPLAY + f'module = "{module}"\nbus = "{bus}"\n')
    info = daemon.call("info")
    text = [f"{row}" + "abcdefghijklmnopqrstuvwxyz" * 2 for row in range(5)]
    daemon.call("text", text="\n".join(text))
    assert lines(daemon) == [line[:info["columns"]] for line in text[:info["rows"]]]


@pytest.mark.parametrize("contents, shown", [
    ("\ufeff30°C ä\r\nzwei\r\n".encode(), ["30°C ä", "zwei"]),
    ("30°C ä".encode("latin-1"), ["30°C ä", ""]),
    ("a\u0308 n\u0303".encode(), ["ä ñ", ""]),
    (b"a\tb", ["a       b", ""]),
    (b"\x1b[31mred\x1b[0m\x01\x07!", ["red!", ""]),
    ("C:\\~ æøå\nЖЯ".encode(), ["C:\\~ æøå", "ЖЯ"]),
])
def test_the_text_file_is_shown_as_people_write_it(start_daemon, contents, shown):
    daemon = start_daemon(LCD1602)
    (daemon.shm / "main.txt").write_bytes(contents)
    eventually(lambda: lines(daemon) == shown)


def test_two_scripts_own_a_row_each_and_only_changes_are_sent(start_daemon):
    daemon = start_daemon(LCD1602 + "heal_seconds = 0\n")
    daemon.call("text", text="12:00:00", row=0)
    daemon.call("text", text="load 0.5", row=1)
    before = daemon.call("stats")["bus_bytes"]
    daemon.call("text", text="12:00:01", row=0)
    assert lines(daemon) == ["12:00:01", "load 0.5"]
    assert daemon.call("stats")["bus_bytes"] - before == 2


def test_glyphs_bars_and_the_cursor_show_dot_for_dot(start_daemon):
    daemon = start_daemon(LCD1602)
    bell = [4, 14, 14, 14, 31, 0, 4, 0]
    daemon.call("glyph", character="\ue000", rows=bell)
    daemon.call("text", text="\ue000▁▄█▏▌")
    daemon.call("set", cursor="underline", cursor_row=1, cursor_column=0)
    assert [dots(daemon, 0, column) for column in range(6)] == [
        bell, [0] * 7 + [31], [0] * 4 + [31] * 4, [31] * 8, [16] * 8, [28] * 8]
    assert dots(daemon, 1, 0) == [0] * 7 + [31]


def test_a_long_line_scrolls_as_a_marquee(start_daemon):
    daemon = start_daemon(LCD1602)
    daemon.call("text", text="still", row=0)
    daemon.call("text", text="a line that ends in Z", row=1, marquee=True)
    assert eventually(lambda: "Z" in (now := lines(daemon))[1] and now)[0] == "still"


def test_power_save_darkens_the_glass_and_healing_keeps_it_so(start_daemon):
    daemon = start_daemon(LCD1602 + 'bus = "pcf8574"\nheal_seconds = 1\nallow_reads = true\n')
    daemon.call("text", text="Größe")
    daemon.call("set", power="save")
    heals = daemon.call("stats")["heals"]
    eventually(lambda: daemon.call("stats")["heals"] > heals)
    assert lines(daemon) == ["", ""]
    daemon.call("set", power="on")
    assert lines(daemon)[0] == "Größe" and daemon.call("stats")["upsets"] == 0


def test_the_self_test_passes_and_restores_the_text(start_daemon):
    daemon = start_daemon(LCD1602 + "allow_reads = true\n")
    daemon.call("text", text="kept")
    assert daemon.call("selftest") == {"passed": True, "faults": []}
    assert lines(daemon) == ["kept", ""]


@pytest.mark.parametrize("method, params", [
    ("set", {"contrast": 3}), ("set", {"invert": True}), ("set", {"power": "standby"}), ("selftest", {}),
])
def test_what_the_chip_lacks_is_refused(start_daemon, method, params):
    with pytest.raises(RpcError) as refused:
        start_daemon(LCD1602).call(method, **params)
    assert refused.value.code == -32002


def test_two_modules_share_all_lines_but_e(start_daemon):
    daemon = start_daemon("".join(
        f'[display.{name}]\nbackend = "sim"\nchip = "nt7070b"\nallow_reads = true\n'
        f"pins = {{ rs = 25, rw = 7, e = {e}, data = [23, 17, 27, 22] }}\n"
        for name, e in [("main", 24), ("other", 16)]))
    for number in range(5):
        daemon.call("text", text=f"main {number}")
        daemon.call("text", text=f"other {number}", display="other")
    assert lines(daemon)[0] == "main 4"
    assert daemon.call("snapshot", display="other")["lines"][0].rstrip() == "other 4"


def test_rom_pages_through_the_codes_and_gives_the_text_back(start_daemon):
    daemon = start_daemon(LCD1602 + 'rom = "cyrillic"\n')
    daemon.call("text", text="kept")
    with Terminal(80, 24).run(daemon, "rom", "--page", 11) as terminal:
        terminal.expect("page 11 of 16: codes 0xa0 to 0xaf")
        assert lines(daemon) == ["A0 БГЁЖ ЗИЙЛ", "A8 ПУФЧ ШЪЫЭ"]
        terminal.type("k" * 6)
        terminal.expect("page 5 of 16")
        assert lines(daemon) == ["40 @ABC DEFG", "48 HIJK LMNO"]
        terminal.type("q")
        assert terminal.finish() == 0
    assert lines(daemon) == ["kept", ""]
    assert len(daemon.lcdctl("rom", "--interval", 0).stdout.splitlines()) == 16
    assert "give 1 to 16" in refusal(daemon, "rom", "--page", 17, status=2)


@pytest.mark.parametrize("chip", ["st7032", "ST7036", "AiP31068"])
def test_a_chip_with_its_own_i2c_protocol_is_refused_in_a_sentence(tmp_path, chip):
    (tmp_path / "a.toml").write_text(f'[display.main]\nchip = "{chip}"\n')
    for arguments in ["--config", tmp_path / "a.toml"], ["--sim", chip]:
        done = subprocess.run([LCDFBD, "--check", *arguments], capture_output=True, text=True)
        assert done.returncode != 0 and "is not supported" in done.stderr


def test_setup_offers_the_font_banks_of_a_character_oled(start_daemon):
    daemon = start_daemon(DISPLAY + 'module = "weh001602"\n')
    assert daemon.call("info")["emissive"]
    assert b'rom = "cyrillic"' in daemon.lcdctl("setup", stdin=b"\n2\n").stdout
