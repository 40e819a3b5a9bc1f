"""`other_tables`, `other_values` and `warnings`."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

import mortcat_schemas as schemas
from mortcat.actuarial.anomalies import find_anomalies
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.grids import published, stacked
from mortcat.ingest.formats.contents import OtherTable
from mortcat.tables.rows import Columns

_AXES = 3


def _others(sources: Sequence[Reconciled]) -> Iterator[tuple[str, OtherTable]]:
    return ((s.id, other) for s in sources for other in s.others)


def other_tables(sources: Sequence[Reconciled]) -> pd.DataFrame:
    described = ("name", "kind", "content", "reason", "open_ended", "sex", "place", "quantity")
    return schemas.OtherTables.from_records(
        {name: getattr(other, name) for name in described}
        | {f"axis_{number}": axis for number, axis in enumerate(other.axes, 1)}
        | {"table_id": other.own_id, "source_id": source_id}
        | {"value_count": np.count_nonzero(~np.isnan(other.values))}
        for source_id, other in _others(sources)
    )


def other_values(sources: Sequence[Reconciled]) -> pd.DataFrame:
    return stacked(schemas.OtherValues, (_values(other) for _, other in _others(sources)))


def _values(other: OtherTable) -> Columns:
    count = len(other.values)
    keys = [*other.keys, *[np.full(count, np.nan)] * (_AXES - len(other.keys))]
    return {
        "table_id": np.full(count, np.array(other.own_id, dtype=object)),
        "position": np.arange(1, count + 1),
        "value": other.values,
        "to_age": np.full(count, np.nan) if other.to_ages is None else other.to_ages,
    } | {f"key_{number}": key for number, key in enumerate(keys, 1)}


def warnings(sources: Sequence[Reconciled]) -> pd.DataFrame:
    anomalies = (
        {"table_id": table.id, "source_id": table.source_id, **anomaly._asdict()}
        for table in published(sources)
        for anomaly in find_anomalies(table.rates)
    )
    duplicates = (
        {"table_id": id, "source_id": source.id, "kind": "duplicate", "detail": detail}
        for source in sources
        for id, detail in source.duplicates
    )
    rows = [*anomalies, *(row for source in sources for row in _doubts(source)), *duplicates]
    return schemas.Warnings.from_records(rows).drop_duplicates(ignore_index=True)


def _doubts(source: Reconciled) -> Iterator[dict[str, Any]]:
    if contents := source.contents:
        ids = {part.label: part.own_id for part in reversed(contents.parts)}
        for doubt in contents.doubts:
            row = doubt._asdict()
            yield {"table_id": ids[row.pop("label")], "source_id": source.id, **row}
