"""The account of a rate that steps have made, for the relation `derivations` and for `explain`."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple, cast

import numpy as np

from mortcat.tables.by_year import YearTable
from mortcat.tables.lineage import Derivation, Step, Term
from mortcat.tables.steps import AnyTable


class Cell(NamedTuple):
    """One rate of a table. The `year` is None for a base table, or for any year of a projection."""

    table: AnyTable
    duration: int
    age: int
    year: int | None

    @classmethod
    def of(cls, table: AnyTable, duration: int, age: int, year: int | None) -> "Cell":
        """A table's last duration and last age also stand for those beyond."""
        duration, age = min(duration, table.rates.select_period), min(age, table.rates.max_age)
        if not isinstance(table, YearTable):
            year = table.cut.calendar_year(age) if table.cut else None
        return cls(table, duration, age, year)

    @property
    def q(self) -> float:
        table, year = self.table, cast(int, self.year)
        rates = table.calendar_year(year) if isinstance(table, YearTable) else table.rates
        index = self.age - rates.min_age
        return float(rates.q[self.duration, index]) if index >= 0 else np.nan

    def step(self) -> Step | None:
        """Return what the last step did to this rate, unless it only mixed its `parts`."""
        origin = self.table.origin
        return origin.describe(*self[1:]) if origin and origin.describe else None

    def parts(self) -> Iterator[tuple["Cell", float | None]]:
        """Yield the rates that the last step made this one from, each with its weight."""
        if (origin := self.table.origin) is None:
            return
        alone = [Term(0, self.duration, self.age - origin.shift, 1)]
        for term in origin.terms(*self[1:]) if origin.terms else alone:
            table = cast(AnyTable, origin.inputs[term.input])
            yield Cell.of(table, term.duration, term.age, term.year or self.year), term.weight


def derivations(table: AnyTable) -> Iterator[Derivation]:
    """Yield the runs of ages that share an account: the last step first, and the parents last."""
    for duration, column in enumerate(~np.isnan(table.rates.q)):
        # Ages in one run are next to each other, so each is as far from its place in the list.
        accounts = [
            (age, (age - place, tuple(_account(Cell.of(table, duration, age, None), age))))
            for place, age in enumerate(table.rates.ages[column].tolist())
        ]
        for (_, account), run in groupby(accounts, key=lambda cell: cell[1]):
            ages = [age for age, _ in run]
            yield Derivation(duration, ages[0], ages[-1], None, account)


def _account(
    cell: Cell, final_age: int, weight: float | None = 1.0, method: str | None = None
) -> Iterator[Step]:
    """Yield the steps behind one rate, which has `weight` in the rate at `final_age`."""
    table, moved = cell.table, cell.age if cell.age != final_age else None
    if table.origin is None:
        times = "" if weight == 1 else "by year, " if weight is None else f"{weight:.12g} × "
        is_listed = table.publish or isinstance(table, YearTable)
        yield Step(
            method or "table",
            f"{times}the rate of {table.cut or table.id}",
            from_table=table.cut.table_id if table.cut else table.id,
            from_duration=cell.duration if cell.duration < table.rates.select_period else None,
            from_age=moved,
            weight=weight,
            calendar_year=cell.year,
            from_qx=None if is_listed or np.isnan(cell.q) else cell.q,
        )
        return
    if step := cell.step():
        yield step._replace(from_age=moved, calendar_year=cell.year) if step.base_year else step
    for part, share in cell.parts():
        share = None if weight is None or share is None else weight * float(share)
        yield from _account(part, final_age, share, method or table.origin.method)
