"""Fitting models of mortality by age and year, and testing their forecasts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from mortcat.actuarial.forecasting.backtest import Backtest, backtest
from mortcat.actuarial.forecasting.engine import LEAST_YEARS, ModelFit, fit_model
from mortcat.actuarial.forecasting.models import Link, Model
from mortcat.actuarial.graduation.cells import UNKNOWN
from mortcat.actuarial.graduation.grid import ExperienceGrid
from mortcat.author.graduating import Data
from mortcat.build.recipes.forecasts import MOST_YEARS
from mortcat.errors import MortcatError, OptionError
from mortcat.jobs.experience.loading import Request, for_fitting, load_data
from mortcat.jobs.experience.parts import ExperienceData
from mortcat.jobs.version import Version
from mortcat.tables import YearTable


class Chance(NamedTuple):
    confidence: float
    simulations: int
    seed: int


def load_grid(
    version: Version, data: ExperienceData, request: Request, notes: list[str]
) -> tuple[Data, ExperienceGrid]:
    """Return the deaths and exposures, and their grid by age and whole calendar year."""
    loaded = for_fitting(load_data(version, data, replace(request, whole_years=True), notes), notes)
    if np.any(loaded.cells.years == UNKNOWN):
        raise MortcatError(f"{loaded.origin}: a projection needs data by single calendar years")
    return loaded, loaded.cells.grid("year")


def doubts(table: YearTable, grid: ExperienceGrid) -> list[str]:
    """Whether any future year has less mortality at the last age than ten years younger."""
    old, now = int(grid.ages[-1]), int(grid.times[-1])
    young, years = max(old - 10, int(grid.ages[0])), np.arange(now, (table.last_year or now) + 1)
    falls = np.less(table.look_up(old, years, None), table.look_up(young, years, None))
    if falls[0] or not falls.any():
        return []
    return [
        f"From {years[falls][0]} the forecast's rate at age {old} is below that at {young}, so its "
        "trend is doubtful that far ahead."
    ]


def horizon(grid: ExperienceGrid, to_year: int | None, to_age: int | None) -> dict[str, Any]:
    last_year, (first_age, last_age) = int(grid.times[-1]), grid.ages[[0, -1]].tolist()
    if to_age is not None and not last_age < to_age <= 200:
        raise OptionError(f"`to_age` is above the last age fitted, {last_age}, and at most 200")
    if to_year is None:
        to_year = last_year + min((to_age or last_age) - first_age + 50, MOST_YEARS)
    if not last_year < to_year <= last_year + MOST_YEARS:
        raise OptionError(f"`to_year` is from {last_year + 1} to {last_year + MOST_YEARS}")
    return {"to_year": int(to_year)} | ({} if to_age is None else {"to_age": int(to_age)})


def _clipped(grid: ExperienceGrid, count: int) -> ExperienceGrid:
    born = grid.cohorts
    if not 0 <= count < min(len(grid.ages), len(grid.times)):
        raise OptionError("`clip_cohorts` is 0 or more, and less than the ages and the years")
    return grid.only((born >= born.min() + count) & (born <= born.max() - count))


def fit_each(
    models: Sequence[Model], grid: ExperienceGrid, link: Link, clip: int, notes: list[str]
) -> dict[str, ModelFit]:
    """A model that cannot be fitted is noted, and does not stop the others."""
    fits, grid = {}, _clipped(grid, clip)
    for model in models:
        try:
            fits[model.name] = fit = fit_model(model, grid, link)
        except MortcatError as error:
            if len(models) == 1:
                raise
            notes.append(f"{model.name} is left out: {error}")
        else:
            notes += [f"{model.name} did not converge: {fit.failure}"] * (not fit.converged)
    if not fits:
        raise MortcatError("no model could be fitted")
    return fits


def backtests(
    models: Sequence[Model],
    grid: ExperienceGrid,
    link: Link,
    clip: int,
    hold_out: int,
    chance: Chance,
    notes: list[str],
) -> dict[str, Backtest]:
    if not hold_out:
        return {}
    if not 0 < hold_out <= len(grid.times) - LEAST_YEARS:
        raise OptionError(f"`hold_out` must leave {LEAST_YEARS} of the {len(grid.times)} years")
    earlier, later, own = (
        grid.during(slice(-hold_out)),
        grid.during(slice(-hold_out, None)),
        list[str](),
    )
    fits = fit_each(models, earlier, link, clip, own)
    notes += [f"Without the last {hold_out} years, {note}" for note in own]
    return {name: backtest(fit, later, *chance) for name, fit in fits.items() if fit.converged}
