"""Charts of tables: their rates, their percentages of a standard, and their reduction factors."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from mortcat.errors import MortcatError, OutOfRangeError
from mortcat.present.charts.chart import Chart, Curve
from mortcat.results import Row
from mortcat.store.reader import Reader
from mortcat.store.tables import load_year_table

Quantity: TypeAlias = Literal["qx", "mux"]

_SYMBOLS = {"qx": "q", "mux": "μ"}
_NAMES = {"qx": "Rate of mortality", "mux": "Force of mortality"}


class Table(NamedTuple):
    """A table's row of `mortality_tables`, and its rows as in `rates`."""

    listing: Row
    rows: list[Row]

    @property
    def id(self) -> str:
        return str(self.listing["table_id"])

    @property
    def caption(self) -> str:
        name = self.listing["name"]
        return f"{self.id}: {name}" if name and name != self.id else self.id


class Choice(NamedTuple):
    """What to draw of each table: the ultimate column, and these select durations or all."""

    quantity: Quantity = "qx"
    ages: range | None = None
    durations: Sequence[int] | Literal["all"] = ()


def rates_chart(tables: list[Table], choice: Choice, footnote: list[str]) -> Chart:
    """q or μ, on a log scale."""
    name, symbol = _NAMES[choice.quantity], _SYMBOLS[choice.quantity]
    return Chart(
        tables[0].caption if len(tables) == 1 else f"{name} by age",
        f"{name}, {symbol} (log scale)",
        curves_of(tables, choice),
        footnote,
    )


def percentage_chart(
    tables: list[Table], standard: Table, choice: Choice, footnote: list[str]
) -> Chart:
    """Each rate over the standard's ultimate rate at the same attained age."""
    symbol = _SYMBOLS[choice.quantity]
    (base,) = curves_of([standard], choice._replace(durations=()))
    curves, closing, zero = [], set(), set()
    for curve in curves_of(tables, choice):
        common = curve.values.keys() & base.values.keys()
        closing |= common & {curve.closing_age, base.closing_age}
        zero |= {age for age in common if base.values[age] <= 0}
        ages = sorted(common - zero - {curve.closing_age, base.closing_age})
        if not ages:
            raise OutOfRangeError(
                f"there is no age at which {curve.label} can be a percentage of {standard.id}"
            )
        values = {age: 100 * curve.values[age] / base.values[age] for age in ages}
        curves.append(Curve(curve.label, values, curve.extension))
    notes = [
        f"Left out, since {reason}: age {', '.join(map(str, sorted(left)))}."
        for reason, left in (("q = 1 only closes a table", closing), ("the standard is 0", zero))
        if left
    ]
    name = standard.id + (" ultimate" if standard.listing["select_period"] else "")
    subject = f"{tables[0].id}: {symbol}" if len(tables) == 1 else symbol
    return Chart(
        f"{subject} as a percentage of {name}",
        f"Per cent of the standard's {symbol}",
        curves,
        [*notes, *footnote],
        is_log=False,
        level=100,
    )


def reduction_chart(
    reader: Reader, tables: list[Table], ages: range | None, footnote: list[str]
) -> Chart:
    """The factors that turn the base table into each projected one, before rates are rounded."""
    curves = [
        Curve(curve.label, _reduction_factors(reader, table, list(curve.values)))
        for table, curve in zip(tables, curves_of(tables, Choice(ages=ages)), strict=True)
    ]
    return Chart(
        f"{tables[0].id}: reduction factors" if len(tables) == 1 else "Reduction factors",
        "Projected q over the base table's q",
        curves,
        footnote,
        is_log=False,
    )


def _reduction_factors(reader: Reader, table: Table, ages: list[int]) -> dict[int, float]:
    listing = table.listing
    if listing["year"] is None:
        raise MortcatError(
            f"{table.id} is not projected, so it has no reduction factors; name a table such as "
            "PMA80C10 or PMA80(B=1964)"
        )
    by_year = load_year_table(reader, reader.listing(listing["parent_id"]))
    if by_year.formula and by_year.listed is None:
        by_year = replace(by_year, formula=replace(by_year.formula, decimals=None))
    along = by_year.birth_year if listing["kind"] == "birth_year" else by_year.calendar_year
    with np.errstate(all="ignore"):
        factors = along(listing["year"]).q[-1] / by_year.rates.q[-1]
    found = {age: float(factors[age - by_year.min_age]) for age in ages}
    return {age: factor for age, factor in found.items() if np.isfinite(factor)}


