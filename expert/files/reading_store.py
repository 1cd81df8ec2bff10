"""Writes a rotary pump's readings into the user's knowledge folder, and leaves it readable."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import tomli_w

from expert.files.own_files import FORMAT
from expert.files.reading import read_toml
from expert.files.writing import file_stem, make_folder, write_file
from knowledge.errors import bad_input
from knowledge.own import Entry, OwnKnowledge, in_force, using
from knowledge.readings import all_readings
from knowledge.text import printable

_LONGEST_STEM = 60


def check_reading(fields: Mapping[str, str], place: str) -> None:
    """Raises InputError if a folder with this entry could not be read."""
    entry = Entry(place, {**fields, "source": "own: a test"})
    with using(OwnKnowledge(entries={**in_force().entries, "reading": (entry,)})):
        all_readings()


def readings_file(folder: Path, name: str, *, replace: bool) -> Path:
    """Where they would go. Only a file of nothing but readings is ever replaced."""
    stem = file_stem(name, _LONGEST_STEM) or "test"
    path = folder / f"{stem}-readings.toml"
    if path.exists() and not (replace and read_toml(path).keys() <= {"format", "reading"}):
        cure = "It has other entries: give" if replace else "Add --replace, or give"
        message = f"already exists and was left as it is. {cure} another --name."
        raise bad_input(printable(str(path)), message)
    return path


def save_readings(readings: Sequence[Mapping[str, str]], path: Path, *, replace: bool) -> None:
    make_folder(path.parent)
    entries = (f"[[reading]]\n{tomli_w.dumps(reading)}" for reading in readings)
    write_file(path, "\n".join([f"format = {FORMAT}\n", *entries]), overwrite=replace)
