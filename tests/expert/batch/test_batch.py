import csv
import datetime
import io
import json
import os
import subprocess
import sys
import zipfile

import jsonschema
import openpyxl
import pytest
from cases import STORED_KNOWLEDGE
from paths import DOCS, ROOT

import expert
from expert.batch import results, writers
from expert.batch.duties import duty_of, read_list
from expert.case.reading import read_case
from expert.files.notices import notices_to
from expert.files.sheets import workbook

CLEAN = """\
Name,Fluid,Viscosity (cP),SG,Temperature (°F),Flow (gpm),Pressure (psi),Maker
Crème,sauce,1500,1.2,90,50.5,75,Fristam
Oil,,3,0.98,275,100,80,Waukesha
"""
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
ROWS = [row.split(",") for row in CLEAN.splitlines()]


def workbook_of(*sheets, edit=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        page = book.create_sheet(f"Area {len(book.sheetnames) + 1}")
        for row in rows:
            page.append([float(c) if str(c).replace(".", "").isdigit() else c or None for c in row])
    if edit:
        edit(page)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.fixture
def read(tmp_path):
    """A list's duties; `read.notices` has what the reader said."""

    def duties(content, **options):
        path = tmp_path / "list.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        with notices_to(duties.notices.append):
            sheet = read_list(path, **options)
        return [duty_of(row, sheet.headings) for row in sheet.rows]

    duties.notices = []
    return duties


def figures(duties):
    assert [each.problems for each in duties] == [[]] * len(duties)
    cases = [read_case(each.document) for each in duties]
    return [
        (c.name, c.fluid.name, c.fluid.specific_gravity, c.pump.maker, [q.value for q in given])
        for c in cases
        for given in [(c.fluid.viscosity, c.fluid.temperature, c.duty.flow, c.duty.rise)]
    ]


SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "cp1252": CLEAN.encode("cp1252"),
    "ms-dos": CLEAN.encode("cp850"),
    "macintosh": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "crlf and empty rows": CLEAN.replace("\n", "\r\n,,,\r\n\r\n"),
    "semicolons": EUROPEAN,
    "thousands point": EUROPEAN.replace("1500", "1.500"),
    "thousands space": EUROPEAN.replace("1500", "1\u00a0500"),
    "thousands comma": CLEAN.replace("1500", '"1,500"'),
    "three decimals": EUROPEAN.replace("1,2", "1,200"),
    "case and spaces": CLEAN.replace("Flow (gpm)", " FLOW  [ GPM ] ").replace(
        "Fristam", "fristam "
    ),
    "title rows": "sep=,\nPump list, rev 2\n\n" + CLEAN + "Total,,,,,150.5\n# a footnote\n",
    "headings again": CLEAN.replace("Oil", CLEAN.splitlines()[0] + "\nOil"),
    "curly quotes": CLEAN.replace("Crème", "“Crème”").replace("1500", "“1,500”"),
    "units in cells": CLEAN.replace(" (gpm)", "")
    .replace("50.5", "50.5 gpm")
    .replace("100", "100 gpm"),
    "a cell's unit wins": CLEAN.replace("1500", "1.5 Pa.s"),
    "units row": CLEAN.replace(" (gpm)", "").replace("\nCr", "\n,,,-,,(gpm),,\nCr"),
    "dotted keys": CLEAN.replace("Flow (gpm)", "duty.flow_gpm").replace("Maker", "pump.maker"),
    "blanks": CLEAN.replace("Oil,,", "Oil,n/a,"),
    "full width": CLEAN.replace("1500", "１５００"),
    "service as a name": CLEAN.replace("Name", "Service"),
    "xlsx": workbook_of([["Notes"]], [["Pump list"], [], *ROWS]),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_list_as_people_save_it_reads_like_a_clean_one(read, way):
    assert figures(read(SAVED[way])) == figures(read(CLEAN))


@pytest.mark.parametrize(
    ("name", "page"),
    [("Насос для сиропа", "cp1251"), ("Pompa główna", "cp1250"), ("シロップのポンプ", "cp932")],
)
def test_another_code_page_is_read_and_the_guess_is_told(read, name, page):
    text = CLEAN.replace("Crème", name).replace("°", "")
    assert read(text.encode(page))[0].name == name
    assert page in read.notices[0]


def test_a_number_with_no_clue_stops_only_its_row_until_the_mark_is_given(read):
    text = "Name;Viscosity (cP);Flow (gpm)\nA;1,500;50\nB;200;50\n"
    doubtful, plain = read(text)
    assert 'Viscosity (cP): read "1,500", which could be 1500 or 1.5' in str(doubtful.problems[0])
    assert plain.problems == []
    for mark, viscosity in ((",", 0.0015), (".", 1.5)):
        case = read_case(read(text, mark=mark)[0].document)
        assert case.fluid.viscosity.value == pytest.approx(viscosity)


def test_piping_in_a_cell_in_dotted_columns_or_under_a_group(read):
    [piped] = read(
        ",Suction,,Discharge,,\n"
        "Flow (gpm),Pressure (psig),Pipes,Pressure (psig),discharge.pipes.2.bore (mm),"
        "discharge.pipes.2.length (m),discharge.pipes.2.fittings.elbow\n"
        '50,5,"6 ft of 2"" sanitary, 3 elbows\n2 m of 40 mm bore",30,35,9,4\n'
    )
    case = read_case(piped.document)
    assert (case.suction.pressure.text, case.discharge.pressure.text) == ("5 psig", "30 psig")
    runs = (*case.suction.pipes, *case.discharge.pipes)
    assert [(r.length.text, r.fittings) for r in runs] == [
        *(("6 ft", {"elbow": 3}), ("2 m", {}), ("9 m", {"elbow": 4})),
    ]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("1500", "1,500"), "more cells than there are headings"),
        (CLEAN.replace("SG", "Flow (m3/h)"), "another column gives duty.flow too"),
        (workbook_of(ROWS, edit=lambda page: page.cell(2, 3, "=1000+500")), "no result"),
        (workbook_of(ROWS, edit=lambda p: p.cell(2, 4, datetime.date(2026, 2, 1))), "holds a date"),
    ],
    ids=range(4),
)
def test_a_spoiled_row_names_its_cause(read, content, words):
    assert words in str(read(content)[0].problems[0])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("Viscosity", "Viscosty"), "Did you mean viscosity"),
        (CLEAN.replace("SG", "fluid.colour"), '"fluid.colour" is not a key'),
        (CLEAN.replace("sauce", '"sauce'), "row 2 opens a quote"),
        (CLEAN.splitlines()[0], "no rows"),
        ("", "no headings"),
        (workbook.OLD_OFFICE_MARK + bytes(600), "as .xlsx"),
        (workbook_of(ROWS)[:2000], "not a workbook"),
        ("Name,Flow" + ",x" * 600, "500 columns"),
    ],
    ids=range(8),
)
def test_a_list_that_cannot_be_used_is_refused_whole(read, content, words):
    with pytest.raises(expert.InputError, match=words):
        read(content)


