"""A delimited text, a workbook's sheet, a PDF or a Parquet file, as rows of cells."""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, NoReturn, TypeAlias

from mortcat.ingest.errata import Correction, as_typed
from mortcat.ingest.formats.corrections import is_as_stated, refuse_ambiguous, refuse_stale
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.sheets import delimited, figures, parquet, pdf, workbooks
from mortcat.ingest.formats.sheets.code_pages import likeliest_encoding
from mortcat.ingest.formats.sheets.figures import Mark, Percentage, Signed
from mortcat.ingest.text import decode_any

#: A workbook's number, or trimmed text. An empty cell is "".
Value: TypeAlias = str | float
RowGroups: TypeAlias = dict[tuple[str, ...], list[int]]


@dataclass(eq=False)
class Sheet:
    """Rows are all of one length. `lines[n]` is the line or row number of `rows[n]`, from 1.

    Only a workbook's sheet has a `name`, only text a `separator` and an `encoding`, and only a PDF
    `page_starts`: the line on which each page starts. `decimal` is the option.
    """

    file: File
    name: str | None
    rows: list[list[Value]]
    lines: list[int]
    separator: str | None = None
    decimal: Mark | None = None
    _: KW_ONLY
    encoding: str | None = None
    hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()
    page_starts: Sequence[int] = ()
    notes: Sequence[str] = ()
    is_across: bool = False

    @cached_property
    def mark(self) -> Mark | None:
        """The decimal mark, if it is given or the cells show it."""
        texts = (cell for row in self.rows for cell in row if isinstance(cell, str))
        return self.decimal or figures.mark_of(texts, self.separator)

    def number(self, row: int, column: int) -> float | None:
        """The cell as a number, by the sheet's decimal mark; None if it is blank or not one."""
        cell = self.rows[row][column]
        if isinstance(cell, float):
            return float(cell)
        exact = self.exact(row, column)
        return None if exact is None else float(exact)

    def exact(self, row: int, column: int) -> Decimal | None:
        """The same in decimal, so that a change of unit loses nothing. `1.5%` is 0.015."""
        cell = self.rows[row][column]
        if isinstance(cell, float):
            return Decimal(repr(cell))
        if not self.decimal and not figures.is_ambiguous(cell):
            return figures.any_figure(cell)
        if self.mark is None:
            self.refuse(
                f"the mark in {cell!r} may be a decimal mark or a thousands separator; "
                "say which is the decimal mark with --decimal point or --decimal comma",
                row,
                column,
            )
        return figures.figure(cell, self.mark)

    def text(self, row: int, column: int) -> str:
        """The cell as it would be typed: a workbook's 2020.0 is `2020`."""
        cell = self.rows[row][column]
        return cell.text if isinstance(cell, Signed) else as_typed(cell)

    def grouped(self, rows: Iterable[int], keys: Collection[int]) -> RowGroups:
        """Group the rows by their cells in the key columns. A blank key repeats the one above."""
        groups: RowGroups = defaultdict(list)
        above = ("",) * len(keys)
        for row in rows:
            above = tuple(self.text(row, n) or key for n, key in zip(keys, above, strict=True))
            groups[above].append(row)
        return groups

    def is_percentage(self, row: int, column: int) -> bool:
        """Whether a workbook shows the cell as per cent, though it holds the fraction."""
        return isinstance(self.rows[row][column], Percentage)

    def on_page(self, line: int) -> tuple[int, int]:
        """The page of a PDF that a line is on, and its number there."""
        page = bisect(self.page_starts, line)
        return page, line - self.page_starts[page - 1] + 1

    def place(self, row: int, column: int | None = None) -> int | str:
        """Where a row or cell is, as `File.refuse` takes it."""
        line = self.lines[row]
        if self.page_starts:
            across = "" if column is None else f", column {column + 1}"
            return "page {}, line {}".format(*self.on_page(line)) + across
        if self.name is None:
            return line if self.separator else f"row {line}"
        at = f"row {line}" if column is None else f"cell {letters(column)}{line}"
        return f"sheet {self.name}, {at}"

    def refuse(self, cause: str, row: int, column: int | None = None) -> NoReturn:
        self.file.refuse(cause, self.place(row, column))

    def region(self, rows: Sequence[int], columns: Sequence[int]) -> str:
        """Where a table is, as `Part.place` takes it."""
        ends = dict.fromkeys((min(columns), max(columns)))
        names = [str(column + 1) if self.name is None else letters(column) for column in ends]
        across = f"column{'s' * (len(names) - 1)} {' to '.join(names)}"
        first, last = self.lines[min(rows)], self.lines[max(rows)]
        if self.page_starts:
            (page, first), (last_page, last) = self.on_page(first), self.on_page(last)
            if page == last_page:
                return f"page {page}, {across}, lines {first} to {last}"
            return f"pages {page} to {last_page}, {across}"
        within = "" if self.name is None else f"sheet {self.name}, "
        return f"{within}{across}, {'lines' if self.separator else 'rows'} {first} to {last}"

    def column_name(self, column: int) -> int | str:
        """As a reading gives it."""
        return column + 1 if self.name is None else letters(column)

    def narrowing(self, column: int) -> dict[int | str, str]:
        """The cells that a row must have to count in this column."""
        return {}

    def row_of(self, correction: Correction) -> int | None:
        """The row that an erratum is about, if it is in this sheet."""
        place, line = correction.place, correction.place.line or 0
        if place.sheet and place.sheet.strip().casefold() != (self.name or "").strip().casefold():
            return None
        if place.page:
            ends = [*self.page_starts, self.lines[-1] + 1][place.page - 1 : place.page + 1]
            if len(ends) < 2 or (line := line + ends[0] - 1) not in range(*ends):
                return None
        row = bisect(self.lines, line) - 1
        return row if row >= 0 and self.lines[row] == line else None


