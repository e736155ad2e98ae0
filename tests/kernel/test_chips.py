"""The real lcdfbd drives each chip through the kernel, whose record gives the picture on a model."""

import random
import subprocess

import pytest

from harness import BUILD, eventually

REPLAY = BUILD / "tests/kernel/replay/replay"
SOCKET = "/run/lcdfb/lcdfb.sock"
BYTE = "data = [16, 17, 18, 19, 20, 21, 22, 23]"
NIBBLE = "data = [16, 17, 18, 19]"

# Each is the chip, the bus, the size, the pins and more keys.
PAGE_MODULES = {
    "nt7502-spi": ("nt7502", "spi", 128, 64, "a0 = 24, reset = 25",
                   'spi = "/dev/spidev0.0"\nsegment_offset = 4\nmirror_x = true'),
    "nt7502-serial": ("nt7502", "serial", 64, 32, "si = 10, scl = 11, cs = 5, a0 = 24", ""),
    "nt7502-8080": ("nt7502", "8080", 132, 65, f"{BYTE}, a0 = 24, wr = 12, rd = 4, cs = 5, reset = 25", ""),
    "nt7501-two-on-spi": ("nt7501", "spi", 200, 32, "a0 = 24, reset = 25",
                          'spi = ["/dev/spidev0.0", "/dev/spidev0.1"]\nspi_mode = 3'),
    "nt7501-6800": ("nt7501", "6800", 100, 33, f"{BYTE}, a0 = 24, e = 12, rw = 13, reset = 25",
                    "mirror_y = true"),
    "nt7450b-6800": ("nt7450b", "6800", 122, 32, f"{BYTE}, a0 = 24, e = [12, 13], reset = 25", ""),
    "nt7450b-8080": ("nt7450b", "8080", 122, 32, f"{BYTE}, a0 = 24, wr = 12, cs = [5, 6], reset = 25",
                     'clock_pwm = "pwmchip0"'),
    "ks0108": ("ks0108", "6800", 128, 64, f"{BYTE}, a0 = 24, e = 12, cs = [5, 6]", ""),
}

CHARACTER_MODULES = {
    "4-bit": (20, 4, f'bus = "parallel"\npins = {{ {NIBBLE}, rs = 24, e = 12 }}'),
    "8-bit-two-chips": (40, 4, f'bus = "parallel"\npins = {{ {BYTE}, rs = 24, rw = 25, e = [12, 13] }}'),
    "backpack": (16, 2, 'bus = "pcf8574"\ni2c = "/dev/i2c-1"\naddress = 0x27'),
}

# The emulator can't keep a scan steady, so only these go unjudged. The least times all count.
UNSTEADY = {"uneven rows", "stopped scan", "DC"}


class Session:
    """One run of lcdfbd in the guest, with one display."""

    def __init__(self, guest, build, keys, **devices):
        self.guest = guest
        self.moments = []
        self.config = guest.write("lcdfb.toml", f"[display.main]\nheal_seconds = 1\n{keys}\n")
        guest.plug_in(**devices)
        guest.run(f"rm -f status; (set +e; {build}/daemon/lcdfbd --config {self.config} & echo $! >pid; "
                  "wait $!; echo $? >status) >log 2>&1 &")
        guest.eventually(f"test -S {SOCKET} -o -s status")
        guest.run("[ ! -s status ] || { cat log; false; }")

    def call(self, method):
        return self.guest.call(SOCKET, method)

    def show(self, file, contents):
        self.guest.run(f"cat {self.guest.write('frame', contents)} >/dev/shm/lcdfb/{file}")
        self.call("present")

    def look(self):
        """Notes this moment, on the clock of the record."""
        self.moments.append(self.guest.run("grep '^now at' /proc/timer_list").split()[2])

    def heal(self):
        heals = self.call("stats")["heals"]
        eventually(lambda: self.call("stats")["heals"] > heals)

    def finish(self):
        """Stops the daemon. Returns the glass at each look and at the end, and the violations."""
        self.guest.run("kill $(cat pid)")
        assert self.guest.eventually("grep . status") == "0\n", (self.guest.share / "log").read_text()
        self.record = self.guest.save_record()
        return replay(self.config, self.record, self.moments)


def replay(config, record, moments):
    glasses, violations = [], {}
    for line in subprocess.check_output([REPLAY, config, record, *moments], text=True).splitlines():
        kind, *fields = line.split("\t")
        if kind == "glass":
            glasses.append([])
        elif kind == "violation":
            violations[fields[0]] = fields[1:]
        else:
            glasses[-1].append(fields[0])
    return glasses, violations


