"""lcdfbd --check shows the wiring, and its mistakes, before any power is applied."""

import subprocess

import pytest

from harness import LCDCTL, LCDFBD, PATIENCE, SOURCE

PI = 'gpiochip = "pinctrl-bcm2711"\n'
SPI = f'[display.main]\nchip = "nt7502"\nwidth = 128\nheight = 64\nbus = "spi"\n{PI}'
SCANNED = f'[display.main]\nchip = "nt7701"\nwidth = 160\nheight = 160\n{PI}' \
          "pins = {{ data = [5, 6, 12, 13], xck = 17, lp = 27, flm = 22, {} }}\n"


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)


@pytest.fixture
def check(tmp_path):
    """Returns the lines that are printed, with single blanks, and the warnings."""
    def check_text(text):
        (tmp_path / "lcdfb.toml").write_text(text)
        done = run(LCDFBD, "--check", "--config", tmp_path / "lcdfb.toml")
        assert done.returncode == 0, done.stderr
        return [" ".join(line.split()) for line in done.stdout.splitlines()], done.stderr

    return check_text


def test_it_prints_each_role_with_its_line_and_header_pin(check):
    lines, warnings = check(SPI + 'spi = 0.1\npins = { dc = "BCM24", reset = "gpiochip9:5" }\n'
                                  'backlight_pwm = "GPIO18"')
    assert lines[2:] == ["SPI device /dev/spidev0.1 at 4000000 Hz, mode 0",
                         "SI GPIO10 header pin 19 spi", "SCL GPIO11 header pin 23 spi",
                         "CS GPIO7 header pin 26 spi", "A0 GPIO24 header pin 18 pins.a0",
                         "RESET gpiochip9:5 pins.reset", "BACKLIGHT GPIO18 header pin 12 backlight_pwm"]
    assert warnings == ""


@pytest.mark.parametrize("written, device", [("0.0", "0.0"), ('"0.0"', "0.0"), ("1.0", "1.0"), ("1.2", "1.2"),
                                             ('"spidev0.1"', "0.1"), ('"/dev/spidev10.0"', "10.0")])
def test_spi_may_be_given_by_its_numbers(check, written, device):
    assert f"SPI device /dev/spidev{device} at" in check(SPI + f"spi = {written}\npins.a0 = 24")[0][2]


def test_it_prints_a_backpacks_address_and_bits(check):
    lines, _ = check('[display.main]\nmodule = "lcd1602-i2c"\naddress = 0x3f')
    assert lines[1:3] == ["I2C device /dev/i2c-1 address 0x3f",
                          "backpack: RS on P0, E on P2, DB4-DB7 on P4 P5 P6 P7, R/W on P1, backlight on P3"]


def test_it_prints_no_wires_that_the_simulator_has_made_up():
    assert "header pin" not in run(LCDFBD, "--check", "--sim").stdout


def test_the_nt7450b_example_has_its_clock_on_gpio18(check):
    lines, _ = check((SOURCE / "config/page/nt7450b-cs1-cs2.toml").read_text())
    assert "CL GPIO18 header pin 12 clock_pwm" in lines


@pytest.mark.parametrize("displays, words", [
    (SPI + "spi = 0.0\npins.a0 = 10", "GPIO10 is both SI and A0; give A0 another line"),
    (SPI + 'spi = 0.0\npins.a0 = 3\n[display.text]\nmodule = "lcd1602-i2c"',
     "GPIO3 is both SCL of display text and A0"),
    (SCANNED.format("dispoff = 24"), "pins.fr is missing"),
    (SCANNED.format("fr = 23, dispoff = 14"), "serial console drives GPIO14 (pins.dispoff)"),
    (SCANNED.format("fr = 23, dispoff = 24, vlcd = 15"), "serial console drives GPIO15 (pins.vlcd)"),
], ids=["a0 on SPI", "a0 on another's I2C", "no FR", "dispoff on TX", "vlcd on RX"])
def test_a_harmful_slip_is_a_warning_here_and_a_problem_in_the_doctor(check, tmp_path, displays, words):
    assert words in check(f'[daemon]\nsocket = "{tmp_path}/socket"\n{displays}')[1]
    report = run(LCDCTL, "doctor", "--config", tmp_path / "lcdfb.toml").stdout
    assert any(line.split()[0] == "problem" and words in line for line in report.splitlines())


def test_the_daemon_logs_a_forgotten_fr_and_gives_no_balance_for_the_modules_own(start_daemon):
    simulated = SCANNED.replace("160", "16") + 'backend = "sim"\n'
    daemon = start_daemon(simulated.format("dispoff = 24"))
    assert "pins.fr is missing" in daemon.log()
    daemon.configure(simulated.format('dispoff = 24, fr = "module"'))
    daemon.restart()
    assert daemon.log().count("pins.fr is missing") == 1
    assert "fr_balance" not in daemon.call("stats")
    assert b"frame_hz" in daemon.lcdctl("--json", "stats").stdout
