"""What pumps in series or in parallel should give, from the curve of each alone."""

import re
from collections.abc import Sequence
from dataclasses import replace

from expert.calc import interpolation
from expert.calc.combining import together
from expert.calc.spacing import evenly
from expert.calc.station import HeadCurve
from expert.case.model import Case
from expert.consultations.rig.columns import Columns
from expert.consultations.rig.curves import STEPS, Measured
from expert.pumps.rotodynamic.running import Running
from knowledge.defaults import default

_Named = tuple[str, HeadCurve]


def with_prediction(
    test: Measured, tests: Sequence[Measured], case: Case, columns: Columns
) -> Measured:
    if (kind := test.setup.kind) not in ("series", "parallel"):
        return test
    singles = [each for each in tests if each.setup.kind == "single"]
    named = [each for each in singles if _mentions(test.setup.key, each.setup.key)]
    if members := named if len(named) > 1 else singles:
        alone, whose = _measured(members, test), "measured"
    else:
        alone, whose = _of_makers(case, test), "maker's"
    if not alone:
        return test
    alone = alone * max(int(case.pump.count), 2) if len(alone) == 1 else alone
    if len(named) < 2:
        names = " and ".join(name for name, _ in alone)
        text = f"The {kind} test is taken to be of {names}, and predicted from the {whose} curves."
        columns.assume("rig.readings", text)
    curves = [curve for _, curve in alone]
    predicted = _in_series(curves) if kind == "series" else _in_parallel(curves)
    return replace(test, predicted=predicted, alone=tuple(dict(alone).items()))


def _mentions(whole: str, name: str) -> bool:
    return bool(name and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", whole, re.IGNORECASE))


def _measured(members: Sequence[Measured], test: Measured) -> list[_Named]:
    """Nothing unless every one has a curve."""
    speeds = [each.setup.speed.value for each in members if each.setup.speed]
    reach = 1 + default("same_test_speed")
    alike = len(speeds) == len(members) and max(speeds) <= min(speeds) * reach
    rated = test.setup.speed
    ratios = [rated.value / speed for speed in speeds] if rated and alike else [1.0] * len(members)
    pairs = zip(members, ratios, strict=True)
    alone = [(each.setup.name, curve) for each, ratio in pairs if (curve := each.curve(ratio))]
    return alone if len(alone) == len(members) else []


def _of_makers(case: Case, test: Measured) -> list[_Named]:
    alone = []
    for place, unit in enumerate(case.pump.units, start=1):
        at_its_speed = (
            None if case.pump.others else replace(test.setup, unit=unit).maker(test.liquid)
        )
        running = at_its_speed or Running.of(unit, test.liquid)
        alone += [(running.pump.name or f"pump {place}", running.curve)] * int(unit.count)
    return alone


def _in_series(curves: Sequence[HeadCurve]) -> HeadCurve | None:
    curve = together([(1, each) for each in curves], STEPS, in_series=True)
    return curve if curve.flows[0] < curve.flows[-1] else None


def _in_parallel(curves: Sequence[HeadCurve]) -> HeadCurve | None:
    """Each has a check valve. Above a curve that stops short of shut-off, nothing is known."""
    nearly_shut = default("nearly_shut_flow")
    cut_short = [max(c.heads) for c in curves if c.flows[0] > nearly_shut * c.flows[-1]]
    top = min(cut_short, default=max(max(curve.heads) for curve in curves))
    lowest = max(curve.heads[-1] for curve in curves)
    # Closer together near the top, where the curves are flat.
    heads = [top - (top - lowest) * (n / (2 * STEPS)) ** 2 for n in range(2 * STEPS + 1)]
    points = {sum(curve.flow_at(head) for curve in curves): head for head in heads}
    if not cut_short:
        points.setdefault(0.0, max(curve.heads[0] for curve in curves))
    flows = sorted(points)
    if top <= lowest or len(flows) < 2:
        return None
    even = evenly(flows[0], flows[-1], STEPS)
    return HeadCurve(interpolation.straight(flows, [points[flow] for flow in flows]), even)
