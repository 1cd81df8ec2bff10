import contextlib
import json

import pytest
import tomli_w
from cases import assumed, duty
from hypothesis import given, settings
from hypothesis import strategies as st
from talk import talk

import expert
from expert.case.reading import TABLES, read_case
from expert.files.own_knowledge import knowledge_from
from expert.files.reading import read_toml
from knowledge.examples import find_example

PIPE = {"size": "2 in", "standard": "sanitary", "length": "5 ft"}


def with_suction(**entries):
    return {"duty__nipa": None, "suction": entries}


def with_pipe(**entries):
    return with_suction(pipes=[PIPE, PIPE | entries])


@pytest.mark.parametrize(
    ("changes", "field", "read", "cure"),
    [
        ({"duty__flow": "50 ft"}, "duty.flow", '"50 ft", which is a length', "50 gpm"),
        ({"duty__flow": 50}, "duty.flow", "50, which has no unit", "50 gpm"),
        ({"duty__flow": "0 gpm"}, "duty.flow", "outside", "50 gpm"),
        ({"duty__flow": "-5 gpm"}, "duty.flow", "-5 gpm", "50 gpm"),
        ({"duty__flow": ["5 gpm"]}, "duty.flow", "a list", "50 gpm"),
        ({"duty__flow": None}, "duty.flow", "missing", "50 gpm"),
        ({"duty__nipa": "10 psig"}, "duty.nipa", "gauge", "10 psia"),
        ({"duty__nipa": "5 inHg vacuum"}, "duty.nipa", "gauge", "10 psia"),
        ({"duty__nipa": "-1 psia"}, "duty.nipa", "perfect vacuum", "10 psia"),
        (
            {"duty__differential_pressure": "75 psia"},
            "duty.differential_pressure",
            "absolute",
            "psi",
        ),
        ({"duty__differential_pressure": None}, "duty.differential_pressure", "missing", "piping"),
        ({"duty__head": "100 ft"}, "duty.head", "differential_pressure", "only one"),
        ({"duty__service": "sanitery"}, "duty.service", "sanitery", "Did you mean sanitary"),
        ({"duty__viscosity": "5 cP"}, "duty.viscosity", "not belong", "under fluid"),
        ({"duty__FLOW": "5 gpm"}, "duty.flow", "twice", "once"),
        ({"fluid__viscocity": "5 cP"}, "fluid.viscocity", "not a key", "Did you mean viscosity"),
        ({"fluid__viscosity": None}, "fluid.viscosity", "missing", "200 cP"),
        ({"fluid__viscosity": "20 SSU"}, "fluid.viscosity", "starts at 31", "200 cP"),
        ({"fluid__specific_gravity": 1200}, "fluid.specific_gravity", "1200", "density"),
        ({"fluid__specific_gravity": float("nan")}, "fluid.specific_gravity", "nan", "1.2"),
        ({"fluid__specific_gravity": True}, "fluid.specific_gravity", "true", "1.2"),
        ({"fluid__temperature": "-500 F"}, "fluid.temperature", "-500 F", "90 F"),
        ({"fluid__name": "water", "fluid__temperature": "0 F"}, "fluid.temperature", "0 F", "32"),
        ({"fluid__abrasive": "maybe"}, "fluid.abrasive", "maybe", "true or false"),
        ({"fluid__viscosity": None, "fluid__flow_index": 0.4}, "fluid.consistency", "miss", "Pa"),
        ({"fluid": "water"}, "fluid", '"water"', "table"),
        ({"dutty": {}}, "dutty", "not a key", "Did you mean duty"),
        ({"format": 2, "novelty": 1}, "format", "read 2", "upgrade"),
        ({"pump__model": "FKL 55"}, "pump.model", "FKL 55", "Did you mean"),
        ({"pump": {"maker": "Fristam", "model": 5050}}, "pump.model", "not a Fristam", "only"),
        ({"pump": {"family": "vertical", "model": "FKL 50"}}, "pump.family", "vertical", "rotary"),
        ({"suction__elevation": "5 ft"}, "duty.nipa", "suction", "only one"),
        (with_suction(pressure="10 psi"), "suction.pressure", "gauge or absolute", "psig"),
        (with_suction(pressure="31 inHg vac"), "suction.pressure", "perfect vacuum", "14.7 psi"),
        (with_suction(loss="5 psig"), "suction.loss", "gauge", "15 psi"),
        (with_suction(pipes="long"), "suction.pipes", "long", "list of runs"),
        (with_pipe(size="5 in"), "suction.pipes.size (run 2)", "5 in", "4, 6 or 8"),
        (with_pipe(standard=None), "suction.pipes.standard (run 2)", "missing", "sch40"),
        (with_pipe(length=None), "suction.pipes.length (run 2)", "missing", "100 ft"),
        (with_pipe(roughness="1 in"), "suction.pipes.roughness (run 2)", "1 in", "0.045 mm"),
        (with_pipe(fittings={"elbw": 1}), "suction.pipes.fittings (run 2)", "elbw", "mean elbow"),
        (with_pipe(fittings={"tee": 1.5}), "suction.pipes.fittings (run 2)", "1.5", "whole"),
    ],
)
def test_a_refusal_names_the_field_what_was_read_and_the_cure(changes, field, read, cure):
    with pytest.raises(expert.InputError) as refusal:
        expert.select(duty(**changes))
    [problem] = refusal.value.problems
    assert problem.field == field
    assert read in problem.message
    assert cure in problem.message


