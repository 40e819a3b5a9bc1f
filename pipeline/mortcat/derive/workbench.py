"""Works out a source's curves and tables on demand, reconciling each column as it is made.

A recipe that draws on another table therefore gets the catalogue's rates: rounded, and as printed.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from mortcat.actuarial.arrays import Floats, Ints, round_to
from mortcat.actuarial.curves import Curve
from mortcat.actuarial.force import force_from_rates
from mortcat.actuarial.rates import Rates
from mortcat.derive.recipes.book import OLDEST_AGE, Recipes, TableFacts, TableRecipe
from mortcat.derive.recipes.curves import Disagreement
from mortcat.derive.recipes.segments import Own, Segment
from mortcat.derive.recipes.steps import Step
from mortcat.derive.tables import BaseTable, Derivation, project
from mortcat.derive.verdicts import Judge
from mortcat.errors import MortcatError, SourceError

DEEPEST_NESTING = 50


def _by_age() -> Floats:
    return np.full(OLDEST_AGE + 1, np.nan)


@dataclass
class _Column:
    exact: Floats = field(default_factory=_by_age)
    final: Floats = field(default_factory=_by_age)
    segments: dict[int, Segment] = field(default_factory=dict)


class Workbench:
    """The `Bench` of one source's recipes. `required` has the tables of other sources."""

    def __init__(
        self,
        source_id: str,
        path: str,
        recipes: Recipes,
        judge: Judge,
        required: Mapping[str, BaseTable],
    ) -> None:
        self.source_id, self.path, self.recipes = source_id, path, recipes
        self.judge, self.required = judge, required
        self.problems: list[str] = []
        self._curves: dict[str, Curve] = {}
        self._columns: dict[tuple[str, int], _Column] = {}
        self._tables: dict[str, BaseTable] = {}
        self._under_way: list[str] = []

    @contextmanager
    def _working_on(self, what: str) -> Iterator[None]:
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
            with self._working_on(f"curve {name}"):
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
            with self._working_on(f"the check of curve {name}"):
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
            column = self._column(table, self.recipes.tables[table].column_index(duration))
            by_age = np.where(exact & ~np.isnan(column.exact), column.exact, column.final)
        else:
            rates, by_age = self.table(table).rates, _by_age()
            by_age[rates.ages] = rates.q[
                -1 if duration is None else min(duration, rates.select_period)
            ]
        for age in ages:
            if not 0 <= age <= OLDEST_AGE or np.isnan(by_age[age]):
                raise MortcatError(f"{table} has no rate at age {age}")
        return by_age[ages]

    def segment(self, table: str, duration: int | None, age: int) -> Segment | None:
        """The segment that gives a rate, if this source's recipes have one."""
        if table not in self.recipes.tables:
            return None
        index = self.recipes.tables[table].column_index(duration)
        return self._column(table, index).segments.get(age)

    def _column(self, id: str, index: int) -> _Column:
        if (id, index) in self._columns:
            return self._columns[id, index]
        recipe = self.recipes.tables[id]
        durations = recipe.columns[index].durations
        own = Own(id, durations[0] if durations else None)
        column = self._columns[id, index] = _Column()
        try:
            with self._working_on(
                f"table {id}" + (f", duration {durations[0]}" if durations else "")
            ):
                for segment in recipe.columns[index].segments:
                    exact = column.exact[segment.age_array] = segment.compute(self, own)
                    rounded = _rounded(exact, recipe.decimals, segment)
                    column.final[segment.age_array] = rounded
                    column.segments |= dict.fromkeys(segment.ages.values, segment)
                    self._take_printed(
                        id, durations or [None, recipe.select_period], column, segment
                    )
                for age in range(min(column.segments), max(column.segments) + 1):
                    if not 0 <= column.final[age] <= 1:
                        raise MortcatError(_why_no_rate(column, age))
        except SourceError:
            del self._columns[id, index]
            raise
        return column

    def _take_printed(
        self, id: str, durations: list[int] | list[int | None], column: _Column, segment: Segment
    ) -> None:
        """Let the printed rates replace the recipe's, at the ages that no later segment redoes."""
        segments = (
            self.recipes.tables[id]
            .columns[self.recipes.tables[id].column_index(durations[0])]
            .segments
        )
        later = segments[[s is segment for s in segments].index(True) + 1 :]
        for age in segment.ages.values:
            if not any(age in other.ages for other in later):
                cells = [c for d in durations for c in self.judge.cells_of(id, "qx", age, d)]
                if (printed := self.judge.settle(cells, column.exact[age])) is not None:
                    column.final[age] = printed

    def table(self, id: str) -> BaseTable:
        if id not in self.recipes.tables:
            cuts = (table.cut(id) for table in self.required.values())
            if found := self.required.get(id) or next(filter(None, cuts), None):
                return found
            raise MortcatError(f"no table is named {id}, here or in a source under `requires`")
        if id not in self._tables:
            with self._working_on(f"the whole of table {id}"):
                self._tables[id] = self._finish(id, self.recipes.tables[id])
        return self._tables[id]

    def whole(self, id: str) -> Rates:
        """A table's rates, with those beyond its published ages."""
        if id not in self.recipes.tables:
            return self.table(id).rates
        recipe = self.recipes.tables[id]
        durations = range(recipe.select_period + 1)
        q = np.array([self._column(id, recipe.column_index(d)).final for d in durations])
        for duration in durations[:-1]:
            q[duration, :duration] = np.nan  # selected before birth
        return Rates(0, q).between(recipe.span.first, recipe.span.last)

    def _finish(self, id: str, recipe: TableRecipe) -> BaseTable:
        whole, ages = self.whole(id), recipe.ages or recipe.span
        mu = Rates(whole.min_age, self._force(recipe, whole)).between(ages.first, ages.last).q
        table = BaseTable(
            id,
            self.source_id,
            TableFacts(**{name: getattr(recipe, name) for name in TableFacts.model_fields}),
            whole.between(ages.first, ages.last),
            mu,
            recipe.force.breaks,
            list(self._derivations(id, recipe)),
            publish=recipe.publish,
        )
        if recipe.projected and recipe.base_year is not None:
            basis = self.recipes.projections[recipe.projected.basis]
            base = whole.between(whole.min_age, ages.last)
            table.family = project(
                recipe.projected.id, basis, base, recipe.base_year, recipe.decimals
            )
        return table

    def _force(self, recipe: TableRecipe, rates: Rates) -> Floats:
        force = recipe.force
        mu = force_from_rates(rates, force.breaks)
        if force.curve:
            ages = np.nextafter(rates.ages, -1) if force.at_joins == "earlier" else rates.ages
            exact = self.curve(force.curve)(ages)
            given = exact if force.decimals is None else round_to(exact, force.decimals)
            mu[-1] = np.where(
                [age in (force.ages or recipe.span) for age in rates.ages], given, mu[-1]
            )
        return mu

    def _derivations(self, id: str, recipe: TableRecipe) -> Iterator[Derivation]:
        for duration in range(recipe.select_period + 1):
            index = recipe.column_index(duration)
            shared = recipe.columns[index].durations
            own = Own(id, shared[0] if shared else None)
            accounts = {}
            for age, segment in sorted(self._column(id, index).segments.items()):
                if age in (recipe.ages or recipe.span):
                    steps = segment.account(self, own, age)
                    if shared and duration != shared[0]:
                        detail = f"durations {shared[0]} to {shared[-1]} share one column"
                        steps = [Step("copy", detail, None, id, shared[0])]
                    accounts[age] = segment.status, tuple(dict.fromkeys(steps))
            for (status, account), run in groupby(accounts, accounts.__getitem__):
                ages = list(run)
                yield Derivation(duration, ages[0], ages[-1], status, account)


def _rounded(rates: Floats, decimals: int | None, segment: Segment) -> Floats:
    """Without `decimals`, a formula's rates keep 12 places, so that machines agree on them."""
    if decimals is None and segment.method in ("copy", "constant"):
        return rates
    return round_to(rates, 12 if decimals is None else decimals)


def _why_no_rate(column: _Column, age: int) -> str:
    if age not in column.segments:
        return f"no segment covers age {age}"
    if column.segments[age].method == "printed" and np.isnan(column.final[age]):
        return f"no legible rate is printed at age {age}"
    return f"the rate at age {age} is {column.final[age]:g}, which is not a probability"
