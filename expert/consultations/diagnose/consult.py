"""The consultation that troubleshoots a pump in the field."""

from expert.case.reading import CaseSource, read_case, read_document
from expert.consultations.diagnose.installation import installation_of
from expert.consultations.diagnose.investigation import Investigation, investigate
from expert.duty.from_case import explainer_for
from knowledge.units import UnitSystem


def consult(source: CaseSource, units: UnitSystem | None) -> Investigation:
    document = read_document(source)
    case = read_case(document)
    return investigate(installation_of(document, case, explainer_for(case, units)))
