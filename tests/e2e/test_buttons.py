"""Buttons through the socket and lcdctl, and lcdctl's menu. `press` stands in for the hardware."""

import json
import os
import signal
import subprocess

import pytest

from harness import LCDCTL, PATIENCE, SOURCE, RpcError, eventually
from lcdctl_support import Terminal, display, glass, lines, refusal, running

LCD1602 = display("nt7070b")
LCD2004 = display("nt7070b", columns=20, rows=4)


def heard(client):
    """What has come so far. The call's reply follows all of it."""
    client.call("get")
    events, client.notifications = client.notifications, []
    return [f"{event['params']['button']} {event['params']['action']}" for event in events]


def has_listener(daemon, button="probe"):
    return daemon.call("press", button=button, action="repeat")["delivered"]


def test_the_topmost_visible_layer_that_listens_gets_a_press(daemon):
    with daemon.connect() as low, daemon.connect() as high:
        low.call("listen")
        high.call("layer", name="menu", owned=True)
        assert high.call("listen", display="main.menu", buttons=["up"]) == {"display": "main.menu"}
        daemon.call("press", button="up", action="press")
        assert high.receive() == {"jsonrpc": "2.0", "method": "button",
                                  "params": {"display": "main.menu", "button": "up", "action": "press"}}
        high.call("layer", name="menu", visible=False)
        daemon.call("press", button="up", action="release")
        daemon.lcdctl("press", "up", 'ö "\\')
        assert heard(high) == ["up release"]
        assert heard(low) == ["up press", "up release", 'ö "\\ press', 'ö "\\ release']
    eventually(lambda: not has_listener(daemon))
    assert json.loads(daemon.lcdctl("--json", "press", "up").stdout) == {"delivered": False}


@pytest.mark.parametrize("method, params, code", [
    ("press", {}, -32602), ("press", {"button": ""}, -32602), ("press", {"button": "a\nb"}, -32602),
    ("press", {"button": "x" * 65}, -32602), ("press", {"button": "a", "action": "hold"}, -32602),
    ("listen", {"buttons": "up"}, -32602), ("listen", {"buttons": [1]}, -32602),
    ("listen", {"display": "main.none"}, -32001), ("press", {"display": "main.none", "button": "a"}, -32001),
])
def test_a_wrong_request_is_refused(daemon, method, params, code):
    with pytest.raises(RpcError) as refused:
        daemon.call(method, **params)
    assert refused.value.code == code


@pytest.mark.parametrize("key", ["blank_seconds", "idle_seconds"])
def test_the_press_that_wakes_a_dark_display_does_nothing_else(start_daemon, key):
    daemon = start_daemon(display("nt7502", **{key: 1}))
    with daemon.connect() as client:
        client.call("listen")
        eventually(lambda: daemon.call("get")["power"] == "save")
        client.call("press", button="enter", action="press")
        assert client.call("get")["power"] == "on"
        client.call("set", power="on", borrow=True)
        client.call("press", button="enter", action="repeat")
        client.call("press", button="enter", action="release")
        client.call("press", button="up")
        assert heard(client) == ["up press", "up release"]


def test_presses_are_delivered_while_dimmed_and_under_the_users_own_power_save(start_daemon):
    daemon = start_daemon(display("ssd1306", idle_seconds=0.2, idle_action="dim"))
    with daemon.connect() as client:
        client.call("listen")
        eventually(lambda: daemon.call("get")["idle"])
        assert daemon.call("press", button="a")["delivered"]
        daemon.call("set", power="save")
        assert daemon.call("press", button="a")["delivered"] and daemon.call("get")["power"] == "save"


