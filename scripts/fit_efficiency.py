"""Fit the estimates of a rotodynamic pump's efficiency and NPSHr to purchased pumps.

Run `python -m scripts.fit_efficiency db-v1.5.csv`. It rewrites the constants in knowledge/data and
the tables of errors in docs/efficiency.md, which says where the file is found.
"""

import argparse
import math
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

import numpy as np
import tomli_w
from scipy.optimize import least_squares

from expert.calc.efficiency import us_specific_speed
from expert.pumps.rotodynamic.efficiency import likely_efficiency, npshr_from
from knowledge.datafiles import DATA
from knowledge.efficiency import (
    FIT_FILE,
    EfficiencyFit,
    InletFit,
    Losses,
    Reach,
    Span,
    WellStage,
    well_stages,
)
from knowledge.numbers import significant
from scripts.purchased_pumps import Pump, read_pumps
from scripts.score_efficiency import HeldOut, efficiency_table, npshr_table

DOC = Path(__file__).parent.parent / "docs" / "efficiency.md"
HEADER = "# Written by scripts/fit_efficiency.py. SI units; specific speeds in US units.\n\n"
PURCHASED = ("purchased-pumps: fit to db-v1.5.csv",)
WELL = ("well-pump-table: fit to best points", "unifloc: fit to best points")
# Of the fitted pumps; a band holds fewer of an unseen maker's.
COVERAGE = 0.85
# Errors beyond these count in proportion, not squared, so that the fit aims at the median.
USUAL_EFFICIENCY_ERROR = 0.01
USUAL_NPSHR_ERROR = 0.2

Points = Sequence[Pump] | Sequence[WellStage]
Fitted = TypeVar("Fitted", Losses, InletFit)


def solve(
    guess: Fitted, names: Iterable[str], errors: Callable[[Fitted], list[float]], usual: float
) -> Fitted:
    """Robust least squares. Logarithms keep the constants positive, hence the model monotone."""
    start = {name: getattr(guess, name) for name in names}

    def trial(constants: Iterable[float]) -> Fitted:
        return guess.model_copy(update=dict(zip(start, constants, strict=True)))

    best = least_squares(
        lambda logarithms: errors(trial(np.exp(logarithms))),
        np.log(list(start.values())),
        loss="soft_l1",
        f_scale=usual,
    )
    return trial(significant(constant, 4) for constant in np.exp(best.x))


def fit_losses(guess: Losses, names: Iterable[str], points: Points) -> Losses:
    def errors(losses: Losses) -> list[float]:
        return [_likely(losses, point) - point.efficiency for point in points]

    return solve(guess, names, errors, USUAL_EFFICIENCY_ERROR)


def fit_process(pumps: Sequence[Pump]) -> Losses:
    """A suspended pump's sheet may count its column and line shaft, so it is only scored."""
    start = {"size_loss": 0.2, "size_exponent": 0.5, "disc_loss": 0.2, "disc_exponent": 1.5}
    guess = Losses(source=PURCHASED, reach=reach_of(pumps), **start)
    return fit_losses(guess, start, [pump for pump in pumps if not pump.is_suspended])


def fit_well(process: Losses, stages: Sequence[WellStage]) -> Losses:
    """The stages have no low specific speed to show a disc loss, so that one is borrowed."""
    guess = process.model_copy(update={"source": WELL, "reach": reach_of(stages)})
    return fit_losses(guess, ("size_loss", "size_exponent"), stages)


def fit_spread(process: Losses, pumps: Sequence[Pump]) -> float:
    def needed(pump: Pump) -> float:
        likely = _likely(process, pump)
        loss_ratio = (1 / pump.efficiency - 1) / (1 / likely - 1)
        return math.log(loss_ratio) / math.sqrt(1 - likely)

    return _spread_to_cover(map(needed, pumps))


def fit_inlet(pumps: Sequence[Pump]) -> InletFit:
    def errors(inlet: InletFit) -> list[float]:
        return [
            math.log(npshr_from(inlet, pump.flow_per_eye, pump.speed).value / pump.npshr)
            for pump in pumps
            if pump.shows_plain_inlet and pump.npshr
        ]

    guess = InletFit(source=PURCHASED, floor=1, suction_speed=12000, spread=1)
    inlet = solve(guess, ("floor", "suction_speed"), errors, USUAL_NPSHR_ERROR)
    return inlet.model_copy(update={"spread": _spread_to_cover(errors(inlet))})


def fit_all(pumps: Sequence[Pump]) -> EfficiencyFit:
    process = fit_process(pumps)
    return EfficiencyFit(
        spread=fit_spread(process, pumps),
        process=process,
        well=fit_well(process, well_stages()),
        inlet=fit_inlet(pumps),
    )


def hold_out_makers(pumps: Sequence[Pump]) -> HeldOut:
    """Whole makers, because one model sold for several duties would otherwise predict itself."""
    makers = {pump.maker for pump in pumps}
    fits = {maker: fit_all([p for p in pumps if p.maker != maker]) for maker in makers}
    return {pump: fits[pump.maker] for pump in pumps}


def well_errors(process: Losses) -> list[float]:
    """Each stage's error in points, when the others are fitted."""
    stages = well_stages()
    fits = (fit_well(process, [s for s in stages if s is not stage]) for stage in stages)
    return [100 * abs(_likely(f, s) - s.efficiency) for f, s in zip(fits, stages, strict=True)]


def reach_of(points: Points) -> Reach:
    duties = [(point.flow, point.stage_head, point.speed) for point in points]
    columns = zip(*((*duty, us_specific_speed(*duty)) for duty in duties), strict=True)
    return Reach(**dict(zip(Reach.model_fields, map(_span, columns), strict=True)))


def _span(values: Sequence[float]) -> Span:
    # Widened by more than the rounding, so that the outermost pumps stay within it.
    return significant(min(values) * 0.999, 4), significant(max(values) * 1.001, 4)


def _likely(losses: Losses, point: Pump | WellStage) -> float:
    return likely_efficiency(losses, point.flow, point.stage_head, point.speed)


def _spread_to_cover(log_errors: Iterable[float]) -> float:
    return significant(math.exp(np.quantile([abs(error) for error in log_errors], COVERAGE)), 4)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the Pump Selection Toolkit's db-v1.5.csv")
    path = parser.parse_args().data
    try:
        pumps = read_pumps(path)
    except (OSError, ValueError) as error:
        parser.error(f"cannot read {path}: {error}. Give the toolkit's db/db-v1.5.csv")
    if len({pump.maker for pump in pumps}) < 2:
        parser.error(f"{path} has too few makers to hold one out. Give the whole file")
    fit, held_out = fit_all(pumps), hold_out_makers(pumps)
    doc = DOC.read_text("utf-8")
    for table in (efficiency_table(held_out), npshr_table(held_out)):
        first_cell = re.escape(table[: table.index(" | ")])
        doc = re.sub(rf"^{first_cell} \|.*\n(?:\|.*\n)*", table, doc, flags=re.MULTILINE)
        print(table)
    (DATA / FIT_FILE).write_text(
        HEADER + tomli_w.dumps(fit.model_dump(exclude_defaults=True)), "utf-8"
    )
    DOC.write_text(doc, "utf-8")
    errors = well_errors(fit.process)
    print(f"Well stages, each held out: median {np.median(errors):.1f}, worst {max(errors):.1f}")


if __name__ == "__main__":
    main()
