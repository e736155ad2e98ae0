"""The time from an edge to the client's notification, beside a reader that only passes the edge on."""
import os
import socket
import statistics
import subprocess
import time
from pathlib import Path

from report import aim, micro, number, row, table
from stand_in import SPI, daemon

EDGES = 400
# Longer than the debouncing, so that everything has gone back to sleep.
PAUSE = 0.015
LINE = 5
QUIET_SECONDS = 2


def time_edge(line: int, level: bytes, client: socket.socket) -> float:
    time.sleep(PAUSE)
    start = time.perf_counter()
    os.write(line, level)
    client.recv(4096)
    return time.perf_counter() - start


def buttons(build: Path) -> None:
    table("From an edge to its client", "With one switch", "lcdfb", "Beside", "Aim")
    bare_input, bare_line = os.pipe()
    bare_client, bare_output = socket.socketpair()
    with (daemon(build, bus=f"{SPI}\nbuttons.enter = {LINE}") as lcdfbd,
          subprocess.Popen(["cat"], stdin=bare_input, stdout=bare_output.fileno())):
        lcdfbd.call("present")
        lcdfbd.call("listen")
        line = os.open(lcdfbd.files[0].parents[1] / f"device0.line{LINE}", os.O_WRONLY)
        pairs = [(time_edge(line, level, lcdfbd.connection), time_edge(bare_line, level, bare_client))
                 for level in [b"0", b"1"] * (EDGES // 2)]
        os.close(bare_line)
        ours, bare = (statistics.median(times) for times in zip(*pairs))
        row("Edge to notification", f"{micro(ours)}, {number(ours / bare)}x", f"a bare reader, {micro(bare)}",
            aim(ours / bare, "at most", 2, "x"))
        time.sleep(1)
        before = lcdfbd.process.wake_ups()
        time.sleep(QUIET_SECONDS)
        wake_ups, private = lcdfbd.process.wake_ups() - before, lcdfbd.process.private_kb()
        row(f"Wake-ups in {QUIET_SECONDS} s at rest", wake_ups, "", aim(wake_ups, "at most", 0))
        row("Private memory", f"{private} kB", "", aim(private, "under", 1000, " kB"))
