"""Curves that are estimated: of a pump known only by its duty, and of one half the size."""

import math
from dataclasses import replace

from expert.calc import part_load
from expert.calc.efficiency import with_losses_scaled
from expert.duty.liquid import Liquid
from expert.pumps.rotodynamic.running import Running
from knowledge.curves import CurvePump, Impeller, Trace
from knowledge.energy import energy_practice

_STEPS = 20


def typical_pump(
    liquid: Liquid,
    duty: tuple[float, float],
    efficiency: float,
    shut_off: float,
    speed: float | None,
) -> Running:
    """Its best point is the duty, a flow and a head in the liquid."""
    curves, (flow, head) = energy_practice().curves, duty
    reach = math.sqrt((shut_off - curves.last_head) / max(shut_off - 1, 1e-9))
    last = min(curves.last_flow, reach)
    shares = [n / _STEPS for n in range(int(last * _STEPS) + 1)]
    flows = tuple(share * flow for share in shares)
    heads = tuple(head * part_load.typical_head(share, shut_off) for share in shares)
    efficiencies = tuple(efficiency * part_load.typical_efficiency(share) for share in shares)
    return _in_liquid(Impeller(Trace(flows, heads), Trace(flows, efficiencies)), liquid, speed)


def half_size(running: Running) -> Running:
    """The same heads and NPSHR at half the flows, a little less efficiently."""
    losses, flows = energy_practice().curves.half_size_losses, running.curve.flows
    known = {q / 2: with_losses_scaled(e, losses) for q in flows if (e := running.efficiency(q))}
    known = {0.0: 0.0, **known} if running.power(0) and not flows[0] else known
    head = Trace(tuple(flow / 2 for flow in flows), tuple(running.curve.heads))
    needs = {q / 2: npshr for q in flows if (npshr := running.npshr(q))}
    npshr_trace = Trace(tuple(needs), tuple(needs.values())) if needs else None
    efficiency = Trace(tuple(known), tuple(known.values()))
    impeller = Impeller(head, efficiency, npshr=npshr_trace, form="smooth")
    return _in_liquid(impeller, running.liquid, running.speed)


def with_efficiency(running: Running, best_flow: float, efficiency: float) -> Running:
    """A head curve with a typical efficiency about a best point, on water at its own speed."""
    largest = running.pump.impellers[0].diameter

    def filled(impeller: Impeller) -> Impeller:
        best = best_flow * (impeller.diameter / largest if impeller.diameter and largest else 1)
        shares = [n / _STEPS for n in range(2 * _STEPS - 1)]
        values = tuple(efficiency * part_load.typical_efficiency(share) for share in shares)
        trace = Trace(tuple(share * best for share in shares), values)
        return replace(impeller, efficiency=trace, power=None)

    impellers = tuple(map(filled, running.pump.impellers))
    return replace(running, pump=replace(running.pump, impellers=impellers))


def _in_liquid(impeller: Impeller, liquid: Liquid, speed: float | None) -> Running:
    """Viscosity is in the curve already, so none of its losses is added."""
    return Running(CurvePump("", (impeller,), speed), liquid, severity=0.0)
