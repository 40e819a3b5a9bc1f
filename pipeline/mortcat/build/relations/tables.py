"""`mortality_tables` and `rates`."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

import mortcat_schemas as schemas
from mortcat.actuarial import life_table
from mortcat.actuarial.arrays import Floats, Ints
from mortcat.actuarial.cuts import IN_WORDS, Cut
from mortcat.actuarial.rates import Rates
from mortcat.actuarial.single_entry import single_entry
from mortcat.build.evidence.weighing import Weighing
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.grids import (
    Columns,
    double_entries,
    grid_rows,
    per_table,
    published,
    stacked,
    text,
)
from mortcat.build.tables import BaseTable, DoubleEntryTable, Evidence, Family

_EVIDENCE = np.array([evidence.name.lower() for evidence in Evidence], dtype=object)


def mortality_tables(sources: Sequence[Reconciled]) -> pd.DataFrame:
    rows = [row for table in published(sources) for row in _listing(table)]
    rows += [
        _described(table, table.rates.base)
        | {"kind": "double_entry", "base_year": table.rates.base_year}
        | {"last_year": table.rates.last_year}
        for table in double_entries(sources)
    ]
    return schemas.MortalityTables.from_records(rows)


def _described(table: BaseTable | DoubleEntryTable, rates: Rates) -> dict[str, Any]:
    return table.facts.model_dump(exclude={"expectation"}) | {
        "table_id": table.id,
        "source_id": table.source_id,
        "select_period": rates.select_period,
        "min_age": rates.min_age,
        "max_age": rates.max_age,
        "is_closed": rates.is_closed,
        "closing_rule": rates.closing_rule,
        "expectation_rule": table.facts.expectation,
        "break_ages": ",".join(map(str, table.breaks)) or None,
    }


def _listing(table: BaseTable) -> Iterator[dict[str, Any]]:
    rates = table.rates
    base = _described(table, rates) | {"kind": "base"}
    if table.complete_ex is not None:
        base["expectation_rule"] = "population"
    yield base
    if family := table.family:
        name, base = table.facts.name, base | {"soa_id": None}
        yield base | {
            "table_id": family.id,
            "name": f"{name}, projected",
            "kind": "double_entry",
            "parent_id": table.id,
        }
        for id, kind, year in family.members():
            first = family.table.base_year - year if kind == "birth_year" else 0
            yield base | {
                "table_id": id,
                "name": f"{name}, {IN_WORDS[kind]} {year}",
                "kind": kind,
                "parent_id": family.id,
                "year": year,
                "min_age": max(rates.min_age, first),
            }


def rates(sources: Sequence[Reconciled], everything: Sequence[Reconciled]) -> pd.DataFrame:
    weighing = Weighing(everything)
    grids = (rows for table in published(sources) for rows in _rows(table, weighing))
    return stacked(schemas.Rates, grids)


def _rows(table: BaseTable, weighing: Weighing) -> Iterator[Columns]:
    yield _life_table(table, text(table.id), table.rates, table.mu, weighing.of(table).evidence)
    if table.family:
        yield _cuts(table, table.family, "calendar_year", weighing)
        yield _cuts(table, table.family, "birth_year", weighing)


def _cuts(table: BaseTable, family: Family, kind: Cut, weighing: Weighing) -> Columns:
    members = list(family.members(kind))
    ids, years = [member.id for member in members], np.array([member.year for member in members])
    cut, mu = single_entry(family.table, kind, years, table.rates.min_age, table.breaks)
    evidence = np.full(cut.q.shape, Evidence.DERIVED)
    for printed in table.printed_cuts:
        if printed.id in ids:
            evidence[ids.index(printed.id)] = weighing.of(printed).evidence
    return _life_table(table, per_table(ids), cut, mu, evidence)


def _life_table(table: BaseTable, ids: Any, rates: Rates, mu: Floats, evidence: Ints) -> Columns:
    lx = life_table.survivors(rates, table.facts.radix)
    curtate = life_table.curtate_expectations(rates)
    complete = table.complete_ex
    if complete is None:
        complete = life_table.complete_expectations(curtate, mu, table.facts.expectation)
    status = np.full(table.rates.q.shape, None)
    for run in table.derivations:
        status[run.place(rates)] = run.status
    values = {
        "table_id": ids,
        "qx": rates.q,
        "px": 1 - rates.q,
        "mux": mu,
        "lx": lx,
        "dx": lx * rates.q,
        "curtate_ex": curtate,
        "complete_ex": complete,
        "closing_rule": text(table.rates.closing_rule),
        "status": status,
        "evidence": _EVIDENCE[evidence],
    }
    return grid_rows(rates.min_age, rates.q, values)
