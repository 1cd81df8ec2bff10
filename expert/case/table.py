"""What every table of a case shares: forgiving keys, and errors that name the field."""

from collections.abc import Mapping
from typing import Any

from pydantic import model_validator

from knowledge.errors import FieldError, not_a_key, quoted
from knowledge.records import Record
from knowledge.text import plain_key, squashed

_SYNONYMS = {"vapourpressure": "vaporpressure", "behaviour": "behavior", "sg": "specificgravity"}


def known_keys(table: Mapping[Any, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    """For a table that is read by hand: its entries under plain keys. Raises FieldError."""
    plain = {plain_key(str(key)): value for key, value in table.items() if value is not None}
    for key in sorted(plain.keys() - set(keys)):
        raise FieldError(key, not_a_key(key, keys))
    return plain


class Table(Record):
    @classmethod
    def key_for(cls, written: object) -> str:
        """The key that `written` means, whatever its case and spacing; else `written` itself."""
        word = squashed(str(written))
        word = _SYNONYMS.get(word, word)
        return next((key for key in cls.model_fields if squashed(key) == word), str(written))

    @model_validator(mode="before")
    @classmethod
    def _tidy_keys(cls, entries: Any) -> Any:
        if not isinstance(entries, Mapping):
            keys = ", ".join(cls.model_fields)
            raise ValueError(f"read {quoted(entries)}. Give a table with keys from: {keys}.")
        tidy = {}
        for written, value in entries.items():
            key = cls.key_for(written)
            if key in tidy:
                raise FieldError(key, f"is given twice, once as {quoted(written)}. Give it once.")
            tidy[key] = value
        return {key: value for key, value in tidy.items() if value is not None}

    def refuse_both(self, first: str, second: str) -> None:
        if getattr(self, first) is not None and getattr(self, second) is not None:
            raise FieldError(second, f"is given together with {first}. Give only one of them.")
