"""lcdctl text and glyph."""

import subprocess

import pytest

from harness import PATIENCE, eventually
from lcdctl_support import display, glass, ink, lines, refusal, running


@pytest.fixture
def cells(start_daemon):
    return start_daemon(display("nt7070b", columns=16, rows=4))


@pytest.fixture
def fonts(daemon):
    with running(daemon, "text", "--font", "DejaVu Sans", "", stderr=subprocess.PIPE) as trial:
        if problem := trial.stderr.read():
            assert b"built without" in problem or b"no font" in problem
            pytest.skip(problem.decode())


@pytest.mark.parametrize("follow", [[], ["--follow"]])
@pytest.mark.parametrize("encoding, newline", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("latin-1", "\n")])
def test_text_is_taken_as_people_save_it(cells, follow, encoding, newline):
    cells.lcdctl("text", *follow, stdin=f"30°C{newline}\x1b[1mcafé".encode(encoding))
    assert lines(cells) == ["30°C", "café", "", ""]


@pytest.mark.parametrize("arguments", [["clear"], ["[a,b]"], ["-5°C"], ["--", "--help"], [""]])
def test_text_that_looks_like_syntax_stays_text(cells, arguments):
    cells.lcdctl("text", *arguments, stdin=b"not this")
    assert lines(cells)[0] == arguments[-1]


def test_rows_and_columns_leave_the_rest(cells):
    cells.lcdctl("text", "one\ntwo\nthree\nfour")
    cells.lcdctl("text", "--row", 0, "--column", 1, "N")
    cells.lcdctl("text", "--row", 1, "--rows", 2, "--align", "right", "2")
    assert lines(cells) == ["oNe", " " * 15 + "2", "", "four"]
    assert "0 to 3" in refusal(cells, "text", "--row", 4, "x", status=2)


def test_text_is_wrapped_and_centred_in_cells(cells):
    cells.lcdctl("text", "--wrap", "--align", "centre", "--valign", "middle", "the quick brown fox")
    assert lines(cells) == ["", "the quick brown", "      fox", ""]


def test_a_marquee_brings_the_end_into_view(cells):
    cells.lcdctl("text", "--row", 1, "--marquee", "0123456789abcdefXY")
    eventually(lambda: "XY" in lines(cells)[1])


def test_endless_input_is_refused_unless_it_is_followed(cells):
    flood = b"".join(b"line %d\n" % number for number in range(120_000))
    assert "--follow" in refusal(cells, "text", status=1, stdin=flood)
    cells.lcdctl("text", "--follow", stdin=flood)
    assert lines(cells)[3] == "line 119999"
    assert cells.call("stats")["frames"] < 1000


def test_follow_scrolls_its_own_rows_and_outlives_a_restart(cells):
    cells.lcdctl("text", "title")
    with running(cells, "text", "--follow", "--row", 1) as follower:
        follower.stdin.write(b"a\nb\nc\nunfinished")
        eventually(lambda: lines(cells) == ["title", "b", "c", "unfinished"])
        cells.stop()
        follower.stdin.write(b" and too long\n")
        cells.start()
        eventually(lambda: lines(cells) == ["title", "c", "unfinished and t", "oo long"])
        follower.stdin.close()
        assert follower.wait(PATIENCE) == 0


def test_a_glyph_has_the_dots_that_were_drawn(cells):
    cells.lcdctl("glyph", "U+E000", "#....", "0x01")
    cells.lcdctl("text", "\ue000")
    assert ink(cells) == (0, 0, 5, 2)
    cells.lcdctl("glyph", "U+E000", "--remove")
    assert ink(cells) != (0, 0, 5, 2)


def test_a_character_display_has_no_fonts(cells):
    assert "--font" in refusal(cells, "text", "--size", 20, "x", status=1)


def test_the_built_in_font_is_enlarged_and_centred_by_the_pixel(daemon):
    daemon.lcdctl("text", "--font", "builtin", "--size", 24, "--align", "center", "--valign", "middle", "T")
    assert ink(daemon) == (55, 20, 70, 41)


def test_a_font_is_drawn_at_its_size_and_place(daemon, fonts):
    daemon.lcdctl("text", "--font", "DejaVu Sans:bold", "--size", 40, "--align", "right", "H")
    left, top, right, bottom = ink(daemon)
    assert 28 <= bottom - top <= 31 and 122 <= right <= 128 and left > 90


def test_size_fit_fills_the_width(daemon, fonts):
    daemon.lcdctl("text", "--size", "fit", "12:34")
    assert 118 <= ink(daemon)[2] < 128


def test_a_row_in_a_font_leaves_the_other_rows(daemon, fonts):
    daemon.lcdctl("text", "title")
    title = glass(daemon).crop((0, 0, 128, 16))
    daemon.lcdctl("text", "--size", 20, "--row", 1, "Below")
    assert glass(daemon).crop((0, 0, 128, 16)) == title and ink(daemon)[3] > 40


def test_a_wrong_font_is_named(daemon, fonts):
    assert b'no font is called "Nonesuch"' in daemon.lcdctl("text", "--font", "Nonesuch", "x").stderr
    assert "as a font" in refusal(daemon, "text", "--font", daemon.config, "x", status=1)
