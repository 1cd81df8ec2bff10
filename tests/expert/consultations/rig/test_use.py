"""Sheets as people keep them, the command, the chat, the reports, and what is saved."""

import json
import re
import tomllib
from pathlib import Path

import openpyxl
import pytest
from cases import assumed, duty, near
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from paths import DOCS
from rig_sheets import GAUGES, MAKER, as_csv, case, flags, gauge_rows, head, power
from talk import problems, talk, text_of

import expert
from expert.case.rig import Rig
from expert.interview.conversation import Conversation
from expert.report.charts import Chart
from knowledge.examples import find_example
from knowledge.rig_columns import column_key, rig_columns

PAGE = DOCS / "rig.md"


@pytest.fixture
def sheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own").mkdir()

    def write(text, name="readings.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


def with_a_false_row():
    rows = gauge_rows()
    rows[3][4] /= 3
    return as_csv(rows=rows)


def test_ordinary_headings_need_no_case(sheet):
    headings = "Pump,Flow (gpm),Suction (psig),Discharge (psig),Speed,Torque,Volts,Amps,PF,kW"
    advice = expert.rig(
        sheet(f"{headings},Valve opening,Noise\nA,100,0,39,1750,120,460,4,.8,3,50,7")
    )
    assert advice.rig.readings[0].overall_efficiency.value == near(56.55, 1e-3)
    text = " ".join(expert.render(advice).split())
    for told in ("taken to be in rpm", "want of a unit: Torque", 'not read: "Noise"'):
        assert told in text


def test_a_workbook_a_european_csv_and_a_case_read_alike(sheet, tmp_path):
    clean = expert.rig(sheet(as_csv())).rig
    book = openpyxl.Workbook()
    names, units = zip(*(each.rstrip(")").split(" (") for each in GAUGES), strict=True)
    for row in (["Test of 3 May"], names, units, *gauge_rows()):
        book.active.append(row)
    book.save(tmp_path / "test.xlsx")
    european = sheet(as_csv().replace(",", ";").replace(".", ","), "eu.csv")
    for path in (tmp_path / "test.xlsx", european, sheet('[rig]\nfile = "eu.csv"', "case.toml")):
        assert expert.rig(path).rig.tests[0].curve == clean.tests[0].curve


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Flow,Head (ft)\n1,2", "has no unit. Put it in the heading"),
        ("Flow (gpm),Head (ft),Speed (Hz)\n1,2,50", "not a unit for it"),
        ("Flow (gpm),Sucton pressure (psig),Discharge (psig)\n1,2,3", "Did you mean Suction?"),
        ("Flow (gpm),Q (gpm),Head (ft)\n1,2,3", "head the same reading"),
        ("Flow (gpm),Speed (rpm)\n1,2", "has no pressures"),
        ("Flow (gpm),Head (ft)\n", "has 0 rows"),
        ("Flow (gpm),Suction (inHg),Discharge (psig)\n1,5,30", "vacuum, gauge or absolute"),
        ("Flow (gpm);Head (ft)\n1,500;20", "--decimal"),
    ],
)
def test_a_sheet_in_doubt_is_refused_with_its_cure(sheet, text, words):
    with pytest.raises(expert.InputError, match=re.escape(words)):
        expert.rig(sheet(text))


@pytest.mark.parametrize(
    ("heading", "cell", "figure"),
    [("Power (kW)", "", "shaft_power"), ("Power (kW),Amps", ",5", "electric_power")],
)
def test_a_plain_power_column_is_read_by_its_company_and_says_so(sheet, heading, cell, figure):
    advice = expert.rig(sheet(f"Flow (m3/h),Head (m),{heading}\n20,30,3{cell}"))
    assert getattr(advice.rig.readings[0], figure).value == 3
    assert "rig.power_is" in assumed(advice)


def test_names_and_constants_that_are_written_once_stand_for_the_rows_below(sheet):
    text = "Pump,Flow (gpm),Head (ft),RPM\nA,0,50,1750\n,10,45,\nB,0,30,1150\n,10,25,\nb,x,20,"
    advice = expert.rig(sheet(text))
    tests = [(t.name, t.speed.value, t.rows_used, t.rows_left_out) for t in advice.rig.tests]
    assert tests == [("A", 1750, (2, 3), ()), ("B", 1150, (4, 5), (6,))]


def test_an_empty_suction_cell_is_not_taken_as_zero(sheet):
    text = "Flow (gpm),Vacuum (inHg),Discharge (psig)\n0,4,30\n10,,28\n20,6,25"
    advice = expert.rig(sheet(text))
    assert flags(advice) == {3: "unreadable"}
    assert advice.rig.readings[0].differential_pressure.value == near(31.965, 1e-4)


