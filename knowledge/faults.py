"""The faults that a pump can have, and the checks that tell them apart."""

from functools import cache
from typing import Any, Literal

from knowledge.datafiles import toml_data, toml_folder
from knowledge.records import Record
from knowledge.sources import Sourced

Family = Literal["rotary", "centrifugal", "vertical", "submersible"]
Access = Literal["none", "desk", "gauge", "trial", "electrical", "guard", "line", "pump", "pull"]
FAMILIES: tuple[Family, ...] = ("rotary", "centrifugal", "vertical", "submersible")


class Effect(Record):
    """What several faults do alike. effects.toml explains the fields."""

    about: str
    usual: tuple[str, ...] = ()
    possible: tuple[str, ...] = ()


class Check(Record):
    """checks.toml explains the fields."""

    name: str
    question: str
    how: str
    access: Access
    families: tuple[Family, ...] = FAMILIES
    suggests: tuple[str, ...] = ()
    reading: bool = False
    said_found: tuple[str, ...] = ()
    said_clear: tuple[str, ...] = ()


class Fault(Sourced):
    """effects.toml explains the fields."""

    id: str
    name: str
    text: str
    families: tuple[Family, ...] = FAMILIES
    frequency: Literal["common", "ordinary", "rare"] = "ordinary"
    effects: tuple[str, ...] = ()
    usual: tuple[str, ...] = ()
    possible: tuple[str, ...] = ()
    never: tuple[str, ...] = ()
    onsets: tuple[str, ...] = ()
    hallmark: str | None = None
    remedy: str
    access: Access
    another_pump: bool = False
    check: Check

    def gives(self, symptom: str) -> Literal["usual", "possible"] | None:
        """The fault's own word goes before that of its effects."""
        if symptom in self.never:
            return None
        shared = [all_effects()[name] for name in self.effects]
        for lists in ([self], shared):
            if any(symptom in each.usual for each in lists):
                return "usual"
            if any(symptom in each.possible for each in lists):
                return "possible"
        return None


@cache
def all_effects() -> dict[str, Effect]:
    return {name: Effect(**entry) for name, entry in toml_data("effects.toml").items()}


@cache
def all_faults() -> dict[str, Fault]:
    def fault(name: str, entry: dict[str, Any]) -> Fault:
        shared = {key: entry[key] for key in ("name", "families") if key in entry}
        return Fault(**{**entry, "id": name, "check": {**shared, **entry["check"]}})

    files = toml_folder("faults")
    return {name: fault(name, entry) for file in files for name, entry in file.items()}


@cache
def all_checks() -> dict[str, Check]:
    """Those that narrow the field, then the one that settles each fault, under that fault's id."""
    narrowing = {name: Check(**entry) for name, entry in toml_data("checks.toml").items()}
    return narrowing | {name: fault.check for name, fault in all_faults().items()}
