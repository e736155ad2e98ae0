import os
import shutil
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from guest import Guest

sys.path.append(str(Path(__file__).resolve().parents[1] / "e2e"))
from harness import BUILD, SOURCE  # noqa: E402


@contextmanager
def booted(**options):
    # Users other than root must reach it, which pytest's own folders forbid.
    share = Path(tempfile.mkdtemp(prefix="lcdfb-rig-"))
    try:
        guest = Guest(share, **options)
        try:
            yield guest
        finally:
            guest.close()
    finally:
        shutil.rmtree(share)


@pytest.fixture(scope="session")
def boot():
    """`with boot(systemd=True, kernel_arguments="...") as guest:` for tests that need a boot of their own."""
    return booted


@pytest.fixture(scope="session")
def shared_guest():
    with booted() as guest:
        yield guest


@pytest.fixture
def guest(shared_guest):
    """The one boot that most tests share, with nothing running and no devices yet."""
    yield shared_guest
    shared_guest.reset()


@pytest.fixture(params=["gpiod1", "gpiod2"])
def build(request):
    """A build folder for each version of libgpiod; `tools/test.sh --kernel` makes both."""
    if request.param == "gpiod1":
        return BUILD
    folder = os.environ.get("LCDFB_BUILD_GPIOD2")
    if not folder:
        pytest.skip("LCDFB_BUILD_GPIOD2 names no build against libgpiod 2")
    return SOURCE / folder
