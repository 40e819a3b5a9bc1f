"""A published table's rates as a DataFrame, and a digest that depends on those rates alone."""

import hashlib

import numpy as np
import pandas as pd

from mortcat.store.reader import Reader
from mortcat.store.tables import load_age_table, load_year_table
from mortcat.tables import YearTable

#: The number of calendar years given of a table that is projected without end.
ENDLESS_YEARS = 200


def table_rates(reader: Reader, id: str) -> pd.DataFrame:
    """Return a table's rates, with no column that could change while they stay the same.

    The columns are `age`, `duration` and `qx`. A double-entry table also has `calendar_year`. A
    scale, or another table that is not of mortality, has a column for each axis and `value`.
    """
    listing = reader.any_listing(id)
    if "reason" in listing:
        axes = {f"key_{n}": axis for n in (1, 2, 3) if (axis := listing.get(f"axis_{n}"))}
        rows = pd.DataFrame(reader.stored_rows(listing), columns=[*axes, "value"])
        return rows.sort_values(list(axes), ignore_index=True).rename(columns=axes)
    if listing["kind"] == "double_entry":
        return _by_year(load_year_table(reader, listing))
    rates = load_age_table(reader, listing).rates
    ages, durations = np.nonzero(~np.isnan(rates.q.T))
    return pd.DataFrame(
        {"age": rates.ages[ages], "duration": durations, "qx": rates.q[durations, ages]}
    )


def _by_year(table: YearTable) -> pd.DataFrame:
    last = table.last_year or table.first_year + ENDLESS_YEARS - 1
    years = np.arange(table.first_year, last + 1)
    q = table.calendar_year(years).q.swapaxes(1, 2)
    year, age, duration = np.nonzero(~np.isnan(q))
    place = {"calendar_year": years[year], "age": table.rates.ages[age], "duration": duration}
    return pd.DataFrame({**place, "qx": q[year, age, duration]})


def rates_digest(frame: pd.DataFrame) -> str:
    return hashlib.sha256(frame.to_csv(index=False, lineterminator="\n").encode()).hexdigest()
