"""When nothing fits: the smallest single changes that would work, each checked by rating again."""

from collections.abc import Callable, Sequence

from expert.rotary.screening import Candidate, RotaryDuty, best_first, screen
from knowledge.numbers import significant
from knowledge.pumps import Model, all_models
from knowledge.units import Unit, UnitSystem, shown_unit
from rules.engine import Engine, Subject

# Each remedy: the fact it changes, and the factor of one step in the direction that helps.
_LEVERS = {
    "pressure": ("differential_pressure", 1 / 2),
    "nipa": ("nipa", 2),
    "flow": ("flow", 1 / 2),
}
_MOST_STEPS = 7
_START_FROM_ZERO = 0.1


def remedies(
    duty: RotaryDuty, models: Sequence[Model], engine: Engine, units: UnitSystem
) -> list[Subject]:
    """One subject for each change that works, holding the pump that would then be picked."""

    def pick(changed: RotaryDuty, among: Sequence[Model]) -> Candidate | None:
        return next(iter(best_first(screen(changed, among, engine), engine)), None)

    found = {}
    if others := [model for model in all_models().values() if model not in models]:
        same_maker = [model for model in others if model.series.maker == models[0].series.maker]
        found["narrowing"] = pick(duty, same_maker) or pick(duty, others)
    for remedy, (fact, step) in _LEVERS.items():
        if duty.subject.facts[fact] is not None:

            def pick_at(value: float, fact: str = fact) -> Candidate | None:
                return pick(duty.changed(fact, value), models)

            unit = shown_unit(str(engine.base.facts[fact].measure), units)
            found[remedy] = _least_change(pick_at, duty.subject.number(fact), step, unit)
    subjects = [Subject({**c.subject.facts, "remedy": name}) for name, c in found.items() if c]
    return engine.run("refusal", subjects or [Subject({"remedy": "none"})])


def _least_change(
    pick_at: Callable[[float], Candidate | None], start: float, step: float, unit: Unit
) -> Candidate | None:
    """Step until a pump fits, then bisect among two-figure values in the unit that is shown."""
    failing = working = unit.from_si(start) or _START_FROM_ZERO
    for _ in range(_MOST_STEPS):
        failing, working = working, significant(working * step, 2)
        if best := pick_at(unit.to_si(working)):
            break
    else:
        return None
    while True:
        middle = significant((failing + working) / 2, 2)
        if not min(failing, working) < middle < max(failing, working):
            return best
        if closer := pick_at(unit.to_si(middle)):
            best, working = closer, middle
        else:
            failing = middle
