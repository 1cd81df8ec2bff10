"""Checks a report's worked calculation as a reader with a calculator would."""

import math
import re

import pytest

from expert.report.protocol import workup_of


def by_hand(working):
    plain = working.translate(str.maketrans({"×": "*", "−": "-", "²": "**2", "^": "**"}))
    plain = re.sub(r"√([\d.e+-]+)", r"sqrt(\1)", plain)
    return eval(plain, {"sqrt": math.sqrt, "log10": math.log10})


def check_steps(advice):
    steps = [step for part in workup_of(advice).calculation for step in part.steps]
    for step in steps:
        # A difference keeps only the digits that its terms were rounded to.
        terms = re.findall(r"\d+\.?\d*", step.working) if re.search("[+−]", step.working) else ["0"]
        rounding = 1e-3 * max(map(float, terms)) * ("×" not in step.working)
        assert by_hand(step.working) == pytest.approx(step.result.value, 3e-3, rounding), step
    return {step.symbol: step.result for step in steps}
