import tempfile
from pathlib import Path

import pytest

from harness import Daemon


@pytest.fixture
def start_daemon():
    """Starts daemons from the TOML of their displays, and checks at the end that each exits cleanly."""
    daemons = []

    def start(displays=Daemon.SIMULATED, **options):
        daemons.append(Daemon(Path(folder) / f"d{len(daemons)}", displays, **options))
        daemons[-1].start()
        return daemons[-1]

    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        yield start
        for daemon in daemons:
            daemon.stop()


@pytest.fixture
def daemon(start_daemon):
    """A daemon with one simulated 128x64 NT7502, called main."""
    return start_daemon()
