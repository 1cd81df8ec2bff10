"""Reads a folder of the user's pumps, liquids, rules and readings."""

import os
from functools import lru_cache
from pathlib import Path
from typing import Any

from expert.files.notices import notify
from expert.files.reading import is_format, read_toml
from expert.files.toml_numbers import figure_texts
from knowledge.errors import bad_input, did_you_mean, one_of, quoted
from knowledge.limits import FOLDER_BYTES, FOLDER_FILES, OWN_ENTRIES, OWN_RULES
from knowledge.numbers import could_be_misread, split_number
from knowledge.own import CACHED_STATES, NOTHING, Entry, OwnKnowledge
from knowledge.sources import documents
from knowledge.text import one_line, plain_key, printable

FORMAT = 1
FOLDER_VARIABLE = "PUMP_EXPERT_KNOWLEDGE"
# Each kind of entry, and the key that names one.
KINDS = {
    **{"series": "name", "pump": "name", "curve": "name", "fluid": "name"},
    **{"rule": "id", "reading": "model"},
}


def usual_folder() -> Path:
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen).expanduser()
    from platformdirs import user_config_path

    return user_config_path("pump-expert", appauthor=False) / "knowledge"


def read_folder(chosen: str | os.PathLike[str] | None = None) -> OwnKnowledge:
    """The usual folder need not exist; one that was asked for must."""
    folder = usual_folder() if chosen is None else Path(chosen)
    if chosen is None and not os.environ.get(FOLDER_VARIABLE) and not folder.exists():
        return NOTHING
    if "\0" in str(folder):
        raise bad_input(printable(str(folder)), "is no folder's name. Give a folder.")
    try:
        # Editors and sync tools leave hidden and ~ files about.
        paths = sorted(path for path in folder.iterdir() if path.name[0] not in ".~")
        FOLDER_FILES.check(len(paths), printable(str(folder)))
        state = tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in paths)
    except OSError as error:
        message = f"cannot be read as a knowledge folder ({error.strerror}). Give a folder."
        raise bad_input(printable(str(error.filename or folder)), message) from None
    return _read(state) if state else NOTHING


@lru_cache(maxsize=CACHED_STATES)
def _read(state: tuple[tuple[Path, int, int], ...]) -> OwnKnowledge:
    paths = {printable(path.name): path for path, _, _ in state}
    files = tuple(name for name, path in paths.items() if path.suffix.casefold() == ".toml")
    folder = printable(str(state[0][0].parent))
    sizes = (size for path, _, size in state if path.suffix.casefold() == ".toml")
    FOLDER_BYTES.check(sum(sizes), folder)
    entries: dict[str, tuple[Entry, ...]] = dict.fromkeys(KINDS, ())
    for name in files:
        for kind, tables in _tables(name, read_toml(paths[name])).items():
            limit = OWN_RULES if kind == "rule" else OWN_ENTRIES
            limit.check(len(entries[kind]) + len(tables), f"{folder}, [[{kind}]]")
            entries[kind] += tuple(_entry(name, kind, n, t) for n, t in enumerate(tables, start=1))
    return OwnKnowledge(files, tuple(name for name in paths if name not in files), entries)


def _tables(name: str, document: dict[str, Any]) -> dict[str, list[dict[str, Any]]]:
    document = _with_plain_keys(document, name)
    version = document.pop("format", None)
    if version is None:
        raise bad_input(name, f"does not say its format. Start the file with format = {FORMAT}.")
    if not is_format(version, FORMAT):
        message = f"is in format {quoted(version)}, but this release reads format {FORMAT}."
        raise bad_input(name, f"{message} If a later release wrote it, upgrade pump-expert.")
    tables = {}
    for kind, written in document.items():
        if kind not in KINDS:
            headings = one_of(f"[[{known}]]" for known in KINDS)
            hint = did_you_mean(kind, KINDS)
            raise bad_input(name, f"has {quoted(kind)}.{hint} Head each entry {headings}.")
        tables[kind] = written if isinstance(written, list) else [written]
        if not all(isinstance(table, dict) for table in tables[kind]):
            raise bad_input(name, f"has {kind} as a value. Head each entry [[{kind}]].")
    return tables


def _entry(file: str, kind: str, number: int, table: dict[str, Any]) -> Entry:
    fields = _with_plain_keys(table, f"{file}, {kind} {number}")
    label = f" ({quoted(fields[KINDS[kind]])})" if KINDS[kind] in fields else ""
    place = f"{file}, {kind} {number}{label}"
    written = fields.pop("source", [])
    notes = [*(written if isinstance(written, list) else [written]), fields.pop("judgment", "")]
    if not (notes := [printable(str(note)).strip() for note in notes if str(note).strip()]):
        raise bad_input(place, 'has no source. Say where it is from, as source = "...".')
    # The file is always named, so that the user's word is never taken for a manual's.
    cited = [note for note in notes if note.partition(":")[0] in documents() and ":" in note]
    own = ", ".join([file, *(note for note in notes if note not in cited)])
    for key, text in figure_texts(fields):
        if could_be_misread(text):
            notify(place, f"{key} {quoted(text)} is read as {split_number(text)[0]:g}.")
    return Entry(place, {**_as_text(fields), "source": [f"own: {own}", *cited]})


def _with_plain_keys(table: dict[str, Any], place: str) -> dict[str, Any]:
    plain: dict[str, Any] = {}
    for key, value in table.items():
        if plain_key(key) in plain:
            raise bad_input(place, f"gives {quoted(key)} twice. Give it once.")
        plain[plain_key(key)] = value
    return plain


def _as_text(value: Any) -> Any:
    if isinstance(value, dict):
        return {plain_key(key): _as_text(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [_as_text(entry) for entry in value]
    return one_line(value) if isinstance(value, str) else value
