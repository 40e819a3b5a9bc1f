"""Deaths and the exposed to risk, by whole age."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import xlog1py, xlogy

from mortcat.actuarial.arguments import numbers_or_gaps
from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.errors import MortcatError, OutOfRangeError

ExposureType: TypeAlias = Literal["initial", "central"]

_OLDEST_AGE = 200


@dataclass(frozen=True, init=False, eq=False)
class Experience:
    """Deaths are binomial on initial exposure, and Poisson on central exposure.

    The ages are put in order, and those with no exposure go to `left_out`. Rates and weights that
    go with an experience are therefore given at its `ages`.

    >>> Experience([61, 60, 62], [200, 100, 0], [3, 1, 0], "initial").crude_rates.tolist()
    [0.01, 0.015]
    """

    ages: Ints
    exposure: Floats
    deaths: Floats
    exposure_type: ExposureType
    left_out: tuple[int, ...]

    def __init__(
        self, ages: ArrayLike, exposure: ArrayLike, deaths: ArrayLike, exposure_type: ExposureType
    ) -> None:
        if exposure_type not in ("initial", "central"):
            raise MortcatError(f"exposure is initial or central, not {exposure_type}")
        x = whole_ages(ages)
        exposed, died = amounts_at(x, exposure, "exposure"), amounts_at(x, deaths, "deaths")
        _check_deaths(x, exposed, died, exposure_type)
        kept = [i for i in np.argsort(x) if exposed[i] > 0]
        if not kept:
            raise MortcatError("the experience has no exposure at any age")
        for name, column in (("ages", x), ("exposure", exposed), ("deaths", died)):
            ordered = column[kept]
            ordered.flags.writeable = False
            object.__setattr__(self, name, ordered)
        object.__setattr__(self, "exposure_type", exposure_type)
        object.__setattr__(self, "left_out", tuple(sorted(x[exposed == 0].tolist())))

    def between(self, first: int | None = None, last: int | None = None) -> "Experience":
        """The part from age `first` to age `last`, both included."""
        low, high = 0 if first is None else first, _OLDEST_AGE if last is None else last
        if not np.any((self.ages >= low) & (self.ages <= high)):
            raise OutOfRangeError(
                f"there is no exposure from age {low} to {high}: "
                f"the experience runs from {self.ages[0]} to {self.ages[-1]}"
            )
        rows = np.column_stack([self.ages, self.exposure, self.deaths]).tolist()
        rows += [[age, 0, 0] for age in self.left_out]
        ages, exposure, deaths = floats([row for row in rows if low <= row[0] <= high]).T
        return Experience(ages, exposure, deaths, self.exposure_type)

    @property
    def missing_ages(self) -> tuple[int, ...]:
        """The ages between the first and the last that were not given at all."""
        given = {*self.ages.tolist(), *self.left_out}
        return tuple(age for age in range(self.ages[0], self.ages[-1]) if age not in given)

    @property
    def crude_rates(self) -> Floats:
        """The observed q. On central exposure it is 1 - exp(-deaths/exposure)."""
        return self.as_rates(self.deaths / self.exposure)

    def as_rates(self, deaths_per_exposure: Floats) -> Floats:
        """The q at which a unit of exposure is expected to give these deaths."""
        if self.exposure_type == "initial":
            return deaths_per_exposure
        return floats(-np.expm1(-deaths_per_exposure))

    def checked_rates(self, q: ArrayLike, name: str = "q") -> Floats:
        """One probability for each age, or a refusal that names the age."""
        rates = amounts_at(self.ages, q, name)
        for age, rate in zip(self.ages[rates > 1], rates[rates > 1], strict=True):
            raise MortcatError(f"{name} at age {age} is {rate:g}, which is above 1")
        return rates

    def expected(self, q: ArrayLike) -> Floats:
        """Expected deaths: E·q on initial exposure, and E·(-log(1 - q)) on central."""
        rates = self.checked_rates(q)
        if self.exposure_type == "initial":
            return self.exposure * rates
        if np.any(rates == 1):
            raise MortcatError(
                f"q is 1 at age {self.ages[rates == 1][0]}, so the deaths expected of central "
                "exposure are infinite; leave that age out"
            )
        return floats(-self.exposure * np.log1p(-rates))

    def variance(self, q: ArrayLike) -> Floats:
        """The variance of the deaths at each age."""
        expected = self.expected(q)
        return expected * (1 - floats(q)) if self.exposure_type == "initial" else expected

    def log_likelihood(self, q: ArrayLike) -> float:
        """Σ θ·log q + (E - θ)·log p, or Σ θ·log μ - E·μ: the terms that depend on the rates."""
        expected = self.expected(q)
        per_life = expected / self.exposure
        if self.exposure_type == "central":
            return float(np.sum(xlogy(self.deaths, per_life) - expected))
        survivors = self.exposure - self.deaths
        return float(np.sum(xlogy(self.deaths, per_life) + xlog1py(survivors, -per_life)))


def amounts_at(ages: Ints, values: ArrayLike, name: str) -> Floats:
    """One finite number, 0 or more, for each age."""
    column = numbers_or_gaps(values, name)
    if column.shape != ages.shape:
        raise MortcatError(
            f"{name} must be one value for each of {len(ages)} ages, not {column.size} value(s)"
        )
    for i in np.flatnonzero(~np.isfinite(column) | (column < 0)):
        raise MortcatError(
            f"{name} at age {ages[i]} must be a number, 0 or more, not {column[i]:g}"
        )
    return column


def whole_ages(ages: ArrayLike) -> Ints:
    x = numbers_or_gaps(ages, "the ages")
    if x.ndim != 1 or not x.size:
        raise MortcatError("an experience needs a list of one or more ages")
    for age in x[~((x >= 0) & (x <= _OLDEST_AGE) & (x == np.floor(x)))]:
        raise MortcatError(f"age {age:g} is not a whole number from 0 to {_OLDEST_AGE}")
    distinct, times = np.unique(x, return_counts=True)
    for age in distinct[times > 1]:
        raise MortcatError(f"age {age:g} is repeated; add its rows together, or choose one")
    return x.astype(np.int64)


def _check_deaths(ages: Ints, exposure: Floats, deaths: Floats, kind: ExposureType) -> None:
    for age, exposed, died in zip(ages, exposure, deaths, strict=True):
        if died and not exposed:
            raise MortcatError(f"age {age} has {died:.10g} death(s) but no exposure")
        if died > exposed and kind == "initial":
            raise MortcatError(
                f"age {age} has {died:.10g} death(s), more than its initial exposure of "
                f"{exposed:.10g}; only central exposure can be less than the deaths"
            )
