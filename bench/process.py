"""What the kernel knows of a running program's cost."""
import ctypes
import re
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


def field(path: Path, name: str) -> int:
    return sum(map(int, re.findall(rf"^{name}:\s+(\d+)", path.read_text(), re.MULTILINE)))


class Process:
    def __init__(self, pid: int) -> None:
        self.folder = Path(f"/proc/{pid}")
        self.clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(pid, ctypes.byref(self.clock))

    def cpu_seconds(self) -> float:
        """Of all its threads, in the kernel too."""
        return time.clock_gettime(self.clock.value)

    def wake_ups(self) -> int:
        return sum(field(status, "voluntary_ctxt_switches") for status in self.folder.glob("task/*/status"))

    def private_kb(self) -> int:
        """Heap, stacks and written data: all that no file backs."""
        return field(self.folder / "smaps_rollup", "Anonymous")

    def resident_kb(self) -> int:
        return field(self.folder / "smaps_rollup", "Rss")


@contextmanager
def running(command: list[str | Path], log: Path, connect: Callable[[], T]) -> Iterator[tuple[Process, T]]:
    """Runs a server for the length of a with block, which begins once connect() succeeds."""
    with log.open("wb") as output, subprocess.Popen(command, stdout=output, stderr=output) as child:
        try:
            deadline = time.monotonic() + 10
            while True:
                try:
                    connection = connect()
                    break
                except OSError as error:
                    if child.poll() is not None or time.monotonic() > deadline:
                        raise RuntimeError(f"{command[0]} did not start: {log.read_text()}") from error
                    time.sleep(0.01)
            yield Process(child.pid), connection
        finally:
            child.terminate()
