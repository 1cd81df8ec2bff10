"""What the chat shows of an energy comparison."""

from expert.advice import Advice
from expert.consultations.design import outline
from expert.consultations.energy import report
from expert.consultations.energy.charts import ENERGY_CHARTS
from expert.consultations.energy.study import Study
from expert.consultations.energy.tables import amount, comparison, points_table, strategies_of
from expert.interview.messages import Message, Remark, filled, without_sources
from expert.report.charts import Chart
from expert.report.sections import Section, Table, points_of
from knowledge.text import capital

NOTE = "Each strategy that serves the whole profile. Type why not and a name for the others."
WHAT_NEXT = Remark(
    "note",
    "Next: what if 0.2 per kWh, or trim costs 2000, or 5000 gal storage; why not bypass; how "
    "speed control; alternatives for the drives; reasons, plot, report or save.",
)


def in_brief(advice: Advice) -> list[Message]:
    return without_sources([*report.summary(advice), outline.assumptions(advice)])


def in_a_phrase(advice: Advice) -> str:
    words = report.headline(advice).removeprefix("Recommendation: ")
    return words[0].lower() + words[1:]


def shown(advice: Advice, word: str) -> list[Message]:
    if (energy := advice.energy) is None or word == "advice":
        return in_brief(advice)
    strategies = strategies_of(energy).values()
    of_reasons = [Section(capital(each.name), points_of(each.reasons)) for each in strategies]
    blocks: dict[str, list[Section | Table]] = {
        "candidates": [points_table(each, brief=True) for each in strategies],
        "alternatives": [*comparison(energy), *report.drive_blocks(advice)],
        "reasons": [*of_reasons],
        "rejected": [
            *(s for s, each in zip(of_reasons, strategies, strict=True) if each.annual_kwh is None),
            *report.drive_blocks(advice)[-1:],
        ],
    }
    return filled(blocks.get(word, []))


def strategies_table(advice: Advice) -> Table:
    """Narrow, for the panel."""
    strategies = strategies_of(advice.energy).values() if advice.energy else ()
    rows = [
        (capital(each.name), amount(each.annual_kwh, each), amount(each.annual_cost, each))
        for each in strategies
        if each.annual_kwh is not None
    ]
    return Table("Strategies", ("Strategy", "kWh a year", "Cost"), rows)


def charts(study: Study | None) -> dict[str, Chart | str]:
    return {name: (study and draw(study)) or lack for name, (draw, lack) in ENERGY_CHARTS.items()}


def figures(advice: Advice) -> dict[str, str]:
    """For `what if`: by label, what to compare before and after."""
    lines = {"Advice": in_a_phrase(advice)}
    if (energy := advice.energy) is None:
        return lines
    strategies = strategies_of(energy)
    for each in strategies.values():
        cost = f"{amount(each.annual_cost, each)} a year"
        words = f"{amount(each.annual_kwh, each)} kWh" if each.annual_cost is None else cost
        words += ", conditional" * (each.verdict == "conditional")
        lines[capital(each.name)] = "cannot serve" if each.annual_kwh is None else words
    best = strategies[energy.recommended] if energy.recommended else None
    return lines | {
        "Payback, years": amount(best.payback_years if best else None),
        "Life-cycle cost": amount(best.life_cycle_cost if best else None),
        "Drive": energy.drive or "-",
    }
