"""What can be told from the units' text. tests/kernel runs them under systemd."""

import shutil
import subprocess

import pytest

from harness import BUILD, SOURCE

pytestmark = pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="needs systemd-analyze")


def assert_exposure_at_most(unit, tenths):
    done = subprocess.run(["systemd-analyze", "security", "--offline=true", f"--threshold={tenths}", unit],
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert unit.name not in done.stderr, "systemd does not understand all of the unit"


@pytest.mark.parametrize("name", ["lcdfbd", "lcdfb-mirror", "lcdfb-lcdproc"])
def test_each_service_is_rated_2_or_better(name):
    unit = BUILD / f"systemd/{name}.service"
    if name != "lcdfbd" and not unit.exists():
        pytest.skip("not built")
    assert_exposure_at_most(unit, 20)


def test_the_daemon_is_rated_2_or_better_with_every_drop_in(tmp_path):
    parts = [BUILD / "systemd/lcdfbd.service", *(SOURCE / "systemd/drop-ins").iterdir()]
    unit = tmp_path / "lcdfbd.service"
    unit.write_text("".join(part.read_text() for part in parts))
    assert_exposure_at_most(unit, 20)
