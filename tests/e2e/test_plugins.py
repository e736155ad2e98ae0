"""lcdctl starts without the libraries of its plugins, and finds those wherever it is installed."""

import io
import json
import re
import shutil
import subprocess

import pytest
from PIL import Image

from harness import BUILD, LCDCTL, PATIENCE
from lcdctl_support import saved

# Every further library slows every command. Code that needs one belongs in a plugin.
RUNTIME = {"c", "m", "dl", "rt", "pthread", "resolv", "atomic", "gcc_s", "stdc++", "asan", "tsan", "ubsan"}
BLACK = saved(Image.new("1", (128, 64)), "PNG")


def needed_libraries(program):
    listing = subprocess.run(["readelf", "-d", program], capture_output=True, text=True, check=True).stdout
    return set(re.findall(r"\(NEEDED\).*\[lib(.*?)\.so", listing)) - RUNTIME


def run(program, daemon, *arguments, stdin=b""):
    return subprocess.run([program, *arguments], input=stdin, capture_output=True, env=daemon.environment(),
                          timeout=PATIENCE)


def test_lcdctl_needs_only_fmt_and_utf8proc():
    assert needed_libraries(LCDCTL) == {"fmt", "utf8proc"}


def test_liblcdfb_needs_no_library_and_exports_only_its_functions():
    library = BUILD / "lib/client/liblcdfb.so"
    if not library.exists():
        pytest.skip("liblcdfb is not built")
    assert needed_libraries(library) == set()
    symbols = subprocess.run(["nm", "-Dj", "--defined-only", library], capture_output=True, text=True,
                             check=True).stdout.split()
    assert [name for name in symbols if not name.lower().startswith("lcdfb_")] == []


def test_commands_without_images_or_fonts_need_no_plugin(daemon, tmp_path):
    alone = shutil.copy(LCDCTL, tmp_path)
    for command in ("contrast", "power on", "info", "text Hello", "text --align center Hello", "pattern"):
        done = run(alone, daemon, *command.split())
        assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("contents, cause", [
    (None, "No such file"),
    (b"no program", "can't load"),
    (LCDCTL.with_name("lcdfb-doctor.so"), "does not match"),
], ids=["missing", "damaged", "another"])
def test_a_wrong_plugin_is_named_in_one_line(daemon, tmp_path, contents, cause):
    if contents:
        data = contents if isinstance(contents, bytes) else contents.read_bytes()
        (tmp_path / "lcdfb-images.so").write_bytes(data)
    done = run(shutil.copy(LCDCTL, tmp_path), daemon, "image", "-", stdin=BLACK)
    (line,) = done.stderr.decode().splitlines()
    assert done.returncode == 1
    assert cause in line and "/lcdfb-images.so" in line and "install lcdfb again" in line


def test_an_installed_lcdctl_finds_its_plugins_through_a_link(daemon, tmp_path):
    installed = json.loads((BUILD / "meson-info/intro-installed.json").read_text())
    places = {}
    for built, place in installed.items():
        if built == str(LCDCTL) or re.search(r"/lcdfb-\w+\.so$", built):
            places[built] = tmp_path / "root" / place.lstrip("/")
            places[built].parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(built, places[built])
    link = tmp_path / "link"
    link.symlink_to(places[str(LCDCTL)])

    assert run(link, daemon, "image", "-", stdin=BLACK).stderr == b""
    assert daemon.glass() == b"\xff" * 1024
    assert Image.open(io.BytesIO(run(link, daemon, "snapshot", "--format", "png").stdout)).size == (128, 64)
    assert run(link, daemon, "text", "--size", "16", "Hello").returncode == 0
    assert run(link, daemon, "doctor", "--config", daemon.config).returncode == 0
