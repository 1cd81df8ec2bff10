"""Whether "1,500" is one and a half: the other numbers of its file may tell."""

import re
from collections.abc import Iterable
from typing import Literal

Mark = Literal[",", "."]

_NUMBER = re.compile(r"(?<![\w.,/^])\d+(?:[.,]\d+)+(?![.,]?\d)")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH: dict[Mark, re.Pattern[str]] = {
    ",": re.compile(r"\d+,\d+|[1-9]\d{0,2}(\.\d{3})+(,\d+)?"),
    ".": re.compile(r"\d+\.\d+|[1-9]\d{0,2}(,\d{3})+(\.\d+)?"),
}


def marks_in(texts: Iterable[str]) -> set[Mark]:
    """The decimal marks of the numbers that can be read in only one way.

    >>> marks_in(["1,32", "5.000 cP"]), marks_in(["1,500"]), marks_in(["0.002 mm"])
    ({','}, set(), {'.'})
    """
    numbers = (n for text in texts for n in _NUMBER.findall(text) if not _AMBIGUOUS.fullmatch(n))
    return {mark for n in numbers for mark, way in _WRITTEN_WITH.items() if way.fullmatch(n)}


def respelled(text: str, mark: Mark) -> str:
    """With its ambiguous numbers read by this mark, and written with a point.

    >>> respelled("5.000 cP or 1,125 in", ","), respelled("5,000 cP or 1.500 in", ".")
    ('5000 cP or 1.125 in', '5000 cP or 1.5 in')
    """

    def plain(number: re.Match[str]) -> str:
        if not _AMBIGUOUS.fullmatch(number[0]):
            return number[0]
        whole, rest = number[0][:-4], number[0][-3:]
        if number[0][-4] != mark:
            return whole + rest
        return f"{whole}.{rest}".rstrip("0").rstrip(".")

    return _NUMBER.sub(plain, text)


def beyond_doubt(text: str) -> str:
    """As it reads with a decimal point, but such that a decimal comma would read it the same."""
    return _NUMBER.sub(
        lambda n: n[0] + "0" * bool(_AMBIGUOUS.fullmatch(n[0])), respelled(text, ".")
    )


def doubt_about(text: str) -> str | None:
    """The two readings of its first ambiguous number, if it has one."""
    number = next(filter(_AMBIGUOUS.fullmatch, _NUMBER.findall(text)), None)
    if number is None:
        return None
    return f"could be {number[:-4]}{number[-3:]} or {float(number.replace(',', '.')):g}"
