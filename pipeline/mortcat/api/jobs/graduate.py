"""Fitting laws of mortality, or Whittaker-Henderson, to deaths and exposures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, Unpack

import numpy as np

from mortcat.actuarial.graduation import Method, Tests
from mortcat.actuarial.graduation.cells import UNKNOWN
from mortcat.actuarial.graduation.constraints import Bounds
from mortcat.actuarial.graduation.grid import Axis
from mortcat.api import jobs
from mortcat.api.calls import Ages, age_span, noting, refusing, several
from mortcat.api.catalogue import Catalogue
from mortcat.api.double_entry import unsaved_double_entry
from mortcat.api.experience.bare_rates import load_rates
from mortcat.api.experience.choice import Choice
from mortcat.api.experience.fits import WHITTAKER, Fitted, Settings, fit_each, name_of
from mortcat.api.experience.loading import Request, for_fitting, load_data
from mortcat.api.experience.parts import ExperienceData, NoExperienceError
from mortcat.api.inputs import ReadingOptions, reading_options
from mortcat.api.results import Result, Row, Rows
from mortcat.api.standards import TableOrId, as_table, working_id
from mortcat.api.table import Table
from mortcat.author.drafts import Draft
from mortcat.author.graduating import Data, graduation_draft, whittaker_draft
from mortcat.build.tables import BaseTable
from mortcat.errors import MortcatError, OptionError
from mortcat.present.charts.chart import Chart, Curve
from mortcat.present.charts.crude import crude_chart, fitted_curve

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

_USUAL_LAWS = ("gompertz", "makeham", "gm(1,3)", "gm(2,2)", "heligman_pollard", "perks")
_NO_TESTS = dict.fromkeys(field.name for field in fields(Tests))


@dataclass(frozen=True, repr=False, eq=False)
class Graduation(Result):
    """Laws fitted to one experience, with a row of tests for each.

    `table`, `parameters` and saving need one law: `graduation["makeham"]` picks it from several.
    """

    _data: Data
    _fits: dict[str, Fitted]
    _settings: Settings
    _table_ages: range
    _decimals: int
    notes: Sequence[str]

    @property
    def title(self) -> str:
        return f"{self._data.origin}, graduated by {', '.join(self.laws)}"

    @property
    def laws(self) -> list[str]:
        """The names of the laws that could be fitted."""
        return list(self._fits)

    @property
    def converged(self) -> bool:
        """Whether any of the fits converged."""
        return any(each.converged for each in self._fits.values())

    def __getitem__(self, law: str) -> Self:
        if (name := name_of(law)) not in self._fits:
            raise MortcatError(f"{name} was not fitted; there are {', '.join(self.laws)}")
        return replace(self, _fits={name: self._fits[name]})

    @property
    def _fit(self) -> Fitted:
        (first, *others) = self._fits.values()
        if others:
            raise MortcatError(
                f"several laws were fitted; pick one, as graduation[{self.laws[0]!r}]"
            )
        if not first.converged:
            raise MortcatError(f"{self.laws[0]}: {'; '.join(first.notes)}")
        return first

    @property
    def parameters(self) -> dict[str, float]:
        """The law's fitted parameters, or Whittaker-Henderson's λ."""
        return dict(self._fit.parameters)

    @cached_property
    def table(self) -> Any:
        """The `Table` that saving and building would publish; by year, a `ProjectedTable`."""
        draft = self._draft(working_id(f"{self.laws[0]} graduation"), None)
        if isinstance(made := draft.work_out_any(), BaseTable):
            return jobs.save.unsaved_table(self, draft, made)
        return unsaved_double_entry(made, draft.description["citation"])

    def _draft(self, id: str, name: str | None) -> Draft:
        fit, data, ages = self._fit, self._data, self._table_ages
        if fit.smoothed:
            return whittaker_draft(id, name, *fit.smoothed, data, ages, self._decimals)
        assert fit.law
        used, blocks = jobs.save.as_standards(
            self._settings.references[: fit.law.law.references], id
        )
        draft = graduation_draft(id, name, fit.law, data, ages, used, self._decimals)
        return replace(draft, blocks=blocks)

    def records(self) -> list[Row]:
        return [
            {"law": name, "converged": fit.converged, "parameters": fit.free_parameters}
            | {"score": fit.score, **(fit.tests.summary() if fit.tests else _NO_TESTS)}
            for name, fit in self._fits.items()
        ]

    @property
    def estimates(self) -> Rows:
        """Each law's parameters, with their standard errors."""
        rows = [
            {"law": law, "parameter": name, "value": value}
            | {"standard_error": (error := fit.standard_errors.get(name))}
            | {"t_ratio": value / error if error else None}
            for law, fit in self._fits.items()
            for name, value in fit.parameters.items()
        ]
        return Rows(self.title, rows)

    @property
    def rates(self) -> Rows:
        """The data, and the crude and fitted rates. Whittaker adds log μ and its error."""
        (first, *others), by = self._fits.values(), self._settings.by
        if by and first.smoothed:
            grid = first.smoothed[1]
            times, ages = np.meshgrid(grid.times, grid.ages, indexing="ij")
            with np.errstate(invalid="ignore"):
                crude = grid.at_time(0).as_rates(grid.deaths / grid.exposure)
            columns = {"age": ages, by: times, "exposure": grid.exposure, "deaths": grid.deaths}
        else:
            cells, crude = self._data.by_age, self._data.experience.crude_rates
            blank = np.nan if self._data.is_bare else 1
            columns = {"age": cells.ages} | ({"to_age": cells.to_ages} if cells.in_bands else {})
            columns |= {"exposure": cells.exposure * blank, "deaths": cells.deaths * blank}
        columns |= {"crude_qx": crude}
        columns |= {law if others else "qx": each.q for law, each in self._fits.items()}
        if first.smoothed and not others and "to_age" not in columns:
            found, grid = first.smoothed
            kept = slice(None) if by else grid.observed
            columns |= {"log_mu": found.log_mu[kept], "standard_error": found.standard_errors[kept]}
        rows = zip(*(values.ravel().tolist() for values in columns.values()), strict=True)
        known = ([None if value != value else value for value in row] for row in rows)
        return Rows(self.title, [dict(zip(columns, row, strict=True)) for row in known])

    def plot(self, confidence: float = 0.95) -> "Figure":
        """The crude rates in their confidence gates, and each law that converged."""
        data = self._data
        if self._settings.by:
            figure: Figure = self.table.plot(
                **{"select": True} if self._settings.by == "duration" else {}
            )
            return figure
        fits = {name: fit for name, fit in self._fits.items() if fit.converged}
        curves = [fitted_curve(name, fit.law, data.experience, fit.q) for name, fit in fits.items()]
        if not data.is_bare:
            return jobs.plot.draw(crude_chart(data.experience, data.origin, confidence, curves, []))
        given = zip(
            data.experience.ages.tolist(), data.experience.crude_rates.tolist(), strict=True
        )
        curves.insert(0, Curve("As given", dict(given)))
        return jobs.plot.draw(Chart(self.title, "Rate of mortality, q (log scale)", curves, []))

    def _shown(self) -> "pandas.DataFrame":
        return (
            self.to_pandas().set_index("law").T.reset_index(names="test").rename_axis(columns=None)
        )


