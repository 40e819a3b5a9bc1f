"""From arrays by table, duration and age to the rows of a relation."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow

from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.tables import BaseTable, Family
from mortcat.tables import YearTable
from mortcat.tables.rows import Columns
from mortcat_schemas import Relation

# A row takes about 200 bytes while it is stacked and validated, and 35 afterwards.
ROWS_IN_A_BATCH = 100_000


def published(sources: Sequence[Reconciled]) -> Iterator[BaseTable]:
    return (table for source in sources for table in source.tables if table.publish)


def families(sources: Sequence[Reconciled]) -> Iterator[Family]:
    return (table.family for table in published(sources) if table.family)


def double_entries(sources: Sequence[Reconciled]) -> Iterator[YearTable]:
    return (table for source in sources for table in source.double_entries)


def per_table(values: Iterable[Any]) -> Any:
    """A value for each table of a stack, shaped to broadcast over durations and ages."""
    return np.array(list(values), dtype=object)[:, None, None]


def stacked(schema: type[Relation], parts: Iterable[Columns]) -> pd.DataFrame:
    """The rows of several grids as one frame. Columns that the schema lacks are dropped."""
    grids = list(parts)
    columns = {}
    for spec in schema.specs() if grids else ():
        values = np.concatenate([grid[spec.name] for grid in grids])
        columns[spec.name] = (
            pd.arrays.ArrowStringArray(pyarrow.array(values, pyarrow.large_string()))
            if spec.dtype == "str"
            else values
        )
    return schema.from_columns(columns)


def in_batches(schema: type[Relation], parts: Iterable[Columns]) -> Iterator[pd.DataFrame]:
    """The rows of `stacked`, as one or more frames. A grid is never split between two."""
    batch, rows = list[Columns](), 0
    for grid in parts:
        if rows >= ROWS_IN_A_BATCH:
            yield stacked(schema, batch)
            batch, rows = [], 0
        batch.append(grid)
        rows += len(grid["table_id"])
    yield stacked(schema, batch)
