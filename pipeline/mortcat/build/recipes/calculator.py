"""Works out a source's curves and columns of rates, each when it is first asked for.

A printed rate takes its recipe's place as its column is made. A recipe that draws on another table
therefore gets the catalogue's rates: rounded, and as printed.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from mortcat.actuarial import Floats, Ints, round_to
from mortcat.actuarial.curves import Curve
from mortcat.build.recipes.book import Recipes
from mortcat.build.recipes.curves import Disagreement
from mortcat.build.recipes.segments import Anchor, Own, Segment
from mortcat.build.recipes.sensitivity import Input, Recorder, slopes
from mortcat.build.tables import BaseTable, find_table
from mortcat.errors import MortcatError, SourceError
from mortcat.tables import Step
from mortcat.tables.facts import OLDEST_AGE

DEEPEST_NESTING = 50


class PrintedRates(Protocol):
    """What the calculator asks of the publication."""

    def printed_rate(
        self, table: str, durations: Sequence[int | None], age: int, derived: float, slack: float
    ) -> float | None:
        """The rate as printed, given the recipe's and how far rounded inputs may have moved it."""

    def is_rounded(self, table: str) -> bool:
        """Whether other rates were worked from this table's before they were rounded."""


def _by_age() -> Floats:
    return np.full(OLDEST_AGE + 1, np.nan)


@dataclass
class Column:
    """By age: the recipe's rate, the catalogue's, and the segment that gives them.

    `slack` is how far the rounding of its inputs can have moved the recipe's rate. `uses` has the
    printed rates of the same age that it is made from, each with its change per unit of them.
    """

    exact: Floats = field(default_factory=_by_age)
    final: Floats = field(default_factory=_by_age)
    segments: dict[int, Segment] = field(default_factory=dict)
    slack: Floats = field(default_factory=lambda: np.zeros(OLDEST_AGE + 1))
    uses: dict[int, list[tuple[Input, float]]] = field(default_factory=dict)


