"""What a diagnosis works out from its readings, step by step."""

from expert.advice import Amount
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.field_point import FieldPoint
from expert.duty.hydraulics import atmosphere_at
from expert.pumps.rotodynamic.steps import reading_steps
from expert.report.system_steps import liquid_terms, nipa_steps, rise_steps
from expert.report.worksheet import Calculation, Worksheet


def steps_of(expected: Expectation) -> tuple[Calculation, ...]:
    site, read = expected.site, expected.read
    sheet = Worksheet(site.explainer.units)
    of_kind = "hi-vertical: 2.2.3" if site.has_impeller else "waukesha: Slip and Efficiency"
    sheet.begin("From the readings", "fristam: Calculating NIPA", of_kind)
    liquid_terms(sheet, site.liquid, atmosphere_at(site.case.site))
    if read.flow is not None:
        sheet.term("Q", "flow", read.flow, "flow")
    if expected.inlet:
        sheet.term("p1", "inlet pressure", expected.inlet, "gauge_pressure")
    if expected.nipa is not None:
        nipa_steps(sheet, site.liquid, Amount(expected.nipa, "calculated"), from_inlet=True)
    if expected.rise is not None and read.discharge_pressure is not None:
        sheet.term("p2", "discharge pressure", read.discharge_pressure, "gauge_pressure")
        sheet.step("Δp", "Differential pressure", "{p2} − {p1}", expected.rise, "pressure")
        rise_steps(sheet, site.liquid, expected.rise, read.flow)
    if expected.point:
        _curve_steps(sheet, expected.point)
    if site.model and read.speed and expected.displaced:
        sheet.term("N", "speed", read.speed, "speed")
        listed = Amount(site.model.displacement, "given" if site.model.is_own else "manual")
        sheet.term("D", "displacement", listed, "displacement")
        sheet.product("Q0", "Displaced flow", expected.displaced, "flow", 1, D=1, N=1)
        if read.flow is not None:
            sheet.step("s", "Flow lost", "{Q0} − {Q}", expected.displaced - read.flow, "flow")
    return sheet.parts


def _curve_steps(sheet: Worksheet, point: FieldPoint) -> None:
    curve, flow = point.curve, point.flow
    if flow is None or not curve.covers(flow):
        return
    if own := curve.own_flow(flow):
        at = "inferred flow" if point.inferred else "flow read"
        whose = "The curve" if curve.station.count == 1 else "The first pump's curve"
        sheet.begin(f"{whose} at the {at}", "worthington: Speed changes", "hi-vertical: 2.2.6")
        reading_steps(sheet, curve.running_for_power(flow) or curve.first, own)
    sheet.begin(
        "The readings against the curve",
        "ksb: Total tolerance (ISO 9906, class 2)",
        judgment="the instruments' errors",
    )
    if band := point.inferred and point.inferred.band:
        sheet.term("Q", "inferred flow, if the pump is sound", band, "flow")
    else:
        sheet.term("Q", "flow read", flow, "flow")
    if point.head is not None and not point.inferred:
        _head_steps(sheet, point, flow, point.head)
    if best := curve.best_flow:
        sheet.term("Qb", "best-efficiency flow at this speed", best, "flow", "calculated")
        sheet.product("q", "Share of the best flow", flow / best, "fraction", 1, Q=1, Qb=-1)


def _head_steps(sheet: Worksheet, point: FieldPoint, flow: float, head: float) -> None:
    sound, tolerance = point.sound_head(flow), -point.curve.tolerance(flow).low
    sheet.term("H", "head from the gauges", head, "length", "calculated")
    sheet.term("Hs", "head by the curve", sound.value, "length", "calculated")
    sheet.term("t", "test tolerance and doubt of the curve", tolerance, "length", "estimated")
    error = point.reading_error(flow)
    sheet.term("e", "error of gauges, meter and speed", error, "length", "estimated")
    least = sound.value - tolerance - error
    sheet.step("Hl", "Least head of a sound pump", "{Hs} − {t} − {e}", least, "length")
    if sound.value > 0:
        share = head / sound.value
        sheet.product("h", "Share of the curve's head", share, "fraction", 1, H=1, Hs=-1)
