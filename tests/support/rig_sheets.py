"""Synthetic readings to vary. The pump gives 100 - 0.001 Q^2 ft on 2 + 0.02 Q hp, at 1,750 rpm."""

import csv
import io

import expert

FLOWS = (0, 40, 80, 120, 160, 200, 240, 280)
WATER = {"name": "water", "specific_gravity": 1.0, "temperature": "60 F"}
FEET_A_PSI = 2.30897


def head(flow):
    return 100 - 0.001 * flow**2


def power(flow):
    return 2 + 0.02 * flow


MAKER = {
    "curve": {
        "speed": "1750 rpm",
        "units": {"flow": "gpm", "head": "ft", "power": "hp", "npshr": "ft"},
        "flow": list(FLOWS),
        "head": [head(q) for q in FLOWS],
        "power": [power(q) for q in FLOWS],
        "npshr": [10] * len(FLOWS),
    }
}
GAUGES = ["Flow (gpm)", "Suction (psig)", "Discharge (psig)", "Speed (rpm)", "Torque (in-lb)"]


def gauge_rows(flows=FLOWS, speed=1750, heads=1.0, powers=1.0):
    ratio = speed / 1750
    return [
        [
            round(q * ratio, 3),
            0,
            round(heads * head(q) * ratio**2 / FEET_A_PSI, 4),
            speed,
            round(powers * power(q) * ratio**3 * 63025 / speed, 2),
        ]
        for q in flows
    ]


def case(columns=GAUGES, rows=None, *, rig=(), **tables):
    readings = {"columns": list(columns), "rows": rows or gauge_rows()}
    return {"fluid": WATER, **tables, "rig": {"readings": readings, **dict(rig)}}


def analyse(*args, **tables):
    return expert.rig(case(*args, **tables))


def as_csv(columns=GAUGES, rows=None):
    text = io.StringIO()
    csv.writer(text).writerows([columns, *(rows or gauge_rows())])
    return text.getvalue()


def flags(advice):
    return {row.row: row.flag for row in advice.rig.readings if row.flag}
