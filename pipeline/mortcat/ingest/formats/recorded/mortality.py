"""A mortality table, from its reading: the figures as q, and what its other columns say of them."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal

import numpy as np

from mortcat.actuarial import Rates
from mortcat.actuarial.other_columns import Rounded
from mortcat.actuarial.population import infant_a_from_m
from mortcat.errors import SourceError
from mortcat.ingest.formats.contents import Contents, GridYear, OtherTable, RateTable
from mortcat.ingest.formats.conversions import METHODS, UNITS, q_from_m, q_from_m_and_a, rounded
from mortcat.ingest.formats.recorded.placing import Grid, place
from mortcat.ingest.formats.recorded.ranges import Book, Cell, band_edges, region
from mortcat.ingest.formats.recorded.reading import TableReading
from mortcat.ingest.formats.sheets.figures import any_figure
from mortcat.ingest.formats.vocabulary import unmarked

_Values = Mapping[int, Decimal]


def add_table(book: Book, table: TableReading, contents: Contents) -> None:
    cells, notes = book.cells(table, [table.quantity]), list[str]()
    if not (given := [cell for cell in cells if not cell.is_blank]):
        book.refuse(table, "the reading of this table finds no row with an age and a figure")
    if table.bands:
        contents.others.append(_abridged(table, given))
        return
    for cell in given:  # one that cannot be read is named before any gap
        cell.figure()
    grid, period = place(book, table, cells, notes)
    columns = {} if period else columns_of(book, table)
    rates = _as_q(table, grid, period, columns.get("a", {}), notes)
    if not any(duration == period for duration, _ in rates):
        book.refuse(table, f"there are too few ages to give a rate from {table.quantity}")
    first, last = (end(age for _, age in rates) for end in (min, max))
    q = np.full((period + 1, last - first + 1), np.nan)
    for (duration, age), rate in rates.items():
        q[duration, age - first] = rate
    facts = table.model_dump(include={"sex", "country", "age_basis", "base_year"})
    part = RateTable(
        table.label, table.name or table.label, region(given), Rates(first, q), **facts
    )
    part.own_id, part.method = table.id, _method(table, given, period, columns)
    part.take_columns(
        table.quantity, figures_of(columns, first, last + 1), grid[period, last].age.above
    )
    if table.grid:
        part.grid_year = GridYear(table.grid.label, table.grid.by, table.grid.year, table.grid.id)
    if given[0].sheet.page_starts:
        part.pages = {
            at: cell.sheet.on_page(cell.sheet.lines[cell.row])[0] for at, cell in grid.items()
        }
    contents.tables.append(part)
    contents.notes += [f"{table.label}: {note}" for note in notes]


def columns_of(book: Book, table: TableReading) -> dict[str, _Values]:
    """Each quantity's figures by age. A cell that is no number checks nothing."""
    columns: dict[str, dict[int, Decimal]] = {}
    is_alone = {column.quantity for column in table.columns} in ({"q"}, {"l"}, {"p"}, {"mu"})
    for cell in () if is_alone else book.cells(table):
        if any_figure(unmarked(cell.text)) is not None:
            with suppress(SourceError):  # it has another decimal mark than the sheet's
                value = cell.value()
                columns.setdefault(cell.column.quantity, {})[cell.age.age] = value
    return dict(columns)


def figures_of(columns: Mapping[str, _Values], first: int, last: int) -> dict[str, Rounded]:
    ages = range(first, last + 1)
    return {name: rounded([by_age.get(age) for age in ages]) for name, by_age in columns.items()}


def _method(
    table: TableReading, given: Sequence[Cell], period: int, columns: Mapping[str, _Values]
) -> str | None:
    quantity: str = table.quantity
    bare = [cell for cell in given if not cell.has_sign]
    unit = UNITS[bare[0].column.unit][1] if bare else None
    if quantity == "m" and "a" in columns:
        quantity = "m and a"
    elif quantity == "m" and table.age_0 != "even" and any(cell.age.age == 0 for cell in given):
        quantity = "m from birth"
    steps = [
        unit or ("% or ‰ in the cells" if len(bare) < len(given) else None),
        METHODS.get(quantity),
        "by issue age" if period and table.select_rows == "issue" else None,
    ]
    return "; ".join(filter(None, steps)) or None


