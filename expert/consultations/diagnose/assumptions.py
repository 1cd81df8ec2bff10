"""What a diagnosis takes for granted, where that could change it."""

from collections.abc import Iterator

from expert.advice import Assumption
from expert.case.ambiguity import number_assumptions
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.field_point import FieldPoint
from expert.duty.liquid_notes import liquid_assumptions
from expert.pumps.rotodynamic.operating import curve_assumptions
from knowledge.units import show


def assumptions_of(expected: Expectation) -> Iterator[Assumption]:
    site, read, units = expected.site, expected.read, expected.site.explainer.units
    yield from number_assumptions(site.case)
    if site.family is None:
        text = "The type of pump is not stated, so the faults of every type are weighed."
        yield Assumption("pump.family", text)
    elif site.model is None and not site.has_impeller and (read.speed or expected.rise):
        text = "No model of the catalog is named, so flow, pressure and power have no yardstick."
        yield Assumption("pump.model", text)
    if expected.rise is not None and expected.inlet and expected.inlet.basis == "assumed":
        yield _of_unread_inlet(expected, expected.inlet.value)
    if expected.point:
        yield from _of_curve(expected.point)
    elif site.has_impeller and not expected.installed and expected.rise is not None:
        text = "No curve is given, so the readings are set against the design point alone."
        yield Assumption("pump.curve", text)
    if expected.flow and read.flow is not None:
        yield from _of_slip(expected)
    if expected.nipa is not None:
        yield from _of_inlet(expected)
    if expected.nipa is not None or expected.displaced or expected.point:
        yield from liquid_assumptions(site.liquid, units)


def _of_unread_inlet(expected: Expectation, inlet: float) -> Assumption:
    site, units = expected.site, expected.site.explainer.units
    if site.hangs_from is None:
        text = f"The inlet is taken to be at {show(inlet, 'gauge_pressure', units)}."
        return Assumption("field.inlet_pressure", text)
    depth = show(abs(site.hangs_from), "length", units)
    place = f"{depth} {'below' if site.hangs_from >= 0 else 'above'} the discharge gauge"
    text = f"The level is taken to be {place}. A lower one would look like a weak pump: sound it."
    return Assumption("site.pumping_level", text)


def _of_curve(point: FieldPoint) -> Iterator[Assumption]:
    site, first, units = point.site, point.curve.first, point.site.explainer.units
    pump, count = site.case.pump, point.curve.station.count
    if first.speed is None:
        text = "The curve's speed is not given, so the pump is taken to run as the case has it."
        yield Assumption("pump.speed", text)
    elif point.read.speed is None:
        text = f"The pump is taken to run at {show(first.speed, 'speed', units)}."
        yield Assumption("field.speed", text)
    if count > 1:
        text = (
            f"All {count} pumps are taken to run. The flow and the gauges are taken as those of "
            "all together, and the power as the first pump's alone."
        )
        yield Assumption("pump.others" if pump.others else "pump.count", text)
    yield from curve_assumptions(point.curve.station)
    if point.curve.is_one_point:
        yield Assumption("pump.curve", "A curve of one point is used only close to that point.")
    if site.liquid.viscosity is None:
        text = "The viscosity is not known, so the curve is read as for water."
        yield Assumption("fluid.viscosity", text)
    elif first.correction.efficiency < 1:
        text = "The curve is corrected for viscosity by an estimate. Its NPSHR is water's, or more."
        yield Assumption("pump.curve", text)
    if site.design_flow and not site.case.duty.flow:
        shown = show(site.design_flow, "flow", units)
        text = f"The wanted flow is taken as {shown}, where the curve meets the piping."
        yield Assumption("duty.flow", text)
    if point.head is not None and site.hangs_from is None:
        text = "The gauges are taken to be at one height, at the pump's flanges, before any valve."
        yield Assumption("field.discharge_pressure", text)


def _of_slip(expected: Expectation) -> Iterator[Assumption]:
    site = expected.site
    if site.liquid.viscosity is None:
        text = "The viscosity is not known, so slip may be anything up to water's."
        yield Assumption("fluid.viscosity", text)
    if expected.rise is None:
        text = "The pressure is not known, so slip may be anything up to that at the pump's rating."
        yield Assumption("field.discharge_pressure", text)
    if site.case.field.rotors is None:
        yield Assumption("field.rotors", f"The rotors are taken to be {site.build.clearance} ones.")


def _of_inlet(expected: Expectation) -> Iterator[Assumption]:
    site, vapor = expected.site, expected.site.liquid.vapor_pressure
    if vapor.basis == "assumed":
        shown = show(vapor.value, "absolute_pressure", site.explainer.units)
        text = f"The vapor pressure is taken as {shown}. A solvent's is higher."
        yield Assumption("fluid.vapor_pressure", text)
    if site.case.site.altitude is None:
        yield Assumption("site.altitude", "The site is taken to be at sea level.")
    if site.has_impeller and expected.inlet_basis == "general":
        text = "The pump's NPSHR is not given for this flow, so a wide range stands in."
        yield Assumption("pump.npshr", text)
