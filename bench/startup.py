"""How long lcdctl's quick commands take, beside a C++ program that only prints a line."""
import os
import statistics
import time
from pathlib import Path

from report import aim, micro, number, row, table
from stand_in import daemon

RUNS = 400
COMMANDS = ("--version", "contrast", "power on", "info", "text Hello")
MOST_TIMES_BARE = 1.5


def seconds(command: list[str]) -> float:
    """From starting it until it has ended. The subprocess module would add its own time to every program."""
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    environment: dict[str, str] = {}
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(command[0], command, environment, file_actions=quiet), 0)
    elapsed = time.perf_counter() - start
    if status != 0:
        raise RuntimeError(f"{' '.join(command)} failed")
    return elapsed


def medians(commands: list[list[str]]) -> list[float]:
    """The commands take turns, so that a change in the machine's load meets them all."""
    rounds = [[seconds(command) for command in commands] for _ in range(RUNS)]
    return [statistics.median(times) for times in zip(*rounds)]


def startup(build: Path, other_lcdctl: Path | None = None) -> None:
    programs = [build / "tools/lcdctl/lcdctl", *([other_lcdctl.resolve()] if other_lcdctl else [])]
    table("One run of lcdctl, with the daemon's answer", "Command", "Bare C++ program", "lcdctl", "Ratio",
          *(("Other lcdctl", "Ratio") if other_lcdctl else ()), "Aim")
    with daemon(build) as lcdfbd:
        for command in COMMANDS:
            arguments = ["--socket", lcdfbd.connection.getpeername(), *command.split()]
            bare, *times = medians([[str(build / "bench/bench_bare")],
                                    *([str(program), *arguments] for program in programs)])
            cells = [cell for taken in times for cell in (micro(taken), f"{number(taken / bare)}x")]
            row(f"`{command}`", micro(bare), *cells,
                aim(times[0] / bare, "at most", MOST_TIMES_BARE, "x"))
