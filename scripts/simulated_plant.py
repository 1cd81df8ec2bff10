"""A rotary pump in a simple system, on the project's own performance model, and faults to give it.

A plant's true slip, NIPR and power lie anywhere within the model's bands.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from expert.calc import water
from expert.calc.search import crossing
from expert.pumps.rotary.constants import constants_for
from knowledge.performance import doubt
from knowledge.pumps import Model, built_in

PSI = 6894.76
AIR = 101325.0
ROOM = 293.15


@dataclass(frozen=True)
class Running:
    """SI. Pressures are gauge."""

    flow: float
    inlet: float
    outlet: float
    power: float
    starved: bool


@dataclass(frozen=True)
class Plant:
    """The two losses are those at the flow that `design_speed` displaces."""

    model: Model
    design_speed: float
    design_viscosity: float
    speed: float
    viscosity: float
    supply: float
    inlet_loss: float
    back_pressure: float
    outlet_loss: float
    relief: float
    slip_scale: float
    nipr_scale: float
    power_scale: float
    temperature: float = ROOM
    wear: float = 0.0  # share of the displacement that is lost
    bypass: float = 0.0
    air: float = 0.0
    meter_scale: float = 1.0
    motor_scale: float = 1.0
    wanted_scale: float = 1.0
    pumps: bool = True

    def _loss(self, at_design: float, flow: float) -> float:
        """Laminar for a thick liquid, and turbulent for a thin one."""
        share = flow / (self.model.displacement * self.design_speed)
        thick = self.design_viscosity > 0.1
        return at_design * (share * self.viscosity / self.design_viscosity if thick else share**2)

    def running(self) -> Running:
        constants, displacement = constants_for(self.model), self.model.displacement
        if not (self.speed and self.pumps):
            idle = constants.shaft_power(self.speed, 0.0, self.viscosity)
            return Running(0.0, self.supply, 0.0, idle, starved=False)

        def lack(speed: float) -> float:
            inlet = self.supply - self._loss(self.inlet_loss, displacement * speed)
            nipa = inlet + AIR - water.vapor_pressure(self.temperature)
            return self.nipr_scale * constants.nipr(speed, self.viscosity) - nipa

        # A starved pump takes in what the speed would at which its inlet just suffices.
        filled = crossing(lack, 0.0, self.speed / 1000, self.speed)
        drawn = displacement * filled * (1 - self.air)
        inlet = self.supply - self._loss(self.inlet_loss, drawn)

        def outlet(flow: float) -> float:
            return self.back_pressure + self._loss(self.outlet_loss, flow)

        def demand(flow: float) -> float:
            slip = self.slip_scale * constants.slip(max(outlet(flow) - inlet, 0.0), self.viscosity)
            return flow / (1 - self.wear) / (1 - self.bypass) + slip

        flow = crossing(demand, drawn, drawn / 1000, drawn)
        if outlet(flow) > self.relief:
            flow = crossing(outlet, self.relief, flow / 1000, flow)
        rise = max(outlet(flow) - inlet, 0.0)
        power = self.power_scale * constants.shaft_power(self.speed, rise, self.viscosity)
        return Running(flow, inlet, outlet(flow), power, starved=filled < 0.98 * self.speed)


def sound_plant(draw: Random) -> Plant:
    """One with a margin at its inlet, and at most a quarter of its flow lost to slip."""
    while True:
        model = draw.choice(list(built_in().models.values()))
        constants, viscosity = constants_for(model), 10 ** draw.uniform(-3, 1)
        speed = model.max_speed * draw.uniform(0.25, 0.6)
        rise = min(model.max_pressure, 200 * PSI) * draw.uniform(0.25, 0.6)
        static = draw.uniform(0.1, 0.5)

        def within(spread: float) -> float:
            return math.pow(spread, draw.uniform(-1, 1))

        plant = Plant(
            *(model, speed, viscosity, speed, viscosity),
            supply=draw.uniform(-3, 3) * PSI,
            inlet_loss=draw.uniform(1, 5) * PSI,
            back_pressure=rise * static,
            outlet_loss=rise * (1 - static),
            relief=min(1.6 * rise, model.max_pressure),
            slip_scale=within(constants.leak.high / constants.leak.value),
            nipr_scale=within(doubt().nipr_spread),
            power_scale=within(doubt().work_spread),
        )
        with_margin = replace(plant, nipr_scale=1.2 * doubt().nipr_spread).running()
        if not with_margin.starved and with_margin.flow > 0.75 * model.displacement * speed:
            return plant


def _thickened(plant: Plant, draw: Random) -> Plant:
    return replace(plant, viscosity=plant.viscosity * draw.uniform(3, 10), temperature=ROOM - 15)


def _throttled(plant: Plant, draw: Random) -> Plant:
    return replace(plant, inlet_loss=plant.inlet_loss * draw.uniform(3, 15))


def _slowed(plant: Plant, draw: Random) -> Plant:
    return replace(plant, speed=plant.speed * draw.uniform(0.55, 0.85))


def _sped_up(plant: Plant, draw: Random) -> Plant:
    return replace(plant, speed=plant.speed * draw.uniform(1.3, 1.65))


def _bypassed(plant: Plant, draw: Random) -> Plant:
    return replace(plant, bypass=draw.uniform(0.15, 0.6))


def _is_starved(plant: Plant) -> bool:
    return plant.running().starved


def _is_filled(plant: Plant) -> bool:
    return not plant.running().starved


Injection = tuple[Callable[[Plant, Random], Plant], Callable[[Plant], bool]]

# Each fault: the change to a sound plant, and what must then hold for it to go by that name.
FAULTS: dict[str, Injection] = {
    "inlet_clogged": (_throttled, _is_starved),
    "inlet_valve": (_throttled, _is_starved),
    "supply_low": (lambda p, d: replace(p, supply=p.supply - d.uniform(5, 10) * PSI), _is_starved),
    "inlet_hot": (lambda p, d: replace(p, temperature=d.uniform(355, 370)), _is_starved),
    "inlet_thick": (_thickened, _is_starved),
    "too_fast": (_sped_up, _is_starved),
    "speed_high": (_sped_up, _is_filled),
    "air_leak": (
        lambda p, d: replace(p, air=d.uniform(0.15, 0.4)),
        lambda p: p.running().inlet < 0,
    ),
    "speed_low": (_slowed, _is_filled),
    "belt_slip": (_slowed, _is_filled),
    "too_small": (
        lambda p, d: replace(p, wanted_scale=p.model.max_speed / p.speed * d.uniform(1.2, 1.6)),
        _is_filled,
    ),
    "relief_open": (_bypassed, _is_filled),
    "diverted": (_bypassed, _is_filled),
    "worn": (lambda p, d: replace(p, wear=d.uniform(0.15, 0.4)), _is_filled),
    "wide_rotors": (lambda p, d: replace(p, slip_scale=p.slip_scale * d.uniform(2, 3)), _is_filled),
    "discharge_blocked": (
        lambda p, d: replace(p, outlet_loss=p.outlet_loss * d.uniform(2, 5)),
        _is_filled,
    ),
    "over_rating": (
        lambda p, d: replace(
            p, back_pressure=p.model.max_pressure * d.uniform(0.9, 1.2), relief=math.inf
        ),
        lambda p: p.running().outlet > 1.05 * p.model.max_pressure,
    ),
    "cold_thick": (_thickened, _is_filled),
    "builds_up": (
        lambda p, d: replace(p, power_scale=p.power_scale * d.uniform(1.6, 2.5)),
        _is_filled,
    ),
    "drive_small": (lambda p, d: replace(p, motor_scale=d.uniform(0.45, 0.7)), _is_filled),
    "wrong_rotation": (lambda p, _: replace(p, pumps=False), _is_filled),
    "drive_broken": (lambda p, _: replace(p, speed=0.0), _is_filled),
    "instrument": (
        lambda p, d: replace(p, meter_scale=d.choice((d.uniform(0.5, 0.8), d.uniform(1.3, 1.8)))),
        _is_filled,
    ),
}
