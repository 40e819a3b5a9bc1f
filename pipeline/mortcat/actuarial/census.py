"""The exposed to risk from counts of the living."""

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arguments import numbers_or_gaps
from mortcat.actuarial.arrays import Floats, floats
from mortcat.errors import MortcatError


def census_exposure(
    counts: ArrayLike, times: ArrayLike | None = None, deaths: ArrayLike | None = None
) -> Floats:
    """Central exposure at each age from `counts[time, age]`, by the trapezium rule.

    `times` are in years, a year apart unless given. With `deaths` it is the initial exposure.

    >>> census_exposure([[100, 80], [120, 60], [110, 70]], deaths=[2, 4]).tolist()
    [226.0, 137.0]
    """
    lives = numbers_or_gaps(counts, "the census counts")
    if lives.ndim != 2 or len(lives) < 2:
        raise MortcatError("the census method needs a row of counts for each of two or more dates")
    for row, column in np.argwhere(~np.isfinite(lives) | (lives < 0)):
        raise MortcatError(
            f"census {row + 1} counts {lives[row, column]:g} in column {column + 1}: "
            "a count must be a number, 0 or more"
        )
    dates = (
        floats(range(len(lives))) if times is None else numbers_or_gaps(times, "the census times")
    )
    if dates.shape != (len(lives),) or not np.isfinite(dates).all() or np.any(np.diff(dates) <= 0):
        raise MortcatError(f"the {len(lives)} censuses need one time each, in rising order")
    central = floats((np.diff(dates)[:, None] * (lives[1:] + lives[:-1]) / 2).sum(axis=0))
    if deaths is None:
        return central
    died = numbers_or_gaps(deaths, "deaths")
    if died.shape != central.shape or not np.all(np.isfinite(died) & (died >= 0)):
        raise MortcatError(f"deaths must be a number, 0 or more, for each of {len(central)} ages")
    return central + died / 2
