import io
import json
import math
import re
import sys

import pytest
from fluids.fittings import Cv_to_K, Kv_to_Cv
from screens import NARROW, say, screen_lines, settle
from talk import talk, text_of

from expert.reference.lookup import look_up
from expert.report.as_text import blocks_text
from knowledge.couplings import hollow_shaft_couplings
from knowledge.errors import InputError
from knowledge.glossary import all_terms, find_terms, name_key
from knowledge.parts import all_parts
from tui.chat.app import ChatApp

INCH = 0.0254
# Each clause of the standard that defines something, by its parent and how many there are.
CLAUSES = {
    **{"2.1.3": 6, "2.1.4.2": 2, "2.1.5": 5, "2.1.6": 4, "2.1.6.6": 2, "2.2.1": 4, "2.2.2": 3},
    **{"2.2.3": 11, "2.2.4": 6, "2.2.5": 7, "2.2.6": 7, "2.2.7": 4, "2.2.8": 2},
}
OTHER_CLAUSES = {"2.1.2", "2.1.4.1", "2.1.4.3", "2.1.4.4", "2.2.1", "2.2.2", "2.2.3"}


def titles(query):
    return [section.title for section in look_up(query, "us")]


def part_numbers(query):
    return [int(n) for title in titles(query) for n in re.findall(r"pump part (\d+)", title)]


def test_every_defining_clause_of_the_standard_is_cited():
    cited = {
        clause
        for term in all_terms()
        for citation in term.source
        if citation.startswith("hi-vertical: ")
        for clause in citation.removeprefix("hi-vertical: ").split(", ")
    }
    wanted = {f"{parent}.{n + 1}" for parent, count in CLAUSES.items() for n in range(count)}
    assert (wanted | OTHER_CLAUSES) - cited == set()


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("Ns", "specific speed"),
        ("Nss", "suction specific speed"),
        ("bep", "best efficiency point"),
        ("MAWP", "maximum allowable working pressure"),
        ("NPSH 3", "NPSH3"),
        ("NPSH₃", "NPSH3"),
        ("npsha", "NPSHA"),
        ("VHS", "hollow-shaft driver"),
        ("VSS", "solid-shaft driver"),
        ("TDH", "total head"),
        ("ηOA", "overall efficiency"),
        ("BHP", "brake power"),
        ("shut-off", "shutoff"),
        ("runout", "run-out"),
        ("affinity law", "affinity laws"),
        ("system curves", "system curve"),
        ("POR", "preferred operating region"),
        ("AODD", "diaphragm pump"),
        *((f"vs {kind}", f"VS{kind}") for kind in [*range(9), "7a"]),
    ],
)
def test_a_term_is_found_as_people_type_it(query, name):
    assert titles(query) == [f"Term: {name}"]


def test_no_two_terms_have_one_name_or_take_anothers():
    assert [t.name for t in all_terms() if find_terms(t.name) != [t]] == []


def test_the_figures_in_the_meanings_follow_from_the_units():
    def meaning(name):
        return find_terms(name)[0].meaning

    gpm, foot, g = 231 * INCH**3 / 60, 12 * INCH, 9.80665
    assert f"{foot**0.75 / gpm**0.5:.1f}" in meaning("Ns")
    assert f"{60 * g**0.75 / (2 * math.pi):.1f}" in meaning("type number")
    assert f"Kv = {1 / Kv_to_Cv(1):.3f} × Cv" in meaning("Kv")
    assert f"about {Cv_to_K(1, INCH):.0f} d^4" in meaning("loss coefficient")
    froude = 500 * gpm / (math.pi * foot**2 / 4) / math.sqrt(g * foot)
    assert f"{12 * (1 + 2.3 * froude):.0f} in for 500 gpm" in meaning("submergence")


@pytest.mark.parametrize(
    "query",
    [
        *["part 199", "199", "Part No. 199", "part #199", "#199", "item 199", "１９９"],
        *["intermediate bowl", "Bowl, intermediate", "intermediate bowls", "Bowl intmd"],
        *["intmd bowl", "part intermediate bowl"],
    ],
)
def test_a_part_is_found_as_people_type_it(query):
    assert titles(query) == ["Vertical pump part 199: Bowl, intermediate"]


def test_every_part_is_found_by_its_number_and_each_spelling():
    missed = [
        query
        for number, part in all_parts().items()
        for query in (str(number), f"part {number}", *part.spellings)
        if number not in part_numbers(query)
    ]
    assert (len(all_parts()), missed) == (93, [])


def test_names_and_abbreviations_belong_to_one_part_each():
    keys = [
        key
        for part in all_parts().values()
        for key in set(map(name_key, (part.name, *part.abbreviations)))
    ]
    assert len(keys) == len(set(keys))


