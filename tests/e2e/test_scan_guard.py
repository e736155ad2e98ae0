"""The NT7701's guard, with real processes on a board made of files (tests/lib/chip/scan/scan_host.cpp)."""

import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest

from harness import BUILD, PATIENCE, eventually

HOST = BUILD / "tests/lib/chip/scan/scan_host"
LP, DISPOFF, VLCD = 5, 24, 25
DEADLINE = 0.1
SETTLE = 0.03
COMMON = "width = 16\nmin_frame_hz = 5\nvlcd_settle_ms = 30\npins.dispoff = 24\npins.vlcd = 25\n"
ENGINES = {
    "gpiod": COMMON + "height = 8\npins.data = [8, 9, 10, 11]\npins.xck = 4\npins.lp = 5\npins.flm = 6\n",
    "dpi": COMMON + "height = 64\nbus = 'dpi'\ndpi_checked = true\n",
}

# A sanitiser would catch SIGSEGV, and let the scan run on while it writes its report.
ENVIRONMENT = os.environ | {name: os.environ.get(name, "") + " handle_segv=0"
                            for name in ("ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS")}


class Module:
    def __init__(self, folder, keys, prefix=()):
        self.folder = folder
        (folder / "keys").write_text(keys)
        (folder / "wires").touch()
        self.command = [*prefix, HOST, "keys"]
        self.process = None
        self.start()

    def start(self):
        self.close()
        with open(self.folder / "log", "ab") as log:
            self.process = subprocess.Popen(
                self.command, cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log,
                env=ENVIRONMENT, start_new_session=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CORE, (0, 0)))

    def close(self):
        if self.process:
            (self.folder / "stall").unlink(missing_ok=True)
            self.process.kill()
            self.process.stdin.close()
            self.process.stdout.close()
            self.process.wait(PATIENCE)

    def call(self, command):
        self.process.stdin.write(command.encode() + b"\n")
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())

    def log(self):
        return (self.folder / "log").read_text()

    def guard(self):
        for status in Path("/proc").glob("[0-9]*/stat"):
            try:
                name, fields = status.read_text().rsplit(") ", 1)
            except OSError:
                continue
            state, parent = fields.split()[:2]
            if name.endswith("(lcdfb-guard") and int(parent) == self.process.pid and state != "Z":
                return int(status.parent.name)
        return None

    def thread(self, name):
        tasks = Path(f"/proc/{self.process.pid}/task").iterdir()
        return next(int(task.name) for task in tasks if (task / "comm").read_text().strip() == name)

    def events(self):
        lines = (self.folder / "wires").read_text().split("\n")[:-1]
        return [(int(time) / 1e9, int(line), int(level)) for time, line, level in map(str.split, lines)]

    def levels(self):
        levels = {line: level for _, line, level in self.events()}
        return levels.get(DISPOFF), levels.get(VLCD)

    def wait_lit(self):
        eventually(lambda: self.levels() == (1, 1))

    def seconds_to_dark(self, since):
        def falls():
            return [when for when, *change in self.events() if when > since and change == [VLCD, 0]]
        return eventually(falls)[0] - since

    def check_order(self):
        """DISPOFF rises only on a settled supply and a running scan, and falls before the supply does."""
        lit, powered_at, scanned_at = False, None, 0
        for when, line, level in self.events():
            if line == LP:
                scanned_at = when
            elif line == VLCD:
                assert not lit
                powered_at = when if level else None
            else:
                assert not level or (powered_at and scanned_at > powered_at + SETTLE)
                lit = bool(level)


@pytest.fixture
def open_module(tmp_path):
    modules = []

    def start(keys, prefix=()):
        modules.append(Module(tmp_path, keys, prefix))
        return modules[-1]

    yield start
    for module in modules:
        module.close()
        eventually(lambda: module.levels()[0] != 1)
        module.check_order()


@pytest.fixture(params=ENGINES)
def module(request, open_module):
    module = open_module(ENGINES[request.param])
    module.wait_lit()
    return module


