"""Damaged input gives a result or a clear message. See random_cases.py for running more seeds."""

import contextlib
import copy
import io
import json
import math
import random
import re
import tomllib
from pathlib import Path

import openpyxl
import pytest
import tomli_w
from cases import STORED_KNOWLEDGE, duty
from curve_files import SOUND, read_curve_file
from random_cases import KINDS, consult, random_case, seeds
from rig_sheets import WATER, as_csv

import expert
from expert.batch.duties import duty_of, read_list
from expert.case.reading import read_case
from expert.files.notices import notices_to
from expert.files.own_knowledge import knowledge_from
from expert.interview.conversation import Conversation
from expert.interview.protocol import all_tasks
from expert.sentences.runs import parse_run
from knowledge.examples import all_examples
from knowledge.quantities import parse_quantity
from rules.engine import Engine

EXTREMES = ["nan", "inf", "-inf", "1e-05", "1e+16", "1e308", "1e-320", "1e999", "0", "-1"]
ODD_NUMBERS = [*EXTREMES, "1/0", "1,2,3", "½", "²", "٣", "9" * 400, "9" * 5000, "0.001", "99999"]
SCRAPS = [*"\"'\n\t,;.-/%()[]{}=#°\\\0\ufeff", " or ", " not ", " at ", " to ", "ß", "İ", "ft", ""]
NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
OF_PYTHON = re.compile(
    r"Traceback|could not convert|invalid literal|math (domain|range)|NoneType|set_int_max"
    r"|cannot convert|division by zero|not enough values|too many values"
)


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def _only_plain_tokens_reach_a_matcher(monkeypatch):
    tokens = Engine.tokens

    def checked(engine, stage, facts):
        found = tokens(engine, stage, facts)
        for token in found.values():
            assert isinstance(token, str) or (type(token) is int and abs(token) < 2**53), token
        return found

    monkeypatch.setattr(Engine, "tokens", checked)


@pytest.fixture(params=seeds(1))
def draw(request):
    return random.Random(request.param)


def damaged(text, draw):
    for _ in range(draw.choice([1, 1, 2, 4])):
        start = draw.randrange(len(text) + 1)
        end = start + draw.choice([0, 1, 3, 12])
        numbers, lines, how = list(NUMBER.finditer(text)), text.split("\n"), draw.random()
        if how < 0.45 and numbers:
            start, end = draw.choice(numbers).span()
            text = text[:start] + draw.choice(ODD_NUMBERS) + text[end:]
        elif how < 0.8:
            text = text[:start] + draw.choice(SCRAPS) + text[end:]
        elif how < 0.88:
            text = text[:end] + text[start:end] * draw.choice([1, 40]) + text[end:]
        elif how < 0.96:
            lines[draw.randrange(len(lines))] = draw.choice([*lines, ""])
            text = "\n".join(lines)
        else:
            text = text[:start]
    return text


@contextlib.contextmanager
def result_or_message(given):
    try:
        with notices_to(lambda _: None):
            yield
    except expert.InputError as error:
        assert error.problems
        for problem in map(str, error.problems):
            assert 15 < len(problem) < 1500 and not OF_PYTHON.search(problem), (problem, given)
    except Exception as error:
        error.add_note(f"Given: {given!r:.3000}")
        raise


def rendered(advice):
    def refuse(constant):
        raise AssertionError(f"{constant} in a report")

    assert json.loads(expert.render(advice, "json"), parse_constant=refuse)["status"]


def test_quantities(draw):
    sound = ["50 gpm", "1-1/2 in", "5 ft 6 in", "20 inHg vacuum", "1.234,5 m³/h", "-40 °C", "3 kW"]
    for text in ["1e308 kW", *(damaged(draw.choice(sound), draw) for _ in range(2000))]:
        try:
            quantity = parse_quantity(text)
        except ValueError as error:
            assert str(error).startswith(("which ", "whose ")), text
        else:
            assert math.isfinite(quantity.value), text