def letters(column: int) -> str:
    """A workbook's name for a column, counted from 0.

    >>> letters(0), letters(26)
    ('A', 'AA')
    """
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def read_sheets(file: File, options: Options, separator: str | None = None) -> list[Sheet]:
    """Every sheet of a workbook, or those of `--sheet`. Any other file is one sheet.

    The file's errata are applied. What is hidden is kept: see `hidden.visible`.
    The `separator` of text is guessed, unless it is given.
    """
    sheets = _uncorrected(file, options, separator)
    found = [(_locate(file, sheets, c), c) for c in file.corrections if c.is_of_cell]
    for (sheet, row, column), correction in found:
        sheet.rows[row][column] = correction.value
    return sheets


def _uncorrected(file: File, options: Options, separator: str | None) -> list[Sheet]:
    def sheet(rows: Sequence[Sequence[object]], first_line: int = 1, **facts: Any) -> Sheet:
        lines = list(range(first_line, len(rows) + first_line))
        facts = {"name": None, "lines": lines} | facts
        return Sheet(file, rows=_cells(rows), decimal=options.decimal, **facts)

    if workbooks.recognises(file):
        return [
            sheet(**worksheet._asdict())
            for worksheet in workbooks.read(file.compressed(), options.sheets)
        ]
    if parquet.recognises(file):
        return [sheet(parquet.read(file.compressed()), first_line=0)]
    if pdf.recognises(file):
        return [sheet(**pdf.read(file)._asdict())]
    encoding = options.encoding or likeliest_encoding(file.data)
    text = decode_any(file.data, file.path, encoding)
    texts, lines, separator = delimited.split(file, text, separator)
    return [sheet(texts, lines=lines, separator=separator, encoding=encoding)]


def _locate(file: File, sheets: list[Sheet], correction: Correction) -> tuple[Sheet, int, int]:
    """The one cell that is where an erratum says, and holds what it says."""
    stated = correction.place.column
    cells = [
        (sheet, row, column)
        for sheet in sheets
        if (row := sheet.row_of(correction)) is not None
        for column in range(len(sheet.rows[row]))
        if stated in (None, column + 1)
    ]
    texts = [sheet.text(row, column) for sheet, row, column in cells]
    alike = [c for c, text in zip(cells, texts, strict=True) if is_as_stated(text, correction)]
    if not alike:
        refuse_stale(file, correction, texts)
    if len(alike) > 1:
        refuse_ambiguous(file, correction, "column" if alike[0][0] is alike[-1][0] else "sheet")
    return alike[0]


def _cells(rows: Sequence[Sequence[object]]) -> list[list[Value]]:
    width = max(map(len, rows), default=0)
    return [[*map(_value, row), *[""] * (width - len(row))] for row in rows]


def _value(cell: object) -> Value:
    if isinstance(cell, str):
        text = cell.strip().strip("\u200b\ufeff")
        if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
            return text[2:-1].strip()  # how a CSV keeps a spreadsheet from reformatting a cell
        # The apostrophe that keeps a spreadsheet from taking text for a formula.
        return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float | Decimal):
        return float(cell) if math.isfinite(cell) else "" if math.isnan(cell) else str(cell)
    return "" if cell is None else str(cell)


@dataclass(kw_only=True, eq=False)
class Transposed(Sheet):
    """Rows and columns have changed places. Places are still those of `source`."""

    source: Sheet

    @classmethod
    def of(cls, sheet: Sheet) -> "Transposed":
        rows = [list(column) for column in zip(*sheet.rows, strict=True)]
        lines = list(range(1, len(rows) + 1))
        return cls(
            sheet.file, sheet.name, rows, lines, sheet.separator, sheet.decimal, source=sheet
        )

    def place(self, row: int, column: int | None = None) -> int | str:
        return self.source.place(column or 0, row)

    def region(self, rows: Sequence[int], columns: Sequence[int]) -> str:
        return self.source.region(columns, rows)
