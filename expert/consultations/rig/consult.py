"""The consultation that reduces a test's readings."""

from dataclasses import replace
from pathlib import Path

from expert.advice import Advice
from expert.case.reading import CaseSource, read_case, read_document
from expert.case.rig_sheet import is_a_sheet
from expert.consultations.rig import saving
from expert.consultations.rig.analysis import Analysis, analyse
from expert.duty.from_case import explainer_for
from expert.files.own_files import usual_folder
from expert.files.own_knowledge import Folder
from knowledge.units import UnitSystem


def consult(source: CaseSource, units: UnitSystem | None) -> Analysis:
    if isinstance(source, str | Path) and is_a_sheet(Path(source)):
        source = {"rig": {"file": source}}
    document = read_document(source)
    case = read_case(document)
    return analyse(document, case, explainer_for(case, units))


def saved(analysis: Analysis, folder: Folder, name: str | None, *, overwrite: bool) -> Advice:
    """Its advice, which says what was written to the knowledge folder."""
    advice = analysis.advice
    assert advice.rig
    where = usual_folder() if folder is None else Path(folder)
    said = saving.save(analysis, where, name, replace=overwrite)
    return replace(advice, rig=replace(advice.rig, saved=said))
