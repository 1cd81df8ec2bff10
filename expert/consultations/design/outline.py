"""The sections of advice on a design, which the chat and the reports each choose from."""

from collections import defaultdict
from itertools import zip_longest

from expert.advice import Advice, ImpellerPump, RatedPump, RunFigures, is_held_back, standing_errors
from expert.consultations.design import operation_rows, pump_types
from expert.consultations.rig import report
from expert.pumps.rotary.rows import against_size_below, other_drives, performance, specification
from expert.pumps.rotodynamic import rows as impeller_sheet
from expert.report.safety import is_of_safety, safety
from expert.report.sections import (
    Point,
    Row,
    Section,
    Table,
    figure_rows,
    labelled,
    points_of,
    sources_of,
    words,
)
from knowledge.numbers import format_number

UNSAFE = "not safe to run"
NOT_CLEAR = "Not clear, see the errors"

_MOST_ALTERNATIVES = 4
_HEADLINES = {
    "ok": "System pressures",
    "cannot run": "This system cannot run as described",
    "no operating point": "There is no operating point",
}


def summary(advice: Advice) -> list[Section | Table]:
    """What the chat gives at the end of its questions."""
    if advice.rig:
        return report.summary(advice)
    pick, warnings = advice.recommendation, found(advice, "warning")
    rows = [Row("Case", advice.name)] if advice.name else []
    others = points_of(
        f for f in advice.findings if f.severity == "warning" and not is_of_safety(f)
    )
    of_system = advice.consultation == "system"
    if pick:
        counts = f"warnings: {len(warnings)}, assumptions: {len(advice.assumptions)}"
        rows += [*pick_rows(advice), Row("Read below", counts)]
    elif of_system:
        rows += operation_rows.operating_rows(advice) or _duty(advice)
    cure = [fixes(advice)]
    cautions = [safety(advice, "warning", "info"), Section("Warnings", others)]
    return [
        Section(headline(advice), [*rows, *errors(advice)], headline=True),
        *data_sheet(advice),
        pump_types.side_by_side(advice),
        operation_rows.each_pump(advice),
        operation_rows.ways_to_duty(advice),
        *(cautions + cure if pick else cure + cautions),
        assumptions(advice),
        reasons(advice)[0],
        *([operation_rows.best_point(advice)] * of_system),
        *([Section("Piping", [*map(_run, advice.system.runs)]), liquid(advice)] * of_system),
    ]


def pick_rows(advice: Advice) -> list[Row]:
    pick = advice.recommendation
    if isinstance(pick, ImpellerPump):
        return impeller_sheet.performance(pick, advice)
    return performance(pick, advice) if pick else []


def data_sheet(advice: Advice) -> list[Section]:
    pick = advice.recommendation
    if isinstance(pick, ImpellerPump):
        return [
            Section("Specification", impeller_sheet.specification(pick, advice), narrow=True),
            Section("Installation", impeller_sheet.installation(pick.vertical), narrow=True),
        ]
    return [Section("Specification", specification(pick, advice), narrow=True)] if pick else []


def found(advice: Advice, severity: str, *topics: str) -> list[Point]:
    of_severity = (finding for finding in advice.findings if finding.severity == severity)
    return points_of(finding for finding in of_severity if not topics or finding.topic in topics)


def errors(advice: Advice) -> list[Point]:
    return points_of(standing_errors(advice))


def fixes(advice: Advice) -> Section:
    title = "What would give a margin" if advice.recommendation else "What would work"
    return Section(title, found(advice, "info", "fixes"))


def reasons(advice: Advice, title: str = "Why this pump") -> list[Section]:
    of_pump = (f for f in advice.findings if f.severity == "info" and f.topic in ("pump", "type"))
    title = title if advice.consultation == "select" else "About this pump"
    drives = other_drives(advice.other_drives)
    return [
        Section(title, points_of(finding for finding in of_pump if finding.role != "confirm")),
        Section("Why these options", found(advice, "info", "options")),
        Section("Why this drive", found(advice, "info", "drive") + drives),
    ]


def size_below(advice: Advice) -> Table:
    pick, smaller = advice.recommendation, advice.size_below
    if not (isinstance(pick, RatedPump) and smaller):
        return Table("", (), [])
    rows = against_size_below(pick, smaller)
    return Table("Against the size below", ("Model", pick.model, smaller.model), rows)


def duty(advice: Advice) -> Section:
    return Section("Duty", _duty(advice), narrow=True)


def liquid(advice: Advice) -> Section:
    items: list[Row | Point] = [*_liquid(advice), *found(advice, "info", "liquid", "system")]
    return Section("Liquid", items, narrow=True)


def assumptions(advice: Advice) -> Section:
    return Section("Assumptions", [Point(f"{a.text} ({a.field})") for a in advice.assumptions])


