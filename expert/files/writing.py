"""Files are written whole or not at all, so that a failure leaves the old one as it was."""

import os
import re
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from knowledge.errors import bad_input
from knowledge.text import printable

_DRAFTS = f".{'[0-9a-f]' * 12}.part"
# No save takes this many seconds, so a younger draft may be that of a chat at work.
_ABANDONED_AFTER = 3600


def write_file(path: Path, content: str | bytes, *, overwrite: bool) -> None:
    with writing(path, overwrite=overwrite) as file:
        file.write(as_bytes(content))


def as_bytes(content: str | bytes) -> bytes:
    return content if isinstance(content, bytes) else content.encode("utf-8", errors="replace")


@contextmanager
def writing(path: Path, *, overwrite: bool) -> Iterator[BinaryIO]:
    """A draft that takes the file's place once the block ends well. Raises InputError."""
    origin = printable(str(path))
    try:
        if path.is_char_device() or path.is_fifo():
            with path.open("wb") as device:
                yield device
        elif path.exists() and not overwrite:
            raise bad_input(origin, "already exists and was left as it is. Give another name.")
        elif path.is_dir():
            raise bad_input(origin, "is a folder. Give the name of a file.")
        else:
            with _replacing(path.resolve()) as draft:
                yield draft
    except OSError as error:
        cure = "Give a file in a folder that exists and has room, and close it in other programs."
        raise bad_input(origin, f"cannot be written ({error.strerror}). {cure}") from None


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


def clear_abandoned_drafts(folder: Path) -> None:
    """Those that a killed save left. Only for a folder that nothing else writes in."""
    with suppress(OSError):
        for draft in folder.glob(_DRAFTS):
            with suppress(OSError):
                if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER:
                    draft.unlink()


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    draft = path.parent / f".{secrets.token_hex(6)}.part"
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.is_file():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
