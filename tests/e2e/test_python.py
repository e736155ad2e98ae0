"""The Python module and its luma device, against a real daemon."""

import dataclasses
import math
import os
import random
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from luma.core.device import dummy
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from PIL import Image

from harness import PATIENCE, SOURCE, Daemon, eventually

sys.path.insert(0, str(SOURCE / "python"))
import lcdfb  # noqa: E402
from lcdfb.luma import Device  # noqa: E402

GLASS = (128, 64)
CHARACTERS = '[display.lcd]\nbackend = "sim"\nchip = "nt7070b"\n'
NARROW = '[display.main]\nbackend = "sim"\nchip = "nt7502"\nwidth = 61\nheight = 32\n'


def noise(size=GLASS):
    return Image.frombytes("1", size, random.Random(1).randbytes((size[0] + 7) // 8 * size[1]))


def as_glass(image):
    return image.convert("1").tobytes("raw", "1;I")


def dark_share(glass):
    return sum(bin(byte).count("1") for byte in glass) / (8 * len(glass))


def python(daemon, source, *flags):
    environment = {**daemon.environment(), "PYTHONPATH": str(SOURCE / "python")}
    subprocess.run([sys.executable, "-B", *flags, "-c", source], env=environment, check=True,
                   timeout=PATIENCE)


@pytest.fixture
def display(daemon):
    with lcdfb.Display(socket=daemon.socket) as opened:
        yield opened


@pytest.fixture
def luma_device(start_daemon):
    """Makes devices, and cleans them up while their daemon still runs."""
    devices = []

    def make(daemon, *arguments, **options):
        devices.append(Device(*arguments, socket=daemon.socket, **options))
        return devices[-1]

    yield make
    for device in devices:
        device.cleanup()


def test_it_needs_only_the_standard_library(daemon):
    python(daemon, "import lcdfb; lcdfb.Display().show(bytes([0xA5]) * 1024)", "-S")
    assert daemon.glass() == b"\xa5" * 1024


@pytest.mark.parametrize("form", ["mono", "gray8", "rgb565", "xrgb8888"])
def test_an_image_of_any_mode_arrives_in_every_format(start_daemon, form):
    daemon = start_daemon(NARROW + f'format = "{form}"\n')
    with lcdfb.Display(socket=daemon.socket) as display:
        picture = noise(display.size)
        for image in [picture.convert(mode) for mode in ("1", "L", "P", "RGB", "RGBA", "CMYK", "LA")]:
            display.clear()
            display.show(image)
            assert daemon.glass() == as_glass(picture), image.mode


@pytest.mark.parametrize("dither, share", [("threshold", 1), ("ordered", 0.75), ("floyd-steinberg", 0.75)])
def test_grey_is_dithered_as_the_display_is_configured(start_daemon, dither, share):
    daemon = start_daemon(Daemon.SIMULATED + f'dither = "{dither}"\n')
    with lcdfb.Display(socket=daemon.socket) as display:
        for image in (Image.new("L", GLASS, 64), Image.new("I;16", GLASS, 64 * 257)):
            display.show(image)
            assert dark_share(daemon.glass()) == pytest.approx(share, abs=0.02)


def test_what_is_transparent_is_blank(daemon, display):
    image = Image.new("RGBA", GLASS, (0, 0, 0, 0))
    image.putpixel((5, 7), (0, 0, 0, 255))
    display.show(image)
    assert dark_share(daemon.glass()) == 1 / 8192 and display.snapshot().is_dark(5, 7)


def test_another_size_is_fitted_and_the_image_left_alone(daemon, display):
    image = Image.new("L", (500, 500), 0)
    display.show(image)
    assert daemon.glass() == (bytes(4) + b"\xff" * 8 + bytes(4)) * 64
    gray = Image.new("L", GLASS, 100)
    display.show(gray)
    assert image.size == (500, 500) and gray.getextrema() == (100, 100)


def test_a_small_black_and_white_image_is_enlarged_by_a_whole_factor(daemon, display):
    icon = noise().crop((0, 0, 24, 24))
    display.show(icon)
    expected = Image.new(icon.mode, GLASS, "white")
    expected.paste(icon.resize((48, 48), Image.Resampling.NEAREST), (40, 8))
    assert daemon.glass() == as_glass(expected)


def test_a_photograph_is_turned_upright(daemon, display):
    image = noise().transpose(Image.Transpose.ROTATE_90)
    image.getexif()[0x0112] = 6
    display.show(image)
    assert daemon.glass() == as_glass(noise())


def test_text_glyphs_and_settings_on_a_named_display(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED + CHARACTERS)
    assert [info.name for info in lcdfb.displays(daemon.socket)] == ["main", "lcd"]
    with lcdfb.Display("lcd", socket=daemon.socket) as display:
        assert (display.columns, display.rows, display.size) == (16, 2, (0, 0))
        display.text("first\n" + os.fsdecode(b"21\xb0C \x8a"))
        display.text("IRS", row=0, column=1)
        assert [line.rstrip() for line in display.snapshot().lines] == ["fIRSt", "21°C Š"]
        display.glyph("f", [0b10000])
        assert [display.snapshot().is_dark(x, 0) for x in range(3)] == [True, False, False]
        assert display.set(cursor="blink", cursor_row=1).cursor == "blink"
        assert display.get().contrast is None and display.stats()["violations"] == 0


def test_each_failure_has_its_own_error(start_daemon, tmp_path):
    daemon = start_daemon(Daemon.SIMULATED + CHARACTERS)
    with pytest.raises(lcdfb.NoDaemonError, match="lcdfbd --sim"):
        lcdfb.Display(socket=tmp_path / "none")
    with pytest.raises(lcdfb.NoDisplayError):
        lcdfb.Display("other", socket=daemon.socket)
    with lcdfb.Display("lcd", socket=daemon.socket) as display:
        with pytest.raises(lcdfb.UnsupportedError, match="send it text"):
            display.show(noise())
        with pytest.raises(lcdfb.UnsupportedError):
            display.set(contrast=3)
    with lcdfb.Display(socket=daemon.socket) as display:
        with pytest.raises(lcdfb.RequestError, match="give the 1024 of 128x64 mono"):
            display.show(b"short")
        with pytest.raises(TypeError, match="Pillow image"):
            display.show("picture.png")
        for wrong in (lambda: display.set(contrast=999), lambda: display.text("x" * 5_000_000)):
            with pytest.raises(lcdfb.RequestError):
                wrong()
        assert display.set(contrast=9).contrast == 9


def test_it_finds_the_users_own_daemon(daemon, tmp_path, monkeypatch):
    (tmp_path / "lcdfb").symlink_to(daemon.socket.parent)
    monkeypatch.delenv("LCDFB_SOCKET", raising=False)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    assert lcdfb.displays()[0].path == str(daemon.shm / "main.fb")


def test_a_call_waits_for_a_restart_and_follows_the_new_shape(daemon):
    with lcdfb.Display(socket=daemon.socket, patience=PATIENCE) as display, ThreadPoolExecutor() as pool:
        daemon.stop(signal.SIGKILL)
        daemon.configure(NARROW)
        shown = pool.submit(display.show, noise((61, 32)))
        daemon.start()
        shown.result()
    assert daemon.glass() == as_glass(noise((61, 32)))


def test_it_gives_up_on_a_daemon_that_stays_away_and_works_again_later(daemon):
    with lcdfb.Display(socket=daemon.socket, patience=0) as display:
        daemon.stop()
        with pytest.raises(lcdfb.NoDaemonError):
            display.clear()
        daemon.start()
        display.clear()
        daemon.restart()
        display.show(noise())
    assert daemon.glass() == as_glass(noise())


def test_a_late_answer_is_not_taken_for_the_next(daemon):
    with lcdfb.Display(socket=daemon.socket, timeout=2) as display:
        daemon.process.send_signal(signal.SIGSTOP)
        try:
            with pytest.raises(lcdfb.Error, match="no answer in 2 s"):
                display.get()
        finally:
            daemon.process.send_signal(signal.SIGCONT)
        assert display.refresh().name == "main"


def test_threads_may_share_a_display(display):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda level: display.set(contrast=level).power, range(20))) == ["on"] * 20


