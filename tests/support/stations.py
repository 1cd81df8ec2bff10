"""Pumps with made-up curves, in gpm and ft, and cases for them."""

import expert

WATER = {"name": "water", "temperature": "60 F"}
UNITS = {"flow": "gpm", "head": "ft", "power": "hp", "npshr": "ft"}


def curve(flow, head, **columns):
    return {"units": UNITS, "flow": flow, "head": head, **columns}


def parabolic(shut_off=200, last=1400, first=0, **changes):
    """H = shut_off (1 - (Q / 2000)^2), at its best at 1,000 gpm."""
    flows = list(range(first, last + 1, 100))
    columns = {
        "efficiency": [80 * q / 1000 * (2 - q / 1000) for q in flows],
        "npshr": [5 + 10 * (q / 1000) ** 2 for q in flows],
    }
    return curve(flows, [shut_off * (1 - (q / 2000) ** 2) for q in flows], **columns) | changes


DROOPING = curve([0, 200, 400, 600, 800, 1000], [180, 195, 200, 195, 180, 150])
SADDLED = curve([0, 200, 400, 600, 800, 1000], [220, 180, 160, 175, 150, 100])


def case(of=None, flow=1000, head=150, static=50, duty=None, fluid=WATER, **pump):
    """As it stands, the parabolic pump runs at its best point."""
    point = {"flow": f"{flow} gpm", "head": f"{head} ft", "static_head": f"{static} ft"}
    pump = {"curve": of or parabolic(), "speed": "1800 rpm", **pump}
    return {"fluid": fluid, "duty": point | (duty or {}), "pump": pump}


def run(*arguments, **keywords):
    return expert.system(case(*arguments, **keywords))


def beside(*curves, arrangement="parallel", **unit):
    return {"arrangement": arrangement, "others": [{"curve": each, **unit} for each in curves]}


def said(advice):
    return {finding.rule: finding.text for finding in advice.findings}


def way(advice, method):
    return next(each for each in advice.ways_to_duty if each.method == method)
