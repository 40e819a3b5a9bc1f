"""An `identities.yaml`: how some tables follow from others, or from a law."""

from collections.abc import Callable, Sequence
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from mortcat.actuarial import Flags, Floats, Ints, Rates, adjustments
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.laws import law_named
from mortcat.actuarial.life_table import survivors
from mortcat.build.crosschecks.equations import CheckedTable, Equations, Term, weights_of
from mortcat.declared import Declared
from mortcat.errors import MortcatError
from mortcat.ingest.documents import Span
from mortcat.tables import ImprovementScale

IDENTITIES_FILE = "identities.yaml"

Ids = Annotated[list[str], BeforeValidator(lambda ids: ids if isinstance(ids, list) else [ids])]


class Cells(NamedTuple):
    """The rates of `table` that are to be worked out, and the tables to work them from."""

    table: CheckedTable
    durations: Ints
    ages: Ints
    parents: Sequence[CheckedTable]
    scale: ImprovementScale | None

    def of(self, parent: CheckedTable, years_older: int = 0) -> tuple[CheckedTable, Ints]:
        """A parent's cells at these durations. An ultimate rate comes from an ultimate rate."""
        is_ultimate = self.durations == self.table.rates.select_period
        durations = np.where(is_ultimate, parent.rates.select_period, self.durations)
        return parent, parent.cells(durations, self.ages + years_older)


class Rule(Declared):
    """What all identities have. Each method says what it reads, and what it makes of that."""

    parents: ClassVar[int] = 1

    method: str
    tables: dict[str, Ids] = Field(
        min_length=1, description="Each table, with those that it is worked out from."
    )
    worked_from: Literal["printed", "unrounded"] = Field(
        "unrounded", description="With `printed`, the parents' rounding is not allowed for."
    )
    radix: float | None = Field(
        None, ge=1, description="The rates were taken from whole numbers of lives, from this many."
    )
    decimals: int | None = Field(
        None, ge=0, le=15, description="The table's places, where its rates do not show them."
    )
    ages: Span | None = None
    issue_ages: Span | None = Field(None, description="Limits the select rates only.")
    ultimate_ages: Span | None = Field(None, description="Limits the ultimate rates only.")
    except_ages: list[Span] = []
    columns: Literal["select", "ultimate"] | None = None
    reason: str | None = Field(None, description="Why the rule holds only there.")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        limits = (self.ages, self.issue_ages, self.ultimate_ages, self.except_ages, self.columns)
        if any(limits) and not self.reason:
            raise ValueError("an identity that holds only over some ages needs a `reason`")
        for id, parents in self.tables.items():
            if len(parents) != self.parents_needed():
                needed = f"{self.method} is worked out from {self.parents_needed()} table(s)"
                raise ValueError(f"{needed}, and {id} has {len(parents)}")
        return self

    def parents_needed(self) -> int:
        return self.parents

    def reads(self, cells: Cells) -> list[tuple[CheckedTable, Ints]]:
        return [cells.of(parent) for parent in cells.parents]

    def formula(self, cells: Cells) -> Callable[..., Floats]:
        """From the rates that were read, to the rates expected."""
        return lambda q: q

    def words(self, parents: Sequence[str]) -> str:
        """What the table is, to follow `<id> is`."""
        raise NotImplementedError

    def equations(
        self,
        table: CheckedTable,
        parents: Sequence[CheckedTable],
        scale: ImprovementScale | None = None,
    ) -> Equations:
        """One for each rate in range whose inputs exist. A closing rate of 1 is never a miss."""
        durations, index = np.nonzero(self._in_range(table.rates))
        cells = Cells(table, durations, index + table.rates.min_age, parents, scale)
        own, read = table.cells(cells.durations, cells.ages), self.reads(cells)
        values = [np.where(places < 0, np.nan, parent.q[places]) for parent, places in read]
        formula = self.formula(cells)
        expected, weights = formula(*values), weights_of(formula, values)
        tolerance = self._rounding(cells)
        if self.worked_from == "unrounded":
            for (parent, _), slope in zip(read, weights, strict=True):
                tolerance = tolerance + np.abs(slope) * parent.unit / 2
        inputs = [Term(*pair, slope) for pair, slope in zip(read, weights, strict=True)]
        words = f"{table.id} is {self.words([parent.id for parent in parents])}{self._range()}"
        equations = Equations(self.method, words, table, own, expected, tolerance, inputs)
        known = np.isfinite(expected + sum(values))
        return equations.only(known & ~_one_closes(cells, table.q[own], expected))

    def _in_range(self, rates: Rates) -> Flags:
        durations, ages = np.arange(rates.select_period + 1)[:, None], rates.ages[None, :]
        is_ultimate = durations == rates.select_period
        chosen = ~np.isnan(rates.q) & _within(ages, self.ages)
        chosen &= np.where(
            is_ultimate,
            _within(ages, self.ultimate_ages) & (self.columns != "select"),
            _within(ages - durations, self.issue_ages) & (self.columns != "ultimate"),
        )
        for span in self.except_ages:
            chosen &= ~_within(ages, span)
        return chosen

    def _rounding(self, cells: Cells) -> Floats:
        """Half a unit. With whole lives, also half a life in d and in each of the two l."""
        rates = cells.table.rates
        unit = cells.table.unit if self.decimals is None else 10.0**-self.decimals
        tolerance = np.full(cells.ages.size, unit / 2)
        if self.radix:
            alive = survivors(rates, self.radix)[cells.durations, cells.ages - rates.min_age]
            tolerance += 1.5 / np.fmax(alive, 1)
        return tolerance

    def _range(self) -> str:
        limits = [
            self.columns and f"in its {self.columns} rates",
            self.ages and f"at ages {self.ages}",
            self.issue_ages and f"at issue ages {self.issue_ages}",
            self.ultimate_ages and f"at ultimate ages {self.ultimate_ages}",
            *(f"but for {_in_words(span)}" for span in self.except_ages),
        ]
        return "".join(f", {limit}" for limit in limits if limit)


