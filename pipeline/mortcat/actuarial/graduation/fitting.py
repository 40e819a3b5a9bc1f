"""Fitting a law to an experience, by maximum likelihood or weighted least squares."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.graduation.constraints import Bounds, constrained_model
from mortcat.actuarial.graduation.experience import Experience, amounts_at, whole_ages
from mortcat.actuarial.graduation.models import Model, model_of
from mortcat.actuarial.graduation.scores import (
    Deviance,
    Method,
    Score,
    WeightedSquares,
    pooled_rates,
)
from mortcat.actuarial.graduation.search import Point, at_limits, search, standard_errors
from mortcat.actuarial.laws import Law, law_named
from mortcat.errors import MortcatError, ages_in_words

# Heligman and Pollard's hump stands for accidents and childbirth, which peak well before this age.
_OLDEST_HUMP = 40


@dataclass(frozen=True)
class Fit:
    """A fitted law. `score` is what was minimised: the deviance, or the weighted sum of squares.

    `free_parameters` is the number to take from the degrees of freedom.
    """

    law: Law
    method: Method
    parameters: dict[str, float]
    standard_errors: dict[str, float | None]
    score: float
    log_likelihood: float
    converged: bool
    notes: tuple[str, ...]
    free_parameters: int

    @property
    def t_ratios(self) -> dict[str, float | None]:
        """Each parameter over its standard error."""
        errors = self.standard_errors.items()
        return {name: self.parameters[name] / error if error else None for name, error in errors}

    @property
    def message(self) -> str:
        """The notes as one line; empty when there is nothing to say."""
        return "; ".join(self.notes)

    def rates(self, ages: ArrayLike, references: Sequence[ArrayLike] = ()) -> Floats:
        """The law's q. Beyond the fitted ages a formula need not give a probability."""
        return self.law.rates(ages, self.parameters, [floats(table) for table in references])


def fit(
    law: Law | str,
    experience: Experience,
    method: Method = "likelihood",
    references: Sequence[ArrayLike] = (),
    weights: ArrayLike | None = None,
    bounds: Bounds | None = None,
    fixed: Mapping[str, float] | None = None,
) -> Fit:
    """Fit a law. The reference tables' q and the weights are given at `experience.ages`.

    `bounds` keeps parameters within (least, most), where None leaves an end as it is, and `fixed`
    gives their values.

    >>> doubling = Experience([60, 61, 62], [1000] * 3, [10, 20, 40], "central")
    >>> round(fit("gompertz", doubling).parameters["c"], 6)
    2.0
    """
    law = law_named(law) if isinstance(law, str) else law
    if len(references) != law.references:
        raise MortcatError(f"{law.name} needs {law.references} reference table(s)")
    if not experience.deaths.any():
        raise MortcatError(f"there are no deaths at any age, so {law.name} cannot be fitted")
    tables = [experience.checked_rates(table, "the reference table's q") for table in references]
    score = _score_for(method, experience, weights)
    with np.errstate(all="ignore"):
        model = model_of(law, experience, tables)
        free = len(model.starts[0])
        if bounds or fixed:
            model = constrained_model(law, model, score, tables, bounds or {}, fixed or {})
            free = len(model.starts[0]) - bool(model.arbitrary)
        _check_enough_ages(law, free, score)
        if (best := search(model, score)) is None:
            within = " with the parameters so bounded or fixed" if bounds or fixed else ""
            raise MortcatError(
                f"{law.name} gives no rates between 0 and 1 for this experience{within}"
            )
        values = model.parameters(best.working[:, None])[:, 0].tolist()
        parameters = dict(zip(law.parameters, values, strict=True))
        q = model.rates(best.working[:, None])[0]
        failure = _failure(best, experience, q, law.rates(experience.ages, parameters, tables))
        errors: dict[str, float | None] = dict.fromkeys(law.parameters)
        notes = [f"the fit did not converge: {failure}"]
        if not failure:
            errors, notes = _precision(law, model, score, best, tuple(fixed or ()))
            notes += _notes_on_hump(law, parameters)
    notes += _notes_on_ages(experience, pooled=method == "least_squares" and weights is None)
    return Fit(
        law=law,
        method=method,
        parameters=parameters,
        standard_errors=errors,
        score=best.score,
        log_likelihood=experience.log_likelihood(q),
        converged=not failure,
        notes=tuple(notes),
        free_parameters=free,
    )


