"""Where the curves meet but the pump cavitates, nothing may show the point as sound."""

import csv
import io
import json
from pathlib import Path

import pytest
import tomli_w
from talk import talk, text_of

import expert
from expert.interview.conversation import Conversation
from expert.interview.panel import panel_of

LISTED = ("batch", "list.csv", "--task", "system")
CURVE = "Flow (gpm),Head (ft),NPSHR (ft)\n0,150,5\n300,142,7\n600,120,10\n900,74,23\n"
LIST = """Tag,Fluid,Flow,Head,NPSHA,pump.curve
starved,water,600 gpm,120 ft,6 ft,curve.csv
fed,water,600 gpm,120 ft,25 ft,curve.csv
"""


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("curve.csv").write_text(CURVE, "utf-8")
    Path("list.csv").write_text(LIST, "utf-8")
    for name, npsha in (("starved", "6 ft"), ("fed", "25 ft")):
        duty = {"flow": "600 gpm", "head": "120 ft", "npsha": npsha}
        case = {"fluid": {"name": "water"}, "duty": duty, "pump": {"curve": {"file": "curve.csv"}}}
        Path(f"{name}.toml").write_text(f"# chat: task=system\n{tomli_w.dumps(case)}", "utf-8")


@pytest.mark.parametrize("form", ["text", "md", "html"])
def test_a_report_leads_with_it_and_the_exit_status_stays_0(run, form):
    code, out, _ = run("system", "starved.toml", "--format", form)
    assert code == 0
    assert "Not safe to run" in out
    assert "Where it runs" not in out
    assert "Not safe" not in expert.render(expert.system("fed.toml"), form)


def test_json_leads_its_findings_with_the_error(run):
    first = json.loads(run("system", "starved.toml", "--format", "json")[1])["findings"][0]
    assert (first["rule"], first["severity"]) == ("running.cavitates", "error")


def test_the_chat_says_so_at_once_and_in_its_status_and_summary():
    chat = Conversation(Path("fed.toml"))
    assert "runs at" in panel_of(chat.progress).status
    said = text_of(chat.reply("NPSHA 6 ft")).casefold()
    assert "not safe to run" in said
    assert "cavitate" in said
    assert "not safe to run" in panel_of(chat.progress).status
    assert "Not safe to run" in text_of(talk(to=chat).reply("advice"))


def test_a_batch_row_says_so_in_every_format(run):
    def batch(form):
        code, out, _ = run(*LISTED, "--format", form)
        assert code == 0
        return out

    starved, fed = csv.DictReader(io.StringIO(batch("csv")))
    assert (starved["Verdict"], fed["Verdict"], fed["Message"]) == ("not safe to run", "", "")
    assert starved["Message"].startswith("Not safe to run. Curve would cavitate")
    assert json.loads(batch("json"))[0]["message"] == starved["Message"]
    assert ["not safe to run" in line for line in batch("text").splitlines()] == [True, False]
    assert "2 ok. Of those that are ok, 1 came with an error" in run(*LISTED)[2]


def test_a_what_if_that_does_not_cure_it_says_so():
    chat = Conversation(Path("starved.toml"))
    said = text_of(chat.reply("what if NPSHA 7 ft"))
    assert "It brings, or leaves" in said
    assert "cavitate" in said
    chat.reply("drop")
    assert "cavitate" not in text_of(chat.reply("what if NPSHA 25 ft"))
