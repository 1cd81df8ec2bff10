"""The sections of a diagnosis, for the chat and the reports."""

from collections.abc import Sequence
from dataclasses import replace

from expert.advice import Advice, Cause, Compared, Finding, NextCheck, is_held_back
from expert.report import common
from expert.report.sections import Point, Row, Section, Table, labelled, sources_of
from knowledge.numbers import format_number
from knowledge.text import capital

_MOST_IN_FULL = 3
_BEST = "best-efficiency flow"
_EXPECTED_AS = {
    "differential pressure": "rated",
    "NIPA": "needs",
    "NPSHA": "needs",
    "head": "curve",
    _BEST: "curve",
}
POINTS_NOTE = "Points are the project's judgment. They order the causes, and are not probabilities."


def headline(advice: Advice) -> str:
    return f"{common.NOT_CLEAR}. " * is_held_back(advice) + _leading_cause(advice)


def _leading_cause(advice: Advice) -> str:
    found = [cause.name for cause in advice.causes if cause.standing == "found"]
    if found or not advice.causes:
        return f"Found: {' and '.join(found).lower()}" if found else "No cause found"
    lead = "Most likely" if advice.causes[0].standing == "likely" else "Not settled; first"
    return f"{lead}: {advice.causes[0].name.lower()}"


def chat_sections(advice: Advice) -> list[Section]:
    """Precautions stand before each remedy that needs them."""
    leading = _leading_causes(advice)
    causes = (_cause_section(cause, leading[:place]) for place, cause in enumerate(leading))
    return [
        *_opening(advice),
        Section("Readings", [*map(_reading, advice.field.readings if advice.field else ())]),
        _what_they_show(advice),
        _checks_made(advice),
        *(
            replace(s, items=[*s.items, *_remedy(c, "Remedy")])
            for s, c in zip(causes, leading, strict=True)
        ),
        Section("What follows", common.found(advice, "info", "diagnosis")),
        *_the_rest(advice),
    ]


def first_page(advice: Advice) -> list[Section | Table]:
    """Readings, checks made, causes and actions."""
    readings = [
        (capital(r.name), *(labelled(f) if f else "-" for f in (r.read, r.design)), _sound(r))
        for r in (advice.field.readings if advice.field else ())
    ]
    causes = [(c.name, c.standing, f"{c.points:g}", c.text) for c in _leading_causes(advice)]
    return [
        *_opening(advice),
        Table("Readings", ("Reading", "As read", "Design", "A sound pump"), readings),
        _checks_made(advice),
        Table("Causes", ("Cause", "Standing", "Points", "Meaning"), causes, POINTS_NOTE),
        Section("Actions", [*_actions(advice), *common.found(advice, "info", "diagnosis")]),
    ]


def evidence(advice: Advice) -> list[Section]:
    leading = _leading_causes(advice)
    causes = (_cause_section(cause, leading[:place]) for place, cause in enumerate(leading))
    return [_what_they_show(advice), *causes, *_the_rest(advice)]


def _opening(advice: Advice) -> list[Section]:
    warnings = common.found(advice, "warning", "diagnosis")
    warnings += common.found(advice, "warning", "liquid")
    return [
        Section(headline(advice), [*_complaint(advice), *common.errors(advice)], True),
        Section("Warnings", warnings),
    ]


def _what_they_show(advice: Advice) -> Section:
    warnings = common.found(advice, "warning", "readings")
    return Section("What the readings show", warnings + common.found(advice, "info", "readings"))


def _checks_made(advice: Advice) -> Section:
    made = advice.field.checks if advice.field else ()
    return Section("Checks made", [Row(check.name, check.outcome) for check in made])


def _the_rest(advice: Advice) -> list[Section]:
    return [
        Section("Other causes", _others(advice.causes[len(_leading_causes(advice)) :])),
        Section("Ruled out", [Point(f"{c.name}. {c.evidence[0]}") for c in advice.ruled_out]),
    ]


