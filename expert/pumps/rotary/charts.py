"""The curves of a rotary pump."""

from expert.calc.spacing import evenly
from expert.duty.result import Result
from expert.pumps.rotary.rating import rate
from expert.pumps.rotary.screening import build_of
from expert.report.charts import STEPS, Chart, Curve, chart_of
from knowledge.text import capital

_MOST_FLOW = 1.5


def flow_against_speed(result: Result) -> Chart | None:
    if (pick := result.pick) is None:
        return None
    situation, model, flow = result.situation, pick.model, result.situation.flow.value
    slip = pick.rating.slip
    top = min(model.max_speed, max(2 * pick.rating.speed.high, model.max_speed / 4))
    # The band is never narrower than that of the speed at the duty.
    ends = (pick.rating.speed.high, pick.rating.speed.value, pick.rating.speed.low)
    first = min(slip.high / (flow + slip.high) * ends[0], top / 2)  # below this, it may all slip
    speeds = evenly(first, top, STEPS)
    low, likely, high = (
        [max(n * (flow + leak) / at_duty - leak, 0.0) for n in speeds]
        for leak, at_duty in zip((slip.high, slip.value, slip.low), ends, strict=True)
    )
    curves = [
        Curve("low", "band", speeds, low),
        Curve("estimate", "line", speeds, likely),
        Curve("high", "band", speeds, high),
        Curve("duty", "point", [pick.rating.speed.value], [flow]),
    ]
    title = f"{model.name}: estimated flow against speed"
    return chart_of(
        title, ("speed", "flow"), situation.explainer.units, curves, "At the duty's pressure."
    )


def inlet_against_flow(result: Result) -> Chart | None:
    situation, pick = result.situation, result.pick
    duty, nipa = situation.flow.value, situation.hydraulics.nipa
    flows = evenly(0.0, duty * _MOST_FLOW, STEPS)
    # Friction has no value at exactly no flow.
    moving = [flows[1] / 1000, *flows[1:]]
    curves = []
    if nipa:
        available = (
            situation.at_flow_through_equipment(flow).hydraulics.nipa or nipa for flow in moving
        )
        curves.append(Curve("NIPA", "limit", flows, [max(each.value, 0.0) for each in available]))
    if pick:
        fixed = (situation.differential, build_of(pick.subject), situation.motor_standard)
        required = [rate(pick.model, situation.liquid, flow, *fixed).nipr for flow in moving]
        curves += [
            Curve("NIPR (est.)", "line", flows, [band.value for band in required]),
            Curve("bad end", "band", flows, [band.high for band in required]),
            Curve("duty", "point", [duty], [pick.rating.nipr.value]),
        ]
    elif nipa:
        curves.append(Curve("duty", "point", [duty], [max(nipa.value, 0.0)]))
    held = "NIPA is held as given; give the suction piping to see it fall."
    note = held if nipa and not situation.hydraulics.suction else ""
    title = " and ".join(
        name for name, shown in (("NIPA", nipa), ("estimated NIPR", pick)) if shown
    )
    axes = ("flow", "absolute_pressure")
    title = f"{capital(title)} against flow"
    return chart_of(title, axes, situation.explainer.units, curves, note) if curves else None
