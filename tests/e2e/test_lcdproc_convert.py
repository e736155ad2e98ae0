"""lcdfb-lcdproc --convert, whose output must work in lcdfbd."""

import gzip
import re
import subprocess
import tomllib
from pathlib import Path

import pytest

from harness import LCDFBD, PATIENCE
from lcdproc_harness import PROGRAM, lines, needs_program

pytestmark = needs_program

DEBIANS_FILE = Path("/usr/share/doc/lcdproc/LCDd.conf.gz")
GPIO = "pin_RS=1 pin_EN=2 pin_D4=3 pin_D5=4 pin_D6=5 pin_D7=6"
GPIO_PINS = {"rs": 1, "e": 2, "data": [3, 4, 5, 6]}
PI_PINS = {"rs": 7, "e": 8, "data": [25, 24, 23, 18]}
USUAL = {"chip": "hd44780", "columns": 20, "rows": 4, "rom": "a00", "bus": "parallel"}
BACKPACK = {"bus": "pcf8574", "i2c": "/dev/i2c-0", "address": 0x27, "inverted_pins": ["backlight"],
            "pins": {"rs": 4, "rw": 5, "e": 6, "data": [0, 1, 2, 3], "backlight": 7}}


def conf(driver="ConnectionType=raspberrypi", server=""):
    """The driver's keys are given with blanks between them, and start on line 4."""
    return "[server]\nDriver=hd44780\n[hd44780]\n" + driver.replace(" ", "\n") + f"\n[server]\n{server}\n"


def run(text, path="-"):
    return subprocess.run([PROGRAM, "--socket", "/nonexistent", "--convert", path], capture_output=True,
                          input=text if isinstance(text, bytes) else text.encode(), timeout=PATIENCE)


def convert(text):
    done = run(text)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode()


def refusal(text, path="-"):
    done = run(text, path)
    assert (done.returncode, done.stdout, done.stderr.count(b"\n")) == (1, b"", 1)
    return done.stderr.decode()


def keys_of(toml):
    return tomllib.loads(toml)["display"]["main"]


@pytest.fixture
def works(start_daemon, tmp_path):
    """Asserts that a configuration passes the check, and shows text on the simulator."""
    def check(toml):
        (tmp_path / "lcdfb.toml").write_text(toml)
        done = subprocess.run([LCDFBD, "--check", "--config", tmp_path / "lcdfb.toml"], capture_output=True)
        assert done.returncode == 0, done.stderr
        daemon = start_daemon(toml + 'backend = "sim"\n')
        text = [f"row {row} is all here" for row in range(keys_of(toml)["rows"])]
        daemon.lcdctl("text", "\n".join(text))
        assert [line.rstrip() for line in lines(daemon)] == [line[:keys_of(toml)["columns"]] for line in text]
    return check


@pytest.mark.parametrize("driver, expected", [
    ("raspberrypi", {"pins": PI_PINS}),
    ("raspberrypi Size=40x4 vspan=2,2 Backlight=yes pin_RS=011 pin_RS=5",
     {"columns": 40, "pins": {**PI_PINS, "rs": 9, "e": [8, 22], "backlight": 17}}),
    (f"gpio {GPIO} pin_RW=9 Size=16x1 DelayMult=2 RefreshDisplay=9",
     {"columns": 16, "rows": 1, "split": True, "slowdown": 2, "heal_seconds": 9,
      "pins": {**GPIO_PINS, "rw": 9}}),
    ("ugpio " + GPIO.replace("=", "=52"), {"pins": {"rs": 9, "e": 10, "data": [11, 12, 13, 14]}}),
    (f"gpiod {GPIO} gpiochip=0 pin_BL=7 Backlight=external CharMap=hd44780_euro",
     {"gpiochip": "gpiochip0", "rom": "a02", "pins": {**GPIO_PINS, "backlight": 7}}),
    ("i2c Port=0x27", BACKPACK),
    ("i2c Port=0x3f Device=/dev/i2c-1 Backlight=yes BacklightInvert=yes i2c_line_RS=1 i2c_line_RW=2 "
     "i2c_line_EN=4 i2c_line_BL=8 i2c_line_D4=0x10 i2c_line_D5=0x20 i2c_line_D6=0x40 i2c_line_D7=0x80",
     {"bus": "pcf8574", "i2c": "/dev/i2c-1", "address": 0x3f,
      "pins": {"rs": 0, "rw": 1, "e": 2, "data": [4, 5, 6, 7], "backlight": 3}}),
    ("piplate Port=0x20 Size=16x2 Model=winstar_oled",
     {"chip": "ws0010", "bus": "mcp23017", "i2c": "/dev/i2c-1", "address": 0x20, "columns": 16, "rows": 2}),
], ids=lambda value: value.split()[0] if isinstance(value, str) else "")
def test_each_connection_gets_its_wiring(works, driver, expected):
    toml = convert(conf("ConnectionType=" + driver))
    assert keys_of(toml) == USUAL | expected
    works(toml)


