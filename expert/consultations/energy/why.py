"""How an energy comparison was reached, and why not another strategy or drive."""

import re
from collections.abc import Iterable

from expert.advice import Finding
from expert.advice.energy import EnergyFigures, Strategy
from expert.case.energy import strategy_spellings
from expert.consultations.energy.sections import headline
from expert.consultations.energy.steps import strategy_steps
from expert.consultations.energy.study import Study
from expert.consultations.energy.tables import amount, strategies_of
from expert.report.sections import Node, labelled
from expert.report.system_steps import liquid_terms
from expert.report.worksheet import Worksheet, in_full
from knowledge.errors import bad_input, did_you_mean, one_of, quoted
from knowledge.speed_drives import FREQUENCY_CONTROL, all_speed_drives, drive_spellings
from knowledge.text import capital, squashed

_FIGURES = (
    r"(annual|yearly)?(cost|energy|kwh|savings?)(ayear)?|payback|lifecyclecost|maycost|speed"
    r"|(shaft|input)?power|(pump|motor|drive)?efficiency"
)


def how(study: Study, asked: str) -> Node | None:
    """None for a figure of the system, which is explained as in any task."""
    if (energy := study.advice.energy) is None:
        return None
    word, strategies = squashed(asked), strategies_of(energy)
    if name := strategy_spellings().get(word):
        return _strategy(study, strategies[name], name)
    if word in ("drive", "drives"):
        return _drive(energy, energy.drive or FREQUENCY_CONTROL)
    if drive := drive_spellings().get(word):
        return _drive(energy, drive)
    if word and not re.fullmatch(_FIGURES, word):
        return None
    name = "variable_speed" if word in ("speed", "driveefficiency") else energy.recommended
    if name and word:
        return _strategy(study, strategies[name], name)
    ranked = sorted(strategies.values(), key=lambda each: each.annual_kwh or float("inf"))
    lines = [Node(_in_a_line(each), "", _reasons(each.reasons[:1])) for each in ranked]
    return Node(headline(study.advice), "how with a strategy's name gives its working", lines)


def why_not(study: Study, asked: str) -> Node:
    if (energy := study.advice.energy) is None:
        errors = (finding for finding in study.advice.findings if finding.severity == "error")
        return Node(f"{headline(study.advice)}, so nothing is compared.", "", _reasons(errors))
    word, strategies = squashed(asked), strategies_of(energy)
    name, drive = strategy_spellings().get(word), drive_spellings().get(word)
    if word == "drive" or (drive == FREQUENCY_CONTROL and energy.recommended != "variable_speed"):
        name = "variable_speed"
    if name:
        best = strategies[energy.recommended] if energy.recommended else None
        children = _reasons(strategies[name].reasons)
        if best and name != energy.recommended and strategies[name].annual_kwh is not None:
            children.append(Node(f"Against it: {_in_a_line(best)}", "", _reasons(best.reasons[:1])))
        lead = "It is the one recommended. " * (name == energy.recommended)
        return Node(lead + _in_a_line(strategies[name]), "", children)
    if drive:
        return _drive(energy, drive)
    names = [each.name for each in strategies.values()]
    hint = did_you_mean(asked, [*names, *all_speed_drives()])
    read = f"read {quoted(asked)}.{hint} " if word else ""
    raise bad_input("why not", f"{read}Give {one_of([*names, 'a drive such as fluid coupling'])}.")


def _in_a_line(strategy: Strategy) -> str:
    if strategy.annual_kwh is None:
        return f"{capital(strategy.name)} cannot serve."
    parts = [f"{amount(strategy.annual_kwh, strategy)} kWh"]
    if strategy.annual_cost:
        parts.append(f"costing {amount(strategy.annual_cost, strategy)} a year")
    if strategy.life_cycle_cost:
        parts.append(f"or {amount(strategy.life_cycle_cost)} over its life")
    basis = " (est.)" * (strategy.basis != "calculated")
    return f"{capital(strategy.name)}: {', '.join(parts)}{basis}."


def _reasons(findings: Iterable[Finding]) -> list[Node]:
    return [Node(finding.text, f"{finding.rule}; {finding.source}") for finding in findings]


def _strategy(study: Study, strategy: Strategy, name: str) -> Node:
    if not (name in study.accounts and study.equipment):
        return Node(_in_a_line(strategy), "", _reasons(strategy.reasons))
    flows = [
        Node(
            f"{labelled(p.flow)} needs {labelled(p.system_head)}. The pump makes "
            f"{labelled(p.head)} at {labelled(p.speed or p.speed_share)}, and draws "
            f"{labelled(p.input_power)} for {amount(p.running_hours, strategy)} h."
        )
        for p in strategy.points
        if p.head and p.speed_share and p.input_power
    ]
    sheet, situation = Worksheet(study.advice.units), study.situation
    sheet.begin("Liquid", judgment="as given")
    liquid_terms(sheet, situation.liquid, situation.hydraulics.atmosphere)
    strategy_steps(sheet, study.accounts[name], study.equipment)
    steps = [
        Node(
            f"{s.name} = {s.working} = {in_full(s.result.value)} {s.result.unit}".strip(), s.formula
        )
        for s in sheet.parts[0].steps
    ]
    children = [*flows, Node("The working", "", steps), *_reasons(strategy.reasons)]
    return Node(_in_a_line(strategy), "", children)


def _drive(energy: EnergyFigures, name: str) -> Node:
    if not energy.drives:
        text = "No drive is judged, since speed control cannot serve."
        return Node(text, "", _reasons(energy.variable_speed.reasons))
    best, drive = energy.drives[0], next(each for each in energy.drives if each.name == name)
    children = _reasons(drive.reasons)
    if drive.verdict == "ruled out":
        return Node(f"{capital(name)}: ruled out.", "", children)
    text = f"{capital(name)}: {drive.verdict}, at {amount(drive.annual_kwh)} kWh a year (est.)."
    if drive is best:
        return Node(f"{text} It is the drive recommended.", "", children)
    against = f"Against it: {best.name}, which {best.verdict}, at {amount(best.annual_kwh)} kWh."
    if best.life_cycle_cost is not None and drive.life_cycle_cost is not None:
        costs = map(amount, (best.life_cycle_cost, drive.life_cycle_cost))
        against += " Its life-cycle cost is {}, against {}.".format(*costs)
    return Node(text, "", [*children, Node(against)])
