"""From a grid's tables to series, with every cell that is read beyond doubt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from expert.files.curve_files import owners
from expert.files.curve_files.across import tables_across
from expert.files.curve_files.columns import paired
from expert.files.curve_files.figures import figure, is_gap, is_number, mark_by_size
from expert.files.curve_files.headings import meaning_of
from expert.files.curve_files.layouts import (
    Column,
    Rows,
    Table,
    table_without_headings,
    tables_down,
)
from expert.files.curve_files.series import Label, Series, listed
from expert.files.curve_files.spellings import curve_unit
from expert.files.curve_files.titles import caption_of, is_of_a_system, label_in
from expert.files.decimal_marks import Mark
from expert.files.notices import notify
from expert.files.sheets.cells import cell_text, column_marks, is_total
from expert.files.sheets.delimited import SPACES, refuse_swallowed_rows
from expert.files.sheets.grid import Grid
from expert.files.sheets.workbook import UNCALCULATED
from knowledge.curves import AGAINST_FLOW
from knowledge.errors import InputError, Problem, bad_input, quoted

_CURE = "Head the columns as in Flow (gpm), Head (ft), Efficiency (%), Power (hp), NPSHr (ft)."
_MOST_PROBLEMS = 5
_ROWS_TO_A_TABLE = 1_000


@dataclass(frozen=True)
class _Source:
    origin: str
    delimiter: str
    mark: Mark | None


def tables_in(grid: Grid) -> list[Table]:
    """Words are slow to read, so a long file with no table near its start is not read on."""
    if len(grid.rows) > _ROWS_TO_A_TABLE and not _tables(grid.rows[:_ROWS_TO_A_TABLE]):
        return []
    return _tables(grid.rows)


def _tables(rows: Rows) -> list[Table]:
    return tables_down(rows) or tables_across(rows) or table_without_headings(rows)


def grid_series(grid: Grid, origin: str, mark: Mark | None) -> list[Series]:
    tables, found = tables_in(grid), []
    if grid.delimiter:
        refuse_swallowed_rows(grid, max((t.width for t in tables), default=0), origin)
    if not tables:
        lack = "has no table: no heading that names the flow has numbers under it or beside it"
        raise bad_input(origin, f"{lack}. {_CURE}")
    source, first = _Source(origin, grid.delimiter, mark), label_in(tables[0].titles)
    captions = [caption_of(table.titles) for table in tables]
    for table, caption in zip(tables, captions, strict=True):
        label = label_in(table.titles)
        if len(tables) > 1 and is_of_a_system(caption):
            notify(
                origin, f"the table under {quoted(caption)} is not a pump's, and was passed over."
            )
            continue
        if label == Label() and len(tables) > 1 and len(set(captions)) > 1 and all(captions):
            label = meaning_of(caption).label
        found += _table_series(table, label.over(first), source)
    if not any(series.quantity == "head" for series in found):
        read = listed(quoted(c.heading) for table in tables for c in table.columns if c.heading)
        raise bad_input(origin, f"has no figures of a pump's head against flow in {read}. {_CURE}")
    return found


def _table_series(table: Table, of_table: Label, source: _Source) -> list[Series]:
    _refuse_shifted_cells(table, source)
    pairs = paired(table.columns, source.origin)
    if not pairs:
        return []
    places = sorted({place for flow, curve, _ in pairs for place in (flow, curve)})
    table = _without_notes(table, places, {flow for flow, _, _ in pairs}, source.origin)
    numbers, units = _figures(table, places, source)
    naming = [
        c for n, c in enumerate(table.columns) if c.meaning.key in owners.KEYS and n not in places
    ]
    labels, used = owners.owners(naming, numbers[pairs[0][0]], source.origin)
    if unread := [
        quoted(column.heading) if column.heading else f"number {place + 1}, which has no heading"
        for place, column in enumerate(table.columns)
        if place not in places and column not in used and not all(map(is_gap, column.cells))
    ]:
        notify(source.origin, f"these columns were passed over: {listed(unread)}.")
    found: list[Series] = []
    for flow, curve, column in pairs:
        points: dict[Label, list[tuple[float, float]]] = {}
        for label, q, value in zip(labels, numbers[flow], numbers[curve], strict=True):
            if q is not None and value is not None:
                points.setdefault(label, []).append((q, value))
        whole = Series(
            str(column.meaning.key),
            column.heading,
            (),
            units[flow] or column.meaning.flow_unit,
            units[curve],
            column.meaning.label,
        )
        found += _by_owner(whole, points, of_table, column, source.origin)
    lone = [
        place
        for n, place in enumerate(table.places)
        if any(numbers[curve][n] and numbers[flow][n] is None for flow, curve, _ in pairs)
    ]
    if lone and len({curve for _, curve, _ in pairs}) == len(pairs):
        notify(source.origin, f"figures with no flow were passed over in {listed(lone)}.")
    return found


def _by_owner(
    whole: Series,
    points: dict[Label, list[tuple[float, float]]],
    of_table: Label,
    column: Column,
    origin: str,
) -> Iterator[Series]:
    for label, own in points.items():
        series, named = replace(whole, points=own), meaning_of(label.model)
        if is_of_a_system(label.model):
            notify(
                origin, f"the rows of {quoted(label.model)} are not a pump's, and were passed over."
            )
            continue
        if column.meaning.is_axis and named.key in AGAINST_FLOW and named.is_named:
            # One column of values, and another that says what each is.
            series = replace(series, quantity=named.key, unit=named.unit, heading=label.model)
            label = named.label.over(replace(label, model=""))
        variant = " ".join(filter(None, (of_table.variant, label.variant, whole.label.variant)))
        joined = replace(whole.label.over(label).over(of_table), variant=variant)
        if any(value for _, value in own):
            yield replace(series, label=joined)


def _refuse_shifted_cells(table: Table, source: _Source) -> None:
    """A comma in a number, or a gap among spaces, moves every later cell to another column."""
    for place, row in zip(table.places, table.rows, strict=False):
        if sum(map(is_number, row)) < 1 + (source.delimiter != SPACES):
            continue
        where = f"{source.origin}, {place}"
        if source.delimiter == SPACES and is_number(row[0]) and len(row) != table.width:
            counts = f"has {len(row)} cells under {table.width} headings"
            raise bad_input(where, f"{counts}. Write - for a gap, or put commas between the cells.")
        is_split = any(re.fullmatch(r"00\d(\.\d+)?", str(cell)) for cell in row[1:])
        if source.delimiter == "," and (is_split or any(map(cell_text, row[table.width :]))):
            cure = "Quote any cell that holds a comma, and give each column a heading."
            raise bad_input(where, f"has more cells than there are headings. {cure}")


def _without_notes(table: Table, places: Sequence[int], flows: set[int], origin: str) -> Table:
    """A row with words for its flow is a note or a total. One with a digit there is a slip."""
    kept, told = [], []
    for n, place in enumerate(table.places):
        texts = [cell_text(table.columns[flow].cells[n]) for flow in sorted(flows)]
        has_figures = any(is_number(table.columns[p].cells[n]) for p in places)
        is_slip = any(re.match(r"#[A-Z]|\W*\w?\d", text) for text in texts)
        is_a_point = any(map(is_number, texts)) or UNCALCULATED in texts
        lead = next(filter(None, (cell_text(column.cells[n]) for column in table.columns)), "")
        if not is_total(lead) and (
            is_a_point or (has_figures and (is_slip or all(map(is_gap, texts))))
        ):
            kept.append(n)
        elif has_figures:
            told.append(f"{place} ({quoted(lead)})")
    if told:
        notify(origin, f"these are not points of a curve, and were passed over: {listed(told)}.")
    columns = [replace(c, cells=[c.cells[n] for n in kept]) for c in table.columns]
    return replace(table, columns=columns, places=[table.places[n] for n in kept])


def _figures(
    table: Table, places: Sequence[int], source: _Source
) -> tuple[dict[int, list[float | None]], dict[int, str]]:
    """Each column's numbers, and the unit that its heading or its cells state."""
    cells = {place: table.columns[place].cells for place in places}
    marks, _ = column_marks(cells, source.delimiter, source.mark)
    by_size = {place: mark_by_size(cells[place]) for place in places if marks[place] is None}
    if len(told := set(filter(None, by_size.values()))) == 1:
        marks |= dict.fromkeys(by_size, (mark := told.pop()))
        name = "comma" if mark == "," else "point"
        notify(source.origin, f"by the sizes of its numbers, its decimal mark is the {name}.")
    numbers, units, problems = {}, {}, []
    for place in places:
        column, read = table.columns[place], []
        for where, cell in zip(table.places, column.cells, strict=True):
            try:
                read.append(figure(cell, marks[place]))
            except ValueError as error:
                field = f"{source.origin}, {where}, {quoted(column.heading)}"
                problems.append(Problem(field, str(error)))
        numbers[place] = [each[0] if each else None for each in read]
        units[place] = _unit_of(column, [each for each in read if each and each[0]], source.origin)
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    return numbers, units


def _unit_of(column: Column, figures: Sequence[tuple[float, str]], origin: str) -> str:
    heading = column.meaning.unit
    names = list(dict.fromkeys([*filter(None, [heading]), *(u or heading for _, u in figures)]))
    units = [curve_unit(name) for name in names]
    if len(names) > 1 and not all(unit and units[0] and unit.same_as(units[0]) for unit in units):
        mixed = listed(quoted(name) if name else "none" for name in names)
        cure = "Keep to one, and put it in the heading."
        raise bad_input(origin, f"{quoted(column.heading)} has several units: {mixed}. {cure}")
    return names[0] if names else ""
