import os
import pty
import signal
import subprocess

import pytest

from harness import BUILD, PATIENCE, SOURCE, eventually

DEMO = SOURCE / "tools/demo.sh"


@pytest.fixture
def environment(tmp_path):
    """Other tests are using the programs, so the demo must not build them anew. A minimal Debian has
    no program called kill."""
    for name in "ninja", "kill":
        (tmp_path / name).write_text("#!/bin/sh\n")
        (tmp_path / name).chmod(0o755)
    return {**os.environ, "LCDFB_BUILD": str(BUILD), "PATH": f"{tmp_path}:{os.environ['PATH']}",
            "LANG": "C.UTF-8"}


def run(environment, *arguments):
    return subprocess.run([DEMO, *arguments], capture_output=True, text=True, env=environment,
                          timeout=2 * PATIENCE)


@pytest.mark.parametrize("arguments", [[], ["nt7070b"], ["nt7701"]])
def test_without_a_terminal_it_prints_one_frame(environment, arguments):
    done = run(environment, *arguments)
    assert done.returncode == 0, done.stderr
    assert len(set(done.stdout.splitlines())) > 4 and "\x1b" not in done.stdout


def test_an_unknown_chip_is_wrong_usage(environment):
    done = run(environment, "nt9999")
    assert done.returncode == 2 and "nt9999" in done.stderr


def test_in_a_terminal_it_runs_until_interrupted_and_leaves_nothing_running(environment):
    terminal, device = pty.openpty()
    demo = subprocess.Popen([DEMO], stdin=device, stdout=device, env=environment, start_new_session=True)
    os.close(device)
    shown = b""
    while b"\x1b[" not in shown or len(shown) < 1000:
        shown += os.read(terminal, 65536)
    os.killpg(demo.pid, signal.SIGINT)
    with pytest.raises(OSError):
        while os.read(terminal, 65536):
            pass
    demo.wait(PATIENCE)
    os.close(terminal)

    def survivors():
        return subprocess.run(["pgrep", "-s", str(demo.pid), "-r", "R,S,D"], capture_output=True).stdout

    eventually(lambda: not survivors())
