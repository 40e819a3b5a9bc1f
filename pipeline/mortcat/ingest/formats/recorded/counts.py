"""Deaths, exposures and census counts, from their reading."""

import math
from collections import defaultdict

from mortcat.actuarial import floats
from mortcat.ingest.formats.contents import Counts
from mortcat.ingest.formats.recorded.ranges import Book, Cell, band_edges, check_ages, region
from mortcat.ingest.formats.recorded.reading import TableReading


def experience(book: Book, table: TableReading) -> Counts:
    if not (cells := book.cells(table)):
        book.refuse(table, "the reading of this experience finds no row with an age")
    columns: dict[tuple[str, float | None], list[Cell]] = defaultdict(list)
    for cell in cells:
        columns[cell.column.quantity, cell.column.year].append(cell)
    for column in columns.values():
        check_ages(column, table.bands)
    by_age = {cell.age.age: cell for cell in reversed(cells)}
    rows = [by_age[age] for age in sorted(by_age)]
    if rows[0].age.below and not table.bands:
        rows[0].refuse("the first row is a band; these figures must be by single ages")
    counts = Counts(
        table.label,
        table.name or table.label,
        region(cells),
        sorted(by_age),
        [cell.sheet.lines[cell.row] for cell in rows],
        open_ended=rows[-1].age.above,
        period=table.period,
        duration=table.duration,
        weighting=table.weighting,
        sex=table.sex,
        own_id=table.id,
    )
    for (quantity, year), column in columns.items():
        given = {cell.age.age: _count(cell) for cell in column}
        figures = floats([given.get(age, math.nan) for age in counts.ages])
        if quantity == "deaths":
            counts.deaths = figures
        elif quantity == "exposure":
            counts.exposure = figures
        elif year is None:
            column[0].refuse("the reading of a census needs its date, as `year`")
        else:
            counts.censuses[float(year)] = figures
    if counts.exposure is not None or counts.censuses:
        counts.exposure_type = table.exposure
    if table.bands:
        counts.ages, counts.to_ages = band_edges(rows)
    return counts


def _count(cell: Cell) -> float:
    if cell.is_blank:
        return math.nan
    if (value := cell.value()) < 0 or cell.has_sign:
        cell.refuse(f"{cell.heading} must be a number, 0 or more, not {cell.text}")
    return float(value)
