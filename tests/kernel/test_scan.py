"""The real lcdfbd with an NT7701 on a real kernel: its guard on real GPIO lines, and DPI on vkms."""

import json
import random
import re
import struct

import pytest

from harness import BUILD, eventually

LP, DISPOFF, VLCD = 5, 24, 25
DEADLINE_NS = 100_000_000
SETTLE_NS = 50_000_000
COMMON = ('[daemon]\nsocket = "/run/lcdfb/lcdfb.sock"\nstate_dir = "/run/lcdfb/state"\n'
          '[display.main]\nchip = "nt7701"\npins.dispoff = 24\npins.vlcd = 25\n')
PARALLEL = COMMON + "pins.data = [8, 9, 10, 11]\npins.xck = 4\npins.lp = 5\npins.flm = 6\npins.fr = 7\n"
SMALL = PARALLEL + "width = 16\nheight = 8\nframe_hz = 30\nmin_frame_hz = 2\n"
DPI = COMMON + 'bus = "dpi"\nwidth = 64\nheight = 128\nframe_hz = 50\nmin_frame_hz = 5\ndpi_checked = true\n'
GUARD = "$(pgrep -x lcdfb-guard)"
DAEMON = "$(pgrep -x lcdfbd)"
LEVELS = "0x0$(tail -n 50 /sys/kernel/debug/lcdrig/log | grep ' G ' | tail -n 1 | cut -d' ' -f3)"


@pytest.fixture(scope="module")
def counted_guest(boot):
    with boot(counted_time=True) as guest:
        yield guest


@pytest.fixture
def guest(counted_guest):
    """Its clock follows the host's only while it idles, so it never does: deadlines then hold on any host."""
    counted_guest.run("chrt --idle 0 sh -c 'while :; do :; done' &")
    yield counted_guest
    counted_guest.reset()


class Module:
    def __init__(self, guest, build, keys):
        self.guest = guest
        self.lcdfbd = f"{build}/daemon/lcdfbd --config {guest.write('scan.toml', keys)}"
        guest.plug_in()
        guest.run(": >scan.log")

    def start(self):
        self.guest.run(f"ulimit -c 0; {self.lcdfbd} >>scan.log 2>&1 &")

    def lcdctl(self, words):
        return self.guest.eventually(f"{BUILD}/tools/lcdctl/lcdctl {words}")

    def log(self):
        return (self.guest.share / "scan.log").read_text()

    def wait_for(self, level):
        """Until DISPOFF and VLCD are both at this level."""
        self.guest.eventually(f"(( ({LEVELS} >> {DISPOFF} & 3) == {3 * level} ))")

    def freeze_while_lit(self):
        """Stops the guard and the daemon. A stall on a busy host may just have darkened the glass."""
        self.guest.eventually(f'both="{GUARD} {DAEMON}"; kill -STOP $both\n'
                              f"(( {LEVELS} >> {DISPOFF} & 1 )) || {{ kill -CONT $both; sleep 2; false; }}")

    def edges(self):
        """(ns, line, level) for each change of LP, DISPOFF and VLCD."""
        before = 0
        for event in self.guest.record("G"):
            yield from ((event.ns, line, event.first >> line & 1) for line in (LP, DISPOFF, VLCD)
                        if (event.first ^ before) >> line & 1)
            before = event.first

    def check_record(self):
        """The order holds, and the glass is never lit for 100 ms without LP. Returns how often it was lit."""
        lit, powered_at, latched_at, times = False, None, 0, 0
        for ns, line, level in self.edges():
            assert not lit or ns - latched_at < DEADLINE_NS, self.log()
            if line == LP:
                latched_at = ns
            elif line == VLCD:
                assert not lit
                assert level or ns - max(latched_at, powered_at + SETTLE_NS) < DEADLINE_NS
                powered_at = ns if level else None
            else:
                assert not level or latched_at > powered_at + SETTLE_NS
                lit, times = bool(level), times + level
        assert not lit and powered_at is None
        return times


def test_the_module_goes_dark_whatever_happens_to_the_daemon_or_its_guard(guest, build):
    module = Module(guest, build, SMALL)
    for how in "KILL", "SEGV", "TERM":
        module.start()
        module.wait_for(1)
        guest.run(f"kill -{how} {DAEMON}")
        module.wait_for(0)
        guest.eventually("! pgrep -r R,S,D,T '^lcdfb'")

    module.start()
    module.wait_for(1)
    assert guest.run(f"chrt -p {GUARD}").split()[-1] == "51"
    assert int(guest.run(f"grep VmLck /proc/{DAEMON}/status").split()[1]) > 0
    guest.run(f"kill -STOP {DAEMON}")
    module.wait_for(0)
    guest.run(f"kill -CONT {DAEMON}")
    module.wait_for(1)

    # A task that spins at the scan's priority starves the scan, but not the guard.
    now = "${EPOCHREALTIME/./}"
    guest.run(f"chrt -f 50 bash -c 'end=$(({now} + 300000)); while (({now} < end)); do :; done'")
    module.wait_for(1)
    assert json.loads(module.lcdctl("--json stats"))["stalls"] >= 2

    old = guest.run(f"echo {GUARD}; kill -KILL {GUARD}").strip()
    guest.eventually(f"pgrep -x lcdfb-guard | grep -vx {old}")
    module.wait_for(1)
    module.lcdctl("power save")
    assert module.check_record() >= 7