def test_a_workbook_that_unpacks_to_too_much_is_refused(read):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/big.xml", bytes(workbook.MOST_UNPACKED + 1))
    with pytest.raises(expert.InputError, match="unpacks to over"):
        read(packed.getvalue())


def test_merged_cells_percentages_and_further_sheets(read):
    def edit(page):
        page.merge_cells("B2:B3")
        page["I1"], page["I2"] = "Concentration", 0.25
        page["I2"].number_format = "0%"

    content = workbook_of(ROWS[:2], ROWS, edit=edit)
    assert len(read(content)) == 1
    assert 'For "Area 2", add --sheet' in read.notices[0]
    first, second = (each.document["fluid"] for each in read(content, title="area 2"))
    assert (first["concentration"], second["name"]) == ("25 %", "sauce")


@pytest.fixture
def batch(run, tmp_path):
    def command(text, *words):
        (tmp_path / "list.csv").write_text(text, "utf-8")
        return run("batch", "list.csv", *words)

    return command


def test_a_bad_row_gets_its_message_and_the_rest_are_as_select_gives_them(batch):
    text = CLEAN.replace("\nOil", "\nBad,,200,1,90,lots,75,\nOil")
    code, out, err = batch(text, "--format", "json")
    good, bad, last = json.loads(out)
    assert (code, bad["row"], bad["problems"][0]["field"]) == (2, 3, "duty.flow")
    assert 'Row 3: duty.flow: read "lots"' in err
    for entry in (good, last):
        jsonschema.validate(entry, json.loads((DOCS / "report.schema.json").read_text()))
        whole = json.loads(expert.render(expert.select(entry["case"]), "json"))
        assert all(entry[key] == whole[key] for key in entry.keys() & whole.keys())
    assert good["case"]["duty"]["flow"] == "50.5 gpm"