def _in_words(span: Span) -> str:
    return f"age {span.first}" if span.first == span.last else f"ages {span}"


def _within(ages: Ints, span: Span | None) -> Flags:
    return (ages >= span.first) & (ages <= span.last) if span else np.full(ages.shape, True)


def _one_closes(cells: Cells, q: Floats, expected: Floats) -> Flags:
    """Where only one side has ended with a rate of 1, which is a convention and not a rate."""
    rates = cells.table.rates
    living = rates.ages[((rates.q > 0) & (rates.q < 1)).any(axis=0)]
    has_ended = (q == 1) & (cells.ages > living.max(initial=-1))
    return np.asarray(has_ended != (expected >= 1))


def _column(q: Floats) -> Rates:
    return Rates(0, q[None])


class Copy(Rule):
    """The same rates, perhaps at other ages. It takes the place of the search for copies."""

    method: Literal["copy"]
    years_younger: int = Field(0, ge=-200, le=200)
    worked_from: Literal["printed", "unrounded"] = "printed"

    def reads(self, cells: Cells) -> list[tuple[CheckedTable, Ints]]:
        return [cells.of(cells.parents[0], -self.years_younger)]

    def words(self, parents: Sequence[str]) -> str:
        if not self.years_younger:
            return f"the same as {parents[0]}"
        direction = "younger" if self.years_younger > 0 else "older"
        return f"{parents[0]} taken {abs(self.years_younger)} years {direction}"


class Margin(Rule):
    """multiplier·q + addition, and at least `at_least` above q."""

    method: Literal["margin"]
    multiplier: float = Field(1, gt=0)
    addition: float = 0
    at_least: float | None = None

    def formula(self, cells: Cells) -> Callable[..., Floats]:
        def loaded(q: Floats) -> Floats:
            rated = adjustments.rated(_column(q), self.multiplier, 0, self.addition).q[0]
            return rated if self.at_least is None else np.clip(q + self.at_least, rated, 1)

        return loaded

    def words(self, parents: Sequence[str]) -> str:
        addition = f" {self.addition:+g}" if self.addition else ""
        floor = "" if self.at_least is None else f", with a margin of at least {self.at_least:g}"
        return f"{self.multiplier:g} × {parents[0]}{addition}{floor}"


class OtherAgeBasis(Rule):
    """`between` says how a rate half a year on comes from its two neighbours."""

    method: Literal["age_basis"]
    source: AgeBasis = Field(alias="from")
    target: AgeBasis = Field(alias="to")
    between: Literal["uniform_deaths", "constant_force", "mean"] = "uniform_deaths"

    def reads(self, cells: Cells) -> list[tuple[CheckedTable, Ints]]:
        years, half = adjustments.years_between(self.source, self.target)
        return [cells.of(cells.parents[0], years + step) for step in range(1 + half)]

    def formula(self, cells: Cells) -> Callable[..., Floats]:
        def half_a_year_on(q: Floats, following: Floats | None = None) -> Floats:
            if following is None:
                return q
            if self.between == "mean":
                return (q + following) / 2
            if self.between == "constant_force":
                return 1 - np.sqrt((1 - q) * np.maximum(1 - following, 0))
            pairs = Rates(0, np.stack([q, following], axis=-1))
            return adjustments.rebased(pairs, "nearest", "last").q[:, 0]

        return half_a_year_on

    def words(self, parents: Sequence[str]) -> str:
        how = self.between.replace("_", " ").replace("mean", "the mean of two ages")
        return f"{parents[0]} moved from age {self.source} to age {self.target}, by {how}"


