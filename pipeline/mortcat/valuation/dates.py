"""The dates that callers pass, and exact ages from them."""

import datetime
import re
import reprlib
from typing import Any, TypeAlias

import numpy as np

from mortcat.actuarial.arguments import Values, common_shape, plain
from mortcat.actuarial.dates import Days, years_between
from mortcat.errors import OutOfRangeError

#: A date, or its text as 2026-12-31.
Date: TypeAlias = datetime.date | np.datetime64 | str

_ISO = re.compile(r"\d{4}-\d\d-\d\d")


def days(dates: Any, name: str) -> Days:
    """One date or many. NumPy alone would take a number, or a bare year, for a date."""
    array = np.asarray(dates)
    if array.dtype.kind != "M":
        array = np.array([_day(date, name) for date in array.ravel().tolist()], "M8[D]").reshape(
            array.shape
        )
    if np.isnat(array).any():
        raise OutOfRangeError(f"{name} is missing")
    return array.astype("M8[D]")


def _day(date: object, name: str) -> str:
    text = date.isoformat()[:10] if isinstance(date, datetime.date) else str(date).strip()
    try:
        if _ISO.fullmatch(text):
            return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        pass
    raise OutOfRangeError(f"{name} must be a date such as 1960-05-17, not {reprlib.repr(date)}")


def exact_age(birth_date: Any, on: Any) -> Values:
    """The age on a date, with each day since the last birthday as its share of that year of age.

    `birth_date` and `on` are dates, texts such as "1960-05-17", or arrays of either. A birthday
    of 29 February falls on the 28th in other years.

    >>> exact_age("1959-07-02", on="2024-01-01")
    64.5
    """
    born, day = days(birth_date, "the date of birth"), days(on, "the date of the age")
    common_shape(born, day)
    born, day = np.broadcast_arrays(born, day)
    if (is_unborn := born > day).any():
        raise OutOfRangeError(
            f"a life born on {born[is_unborn][0]} has no age on {day[is_unborn][0]}"
        )
    return plain(years_between(born, day))
