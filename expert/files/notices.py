"""What a reader had to guess or pass over. It stops nothing, but the user should hear of it."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_LISTENER: ContextVar[Callable[[str], object]] = ContextVar("listener")


def notify(origin: str, message: str) -> None:
    """With nobody listening, as in the Python API, it is a UserWarning."""
    _LISTENER.get(warnings.warn)(f"{origin}: {message}")


@contextmanager
def notices_to(listener: Callable[[str], object]) -> Iterator[None]:
    token = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(token)
