"""Threads take turns in the public API.

What is imported or built on first use is not safe from two at once: libraries fail on their own
half-made modules, and a catalogue that is built twice does not know its own entries. The work holds
the interpreter's lock in any case, so threads would not speed it up.
"""

import os
import sys
import threading
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

_Given = ParamSpec("_Given")
_Result = TypeVar("_Result")

_turn = threading.RLock()


def in_turn(work: Callable[_Given, _Result]) -> Callable[_Given, _Result]:
    @wraps(work)
    def waiting(*given: _Given.args, **named: _Given.kwargs) -> _Result:
        with _turn:
            return work(*given, **named)

    return waiting


def _start_afresh() -> None:
    """The thread whose turn it was does not exist in a forked process."""
    global _turn
    _turn = threading.RLock()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_start_afresh)
