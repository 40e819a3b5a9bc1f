"""A yield curve from a sheet with the columns `term` and `spot`."""

import re
from decimal import Decimal

from mortcat.actuarial.interest import YieldCurve
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.sheets.sheet import Sheet, read_sheets

# What may follow a name is listed, so that "spot (continuous)" or "term (days)" is not misread.
_TERM = re.compile(r"(term|maturity|tenor)( in)?( (?P<unit>years?|months?))?")
_SPOT = re.compile(r"(spot|zero)( rates?)?( in)?( (?P<unit>%|percent|per cent))?( p ?a)?")
_TENOR = re.compile(r"(\d+) ?(?:(y|yrs?|years?)|m|mo|months?)", re.IGNORECASE)


def read_curve(file: File, options: Options) -> YieldCurve:
    """The one curve in the file. Titles, empty rows and other columns are passed over."""
    found = [
        (sheet, row)
        for sheet in read_sheets(file, options)
        for row in range(len(sheet.rows))
        if _columns(sheet, row, _TERM) and _columns(sheet, row, _SPOT)
    ]
    if not found:
        file.refuse("a curve needs the columns term, in years, and spot, an effective yearly rate")
    for sheet, row in found[1:]:
        sheet.refuse("a second curve starts here; keep one in the file", row)
    return _curve(*found[0])


def _columns(sheet: Sheet, row: int, heading: re.Pattern[str]) -> dict[int, str]:
    """Each column that has this heading, with the unit that it states."""
    texts = (
        " ".join(re.findall(r"[^\W_]+|%", sheet.text(row, column).lower()))
        for column in range(len(sheet.rows[row]))
    )
    matches = enumerate(map(heading.fullmatch, texts))
    return {column: match["unit"] or "" for column, match in matches if match}


def _curve(sheet: Sheet, header: int) -> YieldCurve:
    terms, spots = _columns(sheet, header, _TERM), _columns(sheet, header, _SPOT)
    if len(terms) > 1 or len(spots) > 1:
        sheet.refuse("a curve has one column of terms and one of rates", header)
    ((term_column, term_unit),), ((spot_column, spot_unit),) = terms.items(), spots.items()
    curve: dict[float, float] = {}
    for row in range(header + 1, len(sheet.rows)):
        term = _years(sheet, row, term_column, term_unit.startswith("month"))
        if term is None and sheet.exact(row, spot_column) is None:
            continue  # an empty row, or a note
        if term is None or term < 0 or term in curve:
            fault = "is given twice" if term in curve else "is not a number of years from now"
            cause = f"the term {sheet.text(row, term_column)!r} {fault}"
            sheet.refuse(cause, row, term_column)
        curve[term] = _spot(sheet, row, spot_column, in_percent=bool(spot_unit))
    if not any(curve):
        sheet.refuse("the curve has no term above 0", header)
    return YieldCurve(list(curve), list(curve.values()), sheet.file.path)


def _years(sheet: Sheet, row: int, column: int, in_months: bool) -> float | None:
    if tenor := _TENOR.fullmatch(sheet.text(row, column)):
        return int(tenor[1]) / (1 if tenor[2] else 12)
    number = sheet.number(row, column)
    return None if number is None else number / (12 if in_months else 1)


def _spot(sheet: Sheet, row: int, column: int, in_percent: bool) -> float:
    text, rate, place = sheet.text(row, column), sheet.exact(row, column), sheet.place(row, column)
    if rate is None:
        sheet.file.refuse(f"the spot rate {text!r} is not like 0.05 or 5%", place)
    if not text.endswith(("%", "‰")):
        if in_percent and not sheet.is_percentage(row, column):
            rate = rate / Decimal(100)
        elif abs(rate) >= 1:
            advice = f"write {text}%, or head the column 'spot %'"
            sheet.file.refuse(f"the spot rate {text} is ambiguous: {advice}", place)
    if rate <= -1:
        sheet.file.refuse(f"the spot rate {text} is not above -100%", place)
    return float(rate)
