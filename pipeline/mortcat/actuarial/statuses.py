"""Survival within a year of age, and from a whole age. `lifetimes` has it from any age."""

from collections.abc import Callable
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, floats
from mortcat.errors import OutOfRangeError

Assumption: TypeAlias = Literal["uniform", "constant_force", "balducci"]

#: `status(t, assumption)[..., k]` is the chance at time k + t, for t from 0 to 1. It ends in 0.
Status: TypeAlias = Callable[[float, Assumption], Floats]


def within_year(q: Floats, t: ArrayLike, assumption: Assumption) -> Floats:
    """The chance of surviving the first fraction `t` of a year of age.

    >>> float(within_year(np.array(0.2), 0.5, "uniform"))
    0.9
    """
    part = floats(t)
    if assumption == "uniform":
        return floats(1 - part * q)
    if assumption == "constant_force":
        return floats((1 - q) ** part)
    if assumption == "balducci":
        return floats(np.where(part == 0, 1, (1 - q) / np.where(part == 0, 1, 1 - q + part * q)))
    raise OutOfRangeError(f"the assumption is one of {', '.join(get_args(Assumption))}")


def single_life(q: Floats) -> Status:
    """From a path of rates, as `Rates.paths` gives it."""
    rates = np.concatenate([q, np.ones_like(q[..., :1])], axis=-1)
    alive = np.ones_like(rates)
    alive[..., 1:] = np.cumprod(1 - rates[..., :-1], axis=-1)
    return lambda t, assumption: alive * within_year(rates, t, assumption) if t else alive