SENTENCES = [
    "50 gpm of corn syrup at 75 psi, 90 F, SG 1.2, NIPA 10 psia, not abrasive",
    "68 cSt at 40 C and 9 cSt at 100 C, 11 m3/h, sorry, 12 m3/h, 65 brix, 30% caustic",
    'suction 20 ft of 2" sch 40 with 3 elbows, k 1.5, tank 8 ft below the pump',
    "FKL 50 at 400 rpm is noisy and gives only 20 gpm, inlet 5 inHg vacuum, draws 12 A",
    "900 gpm for 2000 h, 600 gpm 40% of the time, 12 cents a kWh, drive costs $9,000, 10 years",
    "2 pumps in parallel, 3 stages, 1780 rpm, 10 in impeller, 50 Hz, flow index 0.5",
]


def test_sentences(draw):
    readers = list({type(task).read: task.read for task in all_tasks().values()}.values())
    for _ in range(100):
        text = damaged(draw.choice(SENTENCES), draw)[:500]
        with result_or_message(text):
            expecting = draw.choice(["", "fluid.name", "duty.flow", "suction.pipes"])
            statement = draw.choice(readers)(text, expecting=expecting)
            assert all(unread.strip() for unread in statement.unread)
        text = damaged("100 ft of 1½ in schedule 40, 3 elbows and 1 gate valve, k 2", draw)
        with result_or_message(text):
            read_case(duty(discharge={"pipes": [parse_run(text, "discharge.pipes")]}))


@pytest.mark.parametrize("example", ["fristam-3", "two-pumps", "cooling-water", "starved"])
def test_replies_in_the_chat(example, draw):
    chat = Conversation(all_examples()[example].path)
    for _ in range(6):
        phrase = draw.choice(draw.choice(SENTENCES).split(", "))
        text = draw.choice(["", "", "what if ", "how ", "why not "]) + damaged(phrase, draw)
        with result_or_message(text):
            assert not OF_PYTHON.search(str(chat.reply(text)))
        assert chat.question or chat.advice


RULE = {
    "id": "slow",
    "stage": "needs",
    "when": ["viscosity > 100 cP or abrasive", "temperature <= 60 C"],
    "then": {"preferred_speed": "180 rpm"},
    "reason": "It scorches above {preferred_speed} and {180 F}.",
    "source": "plant standard 7",
}


def places(entry):
    for key, part in entry.items() if isinstance(entry, dict) else enumerate(entry):
        yield from places(part) if isinstance(part, dict | list) else [(entry, key)]


def with_a_damaged_entry(document, draw):
    document = copy.deepcopy(document)
    table, key = draw.choice(list(places(document)))
    value = table[key]
    table[key] = damaged(value, draw) if isinstance(value, str) else float(draw.choice(EXTREMES))
    return document


@pytest.mark.parametrize("name", ["a rule", "plant.toml", "pumps.toml"])
def test_own_rules_and_knowledge(name, draw, tmp_path):
    sound = {"format": 1, "rule": [RULE]}
    if name != "a rule":
        sound = tomllib.loads((STORED_KNOWLEDGE / name).read_text("utf-8"))
        for other in STORED_KNOWLEDGE.iterdir():
            Path(other.name).write_bytes(other.read_bytes())
    for _ in range(4):
        text = tomli_w.dumps(with_a_damaged_entry(sound, draw))
        Path(name).with_suffix(".toml").write_text(text, "utf-8")
        with result_or_message(text):
            rendered(expert.select(duty(pump__family="rotary"), knowledge=tmp_path))


@pytest.mark.parametrize("constant", EXTREMES)
def test_an_extreme_constant_in_a_rule_is_refused_or_compared_rightly(constant, tmp_path):
    rule = RULE | {"when": [f"viscosity > {constant} cP"]}
    Path("rule.toml").write_text(tomli_w.dumps({"format": 1, "rule": [rule]}), "utf-8")
    with result_or_message(constant), knowledge_from(tmp_path):
        slowed = expert.select(duty(pump__maker="Fristam")).recommendation.speed.value < 200
        assert math.isfinite(float(constant))
        assert slowed == (float(constant) < 200)


