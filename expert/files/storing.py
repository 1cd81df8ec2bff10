"""What the stores of curves and of readings share: a file's name, and its folder."""

import re
from pathlib import Path

from knowledge.errors import bad_input
from knowledge.text import printable


def file_stem(name: str, longest: int) -> str:
    """
    >>> file_stem("P-101 (as tested)", 11)
    'p-101-as-te'
    """
    return "-".join(re.findall(r"[^\W_]+", name.casefold()))[:longest]


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        message = f"cannot be made ({error.strerror}). Give another folder."
        raise bad_input(printable(str(folder)), message) from None
