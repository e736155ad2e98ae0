"""Runs lcdfbd on stand_in.cpp, which takes the place of the kernel's devices."""
import ctypes
import json
import mmap
import socket
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from process import Process, running

SPI = 'bus = "spi"\nspi = "{device}"\npins = {{ a0 = 24, reset = 25 }}'
OLED = 'bus = "i2c"\ni2c = "{device}"'
PARALLEL = {
    "8080": 'bus = "8080"\npins = {{ data = [9, 10, 11, 12, 13, 14, 15, 16], a0 = 24, wr = 23, reset = 25 }}',
    "6800": 'bus = "6800"\npins = {{ data = [9, 10, 11, 12, 13, 14, 15, 16], a0 = 24, e = 23, reset = 25 }}',
}


class Record(ctypes.Structure):
    """As in stand_in.cpp."""

    _fields_ = [(name, ctypes.c_int64) for name in "paced bytes gpio_calls first_ns last_ns busy_ns".split()]


def configure(folder: Path, displays: int, bus: str, chip: str) -> Path:
    """Writes a configuration of 128x64 displays named d0, d1 and so on, each with devices of its own."""
    text = f'[daemon]\nsocket = "{folder}/socket"\nshm_dir = "{folder}/shm"\nstate_dir = "{folder}/state"\n'
    for number in range(displays):
        device = folder / f"device{number}"
        device.write_bytes(bytes(Record()))
        text += (f'[display.d{number}]\nchip = "{chip}"\nwidth = 128\nheight = 64\nheal_seconds = 0\n'
                 f'gpiochip = "{device}"\n{bus.format(device=device)}\n')
    config = folder / "lcdfb.toml"
    config.write_text(text)
    return config


def open_record(device: Path) -> Record:
    with device.open("r+b") as file:
        return Record.from_buffer(mmap.mmap(file.fileno(), 0))


@dataclass
class Daemon:
    process: Process
    connection: socket.socket
    files: list[Path]
    records: list[Record]

    def call(self, method: str, **params: str | int) -> Any:
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        self.connection.sendall(json.dumps(request).encode() + b"\n")
        with self.connection.makefile() as replies:
            reply = json.loads(replies.readline())
        if "error" in reply:
            raise RuntimeError(reply["error"]["message"])
        return reply["result"]

    def show(self, frame: bytes) -> None:
        """Writes every display's file as `cat >` does, and waits for the chips to have it."""
        for file in self.files:
            file.write_bytes(frame)
            self.call("present", display=file.stem)


@contextmanager
def daemon(build: Path, displays: int = 1, bus: str = SPI, chip: str = "nt7502") -> Iterator[Daemon]:
    with tempfile.TemporaryDirectory(dir="/dev/shm") as name, socket.socket(socket.AF_UNIX) as connection:
        folder = Path(name)
        connection.settimeout(10)
        config = configure(folder, displays, bus, chip)
        records = [open_record(folder / f"device{number}") for number in range(displays)]
        with running([build / "bench/bench_lcdfbd", "--config", config], folder / "log",
                     lambda: connection.connect(f"{folder}/socket")) as (process, _):
            yield Daemon(process, connection, [folder / f"shm/d{n}.fb" for n in range(displays)], records)
