"""Actual against expected deaths by age band, and the confidence gates of crude rates."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betaincinv, gammaincinv

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.graduation.experience import Experience
from mortcat.errors import OutOfRangeError


@dataclass(frozen=True)
class Band:
    """`ratio` is 100 A/E, between `lower` and `upper` at 95%; None where no death is expected."""

    first_age: int
    last_age: int
    exposure: float
    actual: float
    expected: float
    ratio: float | None
    lower: float | None
    upper: float | None
    is_total: bool = False


def actual_and_expected(experience: Experience, q: ArrayLike, band: int = 5) -> list[Band]:
    """A row for each band with exposure, and then the total. Bands start at multiples of `band`."""
    if band < 1 or band != int(band):
        raise OutOfRangeError(f"an age band is a whole number of years, 1 or more, not {band}")
    columns = floats([experience.ages, experience.exposure, experience.deaths])
    columns = np.vstack([columns, experience.expected(q)])
    bands = experience.ages // band
    rows = [_band(columns[:, bands == each], False) for each in np.unique(bands)]
    return [*rows, _band(columns, True)]


def crude_interval(experience: Experience, level: float = 0.95) -> tuple[Floats, Floats]:
    """Exact lower and upper limits of q: Clopper and Pearson's, or Garwood's if central."""
    if not 0 < level < 1:
        raise OutOfRangeError(f"a confidence level lies between 0 and 1, not {level:g}")
    tail, deaths = (1 - level) / 2, experience.deaths
    if experience.exposure_type == "central":
        lower, upper = _poisson_limits(deaths, tail) / experience.exposure
        return experience.as_rates(lower), experience.as_rates(upper)
    survivors = experience.exposure - deaths
    return (
        floats(np.where(deaths > 0, betaincinv(deaths, survivors + 1, tail), 0)),
        floats(np.where(survivors > 0, betaincinv(deaths + 1, survivors, 1 - tail), 1)),
    )


def _poisson_limits(deaths: Floats, tail: float) -> Floats:
    lower = np.where(deaths > 0, gammaincinv(deaths, tail), 0)
    return floats([lower, gammaincinv(deaths + 1, 1 - tail)])


def _band(columns: Floats, is_total: bool) -> Band:
    first, last = int(columns[0, 0]), int(columns[0, -1])
    exposure, actual, expected = columns[1:].sum(axis=1).tolist()
    deaths = [actual, *_poisson_limits(floats(actual), 0.025).tolist()]
    ratio, lower, upper = (100 * each / expected if expected else None for each in deaths)
    return Band(first, last, exposure, actual, expected, ratio, lower, upper, is_total)
