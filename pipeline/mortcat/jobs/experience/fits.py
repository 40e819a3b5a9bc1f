"""One law, or Whittaker-Henderson, fitted to data by single ages, in bands, or of bare rates."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from mortcat.actuarial import Floats, floats
from mortcat.actuarial.graduation import (
    Experience,
    Fit,
    Method,
    Tests,
    fit,
    fit_to_rates,
    graduation_tests,
)
from mortcat.actuarial.graduation.constraints import Bounds
from mortcat.actuarial.graduation.goodness import tests_of_parts
from mortcat.actuarial.graduation.grid import Axis, ExperienceGrid
from mortcat.actuarial.graduation.whittaker import Smoothed, whittaker
from mortcat.actuarial.laws import law_named
from mortcat.author.graduating import Data
from mortcat.errors import MortcatError
from mortcat.tables import AgeTable

T = TypeVar("T")

WHITTAKER = "whittaker"

_MOST_ROUNDS = 60
_SETTLED = 1e-6


@dataclass(frozen=True)
class Settings:
    method: Method = "likelihood"
    references: Sequence[AgeTable] = ()
    bounds: Bounds | None = None
    fixed: Mapping[str, float] | None = None
    smoothing: Sequence[float] | None = None
    order: int = 2
    by: Axis | None = None


@dataclass(frozen=True, eq=False)
class Fitted:
    """`q` is at each age or band of the data's `experience`, or of a grid at each of its cells.

    It has either a `law`, or is `smoothed` over a `grid`.
    """

    q: Floats
    tests: Tests | None
    free_parameters: float
    score: float
    parameters: Mapping[str, float]
    notes: Sequence[str]
    standard_errors: Mapping[str, float | None] = field(default_factory=dict)
    law: Fit | None = None
    smoothed: tuple[Smoothed, ExperienceGrid] | None = None

    @property
    def converged(self) -> bool:
        return self.law is None or self.law.converged


def name_of(law: str) -> str:
    is_smoothing = law.strip().lower().replace("-", "_") in (WHITTAKER, "whittaker_henderson", "wh")
    return WHITTAKER if is_smoothing else law_named(law).name


def fit_each(
    names: Sequence[str], data: Data, settings: Settings, notes: list[str]
) -> dict[str, Fitted]:
    """A law that cannot be fitted is noted, and does not stop the others."""
    fits = {}
    if not settings.by and data.by_age.in_bands:
        notes.append("The data are in bands, so the standard errors are a little too small.")
    for name in names:
        try:
            fits[name] = (
                _smooth(data, settings) if name == WHITTAKER else _by_law(name, data, settings)
            )
        except MortcatError as error:
            if len(names) == 1:
                raise
            notes.append(f"{name} is left out: {error}")
        else:
            notes += [f"{name}: {note}" for note in fits[name].notes]
    if not fits:
        raise MortcatError("no law could be fitted")
    return fits


def _through_bands(
    data: Data, fitter: Callable[[Experience], tuple[T, Floats]]
) -> tuple[T, Floats]:
    """A fit, and the rate that it gives each row of the data.

    Bands are filled as the fit says and fitted again, until that changes nothing. This is the EM
    algorithm, so it ends at the greatest likelihood of the bands' own totals.
    """
    cells, experience = data.by_age, data.experience
    if not cells.in_bands:
        return fitter(experience)
    q = np.clip(experience.crude_rates, 1e-9, 0.9)[cells.by_single_ages()[1]]
    for _ in range(_MOST_ROUNDS):
        before = q
        found, q = fitter(cells.spread(before)[0].pooled())
        if np.allclose(q, before, _SETTLED, 0):
            return found, experience.as_rates(cells.spread(q)[1] / cells.exposure)
    raise MortcatError("the fit to the bands did not converge; try a law with fewer parameters")


def _by_law(name: str, data: Data, settings: Settings) -> Fitted:
    law, limits = law_named(name), (settings.bounds, settings.fixed)
    if len(settings.references) < law.references:
        raise MortcatError(f"{law.name} needs {law.references} table(s) as --reference")

    def fitter(experience: Experience) -> tuple[Fit, Floats]:
        ages, used = experience.ages, settings.references[: law.references]
        tables = [table.single_rates().ultimate_at(ages, table.id) for table in used]
        if data.is_bare:
            found = fit_to_rates(law, ages, experience.crude_rates, tables, *limits)
        else:
            found = fit(law, experience, settings.method, tables, None, *limits)
        return found, found.rates(ages, tables)

    found, q = _through_bands(data, fitter)
    if data.by_age.in_bands and settings.method == "likelihood":
        found = replace(found, score=_deviance(data.experience, q))
    tests = None if data.is_bare else graduation_tests(data.experience, q, found.free_parameters)
    figures = found.free_parameters, found.score, found.parameters
    return Fitted(q, tests, *figures, found.notes, found.standard_errors, law=found)


def _deviance(experience: Experience, q: Floats) -> float:
    return 2 * (experience.log_likelihood(experience.crude_rates) - experience.log_likelihood(q))


def _smooth(data: Data, settings: Settings) -> Fitted:
    if data.is_bare or settings.method != "likelihood":
        raise MortcatError("whittaker is fitted to deaths and exposures, by maximum likelihood")

    def fitter(experience: Experience) -> tuple[tuple[Smoothed, ExperienceGrid], Floats]:
        grid = ExperienceGrid.of({0: experience})
        found = whittaker(grid, settings.smoothing, settings.order)
        return (found, grid), found.q[0, experience.ages - grid.ages[0]]

    if settings.by:
        grid = data.cells.grid(settings.by)
        found = whittaker(grid, settings.smoothing, settings.order)
        held = [n for n in range(len(grid.times)) if grid.observed[n].any()]
        q, parts = found.q, [(grid.at_time(n), found.q[n, grid.observed[n]]) for n in held]
    else:
        (found, grid), q = _through_bands(data, fitter)
        parts = [(data.experience, floats(q))]
    names = ["smoothing", f"smoothing_by_{settings.by}"]
    figures = (
        found.degrees_of_freedom,
        found.deviance,
        dict(zip(names, found.smoothing, strict=False)),
    )
    tests = tests_of_parts(parts, found.degrees_of_freedom)
    return Fitted(q, tests, *figures, found.notes, smoothed=(found, grid))
