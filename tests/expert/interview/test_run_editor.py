import pytest
from talk import WAUKESHA, problems, talk

from expert.interview.conversation import Conversation
from expert.interview.run_editor import preview, run_list
from expert.interview.wording import value_text
from expert.sentences.runs import parse_run
from knowledge.examples import find_example

KEY = "discharge.pipes"


def runs_of(conversation):
    return run_list(KEY, conversation.progress.answers)


def test_losses_run_up_to_the_advices_friction():
    first, second = runs_of(talk(*WAUKESHA[:18])).rows
    friction = talk(*WAUKESHA).advice.system.discharge_friction.value
    assert first[2] == first[3]
    assert float(second[3].split()[0]) == pytest.approx(friction, abs=0.05)


def test_a_run_shows_its_loss_before_it_is_entered():
    answers = talk(*WAUKESHA[:17]).progress.answers
    loss = runs_of(talk(*WAUKESHA[:18])).rows[1][2]
    assert preview(WAUKESHA[17], KEY, answers).startswith(f"This run loses {loss};")
    assert preview("100 ft o", KEY, answers) == ""


def test_runs_are_replaced_and_removed_by_number():
    conversation = talk(*WAUKESHA[:18], "2: 9 ft of 3 in sch40")
    assert [row[1][:5] for row in runs_of(conversation).rows] == ["40 ft", "9 ft "]
    assert "there is no run 3" in problems(conversation.reply("remove 3"))[0]
    [left] = runs_of(talk("remove 1", to=conversation)).rows
    assert left[:2] == ("1", "9 ft of 3 in sch40")


def test_a_runs_own_words_read_back_as_the_same_run():
    conversation = talk(*WAUKESHA[:18])
    before = runs_of(conversation)
    talk(*(f"{number}: {words}" for number, words, *_ in before.rows), to=conversation)
    assert runs_of(conversation) == before


def test_tube_fittings_are_shown_and_survive_an_edit(tmp_path):
    tube = 'tube_fittings = { Size = "5/8 in", elbow = 3, bend_90 = 1 }'
    run = f'[discharge]\npipes = [{{ bore = "2 in", length = "9 ft", {tube} }}]\n'
    (tmp_path / "case.toml").write_text(find_example("worthington-npsh").text + run, "utf-8")
    conversation = Conversation(tmp_path / "case.toml")
    [before] = runs_of(conversation).rows
    assert before[1] == "9 ft of 2 in bore, tube fittings of 5/8 in (3 elbow, 1 bend 90)"
    assert value_text(conversation.progress.answers.values[KEY]) == before[1]
    talk("change discharge pipes", f"1: {before[1]}", to=conversation)
    assert runs_of(conversation).rows == (before,)
    talk(f"1: {before[1].replace('3 elbow', '9 elbow')}", to=conversation)
    assert runs_of(conversation).rows[0][2] != before[2]
    for wrong in ("elbow", "1 elbow, 2 elbow", "1 knee"):
        assert problems(conversation.reply(f"1: {before[1].replace('3 elbow', wrong)}"))


def test_a_run_can_be_added_to_a_lone_run_from_a_file(tmp_path):
    lone = '[discharge.pipes]\nbore = "2 in"\nlength = "9 ft"\n'
    text = find_example("worthington-npsh").text + '[discharge]\nelevation = "30 ft"\n' + lone
    (tmp_path / "case.toml").write_text(text, "utf-8")
    conversation = Conversation(tmp_path / "case.toml")
    talk("change discharge pipes", "5 ft of 1 in bore", "", "done", to=conversation)
    assert [run.length.value for run in conversation.advice.system.runs] == [9, 5]


@pytest.mark.parametrize(
    ("text", "run"),
    [
        ("1,200 m of DN50 sch 10S", {"length": "1,200 m", "size": "DN50", "standard": "sch 10S"}),
        ("6 m of 47,5 mm bore, K=1.5", {"length": "6 m", "bore": "47,5 mm", "k": ["1.5"]}),
    ],
)
def test_a_run_in_one_line(text, run):
    assert parse_run(text, "pipes") == run


@pytest.mark.parametrize(
    ("text", "fittings"),
    [
        ("2 45° elbows; tee", {"45 elbows": 2, "tee": 1}),
        ("45 degree elbow, 3x elbow", {"45 elbow": 1, "elbow": 3}),
        ("an angle valve and one exit", {"angle valve": 1, "exit": 1}),
        ("angle valve,45 elbows", {"angle valve": 1, "elbows": 45}),
    ],
)
def test_fittings_in_words(text, fittings):
    assert parse_run(f"6' of 2” tube, {text}", "pipes")["fittings"] == fittings
