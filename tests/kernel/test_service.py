"""The shipped units, sandbox and udev rules under real systemd."""

import re
import subprocess
import sys

import pytest

from harness import BUILD, SOURCE, eventually

MEMBER = "setpriv --reuid 2001 --regid 2001 --groups lcdfb"
STRANGER = "setpriv --reuid 2002 --regid 2002 --clear-groups"
DROP_INS = "/etc/systemd/system/lcdfbd.service.d"
FRAMEBUFFER = "/dev/shm/lcdfb/main.fb"
SOMETHING_IS_DRAWN = f"tr -d '\\0' <{FRAMEBUFFER} | grep -ac ."
# Any run of a page's bytes shows that this picture was sent.
STRIPES = (b"\xff" * 16 + b"\x00" * 16) * 32
STRIPES_ON_THE_BUS = (b"\x55" * 128, b"\xaa" * 128)

SPI = '[display.main]\nchip = "nt7502"\nwidth = 128\nheight = 64\nbus = "spi"\nspi = "/dev/spidev0.0"\n' \
      'pins = { a0 = 24, reset = 25 }\n'
BACKPACK = '[display.text]\nchip = "nt7070b"\nbus = "pcf8574"\ncolumns = 16\nrows = 2\n'
SCANNED = '[display.main]\nchip = "nt7701"\nmin_frame_hz = 1\n'
SCANNED_BY_GPIOD = SCANNED + 'width = 16\nheight = 8\nframe_hz = 30\n' \
    'bus = "parallel"\ngpio_access = "gpiod"\n' \
    'pins = { data = [9, 10, 11, 12], xck = 13, lp = 14, flm = 15, fr = 16, dispoff = 24, vlcd = 25 }\n'
SCANNED_BY_DPI = SCANNED + 'width = 64\nheight = 128\nbus = "dpi"\ndpi_checked = true\npins.dispoff = 24\n'
LIT = 1 << 24 | 1 << 25


class Service:
    def __init__(self, guest):
        self.guest = guest

    def configure(self, displays, *drop_ins):
        file = self.guest.write("lcdfb.toml", f'[daemon]\ngroup = "lcdfb"\n{displays}')
        self.guest.run(f"install -Dm644 {file} /etc/lcdfb/lcdfb.toml")
        for name in drop_ins:
            self.guest.run(f"install -Dm644 -t {DROP_INS} /usr/local/share/lcdfb/drop-ins/{name}.conf\n"
                           "systemctl daemon-reload")

    def start(self, displays, *drop_ins):
        self.configure(displays, *drop_ins)
        self.guest.run("systemctl start lcdfbd")
        self.wait_until_online()

    def wait_until_online(self):
        self.guest.eventually("lcdctl --json list >list; cat list; ! grep -q '\"online\": *false' list")

    def show(self, name, unit="lcdfbd"):
        return self.guest.run(f"systemctl show --value -p {name} {unit}").strip()

    def wait_for_restart(self):
        self.guest.eventually("[ $(systemctl show --value -p NRestarts lcdfbd) -gt 0 ]\n"
                              "systemctl is-active lcdfbd")

    def levels(self):
        return self.guest.record("G")[-1].first

    def wait_until_lit(self):
        self.guest.eventually("grep -c ' G 30' /sys/kernel/debug/lcdrig/log")

    def sent_stripes(self):
        sent = bytes(event.first for event in self.guest.record("S"))
        return any(page in sent for page in STRIPES_ON_THE_BUS)


@pytest.fixture(scope="module")
def installed(boot):
    with boot(systemd=True) as guest:
        staged = guest.share / "staged"
        subprocess.run(["meson", "install", "--quiet", "--no-rebuild", "-C", BUILD, "--destdir", staged],
                       check=True)
        guest.run(f"cp -r {staged}/usr/local /usr\n"
                  f"MESON_INSTALL_PREFIX=/usr/local {SOURCE}/systemd/activate.sh")
        yield guest


@pytest.fixture
def service(installed):
    installed.plug_in()
    installed.run("udevadm settle; date +%s >since")
    yield Service(installed)
    installed.run("systemctl stop lcdfb-mirror lcdfb-lcdproc lcdfbd lcdfbd.socket")
    print(installed.run("journalctl -o cat --since @$(cat since) -n 60"), file=sys.stderr)
    installed.run("systemctl reset-failed; rm -rf /dev/shm/lcdfb/* /var/lib/lcdfb/*\n"
                  f"if [ -d {DROP_INS} ]; then rm -r {DROP_INS}; systemctl daemon-reload; fi")
    installed.unplug()


def test_it_runs_unprivileged_and_sandboxed_and_says_how_it_is(service):
    service.start(SPI)
    status = service.guest.run(f"cat /proc/{service.show('MainPID')}/status")
    assert f"Uid:\t{int(service.guest.run('id -u lcdfb'))}\t" in status
    assert "CapBnd:\t0000000000000000" in status and "Seccomp:\t2" in status
    assert "online" in service.show("StatusText")