def test_every_problem_is_reported_at_once():
    with pytest.raises(expert.InputError) as refusal:
        expert.select(duty(duty__flow="x", fluid__temperature="y"))
    assert [p.field for p in refusal.value.problems] == ["fluid.temperature", "duty.flow"]


def test_a_gauge_differential_is_taken_openly():
    advice = expert.select(duty(duty__differential_pressure="75 psig"))
    assert "duty.differential_pressure" in assumed(advice)


@pytest.mark.parametrize(
    ("written", "listed"),
    [
        ("5.000 cP", ['"5.000 cP" is read as 5 cP.']),
        ("1,250 Pa.s", ['"1,250 Pa.s" is read as 1250 Pa.s.']),
        ("5,000 cP", []),
        ("1.125 cP", []),
    ],
)
def test_a_number_that_could_be_read_two_ways_is_listed(written, listed):
    advice = expert.system(duty(fluid__viscosity=written))
    assert [
        entry.text for entry in advice.assumptions if entry.field == "fluid.viscosity"
    ] == listed


CLEAN = (
    find_example("fristam-3")
    .text.replace("90 F", "90 °F")
    .replace("Pie filling", "Crème à l'orange")
)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-32"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace('"50 gpm"', "“50 gpm”").encode(),
        CLEAN.replace(" = ", "\u00a0= ").encode(),
        CLEAN.replace("[fluid]", "[Fluid]")
        .replace("specific_gravity", "Specific-Gravity")
        .encode(),
        CLEAN.replace("1.2", '"1,2"').replace('"Fristam"', '" FRISTAM "').encode(),
        f"```toml\n{CLEAN}```\n".encode(),
    ],
    ids=range(12),
)
@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_a_file_as_people_save_it_reads_like_a_clean_one(tmp_path, saved):
    (tmp_path / "clean.toml").write_text(CLEAN, "utf-8")
    (tmp_path / "saved.toml").write_bytes(saved)
    assert expert.select(tmp_path / "saved.toml") == expert.select(tmp_path / "clean.toml")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"[duty]\nflow = 50 gpm\n", 'line 2.*Read "flow = 50 gpm".*inside the quotes'),
        (b'name = "a"\nname = "b"\n', "once"),
        (b'[duty]\nflow = "1,500 gpm"\nhead = "1,5 m"\nnipa = "0.7 bara"', "1500 or 1.5"),
        (b"a = " + b"[" * 5000, "over 20 levels"),
        (b"PK\x03\x04\x00\x00\x81\xff\x00", "UTF-8"),
        (b"#" * 10_000_001, "over 10,000,000 bytes"),
    ],
    ids=range(6),
)
def test_a_broken_file_is_explained(tmp_path, content, words):
    (tmp_path / "case.toml").write_bytes(content)
    with pytest.raises(expert.InputError, match=f"case.toml: .*{words}"):
        expert.select(tmp_path / "case.toml")


UNITS = [
    "gpm",
    "psi",
    "psia",
    "psig",
    "ft",
    "in",
    "mm",
    "cP",
    "SSU",
    "F",
    "Pa.s^n",
    "lb/h",
    "kg/m3",
]
VALUES = st.one_of(
    st.builds("{} {}".format, st.floats() | st.integers(-3, 900), st.sampled_from(UNITS)),
    st.text("0123456789.,/-e ½\"'°inftDN[", max_size=9),
    st.text(max_size=9),
    st.floats(),
    st.booleans(),
    st.dates(),
    st.lists(st.integers(), max_size=2),
    st.dictionaries(st.text(max_size=3), st.integers(), max_size=2),
)
PLACES = [(table, key) for table, model in TABLES.items() for key in model.model_fields]


