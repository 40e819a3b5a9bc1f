"""Annuities, assurances and premiums on paths of rates, as `Rates.paths` gives them.

`q[..., k]` is the rate in year k. A term of None is the whole of life.
"""

from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, floats

Benefit: TypeAlias = Literal["whole_life", "term", "endowment"]


def _survival(q: Floats) -> Floats:
    alive = np.ones_like(q)
    alive[..., 1:] = np.cumprod(1 - q[..., :-1], axis=-1)
    return alive


def _discounted_survival(q: Floats, interest: float) -> Floats:
    return floats(_survival(q) * (1 + interest) ** -np.arange(q.shape[-1], dtype=float))


def _within(values: Floats, term: ArrayLike | None) -> Floats:
    limit = np.inf if term is None else floats(term)[..., None]
    return floats(np.where(np.arange(values.shape[-1]) < limit, values, 0).sum(axis=-1))


def annuity_due(q: Floats, interest: float, term: ArrayLike | None = None) -> Floats:
    """1 at the start of each year survived."""
    return _within(_discounted_survival(q, interest), term)


def assurance(
    q: Floats, interest: float, term: ArrayLike | None = None, benefit: Benefit = "whole_life"
) -> Floats:
    """1 at the end of the year of death; an endowment also pays on survival to the term."""
    present = _discounted_survival(q, interest)
    on_death = _within(present * q / (1 + interest), term)
    if benefit != "endowment" or term is None:
        return on_death
    return on_death + _within(present, floats(term) + 1) - _within(present, term)


def net_premium(
    q: Floats, interest: float, term: ArrayLike | None = None, benefit: Benefit = "whole_life"
) -> Floats:
    """The level yearly premium, in advance, that buys the assurance."""
    return assurance(q, interest, term, benefit) / annuity_due(q, interest, term)


def policy_value(
    q: Floats,
    interest: float,
    elapsed: int,
    term: int | None = None,
    benefit: Benefit = "whole_life",
) -> Floats:
    """The net premium reserve after `elapsed` years, just before a premium."""
    later, left = q[..., elapsed:], None if term is None else term - elapsed
    premiums = net_premium(q, interest, term, benefit) * annuity_due(later, interest, left)
    return assurance(later, interest, left, benefit) - premiums
