"""A sheet of names and values that describes a table, such as `about` in an exported workbook."""

from typing import get_args

from mortcat.actuarial.adjustments import AgeBasis
from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.sheets.sheet import Sheet
from mortcat.ingest.formats.tabular.vocabulary import sex_in


def describe(sheet: Sheet, contents: Contents) -> bool:
    """Fill in the table whose `table_id` the sheet gives; False if it gives none."""
    rows = [row for row, cells in enumerate(sheet.rows[:100]) if len(cells) > 1]
    about = {sheet.text(row, 0).lower(): sheet.text(row, 1) for row in rows}
    tables = [t for t in contents.tables if t.own_id and t.own_id == about.get("table_id")]
    for table in tables:
        table.name = contents.title = about.get("name") or table.name
        table.sex = sex_in(about.get("sex", "")) or table.sex
        table.country = about.get("country") or table.country
        bases = (basis for basis in get_args(AgeBasis) if basis == about.get("age_basis"))
        table.age_basis = next(bases, table.age_basis)
        if (year := about.get("base_year", "")).isdecimal() and len(year) == 4:
            table.base_year = int(year)
        contents.citation = about.get("citation") or None
        contents.publisher = about.get("publisher") or None
    return bool(tables)
