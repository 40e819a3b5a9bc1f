"""The Society of Actuaries' CSV export: a preamble, then a block for each sub-table."""

import re
from itertools import pairwise

import numpy as np

from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.sheets.sheet import Sheet, read_sheets
from mortcat.ingest.formats.soa import document as soa
from mortcat.ingest.formats.soa.parts import contents_of

_HEADINGS = [
    re.compile(rf"""(^|[\r\n])[ \t,;|"']*table\W{{1,3}}{word}\W{{0,2}}:""", re.IGNORECASE)
    for word in ("name", "identity")
]
_SCALE = ("minscalevalue", "maxscalevalue", "increment")
_BLOCK, _GRID = "table#", "row\\column"


def recognises(file: File) -> bool:
    """By the two headings that open it, or those of its axes: ASCII in any usual encoding."""
    opening = file.data[:16384].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    text = opening.decode("ascii", "replace")
    if text.startswith(("PK", "PAR1")):
        return False
    return "Column (if applicable)->" in text or all(h.search(text) for h in _HEADINGS)


def is_in(sheets: list[Sheet]) -> bool:
    """Whether a workbook's first sheet is such an export."""
    first = sheets[0] if sheets and sheets[0].rows and sheets[0].rows[0] else None
    headings = {_heading(first, row) for row in range(min(len(first.rows), 12))} if first else ()
    return "tablename" in headings and "tableidentity" in headings


def read(file: File, options: Options) -> Contents:
    sheet = read_sheets(file, options)[0]
    margin = next((n for n, column in enumerate(zip(*sheet.rows, strict=True)) if any(column)), 0)
    if margin:
        sheet.rows = [row[margin:] for row in sheet.rows]
    rows = [n for n, row in enumerate(sheet.rows) if any(cell != "" for cell in row)]
    starts = [n for n, row in enumerate(rows) if _heading(sheet, row).startswith(_BLOCK)]
    if not starts or len(sheet.rows[0]) < 2:
        file.refuse("this starts as the SOA's CSV export, but has no line `Table # ,1`")
    if len(starts) > soa.MAX_SUB_TABLES:
        file.refuse(f"there are more than the limit of {soa.MAX_SUB_TABLES:,} sub-tables")
    about, notes, tables = _Fields(sheet, rows[: starts[0]]), list[str](), list[soa.SubTable]()
    if "tableidentity" not in about.rows:
        notes.append("there is no line `Table Identity:`, so the file gives no id")
    for number, (start, end) in enumerate(pairwise([*starts, len(rows)]), 1):
        room = soa.MAX_VALUES - sum(table.values.size for table in tables)
        tables.append(_sub_table(sheet, rows[start:end], number, room, notes))
    document = soa.Document(
        identity=soa.identity(file, about.text("tableidentity"), about.line("tableidentity")),
        name=about.text("tablename"),
        description=about.text("tabledescription"),
        content=about.text("contenttype"),
        reference=about.text("tablereference"),
        provider=about.text("providername"),
        domain=about.text("providerdomain"),
        sub_tables=tables,
    )
    contents = contents_of(file, document, options, "SOA CSV")
    contents.notes += notes
    return contents


class _Fields:
    """Rows such as `Nation:,Canada`, by their headings."""

    def __init__(self, sheet: Sheet, rows: list[int]) -> None:
        self.sheet = sheet
        self.rows = {_heading(sheet, row): row for row in rows}
        for row in rows:
            if sheet.text(row, 0).isdigit() and any(cell != "" for cell in sheet.rows[row][1:]):
                sheet.refuse("these values have no `Row\\Column` above them", row)

    def text(self, heading: str, column: int = 1) -> str:
        if heading not in self.rows or column >= len(self.sheet.rows[0]):
            return ""
        return soa.tidy(self.sheet.text(self.rows[heading], column))

    def figure(self, heading: str, column: int = 1) -> str:
        """The text with a decimal point, if it is a number."""
        text = self.text(heading, column)
        number = self.sheet.number(self.rows[heading], column) if text else None
        return text if number is None else repr(number)

    def line(self, heading: str) -> int:
        return self.sheet.lines[self.rows.get(heading, 0)]


