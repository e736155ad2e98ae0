"""Every chip that the table has must be offered and described wherever users look for it."""

import os
import re
import subprocess

import pytest

from harness import BUILD, LCDFBD, PATIENCE, SOURCE


def output(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=True,
                          env={**os.environ, "LCDFB_BUILD": str(BUILD)}, timeout=PATIENCE).stdout


def completions(*words):
    script = f'. "$0"; COMP_WORDS=("$@"); COMP_CWORD={len(words)}; _lcdfbd; echo "${{COMPREPLY[@]}}"'
    return output("bash", "-c", script, SOURCE / "daemon/lcdfbd.bash", LCDFBD, *words).split()


def missing_from(text, chips):
    return sorted(set(chips) - set(re.findall(r"\w+", text.lower())))


@pytest.fixture(scope="module")
def chips():
    names = output(LCDFBD, "--list-chips").splitlines()
    assert {"nt7502", "hd44780"} <= set(names)
    return names


def test_every_chip_shows_text_on_its_model(chips, start_daemon):
    for chip in chips:
        assert "main" in output(LCDFBD, "--check", "--sim", chip)
        daemon = start_daemon(f'[display.main]\nbackend = "sim"\nchip = "{chip}"\n')
        assert not any(daemon.glass()), chip
        daemon.call("text", text="Hello")
        assert any(daemon.glass()), chip
        assert daemon.call("stats")["violations"] == 0, chip


def test_every_chip_is_in_the_help_of_the_daemon_and_the_demo(chips):
    assert missing_from(output(LCDFBD, "--help"), chips) == []
    assert missing_from(output(SOURCE / "tools/demo.sh", "--help"), chips) == []


def test_every_chip_is_completed_after_sim(chips):
    assert completions("--sim", "") == chips
    assert completions("--sim", "hd4") == ["hd44780"]


def test_every_option_of_the_daemon_is_completed():
    options = re.findall(r"^ +(?:-., ?)?(--[a-z-]+)", output(LCDFBD, "--help"), re.MULTILINE)
    assert sorted(completions("--")) == sorted(options)


def test_every_chip_is_named_in_the_manual(chips):
    assert missing_from((SOURCE / "docs/configuration.md").read_text(), chips) == []
