"""Fitting laws of mortality, or Whittaker-Henderson, to deaths and exposures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, Unpack

import numpy as np

from mortcat.actuarial.graduation import Method, Tests
from mortcat.actuarial.graduation.constraints import Bounds
from mortcat.actuarial.graduation.grid import Axis
from mortcat.api.catalogue import Catalogue, version_of
from mortcat.api.table import Table, public_table
from mortcat.api.unwrapping import TableOrId, model_of
from mortcat.author.drafts import Draft, as_standards, working_id
from mortcat.author.graduating import Data, graduation_draft, whittaker_draft
from mortcat.errors import MortcatError, OptionError
from mortcat.jobs import graduate as job
from mortcat.jobs.calls import Ages, age_span, refusing, several
from mortcat.jobs.experience.fits import WHITTAKER, Fitted, Settings, name_of
from mortcat.jobs.experience.loading import Request
from mortcat.jobs.experience.parts import ExperienceData
from mortcat.jobs.options import ReadingOptions
from mortcat.present.charts.chart import Chart, Curve
from mortcat.present.charts.crude import crude_chart, fitted_curve
from mortcat.results import Result, Row, Rows
from mortcat.tables.rows import records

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
        return public_table(draft.work_out(self))

    def _draft(self, id: str, name: str | None) -> Draft:
        fit, data, ages = self._fit, self._data, self._table_ages
        if fit.smoothed:
            return whittaker_draft(id, name, *fit.smoothed, data, ages, self._decimals)
        assert fit.law
        used, blocks = as_standards(self._settings.references[: fit.law.law.references], id)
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
        return Rows(self.title, records(columns))

    def plot(self, confidence: float = 0.95) -> "Figure":
        """The crude rates in their confidence gates, and each law that converged."""
        from mortcat.present.charts.drawing import drawn

        data = self._data
        if self._settings.by:
            figure: Figure = self.table.plot(
                **{"select": True} if self._settings.by == "duration" else {}
            )
            return figure
        fits = {name: fit for name, fit in self._fits.items() if fit.converged}
        curves = [fitted_curve(name, fit.law, data.experience, fit.q) for name, fit in fits.items()]
        if not data.is_bare:
            return drawn(crude_chart(data.experience, data.origin, confidence, curves, []))
        given = zip(
            data.experience.ages.tolist(), data.experience.crude_rates.tolist(), strict=True
        )
        curves.insert(0, Curve("As given", dict(given)))
        return drawn(Chart(self.title, "Rate of mortality, q (log scale)", curves, []))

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

    Args:
        data: A file, a frame, a study or the id of an experience. Or a table, to fit its rates.
        law: One law or several; by default the usual ones. `method` is how each is fitted.
        ages: The ages to fit.
        exposures: Where the exposures are, if `data` has only deaths.
        part: Labels of the parts to take, or words in them. `pool` adds up all that is taken, and
            `years` adds up those years.
        amounts: Take the deaths by amounts, divided by `divisor`.
        smoothing: Whittaker-Henderson's λ, for differences of `order`. `by` adds a second axis.
        reference: The tables that a law such as `linear` is a function of.
        save_ages: The ages of the table, by default those fitted. `decimals` rounds its rates.
        bounds: Limits for one law's parameters, as `{"F": (15, None)}`. `fixed` gives values.
        catalogue: Where ids are looked up; by default $MORTCAT_CATALOG, or ./catalog.
        reading: What a file leaves open, as for `Project.add`.

    >>> mortcat.graduate("SLIC2001-05", "makeham", ages=range(20, 66)).table.max_age
    65
    """
    version = version_of(catalogue)
    if decimals not in range(3, 13):
        raise OptionError(f"`decimals` is a whole number from 3 to 12, not {decimals!r}")
    tables: list[TableOrId] = several(reference)
    references = [version.age_table(model_of(table)) for table in tables]
    wanted = several(law) or [*_USUAL_LAWS, *("linear", "linear2")[: len(references)]]
    names = [name_of(name) for name in wanted]
    settings = Settings(method, references, bounds, fixed, several(smoothing) or None, order, by)
    may_be_grid = names == [WHITTAKER] and not pool and years is None
    apart: Sequence[Axis] = [by] if by else ("year", "duration") if may_be_grid else ()
    request = Request.of(exposures, part, years, pool, amounts, reading, ages, divisor, apart)
    given = data._model if isinstance(data, Table) else data
    loaded, fits, settings, notes = job.graduate(version, given, names, request, settings)
    held = loaded.cells.where(loaded.cells.exposure > 0)
    table_ages = age_span(save_ages, "save_ages") or range(held.ages.min(), held.to_ages.max() + 1)
    return Graduation(loaded, fits, settings, table_ages, decimals, notes)
