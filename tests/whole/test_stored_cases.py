import re
import tomllib

import pytest
from cases import near
from paths import DOCS, STORED

import expert
from expert.case.reading import TABLES
from expert.interview.conversation import Conversation
from knowledge.fittings import all_fittings

FORMAT_PAGE = (DOCS / "cases.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "flow", "differential"), [("duty-point", 50, 75), ("piping", 4.5455, 2.14)]
)
def test_format_1_opens(name, flow, differential):
    path = STORED / f"format-1-{name}.toml"
    advice = expert.select(path)
    assert advice.system.flow.value == near(flow, 1e-4)
    assert advice.system.differential_pressure.value == near(differential, 0.005)
    conversation = Conversation(path)
    while conversation.question:
        conversation.reply("")
    assert conversation.advice == advice


def test_the_format_page_names_every_key_and_its_example_runs():
    keys = {key for table in TABLES.values() for key in table.model_fields} | set(all_fittings())
    assert {key for key in keys if f"`{key}`" not in FORMAT_PAGE} == set()
    [example] = re.findall(r"```toml\n(.*?)```", FORMAT_PAGE, re.DOTALL)
    assert expert.select(tomllib.loads(example)).status == "ok"


def test_format_1_curves_open():
    path = STORED / "format-1-curve.toml"
    advice = expert.system(path)
    first, second = advice.operating_point.pumps
    assert advice.operating_point.flow.value == near(180, 1e-3)
    assert (first.speed.value, first.diameter.value) == (near(1401.25, 1e-6), 380)
    assert second.speed.value < 2950
    assert Conversation(path).advice == advice
