"""The ordered steps of a basis, as a recipe states them, and the one evaluator of such steps."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING, Annotated, Any, Literal, Protocol, Self, TypeAlias

import numpy as np
from pydantic import Field, model_validator

from mortcat.actuarial import Rates
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.projection import CMI_92, Improvement, ReductionFactors
from mortcat.declared import Declared, OneOf
from mortcat.errors import OutOfRangeError, ages_in_words, caution
from mortcat.tables import projecting, steps
from mortcat.tables.by_age import AgeTable
from mortcat.tables.by_year import YearTable
from mortcat.tables.factors import (
    STATED,
    Factor,
    Figure,
    Number,
    doubt_size,
    keys_by,
    keys_or_value,
)
from mortcat.tables.factors import value_over as over
from mortcat.tables.outcome import operands
from mortcat.tables.scale import ImprovementScale
from mortcat.tables.steps import AnyTable

if TYPE_CHECKING:
    Stated: TypeAlias = Figure
else:
    Stated = STATED
Year: TypeAlias = Annotated[int, Field(ge=1, le=9999)]
#: Gives the context in which the step of an index is applied, so that a message can name its line.
Place: TypeAlias = Callable[[int], AbstractContextManager[object]]

#: A yearly improvement outside these sizes is probably a percentage for a fraction, or the reverse.
USUAL_IMPROVEMENT = (0.0004, 0.2)
_LEAST_USUAL_SHARE = 0.02


class Lookup(Protocol):
    """Where the evaluator finds tables. The build and a published version each implement it."""

    def table(self, id: str) -> AnyTable:
        """Return the table of that id, or the cut that it names, such as `PMA80(B=1960)`."""

    def scale(self, id: str, sex: str | None = None) -> ImprovementScale:
        """Return the scale of that id. `sex` chooses if a name fits a scale for each sex."""


class Applicable(Protocol):
    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable: ...


def run(
    table: str | AnyTable,
    sequence: Sequence[Applicable],
    lookup: Lookup,
    place: Place = nullcontext,
) -> AnyTable:
    """Apply steps to a table, in their order."""
    made = lookup.table(table) if isinstance(table, str) else table
    for index, step in enumerate(sequence):
        with place(index):
            made = step.apply(made, lookup)
    return made


class _WithOther(Declared):
    """A step that draws on another table, to which its own `steps` apply first."""

    table: str
    steps: list["BasisStep"] = []

    def other(self, lookup: Lookup) -> AnyTable:
        return run(self.table, self.steps, lookup)


class Then(_WithOther):
    from_age: int = Field(ge=0)
    multiplier: Number = 1

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        return steps.join(table, self.other(lookup), self.from_age, self.multiplier)


class Blend(_WithOther):
    """`weight` is the other table's share: of the rates, or of the lives at `pivot_age`."""

    weight: Stated = 0.5
    pivot_age: int | None = None

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        return steps.blend(table, self.other(lookup), self.weight, self.pivot_age)


class Adjust(Declared):
    """a·q(x - b) + c in one step, so that only its result is kept within [0, 1]."""

    multiplier: Stated = 1
    years_younger: int = Field(0, ge=-200, le=200)
    addition: Stated = 0

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        return steps.adjust(table, self.multiplier, self.years_younger, self.addition)


class ToAgeBasis(Declared):
    to: AgeBasis
    source: AgeBasis | None = Field(None, alias="from", description="If the table records none.")

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        own = table.facts.age_basis
        if not (own or self.source):
            raise OutOfRangeError(
                f"{table.id} records no age basis; write `age_basis: {{from: …, to: {self.to}}}`"
            )
        if self.source and own not in (None, self.source):
            raise OutOfRangeError(f"{table.id} is by age {own}, not {self.source}")
        return steps.convert_age_basis(_by_age(table, "age_basis"), self.to, self.source)


class OwnFactors(Declared):
    """The parameters of `ReductionFactors`."""

    ages: tuple[float, ...]
    limits: tuple[Number, ...]
    fractions: tuple[Number, ...]
    years: float = 20


