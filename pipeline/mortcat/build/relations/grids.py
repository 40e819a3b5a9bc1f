"""From arrays by table, duration and age to the rows of a relation."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow

from mortcat.actuarial.arrays import Floats
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.tables import BaseTable, DoubleEntryTable, Family
from mortcat_schemas import Relation

Columns: TypeAlias = dict[str, Any]


def published(sources: Sequence[Reconciled]) -> Iterator[BaseTable]:
    return (table for source in sources for table in source.tables if table.publish)


def families(sources: Sequence[Reconciled]) -> Iterator[tuple[BaseTable, Family]]:
    return ((table, table.family) for table in published(sources) if table.family)


def double_entries(sources: Sequence[Reconciled]) -> Iterator[DoubleEntryTable]:
    return (table for source in sources for table in source.double_entries)


def grid_rows(min_age: int, defined: Floats, values: Mapping[str, Any]) -> Columns:
    """One row wherever `defined[..., duration, age]` is a number, in order of age then duration.

    Each of `values` is broadcast to that shape.
    """
    *leading, index, duration = np.nonzero(~np.isnan(defined).swapaxes(-1, -2))
    at = (*leading, duration, index)
    return {
        "age": index + min_age,
        "duration": duration,
        "is_ultimate": duration == defined.shape[-2] - 1,
    } | {name: np.broadcast_to(value, defined.shape)[at] for name, value in values.items()}


def per_table(values: Iterable[Any]) -> Any:
    """A value for each table of a stack, shaped to broadcast over durations and ages."""
    return np.array(list(values), dtype=object)[:, None, None]


def text(value: str | None) -> Any:
    """One text for all the rows of a grid, held once."""
    return np.array(value, dtype=object)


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
