"""Checks the user's entries, and words a fault with its file, its entry and its cause."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, ValidationError
from pydantic_core import ErrorDetails

from knowledge.errors import InputError, Problem, bad_input, not_a_key, quoted
from knowledge.own import Entry
from knowledge.text import squashed

Built = TypeVar("Built")

_LONGEST_NAME = 80


def _name(raw: Any) -> str:
    if isinstance(raw, list | dict) or not squashed(str(raw)) or len(str(raw)) > _LONGEST_NAME:
        raise ValueError(f"read {quoted(raw)}. Give a name of up to {_LONGEST_NAME} characters.")
    return str(raw)


Name = Annotated[str, BeforeValidator(_name)]


def built_from(
    entries: Iterable[Entry], build: Callable[[Mapping[str, Any]], Built], keys: Collection[str]
) -> list[Built]:
    """Every entry built, or an InputError with the faults of them all."""
    built, problems = [], []
    for entry in entries:
        try:
            built.append(build(entry.fields))
        except ValidationError as error:
            problems += [Problem(entry.place, _cause(fault, keys)) for fault in error.errors()]
        except ValueError as error:
            problems.append(Problem(entry.place, str(error)))
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return built


def refuse_twins(entries: Iterable[Entry], names: Iterable[Iterable[str]]) -> None:
    """`names` holds the spellings of each entry."""
    places: dict[str, str] = {}
    for entry, spellings in zip(entries, names, strict=True):
        for spelling in spellings:
            if (other := places.setdefault(spelling, entry.place)) != entry.place:
                raise bad_input(entry.place, f"shares a name with {other}. Rename one.")


def _cause(fault: ErrorDetails, keys: Collection[str]) -> str:
    key = ".".join(step for step in fault["loc"] if isinstance(step, str))
    if fault["type"] == "missing":
        return f"{key} is missing. Give it."
    if fault["type"] == "extra_forbidden":
        return f"{quoted(key)} {not_a_key(key, keys)}"
    if cause := fault.get("ctx", {}).get("error"):
        return f"{key}: {cause}" if key else str(cause)
    return f"{key}: read {quoted(fault['input'])}. {fault['msg']}."