def goes_dark_in_time(module, fault, mend, allowance=0):
    """Without real-time rights a busy machine can hold up the guard too, so it gets a few tries."""
    times = []
    while len(times) < 5 and not (times and times[-1] < DEADLINE + allowance):
        since = time.monotonic()
        fault()
        times.append(module.seconds_to_dark(since))
        mend()
        module.wait_lit()
    assert times[-1] < DEADLINE + allowance, times


def without_rights():
    drop = ["setpriv", "--bounding-set=-sys_nice,-ipc_lock"] if os.geteuid() == 0 else []
    return ["prlimit", "--rtprio=0", "--memlock=0", *drop]


def test_an_exit_and_power_save_leave_the_glass_off(module):
    assert module.call("show")["frame_hz"] > 0
    assert module.call("off")["frame_hz"] == 0
    assert module.levels() == (0, 0)
    count = len(module.events())
    module.call("show")
    time.sleep(0.1)
    assert len(module.events()) == count
    module.call("on")
    module.wait_lit()
    guard = module.guard()
    module.process.stdin.close()
    assert module.process.wait(PATIENCE) == 0
    assert module.levels() == (0, 0)
    assert not Path(f"/proc/{guard}").exists()


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGSEGV], ids=lambda how: how.name)
def test_the_guard_switches_off_when_the_daemon_dies(module, how):
    def restart():
        subprocess.run(["flock", module.folder / f"line-{DISPOFF}", "true"], check=True, timeout=PATIENCE)
        module.start()

    goes_dark_in_time(module, lambda: module.process.send_signal(how), restart)


def test_a_stopped_process_group_goes_dark_and_comes_back(module):
    goes_dark_in_time(module, lambda: os.killpg(module.process.pid, signal.SIGSTOP),
                      lambda: os.killpg(module.process.pid, signal.SIGCONT))
    assert module.call("stats")["stalls"] >= 1
    assert "the scan stood still" in module.log()


def test_a_stalled_scan_goes_dark_and_comes_back(module):
    stall = module.folder / "stall"
    # A video frame that has begun is still played, and the stall starts at its end.
    video_frame = 2 / 70 if "dpi" in (module.folder / "keys").read_text() else 0
    goes_dark_in_time(module, stall.touch, stall.unlink, allowance=video_frame)
    assert module.call("stats")["stalls"] >= 1


def test_a_failing_scan_goes_dark_and_is_reported(module):
    (module.folder / "fail").touch()
    assert module.process.wait(PATIENCE) == 1
    assert module.levels() == (0, 0)
    assert "the scan's lines fail" in module.log()


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGSTOP], ids=lambda how: how.name)
def test_a_dead_or_hung_guard_is_replaced(module, how):
    old = module.guard()
    since = time.monotonic()
    os.kill(old, how)
    module.seconds_to_dark(since)
    module.wait_lit()
    assert module.guard() not in (old, None)
    assert "the guard process died or hung" in module.log()
    goes_dark_in_time(module, lambda: module.process.send_signal(signal.SIGSTOP),
                      lambda: module.process.send_signal(signal.SIGCONT))


def kill_the_guard_with_busy_lines(module, *lines):
    """Returns when the daemon has noticed. A busy machine may have had the glass off just then."""
    def attempt():
        module.wait_lit()
        for line in lines:
            (module.folder / f"busy-{line}").touch()
        os.kill(module.guard(), signal.SIGKILL)
        eventually(lambda: "its scan goes on" in module.log() or module.process.poll() is not None)
        if module.process.poll() is None:
            return True
        assert module.levels()[0] == 0, "the scan stopped under a lit glass"
        for line in lines:
            (module.folder / f"busy-{line}").unlink()
        return module.start()

    eventually(attempt)


def assert_scanned_and_lit(module):
    time.sleep(0.5)
    count = len(module.events())
    eventually(lambda: len(module.events()) > count + 3)
    assert module.levels() == (1, 1) and module.process.poll() is None


def test_the_scan_goes_on_until_a_dead_guards_lines_can_be_claimed(module):
    kill_the_guard_with_busy_lines(module, DISPOFF, VLCD)
    assert "line 24 is busy" in module.log()
    assert_scanned_and_lit(module)
    since = time.monotonic()
    for line in DISPOFF, VLCD:
        (module.folder / f"busy-{line}").unlink()
    module.seconds_to_dark(since)
    module.wait_lit()