def _actions(advice: Advice) -> list[Point]:
    """What was found is put right. Nothing else is opened before its check."""
    leading = _leading_causes(advice)
    found = [cause for cause in leading if cause.standing == "found"]
    return [
        *(point for cause in found for point in _remedy(cause, f"Remedy for {cause.name.lower()}")),
        *(_next_check(*advice.next_checks) if advice.next_checks else []),
        *(
            point
            for cause in leading[len(found) :]
            for point in _remedy(cause, f"If a check finds {cause.name.lower()}")
        ),
    ]


def _remedy(cause: Cause, lead: str) -> list[Point]:
    return [
        *_precautions(cause.precautions, "the work that follows"),
        Point(f"{lead}: {cause.remedy}"),
    ]


def _leading_causes(advice: Advice) -> Sequence[Cause]:
    """All that were found, and the best of those that are in the running."""
    found = sum(cause.standing == "found" for cause in advice.causes)
    running = sum(cause.standing in ("likely", "possible") for cause in advice.causes)
    return advice.causes[: max(found + min(running, 1 if found else _MOST_IN_FULL), 1)]


def _others(causes: Sequence[Cause]) -> list[Point]:
    names = {
        standing: [cause.name.lower() for cause in causes if cause.standing == standing]
        for standing in ("possible", "unlikely")
    }
    return [Point(f"{key.capitalize()}: {'; '.join(each)}.") for key, each in names.items() if each]


def _cause_section(cause: Cause, earlier: Sequence[Cause]) -> Section:
    told = {line for other in earlier for line in other.evidence}
    fresh = [line for line in cause.evidence if line not in told]
    shared = len(cause.evidence) - len(fresh)
    points = f"{cause.points:g} point{'s' * (abs(cause.points) != 1)}"
    return Section(
        f"Cause {len(earlier) + 1}: {cause.name.lower()} ({cause.standing}, {points})",
        [
            Point(cause.text, cause.source),
            *([Point(f"It shares {shared} of the items of evidence above.")] if shared else []),
            *map(Point, fresh),
        ],
    )


def _precautions(precautions: Sequence[Finding], step: str) -> list[Point]:
    text = " ".join(each.text for each in precautions)
    sources = sources_of(precautions)
    return [Point(f"Before {step}: {text}", sources, "warning")] if text else []


def _next_check(check: NextCheck, *others: NextCheck) -> list[Point]:
    answer = "" if check.field.startswith("field.") else ': "found" for yes, "clear" for no'
    later = f" Next best: {'; '.join(other.name.lower() for other in others)}." if others else ""
    return [
        *_precautions(check.precautions, "the next check"),
        Point(f"Next check: {check.question} {check.how}"),
        Point(f"Give its answer as {check.field}{answer}.{later}"),
    ]


def _complaint(advice: Advice) -> list[Row]:
    if (field := advice.field) is None:
        return []
    rows = {
        "Case": advice.name,
        "Pump": field.pump,
        "Symptoms": ", ".join(field.symptoms),
        "Absent": ", ".join(field.absent),
        "Onset": ", ".join(field.onset),
    }
    return [Row(label, text) for label, text in rows.items() if text]


def _reading(compared: Compared) -> Row:
    label = capital(compared.name)
    if compared.name == _BEST and compared.expected:
        return Row(label, labelled(compared.expected), "by the curve, at this speed")
    design = f"design {labelled(compared.design)}" if compared.design else ""
    note = "; ".join(filter(None, (_sound(compared), design)))
    return Row(label, labelled(compared.read) if compared.read else "not read", note)


def _sound(compared: Compared) -> str:
    word = _EXPECTED_AS.get(compared.name, "expected")
    if (sound := compared.expected) is None:
        return ""
    if compared.name == "head" and sound.low is not None and sound.high is not None:
        return (
            f"{word} {labelled(sound)}, {format_number(sound.low)} to {format_number(sound.high)}"
        )
    return f"{word} {labelled(sound)}"
