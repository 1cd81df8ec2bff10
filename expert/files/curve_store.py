"""Writes pumps into the user's knowledge folder, and leaves it fit to be read."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import tomli
import tomli_w

from expert.files.curve_files.series import listed
from expert.files.own_files import FORMAT, usual_folder
from expert.files.reading import is_format, parse_toml, read_text, read_toml
from expert.files.writing import file_stem, make_folder, write_file
from knowledge.curve_pumps import curve_pump
from knowledge.curves import CurvePump, as_columns
from knowledge.entries import built_from, refuse_twins
from knowledge.errors import InputError, bad_input, quoted
from knowledge.limits import FILE_BYTES, FOLDER_BYTES, OWN_ENTRIES, Limit
from knowledge.own import Entry
from knowledge.text import plain_key, printable, squashed
from knowledge.units import known_unit

_WIDTH = 100
_LONGEST_STEM = 40
# An entry's heading with the comments that lead it. Other comments match only to be skipped whole.
_ENTRY = re.compile(r"(?:^#.*\n)*+(^[ \t]*\[\[ *\w+ *\]\])|(?:^#.*\n)++", re.MULTILINE)


def save_curves(
    pumps: Sequence[CurvePump],
    folder_or_file: Path,
    units: Mapping[str, str],
    *,
    replace: bool,
    knowledge: Path | None = None,
) -> Path:
    """Returns the file. `units` are those of `as_columns`, and that of any diameter.

    `replace` lets pumps take the place of others of their names; every other entry is kept. A
    file in the usual folder, or in `knowledge`, may not repeat a name of that folder's.
    """
    path, text = planned(pumps, folder_or_file, units, replace=replace, knowledge=knowledge)
    make_folder(path.parent)
    write_file(path, text, overwrite=replace)
    return path


def planned(
    pumps: Sequence[CurvePump],
    folder_or_file: Path,
    units: Mapping[str, str],
    *,
    replace: bool,
    knowledge: Path | None = None,
) -> tuple[Path, str]:
    """The file that `save_curves` would write, and its text. Raises InputError as that would."""
    names = {squashed(pump.name): pump.name for pump in pumps}
    added = _checked_text(pumps, units)
    is_file = folder_or_file.suffix.casefold() == ".toml" and not folder_or_file.is_dir()
    folder = folder_or_file.parent if is_file else folder_or_file
    is_read = not is_file or folder.resolve() == (knowledge or usual_folder()).resolve()
    files = _curves_by_file(folder) if is_read else {}
    holders = {
        file: same
        for file, held in files.items()
        if (same := [names[name] for name in held if name in names])
    }
    path = folder_or_file if is_file else next(iter(holders), None) or _free_name(folder, pumps)
    for holder, held in holders.items():
        if not replace or holder.resolve() != path.resolve():
            cure = "Take it out of that file" if replace else "Add --replace"
            message = f"already has {listed(map(quoted, held))}. {cure}, or give another --name."
            raise bad_input(printable(str(holder)), message)
    if path.exists() and not replace:
        message = "already exists and was left as it is. Add --replace, or give another name."
        raise bad_input(printable(str(path)), message)
    kept = _without(path, names) if path.exists() else f"format = {FORMAT}"
    text = f"{kept.rstrip()}\n\n{added}"
    size = len(text.encode(errors="replace"))
    beside = sum(file.stat().st_size for file in files if file.resolve() != path.resolve())
    _check_room(FILE_BYTES, size, path)
    _check_room(FOLDER_BYTES, size + beside, folder)
    _check_room(OWN_ENTRIES, len(set(names).union(*files.values())), folder)
    return path, text


def _check_room(limit: Limit, count: int, place: Path) -> None:
    if count > limit.most:
        message = f"would pass {limit.most:,} {limit.of}. Split the curves."
        raise bad_input(printable(str(place)), message)


def _checked_text(pumps: Sequence[CurvePump], units: Mapping[str, str]) -> str:
    if not pumps:
        raise bad_input("curves", "there are none to save.")
    texts = [_entry_text(pump, units) for pump in pumps]
    entries = [
        Entry(quoted(pump.name), {**tomli.loads(text)["curve"][0], "source": "own: import"})
        for pump, text in zip(pumps, texts, strict=True)
    ]
    built_from(entries, curve_pump, ())
    numbered = [Entry(f"curve {n}, {e.place}", e.fields) for n, e in enumerate(entries, start=1)]
    refuse_twins(numbered, ([squashed(pump.name)] for pump in pumps))
    return "\n".join(texts)


def _entry_text(pump: CurvePump, units: Mapping[str, str]) -> str:
    fields = {
        "name": pump.name,
        "maker": pump.maker,
        "family": pump.family,
        "speed": pump.speed and f"{known_unit('rpm').from_si(pump.speed):g} rpm",
        "stages": pump.stages if pump.stages > 1 else None,
        "source": f"imported from {pump.citation}" if pump.citation else "imported",
    }
    lines, unit = ["[[curve]]", *_lines(fields)], units.get("diameter", "mm")
    for each in pump.impellers:
        size = each.diameter and f"{known_unit(unit).from_si(each.diameter):g} {unit}"
        lines += ["", "[[curve.impeller]]"] if len(pump.impellers) > 1 else []
        lines += _lines({"diameter": size, **as_columns(each, units)})
    return "\n".join(lines) + "\n"


def _lines(fields: Mapping[str, Any]) -> list[str]:
    """tomli-w would give each number a line of its own."""
    lines = []
    for key, value in fields.items():
        if isinstance(value, dict):
            lines.append(f"{key} = {{ {', '.join(_lines(value))} }}")
        elif isinstance(value, list):
            numbers = ", ".join(repr(number).removesuffix(".0") for number in value)
            line = f"{key} = [{numbers}]"
            lines += textwrap.wrap(line, _WIDTH, subsequent_indent="    ", break_on_hyphens=False)
        elif value:
            lines.append(tomli_w.dumps({key: value}).rstrip("\n"))
    return lines


def _names_in(document: Mapping[str, Any]) -> list[str]:
    found = [each for key, each in document.items() if plain_key(key) == "curve"]
    tables = [table for each in found for table in (each if isinstance(each, list) else [each])]
    pairs = (pair for table in tables if isinstance(table, dict) for pair in table.items())
    return [squashed(str(value)) for key, value in pairs if plain_key(key) == "name"]


def _curves_by_file(folder: Path) -> dict[Path, list[str]]:
    paths = sorted(folder.glob("[!.~]*.[tT][oO][mM][lL]"))
    return {path: _names_in(read_toml(path)) for path in paths}


def _free_name(folder: Path, pumps: Sequence[CurvePump]) -> Path:
    name = pumps[0].name if len(pumps) == 1 else Path(pumps[0].citation).stem
    stem = file_stem(name, _LONGEST_STEM) or "curves"
    paths = (folder / f"{stem}{f'-{n}' * (n > 1)}.toml" for n in count(1))
    return next(path for path in paths if not path.exists())


def _without(path: Path, names: Mapping[str, str]) -> str:
    """The file's own text less these pumps, so that its comments and its layout are kept."""
    origin, text = printable(str(path)), read_text(path)
    before = parse_toml(text, origin)
    starts = [match.start() for match in _ENTRY.finditer(text) if match[1]]
    lead, *entries = (text[start:end] for start, end in pairwise([0, *starts, len(text)]))
    with suppress(InputError):
        kept = lead + "".join(
            entry for entry in entries if not names.keys() & _names_in(parse_toml(entry, origin))
        )
        # What is added must also be able to follow what is kept.
        after = parse_toml(f"{kept}\n[[curve]]", origin)
        others = [name for name in _names_in(before) if name not in names]
        is_knowledge = all(isinstance(v, list) for key, v in before.items() if key != "format")
        if is_knowledge and is_format(before.get("format"), FORMAT) and _names_in(after) == others:
            return kept
    message = "is not a file of [[curve]] entries that can be added to, and was left as it is."
    raise bad_input(origin, f"{message} Give another name.")
