"""The check of a curve, its stored form, and the commands that import and show it."""

import io
import json
import re
import shutil
import sys
import tomllib
from dataclasses import replace

import pytest
from cases import rules_of
from curve_files import EFFICIENCY, FLOW, HEAD, NPSHR, POWER, SOUND, holds, read, table, times
from paths import DOCS, STORED

from expert.duty.findings import Explainer
from expert.files.curve_store import save_curves
from expert.files.own_knowledge import knowledge_from
from expert.pumps.rotodynamic.curve_check import curve_findings
from knowledge.curve_pumps import all_curve_pumps, curve_pump, curve_pump_spellings
from knowledge.curves import as_columns, read_columns
from knowledge.errors import FieldError, InputError
from rules.engine import default_engine

STORED_CURVES = STORED / "format-1-curves"
UNITS = {"flow": "m3/h", "head": "m", "efficiency": "%", "power": "kW", "npshr": "m"}
COLUMNS = {"units": UNITS, "flow": FLOW, "head": HEAD, "efficiency": EFFICIENCY, "power": POWER}
BARE = table("Q,H,eta,P", FLOW, HEAD, EFFICIENCY, POWER)


def columns(**changes):
    return {key: value for key, value in (COLUMNS | changes).items() if value is not None}


def findings(**changes):
    return curve_findings(read_columns(columns(**changes)), Explainer(default_engine(), "metric"))


def heads(flow, head):
    return {"flow": flow, "head": head, "efficiency": None, "power": None}


def stored(folder):
    with knowledge_from(folder):
        return all_curve_pumps()


FAULTS = {
    "unit-slip": ({"power": times(POWER, 1.341)}, "power is in hp but was read as kW"),
    "power-low": ({"power": times(POWER, 0.85)}, "to 15 % below"),
    "power-high": ({"power": times(POWER, 1.15)}, "motor's input"),
    "power-astray": (
        {"power": [4.5, 5.93, 9.29, 8.49, 9.9]},
        "At 40 m3/h the curve's power is 27.5",
    ),
    "impossible": ({"power": times(POWER, 0.5), "efficiency": None}, "efficiency of 150 %"),
    "implied-too-good": ({"power": times(POWER, 0.78), "efficiency": None}, "96.2 %"),
    "stated-too-good": ({"efficiency": [0, 60, 90, 96, 90], "power": None}, "96 %"),
    "implied-too-poor": ({"power": times(POWER, 1000), "efficiency": None}, "0.075 %"),
    "head-rises": (heads(FLOW, [0, 2, 8, 18, 32]), "system's curve"),
    "head-leaps": (heads(FLOW, [50, 49, 4.55, 39, 30]), "at 60 m3/h"),
    "one-point": (heads([60], [39]), "away from 60 m3/h"),
    "two-points": (heads([0, 60], [50, 39]), "two points"),
    "no-shut-off": (heads(FLOW[1:], HEAD[1:]), "below 20 m3/h"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_each_fault_sets_off_its_own_rule_alone(name):
    changes, words = FAULTS[name]
    [finding] = findings(**changes)
    assert finding.rule == f"curve.{name}"
    assert words in finding.text
    assert "an unknown" not in finding.text


def test_every_rule_has_its_fault():
    rules = default_engine().base.stages["curve"]
    assert {rule.id for rule in rules} == {f"curve.{name}" for name in FAULTS}


@pytest.mark.parametrize(
    ("key", "unit", "words"),
    [
        ("power", "hp", "power is in kW but was read as hp"),
        ("power", "metric hp", "power is in kW but was read as hp"),
        ("power", "W", "power is in kW but was read as W"),
        ("head", "ft", "head is in m but was read as ft"),
        ("flow", "gpm", "flow is in m3/h but was read as gpm"),
        ("flow", "L/s", "flow is in m3/h but was read as L/s"),
    ],
)
def test_the_wrong_unit_is_named(key, unit, words):
    assert words in findings(units=UNITS | {key: unit})[0].text


def test_a_vanishing_power_is_a_finding():
    assert "curve.impossible" in rules_of(findings(power=[4.5, 1e-320, *POWER[2:]]))


def test_a_gap_that_drifts_is_blamed_on_no_unit():
    drifting = [power * by for power, by in zip(POWER, (0.7, 0.72, 0.76, 0.82, 0.9), strict=True)]
    assert "curve.unit-slip" not in rules_of(findings(power=drifting))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"power": [4.5, 6, 7.5, 8.5, 10]},  # as a catalogue rounds it
        {"units": UNITS | {"power": "metric hp"}, "power": times(POWER, 1.3596)},
        {"efficiency_flow": [30, 50, 70], "efficiency": [59, 74, 72]},
        {"power_flow": [0, 80], "power": [4.5, 9.9]},
        {"power_flow": [90, 100], "power": [10, 11]},
        {"flow": [0, 2, 40, 60, 80], "efficiency": [0, 5, 68, 75, 66], "power": [4, 4, *POWER[2:]]},
        heads(FLOW, [46, 50, 49, 44, 35]),  # drooping
        heads(FLOW, [50, 34, 38, 28, 12]),  # an axial pump's dip
        heads([0, 40, 80], [50, 49.9, 49.8]),
    ],
)
def test_a_sound_curve_gives_no_finding(changes):
    assert findings(**changes) == []


