"""The rig consultation as the Python API and the command give it."""

from dataclasses import replace as changed
from pathlib import Path

from expert.advice import Advice
from expert.case.reading import CaseSource
from expert.case.rig_sheet import is_a_sheet
from expert.consultations.api import consult_rig
from expert.consultations.rig import saving
from expert.files.own_files import usual_folder
from expert.files.own_knowledge import Folder, knowledge_from
from knowledge.units import UnitSystem


def rig(
    case: CaseSource,
    *,
    units: UnitSystem | None = None,
    knowledge: Folder = None,
    save: bool = False,
    name: str | None = None,
    replace: bool = False,
) -> Advice:
    """Reduce a test's readings: a CSV or xlsx sheet's path, or a case whose rig table has them.

    `save` writes the measured curves, or a rotary pump's calibration, to the knowledge folder,
    under `name` if that is given; only with `replace` does it take the place of an earlier one.
    The other options are as for `select`. Raises InputError.
    """
    if isinstance(case, str | Path) and is_a_sheet(Path(case)):
        case = {"rig": {"file": case}}
    with knowledge_from(knowledge):
        analysis = consult_rig(case, units)
        advice = analysis.advice
        if not (save and advice.rig):
            return advice
        folder = usual_folder() if knowledge is None else Path(knowledge)
        said = saving.save(analysis, folder, name, replace=replace)
        return changed(advice, rig=changed(advice.rig, saved=said))