@pytest.mark.skipif(not DEBIANS_FILE.exists(), reason="the package lcdproc is not installed")
def test_debians_file_converts_once_it_describes_a_module(works):
    assert "unpack it with zcat" in refusal("", DEBIANS_FILE)
    text = gzip.decompress(DEBIANS_FILE.read_bytes()).decode("latin-1")
    assert re.search(r":\d+: Driver=curses can't", refusal(text))
    text = text.replace("Driver=curses", "Driver=hd44780")
    assert "ConnectionType=4bit can't" in refusal(text)

    on_gpio = convert(text.replace("=4bit", "=raspberrypi"))
    assert keys_of(on_gpio) == USUAL | {"pins": PI_PINS} and "WaitTime" in on_gpio
    works(on_gpio)
    on_i2c = convert(text.replace("=4bit", "=i2c").replace("=0x378", "=0x27").replace("ttyS0", "i2c-0"))
    assert keys_of(on_i2c) == USUAL | BACKPACK
    works(on_i2c)


def test_server_keys_become_options_and_the_rest_is_named():
    toml = convert(conf("ConnectionType=raspberrypi CharMap=hd44780_koi8_r Keypad=yes OutputPort=0 Odd=1",
                        "Bind=0.0.0.0\nPort=13667\nHeartbeat=no\nWaitTime=9\nTitleSpeed=10\nDriver=lirc"))
    assert 'OPTIONS="--charset koi8-r --bind 0.0.0.0 --port 13667 --heartbeat off"' in toml
    named = re.findall(r"^#   (.*?): ", toml, re.M)
    assert named == ["Driver=lirc", "Keypad", "odd in [hd44780]", "WaitTime"]


def test_users_text_stays_text(works):
    text = r'"a\"b\\ #c\n[d]' + '\x1b[2J\x9b1m\u202e"'
    toml = convert(conf(server=f"Hello={text}\nGoodBye={text} ; why\nGoodBye={{0}}"))
    assert keys_of(toml)["exit_message"] == 'a"b\\ #c [d]\n{0}'
    assert r'"a\"b\\ #c [d]".' in toml and toml.replace("\n", "").isprintable()
    works(toml)


def test_a_file_converts_alike_however_it_was_saved():
    text = conf("ConnectionType=i2c Port=0x3f Size=16x2", 'WaitTime=5\nGoodBye="€ œ ß"')
    clean = convert(text)
    assert keys_of(clean)["exit_message"] == "€ œ ß"
    windows = text.replace("\n", "\r\n")
    for saved in (windows.encode("utf-8-sig"), windows.encode("utf-16"), windows.encode("cp1252"),
                  text.replace("=", "\t= "), text.encode().upper(), text.encode().lower()):
        assert convert(saved) == clean
    russian = conf("ConnectionType=raspberrypi CharMap=hd44780_cp1251", "GoodBye=Пока")
    assert keys_of(convert(russian.encode("cp1251")))["exit_message"] == "Пока"


def test_bad_input_is_refused_with_its_line():
    for driver, message in [
        ("raspberrypi pin_RS", "5: this line has no ="),
        ('raspberrypi Size="20x4', "5: a quoted text is not closed"),
        ("raspberrypi [menu", "5: this is no section's heading"),
        ("raspberrypi pin_RS=seven", "5: pin_RS=seven is no number"),
        ("raspberrypi pin_RS=25", "5: pin_RS=25 is also pin_D4"),
        ("raspberrypi Size=40x4", "5: Size=40x4 takes two chips"),
        ("raspberrypi Backlight=maybe", "5: Backlight=maybe is neither"),
        ("gpio pin_RS=1", "4: ConnectionType=gpio needs pin_EN"),
        ("i2c Port=27", "5: Port=27 is no address"),
        ("i2c Port=0xa0", "5: Port=0xa0 selects a PCA9554"),
        ("i2c Port=0x27 i2c_line_RS=3", "6: i2c_line_RS=3 is not the mask"),
    ]:
        assert "standard input:" + message in refusal(conf("ConnectionType=" + driver))
    assert "no [hd44780] section" in refusal("")
    assert "larger than 1 MiB" in refusal("", "/dev/zero")
    assert "/nonexistent: can't read it" in refusal("", "/nonexistent")
