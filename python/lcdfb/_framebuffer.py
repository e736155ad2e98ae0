"""Writes to the daemon's files."""

from __future__ import annotations

import os
import stat
import time

from ._errors import Error, no_access

_RETRY_SECONDS = 0.005


def write_framebuffer(path: str, frame: bytes) -> None:
    # The whole group may put things into the folder, so a link is not followed and a FIFO not waited on.
    # What is wrong mostly passes in a moment: the daemon holds a lease, or is about to make the file anew.
    deadline = time.monotonic() + 2
    cause = "it is not a plain file"
    while time.monotonic() < deadline:
        try:
            with open(os.open(path, os.O_WRONLY | os.O_NOFOLLOW | os.O_NONBLOCK | os.O_NOCTTY), "wb") as file:
                if stat.S_ISREG(os.fstat(file.fileno()).st_mode):
                    file.write(frame)
                    return
        except PermissionError as error:
            raise no_access(path) from error
        except OSError as error:
            cause = error.strerror
        time.sleep(_RETRY_SECONDS)
    raise Error(f"can't write {path}: {cause}; this program must see the same folder as the daemon")