def test_it_may_start_before_the_rest_of_the_system(service):
    for unit in ("lcdfbd.service", "lcdfbd.socket"):
        assert not {"sysinit.target", "basic.target"} & set(service.show("After", unit).split())
    assert service.guest.attempt("systemd-analyze verify --man=no lcdfbd.service").stderr == ""


def test_a_member_of_the_group_draws_but_cannot_reach_the_wires(service):
    service.start(SPI)
    picture = service.guest.write("stripes", STRIPES)
    assert not service.sent_stripes()
    service.guest.run(f"{MEMBER} sh -c 'cat {picture} >{FRAMEBUFFER} && lcdctl contrast 20'")
    eventually(service.sent_stripes)
    assert service.guest.attempt(f"{MEMBER} gpioinfo gpiochip0").returncode != 0


def test_a_stranger_is_refused_and_told_the_group(service):
    service.start(SPI)
    refused = service.guest.attempt(f"{STRANGER} lcdctl text hello")
    assert refused.returncode == 1 and "usermod -aG lcdfb" in refused.stderr
    for command in (f"echo >{FRAMEBUFFER}", f"cat {FRAMEBUFFER}", "touch /dev/shm/lcdfb/other"):
        assert "Permission denied" in service.guest.attempt(f"{STRANGER} sh -c '{command}'").stderr


def test_udev_gives_the_wires_the_groups_of_raspberry_pi_os(service):
    assert service.guest.run("stat -c '%G %a' /dev/gpiochip0 /dev/spidev0.0 /dev/i2c-1").splitlines() == \
        ["gpio 660", "spi 660", "i2c 660"]


def test_the_sandbox_lets_i2c_and_every_dimmer_through(service):
    def serial(name, first):
        return (f'[display.{name}]\nchip = "nt7501"\nwidth = 8\nheight = 8\nbus = "serial"\n'
                f'pins = {{ si = {first}, scl = {first + 1}, a0 = {first + 2}, cs = {first + 3} }}\n')

    service.start(SPI + 'backlight_pwm = "pwmchip0"\n' + BACKPACK +
                  serial("led", 10) + 'backlight_led = "lcdrig"\n' +
                  serial("lamp", 14) + 'backlight_device = "lcdrig"\n')
    service.guest.run("for display in main led lamp; do lcdctl -d $display backlight 40%; done")
    pwm = service.guest.record("P")[-1]
    assert pwm.first / pwm.second == 0.4
    assert service.guest.run("cat /sys/class/{leds,backlight}/lcdrig/brightness").split() == ["102", "3"]
    assert service.guest.run("cat /sys/class/backlight/lcdrig/bl_power") == "0\n"
    assert service.guest.record("I")


def test_the_manuals_boot_splash_draws(service):
    unit = re.search(r"```ini\n(.*?)```", (SOURCE / "docs/service.md").read_text(), re.DOTALL)[1]
    service.configure(SPI)
    service.guest.run(f"cp {service.guest.write('splash.service', unit)} /run/systemd/system\n"
                      "systemctl start splash")
    service.guest.run(SOMETHING_IS_DRAWN)


def test_a_client_starts_it_through_the_socket_and_stop_stops_both(service):
    service.configure(SPI)
    service.guest.run("systemctl start lcdfbd.socket")
    assert service.show("ActiveState") == "inactive"
    service.guest.run(f"{MEMBER} lcdctl text hello")
    assert service.show("ActiveState") == "active"
    service.guest.run("systemctl stop lcdfbd")
    assert service.guest.attempt("lcdctl list").returncode == 1
    assert service.show("ActiveState") == "inactive"


def test_it_makes_its_own_socket_where_the_socket_unit_is_masked(service):
    service.guest.run("systemctl mask --runtime lcdfbd.socket")
    try:
        service.start(SPI)
        service.guest.run(f"{MEMBER} lcdctl text hello")
    finally:
        service.guest.run("systemctl stop lcdfbd; systemctl unmask --runtime lcdfbd.socket")


def test_the_picture_and_the_settings_survive_a_restart(service):
    service.start(SPI)
    service.guest.run(f"cat {service.guest.write('stripes', STRIPES)} >{FRAMEBUFFER}; lcdctl contrast 17\n"
                      "systemctl stop lcdfbd")
    service.guest.clear_record()
    service.start(SPI)
    assert service.guest.run("lcdctl contrast").split()[0] == "17"
    assert service.sent_stripes()


def test_reload_takes_a_good_file_and_refuses_a_bad_one(service):
    service.start(SPI)
    process = service.show("MainPID")
    service.configure(SPI + "rotate = 90\n")
    service.guest.run("systemctl reload lcdfbd")
    service.guest.eventually("lcdctl --json info | grep -E '\"width\": *64'")
    service.configure(SPI + "rotaet = 0\n")
    assert service.guest.attempt("systemctl reload lcdfbd").returncode != 0
    service.guest.run("lcdctl text hello")
    assert service.show("MainPID") == process


