"""The one error that bad input raises, and the words its messages share."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from knowledge.text import printable

_LONGEST_QUOTE = 60
_NEAR_SCORE = 70


@dataclass(frozen=True)
class Problem:
    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class InputError(ValueError):
    """Bad input. Each of `problems` names a field, what was read and what would do."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def bad_input(field: str, message: str) -> InputError:
    return InputError(Problem(field, message))


def quoted(value: object) -> str:
    """Show a value as its author wrote it, short and safe to print."""
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    text = printable(str(value).lower() if isinstance(value, bool) else str(value))
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def one_of(options: Iterable[str]) -> str:
    return all_of(options, "or")


def all_of(words: Iterable[str], joint: str = "and") -> str:
    *most, last = words
    return f"{', '.join(most)} {joint} {last}" if most else last


def nearest(word: str, options: Iterable[str], least: int = _NEAR_SCORE) -> str | None:
    from rapidfuzz import fuzz, process, utils

    match = process.extractOne(
        word,
        list(options),
        scorer=fuzz.ratio,
        processor=utils.default_process,
        score_cutoff=least,
    )
    return match[0] if match else None


def did_you_mean(word: str, options: Iterable[str], least: int = _NEAR_SCORE) -> str:
    """A sentence that offers the nearest option, with a leading space, or nothing."""
    match = nearest(word, options, least)
    return f" Did you mean {match}?" if match else ""


def not_a_key(key: str, keys: Collection[str]) -> str:
    """What follows the name of a key that its table does not have."""
    return f"is not a key here.{did_you_mean(key, keys)} Give {one_of(keys)}."


class FieldError(ValueError):
    """Raised by a table's own checks, to blame one of its keys."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key
