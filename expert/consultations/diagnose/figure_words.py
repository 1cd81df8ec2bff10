"""Figures worded for the reasons of rules."""

from expert.calc.band import Band
from expert.consultations.diagnose.installation import Installation
from knowledge.numbers import format_number
from knowledge.units import UnitSystem, show, shown_unit


def band_words(band: Band, measure: str, units: UnitSystem, note: str = "") -> str:
    """As "9.1 psia (est., 6.5 to 12.7)"."""
    low, _, high = (format_number(shown_unit(measure, units).from_si(end)) for end in band)
    label = ", ".join(
        filter(None, (f"est. {note}".strip(), "" if low == high else f"{low} to {high}"))
    )
    return f"{show(band.value, measure, units)} ({label})"


def pressure_words(site: Installation, pressure: float, measure: str) -> str:
    """Those who run impellers speak of head."""
    if site.has_impeller:
        pressure, measure = site.liquid.head_of(pressure), "length"
    return show(pressure, measure, site.explainer.units)
