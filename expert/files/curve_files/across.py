"""Tables whose flows run along a row, with a row for each curve, as catalogues print them."""

from collections.abc import Sequence
from dataclasses import replace

from expert.files.curve_files.figures import is_number, without_doubt
from expert.files.curve_files.headings import Meaning, meaning_of
from expert.files.curve_files.layouts import Column, Rows, Table, at, is_of_figures, within
from expert.files.curve_files.series import Label
from expert.files.sheets.cells import cell_text
from expert.files.sheets.grid import Cell
from knowledge.curves import AGAINST_FLOW


def tables_across(rows: Rows) -> list[Table]:
    """Rows of numbers that follow one another make a table, if one of them holds flows."""
    tables, after, start = [], 0, None
    for place, row in enumerate([*rows, []]):
        has_figures = is_of_figures(row)
        if has_figures and start is None:
            start = place
        is_over = place == len(rows) or (not has_figures and any(map(cell_text, row)))
        if start is not None and is_over:
            if table := _table(rows[start:place], rows[after:start]):
                tables.append(table)
                after = place
            start = None
    if len(tables) == 1:
        # Notes under the table may give its speed.
        return [replace(tables[0], titles=[*tables[0].titles, *rows[after:]])]
    return tables


def _table(rows: Rows, titles: Rows) -> Table | None:
    found = (
        (row, place)
        for row in rows
        for place, cell in enumerate(row)
        if not is_number(cell) and meaning_of(cell_text(cell)).key == "flow"
    )
    flows, corner = next(found, ([], 0))
    if sum(map(is_number, flows[corner:])) < 2:
        return None
    width = max(map(len, rows))
    first = next(
        n
        for n in range(corner + 1, width)
        if is_number(at(flows, n)) or any(_is_bare(at(row, n)) for row in rows)
    )
    columns, carried, owner = [], "", Label()
    for row in (row for row in rows if any(map(cell_text, row))):
        text = " ".join(filter(None, map(cell_text, row[corner:first])))
        text = carried = text or carried  # a merged cell
        meaning = meaning_of(text)
        if meaning.key != "flow":
            owner = _owner(row[:corner], flows).over(owner)
            meaning = within(meaning, Meaning(label=owner))
        if meaning.key is None and titles:
            above = meaning_of(" ".join(map(cell_text, titles[-1])))
            if above.key in AGAINST_FLOW:
                meaning = within(meaning, replace(above, label=Label()))
        cells = [without_doubt(at(row, place)) for place in range(first, width)]
        name = " ".join(filter(None, (*map(cell_text, row[: min(corner, 1)]), text)))
        columns.append(Column(name, meaning, cells))
    return Table(columns, [f"column {place + 1}" for place in range(first, width)], titles)


def _is_bare(cell: Cell) -> bool:
    return is_number(cell) and cell_text(cell)[-1].isdigit()


def _owner(cells: Sequence[Cell], headings: Sequence[Cell]) -> Label:
    """What the cells before a row's heading say of whose it is. A motor's rating says nothing."""
    label = Label()
    for cell, heading in zip(map(cell_text, cells), map(cell_text, headings), strict=False):
        over = meaning_of(heading)
        if over.key in ("diameter", "speed"):
            label = label.over(within(meaning_of(cell), over).label)
        elif over.key in ("model", "name") or not (heading or is_number(cell)):
            label = label.over(Label(model=cell))
    return label
