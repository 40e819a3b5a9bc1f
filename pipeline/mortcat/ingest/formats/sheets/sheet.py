"""A delimited text, a workbook's sheet or a Parquet file, as rows of cells."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TypeAlias

from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.sheets import delimited, figures, parquet, workbooks
from mortcat.ingest.formats.sheets.figures import Mark
from mortcat.ingest.text import decode_any

#: A workbook's number, or trimmed text. An empty cell is "".
Value: TypeAlias = str | float


@dataclass
class Sheet:
    """Rows are all of one length. `lines[n]` is the line or row number of `rows[n]`, from 1.

    Only a workbook's sheet has a `name`, and only text a `separator`. `decimal` is the option.
    """

    file: File
    name: str | None
    rows: list[list[Value]]
    lines: list[int]
    separator: str | None = None
    decimal: Mark | None = None

    @cached_property
    def mark(self) -> Mark | None:
        """The decimal mark, if it is given or the cells show it."""
        texts = (cell for row in self.rows for cell in row if isinstance(cell, str))
        return self.decimal or figures.mark_of(texts, self.separator)

    def number(self, row: int, column: int) -> float | None:
        """The cell as a number, by the sheet's decimal mark; None if it is blank or not one."""
        cell = self.rows[row][column]
        if isinstance(cell, float):
            return cell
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
            self.file.refuse(
                f"the mark in {cell!r} may be a decimal mark or a thousands separator; "
                "say which is the decimal mark with --decimal point or --decimal comma",
                self.place(row, column),
            )
        return figures.figure(cell, self.mark)

    def text(self, row: int, column: int) -> str:
        """The cell as it would be typed: a workbook's 2020.0 is `2020`."""
        cell = self.rows[row][column]
        return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")

    def place(self, row: int, column: int | None = None) -> int | str:
        """Where a row or cell is, as `File.refuse` takes it."""
        line = self.lines[row]
        if self.name is None:
            return line if self.separator else f"row {line}"
        at = f"row {line}" if column is None else f"cell {letters(column)}{line}"
        return f"sheet {self.name}, {at}"

    def region(self, rows: Sequence[int], columns: Sequence[int]) -> str:
        """Where a table is, as `Part.place` takes it."""
        ends = dict.fromkeys((min(columns), max(columns)))
        names = [str(column + 1) if self.name is None else letters(column) for column in ends]
        return (
            ("" if self.name is None else f"sheet {self.name}, ")
            + f"column{'s' * (len(names) - 1)} {' to '.join(names)}, "
            + f"{'lines' if self.separator else 'rows'} "
            + f"{self.lines[min(rows)]} to {self.lines[max(rows)]}"
        )


def letters(column: int) -> str:
    """A workbook's name for a column, counted from 0.

    >>> letters(0), letters(26)
    ('A', 'AA')
    """
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def read_sheets(file: File, options: Options) -> list[Sheet]:
    """Every sheet of a workbook, or those of `--sheet`. Any other file is one sheet."""
    if workbooks.recognises(file):
        return [
            Sheet(file, name, _cells(rows), list(range(1, len(rows) + 1)), None, options.decimal)
            for name, rows in workbooks.read(file, options.sheets).items()
        ]
    if parquet.recognises(file):
        rows = parquet.read(file)
        return [Sheet(file, None, _cells(rows), list(range(len(rows))), None, options.decimal)]
    text = decode_any(file.data, file.path, options.encoding)
    texts, lines, separator = delimited.split(file, text)
    return [Sheet(file, None, _cells(texts), lines, separator, options.decimal)]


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
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float | Decimal):
        return float(cell) if math.isfinite(cell) else "" if math.isnan(cell) else str(cell)
    return "" if cell is None else str(cell)