def test_a_client_that_reads_nothing_gets_only_so_much_and_holds_nobody_up(daemon):
    request = {"jsonrpc": "2.0", "id": 1, "method": "press", "params": {"button": "x" * 60}}
    with daemon.connect() as deaf, daemon.connect() as presser:
        deaf.call("listen")
        presser.call("listen")
        for _ in range(50):
            presser.socket.sendall(json.dumps([request] * 64).encode() + b"\n")
            replies = [presser.receive() for _ in range(2 * 64 + 1)]
            assert len(replies[-1]) == 64
        events = heard(deaf)
        assert 1000 < len(events) < 2 * 50 * 64
        assert events == ["x" * 60 + " press", "x" * 60 + " release"] * (len(events) // 2)
        assert daemon.call("press", button="a")["delivered"] and heard(deaf) == ["a press", "a release"]


def test_a_reload_renames_buttons_without_a_reset_and_keeps_listeners(daemon):
    with daemon.connect() as client:
        client.call("listen")
        before = daemon.call("stats")["frames"]
        daemon.call("text", text="a")
        daemon.reload(daemon.SIMULATED + 'button_names = { ok = "enter" }\nbuttons.up = 5\n'
                      'input_devices = ["no such keypad"]')
        daemon.call("press", button="ok")
        assert daemon.call("stats")["frames"] == before + 1
        eventually(lambda: '"no such keypad": it is not plugged in' in daemon.log())
        daemon.reload(daemon.SIMULATED + "rotate = 180")
        daemon.call("press", button="ok", action="press")
        assert heard(client) == ["enter press", "enter release", "ok press"]


def test_lcdctl_prints_events_across_a_restart(daemon):
    with running(daemon, "buttons", "--count", 4, stdout=subprocess.PIPE) as process:
        eventually(lambda: has_listener(daemon))
        daemon.restart(signal.SIGKILL)
        eventually(lambda: has_listener(daemon))
        daemon.lcdctl("press", "enter", "up")
        assert process.stdout.read() == b"probe repeat\nprobe repeat\nenter press\nenter release\n"
        assert process.wait(PATIENCE) == 0


def test_the_keyboard_is_the_buttons_in_watch(daemon):
    with daemon.connect() as client, Terminal(160, 50).run(daemon, "watch") as terminal:
        client.call("listen")
        terminal.expect("are buttons")
        terminal.type("\x1b[A\x1b[B\x1b[D\x1b[C\r\x7fq")
        assert terminal.finish() == 0
        assert [event.split()[0] for event in heard(client)[::2]] == "up down left right enter back".split()


def menu(daemon, *arguments):
    return running(daemon, "menu", *arguments, stdout=subprocess.PIPE)


def outcome(process):
    return process.stdout.read().decode(), process.wait(PATIENCE)


def test_a_menu_scrolls_prints_the_choice_and_restores_what_was_below(start_daemon):
    daemon = start_daemon(LCD2004)
    daemon.call("text", text="below")
    items = "One", "Two", "Three", "Four", "A name that is too long"
    with menu(daemon, "--title", "Radio", *items) as process:
        eventually(lambda: lines(daemon) == ["Radio", ">One", " Two", " Three             ↓"])
        daemon.lcdctl("press", "up")
        eventually(lambda: lines(daemon) == ["Radio", " Three             ↑", " Four", ">e that is too long"])
        daemon.lcdctl("press", "enter")
        assert outcome(process) == ("A name that is too long\n", 0)
    assert lines(daemon)[0] == "below" and daemon.call("layers") == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("option, printed", [([], "Café\t-url\n"), (["--index"], "2\n")])
def test_a_menu_reads_lines_as_people_save_them(daemon, encoding, option, printed):
    blank = glass(daemon)
    with menu(daemon, *option) as process:
        process.stdin.write("Tea\r\n\r\nCafé\t-url\r\nMilk\r\n".encode(encoding))
        process.stdin.close()
        eventually(lambda: glass(daemon) != blank)
        daemon.lcdctl("press", "down", "enter")
        assert outcome(process) == (printed, 0)
    assert glass(daemon) == blank


@pytest.mark.parametrize("press", [{"button": "back"}, {"button": "enter", "action": "press"}])
def test_back_or_holding_enter_chooses_nothing(start_daemon, press):
    daemon = start_daemon(LCD1602)
    with menu(daemon, "--select", 1, "a", "b") as process:
        eventually(lambda: lines(daemon) == [" a", ">b"])
        daemon.call("press", **press)
        assert outcome(process) == ("", 3)


def test_a_menu_wakes_the_display_and_its_timeout_counts_from_the_last_press(start_daemon):
    daemon = start_daemon(LCD1602 + "idle_seconds = 2")
    eventually(lambda: daemon.call("get")["idle"])
    with menu(daemon, "--timeout", 1.5, "a", "b") as process:
        eventually(lambda: lines(daemon) == [">a", " b"])
        for _ in range(10):
            daemon.call("press", button="down")
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.2)
        assert outcome(process) == ("", 3)


