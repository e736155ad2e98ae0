"""lcdctl's commands for sharing a display, and those that borrow it."""

import json
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import LCDCTL, PATIENCE, Daemon, eventually
from lcdctl_support import display, ink, lines, refusal, running

CHARACTERS = display("nt7070b", columns=16, rows=2)


def test_a_layer_is_made_listed_hidden_and_removed(start_daemon):
    daemon = start_daemon(CHARACTERS)
    daemon.lcdctl("text", "................")
    daemon.lcdctl("layer", "clock", "--at", "-1,0", "--size", "6x1", "--z", 7, "--transparent", "--for", 500)
    daemon.lcdctl("-d", "main.clock", "text", "12 30")
    assert lines(daemon)[0] == "2.30............"
    row = daemon.lcdctl("layers").stdout.decode().splitlines()[1]
    assert row.split()[:4] == ["main.clock", "-1,0", "6x1", "7"] and "shown, transparent, goes in" in row
    changed = json.loads(daemon.lcdctl("--json", "layer", "main.clock", "--hide", "--for", "ever").stdout)
    assert (changed["layer"]["seconds"], changed["layer"]["z"], lines(daemon)[0]) == (None, 7, "." * 16)
    daemon.lcdctl("layer", "clock", "--remove")
    assert daemon.lcdctl("--json", "layers").stdout == b"[]\n"


@pytest.mark.parametrize("arguments, words", [
    (["a", "--at", "5"], "X,Y"), (["a", "--size", "5"], "WxH"), (["a b"], "a-z"), (["a", "--"], "no command"),
    (["a", "--remove", "--z", "2"], "only"), (["a", "true"], "too many"),
    (["a", "--size", "999x999"], "4 times"),
], ids=str)
def test_wrong_usage_makes_no_layer(daemon, arguments, words):
    assert words in refusal(daemon, "layer", *arguments, status=2)
    assert daemon.call("layers") == []


def test_a_command_gets_its_words_and_a_layer_and_gives_its_status(daemon):
    script = 'printf "%s|" "$LCDFB_DISPLAY" "$@"; "$0" text Hi; "$0" --json layers; exit 7'
    done = daemon.lcdctl("layer", "a", "--", "sh", "-c", script, LCDCTL, "[x,y]", "--z", "--", "", status=7)
    assert done.stdout.startswith(b"main.a|[x,y]|--z|--||") and b'"drawn":true' in done.stdout
    assert (daemon.call("layers"), ink(daemon)) == ([], None)
    assert "/nonexistent" in refusal(daemon, "layer", "a", "--", "/nonexistent", status=127)


@pytest.mark.parametrize("how, status", [(signal.SIGTERM, 128 + signal.SIGTERM), (signal.SIGKILL, -9)])
def test_a_commands_layer_outlasts_the_daemon_but_not_the_command(start_daemon, how, status):
    daemon = start_daemon(CHARACTERS)
    with running(daemon, "layer", "a", "--at", "2,0", "--", LCDCTL, "text", "--follow",
                 stdout=subprocess.PIPE) as process:
        process.stdin.write(b"one\n")
        eventually(lambda: lines(daemon) == ["  one", ""])
        daemon.restart()
        eventually(lambda: lines(daemon) == ["  one", ""])
        process.stdin.write(b"two\n")
        eventually(lambda: lines(daemon) == ["  one", "  two"])
        process.send_signal(how)
        assert (process.stdout.read(), process.wait(PATIENCE)) == (b"", status)
    eventually(lambda: lines(daemon) == ["", ""])


def test_it_warns_only_when_all_that_it_drew_is_covered(daemon):
    daemon.lcdctl("layer", "top", "--size", "128x8")
    daemon.lcdctl("-d", "main.top", "clear")
    assert b"covered" in daemon.lcdctl("text", "--row", 0, "under").stderr
    assert daemon.lcdctl("text", "--row", 1, "free").stderr == daemon.lcdctl("pattern").stderr == b""


def test_a_message_wakes_wraps_replaces_an_earlier_one_and_goes(start_daemon):
    daemon = start_daemon(CHARACTERS + "idle_seconds = 1.5")
    daemon.call("text", text="below")
    eventually(lambda: daemon.call("get")["idle"])
    daemon.lcdctl("notify", "--for", 500, "The front door is open")
    assert lines(daemon) == ["The front door", "is open"]
    assert b"only the start" in daemon.lcdctl("notify", "--for", 0.3, "word " * 9).stderr
    eventually(lambda: not daemon.call("layers"))
    daemon.call("wake")
    assert lines(daemon) == ["below", ""]


def test_of_many_messages_at_once_one_stays_even_at_the_limit_of_layers(daemon):
    for number in range(31):
        daemon.call("layer", name=f"l{number}", z=1000)
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda number: daemon.lcdctl("notify", "--for", 500, number), range(16)))
    assert len(daemon.call("layers")) == 32
    left, top, right, bottom = ink(daemon)
    assert abs(left + right - 128) <= 1 and top + bottom == 64


@pytest.mark.parametrize("command", [["contrast", "sweep", "--interval", 60], ["setup"]], ids=str)
def test_a_trial_that_is_killed_leaves_nothing_behind(daemon, command):
    daemon.call("text", text="mine")
    picture = daemon.glass()
    settings = daemon.call("set", power="save")
    with running(daemon, *command) as process:
        process.stdin.write(b"++")
        eventually(lambda: daemon.call("get")["contrast"] != settings["contrast"] and ink(daemon))
    eventually(lambda: daemon.call("get") == settings)
    daemon.call("set", power="on")
    assert (daemon.glass(), daemon.call("layers")) == (picture, [])


def test_a_sweep_writes_nothing_so_the_next_choice_is_saved_at_once(daemon):
    daemon.lcdctl("contrast", "sweep", "--interval", 0.07)
    assert not daemon.state.exists()
    daemon.lcdctl("contrast", 40)
    eventually((daemon.state / "main.json").exists)
    daemon.restart(signal.SIGKILL)
    assert daemon.call("get")["contrast"] == 40


@pytest.mark.parametrize("key, flag", [("blank_seconds", "blanked"), ("idle_seconds", "idle")])
def test_neither_a_sweep_nor_an_echo_of_get_makes_a_rest_permanent(start_daemon, key, flag):
    daemon = start_daemon(Daemon.SIMULATED + f"{key} = 0.3")
    eventually(lambda: daemon.call("get")[flag])
    daemon.lcdctl("contrast", "sweep", "--interval", 0)
    eventually(lambda: daemon.call("get")[flag])
    daemon.call("set", **daemon.call("get"))
    assert daemon.call("wake")["power"] == "on"


def test_thirty_steps_at_once_add_thirty(daemon):
    daemon.call("set", contrast=10)
    processes = [subprocess.Popen([LCDCTL, "contrast", "+1"], env=daemon.environment()) for _ in range(30)]
    assert [process.wait(PATIENCE) for process in processes] == [0] * 30
    assert daemon.call("get")["contrast"] == 40
    assert [daemon.call("adjust", contrast=steps)["contrast"] for steps in (2 ** 40, -99)] == [63, 0]


def test_the_variable_names_the_display_unless_an_option_does(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED + display("nt7070b", name="lcd"))
    environment = {**os.environ, **daemon.environment(), "LCDFB_DISPLAY": "lcd"}
    for options, name in [([], "lcd"), (["-d", "main"], "main")]:
        info = subprocess.check_output([LCDCTL, "--json", *options, "info"], env=environment)
        assert json.loads(info)["name"] == name