def fit_to_rates(
    law: Law | str,
    ages: ArrayLike,
    q: ArrayLike,
    references: Sequence[ArrayLike] = (),
    bounds: Bounds | None = None,
    fixed: Mapping[str, float] | None = None,
) -> Fit:
    """Fit a law to rates that have no exposures, by the least Σ(fitted q/given q - 1)².

    Nothing says how precise such rates are, so there are no standard errors and no likelihood.
    A rate of 0 or 1 is left out. The reference tables' q are given at `ages`.

    >>> round(fit_to_rates("gompertz", [60, 61, 62], [0.1, 0.19, 0.3439]).parameters["c"], 6)
    2.0
    """
    every_age = whole_ages(ages)
    given = amounts_at(every_age, q, "q")
    for age, rate in zip(every_age[given > 1], given[given > 1], strict=True):
        raise MortcatError(f"q at age {age} is {rate:g}, which is above 1")
    used = [i for i in np.argsort(every_age) if 0 < given[i] < 1]
    if not used:
        raise MortcatError("there is no rate above 0 and below 1 to fit")
    # With one death at each age, the usual weights of exposure/q are 1/q².
    one_death_each = Experience(every_age[used], 1 / given[used], np.ones(len(used)), "initial")
    tables = [amounts_at(every_age, table, "the reference table's q")[used] for table in references]
    found = fit(law, one_death_each, "least_squares", tables, None, bounds, fixed)
    notes = found.notes
    if left_out := sorted(np.delete(every_age, used).tolist()):
        notes += (f"left out for a rate of 0 or 1: {ages_in_words(left_out)}",)
    no_errors = dict.fromkeys(found.parameters)
    return replace(found, standard_errors=no_errors, log_likelihood=np.nan, notes=notes)


def _score_for(method: Method, experience: Experience, weights: ArrayLike | None) -> Score:
    if method == "least_squares":
        if weights is None:
            return WeightedSquares(experience, experience.exposure / pooled_rates(experience))
        return WeightedSquares(experience, amounts_at(experience.ages, weights, "the weight"))
    if method != "likelihood":
        raise MortcatError(f"the method is likelihood or least_squares, not {method}")
    if weights is not None:
        raise MortcatError("weights belong to least squares; maximum likelihood takes none")
    return Deviance(experience)


def _check_enough_ages(law: Law, needed: int, score: Score) -> None:
    weighted = isinstance(score, WeightedSquares) and not score.weights.all()
    ages = np.count_nonzero(score.weights_at(np.full(len(score.experience.ages), 0.5)))
    if ages < needed:
        raise MortcatError(
            f"too few ages for {law.name}: it has {needed} parameters to fit, and only {ages} "
            f"age(s) have {'weight' if weighted else 'exposure'}"
        )


def _failure(best: Point, experience: Experience, q: Floats, from_parameters: Floats) -> str:
    """Why the point is no optimum, or nothing if it is one."""
    vanishing = experience.ages[q < 1e-6 * pooled_rates(experience)]
    if vanishing.size:
        return f"the rate is driven to 0 at {ages_in_words(vanishing)}"
    if (certain := experience.ages[q > 1 - 1e-7]).size:
        return f"the rate is driven to 1 at {ages_in_words(certain)}"
    if not np.allclose(from_parameters, q, rtol=1e-6, atol=0):
        return "the parameters have grown too large to give accurate rates"
    if not best.settled:
        return "the search ended with the score still falling; try a law with fewer parameters"
    return ""


def _precision(
    law: Law, model: Model, score: Score, best: Point, fixed: tuple[str, ...]
) -> tuple[dict[str, float | None], list[str]]:
    """The standard errors, and notes on the parameters that have none."""
    found = dict(zip(law.parameters, standard_errors(model, score, best.working), strict=True))
    held = at_limits(model, best.working)
    explained = {*held, *fixed, *model.arbitrary}
    loose = [name for name in found if not np.isfinite(found[name]) and name not in explained]
    remarks = {
        "identified only up to a common factor": model.arbitrary,
        "fixed": fixed,
        "at the end of the range allowed": held,
        "not identified by these data": loose,
    }
    errors = {name: None if name in {*explained, *loose} else float(found[name]) for name in found}
    return errors, [f"{remark}: {', '.join(names)}" for remark, names in remarks.items() if names]


def _notes_on_hump(law: Law, parameters: Mapping[str, float]) -> list[str]:
    if law.name != "heligman_pollard" or parameters["F"] <= _OLDEST_HUMP or not parameters["D"]:
        return []
    return [
        f"the hump has left the young ages: it is centred at age {parameters['F']:.0f}, so D, E "
        f"and F do not describe accidents; bound F to {_OLDEST_HUMP} or less to keep it young"
    ]


def _notes_on_ages(experience: Experience, pooled: bool) -> list[str]:
    no_deaths = experience.ages[experience.deaths == 0].tolist() if pooled else []
    remarks = {
        "left out for want of exposure": experience.left_out,
        "missing from the data": experience.missing_ages,
        "weighted by the nearby crude rate for want of deaths": no_deaths,
    }
    return [f"{remark}: {ages_in_words(ages)}" for remark, ages in remarks.items() if ages]
