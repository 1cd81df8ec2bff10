"""A rotodynamic pump's curves, and what their check found, as something to read."""

from collections.abc import Iterator

from expert.calc.agreement import read_off
from expert.duty.findings import Explainer
from expert.files.curve_files.series import listed
from expert.pumps.rotodynamic.curve_check import curve_findings, implied_trace, peak
from expert.report.sections import Point, Row, Section
from knowledge.curves import CurvePump, Impeller, Trace
from knowledge.units import UnitSystem, show
from rules.engine import default_engine

_TRACES = {
    "head": ("Head", "length"),
    "efficiency": ("Efficiency", "fraction"),
    "power": ("Power", "power"),
    "npshr": ("NPSHR", "length"),
}
_FORMS = {"power": "a power law through its points", "straight": "straight between its points"}


def curve_card(pump: CurvePump, units: UnitSystem) -> Section:
    rows = [Row("Pump", _build(pump, units)), Row("Source", pump.citation)]
    for impeller in pump.impellers:
        rows += _impeller_rows(impeller, units)
    return Section(f"Curve: {full_name(pump)}", [*rows, *finding_points(pump, units)])


def full_name(pump: CurvePump) -> str:
    is_named = not pump.maker or pump.name.casefold().startswith(pump.maker.casefold())
    return pump.name if is_named else f"{pump.maker} {pump.name}"


def curve_summary(pump: CurvePump, units: UnitSystem) -> str:
    head, count = pump.impellers[0].head, len(pump.impellers)
    reach = f"{show(head.flow[-1], 'flow', units)} and {show(max(head.values), 'length', units)}"
    return f"{_build(pump, units)}{f', {count} impellers' * (count > 1)}; to {reach}"


def finding_points(pump: CurvePump, units: UnitSystem) -> list[Point]:
    """A remark that holds for several impellers is made once, and a source is cited once."""
    explainer = Explainer(default_engine(), units)
    found = [
        (show(impeller.diameter or 0, "bore", units), finding)
        for impeller in pump.impellers
        for finding in curve_findings(impeller, explainer)
    ]
    points, told = [], set()
    for size, finding in sorted(found, key=lambda pair: pair[1].severity == "info"):
        text = f"{size}: {finding.text}" if len(pump.impellers) > 1 else finding.text
        if finding.severity == "info":
            if finding.rule in told:
                continue
            others = [other for other, alike in found if alike.rule == finding.rule][1:]
            text += f" Likewise at {listed(others)}." if others else ""
        points.append(Point(text, "" if finding.rule in told else finding.source, finding.severity))
        told.add(finding.rule)
    return points


def _build(pump: CurvePump, units: UnitSystem) -> str:
    speed = show(pump.speed, "speed", units) if pump.speed else "speed unknown"
    return f"{pump.family}{f', {pump.stages} stages' * (pump.stages > 1)}, {speed}"


def _impeller_rows(impeller: Impeller, units: UnitSystem) -> Iterator[Row]:
    if impeller.diameter:
        yield Row("Impeller", show(impeller.diameter, "bore", units))
    indent = "  " * bool(impeller.diameter)
    for name, (label, measure) in _TRACES.items():
        if trace := getattr(impeller, name):
            yield Row(indent + label, _extent(trace, measure, units))
    if impeller.form in _FORMS:
        yield Row(f"{indent}Shape", _FORMS[impeller.form])
    yield Row(f"{indent}Best point", _best_point(impeller, units))


def _extent(trace: Trace, measure: str, units: UnitSystem) -> str:
    def span(values: tuple[float, ...], of: str) -> str:
        low, high = (show(end(values), of, units) for end in (min, max))
        return high if low == high else f"{low.rpartition(' ')[0]} to {high}"

    count = len(trace.flow)
    points = f"{count} point{'s' * (count > 1)}"
    return f"{span(trace.values, measure)} at {span(trace.flow, 'flow')}, {points}"


def _best_point(impeller: Impeller, units: UnitSystem) -> str:
    head, trace = impeller.head, impeller.efficiency or implied_trace(impeller)
    if trace is None:
        return "not known without efficiency or power"
    flow, best = peak(trace)
    words = f"{show(best, 'fraction', units)} at {show(flow, 'flow', units)}"
    if head.flow[0] <= flow <= head.flow[-1]:
        words += f" and {show(read_off(head.flow, head.values, [flow])[0], 'length', units)}"
    if impeller.efficiency is None:
        words += ", from head and power"
    is_at_an_end = flow in (trace.flow[0], trace.flow[-1])
    return words + "; the true best may lie beyond its points" * is_at_an_end
