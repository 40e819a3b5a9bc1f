"""The cells that a reading names, each with its age and its durations."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, NoReturn

from mortcat.ingest.formats.ages import Age, age_in
from mortcat.ingest.formats.conversions import UNITS
from mortcat.ingest.formats.durations import ULTIMATE, Durations, durations_in
from mortcat.ingest.formats.files import File
from mortcat.ingest.formats.recorded.reading import Column, Range, TableReading, Where, column_index
from mortcat.ingest.formats.sheets import figures
from mortcat.ingest.formats.sheets.sheet import RowGroups, Sheet, Transposed
from mortcat.ingest.formats.vocabulary import is_blank, is_error, unmarked, words

_TRUTH = dict.fromkeys(("true", "t", "yes", "y", "1", "wahr", "vrai"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "0", "falsch", "faux"), False
)
_MEND = "mend `reading` in source.yaml, or add the file again with --replace"


class Cell(NamedTuple):
    """`is_attained` if its age is so whatever the rows are."""

    sheet: Sheet
    row: int
    place: int
    column: Column
    age: Age
    durations: Durations | None
    is_attained: bool

    def __hash__(self) -> int:
        return hash((self.row, self.place))

    @property
    def text(self) -> str:
        return self.sheet.text(self.row, self.place)

    @property
    def heading(self) -> str:
        return self.column.heading or f"column {self.column.column}"

    @property
    def is_blank(self) -> bool:
        value = self.sheet.rows[self.row][self.place]
        return isinstance(value, str) and is_blank(value)

    @property
    def has_sign(self) -> bool:
        """Whether it carries its own % or ‰."""
        value = self.sheet.rows[self.row][self.place]
        return isinstance(value, figures.Signed) or (
            isinstance(value, str) and any(sign in value for sign in "%％‰")
        )

    def refuse(self, cause: str) -> NoReturn:
        self.sheet.refuse(cause, self.row, self.place)

    def figure(self) -> Decimal:
        """As it is written."""
        sheet, text = self.sheet, self.text
        if self.column.quantity == "l" and not sheet.mark and figures.is_ambiguous(text):
            # Were the mark a decimal one, every l would have it, and the ratios would be the same.
            return Decimal(text.replace(",", "").replace(".", "").strip("%‰ ").replace("−", "-"))
        value = sheet.exact(self.row, self.place)
        if value is None and sheet.mark:
            value = figures.figure(unmarked(text), sheet.mark)
        if value is None:
            hint = "; recalculate and save the sheet, or clear the cell" if is_error(text) else ""
            self.refuse(f"cannot read {text[:40]!r} as {self.heading} at age {self.age.age}{hint}")
        return value

    def value(self) -> Decimal:
        """With the unit taken out."""
        return self.figure() if self.has_sign else self.figure().scaleb(-UNITS[self.column.unit][0])


class Book:
    """The sheets of a file. If it `is_edited` since its reading was made, rows may have moved."""

    def __init__(self, file: File, sheets: Sequence[Sheet], is_edited: bool = False) -> None:
        self.file, self.sheets, self.is_edited = file, sheets, is_edited
        self._named = {(sheet.name or "").strip().casefold(): sheet for sheet in sheets}
        self._views: dict[tuple[object, ...], Sheet] = {}
        self._groups: dict[tuple[object, ...], RowGroups] = {}

    @property
    def format(self) -> str:
        first = self.sheets[0]
        if first.name is not None:
            return "workbook"
        return "PDF" if first.page_starts else "delimited text" if first.separator else "Parquet"

    def sheet(self, cells: Range) -> Sheet:
        if (key := (cells.sheet, cells.across, cells.decimal)) not in self._views:
            name = (cells.sheet or "").strip().casefold()
            if (sheet := self._named.get(name) if name else self.sheets[0]) is None:
                self.file.refuse(f"the reading names the sheet {cells.sheet}, which is not here")
            sheet = Transposed.of(sheet) if cells.across else replace(sheet)
            if cells.decimal:
                sheet.mark = cells.decimal
            self._views[key] = sheet
        return self._views[key]

    def refuse(self, table: TableReading, cause: str) -> NoReturn:
        """At the table's headings."""
        cells = table.ranges[0]
        sheet, line = self.sheet(cells), next(reversed(cells.heading_rows), cells.rows[0])
        sheet.refuse(cause, min(bisect_left(sheet.lines, line), len(sheet.rows) - 1))

    def cells(self, table: TableReading, quantities: Collection[str] = ()) -> list[Cell]:
        """Column by column, blank or not. By default, of every quantity."""
        return [
            cell
            for cells in table.ranges
            for column in cells.columns
            if not quantities or column.quantity in quantities
            for cell in self._column(cells, column)
        ]

    def index(self, sheet: Sheet, name: int | str) -> int:
        if (index := column_index(name)) >= (len(sheet.rows[0]) if sheet.rows else 0):
            self.file.refuse(f"the reading names column {name}, which is empty; {_MEND}")
        return index

    def _column(self, cells: Range, column: Column) -> Iterable[Cell]:
        sheet = self.sheet(cells)
        place, ages = self.index(sheet, column.column), self.index(sheet, cells.age)
        own_ages = self.index(sheet, column.attained_age) if column.attained_age else None
        stated = _stated_durations(column.duration)
        rows = self._rows(cells, cells.where | column.where)
        if self.is_edited:
            self._check_unmoved(cells, column)
        for row in rows:
            if (age := age_in(text := sheet.text(row, ages))) is None:
                if figures.any_figure(sheet.text(row, place)) is not None:
                    cause = f"cannot read {text!r} as an age" if text else "this row has no age"
                    sheet.refuse(cause, row, ages)
                continue
            own = None if own_ages is None else age_in(sheet.text(row, own_ages))
            durations = self._durations(cells, row) if cells.duration else stated
            yield Cell(sheet, row, place, column, own or age, durations, own is not None)

    def _span(self, cells: Range) -> range:
        lines, (first, last) = self.sheet(cells).lines, cells.rows
        return range(
            bisect_left(lines, first), len(lines) if last == "end" else bisect_right(lines, last)
        )

    def _rows(self, cells: Range, where: Where) -> list[int]:
        """The rows are sorted into groups once, however many tables they hold."""
        sheet = self.sheet(cells)
        if (key := (id(sheet), cells.rows, tuple(cells.skip), *where)) not in self._groups:
            keys, skipped = [self.index(sheet, name) for name in where], set(cells.skip)
            rows = (row for row in self._span(cells) if sheet.lines[row] not in skipped)
            self._groups[key] = sheet.grouped(rows, keys)
        return self._groups[key].get(tuple(where.values()), [])

    def _durations(self, cells: Range, row: int) -> Durations:
        sheet = self.sheet(cells)
        column = self.index(sheet, cells.duration or 1)
        text, is_ultimate = re.sub(r"[.,]0+$", "", sheet.text(row, column)), False
        if cells.is_ultimate:
            flag = self.index(sheet, cells.is_ultimate)
            if (truth := sheet.text(row, flag)).lower() not in _TRUTH:
                sheet.refuse(f"cannot read {truth!r} as true or false", row, flag)
            is_ultimate = _TRUTH[truth.lower()]
        if text.isascii() and text.isdigit() and len(text) < 4:
            return Durations(int(text), None if is_ultimate else int(text))
        if text.lower() == "u" or (is_ultimate and not text):
            return ULTIMATE
        durations, rest = durations_in(text)
        if not durations or rest.strip():
            sheet.refuse(f"cannot read {text!r} as a duration", row, column)
        return durations

    def _check_unmoved(self, cells: Range, column: Column) -> None:
        """A row or a column that was put in must not shift the table unnoticed."""
        sheet, span = self.sheet(cells), self._span(cells)
        place, ages = self.index(sheet, column.column), self.index(sheet, cells.age)
        heading_rows = [bisect_left(sheet.lines, line) for line in cells.heading_rows]
        found = " ".join(sheet.text(row, place) for row in heading_rows if row < len(sheet.rows))
        if column.heading and not {*words(found)} <= {*words(column.heading)}:
            cause = f"column {column.column} was headed {column.heading!r}, and is now {found!r}"
            sheet.refuse(f"{cause}; {_MEND}", heading_rows[0])
        for inside, outside in ((span.start, span.start - 1), (span.stop - 1, span.stop)):
            if 0 <= outside < len(sheet.rows) and inside in span:
                ends = [age_in(sheet.text(row, ages)) for row in (inside, outside)]
                goes_on = ends[1] and (not ends[0] or abs(ends[1].age - ends[0].age) <= 1)
                is_figure = figures.any_figure(sheet.text(outside, place)) is not None
                if goes_on and is_figure and sheet.lines[outside] not in cells.skip:
                    cause = (
                        "this row goes on with the table, but is outside the rows of its reading"
                    )
                    sheet.refuse(f"{cause}; {_MEND}", outside)


