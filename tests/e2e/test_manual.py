"""The manual's examples do what it says, and its links lead somewhere."""

import re
import subprocess
import sys
import textwrap

import pytest

from harness import LCDFBD, PATIENCE, SOURCE, eventually

PAGES = [SOURCE / "README.md", SOURCE / "CONTRIBUTING.md", *sorted((SOURCE / "docs").glob("*.md"))]
MAN_PAGES = sorted((SOURCE / "man").glob("*.scd"))


def code_blocks(page, language):
    blocks = re.findall(r"^ *```(\w*)\n(.*?)^ *```$", page.read_text(), re.S | re.M)
    return [textwrap.dedent(block) for tag, block in blocks if tag == language]


def anchors(page):
    """The names that GitHub gives to a page's headings."""
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
    return {re.sub(r"[^a-z0-9_ -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose, re.M)}


def configurations():
    """Every example that has a display's heading, and so is meant to be a whole file."""
    texts = [(page, block) for page in PAGES for block in code_blocks(page, "toml")]
    texts += [(page, block) for page in MAN_PAGES for block in code_blocks(page, "")]
    texts += [(path, path.read_text()) for path in sorted(SOURCE.glob("config/**/*.toml"))]
    return [pytest.param(text, id=path.name) for path, text in texts if "[display." in text]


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


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_headings(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)", page.read_text())
    assert [(target, anchor) for target, anchor in links
            if anchor not in anchors(page.parent / (target or page.name))] == []


def test_the_readme_links_to_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(SOURCE)})" not in readme] == []


@pytest.mark.parametrize("text", configurations())
def test_a_configuration_passes_the_check_without_a_warning(text, tmp_path):
    (tmp_path / "example.toml").write_text(text)
    done = subprocess.run([LCDFBD, "--check", "--config", tmp_path / "example.toml"],
                          capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 0, done.stderr
    # A warning about the file names it. One about this machine, which may lack the group, does not.
    assert "example.toml" not in done.stderr


def test_the_socket_example_shows_its_word(daemon):
    script = code_blocks(SOURCE / "docs/socket.md", "sh")[0]
    assert "/run/lcdfb/lcdfb.sock" in script
    subprocess.run(["sh", "-ec", script.replace("/run/lcdfb/lcdfb.sock", str(daemon.socket))],
                   check=True, timeout=PATIENCE)
    assert (daemon.shm / "main.txt").read_text() == "Hello\n"


def test_the_python_packages_example_draws_a_circle_and_a_temperature(daemon):
    subprocess.run([sys.executable, "-B", "-c", code_blocks(SOURCE / "docs/python.md", "python")[0]],
                   env={**daemon.environment(), "PYTHONPATH": str(SOURCE / "python")},
                   check=True, timeout=PATIENCE)
    assert dark(daemon.glass(), 2, 31)
    assert "21.5 °C" in (daemon.shm / "main.txt").read_text()
