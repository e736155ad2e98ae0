"""The cross-built packages, which the ARM suites of tools/test.sh leave in LCDFB_PACKAGES."""

import json
import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

SOURCE = Path(__file__).resolve().parents[2]
EMULATORS = {"armhf": "qemu-arm-static", "arm64": "qemu-aarch64-static"}


def packages(architecture):
    folder = os.environ.get("LCDFB_PACKAGES")
    return sorted(Path(folder).glob(f"*_{architecture}.deb")) if folder else []


def in_fresh_debian(folder, *command):
    script = '. tools/scripts/packages.sh; . tools/scripts/debian_root.sh; in_fresh_debian trixie "$@"'
    subprocess.run(["bash", "-c", script, "bash", folder, *command], cwd=SOURCE, check=True)


def dark_box(path):
    return Image.open(path).convert("L").point(lambda shade: shade < 128).getbbox()


def test_the_packages_install_with_their_dependencies_and_draw(tmp_path):
    architecture = next(filter(packages, EMULATORS), None) or pytest.skip("no packages were built")
    for package in packages(architecture) + packages("all"):
        shutil.copy(package, tmp_path)
    picture = Image.frombytes("1", (128, 64), random.Random(1).randbytes(1024))
    picture.save(tmp_path / "picture.png")
    in_fresh_debian(tmp_path, "tests/packages/install_and_draw.sh", architecture, EMULATORS[architecture])

    left, top, right, bottom = dark_box(tmp_path / "text.pbm")
    assert (left, top) == (0, 0) and 54 < right <= 60 and bottom <= 8
    left, top, right, bottom = dark_box(tmp_path / "font.pbm")
    assert 20 < bottom - top <= 40
    assert Image.open(tmp_path / "picture-shown.png").convert("1").tobytes() == picture.tobytes()
    assert json.loads((tmp_path / "stats.json").read_text())["violations"] == 0


@pytest.mark.parametrize("machine, status", [("armv6l", 1), ("armv7l", 0), ("aarch64", 0)])
def test_the_armhf_package_refuses_a_processor_that_it_would_crash_on(tmp_path, machine, status):
    daemon = [package for package in packages("armhf") if package.name.startswith("lcdfb_")]
    if not daemon:
        pytest.skip("no armhf package was built")
    subprocess.run(["dpkg-deb", "--control", daemon[0], tmp_path], check=True)
    (tmp_path / "uname").write_text(f"#!/bin/sh\necho {machine}\n")
    (tmp_path / "uname").chmod(0o755)
    done = subprocess.run(["/bin/sh", tmp_path / "preinst", "install"], env={"PATH": tmp_path},
                          capture_output=True, text=True)
    assert done.returncode == status
    assert ("build lcdfb on the board" in done.stderr) == (status != 0)
