"""Fitting models of mortality by age and year, and forecasting from them."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, Unpack

import numpy as np

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.forecasting.backtest import Backtest, backtest
from mortcat.actuarial.forecasting.engine import LEAST_YEARS, ModelFit, fit_model
from mortcat.actuarial.forecasting.models import MODELS, Link, Model, model_named, rates_of
from mortcat.actuarial.forecasting.trend import Trend, tails
from mortcat.actuarial.graduation.cells import UNKNOWN
from mortcat.actuarial.graduation.grid import ExperienceGrid
from mortcat.actuarial.scales import ImprovementScale
from mortcat.api import jobs
from mortcat.api.calls import Ages, age_span, noting, refusing, several
from mortcat.api.catalogue import Catalogue
from mortcat.api.double_entry import unsaved_double_entry
from mortcat.api.experience.choice import Choice
from mortcat.api.experience.loading import Request, for_fitting, load_data
from mortcat.api.experience.parts import ExperienceData
from mortcat.api.inputs import ReadingOptions, checked, reading_options
from mortcat.api.projected import ProjectedTable
from mortcat.api.results import Result, Row, Rows
from mortcat.api.table import Table
from mortcat.author.drafts import Draft
from mortcat.author.forecasting import forecast_draft
from mortcat.author.graduating import Data
from mortcat.build.bases.parents import Parents
from mortcat.build.recipes.forecasts import MOST_YEARS, LongTerm
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.errors import MortcatError, OptionError

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _Chance(NamedTuple):
    confidence: float
    simulations: int
    seed: int


@dataclass(frozen=True, repr=False, eq=False)
class Projection(Result):
    """Models fitted to one experience, with a row for each.

    All else needs one model: `projection["lee_carter"]` picks it from several.
    """

    _data: Data
    _fits: dict[str, ModelFit]
    _backtests: dict[str, Backtest]
    _settings: dict[str, Any]
    _chance: _Chance
    notes: Sequence[str]

    @property
    def title(self) -> str:
        return f"{self._data.origin}, projected by {', '.join(self._fits)}"

    @property
    def converged(self) -> bool:
        """Whether any of the fits converged."""
        return any(fit.converged for fit in self._fits.values())

    def __getitem__(self, model: str) -> Self:
        if (name := model_named(model).name) not in self._fits:
            raise MortcatError(f"{name} was not fitted; there are {', '.join(self._fits)}")
        return replace(self, _fits={name: self._fits[name]})

    def records(self) -> list[Row]:
        figures = ("converged", "parameters", "deviance", "aic", "bic", "log_likelihood", "cells")
        rows = [
            {"model": n} | {f: getattr(fit, f) for f in figures} for n, fit in self._fits.items()
        ]
        for row in rows if self._backtests else ():
            found = self._backtests.get(row["model"])
            tested = asdict(found) if found else dict.fromkeys(Backtest.__annotations__)
            row |= {f"held_out_{name}": value for name, value in tested.items()}
        return rows

    @property
    def estimates(self) -> Rows:
        """Each model's parameters, by the age, year or year of birth in `index`."""
        rows = [
            {"model": name, "parameter": term, "index": index, "value": value}
            for name, fit in self._fits.items()
            for term, (_, indexes, values) in fit.terms().items()
            for index, value in zip(indexes.tolist(), values.tolist(), strict=True)
        ]
        return Rows(self.title, rows)

    @property
    def _fit(self) -> ModelFit:
        (name, fit), *others = self._fits.items()
        if others:
            raise OptionError("several models were fitted, and this needs one `model`")
        if not fit.converged:
            raise MortcatError(f"{name} did not converge: {fit.failure}")
        return fit

    @cached_property
    def _trend(self) -> Trend:
        return Trend.of(self._fit.surface, self._fit.fitted_cohorts)

    def _draft(self, id: str, name: str | None) -> Draft:
        return forecast_draft(id, name, self._trend, self._data, self._settings)

    @cached_property
    def _made(self) -> Reconciled:
        draft = self._draft(f"{self._fit.surface.model.name} projection", None)
        bare = {name: draft.description[name] for name in ("title", "citation")}
        return replace(draft, description=bare, files={}).as_source()

    @cached_property
    def table(self) -> ProjectedTable[Table]:
        """The fitted years and the central forecast, as saving and building would publish them."""
        citation = self._made.publication.description.citation
        return unsaved_double_entry(self._made.double_entries[0], citation)

    @cached_property
    def scale(self) -> ImprovementScale:
        """The table's yearly improvements, for `Table.projected`."""
        (parents := Parents()).add(self._made.scales)
        return parents.scale(str(self._made.scales[0].own_id), False)

    def _intervals(self, levels: Sequence[float]) -> tuple[Floats, Floats]:
        """The central q by year and age, and its quantiles at these levels.

        With a long-term rate the model's paths are moved to lie around the converging rates.
        """
        trend, to_year, link = self._trend, self._settings["to_year"], self._fit.surface.link
        own = trend.central(to_year).q[len(trend.surface.years) :]
        central = self._made.double_entries[0].rates.q[-len(own) :, 0, : own.shape[1]]
        paths = trend.paths(to_year, self._chance.simulations, self._chance.seed)
        limits = floats([rates_of(np.quantile(each, levels, axis=0), link) for each in paths])
        return central, np.minimum(limits.swapaxes(0, 1) * central / own, 1)

    @cached_property
    def forecast(self) -> Rows:
        """The central rate at each age in each future year, between its seeded limits."""
        surface = self._trend.surface
        central, (lower, upper) = self._intervals(tails(self._chance.confidence))
        rows = [
            {"age": int(surface.ages[age]), "year": int(surface.years[-1]) + 1 + year}
            | {
                name: float(q[year, age])
                for name, q in (("qx", central), ("lower", lower), ("upper", upper))
            }
            for year, age in np.ndindex(*central.shape)
        ]
        return Rows(self.title, rows)

    def plot(
        self, chart: Literal["fan", "parameters", "residuals"] = "fan", to: str | Path | None = None
    ) -> "Figure":
        """The fan of forecasts at a few ages, the parameters or the residuals. `to` writes it."""
        if chart not in ("fan", "parameters", "residuals"):
            raise OptionError(f"`chart` is fan, parameters or residuals, not {chart!r}")
        arguments: list[Any] = [self._fit, self.title]
        if chart == "fan":
            confidence = self._chance.confidence
            arguments += [confidence, *self._intervals([*tails(confidence), *tails(0.5)])]
        figure = jobs.plot.draw_projection(chart, *arguments)
        if to is not None:
            jobs.plot.write_figure(figure, Path(to))
        return figure


