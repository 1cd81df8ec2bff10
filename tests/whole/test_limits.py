"""Each limit takes what it says and refuses one more. Nothing here may take long."""

import io
import json
import os
import sys
import warnings
import zipfile
from pathlib import Path

import openpyxl
import pytest
import tomli_w
from curve_files import FLOW, HEAD, SOUND, holds, read_curve_file
from paths import DOCS
from rig_sheets import GAUGES, as_csv, gauge_rows
from rig_sheets import case as rig_case
from talk import FULL_DUTY, problems, talk

import expert
from expert.batch.duties import duty_of, read_list
from expert.case.reading import read_case, read_document
from expert.consultations.diagnose.answers import with_account
from expert.files.curve_store import save_curves
from expert.files.own_files import read_folder
from expert.files.own_knowledge import knowledge_from
from expert.files.reading import read_toml
from expert.interview.completion import completion
from expert.reference.lookup import look_up
from knowledge import limits
from knowledge.examples import find_example
from knowledge.limits import Limit

HUGE = "x" * 1_000_000
PIPE = {"size": "2 in", "standard": "sch40", "length": "1 ft"}
LIST = "Name,Flow (gpm),Pressure (psi)\n"
on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs named pipes and devices")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(name, content):
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def refusal(read, *given):
    with pytest.raises(expert.InputError) as error:
        read(*given)
    return str(error.value)


def both_sides(limit, read, field):
    read(limit.most)
    assert refusal(read, limit.most + 1) == f"{field}: {limit.refusal}"


def curve(points=3):
    flows = [100 * n / points for n in range(points)]
    return {"units": {"flow": "gpm", "head": "ft"}, "flow": flows, "head": [200 - q for q in flows]}


def impellers(count):
    return curve() | {"impeller": [{"diameter": f"{200 + n} mm"} for n in range(count)]}


def viscosities(count):
    return [{"temperature": f"{2 * n} C", "viscosity": f"{900 - n} cP"} for n in range(count)]


def others(count):
    return {"curve": curve(), "arrangement": "parallel", "others": [{"curve": curve()}] * count}


IN_A_CASE = [
    (limits.TEXT, "name", lambda n: "x" * n),
    (limits.DIGITS, "name", lambda n: 10 ** (n - 1)),
    (limits.ENTRIES, "fluid.traits", lambda n: ["abrasive"] * n),
    (limits.VISCOSITY_POINTS, "fluid.viscosity_points", viscosities),
    (limits.RUNS, "suction.pipes", lambda n: [PIPE] * n),
    (limits.RUNS, "Discharge.Pipes", lambda n: (PIPE,) * n),
    (limits.COEFFICIENTS, "suction.pipes/cv", lambda n: [PIPE | {"cv": [90] * n}]),
    (limits.OTHER_PUMPS, "pump/others", others),
    (limits.IMPELLERS, "pump.curve/impeller", impellers),
    (limits.CURVE_POINTS, "pump.curve/head", lambda n: curve(2000) | {"head": [50] * n}),
    (limits.PERIODS, "energy.profile", lambda n: [{"flow": "5 gpm", "hours": 1}] * n),
    (limits.PERIODS, "energy.profile", lambda n: ["5 gpm 1 h, " * (n - 1), "6 gpm 1 h"]),
    (limits.SYMPTOMS, "field.symptoms", lambda n: ["x" * (n - 1), "x"]),
    (limits.READINGS, "rig.readings/rows", lambda n: {"columns": GAUGES, "rows": [[1]] * n}),
]


@pytest.mark.parametrize("form", ["mapping", "toml", "json"])
@pytest.mark.parametrize(("limit", "field", "value"), IN_A_CASE, ids=range(len(IN_A_CASE)))
def test_in_a_case(limit, field, value, form):
    def read(count):
        case = value(count)
        for key in reversed(field.partition("/")[0].split(".")):
            case = {key: case}
        if form == "toml":
            case = written("case.toml", tomli_w.dumps(case))
        elif form == "json":
            case = written("report.json", json.dumps({"format": 1, "case": case}))
        read_case(case)

    read(limit.most)
    named = field.replace("/", ".")
    assert refusal(read, limit.most + 1).endswith(f"{named}: {limit.refusal}")


def nested(levels):
    return {"a": nested(levels - 1)} if levels > 1 else {"a": 1}