def test_events_go_on_across_a_restart(daemon, display):
    def next_of(kind):
        return next(event for event in iter(lambda: events.wait(PATIENCE), None) if event.kind == kind)

    with display.subscribe() as events:
        frame = display.text("one")
        while next_of("frame").frame < frame:
            pass
        daemon.stop()
        next_of("disconnected")
        assert events.wait(0) is None
        daemon.start()
        next_of("reconnected")
        display.set(invert=True)
        while not next_of("settings").settings.invert:
            pass


@pytest.mark.parametrize("rotate", range(4))
def test_lumas_canvas_draws_white_as_dark(daemon, luma_device, rotate):
    reference = dummy(rotate=rotate, mode="1")
    for device in (reference, luma_device(daemon, None, rotate=rotate, gpio_LIGHT=18)):
        with canvas(device) as draw:
            draw.rectangle(device.bounding_box, outline="white")
            draw.text((3, 5), "luma", fill="white")
    assert daemon.glass() == reference.image.tobytes() != bytes(1024)


def test_lumas_terminal_and_viewport_scroll(daemon, luma_device):
    def type_lines(device):
        console = terminal(device, animate=False)
        for number in range(9):
            console.println(f"line {number}")

    def pan(device):
        window = viewport(device, 300, 100)
        window.display(noise((300, 100)))
        window.set_position((70, 9))

    reference, device = dummy(mode="1"), luma_device(daemon)
    for program in (type_lines, pan):
        program(reference)
        program(device)
        assert daemon.glass() == reference.image.tobytes()


