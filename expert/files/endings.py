"""Which format a file's name promises. Nothing is written under the ending of another."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

from knowledge.errors import bad_input, one_of, quoted

Name = TypeVar("Name", bound=str)

# The usual one first.
ENDINGS = {
    "text": (".txt", ".log"),
    "md": (".md", ".markdown"),
    "html": (".html", ".htm"),
    "pdf": (".pdf",),
    "json": (".json",),
    "csv": (".csv",),
    "xlsx": (".xlsx",),
    "toml": (".toml",),
}
_OF_NO_FORMAT = (".out", ".tmp")
# What follows the dot in "P-101 rev.2", or in a temporary file's random name, is no ending.
_ENDING = re.compile(r"\.(?!\d+$)[a-z0-9]{1,9}")


def format_for(path: Path, formats: Sequence[Name], field: str, cure: str = "") -> Name:
    """The one of `formats` that the name promises, or the first if it promises none.

    Raises InputError for any other ending, known here or not. A link is written through, so the
    name that it leads to counts too.
    """
    fitting = list(formats)
    for name in (path, Path(os.path.realpath(path))):
        if not (ending := _ending(name)):
            continue
        if not any(ending in ENDINGS[each] for each in fitting):
            fault = "ends in" if name is path else "is a link to a file that ends in"
            usual = one_of(ENDINGS[each][0] for each in formats)
            message = (
                f"{quoted(path.name)} {fault} {ending}, which is for another format, so nothing "
                f"was written. Give a name that ends in {usual}{cure}."
            )
            raise bad_input(field, message)
        fitting = [each for each in fitting if ending in ENDINGS[each]]
    return fitting[0]


def _ending(path: Path) -> str:
    # Windows drops the dots and spaces that end a name.
    ending = Path(path.name.rstrip(". ")).suffix.casefold()
    return ending if _ENDING.fullmatch(ending) and ending not in _OF_NO_FORMAT else ""
