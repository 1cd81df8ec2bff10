"""A made-up pump whose figures agree, and ways to write it to a file and read it back."""

import pytest

from expert.files.curve_files.reading import Details, read_curves
from expert.files.notices import notices_to

FLOW = [0, 20, 40, 60, 80]  # m3/h
HEAD = [50, 49, 45.5, 39, 30]  # m
EFFICIENCY = [0, 45, 68, 75, 66]  # %
POWER = [4.5, 5.93, 7.29, 8.49, 9.9]  # kW
NPSHR = [1.5, 1.6, 2, 3, 5]  # m
METRIC = {"flow": "m3/h", "head": "m", "power": "kW"}
# From SI to the units above.
SCALES = {"head": 1, "efficiency": 100, "power": 0.001, "npshr": 1}


def table(headings, *columns, between=","):
    rows = (between.join(map(str, row)) for row in zip(*columns, strict=True))
    return "\n".join([*filter(None, [headings]), *rows]) + "\n"


def times(column, factor):
    return [round(value * factor, 6) for value in column]


SOUND = table(
    "Flow (m3/h),Head (m),Efficiency (%),Power (kW),NPSHr (m)", FLOW, HEAD, EFFICIENCY, POWER, NPSHR
)


def read_curve_file(path, units, **options):
    return read_curves(path, units, Details(), **options).pumps


def read(folder, text, name="cx.csv", mark=None, **units):
    """The pumps, and all that was said of them."""
    (folder / name).write_text(text, "utf-8")
    heard = []
    with notices_to(heard.append):
        return read_curve_file(folder / name, units, mark=mark), " ".join(heard)


def holds(impeller, flow=FLOW, **columns):
    for name, values in columns.items():
        trace = getattr(impeller, name)
        assert [q * 3600 for q in trace.flow] == pytest.approx(flow, rel=2e-3)
        assert [v * SCALES[name] for v in trace.values] == pytest.approx(values, rel=2e-3)
