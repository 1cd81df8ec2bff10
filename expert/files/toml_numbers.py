"""The numbers in a TOML file's strings, read by the decimal mark that the file uses."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from expert.files.decimal_marks import beyond_doubt, doubt_about, marks_in, respelled
from knowledge.errors import InputError, Problem, quoted
from knowledge.text import plain_key

_FREE_TEXT = {
    *("name", "id", "alias", "aliases", "maker", "series", "model", "pump", "body", "rotors"),
    *("symptoms", "onset", "source", "judgment", "reason", "rating_doubt", "gravity_doubt", "file"),
}


def read_by_its_mark(document: dict[str, Any], origin: str) -> dict[str, Any]:
    """A point is the decimal mark, unless the file shows that a comma is."""
    entries = list(figure_texts(document))
    marks = marks_in(text for _, text in entries)
    if marks == {","}:
        return dict(_mapped(document, "", lambda text: respelled(text, ",")))
    cure = "The file has both decimal commas and decimal points: keep to one of them."
    if problems := [
        Problem(origin, f"{key} is {quoted(text)}, which {doubt}. {cure}")
        for key, text in entries
        if "," in marks and (doubt := doubt_about(text))
    ]:
        raise InputError(*problems)
    return document


def safe_to_write(document: dict[str, Any]) -> dict[str, Any]:
    """For figures that were typed one by one, so that together they are read as they were."""
    marks = marks_in(text for _, text in figure_texts(document))
    return dict(_mapped(document, "", beyond_doubt)) if "," in marks else document


def figure_texts(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, Mapping | list):
        pairs = value.items() if isinstance(value, Mapping) else ((key, each) for each in value)
        for name, entry in pairs:
            yield from figure_texts(entry, name)
    elif isinstance(value, str) and plain_key(key) not in _FREE_TEXT:
        yield key, value


def _mapped(value: Any, key: str, change: Callable[[str], str]) -> Any:
    if isinstance(value, Mapping):
        return {name: _mapped(entry, name, change) for name, entry in value.items()}
    if isinstance(value, list):
        return [_mapped(entry, key, change) for entry in value]
    return change(value) if isinstance(value, str) and plain_key(key) not in _FREE_TEXT else value
