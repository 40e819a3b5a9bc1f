"""A table with its ages across the top, turned so that they run down the rows."""

from collections.abc import Sequence
from dataclasses import dataclass

from mortcat.ingest.formats.sheets.sheet import Sheet, Value
from mortcat.ingest.formats.tabular.blocks import find_blocks
from mortcat.ingest.formats.tabular.vocabulary import age_in, age_kind


@dataclass(kw_only=True)
class _Turned(Sheet):
    """Places are still those of `source`: column n is its row `body[n]`."""

    source: Sheet
    body: list[int]
    #: What is added to a row here to give its column in `source`.
    shift: int

    def place(self, row: int, column: int | None = None) -> int | str:
        across = None if column is None else max(row + self.shift, 0)
        return self.source.place(self.body[column or 0], across)

    def region(self, rows: Sequence[int], columns: Sequence[int]) -> str:
        return self.source.region([self.body[n] for n in columns], [n + self.shift for n in rows])


def upright(sheet: Sheet) -> Sheet:
    """The sheet itself, unless it has one row of ages and no column of them."""
    corners = [(row, n) for row in range(len(sheet.rows)) if (n := _corner(sheet, row)) is not None]
    if len(corners) != 1 or find_blocks(sheet):
        return sheet
    ((top, left),) = corners
    below = range(top, len(sheet.rows))
    body = [row for row in below if any(cell != "" for cell in sheet.rows[row][left + 1 :])]
    if any(cell != "" for row in body for cell in sheet.rows[row][:left]):
        return sheet

    def as_text(row: int) -> list[Value]:
        cells = (sheet.text(row, column) for column in range(len(sheet.rows[row])))
        return [" ".join(filter(None, cells)), *[""] * (len(body) - 1)]

    remarks = [row for row in below if row not in body and any(sheet.rows[row])]
    if remarks and remarks[0] < body[-1]:  # it may head the rows below it
        return sheet
    turned = [list(cells) for cells in zip(*(sheet.rows[n][left:] for n in body), strict=True)]
    rows = [*map(as_text, range(top)), *turned, *map(as_text, remarks)]
    lines = [sheet.lines[top]] * len(rows)
    return _Turned(
        sheet.file,
        sheet.name,
        rows,
        lines,
        sheet.separator,
        sheet.decimal,
        source=sheet,
        body=body,
        shift=left - top,
    )


def _corner(sheet: Sheet, row: int) -> int | None:
    """The column of a heading for age that has ages to its right."""
    cells = sheet.rows[row]
    left = next((n for n, cell in enumerate(cells) if cell != ""), len(cells))
    if left + 2 >= len(cells) or isinstance(cells[left], float):
        return None
    if not all(age_in(sheet.text(row, left + n)) for n in (1, 2)):
        return None
    return left if age_kind(sheet.text(row, left)) else None
