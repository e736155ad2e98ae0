"""A simulated NT7701 behind the daemon: the same files, socket and lcdctl as the other chips."""

import base64
import os
import random
import subprocess
import time
from pathlib import Path

import pytest

from harness import BUILD, LCDFBD, PATIENCE, SOURCE, eventually

DISPLAY = '[display.main]\nbackend = "sim"\nchip = "nt7701"\n'
ENGINES = {"gpiod": 'gpio_access = "gpiod"\n', "gpiomem": 'gpio_access = "gpiomem"\n', "dpi": 'bus = "dpi"\n'}


@pytest.mark.parametrize("engine", ENGINES)
def test_a_picture_in_the_file_reaches_the_glass(start_daemon, engine):
    daemon = start_daemon(DISPLAY + ENGINES[engine] + "width = 240\nheight = 64\npins.vlcd = 27\n")
    picture = random.Random(1).randbytes(240 * 64 // 8)
    (daemon.shm / "main.fb").write_bytes(picture)
    eventually(lambda: daemon.glass() == picture)
    daemon.lcdctl("invert", "on")
    assert daemon.glass() == bytes(byte ^ 0xFF for byte in picture)
    daemon.lcdctl("power", "save")
    assert not any(daemon.glass())
    daemon.call("set", power="on", invert=False)
    assert daemon.glass() == picture

    stats = daemon.call("stats")
    assert stats["frame_hz"] == pytest.approx(70, abs=0.1)
    assert stats["fr_balance"] == pytest.approx(0, abs=1e-3)
    assert (stats["late_rows"], stats["errors"], stats["violations"]) == (0, 0, 0)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_snapshot_shows_gray(start_daemon, engine):
    glass = 'width = 32\nheight = 32\nformat = "gray8"\ngray_levels = 4\n'
    daemon = start_daemon(DISPLAY + ENGINES[engine] + glass)
    picture = bytes([0, 85, 170, 255] * 256)
    (daemon.shm / "main.fb").write_bytes(picture)
    daemon.call("present")
    assert base64.b64decode(daemon.call("snapshot")["gray"]) == picture


def test_a_simulated_panel_costs_no_processor_time_while_it_is_still(start_daemon):
    daemon = start_daemon(DISPLAY + "heal_seconds = 0\n")
    daemon.lcdctl("text", "still")

    def seconds_used():
        fields = Path(f"/proc/{daemon.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    before = seconds_used()
    time.sleep(1)
    assert seconds_used() - before < 0.1


def test_check_prints_the_dpi_mode_and_the_pin_table():
    example = SOURCE / "config/scan/nt7701-640x480-dual-scan.toml"
    text = subprocess.check_output([LCDFBD, "--check", "--config", example], text=True, timeout=PATIENCE)
    for line in ("DPI mode: 324x485", "dtoverlay=lcdfb-dpi,data8", "GPIO15  pixel bit 11  D3 (lower half)",
                 "DISPOFF"):
        assert line in text


def test_the_guard_is_not_for_users_to_start():
    done = subprocess.run([LCDFBD, "--guard"], capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 2
    assert "--switch-off" in done.stderr


def test_the_overlay_applies_and_gives_dpi_the_lines_of_the_pin_table(tmp_path):
    overlay = BUILD / "config/scan/lcdfb-dpi.dtbo"
    base, merged = tmp_path / "base.dtb", tmp_path / "merged.dtb"
    subprocess.run(["dtc", "-@", "-o", base], check=True, text=True,
                   input='/dts-v1/; / { gpio: gpio { }; dpi: dpi { status = "disabled"; }; };')
    subprocess.run(["fdtoverlay", "-i", base, "-o", merged, overlay], check=True)

    def get(tree, node, name):
        return subprocess.check_output(["fdtget", tree, node, name], text=True).split()

    def lines(tree, node):
        return list(map(int, get(tree, node, "brcm,pins")))

    assert get(merged, "/dpi", "status") == ["okay"]
    assert get(merged, "/dpi", "pinctrl-0") == get(merged, "/gpio/lcdfb-dpi-pins", "phandle")
    assert get(merged, "/lcdfb-panel", "bus-format") == [str(0x100A)]
    assert lines(merged, "/gpio/lcdfb-dpi-pins") == list(range(4, 8 + 4))
    assert lines(overlay, "/fragment@1/__dormant__") == list(range(4, 8 + 8))
    assert lines(overlay, "/fragment@2/__dormant__") == list(range(4, 8 + 16))