def test_a_menu_follows_a_reload_to_another_size(start_daemon):
    daemon = start_daemon(LCD2004)
    with menu(daemon, "--select", 2, "a", "b", "c", "d"):
        eventually(lambda: lines(daemon)[2] == ">c")
        daemon.reload(LCD1602)
        daemon.lcdctl("press", "down")
        eventually(lambda: lines(daemon)[1] == ">d")


def test_a_menu_outlasts_a_restart_of_the_daemon(start_daemon):
    daemon = start_daemon(LCD1602)
    with menu(daemon, "a", "b") as process:
        eventually(lambda: lines(daemon) == [">a", " b"])
        daemon.restart(signal.SIGKILL)
        eventually(lambda: has_listener(daemon, "down"))
        eventually(lambda: lines(daemon) == [" a", ">b"])
        daemon.lcdctl("press", "enter")
        assert outcome(process) == ("b\n", 0)


@pytest.mark.parametrize("arguments, stdin, cause", [
    ([], b" \n", "no items"), (["--select", 2, "a", "b"], b"", "give 0 to 1"),
    ([], b"a\n" * 10_001, "at most 10000 items"), ([], b"a" * (1 << 20) + b"a", "at most 1 MiB"),
], ids=["empty", "select", "many", "large"])
def test_a_menu_refuses_what_it_cant_show(daemon, arguments, stdin, cause):
    assert cause in refusal(daemon, "menu", *arguments, stdin=stdin, status=2)


def test_the_example_sets_the_contrast_and_asks_before_a_shutdown(daemon, tmp_path):
    asked = tmp_path / "asked"
    (tmp_path / "systemctl").write_text(f'#!/bin/sh\necho "$@" >{asked}\n')
    (tmp_path / "systemctl").chmod(0o755)
    environment = {**daemon.environment(), "PATH": f"{tmp_path}:{LCDCTL.parent}:{os.environ['PATH']}"}
    seen = set()

    def in_next_menu(*buttons):
        new = eventually(lambda: {layer["name"] for layer in daemon.call("layers") if layer["drawn"]} - seen)
        seen.update(new)
        daemon.lcdctl("press", *buttons)

    def open_menu():
        eventually(lambda: daemon.call("press", button="any")["delivered"])

    contrast = daemon.call("get")["contrast"]
    with subprocess.Popen([SOURCE / "examples/menu.sh"], env=environment, start_new_session=True) as script:
        try:
            open_menu()
            for buttons in ["down", "enter"], ["enter"], ["back"]:
                in_next_menu(*buttons)
            open_menu()
            assert daemon.call("get")["contrast"] == contrast + 2
            in_next_menu("up", "enter")
            in_next_menu("enter")
            open_menu()
            assert not asked.exists()
            in_next_menu("up", "enter")
            in_next_menu("down", "enter")
            eventually(lambda: asked.exists() and asked.read_text() == "poweroff\n")
        finally:
            os.killpg(script.pid, signal.SIGKILL)
