"""The rates of a new table, from a caller's figures or from other tables, checked."""

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import adjustments
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.rates import Rates
from mortcat.api.arguments import numbers, require, whole
from mortcat.api.grid import Grid
from mortcat.errors import OutOfRangeError


def from_rates(q: ArrayLike, min_age: int) -> Rates:
    grid = np.atleast_2d(floats(q)).copy()
    if grid.ndim != 2 or np.isnan(grid[-1]).all():
        raise OutOfRangeError("q is by age, or by duration and age with the ultimate rates last")
    require(grid, ~((grid < 0) | (grid > 1)), "a rate is a probability, from 0 to 1")
    return trimmed(Rates(int(whole(min_age, "the first age")), grid), "the table")


def from_survivors(lx: ArrayLike, min_age: int) -> tuple[Rates, float]:
    alive = np.trim_zeros(np.atleast_1d(numbers(lx, "l")), "b")
    if alive.ndim != 1 or not alive.size:
        raise OutOfRangeError("l is a list of survivors by age, and starts above 0")
    require(alive, alive > 0, "l must be above 0 until the table ends")
    require(alive[1:], np.diff(alive) <= 0, "l must be no more than at the age before")
    return from_rates(-np.diff(alive, append=0) / alive, min_age), float(alive[0])


def trimmed(rates: Rates, id: str) -> Rates:
    """Without ages below 0, or those at either end that have no rate."""
    grid = Grid(id, rates)
    (index,) = np.nonzero(~np.isnan(grid.now).all(axis=0) & (rates.ages >= 0))
    if not len(index):
        raise OutOfRangeError(f"{id} has no age left")
    kept = slice(index[0], index[-1] + 1)
    q = rates.q[kept] if grid.by_generation else rates.q
    return Rates(rates.min_age + int(index[0]), q[..., kept])


def adjusted(
    grid: Grid, multiplier: float, years_younger: int, addition: float
) -> tuple[str, Rates]:
    a, c = float(numbers(multiplier, "the multiplier")), float(numbers(addition, "the addition"))
    require(floats(a), a >= 0, "the multiplier must be 0 or more")
    b = int(whole(years_younger, "years_younger", -np.inf))
    id = f"{100 * a:g}% of " * (a != 1) + grid.id + f" (x{-b:+})" * (b != 0) + f" {c:+g}" * (c != 0)
    return id, adjustments.rated(grid.rates, a, b, c)


def blended(one: Grid, other: Grid, weight: float, pivot_age: int | None) -> tuple[str, Rates]:
    share = numbers(weight, "the weight")
    require(share, (share >= 0) & (share <= 1), "the weight must be from 0 to 1")
    first, last = adjustments.common_ages(one.rates, other.rates)
    period = max(one.rates.select_period, other.rates.select_period)

    def aligned(grid: Grid) -> Floats:
        q = adjustments.over(grid.rates, first, last, period)
        generations = np.minimum(np.arange(first, last + 1), grid.rates.max_age)
        return q[generations - grid.rates.min_age] if grid.by_generation else q

    ours, theirs = aligned(one), aligned(other)
    id = f"{100 * (1 - weight):g}% {one.id} and {100 * weight:g}% {other.id}"
    if pivot_age is not None:
        if one.by_generation or other.by_generation:
            raise OutOfRangeError("year-of-use tables have no l, so they blend only by their rates")
        pivot = whole(pivot_age, "the pivot age", first)
        require(floats(pivot), pivot <= last, f"the pivot age must be from {first} to {last}")
        share = adjustments.share_of_survivors(ours, theirs, weight, int(pivot) - first)
        id += f" at age {pivot_age}"
    return id, Rates(first, adjustments.blended(ours, theirs, share))


def rebased(grid: Grid, source: AgeBasis | None, target: AgeBasis) -> Rates:
    if source is None:
        raise OutOfRangeError(f"{grid.id} does not record its age basis, so it must be given")
    if grid.by_generation:
        raise OutOfRangeError(f"{grid.id} is a year-of-use table; convert its base table instead")
    return adjustments.rebased(grid.rates, source, target)
