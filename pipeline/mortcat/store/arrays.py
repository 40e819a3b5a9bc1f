"""A published table's rates, as the arrays of the mathematics."""

import numpy as np

from mortcat.actuarial.arrays import Floats
from mortcat.actuarial.rates import Rates
from mortcat.errors import MortcatError
from mortcat.store.reader import Reader, Row


def as_grid(rows: list[Row], column: str) -> Rates:
    """Rows that have an age and a duration, as `[duration, age]`. NULL becomes NaN."""
    ages, durations = (np.array([row[name] for row in rows]) for name in ("age", "duration"))
    grid: Floats = np.full((durations.max() + 1, ages.max() - ages.min() + 1), np.nan)
    grid[durations, ages - ages.min()] = np.array([row[column] for row in rows], dtype=float)
    return Rates(int(ages.min()), grid)


def load_rates(reader: Reader, listing: Row) -> Rates:
    rows = reader.rows(
        "SELECT age, duration, qx FROM rates WHERE table_id = ?", listing["table_id"]
    )
    if not rows:
        raise MortcatError(
            f"{listing['table_id']} is a {listing['kind']} table, with no single rate for an age; "
            "name a base, calendar-year or birth-year table"
        )
    return as_grid(rows, "qx")
