"""The reduced rows and the fitted curves, as figures in the user's units."""

from dataclasses import replace
from typing import Any

from expert.advice import Amount, Basis, Figure, PointOnCurve
from expert.advice.rig import FittedPoint, RigReading, RigTest, SystemPoint
from expert.calc.valves import CV_PER_KV
from expert.consultations.rig.curves import Measured
from expert.consultations.rig.operating import Meeting
from expert.consultations.rig.points import Point, share
from knowledge.units import UnitSystem

CURVE_STEPS = 10


class Figures:
    def __init__(self, units: UnitSystem) -> None:
        self._units = units

    def _of(self, value: float | None, measure: str, basis: Basis = "calculated") -> Figure | None:
        return None if value is None else self._figure(value, measure, basis)

    def _figure(self, value: float, measure: str, basis: Basis = "calculated") -> Figure:
        return Amount(value, basis).figure(measure, self._units)

    def reading(self, point: Point) -> RigReading:
        entry, setup = point.entry, point.setup
        name = setup.name if setup else None
        known = RigReading(entry.row, name, point.flag, point.findings, valve=entry.valve)
        if entry.problems:
            return known
        figures: dict[str, Any] = {
            "flow": self._of(point.flow, "flow", "given"),
            "opening": _plain(point.get("opening"), "given", entry.opening_unit),
            **(self._of_pump(point) if setup else {}),
            **(self._of_rotary(point) if point.displaced else {}),
            **(self._of_valve(point) if entry.valve else {}),
        }
        return replace(known, **figures)

    def _of_pump(self, point: Point) -> dict[str, Figure | None]:
        of, (shaft, origin), apparent = self._of, point.shaft, point.apparent_power
        by_shaft: Basis = "calculated" if origin in ("read", "torque") else "estimated"
        by_wire: Basis = "calculated" if point.get("electric_power") is None else "given"
        by_motor: Basis = "given" if origin == "motor" else by_shaft
        return {
            "speed": of(point.get("speed"), "speed", "given"),
            "head": of(point.head, "length", "calculated" if point.gauges else "given"),
            "differential_pressure": of(point.pressure, "pressure"),
            "npsha": of(point.npsha, "length"),
            "npshr": of(point.npshr, "length"),
            "water_power": of(point.water_power, "power"),
            "shaft_power": of(shaft, "power", "given" if origin == "read" else by_shaft),
            "electric_power": of(point.electric_power, "power", by_wire),
            "apparent_power": _plain(share(apparent, 1000), unit="kVA"),
            "pump_efficiency": of(point.pump_efficiency, "fraction", by_shaft),
            "motor_efficiency": of(point.motor_efficiency, "fraction", by_motor),
            "overall_efficiency": of(point.overall_efficiency, "fraction"),
            "rated_flow": of(point.rated_flow, "flow"),
            "rated_head": of(point.rated_head, "length"),
        }

    def _of_rotary(self, point: Point) -> dict[str, Figure | None]:
        of, viscosity = self._of, point.entry.liquid.viscosity
        by_shaft: Basis = "estimated" if point.shaft[1] == "motor" else "calculated"
        return {
            "viscosity": viscosity.figure("viscosity", self._units) if viscosity else None,
            "slip": of(point.slip, "flow"),
            "estimated_slip": of(point.estimated_slip, "flow", "estimated"),
            "volumetric_efficiency": of(share(point.flow, point.displaced), "fraction"),
            "work_power": of(point.work_power, "power"),
            "viscous_power": of(point.viscous_power, "power", by_shaft),
        }

    def _of_valve(self, point: Point) -> dict[str, Figure | None]:
        return {
            "valve_drop": self._of(point.valve_drop, "pressure", "given"),
            "cv": _plain(point.cv),
            "kv": _plain(share(point.cv, CV_PER_KV)),
            "k": _plain(point.k),
            "maker_cv": _plain(point.maker_cv, "given"),
        }

    def test(self, test: Measured) -> RigTest:
        setup, fit = test.setup, test.head
        speed = setup.speed.figure("speed", self._units) if setup.speed else None
        basis: Basis = "given" if test.points[0].case.rig.displacement else "manual"
        return RigTest(
            name=setup.name,
            kind=setup.kind,
            speed=speed,
            rows_used=tuple(point.entry.row for point in test.sound),
            rows_left_out=test.rows_left_out,
            curve=tuple(self._fitted(test, q) for q in test.flows(CURVE_STEPS)),
            scatter=self._of(fit.scatter if fit and setup.kind != "parallel" else None, "length"),
            best_point=self._best(test, speed),
            best_of={"shaft": "pump", "electric": "overall"}.get(test.best_of or ""),
            maker_best_point=self._makers_best(test, speed),
            head_ratio=self._of(test.head_ratio, "fraction"),
            model=setup.model.name if setup.model else None,
            displacement=self._of(setup.displacement, "displacement", basis),
        )

    def _fitted(self, test: Measured, flow: float) -> FittedPoint:
        basis: Basis = "calculated" if test.shaft_is_read else "estimated"
        return FittedPoint(
            flow=self._figure(flow, "flow"),
            head=self._figure(test.head_at(flow), "length"),
            shaft_power=self._of(test.power(flow), "power", basis),
            pump_efficiency=self._of(test.efficiency(flow), "fraction", basis),
            overall_efficiency=self._of(test.efficiency(flow, "electric"), "fraction"),
            expected_head=self._of(test.expected_head(flow), "length"),
        )

    def _best(self, test: Measured, speed: Figure | None) -> PointOnCurve | None:
        if test.best is None:
            return None
        at = self._fitted(test, test.best[0])
        efficiency = at.pump_efficiency if test.best_of == "shaft" else at.overall_efficiency
        return PointOnCurve(at.flow, at.head, speed, efficiency, at.shaft_power, None)

    def _makers_best(self, test: Measured, speed: Figure | None) -> PointOnCurve | None:
        if not ((maker := test.maker) and (flow := maker.best_flow)):
            return None
        return PointOnCurve(
            self._figure(flow, "flow"),
            self._figure(maker.head(flow), "length"),
            speed,
            self._of(maker.efficiency(flow), "fraction"),
            self._of(maker.power(flow), "power"),
            self._of(maker.npshr(flow), "length"),
        )

    def meeting(self, meeting: Meeting) -> SystemPoint:
        point, balance = meeting.point, meeting.balance
        return SystemPoint(
            name=meeting.name,
            row=point.entry.row if point else None,
            predicted_flow=None if balance.fault else self._of(balance.flow, "flow"),
            predicted_head=None if balance.fault else self._of(balance.head, "length"),
            measured_flow=self._of(point.flow, "flow", "given") if point else None,
            measured_head=self._of(point.head, "length") if point else None,
        )


def _plain(value: float | None, basis: Basis = "calculated", unit: str = "") -> Figure | None:
    return None if value is None else Amount(value, basis).plain(unit)
