import json
import sys

import pytest
import tomli_w
from cases import duty

import expert
from knowledge.examples import all_examples
from tui.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def command(*words, case=None):
        if case:
            (tmp_path / "case.toml").write_text(tomli_w.dumps(case), "utf-8")
        monkeypatch.setattr(sys, "argv", ["pump-expert", *words])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return command


def test_json_keeps_the_contract(run):
    code, out, err = run(
        "select", "case.toml", "--format", "json", "--units", "metric", case=duty()
    )
    report = json.loads(out)
    assert (code, err, report["format"]) == (0, "", 1)
    assert out == expert.render(expert.select(duty(), units="metric"), "json")
    pick = report["recommendation"]
    assert pick["speed"].keys() == {"value", "unit", "basis", "low", "high"}
    assert report["system"]["nipa"] == {"value": 0.689476, "unit": "bara", "basis": "given"}
    assert (pick["family"], pick["maker"], pick["series"]) == ("rotary", "Fristam", "FL II")
    assert report["findings"][0].keys() == {"rule", "severity", "text", "source"}
    assert all(pump["reasons"] for pump in report["alternatives"] + report["rejected"])


def test_no_fit_exits_1_and_still_explains(run):
    code, out, _ = run("select", "case.toml", case=duty(duty__differential_pressure="900 psi"))
    assert (code, out.splitlines()[0]) == (1, "No rotary pump fits")
    assert "down to 500 psi" in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["select", "case.toml"], 'duty.flow: read "50 ft"'),
        (["chat", "case.toml"], 'duty.flow: read "50 ft"'),
        (["system", "absent.toml"], "absent.toml: there is no such file"),
        (["system", "."], "cannot be read"),
        (["select", "case.toml", "--format", "xml"], "json"),
        (["select", "case.toml", "-o", "./case.toml"], "the case file itself"),
        (["example", "fristam-3", "-o", "case.toml"], "already exists"),
        (["example", "fristam-3", "-o", "nowhere/a.toml"], "cannot be written"),
        (["example", "fristam-3", "--run", "-o", "x" * 300], "cannot be written"),
        (["example", "wakesha"], "Did you mean waukesha"),
        ([], "needs a terminal"),
    ],
)
def test_bad_input_exits_2_and_loses_nothing(run, tmp_path, words, message):
    case = duty(duty__flow="50 ft")
    code, out, err = run(*words, case=case)
    assert (code, out) == (2, "")
    assert message in err
    assert [path.name for path in tmp_path.iterdir()] == ["case.toml"]
    assert (tmp_path / "case.toml").read_text("utf-8") == tomli_w.dumps(case)


@pytest.mark.parametrize("example", all_examples().values(), ids=list(all_examples()))
def test_an_example_can_be_saved_and_run(run, tmp_path, example):
    assert example.name in run("example")[1]
    assert run("example", example.name, "-o", "mine.toml") == (0, "", "")
    assert run(example.command, "mine.toml", "-o", "report.txt") == (0, "", "")
    report = (tmp_path / "report.txt").read_text("utf-8")
    assert run("example", example.name, "--run") == (0, report, "")
    assert max(map(len, report.splitlines())) < 80


def test_examples_as_json(run):
    listing = json.loads(run("example", "--format", "json")[1])
    assert [entry["name"] for entry in listing] == list(all_examples())
    case = json.loads(run("example", "fristam-3", "--format", "json")[1])["case"]
    assert expert.select(case).recommendation.model == "FL II 100S"


def test_users_text_stays_text(run):
    _, out, _ = run("select", "case.toml", case=duty(name="head [m] [/ {flow}\x1b[2J"))
    assert "head [m] [/ {flow} [2J" in out
