"""A double-entry table that has no base table: a saved basis, a forecast or a file's grid."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from mortcat.actuarial.projection import ByAgeAndYear
from mortcat.api.projected import ProjectedTable
from mortcat.api.results import Row
from mortcat.api.table import Table

if TYPE_CHECKING:
    from mortcat.build.tables import DoubleEntryTable

_YEARS_LISTED = 121


def double_entry(id: str, rates: ByAgeAndYear, **facts: Any) -> ProjectedTable[Table]:
    """`facts` are those of a `Table`. Its `base` holds the earliest rate of each age."""
    return ProjectedTable(id, Table(id, rates.base, **facts), rates)


def unsaved_double_entry(made: "DoubleEntryTable", citation: str) -> ProjectedTable[Table]:
    facts = made.facts.model_dump(include={"name", "sex", "age_basis"})
    return double_entry(made.id, made.rates, citation=citation, _breaks=tuple(made.breaks), **facts)


def rows_by_year(table: ProjectedTable[Table]) -> list[Row]:
    """Every rate of its first `_YEARS_LISTED` years, or of all if it has an end."""
    years = np.arange(table.base_year, (table.last_year or table.base_year + _YEARS_LISTED - 1) + 1)
    rates = table._rates.calendar_year(years).between(table.base.min_age, table.base.max_age)
    return [
        {"age": rates.min_age + age, "duration": duration, "calendar_year": int(years[year])}
        | {"qx": float(rates.q[year, duration, age])}
        for age, duration, year in np.argwhere(~np.isnan(rates.q.T)).tolist()
    ]


def years_in_outline(table: ProjectedTable[Table], years: Sequence[int] = ()) -> list[Row]:
    """The ultimate rate at every fifth age, to six places, with a column for each of some years."""
    years = years or table._some_years()
    rates = table._rates.calendar_year(years).between(table.base.min_age, table.base.max_age)
    return [
        {"age": age}
        | {str(y): None if np.isnan(q) else round(q, 6) for y, q in zip(years, column, strict=True)}
        for age, column in zip(rates.ages.tolist(), rates.q[:, -1].T.tolist(), strict=True)
        if age % 5 == 0 or len(rates.ages) <= 15
    ]