def test_the_motor_to_order_stands_before_the_likely_one(batch):
    rows = csv.DictReader(io.StringIO(batch(CLEAN)[1]))
    for row, entry in zip(rows, json.loads(batch(CLEAN, "--format", "json")[1]), strict=True):
        pick = entry["recommendation"]
        motors = [title for title in row if title.startswith("Motor")]
        assert motors == ["Motor to order (hp)", "Motor, est. (hp)"]
        assert float(row[motors[0]]) == pick["motor_to_order"]["value"]
        assert float(row[motors[0]]) >= pick["shaft_power"]["high"]
        casing = float(row["Casing pressure, est. (psig)"])
        assert casing == pytest.approx(pick["working_pressure"]["value"], rel=0.005)


def test_a_fault_of_our_own_costs_one_row(batch, monkeypatch):
    def faulty(task, case, units, consult=results.consult):
        return consult(task, case, units) if case["name"] == "Oil" else 1 / 0

    monkeypatch.setattr(results, "consult", faulty)
    code, out, _ = batch(CLEAN)
    assert (code, out.count("its own fault"), out.count(",Oil,ok,")) == (2, 1, 1)


def test_no_fit_exits_1_and_says_what_binds(batch):
    code, out, _ = batch(CLEAN.replace(",80,", ",900,"))
    row = list(csv.DictReader(io.StringIO(out)))[1]
    assert (code, row["Status"], row["Model"]) == (1, "no pump fits", "")
    assert "900 psi" in row["Message"]


def test_results_come_in_the_lists_own_dialect_and_units(batch, tmp_path):
    batch("Name;Visc (cP);Flow (m3/h);dP (bar);Max flow\nA;200;11,5;5;14\n", "-o", "out.csv")
    raw = (tmp_path / "out.csv").read_bytes()
    [row] = csv.DictReader(io.StringIO(raw.decode("utf-8-sig")), delimiter=";")
    assert raw.startswith(b"\xef\xbb\xbf")
    assert (row["Flow (m3/h)"], row["Max flow"]) == ("11,5", "14")
    assert 'The column "Max flow" is not read.' in row["Assumptions"]


def test_a_formula_in_a_name_or_a_note_stays_text(batch, tmp_path):
    text = CLEAN.replace("Crème", "=1+1").replace("Maker", "Maker,@note")
    text = text.replace("Fristam", "Fristam,-2+3").replace("Waukesha", "Waukesha,-5")
    top, first, second = csv.reader(io.StringIO(batch(text)[1]))
    assert (top[-1], first[1], first[-1], second[-1]) == ("'@note", "'=1+1", "'-2+3", "-5")
    batch(text, "-o", "out.xlsx")
    _, first, _ = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [(c.value, c.data_type) for c in (first[0], first[1])] == [(2, "n"), ("=1+1", "s")]


def test_each_row_gets_a_report_that_stays_in_the_folder(batch, tmp_path):
    batch(CLEAN.replace("Oil", "../../Oil"), "--reports", "a/b", "--report-format", "json")
    reports = sorted((tmp_path / "a" / "b").iterdir())
    assert [path.name for path in reports] == ["row-002-crème.json", "row-003-oil.json"]
    assert expert.select(reports[1]).name == "../../Oil"


