#!/usr/bin/python3
"""Builds lcdfb with optimisation and measures it beside luma.lcd, Pillow and LCDd. It needs no hardware."""
import argparse
import os
import platform
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

try:
    from buttons import buttons
    from conversion import conversion, planning
    from frames import updates
    from layers import layers
    from oled import oled_bytes
    from startup import startup
    from whole_daemon import bus_bytes, whole_daemon
except ModuleNotFoundError as missing:
    sys.exit(f"run.py: {missing}; run: sudo apt install python3-luma.lcd python3-luma.oled python3-pil "
             "lcdproc")

SOURCE = Path(__file__).resolve().parents[1]
PARTS = ("bytes", "planning", "conversion", "daemon", "layers", "buttons", "startup")


def build_programs(build: Path) -> None:
    if not (build / "build.ninja").exists():
        subprocess.run(["meson", "setup", build, SOURCE], stdout=sys.stderr, check=True)
    targets = [f"bench/bench_{name}" for name in ("bare", "compose", "convert", "plan", "lcdfbd")]
    targets += ["tools/lcdctl/lcdctl"]
    subprocess.run(["ninja", "-C", str(build), *targets], stdout=sys.stderr, check=True)


def describe_machine() -> str:
    model = re.search(r"^(?:model name|Model)\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return (f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
            f"load {os.getloadavg()[0]:.1f}; luma.lcd {version('luma.lcd')}, Pillow {version('Pillow')}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frames", nargs="?", type=Path,
                        help="a folder of 128x64 pictures in pairs, NAME.before.pbm and NAME.after.pbm")
    parser.add_argument("--build", type=Path, default=SOURCE / "build-bench",
                        help="the build folder; it is set up if it is new (default: build-bench)")
    parser.add_argument("--only", choices=PARTS, action="append", help="run only this part; may be repeated")
    parser.add_argument("--other-lcdctl", type=Path, metavar="PATH",
                        help="a second lcdctl, such as an older one, whose start-up is measured too")
    arguments = parser.parse_args()
    try:
        kinds = updates(arguments.frames)
    except (OSError, ValueError) as error:
        parser.error(str(error))

    build, parts = arguments.build.resolve(), arguments.only or PARTS
    build_programs(build)
    print(describe_machine())
    if "bytes" in parts:
        bus_bytes(build, kinds)
        oled_bytes(build, kinds)
    if "planning" in parts:
        planning(build, kinds)
    if "conversion" in parts:
        conversion(build)
    if "daemon" in parts:
        whole_daemon(build, kinds["digit"])
    if "layers" in parts:
        layers(build)
    if "buttons" in parts:
        buttons(build)
    if "startup" in parts:
        startup(build, arguments.other_lcdctl)


if __name__ == "__main__":
    try:
        main()
    except (OSError, RuntimeError, subprocess.CalledProcessError) as failure:
        sys.exit(f"run.py: {failure}")
