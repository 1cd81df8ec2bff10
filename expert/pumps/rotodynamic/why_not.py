"""Why not another type of pump, speed or number of stages, or one of the user's own pumps."""

import re
from collections.abc import Callable

from expert.advice import Advice
from expert.duty.result import Result
from expert.pumps.rotodynamic.rows import in_a_line, name_of
from expert.pumps.rotodynamic.specifying import JudgedDesign
from expert.report.sections import Node, nodes_of
from knowledge.curve_pumps import curve_pump_spellings
from knowledge.errors import InputError
from knowledge.numbers import format_number
from knowledge.phrases import phrasebook
from knowledge.rotodynamic import practice
from knowledge.text import squashed

# Gives the advice for the same case with one key of its pump changed.
Narrowed = Callable[[str, str], Advice]

_NEAR_SPEED = 0.05


def why_not_type(result: Result, asked: str, narrowed: Narrowed) -> Node | None:
    """None if the words name none of these."""
    words = re.sub(r" (pumps?|type)$", "", asked.casefold())
    for pattern, kind in phrasebook().types.items():
        if re.fullmatch(pattern, words):
            return of_type(result, kind) if kind.islower() else _vertical(result, kind, narrowed)
    if name := next((each for each in practice().types if squashed(each) == squashed(words)), None):
        return _vertical(result, name, narrowed)
    if name := curve_pump_spellings().get(squashed(asked)):
        return _own(result, name, narrowed)
    return _design(result, words)


def of_type(result: Result, kind: str) -> Node:
    advice, explainer = result.advice, result.situation.explainer
    subject, lead = result.types[kind], advice.types[0]
    reasons = nodes_of(explainer.upheld(subject, "type"))
    if subject.facts["kind_chosen"]:
        return Node(f"A {kind} pump is the choice.", "", reasons)
    if not (subject.facts["kind_sized"] or reasons):
        return Node(f"Nothing in this duty calls for a {kind} pump, and it is not sized here.")
    points = (
        f"{subject.number('merit'):+g} points against {lead.points:+g} for a {lead.family} pump"
    )
    is_asked = result.situation.case.pump.asked_family is not None
    of_lead = Node("You asked for that type." if is_asked else f"For a {lead.family} pump:")
    of_lead = Node(of_lead.text, "", () if is_asked else nodes_of(lead.reasons))
    standing = subject.facts["kind_standing"]
    said = "is ruled out" if standing == "ruled out" else f"is {standing}, with {points}"
    children = reasons if standing == "ruled out" or kind == lead.family else [*reasons, of_lead]
    return Node(f"A {kind} pump {said}.", "points are project judgment", children)


def _vertical(result: Result, name: str, narrowed: Narrowed) -> Node:
    pick = result.advice.recommendation
    if getattr(pick, "vertical_type", None) == name:
        return Node(f"{name} is the pick. Type how for the reasons.")
    explainer, mountings = result.situation.explainer, practice().types[name].mountings
    against = [
        finding
        for subject in result.searches["vertical"].mountings
        if subject.facts["mounting"] in mountings
        for finding in explainer.findings(subject, subject.fired)
    ]
    lead = f"{name} is a {practice().types[name].name}."
    is_vertical = pick is not None and pick.family == "vertical"
    of_family = [] if is_vertical else [of_type(result, "vertical")]
    return Node(
        lead, "", [*nodes_of(against), _if_asked("vertical_type", name, narrowed), *of_family]
    )


def _own(result: Result, name: str, narrowed: Narrowed) -> Node:
    advice = result.advice
    if advice.recommendation and advice.recommendation.model == name:
        return Node(f"The {name} is the pick. Type how for the reasons.")
    for other in (pump for pump in advice.alternatives if pump.model == name):
        lead = f"It would work, and is {other.verdict}. {in_a_line(other)}"
        return Node(lead, "", nodes_of(other.reasons))
    for rejected in (pump for pump in advice.rejected if pump.model == name):
        return Node(f"The {name} is rejected.", "", nodes_of(rejected.reasons))
    return Node("It is not of the type that was chosen.", "", [_if_asked("model", name, narrowed)])


def _if_asked(key: str, name: str, narrowed: Narrowed) -> Node:
    try:
        advice = narrowed(key, name)
    except InputError as error:
        return Node(f"It cannot be asked for in this case: {error}")
    doubts = (f for f in advice.findings if f.severity != "info" and f.topic != "liquid")
    if pick := advice.recommendation:
        return Node(f"If you ask for it: {in_a_line(pick)}", "", nodes_of(doubts))
    return Node("It would not fit if you asked for it.", "", nodes_of(doubts))


def _design(result: Result, words: str) -> Node | None:
    """As in "1770 rpm", "3 stages" or "double suction"."""
    chosen, pick = result.specification, result.advice.recommendation
    if chosen is None or pick is None or (matches := _matcher(words)) is None:
        return None
    if matches(chosen):
        return Node(f"That is what was chosen: a {name_of(pick)}.")
    designs = result.searches[pick.family].designs
    if (best := next(filter(matches, designs), None)) is None:
        return Node("No such design was tried. Give pump.speed or pump.stages to have it judged.")
    subject, design = best.subject, best.layout.design
    ours, its = (
        format_number(100 * each.subject.number("design_efficiency")) for each in (chosen, best)
    )
    speed = format_number(design.speed * 60)
    lead = f"A {design.stages}-stage {design.mounting} pump at {speed} rpm"
    outcome = "is rejected" if best.verdict == "rejected" else f"gives {its} % against {ours} %"
    rules = best.objections if best.verdict == "rejected" else subject.fired
    reasons = result.situation.explainer.findings(subject, rules)
    return Node(f"{lead} {outcome}.", "efficiencies are estimates", nodes_of(reasons))


def _matcher(words: str) -> Callable[[JudgedDesign], bool] | None:
    if speed := re.fullmatch(r"(\d{1,2},?\d{2,3}) ?rpm", words):
        wanted = int(speed[1].replace(",", "")) / 60
        return lambda each: abs(each.layout.design.speed - wanted) <= _NEAR_SPEED * wanted
    if stages := re.fullmatch(r"(\d{1,3}|single|one|two|multi)[- ]?stages?", words):
        if stages[1] == "multi":
            return lambda each: each.layout.design.stages > 1
        count = {"single": 1, "one": 1, "two": 2}.get(stages[1]) or int(stages[1])
        return lambda each: each.layout.design.stages == count
    if suction := re.fullmatch(r"(double|single|end)[- ]suction", words):
        return lambda each: each.layout.design.double_suction == (suction[1] == "double")
    return None