def test_columns_are_read_back_as_they_were_written():
    impeller = read_columns(columns(npshr=["", 0, "2 m", 3, 5], form="Straight"))
    holds(impeller, FLOW[2:], npshr=NPSHR[2:])
    us = {"flow": "gpm", "head": "ft", "efficiency": "%", "power": "hp", "npshr": "ft"}
    again = read_columns(as_columns(impeller, us))
    holds(again, head=HEAD, efficiency=EFFICIENCY, power=POWER)
    holds(again, FLOW[2:], npshr=NPSHR[2:])
    assert again.form == "straight"


def test_a_head_in_bar_is_of_water():
    holds(read_columns(columns(units=UNITS | {"head": "bar"}, head=times(HEAD, 0.098))), head=HEAD)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"head": None}, "head"),
        ({"head": HEAD[1:]}, "head"),
        ({"head": [0] * 5}, "head"),
        ({"head": ["high"] * 5}, "head"),
        ({"head": [float("nan"), True, 10**400, 39, 30]}, "head"),
        ({"flow": [0, 20, 20, 60, 80]}, "flow"),
        ({"flow": [-5, 20, 40, 60, 80]}, "flow"),
        ({"efficiency": times(EFFICIENCY, 0.01)}, "efficiency"),
        ({"units": {"flow": "m3/h", "head": "m"}}, "units.power"),
        ({"units": UNITS | {"flow": "buckets"}}, "units.flow"),
        ({"units": "metric"}, "units"),
        ({"form": "power"}, "form"),
        ({"form": "wavy"}, "form"),
    ],
)
def test_faulty_columns_name_their_key(changes, key):
    with pytest.raises(FieldError) as error:
        read_columns(columns(**changes))
    assert error.value.key == key


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"impeller": [{}, {"diameter": "9 in"}]}, "its own diameter"),
        ({"impeller": [{"diameter": "9 in"}, {"diameter": "9 in"}]}, "its own diameter"),
        ({"haed": HEAD}, "Did you mean head"),
        ({"speed": "5 gpm"}, "which is a flow"),
    ],
)
def test_a_faulty_entry(changes, words):
    with pytest.raises(ValueError, match=words):
        curve_pump({"name": "X", "source": "own: made up", **columns(**changes)})


def test_format_1_opens():
    with knowledge_from(STORED_CURVES):
        pump, well = all_curve_pumps().values()
        assert curve_pump_spellings()["exampleworkscx40"] == "CX 40"
    assert (pump.speed * 60, pump.impellers[1].diameter) == pytest.approx((2900, 0.18))
    holds(pump.impellers[0], head=HEAD, efficiency=EFFICIENCY, power=POWER)
    holds(pump.impellers[0], FLOW[2:], npshr=NPSHR[2:])
    assert (well.speed, well.stages, well.family) == (None, 3, "vertical")
    assert well.impellers[0].form == "power"
    holds(well.impellers[0], [0, 227.1, 454.2], head=[91.44, 79.25, 45.72])


