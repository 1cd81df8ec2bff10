"""The NIPA that a system leaves at each flow, against what a pump needs."""

from collections.abc import Callable

from expert.calc.band import Band
from expert.calc.spacing import evenly
from expert.duty.situation import Situation
from expert.report.charts import STEPS, Chart, Curve, chart_of
from knowledge.text import capital

_MOST_FLOW = 1.5


def inlet_against_flow(
    situation: Situation, nipr: Callable[[float], Band] | None = None, at_duty: float = 0.0
) -> Chart | None:
    """`nipr` is the pump's at a flow, and `at_duty` the figure that was quoted for it."""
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
    if nipr:
        required = [*map(nipr, moving)]
        curves += [
            Curve("NIPR (est.)", "line", flows, [band.value for band in required]),
            Curve("bad end", "band", flows, [band.high for band in required]),
            Curve("duty", "point", [duty], [at_duty]),
        ]
    elif nipa:
        curves.append(Curve("duty", "point", [duty], [max(nipa.value, 0.0)]))
    held = "NIPA is held as given; give the suction piping to see it fall."
    note = held if nipa and not situation.hydraulics.suction else ""
    title = " and ".join(
        name for name, shown in (("NIPA", nipa), ("estimated NIPR", nipr)) if shown
    )
    axes = ("flow", "absolute_pressure")
    title = f"{capital(title)} against flow"
    return chart_of(title, axes, situation.explainer.units, curves, note) if curves else None