def checklists(advice: Advice) -> list[Section]:
    """Items that follow one another from one source give it once."""
    return [
        Section(
            f"Checklist: {checklist.title.lower()}",
            [
                Point(item.text, "" if after and after.source == item.source else item.source)
                for item, after in zip_longest(checklist.items, checklist.items[1:])
            ],
        )
        for checklist in advice.checklists
    ]


def rejections(advice: Advice) -> list[Point]:
    """Grouped by rule, with its source once, and with models that share a reason on one line."""
    groups: dict[tuple[str, str], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for pump in advice.rejected:
        for reason in pump.reasons:
            groups[reason.rule, reason.source][reason.text].append(pump.model)
    return [
        Point(f"{', '.join(models)}: {text}", source if place == len(lines) else "")
        for (_, source), lines in groups.items()
        for place, (text, models) in enumerate(lines.items(), start=1)
    ]


def is_unsafe(advice: Advice) -> bool:
    """The curves meet, so there is an answer, but an error such as cavitation stands against it."""
    return advice.consultation == "system" and is_held_back(advice)


def is_outdone(advice: Advice) -> bool:
    """A type that is not sized here would suit better than the pick."""
    return any(each.standing == "better" and not each.sized for each in advice.types)


def headline(advice: Advice) -> str:
    if pick := advice.recommendation:
        lead = "Recommendation" if pick.verdict == "comfortable" else "Marginal, see the warnings"
        if is_outdone(advice):
            lead = "Another type would suit better. Of those sized here"
        if is_held_back(advice):
            lead = "Do not order, see the errors"
        return f"{lead}: {impeller_sheet.name_of(pick)}"
    if point := advice.operating_point:
        lead = (
            "Not safe to run, see below. On its curve" if is_unsafe(advice) else "Operating point"
        )
        return f"{lead}: {labelled(point.flow)} at {labelled(point.head)}"
    if advice.status == "no pump fits":
        others = any(each.standing == "better" and each.sized for each in advice.types)
        return f"No {advice.types[0].family} pump fits" if others else "No pump fits"
    return "Not safe to run, see below" if is_unsafe(advice) else _HEADLINES[advice.status]


def alternatives(advice: Advice) -> Section:
    """The best of each series, then the names of the rest."""
    best: dict[object, RatedPump | ImpellerPump] = {}
    for place, pump in enumerate(advice.alternatives):
        best.setdefault(pump.series or place, pump)
    shown = list(best.values())[:_MOST_ALTERNATIVES]
    points = [
        Point(
            " ".join([impeller_sheet.in_a_line(pump), *(reason.text for reason in pump.reasons)]),
            sources_of(pump.reasons),
        )
        for pump in shown
    ]
    for verdict in ("comfortable", "marginal"):
        left = (p for p in advice.alternatives if p.verdict == verdict and p not in shown)
        rest = [pump.model or impeller_sheet.name_of(pump) for pump in left]
        points += [Point(f"Also {verdict}: {', '.join(rest)}.")] if rest else []
    return Section("Alternatives", points)


def _duty(advice: Advice) -> list[Row]:
    system = advice.system
    return figure_rows(
        ("Flow", system.flow),
        ("Differential pressure", system.differential_pressure),
        ("Total head", system.total_head),
        ("Static head", system.static_head),
        ("Discharge pressure", system.discharge_pressure),
        ("Inlet pressure", system.inlet_pressure),
        ("NIPA", system.nipa),
        ("NPSHA", system.npsha),
        ("Suction friction", system.suction_friction),
        ("Discharge friction", system.discharge_friction),
        ("Hydraulic power", system.hydraulic_power),
        ("Atmosphere", system.atmospheric_pressure),
    )


def _run(run: RunFigures) -> Point:
    return Point(
        f"{run.side.capitalize()}, {words(run.length)} of {words(run.bore)} bore: "
        f"{words(run.pipe_friction)} in pipe and {words(run.fittings_friction)} in fittings. "
        f"{words(run.velocity)}, {words(run.viscosity)} at {words(run.shear_rate)}, "
        f"Re {format_number(run.reynolds.value, rough=True)} ({run.regime}), "
        f"friction factor {words(run.friction_factor)}."
    )


def _liquid(advice: Advice) -> list[Row]:
    fluid = advice.fluid
    used = fluid.vapor_pressure.basis != "assumed" or advice.system.suction_friction
    names = dict.fromkeys(filter(None, (fluid.name, fluid.known_as)))
    return ([Row("Name", ", taken as ".join(names))] if names else []) + figure_rows(
        ("Temperature", fluid.temperature),
        ("Viscosity", None if fluid.consistency else fluid.viscosity),
        ("Consistency", fluid.consistency),
        ("Flow index", fluid.flow_index),
        ("Specific gravity", fluid.specific_gravity),
        ("Vapor pressure", fluid.vapor_pressure if used else None),
    )
