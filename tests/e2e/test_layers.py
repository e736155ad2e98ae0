"""Layers through the socket, the files and the configuration."""

import random
import signal

import pytest
from PIL import Image, ImageChops

from harness import Daemon, RpcError, eventually
from lcdctl_support import display, glass, ink, lines

CHARACTERS = display("nt7070b", columns=16, rows=2)
QUIET = Daemon.SIMULATED + "heal_seconds = 0\n"


def refusal(client, method, **params):
    with pytest.raises(RpcError) as raised:
        client.call(method, **params)
    return raised.value.code, str(raised.value)


def names(daemon):
    return [info["name"] for info in daemon.call("layers")]


@pytest.mark.parametrize("chip, rotate", [("nt7502", 0), ("nt7501", 90), ("nt7450b", 180), ("nt7701", 270)])
def test_the_glass_shows_what_pillow_makes_of_the_same_layers(start_daemon, chip, rotate):
    daemon = start_daemon(display(chip, width=60, height=32, rotate=rotate, dither="threshold"))
    dice = random.Random(rotate)
    size = (32, 60) if rotate % 180 else (60, 32)
    expected = Image.new("L", size, 255)
    for number, (form, mode, raw) in enumerate([("mono", "1", "1;I"), ("gray8", "L", "L"),
                                                ("xrgb8888", "RGB", "BGRX")] * 2):
        place, opaque = (dice.randrange(-9, 25), dice.randrange(-9, 25)), number % 2 == 0
        width, height = dice.randrange(10, 40), dice.randrange(10, 40)
        picture = Image.frombytes("1", (width, height), dice.randbytes(5 * height)).convert("L")
        info = daemon.call("layer", name=f"l{number}", x=place[0], y=place[1], width=width, height=height,
                           opaque=opaque, format=form)
        with open(info["path"], "wb") as file:
            file.write(picture.convert(mode).tobytes("raw", raw))
        expected.paste(picture, place, None if opaque else ImageChops.invert(picture))
    eventually(lambda: glass(daemon).tobytes() == expected.tobytes())
    assert daemon.call("stats")["violations"] == 0


def test_a_layers_info_is_that_of_a_display_of_its_size(daemon):
    made = daemon.call("layer", name="Clock", x=80, height=8)
    assert made == daemon.call("info", display="main.Clock") == daemon.call("layers")[0]
    assert (made["name"], made["width"], made["stride"], made["text_columns"]) == ("main.Clock", 48, 6, 8)
    assert made["path"] == str(daemon.shm / "main.Clock.fb")
    assert made["layer"] == {"name": "Clock", "x": 80, "y": 0, "width": 48, "height": 8, "z": 1,
                             "opaque": True, "visible": True, "format": "mono", "seconds": None,
                             "owned": False}
    assert [info["name"] for info in daemon.call("list")] == ["main"]
    assert daemon.call("set", display="main.Clock", contrast=3) == daemon.call("get")
    daemon.call("remove_layer", name="Clock")
    assert sorted(file.name for file in daemon.shm.glob("main*")) == ["main.fb", "main.txt"]
    for method, params in [("get", {"display": "main.Clock"}), ("remove_layer", {"name": "Clock"})]:
        assert refusal(daemon, method, **params)[0] == -32001


def test_a_pixel_takes_four_bytes_and_what_cannot_be_seen_takes_none(start_daemon):
    daemon = start_daemon(QUIET)
    for number in range(8):
        daemon.call("layer", name=f"l{number}", y=8 * number, height=8, visible=number > 0)
        daemon.call("clear", display=f"main.l{number}")

    def bytes_for(name, offset):
        before = daemon.call("stats")["bus_bytes"]
        with open(daemon.shm / f"{name}.fb", "r+b") as file:
            file.seek(offset)
            file.write(b"\x10")
        daemon.call("present", display=name)
        return daemon.call("stats")["bus_bytes"] - before

    assert [bytes_for("main.l3", 37), bytes_for("main.l0", 37), bytes_for("main", 500)] == [4, 0, 0]


