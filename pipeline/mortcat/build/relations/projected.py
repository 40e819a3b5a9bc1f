"""The relations of the double-entry tables."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

import mortcat_schemas as schemas
from mortcat.actuarial.projection import ReductionFactors
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.grids import double_entries, families, in_batches, per_table, stacked
from mortcat.build.tables import Family
from mortcat.tables import YearTable
from mortcat.tables.rows import Columns, grid_rows, text


def projected_rates(sources: Sequence[Reconciled]) -> Iterator[pd.DataFrame]:
    """The rows in batches of whole tables, since each saved basis lists thousands."""
    grids = (grid for source in sources for grid in _listed(source))
    return in_batches(schemas.ProjectedRates, grids)


def _listed(source: Reconciled) -> Iterator[Columns]:
    for family in families([source]):
        yield _years(family.table, family.last_year_reached)
    for table in source.double_entries:
        yield _years(table, table.listed_years[-1])


def _years(table: YearTable, last_year: int) -> Columns:
    columns = table.columns(np.arange(table.first_year, last_year + 1))
    return columns | {"table_id": np.broadcast_to(text(table.id), len(columns["age"]))}


def year_of_use_values(sources: Sequence[Reconciled]) -> pd.DataFrame:
    grids = (rows for family in families(sources) for rows in _annuities(family))
    return stacked(schemas.YearOfUseValues, grids)


def _annuities(family: Family) -> Iterator[Columns]:
    members = family.members("year_of_use")
    years = np.array([cut.year for cut in members.values()])
    for interest in family.basis.interest:
        annuities = family.table.year_of_use_annuities(years, interest)
        values = {
            "table_id": per_table(members),
            "interest": float(interest),
            "annuity_due": annuities + 1,
            "annuity_immediate": annuities,
        }
        yield grid_rows(family.table.min_age, annuities, values)


def projection_bases(sources: Sequence[Reconciled]) -> pd.DataFrame:
    grids = [_formula(family.table, family.basis.section) for family in families(sources)]
    grids += [_formula(table) for table in double_entries(sources) if table.formula]
    return stacked(schemas.ProjectionBases, grids)


def _formula(table: YearTable, section: str | None = None) -> Columns:
    formula = table.formula
    assert formula and isinstance(formula.improvement, ReductionFactors), "no other is stored"
    base, factors = formula.base, formula.improvement
    values = {
        "table_id": text(table.id),
        "from_year": formula.base_year,
        "base_qx": base.q,
        "limit_factor": factors.limit_at(base.ages),
        "fraction": factors.fraction_at(base.ages),
        "years": float(factors.years),
        "ties": text(formula.ties),
        "is_break": np.isin(base.ages, table.breaks),
        "section": text(section),
        "years_back": table.years_back,
    }
    return grid_rows(base.min_age, base.q, values)
