"""The appearance of an OpenDocument workbook's sheets."""

import math
import re
from collections.abc import Collection
from itertools import product
from typing import Any

from mortcat.ingest.formats.files import MAX_COLUMNS
from mortcat.ingest.formats.sheets.appearance.archive import Archive, attributes, local_name
from mortcat.ingest.formats.sheets.appearance.shown import Appearance, Sign, literal_sign

BOOK = "content.xml"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLES = ("style", "number-style", "percentage-style")
_ERROR = re.compile(r"#[A-Z][A-Z/0_]*[!?]?|Err:\d+")


class _Styles:
    """A cell's style names a number style, or inherits one. That may name another for figures
    above 0."""

    def __init__(self) -> None:
        self._signs: dict[str, Sign | None] = {}
        self._refers_to: dict[str, str] = {}

    def add(self, element: Any) -> None:
        stated, kind = attributes(element), local_name(element)
        name = stated.get("name", "")
        if kind == "style":
            if other := stated.get("data-style-name") or stated.get("parent-style-name"):
                self._refers_to[name] = other
            return
        for rule in map(attributes, element.iterfind("{*}map")):
            if re.fullmatch(r"value\(\) *>=? *0", rule.get("condition", "")):
                self._refers_to[name] = rule.get("apply-style-name", "")
                return
        factors = [attributes(n).get("display-factor", 1) for n in element.iterfind("{*}number")]
        thousands = round(math.log(float(factors[0]), 1000)) if factors else 0
        words = literal_sign("".join(element.itertext()), thousands)
        self._signs[name] = Sign("%", literal=False) if kind == "percentage-style" else words

    def sign(self, name: str | None) -> Sign | None:
        if name is None:
            return None
        passed = {name: None}
        while (last := next(reversed(passed))) not in self._signs:
            if (following := self._refers_to.get(last, last)) in passed:
                break
            passed[following] = None
        return self._signs.setdefault(name, self._signs.get(last))


def read(archive: Archive, names: Collection[str]) -> dict[str, Appearance]:
    styles, sheets = _Styles(), dict[str, _Sheet]()
    for element in archive.elements("styles.xml", *_STYLES):
        styles.add(element)
    for element in archive.elements(BOOK, *_STYLES, "table-column", "table-row"):
        if (kind := local_name(element)) in _STYLES:
            styles.add(element)
        elif (name := next(element.iterancestors("{*}table")).get(f"{_TABLE}name")) in names:
            sheet = sheets.get(name) or sheets.setdefault(name, _Sheet(styles, archive.most_cells))
            (sheet.add_row if kind == "table-row" else sheet.add_columns)(element)
    return {name: sheet.appearance for name, sheet in sheets.items()}


class _Sheet:
    def __init__(self, styles: _Styles, most_cells: int) -> None:
        self.appearance, self._styles, self._most_cells = Appearance(), styles, most_cells
        self._column_styles: list[str | None] = []
        self._row = 0

    def add_columns(self, element: Any) -> None:
        first = len(self._column_styles)
        count = min(_repeats(element, "columns"), MAX_COLUMNS - first)
        self._column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * count
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.appearance.hidden_columns.update(range(first, first + count))

    def add_row(self, element: Any) -> None:
        rows = range(self._row, self._row + _repeats(element, "rows"))
        self._row, row_style, end = rows.stop, element.get(f"{_TABLE}default-cell-style-name"), 0
        for cell in element:
            columns = range(end, end := end + _repeats(cell, "columns"))
            is_number = cell.get(f"{_OFFICE}value") is not None
            error = _error(cell)
            if not (error or is_number):
                continue
            if len(rows) * len(columns) + len(self.appearance.errors) > self._most_cells:
                raise OverflowError
            if error:
                self.appearance.errors.update(dict.fromkeys(product(rows, columns), error))
                continue
            for column in columns:
                if sign := self._sign(cell, row_style, column):
                    self.appearance.signs.update({(row, column): sign for row in rows})

    def _sign(self, cell: Any, row_style: str | None, column: int) -> Sign | None:
        column_style = self._column_styles[column] if column < len(self._column_styles) else None
        sign = self._styles.sign(cell.get(f"{_TABLE}style-name") or row_style or column_style)
        is_percentage = cell.get(f"{_OFFICE}value-type") == "percentage"
        return sign or (Sign("%", literal=False) if is_percentage else None)


def _repeats(element: Any, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1)


def _error(cell: Any) -> str | None:
    """Programs store an error as an empty text or as 0. They agree only in what they show."""
    formula = cell.get(f"{_TABLE}formula")
    if formula is None and "error" not in cell.values():
        return None
    shown = "".join(text for line in cell.iterfind("{*}p") for text in line.itertext()).strip()
    if _ERROR.fullmatch(shown):
        return shown
    if any(key.endswith("}value-type") and kind == "error" for key, kind in cell.items()):
        return "#VALUE!"
    if formula is not None and cell.get(f"{_OFFICE}value-type") is None and not len(cell):
        return "=" + str(formula).partition("=")[2]
    return None
