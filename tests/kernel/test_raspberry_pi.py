"""The real lcdfbd and doctor on a kernel whose sysfs is dressed up as a Raspberry Pi's.

The device tree is a small one with lcdfb's real overlay applied. The devices behind it are the rig's
and vkms.
"""

import subprocess

import pytest

from harness import BUILD, LCDCTL, LCDFBD

BOARD = """/dts-v1/;
/ {
    gpio: gpio { pwm_pins: pwm-pins { brcm,pins = <18>; brcm,function = <2>; }; };
    dpi: dpi { compatible = "raspberrypi,rp1dpi"; status = "disabled"; };
    pwm@98000 { pinctrl-0 = <&pwm_pins>; };
    pwm@9c000 { };
};"""
# The header's PWM is the rig's, under another number than 0.
DRESS_UP = """
rig=$(realpath /sys/class/pwm/pwmchip0)
mount --bind firmware /sys/firmware
mount -t tmpfs none /sys/class
mkdir -p /sys/class/{gpiomem0,drm/card0-DPI-1,pwm/pwmchip{0,2}/device}
ln -s /sys/firmware/devicetree/base/pwm@9c000 /sys/class/pwm/pwmchip0/device/of_node
ln -s /sys/firmware/devicetree/base/pwm@98000 /sys/class/pwm/pwmchip2/device/of_node
ln -s $rig/{export,npwm,pwm0,pwm1,pwm2,pwm3} /sys/class/pwm/pwmchip2
"""
DPI = 'chip = "nt7701"\nbus = "dpi"\nwidth = 64\nheight = 128\nmin_frame_hz = 5\npins.dispoff = 24\n'
CLOCKED = 'chip = "nt7450b"\nwidth = 8\nheight = 8\nbus = 6800\n' \
          "pins = { data = [4, 5, 6, 9, 10, 11, 20, 21], a0 = 24, e = 17 }\n"
DISPOFF = 1 << 24


def unpack(tree, node, folder):
    """Writes a node as the kernel shows it in sysfs."""
    def get(*arguments):
        return subprocess.check_output(["fdtget", *arguments], text=True).split()

    folder.mkdir(parents=True)
    for name in get("-p", tree, node):
        (folder / name).write_bytes(bytes(map(int, get("-tbu", tree, node, name))))
    for name in get("-l", tree, node):
        unpack(tree, f"{node.rstrip('/')}/{name}", folder / name)


@pytest.fixture(scope="module")
def firmware(shared_guest, tmp_path_factory):
    base, merged = (tmp_path_factory.mktemp("tree") / name for name in ("base.dtb", "merged.dtb"))
    subprocess.run(["dtc", "-q", "-@", "-o", base], input=BOARD, text=True, check=True)
    subprocess.run(["fdtoverlay", "-i", base, "-o", merged, BUILD / "config/scan/lcdfb-dpi.dtbo"], check=True)
    unpack(merged, "/", shared_guest.share / "firmware/devicetree/base")


@pytest.fixture
def start(guest, firmware):
    """Starts the daemon, and returns what the doctor said just before."""
    def start_with(keys, changes=""):
        guest.write("pi.toml", f"[display.main]\n{keys}\n")
        guest.plug_in(label="pinctrl-rp1")
        guest.write("pi.sh", f"{DRESS_UP}{changes}\n{LCDCTL} doctor --config pi.toml >pi.doctor || true\n"
                             f"{LCDFBD} --config pi.toml >pi.log 2>&1 &")
        return guest.run("modprobe vkms; unshare --mount bash -e pi.sh; cat pi.doctor")

    return start_with


def wait_until_online(guest):
    guest.eventually(f"cat pi.log; {LCDCTL} text on")


def test_dpi_finds_its_card_and_lights_the_glass_with_the_overlay_on_a_pis_kernel(guest, start):
    assert start(DPI).endswith("1 problem found.\n"), "that no daemon runs yet"
    wait_until_online(guest)
    assert any(event.first & DISPOFF for event in guest.record("G"))


@pytest.mark.parametrize("keys, changes, words", [
    ("", "rmdir /sys/class/gpiomem0", "not Raspberry Pi's own kernel"),
    ("dpi_checked = true",
     r"printf '\0\0\x10\x09' >/run/format; "
     "mount --bind /run/format /sys/firmware/devicetree/base/lcdfb-panel/bus-format", "bus format 0x1009"),
    ("data_bits = 8", "", "does not give GPIO12 (D4) to DPI"),
    ("dpi_checked = true", "rmdir /sys/class/drm/*", "no card has a DPI output"),
], ids=["mainline", "RGB666", "too few pins", "no overlay"])
def test_dpi_stays_dark_and_says_why(guest, start, keys, changes, words):
    assert words in start(DPI + keys, changes)
    assert words in guest.eventually("grep 'display main' pi.log")
    assert not any(event.first & DISPOFF for event in guest.record("G"))


def test_dpi_stays_dark_after_a_restart_when_another_program_has_had_a_pin(guest, start):
    guest.run("mkdir -p /run/taken; touch /run/taken/gpio7-taken-from-dpi")
    start(DPI, "export RUNTIME_DIRECTORY=/run/taken")
    assert "another program has used it" in guest.eventually("grep 'display main' pi.log")
    assert not any(event.first & DISPOFF for event in guest.record("G"))


def test_dispoff_on_the_consoles_pin_is_a_problem_when_the_chip_is_given_by_its_name(start):
    assert "serial console drives GPIO14" in start(DPI.replace("24", "14") + 'gpiochip = "gpiochip0"')


def test_a_clock_on_gpio18_is_channel_2_of_the_right_chip_on_a_pi_5(guest, start):
    report = start(CLOCKED + 'clock_pwm = "GPIO18"')
    assert "GPIO18 is routed to channel 2 of /sys/class/pwm/pwmchip2" in report
    wait_until_online(guest)
    assert guest.run("cat /sys/class/pwm/pwmchip0/pwm2/{period,duty_cycle,enable}").split() == \
        ["500000", "250000", "1"]


def test_a_clock_on_a_pin_that_is_not_routed_keeps_the_display_off(guest, start):
    cure = "GPIO12 is not routed to the PWM; add dtoverlay=pwm,pin=12,func=4"
    assert cure in start(CLOCKED + 'clock_pwm = "GPIO12"')
    guest.eventually(f"grep '{cure}' pi.log")
    assert guest.record("P") == []


def test_a_channel_that_reaches_no_pin_still_works_but_is_a_problem_in_the_doctor(guest, start):
    warning = "clock_pwm: the device tree routes no pin to channel 0 of pwmchip2"
    report = start(CLOCKED + 'clock_pwm = "pwmchip2"')
    assert warning in report and report.endswith("2 problems found.\n"), "that, and that no daemon runs yet"
    wait_until_online(guest)
    assert warning in guest.run("cat pi.log")