@settings(max_examples=500, deadline=None, derandomize=True, database=None)
@given(st.sampled_from(PLACES), VALUES)
def test_any_value_gives_advice_or_a_message(place, value):
    case, (table, key) = read_toml(find_example("waukesha").path), place
    tables = {"": case, "pipes": case["suction"]["pipes"][0]}
    (tables[table] if table in tables else case.setdefault(table, {}))[key] = value
    with contextlib.suppress(expert.InputError):
        report = json.loads(expert.render(expert.select(case), "json"))
        assert (report["recommendation"] is not None) == (report["status"] == "ok")


def test_a_files_decimal_commas_settle_its_other_numbers(tmp_path):
    case = duty(name="1.500", fluid__viscosity="5.000 cP", fluid__specific_gravity="1,32")
    case["duty"]["flow"] = "11,500 m3/h"
    (tmp_path / "case.toml").write_text(tomli_w.dumps(case))
    advice = expert.select(tmp_path / "case.toml")
    assert (advice.name, advice.fluid.viscosity.value, advice.system.flow.value) == (
        "1.500",
        5000,
        11.5,
    )


def test_figures_typed_in_the_chat_keep_their_meaning_in_its_file(tmp_path):
    conversation = talk("1,500 cP, 5.125 gpm at 75 psi", "SG 1,2", f"save {tmp_path}/case.toml")
    advice = expert.select(tmp_path / "case.toml")
    assert (advice.fluid.viscosity.value, advice.system.flow.value) == (1500, 5.125)
    assert advice == conversation.advice


def test_own_knowledge_follows_its_decimal_commas_or_tells_its_reading(tmp_path):
    entry = 'format = 1\n[[fluid]]\nname = "goo"\nviscosity = "2.400 cP"\nsource = "lab"\n'
    case = duty(fluid={"name": "goo"})
    (tmp_path / "mine.toml").write_text(entry)
    with pytest.warns(UserWarning, match='"2.400 cP" is read as 2.4'):
        assert expert.select(case, knowledge=tmp_path).fluid.viscosity.value == 2.4
    (tmp_path / "mine.toml").write_text(entry + 'specific_gravity = "1,15"')
    assert expert.select(case, knowledge=tmp_path).fluid.viscosity.value == 2400


@pytest.mark.parametrize("page", ["gbk", "cp949", "cp932", "big5"])
@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_the_degree_sign_of_an_east_asian_code_page(tmp_path, page):
    text = tomli_w.dumps(duty(name="大山", fluid__temperature="90 °F"))
    (tmp_path / "case.toml").write_bytes(text.encode(page))
    advice = expert.select(tmp_path / "case.toml")
    assert (advice.name, advice.fluid.temperature.value) == ("大山", 90)


@pytest.mark.parametrize("version", [1.0, "1"])
def test_a_format_that_another_program_has_respelled(tmp_path, version):
    report = {"format": version, "case": duty(format=version)}
    (tmp_path / "report.json").write_text(json.dumps(report), "utf-8")
    assert expert.select(tmp_path / "report.json") == expert.select(duty())


def test_the_words_of_own_entries_in_any_case(tmp_path):
    columns = {"units": {"flow": "gpm", "head": "ft"}, "flow": [0, 50, 90], "head": [90, 80, 50]}
    entries = {
        "curve": [{"name": "V 1", "family": "Vertical", "source": "a test", **columns}],
        "fluid": [{"name": "rinse", "correlation": "WATER", "source": "a test"}],
    }
    (tmp_path / "own.toml").write_text(tomli_w.dumps({"format": 1, **entries}), "utf-8")
    with knowledge_from(tmp_path):
        case = read_case({"fluid": {"name": "rinse"}, "pump": {"model": "V 1"}})
        assert (case.pump.known.family, case.fluid.is_water) == ("vertical", True)


def test_a_code_page_that_passes_for_damaged_utf_8_is_told(tmp_path):
    (tmp_path / "case.toml").write_bytes('name = "洁纯齿孔洁"'.encode("gbk"))
    with pytest.warns(UserWarning, match="only partly UTF-8.*save the file as UTF-8"):
        read_case(tmp_path / "case.toml")