@refusing
def graduate(
    data: "ExperienceData | Table",
    law: str | list[str] | tuple[str, ...] | None = None,
    *,
    ages: Ages | None = None,
    method: Method = "likelihood",
    exposures: "ExperienceData | None" = None,
    part: str | list[str] | None = None,
    years: Ages | None = None,
    pool: bool = False,
    amounts: bool = False,
    divisor: float | None = None,
    smoothing: float | list[float] | None = None,
    order: int = 2,
    by: Axis | None = None,
    reference: TableOrId | list[TableOrId] | None = None,
    save_ages: Ages | None = None,
    decimals: int = 8,
    bounds: Bounds | None = None,
    fixed: Mapping[str, float] | None = None,
    catalogue: Catalogue | None = None,
    **reading: Unpack[ReadingOptions],
) -> Graduation:
    """Fit one law or several to deaths and exposures, and test each fit.

    `data` is a file, a frame, a study or the id of an experience; or a table, whose rates are then
    fitted. `part` picks parts of it by their labels or by words in them, `years` adds up those
    years, and `pool` all that is picked. `amounts` takes the deaths by amounts, over `divisor`.

    Without `law`, the usual ones are compared. For one, `bounds={"F": (15, 40)}` keeps a parameter
    within limits, of which either may be None, and `fixed={"A": 0}` gives it a value. `whittaker`
    takes λ as `smoothing`, the `order` of differences, and `by` for a second axis.

    `save_ages` and `decimals` are those of the table; by default it has the ages fitted.
    Ids are looked up in `catalogue`, by default the one in $MORTCAT_CATALOG or ./catalog.
    """
    catalogue = catalogue or Catalogue._when_needed()
    if decimals not in range(3, 13):
        raise OptionError(f"`decimals` is a whole number from 3 to 12, not {decimals!r}")
    tables: list[TableOrId] = several(reference)
    references = [as_table(catalogue, table) for table in tables]
    wanted = several(law) or [*_USUAL_LAWS, *("linear", "linear2")[: len(references)]]
    names = [name_of(name) for name in wanted]
    settings = Settings(method, references, bounds, fixed, several(smoothing) or None, order, by)
    _check(names, settings)
    may_be_grid = names == [WHITTAKER] and not pool and years is None
    apart: Sequence[Axis] = [by] if by else ("year", "duration") if may_be_grid else ()
    choice = Choice(several(part), age_span(years, "years"), pool, amounts, apart)
    request = Request(exposures, choice, reading_options(reading), age_span(ages), divisor)
    with noting() as notes:
        loaded = _loaded(catalogue, data, request, notes)
        settings = replace(settings, by=_axis(loaded, apart, by))
        fits = fit_each(names, loaded, settings, notes)
    held = loaded.cells.where(loaded.cells.exposure > 0)
    table_ages = age_span(save_ages, "save_ages") or range(held.ages.min(), held.to_ages.max() + 1)
    return Graduation(loaded, fits, settings, table_ages, decimals, notes)


