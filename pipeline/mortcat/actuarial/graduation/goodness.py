"""The tests of a graduation: adherence to the data, and smoothness."""

from dataclasses import dataclass, fields
from math import comb, isfinite, sqrt

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import bdtr, chdtrc, kolmogorov, ndtr

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.graduation.experience import Experience
from mortcat.errors import OutOfRangeError

_CELL_EDGES = floats([-np.inf, -1, 0, 1, np.inf])
# A standardised deviation smaller than this is rounding error, and has no sign.
_NO_DEVIATION = 1e-6


@dataclass(frozen=True)
class Group:
    """Neighbouring ages that are tested as one. `z` is their standardised deviation."""

    first_age: int
    last_age: int
    actual: float
    expected: float
    z: float


@dataclass(frozen=True)
class Tests:
    """Each `_p` is small when the graduation fails that test. What is not defined is None."""

    __test__ = False  # for pytest, which would collect it by its name

    groups: tuple[Group, ...]
    actual: float
    expected: float
    chi_squared: float | None
    degrees_of_freedom: int | None
    chi_squared_p: float | None
    deviations_chi_squared: float | None
    deviations_p: float | None
    largest_deviation: float | None
    positive: int
    negative: int
    signs_z: float | None
    signs_p: float | None
    runs: int
    runs_p: float | None
    sign_changes: int
    sign_changes_z: float | None
    sign_changes_p: float | None
    serial_1: float | None
    serial_1_t: float | None
    serial_1_p: float | None
    serial_2: float | None
    serial_2_t: float | None
    serial_2_p: float | None
    serial_3: float | None
    serial_3_t: float | None
    serial_3_p: float | None
    kolmogorov_smirnov: float | None
    kolmogorov_smirnov_p: float | None
    log_likelihood: float | None
    aic: float | None
    smoothness: float | None

    @property
    def deviations(self) -> tuple[float, ...]:
        """The standardised deviation of each group."""
        return tuple(group.z for group in self.groups)

    def summary(self) -> dict[str, float | int | None]:
        """Every figure by name, with the number of groups in place of the groups."""
        figures = {field.name: getattr(self, field.name) for field in fields(self)}
        return figures | {"groups": len(self.groups)}


def graduation_tests(
    experience: Experience, q: ArrayLike, parameters: int = 0, least_expected: float = 5
) -> Tests:
    """Test `q`, given at `experience.ages`, of which `parameters` were fitted to these data.

    Ages are merged until each group expects `least_expected` deaths.
    """
    if parameters < 0:
        raise OutOfRangeError(f"the number of fitted parameters cannot be {parameters}")
    rates = experience.checked_rates(q)
    expected = experience.expected(rates)
    groups = _groups(experience, expected, experience.variance(rates), least_expected)
    z = floats([group.z for group in groups])
    signs = np.sign(z[np.abs(z) > _NO_DEVIATION])
    positive, negative = int(np.sum(signs > 0)), int(np.sum(signs < 0))
    changes = int(np.count_nonzero(np.diff(signs)))
    log_likelihood = experience.log_likelihood(rates)
    possible = isfinite(log_likelihood)
    return Tests(
        groups,
        float(experience.deaths.sum()),
        float(expected.sum()),
        *_chi_squared(z, parameters),
        *_distribution_of_deviations(z),
        *_signs(positive, negative),
        *_runs(positive, negative, changes + 1 if signs.size else 0),
        *_changes_of_sign(changes, signs.size - 1),
        *_serial_correlation(z, 1),
        *_serial_correlation(z, 2),
        *_serial_correlation(z, 3),
        *_kolmogorov_smirnov(experience.deaths, expected),
        log_likelihood if possible else None,
        2 * (parameters - log_likelihood) if possible else None,
        _smoothness(experience, rates),
    )