def curves_of(tables: list[Table], choice: Choice) -> list[Curve]:
    """Each table's ultimate column, then its chosen select columns."""
    longest = max(table.listing["select_period"] for table in tables)
    if choice.durations and not longest:
        raise OutOfRangeError(f"there are no select rates in {', '.join(t.id for t in tables)}")
    wanted = range(longest) if choice.durations == "all" else sorted(set(choice.durations))
    if wanted and wanted[-1] >= longest:
        raise OutOfRangeError(
            f"the select durations are 0 to {longest - 1}, so there is no duration {wanted[-1]}"
        )
    return [curve for table in tables for curve in _columns(table, wanted, choice)]


def _columns(table: Table, durations: Sequence[int], choice: Choice) -> list[Curve]:
    period = table.listing["select_period"]
    label = f"{table.caption}; ultimate" if period else table.caption
    ultimate = _column(table, period, choice)
    if not ultimate.values:
        raise _nothing(table, period, choice)
    select = {d: _column(table, d, choice) for d in durations if d < period}
    if select and not any(curve.values for curve in select.values()):
        raise _nothing(table, min(select), choice)
    return [
        replace(ultimate, label=f"{table.id}, ultimate" if select else label),
        *(replace(curve, label=f"{table.id}, {span}") for span, curve in _grouped(select)),
    ]


def _column(table: Table, duration: int, choice: Choice) -> Curve:
    rows = [
        row
        for row in table.rows
        if row["duration"] == duration
        and row[choice.quantity] is not None
        and (choice.ages is None or row["age"] in choice.ages)
    ]
    values = dict(sorted((row["age"], row[choice.quantity]) for row in rows))
    last = table.listing["max_age"]
    return Curve(
        table.id,
        values,
        frozenset(row["age"] for row in rows if row.get("status") == "extension"),
        last if choice.quantity == "qx" and values.get(last) == 1 else None,
    )


def _nothing(table: Table, duration: int, choice: Choice) -> OutOfRangeError:
    ages = list(_column(table, duration, Choice(choice.quantity)).values)
    what = _SYMBOLS[choice.quantity]
    if duration < table.listing["select_period"]:
        what += f" at duration {duration}"
    if not ages:
        return OutOfRangeError(f"{table.id} has no {what}")
    return OutOfRangeError(
        f"{table.id} has {what} for ages {ages[0]} to {ages[-1]}, and none at the ages to be drawn"
    )


def _grouped(select: dict[int, Curve]) -> list[tuple[str, Curve]]:
    """Neighbouring durations with the same rates are one curve, since each would hide the last."""
    groups: list[tuple[int, int, Curve]] = []
    for duration, curve in select.items():
        if groups and groups[-1][1] == duration - 1 and _repeats(curve, groups[-1][2]):
            groups[-1] = (groups[-1][0], duration, groups[-1][2])
        elif curve.values:
            groups.append((duration, duration, curve))
    return [
        (f"duration {first}" if first == last else f"durations {first}–{last}", curve)
        for first, last, curve in groups
    ]


def _repeats(curve: Curve, earlier: Curve) -> bool:
    return bool(curve.values) and curve.values.items() <= earlier.values.items()


def cautions(tables: list[Table]) -> list[str]:
    """What a reader must know to compare these tables."""
    notes = [
        f"{table.id} is drawn as the rates of calendar year {table.listing['year']}."
        for table in tables
        if table.listing["kind"] == "year_of_use"
    ]
    bases = {t.id: t.listing["age_basis"] for t in tables if t.listing["age_basis"]}
    if len(set(bases.values())) > 1:
        each = ", ".join(f"{id} {basis}" for id, basis in bases.items())
        notes.append(f"The age bases differ, and are not adjusted: {each}.")
    return notes
