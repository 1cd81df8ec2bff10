"""pump-expert's Python API. The names below are public; the modules beneath them are not.

>>> advice = select({
...     "fluid": {"viscosity": "200 cP", "specific_gravity": 1.2, "temperature": "90 F"},
...     "duty": {"flow": "50 gpm", "differential_pressure": "75 psi", "nipa": "10 psia"},
... })
>>> advice.recommendation.model
'FL II 100S'
"""

from importlib import import_module
from typing import TYPE_CHECKING

from expert.runtime import api_lock

if TYPE_CHECKING:
    from expert.advice import Advice, Figure
    from expert.consultations.api import diagnose, energy, rig, select, system
    from expert.report.rendering import render
    from knowledge.errors import InputError

__all__ = [
    "Advice",
    "Figure",
    "InputError",
    "diagnose",
    "energy",
    "render",
    "rig",
    "select",
    "system",
]

# Each is imported when it is first used, so that the chat can ask its first question before that.
_HOMES = {
    "expert.advice": ("Advice", "Figure"),
    "expert.consultations.api": ("diagnose", "energy", "rig", "select", "system"),
    "expert.report.rendering": ("render",),
    "knowledge.errors": ("InputError",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                found = getattr(api_lock.in_turn(import_module)(home), name)
                if not isinstance(found, type):
                    found = api_lock.in_turn(found)
                    found.__module__ = __name__  # where pickle will look for it
                return globals().setdefault(name, found)
        raise AttributeError(f"module 'expert' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
