"""lcdctl's command line, its settings, and the commands that look at the glass."""

import grp
import io
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile

import pytest
from PIL import Image

from harness import LCDCTL, PATIENCE, SOURCE
from lcdctl_support import Terminal, display, glass, lines, refusal, running

UP, RIGHT = "\x1b[A", "\x1b[C"


def alone(*arguments, program=LCDCTL, **options):
    return subprocess.run([program, *arguments], capture_output=True, text=True, **options)


def commands():
    return re.findall(r"^  (\w[a-z-]+)  ", alone("--help").stdout, re.MULTILINE)


def test_every_command_and_option_has_help_a_manual_and_completion():
    assert len(commands()) >= 21
    manual = (SOURCE / "man/lcdctl.1.scd").read_text()

    def completions(*words):
        script = f'. "$0"; COMP_WORDS=("$@"); COMP_CWORD={len(words) - 1}; _lcdctl; echo "${{COMPREPLY[@]}}"'
        return alone("-c", script, SOURCE / "tools/lcdctl/lcdctl.bash", *words, program="bash").stdout.split()

    assert sorted(completions("lcdctl", "")) == sorted(commands())
    for command in commands():
        text = alone(command, "--help").stdout
        assert re.search(rf"Examples:\n.*lcdctl.* {command}", text)
        assert f"*{command}*" in manual
        for option in re.findall(r"^  (?:-.,)?(--[a-z-]+)", text, re.MULTILINE):
            assert f"*{option}*" in manual
            assert option in completions("lcdctl", "-d", "main", command, "--")


def test_the_version_is_printed():
    assert re.fullmatch(r"lcdctl \d+\.\d+\.\d+\n", alone("--version").stdout)


@pytest.mark.parametrize(
    "arguments, words",
    [
        ([], "no command"),
        (["txet"], 'no command "txet"'),
        (["text", "a", "b"], "quote"),
        (["text", "--bold"], "--bold"),
        (["contrast", "much"], "N, +N, -N"),
        (["power", "maybe"], "on, off, standby or save"),
        (["backlight", "101%"], "0% to 100%"),
        (["text", "--row", "-1", "x"], "from 0"),
        (["image"], "FILE"),
        (["image", "--fit", "--fill", "x"], "--fill"),
        (["snapshot", "x.jpg"], ".png"),
        (["glyph", "x"], "--remove"),
        (["text", "--follow", "x"], "standard input"),
        (["play", "--loop", "-"], "raw frames"),
        (["\x1b[2J\n"], r"\x1b[2J\x0a"),
    ],
)
def test_wrong_usage_is_named_in_one_line_even_without_a_daemon(tmp_path, arguments, words):
    done = alone("--socket", tmp_path / "none", *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert words in done.stderr


def test_without_a_daemon_it_says_how_to_start_one(tmp_path):
    done = alone("--socket", tmp_path / "none", "list")
    assert done.returncode == 1
    assert "systemctl start lcdfbd" in done.stderr and "lcdfbd --sim" in done.stderr


def test_it_waits_for_a_daemon_that_is_just_starting(daemon, tmp_path):
    late = tmp_path / "late"
    with subprocess.Popen([LCDCTL, "--socket", late, "list"]) as process:
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.1)
        late.symlink_to(daemon.socket)
    assert process.returncode == 0


@pytest.mark.skipif(os.geteuid() != 0, reason="needs to become another user")
def test_a_stranger_is_told_which_group_to_join():
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        os.mkdir(f"{folder}/run", 0o750)
        os.chown(f"{folder}/run", 0, 1)
        done = alone(
            "--socket",
            f"{folder}/run/socket",
            "list",
            program=shutil.copy(LCDCTL, folder),
            user=65534,
            group=65534,
            extra_groups=[],
        )
    assert done.returncode == 1
    assert f"usermod -aG {grp.getgrgid(1).gr_name} " in done.stderr


def test_the_users_own_daemon_is_found(daemon, tmp_path):
    (tmp_path / "lcdfb").symlink_to(daemon.socket.parent)
    environment = {**os.environ, "LCDFB_SOCKET": "", "XDG_RUNTIME_DIR": str(tmp_path)}
    assert str(daemon.shm) in alone("list", env=environment).stdout


def test_an_offline_display_is_listed_and_refused_with_its_cause(start_daemon, tmp_path):
    table = f'[display.main]\nchip = "nt7070b"\ncolumns = 16\nrows = 2\n' \
            f'bus = "pcf8574"\ni2c = "{tmp_path}/gone"\n'
    daemon = start_daemon(table)
    assert re.search(rb"offline: .*gone", daemon.lcdctl("list").stdout)
    assert re.search(rb"online +false", daemon.lcdctl("info").stdout)
    assert "gone" in refusal(daemon, "text", "x", status=1)