@pytest.mark.parametrize(
    ("heading", "cell", "unit"),
    [("Valve (% open)", "50", "%"), ("Valve", "50%", "%"), ("Valve opening (°)", "50", "deg")],
)
def test_an_opening_is_not_taken_for_a_valves_name(sheet, heading, cell, unit):
    [row] = expert.rig(sheet(f"{heading},Flow (gpm),dP (psi)\n{cell},10,4")).rig.readings
    assert (row.opening.value, row.opening.unit, row.cv.value) == (50, unit, near(5, 1e-3))


def test_no_heading_has_two_meanings():
    for key, column in rig_columns().items():
        assert {column_key(name) for name in (column.label, *column.names)} == {key}


def test_flags_give_what_the_sheet_lacks(run, sheet):
    sheet("Flow,Discharge (psig),Amps\n100,39,9")
    words = ["--unit", "flow=gpm", "--suction-level", "-5 ft", "--discharge-height", "2 ft"]
    words += ["--voltage", "230", "--phases", "3", "--power-factor", "0.9", "--sg", "0.5"]
    code, out, _ = run("rig", "readings.csv", *words, "--format", "json")
    [row] = json.loads(out)["rig"]["readings"]
    assert (code, row["head"]["value"]) == (0, near(39 * 2.309 / 0.5 + 7, 1e-4))
    assert row["electric_power"]["value"] == near(4.327, 1e-3)


def test_a_sheet_with_no_sound_row_is_reported_and_exits_1(run, sheet):
    sheet("Flow (gpm),Head (ft),BHP\n100,90,1")
    code, out, _ = run("rig", "readings.csv")
    assert (code, "Row 2 is impossible" in out) == (1, True)


@pytest.mark.parametrize("ending", ["html", "json"])
def test_a_report_reopens_without_its_sheet(run, sheet, ending):
    path = sheet(with_a_false_row())
    advice = expert.rig(path)
    assert run("rig", "readings.csv", "-o", f"report.{ending}")[0] == 0
    path.unlink()
    assert Conversation(Path(f"report.{ending}")).advice == advice


def test_every_format_has_the_plots():
    advice = expert.rig(find_example("rig-lab").path)
    titles = [chart["title"] for chart in json.loads(expert.render(advice, "json"))["charts"]]
    for words in ("A: head", "power", "efficiency", "NPSH", "parallel", "Cv", ": K", "operating"):
        assert any(words in title for title in titles)
    assert expert.render(advice, "html").count("<figure>") == len(titles)
    assert all(title in expert.render(advice, "md") for title in titles[:3])
    assert expert.render(advice, "pdf").startswith(b"%PDF")


def test_select_uses_a_saved_curve_which_lacks_the_flagged_row(run, sheet):
    sheet(with_a_false_row())
    saving = ("rig", "readings.csv", "--knowledge", "own", "--save", "--name", "P-7")
    code, out, _ = run(*saving)
    assert (code, "Left out as flagged: row 5." in " ".join(out.split())) == (0, True)
    wanted = {"flow": "120 gpm", "head": f"{head(120) - 0.5} ft", "npsha": "30 ft"}
    document = {"fluid": {"name": "water"}, "duty": wanted, "pump": {"model": "P-7"}}
    pick = expert.select(document, knowledge="own").recommendation
    assert (pick.model, pick.shaft_power.value) == ("P-7", near(power(120), 0.02))

    before = Path("own/p-7.toml").read_bytes()
    sheet(as_csv(rows=gauge_rows(heads=0.9)))
    code, _, error = run(*saving)
    assert (code, "--replace" in error, Path("own/p-7.toml").read_bytes()) == (2, True, before)
    assert (run(*saving, "--replace")[0], Path("own/p-7.toml").read_bytes() != before) == (0, True)


def test_a_saved_curve_is_for_water(sheet):
    rows = gauge_rows(heads=1.3, powers=1.3)
    expert.rig(
        case(rows=rows, fluid={"specific_gravity": 1.3}), knowledge="own", save=True, name="X"
    )
    [curve] = tomllib.loads(Path("own/x.toml").read_text("utf-8"))["curve"]
    assert (curve["head"][0], curve["power"][0]) == near((100, 2), 1e-3)


ROTARY = "Speed (rpm),Flow (gpm),dP (psi),BHP\n300,36,100,3.4\n400,51.3,100,4.6\n400,70,90,9\n"


