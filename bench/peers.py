"""luma.lcd, Pillow and LCDd, as Debian ships them."""
import getpass
import shutil
import socket
import statistics
import tempfile
import time
import timeit
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from luma.core.interface.serial import noop
from luma.lcd.device import st7567
from PIL import Image

from frames import HEIGHT, WIDTH
from process import Process, running


class CountingBus:
    def __init__(self) -> None:
        self.count = 0

    def command(self, *commands: int) -> None:
        self.count += len(commands)

    def data(self, values: list[int]) -> None:
        self.count += len(values)

    def cleanup(self) -> None:
        pass


class Luma:
    """An ST7567 on a bus that takes no time."""

    def __init__(self, frame: bytes) -> None:
        self.bus = CountingBus()
        self.device = st7567(self.bus, gpio=noop())
        self.picture = Image.frombytes("1", (WIDTH, HEIGHT), frame)

    def display(self) -> None:
        self.device.display(self.picture)

    def bus_bytes(self) -> int:
        self.bus.count = 0
        self.display()
        return self.bus.count

    def best_seconds(self) -> float:
        return min(timeit.repeat(self.display, number=1, repeat=200))

    def seconds_after_pauses(self, pause: float, count: int) -> float:
        """The median CPU time of a call that, like a daemon's work, follows a sleep."""
        times = []
        for _ in range(count):
            time.sleep(pause)
            times.append(timeit.timeit(self.display, number=1, timer=time.thread_time))
        return statistics.median(times)


def pillow_seconds(grey: Image.Image) -> float:
    """Floyd-Steinberg to packed bits."""
    return min(timeit.repeat(lambda: grey.convert("1").tobytes(), number=1, repeat=40))


@contextmanager
def lcdd() -> Iterator[Process]:
    """An LCDd with no client, its text driver and a free port of the loopback interface."""
    program = shutil.which("LCDd", path="/usr/sbin:/usr/local/sbin")
    drivers = next(Path("/usr/lib").glob("*/lcdproc/text.so"), None)
    if not program or not drivers:
        raise RuntimeError("LCDd is missing; install lcdproc")
    with socket.create_server(("127.0.0.1", 0)) as placeholder:
        host, port = placeholder.getsockname()
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder, "LCDd.conf")
        config.write_text(f"[server]\nDriverPath={drivers.parent}/\nDriver=text\nBind={host}\nPort={port}\n"
                          f"User={getpass.getuser()}\nReportToSyslog=no\n[text]\nSize=20x4\n")
        with running([program, "-f", "-c", config], Path(folder, "log"),
                     lambda: socket.create_connection((host, port)).close()) as (process, _):
            yield process
