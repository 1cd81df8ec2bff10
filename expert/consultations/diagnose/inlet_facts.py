"""The inlet as facts: what it has, what the pump needs and what the design gave it."""

from expert.calc.band import Band
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.figure_words import band_words, pressure_words
from expert.consultations.diagnose.installation import Installation
from expert.duty.case_facts import ratio
from knowledge.defaults import default
from rules.model import Facts, Value

_Found = dict[str, Value | None]
_GENERAL = {True: "for a pump whose NPSHR is not known", False: "for any rotary pump"}
_OF_A_CURVE = {"plotted": "from its curve, with a margin", "beyond": "past the end of its curve"}


def _need_words(site: Installation, need: Band, basis: str) -> str:
    units, note = site.explainer.units, _GENERAL[site.has_impeller] if basis == "general" else ""
    note = _OF_A_CURVE.get(basis, note)
    if basis == "curve":
        value, high = (
            pressure_words(site, p, "absolute_pressure") for p in (need.value, need.high)
        )
        return f"{value} as given, and {high} with a margin"
    if site.has_impeller:
        return band_words(need * site.liquid.head_of(1), "length", units, note)
    return band_words(need, "absolute_pressure", units, note)


def _planned_inlet_facts(expected: Expectation) -> Facts:
    """With no gauge, the design's own inlet against the pump's need."""
    site, basis = expected.site, expected.inlet_basis
    need: Band | None = expected.nipr
    if basis == "general":
        speed = expected.needed_speed
        need, basis = expected.nipr_at(speed.value) if speed else None, "model"
    if not (need and expected.design and (planned := expected.design.nipa)):
        return {}
    return {
        "inlet_term": "NPSHA" if site.has_impeller else "NIPA",
        "inlet_planned": pressure_words(site, max(planned.value, 0.0), "absolute_pressure"),
        "inlet_needs": _need_words(site, need, basis),
        "planned_over_likely": ratio(planned.value, need.value),
    }


def inlet_facts(expected: Expectation) -> Facts:
    site, nipa, need = expected.site, expected.nipa, expected.nipr
    if nipa is None:
        return _planned_inlet_facts(expected)
    error, basis = default("inlet_gauge_error"), expected.inlet_basis
    facts: _Found = {
        "inlet_term": "NPSHA" if site.has_impeller else "NIPA",
        "inlet_has": pressure_words(site, max(nipa, 0.0), "absolute_pressure"),
        "inlet_needs": _need_words(site, need, basis),
        "inlet_basis": basis,
        "inlet_over_least": ratio(nipa + error, need.low),
        "inlet_over_likely": ratio(nipa, need.value),
        "inlet_over_most": ratio(nipa - error, need.high),
    }
    planned = expected.planned
    if (
        planned
        and planned.nipa
        and (planned.suction or expected.growth <= 1 + default("flow_error"))
    ):
        # Against the inlet's own pressure, so that a hotter liquid is not laid at the line's door.
        by_heat = site.liquid.vapor_pressure.value - site.design_liquid.vapor_pressure.value
        facts["inlet_planned"] = pressure_words(
            site, max(planned.nipa.value, 0.0), "absolute_pressure"
        )
        facts["inlet_deficit"] = planned.nipa.value - nipa - by_heat
    return facts
