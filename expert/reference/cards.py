"""One pump, series, elastomer, rule, term or part, as something to read."""

import re
from collections.abc import Mapping, Sequence

from expert.pumps.rotary.calibration import calibration_for
from expert.report.sections import Point, Row, Section
from knowledge.elastomers import Elastomer
from knowledge.glossary import Term
from knowledge.parts import Part
from knowledge.pumps import Model, Series, all_models
from knowledge.units import UnitSystem, show
from knowledge.vocabulary import words
from rules.model import Rule

_MEASURES = {"speed": "speed", "shaft_power": "power", "nipr": "NIPR"}


def card(title: str, entries: Mapping[str, str | None], *points: Point) -> Section:
    return Section(title, [*(Row(label, text) for label, text in entries.items() if text), *points])


def pump_card(model: Model, units: UnitSystem) -> Section:
    def shown(value: float | None, measure: str) -> str:
        return show(value, measure, units) if value else "not on record"

    series, seals = model.series, words("seals")
    derived = "" if model.printed_max_speed else " (nominal capacity over displacement)"
    entries = {
        "Series": f"{series.name}, {series.principle}, {series.construction}",
        "Displacement": shown(model.displacement, "displacement"),
        "Top speed": shown(model.max_speed, "speed") + derived,
        "Pressure": shown(model.max_pressure, "pressure"),
        "Ports": " or ".join(show(port, "bore", "us") for port in model.ports),
        "Torque limit": shown(model.max_torque, "torque"),
        "Overhung load": shown(model.max_overhung_load, "force"),
        "Body": series.body,
        "Rotors": series.rotors,
        "Seals": ", ".join(word for word in model.ordered_offers if word in seals),
        "Options": ", ".join(word for word in model.ordered_offers if word not in seals),
        "Rectangular": model.rectangular_model,
        "Aseptic": model.aseptic_model,
        "Performance": performance_basis(model),
        "Source": model.citation(),
    }
    return card(f"Pump: {series.maker} {model.name}", entries)


def size_card(size: int) -> Section:
    """The models that a bare number may mean, as 130 may the 130-U1 and the FL II 130S."""
    rows = [
        Row(name, f"{model.series.maker} {model.series.name}{form}")
        for model in all_models().values()
        for name, form in (
            (model.name, ""),
            (model.rectangular_model, f": the {model.name} with a rectangular inlet"),
            (model.aseptic_model, f": the aseptic {model.name}"),
        )
        # A model whose whole name is the number is shown in full, by its own card.
        if name and name != str(size) and _size(name, model.series) == size
    ]
    return Section(f"Rotary pumps of size {size}: look one up by its name", rows)


def _size(name: str, series: Series) -> int | None:
    digits = re.search(r"\d+", name.removeprefix(series.name))
    return int(digits[0]) if digits else None


def performance_basis(model: Model) -> str:
    if calibration := calibration_for(model):
        misfits = (f"{_MEASURES[m]} within {by - 1:.1%}" for m, by in calibration.misfits.items())
        return f"fitted to your {len(calibration.readings)} reading(s): {', '.join(misfits)}"
    donor = model.series.slip_like
    return "estimated" + (f", with the slip of the {donor} series" if donor else "")


def series_card(series: Series, units: UnitSystem) -> Section:
    entries = {
        "Rotor form": series.principle,
        "Build": series.construction,
        "Zero slip": show(series.zero_slip_viscosity, "viscosity", units),
        "Models": ", ".join(m.name for m in all_models().values() if m.series is series),
        "Source": series.citation(),
    }
    return card(f"Series: {series.maker} {series.name}", entries)


def elastomer_card(elastomer: Elastomer, units: UnitSystem) -> Section:
    ends = (show(end, "temperature", units) for end in (elastomer.coldest, elastomer.hottest))
    entries = {
        "Range": " to ".join(ends),
        "Good in": "nearly everything" if elastomer.inert else ", ".join(sorted(elastomer.good)),
        "Doubtful in": ", ".join(sorted(elastomer.doubtful)),
        "Poor in": ", ".join(sorted(elastomer.poor)),
        "Source": elastomer.citation(),
    }
    return card(f"Elastomer: {elastomer.name}", entries)


def rule_card(rule: Rule) -> Section:
    entries = {
        "Stage": rule.stage,
        "When": "; and ".join(rule.written_when) or "always",
        "Then": ", ".join(rule.written_then),
        "Overrides": ", ".join(rule.overrides),
        "Says": rule.reason,
        "Severity": rule.severity,
        "Source": rule.origin.citation(),
    }
    return card(f"Rule: {rule.id}", entries)


def term_card(term: Term) -> Section:
    return Section(f"Term: {term.name}", [Point(term.meaning, term.citation())])


def part_card(part: Part) -> Section:
    entries = {
        "Description": part.description,
        "Abbreviation": " or ".join(part.abbreviations),
        "Also called": "; ".join(part.aliases),
        "Listed": part.figure and "only in a figure's legend; the standard does not define it",
        "Source": part.citation(),
    }
    return card(f"Vertical pump part {part.number}: {part.name}", entries)


def parts_card(parts: Sequence[Part]) -> Section:
    rows = (
        Row(
            str(part.number),
            part.name,
            f"(only in Figure {part.figure})" if part.figure else f"({part.abbreviations[0]})",
        )
        for part in parts
    )
    sources = "; ".join(dict.fromkeys(part.citation() for part in parts))
    hint = Point(f"For a description, look up its number, as in part {parts[0].number}.", sources)
    return Section("Vertical pump parts", [*rows, hint])
