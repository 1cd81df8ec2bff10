"""From points as they were typed or traced to one value for each rising flow."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import fmean, median

from expert.files.curve_files.judgment import threshold
from expert.files.curve_files.series import Points
from knowledge.curves import Trace
from knowledge.limits import CURVE_POINTS

# As a share of the greatest flow: no more than rounding.
_SAME_FLOW = 1e-4
# A parabola through three even points ends three times as steeply as it starts.
_STEEPEST_END = 4
_DENSE, _THINNED = 60, 40

_SEVERAL = "If it holds several curves, add a column that gives each row's pump, diameter or speed."

Tell = Callable[[str], object]


def cleaned(points: Points, quantity: str, tell: Tell, *, is_exact: bool) -> Points:
    """An exact curve has no gaps and no noise. Raises ValueError."""
    points = _in_the_first_quadrant(points, tell)
    if quantity != "head" or not is_exact:
        points = _without_gaps(points, quantity, tell)
    if not points:
        return []
    if quantity == "head":
        _refuse_several_curves(points)
    points = _merged(sorted(points), quantity, tell)
    if len(points) > (CURVE_POINTS.most if is_exact else _DENSE):
        tell(f"dense points were averaged down to {_THINNED}")
        return _thinned(points)
    return points


def as_trace(points: Points) -> Trace:
    return Trace(tuple(flow for flow, _ in points), tuple(value for _, value in points))


def _in_the_first_quadrant(points: Points, tell: Tell) -> Points:
    stray = -threshold("stray_from_axis") * max(flow for flow, _ in points)
    kept = [(flow, value) for flow, value in points if flow >= stray and value >= 0]
    if len(kept) < len(points):
        tell("points with a negative flow or value were passed over")
    if any(flow < 0 for flow, _ in kept):
        tell("flows just below zero were taken as shut-off")
    return [(max(flow, 0.0), value) for flow, value in kept]


def _without_gaps(points: Points, quantity: str, tell: Tell) -> Points:
    """Zero is the true efficiency at shut-off, and may be the true head at run-out."""
    sure = sorted(point for point in points if point[1])
    true = [(0.0, 0.0)] if quantity == "efficiency" and sure else []
    beyond = [point for point in points if sure and not point[1] and point[0] > sure[-1][0]]
    if quantity == "head" and len(beyond) == 1 and _runs_out(sure[-2:], beyond[0][0]):
        true = beyond
    kept = [point for point in points if point[1] or point in true]
    if len(kept) < len(points):
        tell("zeros were taken as gaps")
    return kept


def _runs_out(last: Points, end: float) -> bool:
    (flow, head), (last_flow, last_head) = last[0], last[-1]
    return last_head * (last_flow - flow) <= _STEEPEST_END * (head - last_head) * (end - last_flow)


def _refuse_several_curves(points: Points) -> None:
    """Where the flows start again and the heads do not agree, sorting would make a saw of them."""
    from numpy import interp

    runs: list[list[tuple[float, float]]] = []
    for point in points:
        run = runs[-1] if runs else []
        if len(run) == 1 or (run and (point[0] - run[-1][0]) * (run[-1][0] - run[0][0]) >= 0):
            run.append(point)
        else:
            runs.append([point])
    longest, *others = sorted((as_trace(sorted(run)) for run in runs), key=lambda t: -len(t.flow))
    if len(runs) * 3 > len(points) or _is_one_falling_curve(points):  # only out of order
        return
    for other in others:
        gaps = [
            abs(head - interp(flow, longest.flow, longest.values))
            for flow, head in zip(other.flow, other.values, strict=True)
            if longest.flow[0] <= flow <= longest.flow[-1]
        ]
        if len(gaps) > 1 and median(gaps) > threshold("same_curve") * max(longest.values):
            raise ValueError(f"runs over the same flows twice, with other heads. {_SEVERAL}")


def _is_one_falling_curve(points: Points) -> bool:
    return all(a[0] < b[0] and a[1] >= b[1] for a, b in pairwise(sorted(points)))


def _merged(points: Points, quantity: str, tell: Tell) -> Points:
    near, top = _SAME_FLOW * points[-1][0], max(value for _, value in points)
    groups: list[list[tuple[float, float]]] = []
    for point in points:
        if groups and point[0] - groups[-1][0][0] <= near:
            groups[-1].append(point)
        else:
            groups.append([point])
    merged = []
    for group in groups:
        flow, values = group[0][0], [value for _, value in group]
        low, high = min(values), max(values)
        if (
            high - low > threshold("repeated_flow") * top
            and quantity != "npshr"
            and len(points) <= _DENSE * len(group)
        ):
            raise ValueError(f"has both {low:g} and {high:g} at the flow {flow:g}. {_SEVERAL}")
        if high > low:
            kept = "highest" if quantity == "npshr" else "mean"
            tell(f"a repeated flow was given its {kept} value")
        merged.append((flow, high if quantity == "npshr" or high == low else fmean(values)))
    return merged


def _thinned(points: Points) -> Points:
    """The two ends, and between them the means of equal counts of neighbours."""
    inner, count = points[1:-1], _THINNED - 2
    edges = [len(inner) * step // count for step in range(count + 1)]
    return [points[0], *(_mean(inner[start:end]) for start, end in pairwise(edges)), points[-1]]


def _mean(points: Sequence[tuple[float, float]]) -> tuple[float, float]:
    return fmean(flow for flow, _ in points), fmean(value for _, value in points)