class Project(Declared):
    """A projection by a `scale`, a yearly `rate` of fall, an exponential `trend` or `factors`."""

    scale: str | None = None
    rate: Stated | None = None
    trend: Stated | None = None
    factors: keys_or_value(OwnFactors, Literal[80, 92, "80", "92"]) | None = None  # type: ignore[valid-type]
    base_year: Year | None = Field(None, description="By default the table's own.")
    first_year: Year | None = Field(None, description="To have the years before the base year.")
    hold_ends: bool = False

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if sum(form is not None for form in (self.scale, self.rate, self.trend, self.factors)) != 1:
            raise ValueError("give one of `scale`, `rate`, `trend` and `factors`")
        return self

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        base = _by_age(table, "project")
        if (year := base.facts.base_year if self.base_year is None else self.base_year) is None:
            raise OutOfRangeError(f"{base.id} records no base year; give `base_year`")
        improvement = self._improvement(base, lookup, self.first_year or year)
        return projecting.project(base, year, improvement, self.first_year)

    def _improvement(self, table: AgeTable, lookup: Lookup, since: int) -> Improvement:
        if (scale := self.scale) is not None:
            found: Any = lookup.scale(scale, table.facts.sex) if isinstance(scale, str) else scale
            is_held = self.hold_ends and isinstance(found, ImprovementScale)
            return found.with_ends_held() if is_held else found  # type: ignore[no-any-return]
        if isinstance(own := self.factors, OwnFactors):
            return ReductionFactors(own.ages, own.limits, own.fractions, own.years)
        if own is not None:
            return ReductionFactors() if int(own) == 80 else CMI_92
        figure, name = (self.rate, "rate") if self.trend is None else (self.trend, "trend")
        assert figure is not None
        doubt_size(figure, name, *USUAL_IMPROVEMENT)
        years = np.arange(since + 1, max([since + 1, *keys_by("year", figure)]) + 1)
        falls = np.atleast_1d(over(figure, age=table.rates.ages, year=years))
        falls = falls if self.trend is None else -np.expm1(-falls)
        if not keys_by("year", figure):
            return ImprovementScale(falls, table.rates.min_age, hold_ends=True)
        return ImprovementScale([falls], 0, since + 1, hold_ends=True)


class InYear(Declared):
    """Each age's rate in `year`, or so many years later as `plus` gives for the age."""

    year: float = Field(ge=1, le=9999)
    plus: Stated = 0

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        return projecting.in_years_by_age(_by_year(table, "calendar_year"), self.year, self.plus)


class BasisStep(OneOf):
    """One step of a basis."""

    multiply: Stated | None = None
    add: Stated | None = None
    years_younger: int | None = Field(None, ge=-200, le=200)
    adjust: Adjust | None = None
    age_shift: Factor | None = Field(None, description="Years added to the age, by birth_year.")
    age_basis: keys_or_value(ToAgeBasis, AgeBasis) | None = None  # type: ignore[valid-type]
    then: Then | None = None
    blend: Blend | None = None
    project: Project | None = None
    calendar_year: keys_or_value(InYear, Annotated[float, Field(ge=1, le=9999)]) | None = None  # type: ignore[valid-type]
    birth_year: Year | None = None
    round: int | None = Field(None, ge=1, le=15)

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        """Apply the step, and warn of what is probably a mistake in it."""
        name, given = self.chosen
        made = self._applied(table, lookup)
        if name == "multiply":
            doubt_size(given, "multiplier", _LEAST_USUAL_SHARE)
        elif name == "blend":
            doubt_size(given.weight, "weight", _LEAST_USUAL_SHARE / 2)
        if name in ("multiply", "add", "adjust", "project", "round"):
            _doubt_limits(table, made)
        return made

    def _applied(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        match self.chosen:
            case "multiply", figure:
                return steps.adjust(table, multiplier=figure)
            case "add", figure:
                return steps.adjust(table, addition=figure)
            case "years_younger", years:
                return steps.adjust(table, years_younger=years)
            case "age_shift", factor:
                return projecting.shift_by_birth(_by_age(table, "age_shift"), factor)
            case "age_basis", str(target):
                return ToAgeBasis.model_construct(to=target).apply(table, lookup)
            case "calendar_year", float(year):
                return InYear.model_construct(year=year).apply(table, lookup)
            case "birth_year", year:
                return _by_year(table, "birth_year").in_year("birth_year", year)
            case "round", places:
                return steps.round_rates(table, places)
        step: Applicable = self.chosen[1]
        return step.apply(table, lookup)


def _by_age(table: AnyTable, step: str) -> AgeTable:
    if isinstance(table, YearTable):
        raise OutOfRangeError(
            f"`{step}` is for rates by age alone, and these are projected already. Put it before "
            "the projection, or after `calendar_year`"
        )
    return table


def _by_year(table: AnyTable, step: str) -> YearTable:
    if not isinstance(table, YearTable):
        raise OutOfRangeError(f"`{step}` needs rates by age and year. Put `project` before it")
    return table


def _doubt_limits(before: AnyTable, after: AnyTable) -> None:
    """Warn of the ages at which a step took a rate to 1, or to 0."""
    (old,), (new,) = operands(before), operands(after)
    shift = after.origin.shift if after.origin else 0

    def ages_at(rates: Rates, limit: int) -> set[int]:
        return set(rates.ages[(rates.q == limit).reshape(-1, len(rates.ages)).any(axis=0)].tolist())

    for limit, way in [(1, "to 1 or above"), (0, "to 0 or below")]:
        if ages := ages_at(new, limit) - {age + shift for age in ages_at(old, limit)}:
            caution(
                f"This step takes the rate {way} at {ages_in_words(sorted(ages))}, where it "
                f"is set to {limit}. If that is not meant, change the step."
            )
