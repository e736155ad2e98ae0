"""What the daemon and lcdctl doctor say of devices that are missing, closed or busy."""

import pytest

from harness import LCDCTL, LCDFBD

CONFIGURATION = """[daemon]
socket = "/dev/shm/own/socket"
shm_dir = "/dev/shm/own/files"
state_dir = "/dev/shm/own/state"
[display.main]
chip = "nt7502"
width = 128
height = 64
bus = "spi"
spi = "/dev/spidev0.0"
pins = { a0 = 24, reset = 25 }
"""
NOBODY = "setpriv --reuid nobody --regid nogroup --clear-groups"
DOCTOR = "./lcdctl doctor --config lcdfb.toml"


@pytest.fixture
def board(guest):
    guest.write("lcdfb.toml", CONFIGURATION)
    # The build folder may be closed to other users.
    programs = f"{LCDFBD} {LCDCTL} {LCDCTL.with_name('lcdfb-doctor.so')}"
    guest.run(f"install -d -m 777 /dev/shm/own; [ -e lcdfbd ] || cp {programs} .")
    return guest


def start(guest, user=""):
    guest.run(f"{user} ./lcdfbd --config lcdfb.toml >log 2>&1 &")


def test_doctor_finds_nothing_wrong_with_a_working_display_and_moves_no_line(board):
    board.plug_in()
    assert "no other program holds the lines on pinctrl-bcm2711" in board.attempt(DOCTOR).stdout
    assert board.record("GRXS") == []
    start(board)
    assert "header pin 18" in board.eventually(DOCTOR)


def test_a_missing_device_is_logged_once_and_taken_when_it_comes(board):
    start(board)
    board.eventually("grep 'no GPIO chip\\|spidev0.0 does not exist' log")
    assert board.run("sleep 3; grep -c 'no GPIO chip\\|does not exist' log") == "1\n"
    board.plug_in()
    board.eventually(DOCTOR)


def test_a_busy_line_is_named_with_its_holder(board):
    board.plug_in()
    board.run("gpioset --mode=signal gpiochip0 25=1 &")
    board.eventually("gpioinfo | grep gpioset")
    busy = 'line 25 of pinctrl-bcm2711 is held by "gpioset"; stop that program'
    assert "pins.reset: " + busy in board.attempt(DOCTOR).stdout
    start(board)
    board.eventually(f"grep '{busy}' log")
    board.run("pkill -x gpioset")
    board.eventually(DOCTOR)


def test_a_permission_error_names_the_device_and_the_group_to_join(board):
    board.plug_in()
    assert "the service can't open /dev/spidev0.0; only root" in board.attempt(f"{NOBODY} {DOCTOR}").stdout
    start(board, NOBODY)
    board.eventually("grep 'no permission to open /dev/gpiochip0; only root may use it' log")
    board.run("chmod 666 /dev/gpiochip0; chgrp dialout /dev/spidev0.0; chmod 660 /dev/spidev0.0")
    board.eventually(f"({DOCTOR} || true) | grep 'spidev0.0; run \"sudo usermod -aG dialout nobody'")


def test_a_failing_bus_takes_the_display_offline_until_it_works_again(board):
    board.plug_in()
    start(board)
    board.eventually(DOCTOR)
    board.run("echo 1 >/sys/kernel/debug/lcdrig/broken; echo hello >/dev/shm/own/files/main.txt")
    board.eventually("grep \"can't write to /dev/spidev0.0\" log")
    board.run("echo 0 >/sys/kernel/debug/lcdrig/broken")
    board.eventually(DOCTOR)


def test_a_header_pins_number_moves_none_of_the_boards_own_lines(board):
    board.write("lcdfb.toml", CONFIGURATION.replace("a0 = 24", "a0 = 35"))
    board.plug_in()
    start(board)
    board.eventually("grep 'a0 = 35 is not on the header.*if you meant header pin 35, write 19' log")
    assert "problem  pins.a0 = 35 is not on the header" in board.attempt(DOCTOR).stdout
    assert board.record("GR") == []


def test_a_pcs_chipset_is_driven_only_when_it_is_named(board):
    board.plug_in(label="INT34C6:00")
    start(board)
    board.eventually("grep \"is a PC's chipset\" log")
    assert board.record("GR") == []
    board.write("lcdfb.toml", CONFIGURATION + 'gpiochip = "INT34C6:00"')
    board.run("pkill -HUP -x lcdfbd")
    board.eventually(DOCTOR)


def test_a_second_daemon_does_not_get_the_backpack(board):
    backpack = CONFIGURATION.split("chip =")[0] + 'module = "lcd1602-i2c"\n'
    board.write("lcdfb.toml", backpack)
    board.write("second.toml", backpack.replace("/own/", "/second/"))
    board.plug_in()
    start(board)
    board.eventually(DOCTOR)
    board.run("./lcdfbd --config second.toml >second.log 2>&1 &")
    board.eventually("grep 'another lcdfbd is using address 0x27 on /dev/i2c-1' second.log")