def test_an_exit_waits_until_the_glass_is_dark(module):
    kill_the_guard_with_busy_lines(module, DISPOFF, VLCD)
    module.process.stdin.close()
    eventually(lambda: "can't stop yet" in module.log())
    assert_scanned_and_lit(module)
    (module.folder / f"busy-{DISPOFF}").unlink()
    assert module.process.wait(PATIENCE) == 0
    assert module.levels()[0] == 0


def test_a_guard_that_dies_in_power_save_is_replaced(module):
    module.call("off")
    os.kill(module.guard(), signal.SIGKILL)
    module.call("on")
    module.wait_lit()


def test_the_guard_outlasts_the_signals_that_a_whole_service_gets(module):
    guard = module.guard()
    for how in signal.SIGTERM, signal.SIGABRT, signal.SIGINT, signal.SIGHUP, signal.SIGQUIT, signal.SIGTSTP:
        os.kill(guard, how)
    since = time.monotonic()
    module.process.send_signal(signal.SIGABRT)
    module.seconds_to_dark(since)


def test_switch_off_covers_the_death_of_both(module):
    def kill_both():
        module.wait_lit()
        guard = module.guard()
        os.kill(guard, signal.SIGSTOP)
        module.process.kill()
        os.kill(guard, signal.SIGKILL)
        module.process.wait(PATIENCE)
        return module.levels() == (1, 1) or module.start()

    eventually(kill_both)
    subprocess.run([HOST, "--switch-off", "keys"], cwd=module.folder, check=True, timeout=PATIENCE)
    assert module.levels() == (0, 0)


def test_the_supply_goes_off_when_the_daemon_stops_while_it_settles(open_module):
    module = open_module(ENGINES["gpiod"].replace("settle_ms = 30", "settle_ms = 1000"))
    eventually(lambda: module.levels() == (0, 1))
    module.process.send_signal(signal.SIGSTOP)
    eventually(lambda: module.levels() == (0, 0))
    module.process.send_signal(signal.SIGCONT)
    module.wait_lit()


def test_a_long_dpi_buffer_does_not_slow_the_guard(open_module):
    module = open_module(ENGINES["dpi"].replace("min_frame_hz = 5", "gray_levels = 16\nframe_hz = 120"))
    module.wait_lit()
    goes_dark_in_time(module, lambda: module.process.send_signal(signal.SIGSTOP),
                      lambda: module.process.send_signal(signal.SIGCONT))


@pytest.mark.skipif(subprocess.run(["chrt", "-f", "51", "true"], capture_output=True).returncode != 0,
                    reason="needs the right to a real-time priority")
def test_the_scan_runs_in_real_time_on_its_cpu_below_the_guard(open_module):
    cpu = max(os.sched_getaffinity(0))
    module = open_module(ENGINES["gpiod"] + f"priority = 20\ncpu = {cpu}\n")
    module.wait_lit()
    scan = module.thread("lcdfb-scan")
    assert os.sched_getscheduler(scan) == os.SCHED_FIFO
    assert os.sched_getaffinity(scan) == {cpu}
    assert [os.sched_getparam(task).sched_priority for task in (scan, module.guard())] == [20, 21]


def test_the_scan_runs_with_a_warning_where_it_has_no_rights(open_module):
    module = open_module(ENGINES["gpiod"] + "cpu = 1000\n", without_rights())
    module.wait_lit()
    module.call("stats")
    assert module.log().count("no real-time priority") == 1
    assert "cannot scan on CPU 1000" in module.log()


def test_a_busy_dispoff_is_named_and_nothing_is_powered(open_module, tmp_path):
    module = open_module(ENGINES["gpiod"], ["flock", "--close", tmp_path / f"line-{DISPOFF}"])
    assert module.process.wait(PATIENCE) == 1
    assert "line 24 is busy" in module.log()
    assert all(level == 0 for _, _, level in module.events())
