"""The programs in examples/ run, and draw what they promise."""

import re
import subprocess
import sys

import pytest

from harness import BUILD, LCDCTL, PATIENCE, SOURCE

CLOCK = BUILD / "examples/clock"
CHARACTERS = '[display.main]\nbackend = "sim"\nchip = "nt7070b"\ncolumns = 20\nrows = 4\n'

needs_library = pytest.mark.skipif(not CLOCK.exists(), reason="liblcdfb is not built")


def run(daemon, *command):
    environment = daemon.environment()
    environment.update(PYTHONPATH=str(SOURCE / "python"), PATH=f"{LCDCTL.parent}:{environment['PATH']}")
    done = subprocess.run(command, env=environment, capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, b"")
    return daemon.call("snapshot").get("lines")


@needs_library
def test_the_clock_draws_a_dial(daemon):
    run(daemon, CLOCK, "1")
    glass = daemon.glass()
    hub_and_marks = [(64, 32), (64, 1), (95, 32), (64, 63), (33, 32)]
    assert all(glass[y * 16 + x // 8] & 0x80 >> x % 8 for x, y in hub_and_marks)
    assert not any(glass[y * 16] for y in range(64))


@needs_library
def test_the_clock_writes_digits_on_a_character_display(start_daemon):
    assert re.fullmatch(r"\d\d:\d\d:\d\d +", run(start_daemon(CHARACTERS), CLOCK, "1")[0])


def test_the_monitor_draws_three_bars(start_daemon):
    lines = run(start_daemon(CHARACTERS), sys.executable, "-B", SOURCE / "examples/monitor.py", "1")
    for name, line in zip(["CPU", "MEM", "DSK"], lines):
        percent, bar = re.fullmatch(name + r" +(\d+)% (█*)[▉-▏]? *", line).groups()
        assert len(bar) == pytest.approx(int(percent) * 11 / 100, abs=1.1)


def test_the_status_line_keeps_to_its_row(start_daemon):
    daemon = start_daemon(CHARACTERS)
    daemon.call("text", text="mine")
    lines = run(daemon, SOURCE / "examples/status.sh", "3", "1")
    assert lines[0].rstrip() == "mine" and re.fullmatch(r"\d\d:\d\d load [\d.]+ *", lines[3])
