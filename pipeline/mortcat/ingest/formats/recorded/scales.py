"""An improvement scale, from its reading."""

import math
import re
from collections import defaultdict
from decimal import Decimal

from mortcat.actuarial import floats
from mortcat.ingest.formats.contents import OtherTable
from mortcat.ingest.formats.recorded.ranges import Book, Cell, check_ages, region
from mortcat.ingest.formats.recorded.reading import TableReading

_YEAR = re.compile(
    r"((?:1[89]|2[012])\d\d)(?:\.0+)?(?: ?\+| (?:and|or|&) (?:later|after|over)| onwards?)?"
)
_LARGEST = Decimal("0.5")


def year_in(text: str) -> int | None:
    """
    >>> year_in("2032+"), year_in("32")
    (2032, None)
    """
    found = _YEAR.fullmatch(text.strip().lower())
    return int(found[1]) if found else None


def scale(book: Book, table: TableReading) -> OtherTable:
    cells, years = _cells_and_years(book, table)
    if not cells:
        book.refuse(table, "the reading of this scale finds no row with an age")
    by_year: dict[int | None, list[Cell]] = defaultdict(list)
    for cell, year in zip(cells, years, strict=True):
        by_year[year].append(cell)
    if None in by_year and len(by_year) > 1:
        by_year[None][0].refuse("this rate of the scale has no year, though others have")
    for column in by_year.values():
        check_ages(column)
    sign = -1 if table.improvement_sign == "negative" else 1
    ages = floats([cell.age.age for cell in cells])
    return OtherTable(
        table.label,
        table.name or table.label,
        region(cells) + "; a fall is written as negative" * (sign < 0),
        "improvement_scale",
        "these are yearly rates of improvement, not of mortality",
        ["age"] if None in by_year else ["age", "year"],
        [ages] if None in by_year else [ages, floats([year or 0 for year in years])],
        floats([sign * _rate(cell) + 0.0 for cell in cells]),
        "improvement",
        any(cell.age.above or cell.age.below for cell in cells),
        sex=table.sex,
        own_id=table.id,
    )


def _cells_and_years(book: Book, table: TableReading) -> tuple[list[Cell], list[int | None]]:
    cells: list[Cell] = []
    years: list[int | None] = []
    for part in table.ranges:
        text = ""
        for cell in book.cells(table.model_copy(update={"ranges": [part]})):
            year = int(cell.column.year) if cell.column.year else None
            if part.year and not year:  # a blank year stands for the one above
                text = cell.sheet.text(cell.row, book.index(cell.sheet, part.year)) or text
                if (year := year_in(text)) is None:
                    cell.refuse(f"cannot read {text!r} as a year")
            cells.append(cell)
            years.append(year)
    return cells, years


def _rate(cell: Cell) -> float:
    if cell.is_blank:
        return math.nan
    if abs(value := cell.value()) > _LARGEST:
        cell.refuse(
            f"{value} is too large for a year's improvement; if the figures are per cent, say "
            "so with --unit percent; reduction factors are not read"
        )
    return float(value)
