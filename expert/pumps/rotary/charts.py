"""The curves of a rotary pump."""

from expert.calc.band import Band
from expert.calc.spacing import evenly
from expert.duty.situation import Situation
from expert.pumps.rotary.rating import rate
from expert.pumps.rotary.screening import Candidate, build_of
from expert.report.charts import STEPS, Chart, Curve, chart_of
from expert.report.inlet_chart import inlet_against_flow


def flow_against_speed(pick: Candidate, situation: Situation) -> Chart:
    model, flow = pick.model, situation.flow.value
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


def nipr_against_flow(pick: Candidate, situation: Situation) -> Chart | None:
    fixed = (situation.differential, build_of(pick.subject), situation.motor_standard)

    def required(flow: float) -> Band:
        return rate(pick.model, situation.liquid, flow, *fixed).nipr

    return inlet_against_flow(situation, required, pick.rating.nipr.value)
