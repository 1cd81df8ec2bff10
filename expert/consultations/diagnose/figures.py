"""The readings as figures in the user's units, beside the expected and the designed ones."""

from expert.advice import Amount, Basis, Compared, Figure, SystemFigures
from expert.calc import drive
from expert.calc.band import Band
from expert.consultations.diagnose.expectation import Expectation
from expert.duty.figures import estimated
from expert.duty.hydraulics import atmosphere_at

_Entry = Amount | Band | float | None


def _figure(entry: _Entry, measure: str, expected: Expectation, basis: Basis) -> Figure | None:
    """A pressure that is asked for as a length is a head of the liquid."""
    if entry is None:
        return None
    if isinstance(entry, Band):
        entry = estimated(entry)
    amount = entry if isinstance(entry, Amount) else Amount(entry, basis)
    if measure == "length":
        amount = amount.times(expected.site.liquid.head_of(1))
    return amount.figure(measure, expected.site.explainer.units)


def system_as_read(expected: Expectation) -> SystemFigures:
    read, rise, place = expected.read, expected.rise, expected.site.case.site

    def figure(entry: _Entry, measure: str, basis: Basis = "calculated") -> Figure | None:
        return _figure(entry, measure, expected, basis)

    air = atmosphere_at(place)
    useful = drive.hydraulic_power(read.flow, rise) if read.flow and rise and rise > 0 else None
    return SystemFigures(
        flow=figure(read.flow, "flow", "given"),
        atmospheric_pressure=air.figure("absolute_pressure", expected.site.explainer.units),
        inlet_pressure=figure(read.inlet_pressure, "gauge_pressure", "given"),
        discharge_pressure=figure(read.discharge_pressure, "gauge_pressure", "given"),
        differential_pressure=figure(rise, "pressure"),
        total_head=figure(rise, "length"),
        static_head=None,
        nipa=figure(expected.nipa, "absolute_pressure"),
        npsha=figure(expected.nipa, "length"),
        suction_friction=None,
        discharge_friction=None,
        hydraulic_power=figure(useful, "power"),
        runs=(),
    )


def _of_curve(expected: Expectation) -> tuple[_Entry, _Entry, _Entry]:
    """A sound pump's rise at the flow read, the inferred flow, and the best-efficiency flow."""
    if (point := expected.point) is None:
        return None, None, None
    flow, best = point.metered, point.curve.best_flow
    per_metre = expected.site.liquid.pressure_of(1)
    return (
        None if flow is None else point.sound_head(flow) * per_metre,
        point.inferred.band if point.inferred else None,
        Amount(best, "calculated") if best else None,
    )


def comparisons(expected: Expectation) -> tuple[Compared, ...]:
    """The expected NIPA is what the pump needs, and the expected pressure its rating."""
    site, read, design = expected.site, expected.site.readings, expected.design
    case, in_head = site.case, site.has_impeller
    need: _Entry = expected.nipr if expected.nipa is not None else None
    if case.pump.npshr and expected.inlet_basis == "curve":
        need = site.liquid.pressure(case.pump.npshr)
    speed: _Entry = expected.needed_speed
    if expected.needed_speed and not (site.model and site.design_flow):
        speed = expected.needed_speed.value
    rating = Amount(site.model.max_pressure, "manual") if site.model else None
    rise, nipa = (
        None if p is None else Amount(p, "calculated") for p in (expected.rise, expected.nipa)
    )
    sound_rise, inferred, best = _of_curve(expected)
    measured = case.field.temperature.value if case.field.temperature else None
    rows: list[tuple[str, str, _Entry, _Entry, _Entry]] = [
        ("speed", "speed", read.speed, None, speed),
        ("flow", "flow", read.flow, expected.flow, site.design_flow),
        ("inferred flow", "flow", inferred, None, None),
        ("best-efficiency flow", "flow", None, best, None),
        ("inlet pressure", "gauge_pressure", read.inlet_pressure, None, None),
        ("discharge pressure", "gauge_pressure", read.discharge_pressure, None, None),
        (
            *(("head", "length") if in_head else ("differential pressure", "pressure")),
            *(rise, sound_rise or (rise and rating), design.differential if design else None),
        ),
        (
            *(("NPSHA", "length") if in_head else ("NIPA", "absolute_pressure")),
            *(nipa, need, design.nipa if design else None),
        ),
        ("power", "power", read.power, expected.power, None),
        ("implied viscosity", "viscosity", expected.implied_viscosity, None, None),
        ("temperature", "temperature", measured, None, measured and site.design_liquid.temperature),
    ]
    return tuple(
        Compared(name, *(_figure(entry, measure, expected, "given") for entry in entries))
        for name, measure, *entries in rows
        if any(entry is not None for entry in entries)
    )
