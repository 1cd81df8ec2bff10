"""Finds the tables in a grid, whether their figures run down, run across or have no headings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from expert.files.curve_files.figures import is_gap, is_number, rough_number, without_doubt
from expert.files.curve_files.headings import FOREIGN, MEASURED, Meaning, meaning_of
from expert.files.curve_files.series import Label
from expert.files.curve_files.spellings import curve_unit
from expert.files.sheets.cells import cell_text
from expert.files.sheets.grid import Cell

Rows = Sequence[Sequence[Cell]]

_ROWS_TO_THE_FIGURES = 8


@dataclass(frozen=True)
class Column:
    heading: str
    meaning: Meaning
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Table:
    """`places` names each point's row or column. `titles` are the rows around the table."""

    columns: Sequence[Column]
    places: Sequence[str]
    titles: Rows = ()
    rows: Rows = ()  # as written, where they run down
    width: int = 0


def at(row: Sequence[Cell], place: int) -> Cell:
    return row[place] if place < len(row) else ""


def is_of_figures(row: Sequence[Cell]) -> bool:
    return sum(map(is_number, row)) > 1 and not _is_comment(row)


def _is_empty(row: Sequence[Cell]) -> bool:
    return all(map(is_gap, row))


def _is_comment(row: Sequence[Cell]) -> bool:
    first = cell_text(at(row, 0))
    return first[:1] == "#" and not first[1:2].isupper() and not first[1:2].isdigit()


def tables_down(rows: Rows) -> list[Table]:
    """Each row that heads a column of flows starts a table."""
    starts = list(_starts(rows))
    tables, after = [], 0
    for count, (start, first, flows) in enumerate(starts, start=1):
        limit = starts[count][0] if count < len(starts) else len(rows)
        data = (n for n in range(first, limit) if any(_is_datum(rows[n], f) for f in flows))
        last = max(data, default=first - 1)
        end = last + 1 if count < len(starts) else limit
        titles = [*rows[after:start], *(rows[last + 1 :] if len(starts) == 1 else ())]
        headings = _headings(rows[start - 1] if start > after else [], rows[start:first])
        tables.append(_table(headings, rows, range(first, end), titles))
        after = end
    return tables


def table_without_headings(rows: Rows) -> list[Table]:
    """Two columns of numbers, with nothing over them but a title."""
    pairs = [n for n, row in enumerate(rows) if is_of_figures(row)]
    if not pairs:
        return []
    filled = [[n for n, cell in enumerate(row) if cell_text(cell)] for row in rows]
    first, places = pairs[0], filled[pairs[0]]
    while first and filled[first - 1] == places and any(map(is_number, rows[first - 1])):
        first -= 1  # a first point with a gap or a slip in it
    above = [n for n in range(first) if not _is_comment(rows[n])]
    if len(places) != 2 or any(len(filled[n]) == 2 for n in above[-1:]):
        return []
    headings = [("", Meaning())] * len(rows[pairs[0]])
    headings[places[0]] = ("the first column", Meaning("flow"))
    headings[places[1]] = ("the second column", Meaning(is_axis=True))
    return [_table(headings, rows, range(first, len(rows)), rows[:first])]


def _table(headings: Sequence[tuple[str, Meaning]], rows: Rows, span: range, titles: Rows) -> Table:
    kept = [n for n in span if not _is_empty(rows[n]) and not _is_comment(rows[n])]
    columns = [
        Column(text, meaning, [without_doubt(at(rows[n], place)) for n in kept])
        for place, (text, meaning) in enumerate(headings)
    ]
    places = [f"row {n + 1}" for n in kept]
    return Table(columns, places, titles, [rows[n] for n in kept], len(headings))


def _is_datum(row: Sequence[Cell], flow: int) -> bool:
    """A flow that is mistyped still belongs to its table."""
    cell = at(row, flow)
    return is_number(cell) or (cell_text(cell)[:1].isdigit() and any(map(is_number, row)))


def _is_flow(cell: Cell, *, by_name: bool = False) -> bool:
    if is_number(cell):
        return False
    meaning = meaning_of(cell_text(cell))
    is_an_axis = cell_text(cell).casefold() == "x"
    return is_an_axis or (meaning.key == "flow" and (meaning.is_named or not by_name))


def _starts(rows: Rows) -> Iterator[tuple[int, int, list[int]]]:
    """The row of each table's headings, the row after them, and its columns of flow."""
    place = 0
    flows: list[int] = []
    while place < len(rows):
        row = rows[place]
        if not any(is_number(at(row, flow)) for flow in flows):
            named = [n for n, cell in enumerate(row) if _is_flow(cell)]
            if named and (first := _after_headings(rows, place, named)):
                flows = named
                yield place, first, flows
                place = first
                continue
        place += 1