def test_the_manuals_example_is_sound(tmp_path):
    page = (DOCS / "curves.md").read_text("utf-8")
    [example] = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    (tmp_path / "mine.toml").write_text(example, "utf-8")
    [pump] = stored(tmp_path).values()
    assert curve_findings(pump.impellers[0], Explainer(default_engine(), "us")) == []


def test_what_is_saved_opens_the_same(tmp_path):
    pumps = list(stored(STORED_CURVES).values())
    folder = tmp_path / "new" / "folder"
    assert save_curves(pumps, folder, UNITS | {"diameter": "in"}, replace=False).parent == folder
    for before, after in zip(pumps, stored(folder).values(), strict=True):
        same = {"impellers": (), "citation": ""}
        assert replace(before, **same) == replace(after, **same)
        for one, other in zip(before.impellers, after.impellers, strict=True):
            assert as_columns(one, UNITS) == as_columns(other, UNITS)
            assert (one.diameter or 0) == pytest.approx(other.diameter or 0, 1e-5)


def test_replacing_a_pump_keeps_the_rest_of_its_file(tmp_path):
    folder = shutil.copytree(STORED_CURVES, tmp_path / "own")
    liquid = '\n# From the lab\n[[fluid]]\nname = "goo"\nsource = "made up"\n'
    before = (folder / "curves.toml").read_text() + liquid
    (folder / "curves.toml").write_text(before)
    [pump], _ = read(tmp_path, SOUND, "Town_pump-7.csv")
    with pytest.raises(InputError, match="Add --replace"):
        save_curves([pump], folder, UNITS, replace=False)
    assert (folder / "curves.toml").read_text() == before
    text = save_curves([pump], folder, UNITS, replace=True).read_text()
    assert text.startswith(before[: before.index('[[curve]]\nname = "town')])
    assert liquid in text
    assert list(stored(folder)) == ["CX 40", "Town_pump-7"]


def test_what_would_spoil_the_folder_is_not_saved(tmp_path):
    [pump], _ = read(tmp_path, SOUND)
    for pumps in ([pump, replace(pump, name="C-X")], [replace(pump, stages=900)], []):
        with pytest.raises(InputError):
            save_curves(pumps, tmp_path / "own", UNITS, replace=True)
    assert not (tmp_path / "own").exists()


@pytest.fixture
def importing(run, tmp_path):
    def command(*words, text=SOUND):
        (tmp_path / "cx.csv").write_text(text, "utf-8")
        return run("catalog", "import", "cx.csv", "--knowledge", "own", *words)

    return command


def test_an_import_is_reported_listed_and_found(importing, run, tmp_path):
    name = 'CX "40" [b]'
    details = ("--name", name, "--maker", "Acme", "--speed", "2,900", "--stages", "2")
    status, out, _ = importing(*details, "--family", "vertical")
    assert status == 0
    assert "75 % at 60 m3/h and 39 m" in out
    assert "30 to 50 m at 0 to 80 m3/h, 5 points" in out
    assert max(map(len, out.splitlines())) < 80
    holds(stored(tmp_path / "own")[name].impellers[0], head=HEAD, power=POWER, npshr=NPSHR)
    for words in (("catalog", "list", "curves"), ("catalog", "check"), ("lookup", "acme cx 40 b")):
        status, out, _ = run(*words, "--knowledge", "own")
        assert status == 0
        assert f"Acme {name}" in out
        assert "vertical, 2 stages, 2,900 rpm" in out
    assert "imported from cx.csv" in out


