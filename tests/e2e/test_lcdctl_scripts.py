"""lcdctl text in scripts that the built-in font lacks, that join, or that run from right to left."""

import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps, features

from harness import BUILD, LCDCTL, PATIENCE
from lcdctl_support import display, glass, ink, lines

PLUGINS = [BUILD / f"tools/lcdctl/lcdfb-{name}.so" for name in ("fonts", "shaping")]
DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
FREE_SERIF = Path("/usr/share/fonts/truetype/freefont/FreeSerif.ttf")
MICRO_HEI = Path("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc")

pytestmark = pytest.mark.skipif(not all(path.exists() for path in [*PLUGINS, DEJAVU]),
                                reason="needs fonts, shaping and fonts-dejavu-core")


def need(font):
    if not font.exists():
        pytest.skip(f"{font.name} is not installed")


def shown(daemon, *arguments, **options):
    assert daemon.lcdctl("text", *arguments, **options).stderr == b""
    return glass(daemon)


def inked(picture):
    negative = ImageOps.invert(picture)
    return negative.crop(negative.getbbox())


def assert_like_pillow(picture, font, size, text, direction=None):
    """Pillow does not hint advances, so its line may be a little wider or narrower."""
    if not features.check("raqm"):
        pytest.skip("Pillow has no raqm")
    reference = Image.new("1", (400, 200), 1)
    face = ImageFont.truetype(str(font), size)
    ImageDraw.Draw(reference).text((50, 50), text, font=face, direction=direction)
    ours, theirs = inked(picture), inked(reference.convert("L"))
    assert abs(ours.width - theirs.width) <= max(3, ours.width / 12) and abs(ours.height - theirs.height) <= 1
    theirs = theirs.resize(ours.size, Image.NEAREST)
    for one, other in [(ours, theirs), (theirs, ours)]:
        assert ImageChops.subtract(one, other.filter(ImageFilter.MaxFilter(3))).histogram()[255] <= 4


def run_with(daemon, program, *arguments, **variables):
    return subprocess.run([program, "text", *arguments], env=daemon.environment() | variables, text=True,
                          capture_output=True, timeout=PATIENCE, check=True).stderr


@pytest.mark.parametrize("font, texts", [
    (DEJAVU, ["שלום", "שָׁלוֹם", "سلام", "אב (12) c", "می\u200cروم", "x\u0304"]),
    (FREE_SERIF, ["ที่นี่", "น้ำ ปู่", "हिन्दी", "क्षि कर्म"])])
def test_a_script_is_drawn_as_pillow_draws_it(daemon, font, texts):
    need(font)
    for text in texts:
        assert_like_pillow(shown(daemon, "--font", font, "--size", 24, text), font, 24, text)


def test_following_and_aligning_keep_the_shapes(daemon):
    options = ["--font", DEJAVU, "--size", 24]
    plain = shown(daemon, *options, "سَلام")
    assert shown(daemon, *options, "--follow", stdin="سَلام".encode()) == plain
    assert inked(shown(daemon, *options, "--align", "right", "--valign", "bottom", "سَلام")) == inked(plain)


def test_a_wrapped_line_keeps_its_direction(daemon):
    picture = shown(daemon, "--font", DEJAVU, "--size", 24, "--wrap", "שלום עולם abc!")
    assert_like_pillow(picture.crop((0, 0, 128, 29)), DEJAVU, 24, "שלום עולם")
    assert_like_pillow(picture.crop((0, 29, 128, 64)), DEJAVU, 24, "abc!", "rtl")


def test_size_fit_measures_joined_letters(daemon):
    shown(daemon, "--font", DEJAVU, "--size", "fit", "سلام عليكم")
    assert inked(glass(daemon)).width >= 118


def test_size_fit_leaves_room_for_stacked_marks(daemon):
    need(FREE_SERIF)
    fitted = inked(shown(daemon, "--font", FREE_SERIF, "--size", "fit", "ที่ปู่"))
    options = ["--font", FREE_SERIF, "--valign", "middle", "ที่ปู่"]
    assert any(inked(shown(daemon, "--size", size, *options)) == fitted for size in range(52, 40, -1))
    assert fitted.height >= 60


def test_a_long_right_to_left_line_shows_its_beginning(daemon):
    options = ["--font", DEJAVU, "--size", 24]
    start = shown(daemon, *options, "--align", "right", "שלום").crop((76, 0, 128, 64))
    assert shown(daemon, *options, "שלום " + "עולם " * 50).crop((76, 0, 128, 64)) == start


def test_a_bitmap_font_joins_arabic_through_its_presentation_forms(daemon):
    font = "/usr/share/fonts/X11/misc/10x20.pcf.gz"
    forms = "\u202d\ufee1\ufefc\ufeb3"  # From left to right, as the first character enforces.
    assert shown(daemon, "--font", font, "سلام") == shown(daemon, "--font", font, forms)


def test_cells_are_in_visual_order(start_daemon):
    cells = start_daemon(display("nt7070b", columns=16, rows=2))
    cells.lcdctl("text", "אָב (12) c\n" + "אב" + " " * 13 + "גדדד")
    assert lines(cells) == ["c (12) בא", "ג" + " " * 13 + "בא"]


def test_the_built_in_font_is_in_visual_order(daemon):
    daemon.call("text", text="21 םולש")
    expected = glass(daemon)
    for options in ([], ["--column", 0], ["--marquee"], ["--font", "builtin"]):
        assert shown(daemon, *options, "שלום 21") == expected
    assert inked(shown(daemon, "--align", "right", "שלום 21")) == inked(expected)


def test_an_installed_font_supplies_a_row_and_leaves_the_rest(daemon):
    before = shown(daemon, "one\n21 ế\nthree")
    daemon.call("text", text="one\n21 \U0010fffd\nthree")
    boxed = glass(daemon)
    assert shown(daemon, "--row", 1, "21 ế") == before != boxed
    _, top, _, bottom = ImageChops.difference(shown(daemon, "--row", 1, "21 سلام"), boxed).getbbox()
    assert top >= 8 and bottom <= 16
    assert ImageChops.difference(before, boxed).getbbox()[0] >= 18


def test_a_supplied_letter_keeps_its_accents_within_one_row(daemon):
    assert len({shown(daemon, letter).tobytes() for letter in "eêếệ"}) == 4
    assert ink(daemon)[3] <= 8


def test_chinese_takes_two_rows_where_there_is_room(daemon):
    need(MICRO_HEI)
    digits = inked(shown(daemon, "21"))
    assert inked(shown(daemon, "21 温度 あ 한").crop((0, 0, 18, 64))) == digits
    assert 12 <= ink(daemon)[3] <= 16
    shown(daemon, "温\n" * 5)
    assert 32 < ink(daemon)[3] <= 40


def test_without_a_font_a_warning_names_the_package(daemon, tmp_path):
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    (warning,) = run_with(daemon, LCDCTL, "温度 ế", FONTCONFIG_FILE=tmp_path / "fonts.conf").splitlines()
    assert '"温 度"; install fonts-wqy-microhei' in warning and ink(daemon)


def test_what_the_daemon_draws_is_only_warned_about(daemon):
    for option in (["--column", 1], ["--marquee"]):
        assert 'lacks "温"' in daemon.lcdctl("text", *option, "温").stderr.decode()


def test_latin_text_loads_no_shaping(daemon, tmp_path):
    alone = shutil.copy(LCDCTL, tmp_path)
    assert run_with(daemon, alone, "Жук 21°C") == ""
    shutil.copy(PLUGINS[0], tmp_path)
    assert run_with(daemon, alone, "--size", "16", "Жук Việt") == ""
