"""From a file or a mapping to a Case, with every problem reported at once."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from expert.case.energy import Energy
from expert.case.field import FieldReport, plain_checks
from expert.case.fluid import Fluid, Point
from expert.case.model import FORMAT, Case, Duty, Site
from expert.case.opening import open_case, with_files_read
from expert.case.piping import Pipe, Side
from expert.case.pump import Pump, Unit
from expert.case.rig import Rig
from expert.case.table import Table
from knowledge.errors import FieldError, InputError, Problem, did_you_mean, one_of, quoted
from knowledge.inputs import input_kind

CaseSource = str | os.PathLike[str] | Mapping[str, Any]

_LARGEST_NUMBER = 1e15
_POINTS = "viscosity_points"
TABLES: dict[str, type[Table]] = {
    "": Case,
    "fluid": Fluid,
    "duty": Duty,
    "site": Site,
    "suction": Side,
    "discharge": Side,
    "pipes": Pipe,
    "pump": Pump,
    "energy": Energy,
    "field": FieldReport,
    "rig": Rig,
}


def read_document(source: CaseSource) -> Mapping[str, Any]:
    if isinstance(source, Mapping):
        return with_files_read(source, Path())
    return open_case(Path(source)).document


def read_case(source: CaseSource) -> Case:
    document = read_document(source)
    try:
        return Case.model_validate(document)
    except ValidationError as error:
        problems = [_problem(details) for details in error.errors()]
    # A later format explains every other complaint.
    raise InputError(*([p for p in problems if p.field == "format"] or problems))


def with_plain_keys(entries: Mapping[str, Any], table: type[Table] = Case) -> dict[str, Any]:
    """A valid case's tables with their keys spelled as the format spells them."""
    plain = {table.key_for(written): value for written, value in entries.items()}
    return {
        key: with_plain_keys(value or {}, TABLES[key]) if table is Case and key in TABLES else value
        for key, value in plain.items()
    } | ({"checks": plain_checks(plain["checks"] or {})} if "checks" in plain else {})


def carried(document: Mapping[str, Any]) -> dict[str, Any]:
    """A valid case as a report carries it: a copy that both JSON and TOML can hold."""
    return {**_plain(with_plain_keys(document)), "format": FORMAT}


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, list | tuple | frozenset):
        return [*map(_plain, sorted(value) if isinstance(value, frozenset) else value)]
    is_a_number = isinstance(value, int | float) and abs(value) < _LARGEST_NUMBER
    return value if is_a_number else str(value)


def missing(field: str, kind: str, otherwise: str = "") -> Problem:
    return Problem(field, f"is missing. Give {input_kind(kind).wanted}{otherwise}.")


def _problem(details: ErrorDetails) -> Problem:
    path = [step for step in details["loc"] if isinstance(step, str)]
    entry = "point" if _POINTS in path else "pump" if "others" in path else "run"
    run = "".join(f" ({entry} {step + 1})" for step in details["loc"] if isinstance(step, int))
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, FieldError):
        path.append(cause.key)
    field = (quoted(".".join(path)).strip('"') or "case") + run
    if details["type"] == "missing":
        return missing(field, "pipe_length" if path[-1] == "length" else path[-1])
    if details["type"] == "extra_forbidden":
        return Problem(field, _unknown_key(path[-1], path[-2] if len(path) > 1 else ""))
    return Problem(field, str(cause or details["msg"]))


def _unknown_key(key: str, table: str) -> str:
    if table == _POINTS:
        return f"is not a key of a point. Give {' and '.join(Point.model_fields)}."
    if table == "others":
        return f"is not a key of another pump. Give {one_of(Unit.model_fields)}."
    homes = [name for name, model in TABLES.items() if model.key_for(key) in model.model_fields]
    if homes:
        places = one_of(f"under {name}" if name else "at the top of the file" for name in homes)
        return f"does not belong here. Put it {places}."
    keys = TABLES[table].model_fields
    return f"is not a key that this release reads.{did_you_mean(key, keys)} Give {one_of(keys)}."
