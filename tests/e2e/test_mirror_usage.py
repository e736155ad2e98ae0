"""What lcdfb-mirror says without a screen; tests/kernel has it on real ones."""

import subprocess

import pytest

from harness import BUILD, PATIENCE

MIRROR = BUILD / "tools/mirror/lcdfb-mirror"

pytestmark = pytest.mark.skipif(not MIRROR.exists(), reason="lcdfb-mirror is not built")


def failure(socket, *arguments):
    done = subprocess.run([MIRROR, "--socket", socket, *arguments], capture_output=True, text=True,
                          timeout=PATIENCE)
    assert done.stderr.startswith("lcdfb-mirror: ") and done.stderr.count("\n") == 1
    return done.returncode, done.stderr


@pytest.mark.parametrize("arguments", [
    ["--crop", "128"], ["--scale", "huge"], ["--fps", "0"], ["--dither", "some"],
    ["--fb", "a", "--card", "b"],
])
def test_wrong_usage_names_the_option(tmp_path, arguments):
    status, message = failure(tmp_path / "none", *arguments)
    assert status == 2 and arguments[0] in message


def test_a_missing_daemon_fails(tmp_path):
    status, message = failure(tmp_path / "none", "--card", tmp_path / "card")
    assert status == 1 and "no daemon listens" in message


@pytest.mark.parametrize("option, name, cause", [
    ("--card", "missing", "modprobe vkms"),
    ("--card", "plain", "is not a card with a screen"),
    ("--fb", "plain", "is not a framebuffer device"),
])
def test_a_wrong_device_fails(daemon, tmp_path, option, name, cause):
    (tmp_path / "plain").touch()
    status, message = failure(daemon.socket, option, tmp_path / name)
    assert status == 1 and cause in message


def test_a_character_display_is_refused(start_daemon, tmp_path):
    daemon = start_daemon('[display.main]\nbackend = "sim"\nchip = "nt7070b"\n')
    status, message = failure(daemon.socket, "--card", tmp_path / "card")
    assert status == 1 and "shows characters" in message
