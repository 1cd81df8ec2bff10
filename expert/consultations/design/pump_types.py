"""The blocks that compare the types of pump."""

from expert.advice import Advice, AdvisedPump, Figure, PumpType, name_of
from expert.report.sections import Point, Section, Table, labelled, sources_of


def why_not_the_others(advice: Advice) -> Section:
    others = (each for each in advice.types if each.standing != "chosen")
    return Section("Other types of pump", [*map(_type, others)])


def side_by_side(advice: Advice) -> Table:
    pumps = [pump for pump in (advice.recommendation, advice.runner_up) if pump]
    columns = [_figures(pump) for pump in pumps] if advice.runner_up else []
    labels = dict.fromkeys(label for column in columns for label in column)
    rows = [(label, *(column.get(label, "-") for column in columns)) for label in labels]
    title = "Beside the next type" if advice.recommendation else "Another type that would serve"
    return Table(title, ("", *(pump.family.capitalize() for pump in pumps)), rows)


def _type(kind: PumpType) -> Point:
    standing = kind.standing if kind.sized else f"{kind.standing}, but not sized here"
    errors = [reason for reason in kind.reasons if reason.severity == "error"]
    reasons = errors or kind.reasons
    words = " ".join(reason.text for reason in reasons) or "Nothing speaks for it over the choice."
    return Point(
        f"{kind.family.capitalize()} ({standing}): {words}",
        sources_of(reasons),
    )


def _figures(pump: AdvisedPump) -> dict[str, str]:
    figures: dict[str, Figure | None] = {
        "Speed": pump.speed,
        "Efficiency": pump.efficiency,
        "Shaft power": pump.shaft_power,
        "Motor to order": pump.motor_to_order,
        "NIPR": pump.nipr,
    }
    shown = {label: labelled(figure) for label, figure in figures.items() if figure}
    return {"Pump": name_of(pump), "Verdict": pump.verdict, **shown}