def _as_q(
    table: TableReading, grid: Grid, period: int, lived: _Values, notes: list[str]
) -> dict[tuple[int, int], float]:
    """l and μ need the next age too, so their last age has no rate unless it is open-ended."""
    quantity, rates = table.quantity, dict[tuple[int, int], float]()
    values = {at: cell.value() for at, cell in grid.items()}
    for (duration, age), cell in grid.items():
        if (value := values[duration, age]) < 0:
            cell.refuse(f"{quantity} at age {age} is negative: {value}")
        after = min(duration + 1, period), age + 1
        following = values.get(after)
        q: Decimal | float
        if quantity in ("q", "p"):
            q = value if quantity == "q" else 1 - value
        elif quantity == "l" and not value:
            # Zeros before a table starts stand for blanks, as in a grid of generations.
            if following and any(v for (_, younger), v in values.items() if younger < age):
                grid[after].refuse(f"l rises from 0 at age {age} to {following}")
            continue
        elif cell.age.above:
            q = 1
            notes.append(f"the last age, {age}, stands for all above it, so q = 1 there")
        elif quantity == "m":
            q = _from_m(table, value, age, lived.get(age))
        elif following is None:
            notes.append(f"age {age} has no rate, since that needs {quantity} at {age + 1}")
            continue
        elif quantity == "mu":
            q = -math.expm1(-float(value + following) / 2)
        elif following > value:
            grid[after].refuse(f"l rises from {value} at age {age} to {following}")
        else:
            q = (value - following) / value
        if not 0 <= q <= 1:
            cell.refuse(f"the rate at age {age} comes to {q:.6g}, outside 0 to 1")
        if cell.age.above and q < 1:
            notes.append(f"the rate for {age} and over is taken for age {age} alone")
        rates[duration, age] = float(q) + 0.0
    return rates


def _from_m(table: TableReading, m: Decimal, age: int, lived: Decimal | None) -> Decimal:
    if lived is None and age == 0 and table.age_0 != "even":
        lived = Decimal(repr(infant_a_from_m(float(m), table.sex)))
    return q_from_m(m) if lived is None or not 0 <= lived <= 1 else q_from_m_and_a(m, lived)


def _abridged(table: TableReading, cells: Sequence[Cell]) -> OtherTable:
    axes = {"age": [float(cell.age.age) for cell in cells]}
    if len({cell.durations for cell in cells}) > 1:
        after = 1 + max((cell.durations and cell.durations.last) or 0 for cell in cells)
        starts = [cell.durations.first if cell.durations else None for cell in cells]
        axes["duration"] = [after if start is None else start for start in starts]
    seen = set()
    for cell, key in zip(cells, zip(*axes.values(), strict=True), strict=True):
        if key in seen:
            cell.refuse(f"age {cell.age.age} is repeated")
        seen.add(key)
    rows = sorted({cell.age.age: cell for cell in cells}.items())
    ends = dict(
        zip((age for age, _ in rows), band_edges([cell for _, cell in rows])[1], strict=True)
    )
    return OtherTable(
        table.label,
        table.name or table.label,
        region(cells),
        own_id=table.id,
        sex=table.sex,
        kind="abridged",
        reason="the ages go in steps of five or ten years, so these are not one-year rates",
        axes=list(axes),
        keys=[np.array(key, dtype=float) for key in axes.values()],
        values=np.array([float(cell.value()) for cell in cells]),
        content=table.quantity,
        open_ended=any(cell.age.above for cell in cells),
        to_ages=np.array([np.nan if cell.age.above else ends[cell.age.age] for cell in cells]),
        expand=table.expand,
        quantity=table.quantity,
    )
