"""A diagnosis's curves: what a sound pump would do, and the point that was read."""

from dataclasses import replace

from expert.consultations.diagnose import curve_charts as on_curve
from expert.consultations.diagnose.expectation import Expectation
from expert.report.charts import Chart, Charts, Curve, chart_of

_STEPS = 24
_FASTEST = 1.5


def _at_speeds(expected: Expectation, speed: float) -> tuple[list[float], list[Expectation]]:
    speeds = [speed * _FASTEST * (step + 1) / (_STEPS + 1) for step in range(_STEPS + 1)]
    return speeds, [replace(expected, read=replace(expected.read, speed=n)) for n in speeds]


def flow_against_speed(expected: Expectation) -> Chart | None:
    speed, flow = expected.read.speed, expected.read.flow
    if not (speed and expected.flow) or flow is None:
        return None
    speeds, others = _at_speeds(expected, speed)
    bands = [each.flow or expected.flow for each in others]
    curves = [
        Curve("low", "band", speeds, [band.low for band in bands]),
        Curve("estimate", "line", speeds, [band.value for band in bands]),
        Curve("high", "band", speeds, [band.high for band in bands]),
        Curve("read", "point", [speed], [flow]),
    ]
    title = "A sound pump's estimated flow against speed"
    return chart_of(title, ("speed", "flow"), expected.site.explainer.units, curves)


def inlet_against_speed(expected: Expectation) -> Chart | None:
    speed, nipa = expected.read.speed, expected.nipa
    if not speed or nipa is None or expected.inlet_basis != "model":
        return None
    speeds, others = _at_speeds(expected, speed)
    curves = [
        Curve("NIPR (est.)", "line", speeds, [each.nipr.value for each in others]),
        Curve("bad end", "band", speeds, [each.nipr.high for each in others]),
        Curve("NIPA read", "point", [speed], [max(nipa, 0.0)]),
    ]
    axes, units = ("speed", "absolute_pressure"), expected.site.explainer.units
    return chart_of("Estimated NIPR against speed", axes, units, curves)


CHARTS: Charts[Expectation] = {
    "pump": (
        lambda expected: on_curve.head_against_flow(expected) or flow_against_speed(expected),
        "This plot needs the pump's curve; or a model of the catalog, its speed and its flow.",
    ),
    "inlet": (
        lambda expected: on_curve.npsh_against_flow(expected) or inlet_against_speed(expected),
        "This plot needs a curve with its NPSHR; or a model, its speed, the viscosity and the "
        "inlet gauge.",
    ),
    "line": (None, "The line is not plotted in a diagnosis."),
    "power": (on_curve.power_against_flow, "This plot needs a curve with its power or efficiency."),
}
