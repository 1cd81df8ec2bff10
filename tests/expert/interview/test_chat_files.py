import json
import os
import shutil
from pathlib import Path

import pytest
from paths import STORED
from talk import FULL_DUTY, WAUKESHA, problems, talk, text_of

import expert
from expert.interview.conversation import Conversation
from knowledge.examples import find_example


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def kept():
    return Conversation(unfinished=Path("unfinished"))


def autosaves():
    return sorted(Path("unfinished").iterdir())


@pytest.mark.parametrize("stop", [3, 7, 12, 13, 17, 20, len(WAUKESHA)])
def test_after_a_crash_it_resumes_at_the_same_question(stop):
    first, second = talk(*WAUKESHA[:stop], to=kept()), kept()
    assert "You have an unfinished case" in text_of(second.opening)
    talk("resume", to=second)
    assert (second.question, second.advice) == (first.question, first.advice)
    assert len(autosaves()) == 1
    assert talk(*WAUKESHA[stop:], to=second).advice == talk(*WAUKESHA).advice


def test_a_format_1_autosave_resumes():
    Path("unfinished").mkdir()
    shutil.copy(STORED / "format-1-autosave.toml", "unfinished")
    conversation = talk("resume", to=kept())
    assert (conversation.question.key, conversation.advice.units) == ("discharge.pipes", "metric")
    assert [run.length.value for run in conversation.advice.system.runs] == pytest.approx([2, 30])


def test_starting_afresh_leaves_the_unfinished_case_until_it_is_discarded():
    talk(FULL_DUTY, to=kept())
    second = talk("20 gpm of water", to=kept())
    assert len(autosaves()) == 2
    talk("discard", to=second)
    [left] = autosaves()
    assert "20 gpm" in left.read_text("utf-8")


def test_a_saved_case_is_no_longer_unfinished_and_gives_the_same_advice():
    conversation = talk(FULL_DUTY, "sticky, CIP at 180 F", "take", "save my duty", to=kept())
    assert autosaves() == []
    assert expert.select("my duty.toml") == conversation.advice
    reopened = Conversation(Path("my duty.toml"))
    assert (reopened.question, reopened.advice) == (None, conversation.advice)
    assert talk("open my duty.toml").advice == conversation.advice


def test_a_full_disk_keeps_the_last_good_autosave_and_says_so(monkeypatch):
    conversation = talk(FULL_DUTY, to=kept())

    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "not being kept" in problems(conversation.reply("80 gpm"))[0]
    [file] = autosaves()
    assert expert.select(file).system.flow.value == pytest.approx(50)
    assert (conversation.advice.system.flow.value, conversation.farewell) == (80, "")


def test_a_damaged_autosave_is_reported_and_left():
    Path("unfinished").mkdir()
    Path("unfinished/old.toml").write_text("[duty", "utf-8")
    assert "cannot be opened" in problems(kept().opening)[0]
    assert len(autosaves()) == 1


@pytest.mark.parametrize("command", ["save old.toml", "report old.txt"])
@pytest.mark.parametrize(("reply", "replaced"), [("", False), ("no", False), ("overwrite", True)])
def test_a_file_is_overwritten_only_when_asked(command, reply, replaced):
    file = Path(command.split()[1])
    file.write_text("mine", "utf-8")
    conversation = talk(FULL_DUTY)
    assert "Overwrite it?" in text_of(conversation.reply(command))
    assert problems(conversation.reply("80 gpm"))
    talk(reply, to=conversation)
    assert (file.read_text("utf-8") != "mine") == replaced


def test_its_own_file_is_saved_again_unless_someone_changed_it():
    conversation = talk(FULL_DUTY, "save", "80 gpm", "save")
    assert expert.select("case.toml").system.flow.value == pytest.approx(80)
    Path("case.toml").write_text("# mine", "utf-8")
    assert "Overwrite it?" in text_of(conversation.reply("save"))


def test_the_report_is_the_commands():
    conversation = talk(FULL_DUTY, "take", "report", "write the report as r.json")
    assert Path("case.txt").read_text("utf-8") == expert.render(conversation.advice)
    assert json.loads(Path("r.json").read_text("utf-8"))["recommendation"]["model"] == "FL II 100S"


@pytest.mark.parametrize("command", ["save nowhere/x", "save /", "report r.doc", "open no.toml"])
def test_a_bad_file_name_loses_nothing(command):
    conversation = talk(FULL_DUTY, to=kept())
    assert problems(conversation.reply(command))
    assert expert.select(autosaves()[0]) == conversation.advice


def test_resuming_keeps_a_half_described_system(tmp_path):
    text = find_example("worthington-npsh").text.replace("[suction]", "[Suction]")
    (tmp_path / "case.toml").write_text(text, "utf-8")
    conversation = talk("1", "50 psi", "done", to=Conversation(tmp_path / "case.toml"))
    assert conversation.advice.system.npsha.value == pytest.approx(9.58, rel=0.01)
