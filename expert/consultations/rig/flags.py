"""The facts of each row, and the rules' word on whether it can be true."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from expert.calc import fitting
from expert.consultations.rig.columns import Columns
from expert.consultations.rig.entries import Entry
from expert.consultations.rig.points import Point, share
from expert.duty.findings import Explainer
from knowledge.defaults import default
from knowledge.rig_columns import rig_columns
from rules.engine import Subject
from rules.model import Facts

_STAGE = "rig-row"


def with_gaps(entry: Entry, columns: Columns) -> Entry:
    """An empty cell that the row cannot be worked without is a problem too."""
    has = {*entry.cells, *entry.values}
    has |= (
        {"suction_pressure"} if has & {"suction_vacuum", "differential_pressure", "head"} else set()
    )
    needs = ["flow"]
    if "discharge_pressure" in has and columns.keys & {"suction_pressure", "suction_vacuum"}:
        needs.append("suction_pressure")
    if entry.of_a_valve and "valve_drop" not in has:
        needs += ["valve_inlet", "valve_outlet"]
    gaps = [f"{rig_columns()[key].label} is empty." for key in needs if key not in has]
    gaps += [] if entry.of_a_pump or entry.of_a_valve else ["It has no pressure or head."]
    return replace(entry, problems=entry.problems or tuple(gaps))


def flagged(points: Sequence[Point], explainer: Explainer) -> list[Point]:
    subjects = explainer.engine.run(_STAGE, [Subject(_facts(point)) for point in points])
    return [_judged(*pair, explainer) for pair in zip(points, subjects, strict=True)]


def _judged(point: Point, subject: Subject, explainer: Explainer) -> Point:
    flag = str(subject.facts["rig_flag"])
    findings = (*point.findings, *explainer.findings(subject, subject.fired))
    return replace(point, flag=None if flag == "none" else flag, findings=findings)


def _facts(point: Point) -> Facts:
    entry, setup = point.entry, point.setup
    if entry.problems:
        told = " ".join(entry.problems)
        return {"rig_row": str(entry.row), "rig_unreadable": True, "rig_problem": told}
    shaft, origin = point.shaft
    electric, suction = point.electric_power, point.get("suction_pressure")
    is_own, rated = origin != "maker", setup.speed if setup else None
    lacks_speed = rated and rated.basis == "given" and point.get("speed") is None
    powers = [power for power in (shaft, electric) if power is not None]
    knows_vapor = entry.liquid.vapor_pressure.basis != "assumed"
    of_pump: Facts = {
        "rig_head": point.head,
        "rig_speed": point.get("speed"),
        "rig_lacks_speed": bool(lacks_speed),
        "rig_least_power": min(powers, default=None),
        "rig_pump_efficiency": point.pump_efficiency if is_own else None,
        "rig_motor_efficiency": point.motor_efficiency if is_own else None,
        "rig_overall_efficiency": point.overall_efficiency,
        "rig_meter_ratio": share(point.get("electric_power"), point.by_meters),
        "rig_suction": None if suction is None else suction + entry.values["barometer"],
        "rig_npsha": point.npsha if knows_vapor else None,
        "rig_npshr": point.npshr,
        "rig_npsh_ratio": share(point.npsha, point.npshr) if knows_vapor else None,
        "rig_delivery": share(point.flow, point.displaced),
        "rig_work_ratio": share(shaft, point.work_power),
    }
    facts: Facts = {"rig_row": str(entry.row), "rig_flow": point.flow, "rig_drop": point.valve_drop}
    return {**facts, **(of_pump if setup else {})}


def without_strays(points: Sequence[Point], explainer: Explainer) -> list[Point]:
    """One test's rows, with those flagged that lie off the curve of the rest; the worst first."""
    by_row = {point.entry.row: point for point in points}
    measures: dict[str, Callable[[Point], float | None]] = {
        "head": lambda point: point.rated_head,
        "shaft power": lambda point: rated_power(point, "shaft"),
        "electric power": lambda point: rated_power(point, "electric"),
    }
    for name, measure in measures.items():
        for _ in range(max(1, int(len(points) * default("most_stray_rows")))):
            sound = [p for p in by_row.values() if not p.flag and measure(p) is not None]
            stray = _stray(sound, [measure(point) or 0.0 for point in sound], name, explainer)
            if stray is None:
                break
            by_row[stray.entry.row] = stray
    return list(by_row.values())


def rated_power(point: Point, kind: str) -> float | None:
    """At its test's speed, for each kg/m3 of the liquid. The maker's own figure is no reading."""
    power, origin = point.shaft if kind == "shaft" else (point.electric_power, "read")
    if power is None or origin == "maker":
        return None
    return power * point.speed_ratio**3 / point.density


def _stray(
    points: Sequence[Point], values: Sequence[float], name: str, explainer: Explainer
) -> Point | None:
    flows = [point.rated_flow for point in points]
    if (worst := fitting.worst_stray(flows, values)) is None:
        return None
    place, others = worst
    miss = values[place] - others(flows[place])
    top = max(value for n, value in enumerate(values) if n != place)
    facts: Facts = {
        "rig_row": str(points[place].entry.row),
        "rig_stray_of": name,
        "rig_stray_side": "above" if miss > 0 else "below",
        "rig_stray": share(abs(miss), top),
        "rig_stray_scatters": share(abs(miss), max(others.scatter, top * 1e-6)),
        "rig_may_bend": points[place].entry.arrangement == "parallel"
        or not others.covers(flows[place]),
        "rig_others": fitting.settings([*flows[:place], *flows[place + 1 :]]),
    }
    [subject] = explainer.engine.run(_STAGE, [Subject(facts)])
    point = _judged(points[place], subject, explainer)
    return point if point.flag else None
