"""The account of each rate of a table that steps have made, for the relation `derivations`."""

from collections.abc import Iterator
from itertools import groupby
from typing import cast

import numpy as np

from mortcat.cuts import CutOf
from mortcat.tables.lineage import Derivation, Described, Step
from mortcat.tables.steps import AnyTable


def derivations(table: AnyTable) -> Iterator[Derivation]:
    """Yield the runs of ages that share an account: the last step first, and the parents last."""
    for duration, column in enumerate(~np.isnan(table.rates.q)):
        # Ages in one run are next to each other, so each is as far from its place in the list.
        accounts = [
            (age, (age - place, tuple(_account(table, duration, age, age))))
            for place, age in enumerate(table.rates.ages[column].tolist())
        ]
        for (_, account), run in groupby(accounts, key=lambda cell: cell[1]):
            ages = [age for age, _ in run]
            yield Derivation(duration, ages[0], ages[-1], None, account)


def _account(
    table: Described,
    duration: int,
    age: int,
    final_age: int,
    weight: float = 1.0,
    method: str | None = None,
    cut: CutOf | None = None,
) -> Iterator[Step]:
    """Yield the steps behind one rate, which has `weight` in the rate at `final_age`."""
    rates = cast(AnyTable, table).rates
    duration, age = min(duration, rates.select_period), min(age, rates.max_age)
    cut = table.cut or cut
    moved, year = age if age != final_age else None, cut.calendar_year(age) if cut else None
    if (origin := table.origin) is None:
        times = f"{weight:.12g} × " if weight != 1 else ""
        yield Step(
            method or "table",
            f"{times}the rate of {table.cut or table.id}",
            from_table=table.cut.table_id if table.cut else table.id,
            from_duration=duration if duration < rates.select_period else None,
            from_age=moved,
            weight=weight,
            calendar_year=year if table.cut else None,
            from_qx=None if table.publish else float(rates.q[duration, age - rates.min_age]),
        )
        return
    if origin.describe and (step := origin.describe(age)):
        yield step._replace(from_age=moved, calendar_year=year) if step.base_year else step
    terms = origin.terms(duration, age) if origin.terms else [(0, duration, age - origin.shift, 1)]
    for number, own_duration, own_age, share in terms:
        share, how = weight * float(share), method or origin.method
        yield from _account(
            origin.inputs[number], own_duration, own_age, final_age, share, how, cut
        )
