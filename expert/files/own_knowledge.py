"""Puts the user's own knowledge in force, once all of it is known to be sound."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from expert.files.own_files import read_folder
from knowledge import own
from knowledge.curve_pumps import all_curve_pumps
from knowledge.errors import InputError, Problem
from knowledge.fluids import all_fluids
from knowledge.pumps import all_models
from knowledge.readings import all_readings
from rules.engine import default_engine

Folder = str | os.PathLike[str] | None


@contextmanager
def knowledge_from(folder: Folder) -> Iterator[None]:
    """With no folder, the one already in force, or else the usual one. Raises InputError."""
    if folder is None and own.is_chosen():
        yield
        return
    with own.using(read_folder(folder)):
        if own.in_force().files:
            _check()
        yield


def _check() -> None:
    """Readings and rules name pumps and liquids, so they are checked only once those are sound."""
    for loaders in ((all_models, all_curve_pumps, all_fluids), (all_readings, default_engine)):
        problems: list[Problem] = []
        for load in loaders:
            try:
                load()
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)
