"""Tables made from other tables: rated, blended, or moved to another definition of age."""

from typing import Literal, TypeAlias

import numpy as np

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.rates import Rates
from mortcat.errors import OutOfRangeError

AgeBasis: TypeAlias = Literal["exact", "nearest", "last", "next"]

# How much older than its label a life is on average, in half years.
_HALF_YEARS_OLDER = {"exact": 0, "nearest": 0, "last": 1, "next": -1}


def rated(
    rates: Rates, multiplier: Floats | float, years_younger: int, addition: Floats | float
) -> Rates:
    """a·q(x - b) + c, kept within [0, 1]. A rate of 1 stays 1, so a closed table stays closed.

    >>> rated(Rates(0, np.array([[0.4, 0.8, 1.0]])), 1.5, 0, 0).q.round(6).tolist()
    [[0.6, 1.0, 1.0]]
    """
    q = np.where(rates.q == 1, 1, np.clip(multiplier * rates.q + addition, 0, 1))
    return Rates(rates.min_age + years_younger, q)


def over(rates: Rates, first: int, last: int, select_period: int) -> Floats:
    """q from `first` to `last` with this many select columns. Past a closed end it is 1."""
    durations = np.minimum(np.arange(select_period + 1), rates.select_period)
    index = np.arange(first, last + 1) - rates.min_age
    return floats(rates.q[..., durations, :][..., np.minimum(index, rates.q.shape[-1] - 1)])


def joined(first: Rates, later: Rates, from_age: int) -> Rates:
    """The rates of one table below `from_age`, and those of another from that age on.

    >>> joined(Rates(0, np.array([[0.1, 0.2]])), Rates(1, np.array([[0.5, 1.0]])), 1).q.tolist()
    [[0.1, 0.5, 1.0]]
    """
    youngest, oldest = max(first.min_age + 1, later.min_age), min(first.max_age + 1, later.max_age)
    if not youngest <= from_age <= oldest:
        possible = f"from {youngest} to {oldest}" if youngest <= oldest else "one that they share"
        raise OutOfRangeError(
            f"the first table has ages {first.min_age} to {first.max_age}, and the second "
            f"{later.min_age} to {later.max_age}, so the age of the change must be {possible}, "
            f"not {from_age}"
        )
    period = max(first.select_period, later.select_period)
    young = over(first, first.min_age, from_age - 1, period)
    old = over(later, from_age, later.max_age, period)
    return Rates(first.min_age, np.concatenate([young, old], axis=-1))


def common_ages(one: Rates, other: Rates) -> tuple[int, int]:
    """The ages at which both tables say what happens. A closed table does so for ever."""
    open_ends = [rates.max_age for rates in (one, other) if not rates.is_closed]
    first = max(one.min_age, other.min_age)
    last = min(open_ends, default=max(one.max_age, other.max_age))
    if first > min(one.max_age, other.max_age):
        raise OutOfRangeError("the tables have no age in common")
    return first, last


def blended(one: Floats, other: Floats, weight: Floats) -> Floats:
    """`weight` of the other table's rate, and the rest of this one's."""
    return np.where(weight == 1, other, np.where(weight == 0, one, one + weight * (other - one)))


def share_of_survivors(one: Floats, other: Floats, weight: float, index: int) -> Floats:
    """The other table's share of the living at each age, if it is `weight` at the age `index`."""
    alive = np.ones((2, one.shape[-1]))
    q = np.array([one[-1], other[-1]])
    alive[:, 1:] = np.cumprod(1 - np.nan_to_num(q[:, :-1]), axis=-1)
    if not np.all(alive[:, index] > 0) or np.isnan(q[:, index]).any():
        raise OutOfRangeError("the pivot age must be one that lives of both tables reach")
    ours, theirs = alive / alive[:, index : index + 1] * [[1 - weight], [weight]]
    total = ours + theirs
    return floats(np.divide(theirs, total, out=np.full_like(total, weight), where=total > 0))


def years_between(source: AgeBasis, target: AgeBasis) -> tuple[int, int]:
    """How much older a life of one age is on the target basis, in whole years and a half.

    >>> years_between("nearest", "last"), years_between("last", "nearest")
    ((0, 1), (-1, 1))
    """
    if not {source, target} <= _HALF_YEARS_OLDER.keys():
        raise OutOfRangeError(f"an age basis is one of {', '.join(_HALF_YEARS_OLDER)}")
    return divmod(_HALF_YEARS_OLDER[target] - _HALF_YEARS_OLDER[source], 2)


def rebased(rates: Rates, source: AgeBasis, target: AgeBasis) -> Rates:
    """The rates by another definition of age, with deaths uniform over each year.

    Half a year on, l is the mean of its neighbours, so q = (q(x) + p(x)·q(x+1))/(1 + p(x)).
    A rate that needs a neighbour that the table lacks is undefined.
    """
    years, half = years_between(source, target)
    q = rates.q
    if half:
        following = np.concatenate([q[..., 1:], np.full_like(q[..., :1], np.nan)], axis=-1)
        q = np.where(q == 1, 1, (q + (1 - q) * following) / (2 - q))
    return Rates(rates.min_age - years, q)
