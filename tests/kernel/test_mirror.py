"""lcdfb-mirror on vkms and vfb, with a simulated display at the other end."""

import base64
import random
import shlex
import time

import pytest
from PIL import Image

from harness import BUILD, LCDFBD, Daemon, eventually

MIRROR = BUILD / "tools/mirror/lcdfb-mirror"
PROGRAM = BUILD / "tests/tools/mirror/kms_program"
SOCKET = "/run/mirror/lcdfb.sock"
GLASS = (128, 64)
BLANK = bytes(1024)

pytestmark = pytest.mark.skipif(not MIRROR.exists(), reason="lcdfb-mirror is not built")


def noise(seed, size=GLASS):
    return Image.frombytes("1", size, random.Random(seed).randbytes((size[0] + 7) // 8 * size[1]))


def as_glass(image):
    return image.convert("1", dither=Image.Dither.NONE).tobytes("raw", "1;I")


class Desk:
    """The daemon, the mirror and another KMS program in the guest."""

    def __init__(self, guest):
        self.guest = guest
        self.answers = 0

    def start_daemon(self, display=Daemon.SIMULATED):
        self.guest.write("lcdfb.toml", f'[daemon]\nsocket = "{SOCKET}"\nshm_dir = "/dev/shm/mirror"\n'
                                       f'state_dir = "/run/mirror/state"\n{display}')
        self.guest.run(f"{LCDFBD} --config lcdfb.toml 2>>daemon.log & echo $! >/run/daemon.pid")
        self.guest.eventually(f"socat /dev/null UNIX:{SOCKET}")

    def start_mirror(self, options=""):
        self.guest.run(f"({MIRROR} --socket {SOCKET} --fps 5 {options} 2>mirror.log &\n"
                       "echo $! >/run/mirror.pid; set +e; wait $!; echo $? >/run/mirror.status) &")

    def start_program(self):
        self.answers = 0
        self.guest.run(f"mkfifo /run/commands; {PROGRAM} /dev/dri/card0 <>/run/commands >/run/answers &\n"
                       "echo $! >/run/program.pid")

    def stop(self, name):
        self.guest.run(f"[ -e /run/{name}.pid ] || exit 0; pid=$(cat /run/{name}.pid); rm /run/{name}.pid\n"
                       "kill $pid || true; while grep -qsv ') Z' /proc/$pid/stat; do sleep 0.05; done")
        if name == "program":
            self.guest.run("rm -f /run/commands")

    def tell(self, command, image=None, place=""):
        self.answers += 1
        if image:
            file = self.guest.write(f"picture{next(self.guest.numbers)}", image.convert("RGBX").tobytes())
            command = f"{command} {image.width} {image.height} {file} {place}"
        self.guest.run(f"echo {command} 1<>/run/commands")
        answers = self.guest.eventually(f"[ $(wc -l </run/answers) -ge {self.answers} ]; cat /run/answers")
        assert answers == "ok\n" * self.answers

    def call(self, method, **params):
        return self.guest.call(SOCKET, method, **params)

    def glass(self):
        return base64.b64decode(self.call("snapshot")["pixels"])

    def wait_for(self, glass):
        eventually(lambda: self.glass() == glass, patience=60)

    def print(self, text):
        """Writes to the console, and returns what the kernel has drawn, with its letters in black."""
        before = self.console()
        self.guest.run(f"printf '\\033[?25l\\033[2J\\033[H%s' {shlex.quote(text)} >/dev/tty1")
        return eventually(lambda: (now := self.console()) != before and now.getextrema() == (0, 255) and now)

    def console(self):
        stride = int(self.guest.run("cat /dev/fb0 >console.raw; cat /sys/class/graphics/fb0/stride"))
        pixels = (self.guest.share / "console.raw").read_bytes()
        return Image.frombytes("RGB", GLASS, pixels, "raw", "BGRX", stride).convert("L").point(
            lambda gray: 0 if gray else 255)

    def log(self):
        return (self.guest.share / "mirror.log").read_text()


@pytest.fixture(scope="module")
def guest(boot):
    with boot(kernel_arguments="video=Virtual-1:128x64MR@60") as booted:
        booted.run("modprobe vkms enable_overlay=1")
        yield booted


@pytest.fixture
def desk(guest):
    desk = Desk(guest)
    desk.start_daemon()
    yield desk
    for name in ("program", "mirror", "daemon"):
        desk.stop(name)
    guest.run("rm -rf /dev/shm/mirror /run/mirror*")


def test_the_console_arrives_and_comes_back_after_another_program(desk):
    desk.start_mirror("--invert")
    console = as_glass(desk.print("Hello, panel"))
    desk.wait_for(console)

    desk.start_program()
    desk.tell("mode", noise(1))
    desk.wait_for(noise(1).tobytes())
    desk.stop("program")
    desk.wait_for(console)

    desk.stop("mirror")
    assert desk.guest.eventually("cat /run/mirror.status") == "0\n"
    assert desk.log() == ""


def test_it_follows_flips_planes_and_modes(desk):
    desk.start_program()
    desk.tell("mode", noise(1))
    desk.start_mirror("--card /dev/dri/card0 --connector virtual-1")
    desk.wait_for(as_glass(noise(1)))
    desk.tell("flip", noise(2))
    desk.wait_for(as_glass(noise(2)))

    desk.tell("mode", noise(3).resize((256, 128)))
    desk.wait_for(as_glass(noise(3)))
    desk.tell("mode", noise(4, (64, 32)))
    desk.wait_for(as_glass(noise(4, (64, 32)).resize(GLASS)))

    desk.tell("mode", noise(5))
    desk.tell("overlay", noise(6, (32, 24)), "40 8")
    both = noise(5)
    both.paste(noise(6, (32, 24)), (40, 8))
    desk.wait_for(as_glass(both))

    desk.tell("off")
    desk.wait_for(BLANK)
    assert desk.log() == ""


def test_it_crops_a_large_screen(desk):
    desk.start_program()
    screen = noise(1, (640, 480))
    desk.tell("mode", screen)
    desk.guest.run(f"{MIRROR} --socket {SOCKET} --once --crop 128x64+301+200")
    assert desk.glass() == as_glass(screen.crop((301, 200, 429, 264)))


def test_it_sends_nothing_while_the_screen_is_still_or_the_panel_asleep(desk):
    desk.start_program()
    desk.tell("mode", noise(1))
    desk.start_mirror()
    desk.wait_for(as_glass(noise(1)))

    def last_write():
        return desk.guest.run("stat -c %y /dev/shm/mirror/main.fb")

    written = last_write()
    desk.tell("flip", noise(1))
    time.sleep(1.5)
    assert last_write() == written

    desk.call("set", power="save")
    desk.guest.eventually("[ -z \"$(find /proc/$(cat /run/mirror.pid)/fd -lname '/dev/dri/*')\" ]")
    desk.tell("flip", noise(2))
    time.sleep(1.5)
    assert last_write() == written
    desk.call("set", power="on")
    desk.wait_for(as_glass(noise(2)))


def test_a_new_picture_wakes_a_panel_that_has_blanked(desk):
    desk.stop("daemon")
    desk.start_daemon(Daemon.SIMULATED + "blank_seconds = 4\n")
    desk.start_program()
    desk.tell("mode", noise(1))
    desk.start_mirror()
    desk.wait_for(as_glass(noise(1)))
    desk.wait_for(BLANK)
    desk.tell("flip", noise(2))
    desk.wait_for(as_glass(noise(2)))


def test_it_outlives_the_daemon_and_follows_a_new_shape(desk):
    desk.start_program()
    desk.tell("mode", noise(1, (64, 32)).resize(GLASS))
    desk.start_mirror()
    desk.wait_for(as_glass(noise(1, (64, 32)).resize(GLASS)))
    desk.stop("daemon")
    desk.start_daemon('[display.main]\nbackend = "sim"\nchip = "nt7502"\nwidth = 64\nheight = 32\n'
                      'format = "rgb565"\n')
    desk.tell("flip", noise(2, (64, 32)).resize(GLASS))
    desk.wait_for(as_glass(noise(2, (64, 32))))


def test_it_keeps_no_buffer_of_a_program_that_has_gone(desk):
    def shared_kilobytes():
        return int(desk.guest.run("awk '/^Shmem:/ { print $2 }' /proc/meminfo"))

    desk.start_mirror("--invert")
    console = as_glass(desk.print("leak?"))
    desk.wait_for(console)
    before = shared_kilobytes()
    desk.start_program()
    desk.tell("mode", noise(1).resize((1024, 512)))
    desk.wait_for(noise(1).tobytes())
    assert shared_kilobytes() > before + 1500
    desk.stop("program")
    desk.wait_for(console)
    eventually(lambda: shared_kilobytes() < before + 500)


def test_it_reads_the_consoles_framebuffer_device_without_a_capability(desk):
    console = as_glass(desk.print("on fb0"))
    desk.guest.run(f"setpriv --bounding-set=-all {MIRROR} --socket {SOCKET} --once --invert --fb /dev/fb0")
    assert desk.glass() == console


def test_it_follows_the_depth_of_a_framebuffer_device(desk):
    desk.guest.run("modprobe vfb vfb_enable=1; fbset -fb /dev/fb1 -g 128 64 128 64 16")
    desk.start_mirror("--fb /dev/fb1")
    for depth in (16, 24, 32, 8):
        # In the kernel's default palette, 15 is white.
        white = b"\x0f" if depth == 8 else b"\xff" * (depth // 8)
        pixels = b"".join(white if lit else bytes(len(white)) for lit in noise(depth).getdata())
        desk.guest.write("pixels", pixels)
        desk.guest.run(f"fbset -fb /dev/fb1 -g 128 64 128 64 {depth}; cat pixels >/dev/fb1")
        desk.wait_for(as_glass(noise(depth)))


@pytest.mark.parametrize("prefix, options, message", [
    ("setpriv --bounding-set=-sys_admin", "", "needs the capability CAP_SYS_ADMIN; use sudo"),
    ("", "--connector HDMI-A-1", "no connector HDMI-A-1; give --connector one of: Virtual-1"),
    ("", "--once --crop 8x8+500+0", "outside the 128x64 screen"),
])
def test_it_says_what_is_missing(desk, prefix, options, message):
    done = desk.guest.attempt(f"{prefix} {MIRROR} --socket {SOCKET} {options}")
    assert done.returncode == 1
    assert message in done.stderr and done.stderr.count("\n") == 1
