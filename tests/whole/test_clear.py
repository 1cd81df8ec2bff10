"""Whether advice may be acted on: `clear`, and the exit status with --strict."""

import csv
import io
import json
from dataclasses import replace

import pytest
from cases import ERROR, duty, example

import expert
from expert.advice import Checklist
from knowledge.examples import all_examples, find_example

CURVE = "Flow (gpm),Head (ft),NPSHR (ft)\n0,150,5\n300,142,7\n600,120,10\n900,74,23\n"
LIST = "Tag,Fluid,Flow,Head,NPSHA,pump.curve\nP-1,water,600 gpm,120 ft,{},curve.csv\n"
OWN_ERROR = """
format = 1
[[rule]]
id = "own.stop"
stage = "{}"
when = ["{}"]
severity = "error"
reason = "Do not start it."
judgment = "a test"
"""


def faulted(part):
    return replace(part, reasons=(*part.reasons, ERROR))


@pytest.mark.parametrize("name", ["fristam-3", "fristam-system", "starved", "syrup-bypass"])
def test_clear_follows_the_findings_and_the_status(name):
    advice = example(name)
    stopped = replace(advice, findings=(ERROR, *advice.findings))
    assert (advice.clear, stopped.clear) == (True, False)
    assert replace(stopped, findings=advice.findings).clear
    assert not replace(advice, status="cannot run").clear
    written = [json.loads(expert.render(each, "json"))["clear"] for each in (advice, stopped)]
    assert written == [True, False]


def test_an_error_in_a_part_of_the_answer_stands_against_it():
    advice = expert.select(duty())
    assert advice.clear
    assert any(reason.severity == "error" for pump in advice.rejected for reason in pump.reasons)
    for change in (
        {"recommendation": faulted(advice.recommendation)},
        {"drive": faulted(advice.drive)},
        {"types": (faulted(advice.types[0]), *advice.types[1:])},
        {"checklists": (Checklist("Start", (ERROR,)),)},
    ):
        assert not replace(advice, **change).clear, list(change)
    assert replace(advice, other_drives=(faulted(advice.drive),)).clear


def test_of_the_strategies_only_the_recommended_one_counts():
    advice = example("syrup-bypass")

    def with_error_in(name):
        changed = {name: faulted(getattr(advice.energy, name))}
        return replace(advice, energy=replace(advice.energy, **changed))

    assert not with_error_in(advice.energy.recommended).clear
    assert with_error_in("throttled").clear


def test_an_error_before_the_first_remedy_or_check_counts():
    advice = example("starved")
    for key in ("causes", "next_checks"):
        first = replace(getattr(advice, key)[0], precautions=(ERROR,))
        assert not replace(advice, **{key: (first,)}).clear


def test_a_pump_that_was_asked_for_and_cannot_reach_the_liquid_is_not_clear():
    advice = expert.select(duty(pump__family="rotary", site__source="well"))
    assert (advice.status, advice.clear) == ("ok", False)


@pytest.mark.parametrize("found", all_examples().values(), ids=list(all_examples()))
def test_strict_exits_1_unless_clear(run, found):
    code, out, _ = run(found.command, str(found.path), "--strict", "--format", "json")
    assert code == (0 if json.loads(out)["clear"] else 1)


@pytest.mark.parametrize(
    ("command", "name", "stage", "condition"),
    [
        ("select", "fristam-3", "system", "flow > 0 gpm"),
        ("system", "fristam-system", "system", "flow > 0 gpm"),
        ("energy", "syrup-bypass", "system", "flow > 0 gpm"),
        ("diagnose", "starved", "outcome", "found_count >= 0"),
        ("rig", "rig-rotary", "rig-result", "rig_sound_count > 0"),
    ],
)
def test_an_error_changes_the_exit_status_only_when_strict(
    run, tmp_path, command, name, stage, condition
):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "rules.toml").write_text(OWN_ERROR.format(stage, condition))
    words = (command, str(find_example(name).path), "--knowledge", "own")
    usual, strict = run(*words), run(*words, "--strict")
    assert (usual[0], strict[0]) == (0, 1)
    assert usual[1] == strict[1]


@pytest.mark.parametrize(("npsha", "clear"), [("25 ft", True), ("6 ft", False)])
def test_a_list_gives_it_for_each_row(run, tmp_path, npsha, clear):
    (tmp_path / "curve.csv").write_text(CURVE)
    (tmp_path / "list.csv").write_text(LIST.format(npsha))
    words = ("batch", "list.csv", "--task", "system")
    code, out, _ = run(*words)
    assert (code, next(csv.DictReader(io.StringIO(out)))["Clear"]) == (0, "yes" if clear else "no")
    code, out, _ = run(*words, "--strict", "--format", "json")
    assert (code, json.loads(out)[0]["clear"]) == (0 if clear else 1, clear)


def test_a_bad_row_is_not_clear_and_still_exits_2(run, tmp_path):
    (tmp_path / "list.csv").write_text("Fluid,Flow,Head\nwater,lots,50 ft\n")
    code, out, _ = run("batch", "list.csv", "--strict", "--format", "json")
    assert (code, json.loads(out)[0]["clear"]) == (2, False)