class RateCalculator:
    """The `RateContext` of one source's recipes. `required` has the tables of other sources."""

    def __init__(
        self, path: str, recipes: Recipes, printed: PrintedRates, required: Mapping[str, BaseTable]
    ) -> None:
        self.path, self.recipes, self.printed, self.required = path, recipes, printed, required
        self.problems: list[str] = []
        self.anchors: dict[tuple[int, int], Anchor] = {}
        self._curves: dict[str, Curve] = {}
        self._columns: dict[tuple[str, int], Column] = {}
        self._under_way: list[str] = []

    @contextmanager
    def working_on(self, what: str) -> Iterator[None]:
        if len(self._under_way) >= DEEPEST_NESTING:
            raise SourceError([f"{self.path}: {what} is nested more than {DEEPEST_NESTING} deep"])
        if what in self._under_way:
            raise SourceError([f"{self.path}: {what} is defined in terms of itself"])
        self._under_way.append(what)
        try:
            with np.errstate(all="ignore"):  # what overflows is caught as a rate out of range
                yield
        except SourceError:
            raise
        except (MortcatError, ArithmeticError, np.linalg.LinAlgError) as error:
            raise SourceError([f"{self.path}: {what}: {error}"]) from None
        finally:
            self._under_way.pop()

    def curve(self, name: str) -> Curve:
        if name not in self.recipes.curves:
            raise MortcatError(f"no curve is named {name}")
        if name not in self._curves:
            with self.working_on(f"curve {name}"):
                try:
                    self._curves[name] = self.recipes.curves[name].build(self)
                except Disagreement as error:
                    self._curves[name] = error.curve
                    self.problems.append(f"{self.path}: curve {name}: {error}")
        return self._curves[name]

    def check_curve(self, name: str) -> None:
        """Build a curve, and hold it against its second derivation if it has one."""
        curve, agreement = self.curve(name), self.recipes.curves[name].agrees_with
        if agreement:
            with self.working_on(f"the check of curve {name}"):
                ages = np.array(agreement.ages.values)
                gaps = np.abs(curve(ages) - self.curve(agreement.curve)(ages))
                if not gaps.max() <= agreement.within:
                    raise MortcatError(
                        f"μ is {gaps.max():.2g} from {agreement.curve} at age "
                        f"{ages[gaps.argmax()]}, and {agreement.within:g} is allowed"
                    )

    def account(self, name: str, age: int) -> list[Step]:
        return self.recipes.curves[name].account(name, self, age)

    def rates(self, table: str, duration: int | None, ages: Ints, exact: bool = False) -> Floats:
        if table in self.recipes.tables:
            column = self.column(table, duration)
            by_age = np.where(exact & ~np.isnan(column.exact), column.exact, column.final)
        else:
            rates, by_age = find_table(self.required, table).rates, _by_age()
            row = -1 if duration is None else min(duration, rates.select_period)
            by_age[rates.ages] = rates.q[row]
        for age in ages:
            if not 0 <= age <= OLDEST_AGE or np.isnan(by_age[age]):
                raise MortcatError(f"{table} has no rate at age {age}")
        return by_age[ages]

    def segment(self, table: str, duration: int | None, age: int) -> Segment | None:
        """The segment that gives a rate, if this source's recipes have one."""
        if table not in self.recipes.tables:
            return None
        return self.column(table, duration).segments.get(age)

    def column(self, id: str, duration: int | None) -> Column:
        """The column that holds a duration. While it is worked out, it has the segments so far."""
        recipe = self.recipes.tables[id]
        index = recipe.column_index(duration)
        if (id, index) not in self._columns:
            durations = recipe.columns[index].durations
            own = Own(id, durations[0] if durations else None)
            select = f", duration {own.duration}" if durations else ""
            self._columns[id, index] = Column()
            try:
                with self.working_on(f"table {id}{select}"):
                    self._fill(self._columns[id, index], own)
            except SourceError:
                del self._columns[id, index]
                raise
        return self._columns[id, index]

    def _fill(self, column: Column, own: Own) -> None:
        recipe = self.recipes.tables[own.table]
        declared = recipe.columns[recipe.column_index(own.duration)]
        durations: Sequence[int | None] = declared.durations or [None, recipe.select_period]
        last = {age: segment for segment in declared.segments for age in segment.ages.values}
        for segment in declared.segments:
            recorder = Recorder(self)
            exact = segment.compute(recorder, own)
            self._note_inputs(
                column, segment, slopes(recorder, segment, own, exact, self._is_inexact)
            )
            column.exact[segment.age_array] = exact
            column.final[segment.age_array] = _rounded(exact, recipe.decimals, segment)
            column.segments |= dict.fromkeys(segment.ages.values, segment)
            for age in segment.ages.values:
                if last[age] is segment:
                    printed = self.printed.printed_rate(
                        own.table, durations, age, column.exact[age], column.slack[age]
                    )
                    if printed is not None:
                        column.final[age] = printed
        for age in range(min(column.segments), max(column.segments) + 1):
            if not 0 <= column.final[age] <= 1:
                raise MortcatError(_why_no_rate(column, age))

    def _note_inputs(
        self, column: Column, segment: Segment, inputs: Iterator[tuple[Input, Floats]]
    ) -> None:
        ages = segment.ages.values
        slack = np.zeros(len(ages))
        uses: dict[int, list[tuple[Input, float]]] = {age: [] for age in ages}
        for used, slope in inputs:
            slack += slope * self._uncertainty(used)
            if used.ages == tuple(ages) and segment.method != "copy":
                for age, change in zip(ages, slope, strict=True):
                    uses[age].append((used, float(change)))
        column.slack[segment.age_array] = slack
        column.uses |= uses

    def _is_inexact(self, used: Input) -> bool:
        """Whether any of these rates has no recipe, or may differ from the publication's own."""
        if used.table in self.recipes.tables:
            exact = self.column(used.table, used.duration).exact[list(used.ages)]
            if np.isnan(exact).any():
                return True
        return bool(np.any(self._uncertainty(used)))

    def _uncertainty(self, used: Input) -> Floats | float:
        """How far these rates may be from those that the publication worked with."""
        recipe, half_unit = self.recipes.tables.get(used.table), 0.0
        if self.printed.is_rounded(used.table):
            decimals = (recipe or find_table(self.required, used.table).facts).decimals
            half_unit = 0 if decimals is None else 0.5 / 10**decimals
        if recipe is None or not used.exact:
            return half_unit
        column, ages = self.column(used.table, used.duration), list(used.ages)
        # A back-fitted formula knows a rate no better than the print that it was fitted to.
        fitted = [column.segments[age].back_fitted for age in ages]
        return np.where(np.isnan(column.exact[ages]) | fitted, half_unit, column.slack[ages])


def _rounded(rates: Floats, decimals: int | None, segment: Segment) -> Floats:
    """Without `decimals`, a formula's rates keep 12 places, so that machines agree on them."""
    if decimals is None and segment.method in ("copy", "constant"):
        return rates
    return round_to(rates, 12 if decimals is None else decimals)


def _why_no_rate(column: Column, age: int) -> str:
    if age not in column.segments:
        return f"no segment covers age {age}"
    if column.segments[age].method == "printed" and np.isnan(column.final[age]):
        return f"no legible rate is printed at age {age}"
    return f"the rate at age {age} is {column.final[age]:g}, which is not a probability"
