"""liblcdfb, called from C by tests/lib/client/library_shell.c."""

import errno
import re
import signal
import subprocess

import pytest

from harness import BUILD, PATIENCE, SOURCE, eventually
from lcdctl_support import display, ink, lines

LIBRARY = BUILD / "lib/client/liblcdfb.so.0"
POWER, CONTRAST, CONTRAST_MAX, INVERT, BACKLIGHT, INDICATOR, CURSOR, CURSOR_ROW, CURSOR_COLUMN = range(9)
NONE, FRAME, SETTINGS, DISCONNECTED, RECONNECTED = range(5)

pytestmark = pytest.mark.skipif(
    b"library_shell" not in (BUILD / "build.ninja").read_bytes(), reason="built without liblcdfb"
)


@pytest.fixture
def shell():
    """Starts the C program for a daemon. Its calls give their result, or raise OSError."""
    processes = []

    def start(daemon):
        process = subprocess.Popen(
            BUILD / "tests/lib/client/library_shell",
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=daemon.environment(),
            encoding="utf-8",
            bufsize=1,
        )
        processes.append(process)

        def call(verb, *numbers, text=""):
            print(verb, *(*numbers, 0, 0, 0)[:3], text, file=process.stdin)
            result, error, message = process.stdout.readline().split(" ", 2)
            if int(result) < 0:
                raise OSError(int(error), message)
            return int(result)

        return call

    yield start
    for process in processes:
        process.communicate(timeout=PATIENCE)
        assert process.returncode == 0


def failure(call, *arguments, **options):
    with pytest.raises(OSError) as raised:
        call(*arguments, **options)
    assert raised.value.strerror.strip()
    return raised.value.errno


def test_it_exports_what_its_header_declares_and_nothing_else():
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARY], text=True)
    exported = set(re.findall(r" [^A] ([^@\s]+)", symbols))
    assert exported == set(
        re.findall(r"^\w.*?(lcdfb_\w+)\(", (SOURCE / "lib/client/lcdfb.h").read_text(), re.MULTILINE)
    )
    assert "[liblcdfb.so.0]" in subprocess.check_output(["readelf", "-d", LIBRARY], text=True)
    assert all(f"*{name}*" in (SOURCE / "man/liblcdfb.3.scd").read_text() for name in exported)


def test_the_manuals_program_builds_through_pkg_config(tmp_path):
    (program,) = re.findall(r"```c\n(.*?)```", (SOURCE / "docs/library.md").read_text(), re.DOTALL)
    (tmp_path / "program.c").write_text(program)
    flags = subprocess.check_output(
        ["pkg-config", "--cflags", "--libs", BUILD / "meson-uninstalled/lcdfb-uninstalled.pc"], text=True
    )
    assert "-llcdfb" in flags
    subprocess.run(
        ["cc", "-std=c99", "-pedantic", "-Wall", "-Werror", "-c", "program.c", *flags.split()],
        cwd=tmp_path,
        check=True,
    )


@pytest.mark.parametrize("format", ["mono", "gray8", "rgb565", "xrgb8888"])
def test_pixels_show_only_when_presented(start_daemon, shell, format):
    daemon = start_daemon(display("nt7502", format=format))
    call = shell(daemon)
    call("open")
    call("fill", 1)
    call("fill", 0)
    for x, y in [(9, 2), (127, 63), (128, 0), (-1, 1), (0, 64)]:
        call("pixel", x, y, 1)
    daemon.call("present")
    assert ink(daemon) is None
    call("present")
    assert ink(daemon) == (9, 2, 128, 64)


def test_the_frame_starts_as_the_framebuffer(daemon, shell):
    (daemon.shm / "main.fb").write_bytes(b"\x00\x5a" * 512)
    call = shell(daemon)
    call("open")
    assert (call("size"), call("byte", 1023)) == (1024, 0x5A)


def test_a_character_display_takes_text_and_glyphs_but_no_pixels(start_daemon, shell):
    daemon = start_daemon(display("nt7502") + display("nt7070b", "front"))
    call = shell(daemon)
    call("open", text="front")
    assert failure(call, "byte") == failure(call, "present") == errno.ENOTSUP
    call("set", CURSOR, 2)
    call("set", CURSOR_COLUMN, 5)
    assert (daemon.call("get", display="front")["cursor"], call("get", CURSOR_COLUMN)) == ("blink", 5)

    daemon = start_daemon(display("nt7070b"))
    call = shell(daemon)
    call("open")
    call("text", text="héllo")
    call("text_at", 0, 1, text="E")
    call("text_at", 1, -1, text="row")
    assert lines(daemon) == ["hEllo", "row"]
    call("clear")
    call("glyph", 16, 1, text="x")
    call("text_at", 0, 0, text="x")
    assert ink(daemon) == (0, 0, 5, 2)


