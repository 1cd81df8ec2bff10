"""What the tables add to the questions about the liquid."""

from expert.advice import Amount
from expert.case.fluid import Fluid
from expert.case.tabled import NEAT
from expert.duty.findings import Explainer
from expert.duty.liquid import Liquid, resolve_liquid
from expert.duty.liquid_limits import described
from expert.duty.liquid_notes import key_past_its_limit, why_no_viscosity
from expert.duty.liquid_traits import traits_of
from expert.interview.answers import Answers
from knowledge.defaults import default, room_temperature
from knowledge.errors import all_of, one_of
from knowledge.fluids import near_fluids
from knowledge.numbers import format_number
from knowledge.questions import Question
from knowledge.text import squashed
from knowledge.units import UnitSystem, show
from rules.engine import default_engine

VISCOSITY = "fluid.viscosity"
GRAVITY = "fluid.specific_gravity"
TEMPERATURE = "fluid.temperature"
CONCENTRATION = "fluid.concentration"

_BASES = {
    "given": "from your entry",
    "manual": "from the table",
    "calculated": "calculated",
    "estimated": "an estimate",
    "assumed": "assumed",
}


def liquid_of(fluid: Fluid) -> Liquid:
    return resolve_liquid(fluid, default_engine())


def is_in_doubt(viscosity: Amount | None) -> bool:
    """True if the real figure could change the pick."""
    if viscosity is None or viscosity.basis == "assumed":
        return True
    if viscosity.high is None or viscosity.low is None:
        return False
    is_narrow = viscosity.high <= viscosity.value * default("extended_viscosity_spread") * 1.001
    return viscosity.high > default("thin_viscosity") and not is_narrow


def name_remark(fluid: Fluid) -> str:
    identity = fluid.identity
    if identity.vague:
        word, examples = identity.vague
        return f"That name is too broad. Which {word} is it? Say, for example, {examples}."
    if known := identity.known:
        name = described(identity) if identity.grade else known.name
        same = squashed(name or "") in squashed(fluid.name or "")
        return identity.taken_as or ("" if same else f"I know it as {name}.")
    near = near_fluids(fluid.name or "")
    offer = f" If you mean {one_of(near)}, say so." if near else ""
    return f"That name is not in my tables, so I take nothing from it.{offer}"


def looked_up(answers: Answers) -> str:
    """The figures that are taken without asking, once the temperature and strength are settled."""
    fluid, liquid = answers.case.fluid, liquid_of(answers.case.fluid)
    settled = answers.has(TEMPERATURE) or TEMPERATURE in answers.passed
    if liquid.strength_assumed and liquid.strength != NEAT:
        settled = settled and CONCENTRATION in answers.passed
    figures, viscosity, vapor = [], liquid.viscosity, liquid.vapor_pressure
    if viscosity and not is_in_doubt(viscosity) and not answers.has(VISCOSITY):
        figures.append(
            f"{show(viscosity.value, 'viscosity', answers.units)} ({_BASES[viscosity.basis]})"
        )
    if liquid.density.basis != "assumed" and not answers.has(GRAVITY):
        figures.append(f"a specific gravity of {format_number(liquid.specific_gravity.value)}")
    if vapor.basis != "assumed" and not fluid.vapor_pressure and traits_of(fluid)["volatile"]:
        figures.append(
            f"a vapor pressure of {show(vapor.value, 'absolute_pressure', answers.units)}"
        )
    if not figures or not settled or fluid.is_water or key_past_its_limit(liquid):
        return ""
    return f"I take {all_of(figures)}."


def informed(question: Question, fluid: Fluid, units: UnitSystem) -> Question:
    """The question with what Enter would take, and with the reason if that is in doubt."""
    if question.key in (TEMPERATURE, CONCENTRATION):
        return _with_limits(question, fluid, units)
    is_named = fluid.identity.known or fluid.identity.vague
    if question.key not in (VISCOSITY, GRAVITY) or not is_named:
        return question
    given = ("viscosity", "consistency", "flow_index", "specific_gravity", "density")
    fluid = fluid.model_copy(update={**dict.fromkeys(given), "viscosity_points": ()})
    explainer = Explainer(default_engine(), units)
    liquid = resolve_liquid(fluid, explainer.engine)
    doubts = [
        finding.text.partition(" Give fluid.")[0]
        for finding in explainer.upheld(liquid.subject, "liquid")
        if finding.severity == "warning"
        and ("gravity" in finding.rule) == (question.key == GRAVITY)
        and finding.rule not in ("liquid.hazard-denied", "liquid.vague-name")
    ]
    if question.key == GRAVITY:
        gravity = format_number(liquid.specific_gravity.value)
        skip: str | None = f"take {gravity}, {_BASES[liquid.density.basis]}"
    elif liquid.viscosity:
        shown = show(liquid.viscosity.value, "viscosity", units)
        skip = f"take {shown}, {_BASES[liquid.viscosity.basis]}"
    else:
        skip, doubts = None, [why_no_viscosity(fluid, liquid, explainer)]
    prompt = " ".join([*doubts, question.prompt])
    return question.model_copy(update={"prompt": prompt, "skip": skip})


def _with_limits(question: Question, fluid: Fluid, units: UnitSystem) -> Question:
    liquid = liquid_of(fluid)
    if key_past_its_limit(liquid) == question.key:
        why = why_no_viscosity(fluid, liquid, Explainer(default_engine(), units))
        return question.model_copy(update={"prompt": f"{why} {question.prompt}"})
    if question.key == CONCENTRATION and liquid.strength_assumed:
        return question.model_copy(update={"skip": f"take {liquid.strength:g}%"})
    temperature = liquid.temperature
    is_implied = temperature.basis == "assumed" and temperature.value != room_temperature()
    if question.key == TEMPERATURE and is_implied:
        shown = show(temperature.value, "temperature", units)
        return question.model_copy(update={"skip": f"take {shown}"})
    return question