def _groups(
    experience: Experience, expected: Floats, variance: Floats, least: float
) -> tuple[Group, ...]:
    """Merge upwards from the youngest age. What is left at the top joins the last group."""
    ends, start = [], 0
    for end in range(1, len(expected) + 1):
        if expected[start:end].sum() >= least and variance[start:end].any():
            ends.append(start := end)
    if not variance.any():
        return ()
    groups = []
    for part in np.split(np.arange(len(expected)), ends[:-1]):
        ages = experience.ages[part].tolist()
        actual, due = float(experience.deaths[part].sum()), float(expected[part].sum())
        z = (actual - due) / sqrt(variance[part].sum())
        groups.append(Group(ages[0], ages[-1], actual, due, z))
    return tuple(groups)


def _chi_squared(z: Floats, parameters: int) -> tuple[float | None, int | None, float | None]:
    statistic, freedom = float(z @ z), len(z) - parameters
    if freedom < 1:
        return statistic if z.size else None, None, None
    return statistic, freedom, float(chdtrc(freedom, statistic))


def _distribution_of_deviations(z: Floats) -> tuple[float | None, float | None, float | None]:
    """χ² of the counts in four cells against the unit normal's, its p, and the largest z."""
    if not z.size:
        return None, None, None
    largest = float(z[np.argmax(np.abs(z))])
    due = len(z) * np.diff(ndtr(_CELL_EDGES))
    if due.min() < 1:
        return None, None, largest
    statistic = float(np.sum((np.histogram(z, _CELL_EDGES)[0] - due) ** 2 / due))
    return statistic, float(chdtrc(len(due) - 1, statistic)), largest


def _signs(positive: int, negative: int) -> tuple[int, int, float | None, float | None]:
    """The counts, their normal deviate, and the exact two-sided p."""
    if not (n := positive + negative):
        return 0, 0, None, None
    p = min(1.0, 2 * float(bdtr(min(positive, negative), n, 0.5)))
    return positive, negative, (positive - negative) / sqrt(n), p


def _runs(positive: int, negative: int, runs: int) -> tuple[int, float | None]:
    """The exact chance of so few runs, if these signs were in random order."""
    if not (positive and negative):
        return runs, None
    orders = sum(
        comb(positive - 1, ups - 1) * comb(negative - 1, count - ups - 1)
        for count in range(2, runs + 1)
        for ups in (count // 2, (count + 1) // 2)
    )
    return runs, orders / comb(positive + negative, positive)


def _changes_of_sign(changes: int, pairs: int) -> tuple[int, float | None, float | None]:
    """The count, its normal deviate, and the exact chance of so few."""
    if pairs < 1:
        return changes, None, None
    return changes, (2 * changes - pairs) / sqrt(pairs), float(bdtr(changes, pairs, 0.5))


def _serial_correlation(z: Floats, lag: int) -> tuple[float | None, float | None, float | None]:
    """The correlation, its T-ratio, and the chance of one so high."""
    if len(z) < lag + 2 or np.ptp(z) < _NO_DEVIATION:
        return None, None, None
    centred = z - z.mean()
    r = float(centred[:-lag] @ centred[lag:] / (centred @ centred))
    t = r * sqrt(len(z))
    return r, t, float(ndtr(-t))


def _kolmogorov_smirnov(actual: Floats, expected: Floats) -> tuple[float | None, float | None]:
    """The greatest gap between the two distributions of deaths by age, and its p."""
    a, e = float(actual.sum()), float(expected.sum())
    if not (a and e) or len(actual) < 2:
        return None, None
    gap = float(np.abs(np.cumsum(actual) / a - np.cumsum(expected) / e).max())
    return gap, float(kolmogorov(gap * sqrt(a * e / (a + e))))


def _smoothness(experience: Experience, q: Floats) -> float | None:
    """Σ|Δ³q| over every four consecutive ages."""
    unbroken = experience.ages[3:] - experience.ages[:-3] == 3
    return float(np.abs(np.diff(q, 3))[unbroken].sum()) if unbroken.any() else None
