"""A whole `recipes.yaml`: its curves, projections and tables, and its saved bases and forecasts."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from mortcat.actuarial.arrays import Ties
from mortcat.actuarial.projection import ReductionFactors
from mortcat.build.recipes import extensions, segments
from mortcat.build.recipes.curves import AnyCurve
from mortcat.build.recipes.forecasts import ForecastRecipe, SurfaceRecipe, scale_id
from mortcat.build.recipes.templates import expanded
from mortcat.cuts import LETTERS, Cut, CutOf
from mortcat.declared import Declared
from mortcat.ingest.documents import Span
from mortcat.tables.facts import OLDEST_AGE, TableFacts, TableId
from mortcat.tables.recipe_entries import BasisRecipe, Location, Reference, ScaleRecipe

AnySegment = Annotated[
    segments.Printed
    | segments.Constant
    | segments.Integral
    | segments.Copy
    | segments.Proportion
    | segments.Polynomial
    | segments.ByLaw
    | segments.Whittaker
    | extensions.Kannisto
    | extensions.Gompertz
    | extensions.Cubic
    | extensions.CoaleKisker
    | extensions.RunOff
    | extensions.LinearForce
    | extensions.OldAgeCubic
    | extensions.YoungAgeGM
    | extensions.Blend
    | extensions.Smooth,
    Field(discriminator="method"),
]


class Force(Declared):
    """μ is by differences of q, with `breaks`, except where a `curve` gives the ultimate μ."""

    breaks: list[int] = []
    curve: str | None = None
    ages: Span | None = None
    decimals: int | None = Field(None, ge=0, le=15)
    at_joins: Literal["later", "earlier"] = Field(
        "later", description="Which piece of a spliced curve gives μ at the age of a changeover."
    )
    section: str | None = None


class ColumnRecipe(Declared):
    """The rates of one or more select durations, or without `durations` the ultimate rates.

    Segments are worked out in the order given, and a later one replaces an earlier.
    """

    durations: list[int] = []
    segments: list[AnySegment] = Field(min_length=1)


class Projection(Declared):
    """Reduction factors, and the years for which single-entry tables are published."""

    section: str | None = None
    ages: list[float]
    limits: list[float]
    fraction: float = Field(gt=0, lt=1)
    years: float = Field(gt=0)
    ties: Ties = "up"
    calendar_years: Span
    birth_years: Span
    years_of_use: Span
    interest: list[float] = [0, 0.05, 0.10, 0.15]

    @model_validator(mode="after")
    def _is_usable(self) -> Self:
        if not self.ages or len(self.ages) != len(self.limits) or self.ages != sorted(self.ages):
            raise ValueError("`limits` needs one value for each of `ages`, which must rise")
        if any(
            len(s.values) > 100 for s in (self.calendar_years, self.birth_years, self.years_of_use)
        ):
            raise ValueError("ids carry two digits of the year, so a range is at most 100 years")
        if min(self.limits) < 0 or any(rate <= -1 for rate in self.interest):
            raise ValueError("`limits` cannot be negative, and `interest` must be above -1")
        return self

    def members(self, table_id: str, *kinds: Cut) -> dict[str, CutOf]:
        """Return the published cuts of a double-entry table by id, of these kinds or of all."""
        years = zip(
            LETTERS, (self.calendar_years, self.birth_years, self.years_of_use), strict=True
        )
        return {
            f"{table_id}{LETTERS[kind]}{year % 100:02}": CutOf(table_id, kind, year)
            for kind, span in years
            for year in (span.values if kind in (kinds or LETTERS) else ())
        }

    @property
    def factors(self) -> ReductionFactors:
        return ReductionFactors(tuple(self.ages), tuple(self.limits), self.fraction, self.years)


class Projected(Declared):
    id: TableId
    basis: str


class TableRecipe(TableFacts):
    publish: bool = Field(True, description="False for rates that only other recipes use.")
    ages: Span | None = Field(None, description="Where rates beyond these only serve μ.")
    columns: list[ColumnRecipe]
    force: Force = Force.model_validate({})
    projected: Projected | None = None

    @model_validator(mode="after")
    def _has_each_duration_once(self) -> Self:
        durations = sorted(d for column in self.columns for d in column.durations)
        ultimate = [column for column in self.columns if not column.durations]
        if durations != list(range(len(durations))) or len(ultimate) != 1:
            raise ValueError("give each select duration from 0 once, and one ultimate column")
        if self.span.first < 0 or self.span.last > OLDEST_AGE:
            raise ValueError(f"ages must be from 0 to {OLDEST_AGE}")
        if self.ages and not (self.ages.first in self.span and self.ages.last in self.span):
            raise ValueError(f"`ages` goes beyond the segments, which cover {self.span}")
        if self.projected and self.base_year is None:
            raise ValueError("a projected table needs its `base_year`")
        return self

    @property
    def select_period(self) -> int:
        return sum(len(column.durations) for column in self.columns)

    @property
    def span(self) -> Span:
        """All the ages that a segment covers."""
        spans = [segment.ages for column in self.columns for segment in column.segments]
        return Span((min(s.first for s in spans), max(s.last for s in spans)))

    def column_index(self, duration: int | None) -> int:
        """Which of `columns` holds a duration."""
        ultimate = duration is None or duration >= self.select_period
        return next(
            index
            for index, column in enumerate(self.columns)
            if (not column.durations if ultimate else duration in column.durations)
        )


class Recipes(Declared):
    shared: dict[str, object] = Field({}, description="A home for YAML anchors; not read.")
    each: dict[str, list[str | int | float]] = Field({}, description="The values of a `<name>`.")
    curves: dict[str, AnyCurve] = {}
    projections: dict[str, Projection] = {}
    tables: dict[TableId, TableRecipe] = {}
    bases: dict[TableId, BasisRecipe] = {}
    surfaces: dict[TableId, SurfaceRecipe] = {}
    forecasts: dict[TableId, ForecastRecipe] = {}
    scales: dict[TableId, ScaleRecipe] = {}

    @property
    def fitted_ids(self) -> list[str]:
        """Those of the surfaces, forecasts and scales."""
        return [*self.surfaces, *self.forecasts, *map(scale_id, self.forecasts), *self.scales]

    @property
    def table_ids(self) -> Iterator[str]:
        """Those of the `tables`, with their projections and the published years of those."""
        for id, table in self.tables.items():
            yield id
            if projected := table.projected:
                yield projected.id
                yield from self.projections[projected.basis].members(projected.id)

    @property
    def ids(self) -> list[str]:
        return [*self.bases, *self.fitted_ids, *self.table_ids]

    @property
    def entries(self) -> dict[str, BasisRecipe | ScaleRecipe]:
        return {**self.scales, **self.bases}

    def location(self, id: str) -> Location:
        return "bases" if id in self.bases else "scales", id

    def references(self, *kinds: str) -> Iterator[tuple[Location, Reference]]:
        """Yield what the bases and scales name of these kinds, each with its place in the file."""
        for id, entry in self.entries.items():
            named = (each for each in entry.references() if each.kind in kinds)
            yield from (((*self.location(id), *each.location), each) for each in named)

    @model_validator(mode="before")
    @classmethod
    def _with_each(cls, given: Any) -> Any:
        return expanded(given) if isinstance(given, dict) else given

    @model_validator(mode="after")
    def _bases_exist(self) -> Self:
        for id in self.scales.keys() & self.bases.keys():
            raise ValueError(f"{id} is under both `scales` and `bases`")
        for id in self.tables.keys() & self.bases.keys():
            raise ValueError(f"{id} is under both `tables` and `bases`")
        for id, table in self.tables.items():
            if table.projected and table.projected.basis not in self.projections:
                raise ValueError(f"{id}: no projection is named {table.projected.basis}")
        return self
