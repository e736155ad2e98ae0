"""Titles as programs have them: long, escaped, cut in the middle of a character, or meant for a phone."""

import shutil
import subprocess
import time

import pytest

from harness import BUILD, RpcError, eventually
from lcdctl_support import display, glass, ink, lines, refusal, running

LONG = "A title that is much too long for the glass"
qr_codes = pytest.mark.skipif(not (BUILD / "tools/lcdctl/lcdfb-qr.so").exists(),
                              reason="built without QR codes")


@pytest.fixture
def characters(start_daemon):
    return start_daemon(display("nt7070b"))


def test_every_byte_of_windows_1252_shows_as_its_character(daemon):
    text = bytes(byte for byte in range(0x80, 0xA0) if byte not in b"\x81\x8d\x8f\x90\x9d")
    text = text[:14] + b"a\r\n" + text[14:] + b" Menu"
    daemon.call("text", text=text.decode("cp1252"))
    expected = daemon.glass()
    daemon.lcdctl("text", stdin=text)
    assert daemon.glass() == expected
    daemon.call("clear")
    (daemon.shm / "main.txt").write_bytes(text)
    eventually(lambda: daemon.glass() == expected)


def test_a_letter_that_the_font_lacks_keeps_the_accent_that_it_has(daemon):
    daemon.call("text", text="Tiếng Việt, Hà Nội")
    shown = daemon.glass()
    daemon.call("text", text="Tiêng Viêt, Hà Nôi")
    assert daemon.glass() == shown


def test_a_voiced_kana_takes_two_cells_of_the_japanese_rom_unless_it_has_a_glyph(characters):
    characters.call("text", text="ガス パン\nヴ がっこう")
    # DFh serves as the degree sign too, and the model calls it that.
    assert lines(characters) == ["ｶﾞｽ ﾊ°ﾝ", "ｳﾞ ｶﾞｯｺｳ"]
    characters.lcdctl("text", "--align", "right", "ガス")
    assert lines(characters)[0] == "ｶﾞｽ".rjust(16)
    characters.call("glyph", character="ガ", rows=[31] * 8)
    characters.call("text", text="ガス")
    assert lines(characters)[0][1:] == "ｽ"


@pytest.mark.parametrize("json, text", [
    (rb"Song \ud83c", "Song \ufffd"), (rb"\uDFB5a\ud83c\ud83c\udfb5", "\ufffda\ufffd🎵"),
    (rb"\\ud83c", r"\ud83c"), (b"a\xed\xa0\xbc", "a\ufffd"),
])
def test_a_lone_surrogate_becomes_one_replacement_character(daemon, json, text):
    with daemon.connect() as client:
        client.socket.sendall(b'{"jsonrpc":"2.0","id":1,"method":"text","params":{"text":"%s"}}\n' % json)
        assert "result" in client.receive()
    assert (daemon.shm / "main.txt").read_text() == text + "\n"


def test_escapes_are_expanded_only_when_asked(characters):
    characters.lcdctl("text", r"one\ntwo")
    assert lines(characters) == [r"one\ntwo", ""]
    characters.lcdctl("text", "--escapes", r"21\u00B0C\tx\nC:\\new\dir")
    assert lines(characters) == ["21°C    x", r"C:\new\dir"]
    characters.lcdctl("text", "--escapes", "--row", 0, stdin=r"ä\ud83c\udfb5\n".encode("utf-16"))
    assert (characters.shm / "main.txt").read_text() == "ä🎵\nC:\\new\\dir\n"
    assert "four hexadecimal digits" in refusal(characters, "text", "--escapes", r"\u12", status=2)


def test_each_marquee_has_its_own_pace_which_outlasts_a_restart(characters):
    characters.lcdctl("text", "--row", 0, "--marquee", "--speed", 50, "--pause", 3600, LONG)
    characters.lcdctl("text", "--row", 1, "--marquee", "--speed", 50, LONG)
    characters.restart()
    eventually(lambda: "glass" in lines(characters)[1], 5)
    assert lines(characters)[0] == LONG[:16].rstrip()
    assert "--marquee" in refusal(characters, "text", "--speed", 5, "a", status=2)
    for params in ({"marquee": True, "marquee_speed": 0}, {"marquee": True, "marquee_pause": -1},
                   {"marquee_speed": 1}):
        with pytest.raises(RpcError, match="marquee"):
            characters.call("text", text="a", **params)


def test_a_marquee_in_a_font_moves_by_pixels_in_its_row_for_as_long_as_it_runs(daemon):
    daemon.call("text", text="stays")
    label = glass(daemon).crop((0, 0, 128, 16))
    font = "--font", "builtin", "--size", 16, "--row", 1, "--marquee"
    edges = set()
    with running(daemon, "text", *font, "--speed", 1, " " * 10 + "█" * 10) as process:
        eventually(lambda: edges.add(glass(daemon).tobytes()[128 * 20:128 * 21].find(0)) or len(edges) > 4)
        assert process.poll() is None
    assert any(edge % 12 for edge in edges - {-1}) and glass(daemon).crop((0, 0, 128, 16)) == label
    daemon.call("present")
    stopped = daemon.glass()
    time.sleep(0.2)
    assert daemon.glass() == stopped
    daemon.lcdctl("text", *font, "fits")


@qr_codes
@pytest.mark.skipif(not shutil.which("zbarimg"), reason="zbar-tools is not installed")
@pytest.mark.parametrize("chip", ["nt7502", "ssd1306", "nt7701"])
def test_a_scanner_reads_a_qr_code(start_daemon, tmp_path, chip):
    daemon = start_daemon(display(chip))
    for text in "http://pi.local", "WIFI:T:WPA;S:Größe;P:" + "secret " * 10 + ";;":
        daemon.call("set", invert=text.startswith("http"))
        daemon.lcdctl("qr", stdin=("\ufeff" + text + "\r\n").encode())
        daemon.lcdctl("snapshot", "--scale", 4, tmp_path / "glass.png")
        read = subprocess.check_output(["zbarimg", "-q", "--nodbus", "--raw", "--oneshot", "-Sbinary",
                                        tmp_path / "glass.png"])
        assert read.decode() == text


@qr_codes
def test_a_qr_code_has_a_whole_scale_and_its_quiet_zone_or_is_refused(daemon, start_daemon, characters):
    daemon.lcdctl("qr", "short")
    assert ink(daemon) == (43, 11, 85, 53)
    oled = start_daemon(display("ssd1306"))
    oled.lcdctl("qr", "short")
    assert ink(oled) == (35, 3, 93, 61)
    assert "needs 65x65 pixels" in refusal(daemon, "qr", "x" * 240, status=1)
    assert "too long for any" in refusal(daemon, "qr", stdin=b"x" * 3000, status=1)
    assert "needs some text" in refusal(daemon, "qr", "", status=1)
    assert "no pixels" in refusal(characters, "qr", "a", status=1)