@lru_cache(maxsize=1024)
def _stated_durations(text: str | None) -> Durations | None:
    return durations_in(text)[0] if text else None


def region(cells: Sequence[Cell]) -> str:
    """Where they are, in words."""
    own = [cell for cell in cells if cell.sheet is cells[0].sheet]
    return cells[0].sheet.region([cell.row for cell in own], [cell.place for cell in own])


def check_ages(cells: Sequence[Cell], bands: bool = False) -> None:
    """Of one column: none is repeated, only an end is open, and unless `bands` each is single."""
    ages, seen = {cell.age.age for cell in cells}, set()
    youngest, oldest = min(ages), max(ages)
    for cell in cells:
        age = cell.age
        if age.age in seen:
            cell.refuse(f"age {age.age} is given twice")
        if not bands and (age.is_band or (age.last and age.last not in ages and age.age < oldest)):
            cell.refuse(f"'{age.age}-{age.last}' is a band; these figures must be by single ages")
        if (age.above and age.age < oldest) or (age.below and age.age > youngest):
            cell.refuse(
                f"age {age.age}{'+' * age.above} is open-ended, but there are ages beyond it"
            )
        seen.add(age.age)


def band_edges(cells: Sequence[Cell]) -> tuple[list[int], list[int]]:
    """The first and last age of each band, for cells in order of age.

    `5-10` before `10-15` ends at 9. A last band with no stated end is as wide as the one before.
    """
    ages = [cell.age for cell in cells]
    firsts = [0 if age.below else age.age for age in ages]
    overlap = any(age.last == first for age, first in zip(ages, firsts[1:], strict=False))
    lasts = []
    for index, age in enumerate(ages):
        following = firsts[index + 1] if index + 1 < len(ages) else None
        stated = age.age if age.below else age.last and age.last - overlap
        if stated and following is not None and stated >= following:
            cells[index].refuse(f"this band of ages overlaps the next, which starts at {following}")
        width = firsts[index] - firsts[index - 1] if index else 1
        lasts.append(stated or (following if following is not None else firsts[index] + width) - 1)
    return firsts, lasts
