"""The appearance of an xls workbook's sheets."""

import io
from collections.abc import Collection
from typing import Any

import xlrd

from mortcat.ingest.formats.sheets.appearance.shown import ERROR_CODES, Appearance, Sign, sign_in

DAMAGE = (xlrd.XLRDError, xlrd.compdoc.CompDocError)


def read(data: bytes, names: Collection[str]) -> dict[str, Appearance]:
    book = _opened(data)
    codes = {key: entry.format_str or "" for key, entry in book.format_map.items()}
    signs = [sign_in(codes.get(style.format_key, "")) for style in book.xf_list]
    known = set(book.sheet_names())
    return {name: _sheet(book.sheet_by_name(name), signs) for name in names if name in known}


def counts_from_1904(data: bytes) -> bool:
    return bool(_opened(data).datemode)


def _opened(data: bytes) -> Any:
    return xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )


def _sheet(sheet: Any, signs: list[Sign | None]) -> Appearance:
    hidden = {n for n, column in sheet.colinfo_map.items() if column.hidden or not column.width}
    appearance = Appearance(hidden)
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                code = sheet.cell_value(row, column)
                appearance.errors[row, column] = ERROR_CODES.get(code, "#VALUE!")
            elif kind == xlrd.XL_CELL_NUMBER and (sign := signs[sheet.cell_xf_index(row, column)]):
                appearance.signs[row, column] = sign
    return appearance
