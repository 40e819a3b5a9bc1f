"""A double-entry table or an improvement scale, as rows by age and calendar year."""

from collections.abc import Sequence

import numpy as np

from mortcat.errors import OutOfRangeError
from mortcat.results import Row
from mortcat.tables import ImprovementScale, YearTable
from mortcat.tables.rows import records


def table_years(table: YearTable, first: int) -> range:
    """Return the years from `first` to the table's end, or else until its youngest life's end."""
    return range(first, (table.last_year or first + table.rates.max_age - table.min_age) + 1)


def scale_years(scale: ImprovementScale) -> range:
    """Return the years that a scale lists. A scale by age alone lists none."""
    if scale.first_year is None:
        return range(0)
    return range(scale.first_year, scale.first_year + scale.rates.shape[1])


def table_rows(table: YearTable, years: Sequence[int]) -> list[Row]:
    """Return `age`, `year`, `qx` and a select table's `duration`, wherever there is a rate."""
    _refuse_outside(table.id, years, table.first_year, table.last_year)
    columns = table.columns(np.array(years))
    if empty := sorted(set(years) - set(columns["calendar_year"].tolist())):
        raise OutOfRangeError(f"{table.id} has no rate in {empty[0]}; choose other years")
    columns["year"] = columns["calendar_year"]
    keys = ["age", "year", "duration"] if table.rates.select_period else ["age", "year"]
    order = np.lexsort([columns[key] for key in reversed(keys)])
    return records({name: columns[name][order] for name in [*keys, "qx"]})


def scale_rows(scale: ImprovementScale, years: Sequence[int]) -> list[Row]:
    """Return `age`, `year` and `improvement`. With no `years`, a scale by age has no `year`."""
    ages = np.arange(scale.min_age, scale.max_age + 1)
    if not years:
        return records({"age": ages, "improvement": scale.rates[:, 0]})
    _refuse_outside(scale.id, years, scale.first_year or min(years), None)
    places = np.clip(np.array(years) - (scale.first_year or 0), 0, scale.rates.shape[1] - 1)
    age, year = np.meshgrid(ages, years, indexing="ij")
    return records({"age": age, "year": year, "improvement": scale.rates[:, places]})


def _refuse_outside(id: str, years: Sequence[int], first: int, last: int | None) -> None:
    if outside := [year for year in years if not first <= year <= (last or year)]:
        span = f"from {first} onwards" if last is None else f"{first} to {last}"
        raise OutOfRangeError(f"{id} has no rates in {outside[0]}: it covers the years {span}")
