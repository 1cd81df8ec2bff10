"""A rated pump as figures in the user's units."""

from collections.abc import Sequence
from dataclasses import replace

from expert.advice import Amount, Figure, Finding, Options, RatedPump
from expert.rotary.constants import Band
from expert.rotary.screening import Candidate
from knowledge.units import UnitSystem


def datasheet(candidate: Candidate, reasons: Sequence[Finding], units: UnitSystem) -> RatedPump:
    def estimate(band: Band, measure: str) -> Figure:
        return Amount(band.value, "estimated", band.low, band.high).figure(measure, units)

    model, rating, subject = candidate.model, candidate.rating, candidate.subject
    nipr = estimate(rating.nipr, "absolute_pressure")
    if subject.facts["nipr_is_printed"]:
        nipr = replace(nipr, basis="manual", low=None, high=None)
    return RatedPump(
        family="rotary",
        maker=model.series.maker,
        series=model.series.name,
        model=model.name,
        principle=model.series.principle,
        verdict=candidate.verdict,
        ports=tuple(Amount(port, "manual").figure("bore", "us") for port in model.ports),
        displacement=Amount(model.displacement, "manual").figure("displacement", units),
        speed=estimate(rating.speed, "speed"),
        slip=estimate(rating.slip, "flow"),
        work_power=estimate(rating.work_power, "power"),
        viscous_power=estimate(rating.viscous_power, "power"),
        shaft_power=estimate(rating.shaft_power, "power"),
        torque=estimate(rating.torque, "torque"),
        motor=estimate(rating.motor, "power") if rating.motor else None,
        nipr=nipr,
        efficiency=estimate(rating.efficiency, "fraction"),
        effective_viscosity=Amount(subject.number("viscosity"), "calculated").figure(
            "viscosity", units
        ),
        options=Options(rotor_clearance=str(subject.facts["rotor_clearance"])),
        reasons=tuple(reasons),
    )
