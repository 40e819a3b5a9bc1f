"""The appearance of an xlsx or xlsm workbook's sheets."""

import re
from collections.abc import Collection
from typing import Any

from mortcat.ingest.formats.files import MAX_COLUMNS
from mortcat.ingest.formats.sheets.appearance.archive import Archive, attributes, local_name
from mortcat.ingest.formats.sheets.appearance.shown import (
    BUILT_IN_FORMATS,
    Appearance,
    Sign,
    sign_in,
)
from mortcat.ingest.numerals import column_number

BOOK = "xl/workbook.xml"
_WORTH_PARSING = re.compile(rb"""t=["']e["']|[<:]f[ >/]|<(\w+:)?col [^>]*(hidden=.[1t]|width=.0)""")


def read(archive: Archive, names: Collection[str]) -> dict[str, Appearance]:
    members = archive.linked("xl/_rels/workbook.xml.rels")
    sheets = {e.get("name"): attributes(e).get("id", "") for e in archive.elements(BOOK, "sheet")}
    signs = _signs_by_style(archive)
    # A program that cannot calculate stores 0, and asks the spreadsheet to do so on opening.
    is_stale = re.search(rb"""fullCalcOnLoad=["'](1|true)""", archive.read(BOOK))
    no_result = (None, "", "0") if is_stale else (None, "")
    return {
        name: _sheet(archive, member, signs, no_result)
        for name in names
        if (member := members.get(sheets.get(name, "")))
        and (signs or _WORTH_PARSING.search(archive.read(member)))
    }


def _signs_by_style(archive: Archive) -> dict[str, Sign]:
    codes, formats = dict(BUILT_IN_FORMATS), []
    for group in archive.elements("xl/styles.xml", "numFmts", "cellXfs"):
        ids = [int(entry.get("numFmtId", 0)) for entry in group]
        if local_name(group) == "cellXfs":
            formats = ids
        else:
            codes |= {id: entry.get("formatCode", "") for id, entry in zip(ids, group, strict=True)}
    return {str(n): sign for n, id in enumerate(formats) if (sign := sign_in(codes.get(id, "")))}


def _sheet(
    archive: Archive, member: str, signs: dict[str, Sign], no_result: tuple[str | None, ...]
) -> Appearance:
    appearance, row = Appearance(), -1
    for element in archive.elements(member, "col", "row"):
        if local_name(element) == "col":
            appearance.hidden_columns.update(_hidden(element))
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            column = _column(cell.get("r", ""), column + 1)
            if not len(cell):
                continue
            if sign := signs.get(cell.get("s", "0")):
                appearance.signs[row, column] = sign
            if cell.get("t") == "e":
                appearance.errors[row, column] = cell.findtext("{*}v") or "#VALUE!"
            elif _is_numeric_formula(cell) and cell.findtext("{*}v") in no_result:
                appearance.errors[row, column] = f"={cell[0].text or '…'}"
    return appearance


def _is_numeric_formula(cell: Any) -> bool:
    return bool(local_name(cell[0]) == "f" and cell.get("t", "n") == "n")


def _hidden(columns: Any) -> range:
    is_hidden = columns.get("hidden") in ("1", "true") or float(columns.get("width", 1)) == 0
    first, last = max(int(columns.get("min", 1)), 1), min(int(columns.get("max", 0)), MAX_COLUMNS)
    return range(first - 1, last) if is_hidden else range(0)


def _column(reference: str, default: int) -> int:
    number = column_number(reference.rstrip("0123456789"))
    return number - 1 if number > 0 else default
