import io
import json
import shutil
import sys

import pytest
import tomli_w
from cases import STORED_KNOWLEDGE, duty
from talk import FULL_DUTY

import expert
from knowledge.examples import all_examples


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
    assert report["findings"][0].keys() == {"rule", "severity", "text", "source", "topic", "role"}
    assert all(pump["reasons"] for pump in report["alternatives"] + report["rejected"])


def test_no_fit_exits_1_and_still_explains(run):
    too_high = duty(duty__differential_pressure="900 psi", pump__family="rotary")
    code, out, _ = run("select", "case.toml", case=too_high)
    assert (code, out.splitlines()[0]) == (1, "No rotary pump fits")
    assert "down to 450 psi" in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["select", "case.toml"], 'duty.flow: read "50 ft"'),
        (["chat", "case.toml"], 'duty.flow: read "50 ft"'),
        (["system", "absent.toml"], "absent.toml: there is no such file"),
        (["system", "."], "cannot be read"),
        (["select", "case.toml", "--format", "xml"], "json"),
        (["select", "case.toml", "-o", "./case.toml"], "the file that is being read"),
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


def test_a_saved_selection_is_diagnosed_from_a_sentence_and_left_as_it_is(run, tmp_path):
    account = "noisy and short of flow, inlet 27 inHg vacuum, 390 rpm"
    code, out, _ = run("diagnose", "case.toml", "--field", account, "--format", "json", case=duty())
    report = json.loads(out)
    assert (code, report["field"]["model"]) == (0, "FL II 100S")
    assert report["field"]["symptoms"] == ["noise", "low flow"]
    assert "Starved inlet" in report["causes"][0]["text"]
    assert (tmp_path / "case.toml").read_text("utf-8") == tomli_w.dumps(duty())


def test_examples_as_json(run):
    listing = json.loads(run("example", "--format", "json")[1])
    assert [entry["name"] for entry in listing] == list(all_examples())
    case = json.loads(run("example", "fristam-3", "--format", "json")[1])["case"]
    assert expert.select(case).recommendation.model == "FL II 100S"


def test_users_text_stays_text(run):
    _, out, _ = run("select", "case.toml", case=duty(name="head [m] [/ {flow}\x1b[2J"))
    assert "head [m] [/ {flow} [2J" in out


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("ketchup", "560 cP at 145 °F"),
        ("Caustic Soda", "The rating is doubtful"),
        ("u2 60", "064-U2"),
        ("FKL", "FKL 15, FKL 20"),
        ("nipa", "less the liquid's vapor pressure"),
        ("demands", "closed discharge"),
        ("Viton", "Poor in      amine, ketone"),
        ("seal.vacuum", "vacuum > 12 inHg"),
        ("50 gpm to m3/h", "11.356"),
        ("50 gpm", "189.27"),
        ("-40 F to C", "C  -40"),
        ("2 in in mm", "50.8"),
        ("20 inHg vacuum to psia", "4.8729"),
        ("5 psia to inHg vacuum", "19.741"),
        ("1000 SSU to cSt", "215.86"),
        ("215.86 cSt to SSU", "SSU  1,000"),
    ],
)
def test_lookup(run, query, words):
    code, out, _ = run("lookup", *query.split())
    assert (code, words in out) == (0, True)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("ketchap", "Did you mean catsup?"),
        ("cavitaton", "Did you mean cavitation?"),
        ("10 cP to cSt", "depends on the liquid's density"),
        ("10 gpm to psi", "Give a unit of the same kind"),
        ("10 gpm to firkins", "not a unit that is known"),
        ("0.1 cSt to SSU", "off that scale"),
        ("[/", "give a liquid"),
    ],
)
def test_lookup_offers_and_does_not_guess(run, query, words):
    code, out, err = run("lookup", query)
    assert (code, out, words in err) == (2, "", True)


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("pumps", "0.159 gal/rev, to 700 rpm and 174 psi  (yours)"),
        ("fluid", "house sauce"),
        ("rules", "own.sauce-slow"),
        ("facts", "offers_double_mechanical"),
        ("terms", "overhung load"),
    ],
)
def test_catalog_lists(run, kind, words):
    code, out, _ = run("catalog", "list", kind, "--knowledge", str(STORED_KNOWLEDGE))
    assert (code, words in out, max(map(len, out.splitlines())) < 80) == (0, True, True)


def test_catalog_show_in_json_and_metric(run):
    _, out, _ = run("catalog", "show", "FKL", "250", "--format", "json", "--units", "metric")
    [section] = json.loads(out)["sections"]
    assert {row["label"]: row["value"] for row in section["rows"]}["Pressure"] == "34.5 bar"


def test_catalog_check(run, tmp_path):
    folder = shutil.copytree(STORED_KNOWLEDGE, tmp_path / "mine")
    (folder / "curves.csv").write_text("")
    code, out, _ = run("catalog", "check", "mine")
    assert (code, "FKL 150: fitted to your 2" in out) == (0, True)
    assert "curves.csv was not read" in out
    (folder / "more.toml").write_text(
        'format = 1\n[[fluid]]\nname = "x"\nsource = "y"\nbelow = 101'
    )
    for command in (("catalog", "check", "mine"), ("select", "case.toml", "--knowledge", "mine")):
        code, out, err = run(*command, case=duty())
        assert (code, out) == (2, "")
        assert err.startswith('more.toml, fluid 1 ("x"): below: read 101')


def test_plain_holds_the_interview_on_a_pipe(run, monkeypatch):
    replies = [FULL_DUTY, "head [m]", "how speed", "plot speed", "take", "save", "quit"]
    monkeypatch.setattr(sys, "stdin", io.StringIO("\n".join(replies)))
    code, out, err = run("--plain")
    assert (code, err, out.replace("°", "").isascii()) == (0, "", True)
    for words in ("So far: Fristam FL II 100S", "> head [m]", "Slip: 18.6", "Specification"):
        assert words in out
    assert "FL II 100S" in run("select", "case.toml")[1]


def test_when_the_pipe_ends_early_the_answers_are_kept(run, monkeypatch, tmp_path):
    monkeypatch.setenv("PUMP_EXPERT_UNFINISHED", str(tmp_path / "kept"))
    monkeypatch.setattr(sys, "stdin", io.StringIO(FULL_DUTY))
    assert "Next time, type resume" in run("chat", "--plain")[1]
    monkeypatch.setattr(sys, "stdin", io.StringIO("resume\ntake"))
    assert "Recommendation: Fristam FL II 100S" in run("chat", "--plain")[1]