def test_a_shared_name_shows_every_part():
    assert part_numbers("wear ring") == [7, 8, 213]
    [bearings] = look_up("bearing", "us")
    assert [row.label for row in bearings.items[:-1]] == ["16", "18", "39", "102", "103"]


def test_only_the_tube_stabilizer_is_marked_as_from_a_legend():
    assert [number for number, part in all_parts().items() if part.figure] == [91]
    assert "only in a figure's legend" in blocks_text(look_up("tube stabilizer", "us"))


@pytest.mark.parametrize(
    ("query", "shown"),
    [
        ("packing", ["part 13: Packing", "Seal: packing"]),
        ("discharge head", ["Term: total discharge head", "part 187"]),
        ("K", ["Term: type number", "Term: loss coefficient"]),
        ("WHP", ["Term: work horsepower", "Term: water power"]),
        ("205", ["part 205", "FKL 205"]),
        ("15", ["part 15", "FL II 15", "FKL 15", "015-U2"]),
        ("64", ["part 64", "the 060-U2 with a rectangular inlet"]),
        ("130", ["FL II 130S", "130-U1"]),
    ],
)
def test_one_meaning_does_not_hide_another(query, shown):
    text = blocks_text(look_up(query, "us"))
    assert [words for words in shown if words not in text] == []


def test_a_part_or_a_model_named_in_full_stands_alone():
    assert titles("part 205") == ["Vertical pump part 205: Barrel or can, suction"]
    assert titles("5050") == ["Pump: Waukesha 5050"]
    assert titles("40 F") == ["Conversion: 40 F"]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("part 130", "has no part 130"),
        ("1.5", "not known"),
        ("-15", "not known"),
        ("9" * 200, "not known"),
        ("intermedate bowl", "Did you mean intermediate bowl?"),
        ("holow shaft coupling", "Did you mean hollow-shaft coupling?"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_no_part_is_not_taken_for_one(query, words):
    with pytest.raises(InputError, match=re.escape(words)):
        look_up(query, "us")


def test_the_catalog_lists_every_part(run):
    code, out, _ = run("catalog", "list", "parts", "--format", "json")
    [section] = json.loads(out)["sections"]
    assert (code, [int(row["label"]) for row in section["rows"]]) == (0, sorted(all_parts()))


def test_couplings_are_in_meters_and_ascend():
    couplings = hollow_shaft_couplings()
    sizes = [(each.bore, each.keyway_width) for each in couplings]
    assert (len(set(sizes)), sizes) == (23, sorted(sizes))
    first = couplings[0].model_dump(exclude={"source", "judgment", "tapped_holes"})
    inches = {"bore": 0.751, "bolt_circle": 1.375, "key_depth_in_hub": 0.38}
    inches |= {"keyway_width": 0.187, "keyway_depth": 0.109, "hood_clearance": 2.25}
    assert first == pytest.approx({name: size * INCH for name, size in inches.items()})
    assert (couplings[0].tapped_holes, couplings[-1].tapped_holes) == ("10-32", "0.375-16")


def test_hood_clearances_follow_the_standards_footnote():
    for each in hollow_shaft_couplings():
        wanted = 3 * each.bore if each.bore < 2.9 * INCH else 10 * INCH
        assert each.hood_clearance == pytest.approx(wanted, rel=0.02)


@pytest.mark.parametrize(
    ("units", "last_row"),
    [
        ("us", "3.938 0.375-16 5.000 1.06 0.875 x 0.453 10.00"),
        ("metric", "100.025 0.375-16 127.000 26.92 22.225 x 11.506 254.00"),
    ],
)
def test_the_coupling_table_fits_80_columns(run, units, last_row):
    code, out, _ = run("lookup", "hollow shaft coupling", "--units", units)
    lines = out.splitlines()
    assert (code, max(map(len, lines)) < 80, "0.002 in" in out) == (0, True, True)
    assert last_row.split() in [line.split() for line in lines]
    assert len({line.index(" x ") for line in lines[3:13]}) == 1


async def test_the_coupling_table_keeps_its_rows_on_a_narrow_screen():
    app = ChatApp(talk("units metric"))
    async with app.run_test(size=(NARROW[0], 60)) as pilot:
        await settle(pilot)
        await say(pilot, "explain hollow shaft coupling")
        assert any("100.025" in line and "254.00" in line for line in screen_lines(app))


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ("what is a wear ring?", "Vertical pump part 213"),
        ("what does Nss mean", "Term: suction specific speed"),
        ("explain 199", "Bowl, intermediate"),
    ],
)
def test_the_chat_explains_them(reply, words):
    assert words in text_of(talk().reply(reply))


def test_the_plain_chat_explains_a_part(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("explain part 199\nquit\n"))
    code, out, _ = run("chat", "--plain")
    assert (code, "Vertical pump part 199: Bowl, intermediate" in out) == (0, True)
