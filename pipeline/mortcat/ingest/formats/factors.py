"""A factor from a sheet with a column of ages, durations or years."""

from decimal import Decimal

from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.sheets.sheet import Sheet, read_sheets

_AXES = ("age", "duration", "year", "birth_year")


def read_factor(file: File, column: str, by: str | None) -> tuple[str, dict[int, float]]:
    """Return what a column is keyed by, and its values. `by` chooses among several keys."""
    axes = [by] if by else _AXES
    found = [
        (sheet, row, names)
        for sheet in read_sheets(file, Options())
        for row in range(len(sheet.rows))
        if {*(names := _headings(sheet, row))} & {*axes}
    ]
    if not found:
        file.refuse(f"a factor's file needs a column with the heading {' or '.join(axes)}")
    having = [each for each in found if _plain(column) in each[2]]
    sheet, header, names = (having or found)[-1]
    if not having:
        sheet.refuse(f"no column is headed {column}; there are {', '.join(names)}", header)
    if len(having) > 1 or names.count(_plain(column)) > 1:
        sheet.refuse(f"the heading {column} is there twice; keep one", header)
    if len(keys := [name for name in names if name in axes]) > 1:
        sheet.refuse(f"the keys may be {' or '.join(keys)}; keep one, or give `by`", header)
    return keys[0], _values(sheet, header, names.index(keys[0]), names.index(_plain(column)))


def _plain(heading: str) -> str:
    return "_".join(heading.lower().split())


def _headings(sheet: Sheet, row: int) -> list[str]:
    return [_plain(sheet.text(row, column)) for column in range(len(sheet.rows[row]))]


def _values(sheet: Sheet, header: int, keys: int, column: int) -> dict[int, float]:
    values: dict[int, float] = {}
    width = max(place for place, name in enumerate(_headings(sheet, header), 1) if name)
    in_percent = "%" in sheet.text(header, column)
    for row in range(header + 1, len(sheet.rows)):
        key, value, text = (
            sheet.number(row, keys),
            sheet.exact(row, column),
            sheet.text(row, column),
        )
        if key is None and not text:
            continue  # an empty row, or a note
        if any(sheet.text(row, extra) for extra in range(width, len(sheet.rows[row]))):
            advice = "if a comma is the decimal mark, separate the cells with semicolons"
            sheet.refuse(f"the row has more cells than there are headings; {advice}", row, width)
        if key is None or key % 1 or key in values:
            fault = "is given twice" if key in values else "is not a whole number"
            sheet.refuse(f"the key {sheet.text(row, keys)!r} {fault}", row, keys)
        if value is None:
            sheet.refuse(f"the value {text!r} is not a number like 0.95 or 95%", row, column)
        has_sign = text.endswith(("%", "‰")) or sheet.is_percentage(row, column)
        values[int(key)] = float(value / Decimal(100) if in_percent and not has_sign else value)
    if not values:
        sheet.refuse("there are no rows below the headings", header)
    return values
