"""Seeded cases of every kind, in US units, and the same cases written otherwise.

The curves and readings are synthetic. SEEDS=100:400 runs those seeds in place of the usual few.
"""

import os
import random

from rig_sheets import GAUGES, MAKER, gauge_rows

import expert

POUND_FORCE, INCH = 4.4482216152605, 0.0254
BAR_A_PSI = POUND_FORCE / INCH**2 / 1e5
METRIC = {
    "gpm": ("m3/h", 231 * INCH**3 * 60),
    "ft": ("m", 12 * INCH),
    "in": ("mm", 1000 * INCH),
    "psi": ("bar", BAR_A_PSI),
    "psia": ("bara", BAR_A_PSI),
    "psig": ("barg", BAR_A_PSI),
    "hp": ("kW", 550 * 12 * INCH * POUND_FORCE / 1000),
    "in-lb": ("N-m", INCH * POUND_FORCE),
    "cP": ("Pa.s", 0.001),
    "F": ("C", 1 / 1.8),
}


def seeds(count):
    chosen = os.environ.get("SEEDS")
    return range(*map(int, chosen.split(":"))) if chosen else range(count)


def spread(draw, low, high):
    return float(f"{low * (high / low) ** draw.random():.4g}")


def number(text):
    return float(text.split()[0])


def curve(draw, flow, head):
    """Its best point is at the flow and head."""
    shares = [step / 5 for step in range(8)]
    rise, best, npshr = draw.uniform(0.1, 0.35), draw.uniform(55, 85), draw.uniform(3, 9)
    return {
        "flow": [round(flow * s, 2) for s in shares],
        "head": [round(head * (1 + rise - rise * s * s), 2) for s in shares],
        "efficiency": [round(best * s * (2 - s), 1) for s in shares],
        "npshr": [round(npshr * (1 + s * s), 2) for s in shares],
    }


def own_pumps():
    draw, pumps = random.Random(0), []
    for flow, head in [(150, 70), (300, 140), (500, 90), (600, 180), (1100, 130)]:
        about = {"name": f"C {flow}", "maker": "Acme", "speed": "1780 rpm", "source": "synthetic"}
        impeller = {"diameter": "10 in", **curve(draw, flow, head)}
        pumps.append({**about, "units": _units(), "impeller": [impeller]})
    return pumps


def _units():
    return {"flow": "gpm", "head": "ft", "npshr": "ft"}


def _liquid(draw, thickest):
    temperature = f"{draw.choice([45, 70, 110, 165, 195])} F"
    if thickest < 1000 and draw.random() < 0.5:
        return {"name": "water", "temperature": temperature}
    return {
        "viscosity": f"{spread(draw, 0.6, thickest)} cP",
        "specific_gravity": round(draw.uniform(0.8, 1.4), 2),
        "temperature": temperature,
    }


def _line(draw, flow, elevation, longest):
    bore = (0.408 * flow / draw.uniform(2, 9)) ** 0.5
    size = min([1, 1.5, 2, 3, 4, 6, 8, 10, 12, 16], key=lambda size: abs(size - bore))
    run = {"size": f"{size} in", "standard": "sch40", "length": f"{spread(draw, 5, longest)} ft"}
    return {"elevation": f"{elevation:.1f} ft", "pipes": [run | {"fittings": {"elbow": 2}}]}


def _case(draw, flow, head, thickest, *, piped=0.35):
    case = {"fluid": _liquid(draw, thickest), "duty": {"flow": f"{flow} gpm"}, "pump": {}}
    if draw.random() < piped:
        case["suction"] = _line(draw, flow, draw.uniform(-22, 15), 60)
        case["discharge"] = _line(draw, flow, 16 + 0.7 * head, 400)
    else:
        case["duty"] |= {"head": f"{head} ft", "npsha": f"{spread(draw, 4, 45)} ft"}
    return case


def _rotary(draw):
    case = _case(draw, spread(draw, 1, 400), spread(draw, 25, 700), 50_000)
    case["duty"]["service"] = draw.choice(["sanitary", "industrial"])
    return case | {"pump": {"family": "rotary"}}


def _any_type(draw):
    thickest = draw.choice([5, 300, 5000])
    case = _case(draw, spread(draw, 10, 5000), spread(draw, 15, 900), thickest)
    case["fluid"] |= draw.choice([{}, {}, {"abrasive": True}, {"hazardous": True}])
    return case


def _vertical(draw):
    head = spread(draw, 40, 700)
    site = {"source": draw.choice(["well", "wet-pit", "sump"])}
    level = head * draw.uniform(0.2, 0.8) if site["source"] == "well" else draw.uniform(4, 20)
    return {
        "fluid": {"name": "water", "temperature": "60 F"},
        "duty": {"flow": f"{spread(draw, 60, 6000)} gpm", "head": f"{head} ft"},
        "site": site | {"pumping_level": f"{level:.1f} ft"},
        "pump": {},
    }


