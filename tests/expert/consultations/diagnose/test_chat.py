import pytest
from talk import FULL_DUTY, problems, talk, text_of

import expert
from expert.interview.conversation import Conversation
from expert.interview.greeting import FIRST_STEPS
from expert.interview.messages import Remark

STARVED = "FKL 50 on 5000 cP at 70 F is noisy with low flow, started gradually"
READ = "300 rpm, 17 gpm, suction 26 inHg vacuum, discharge 80 psi"


def at_the_first_check():
    return talk(f"{STARVED}; {READ}", "")


def test_a_complaint_starts_a_diagnosis_and_asks_only_what_is_missing():
    conversation, asked = talk("it knocks"), []
    for reply in ("a Viking gear pump", "since the rebuild", "spent liquor", "150 F"):
        asked.append(conversation.question.key)
        talk(reply, to=conversation)
    assert asked == ["installed", "field.onset", "fluid.name", "field.temperature"]
    assert conversation.advice.field.pump == "a Viking gear pump (rotary)"
    assert conversation.advice.causes[0].id == "misassembled"
    assert conversation.question.key == conversation.advice.next_checks[0].field


@pytest.mark.parametrize("offered", FIRST_STEPS.items, ids=lambda row: row.label)
def test_what_the_opening_offers_is_understood_whole(offered):
    assert problems(Conversation().reply(offered.value)) == []


def test_each_answer_ranks_again_until_the_cause_is_found():
    conversation, asked = at_the_first_check(), []
    while conversation.question:
        asked.append(conversation.question.key)
        said = conversation.reply("yes" if asked[-1] == "checks.inlet_clogged" else "no")
    assert len(asked) <= 4
    assert text_of(said).startswith("Found: clogged inlet")
    assert text_of(said).index("lock and tag") < text_of(said).index("Remedy:")
    assert expert.diagnose(conversation.progress.answers.document()) == conversation.advice


def test_precautions_come_before_a_check_that_opens_the_line_each_time_it_is_put():
    conversation = at_the_first_check()
    while conversation.question.key != "checks.inlet_clogged":
        talk("no", to=conversation)
    caution, question = conversation.reply("why")[-2:]
    assert (caution.kind, question.kind) == ("caution", "question")
    assert "release the pressure" in caution.text


def test_a_reading_is_asked_for_skipped_and_given_later():
    conversation = talk(STARVED, "")
    assert conversation.question.key == "field.inlet_pressure"
    assert "vacuum, gauge or absolute" in problems(conversation.reply("26 inHg"))[0]
    talk("no gauge", to=conversation)
    assert conversation.progress.answers.values["checks.inlet_pressure"] == "skipped"
    assert "NIPA at the gauge is" in text_of(conversation.reply("inlet 26 inHg vacuum"))
    assert "checks.inlet_pressure" not in conversation.progress.answers.values


@pytest.mark.parametrize("reply", ["maybe", "80", "it looks ok I suppose"])
def test_a_check_is_never_answered_by_a_guess(reply):
    conversation = at_the_first_check()
    before = conversation.progress.answers
    assert "Answer yes, no" in problems(conversation.reply(reply))[0]
    assert conversation.progress.answers == before


def test_an_answer_can_be_undone_or_changed():
    conversation = at_the_first_check()
    name = conversation.question.names[0]
    talk("yes", "back", "no", to=conversation)
    assert name in [cause.name for cause in conversation.advice.ruled_out]
    talk(f"change {name} check", "yes", to=conversation)
    assert (conversation.advice.causes[0].name, conversation.question) == (name, None)


def test_a_symptom_is_corrected_in_words():
    conversation = talk("sorry, it is not noisy, but it leaks", to=at_the_first_check())
    assert conversation.advice.field.symptoms == ("low flow", "leak")
    assert conversation.advice.field.absent == ("noise",)


def test_unknown_words_are_reported_with_the_nearest_symptoms():
    conversation = talk("troubleshoot")
    assert "Nearest symptoms: noise" in problems(conversation.reply("nosy"))[0]
    assert "I need a symptom" in problems(conversation.reply(""))[0]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("how", "+8: NIPA at the gauge is 1.56 psia"),
        ("why not worn", "-3: It does not explain this symptom: noise"),
        ("why not motor not running", "is not weighed"),
        ("causes", "are not probabilities"),
        ("readings", "expected 28.8 gpm (est.)"),
        ("what if inlet 5 psig", "ruled out"),
        ("plot speed", "A sound pump's estimated flow"),
        ("plot inlet", "Estimated NIPR against speed"),
        ("done", "Not settled; first: clogged inlet"),
    ],
)
def test_a_diagnosis_explains_itself(command, words):
    assert words in text_of(at_the_first_check().reply(command))


def test_a_selection_goes_on_to_be_diagnosed():
    conversation = talk(FULL_DUTY, "take", "troubleshoot", "only 30 gpm at 390 rpm and 45 psi")
    assert conversation.question.choices == ("FL II 100S",)
    talk("yes", "suddenly", "", "", to=conversation)
    assert conversation.progress.answers.values["pump.model"] == "FL II 100S"
    assert conversation.advice.causes[0].id == "relief_open"
    assert conversation.question.key == conversation.advice.next_checks[0].field


def test_a_pump_that_is_not_known_is_not_taken_for_the_selected_one():
    conversation = talk("low flow, 200 cP, should be 50 gpm at 60 psi", "")
    assert conversation.advice.field.model is None


def test_an_undersized_pump_leads_on_to_a_selection():
    conversation = talk("FKL 25 on 200 cP has low flow; we need 50 gpm at 75 psi")
    [offer] = [m for m in conversation.reply("done") if isinstance(m, Remark) and m.kind == "offer"]
    promised = conversation.advice.fixes[0].model
    talk(*offer.choices, to=conversation)
    assert conversation.advice.recommendation.model == promised


def test_a_diagnosis_is_saved_and_resumed(tmp_path):
    first = talk("no", f"save {tmp_path / 'case.toml'}", to=at_the_first_check())
    second = Conversation(tmp_path / "case.toml")
    assert (second.question, second.advice) == (first.question, first.advice)
