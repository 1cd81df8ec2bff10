"""The one reader of users' files. sheets/ builds on it for tables."""

import os
import re
import stat
import sys
from pathlib import Path
from typing import Any

import tomli

from expert.files.decoding import decoded
from expert.files.extent import check_extent
from expert.files.toml_numbers import read_by_its_mark
from knowledge.errors import InputError, bad_input, quoted
from knowledge.limits import DIGITS, FILE_BYTES, NESTING, Limit
from knowledge.text import printable, straight_quotes

_LONGEST_FAULT = 200
# The parser's time grows with the square of the parts of a dotted key.
_KEY_PARTS = 200
_ENDLESS_KEY = (
    rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){{{_KEY_PARTS}}}"""
)


def read_toml(path: Path) -> dict[str, Any]:
    return parse_toml(read_text(path), printable(str(path)))


def read_text(path: Path) -> str:
    raw, origin = read_bytes(path, FILE_BYTES), printable(str(path))
    if raw.startswith((b"%PDF", b"PK\x03\x04")):
        message = "is a PDF, a workbook or the like. Give a text file in UTF-8; batch reads lists."
        raise bad_input(origin, message)
    return decoded(raw, origin)


def read_bytes(path: Path, limit: Limit) -> bytes:
    origin = printable(str(path))
    try:
        with open(path, "rb", opener=_without_waiting) as file:
            kind = os.fstat(file.fileno()).st_mode
            if stat.S_ISCHR(kind) or stat.S_ISBLK(kind):
                raise bad_input(origin, "is a device. Give a file.")
            raw = file.read(limit.most + 1)
    except InputError:
        raise
    except (FileNotFoundError, ValueError):  # the latter for a name that no file can have
        raise bad_input(origin, "there is no such file. Check the name and the folder.") from None
    except OSError as error:
        raise bad_input(origin, f"cannot be read ({error.strerror}). Give a file.") from None
    if stat.S_ISFIFO(kind) and not raw:
        raise bad_input(origin, "is a pipe that nothing was written to. Give a file.")
    limit.check(len(raw), origin)
    return raw


def _without_waiting(path: str, flags: int) -> int:
    """Opening a named pipe would wait for a writer, who may never come."""
    if sys.platform == "win32":
        return os.open(path, flags)
    descriptor = os.open(path, flags | os.O_NONBLOCK)
    os.set_blocking(descriptor, True)
    return descriptor


def is_format(written: object, version: int) -> bool:
    """Other programs write 1 back as 1.0 or as "1"."""
    return str(written).strip() in (str(version), f"{version}.0")


def parse_toml(text: str, origin: str) -> dict[str, Any]:
    """Parse TOML; what a word processor did to quotes and spaces is undone only if it must be."""
    if text.count(".") >= _KEY_PARTS and re.search(_ENDLESS_KEY, text):
        raise bad_input(origin, NESTING.refusal)
    spaced = text.replace("\u00a0", " ")
    for attempt in dict.fromkeys((text, spaced, straight_quotes(spaced))):
        try:
            document = tomli.loads(attempt)
        except RecursionError:
            raise bad_input(origin, NESTING.refusal) from None
        except ValueError as error:
            fault = error
        else:
            check_extent(document, origin, {})
            return read_by_its_mark(document, origin)
    raise _broken_toml(fault, text, origin)


def _broken_toml(fault: Exception, text: str, origin: str) -> InputError:
    if "digits" in str(fault) and not isinstance(fault, tomli.TOMLDecodeError):
        return bad_input(origin, f"holds a number that {DIGITS.refusal}")
    place = re.search(r"at line (\d+)", str(fault))
    line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().split("\n")[-1]
    cure = (
        "Give each key and table once."
        if re.search("twice|overwrite|duplicate", str(fault), re.IGNORECASE)
        else 'Write each entry as key = "value", with the unit inside the quotes, and close '
        'every quote and bracket. For inches write in, as in "2 in".'
    )
    said = printable(str(fault))[:_LONGEST_FAULT]
    message = f"is not valid TOML: {said}. Read {quoted(line.strip())}. {cure}"
    return bad_input(origin, message)