def test_nesting():
    both_sides(limits.NESTING, lambda n: read_document(nested(n)), "a.a.a.a")
    path = Path("a.toml")
    both_sides(
        limits.NESTING,
        lambda n: read_toml(written(path, "a." * (n - 1) + "a=1")),
        "a.toml, a.a.a.a",
    )


@pytest.mark.parametrize(
    "text",
    [
        "a." * 100_000 + "a = 1",
        "[" + '"a". ' * 100_000 + "a]",
        "a = " + "{a = " * 100_000,
        '{"format": 1, "case": {"a": ' + "[" * 500 + "]" * 500 + "}}",
        '{"format": 1, "case": ' + "[" * 500_000,
    ],
    ids=range(5),
)
def test_a_file_of_any_depth(text):
    assert limits.NESTING.refusal in refusal(read_case, written("deep", text))


def test_a_mapping_that_holds_itself_or_repeats_itself_without_end():
    case = {}
    case["pump"] = [case]
    assert limits.NESTING.refusal in refusal(expert.select, case)
    both_sides(
        limits.CASE_VALUES,
        lambda n: read_document({"a": [[0] * 999] * 499, "b": [0] * (n - 499_002)}),
        "case",
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"a = " + b"9" * 5000, "over 1,000 digits"),
        (b"<script " + b"id=pump-expert-case " * 50_000, "does not carry one case"),
        (b"#" + HUGE.encode() + b" \xb0", "duty.flow: is missing"),
        (b"#" + HUGE.encode() + b" \xe9\xe9\xe9\xe9", "UTF-8|duty.flow"),
        (f"[{HUGE}]\n[{HUGE}]".encode(), "once"),
        (b"a = [" + b"1," * 4_000_000 + b"]", "over 500,000 values"),
    ],
    ids=range(6),
)
@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_a_long_run_of_one_thing_gets_a_short_answer(content, words):
    with pytest.raises(expert.InputError, match=words) as error:
        expert.select(written("case.toml", content))
    assert len(str(error.value)) < 1000


def test_the_size_of_a_file():
    both_sides(limits.FILE_BYTES, lambda n: read_toml(written("a.toml", " " * n)), "a.toml")


@on_posix
def test_devices_and_pipes():
    assert refusal(read_case, os.devnull) == f"{os.devnull}: is a device. Give a file."
    os.mkfifo("idle.toml")
    for read in (read_case, read_list, lambda _: read_folder(".")):
        assert "is a pipe that nothing was written to" in refusal(read, Path("idle.toml"))
    assert "Overwrite it?" in talk(FULL_DUTY, "save idle").prompt()[0].text
    reading, writing = os.pipe()
    os.write(writing, b'name = "piped"')
    os.close(writing)
    assert read_case(f"/dev/fd/{reading}").name == "piped"
    os.close(reading)


def test_names_that_no_file_can_have():
    assert "no such file" in refusal(read_case, "a\0b")
    assert "Give a folder" in refusal(read_folder, "a\0b")
    assert "cannot be written" in problems(talk(FULL_DUTY).reply("save " + "a" * 500))[0]


@pytest.mark.parametrize("lead", ["", "what if ", "why not ", "explain ", "save "])
def test_a_reply_in_the_chat(lead):
    chat, told = talk(FULL_DUTY), [f"reply: {limits.REPLY.refusal}"]
    longest = lead.ljust(limits.REPLY.most, "x")
    assert problems(chat.reply(longest)) != told
    assert problems(chat.reply(longest + "x")) == problems(chat.reply(lead + HUGE)) == told
    assert chat.advice.system.flow.value == 50


def test_only_what_can_be_sent_is_completed():
    assert completion("a " * 100 + "molas").endswith("molasses")
    assert completion("a " * 500_000 + "molas") is None


def test_the_words_of_lookup_and_of_field():
    both_sides(limits.QUERY, lambda n: look_up("water".ljust(n, "."), "us"), "lookup")
    case = find_example("starved").path
    both_sides(limits.SYMPTOMS, lambda n: with_account(case, "noisy".ljust(n)), "--field")


def rig_sheet(path):
    return read_case({"rig": {"file": path}})


def curves(path):
    return read_curve_file(path, {})


TABLES = [
    (limits.LIST_ROWS, limits.LIST_CELLS, read_list, LIST, "a,50,75"),
    (limits.CURVE_ROWS, limits.FIGURE_CELLS, curves, SOUND, "90,20"),
    (limits.RIG_ROWS, limits.FIGURE_CELLS, rig_sheet, as_csv(), "300,0,4,1750,200"),
]


