"""What an update of an SSD1306 on I²C costs, beside luma.oled."""
import statistics
from pathlib import Path

from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image

from frames import HEIGHT, WIDTH, Update
from report import aim, number, row, table
from stand_in import OLED, daemon

MOST_BYTES = {"digit": 16, "scroll8": 145}
CLOCKS_IN_A_BYTE = 9
CLOCKS_TO_START_AND_STOP = 2


class CountingAdapter:
    """Takes the place of luma's SMBus object. Each message has the address and a control byte too."""

    def __init__(self) -> None:
        self.bytes = self.messages = 0

    def write_i2c_block_data(self, address: int, control: int, values: list[int]) -> None:
        self.bytes += 2 + len(values)
        self.messages += 1


def luma_traffic(frame: bytes) -> tuple[int, int]:
    """As with an adapter that luma opens itself, which gets all the data in one message."""
    adapter = CountingAdapter()
    interface = i2c(bus=adapter)
    interface.data = lambda values: adapter.write_i2c_block_data(0x3C, 0x40, values)
    device = ssd1306(interface)
    adapter.bytes = adapter.messages = 0
    device.display(Image.frombytes("1", (WIDTH, HEIGHT), frame))
    return adapter.bytes, adapter.messages


def rates(count: int, messages: int) -> str:
    clocks = CLOCKS_IN_A_BYTE * count + CLOCKS_TO_START_AND_STOP * messages
    return " / ".join(number(hz / clocks) for hz in (100_000, 400_000))


def oled_bytes(build: Path, updates: dict[str, Update]) -> None:
    table("One update of a 128x64 SSD1306 on I²C, and the updates a second at 100 / 400 kHz",
          "Update", "luma.oled: bytes", "Updates", "lcdfb: median bytes", "Most", "Updates",
          "Aim for the most")
    for name, update in updates.items():
        if update.before == update.after:
            continue
        traffic = []
        with daemon(build, bus=OLED, chip="ssd1306") as lcdfbd:
            lcdfbd.show(update.before)
            for picture in update.pictures[1:]:
                record, before = lcdfbd.records[0], lcdfbd.call("stats")["bus_transfers"]
                record.bytes = 0
                lcdfbd.show(picture)
                traffic.append((record.bytes, lcdfbd.call("stats")["bus_transfers"] - before))
        luma, median, most = luma_traffic(update.after), statistics.median_high(traffic), max(traffic)[0]
        row(name, luma[0], rates(*luma), median[0], most, rates(*median),
            aim(most, "at most", MOST_BYTES[name]) if name in MOST_BYTES else "")
