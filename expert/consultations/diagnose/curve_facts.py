"""The readings as facts against a pump's curve, and against the system that was designed."""

import math

from expert.calc.band import Band
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.field_point import FieldPoint, Implied
from expert.consultations.diagnose.figure_words import band_words
from expert.duty.case_facts import ratio
from knowledge.defaults import default
from knowledge.units import show
from rules.model import Facts, Value

_Found = dict[str, Value | None]


def curve_facts(expected: Expectation) -> Facts:
    installed, point = expected.installed, expected.point
    facts: _Found = {
        "curve_state": (installed.obstacle or "in use") if installed else "none",
        "curve_compared": False,
        "region_known": False,
        "curve_has_power": False,
    }
    if installed is None:
        return facts
    facts["read_speed_share"] = installed.speed_share
    if point is None:
        return facts
    curve, site = point.curve, expected.site
    return facts | {
        "in_parallel": curve.station.arrangement == "parallel",
        "head_was_read": point.head is not None,
        "curve_has_power": any(map(curve.power, curve.flows)),
        "duty_reach": installed.duty_reach(installed.top_share),
        "duty_head": site.system.head(site.design_flow or 0.0) if site.system else None,
        "curve_start": curve.flows[0],
        "curve_end": curve.flows[-1],
        **_head_facts(point),
        **_inferred_facts(point),
        **_region_facts(point),
        **_system_facts(point),
        **_power_facts(point),
    }


def _head_facts(point: FieldPoint) -> Facts:
    curve, head, flow = point.curve, point.head, point.metered
    if point.read.flow is not None and flow is None:
        return {"flow_place": "before" if point.read.flow < curve.flows[0] else "beyond"}
    if head is None:
        return {} if flow is None else {"flow_place": "within"}
    if flow is None:
        return _unmetered_head_facts(point, head)
    sound = point.sound_head(flow)
    either = max(point.reading_error(flow), -curve.tolerance(flow).low)
    return {
        "curve_compared": True,
        "flow_place": "within",
        "curve_gives": band_words(sound, "length", point.site.explainer.units),
        "head_over_curve": ratio(head, sound.value),
        "head_above_least": head - sound.low,
        "head_above_usual": head - (sound.value - either),
        "head_above_most": head - sound.high,
    }


def _unmetered_head_facts(point: FieldPoint, head: float) -> Facts:
    curve, wanted = point.curve, point.site.design_flow
    top = max(curve.flows, key=curve.head)
    is_over = point.by_head is None and head > curve.head(top)
    # A curve that starts part of the way out may well be higher before that.
    over = "before" if curve.flows[0] > 0 else "over"
    place = "within" if point.by_head else over if is_over else "under"
    least = point.by_head.low if point.by_head else 0.0 if is_over else curve.flows[-1]
    return {
        "head_place": place,
        "least_by_head_share": least / wanted if wanted else None,
        "head_over_curve": ratio(head, curve.head(point.usual_flow)),
    }


def _flow_words(point: FieldPoint, implied: Implied) -> str:
    low, high = (show(q, "flow", point.site.explainer.units) for q in (implied.low, implied.high))
    return f"{low} to {high}{' or more' * implied.reaches_the_end}"


def _inferred_facts(point: FieldPoint) -> Facts:
    by_head, by_power, inferred = point.by_head, point.by_power, point.inferred
    wanted = point.site.design_flow
    facts: _Found = {"inference": "none"}
    if by_head and by_power:
        facts |= {
            "flows_by_head": _flow_words(point, by_head),
            "flows_by_power": _flow_words(point, by_power),
        }
        if by_power.high < by_head.low or by_head.high < by_power.low:
            is_less = by_power.high < by_head.low
            return facts | {"inference": "less by power" if is_less else "more by power"}
    if implied := inferred or by_head or by_power:
        facts |= {
            "inference": "made" if inferred else "too flat",
            "inferred_by": implied.by,
            "inferred_flows": _flow_words(point, implied),
            "inferred_flow": inferred.value if inferred else None,
        }
    if wanted and inferred and inferred.value is not None:
        facts["inferred_share"] = inferred.value / wanted
    return facts


def _region_facts(point: FieldPoint) -> Facts:
    """With no meter: a weak pump gives less flow for its head, so only the upper bound is firm."""
    best, units = point.curve.best_flow, point.site.explainer.units
    if best is None:
        return {}
    facts: _Found = {
        "field_best_flow": best,
        "field_specific_speed": point.curve.first.specific_speed,
    }
    if (flow := point.read.flow) is not None:
        return facts | {"region_known": True, "read_best_share": flow / best}
    if by_head := point.by_head:
        facts["least_best_share"] = by_head.low / best
        if not by_head.reaches_the_end:
            facts["most_best_share"] = by_head.high / best
            facts["most_flow"] = show(by_head.high, "flow", units)
    return facts


def _system_facts(point: FieldPoint) -> Facts:
    """A duty point with no static head allows any system from all friction to all lift."""
    site, head, flow = point.site, point.head, point.read.flow
    if not (site.system and site.design_flow) or head is None or flow is None:
        return {}
    system, likely = site.system, site.system.head(flow)
    is_firm = system.kind == "piping" or site.case.duty.static_head is not None
    heads = [likely] if is_firm else [likely, system.head(site.design_flow)]
    friction = max(likely - system.static_head, 0.0)
    of_friction = math.hypot(default("friction_error"), 2 * default("meter_error"))
    error = math.hypot(point.gauge_error, friction * of_friction)
    least, most = (show(end, "length", site.explainer.units) for end in (min(heads), max(heads)))
    return {
        "system_firm": is_firm,
        "system_takes": least if least == most else f"{least} to {most}, by how much is lift",
        "head_above_system": head - max(heads) - error,
        "head_below_system": min(heads) - error - head,
    }


def _power_facts(point: FieldPoint) -> Facts:
    if point.power is None:
        return _unmetered_power_facts(point)
    return _against(point.read.power, point.power, point) if point.read.power else {}


def _unmetered_power_facts(point: FieldPoint) -> Facts:
    """A power that a sound pump takes nowhere on its curve."""
    curve, read = point.curve, point.read.power
    if not read or point.read.flow is not None or point.by_power:
        return {}
    powers = [*filter(None, map(curve.power, curve.flows))]
    if not powers:
        return {}
    least, most = min(p.low for p in powers), max(p.high for p in powers)
    # The power is unknown where its column stops short.
    is_reached = curve.power(curve.flows[-1]) if read > most else curve.power(0.0)
    low, high = (show(end, "power", point.site.explainer.units) for end in (least, most))
    words: _Found = {"expected_power": f"{low} to {high} over its whole curve"}
    return words | _against(read, Band(least, most, most), point) if is_reached else {}


def _against(read: float, sound: Band, point: FieldPoint) -> _Found:
    return {
        "power_over_curve_least": read / sound.low,
        "power_over_curve_input": read * point.least_motor_efficiency / sound.high,
    }
