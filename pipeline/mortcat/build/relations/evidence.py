"""`disputes` and `corroborations`: what each check found."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

import mortcat_schemas as schemas
from mortcat.actuarial.checks import Outcome, RateCheck
from mortcat.build.evidence.weighing import Weighing
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.grids import stacked
from mortcat.build.tables import BaseTable
from mortcat.tables.rows import Columns, grid_rows, text


def _outcomes(
    sources: Sequence[Reconciled], everything: Sequence[Reconciled]
) -> Iterator[tuple[BaseTable, RateCheck, Outcome]]:
    for weighed in Weighing(everything).published(sources):
        yield from ((weighed.table, *pair) for pair in weighed.outcomes)


def _named(table: BaseTable, check: RateCheck) -> Columns:
    return {
        "table_id": text(table.id),
        "check_kind": text(check.kind),
        "check_name": text(check.name),
        "against_id": text(check.against),
    }


def disputes(sources: Sequence[Reconciled], everything: Sequence[Reconciled]) -> pd.DataFrame:
    rows = (
        _disputed(*found) for found in _outcomes(sources, everything) if found[2].disputes.any()
    )
    frame = stacked(schemas.Disputes, rows)
    return frame.drop_duplicates(schemas.Disputes.key(), ignore_index=True)


def _disputed(table: BaseTable, check: RateCheck, outcome: Outcome) -> Columns:
    rates = table.rates
    figures = {"qx": rates.q, "expected_qx": outcome.expected, "tolerance": outcome.tolerance}
    disputed = np.where(outcome.disputes, rates.q, np.nan)
    return grid_rows(rates.min_age, disputed, _named(table, check) | figures)


def corroborations(sources: Sequence[Reconciled], everything: Sequence[Reconciled]) -> pd.DataFrame:
    rows = (_agreeing(*found) for found in _outcomes(sources, everything) if found[2].agrees.any())
    frame = stacked(schemas.Corroborations, rows)
    return frame.drop_duplicates(schemas.Corroborations.key(), ignore_index=True)


def _agreeing(table: BaseTable, check: RateCheck, outcome: Outcome) -> Columns:
    """One row for each unbroken run of ages in a column."""
    edges = np.diff(outcome.agrees.astype(np.int8), prepend=0, append=0)
    (duration, first), (_, after) = np.nonzero(edges == 1), np.nonzero(edges == -1)
    allowed = np.where(outcome.agrees, outcome.tolerance, 0).ravel()
    return {
        "duration": duration,
        "min_age": table.rates.min_age + first,
        "max_age": table.rates.min_age + after - 1,
        "tolerance": np.maximum.reduceat(allowed, duration * len(table.rates.ages) + first),
    } | {name: np.full(len(first), value) for name, value in _named(table, check).items()}
