"""The search for the least score, and the precision of the parameters that it finds."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import least_squares

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.graduation.models import Model
from mortcat.actuarial.graduation.scores import Score, crude_variance

_FIRST_STEPS = 40
_FINALISTS = 2
_FINAL_STEPS = 600
_STEP = 1e-5
# A direction with less than this share of the greatest singular value is lost in rounding.
_FLAT = 1e-8


@dataclass(frozen=True)
class Point:
    """Where a search stopped. It is `settled` unless the score could still fall."""

    working: Floats
    score: float
    settled: bool


def search(model: Model, score: Score) -> Point | None:
    """A few steps from every start, then the best to the end. None if no start is usable."""
    starts = [floats(start) for start in model.starts]
    usable = [start for start in starts if np.isfinite(_residuals(model, score, start)).all()]
    tried = sorted((_descend(model, score, start, _FIRST_STEPS) for start in usable), key=_score)
    finished = [_descend(model, score, point.working, _FINAL_STEPS) for point in tried[:_FINALISTS]]
    return min(finished, key=_score, default=None)


def at_limits(model: Model, working: Floats) -> list[str]:
    """The law's parameters that have come to rest at an end of their range."""
    return [
        name
        for name, (i, least, most) in model.limits.items()
        if min(working[i] - least, most - working[i]) < 1e-4
    ]


def standard_errors(model: Model, score: Score, working: Floats) -> Floats:
    """For each of the law's parameters; NaN where the rates do not settle it.

    This is the sandwich (J'WJ)⁻¹J'WVWJ(J'WJ)⁻¹, with V the variance of the crude rates. Maximum
    likelihood has W = V⁻¹, which leaves the inverse of the expected information.
    """
    held = [model.limits[name][0] for name in at_limits(model, working)]
    free = [i for i in range(len(working)) if i not in held]
    q = model.rates(working[:, None])[0]
    weights = score.weights_at(q)
    design = _derivatives(model.rates, working).T[:, free] * np.sqrt(weights)[:, None]
    left, singular, right = np.linalg.svd(design, full_matrices=False)
    known = singular > _FLAT * singular[0]
    change = _derivatives(lambda trials: model.parameters(trials).T, working).T[:, free]
    influence = change @ (right[known].T / singular[known]) @ left[:, known].T
    errors = np.sqrt(influence**2 @ (weights * crude_variance(score.experience, q)))
    unknown = np.linalg.norm(change @ right[~known].T, axis=1)
    return floats(np.where(unknown < 1e-4 * np.linalg.norm(change, axis=1), errors, np.nan))


def _score(point: Point) -> float:
    return point.score


def _bounds(model: Model) -> Floats:
    bounds = floats([(-np.inf, np.inf)] * len(model.starts[0]))
    for i, least, most in model.limits.values():
        bounds[i] = least, most
    return bounds.T


def _residuals(model: Model, score: Score, working: Floats) -> Floats:
    """NaN where a rate is no probability, which makes the solver take a shorter step."""
    q = model.rates(working[:, None])[0]
    return score.residuals(np.where((q > 0) & (q < 1), q, np.nan))


def _derivatives(function: Callable[[Floats], Floats], working: Floats) -> Floats:
    """Central differences, a row for each working parameter, from one call of the function."""
    steps = _STEP * np.eye(len(working))
    up, down = np.split(function(working[:, None] + np.hstack([steps, -steps])), 2)
    return floats(np.nan_to_num((up - down) / (2 * _STEP), posinf=0, neginf=0))


def _descend(model: Model, score: Score, start: Floats, steps: int) -> Point:
    def jacobian(working: Floats) -> Floats:
        slopes = score.slopes(model.rates(working[:, None])[0])
        return _derivatives(model.rates, working).T * slopes[:, None]

    lower, upper = _bounds(model)
    try:
        result = least_squares(
            partial(_residuals, model, score),
            start,
            jacobian,
            bounds=(lower, upper),
            ftol=1e-11,
            xtol=1e-12,
            gtol=None,
            max_nfev=steps,
        )
    except (ValueError, np.linalg.LinAlgError):  # the derivatives overflowed
        return Point(start, float(np.sum(_residuals(model, score, start) ** 2)), False)
    working = floats(result.x)
    settled = result.status > 0 and not _can_fall(model, score, working, jacobian(working))
    return Point(working, 2 * float(result.cost), settled)


def _can_fall(model: Model, score: Score, working: Floats, jacobian: Floats) -> bool:
    """The solver also stops when it is merely stuck, so look along each parameter for a slope."""
    residuals = _residuals(model, score, working)
    slope, curvature = residuals @ jacobian, np.sum(jacobian**2, axis=0)
    step = np.clip(np.nan_to_num(-slope / curvature), -1, 1)
    step = np.clip(working + step, *_bounds(model)) - working
    gain = -2 * slope * step - curvature * step**2
    q = model.rates(working[:, None])[0]
    return bool(gain.max() > 1e-3 * (residuals @ residuals) + 1e-12 * (score.weights_at(q) @ q**2))
