import tomllib
from pathlib import Path

import pytest

from expert.consultations.diagnose.complaint import denial_of, nearest_symptoms, read_complaint
from expert.consultations.diagnose.sentence import is_a_complaint, read_field_sentence
from knowledge.symptoms import all_onsets, all_symptoms

COMPLAINTS = tomllib.loads(Path(__file__).with_name("complaints.toml").read_text("utf-8"))


def reading_of(*phrases):
    complaint = read_complaint(phrases)
    return [
        *complaint.present,
        *map(denial_of, complaint.absent),
        *complaint.onsets,
        *(f"{name} = {outcome}" for name, outcome in complaint.checks.items()),
        *(f"? {words}" for words in complaint.unread),
    ]


@pytest.mark.parametrize("phrase", COMPLAINTS)
def test_complaint(phrase):
    assert reading_of(phrase) == COMPLAINTS[phrase]


@pytest.mark.parametrize("name", [*all_symptoms(), *map(denial_of, all_symptoms()), *all_onsets()])
def test_what_the_chat_stores_reads_back_as_itself(name):
    assert reading_of(name) == [name]


def test_a_later_phrase_corrects_an_earlier_one():
    assert reading_of("it leaks", "noisy", "no leak") == ["noise", "absent: leak"]


@pytest.mark.parametrize(
    ("words", "nearest"), [("nosy", "noise"), ("kocking", "knocking"), ("leeks", "leak")]
)
def test_a_misspelling_is_offered_its_symptom(words, nearest):
    assert nearest in nearest_symptoms(words)


INLET, OUTLET = "field.inlet_pressure", "field.discharge_pressure"


@pytest.mark.parametrize(
    ("sentence", "settings"),
    [
        ("5 psi inlet 80 psi discharge", {INLET: "5 psi", OUTLET: "80 psi"}),
        ("inlet 5 psi discharge 80 psi", {INLET: "5 psi", OUTLET: "80 psi"}),
        (
            "suction gauge reads 3 psig and discharge reads 190 psig",
            {INLET: "3 psig", OUTLET: "190 psig"},
        ),
        ("26 inHg vacuum at 300 rpm", {INLET: "26 inHg vacuum", "field.speed": "300 rpm"}),
        ("flow dropped from 50 to 30 gpm", {"duty.flow": "50 gpm", "field.flow": "30 gpm"}),
        ("flow was 50 gpm, now 30 gpm", {"duty.flow": "50 gpm", "field.flow": "30 gpm"}),
        ("17 gpm, should be 28", {"duty.flow": "28 gpm", "field.flow": "17 gpm"}),
        (
            "should be 50 gpm at 60 psi but we get 40 psi",
            {"duty.flow": "50 gpm", "duty.differential_pressure": "60 psi", OUTLET: "40 psi"},
        ),
        ("pressure is normal at 80 psi", {OUTLET: "80 psi"}),
        ("10 hp motor draws 12 hp", {"pump.motor": "10 hp", "field.power": "12 hp"}),
        ("seized during CIP at 180 F", {"duty.cip_temperature": "180 F"}),
        ("hot clearance rotors, 20 cP", {"field.rotors": "hot", "fluid.viscosity": "20 cP"}),
        ("works fine on water but stalls on honey", {"fluid.name": "honey"}),
        ("water in the gear oil", {}),
        ("pumping spent liquor, toxic", {"fluid.name": "spent liquor", "fluid.hazardous": True}),
        ("lobe pump leaks", {"pump.family": "rotary", "field.pump": "lobe"}),
        ("Waukesha Universal II 060 lobe pump leaks", {"pump.model": "060-U2"}),
    ],
)
def test_a_sentence_from_the_field(sentence, settings):
    statement = read_field_sentence(sentence)
    assert (statement.settings, statement.doubts) == (settings, [])
    assert "absent: low flow" not in [
        w for w, kept in statement.listed.get("field.symptoms", {}).items() if kept
    ]


@pytest.mark.parametrize(
    "sentence",
    [
        "motor at 1750 rpm",
        "relief set at 100 psi",
        "pump is rated 200 psi",
        "bearing is 190 F",
        "pressure is down by 20 psi",
        "it makes 40 ft of head",
    ],
)
def test_a_figure_that_is_no_reading_is_left_out_and_reported(sentence):
    statement = read_field_sentence(sentence)
    assert statement.settings == {}
    assert "was left out" in statement.doubts[0]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("low flow", True),
        ("the pump is noisy at 17 gpm", True),
        ("I need a pump that won't leak", False),
        ("the old pump is noisy, I need a new pump for 50 gpm", False),
        ("50 gpm of honey at high pressure", False),
        ("grinding coolant 20 gpm at 50 psi", False),
        ("hot water", False),
    ],
)
def test_a_duty_is_not_taken_for_a_complaint(sentence, expected):
    assert is_a_complaint(sentence) is expected
