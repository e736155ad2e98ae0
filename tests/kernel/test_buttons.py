"""Edge events and evdev devices of a real kernel. The unit tests have the exact times."""

import time
from pathlib import Path

from guest import RECORD
from harness import BUILD, LCDCTL
from test_chips import SOCKET, Session

# Bit-banged, so that a frame keeps the guest's one processor busy for long.
SLOW_DISPLAY = ('chip = "nt7502"\nwidth = 128\nheight = 64\nbus = "serial"\n'
                "pins = { si = 10, scl = 11, cs = 4, a0 = 24 }\n")
RESTING_DISPLAY = '[display.main]\nbackend = "sim"\nchip = "nt7502"\nheal_seconds = 0\n'
KEYPAD = f"/usr/bin/python3 -S {Path(__file__).parent}/keypad.py"
WAKE_UPS = "cat /proc/$(cat pid)/task/*/status | awk '/^voluntary/ { n += $2 } END { print n }'"


def listen(guest):
    guest.run(f"{LCDCTL} buttons >events 2>&1 &")
    guest.eventually(f"{LCDCTL} press ready; grep -q 'ready release' events")


def heard(guest, last):
    """The events until `last`, without repeats."""
    lines = guest.eventually(f"tail -n 1 events | grep -q '{last}'; cat events").splitlines()
    return [line for line in lines if not line.startswith("ready") and not line.endswith("repeat")]


def play(guest, steps):
    """Each step is a pause in microseconds, and the line that changes after it."""
    script = guest.write("edges", "".join(f"{pause} {line}\n" for pause, line in steps))
    guest.run(f"dd status=none bs=64k if={script} of={RECORD}/edges")


def bouncing(line, pause, bounces=2):
    return [(pause, line)] + [(300, line)] * 2 * bounces


def assert_it_rests(guest):
    def wake_ups_in_two_seconds():
        before = int(guest.run(WAKE_UPS))
        time.sleep(2)
        return int(guest.run(WAKE_UPS)) - before
    assert any(wake_ups_in_two_seconds() == 0 for _ in range(5))


def test_switches_and_an_encoder_count_right_while_frames_are_sent(guest, build):
    session = Session(guest, build, SLOW_DISPLAY + "debounce_ms = 150\nencoder.pins = [20, 21]\n"
                      'buttons = { enter = 5, back = { pin = 6, active = "high" } }', depth=1)
    session.call("present")
    assert int(guest.run(f"cat {RECORD}/inputs"), 16) == 1 << 5 | 3 << 20, "the pulls"
    listen(guest)
    guest.run("while head -c 1024 /dev/urandom >/dev/shm/lcdfb/main.fb; do sleep 0.1; done >/dev/null 2>&1 &")
    clockwise = [step for line in [20, 21] * 40 for step in bouncing(line, 1900, bounces=1)]
    back = [step for line in [21, 20] * 2 for step in bouncing(line, 1900, bounces=1)]
    hold, tap = bouncing(5, 0) + bouncing(5, 900_000), bouncing(6, 0) + bouncing(6, 400_000)
    play(guest, hold + clockwise + back + tap)
    detents = ["down press", "down release"] * 20 + ["up press", "up release"]
    events = heard(guest, "back release")
    assert [event for event in events if event.startswith(("down", "up"))] == detents
    assert [event for event in events if event not in detents] == [
        "enter press", "enter release", "back press", "back release"]
    assert "enter repeat" in guest.run("cat events")
    assert session.call("stats")["frames"] > 1


def test_a_busy_or_missing_line_is_a_warning_and_a_reload_takes_new_lines(guest, build):
    guest.plug_in()
    guest.run("gpioset --mode=signal gpiochip0 6=1 >/dev/null 2>&1 & echo $! >holder")
    guest.eventually("gpioinfo | grep gpioset")
    keys = '[display.main]\nheal_seconds = 0\n' + SLOW_DISPLAY + 'buttons = { enter = 5, held = 6'
    config = guest.write("lcdfb.toml", keys + ', lost = "NOWHERE" }')
    guest.run(f"{build}/daemon/lcdfbd --config {config} >log 2>&1 & echo $! >pid")
    guest.eventually(f"test -S {SOCKET}")
    guest.call(SOCKET, "present")
    log = guest.run("cat log")
    assert 'buttons.held does not work: line 6 of pinctrl-bcm2711 is held by "gpioset"' in log
    assert 'buttons.lost does not work: pinctrl-bcm2711 has no line named "NOWHERE"' in log
    assert "warning  buttons.held: line 6" in guest.run(f"{LCDCTL} doctor --config {config} || true")
    guest.run("kill $(cat holder)")
    guest.eventually("grep 'buttons.held works now' log")
    guest.run(f"cp {guest.write('next.toml', keys + ', found = 13 }')} {config}; kill -HUP $(cat pid)")
    guest.eventually("gpioinfo | grep 'line  13:.*lcdfbd'")
    listen(guest)
    play(guest, [(0, 13), (100_000, 13)])
    assert heard(guest, "found release") == ["found press", "found release"]
    assert guest.call(SOCKET, "stats")["frames"] == 1
    assert_it_rests(guest)


def test_an_evdev_device_may_come_and_go_and_no_other_is_opened(guest):
    keys = 'input_devices = ["my keypad"]\nbutton_names.a = "enter"'
    config = guest.write("lcdfb.toml", RESTING_DISPLAY + keys)
    guest.run(f"modprobe -a evdev uinput; {BUILD}/daemon/lcdfbd --config {config} >log 2>&1 & echo $! >pid")
    guest.eventually("grep 'it is not plugged in' log")
    listen(guest)
    guest.run(f"sleep 600 2>/dev/null | {KEYPAD} Other >/dev/null 2>&1 &")
    guest.eventually("grep Other /proc/bus/input/devices")
    assert_it_rests(guest)
    for times in 1, 2:
        guest.run(f"rm -f /run/keys; mkfifo /run/keys\n"
                  f"{KEYPAD} 'My Keypad' <>/run/keys >/dev/null 2>&1 & echo $! >keypad")
        guest.eventually(f"[ $(grep -c 'works now' log) = {times} ]")
        assert guest.run("ls -l /proc/$(cat pid)/fd | grep -c /dev/input/event") == "1\n"
        assert_it_rests(guest)
        guest.run(r"printf '1 1 1\n1 1 2\n1 1 0\n2 0 -1\n1 30 1\n' >/run/keys")
        guest.eventually(f"[ $(grep -c 'enter press' events) = {times} ]")
        guest.run("kill $(cat keypad)")
        assert heard(guest, "enter release") == [
            "back press", "back release", "up press", "up release", "enter press", "enter release"] * times
