"""lcdctl doctor where there are no devices. tests/kernel has it with them."""

import json
import subprocess

import pytest

from harness import LCDCTL, PATIENCE

PI = 'gpiochip = "pinctrl-bcm2711"\n'
SPI = f'[display.main]\nchip = "nt7502"\nwidth = 128\nheight = 64\nbus = "spi"\n{PI}' \
      'pins = { a0 = "GPIO24", reset = 25 }\n'


@pytest.fixture
def doctor(tmp_path):
    def run(displays, *options, status=1, settings=""):
        file = tmp_path / "lcdfb.toml"
        file.write_text(f'[daemon]\nsocket = "{tmp_path}/socket"\n{settings}\n{displays}')
        done = subprocess.run([LCDCTL, *options, "doctor", "--config", file], capture_output=True, text=True,
                              timeout=PATIENCE)
        assert done.returncode == status, done.stdout + done.stderr
        return json.loads(done.stdout) if "--json" in options else done.stdout

    return run


def header_pins(report):
    return {wire["signal"]: wire["header_pin"] for wire in report["wiring"]}


def test_without_a_daemon_it_says_how_to_start_one_and_prints_the_wiring(doctor):
    lines = [" ".join(line.split()) for line in doctor(SPI + 'spi = "/dev/spidev0.0"').splitlines()]
    assert any(line.startswith("problem no daemon listens") and "systemctl start" in line for line in lines)
    assert {"wiring SI GPIO10 header pin 19", "SCL GPIO11 header pin 23", "CS GPIO8 header pin 24",
            "A0 GPIO24 header pin 18", "RESET GPIO25 header pin 22"} <= set(lines)


def test_a_pin_on_a_line_of_the_bus_is_a_problem(doctor):
    wired = SPI + 'spi = "/dev/spidev0.0"'
    assert "is both" not in doctor(wired)
    assert "problem  GPIO10 is both SI and A0; give A0 another" in doctor(wired.replace("GPIO24", "GPIO10"))


def test_spi_that_is_not_enabled_and_a_missing_gpio_chip_are_problems(doctor):
    text = doctor(SPI.replace("pinctrl-bcm2711", "/dev/gpiochip99") + 'spi = "/dev/spidev9.0"')
    assert "/dev/spidev9.0 does not exist; enable SPI" in text
    assert "/dev/gpiochip99 does not exist" in text
    assert "header pin" not in text
    assert text.endswith("3 problems found.\n")


def test_a_four_bit_character_bus_starts_at_db4(doctor):
    report = doctor(f'[display.main]\nchip = "hd44780"\ncolumns = 40\nrows = 4\nbus = "parallel"\n{PI}'
                    "pins = { data = [5, 6, 13, 19], rs = 26, e = [20, 21] }", "--json")
    assert header_pins(report) == {"DB4": 29, "DB5": 31, "DB6": 33, "DB7": 35, "RS": 37,
                                   "E of chip 1": 38, "E of chip 2": 40}


def test_a_backpack_is_on_the_i2c_pins(doctor):
    report = doctor('[display.main]\nchip = "hd44780"\ncolumns = 16\nrows = 2\nbus = "pcf8574"', "--json")
    assert header_pins(report) == {"SDA": 3, "SCL": 5}


def test_a_v0_above_the_limit_is_a_warning(doctor):
    report = doctor(SPI + 'spi = "/dev/spidev0.0"\nresistor_ratio = 7\ncontrast_max = 63', "--json")
    assert [finding["verdict"] for finding in report["findings"] if "V0" in finding["text"]] == ["warning"]


def test_a_missing_group_is_a_problem(doctor):
    text = doctor(SPI + 'spi = "/dev/spidev0.0"', settings='group = "lcdfb-absent"')
    assert "no group lcdfb-absent" in text


def test_a_wrong_file_is_named_with_its_line_and_the_daemon_is_still_checked(doctor):
    text = doctor(SPI + 'spi = "/dev/spidev0.0"\ncontrats = 3', status=2)
    assert "lcdfb.toml:12" in text and "no daemon listens" in text


def test_a_healthy_daemon_has_no_problem(daemon):
    text = daemon.lcdctl("doctor", "--config", daemon.config).stdout.decode()
    assert "the daemon has it online" in text and "No problem found" in text


def test_a_display_that_the_daemon_has_not_loaded_is_a_problem(daemon):
    daemon.configure(daemon.SIMULATED + daemon.SIMULATED.replace("main", "side"))
    assert b"reload" in daemon.lcdctl("doctor", "--config", daemon.config, status=1).stdout
    daemon.lcdctl("-d", "main", "doctor", "--config", daemon.config)
