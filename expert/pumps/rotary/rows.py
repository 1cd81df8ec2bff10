"""The rows that a distributor quotes from: the pump, its options and its drive."""

from collections.abc import Sequence
from typing import cast

from expert.advice import Advice, Drive, Figure, Options, RatedPump
from expert.pumps.rotary.screening import Candidate, Ranking
from expert.report.safety import motor_rows
from expert.report.sections import Point, Row, Table, figure_rows, labelled, sources_of, words
from knowledge.numbers import format_number

MARGINS_NOTE = (
    "Margins are what is left of the preferred speed, of the pressure rating, and of NIPA at the "
    "bad end. All but pressure are estimates."
)

_MOST_CANDIDATES = 8
_VERDICTS = {"comfortable": "ok", "marginal": "doubt", "rejected": "no"}
_MARGINS = ("preferred_speed_ratio", "pressure_ratio", "nipr_high_ratio")


def performance(pick: RatedPump, advice: Advice) -> list[Row]:
    point = (advice.system.flow, advice.system.differential_pressure)
    return [
        Row("Duty", " at ".join(words(figure) for figure in point if figure)),
        Row("Pump", f"{pick.series} series, {pick.principle}"),
        *figure_rows(
            ("Speed", pick.speed),
            ("Shaft power", pick.shaft_power),
            ("Torque", pick.torque),
            ("Cold torque", pick.cold_start_torque),
            ("NIPR", pick.nipr),
            ("Slip", pick.slip),
            ("Efficiency", pick.efficiency),
            ("Viscosity in port", pick.effective_viscosity if advice.fluid.consistency else None),
        ),
    ]


def specification(pick: RatedPump, advice: Advice) -> list[Row]:
    """What is standard or absent is left out, except where a quotation must state it."""
    options, drive = pick.options, advice.drive
    style = "" if options.rotor_style == "standard" else f"{options.rotor_style}, "
    inlet = "rectangular inlet; " if options.inlet == "rectangular" else ""
    across = "" if options.relief == "external valve" else " across the pump"
    entries = {
        "Model": f"{pick.maker} {options.order_as}",
        "Body": options.body_material,
        "Rotors": f"{style}{options.rotor_clearance} clearance, {options.rotor_material}",
        "Seal": options.seal,
        "Seal faces": options.seal_faces,
        "Flush": _flush(options),
        "Elastomers": options.elastomer,
        "Ports": f"{inlet}{words(options.port_size)}, {options.connection}",
        "Finish": options.finish,
        "Electropolish": options.electropolish,
        "Hard surface": options.coating,
        "Jacket": options.jacket,
        "Cover": "degassing" if options.degassing_cover else "none",
        "Relief": f"{options.relief}, opening at {words(options.relief_setting)}{across}",
    }
    rows = [Row(label, text) for label, text in entries.items() if text not in ("none", "standard")]
    rows += figure_rows(("Casing pressure", pick.working_pressure))
    if drive:
        rows += [Row("Drive", _drive(drive)), *motor_rows(pick.motor_to_order, drive.motor, advice)]
        if drive.kind != "variable speed":
            running = (("Flow with it", drive.flow), ("Against", drive.differential_pressure))
            rows += figure_rows(*running)
    return rows


def other_drives(drives: Sequence[Drive]) -> list[Point]:
    return [
        Point(
            f"{'Or' if drive.usable else 'Not'} a {_drive(drive)}: {_running(drive)}. "
            + " ".join(reason.text for reason in drive.reasons),
            sources_of(drive.reasons),
        )
        for drive in drives
    ]


def against_size_below(pick: RatedPump, smaller: RatedPump) -> Table:
    measures = {
        "Speed": (pick.speed, smaller.speed),
        "Shaft power": (pick.shaft_power, smaller.shaft_power),
        "Torque": (pick.torque, smaller.torque),
        "NIPR": (pick.nipr, smaller.nipr),
        "Slip": (pick.slip, smaller.slip),
    }
    pairs = {
        "Verdict": (pick.verdict, smaller.verdict),
        **{label: (labelled(ours), labelled(its)) for label, (ours, its) in measures.items()},
    }
    rows = [(label, ours, its) for label, (ours, its) in pairs.items()]
    return Table("Against the size below", ("Model", pick.model, smaller.model), rows)


def margins(ranking: Ranking) -> Table:
    headings = ("Model", "Fits", "rpm", "Speed", "Press.", "NIPA")
    rows = [*map(_margins, ranking.candidates[:_MOST_CANDIDATES])]
    return Table("Candidates and their margins", headings, rows)


def _margins(candidate: Candidate) -> tuple[str, ...]:
    ratios = (cast(float | None, candidate.subject.facts[name]) for name in _MARGINS)
    margins = ("?" if r is None else f"{max(round(100 * (1 - r)), -999):+}%" for r in ratios)
    speed = format_number(round(candidate.rating.speed.value * 60))
    return (candidate.model.name, _VERDICTS[candidate.verdict], speed, *margins)


def _span(ends: Sequence[Figure]) -> str:
    return " to ".join(map(words, ends))


def _flush(options: Options) -> str:
    flow, pressure = _span(options.flush_flow), _span(options.flush_pressure)
    return options.flush + (f", {flow}" if flow else "") + (f" at {pressure}" if pressure else "")


def _drive(drive: Drive) -> str:
    speed = words(drive.stock_speed)
    if belts := drive.belts:
        return (
            f"V-belt drive for {speed} ({belts.count} x {belts.section} belt, "
            f"{words(belts.motor_sheave)} and {words(belts.pump_sheave)} sheaves, "
            f"{words(belts.centers)} centers, {words(belts.motor_speed)} motor)"
        )
    return f"{speed} gearmotor" + (" with variable speed" if drive.kind == "variable speed" else "")


def _running(drive: Drive) -> str:
    motor = f", {labelled(drive.motor_to_order)} motor" if drive.motor_to_order else ""
    return f"{labelled(drive.flow)} at {words(drive.differential_pressure)}{motor}"
