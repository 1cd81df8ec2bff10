"""What stands beside the chat: the case, the pick so far, and the candidates with their margins."""

from dataclasses import dataclass
from typing import cast

from expert.consultations.design.charts import CHARTS
from expert.consultations.design.outline import UNSAFE, is_outdone, is_unsafe
from expert.consultations.diagnose.charts import FIELD_CHARTS
from expert.consultations.diagnose.chat import causes_table
from expert.consultations.diagnose.investigation import Investigation
from expert.consultations.diagnose.questions import DIAGNOSE
from expert.consultations.diagnose.report import POINTS_NOTE, headline
from expert.consultations.energy import chat as energy_turns
from expert.consultations.energy.questions import ENERGY
from expert.consultations.energy.study import Study
from expert.consultations.rig import chat as rig_turns
from expert.consultations.rig import report as rig_report
from expert.interview.progress import Progress
from expert.interview.tasks import USUAL_TASK
from expert.interview.wording import heading_of, in_order, label_of, value_text
from expert.pumps.rotary.screening import Candidate
from expert.pumps.rotodynamic.rows import name_of
from expert.report.charts import Chart
from expert.report.sections import Row, Section, Table, labelled
from knowledge.numbers import format_number

_MOST_CANDIDATES = 8
_VERDICTS = {"comfortable": "ok", "marginal": "doubt", "rejected": "no"}
_REFUSALS = {
    "cannot run": "the system cannot run",
    "no operating point": "it has no operating point",
}
_MARGINS = ("preferred_speed_ratio", "pressure_ratio", "nipr_high_ratio")
_MARGINS_NOTE = (
    "Margins are what is left of the preferred speed, of the pressure rating, and of NIPA at the "
    "bad end. All but pressure are estimates."
)
_TYPES_NOTE = "Points are project judgment. Two apart is close."


@dataclass(frozen=True)
class Panel:
    """`names` holds, for each row of the case, the word that `change` takes for it."""

    status: str
    case: Section
    names: tuple[str, ...]
    candidates: Table
    note: str


def panel_of(progress: Progress) -> Panel:
    values = progress.answers.values
    paths = in_order(values)
    ranked = progress.consultation.ranked[:_MOST_CANDIDATES] if progress.consultation else ()
    headings = ("Model", "Fits", "rpm", "Speed", "Press.", "NIPA")
    candidates = Table("Candidates and their margins", headings, [*map(_row, ranked)])
    note = _MARGINS_NOTE if ranked else no_candidates(progress)
    if not ranked and progress.advice and progress.advice.types:
        rows = [(each.family, each.standing, f"{each.points:+g}") for each in progress.advice.types]
        candidates, note = Table("Types of pump", ("Type", "Standing", "Points"), rows), _TYPES_NOTE
    if diagnosis := progress.diagnosis:
        candidates, note = causes_table(diagnosis), POINTS_NOTE
    if progress.advice and progress.advice.energy:
        candidates, note = energy_turns.strategies_table(progress.advice), energy_turns.NOTE
    return Panel(
        status=status_of(progress),
        case=Section("Case", [Row(heading_of(path), value_text(values[path])) for path in paths]),
        names=tuple(map(label_of, paths)),
        candidates=candidates,
        note=note,
    )


def charts_of(progress: Progress) -> dict[str, Chart | str]:
    """A chart that cannot be drawn is the sentence that says so."""
    result = progress.result
    if progress.answers.task == "rig":
        return rig_turns.tab_charts(result)
    if progress.answers.task == DIAGNOSE:
        known = result.expected if isinstance(result, Investigation) else None
        return {
            name: (known and draw(known)) or lack for name, (draw, lack) in FIELD_CHARTS.items()
        }
    if progress.answers.task == ENERGY:
        return energy_turns.charts(result if isinstance(result, Study) else None)
    known_case = progress.consultation
    return {
        name: (known_case and draw(known_case)) or lack for name, (draw, lack) in CHARTS.items()
    }


def no_candidates(progress: Progress) -> str:
    if progress.answers.task == DIAGNOSE:
        return "Causes are ranked once I have a symptom or a reading."
    if progress.answers.task not in (None, USUAL_TASK):
        return "No pump is rated in this task. Type choose a pump."
    if progress.advice is None:
        return "Pumps are rated once I have the flow, viscosity and pressure."
    return "No pump is rated until the system can run."


def pick_so_far(progress: Progress) -> str:
    if (advice := progress.advice) is None:
        return ""
    if progress.diagnosis:
        return headline(advice)
    if advice.energy:
        return energy_turns.in_a_phrase(advice)
    if advice.rig:
        return rig_report.headline(advice)
    if pick := advice.recommendation:
        doubt = "" if pick.verdict == "comfortable" else ", marginal"
        doubt = doubt if advice.clear else ", not to be ordered"
        kind = getattr(pick, "vertical_type", None) or pick.family
        name = name_of(pick) if pick.model else f"a {kind} pump"
        if is_outdone(advice):
            return f"another type would suit better than {name}{doubt}"
        return name + (f" at {labelled(pick.speed)}" if pick.speed else "") + doubt
    if is_unsafe(advice):
        return f"it is {UNSAFE}"
    if point := advice.operating_point:
        return f"runs at {labelled(point.flow)} and {labelled(point.head)}"
    if advice.status != "ok":
        return _REFUSALS.get(advice.status, advice.status)
    figures = (("NIPA", advice.system.nipa), ("differential", advice.system.differential_pressure))
    return ", ".join(f"{name} {labelled(figure)}" for name, figure in figures if figure)


def status_of(progress: Progress) -> str:
    if not (result := pick_so_far(progress)):
        return ""
    if progress.diagnosis:
        return result
    if progress.question is None:
        return f"Advice: {result}"
    left = progress.questions_left
    return f"So far: {result}; {left} question{'s' * (left != 1)} left"


def _row(candidate: Candidate) -> tuple[str, ...]:
    ratios = (cast(float | None, candidate.subject.facts[name]) for name in _MARGINS)
    margins = ("?" if r is None else f"{max(round(100 * (1 - r)), -999):+}%" for r in ratios)
    speed = format_number(round(candidate.rating.speed.value * 60))
    return (candidate.model.name, _VERDICTS[candidate.verdict], speed, *margins)
