"""The errors of the efficiency and NPSHr estimates, as the tables of docs/efficiency.md."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from statistics import mean, median

from expert.calc.band import Band
from expert.calc.efficiency import npshr, us_specific_speed
from expert.pumps.rotodynamic.efficiency import efficiency_from, npshr_from
from knowledge.efficiency import EfficiencyFit, efficiency_doubt
from scripts.purchased_pumps import Pump

# Each pump with a fit that never saw its maker.
HeldOut = Mapping[Pump, EfficiencyFit]

SPECIFIC_SPEEDS = (150, 350, 500, 1000, 2000, 5000)
FLOWS_M3H = (2, 10, 30, 100, 300, 5000)


def eu_efficiency(flow: float, stage_head: float, speed: float) -> float:
    """EU regulation 547/2012, annex III, for end suction at the nearer of its two speeds."""
    x = math.log(60 * speed * math.sqrt(flow) / stage_head**0.75)
    y = math.log(3600 * flow)
    c = 130.27 if 60 * speed > (1450 + 2900) / 2 else 128.07
    return (88.59 * x + 13.46 * y - 11.48 * x**2 - 0.85 * y**2 - 0.38 * x * y - c) / 100


def with_guessed_speed(pump: Pump) -> Pump:
    return replace(pump, speed=(2950 if pump.flow * 3600 <= 300 else 1480) / 60)


def with_guessed_build(pump: Pump) -> Pump:
    """Knows only the flow and head: one stage to 250 m, and then 120 m a stage."""
    stages = 1 if pump.head <= 250 else math.ceil(pump.head / 120)
    return replace(with_guessed_speed(pump), stages=stages, api_type="")


def efficiency_table(held_out: HeldOut) -> str:
    pumps = list(held_out)
    near = [p for p in pumps if p.best_flow and 0.8 <= p.flow / p.best_flow <= 1.2]
    in_scope = [p for p in near if 6 <= p.specific_speed / 51.645 <= 80 and p.flow * 3600 >= 6]
    classes = [
        ("All", pumps),
        ("At 80-120% of best flow", near),
        ("Those within the EU formula's range", in_scope),
        *_classes(pumps, "Ns {}", SPECIFIC_SPEEDS, lambda pump: pump.specific_speed),
        *_classes(pumps, "{} m3/h", FLOWS_M3H, lambda pump: pump.flow * 3600),
        *(
            (build.capitalize(), [pump for pump in pumps if pump.build == build])
            for build in sorted({pump.build for pump in pumps})
        ),
    ]
    rows = [_efficiency_row(name, {p: held_out[p] for p in some}) for name, some in classes if some]
    rows.append(_efficiency_row("All, speed guessed", held_out, with_guessed_speed))
    rows.append(_efficiency_row("All, from flow and head alone", held_out, with_guessed_build))
    return _table(["Pumps", "Count", "Error", "Bias", "In band", "EU error", "EU bias"], rows)


def npshr_table(held_out: HeldOut) -> str:
    pumps = [pump for pump in held_out if pump.shows_plain_inlet]
    by_size = _classes(pumps, "{} m3/h", FLOWS_M3H, lambda pump: pump.flow_per_eye * 3600)
    rows = [_npshr_row(name, some, held_out) for name, some in [("All", pumps), *by_size] if some]
    heads = ["Flow an eye", "Count", "Median S", "Error", "Bias", "In band", "Above band"]
    return _table([*heads, "Error of a fixed S"], rows)


def _efficiency_row(
    name: str, held_out: HeldOut, as_known: Callable[[Pump], Pump] = lambda pump: pump
) -> list[str]:
    ours, theirs, inside = [], [], []
    for pump, fit in held_out.items():
        known = as_known(pump)
        duty = (known.flow, known.stage_head, known.speed)
        band = efficiency_from(fit, *duty, known.stages, known.build)
        ours.append(100 * (band.value - pump.efficiency))
        theirs.append(100 * (eu_efficiency(*duty) - pump.efficiency))
        inside.append(_holds(band, pump.efficiency))
    return [name, str(len(ours)), *_points(ours), f"{mean(inside):.0%}", *_points(theirs)]


def _npshr_row(name: str, pumps: list[Pump], held_out: HeldOut) -> list[str]:
    shown, ours, fixed, inside, above = [], [], [], [], []
    for pump in pumps:
        assert pump.npshr
        eye, speed = pump.flow_per_eye, pump.speed
        band = npshr_from(held_out[pump].inlet, eye, speed)
        shown.append(us_specific_speed(eye, pump.npshr, speed))
        ours.append(band.value / pump.npshr - 1)
        fixed.append(npshr(eye, speed, efficiency_doubt().large_suction_speed) / pump.npshr - 1)
        inside.append(_holds(band, pump.npshr))
        above.append(pump.npshr > band.high)
    return [
        name,
        str(len(pumps)),
        f"{round(median(shown), -2):,.0f}",
        f"{median(map(abs, ours)):.0%}",
        f"{median(ours):+.0%}",
        f"{mean(inside):.0%}",
        f"{mean(above):.0%}",
        f"{median(map(abs, fixed)):.0%}",
    ]


def _classes(
    pumps: list[Pump], label: str, edges: tuple[int, ...], measure: Callable[[Pump], float]
) -> Iterator[tuple[str, list[Pump]]]:
    for low, high in pairwise(edges):
        within = [pump for pump in pumps if low <= round(measure(pump), 6) < high]
        yield label.format(f"{low:,}-{high:,}"), within


def _holds(band: Band, actual: float) -> bool:
    return band.low <= actual <= band.high


def _points(errors: list[float]) -> tuple[str, str]:
    return f"{median(map(abs, errors)):.1f}", f"{round(median(errors), 1) + 0.0:+.1f}"


def _table(heads: list[str], rows: list[list[str]]) -> str:
    head, *body = (f"| {' | '.join(cells)} |\n" for cells in (heads, *rows))
    return head + "|---" * len(heads) + "|\n" + "".join(body)
