"""What was taken for granted about a test, wherever its figures depend on it."""

from collections.abc import Iterator, Sequence

from expert.advice import Assumption
from expert.case.ambiguity import number_assumptions
from expert.case.rig import own_unit
from expert.consultations.rig.columns import Columns
from expert.consultations.rig.entries import Liquids
from expert.consultations.rig.facts import lacks_suction
from expert.consultations.rig.points import Point
from expert.duty.hydraulics import hydraulic_assumptions
from expert.duty.liquid_notes import liquid_assumptions
from expert.duty.situation import Situation
from expert.pumps.rotodynamic.system_curve import SystemCurve
from knowledge.units import UnitSystem, find_unit, show


def assumptions_of(
    situation: Situation,
    points: Sequence[Point],
    columns: Columns,
    liquids: Liquids,
    *,
    has_a_system: bool,
) -> Iterator[Assumption]:
    case, liquid, units = situation.case, situation.liquid, situation.explainer.units
    if liquids.is_assumed:
        yield Assumption("fluid.name", "The liquid is taken to be water.")
    yield from (*liquid_assumptions(liquid, units), *number_assumptions(case))
    yield from columns.assumptions
    read = [point for point in points if not point.entry.problems]
    if pumps := [point for point in read if point.setup]:
        yield from _of_gauges(pumps, columns)
        yield from _of_inlet(pumps, columns, units)
        yield from _of_drive(pumps, units)
    if any(point.entry.of_a_valve for point in read):
        text = "The valve's drop is taken as all its own, between taps at one height and bore."
        yield Assumption("rig.readings", text)
    if has_a_system:
        of_piping = hydraulic_assumptions(case, liquid, situation.hydraulics, units)
        yield from (each for each in of_piping if not each.field.startswith(("site.", "fluid.")))
        yield from SystemCurve(situation).assumptions()


def _of_gauges(points: Sequence[Point], columns: Columns) -> Iterator[Assumption]:
    dials = (c for key in ("suction_pressure", "discharge_pressure") for c in columns.cells(key))
    found = (find_unit(own_unit(cell) or "") for cell in dials)
    if any(u and u.dimension == "pressure" and u.reference == "unstated" for u in found):
        text = "Pressures that say neither gauge nor absolute are taken as gauge."
        yield Assumption("rig.units", text)
    by_gauge = [point for point in points if point.gauges]
    if len(by_gauge) < len(points):
        yield Assumption("rig.readings", "The head that is written is taken as the total head.")
    if any(point.get("head") is not None for point in by_gauge):
        yield Assumption("rig.readings", "The head comes from the gauges, not from its column.")
    if any(map(lacks_suction, points)):
        yield Assumption("rig.suction_pressure", "The suction is taken to be at zero gauge.")

    def lacks(point: Point, side: str, key: str) -> bool:
        is_piped = point.case.suction and point.get("suction_pressure") is None
        return point.get(f"{side}_{key}") is None and not (side == "suction" and is_piped)

    for side, other in (("suction", "discharge"), ("discharge", "suction")):
        if any(lacks(point, side, "height") for point in by_gauge):
            text = f"The {side} gauge is taken to be level with the pump's centerline."
            yield Assumption(f"rig.{side}_height", text)
        if any(lacks(point, side, "bore") for point in by_gauge):
            text = f"The bore at the {side} gauge is taken to be that at the {other} gauge."
            if not any(point.get(f"{other}_bore") for point in by_gauge):
                text = "Velocity head is left out: the bores at the gauges are not known."
            yield Assumption(f"rig.{side}_bore", text)
    if by_gauge and all(
        p.get(key) is None for p in by_gauge for key in ("suction_k", "discharge_k")
    ):
        text = "Nothing is taken to be lost between the gauges and the pump."
        yield Assumption("rig.discharge_k", text)
    if any(
        not p.gauge(s).bore and p.gauge(s).k for p in by_gauge for s in ("suction", "discharge")
    ):
        yield Assumption("rig.suction_bore", "A loss coefficient counts for nothing with no bore.")


def _of_inlet(points: Sequence[Point], columns: Columns, units: UnitSystem) -> Iterator[Assumption]:
    if not (known := [point for point in points if point.npsha is not None]):
        return
    case, vapor = known[0].case, known[0].entry.liquid.vapor_pressure
    if not (case.site.altitude or case.rig.barometer or "barometer" in columns.keys):
        yield Assumption("site.altitude", "The site is taken to be at sea level.")
    if vapor.basis == "assumed":
        shown = show(vapor.value, "absolute_pressure", units)
        yield Assumption(
            "fluid.vapor_pressure", f"For NPSH, the vapor pressure is taken as {shown}."
        )
    if any(point.get("suction_pressure") is None for point in known):
        text = "With no suction gauge, the suction head is worked out from the suction table."
        yield Assumption("rig.suction_pressure", text)


def _of_drive(points: Sequence[Point], units: UnitSystem) -> Iterator[Assumption]:
    origins = {point.shaft[1] for point in points}
    if "motor" in origins:
        text = "Shaft power is estimated from the motor's given efficiency, at every load."
        yield Assumption("rig.motor_efficiency", text)
    if "maker" in origins:
        text = "Where no shaft power was read, the maker's is used, and labelled as an estimate."
        yield Assumption("rig.readings", text)
    if phases := next((p.phases for p in points if p.phases and not p.get("phases")), None):
        text = f"The motor is taken to be {'three' if phases > 1 else 'single'}-phase."
        yield Assumption("rig.phases", text)
    for point in points:
        setup, case = point.setup, point.case
        assert setup
        if setup.speed is None:
            yield Assumption("rig.speed", "Every reading of a test is taken to be at one speed.")
        elif setup.speed.basis == "assumed":
            shown = show(setup.speed.value, "speed", units)
            yield Assumption("rig.speed", f"{setup.name} is taken to have run at {shown}.")
        if setup.unit and setup.unit.known and not setup.unit.known.speed:
            yield Assumption("pump.speed", "The maker's curve is taken to be for the test's speed.")
        if setup.model and not case.rig.rotor_clearance:
            yield Assumption("rig.rotor_clearance", "The rotors are taken to be standard ones.")
        if setup.kind != "rotary" and not case.pump.asked_family:
            text = "The pump is taken to be centrifugal. For a rotary one, give its model."
            yield Assumption("pump.model", text)