def test_a_wrong_file_is_an_error_in_the_journal_and_starts_no_loop(service):
    service.configure(SPI + "contrats = 3\n")
    assert service.guest.attempt("systemctl start lcdfbd").returncode != 0
    assert service.show("ExecMainStatus") == "2"
    assert service.guest.attempt("lcdctl list").returncode == 1
    service.guest.eventually("journalctl -o cat -p err -t lcdfbd | grep contrats")
    service.guest.eventually("systemctl is-failed lcdfbd")
    ended = service.show("InactiveEnterTimestampMonotonic")
    service.guest.run("sleep 3")
    assert service.show("InactiveEnterTimestampMonotonic") == ended


def test_devices_that_appear_after_the_start_are_let_in(service):
    service.guest.unplug()
    service.guest.run("modprobe -r i2c-dev")
    service.configure(SPI + BACKPACK)
    service.guest.run("systemctl start lcdfbd")
    service.guest.eventually("systemctl show -p StatusText lcdfbd | grep offline")
    service.guest.plug_in()
    service.wait_until_online()


def test_the_watchdog_restarts_a_daemon_that_hangs(service):
    service.start(SPI)
    service.guest.run(f"cat {service.guest.write('stripes', STRIPES)} >{FRAMEBUFFER}; sleep 18")
    assert service.show("NRestarts") == "0"
    service.guest.run(f"kill -STOP {service.show('MainPID')}")
    service.guest.clear_record()
    service.wait_for_restart()
    service.guest.run("journalctl -o cat -u lcdfbd | grep 'Watchdog timeout'")
    eventually(service.sent_stripes)


@pytest.mark.parametrize("victims", ["main", "all"])
def test_an_nt7701_is_left_dark_after_a_kill(service, victims):
    service.guest.run(f"mkdir -p {DROP_INS}; printf '[Service]\\nRestart=no\\n' >{DROP_INS}/once.conf")
    service.start(SCANNED_BY_GPIOD, "nt7701-realtime")
    service.wait_until_lit()
    # The guard is frozen first, so that only ExecStopPost is left to act.
    service.guest.run({"main": "kill -KILL $(systemctl show --value -p MainPID lcdfbd)",
                       "all": "both=$(pgrep -u lcdfb); kill -STOP $both; kill -KILL $both"}[victims])
    service.guest.eventually("systemctl is-failed lcdfbd")
    assert service.levels() & LIT == 0


def test_the_drop_in_gives_an_nt7701_real_time_priority(service):
    def classes():
        service.wait_until_lit()
        return service.guest.run("ps -L -o cls= -u lcdfb").split()

    service.start(SCANNED_BY_GPIOD)
    assert "FF" not in classes()
    service.guest.run("systemctl stop lcdfbd")
    service.guest.clear_record()
    service.start(SCANNED_BY_GPIOD, "nt7701-realtime")
    assert classes().count("FF") >= 2


def test_a_card_is_closed_to_the_daemon_until_the_drop_in_allows_it(service):
    service.guest.run("modprobe vkms; udevadm settle")
    service.configure(SCANNED_BY_DPI)
    service.guest.run("systemctl start lcdfbd")
    service.guest.eventually("lcdctl --json info | grep /dev/dri/card0")
    service.guest.run("systemctl stop lcdfbd")
    service.start(SCANNED_BY_DPI, "nt7701-dpi")


def test_the_mirror_works_in_its_sandbox(service):
    service.start(SPI)
    service.guest.run("modprobe vkms; udevadm settle; systemctl start lcdfb-mirror")
    service.guest.eventually(SOMETHING_IS_DRAWN)
    assert service.show("NRestarts", "lcdfb-mirror") == "0"


def test_the_lcdproc_server_works_in_its_sandbox(service):
    service.start(SPI)
    service.guest.run("echo 'OPTIONS=\"--port 13667 --charset koi8-r\"' >/etc/default/lcdfb-lcdproc\n"
                      "systemctl start lcdfb-lcdproc")
    service.guest.eventually("exec 3<>/dev/tcp/127.0.0.1/13667\n"
                             "printf '%s\\n' hello 'screen_add s' 'widget_add s w string' \\\n"
                             "    'widget_set s w 1 2 hi' >&3\n"
                             f"head -n 1 <&3 | grep '^connect LCDproc'; sleep 1; {SOMETHING_IS_DRAWN}")


def test_input_devices_need_their_drop_in(service):
    guest, keys = service.guest, SPI + 'input_devices = ["keypad"]\nbuttons.enter = 5\n'
    guest.run(f"modprobe -a evdev uinput; sleep 120 2>/dev/null | /usr/bin/python3 -S "
              f"{SOURCE}/tests/kernel/keypad.py keypad >/dev/null 2>&1 & echo $! >keypad")
    guest.eventually("grep keypad /proc/bus/input/devices && udevadm settle")
    service.start(keys)
    guest.eventually("journalctl -o cat --since @$(cat since) | grep 'the drop-in input-devices.conf'")
    service.configure(keys, "input-devices")
    guest.run("systemctl restart lcdfbd")
    guest.eventually(f"ls -l /proc/{service.show('MainPID')}/fd | grep /dev/input/event")
    guest.run("gpioinfo | grep 'line   5:.*lcdfbd'; kill $(cat keypad)")
