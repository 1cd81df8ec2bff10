"""One row reduced: its head, powers and efficiencies, its slip, and its valve's coefficients."""

from dataclasses import dataclass, replace
from functools import cached_property

from expert.advice import Finding
from expert.calc import friction, gauges, statics, valves
from expert.calc.gauges import Gauge
from expert.case.model import Case
from expert.consultations.rig.entries import Entry
from expert.consultations.rig.setups import Setup
from expert.duty.pipe_side import solve_line
from expert.pumps.rotary.constants import constants_for
from expert.pumps.rotodynamic.running import Running

# Friction has no value at exactly no flow.
_TRICKLE = 1e-12
WIDE_OPEN = 100


def share(part: float | None, whole: float | None) -> float | None:
    return part / whole if part is not None and whole else None


@dataclass(frozen=True)
class Point:
    """In SI, at the row's own speed. `setup` is None for a row that reads no pump."""

    entry: Entry
    case: Case
    setup: Setup | None
    phases: float | None
    flag: str | None = None
    findings: tuple[Finding, ...] = ()

    def get(self, key: str) -> float | None:
        return self.entry.values.get(key)

    @property
    def flow(self) -> float:
        return self.entry.values["flow"]

    @property
    def density(self) -> float:
        return self.entry.liquid.density.value

    @property
    def speed_ratio(self) -> float:
        """What brings it to its test's speed."""
        rated = self.setup.speed if self.setup else None
        return (rated and share(rated.value, self.get("speed"))) or 1.0

    def gauge(self, side: str) -> Gauge:
        pressure, height, k = (self.get(f"{side}_{key}") for key in ("pressure", "height", "k"))
        return Gauge(pressure or 0.0, height or 0.0, self.get(f"{side}_bore"), k or 0.0)

    @property
    def gauges(self) -> tuple[Gauge, Gauge] | None:
        """Those that the head comes from. With one bore known, the other is taken as the same."""
        inlet, outlet = self.gauge("suction"), self.gauge("discharge")
        has_outlet, rise = self.get("discharge_pressure"), self.get("differential_pressure")
        if has_outlet is None or self.get("suction_pressure") is None:
            if rise is not None:
                outlet = replace(outlet, pressure=inlet.pressure + rise)
            elif has_outlet is None or self.get("head") is not None:
                return None
            elif (supply := self._supply_head) is not None:
                return Gauge(0.0, supply), outlet
        inlet = replace(inlet, bore=inlet.bore or outlet.bore)
        return inlet, replace(outlet, bore=outlet.bore or inlet.bore)

    @cached_property
    def _supply_head(self) -> float | None:
        """With no suction gauge: the supply's level and pressure, less the friction from it."""
        if (side := self.case.suction) is None:
            return None
        air, flow = self.entry.values["barometer"], max(self.flow, _TRICKLE)
        line, duty = solve_line("suction", side, self.entry.liquid, flow, air), self.case.duty.flow
        growth = (flow / self.entry.liquid.volume_flow(duty).value) ** 2 if duty else 1.0
        losses = line.friction + line.equipment_loss * growth
        return statics.head_of_pressure(line.at_rest - air - losses, self.density)

    @cached_property
    def head(self) -> float | None:
        if self.setup is None:
            return None
        if (pair := self.gauges) is None:
            return statics.head_of_pressure(self.entry.values["head"], self.density)
        outlet = gauges.discharge_head(pair[1], self.flow, self.density)
        return outlet - gauges.suction_head(pair[0], self.flow, self.density)

    @property
    def pressure(self) -> float | None:
        return None if self.head is None else statics.pressure_of_head(self.head, self.density)

    @cached_property
    def npsha(self) -> float | None:
        suction = self._supply_head
        if self.get("suction_pressure") is not None:
            inlet = self.gauges[0] if self.gauges else self.gauge("suction")
            suction = gauges.suction_head(inlet, self.flow, self.density)
        if self.setup is None or suction is None:
            return None
        air, vapor = self.entry.values["barometer"], self.entry.liquid.vapor_pressure.value
        return gauges.npsh_available(suction, air, vapor, self.density)

    @cached_property
    def _maker(self) -> Running | None:
        return self.setup.maker(self.entry.liquid, self.get("speed")) if self.setup else None

    @cached_property
    def npshr(self) -> float | None:
        return self._maker.npshr(self.flow) if self._maker else None

    @property
    def water_power(self) -> float | None:
        return None if self.pressure is None else self.pressure * self.flow

    @property
    def apparent_power(self) -> float | None:
        volts, amps, phases = self.get("voltage"), self.get("current"), self.get("phases")
        if volts is None or amps is None or not (phases := phases or self.phases):
            return None
        return gauges.apparent_power(volts, amps, phases)

    @property
    def by_meters(self) -> float | None:
        """The electric power that volts, amps and the power factor give."""
        apparent, factor = self.apparent_power, self.get("power_factor")
        return apparent * factor if apparent is not None and factor else None

    @property
    def electric_power(self) -> float | None:
        return self.by_meters if self.get("electric_power") is None else self.get("electric_power")

    @cached_property
    def shaft(self) -> tuple[float | None, str]:
        """The shaft's power, and what it comes from: read, torque, motor or maker."""
        torque, speed, electric = self.get("torque"), self.get("speed"), self.electric_power
        if (read := self.get("shaft_power")) is not None:
            return read, "read"
        if torque is not None and speed is not None:
            return gauges.shaft_power(torque, speed), "torque"
        if electric is not None and (efficiency := self.get("motor_efficiency")):
            return electric * efficiency, "motor"
        borrows = self.setup and self.setup.borrows_power
        of_maker = self._maker.power(self.flow) if self._maker and borrows else None
        return (of_maker, "maker") if of_maker else (None, "none")

    @property
    def shaft_power(self) -> float | None:
        return self.shaft[0]

    @property
    def pump_efficiency(self) -> float | None:
        return share(self.water_power, self.shaft_power)

    @property
    def motor_efficiency(self) -> float | None:
        return share(self.shaft_power, self.electric_power)

    @property
    def overall_efficiency(self) -> float | None:
        return share(self.water_power, self.electric_power)

    @property
    def displaced(self) -> float | None:
        displacement, speed = self.setup and self.setup.displacement, self.get("speed")
        return displacement * speed if displacement and speed else None

    @property
    def slip(self) -> float | None:
        return self.displaced - self.flow if self.displaced else None

    @property
    def work_power(self) -> float | None:
        """What the displaced flow takes at this pressure."""
        return self.displaced * (self.pressure or 0.0) if self.displaced else None

    @property
    def viscous_power(self) -> float | None:
        shaft, work = self.shaft_power, self.work_power
        return shaft - work if shaft is not None and work is not None else None

    @property
    def estimated_slip(self) -> float | None:
        """By the built-in model, which no reading of the user's has moved."""
        model, viscosity = self.setup and self.setup.model, self.entry.liquid.viscosity
        if not (model and viscosity and self.pressure and self.pressure > 0):
            return None
        constants = constants_for(model)
        hot = constants.hot_slip.value if self.case.rig.rotor_clearance == "hot" else 1.0
        return hot * constants.slip(self.pressure, viscosity.value)

    @property
    def rated_flow(self) -> float:
        """At its test's speed. A rotary pump's slip does not change with its speed."""
        if self.displaced:
            return max(self.flow + self.displaced * (self.speed_ratio - 1), 0.0)
        return self.flow * self.speed_ratio

    @property
    def rated_head(self) -> float:
        return (self.head or 0.0) * (1.0 if self.displaced else self.speed_ratio**2)

    @property
    def valve_drop(self) -> float | None:
        inlet, outlet = self.get("valve_inlet"), self.get("valve_outlet")
        return self.get("valve_drop") if inlet is None or outlet is None else inlet - outlet

    @property
    def cv(self) -> float | None:
        drop = self.valve_drop
        return valves.flow_coefficient(self.flow, drop, self.density) if drop and drop > 0 else None

    @property
    def k(self) -> float | None:
        cv, bore = self.cv, self.get("valve_bore")
        return valves.loss_coefficient(cv, bore) if cv and bore else None

    @property
    def maker_cv(self) -> float | None:
        is_open = self.get("opening") in (None, WIDE_OPEN) and self.entry.opening_unit in ("%", "")
        return self.get("maker_cv") or (self.case.rig.valve_cv if is_open else None)

    @property
    def valve_reynolds(self) -> float | None:
        bore, viscosity = self.get("valve_bore"), self.entry.liquid.viscosity
        if not (bore and viscosity and self.cv):
            return None
        velocity = friction.velocity(self.flow, bore)
        return friction.reynolds(velocity, bore, self.density, viscosity.value)
