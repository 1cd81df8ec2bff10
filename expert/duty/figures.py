"""The liquid and the hydraulics as figures in the user's units."""

from collections.abc import Sequence

from expert.advice import (
    Amount,
    Basis,
    Figure,
    FluidFigures,
    RunFigures,
    SystemFigures,
)
from expert.calc import drive
from expert.calc.band import Band
from expert.case.model import Case
from expert.duty.hydraulics import Hydraulics
from expert.duty.liquid import Liquid
from expert.duty.pipe_run import Run
from expert.duty.pipe_side import Line
from knowledge.quantities import Quantity
from knowledge.units import UnitSystem


def fluid_figures(
    case: Case, liquid: Liquid, runs: Sequence[Run], units: UnitSystem
) -> FluidFigures:
    """A power-law liquid's viscosity is the effective one in its first run, if it has one."""
    rheology, density = liquid.rheology, liquid.density
    power_law = case.fluid.consistency is not None
    viscosity, known = liquid.viscosity, case.fluid.identity.known
    if power_law:
        viscosity = next((Amount(run.viscosity, "calculated") for run in runs), None)
    consistency = Amount(rheology.consistency, "given").plain("Pa.s^n")
    return FluidFigures(
        name=case.fluid.name,
        temperature=liquid.temperature.figure("temperature", units),
        specific_gravity=liquid.specific_gravity.plain(),
        density=density.figure("density", units),
        vapor_pressure=liquid.vapor_pressure.figure("absolute_pressure", units),
        viscosity=viscosity.figure("viscosity", units) if viscosity else None,
        consistency=consistency if power_law else None,
        flow_index=Amount(rheology.flow_index, "given").plain() if power_law else None,
        known_as=known.name if known else None,
    )


def system_figures(
    case: Case, liquid: Liquid, hydraulics: Hydraulics, units: UnitSystem, *, runs: bool
) -> SystemFigures:
    """If the system cannot run, the pressures that it would never reach are left out."""

    def solved(amount: Amount | None, measure: str) -> Figure | None:
        return amount.figure(measure, units) if amount and runs else None

    def head(pressure: Amount | None, given: Quantity | None = None) -> Amount | None:
        if pressure is None:
            return None
        basis: Basis = "given" if given and given.dimension == "length" else "calculated"
        return Amount(liquid.head_of(pressure.value), basis)

    def friction(line: Line | None) -> Figure | None:
        return Amount(line.friction, "calculated").figure("pressure", units) if line else None

    rise, suction, discharge = hydraulics.differential, hydraulics.suction, hydraulics.discharge
    static_head = Amount(case.duty.static_head.value, "given") if case.duty.static_head else None
    if suction and discharge:
        static_head = head(Amount(discharge.at_rest - suction.at_rest, "calculated"))
    power = None
    if rise and rise.value > 0:
        power = Amount(drive.hydraulic_power(hydraulics.flow.value, rise.value), "calculated")
    return SystemFigures(
        flow=hydraulics.flow.figure("flow", units),
        atmospheric_pressure=hydraulics.atmosphere.figure("absolute_pressure", units),
        inlet_pressure=solved(hydraulics.inlet_pressure, "gauge_pressure"),
        discharge_pressure=solved(hydraulics.discharge_pressure, "gauge_pressure"),
        differential_pressure=solved(rise, "pressure"),
        total_head=solved(head(rise, case.duty.rise), "length"),
        static_head=solved(static_head, "length"),
        nipa=solved(hydraulics.nipa, "absolute_pressure"),
        npsha=solved(head(hydraulics.nipa, case.duty.net_inlet), "length"),
        suction_friction=friction(suction if hydraulics.nipa else None),
        discharge_friction=friction(discharge),
        hydraulic_power=solved(power, "power"),
        runs=tuple(
            _run_figures(line.name, run, units) for line in hydraulics.lines for run in line.runs
        ),
    )


def _run_figures(side: str, run: Run, units: UnitSystem) -> RunFigures:
    def figure(value: float, measure: str, basis: Basis = "calculated") -> Figure:
        return Amount(value, basis).figure(measure, units)

    return RunFigures(
        side=side,
        regime=run.regime,
        bore=figure(run.bore, "bore", run.bore_basis),
        length=figure(run.length, "length", "given"),
        velocity=figure(run.velocity, "velocity"),
        shear_rate=figure(run.shear_rate, "shear_rate"),
        viscosity=figure(run.viscosity, "viscosity"),
        reynolds=Amount(run.reynolds, "calculated").plain(),
        friction_factor=Amount(run.friction_factor, "calculated").plain(),
        pipe_friction=figure(run.pipe_friction, "pressure"),
        fittings_friction=figure(run.fittings_friction, "pressure"),
    )


def estimated(band: Band, basis: Basis = "estimated") -> Amount:
    return Amount(band.value, basis, band.low, band.high)


def estimate(band: Band, measure: str, units: UnitSystem) -> Figure:
    return estimated(band).figure(measure, units)