def noise(width, height, seed):
    dots = random.Random(seed)
    return ["".join(dots.choices("#.", k=width)) for _ in range(height)]


def mono(rows):
    stride = (len(rows[0]) + 7) // 8
    bits = (row.translate(str.maketrans("#.", "10")).ljust(stride * 8, "0") for row in rows)
    return b"".join(int(row, 2).to_bytes(stride, "big") for row in bits)


def start_graphic(guest, build, chip, bus, width, height, pins, more):
    return Session(guest, build,
                   f'chip = "{chip}"\nbus = "{bus}"\nwidth = {width}\nheight = {height}\n'
                   f'pins = {{ {pins} }}\n{more}')


@pytest.mark.parametrize("module", PAGE_MODULES.values(), ids=PAGE_MODULES)
def test_a_page_chip_shows_each_frame_through_a_heal_and_sleeps_at_exit(guest, build, module):
    width, height = module[2:4]
    first = noise(width, height, seed=1)
    scrolled = first[8:] + noise(width, 8, seed=2)
    session = start_graphic(guest, build, *module)
    for picture in first, scrolled:
        session.show("main.fb", mono(picture))
        session.look()
    session.heal()
    session.look()
    assert session.finish() == ([first, scrolled, scrolled, ["." * width] * height], {})


@pytest.mark.parametrize("chip, adapter", [("ssd1306", {}), ("sh1106", {"longest_write": 20}),
                                           ("ssd1306", {"only_smbus": 1})], ids=str)
def test_an_oled_on_i2c_shows_each_frame_through_any_adapter(guest, chip, adapter):
    first = noise(128, 64, seed=1)
    scrolled = first[8:] + noise(128, 8, seed=2)
    session = Session(guest, BUILD, f'chip = "{chip}"\nwidth = 128\nheight = 64\nbus = "i2c"', address=0x3C,
                      **adapter)
    for picture in first, scrolled:
        session.show("main.fb", mono(picture))
        session.heal()
        session.look()
    assert session.finish() == ([first, scrolled, ["." * 128] * 64], {})


@pytest.mark.parametrize("module", CHARACTER_MODULES.values(), ids=CHARACTER_MODULES)
def test_an_nt7070b_shows_text_through_a_heal_and_is_off_at_exit(guest, build, module):
    columns, rows, wiring = module
    text = [f"row {row}: ä→π".ljust(columns - 1, "-") + "|" for row in range(rows)]
    session = Session(guest, build, f'chip = "nt7070b"\ncolumns = {columns}\nrows = {rows}\n{wiring}')
    session.show("main.txt", "\n".join(text))
    session.look()
    session.heal()
    session.look()
    assert session.finish() == ([text, text, [" " * columns] * rows], {})


def test_an_nt7701_is_scanned_and_switched_in_the_safe_order(guest, build):
    picture = noise(16, 8, seed=3)
    session = start_graphic(guest, build, "nt7701", "parallel", 16, 8,
                            f"{NIBBLE}, xck = 10, lp = 11, flm = 12, fr = 13, dispoff = 24, vlcd = 25",
                            'gpio_access = "gpiod"\nframe_hz = 30\nmin_frame_hz = 5')
    session.show("main.fb", mono(picture))
    # After a stall of the emulator the glass is dark for a moment, and then lit again.
    for _ in range(10):
        session.look()
    glasses, violations = session.finish()
    assert picture in glasses[:-1]
    assert glasses[-1] == ["." * 16] * 8
    assert {symbol: case for symbol, case in violations.items() if symbol not in UNSTEADY} == {}


def test_a_pin_may_be_on_another_chip(guest, build):
    def keys(a0, reset):
        return ('chip = "nt7501"\nwidth = 16\nheight = 8\nspi = 0.0\n'
                f'pins = {{ dc = {a0}, reset = {reset} }}')

    picture = noise(16, 8, seed=5)
    session = Session(guest, build, keys('"expander:1"', '"gpiochip0:BCM25"'), expander=1)
    session.show("main.fb", mono(picture))
    session.look()
    session.config = guest.write("as-recorded.toml", "[display.main]\n" + keys(58 + 1, 25))
    assert session.finish() == ([picture, ["." * 16] * 8], {})


def test_a_damaged_record_fails_the_replay(guest):
    picture = noise(128, 64, seed=4)
    session = start_graphic(guest, BUILD, *PAGE_MODULES["nt7502-spi"])
    session.show("main.fb", mono(picture))
    session.look()
    assert session.finish()[0][0] == picture
    damaged = guest.write("damaged", session.record.read_text().replace(" S af\n", " S f8\n"))
    glasses, violations = replay(session.config, damaged, session.moments)
    assert glasses[0] != picture
    assert "test command" in violations
