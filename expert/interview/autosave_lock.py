"""Tells the autosave of a chat that is still open from one that was left behind.

A claim is a lock, which the system lifts however its process ends. Windows and some network drives
have no such lock, and there nothing counts as claimed.
"""

import errno
import os
import sys
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

if sys.platform != "win32":
    import fcntl


class Claim:
    def __init__(self) -> None:
        self._close: Callable[[], object] = lambda: None

    def take(self, path: Path) -> None:
        """In place of the last one, since each save makes a new file."""
        self.release()
        if sys.platform != "win32":
            with suppress(OSError):
                descriptor = os.open(path, os.O_RDWR)
                self._close = weakref.finalize(self, os.close, descriptor)
                fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def release(self) -> None:
        self._close()


def is_claimed(path: Path) -> bool:
    """By another process. Asking of a file that this one has claimed would lift the claim."""
    if sys.platform != "win32":
        with suppress(OSError), path.open("rb") as file:
            try:
                fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except OSError as error:
                return error.errno in (errno.EACCES, errno.EAGAIN)
    return False