def _check(names: list[str], settings: Settings) -> None:
    if (settings.bounds or settings.fixed) and (len(names) > 1 or WHITTAKER in names):
        raise OptionError("parameters are bounded or fixed for one `law` at a time, not whittaker")
    if WHITTAKER not in names and (settings.smoothing or settings.order != 2):
        raise OptionError("`smoothing` and `order` are for the `law` whittaker")
    if settings.by and (names != [WHITTAKER] or settings.by not in ("year", "duration")):
        raise OptionError("`by` is year or duration, and is for the `law` whittaker alone")


def _loaded(
    catalogue: Catalogue, data: "ExperienceData | Table", request: Request, notes: list[str]
) -> Data:
    try:
        if isinstance(data, Table):
            raise NoExperienceError
        return for_fitting(load_data(catalogue, data, request, notes), notes)
    except NoExperienceError:
        if request.exposures is None and (rates := load_rates(catalogue, data, request, notes)):
            return rates
        raise


def _axis(data: Data, offered: Sequence[Axis], wanted: Axis | None) -> Axis | None:
    """The second axis of a Whittaker-Henderson fit, if the data have one."""
    times = {axis: set(data.cells.times(axis).tolist()) for axis in offered}
    varying = [axis for axis, held in times.items() if len(held) > 1 and UNKNOWN not in held]
    if wanted and not varying:
        raise OptionError(f"{data.origin}: `by` {wanted} needs data for several {wanted}s")
    if len(varying) > 1:
        raise OptionError(f"{data.origin} is by year and by duration; give one as `by`, and `pool`")
    return next(iter(varying), None)