def test_a_luma_device_sleeps_and_gives_the_contrast_back(daemon, luma_device):
    before = daemon.call("get")
    device = luma_device(daemon)
    device.contrast(255)
    device.backlight(False)
    device.hide()
    assert daemon.call("get") == {**before, "power": "save", "contrast": before["contrast_max"]}
    device.show()
    device.cleanup()
    assert daemon.call("get") == before


@pytest.mark.parametrize("persist, share", [(True, 1), (False, 0)])
def test_a_luma_program_leaves_the_display_on(daemon, persist, share):
    python(daemon, "from lcdfb.luma import Device\nfrom luma.core.render import canvas\n"
                   f"device = Device(mode='RGB')\ndevice.persist = {persist}\n"
                   "with canvas(device) as draw:\n    draw.rectangle(device.bounding_box, fill='white')")
    assert dark_share(daemon.glass()) == share and daemon.call("get")["power"] == "on"


def test_a_luma_program_for_an_hd44780_assigns_text(start_daemon, luma_device):
    daemon = start_daemon(CHARACTERS)
    device = luma_device(daemon, width=16, height=2)
    device.text = "luma\nhd44780"
    device.text[0] = "L"
    assert [line.rstrip() for line in daemon.call("snapshot")["lines"]] == ["Luma", "hd44780"]


@pytest.mark.parametrize("prefix", ["/usr", "/usr/local"])
def test_it_is_installed_where_python_looks(prefix):
    if sys.base_prefix != "/usr":
        pytest.skip("this is not the distribution's Python")
    folder = subprocess.check_output([sys.executable, SOURCE / "python/site_folder.py", prefix], text=True)
    assert f"{prefix}/{folder.strip()}" in sys.path


def test_a_layer_is_drawn_on_like_a_display(daemon, monkeypatch):
    with lcdfb.Display(socket=daemon.socket) as display:
        layer = display.layer("top", x=8, width=16, height=1, seconds=100)
        layer.show(b"\xff\x0f")
        layer.change(x=16, seconds=math.inf)
        assert daemon.glass()[:5] == b"\0\0\xff\x0f\0"
        assert [(info.name, info.layer.x, info.layer.seconds) for info in display.layers()] == \
            [("main.top", 16, None)]
        monkeypatch.setenv("LCDFB_DISPLAY", "main.top")
        with lcdfb.Display(socket=daemon.socket) as chosen:
            assert chosen.size == (16, 1)
        with display.layer("brief", owned=True) as brief:
            brief.text("Hi")
        layer.remove()
        assert display.layers() == []
        with pytest.raises(lcdfb.NoDisplayError):
            layer.change(x=0)


@pytest.mark.parametrize("displays", [NARROW, CHARACTERS], ids=["graphic", "characters"])
def test_owned_layers_and_borrows_return_by_themselves_after_a_restart(start_daemon, displays):
    daemon = start_daemon(displays)
    empty = daemon.glass()
    with lcdfb.Display(socket=daemon.socket) as display:
        display.layer("top", x=2, owned=True).text("Hi")
        shown = daemon.glass()
        display.borrow(power="off")
        daemon.restart(signal.SIGKILL)
        eventually(lambda: daemon.call("get")["power"] == "off")
        display.give_back("power")
        assert daemon.glass() == shown != empty
    eventually(lambda: daemon.glass() == empty)


def test_handing_back_what_get_gave_leaves_a_blanked_display_able_to_wake(start_daemon):
    daemon = start_daemon(NARROW + "blank_seconds = 0.2\ncontrast = 9")
    with lcdfb.Display(socket=daemon.socket) as display:
        eventually(lambda: display.get().blanked)
        display.set(**dataclasses.asdict(display.get()))
        assert display.wake().power == "on"
        assert display.adjust(contrast=-100).contrast == 0


def test_a_luma_program_that_is_killed_leaves_no_contrast_behind(daemon):
    before = daemon.call("get")
    with pytest.raises(subprocess.CalledProcessError, match="SIGKILL"):
        python(daemon, "import os; from lcdfb.luma import Device; device = Device(); device.contrast(0)\n"
                       "assert device.lcd.get().contrast == 0; os.kill(os.getpid(), 9)")
    eventually(lambda: daemon.call("get") == before)


def test_a_layer_listens_for_buttons_across_a_restart(daemon):
    display = lcdfb.Display(socket=daemon.socket)
    with display, display.layer("a", owned=True).listen("up") as events:
        assert display.press("up") and not display.press("down")
        assert [events.wait(PATIENCE) for _ in range(2)] == [
            lcdfb.Event("button", button="up", action=action) for action in ("press", "release")]
        daemon.restart(signal.SIGKILL)
        assert [events.wait(PATIENCE).kind for _ in range(2)] == ["disconnected", "reconnected"]
        display.press("up", "repeat")
        assert events.wait(PATIENCE).action == "repeat"
