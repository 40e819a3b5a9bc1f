"""`mortality_tables` and `rates`."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

import mortcat_schemas as schemas
from mortcat.actuarial import Ints
from mortcat.build.evidence.weighing import Weighing
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.grids import double_entries, per_table, published, stacked
from mortcat.build.tables import BaseTable, Evidence, Family
from mortcat.cuts import Cut, cut_listing
from mortcat.tables import AgeTable
from mortcat.tables.rows import Columns, grid_rows, text

_EVIDENCE = np.array([evidence.name.lower() for evidence in Evidence], dtype=object)


def mortality_tables(sources: Sequence[Reconciled]) -> pd.DataFrame:
    rows = [row for table in published(sources) for row in _listings(table)]
    rows += [table.listing() for table in double_entries(sources)]
    return schemas.MortalityTables.from_records(rows)


def _listings(table: BaseTable) -> Iterator[dict[str, Any]]:
    yield table.listing()
    if family := table.family:
        yield (whole := family.table.listing() | {"parent_id": table.id})
        for id, (_, kind, year) in family.members().items():
            yield cut_listing(whole, kind, year) | {"table_id": id}


def rates(sources: Sequence[Reconciled], everything: Sequence[Reconciled]) -> pd.DataFrame:
    weighing = Weighing(everything)
    grids = (rows for table in published(sources) for rows in _rows(table, weighing))
    return stacked(schemas.Rates, grids)


def _rows(table: BaseTable, weighing: Weighing) -> Iterator[Columns]:
    yield _life_table(table, text(table.id), table, weighing.of(table).evidence)
    if table.family:
        yield _cuts(table, table.family, "calendar_year", weighing)
        yield _cuts(table, table.family, "birth_year", weighing)


def _cuts(table: BaseTable, family: Family, kind: Cut, weighing: Weighing) -> Columns:
    ids = list(members := family.members(kind))
    cuts = family.table.cuts(kind, np.array([cut.year for cut in members.values()]))
    evidence = np.full(cuts.rates.q.shape, Evidence.DERIVED)
    for printed in table.printed_cuts:
        if printed.id in ids:
            evidence[ids.index(printed.id)] = weighing.of(printed).evidence
    return _life_table(table, per_table(ids), cuts, evidence)


def _life_table(base: BaseTable, ids: Any, table: AgeTable, evidence: Ints) -> Columns:
    status = np.full(base.rates.q.shape, None)
    for run in base.derivations:
        status[run.place(base.rates)] = run.status
    values = {"table_id": ids, "status": status, "evidence": _EVIDENCE[evidence]}
    return grid_rows(table.rates.min_age, table.qx, table.life_functions() | values)
