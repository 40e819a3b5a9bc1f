"""The steps that make one improvement scale from another."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from typing import Annotated, Any, Literal, TypeAlias

import numpy as np
from pydantic import AliasChoices, Field, model_validator

from mortcat.actuarial import round_to
from mortcat.actuarial.forecasting.convergence import Convergence
from mortcat.declared import Declared, OneOf
from mortcat.errors import OutOfRangeError, caution
from mortcat.tables.factors import Extent, Number, doubt_size, keys_by, value_at, value_over
from mortcat.tables.facts import OLDEST_AGE
from mortcat.tables.recipe import USUAL_IMPROVEMENT, Place, Stated
from mortcat.tables.scale import ImprovementScale

Operation: TypeAlias = Literal["cap", "floor", "multiply", "add"]

#: The places to which a computed rate of improvement is rounded.
PLACES_OF_A_SCALE = 8
_OPERATIONS = {"cap": np.minimum, "floor": np.maximum, "multiply": np.multiply, "add": np.add}
_IN_WORDS = {"cap": "at most", "floor": "at least", "multiply": "times", "add": "plus"}
_EARLIEST_YEAR = 1900  # of a scale by age alone, once a step makes it vary by year
_MOST_YEARS = 400


class Change(Declared):
    """The `rate` of a cap, floor, multiplier or addition, and the cells to which it applies."""

    rate: Stated = Field(validation_alias=AliasChoices("rate", "factor"))
    ages: Extent = Field(default_factory=Extent)
    years: Extent = Field(default_factory=Extent)

    @model_validator(mode="before")
    @classmethod
    def _from_a_figure(cls, given: Any) -> Any:
        is_figure = not isinstance(given, dict) or given.keys() & {"values", "file"}
        return {"rate": given} if is_figure else given

    def apply(self, scale: ImprovementScale, operation: Operation) -> ImprovementScale:
        sizes = (0.02, 10) if operation == "multiply" else USUAL_IMPROVEMENT
        doubt_size(self.rate, "multiplier" if operation == "multiply" else "rate", *sizes)
        ages, years = self._axes(scale)
        rates = scale.rate(ages[:, None], years if years is not None else np.zeros(1, int))
        is_changed = self.ages.holds(ages)[:, None] & (years is None or self.years.holds(years))
        if not is_changed.any():
            caution("This step changes nothing: the scale has none of its ages and years.")
        figure = value_over(self.rate, age=ages[:, None], year=years)
        # Fifteen places drop the error of binary arithmetic, and no digit that anyone stated.
        rates = np.where(is_changed, round_to(_OPERATIONS[operation](rates, figure), 15), rates)
        if years is None:
            return ImprovementScale(rates[:, 0], int(ages[0]), None, scale.hold_ends)
        return ImprovementScale(rates, int(ages[0]), int(years[0]), scale.hold_ends)

    def _axes(self, scale: ImprovementScale) -> tuple[Any, Any]:
        """Return the scale's ages and years, and those beyond it that this step tells apart."""
        ages = [scale.min_age, scale.max_age]
        if scale.hold_ends:
            ages += keys_by("age", self.rate) + _around(self.ages)
        rows = np.arange(max(min(ages), 0), min(max(ages), OLDEST_AGE) + 1)
        years = keys_by("year", self.rate) + _around(self.years)
        if scale.first_year is None and not years:
            return rows, None
        first = scale.first_year or min(_EARLIEST_YEAR, *years)
        last = max(first + scale.rates.shape[1] - 1, first, *years)
        if last - first > _MOST_YEARS:
            raise OutOfRangeError(f"a scale has at most {_MOST_YEARS} years, not {first} to {last}")
        return rows, np.arange(first, last + 1)

    def in_words(self, operation: Operation, cell: tuple[int, int] | None = None) -> str:
        """Say what the step does: in general, or at an age and year."""
        ranges = {"ages": self.ages, "years": self.years}
        where = "".join(f", {name} {each}" for name, each in ranges.items() if each.ends)
        if cell and not (self.ages.holds(cell[0]) and self.years.holds(cell[1])):
            where += ", so not here"
        figure = value_at(self.rate, 0, *cell) if cell else self.rate
        figure_text = f"{figure:.12g}" if isinstance(figure, float) else figure
        return f"{_IN_WORDS[operation]} {figure_text}{where}"


def _around(extent: Extent) -> list[int]:
    """Return the ends of a range, and the keys just outside them."""
    before = [] if extent.first is None else [extent.first - 1]
    return [*before, *extent.ends, *([] if extent.last is None else [extent.last + 1])]


class LongTerm(Declared):
    """`rates` are by age, linear between those given and level beyond them."""

    rates: dict[int, Annotated[Number, Field(gt=-0.2, lt=0.2)]] = Field(min_length=1)
    age_years: int = Field(10, ge=1, le=100)
    cohort_years: int = Field(20, ge=1, le=100)

    @property
    def convergence(self) -> Convergence:
        return Convergence(self.rates, self.age_years, self.cohort_years)


class Converge(LongTerm):
    """The scale as far as `last_year`, and from there converging to a long-term `rate`."""

    last_year: int

    @model_validator(mode="before")
    @classmethod
    def _from_one_rate(cls, given: Any) -> Any:
        if not isinstance(given, dict) or "rate" not in given or "rates" in given:
            return given
        return {"rates": {0: given["rate"]}} | {k: v for k, v in given.items() if k != "rate"}

    def apply(self, scale: ImprovementScale, _: str) -> ImprovementScale:
        first = self.last_year if scale.first_year is None else scale.first_year
        if (kept := self.last_year - first + 1) not in range(1, scale.rates.shape[1] + 1):
            raise OutOfRangeError(f"{scale.id or 'the scale'} has no rates for {self.last_year}")
        ages, convergence = np.arange(scale.min_age, scale.max_age + 1), self.convergence
        later = convergence.improvements(ages, scale.rates[:, kept - 1], convergence.years)
        rates = round_to(np.hstack([scale.rates[:, :kept], later.T]), PLACES_OF_A_SCALE)
        return ImprovementScale(rates, scale.min_age, first, scale.hold_ends)

    def in_words(self, *_: object) -> str:
        return f"to {self.last_year}, then converging to {self.convergence}"


class ScaleStep(OneOf):
    """One step of a scale."""

    cap: Change | None = None
    floor: Change | None = None
    multiply: Change | None = None
    add: Change | None = None
    converge: Converge | None = None


def run_scale(
    scale: ImprovementScale, sequence: Sequence[ScaleStep], place: Place = nullcontext
) -> Iterator[ImprovementScale]:
    """Yield the scale after each of some steps."""
    for index, step in enumerate(sequence):
        name, given = step.chosen
        with place(index):
            scale = given.apply(scale, name)
        yield scale
