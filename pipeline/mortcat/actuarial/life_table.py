"""l, e and whole-life values at every age and duration of a table at once.

Only sums, products and quotients are used, in a fixed order, so every machine gets the same bits.
A table that ends with q < 1 is closed as `Rates.closing_rule` says.
"""

from typing import Literal, TypeAlias

import numpy as np

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.rates import Rates

RADIX = 1_000_000.0
# Beyond this the correction of μ/12 overshoots, and at 6 it would make an expectation negative.
_GREATEST_USABLE_FORCE = 3.0

ExpectationRule: TypeAlias = Literal["half_year", "euler_maclaurin"]


def survivors(rates: Rates, radix: float = RADIX) -> Floats:
    """l, from `radix` at the first ultimate age. Select columns run into it: l[x]+n = l(x+n).

    A select life that cannot reach the ultimate column starts from `radix` at duration 0.

    >>> survivors(Rates(0, np.array([[0.1, np.nan], [0.2, 1.0]])), 90).round(6).tolist()
    [[80.0, nan], [90.0, 72.0]]
    """
    q = rates.q
    p = 1 - q
    undefined = np.isnan(q)
    lx = np.full((*q.shape[:-1], q.shape[-1] + 1), np.nan)
    lx[..., -1, 0] = radix
    lx[..., -1, 1:] = radix * np.cumprod(np.where(undefined, 1, p)[..., -1, :], axis=-1)
    lx[..., -1, :-1][undefined[..., -1, :]] = np.nan
    with np.errstate(divide="ignore", invalid="ignore"):
        for duration in reversed(range(rates.select_period)):
            joined = lx[..., duration + 1, 1:] / p[..., duration, :]
            lx[..., duration, :-1] = np.where(np.isfinite(joined) & (joined > 0), joined, np.nan)
    lx = lx[..., :-1]
    for duration in range(rates.select_period):
        carried = np.full(q.shape[:-2] + q.shape[-1:], np.nan if duration else radix)
        if duration:
            carried[..., 1:] = (lx[..., duration - 1, :] * p[..., duration - 1, :])[..., :-1]
        column = lx[..., duration, :]
        np.copyto(column, carried, where=np.isnan(column))
    return np.where(undefined, np.nan, lx)


def annuities_by_age(rates: Rates, interests: Floats) -> Floats:
    """Whole-life annuities in arrear, by a(x) = v·p(x)·(1 + a(x+1)) from the last age down.

    The axes are age, duration, interest and then those of the tables, so that it runs in place.
    """
    p = np.subtract(1, rates.q.T, order="C")[:, :, None]
    values: Floats = p * (1 / (1 + interests)).reshape(-1, *[1] * (p.ndim - 3))
    dies = p == 0
    some_die = dies.reshape(len(p), -1).any(axis=1).tolist()
    following = rates.next_duration if rates.select_period else None
    by_age, one, due = list(values), np.ones(values.shape[1:]), np.empty(values.shape[1:])
    for index in reversed(range(len(values) - 1)):
        now, later = by_age[index], by_age[index + 1]
        now *= np.add(later if following is None else later[following], one, due)
        if some_die[index]:  # whether or not the next rate is known
            np.copyto(now, 0, where=dies[index])
    return values


def annuities_immediate(rates: Rates, interest: float) -> Floats:
    """The same at one rate of interest, in the shape of `rates.q`."""
    return annuities_by_age(rates, np.array([interest]))[:, :, 0].T


def curtate_expectations(rates: Rates) -> Floats:
    """The expected number of whole years still to be lived."""
    return annuities_immediate(rates, 0.0)


def complete_expectations(curtate: Floats, mu: Floats, rule: ExpectationRule) -> Floats:
    """The curtate expectation plus ½. `euler_maclaurin` also takes off μ/12, where μ is defined."""
    if rule != "euler_maclaurin":
        return floats(curtate + 0.5)
    return floats(curtate + 0.5 - np.minimum(np.nan_to_num(mu), _GREATEST_USABLE_FORCE) / 12)
