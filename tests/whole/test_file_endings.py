"""No command writes one format under another's ending."""

import json
from pathlib import Path

import pytest
import typer
from cases import duty
from talk import FULL_DUTY, problems, talk

from knowledge.examples import find_example
from tui.cli import app

KEPT = b"PK somebody's work"
FOREIGN = (".XLS", ".xlsm", ".docx", ".Doc", ".ods", ".png", ".dwg", ".7z", ".docx. ")
OURS = (".txt", ".md", ".html", ".PDF", ".json", ".csv", ".Xlsx", ".toml")
REPORTS = (".txt", ".md", ".html", ".PDF", ".json")
LISTINGS = (".txt", ".json")
# The inputs are absent, so a refusal that names the output has come before the work.
COMMANDS = {
    "select absent.toml": REPORTS,
    "system absent.toml": REPORTS,
    "diagnose absent.toml": REPORTS,
    "energy absent.toml": REPORTS,
    "rig absent.csv --save": REPORTS,
    "batch absent.csv --reports folder": (*LISTINGS, ".csv", ".Xlsx"),
    "example": LISTINGS,
    "example fristam-3": (*LISTINGS, ".toml"),
    "example fristam-3 --run": REPORTS,
    "schema": (".json",),
    "lookup nothing-known": LISTINGS,
    "catalog list": LISTINGS,
    "catalog show nothing-known": LISTINGS,
    "catalog check absent": LISTINGS,
    "catalog import absent.csv": (*LISTINGS, ".toml"),
}


def writers(command, words=()):
    if any(option.name == "output" for option in command.params):
        yield " ".join(words)
    for name, each in getattr(command, "commands", {}).items():
        yield from writers(each, (*words, name))


def test_every_command_that_writes_is_tried_here():
    found = list(writers(typer.main.get_command(app)))
    assert "catalog import" in found
    assert [name for name in found if not any(c.startswith(name) for c in COMMANDS)] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_another_formats_ending_is_refused_first_and_its_file_is_kept(run, tmp_path, command):
    for ending in (each for each in (*FOREIGN, *OURS) if each not in COMMANDS[command]):
        (path := tmp_path / f"pumps{ending}").write_bytes(KEPT)
        code, out, err = run(*command.split(), "-o", path.name)
        assert (code, out, path.read_bytes()) == (2, "", KEPT), ending
        assert err.startswith("--output")
        assert all(each.casefold() in err.partition("Give")[2] for each in COMMANDS[command])
        path.unlink()
        assert run(*command.split(), "-o", path.name)[0] == 2
        assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("command", "form", "name", "wanted"),
    [
        ("select absent.toml", "text", "a.pdf", ".txt"),
        ("select absent.toml", "json", "a.html", ".json"),
        ("energy absent.toml", "pdf", "a.txt", ".pdf"),
        ("rig absent.csv", "html", "a.md", ".html"),
        ("batch absent.csv", "csv", "a.xlsx", ".csv"),
        ("batch absent.csv", "xlsx", "a.csv", ".xlsx"),
        ("batch absent.csv", "csv", "a.docx", ".csv"),
        ("example fristam-3", "json", "a.toml", ".json"),
        ("example fristam-3", "text", "a.json", ".toml"),
        ("lookup nipa", "text", "a.json", ".txt"),
    ],
)
def test_a_format_that_is_asked_for_must_agree(run, tmp_path, command, form, name, wanted):
    (tmp_path / name).write_bytes(KEPT)
    code, _, err = run(*command.split(), "--format", form, "-o", name)
    assert (code, (tmp_path / name).read_bytes()) == (2, KEPT)
    assert f"Give a name that ends in {wanted}" in err


@pytest.mark.parametrize("name", ["a.txt", "a.LOG", "a.out", "a", "rev.2", "tmp.X8fk2LsP0a"])
def test_plain_text_goes_under_its_own_endings_or_none(run, tmp_path, name):
    (tmp_path / name).write_text("an old report")
    assert run("select", "case.toml", "-o", name, case=duty()) == (0, "", "")
    assert (tmp_path / name).read_text("utf-8") == run("select", "case.toml")[1]


@pytest.mark.parametrize("command", ["example", "example fristam-3", "lookup nipa", "catalog list"])
def test_the_ending_chooses_json_and_no_ending_takes_it(run, tmp_path, command):
    assert run(*command.split(), "-o", "a.JSON")[0] == 0
    assert run(*command.split(), "--format", "json", "-o", "a")[0] == 0
    assert json.loads((tmp_path / "a.JSON").read_text()) == json.loads((tmp_path / "a").read_text())


def test_a_link_counts_as_the_file_that_it_leads_to(run, tmp_path):
    (book := tmp_path / "pumps.xlsx").write_bytes(KEPT)
    for name in ("latest", "latest.txt"):
        (tmp_path / name).symlink_to(book)
        code, _, err = run("select", str(find_example("fristam-3").path), "-o", name)
        assert (code, "is a link" in err, book.read_bytes()) == (2, True, KEPT)


@pytest.mark.parametrize("name", ["pumps.xlsx", "pumps.DOCX", "pumps.csv"])
def test_the_chat_neither_reports_nor_saves_over_another_format(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    Path(name).write_bytes(KEPT)
    chat = talk(FULL_DUTY, "take")
    assert "Give a name that ends in .txt" in str(problems(chat.reply(f"report {name}")))
    talk(f"save {name}", to=chat)
    assert (Path(name).read_bytes(), Path(f"{name}.toml").exists()) == (KEPT, True)
