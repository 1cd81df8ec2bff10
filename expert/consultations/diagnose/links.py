"""How one fault bears on each thing that was observed. The rules say what each link weighs."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from expert.case.field import CLEAR, FOUND
from knowledge.faults import Check, Fault, all_checks
from knowledge.symptoms import all_onsets, all_symptoms

EXPLAINING = ("usual", "possible")


class Link(NamedTuple):
    kind: str
    observed: str


def symptom_link(fault: Fault, symptom: str) -> str:
    """A broad symptom is given by whatever gives a kind of it; a narrow one may be by the broad."""
    if (direct := fault.gives(symptom)) or symptom in fault.never:
        return direct or "unexplained"
    kinds = {fault.gives(name) for name in _kinds_of(symptom)}
    if closest := next((kind for kind in EXPLAINING if kind in kinds), None):
        return closest
    if (broad := all_symptoms()[symptom].kind_of) is None:
        return "unexplained"
    if fault.gives(broad):
        return "possible"
    return "akin" if any(map(fault.gives, _kinds_of(broad))) else "unexplained"


@cache
def _kinds_of(symptom: str) -> list[str]:
    return [name for name, each in all_symptoms().items() if each.kind_of == symptom]


def complaint_links(
    fault: Fault, present: Sequence[str], absent: Sequence[str], onsets: Sequence[str]
) -> Iterator[Link]:
    yield from (Link(symptom_link(fault, symptom), symptom) for symptom in present)
    yield from (Link("missing", name) for name in absent if symptom_link(fault, name) == "usual")
    history = [onset for onset in onsets if all_onsets()[onset].history]
    if history and not set(history) & set(fault.onsets):
        yield Link("history misses", ", ".join(history))
    for onset in filter(fault.onsets.__contains__, onsets):
        yield Link("history fits" if onset in history else "trigger", onset)
    if fault.hallmark in onsets:
        yield Link("hallmark", str(fault.hallmark))


def suggests(check: Check, fault: Fault) -> bool:
    return fault.id in check.suggests or not set(check.suggests).isdisjoint(fault.effects)


def check_links(fault: Fault, outcomes: Mapping[str, str]) -> Iterator[Link]:
    for name, outcome in outcomes.items():
        check = all_checks()[name]
        if outcome in (FOUND, CLEAR) and name == fault.id:
            yield Link(outcome, check.name)
        elif outcome in (FOUND, CLEAR) and suggests(check, fault):
            yield Link("suggested" if outcome == FOUND else "not suggested", check.name.lower())