def test_settings_are_read_and_changed(daemon, shell):
    call = shell(daemon)
    call("open")
    for setting, value, name, expected in [
        (CONTRAST, 12, "contrast", 12),
        (INVERT, 1, "invert", True),
        (INDICATOR, 3, "indicator", "blink-slow"),
        (POWER, 3, "power", "save"),
    ]:
        call("set", setting, value)
        assert (call("get", setting), daemon.call("get")[name]) == (value, expected)
    assert call("get", CONTRAST_MAX) == 63


def test_each_failure_has_its_errno(daemon, shell):
    call = shell(daemon)
    assert failure(call, "open", text="none") == errno.ENODEV
    assert failure(call, "present") == errno.EINVAL
    call("open")
    assert failure(call, "get", BACKLIGHT) == failure(call, "set", BACKLIGHT, 1) == errno.ENOTSUP
    for wrong in [
        ("set", CONTRAST, 64),
        ("set", POWER, 4),
        ("set", CONTRAST_MAX, 1),
        ("get", 99),
        ("text",),
        ("event",),
    ]:
        assert failure(call, *wrong) == errno.EINVAL, wrong
    daemon.stop()
    assert failure(shell(daemon), "open") == errno.ECONNREFUSED


def test_drawing_and_events_go_on_after_the_daemon_is_killed(daemon, shell):
    call = shell(daemon)
    call("open")
    call("subscribe")
    daemon.restart(signal.SIGKILL)
    for event in (DISCONNECTED, RECONNECTED):
        eventually(lambda: call("event", 1000) == event)
    daemon.call("set", contrast=1)
    eventually(lambda: call("event", 1000) == SETTINGS)
    daemon.restart(signal.SIGKILL)
    call("fill", 1)
    call("present")
    assert daemon.glass() == b"\xff" * 1024
    eventually(lambda: call("event", 1000) == FRAME)


def test_a_new_shape_is_reported_once_and_never_drawn_wrongly(daemon, shell):
    call = shell(daemon)
    call("open")
    call("fill", 1)
    daemon.configure(display("nt7502", rotate=90))
    daemon.restart()
    call("get", POWER)
    assert failure(call, "present") == errno.ESTALE
    assert ink(daemon) is None
    call("pixel", 1, 100, 1)
    call("present")
    assert ink(daemon) == (1, 100, 2, 101)


def test_a_layer_is_drawn_on_moved_resized_and_removed(daemon, shell):
    call = shell(daemon)
    call("open_layer", 10, 20, text="top")
    call("fill", 1)
    call("present")
    assert ink(daemon) == (10, 0, 30, 64)
    call("change_layer", 13, 0)
    assert (ink(daemon), call("layer_x")) == ((13, 0, 33, 64), 13)
    call("change_layer", 13, 8)
    assert failure(call, "present") == errno.ESTALE
    assert (ink(daemon), call("size")) == (None, 64)
    assert failure(call, "change_layer", 0, 5000) == errno.EINVAL
    call("remove_layer")
    assert failure(call, "present") == failure(call, "change_layer") == errno.ENODEV


def test_an_owned_layer_and_a_borrow_return_after_a_restart_and_end_with_the_handle(daemon, shell):
    daemon.call("set", contrast=20)
    call = shell(daemon)
    call("open_layer", 10, 20, 1, text="top")
    call("fill", 1)
    call("present")
    call("borrow", CONTRAST, 5)
    call("borrow", INVERT, 1)
    call("give_back", INVERT)
    daemon.restart()
    assert (ink(daemon), daemon.call("get")["contrast"]) == (None, 20)
    call("wake")
    assert (ink(daemon), daemon.call("get")["contrast"]) == ((10, 0, 30, 64), 5)
    assert call("adjust", CONTRAST, 2) == 22
    assert failure(call, "adjust", INVERT, 1) == errno.EINVAL
    call("borrow", CONTRAST, 5)
    call("close")
    eventually(lambda: (ink(daemon), daemon.call("get")["contrast"]) == (None, 22))


def test_buttons_come_in_order_and_after_a_restart(daemon, shell):
    button, press, release = 5, 0, 1
    call = shell(daemon)
    call("open")
    call("listen", text="up")
    assert failure(call, "press") == errno.EINVAL
    for name in "up", "down", "up":
        call("press", text=name)
    for action in press, release, press, release:
        assert (call("event", 1000), call("action_of", text="up")) == (button, action)
    daemon.restart(signal.SIGKILL)
    eventually(lambda: call("event", 1000) == RECONNECTED)
    assert daemon.call("press", button="up")["delivered"]
    eventually(lambda: call("event", 1000) == button)