def test_select_uses_a_saved_calibration_which_lacks_the_flagged_row(run, sheet):
    sheet(ROTARY + "400,61,0,1")
    wanted = duty(fluid__viscosity="1 cP", pump__model="5050", duty__flow="51.3 gpm")
    wanted["duty"]["differential_pressure"] = "100 psi"
    assert expert.select(wanted).recommendation.speed.value > 420
    saving = ("rig", "readings.csv", "--model", "5050", "--knowledge", "own", "--save")
    assert "needs the true viscosity" in run(*saving)[2]
    out = " ".join(run(*saving, "--viscosity", "1 cP")[1].split())
    assert "2 readings" in out
    assert "flagged: row 4. Left out as outside what a calibration takes: row 5." in out
    pick = expert.select(wanted, knowledge="own").recommendation
    assert (pick.speed.value, pick.speed.basis) == (near(400, 0.01), "calibrated")
    assert pick.shaft_power.value == near(4.6, 0.03)
    assert "already exists" in run(*saving, "--viscosity", "1 cP")[2]


@pytest.mark.parametrize(
    ("document", "why"),
    [
        (case(fluid={"viscosity": "300 cP"}), "not for water"),
        (case(rows=gauge_rows((0, 100))), "It has no curve"),
        (
            case(rig={"displacement": "1 gal/rev"}, rows=[[9, 0, 1, 10, 500]]),
            "model of the catalog",
        ),
    ],
)
def test_what_would_mislead_is_not_saved(sheet, document, why):
    with pytest.raises(expert.InputError, match=why):
        expert.rig(document, knowledge="own", save=True)
    assert list(Path("own").iterdir()) == []


def test_the_chat_asks_only_for_what_the_sheet_lacks(sheet):
    sheet("Flow,Head (ft),Volts,Amps\n100,90,230,9")
    conversation = talk("analyze a test")
    assert "give the file again" in problems(conversation.reply("readings.csv"))[0]
    talk("readings.csv, flow in gpm", "water", "60 F", to=conversation)
    assert conversation.question.key == "rig.phases"
    talk("three", "0.8", to=conversation)
    assert conversation.question is None
    assert conversation.advice.rig.readings[0].electric_power.value == near(3.846, 1e-3)


def test_the_chat_shows_explains_plots_and_saves(sheet):
    sheet(with_a_false_row())
    conversation = talk("rig readings.csv", "take", to=Conversation(knowledge="own"))
    assert "impossible" in text_of(conversation.reply("readings"))
    assert "Row 5 is impossible" in text_of(conversation.reply("how row 5"))
    assert "68.6 ft" in text_of(conversation.reply("what if SG 1.2"))
    [chart] = [m for m in conversation.reply("plot efficiency") if isinstance(m, Chart)]
    assert "best" in [curve.label for curve in chart.curves]
    assert "Left out as flagged: row 5." in text_of(conversation.reply("save curve as P-7"))
    assert "End the line with replace" in problems(conversation.reply("save curve as P-7"))[0]
    talk("save curve as P-7 replace", "save mine", "change curve to P-7", to=conversation)
    assert conversation.advice.rig.tests[0].head_ratio.value == near(100, 1e-3)
    assert flags(expert.rig("mine.toml")) == {5: "impossible"}


def test_the_page_names_every_key_and_column_and_its_case_runs(sheet):
    page = PAGE.read_text("utf-8")
    assert {key for key in Rig.model_fields if f"`{key}`" not in page} == set()
    assert {each.label for each in rig_columns().values() if each.label not in page} == set()
    sheet(re.findall(r"```csv\n(.*?)```", page, re.DOTALL)[0])
    advice = expert.rig(tomllib.loads(re.findall(r"```toml\n(.*?)```", page, re.DOTALL)[0]))
    assert (flags(advice), advice.rig.tests[0].head_ratio.value) == ({}, near(100, 0.05))


CELLS = st.sampled_from(
    [0, 0, 1, 3, 0.8, 7.5, 40, 100, 250, 1750, -4, 1e-9, 1e8, "", "series", "x"]
)
TABLES = [{}, {"pump": MAKER}, {"pump": {"model": "5050"}}, {"discharge": {"elevation": "9 ft"}}]


@settings(max_examples=60, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(st.data())
def test_any_sheet_gives_a_report_or_a_message(data):
    keys = data.draw(st.sets(st.sampled_from(sorted(rig_columns())), max_size=4))
    columns = [rig_columns()[key] for key in sorted(keys | {"flow", "discharge_pressure"})]
    headings = [f"{each.label} ({each.example})" for each in columns]
    row = st.lists(CELLS, min_size=len(columns), max_size=len(columns))
    rows = data.draw(st.lists(row, min_size=1, max_size=9))
    try:
        advice = expert.rig(case(headings, rows, **data.draw(st.sampled_from(TABLES))))
    except expert.InputError as error:
        assert all(problem.field for problem in error.problems)
    else:
        assert json.loads(expert.render(advice, "json"))["consultation"] == "rig"
        assert "Readings, as given" in expert.render(advice)