@refusing
def project(
    data: ExperienceData,
    model: str | list[str] | None = None,
    *,
    ages: Ages | None = None,
    years: Ages | None = None,
    link: Link = "log",
    clip_cohorts: int = 0,
    hold_out: int = 0,
    to_year: int | None = None,
    to_age: int | None = None,
    long_term_rate: float | Mapping[int, float] | None = None,
    age_years: int = 10,
    cohort_years: int = 20,
    confidence: float = 0.95,
    simulations: int = 2000,
    seed: int = 0,
    exposures: "ExperienceData | None" = None,
    part: str | list[str] | None = None,
    pool: bool = False,
    amounts: bool = False,
    catalogue: Catalogue | None = None,
    **reading: Unpack[ReadingOptions],
) -> Projection:
    """Fit lee_carter, cbd, apc or m7, by default all, to deaths and exposures by age and year.

    `clip_cohorts` gives no weight to so many of the first and last years of birth. `hold_out` also
    tests a fit to the earlier years on so many last ones. The forecast runs to `to_year`, by
    default until every life has reached the last age. `to_age` extends and closes the table.
    With `long_term_rate`, one or by age, recent improvements converge to it over `age_years` and
    `cohort_years`. The data and their options are as in `graduate`.
    """
    catalogue = catalogue or Catalogue._when_needed()
    models = [model_named(name) for name in several(model)] or list(MODELS.values())
    if not (0 < confidence < 1 and 100 <= simulations <= 100_000 and seed >= 0):
        raise OptionError(
            "`confidence` is as 0.95, `simulations` 100 to 100,000 and `seed` 0 or more"
        )
    chance = _Chance(confidence, simulations, seed)
    choice = Choice(several(part), age_span(years, "years"), pool, amounts, ["year"])
    request = Request(exposures, choice, reading_options(reading), age_span(ages), whole_years=True)
    with noting() as notes:
        loaded = for_fitting(load_data(catalogue, data, request, notes), notes)
        if np.any(loaded.cells.years == UNKNOWN):
            raise MortcatError(f"{loaded.origin}: a projection needs data by single calendar years")
        grid = loaded.cells.grid("year")
        settings = _horizon(grid, to_year, to_age)
        if long_term_rate is not None:
            settings["long_term"] = long_term(long_term_rate, age_years, cohort_years)
        fits = _fit_each(models, _clipped(grid, clip_cohorts), link, notes)
        tested = _backtests(models, grid, link, clip_cohorts, hold_out, chance, notes)
        projection = Projection(loaded, fits, tested, settings, chance, notes)
        if len(models) == 1 and projection.converged:
            notes += _doubts(projection.table, grid)
    return projection


def _doubts(table: ProjectedTable[Table], grid: ExperienceGrid) -> list[str]:
    """Whether any future year has less mortality at the last age than ten years younger."""
    old, now = int(grid.ages[-1]), int(grid.times[-1])
    young, years = max(old - 10, int(grid.ages[0])), np.arange(now, (table.last_year or now) + 1)
    falls = np.less(table.qx(old, years), table.qx(young, years))
    if falls[0] or not falls.any():
        return []
    return [
        f"From {years[falls][0]} the forecast's rate at age {old} is below that at {young}, so its "
        "trend is doubtful that far ahead."
    ]


def long_term(
    rate: float | Mapping[int, float], age_years: int, cohort_years: int
) -> dict[str, Any]:
    rates = dict(rate) if isinstance(rate, Mapping) else {0: rate}
    for each in (each for each in rates.values() if not abs(each) < 0.2):
        raise OptionError(f"`long_term_rate` is within 20% a year, as 0.015, and not {each:g}")
    return checked(
        LongTerm, rates=rates, age_years=age_years, cohort_years=cohort_years
    ).model_dump()


def _horizon(grid: ExperienceGrid, to_year: int | None, to_age: int | None) -> dict[str, Any]:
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


def _fit_each(
    models: Sequence[Model], grid: ExperienceGrid, link: Link, notes: list[str]
) -> dict[str, ModelFit]:
    """A model that cannot be fitted is noted, and does not stop the others."""
    fits = {}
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


def _backtests(
    models: Sequence[Model],
    grid: ExperienceGrid,
    link: Link,
    clip: int,
    hold_out: int,
    chance: _Chance,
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
    fits = _fit_each(models, _clipped(earlier, clip), link, own)
    notes += [f"Without the last {hold_out} years, {note}" for note in own]
    return {name: backtest(fit, later, *chance) for name, fit in fits.items() if fit.converged}
