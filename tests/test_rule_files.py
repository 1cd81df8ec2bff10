import pytest
import tomli_w

from knowledge.errors import InputError
from knowledge.questions import all_questions
from rules.engine import Subject, evaluator_engine
from rules.loader import built_in_rules, load_rules

GOOD = {
    "id": "mine.slow",
    "stage": "needs",
    "when": ["viscosity > 2 Pa.s", "not abrasive"],
    "then": {"preferred_speed": "90 rpm"},
    "reason": "Slow at {viscosity}.",
    "source": "fristam: Example 2",
}


def load(folder, *entries):
    path = folder / "mine.toml"
    rules = [{key: value for key, value in entry.items() if value} for entry in entries]
    path.write_text(tomli_w.dumps({"rule": rules}))
    return load_rules([path])


def test_a_new_rule_takes_no_python(tmp_path):
    engine = evaluator_engine(load(tmp_path, GOOD))
    subjects = [Subject({"viscosity": viscosity, "abrasive": False}) for viscosity in (2.0, 2.1)]
    assert [s.facts["preferred_speed"] for s in engine.run("needs", subjects)] == [None, 1.5]
    assert engine.open_facts(["needs"], Subject({"viscosity": 3.0})) == {"abrasive"}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"source": None}, "has no source"),
        ({"source": "hearsay: page 1"}, "cites"),
        ({"source": "fristam"}, "cites"),
        ({"when": ["viscocity > 2 cP"]}, "Did you mean viscosity"),
        ({"when": ["viscosity > 2 psi"]}, "takes a quantity in cP"),
        ({"when": ["viscosity > 2"]}, "takes a quantity in cP"),
        ({"when": ["nipa < 7 psig"]}, "takes a quantity in psia"),
        ({"when": ["process_swing > 140 F"]}, "takes a quantity in"),
        ({"when": ["series > FKL"]}, "only == and !="),
        ({"when": ["series == FLK"]}, "takes FL II, FKL"),
        ({"when": ["model == FKL 50"]}, "free text"),
        ({"when": ["__import__('os')"]}, "not a declared fact"),
        ({"when": ["preferred_speed > 5 rpm"]}, "before it is concluded"),
        ({"then": {"flow": "5 gpm"}}, "no rule may conclude"),
        ({"reason": "At {viscosity.__class__}"}, "not a declared fact"),
        ({"stage": "later"}, "no stage"),
        ({"wehn": ["abrasive"]}, "wehn"),
    ],
)
def test_a_faulty_rule_is_refused_by_name(tmp_path, change, words):
    with pytest.raises(InputError, match=words) as refusal:
        load(tmp_path, GOOD | change)
    assert "mine.slow" in str(refusal.value)


def test_an_id_is_used_once(tmp_path):
    with pytest.raises(InputError, match="another rule has this id"):
        load(tmp_path, GOOD, GOOD)


def test_every_unknown_that_can_be_assumed_has_a_sentence_and_a_question():
    facts = built_in_rules().facts.values()
    inputs = {fact.input for fact in facts if fact.input}
    assert inputs == {fact.input for fact in facts if fact.assumption}
    assert inputs <= set(all_questions())
