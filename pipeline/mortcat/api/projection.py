"""Fitting models of mortality by age and year, and forecasting from them."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self, Unpack

import numpy as np

from mortcat.actuarial import Floats, floats
from mortcat.actuarial.forecasting.backtest import Backtest
from mortcat.actuarial.forecasting.engine import ModelFit
from mortcat.actuarial.forecasting.models import MODELS, Link, model_named, rates_of
from mortcat.actuarial.forecasting.trend import Trend, tails
from mortcat.api.catalogue import Catalogue, version_of
from mortcat.api.projected import ProjectedTable
from mortcat.api.table import Table
from mortcat.author.drafts import Draft
from mortcat.author.forecasting import forecast_draft
from mortcat.author.graduating import Data
from mortcat.build.lookup import as_scale
from mortcat.build.reconciliation.publication import Reconciled
from mortcat.errors import MortcatError, OptionError
from mortcat.jobs import project as job
from mortcat.jobs.calls import Ages, noting, refusing, several
from mortcat.jobs.converge import long_term
from mortcat.jobs.experience.loading import Request
from mortcat.jobs.experience.parts import ExperienceData
from mortcat.jobs.options import ReadingOptions
from mortcat.results import Result, Row, Rows
from mortcat.tables import ImprovementScale

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, repr=False, eq=False)
class Projection(Result):
    """Models fitted to one experience, with a row for each.

    All else needs one model: `projection["lee_carter"]` picks it from several.
    """

    _data: Data
    _fits: dict[str, ModelFit]
    _backtests: dict[str, Backtest]
    _settings: dict[str, Any]
    _chance: job.Chance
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
        model = replace(self._made.double_entries[0], source_id="", citation=citation)
        return ProjectedTable(model.id, Table._of(model.base), model)

    @cached_property
    def scale(self) -> ImprovementScale:
        """The table's yearly improvements, for `Table.projected`."""
        return as_scale(self._made.scales[0])

    def _intervals(self, levels: Sequence[float]) -> tuple[Floats, Floats]:
        """The central q by year and age, and its quantiles at these levels.

        With a long-term rate the model's paths are moved to lie around the converging rates.
        """
        trend, to_year, link = self._trend, self._settings["to_year"], self._fit.surface.link
        own = trend.central(to_year).q[len(trend.surface.years) :]
        years = np.arange(to_year - len(own), to_year) + 1
        central = self.table._model.calendar_year(years).q[:, 0, : own.shape[1]]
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
        from mortcat.jobs.plot import write_figure
        from mortcat.present.charts.projections import CHARTS

        if chart not in ("fan", "parameters", "residuals"):
            raise OptionError(f"`chart` is fan, parameters or residuals, not {chart!r}")
        arguments: list[Any] = [self._fit, self.title]
        if chart == "fan":
            confidence = self._chance.confidence
            arguments += [confidence, *self._intervals([*tails(confidence), *tails(0.5)])]
        figure = CHARTS[chart](*arguments)
        if to is not None:
            write_figure(figure, Path(to))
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
    """Fit models to deaths and exposures by age and year, and forecast from them.

    Args:
        data: As for `graduate`, and so are `ages`, `years`, `exposures`, `part`, `pool`,
            `amounts`, `catalogue` and `reading`.
        model: One or several of lee_carter, cbd, apc and m7; by default all. `link` is its scale.
        clip_cohorts: Give no weight to so many of the first and last years of birth.
        hold_out: Also fit without so many last years, and test the forecast on them.
        to_year: The last year; by default when every life has reached the last age.
        to_age: Extend the table to this age, and close it.
        long_term_rate: One rate, or one by age. Recent improvements converge to it over
            `age_years` along each age and `cohort_years` along each generation.
        confidence: The level of the limits, which come from `simulations` paths and a `seed`.

    >>> mortcat.project("deaths-by-year.csv", "lee_carter", to_year=2050).table.last_year
    2050
    """
    models = [model_named(name) for name in several(model)] or list(MODELS.values())
    if not (0 < confidence < 1 and 100 <= simulations <= 100_000 and seed >= 0):
        raise OptionError(
            "`confidence` is as 0.95, `simulations` 100 to 100,000 and `seed` 0 or more"
        )
    chance = job.Chance(confidence, simulations, seed)
    request = Request.of(exposures, part, years, pool, amounts, reading, ages, apart=["year"])
    with noting() as notes:
        loaded, grid = job.load_grid(version_of(catalogue), data, request, notes)
        settings = job.horizon(grid, to_year, to_age)
        if long_term_rate is not None:
            settings["long_term"] = long_term(long_term_rate, age_years, cohort_years)
        fits = job.fit_each(models, grid, link, clip_cohorts, notes)
        tested = job.backtests(models, grid, link, clip_cohorts, hold_out, chance, notes)
        projection = Projection(loaded, fits, tested, settings, chance, notes)
        if len(models) == 1 and projection.converged:
            notes += job.doubts(projection.table._model, grid)
    return projection
