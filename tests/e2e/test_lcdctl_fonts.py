"""lcdctl text with bitmap fonts, their encodings, and letters that reach beyond their cells."""

import gzip
import subprocess
from pathlib import Path

import pytest
from PIL import ImageOps

from bitmap_fonts import Pcf, Psf, bdf, psf
from harness import BUILD
from lcdctl_support import glass, ink, refusal

pytestmark = pytest.mark.skipif(not (BUILD / "tools/lcdctl/lcdfb-fonts.so").exists(),
                                reason="built without fonts")

SAMPLES = Path(__file__).with_name("fonts")
X_FONTS = Path("/usr/share/fonts/X11/misc")
SYMBOL_FONTS = ("cursor", "deccurs", "decsess", "olcursor", "olgl", "cu-arabic", "cu-devnag")


def first_row(daemon, width):
    return "".join("0" if shade else "1" for shade in glass(daemon).tobytes()[:width])


def drawn(daemon):
    return glass(daemon).crop(ink(daemon))


@pytest.mark.parametrize("name, text", [
    ("koi8r.pcf", "Temp 21 Ж"), ("no-registry.pcf", "Temp 21"), ("latin9.bdf", "Temp 21 €"),
    ("specific.bdf", "Temp 21"), ("console.psf.gz", "Temp 21 Ж"), ("left-bearing.bdf", "j")])
def test_a_sample_font_gives_its_picture(daemon, name, text):
    assert daemon.lcdctl("text", "--font", SAMPLES / f"font-{name}", text).stderr == b""
    expected = SAMPLES / f"font-{name.split('.')[0]}.expected.pbm"
    assert daemon.lcdctl("snapshot", "-").stdout == expected.read_bytes()


@pytest.mark.parametrize("folder, pattern, reader", [(X_FONTS, "*.pcf.gz", Pcf),
                                                     (Path("/usr/share/consolefonts"), "*.psf.gz", Psf)])
def test_every_installed_bitmap_font_draws_the_right_letters_or_lacks_them(folder, pattern, reader):
    text = "Tep21éłğ€ΩЖґאกｱあ温한"
    paths = sorted(folder.glob(pattern))
    if not paths:
        pytest.skip(f"{folder} has no fonts")
    with subprocess.Popen([BUILD / "tests/print_glyphs", text, *paths], stdout=subprocess.PIPE) as printer:
        for path in paths:
            font = None if path.name.startswith(SYMBOL_FONTS) else reader(path)
            expected = [font.glyph(character) if font else "-" for character in text]
            assert printer.stdout.readline().decode().split() == expected, path
    assert printer.returncode == 0


def test_a_code_is_found_through_the_fonts_encoding(daemon, tmp_path):
    for charset, character, code in [
            ("microsoft-cp1250", "ś", 0x9C), ("microsoft-cp1255", "א", 0xE0), ("koi8-u", "ґ", 0xAD),
            ("IBM-CP437", "é", 0x82), ("ibm-850", "ø", 0x9B), ("TIS620.2529-1", "ก", 0xA1),
            ("JISX0201.1976-0", "¥", 0x5C), ("JISX0212.1990-0", "丂", 0x3021), ("Big5.ETen-0", "中", 0xA4A4),
            ("GBK-0", "丂", 0x8140), ("KSC5601.1987-1", "한", 0xC7D1), ("apple-roman", "é", 0x8E),
            ("Adobe-FontSpecific", "é", 0xE9), ("", "Ж", 0x416), ("Unheard-Of", "A", 0x41)]:
        for name, data in [("a.bdf", bdf(charset, [code])),
                           ("named.bdf.gz", gzip.compress(bdf(charset, [code], named_only=True)))]:
            (tmp_path / name).write_bytes(data)
            assert daemon.lcdctl("text", "--font", tmp_path / name, character).stderr == b"", (charset, name)
            assert first_row(daemon, 18) == f"1{code:016b}1", (charset, name)


def test_a_console_font_is_read_with_or_without_its_table(daemon, tmp_path):
    for version in (1, 2):
        for table, codes in [({7: "AА", 200: "é"}, (7, 200)), ({}, (0x41, 0x82))]:
            (tmp_path / "a.psf").write_bytes(psf(version, table))
            daemon.lcdctl("text", "--font", tmp_path / "a.psf", "Aé")
            assert first_row(daemon, 16) == "".join(f"{code:08b}" for code in codes)


def test_a_damaged_font_is_refused_with_the_cause(daemon, tmp_path):
    for data in (psf(2, {})[:-1], gzip.compress(psf(1, {}))[:-20]):
        (tmp_path / "a.psf").write_bytes(data)
        assert "cut short" in refusal(daemon, "text", "--font", tmp_path / "a.psf", "A", status=1)


def test_what_a_font_lacks_is_named_and_drawn_as_a_box(daemon, tmp_path):
    (tmp_path / "blank.psf").write_bytes(psf(2, {0: "TЖ"}))
    for font, lacking in [(X_FONTS / "6x13-ISO8859-2.pcf.gz", "Ж"), (X_FONTS / "cursor.pcf.gz", "T Ж"),
                          (tmp_path / "blank.psf", "T Ж")]:
        warning = daemon.lcdctl("text", "--font", font, "T ЖЖ").stderr.decode()
        assert f'lacks "{lacking}"' in warning and ink(daemon)


def test_a_symbol_is_drawn_by_its_private_character(daemon):
    assert daemon.lcdctl("text", "--font", X_FONTS / "cursor.pcf.gz", "\uf054").stderr == b""


@pytest.mark.parametrize("font, text", [("DejaVu Serif", "jJf"), ("DejaVu Sans", "ȷẪď")])
def test_no_alignment_clips_a_letter(daemon, font, text):
    def show(*options):
        if b"no font" in daemon.lcdctl("text", "--font", font, "--size", 32, *options, text).stderr:
            pytest.skip(f"{font} is not installed")
        return drawn(daemon)

    whole = show("--align", "center", "--valign", "middle")
    assert show() == whole
    assert show("--align", "right", "--valign", "bottom") == whole


def test_wrapping_counts_the_ink_beyond_the_pen(daemon):
    def dark_pixels():
        return ImageOps.invert(glass(daemon)).histogram()[255]

    font = SAMPLES / "font-left-bearing.bdf"
    daemon.lcdctl("text", "--font", font, "j")
    one = dark_pixels()
    daemon.lcdctl("text", "--font", font, "--wrap", "j" * 32)
    assert ink(daemon)[3] > 8 and dark_pixels() > 31 * (one - 1)
