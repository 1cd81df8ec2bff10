"""One model's estimated performance at a duty."""

from dataclasses import dataclass

from expert.calc import drive, rheology, rotary
from expert.liquid import Liquid
from expert.rotary.constants import Band, constants_for, viscosity_doubt
from knowledge.defaults import reference_density
from knowledge.motors import motor_ratings
from knowledge.performance import doubt, fit
from knowledge.pumps import Model


@dataclass(frozen=True)
class Rating:
    slip: Band
    speed: Band
    work_power: Band
    viscous_power: Band
    shaft_power: Band
    torque: Band
    motor: Band | None
    nipr: Band
    efficiency: Band


def port_viscosity(model: Model, liquid: Liquid, flow: float) -> float:
    """The viscosity at the shear rate in the model's largest port, as Waukesha's method has it."""
    return liquid.rheology.viscosity_at(rheology.shear_rate(flow, max(model.ports)))


def rate(
    model: Model, liquid: Liquid, flow: float, pressure: float, *, hot: bool, motor_standard: str
) -> Rating:
    in_port = port_viscosity(model, liquid, flow)
    in_gaps = liquid.rheology.viscosity_at(doubt().clearance_shear_rate)
    viscosity = Band(min(in_port, in_gaps), in_port, max(in_port, in_gaps))
    slip = _slip(model, pressure, viscosity, hot=hot)
    speed = _speed(model, flow, slip)
    work = Band(
        *(
            rotary.work_power(model.displacement, n, pressure, work_factor=factor)
            for n, factor in zip(speed, constants_for(model).work_factor, strict=True)
        )
    )
    viscous = _viscous_power(model, speed, viscosity)
    shaft = Band(*map(sum, zip(work, viscous, strict=True)))
    useful = drive.hydraulic_power(flow, pressure)
    return Rating(
        slip=slip,
        speed=speed,
        work_power=work,
        viscous_power=viscous,
        shaft_power=shaft,
        torque=Band(*map(drive.torque, shaft, speed)),
        motor=_motor(shaft, motor_standard),
        nipr=_nipr(model, speed, in_port, liquid.density.value),
        efficiency=Band(*sorted(min(useful / power, 1.0) for power in shaft)),
    )


def _slip(model: Model, pressure: float, viscosity: Band, *, hot: bool) -> Band:
    constants = constants_for(model)

    def slips(leak: float, at: float) -> list[float]:
        return [
            rotary.slip(
                model.displacement,
                pressure,
                at,
                leak=leak,
                thinning=thinning,
                zero_slip_viscosity=model.series.zero_slip_viscosity,
            )
            for thinning in constants.thinning
        ]

    clearance = constants.hot_slip if hot else Band(1, 1, 1)
    _, middle, _ = slips(constants.leak.value, viscosity.value)
    return Band(
        clearance.low * min(slips(constants.leak.low, viscosity.high)),
        clearance.value * middle,
        clearance.high * max(slips(constants.leak.high, viscosity.low)),
    )


def _speed(model: Model, flow: float, slip: Band) -> Band:
    low, value, high = (rotary.speed(flow, leak, model.displacement) for leak in slip)
    narrowest = Band.around(value, doubt().tolerance)
    return Band(min(low, narrowest.low), value, max(high, narrowest.high))


def _viscous_power(model: Model, speed: Band, viscosity: Band) -> Band:
    low, value, high = (
        rotary.viscous_power(
            model.displacement,
            n,
            at,
            idle_pressure=fit().idle_pressure,
            drag=fit().drag,
            drag_exponent=fit().drag_exponent,
        )
        for n, at in zip(speed, viscosity, strict=True)
    )
    spread = doubt().viscous_spread * viscosity_doubt(viscosity.value)
    return Band(low / spread, value, high * spread)


def _motor(power: Band, standard: str) -> Band | None:
    low, value, high = (drive.next_motor(end, motor_ratings(standard)) for end in power)
    return Band(low, value, high or power.high) if low and value else None


def _nipr(model: Model, speed: Band, viscosity: float, density: float) -> Band:
    def required(shaft_speed: float, specific_gravity: float) -> float:
        return rotary.nipr(
            model.displacement,
            shaft_speed,
            viscosity,
            floor=doubt().nipr_floor,
            inlet_inertia=fit().inlet_inertia * specific_gravity,
            inlet_drag=fit().inlet_drag,
            drag_exponent=fit().drag_exponent,
        )

    # The makers' charts ignore density, so it enters only at the bad end.
    heavy = max(1.0, density / reference_density())
    band = Band.around(required(speed.value, 1), doubt().nipr_spread * viscosity_doubt(viscosity))
    low, high = min(band.low, required(speed.low, 1)), max(band.high, required(speed.high, heavy))
    return Band(low, band.value, high).at_least(model.series.least_nipa)
