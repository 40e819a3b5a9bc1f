"""Yearly annuities, assurances and premiums at whole ages, by the formulae of the publications.

They check printed values, and give commutation columns. `cash_flows` values every other benefit.
Interest and terms are numbers, or arrays in the shape of the status's lives.
"""

from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.statuses import Assumption, Status

Benefit: TypeAlias = Literal["whole_life", "term", "endowment", "pure_endowment"]
Method: TypeAlias = Assumption | Literal["woolhouse"]

FOR_LIFE = np.inf


def _each(value: ArrayLike) -> Floats:
    """A value for each life, shaped to broadcast over its years."""
    return floats(value)[..., None]


def _years(values: Floats) -> Floats:
    return np.arange(values.shape[-1], dtype=float)


def _discounted(chances: Floats, interest: ArrayLike) -> Floats:
    return floats(chances * (1 + _each(interest)) ** -_years(chances))


def _next_year(values: Floats) -> Floats:
    return np.concatenate([values[..., 1:], np.zeros_like(values[..., :1])], axis=-1)


def _total(values: Floats, first: ArrayLike, end: ArrayLike) -> Floats:
    """The sum over the years from `first`, up to but not including `end`."""
    counted = (_years(values) >= _each(first)) & (_years(values) < _each(end))
    return floats(np.where(counted, values, 0).sum(axis=-1))


def pure_endowment(status: Status, interest: ArrayLike, term: ArrayLike) -> Floats:
    """1 at the end of the term, if the status still holds."""
    return _total(_discounted(status(0, "uniform"), interest), term, floats(term) + 1)


def annuity(
    status: Status, interest: ArrayLike, term: ArrayLike = FOR_LIFE, deferred: ArrayLike = 0
) -> Floats:
    """1 a year in advance while the status holds, for `term` years after the deferment."""
    payments = _discounted(status(0, "uniform"), interest)
    return _total(payments, deferred, floats(deferred) + floats(term))


def assurance(
    status: Status,
    interest: ArrayLike,
    term: ArrayLike = FOR_LIFE,
    deferred: ArrayLike = 0,
    *,
    benefit: Benefit = "term",
) -> Floats:
    """1 at the end of the year in which the status fails, or for an endowment at the term."""
    end = floats(deferred) + floats(term)
    on_survival = pure_endowment(status, interest, end)
    if benefit == "pure_endowment":
        return on_survival
    alive = status(0, "uniform")
    claims = _discounted(alive - _next_year(alive), interest) / (1 + _each(interest))
    return _total(claims, deferred, end) + (on_survival if benefit == "endowment" else 0)


def net_premium(
    status: Status,
    interest: ArrayLike,
    term: ArrayLike = FOR_LIFE,
    premium_term: ArrayLike = FOR_LIFE,
    *,
    benefit: Benefit = "term",
) -> Floats:
    """The level yearly premium, in advance, that buys the assurance."""
    premiums = annuity(status, interest, np.minimum(term, premium_term))
    return assurance(status, interest, term, benefit=benefit) / premiums


def policy_value(
    status: Status,
    interest: ArrayLike,
    elapsed: ArrayLike,
    term: ArrayLike = FOR_LIFE,
    premium_term: ArrayLike = FOR_LIFE,
    *,
    benefit: Benefit = "term",
) -> Floats:
    """The net premium reserve after `elapsed` years, just before a premium."""
    premium = net_premium(status, interest, term, premium_term, benefit=benefit)
    benefits = assurance(status, interest, floats(term) - floats(elapsed), elapsed, benefit=benefit)
    premiums = annuity(status, interest, np.minimum(term, premium_term) - floats(elapsed), elapsed)
    return floats((benefits - premium * premiums) / pure_endowment(status, interest, elapsed))


def commutation_ratios(status: Status, interest: ArrayLike) -> Floats:
    """D, N, S, C, M and R along a new last axis, each over D."""
    alive = status(0, "uniform")
    payments = _discounted(alive, interest)
    claims = _discounted(alive - _next_year(alive), interest) / (1 + _each(interest))
    count = _years(alive) + 1
    columns = [f for v in (payments, claims) for f in (v[..., 0], v.sum(-1), (v * count).sum(-1))]
    return np.stack(columns, axis=-1)
