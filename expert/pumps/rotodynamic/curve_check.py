"""A curve's head, power and efficiency held against each other. The rules judge the figures."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from statistics import median

from expert.advice import Finding
from expert.calc.agreement import implied_efficiency, misfit, read_off
from expert.duty.findings import Explainer
from knowledge.curves import Impeller, Trace
from knowledge.datafiles import toml_data
from knowledge.defaults import default, reference_density
from knowledge.units import known_unit
from rules.engine import Subject
from rules.model import Facts

_NEXT_TO_NOTHING = 1e-9  # keeps every ratio finite


def curve_findings(impeller: Impeller, explainer: Explainer) -> list[Finding]:
    [subject] = explainer.engine.run("curve", [Subject(curve_facts(impeller))])
    return explainer.findings(subject, subject.fired)


def curve_facts(impeller: Impeller) -> Facts:
    return {**_shape(impeller.head), **_efficiencies(impeller), **_agreement(impeller)}


def implied_trace(impeller: Impeller) -> Trace | None:
    """The efficiency that head and power give, at each flow of the power's that has a head."""
    head, power = impeller.head, impeller.power
    flows = _within(power.flow, head) if power else []
    return Trace(tuple(flows), tuple(_implied(head, power, flows))) if power and flows else None


def peak(trace: Trace) -> tuple[float, float]:
    """The flow of its highest point, and that value. Of a flat top, the middle."""
    top = max(trace.values)
    flows = [flow for flow, value in zip(trace.flow, trace.values, strict=True) if value == top]
    return flows[(len(flows) - 1) // 2], top


def _within(flows: Sequence[float], *traces: Trace) -> list[float]:
    return [q for q in flows if q and all(t.flow[0] <= q <= t.flow[-1] for t in traces)]


def _implied(head: Trace, power: Trace, flows: Sequence[float]) -> list[float]:
    heads, powers = (read_off(trace.flow, trace.values, flows) for trace in (head, power))
    points = zip(flows, heads, (max(each, _NEXT_TO_NOTHING) for each in powers), strict=True)
    return [implied_efficiency(*point, reference_density()) for point in points]


def _shape(head: Trace) -> Facts:
    top = max(head.values)
    steps = zip(pairwise(head.values), head.flow[1:], strict=True)
    leap, where = max(((after - before, q) for (before, after), q in steps), default=(0.0, None))
    return {
        "curve_points": len(head.flow),
        "curve_first_flow": head.flow[0],
        "curve_first_flow_ratio": head.flow[0] / head.flow[-1],
        "curve_first_head_ratio": head.values[0] / top,
        "curve_last_head_ratio": head.values[-1] / top,
        "curve_head_leap": leap / top,
        "curve_leap_flow": where,
    }


def _efficiencies(impeller: Impeller) -> Facts:
    facts = {"curve_best_efficiency": peak(impeller.efficiency)[1]} if impeller.efficiency else {}
    if implied := implied_trace(impeller):
        facts["curve_implied_flow"], facts["curve_implied_efficiency"] = peak(implied)
    return facts


def _agreement(impeller: Impeller) -> Facts:
    """At the points of the sparser of the two, so that the other is the one read between points."""
    head, power, efficiency = impeller.head, impeller.power, impeller.efficiency
    if not (power and efficiency):
        return {}
    sparser, denser = sorted((efficiency, power), key=lambda trace: len(trace.flow))
    flows = _within(sparser.flow, head, denser) or _within(denser.flow, head, sparser)
    stated = read_off(efficiency.flow, efficiency.values, flows)
    least = max(efficiency.values) * default("least_compared_efficiency")
    compared = [
        (flow, given / implied, given, implied)
        for flow, given, implied in zip(flows, stated, _implied(head, power, flows), strict=True)
        if implied > _NEXT_TO_NOTHING and given > least
    ]
    if not compared:
        return {}
    ratios = [ratio for _, ratio, _, _ in compared]
    gaps = [abs(ratio - 1) for ratio in ratios]
    flow, ratio, given, implied = compared[gaps.index(max(gaps))]
    left, slip = min((misfit(ratios, factor), words) for factor, words in _slips())
    return {
        "curve_usual_gap": median(gaps),
        "curve_least_gap": min(gaps),
        "curve_worst_gap": max(gaps),
        "curve_least_power_ratio": min(ratios),
        "curve_most_power_ratio": max(ratios),
        "curve_gap_flow": flow,
        "curve_gap_side": "above" if ratio > 1 else "below",
        "curve_gap_stated": given,
        "curve_gap_implied": implied,
        "curve_slip": slip,
        "curve_slip_misfit": left,
    }


def _slips() -> Iterator[tuple[float, str]]:
    """What each slip makes of the stated power over the one that efficiency implies."""
    for quantity, pairs in toml_data("unit_slips.toml").items():
        for true, read in (order for pair in pairs for order in permutations(pair)):
            swell = known_unit(read).factor / known_unit(true).factor
            words = f"its {quantity} is in {true} but was read as {read}"
            yield swell if quantity == "power" else 1 / swell, words
