"""An Excel workbook: a sheet named after the relation, and a sheet `about`."""

import io
from typing import Any

from mortcat.errors import MortcatError
from mortcat.present.exports.handout import Handout

_ROWS_IN_A_SHEET = 1_048_576


class _Exact(float):
    """XlsxWriter formats a number to 16 digits, and some doubles need 17."""

    def __format__(self, _: str) -> str:
        return float.__repr__(self)


def write(handout: Handout) -> bytes:
    import xlsxwriter

    if len(handout.rows) >= _ROWS_IN_A_SHEET:
        raise MortcatError(
            f"{len(handout.rows):,} rows do not fit in an Excel sheet; export fewer years, or use "
            "--layout grid, .csv or .parquet"
        )
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"created": handout.published})
        bold = book.add_format({"bold": True})
        sheet = book.add_worksheet(handout.relation)
        sheet.freeze_panes(1, 0)
        sheet.set_row(0, None, bold)
        sheet.set_column(0, len(handout.columns) - 1, 14)
        for column, name in enumerate(handout.columns):
            _put(sheet, 0, column, name)
            for line, row in enumerate(handout.rows, 1):
                _put(sheet, line, column, row[name])
        about = book.add_worksheet("about")
        about.set_column(0, 0, 20, book.add_format({"bold": True, "valign": "top"}))
        about.set_column(1, 1, 100, book.add_format({"text_wrap": True, "align": "left"}))
        for line, (name, value) in enumerate(handout.about.items()):
            _put(about, line, 0, name)
            _put(about, line, 1, value)
    return stream.getvalue()


def _put(sheet: Any, line: int, column: int, value: Any) -> None:
    """Text is always written as a string, so none becomes a formula or a link."""
    if isinstance(value, bool):
        sheet.write_boolean(line, column, value)
    elif isinstance(value, int | float):
        sheet.write_number(line, column, _Exact(value) if isinstance(value, float) else value)
    elif value is not None and value.startswith("<r>"):
        # XlsxWriter would take this for the markup of rich text. In pieces it is escaped.
        sheet.write_rich_string(line, column, value[0], value[1], value[2:])
    elif value is not None:
        sheet.write_string(line, column, value)
