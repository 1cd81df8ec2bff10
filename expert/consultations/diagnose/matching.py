"""Finds the symptoms, onsets and checks that a plain-worded complaint names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

from knowledge.faults import all_checks
from knowledge.symptoms import all_onsets, all_symptoms, compiled

Kind = Literal["symptom", "absent", "onset", "found", "clear"]


@dataclass(frozen=True)
class Mention:
    """`places` are the characters that it claims: its span less its gaps."""

    kind: Kind
    name: str
    start: int
    end: int
    places: frozenset[int]


def mentions_in(text: str) -> list[Mention]:
    """In order. Of two that claim the same words the longer is kept, and both if they coincide."""
    every = [
        Mention(kind, name, *match.span(), _claimed(match))
        for kind, name, pattern in _patterns()
        for match in pattern.finditer(text)
    ]
    kept: list[Mention] = []
    for mention in sorted(dict.fromkeys(every), key=lambda each: each.start - each.end):
        rivals = (other for other in kept if other.places & mention.places)
        if all(_is_a_twin(mention, other) for other in rivals):
            kept.append(mention)
    return sorted(kept, key=lambda each: each.start)


def _is_a_twin(one: Mention, other: Mention) -> bool:
    return one.kind == other.kind != "symptom" and one.places == other.places


def _claimed(match: re.Match[str]) -> frozenset[int]:
    gaps = (range(*match.span(group + 1)) for group in range(match.re.groups))
    words = frozenset(range(*match.span())).difference(*gaps)
    return frozenset(place for place in words if match.string[place] != " ")


@cache
def _patterns() -> list[tuple[Kind, str, re.Pattern[str]]]:
    return [(kind, name, compiled(words)) for kind, name, each in _wordings() for words in each]


def _wordings() -> Iterator[tuple[Kind, str, tuple[str, ...]]]:
    def spelled(name: str) -> str:
        return name.casefold().replace("-", " ").replace("will not", "not").replace("does ", "")

    for name, check in all_checks().items():
        yield "found", name, check.said_found
        yield "clear", name, check.said_clear
    for name, symptom in all_symptoms().items():
        yield "symptom", name, (spelled(name), *symptom.patterns)
        yield "absent", name, (f"absent {spelled(name)}", *symptom.absent)
    for name, onset in all_onsets().items():
        yield "onset", name, (spelled(name), *onset.patterns)