def test_a_failed_selftest_prints_its_faults(tmp_path):
    with socket.create_server(str(tmp_path / "socket"), family=socket.AF_UNIX) as server:
        server.settimeout(PATIENCE)
        command = [LCDCTL, "--socket", tmp_path / "socket", "selftest"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process, server.accept()[0] as peer:
            for result in [{"name": "main"}, {"passed": False, "faults": ["D3 is stuck low"]}]:
                peer.recv(4096)
                peer.sendall(json.dumps({"id": 1, "result": result}).encode() + b"\n")
            assert (process.stdout.read(), process.wait()) == (b"D3 is stuck low\n", 1)


def test_list_info_and_stats_print_tables_or_json(start_daemon):
    daemon = start_daemon(display("nt7502") + display("nt7070b", "front"))
    assert re.search(rb"main +nt7502 +128x64 +mono.*\nfront +nt7070b +16x2 ", daemon.lcdctl("list").stdout)
    assert re.search(rb"\ncolumns +16\n", daemon.lcdctl("-d", "front", "info").stdout)
    assert re.search(rb"\nerrors +0\n", daemon.lcdctl("stats").stdout)
    assert json.loads(daemon.lcdctl("--json", "list").stdout) == daemon.call("list")
    assert json.loads(daemon.lcdctl("info", "--json", "-d", "front").stdout) == daemon.call(
        "info", display="front"
    )
    assert json.loads(daemon.lcdctl("--json", "stats").stdout)["bus_bytes"] > 0
    assert json.loads(daemon.lcdctl("--json", "pattern").stdout)["frame"] > 0
    assert "front" in refusal(daemon, "-d", "back", "info", status=1)


def test_contrast_is_set_absolutely_relatively_or_as_a_share(daemon):
    for value, expected in [
        ("20", 20),
        ("+5", 25),
        ("-7", 18),
        ("-99", 0),
        ("100%", 63),
        ("+1", 63),
        ("-50%", 31),
    ]:
        daemon.lcdctl("contrast", value)
        assert daemon.lcdctl("contrast").stdout == b"%d\n" % expected
    assert "0 to 63" in refusal(daemon, "contrast", 64, status=2)
    assert json.loads(daemon.lcdctl("--json", "contrast").stdout)["contrast"] == 31


@pytest.mark.parametrize(
    "chip, arguments, settings, printed",
    [
        ("nt7502", "power Standby", {"power": "standby"}, "standby"),
        ("nt7502", "power-save on", {"power": "save"}, "on"),
        ("nt7502", "invert on", {"invert": True}, "on"),
        ("nt7502", "indicator blink-slow", {"indicator": "blink-slow"}, "blink-slow"),
        ("nt7070b", "backlight off", {"backlight": 0}, "0%"),
        (
            "nt7070b",
            "cursor both --row 1 --column 4",
            {"cursor": "both", "cursor_column": 4},
            "both at row 1, column 4",
        ),
    ],
)
def test_a_setting_is_changed_and_printed(start_daemon, chip, arguments, settings, printed):
    daemon = start_daemon(display(chip, bus="pcf8574") if chip == "nt7070b" else display(chip))
    assert daemon.lcdctl(*arguments.split()).stdout == b""
    assert settings.items() <= daemon.call("get").items()
    assert daemon.lcdctl(arguments.split()[0]).stdout.decode() == printed + "\n"


def test_what_a_chip_lacks_is_named(start_daemon):
    daemon = start_daemon(display("nt7450b"))
    for arguments in (
        ["contrast"],
        ["contrast", "5"],
        ["contrast", "sweep"],
        ["backlight", "on"],
        ["cursor"],
    ):
        assert f"has no {arguments[0]}" in refusal(daemon, *arguments, status=1)
    assert "allow_reads" in refusal(daemon, "selftest", status=1)


def test_selftest_passes_on_good_wires_and_reinit_keeps_the_picture(start_daemon):
    pins = "pins = { data = [4, 5, 6, 7, 8, 9, 10, 11], a0 = 12, wr = 13, rd = 3 }\n"
    daemon = start_daemon(display("nt7502", bus="8080", allow_reads=True) + pins)
    daemon.lcdctl("pattern")
    picture = daemon.glass()
    assert daemon.lcdctl("selftest").stdout.startswith(b"passed")
    sent = daemon.call("stats")["bus_bytes"]
    daemon.lcdctl("reinit")
    assert daemon.call("stats")["bus_bytes"] > sent + 1024
    assert daemon.glass() == picture


def test_a_sweep_shows_every_safe_step_and_puts_all_back(start_daemon):
    daemon = start_daemon(display("nt7502", contrast_max=9, contrast=4))
    daemon.lcdctl("text", "before")
    picture, frames = daemon.glass(), daemon.call("stats")["frames"]
    output = daemon.lcdctl("contrast", "sweep", "--interval", 0).stdout
    assert re.findall(rb"contrast (\d+) of 9", output) == [b"%d" % step for step in range(10)]
    assert daemon.call("stats")["frames"] >= frames + 10
    assert (daemon.glass(), daemon.call("get")["contrast"]) == (picture, 4)


def test_an_interrupted_sweep_puts_the_settings_back(daemon):
    before = daemon.call("set", power="save")
    with running(daemon, "contrast", "sweep", "--interval", 60, stdout=subprocess.PIPE) as sweep:
        sweep.stdout.readline()
        assert daemon.call("get")["power"] == "on"
        sweep.send_signal(signal.SIGTERM)
        sweep.wait()
    assert daemon.call("get") == before


def test_enter_keeps_a_sweeps_contrast(daemon):
    with Terminal(80, 24).run(daemon, "contrast", "sweep", "--interval", 60) as terminal:
        terminal.expect("contrast 0 of")
        terminal.type("\r")
        assert terminal.finish() == 0
    assert daemon.call("get")["contrast"] == 0


def test_a_snapshot_is_the_glass_in_the_format_of_its_name(start_daemon, tmp_path):
    daemon = start_daemon(display("nt7501"))
    daemon.lcdctl("pattern")
    for name, kind in [("a.pbm", "PPM"), ("a.PNG", "PNG"), ("a.pgm", "PPM")]:
        daemon.lcdctl("snapshot", tmp_path / name)
        with Image.open(tmp_path / name) as picture:
            assert (picture.format, picture.convert("L").tobytes()) == (kind, glass(daemon).tobytes())
    assert daemon.lcdctl("snapshot", "-").stdout == b"P4\n100 32\n" + daemon.glass()
    tinted = Image.open(
        io.BytesIO(daemon.lcdctl("snapshot", "--format", "png", "--scale", 3, "--tint").stdout)
    )
    assert (tinted.size, tinted.mode) == ((300, 96), "P")
    assert "can't write" in refusal(daemon, "snapshot", tmp_path / "none/a.png", status=1)


def test_watch_without_a_terminal_prints_one_frame(daemon):
    (daemon.shm / "main.fb").write_bytes(b"\xc0" + bytes(15) + b"\x60" + bytes(1007))
    daemon.call("present")
    rows = daemon.lcdctl("watch").stdout.decode().splitlines()
    assert (len(rows), rows[1]) == (34, "│▀█▄" + " " * 125 + "│")


def test_watch_shows_a_character_displays_dots_and_text(start_daemon):
    daemon = start_daemon(display("nt7070b"))
    daemon.lcdctl("text", "Té")
    output = daemon.lcdctl("watch").stdout.decode()
    assert "│▀▀█▀▀ " in output and "│Té              │" in output


def test_watch_follows_the_glass_through_a_restart_and_fits_the_terminal(daemon):
    with Terminal(80, 24).run(daemon, "watch") as terminal:
        terminal.expect("q quits")
        daemon.stop()
        terminal.expect("waiting for the daemon")
        daemon.start()
        (daemon.shm / "main.fb").write_bytes(b"\xff" * 1024)
        terminal.expect("⣿" * 64)
        terminal.type("\x03")
        terminal.expect("\x1b[?1049l")
        assert terminal.finish() == 0


def test_setup_previews_each_guess_and_prints_keys_that_the_daemon_takes(start_daemon):
    daemon = start_daemon(display("nt7502", contrast=30))
    daemon.lcdctl("pattern")
    card = glass(daemon)
    daemon.lcdctl("clear")
    with Terminal(100, 24).run(daemon, "setup") as terminal:
        terminal.expect("contrast 30 of")
        terminal.type("++\ry")
        terminal.expect("mirror_y true")
        assert glass(daemon) == card.transpose(Image.FLIP_TOP_BOTTOM)
        terminal.type("\r" + RIGHT * 4 + UP + "\r")
        terminal.expect("[display.main]")
        assert terminal.finish() == 0
        keys = terminal.output.decode()
    assert daemon.glass() == bytes(1024)
    found = start_daemon('[display.main]\nbackend = "sim"' + keys)
    info = found.call("info")
    assert [info[key] for key in ("segment_offset", "common_offset", "mirror_x", "mirror_y")] == [
        4,
        1,
        False,
        True,
    ]
    assert found.call("get")["contrast"] == 32


def test_an_unfinished_setup_changes_nothing(daemon):
    before = daemon.call("get")
    assert daemon.lcdctl("setup", stdin=b"+++\nx", status=1).stdout == b""
    assert (daemon.call("get"), daemon.glass()) == (before, bytes(1024))


def test_setup_finds_a_character_displays_rom(start_daemon):
    daemon = start_daemon(display("nt7070b"))
    daemon.lcdctl("text", "kept")
    assert b'rom = "a02"' in daemon.lcdctl("setup", stdin=b"\n\n2\n").stdout
    assert lines(daemon) == ["kept", ""]
