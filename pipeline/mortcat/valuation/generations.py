"""Whole-life annuities on a double-entry table, for many generations at once."""

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import Floats, Rates, life_table
from mortcat.actuarial.arguments import common_shape, rate_of, require, whole
from mortcat.actuarial.arrays import picked_from
from mortcat.errors import OutOfRangeError
from mortcat.tables import YearTable
from mortcat.valuation.members import warn_if_open

_CELLS_AT_ONCE = 4_000_000


def annuities_immediate(
    table: YearTable,
    age: ArrayLike,
    interest: ArrayLike,
    duration: ArrayLike | None,
    birth_year: ArrayLike,
) -> Floats:
    """Return the annuities in arrear for arguments that broadcast."""
    ages, columns = table.base.locate(age, duration)
    born = whole(birth_year, "the year of birth")
    i = rate_of(interest)
    shape = common_shape(ages, columns, born, i)
    if born.size and ages.size and born.min() + ages.min() < table.first_year:
        rule = f"the age must be reached in the base year {table.first_year} or later"
        require(born + ages + 0.0, born + ages >= table.first_year, f"on {table.id} {rule}")
    births, generation = np.unique(born, return_inverse=True)
    interests, rate = np.unique(i, return_inverse=True)
    cohorts = table.birth_year(births)
    rate, generation = rate.reshape(i.shape), generation.reshape(born.shape)
    index, step = ages - cohorts.min_age, max(_CELLS_AT_ONCE // max(cohorts.q.size, 1), 1)
    found: Floats = np.empty(0)
    for first in range(0, len(interests), step):
        some = interests[first : first + step]
        with np.errstate(all="ignore"):
            values = life_table.annuities_by_age(cohorts, some)
        within = (rate - first) % len(some)
        picked = picked_from(values, index, columns, within, generation)
        found = np.where(rate >= first, picked, found) if first else picked
    found = found if found.size else np.empty(shape)
    if not np.isfinite(found.max(initial=0)):
        raise OutOfRangeError(
            f"there is no such value on {table.id}: a rate that the life would meet is "
            "missing, or the interest is too far below zero"
        )
    if found.size and not table.rates.is_closed:
        # On rates of 0 and 1, the expectation is the years until death is certain.
        span = life_table.curtate_expectations(Rates(cohorts.min_age, np.floor(cohorts.q)))
        if np.any(ages + span[generation, columns, index] > cohorts.max_age):
            warn_if_open(table.base)
    return found
