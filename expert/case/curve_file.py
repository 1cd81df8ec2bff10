"""A curve's file gives way to its columns, so that a case and its reports stand alone."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from expert.case.fields import named_file
from expert.case.table import known_keys
from knowledge.curves import (
    USUAL_UNITS,
    CurvePump,
    Impeller,
    as_columns,
)
from knowledge.errors import FieldError, bad_input, one_of, quoted
from knowledge.numbers import significant
from knowledge.text import plain_key, squashed
from knowledge.units import MEASURES, known_unit

if TYPE_CHECKING:
    from expert.files.curve_files.reading import CurveFile

# What a file may leave unsaid, and the case then say.
_BESIDE_A_FILE = ("speed", "stages", "diameter", "form", "source")
_OF_A_FILE = ("file", "name", "sheet", "units", "per_stage", *_BESIDE_A_FILE)


def with_curves_read(document: Mapping[str, Any], folder: Path) -> Mapping[str, Any]:
    def visit(table: Any, path: str) -> Any:
        if isinstance(table, list):
            return [visit(entry, path) for entry in table]
        if not isinstance(table, Mapping):
            return table
        within = {"": "pump", "pump": "others"}.get(path)
        return {
            key: columns_of(value, folder, f"{path}.curve")
            if path and plain_key(str(key)) == "curve"
            else visit(value, f"{path}.{within}".lstrip("."))
            if plain_key(str(key)) == within
            else value
            for key, value in table.items()
        }

    return visit(document, "")  # type: ignore[no-any-return]


def columns_of(written: Any, folder: Path, field: str) -> Any:
    written = {"file": written} if isinstance(written, str) else written
    if not isinstance(written, Mapping) or "file" not in map(plain_key, map(str, written)):
        return written
    try:
        table = known_keys(written, _OF_A_FILE)
    except FieldError as error:
        raise bad_input(f"{field}.{error.key}", str(error)) from None
    if not isinstance(file := table.get("file"), str | Path) or not str(file).strip():
        raise bad_input(f"{field}.file", f'read {quoted(file)}. Give a name, such as "a.csv".')
    path = named_file(folder, file)
    found = _curves_in(path, table, field)
    pump = _chosen(found.pumps, table.get("name"), field)
    units, bore = found.units, found.units["diameter"]

    def sized(impeller: Impeller) -> dict[str, Any]:
        size = impeller.diameter and significant(known_unit(bore).from_si(impeller.diameter), 6)
        return ({"diameter": f"{size:g} {bore}"} if size else {}) | as_columns(impeller, units)

    speed = pump.speed and f"{pump.speed * 60:g} {MEASURES['speed']['us']}"
    about = {"name": pump.name, "source": path.name, "speed": speed}
    about |= {"stages": pump.stages > 1 and pump.stages, "per_stage": table.get("per_stage")}
    impellers = [*map(sized, pump.impellers)]
    columns = impellers[0] if len(impellers) == 1 else {"impeller": impellers}
    read = {key: value for key, value in about.items() if value} | columns
    beside = {key: table[key] for key in _BESIDE_A_FILE if key in table}
    for key, instead in (("speed", "run_speed"), ("diameter", "diameter"), ("stages", "stages")):
        if key in beside and (key in read or key in impellers[0]):
            cure = f"Leave it out; pump.{instead} is for the pump as it is installed."
            raise bad_input(f"{field}.{key}", f"is stated in {path.name}. {cure}")
    return read | beside


def _curves_in(path: Path, table: Mapping[str, Any], field: str) -> "CurveFile":
    from expert.files.curve_files.reading import Details, MissingUnits, read_curves

    if not isinstance(written := table.get("units") or {}, Mapping):
        raise bad_input(f"{field}.units", 'is not a table. Give it as { flow = "gpm", ... }.')
    units = {plain_key(str(key)): str(unit) for key, unit in written.items()}
    try:
        return read_curves(path, units, Details(), title=table.get("sheet") and str(table["sheet"]))
    except MissingUnits as error:
        usual = {**USUAL_UNITS, "diameter": "in"}
        example = ", ".join(f'{key} = "{usual[key]}"' for key in error.missing)
        message = f"{path.name} does not state them all. Give them, as in {{ {example} }}."
        raise bad_input(f"{field}.units", message) from None


def _chosen(pumps: list[CurvePump], name: Any, field: str) -> CurvePump:
    named = [pump for pump in pumps if squashed(pump.name) == squashed(str(name))]
    # A file's own name leads those of its pumps.
    ending = [pump for pump in pumps if pump.name.casefold().endswith(f" {name}".casefold())]
    named = named or (ending if len(ending) == 1 else [])
    if len(pumps) == 1:
        return replace(pumps[0], name=str(name)) if name else pumps[0]
    if named:
        return named[0]
    read = f"read {quoted(name)}" if name else "is missing"
    names = one_of(quoted(pump.name) for pump in pumps)
    raise bad_input(f"{field}.name", f"{read}, and the file has several pumps. Give {names}.")
