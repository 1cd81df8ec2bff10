"""The facts of a whole test, a valve, an operating point and the sheet, for the rules."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from statistics import fmean, median

from expert.calc import fitting
from expert.consultations.rig.columns import OF_A_VALVE, Columns, cure_for_unit
from expert.consultations.rig.curves import Measured
from expert.consultations.rig.entries import Entry
from expert.consultations.rig.operating import Meeting
from expert.consultations.rig.points import Point, share
from expert.pumps.rotodynamic.running import needs_correction
from knowledge.errors import all_of
from knowledge.rig_columns import rig_columns
from rules.model import Facts

_MOST_ROWS_NAMED = 15


def rows_text(numbers: Iterable[int]) -> str:
    """
    >>> rows_text([7]), rows_text([7, 9, 12])
    ('row 7', 'rows 7, 9 and 12')
    """
    named = [*map(str, numbers)]
    if len(named) > _MOST_ROWS_NAMED:
        named = [*named[: _MOST_ROWS_NAMED - 1], f"{len(named) - _MOST_ROWS_NAMED + 1:,} more"]
    return f"rows {all_of(named)}" if len(named) > 1 else f"row {named[0]}"


def supply_facts(entries: Sequence[Entry]) -> Facts:
    """Of the rows whose electric power can come only from volts and amps."""
    rows = [each.values for each in entries if "current" in each.values]
    rows = [row for row in rows if "electric_power" not in row]
    volts = [row["voltage"] for row in rows if row.get("voltage")]
    return {
        "rig_lacks_voltage": bool(rows) and not volts,
        "rig_lacks_phases": bool(volts) and any("phases" not in row for row in rows),
        "rig_lacks_factor": bool(volts) and any("power_factor" not in row for row in rows),
        "rig_voltage": median(volts) if volts else None,
    }


def sheet_facts(points: Sequence[Point], columns: Columns) -> Facts:
    left_out = [point.entry.row for point in points if point.flag]
    aside = (f"{rig_columns()[key].label}. {cure_for_unit(key)}" for key in columns.set_aside)
    read = [point for point in points if point.setup and not point.entry.problems]
    return {
        "rig_left_out_count": len(left_out),
        "rig_left_out": rows_text(left_out) if left_out else None,
        "rig_sound_count": len(points) - len(left_out),
        "rig_aside_count": len(columns.set_aside),
        "rig_aside": " ".join(aside),
        "rig_idle_torque": any(p.get("torque") and p.get("speed") is None for p in read),
        "rig_lacks_drop": "opening" in columns.keys and not columns.keys & OF_A_VALVE,
        "rig_lacks_suction": any(map(lacks_suction, read)),
    }


def lacks_suction(point: Point) -> bool:
    others = ("suction_pressure", "differential_pressure", "head")
    return point.case.suction is None and all(point.get(key) is None for key in others)


def facts_of_test(test: Measured) -> Facts:
    facts = {"rig_name": test.setup.name, "rig_kind": test.setup.kind}
    if not test.sound:
        return {}
    if test.setup.kind == "rotary":
        return {**facts, **_of_rotary(test.sound)}
    return {**facts, **_of_fit(test), **_against_expected(test), **_of_best(test)}


def _of_rotary(points: Sequence[Point]) -> Facts:
    pairs = [(p.slip or 0.0, p.estimated_slip) for p in points if p.estimated_slip]
    estimated = sum(each for _, each in pairs)
    return {
        "rig_slip_ratio": share(max(sum(slip for slip, _ in pairs), 0.0), estimated),
        "rig_slip_share": max(share(p.slip, p.displaced) or 0.0 for p in points),
    }


def _of_fit(test: Measured) -> Facts:
    points, fit, rated = test.sound, test.head, test.setup.speed
    ratios = [point.speed_ratio for point in points]
    top = max(point.rated_head for point in points)
    margins = [(ratio, p) for p in points if (ratio := share(p.npsha, p.npshr)) is not None]
    least, where = min(margins, key=lambda pair: pair[0], default=(None, None))
    by_maker = [p for p in points if p.shaft[1] == "maker"]
    implied = [e for p in by_maker for e in (p.pump_efficiency, p.motor_efficiency) if e]
    return {
        "rig_settings": fitting.settings([point.rated_flow for point in points]),
        "rig_scatter": share(fit.scatter, top) if fit else None,
        "rig_end_head_ratio": share(fit(fit.last), fit(fit.first)) if fit else None,
        "rig_rated_speed": rated.value if rated else None,
        "rig_speed_change": max(abs(1 / ratio - 1) for ratio in ratios),
        "rig_viscous": any(needs_correction(point.entry.liquid) for point in points),
        "rig_least_npsh_ratio": least,
        "rig_least_npsh_flow": where.flow if where else None,
        "rig_borrowed_efficiency": max(implied, default=None),
    }


def _against_expected(test: Measured) -> Facts:
    gaps = [(abs(head - expected), flow) for flow, head, expected in test.compared]
    gap, flow = max(gaps, default=(None, None))
    maker, read = test.maker, [p for p in test.sound if p.shaft[1] in ("read", "torque", "motor")]
    powers = [
        ((point.shaft_power or 0.0) * point.speed_ratio**3, power)
        for point in read
        if maker and (power := maker.power(point.rated_flow))
    ]
    return {
        "rig_has_expected": test.expected is not None,
        "rig_compared": len(test.compared),
        "rig_head_ratio": test.head_ratio,
        "rig_worst_gap": share(gap, max((each[2] for each in test.compared), default=None)),
        "rig_gap_flow": flow,
        "rig_power_ratio": share(*(sum(pair[n] for pair in powers) for n in (0, 1))),
    }


def _of_best(test: Measured) -> Facts:
    if test.best is None:
        return {"rig_has_best": False}
    (flow, efficiency, at_an_end), maker = test.best, test.maker
    is_own = test.best_of == "shaft" and not test.shaft_is_the_makers and not at_an_end
    of_maker = maker.best_flow if maker and is_own else None
    stated = maker.efficiency(of_maker) if maker and of_maker else None
    return {
        "rig_has_best": True,
        "rig_best_at_end": at_an_end,
        "rig_best_flow": flow,
        "rig_best_efficiency": efficiency,
        "rig_maker_best_flow": of_maker,
        "rig_maker_efficiency": stated,
        "rig_best_flow_ratio": share(flow, of_maker),
        "rig_best_efficiency_ratio": share(efficiency, stated),
    }


def valve_facts(name: str, points: Sequence[Point]) -> Facts:
    sound = [point for point in points if not point.flag and point.cv]
    along = cv_by_opening(sound)
    falls = [(1 - cv / before, opening) for (_, before), (opening, cv) in pairwise(along)]
    fall, where = max(falls, default=(None, None))
    rated = [(point.cv or 0.0, point.maker_cv) for point in sound if point.maker_cv]
    reynolds = [each for point in sound if (each := point.valve_reynolds)]
    return {
        "rig_name": name,
        "rig_cv_fall": fall,
        "rig_cv_fall_opening": where,
        "rig_cv_ratio": share(*(sum(pair[n] for pair in rated) for n in (0, 1))),
        "rig_reynolds": min(reynolds, default=None),
        "rig_lacks_bore": any(point.k is None for point in sound),
    }


def cv_by_opening(points: Iterable[Point]) -> list[tuple[float, float]]:
    """Repeats at one opening give their mean."""
    read = sorted(
        (opening, point.cv)
        for point in points
        if (opening := point.get("opening")) is not None and point.cv is not None
    )
    groups = groupby(read, key=lambda pair: pair[0])
    return [(opening, fmean(cv for _, cv in pairs)) for opening, pairs in groups]


def meeting_facts(meeting: Meeting) -> Facts:
    balance, point = meeting.balance, meeting.point
    return {
        "rig_name": meeting.name,
        "rig_meets": balance.fault is None,
        "rig_was_read": point is not None,
        "rig_predicted_flow": balance.flow,
        "rig_flow": point.flow if point else None,
        "rig_flow_ratio": share(point.flow, balance.flow) if point and not balance.fault else None,
    }
