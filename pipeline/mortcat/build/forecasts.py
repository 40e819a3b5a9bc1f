"""Saved surfaces and forecasts, worked out from their parameters with no fitting."""

from collections.abc import Iterator

import numpy as np

from mortcat.actuarial import Floats, extension, round_to
from mortcat.actuarial.forecasting.models import Surface, model_named, rates_of
from mortcat.actuarial.forecasting.trend import CohortSeries, Trend
from mortcat.build.lookup import as_other
from mortcat.build.recipes.book import Recipes
from mortcat.build.recipes.forecasts import (
    MOST_YEARS,
    ForecastRecipe,
    SurfaceRecipe,
    scale_id,
)
from mortcat.build.recipes.steps import data_steps, listed, smoothed_by
from mortcat.errors import MortcatError, OptionError
from mortcat.ingest.formats.contents import OtherTable
from mortcat.tables import Derivation, Step, YearTable
from mortcat.tables.facts import OLDEST_AGE
from mortcat.tables.scale_steps import PLACES_OF_A_SCALE

RECENT_YEARS = 10  # whose trend is the improvement that converges
_AGES_FOR_SLOPE = 10


def work_out_fitted(source_id: str, recipes: Recipes) -> Iterator[YearTable | OtherTable]:
    for id, surface in recipes.surfaces.items():
        yield _smoothed(id, source_id, surface)
    for id, forecast in recipes.forecasts.items():
        yield from _forecast(id, source_id, forecast)


def _shaped(figures: object, name: str, *shape: int) -> Floats:
    try:
        if (array := np.array(figures, float)).shape == shape:
            return array
    except ValueError:
        pass
    raise MortcatError(f"`{name}` must have {' rows of '.join(map(str, shape))} figures")


def _table(
    id: str,
    source_id: str,
    recipe: SurfaceRecipe | ForecastRecipe,
    q: Floats,
    runs: list[Derivation],
) -> YearTable:
    if recipe.ages.first < 0 or recipe.ages.last > OLDEST_AGE:
        raise MortcatError(f"ages must be from 0 to {OLDEST_AGE}")
    q = q if recipe.decimals is None else round_to(q, recipe.decimals)
    return YearTable(
        id=id,
        source_id=source_id,
        facts=recipe.facts,
        derivations=runs,
        min_age=recipe.ages.first,
        first_year=recipe.years.first,
        listed=q[:, None],
    )


def _smoothed(id: str, source_id: str, recipe: SurfaceRecipe) -> YearTable:
    log_mu = _shaped(recipe.log_mu, "log_mu", len(recipe.years.values), len(recipe.ages.values))
    detail = (
        f"q = 1 - exp(-μ), with log μ {smoothed_by(recipe.smoothing, recipe.order)}. {recipe.note}"
    )
    steps = Step("whittaker", detail), *data_steps(recipe.fitted_to)
    runs = [Derivation(0, recipe.ages.first, recipe.ages.last, "graduated", steps)]
    return _table(id, source_id, recipe, rates_of(log_mu, "log"), runs)


def _trend(recipe: ForecastRecipe) -> Trend:
    model = model_named(recipe.model)
    ages, years, count = (
        np.array(recipe.ages.values),
        np.array(recipe.years.values),
        len(model.shapes),
    )
    born = len(ages) + len(years) - 1
    surface = Surface(
        model,
        recipe.link,
        ages,
        years,
        _shaped(recipe.alpha, "alpha", len(ages)),
        _shaped(recipe.betas, "betas", count, len(ages)),
        _shaped(recipe.kappas, "kappas", count, len(years)),
        _shaped(recipe.gamma, "gamma", born) if model.has_cohorts else np.zeros(born),
    )
    if model.has_cohorts != bool(recipe.cohorts and recipe.cohorts.last in surface.cohorts[1:]):
        raise MortcatError("`cohorts` goes with a model that has γ, and its `last` is one of them")
    cohorts = CohortSeries(**recipe.cohorts.model_dump()) if recipe.cohorts else None
    return Trend(surface, _shaped(recipe.drift, "drift", count), cohorts)


def _forecast(id: str, source_id: str, recipe: ForecastRecipe) -> Iterator[YearTable | OtherTable]:
    last_year, last_age = recipe.years.last, recipe.ages.last
    if not last_year < recipe.to_year <= last_year + MOST_YEARS:
        raise OptionError(f"`to_year` is from {last_year + 1} to {last_year + MOST_YEARS}")
    trend = _trend(recipe)
    q, ages, fitted = trend.central(recipe.to_year).q, trend.surface.ages, len(recipe.years.values)
    if recipe.long_term:
        logs = np.log(q[:fitted][-RECENT_YEARS:])
        centred = np.arange(len(logs)) - (len(logs) - 1) / 2
        recent = -np.expm1(centred @ logs / (centred @ centred))
        falls = recipe.long_term.convergence.improvements(ages, recent, len(q) - fitted)
        q[fitted:] = np.minimum(q[fitted - 1] * np.cumprod(1 - falls, axis=0), 1)
    runs = list(_accounts(recipe, trend))
    if recipe.to_age is not None:
        if recipe.to_age <= last_age:
            raise OptionError(f"`to_age` must be above the last age fitted, {last_age}")
        older = np.arange(last_age + 1, recipe.to_age)
        known = dict(zip(ages.tolist(), q[fitted - 1].tolist(), strict=True))
        slope = extension.kannisto_slope(dict(list(known.items())[-_AGES_FOR_SLOPE:]))
        q = np.hstack([q, extension.kannisto(older, last_age, q[:, -1], slope)])
        detail = (
            f"μ = a·e^(bx)/(1 + a·e^(bx)) through this year's rate at age {last_age}, with b = "
            f"{slope:.9g} from {last_year}, until q = 1 at {recipe.to_age}. {recipe.note}"
        )
        steps = Step("kannisto", detail), *data_steps(recipe.fitted_to)
        runs.append(Derivation(0, last_age + 1, recipe.to_age, "extension", steps))
    closing = np.ones((len(q), int(recipe.to_age is not None)))
    yield _table(id, source_id, recipe, np.hstack([q, closing]), runs)
    with np.errstate(all="ignore"):
        falls = np.nan_to_num(1 - q[1:] / q[:-1]).T
    name, place = f"{recipe.name}: yearly improvements", f"the yearly falls of {id}"
    first = recipe.ages.first, recipe.years.first + 1
    yield as_other(
        scale_id(id), name, place, recipe.sex, round_to(falls, PLACES_OF_A_SCALE), *first, True
    )


def _accounts(recipe: ForecastRecipe, trend: Trend) -> Iterator[Derivation]:
    surface, last = trend.surface, recipe.years.last
    predictor = "log μ" if recipe.link == "log" else "logit q"
    later = (
        f"κ({last}) = {listed(surface.kappas[:, -1])} then moves by {listed(trend.drift)} a year"
    )
    if recipe.long_term:
        later = (
            f"After {last}, the trend of the last {RECENT_YEARS} years converges to "
            f"{recipe.long_term.convergence}"
        )
    for index, age in enumerate(surface.ages.tolist()):
        alpha = f"α = {surface.alpha[index]:.9g} and " * surface.model.has_alpha
        detail = (
            f"{surface.model.name}: {predictor} = {surface.model.in_words}. At this age {alpha}the "
            f"multiple of κ is {listed(surface.betas[:, index])}. {later}. {recipe.note}"
        )
        yield Derivation(
            0, age, age, None, (Step("forecast", detail), *data_steps(recipe.fitted_to))
        )
