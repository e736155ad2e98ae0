"""The cost of the daemon, seen from outside."""
import base64
import itertools
import mmap
import os
import statistics
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from frames import Update, noise
from peers import Luma, lcdd
from report import aim, micro, number, row, table
from stand_in import PARALLEL, Daemon, daemon

MOST_BYTES = {"unchanged": 0, "pixel": 4, "digit": 7, "scroll8": 135, "scroll1": 135, "noise": 1048}
PAUSE, CHANGES = 0.01, 150
QUIET_SECONDS = 5


def bus_bytes(build: Path, updates: dict[str, Update]) -> None:
    table("Bytes on the bus for one update of 128x64 on SPI",
          "Update", "Steps", "luma.lcd", "lcdfb: median", "Least", "Most", "Aim for the median")
    for name, update in updates.items():
        counts = []
        with daemon(build) as lcdfbd:
            lcdfbd.show(update.before)
            for picture in update.pictures[1:]:
                lcdfbd.records[0].bytes = 0
                lcdfbd.show(picture)
                counts.append(lcdfbd.records[0].bytes)
        median = statistics.median_high(counts)
        row(name, len(counts), Luma(update.after).bus_bytes(), median, min(counts), max(counts),
            aim(median, "at most", MOST_BYTES[name]) if name in MOST_BYTES else "")

    table("GPIO calls for a full frame", "Bus", "Bytes", "Calls", "Calls a byte")
    for name, bus in PARALLEL.items():
        with daemon(build, bus=bus) as lcdfbd:
            lcdfbd.show(noise(1))
            count, calls = lcdfbd.call("stats")["bus_bytes"], lcdfbd.records[0].gpio_calls
            lcdfbd.show(noise(2))
            count, calls = lcdfbd.call("stats")["bus_bytes"] - count, lcdfbd.records[0].gpio_calls - calls
        row(name, count, calls, number(calls / count))


def change_digit(lcdfbd: Daemon, digit: Update) -> tuple[float, float]:
    """Changes every display. Gives the medians of the daemon's CPU time, and of the first byte's delay."""
    lcdfbd.show(digit.before)
    costs, delays = [], []
    record = lcdfbd.records[0]
    for frame in itertools.islice(itertools.cycle((digit.after, digit.before)), CHANGES):
        cpu = lcdfbd.process.cpu_seconds()
        record.first_ns = 0
        start = time.monotonic_ns()
        for file in lcdfbd.files:
            descriptor = os.open(file, os.O_WRONLY | os.O_TRUNC)
            os.write(descriptor, frame)
            os.close(descriptor)
        time.sleep(PAUSE)
        costs.append(lcdfbd.process.cpu_seconds() - cpu)
        delays.append((record.first_ns - start) / 1e9 if record.first_ns else float("inf"))
    return statistics.median(costs), statistics.median(delays)


def stream(lcdfbd: Daemon, write: Callable[[bytes], object], interval: float) -> tuple[float, float]:
    """Writes full frames faster than the bus takes them.

    Gives the share of the time that the bus was busy, and how long it went on after the last write.
    """
    record = lcdfbd.records[0]
    frames = itertools.cycle([noise(seed) for seed in range(251)])
    busy, start = record.busy_ns, time.monotonic_ns()
    while time.monotonic_ns() - start < 0.3e9:
        time.sleep(interval)
        write(last := next(frames))
    end = time.monotonic_ns()
    time.sleep(0.1)
    share, lag = (record.busy_ns - busy) / (record.last_ns - start), (record.last_ns - end) / 1e9
    if base64.b64decode(lcdfbd.call("snapshot")["pixels"]) != last:
        raise RuntimeError("the last frame of a stream was not shown")
    return share, lag


def streaming(lcdfbd: Daemon) -> None:
    record = lcdfbd.records[0]
    lcdfbd.show(noise(1))
    record.paced, record.busy_ns = True, 0
    lcdfbd.show(noise(2))
    frame_seconds = record.busy_ns / 1e9

    def report(way: str, write: Callable[[bytes], object]) -> None:
        runs = [stream(lcdfbd, write, frame_seconds / 4) for _ in range(7)]
        busy, lag = 100 * max(share for share, _ in runs), statistics.median(lag for _, lag in runs)
        row(f"Stream by {way}: SPI busy", f"{number(busy)}%", "", aim(busy, "at least", 90, "%"))
        row(f"Stream by {way}: last write to last byte", f"{number(lag / frame_seconds)} frames",
            f"a frame, {micro(frame_seconds)}", aim(lag / frame_seconds, "at most", 2, " frames"))

    report("`cat >`", lcdfbd.files[0].write_bytes)
    with lcdfbd.files[0].open("r+b") as file, mmap.mmap(file.fileno(), 0) as mapping:
        report("`mmap`", lambda frame: mapping.__setitem__(slice(None), frame))


def at_rest(build: Path, picture: bytes) -> None:
    with ExitStack() as stack:
        idle, mapped = stack.enter_context(daemon(build)), stack.enter_context(daemon(build))
        peer = stack.enter_context(lcdd())
        idle.show(picture)
        mapped.show(picture)
        with mapped.files[0].open("r+b") as file:
            stack.enter_context(mmap.mmap(file.fileno(), 0))
        time.sleep(2)
        before = idle.process.wake_ups(), peer.wake_ups(), mapped.process.cpu_seconds()
        time.sleep(QUIET_SECONDS)
        after = idle.process.wake_ups(), peer.wake_ups(), mapped.process.cpu_seconds()
        ours, theirs, cpu = ((end - start) / QUIET_SECONDS for start, end in zip(before, after))
        row("No writer: wake-ups a second", number(ours), f"LCDd, {number(theirs)}", aim(ours, "at most", 0))
        row("Mapped and unchanging: share of a core", f"{number(100 * cpu)}%", "",
            aim(100 * cpu, "under", 0.5, "%"))
        private = idle.process.private_kb()
        row("Private memory", f"{private} kB", f"LCDd, {peer.private_kb()} kB",
            aim(private, "under", 1000, " kB"))
        row("Resident memory, with shared libraries", f"{idle.process.resident_kb()} kB",
            f"LCDd, {peer.resident_kb()} kB", "")


def whole_daemon(build: Path, digit: Update) -> None:
    table("The daemon as a whole", "With one 128x64 display", "lcdfb", "Beside", "Aim")
    luma = Luma(digit.after).seconds_after_pauses(PAUSE, CHANGES)
    with daemon(build) as lcdfbd:
        cpu, delay = change_digit(lcdfbd, digit)
        row("One digit: CPU", f"{micro(cpu)}, {number(cpu / luma)}x", f"luma.lcd, {micro(luma)}",
            aim(cpu / luma, "under", 1 / 3, "x"))
        row("One digit: from `open` to the first byte", f"{micro(delay)}, {number(delay / luma)}x",
            f"luma.lcd, {micro(luma)}", aim(delay / luma, "under", 1, "x"))
        streaming(lcdfbd)
    at_rest(build, digit.before)

    table("From one display to ten", "Displays", "CPU for a digit on each", "Private memory")
    for displays in (1, 2, 5, 10):
        with daemon(build, displays) as lcdfbd:
            row(displays, micro(change_digit(lcdfbd, digit)[0]), f"{lcdfbd.process.private_kb()} kB")
