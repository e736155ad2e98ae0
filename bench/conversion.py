"""The cost of a frame inside one process: conversion and planning."""
import subprocess
from pathlib import Path

from frames import Update, photograph
from peers import Luma, pillow_seconds
from report import aim, micro, number, row, table

ROUNDS = 3
Figures = dict[str, float]


def measure(command: list[str | Path], given: bytes) -> Figures:
    output = subprocess.run(command, input=given, stdout=subprocess.PIPE, check=True).stdout.decode()
    return {name: float(value) for name, value in (line.split("\t") for line in output.splitlines())}


def best(rounds: list[Figures]) -> Figures:
    return {name: min(figures[name] for figures in rounds) for name in rounds[0]}


def instruction_sets(figures: Figures) -> list[str]:
    """The first is the one that lcdfbd would use."""
    return list(dict.fromkeys(name.split(" with ")[1] for name in figures if " with " in name))


def planning(build: Path, updates: dict[str, Update]) -> None:
    table("From a 128x64 mono file to planned transfers",
          "Update", "luma.lcd", "lcdfb", "Times faster", "Aim", "Plain path")
    for name, update in updates.items():
        luma = Luma(update.after)
        figures = best([measure([build / "bench/bench_plan"], update.before + update.after)
                        | {"luma": luma.best_seconds()} for _ in range(ROUNDS)])
        ours = figures[f"plan with {instruction_sets(figures)[0]}"]
        ratio = figures["luma"] / ours
        row(name, micro(figures["luma"]), micro(ours), number(ratio), aim(ratio, "at least", 100),
            micro(figures["plan with plain"]))


def convert(build: Path, width: int, height: int) -> Figures:
    grey = photograph(width, height)
    command: list[str | Path] = [build / "bench/bench_convert", str(width), str(height)]
    return best([measure(command, grey.tobytes()) | {"pillow": pillow_seconds(grey)} for _ in range(ROUNDS)])


def conversion(build: Path) -> None:
    large, small = convert(build, 640, 480), convert(build, 128, 64)
    sets = instruction_sets(large)
    table("Converting 640x480", "Source", *sets, "Beside", f"Ratio ({sets[0]})", "Aim")
    for form in ("gray8", "rgb565", "xrgb8888"):
        for dither in ("threshold", "ordered", "floyd-steinberg"):
            times = [large[f"{form} {dither} 0 with {name}"] for name in sets]
            beside = ["", "", ""]
            if dither != "floyd-steinberg":
                ratio = times[0] / large[f"{form} memcpy"]
                beside = [f"memcpy, {micro(large[f'{form} memcpy'])}", f"{number(ratio)}x its time",
                          aim(ratio, "at most", 2, "x") if form != "rgb565" else ""]
            elif form == "gray8":
                ratio = large["pillow"] / times[0]
                beside = [f"Pillow, {micro(large['pillow'])}", f"{number(ratio)}x faster",
                          aim(ratio, "at least", 4, "x")]
            row(f"{form}, {dither}", *map(micro, times), *beside)
    for angle in (90, 180):
        times = [large[f"mono threshold {angle} with {name}"] for name in sets]
        row(f"mono, turned by {angle}", *map(micro, times), "", "", "")

    table("From 128x64 to 640x480, which has 37.5 times the pixels", "Source", "Time grows", "Memory grows")
    for title, case in (("gray8, ordered", "gray8 ordered 0"), ("xrgb8888, ordered", "xrgb8888 ordered 0"),
                        ("gray8, floyd-steinberg", "gray8 floyd-steinberg 0"),
                        ("mono, turned by 90", "mono threshold 90")):
        keys = f"{case} with {sets[0]}", f"{case} memory"
        row(title, *(f"{number(large[key] / small[key])}x" for key in keys))