def _after_headings(rows: Rows, start: int, flows: list[int]) -> int | None:
    first = start + 1
    for place in range(first, min(len(rows), start + _ROWS_TO_THE_FIGURES)):
        row = rows[place]
        if any(is_number(at(row, flow)) for flow in flows) and not _is_comment(row):
            is_table = sum(bool(cell_text(c)) for each in rows[start:first] for c in each) > 1
            return first if is_table and not _runs_across(rows[start], row) else None
        if any(_is_flow(cell, by_name=True) for cell in row):
            return None
        if place == first and _continues(rows[start], row, flows[0]):
            first += 1
    return None


def _continues(headings: Sequence[Cell], row: Sequence[Cell], flow: int) -> bool:
    """True of a row of units, and of a row of diameters under one heading."""
    numbers = [n for n, cell in enumerate(row) if is_number(cell)]
    above = [cell_text(at(headings, n)) for n in numbers]
    spans = "" in above or len(set(above)) < len(above)
    return not numbers or (spans and not cell_text(at(row, flow))[:1].isdigit())


def _runs_across(headings: Sequence[Cell], row: Sequence[Cell]) -> bool:
    """Head rises with diameter and speed, so numbers under which it falls are flows."""
    pairs = [
        (over, under)
        for over, under in zip(map(rough_number, headings), map(rough_number, row), strict=False)
        if over is not None and under
    ]
    is_ordinal = [over for over, _ in pairs] == list(range(1, len(pairs) + 1))
    return len(pairs) > 2 and not is_ordinal and min(pairs)[1] > max(pairs)[1]


def _headings(above: Sequence[Cell], rows: Rows) -> list[tuple[str, Meaning]]:
    texts = _joined(rows)
    own = [_axis(text) or meaning_of(text) for text in texts]
    keyed = [(m.key, m.unit, m.label) for m in own if m.key in MEASURED]
    has_twins = len(set(keyed)) < len(keyed)
    is_a_title = not any(map(cell_text, above[1:]))
    is_y_first = next((text for text in texts if _axis(text)), "").casefold() == "y"
    headings, group = [], ""
    for place, (text, meaning) in enumerate(zip(texts, own, strict=True)):
        beside = at(above, place + 1) if is_y_first and meaning.is_axis else ""
        group = cell_text(at(above, place)) or cell_text(beside) or group
        context = meaning_of(group)
        if _axis(text):
            headings.append((group or text, within(meaning, context)))
        elif not text or not (has_twins or meaning.key is None or not meaning.is_named):
            headings.append((text, meaning))
        elif is_a_title:
            lends = context.key != FOREIGN and meaning.key is None and text[0].isdigit()
            lent = replace(context, label=Label()) if lends else Meaning()
            headings.append((text, within(meaning, lent)))
        else:
            joined = within(meaning, context)
            headings.append((text if joined.key is None else f"{group} {text}".strip(), joined))
    return headings


def _joined(rows: Rows) -> list[str]:
    """Each heading with what stands under it. One heading may stand over several columns."""
    texts, last = [], ""
    for place in range(max(map(len, rows))):
        top, *lower = (cell_text(at(row, place)) for row in rows)
        lower = [
            f"({t})" if curve_unit(t) else t for t in lower if t != top and t.strip("-=:[]() ")
        ]
        last = top or last
        texts.append(" ".join([last if lower else top, *lower]).strip())
    return texts


def _axis(text: str) -> Meaning | None:
    axes = {"x": Meaning("flow"), "y": Meaning(is_axis=True), "value": Meaning(is_axis=True)}
    return axes.get(text.casefold())


def within(own: Meaning, context: Meaning) -> Meaning:
    """A heading's meaning under another that stands over it, or beside it."""
    if FOREIGN in (own.key, context.key):
        return Meaning(FOREIGN)
    label, number = own.label, rough_number(own.label.variant)
    if number and context.key == "diameter":
        label = replace(label, variant="", diameter=number, diameter_unit=context.unit)
    elif number and context.key == "speed":
        label = meaning_of(f"{label.variant} {context.unit}").label
    label = label.over(context.label)
    if own.key == "flow":
        unit = context.unit if context.key == "flow" else context.flow_unit
        return replace(own, unit=own.unit or unit, label=label)
    if context.key not in MEASURED[1:] or (own.key and own.is_named and own.key != context.key):
        return replace(own, label=label)
    return Meaning(context.key, own.unit or context.unit, label)
