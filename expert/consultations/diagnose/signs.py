"""The readings through the rules: first whether they can be true, then what they show."""

from dataclasses import replace

from expert.consultations.diagnose.complaint import Complaint
from expert.consultations.diagnose.expectation import Expectation
from expert.consultations.diagnose.facts import installation_facts
from expert.consultations.diagnose.installation import Installation
from expert.consultations.diagnose.reading_facts import reading_facts
from rules.engine import Subject

_FALSE = {
    "false_flow": "flow",
    "false_inlet": "inlet_pressure",
    "false_outlet": "discharge_pressure",
    "false_power": "power",
}


def read_signs(site: Installation, complaint: Complaint) -> tuple[Expectation, Subject, Subject]:
    """What is expected, the subject with every reading, and the one with the true ones only."""
    engine, expected = site.explainer.engine, Expectation(site, site.readings)
    known = Subject(installation_facts(site, complaint))
    [as_read] = engine.run("instruments", [known.knowing(reading_facts(expected))])
    trusted = Subject(as_read.facts)
    if false := {key: None for flag, key in _FALSE.items() if as_read.facts[flag]}:
        expected = Expectation(site, replace(site.readings, **false))
        concluded = {
            name: as_read.facts[name] for name in engine.base.plan["instruments"].concludes
        }
        trusted = known.knowing({**reading_facts(expected), **concluded})
    [trusted] = engine.run("signs", [trusted])
    return expected, as_read, trusted
