"""What a report says, and in what order."""

from collections import defaultdict
from collections.abc import Iterable

from expert.advice import Advice, Finding, RatedPump, RunFigures
from expert.report.sections import Point, Row, Section, figure_rows, labelled, words

_MOST_ALTERNATIVES = 4


def outline(advice: Advice, *, with_rejected: bool = True) -> list[Section]:
    pick = advice.recommendation

    def found(severity: str) -> list[Point]:
        return _points(finding for finding in advice.findings if finding.severity == severity)

    assumptions = [Point(f"{entry.text} ({entry.field})") for entry in advice.assumptions]
    sections = [
        Section(_headline(advice), _summary(advice) + found("error"), headline=True),
        Section("Why this pump" if pick else "What would work", found("info")),
        Section("Warnings", found("warning")),
        Section("Assumptions", assumptions),
        Section("Alternatives", _alternatives(advice)),
        Section("Duty", _duty(advice) if advice.consultation == "select" else []),
        Section("Piping", [_run(run) for run in advice.system.runs]),
        Section("Liquid", _liquid(advice)),
        Section("Rejected", rejections(advice) if with_rejected else []),
        Section("Basis", [Row("Rules engine", advice.engine)]),
    ]
    return [section for section in sections if section.items]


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


def _points(findings: Iterable[Finding]) -> list[Point]:
    return [Point(finding.text, finding.source, finding.severity) for finding in findings]


def _headline(advice: Advice) -> str:
    if pick := advice.recommendation:
        lead = "Recommendation" if pick.verdict == "comfortable" else "Marginal, see the warnings"
        return f"{lead}: {pick.maker} {pick.model}"
    if advice.status == "cannot run":
        return "This system cannot run as described"
    return "System pressures" if advice.status == "ok" else "No rotary pump fits"


def _summary(advice: Advice) -> list[Row | Point]:
    rows: list[Row | Point] = [Row("Case", advice.name)] if advice.name else []
    if advice.recommendation:
        return [*rows, *_datasheet(advice.recommendation, advice)]
    return [*rows, *_duty(advice)] if advice.consultation == "system" else rows


def _datasheet(pick: RatedPump, advice: Advice) -> list[Row]:
    ports = " or ".join(map(words, pick.ports))
    point = (advice.system.flow, advice.system.differential_pressure)
    warnings = sum(finding.severity == "warning" for finding in advice.findings)
    return [
        Row("Duty", " at ".join(words(figure) for figure in point if figure)),
        Row("Pump", f"{pick.series} series, {pick.principle}, {ports} ports"),
        Row("Rotors", f"{pick.options.rotor_clearance} clearance"),
        *figure_rows(
            ("Speed", pick.speed),
            ("Shaft power", pick.shaft_power),
            ("Motor", pick.motor),
            ("Torque", pick.torque),
            ("NIPR", pick.nipr),
            ("Slip", pick.slip),
            ("Efficiency", pick.efficiency),
            ("Viscosity in port", pick.effective_viscosity if advice.fluid.consistency else None),
        ),
        Row("Read below", f"warnings: {warnings}, assumptions: {len(advice.assumptions)}"),
    ]


def _alternatives(advice: Advice) -> list[Point]:
    """The best of each series, then the names of the rest."""
    best: dict[str, RatedPump] = {}
    for pump in advice.alternatives:
        best.setdefault(pump.series, pump)
    shown = list(best.values())[:_MOST_ALTERNATIVES]
    points = [
        Point(
            f"{pump.maker} {pump.model}: {labelled(pump.speed)}, {labelled(pump.shaft_power)}, "
            f"{pump.options.rotor_clearance} rotors. "
            + " ".join(reason.text for reason in pump.reasons),
            "; ".join(dict.fromkeys(reason.source for reason in pump.reasons)),
        )
        for pump in shown
    ]
    for verdict in ("comfortable", "marginal"):
        rest = [p.model for p in advice.alternatives if p.verdict == verdict and p not in shown]
        points += [Point(f"Also {verdict}: {', '.join(rest)}.")] if rest else []
    return points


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
        f"Re {words(run.reynolds)} ({run.regime}), friction factor {words(run.friction_factor)}."
    )


def _liquid(advice: Advice) -> list[Row]:
    fluid = advice.fluid
    used = fluid.vapor_pressure.basis != "assumed" or advice.system.suction_friction
    return ([Row("Name", fluid.name)] if fluid.name else []) + figure_rows(
        ("Temperature", fluid.temperature),
        ("Viscosity", None if fluid.consistency else fluid.viscosity),
        ("Consistency", fluid.consistency),
        ("Flow index", fluid.flow_index),
        ("Specific gravity", fluid.specific_gravity),
        ("Vapor pressure", fluid.vapor_pressure if used else None),
    )