def test_a_disagreement_is_told_at_import_and_by_the_check(importing, run):
    units = ("--flow-unit", "m3/h", "--head-unit", "m", "--power-unit", "hp")
    status, out, _ = importing(*units, "--format", "json", text=BARE)
    texts = [point["text"] for part in json.loads(out)["sections"] for point in part["points"]]
    assert status == 0
    assert any("power is in kW but was read as hp" in text for text in texts)
    assert "has curves to check" in run("catalog", "check", "own")[1]


def test_a_pipe_is_told_the_flags(importing, tmp_path):
    status, out, err = importing("--head-unit", "m", text=BARE)
    assert (status, out) == (2, "")
    assert re.findall(r"--\w+-unit", err) == ["--flow-unit", "--power-unit"]
    assert not (tmp_path / "own").exists()


@pytest.fixture
def typing(monkeypatch):
    def keys(text):
        monkeypatch.setattr(sys, "stdin", io.StringIO(text))
        for stream in (sys.stdin, sys.stderr):
            monkeypatch.setattr(stream, "isatty", lambda: True)

    return keys


@pytest.mark.parametrize(("typed", "speed"), [("fast\n1450", 1450), ("", None)])
def test_a_terminal_is_asked(importing, typing, tmp_path, typed, speed):
    typing(f"feet\n\nm3/h\nm\nkw\n{typed}\n")
    status, _, err = importing(text=BARE)
    assert status == 0
    assert err.count("Flow runs from 0 to 80.") == 3
    pump = stored(tmp_path / "own")["cx"]
    assert (pump.speed and round(pump.speed * 60)) == speed
    holds(pump.impellers[0], head=HEAD, power=POWER)


def test_no_answer_writes_nothing(importing, typing, tmp_path):
    typing("m3/h\n")
    assert importing(text=BARE)[0] == 2
    assert not (tmp_path / "own").exists()


def test_a_dry_run_writes_nothing(importing, tmp_path):
    status, out, _ = importing("--dry-run")
    assert (status, (tmp_path / "own").exists()) == (0, False)
    assert "wrote nothing" in out


def test_nothing_is_overwritten_unasked(importing, tmp_path):
    lower = SOUND.replace("0,50,", "0,49.5,")
    importing()
    status, _, err = importing(text=lower)
    assert (status, "--replace" in err) == (2, True)
    assert importing("-o", "own/other.toml", "--replace")[0] == 2
    assert importing("--name", "cx 2", "-o", "own/cx.toml")[0] == 2
    assert stored(tmp_path / "own")["cx"].impellers[0].head.values[0] == 50
    assert importing("--replace", text=lower)[0] == 0
    assert [p.impellers[0].head.values[0] for p in stored(tmp_path / "own").values()] == [49.5]


def test_output_takes_the_curves_or_the_report(importing, tmp_path):
    assert importing("-o", "mine.toml")[0] == 0
    assert tomllib.loads((tmp_path / "mine.toml").read_text())["curve"][0]["head"] == HEAD
    assert importing("-o", "nowhere/report.txt")[0] == 2
    assert not (tmp_path / "own").exists()
    assert importing("-o", "report.txt")[:2] == (0, "")
    assert "Imported 1 pump" in (tmp_path / "report.txt").read_text()
    (tmp_path / "case.toml").write_text(case := 'format = 1\n[duty]\nflow = "5 gpm"\n')
    assert importing("-o", "case.toml", "--replace")[0] == 2
    assert (tmp_path / "case.toml").read_text() == case


@pytest.mark.parametrize(
    ("flag", "value", "words"),
    [
        ("--flow-unit", "ft", "--flow-unit"),
        ("--flow-unit", "gpm", "states flow in m3/h, but gpm was given"),
        ("--speed", "60 Hz", "--speed"),
        ("--speed", "1450", "for 2900 rpm, but 1450 was given"),
        ("--stages", "2.5", "--stages"),
        ("--name", "?", "--name"),
        ("--sheet", "A", "not a workbook"),
        ("-o", "cx.csv", "being read"),
    ],
)
def test_a_bad_flag(importing, flag, value, words):
    status, _, err = importing(flag, value, text=f"At 2900 rpm\n{SOUND}")
    assert status == 2
    assert words in err
