"""The manual's examples do what it says, and its links lead somewhere."""

import re
import subprocess
import sys

import pytest

from harness import SOURCE, eventually

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]


def example(language):
    return re.search(f"```{language}\n(.*?)```", (SOURCE / "docs/framebuffer.md").read_text(), re.S)[1]


def dark(glass, x, y):
    return bool(glass[y * 16 + x // 8] & 0x80 >> x % 8)


def test_the_shell_example_ends_with_noise(daemon):
    subprocess.run(["sh", "-ec", example("sh"), "sh", daemon.shm / "main.fb"], check=True)
    eventually(lambda: len(set(daemon.glass())) > 200)


def test_the_python_example_draws_a_disc(daemon):
    subprocess.run([sys.executable, "-c", example("python"), daemon.shm / "main.fb"], check=True)
    eventually(lambda: dark(daemon.glass(), 64, 32))
    assert not dark(daemon.glass(), 32, 0)


def test_the_c_example_draws_a_diagonal(daemon, tmp_path):
    subprocess.run(["cc", "-xc", "-o", tmp_path / "line", "-"], input=example("c"), text=True, check=True)
    subprocess.run([tmp_path / "line", daemon.shm / "main.fb"], check=True)
    eventually(lambda: dark(daemon.glass(), 127, 63))
    assert dark(daemon.glass(), 0, 0) and not dark(daemon.glass(), 0, 63)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