def _heading(sheet: Sheet, row: int) -> str:
    """`Row, Column (if applicable)->AxisName:` is `axisname`."""
    return "".join(sheet.text(row, 0).rpartition("->")[2].lower().split()).rstrip(":")


def _sub_table(
    sheet: Sheet, rows: list[int], number: int, room: int, notes: list[str]
) -> soa.SubTable:
    file, first_line = sheet.file, sheet.lines[rows[0]]
    top = next((n for n, row in enumerate(rows) if _heading(sheet, row) == _GRID), None)
    if top is None:
        file.refuse(f"sub-table {number} has no line `Row\\Column`", first_line)
    about = _Fields(sheet, rows[:top])
    axes = _axes(about, number, first_line)
    width = max(n for n, cell in enumerate(sheet.rows[rows[top]]) if cell != "")
    body = _body(sheet, rows[top + 1 :], notes)
    if not body or not width:
        file.refuse(f"sub-table {number} has no values", first_line)
    if len(body) * width > room:
        file.refuse(f"there are more than the limit of {soa.MAX_VALUES:,} values", first_line)
    keys = [np.repeat([_key(sheet, row, 0) for row in body], width)]
    if len(axes) == 2:
        keys.append(np.tile(_column_keys(sheet, rows[top], width, axes[1]), len(body)))
    elif width > 1:
        sheet.refuse(f"there are {width} columns, but no axis for them", rows[top])
    scaling = about.figure("scalingfactor") or "0"
    table = soa.SubTable(
        number=number,
        description=about.text("tabledescription"),
        nation=about.text("nation"),
        scaling_factor=soa.number(file, scaling, "scaling factor", about.line("scalingfactor")),
        axes=axes,
        keys=keys,
        values=np.array([value for row in body for value in _values(sheet, row, width)]),
        lines=(first_line, sheet.lines[body[-1]]),
    )
    soa.refuse_repeats(file, table, lambda n: sheet.lines[body[n // width]])
    return table


def _axes(about: _Fields, number: int, line: int) -> list[soa.Axis]:
    file = about.sheet.file
    names = [about.text("axisname", n) or about.text("id", n) for n in (1, 2, 3)]
    if not names[0] or names[2]:
        file.refuse(f"sub-table {number} must name one axis or two under `AxisName`", line)
    return [
        soa.declared_axis(file, name, [about.figure(h, n) for h in _SCALE], about.line(_SCALE[0]))
        for n, name in enumerate(names, 1)
        if name
    ]


def _body(sheet: Sheet, rows: list[int], notes: list[str]) -> list[int]:
    """Without the lines of words alone, such as a footnote."""
    body = []
    for row in rows:
        cells = range(len(sheet.rows[row]))
        if any(sheet.number(row, n) is not None for n in cells):
            body.append(row)
        else:
            notes.append(f"line {sheet.lines[row]} has no figures, and is passed over")
    return body


def _column_keys(sheet: Sheet, row: int, width: int, axis: soa.Axis) -> list[float]:
    """A lone column may be headed 1, whichever duration its axis declares."""
    if width == 1 and axis.first is not None and axis.first == axis.last:
        return [axis.first]
    return [_key(sheet, row, column) for column in range(1, width + 1)]


def _key(sheet: Sheet, row: int, column: int) -> float:
    number = sheet.number(row, column)
    text = sheet.text(row, column) if number is None else repr(number)
    return soa.key(sheet.file, text, "key", sheet.lines[row])


def _values(sheet: Sheet, row: int, width: int) -> list[float]:
    cells = sheet.rows[row]
    if any(cell != "" for cell in cells[width + 1 :]):
        sheet.refuse("this row has more values than there are columns", row)
    values = []
    for column in range(1, width + 1):
        value = np.nan if cells[column] == "" else sheet.number(row, column)
        if value is None or np.isinf(value):
            text = sheet.text(row, column)[:40]
            sheet.refuse(f"the value {text!r} is not a number", row, column)
        values.append(value)
    return values
