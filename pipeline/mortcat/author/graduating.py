"""The recipe of a graduated table, with the data that it was fitted to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from mortcat.actuarial import Floats
from mortcat.actuarial.graduation import Experience, Fit
from mortcat.actuarial.graduation.cells import UNKNOWN, Cells
from mortcat.actuarial.graduation.grid import Axis, ExperienceGrid
from mortcat.actuarial.graduation.whittaker import Smoothed
from mortcat.author.drafts import Draft
from mortcat.errors import MortcatError, OptionError
from mortcat.tables import AgeTable

_METHODS = {"likelihood": "maximum likelihood", "least_squares": "weighted least squares"}


@dataclass(eq=False)
class Data:
    """Deaths and exposures, and where they are from. `facts` are those that a table inherits.

    `source_ids` has the catalogue's source of the deaths, then of any separate exposures; or None.
    `divisor` is the average amount of a death. Data that are `is_bare` only stand for rates.
    """

    cells: Cells
    origin: str
    source_ids: Sequence[str | None] = (None,)
    facts: Mapping[str, Any] = field(default_factory=dict)
    divisor: float | None = None
    is_study: bool = False
    is_bare: bool = False

    @cached_property
    def experience(self) -> Experience:
        """All the cells of each age, or of each band, together."""
        try:
            return self.cells.pooled()
        except MortcatError as error:
            raise MortcatError(f"{self.origin}: {error}") from None

    @cached_property
    def by_age(self) -> Cells:
        """The same, with the end of each band."""
        pooled, ends = self.experience, dict(zip(self.cells.ages, self.cells.to_ages, strict=True))
        lasts, unknown = (
            np.array([ends[age] for age in pooled.ages]),
            np.full(len(pooled.ages), UNKNOWN),
        )
        figures = pooled.exposure, pooled.deaths, pooled.exposure
        return Cells(pooled.exposure_type, pooled.ages, lasts, unknown, unknown, *figures)

    @property
    def in_catalogue(self) -> bool:
        return len(self.source_ids) == 1 and self.source_ids[0] is not None

    @property
    def fitted_to(self) -> dict[str, str]:
        """The key of a recipe that leads `explain` to the data."""
        return {"fitted_to": str(self.source_ids[0])} if self.in_catalogue else {}

    def note(self, how: str, ages: Sequence[int]) -> str:
        divided = f", with amounts divided by {self.divisor:.2f}" if self.divisor else ""
        return f"Fitted by {how} to {self.origin}, ages {ages[0]} to {ages[-1]}{divided}"


def graduation_draft(
    table_id: str,
    name: str | None,
    fit: Fit,
    data: Data,
    ages: range,
    references: Sequence[AgeTable],
    decimals: int,
) -> Draft:
    first, last = int(data.by_age.ages[0]), int(data.by_age.to_ages[-1])
    note = data.note(_METHODS[fit.method], (first, last))
    law = {"method": "law", "law": fit.law.name, "parameters": fit.parameters, "note": note}
    law |= ({"of": [table.id for table in references]} if references else {}) | data.fitted_to
    spans = [
        (ages[0], min(first - 1, ages[-1]), "extension"),
        (max(first, ages[0]), min(last, ages[-1]), "graduated"),
        (max(last + 1, ages[0]), ages[-1], "extension"),
    ]
    segments = [{"ages": [a, b], "status": status} | law for a, b, status in spans if a <= b]
    name = name or f"{data.origin}, graduated by {fit.law.name}"
    recipe = {"name": name, **data.facts, "decimals": decimals, "columns": [{"segments": segments}]}
    description = {"title": name, "citation": f"{note}, with mortcat graduate."}
    draft = Draft(table_id, recipe, description, {table.id: table for table in references})
    return with_data(draft, data)


def whittaker_draft(
    table_id: str,
    name: str | None,
    fit: Smoothed,
    grid: ExperienceGrid,
    data: Data,
    ages: range,
    decimals: int,
) -> Draft:
    """By duration it is a select table, and by year a double-entry table."""
    first, last = grid.ages[[0, -1]].tolist()
    if ages[0] < first or ages[-1] > last:
        raise OptionError(
            f"whittaker has no formula beyond the ages fitted, {first} to {last}, so `save_ages` "
            "cannot leave them; `mortcat extend` carries the table on"
        )
    axis = grid.axis if len(grid.times) > 1 else None
    note, kept = data.note("maximum likelihood", (first, last)), np.isin(grid.ages, ages)
    name = name or f"{data.origin}, graduated by whittaker"
    facts = {"name": name, **data.facts, "decimals": decimals}
    shared = {"ages": [ages[0], ages[-1]], "smoothing": listed(np.array(fit.smoothing))}
    shared |= {"order": fit.order, "note": note} | data.fitted_to
    draft = Draft(table_id, None, {"title": name, "citation": f"{note}, with mortcat graduate."})
    if axis == "year":
        years = {"years": grid.times[[0, -1]].tolist(), "log_mu": listed(fit.log_mu[:, kept])}
        draft.sections = {"surfaces": {table_id: facts | shared | years}}
        return with_data(draft, data, axis)
    if axis and grid.times[0] > 1:
        raise MortcatError(f"the durations start at {grid.times[0]}, so they make no select table")
    columns: list[dict[str, Any]] = []
    for duration, (log_mu, errors) in enumerate(zip(fit.log_mu, fit.standard_errors, strict=True)):
        figures = {
            "log_mu": listed(log_mu[kept]),
            "standard_errors": errors[kept].round(6).tolist(),
        }
        segment = {"method": "whittaker", "status": "graduated", **shared, **figures}
        select = {"durations": [duration]} if duration < len(grid.times) - 1 else {}
        columns.append(select | {"segments": [segment]})
    return with_data(replace(draft, recipe=facts | {"columns": columns}), data, axis)


def listed(figures: Floats) -> Any:
    """As lists for YAML, to twelve significant digits."""
    return np.vectorize(lambda figure: float(f"{figure:.12g}"), otypes=[float])(figures).tolist()


def with_data(draft: Draft, data: Data, axis: Axis | None = None) -> Draft:
    """Figures that the catalogue lacks go with the recipe, and are published in `experience`."""
    if data.in_catalogue:
        return replace(draft, data_sources=[str(data.source_ids[0])])
    if data.is_bare:
        return draft
    parts = {"": data}
    if axis:
        times = data.cells.times(axis)
        held = np.unique(times[data.cells.exposure > 0]).tolist()
        parts = {str(time): replace(data, cells=data.cells.where(times == time)) for time in held}
    tables: list[dict[str, Any]] = []
    files, experiences = {}, {}
    for time, part in parts.items():
        suffix = f"-{'duration-' * (axis == 'duration')}{time}" * bool(time)
        id, file, lines = draft.table_id + suffix, f"tables/experience{suffix}.tsv", _lines(part)
        files[file] = "".join(f"{n}\t{line}\n" for n, line in enumerate(lines, 1))
        tables.append(
            {"number": str(len(tables) + 1), "title": "Exposures and deaths", "file": file}
            | {"lines": [[1, len(lines)]], "headings": [1], "experience": id}
            | {"columns": [{"key": "age"}, {"quantity": "exposure"}, {"quantity": "deaths"}]}
        )
        experiences[id] = {"name": data.origin, "exposure": data.cells.exposure_type}
        experiences[id] |= {"period" if axis == "year" else "durations": time} if time else {}
        experiences[id] |= {"weighting": "amounts"} if data.divisor else {}
    description = draft.description | {"experiences": experiences, "tables": tables}
    return replace(draft, description=description, files=files)


def _lines(data: Data) -> list[str]:
    cells, lines = data.by_age, ["age\texposure\tdeaths"]
    for first, last, *figures in zip(
        cells.ages, cells.to_ages, cells.exposure, cells.deaths, strict=True
    ):
        amounts = (float(figure) * (data.divisor or 1) for figure in figures)
        texts = (np.format_float_positional(each, precision=10, trim="-") for each in amounts)
        lines.append("\t".join([f"{first}-{last}" if last > first else str(first), *texts]))
    return lines