def test_switch_off_covers_the_death_of_both(guest, build):
    module = Module(guest, build, SMALL)
    module.start()
    module.wait_for(1)
    module.freeze_while_lit()
    guest.run(f"kill -KILL {DAEMON} {GUARD}; sleep 0.3")
    module.wait_for(1)
    guest.run(f"{module.lcdfbd} --switch-off")
    assert [edge[1:] for edge in module.edges() if edge[1] != LP][-2:] == [(DISPOFF, 0), (VLCD, 0)]


def test_the_scan_goes_on_while_a_dead_guards_dispoff_is_held_high_by_another_program(guest):
    module = Module(guest, BUILD, SMALL.replace("pins.vlcd = 25\n", ""))
    module.start()
    guest.eventually(f"gpioinfo gpiochip0 | grep -c 'line *{DISPOFF}:.*lcdfbd'")
    module.lcdctl("text on")
    # The daemon would claim the line first, so it is held up for as long as the other program needs.
    module.freeze_while_lit()
    guest.run(f"kill -KILL {GUARD}; sleep 0.1\n"
              f"gpioset --mode=signal gpiochip0 {DISPOFF}=1 &\n"
              f"until gpioinfo gpiochip0 | grep -c gpioset; do :; done; kill -CONT {DAEMON}")
    module.lcdctl("--json info | grep 'its scan goes on.*gpioset'")
    assert "its scan goes on" in guest.attempt(f"{BUILD}/tools/lcdctl/lcdctl power off").stderr
    guest.run("sleep 1")
    guest.clear_record()
    guest.run("sleep 0.3")
    assert sum(line == LP for _, line, _ in module.edges()) > 50
    guest.run("pkill -x gpioset")
    module.lcdctl("text back")
    eventually(lambda: [level for _, line, level in module.edges() if line == DISPOFF][:3] == [1, 0, 1])


def test_a_module_that_is_too_large_for_libgpiod_stays_off(guest):
    module = Module(guest, BUILD, PARALLEL + "width = 320\nheight = 240\n")
    module.start()
    guest.eventually("grep 'stays off' scan.log; sleep 5")
    assert len(re.findall('libgpiod holds only .* make gpiomem work .* bus = "dpi"', module.log())) == 1
    assert {line for _, line, _ in module.edges()} == {LP}


def played_frames(dump):
    """The buffer's number and mode, and the pictures that a module on its pixel bits would get."""
    head, pixels = dump.split(b"\n", 1)
    buffer, khz, width, htotal, height, vtotal, pitch = map(int, head.split())
    frames, nibbles, before = [], "", 0
    for y in range(height):
        for pixel in struct.unpack_from(f"<{width}I", pixels, y * pitch):
            if before & ~pixel & 1:
                nibbles += f"{pixel >> 4 & 15:x}"
            if before & ~pixel & 2:
                frames += [b""] * (pixel >> 2 & 1)
                frames[-1] += bytes.fromhex(nibbles)
                nibbles = ""
            before = pixel
    return buffer, (width, height, khz, htotal, vtotal), frames


def test_dpi_sets_its_mode_and_flips_on_vkms(guest):
    module = Module(guest, BUILD, DPI)
    guest.run("modprobe vkms")
    announced = re.search(r"DPI mode: (\d+)x(\d+) at (\d+) kHz \(horizontal .* (\d+), vertical .* (\d+)\)",
                          guest.run(f"{module.lcdfbd} --check"))
    module.start()
    module.wait_for(1)
    buffers = []
    for seed in range(3):
        picture = random.Random(seed).randbytes(64 * 128 // 8)
        guest.write("picture.pbm", b"P4 64 128\n" + picture)
        module.lcdctl("image picture.pbm")
        guest.run(f"{BUILD}/tests/kernel/scanout_dump >dump")
        buffer, mode, frames = played_frames((guest.share / "dump").read_bytes())
        assert mode == tuple(map(int, announced.groups()))
        assert frames == [picture + bytes(8)] * 2
        buffers.append(buffer)
    assert len(set(buffers)) >= 2
    assert json.loads(module.lcdctl("--json stats"))["frame_hz"] == pytest.approx(50, rel=0.2)

    module.lcdctl("power save")
    module.wait_for(0)
    module.lcdctl("power on")
    module.wait_for(1)
    guest.run(f"kill -KILL {DAEMON}")
    module.wait_for(0)


def test_dpi_names_a_missing_card_and_another_master(guest):
    module = Module(guest, BUILD, DPI)
    module.start()
    guest.eventually("grep 'cannot open /dev/dri/card0.*dtoverlay=lcdfb-dpi' scan.log")
    guest.run(f"kill {DAEMON}; modprobe vkms")
    guest.eventually("! pgrep -r R,S,D -x lcdfbd")
    guest.run("sleep 600 </dev/dri/card0 >/dev/null 2>&1 &")
    module.start()
    guest.eventually("grep 'another program controls /dev/dri/card0' scan.log")
    assert not list(module.edges())
    guest.run("kill $(pgrep -x sleep)")
    module.wait_for(1)


def test_the_mirror_leaves_the_scan_alone_unless_it_is_asked_for(guest):
    module = Module(guest, BUILD, DPI)
    guest.run("modprobe vkms")
    module.start()
    module.wait_for(1)
    mirror = f"{BUILD}/tools/mirror/lcdfb-mirror --once"
    assert "the screen shows nothing" in guest.attempt(mirror).stderr
    guest.run(f"{mirror} --connector Virtual-1")