def test_every_core_gives_what_one_does_in_order_with_own_knowledge_and_progress(batch):
    rows = "".join(f"P{n},200,{20 + n},75,Test L 40\n" for n in range(45))
    text, own = f"Tag,Visc cP,Flow gpm,dP psi,Model\n{rows}", ("--knowledge", str(STORED_KNOWLEDGE))
    alone, together = (batch(text, "--jobs", jobs, *own) for jobs in "12")
    assert alone == together
    assert "40 of 45 rows" in together[2]
    assert together[1].count("Example Works") >= 45


def test_the_other_tasks(batch):
    out = batch(
        "Tag,Type of pump,pump.family,Symptoms\nP1,,rotary,no flow\n", "--task", "diagnose"
    )[1]
    case = {"pump": {"family": "rotary"}, "field": {"symptoms": "no flow"}}
    assert (
        next(csv.DictReader(io.StringIO(out)))["First cause"]
        == expert.diagnose(case).causes[0].name
    )
    text = batch(CLEAN, "--task", "system", "--format", "text")[1]
    assert text.startswith("Row 2, Crème: 50.5 gpm, 75 psi\n")


def test_an_interrupted_batch_leaves_the_old_results(batch, tmp_path, monkeypatch):
    def interrupted(_, output):
        output.file.write(b"half")
        raise KeyboardInterrupt

    (tmp_path / "out.csv").write_text("old")
    monkeypatch.setitem(writers.WRITERS, "csv", interrupted)
    assert batch(CLEAN, "-o", "out.csv")[0] == 130
    assert sorted(path.name for path in tmp_path.iterdir()) == ["list.csv", "out.csv"]
    assert (tmp_path / "out.csv").read_text() == "old"


@pytest.mark.parametrize(("name", "words"), [("list.csv", "being read"), ("o.pdf", "--reports")])
def test_a_wrong_output_is_refused(batch, name, words):
    code, _, err = batch(CLEAN, "-o", name)
    assert code == 2
    assert words in err


def test_an_interrupted_workbook_ends_quietly(tmp_path):
    (tmp_path / "a.csv").write_text(
        "Viscosity (cP),Flow (gpm),Pressure (psi)\n200,50,75\n", "utf-8"
    )
    script = (
        "import expert.batch.running as running, tui.main\n"
        "def stop(*_): raise KeyboardInterrupt\n"
        "running.result_of = stop\n"
        "tui.main.main()"
    )
    words = [sys.executable, "-c", script, "batch", "a.csv", "-o", "a.xlsx"]
    own = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(words, cwd=tmp_path, env=own, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr) == (130, False)


def test_a_curves_file_is_found_from_the_lists_folder(run, tmp_path):
    (folder := tmp_path / "area  2").mkdir()
    for place, head in ((folder, 150), (tmp_path, 90)):
        (place / "a.csv").write_text(f"Flow (gpm),Head (ft)\n0,200\n500,{head}\n900,50\n")
    rows = ["Fluid,Flow (gpm),pump.curve", "water,500,a.csv", "water,500,n/a", "water,500,~a.csv"]
    (folder / "list.csv").write_text("\n".join(rows))
    _, out, _ = run("batch", "area  2/list.csv", "--task", "system", "--format", "json")
    found, blank, lost = json.loads(out)
    assert found["operating_point"]["head"]["value"] == pytest.approx(150, abs=0.01)
    assert [problem["field"] for problem in blank["problems"]] == ["suction"]
    assert "~a.csv" in lost["message"]


def test_a_list_with_no_flow_is_in_its_curves_units(run, tmp_path):
    (tmp_path / "a.csv").write_text("Flow (m3/h),Head (m)\n0,60\n100,45\n200,15\n")
    rows = ["Fluid,pump.curve,discharge.elevation", "water,a.csv,nonsense", "water,a.csv,45 m"]
    (tmp_path / "list.csv").write_text("\n".join(rows))
    _, out, _ = run("batch", "list.csv", "--task", "system", "--format", "json")
    flow = json.loads(out)[1]["operating_point"]["flow"]
    assert (flow["value"], flow["unit"]) == (pytest.approx(100), "m3/h")