@pytest.mark.parametrize("properties, words", [
    ({"name": "a.b"}, "a-z"), ({"name": "../a"}, "a-z"), ({"name": ""}, "a-z"),
    ({"name": "a" * 999}, "up to"), ({"height": 0}, "1 to"),
    ({"width": 4097, "height": 1}, "4096"), ({"width": 257, "height": 128}, "4 times"),
    ({"z": 0}, "1 to 1000"), ({"z": 1001}, "1 to 1000"), ({"x": 1e12}, "65535"), ({"x": 1.5}, "whole"),
    ({"seconds": -1}, "null for never"), ({"format": "png"}, "gray8"), ({"owned": True}, "taken over"),
], ids=lambda value: str(value)[:30])
def test_a_request_past_a_limit_is_refused_and_changes_nothing(daemon, properties, words):
    before = [daemon.call("layer", name="a")], sorted(daemon.shm.rglob("*"))
    code, message = refusal(daemon, "layer", **{"name": "a", "y": 5, **properties})
    assert code == -32602 and words in message
    assert (daemon.call("layers"), sorted(daemon.shm.rglob("*"))) == before


def test_a_display_has_32_layers_at_most(daemon):
    for number in range(32):
        daemon.call("layer", name=f"l{number}")
    assert "at most 32" in refusal(daemon, "layer", name="more")[1]
    assert daemon.call("layer", name="l0", width=8)["width"] == 8


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_layers_survive_a_restart_but_owned_ones_do_not(start_daemon, how):
    daemon = start_daemon(CHARACTERS)
    with daemon.connect() as owner:
        for name, properties in {"b": {"x": 1}, "a": {"x": 2}, "mine": {"x": 3, "owned": True}}.items():
            owner.call("layer", name=name, **properties)
            owner.call("text", display=f"main.{name}", text=name)
        assert lines(daemon)[0] == " bamine"
        daemon.restart(how)
    assert (lines(daemon)[0], names(daemon)) == (" ba", ["main.b", "main.a"])
    assert not list(daemon.shm.rglob("*mine*"))


def test_owned_layers_and_borrows_survive_a_reload_and_end_with_their_connection(daemon):
    with daemon.connect() as owner:
        owner.call("layer", name="mine", owned=True)
        owner.call("text", display="main.mine", text="Hi")
        owner.call("set", borrow=True, contrast=3)
        picture = daemon.glass()
        daemon.reload(Daemon.SIMULATED + "contrast = 9")
        assert (daemon.glass(), daemon.call("get")["contrast"]) == (picture, 3)
    eventually(lambda: ink(daemon) is None and daemon.call("get")["contrast"] == 9)


def test_a_reload_of_layers_alone_does_not_reset_the_chip(start_daemon):
    daemon = start_daemon(QUIET + "[display.main.layers.a]\nheight = 8")
    daemon.call("text", display="main.a", text="|")
    before = daemon.call("stats")["bus_bytes"]
    daemon.reload(QUIET + "[display.main.layers.a]\ny = 8\nheight = 8\n[display.main.layers.b]")
    assert (names(daemon), ink(daemon)[1]) == (["main.a", "main.b"], 8)
    daemon.reload(QUIET)
    assert (names(daemon), ink(daemon)) == ([], None)
    assert 0 < daemon.call("stats")["bus_bytes"] - before < 20


def test_all_layers_share_the_eight_glyphs(start_daemon):
    daemon = start_daemon(CHARACTERS)
    letters = [chr(0xE000 + number) for number in range(16)]
    daemon.call("layer", name="top")
    for number, letter in enumerate(letters):
        daemon.call("glyph", display=["main", "main.top"][number % 2], character=letter, rows=[number + 1])
    daemon.call("text", text="".join(letters[:8]))
    daemon.call("text", display="main.top", text="".join(letters[8:]))
    assert lines(daemon)[0] == "".join(letters[8:])
    daemon.call("layer", name="top", x=-4, width=8)
    daemon.call("text", display="main.top", text="".join(letters[8:]))
    assert lines(daemon)[0] == "".join(letters[12:] + letters[4:8])


def test_a_cursor_follows_its_layer_and_hides_under_another(start_daemon):
    daemon = start_daemon(CHARACTERS)
    daemon.call("layer", name="field", x=4, y=1)
    daemon.call("clear", display="main.field")
    daemon.call("set", display="main.field", cursor="underline", cursor_column=2)
    assert ink(daemon)[0] == 6 * 6
    daemon.call("layer", name="field", x=5)
    assert ink(daemon)[0] == 7 * 6
    daemon.call("layer", name="top", z=2)
    daemon.call("clear", display="main.top")
    assert ink(daemon) is None
    daemon.call("remove_layer", name="top")
    assert ink(daemon)[0] == 7 * 6


def test_drawing_under_a_layer_does_not_end_blanking(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED + "blank_seconds = 0.3")
    daemon.call("layer", name="top")
    daemon.call("text", display="main.top", text="top")
    eventually(lambda: daemon.call("get")["blanked"])
    assert daemon.call("text", text="below")["covered"]
    assert daemon.call("get")["blanked"]
