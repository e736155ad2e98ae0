#!/usr/bin/python3
"""monitor.py [SECONDS]: bars for the processor, the memory and the disk, on any display."""

import itertools
import shutil
import sys
import time
from pathlib import Path

import lcdfb


def processor_ticks() -> tuple[int, int]:
    ticks = [int(field) for field in Path("/proc/stat").read_text().split()[1:9]]
    return sum(ticks), ticks[3] + ticks[4]


def measure() -> dict[str, float]:
    total_before, idle_before = processor_ticks()
    time.sleep(1)
    total, idle = processor_ticks()
    lines = map(str.split, Path("/proc/meminfo").read_text().splitlines())
    memory = {fields[0]: int(fields[1]) for fields in lines}
    disk = shutil.disk_usage("/")
    return {"CPU": 1 - (idle - idle_before) / max(total - total_before, 1),
            "MEM": 1 - memory["MemAvailable:"] / memory["MemTotal:"], "DSK": disk.used / disk.total}


def bar(share: float, cells: int) -> str:
    whole, eighths = divmod(round(share * cells * 8), 8)
    return "█" * whole + " ▏▎▍▌▋▊▉"[eighths]


with lcdfb.Display() as display:
    for _ in range(int(sys.argv[1])) if len(sys.argv) > 1 else itertools.count():
        rows = [f"{name}{share:5.0%} {bar(share, display.columns - 9)}" for name, share in measure().items()]
        try:
            display.text("\n".join(rows))
        except lcdfb.Error as error:
            print(f"monitor: {error}", file=sys.stderr)
