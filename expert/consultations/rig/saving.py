"""Saves what a test measured: curves to the catalogue, and a rotary pump's calibration."""

import dataclasses
from collections.abc import Sequence
from pathlib import Path

from expert.consultations.rig.analysis import Analysis
from expert.consultations.rig.curves import Measured
from expert.consultations.rig.facts import rows_text
from expert.consultations.rig.figures import CURVE_STEPS
from expert.consultations.rig.points import Point
from expert.files.curve_store import save_curves
from expert.files.reading_store import check_reading, readings_file, save_readings
from knowledge.curves import CurvePump, Impeller, Trace
from knowledge.defaults import reference_density
from knowledge.errors import InputError, bad_input, quoted
from knowledge.text import one_line, printable
from knowledge.units import MEASURES, UnitSystem, shown_unit

_COLUMNS = {"flow": "flow", "head": "length", "efficiency": "fraction", "power": "power"}


def save(analysis: Analysis, folder: Path, name: str | None, *, replace: bool) -> tuple[str, ...]:
    """Says what was saved and what was not. Raises InputError, with nothing written."""
    name = one_line(name or "") or None
    reasons = [(test, _why_not(test, analysis)) for test in analysis.tests]
    fit = [test for test, why in reasons if not why]
    refusals = [f"{test.setup.name} is not saved. {why}" for test, why in reasons if why]
    if not fit:
        raise bad_input("--save", " ".join(refusals) or "the sheet has no readings of a pump.")
    rotary = [test for test in fit if test.setup.kind == "rotary"]
    curves = [test for test in fit if test.setup.kind != "rotary"]
    units, said = analysis.advice.units, []
    source = (analysis.advice.rig.source if analysis.advice.rig else None) or "a case"
    if rotary:
        readings, left_out = _readings(rotary, source, units)
        models = " and ".join(dict.fromkeys(reading["model"] for reading in readings))
        target = readings_file(folder, name or f"{models} {Path(source).stem}", replace=replace)
    if curves:
        pumps = [_pump(test, _name(test, name, len(curves), source), source) for test in curves]
        shown = {
            key: MEASURES[each][units] for key, each in (_COLUMNS | {"diameter": "bore"}).items()
        }
        path = printable(str(save_curves(pumps, folder, shown, replace=replace)))
        for test, pump in zip(curves, pumps, strict=True):
            lacks = "" if pump.impellers[0].power else " It has head only: no shaft power was read."
            flagged = _left_out(test.rows_left_out)
            said.append(f"The curve {quoted(pump.name)} is saved in {path}.{flagged}{lacks}")
    if rotary:
        save_readings(readings, target, replace=replace)
        count = f"{len(readings)} reading{'s' * (len(readings) > 1)}"
        where = printable(str(target))
        said.append(f"The calibration of the {models}, {count}, is saved in {where}.{left_out}")
    return (*said, *refusals)


def _why_not(test: Measured, analysis: Analysis) -> str:
    setup = test.setup
    if not test.sound:
        return "Every row of it is flagged."
    if setup.kind in ("series", "parallel"):
        return "The catalog holds single pumps."
    if setup.key in analysis.unfit:
        return analysis.unfit[setup.key]
    if setup.kind != "rotary":
        return "" if test.head else "It has no curve."
    if setup.model is None or setup.displacement != setup.model.displacement:
        return (
            "A calibration is of a model of the catalog, at its displacement: give --model alone."
        )
    known = (point.entry.liquid.viscosity for point in test.sound)
    if analysis.liquid_is_assumed or not all(each and each.basis != "assumed" for each in known):
        return "A calibration needs the true viscosity: give --viscosity, or --fluid water."
    if any(point.entry.liquid.rheology.flow_index != 1 for point in test.sound):
        return "A calibration needs a Newtonian liquid."
    return ""


def _left_out(rows: Sequence[int], why: str = "flagged") -> str:
    return f" Left out as {why}: {rows_text(rows)}." if rows else ""


def _name(test: Measured, name: str | None, count: int, source: str) -> str:
    """Never the maker's own name, whose curve it would displace."""
    if name:
        return name if count == 1 else f"{name} {test.setup.name}"
    is_named = test.setup.key or (test.maker and test.maker.pump.name)
    return f"{test.setup.name if is_named else Path(source).stem} as tested"


def _pump(test: Measured, name: str, source: str) -> CurvePump:
    """The catalogue's curves are for water."""
    maker, to_water = test.maker, reference_density() / test.liquid.density.value
    flows = test.flows(CURVE_STEPS)
    head = Trace(tuple(flows), tuple(map(test.head_at, flows)))
    powered = [] if test.shaft_is_the_makers else [flow for flow in flows if test.power(flow)]
    power = Trace(tuple(powered), tuple((test.power(q) or 0.0) * to_water for q in powered))
    efficiency = Trace(tuple(powered), tuple(test.efficiency(q) or 0.0 for q in powered))
    impeller = Impeller(head, diameter=maker.diameter if maker else None)
    if len(powered) > 1:
        impeller = dataclasses.replace(impeller, efficiency=efficiency, power=power)
    family = test.points[0].case.pump.asked_family or "centrifugal"
    without = f", without {rows_text(test.rows_left_out)}" if test.rows_left_out else ""
    by_motor = ", with power by the motor's stated efficiency" * (not test.shaft_is_read)
    return CurvePump(
        name=name,
        impellers=(impeller,),
        speed=test.setup.speed.value if test.setup.speed else None,
        stages=maker.pump.stages if maker else int(test.points[0].case.pump.stages or 1),
        family=family if family in ("vertical", "submersible") else "centrifugal",
        citation=f"a fit to the test in {source}{without}{by_motor * bool(powered)}",
    )


def _readings(
    tests: Sequence[Measured], source: str, units: UnitSystem
) -> tuple[list[dict[str, str]], str]:
    """And the words for the rows that are not among them."""
    readings, beyond = [], []
    for point in (point for test in tests for point in test.sound):
        reading = _reading(point, source, units)
        try:
            check_reading(reading, f"row {point.entry.row}")
            readings.append(reading)
        except InputError:
            beyond.append(point.entry.row)
    flagged = [row for test in tests for row in test.rows_left_out]
    words = _left_out(flagged) + _left_out(beyond, "outside what a calibration takes")
    if not readings:
        raise bad_input("--save", f"no row has both a flow and a pressure to save.{words}")
    return readings, words


def _reading(point: Point, source: str, units: UnitSystem) -> dict[str, str]:
    assert point.setup
    assert point.setup.model
    viscosity, (shaft, origin) = point.entry.liquid.viscosity, point.shaft
    figures = {
        "speed": (point.get("speed"), "speed"),
        "flow": (point.flow, "flow"),
        "differential_pressure": (point.pressure, "pressure"),
        "viscosity": (viscosity.value if viscosity else None, "viscosity"),
        # A power that is only estimated would be called calibrated ever after.
        "shaft_power": (shaft if origin in ("read", "torque") else None, "power"),
    }
    written = {
        key: f"{shown_unit(measure, units).from_si(value):.6g} {MEASURES[measure][units]}"
        for key, (value, measure) in figures.items()
        if value is not None
    }
    return {
        "model": point.setup.model.name,
        **written,
        "rotor_clearance": point.case.rig.rotor_clearance or "standard",
        "source": f"the test in {source}, row {point.entry.row}",
    }