def as_a_file(text, draw):
    """Text in some encoding, or a workbook; now and then with damaged bytes."""
    raw = text.encode(draw.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), errors="replace")
    path = Path("sheet.csv")
    if draw.random() < 0.15:
        book, path = openpyxl.Workbook(), Path("sheet.xlsx")
        for line in text.replace("\0", "").split("\n"):
            cells = line.split(",")
            book.active.append([float(c) if re.fullmatch(r"[0-9]+", c) else c for c in cells])
        book.save(saved := io.BytesIO())
        raw = saved.getvalue()
    if draw.random() < 0.1:
        place = draw.randrange(len(raw) + 1)
        raw = raw[:place] + draw.randbytes(3) + raw[place + draw.choice([3, len(raw)]) :]
    path.write_bytes(raw)
    return path


DUTIES = """Name,Viscosity (cP),SG,Temperature (°F),Flow (gpm),Pressure (psi),suction.pipes
Crème,1500,1.2,90,50.5,75,20 ft of 2 in sch40
Oil,3,0.98,275,100,80,
"""


def test_lists_of_duties(draw):
    for _ in range(100):
        text = damaged(DUTIES, draw)
        with result_or_message(text):
            sheet = read_list(as_a_file(text, draw))
            for row in sheet.rows:
                with result_or_message(text):
                    assert duty_of(row, sheet.headings)


def test_sheets_of_readings(draw):
    for _ in range(25):
        text = damaged(as_csv(), draw)
        with result_or_message(text):
            rendered(expert.rig({"fluid": WATER, "rig": {"file": str(as_a_file(text, draw))}}))


CURVES = [
    SOUND,
    SOUND.replace(",", ";").replace(".", ","),
    "Pump X 1750 rpm\nFlow (gpm),0,100,200,300\nHead (ft),100,95,80,55\nEff (%),0,55,72,60\n",
    "Diameter (in),Q (gpm),H (ft)\n8,0,64\n8,80,60\n8,160,48\n10,0,100\n10,100,94\n10,200,75\n",
    "[PUMPS]\nP1 1 2 HEAD C1\n[CURVES]\nC1 0 200\nC1 800 160\nC1 1400 90\n[OPTIONS]\nUnits GPM\n",
]


@pytest.mark.parametrize("sound", CURVES, ids=range(len(CURVES)))
def test_curve_files(sound, draw):
    point = {"flow": "150 gpm", "head": "80 ft", "static_head": "20 ft"}
    for _ in range(20):
        text = damaged(sound, draw)
        with result_or_message(text):
            path = as_a_file(text, draw)
            for impeller in (each for pump in read_curve_file(path, {}) for each in pump.impellers):
                assert all(map(math.isfinite, [*impeller.head.flow, *impeller.head.values])), text
            pump = {"curve": {"file": str(path)}}
            rendered(expert.system({"fluid": WATER, "duty": point, "pump": pump}))


@pytest.mark.parametrize("kind", KINDS)
def test_an_extreme_number_anywhere_in_a_case(kind, draw):
    for _ in range(5):
        case = copy.deepcopy(random_case(kind, draw.randrange(1000)))
        numeric = [(of, key) for of, key in places(case) if re.match(r"-?\d", str(of[key]))]
        (table, key), extreme = draw.choice(numeric), draw.choice([*EXTREMES, "0.001", "9999"])
        unit = str(table[key]).partition(" ")[2]
        table[key] = f"{extreme} {unit}" if unit else float(extreme)
        with result_or_message((key, table[key], case)):
            rendered(consult(kind, case))


def test_an_efficiency_too_small_to_divide_by_is_refused():
    case = random_case("system", 0)
    case["pump"]["curve"]["efficiency"][3] = 1e-320
    with pytest.raises(expert.InputError, match=r"curve\.efficiency.*too small"):
        expert.system(case)
