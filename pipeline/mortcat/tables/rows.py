"""From arrays by duration and age to the rows of a relation, and back."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from mortcat.actuarial import Floats, Ints, Rates

Columns: TypeAlias = dict[str, Any]


def grid_rows(min_age: int, defined: Floats, values: Mapping[str, Any]) -> Columns:
    """Return a row wherever `defined[..., duration, age]` is a number, by age and then duration.

    Each of `values` is broadcast to that shape.
    """
    *leading, index, duration = np.nonzero(~np.isnan(defined).swapaxes(-1, -2))
    at = (*leading, duration, index)
    return {
        "age": index + min_age,
        "duration": duration,
        "is_ultimate": duration == defined.shape[-2] - 1,
    } | {name: np.broadcast_to(value, defined.shape)[at] for name, value in values.items()}


def text(value: str | None) -> Any:
    """Return one text for all the rows of a grid, held once."""
    return np.array(value, dtype=object)


def records(columns: Columns) -> list[dict[str, Any]]:
    """Return each row as a dictionary, with None for NaN."""
    rows = zip(*(column.ravel().tolist() for column in columns.values()), strict=True)
    known = ([None if value != value else value for value in row] for row in rows)
    return [dict(zip(columns, row, strict=True)) for row in known]


def in_outline(ages: Ints, columns: Columns) -> list[dict[str, Any]]:
    """Return the rows of every fifth age, or all the rows of a short table."""
    rows = records({"age": ages, **columns})
    return [row for row in rows if row["age"] % 5 == 0 or len(ages) <= 15]


def as_grid(rows: Sequence[Mapping[str, Any]], column: str) -> Rates:
    """Return one column of rows that have an age and a duration. NULL becomes NaN."""
    ages, durations = (np.array([row[name] for row in rows]) for name in ("age", "duration"))
    grid: Floats = np.full((durations.max() + 1, ages.max() - ages.min() + 1), np.nan)
    grid[durations, ages - ages.min()] = np.array([row[column] for row in rows], dtype=float)
    return Rates(int(ages.min()), grid)
