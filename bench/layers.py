"""What layers cost."""
import os
import statistics
import subprocess
import time
from pathlib import Path

from report import aim, micro, number, row, table
from stand_in import Daemon, daemon

PAUSE, ROUNDS = 0.005, 300
QUIET_SECONDS = 3


def add_eight_layers(lcdfbd: Daemon) -> None:
    """Rows of text at odd places, every second one transparent. The last is hidden."""
    for index in range(8):
        lcdfbd.call("layer", name=f"l{index}", x=index, y=7 * index, width=100, height=8,
                    opaque=index % 2 == 0, visible=index < 7)
        lcdfbd.call("text", display=f"d0.l{index}", text=f"Layer {index}")


def flip_pixel(lcdfbd: Daemon, name: str, offset: int) -> tuple[float, int]:
    """Gives the daemon's CPU time and the bytes on the bus."""
    cpu, record = lcdfbd.process.cpu_seconds(), lcdfbd.records[0]
    record.bytes = 0
    descriptor = os.open(lcdfbd.files[0].with_name(f"{name}.fb"), os.O_RDWR)
    os.pwrite(descriptor, bytes([os.pread(descriptor, 1, offset)[0] ^ 0x10]), offset)
    os.close(descriptor)
    time.sleep(PAUSE)
    return lcdfbd.process.cpu_seconds() - cpu, record.bytes


def eight_layers(build: Path) -> None:
    table("One pixel on 128x64", "Where it changes", "CPU", "Beside no layers", "Most bytes", "Aim")
    with daemon(build) as plain, daemon(build) as layered:
        add_eight_layers(layered)
        cases = {"With no layers": (plain, "d0", 16 * 60 + 15, 4),
                 "In the bottom one of nine": (layered, "d0", 16 * 60 + 15, 4),
                 "In the fifth layer": (layered, "d0.l4", 13 * 3 + 10, 4),
                 "Under an opaque layer": (layered, "d0", 16 * 3 + 10, 0),
                 "In a hidden layer": (layered, "d0.l7", 13 * 3 + 10, 0)}
        results: dict[str, list[tuple[float, int]]] = {name: [] for name in cases}
        # In turn, so that the machine's moods touch them all alike. Each daemon has just been busy.
        for _ in range(ROUNDS):
            for name, (lcdfbd, file, offset, _) in cases.items():
                flip_pixel(lcdfbd, "d0", 14)
                results[name].append(flip_pixel(lcdfbd, file, offset))
        medians = {name: statistics.median(cpu for cpu, _ in result) for name, result in results.items()}
        for name, cpu in medians.items():
            ratio, most = cpu / medians["With no layers"], max(count for _, count in results[name])
            row(name, micro(cpu), f"{number(ratio)}x", most,
                f"{aim(ratio, 'at most', 1.1, 'x')}, {aim(most, 'at most', cases[name][3], ' bytes')}")

        time.sleep(1)
        before = layered.process.wake_ups()
        time.sleep(QUIET_SECONDS)
        wake_ups, private = layered.process.wake_ups() - before, layered.process.private_kb()
        table("At rest", "With eight layers", "lcdfb", "Aim")
        row(f"Wake-ups in {QUIET_SECONDS} s", wake_ups, aim(wake_ups, "at most", 0))
        row("Private memory", f"{private} kB", aim(private, "under", 1000, " kB"))


def layers(build: Path) -> None:
    eight_layers(build)
    table("A change on 640x480 with eight layers", "What changes", "Time", "Share of the whole")
    output = subprocess.check_output(build / "bench/bench_compose", text=True)
    times = [(name, float(seconds)) for name, seconds in (line.split("\t") for line in output.splitlines())]
    for name, seconds in times:
        row(name, micro(seconds), f"{number(100 * seconds / times[-1][1])}%")