class Blend(Rule):
    """`weight` of the first table and the rest of the second: of the rates, or with `pivot_age`
    of the lives at that age.
    """

    parents: ClassVar[int] = 2

    method: Literal["blend"]
    weight: float = Field(gt=0, lt=1)
    pivot_age: int | None = Field(None, ge=0, le=200)

    def formula(self, cells: Cells) -> Callable[..., Floats]:
        share = np.full(cells.ages.size, 1 - self.weight)
        if self.pivot_age is not None:
            first, last = adjustments.common_ages(*(parent.rates for parent in cells.parents))
            if not first <= self.pivot_age <= last:
                raise MortcatError(f"the pivot age must be from {first} to {last}")
            one, other = (adjustments.over(p.rates, first, last, 0) for p in cells.parents)
            by_age = adjustments.share_of_survivors(
                one, other, 1 - self.weight, self.pivot_age - first
            )
            share = by_age[np.clip(cells.ages, first, last) - first]
        return lambda one, other: adjustments.blended(one, other, share)

    def words(self, parents: Sequence[str]) -> str:
        lives = "" if self.pivot_age is None else f", by the lives at age {self.pivot_age}"
        return f"{self.weight * 100:g}% of {parents[0]} and the rest of {parents[1]}{lives}"


class Projection(Rule):
    """The rates of one calendar year, by an improvement scale in the catalogue."""

    method: Literal["projection"]
    scale: str
    base_year: int = Field(ge=1, le=9999)
    year: int = Field(ge=1, le=9999)

    def formula(self, cells: Cells) -> Callable[..., Floats]:
        assert cells.scale is not None
        factors = cells.scale(cells.ages, np.full(cells.ages.size, self.year), self.base_year)
        return lambda q: np.where(q == 1, 1, q * factors)

    def words(self, parents: Sequence[str]) -> str:
        return f"{parents[0]} projected from {self.base_year} to {self.year} by {self.scale}"


class ByLaw(Rule):
    """A law of the recipes. One that has reference tables takes them as the parents."""

    method: Literal["law"]
    law: str
    parameters: dict[str, float]

    def parents_needed(self) -> int:
        try:
            law = law_named(self.law)
        except MortcatError as error:
            raise ValueError(str(error)) from None
        if set(self.parameters) != set(law.parameters):
            raise ValueError(f"{law.name} has the parameters {', '.join(law.parameters)}")
        return law.references

    def formula(self, cells: Cells) -> Callable[..., Floats]:
        return lambda *q: law_named(self.law).rates(cells.ages, self.parameters, q)

    def words(self, parents: Sequence[str]) -> str:
        values = ", ".join(f"{name} = {value:.12g}" for name, value in self.parameters.items())
        references = f" of {' and '.join(parents)}" if parents else ""
        return f"the law {law_named(self.law).name}{references} with {values}"


class UltimateFromSelect(Rule):
    """Ultimate ages that no life reaches after the select period take one issue age's rates."""

    parents: ClassVar[int] = 0

    method: Literal["ultimate_from_select"]
    issue_age: int = Field(ge=0, le=200)
    worked_from: Literal["printed", "unrounded"] = "printed"

    def reads(self, cells: Cells) -> list[tuple[CheckedTable, Ints]]:
        table, durations = cells.table, cells.ages - self.issue_age
        period = table.rates.select_period
        wanted = (cells.durations == period) & (durations >= 0) & (durations < period)
        return [(table, np.where(wanted, table.cells(np.maximum(durations, 0), cells.ages), -1))]

    def words(self, parents: Sequence[str]) -> str:
        return f"at its first ultimate ages the select rates of issue age {self.issue_age}"


class NoSelection(Rule):
    """Select rates are the ultimate rates of the same age."""

    parents: ClassVar[int] = 0

    method: Literal["no_selection"]
    worked_from: Literal["printed", "unrounded"] = "printed"

    def reads(self, cells: Cells) -> list[tuple[CheckedTable, Ints]]:
        table, period = cells.table, cells.table.rates.select_period
        ultimate = table.cells(np.full_like(cells.ages, period), cells.ages)
        return [(table, np.where(cells.durations < period, ultimate, -1))]

    def words(self, parents: Sequence[str]) -> str:
        return "the same when select as when ultimate"


Identity = Annotated[
    Copy | Margin | OtherAgeBasis | Blend | Projection | ByLaw | UltimateFromSelect | NoSelection,
    Field(discriminator="method"),
]


class Identities(Declared):
    """The content of `identities.yaml`."""

    identities: list[Identity] = []
