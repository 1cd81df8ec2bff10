"""The facts about a pump with a known curve, at the flow where it runs."""

from itertools import accumulate

from expert.duty.case_facts import ratio
from expert.duty.head_facts import npsh_facts
from expert.duty.situation import Situation
from expert.pumps.rotodynamic.running import Running
from expert.pumps.rotodynamic.station import Member
from rules.model import Facts


def npshr_of(member: Member, flow: float, situation: Situation) -> float | None:
    """From its curve; failing that, the one figure that the case gives."""
    given, liquid = member.unit.npshr if member.unit else None, situation.liquid
    if (plotted := member.running.npshr(flow)) or given is None:
        return plotted
    figure = situation.liquid.head_of(liquid.pressure(given).value)
    return max(figure, _npshr_at_less_flow(member.running, flow) or 0.0)


def _npshr_at_less_flow(running: Running, flow: float) -> float | None:
    """Past the end of its column, NPSHR is at least what it was there."""
    known = (running.npshr(less) for less in reversed(running.curve.flows) if less < flow)
    return next(filter(None, known), None)


def running_facts(
    member: Member, flow: float | None, npsha: float | None, situation: Situation
) -> Facts:
    """`flow` is None where the pumps have no operating point."""
    running, given = member.running, member.unit.motor if member.unit else None
    fitted, powers = given.value if given else None, running.powers
    peak = max(powers.values(), default=None)
    motor = situation.motor_for(peak)
    facts: Facts = {
        "pump_name": member.name,
        "on_curve": flow is not None,
        "impeller_speed": running.speed,
        "speed_share": running.speed_ratio,
        "cut": running.water.cut,
        "stages": running.pump.stages,
        "specific_speed": running.specific_speed,
        "suction_specific_speed": running.suction_specific_speed,
        "parameter_b": running.parameter_b or 0.0,
        "flow_factor": running.correction.flow,
        "efficiency_factor": running.correction.efficiency,
        "peak_power": peak,
        "power_reach": running.power_reach,
        "power_peaks_at_start": running.power_peaks_at_its_start,
        "non_overloading_motor": motor,
        "motor_listed": motor is not None,
        "fitted_motor": fitted,
        "motor_given": fitted is not None,
        "peak_load_ratio": ratio(peak, fitted) if peak else None,
        **_shape_facts(running),
    }
    if flow is None:
        return facts
    best, power = running.best_flow, running.most_power(flow)
    npshr = npshr_of(member, flow, situation) if flow else None
    least = None if npshr else _npshr_at_less_flow(running, flow)
    return {
        **facts,
        "pump_flow": flow,
        "last_flow_share": flow / running.curve.flows[-1],
        "pump_head": running.head(flow),
        "pump_power": power,
        "power_known": power is not None,
        "load_ratio": ratio(power, fitted) if power else None,
        "best_share": flow / best if best else None,
        "first_head_ratio": ratio(running.head(flow), running.curve.heads[0]) if flow else None,
        "pump_npshr": npshr,
        "npshr_known": npshr is not None,
        "least_npshr": least,
        "least_npsh_ratio": ratio(npsha, least) if npsha is not None else None,
        "npsha": npsha,
        **npsh_facts(npsha, npshr),
    }


def _shape_facts(running: Running) -> Facts:
    heads, best = running.curve.heads, running.best_flow
    points = len(running.pump.impellers[0].head.flow)
    has_shut_off = running.curve.flows[0] == 0 and points > 1
    at_best = running.head(best) if best else 0.0
    climb = max(head - low for head, low in zip(heads, accumulate(heads, min), strict=True))
    return {
        "head_points": points,
        "best_known": best is not None,
        "best_flow": best,
        "best_at_an_end": running.water.best_is_at_an_end,
        "first_head": heads[0],
        "peak_head": max(heads),
        "droop": 1 - heads[0] / max(heads) if max(heads) else 0.0,
        "climb": climb / max(heads) if max(heads) else 0.0,
        "rise_to_shut_off": max(heads[0] / at_best - 1, 0.0) if at_best and has_shut_off else None,
    }
