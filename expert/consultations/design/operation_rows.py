"""The blocks that tell where pumps with known curves run."""

from expert.advice import Advice, PointOnCurve, WayToDuty
from expert.report.sections import (
    Point,
    Row,
    Section,
    Table,
    figure_rows,
    figure_table,
    labelled,
    sources_of,
)
from knowledge.text import capital

_OF_PART_OF_A_CURVE = ("running.power-stops-short", "running.power-starts-late")


def operating_rows(advice: Advice) -> list[Row]:
    if (point := advice.operating_point) is None:
        return []
    first, count = point.pumps[0], sum(pump.count for pump in point.pumps)
    like = len(point.pumps) == 1
    is_partial = any(finding.rule in _OF_PART_OF_A_CURVE for finding in advice.findings)
    return [
        *([Row("Pumps", f"{count} in {point.arrangement}")] if count > 1 else []),
        *_rows(point, with_speed=like),
        *figure_rows(
            ("NPSHA", point.npsha),
            ("Flow of each", first.flow if like and point.arrangement == "parallel" else None),
            ("Power of each", first.shaft_power if like and count > 1 else None),
            ("Of best flow", first.share_of_best_flow if like else None),
            ("Parameter B", first.parameter_b if like else None),
            (
                "Motor, part of curve" if is_partial else "Motor, whole curve",
                first.motor_to_order if like else None,
            ),
            ("Casing pressure", point.working_pressure),
            *(("Also crosses at", flow) for flow in point.other_flows),
        ),
    ]


def best_point(advice: Advice) -> Section:
    point, running = advice.best_efficiency_point, advice.operating_point
    of_one = ", first pump" if running and running.arrangement != "single" else ""
    return Section(f"Best-efficiency point{of_one}", _rows(point) if point else [], narrow=True)


def each_pump(advice: Advice) -> Table:
    pumps = advice.operating_point.pumps if advice.operating_point else ()
    pumps = pumps if len(pumps) > 1 else ()
    return figure_table(
        "Each pump",
        {
            "Pump": [
                f"{pump.count} x {pump.name}" if pump.count > 1 else pump.name for pump in pumps
            ]
        },
        {
            "Flow": [pump.flow for pump in pumps],
            "Head": [pump.head for pump in pumps],
            "Speed": [pump.speed for pump in pumps],
            "Efficiency": [pump.efficiency for pump in pumps],
            "Power": [pump.shaft_power for pump in pumps],
            "NPSHR": [pump.npshr for pump in pumps],
            "Motor": [pump.motor_to_order for pump in pumps],
        },
        {},
    )


def ways_to_duty(advice: Advice) -> Section:
    return Section("To give the wanted flow", [*map(_way, advice.ways_to_duty)])


def _way(way: WayToDuty) -> Point:
    lead, *others = way.reasons
    figures = (("shaft power", way.shaft_power), ("efficiency", way.efficiency))
    results = ", ".join(f"{name} {labelled(figure)}" for name, figure in figures if figure)
    sentences = [lead.text, f"{capital(results)}." * bool(results)]
    title = way.method.capitalize() if way.usable else f"Not by {way.method}"
    doubtful = any(reason.severity != "info" for reason in way.reasons)
    return Point(
        f"{title}: " + " ".join(filter(None, (*sentences, *(each.text for each in others)))),
        sources_of(way.reasons),
        "warning" if doubtful and way.usable else "info",
    )


def _rows(point: PointOnCurve, *, with_speed: bool = True) -> list[Row]:
    return figure_rows(
        ("Flow", point.flow),
        ("Head", point.head),
        ("Speed", point.speed if with_speed else None),
        ("Efficiency", point.efficiency),
        ("Shaft power", point.shaft_power),
        ("NPSHR", point.npshr),
    )
