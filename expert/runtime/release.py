"""Which release this is."""

from functools import cache
from importlib import metadata

NAME = "pump-expert"


@cache
def version() -> str:
    return metadata.version(NAME)
