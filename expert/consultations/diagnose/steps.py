"""What a diagnosis works out from its readings, step by step."""

from expert.advice import Amount
from expert.consultations.diagnose.curve_steps import curve_steps
from expert.consultations.diagnose.expectation import Expectation
from expert.duty.hydraulics import atmosphere_at
from expert.report.system_steps import liquid_terms, nipa_steps, rise_steps
from expert.report.worksheet import Worksheet


def field_steps(sheet: Worksheet, expected: Expectation) -> None:
    site, read, place = expected.site, expected.read, expected.site.case.site
    of_kind = "hi-vertical: 2.2.3" if site.has_impeller else "waukesha: Slip and Efficiency"
    sheet.begin("From the readings", "fristam: Calculating NIPA", of_kind)
    air = atmosphere_at(place)
    liquid_terms(sheet, site.liquid, air)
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
        curve_steps(sheet, expected.point)
    if site.model and read.speed and expected.displaced:
        sheet.term("N", "speed", read.speed, "speed")
        listed = Amount(site.model.displacement, "given" if site.model.is_own else "manual")
        sheet.term("D", "displacement", listed, "displacement")
        sheet.product("Q0", "Displaced flow", expected.displaced, "flow", 1, D=1, N=1)
        if read.flow is not None:
            sheet.step("s", "Flow lost", "{Q0} − {Q}", expected.displaced - read.flow, "flow")
