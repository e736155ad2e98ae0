"""lcdfb-lcdproc's options --size and --charset."""

import subprocess

import pytest

from harness import PATIENCE, eventually
from lcdproc_harness import CHARACTERS, PROGRAM, Server, lines, needs_program

pytestmark = needs_program


def refusal(daemon, *arguments):
    done = subprocess.run([PROGRAM, "--port", "0", *arguments], capture_output=True, text=True,
                          env=daemon.environment(), timeout=PATIENCE)
    assert done.returncode == 2 and done.stderr.count("\n") == 1, done.stderr
    return done.stderr


def test_size_gives_the_largest_cells_between_margins(daemon):
    with Server(daemon, "--size", "20x4") as server, server.connect() as client:
        assert client.greeting.endswith("wid 20 hgt 4 cellwid 6 cellhgt 16")
        client.screen("vbar: 1 4 17")
        eventually(lambda: daemon.glass() == bytes(16 * 47) + (b"\x0f\xc0" + bytes(14)) * 17)


def test_size_centres_text_and_cursor_on_a_character_display(start_daemon):
    daemon = start_daemon(CHARACTERS)
    with Server(daemon, "--size", "16x2") as server, server.connect() as client:
        assert "wid 16 hgt 2" in client.greeting
        client.screen("string: 1 1 0123456789abcdefgh", options="-heartbeat off -cursor on")
        eventually(lambda: [line.rstrip() for line in lines(daemon)] == ["", "  0123456789abcdef", "", ""])
        eventually(lambda: [daemon.call("get")[key] for key in ("cursor_column", "cursor_row")] == [2, 1])


def test_a_size_that_stops_fitting_is_logged_and_shown_again_later(daemon):
    with Server(daemon, "--size", "20x4") as server, server.connect() as client:
        client.screen("string: 1 1 back")
        daemon.configure(CHARACTERS.replace("20", "16"))
        daemon.restart()
        eventually(lambda: "--size 20x4 does not fit" in server.log())
        daemon.configure(CHARACTERS)
        daemon.restart()
        eventually(lambda: lines(daemon)[0].startswith("back"))


def test_wrong_sizes_and_charsets_are_explained(daemon):
    assert "at most 21x8" in refusal(daemon, "--size", "40x2")
    assert "leave out --scale" in refusal(daemon, "--size", "20x4", "--scale", "2")
    assert "such as 20x4" in refusal(daemon, "--size", "20")
    assert '"klingon" is not a charset' in refusal(daemon, "--charset", "klingon")
    assert "multi-byte" in refusal(daemon, "--charset", "EUC-JP")


@pytest.mark.parametrize("charset, text", [("CP1251", "Дня"), ("latin1", "Ã¤")])
def test_charset_applies_to_texts_and_leaves_ids_as_they_were(start_daemon, charset, text):
    daemon = start_daemon(CHARACTERS)
    sent = text.encode(charset).decode("latin-1")
    with Server(daemon, "--charset", charset) as server, server.connect() as client:
        client.screen(f"string: 1 1 {sent}", name=sent)
        assert client.announced(1) == [f"listen {sent}"]
        eventually(lambda: lines(daemon)[0].rstrip() == text)
