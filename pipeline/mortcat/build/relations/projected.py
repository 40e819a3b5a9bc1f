"""The relations of the double-entry tables."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

import mortcat_schemas as schemas
from mortcat.actuarial.arrays import Ints
from mortcat.actuarial.projection import Decay, DoubleEntry, ReductionFactors
from mortcat.actuarial.rates import Rates
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.grids import (
    Columns,
    double_entries,
    families,
    grid_rows,
    per_table,
    stacked,
    text,
)
from mortcat.build.tables import BaseTable, Family


def projected_rates(sources: Sequence[Reconciled]) -> pd.DataFrame:
    grids = [_years_of_family(*pair) for pair in families(sources)]
    grids += [
        _by_year(table.id, table.rates.years, Rates(table.rates.base.min_age, table.rates.q))
        for table in double_entries(sources)
    ]
    return stacked(schemas.ProjectedRates, grids)


def _years_of_family(table: BaseTable, family: Family) -> Columns:
    """Every year that a published C, B or U table reaches."""
    first, last = table.rates.min_age, table.rates.max_age
    last_year = max(
        family.basis.calendar_years.last,
        family.basis.birth_years.last + last,
        family.basis.years_of_use.last + last - first,
    )
    years = np.arange(family.table.base_year, last_year + 1)
    return _by_year(family.id, years, family.table.calendar_year(years).between(first, last))


def _by_year(id: str, years: Ints, rates: Rates) -> Columns:
    values = {
        "table_id": text(id),
        "calendar_year": years[:, None, None],
        "birth_year": years[:, None, None] - rates.ages,
        "qx": rates.q,
    }
    return grid_rows(rates.min_age, rates.q, values)


def year_of_use_values(sources: Sequence[Reconciled]) -> pd.DataFrame:
    return stacked(
        schemas.YearOfUseValues, (rows for pair in families(sources) for rows in _annuities(*pair))
    )


def _annuities(table: BaseTable, family: Family) -> Iterator[Columns]:
    members = list(family.members("year_of_use"))
    years = np.array([member.year for member in members])
    hidden = table.rates.min_age - family.table.base.min_age
    for interest in family.basis.interest:
        annuities = family.table.year_of_use_annuities(years, interest)[..., hidden:]
        values = {
            "table_id": per_table(member.id for member in members),
            "interest": float(interest),
            "annuity_due": annuities + 1,
            "annuity_immediate": annuities,
        }
        yield grid_rows(table.rates.min_age, annuities, values)


def projection_bases(sources: Sequence[Reconciled]) -> pd.DataFrame:
    grids = [
        _formula(family.id, family.table, table.breaks, family.basis.section, 2)
        for table, family in families(sources)
    ]
    grids += [
        _formula(table.id, table.rates.later, table.breaks)
        for table in double_entries(sources)
        if table.rates.later
    ]
    return stacked(schemas.ProjectionBases, grids)


def _formula(
    id: str,
    table: DoubleEntry,
    breaks: Sequence[int] = (),
    section: str | None = None,
    years_back: int = 0,
) -> Columns:
    base, decay = table.base, table.improvement
    if isinstance(decay, ReductionFactors):
        decay = Decay.of(decay, base.ages)
    assert isinstance(decay, Decay), "only these two kinds of improvement are published"
    values = {
        "table_id": text(id),
        "from_year": table.base_year,
        "base_qx": base.q,
        "limit_factor": decay.limits,
        "fraction": decay.fractions,
        "years": float(decay.years),
        "ties": text(table.ties),
        "is_break": np.isin(base.ages, breaks),
        "section": text(section),
        "years_back": years_back,
    }
    return grid_rows(base.min_age, base.q, values)
