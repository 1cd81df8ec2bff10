"""What the chat shows of an energy comparison."""

from expert.advice import Advice
from expert.advice.energy import Strategy
from expert.consultations.design.chat import DesignChat, cited_once
from expert.consultations.energy import sections, why
from expert.consultations.energy.charts import CHARTS
from expert.consultations.energy.study import Study
from expert.consultations.energy.tables import amount, comparison, points_table, strategies_of
from expert.consultations.energy.task import Costing
from expert.interview.answers import Answers
from expert.interview.messages import Message, Remark, filled, without_sources
from expert.report import common
from expert.report.charts import Chart, drawn
from expert.report.sections import Section, Table, points_of
from knowledge.text import capital

_NOTE = "Each strategy that serves the whole profile. Type why not and a name for the others."
_WHAT_NEXT = Remark(
    "note",
    "Next: what if 0.2 per kWh, or trim costs 2000, or 5000 gal storage; why not bypass; how "
    "speed control; alternatives for the drives; reasons, plot, report or save.",
)


class EnergyChat(DesignChat[Study]):
    """Where the case has no pump to cost, it is shown as its system would be."""

    def in_a_phrase(self, advice: Advice) -> str:
        return _headline(advice) if advice.energy else super().in_a_phrase(advice)

    def in_brief(self, advice: Advice) -> list[Message]:
        return without_sources([*sections.summary(advice), common.assumptions(advice)])

    def what_next(self, advice: Advice) -> Remark:
        return _WHAT_NEXT if advice.energy else super().what_next(advice)

    def candidates(self, result: Study | None) -> tuple[Table | None, str]:
        if not (result and result.advice.energy):
            return super().candidates(result)
        rows = [
            (capital(each.name), amount(each.annual_kwh, each), amount(each.annual_cost, each))
            for each in strategies_of(result.advice.energy).values()
            if each.annual_kwh is not None
        ]
        return Table("Strategies", ("Strategy", "kWh a year", "Cost"), rows), _NOTE

    def charts(self, result: Study | None) -> dict[str, Chart | str]:
        return drawn(CHARTS, result)

    def show(self, result: Study, word: str) -> list[Message]:
        advice = result.advice
        if (energy := advice.energy) is None or word == "advice":
            return self.in_brief(advice)
        strategies = strategies_of(energy).values()
        rejected = (each for each in strategies if each.annual_kwh is None)
        blocks: dict[str, list[Section | Table]] = {
            "candidates": [points_table(each, brief=True) for each in strategies],
            "alternatives": [*comparison(energy), *sections.drive_blocks(advice)],
            "reasons": [*map(_reasons, strategies)],
            "rejected": [*map(_reasons, rejected), *sections.drive_blocks(advice)[-1:]],
        }
        return filled(blocks.get(word, []))

    def how(self, result: Study, asked: str) -> list[Message]:
        of_energy = why.how(result, asked)
        return cited_once(of_energy) if of_energy else super().how(result, asked)

    def why_not(self, result: Study, asked: str, answers: Answers) -> list[Message]:
        return cited_once(why.why_not(result, asked))

    def figures(self, advice: Advice) -> dict[str, str]:
        lines = {"Advice": _headline(advice)}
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


def _reasons(strategy: Strategy) -> Section:
    return Section(capital(strategy.name), points_of(strategy.reasons))


def _headline(advice: Advice) -> str:
    words = sections.headline(advice).removeprefix("Recommendation: ")
    return words[0].lower() + words[1:]


TASKS = (Costing(EnergyChat()),)