def _own(draw):
    [impeller] = draw.choice(own_pumps())["impeller"]
    flow, head = (round(impeller[key][5] * draw.uniform(0.7, 1), 1) for key in ("flow", "head"))
    case = _case(draw, flow, head, 40, piped=0.2)
    case["duty"] |= draw.choice([{}, {}, {"demands": ["variable flow"]}])
    return case


def _system(draw, piped=0.35):
    flow, head = spread(draw, 80, 3000), spread(draw, 40, 300)
    case = _case(draw, flow, head, 200, piped=piped)
    if "head" in case["duty"]:
        case["duty"]["static_head"] = f"{head * draw.uniform(0, 0.9):.1f} ft"
    count = draw.choice([1, 1, 2])
    best = flow * draw.uniform(0.8, 1.3) / count, head * draw.uniform(0.9, 1.4)
    pump = {"speed": "1780 rpm", "curve": {"units": _units(), **curve(draw, *best)}}
    return case | {"pump": pump | ({"count": 2, "arrangement": "parallel"} if count > 1 else {})}


def _energy(draw):
    case = _system(draw, piped=0.2) if draw.random() < 0.7 else _rotary(draw)
    flow = number(case["duty"]["flow"])
    profile = [
        {"flow": f"{flow * share:.6g} gpm", "hours": draw.randrange(500, 2900)}
        for share in (1, draw.uniform(0.7, 0.9), draw.uniform(0.3, 0.6))
    ]
    return case | {"energy": {"price_per_kwh": 0.12, "profile": profile, "drive_price": 9000}}


def _field(draw):
    case = _system(draw, piped=0) if draw.random() < 0.5 else _rotary(draw)
    flow = number(case["duty"]["flow"]) * draw.uniform(0.5, 1)
    field = {
        "symptoms": draw.sample(["low flow", "noise", "seal leaks", "motor trips"], 2),
        "flow": f"{flow:.4g} gpm",
        "inlet_pressure": f"{draw.uniform(-8, 8):.1f} psig",
        "discharge_pressure": f"{spread(draw, 20, 150)} psig",
    }
    return case | {"field": field}


def _rig(draw):
    rows = gauge_rows(
        speed=draw.randrange(1500, 1900),
        heads=draw.uniform(0.8, 1.05),
        powers=draw.uniform(1, 1.2),
    )
    for row in rows:
        row[2] = round(row[2] * draw.gauss(1, 0.01) * (0.6 if draw.random() < 0.08 else 1), 3)
    return {
        "fluid": {"name": "water", "temperature": f"{draw.randrange(50, 120)} F"},
        "pump": dict(MAKER) if draw.random() < 0.6 else {},
        "rig": {
            "discharge_height": f"{draw.uniform(0, 3):.1f} ft",
            "readings": {"columns": list(GAUGES), "rows": rows},
        },
    }


KINDS = {
    "rotary": ("select", _rotary),
    "any type": ("select", _any_type),
    "vertical": ("select", _vertical),
    "own": ("select", _own),
    "system": ("system", _system),
    "energy": ("energy", _energy),
    "field": ("diagnose", _field),
    "rig": ("rig", _rig),
}


def random_case(kind, seed):
    """The mains and the motors are stated, since they otherwise follow the units."""
    draw = random.Random(f"{kind} {seed}")
    case = KINDS[kind][1](draw)
    frequency, standard = draw.choice([("60 Hz", "nema"), ("50 Hz", "iec")])
    case.setdefault("site", {})["frequency"] = frequency
    case["pump"]["motor_standard"] = standard
    return case


def consult(kind, case, **options):
    return getattr(expert, KINDS[kind][0])(case, **options)


def _converted(value, unit):
    return float(f"{(value - 32 * (unit == 'F')) * METRIC[unit][1]:.13g}")


def in_metric(entry):
    """Converted without the product's own units. A nominal size is a name, and stays."""
    if isinstance(entry, list):
        return list(map(in_metric, entry))
    if isinstance(entry, str) and (unit := entry.partition(" ")[2]) in METRIC:
        return f"{_converted(number(entry), unit):.12e} {METRIC[unit][0]}"
    if not isinstance(entry, dict):
        return entry
    table = {key: value if key == "size" else in_metric(value) for key, value in entry.items()}
    for key, unit in entry.get("units", {}).items():
        table["units"][key] = METRIC[unit][0]
        table[key] = [_converted(value, unit) for value in entry[key]]
    for place, heading in enumerate(entry.get("columns", [])):
        name, _, unit = heading.rstrip(")").partition(" (")
        if unit in METRIC:
            table["columns"][place] = f"{name} ({METRIC[unit][0]})"
            for row in table["rows"]:
                row[place] = _converted(row[place], unit)
    return table


def shuffled(entry, draw):
    if not isinstance(entry, dict):
        return entry
    return {key: shuffled(entry[key], draw) for key in draw.sample(list(entry), len(entry))}