@pytest.mark.parametrize(("rows", "cells", "read", "start", "last"), TABLES, ids=range(3))
def test_the_rows_columns_and_cells_of_a_table(rows, cells, read, start, last):
    def table(height, width=0, after=0):
        gap, end = "\n" * (height - start.count("\n") - 1), "\n" * after
        return read(
            written("a.csv", start + gap + last + "," * (width - 1 - last.count(",")) + end)
        )

    both_sides(rows, lambda n: table(n, after=10), "a.csv")
    both_sides(limits.COLUMNS, lambda n: table(20, n), "a.csv")
    both_sides(cells, lambda n: table(-(-n // 500), 500), "a.csv")


def test_the_size_of_a_sheet():
    with Path("a.csv").open("wb") as file:
        file.write(b"%PDF")

    def told(size):
        os.truncate("a.csv", size)
        return refusal(curves, Path("a.csv"))

    assert "is a PDF" in told(limits.SHEET_BYTES.most)
    assert told(limits.SHEET_BYTES.most + 1) == f"a.csv: {limits.SHEET_BYTES.refusal}"


def test_a_long_cell_costs_only_its_row():
    cells = ("x" * (limits.TEXT.most + more) for more in (0, 1))
    sheet = read_list(written("a.csv", LIST + "".join(f"{name},50,75\n" for name in cells)))
    told = [[*map(str, duty_of(row, sheet.headings).problems)] for row in sheet.rows]
    assert told == [[], [f"Name: {limits.TEXT.refusal}"]]


def test_the_readings_and_the_pumps_of_a_test():
    [row] = gauge_rows([40])
    both_sides(
        limits.READINGS, lambda n: rig_sheet(written("a.csv", as_csv(rows=[row] * n))), "a.csv"
    )

    def of_pumps(count):
        return expert.rig(rig_case([*GAUGES, "Pump"], [[*row, f"P{n}"] for n in range(count)]))

    both_sides(limits.TESTED_PUMPS, of_pumps, "rig.readings")


def test_the_curves_of_a_file():
    def network(count):
        pumps = "".join(f"P{n} 1 2 HEAD C{n}\n" for n in range(count))
        points = "".join(f"C{n} 100 50\n" for n in range(count))
        curves(written("a.inp", f"[PUMPS]\n{pumps}[CURVES]\n{points}[OPTIONS]\nUnits GPM\n"))

    def sizes(count):
        rows = "".join(f"{200 + n},{q},{90 - q}\n" for n in range(count) for q in (0, 20, 40))
        curves(written("a.csv", f"Diameter (mm),Flow (gpm),Head (ft)\n{rows}"))

    both_sides(limits.CURVES, network, "a.inp")
    both_sides(limits.IMPELLERS, sizes, 'a.csv, "a"')
    assert curves(written("a.csv", "\n" * 998 + SOUND))
    assert "has no table" in refusal(curves, written("a.csv", "\n" * 1000 + SOUND))


def workbook(rows="", after="", edit=lambda book: None):
    """The sound curve, with XML for further rows and for what follows them."""
    book = openpyxl.Workbook()
    for line in SOUND.splitlines():
        book.active.append(line.split(","))
    edit(book)
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as plain, zipfile.ZipFile("a.xlsx", "w") as changed:
        for name in plain.namelist():
            end = f"{rows}</sheetData>{after}" if name.endswith("sheet1.xml") else "</sheetData>"
            changed.writestr(name, plain.read(name).replace(b"</sheetData>", end.encode()))
    return Path("a.xlsx")


def filled(column, row):
    return f'<row r="{row}"><c r="{column}{row}" t="inlineStr"><is><t>note</t></is></c></row>'


@pytest.mark.parametrize(
    ("rows", "limit"),
    [
        (filled("A", 50_001), limits.CURVE_ROWS),
        (filled("A", 999_999_999), limits.CURVE_ROWS),
        (filled("SG", 9), limits.COLUMNS),
        (filled("SF", 2001), limits.FIGURE_CELLS),
    ],
    ids=range(4),
)
def test_a_far_cell_in_a_workbook(rows, limit):
    assert refusal(curves, workbook(rows)) == f"a.xlsx: {limit.refusal}"


@pytest.mark.parametrize(
    "path",
    [
        lambda: workbook(filled("A", 50_000)),
        lambda: workbook(filled("SF", 2000)),
        lambda: workbook("".join(f'<row r="{n}"><c r="XFD{n}"/></row>' for n in range(9, 9000))),
        lambda: workbook('<row r="999999999"><c r="A999999999" t="str"><f>""</f><v/></c></row>'),
        lambda: workbook(edit=lambda book: book.create_sheet("log").cell(1_000_000, 900, "x")),
    ],
    ids=range(5),
)
def test_a_workbook_within_its_limits_whatever_else_it_holds(path):
    [pump] = curves(path())
    holds(pump.impellers[0], FLOW, head=HEAD)


def test_merges_that_overlap_are_damage():
    merges = "<mergeCells>" + '<mergeCell ref="A1:A40000"/>' * 5000 + "</mergeCells>"
    assert "not a workbook" in refusal(curves, workbook(filled("A", 40_000), merges))


def test_reading_a_workbook_never_silences_the_notices_of_other_threads(monkeypatch):
    path, load = workbook(), openpyxl.load_workbook

    def meanwhile(*given, **options):
        warnings.warn("a notice", stacklevel=1)
        return load(*given, **options)

    monkeypatch.setattr(openpyxl, "load_workbook", meanwhile)
    with pytest.warns(UserWarning, match="a notice"):
        curves(path)


def own(kind, entries):
    tables = [{"source": "a test", **entry} for entry in entries]
    return written("own/a.toml", tomli_w.dumps({"format": 1, kind: tables})).parent


def with_rules(rules):
    usual = {"stage": "needs", "when": "abrasive", "reason": "A test."}
    folder = own("rule", [usual | {"id": f"r{n}"} | rule for n, rule in enumerate(rules)])
    with knowledge_from(folder):
        pass


def test_the_entries_of_a_folder():
    both_sides(limits.OWN_RULES, lambda n: with_rules([{}] * n), "own, [[rule]]")
    both_sides(limits.OWN_ENTRIES, lambda n: read_folder(own("pump", [{}] * n)), "own, [[pump]]")


@pytest.mark.parametrize("name", ["FOLDER_FILES", "FOLDER_BYTES"])
def test_the_size_of_a_folder(name, monkeypatch):
    monkeypatch.setattr(
        f"expert.files.own_files.{name}", limit := Limit(10, "things", "Move some.")
    )

    def read(count):
        if name == "FOLDER_BYTES":
            written("own/a.toml", "format = 1".ljust(count))
        for number in range(count if name == "FOLDER_FILES" else 0):
            written(f"own/{number}.txt", "")
        read_folder("own")

    both_sides(limit, read, "own")


def test_an_import_never_takes_a_folder_past_its_limit(monkeypatch):
    monkeypatch.setattr("expert.files.curve_store.OWN_ENTRIES", Limit(2, "entries", ""))

    def add(name):
        pumps = curves(written(f"{name}.csv", SOUND))
        units = {"flow": "gpm", "head": "ft", "efficiency": "%", "power": "hp", "npshr": "ft"}
        save_curves(pumps, Path("own"), units, replace=True)

    for name in ("first", "second", "second"):
        add(name)
    assert refusal(add, "third") == "own: would pass 2 entries. Split the curves."


def any_of(fact, unit, count):
    return " or ".join(f"{fact} == {n + 40} {unit}" for n in range(count))


def test_the_combinations_of_a_rule():
    def rule(count):
        return [{"when": [any_of("viscosity", "cP", count), any_of("temperature", "F", 20)]}]

    with_rules(rule(10))
    assert "over 200 combinations" in refusal(with_rules, rule(11))


def test_rules_that_each_override_all_before_them():
    rules = [{"overrides": [f"own.r{m}" for m in range(n)]} for n in range(60)]
    with_rules(rules)
    rules[0] = {"overrides": "own.r59"}
    assert "overrides own.r59, which overrides it in turn" in refusal(with_rules, rules)


def test_rules_that_all_contradict_each_other_are_told_in_short():
    rules = [{"then": {"finish": ("25 Ra", "20 Ra")[n % 2]}} for n in range(100)]
    assert 100 <= refusal(with_rules, rules).count("can both fire") <= 500


def test_the_docs_state_every_limit():
    page = (DOCS / "files.md").read_text("utf-8")
    stated = [each for each in vars(limits).values() if isinstance(each, Limit)]
    assert [each.refusal for each in stated if f" {each.most:,} {each.of}" not in page] == []
    assert f"{limits.MOST_UNPACKED:,} bytes unpacked" in page
