"""The recipe's value of whatever a cell prints, other than a base table's own rate."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from mortcat.actuarial import Floats, Rates, contingencies, life_table, round_to
from mortcat.actuarial.statuses import Status, single_life
from mortcat.build.recipes.calculator import RateCalculator
from mortcat.build.recipes.curves import parameter_of
from mortcat.build.recipes.segments import ByLaw
from mortcat.build.tables import BaseTable, Family, find_table
from mortcat.cuts import CutOf
from mortcat.errors import MortcatError
from mortcat.ingest.cells import Cell


class Quantities:
    """A cell's `quantity` names one of the methods in `by_name`.

    `adjusted` may change a table's rates, given their decimal places, before they are used.
    """

    def __init__(
        self,
        calculator: RateCalculator,
        tables: Mapping[str, BaseTable],
        adjusted: Callable[[Rates, int | None], Rates] = lambda rates, _: rates,
    ) -> None:
        self._adjusted = adjusted
        self.calculator, self.table = calculator, partial(find_table, tables)
        self.projected: dict[str, tuple[Family, CutOf]] = {
            id: (table.family, cut)
            for table in tables.values()
            if table.family
            for id, cut in table.family.members().items()
        }
        self._cuts: dict[tuple[str, str, int], Rates] = {}
        self._rates: dict[str, Rates] = {}
        self._survivors: dict[str, Floats] = {}
        self._paths: dict[tuple[int, int, int], Floats] = {}
        self.by_name: dict[str, Callable[[Cell], float | None]] = {
            "qx": self.rate,
            "qx_increase": self.increase,
            "mux": self.force,
            "lx": self.survivors,
            "dx": lambda cell: self.survivors(cell) * self.rate(cell),
            "nqx": self.rate_over_years,
            "curtate_ex": self.curtate_expectation,
            "complete_ex": self.complete_expectation,
            "annuity_due": self.annuity_due,
            "annuity_immediate": lambda cell: self.annuity_due(cell) - 1,
            "net_premium": self.net_premium,
            "policy_value": self.policy_value,
            "parameter": self.parameter,
        }

    def of(self, cell: Cell) -> float | None:
        """The value, or None where the publication gives no way to recompute it."""
        if cell.carried_figures is not None:
            return self._carried(cell)
        if cell.quantity not in self.by_name:
            raise MortcatError(f"the quantity is not one of {', '.join(self.by_name)}")
        if cell.unchecked:
            return None
        value = self.by_name[cell.quantity](cell)
        if cell.relative_to is None or value is None:
            return value
        standard = self.of(cell._replace(table=cell.relative_to, relative_to=None))
        if standard and cell.terms_decimals is not None:
            value, standard = round_to([value, standard], cell.terms_decimals).tolist()
        return value / standard if standard else None

    def _locate(self, cell: Cell) -> tuple[Rates, int, int]:
        """The rates that the cell's life follows, its duration, and the index of its age."""
        if cell.table is None or cell.age is None:
            raise MortcatError("the layout gives this cell no table or no age")
        if cell.table in self.projected:
            family, (_, kind, year) = self.projected[cell.table]
            key = family.table.id, kind, year - cell.age if kind == "year_of_use" else year
            if key not in self._cuts:
                along = "calendar_year" if kind == "calendar_year" else "birth_year"
                cut = getattr(family.table, along)(key[2])
                self._cuts[key] = self._adjusted(cut, family.table.facts.decimals)
            rates = self._cuts[key]
        else:
            if cell.table not in self._rates:
                table = self.table(cell.table)
                self._rates[cell.table] = self._adjusted(table.rates, table.facts.decimals)
            rates = self._rates[cell.table]
        duration = rates.select_period if cell.duration is None else cell.duration
        index = cell.age - rates.min_age
        inside = 0 <= duration <= rates.select_period and 0 <= index < rates.q.shape[-1]
        if not inside or np.isnan(rates.q[duration, index]):
            raise MortcatError("the recipe has no rate at this age and duration")
        return rates, duration, index

    def _path(self, cell: Cell) -> Floats:
        """The rates that the cell's life meets year by year, with q = 1 from any `closed_at`."""
        rates, duration, index = self._locate(cell)
        age = rates.min_age + index
        if (key := (id(rates), age, duration)) not in self._paths:
            self._paths[key] = rates.paths(np.array(age), np.array(duration))
        path = self._paths[key].copy()
        if cell.closed_at is not None:
            if not age <= cell.closed_at <= rates.max_age + 1:
                raise MortcatError(f"`closed_at` must be from {age} to {rates.max_age + 1}")
            path[cell.closed_at - age :] = 1
        return path

    def rate(self, cell: Cell) -> float:
        rates, duration, index = self._locate(cell)
        return float(rates.q[duration, index])

    def increase(self, cell: Cell) -> float:
        """How far the rate is above that of a year younger in the same column, as a share of it."""
        rate, before = self.rate(cell), self.rate(cell._replace(age=(cell.age or 0) - 1))
        if not before:
            raise MortcatError("the rate a year younger is 0")
        return rate / before - 1

    def force(self, cell: Cell) -> float:
        _, duration, index = self._locate(cell)
        return float(self.table(str(cell.table)).mux[duration, index])

    def survivors(self, cell: Cell) -> float:
        """l, as the catalogue has it: from the table's radix at its first ultimate age."""
        rates, duration, index = self._locate(cell)
        table = self.table(str(cell.table))
        if table.id not in self._survivors:
            self._survivors[table.id] = life_table.survivors(rates, table.facts.radix)
        return float(self._survivors[table.id][duration, index])

    def _carried(self, cell: Cell) -> float:
        """l or d as worked by hand, with l rounded to `carried_figures` at each age in turn.

        The ultimate column runs down from the radix, and a select life is worked back from it.
        """
        if cell.quantity not in ("lx", "dx") or cell.table is None or cell.age is None:
            raise MortcatError("`carried_figures` is for the lx or dx of a table at an age")
        table, figures = self.table(cell.table), cell.carried_figures
        rates = table.rates
        duration = rates.select_period if cell.duration is None else cell.duration
        q = float(rates.at(cell.age, duration, table.id))
        select_years = range(rates.select_period - duration)
        lx = table.facts.radix
        for rate in rates.ultimate_at(range(rates.min_age, cell.age + len(select_years)), table.id):
            lx = float(f"{lx * (1 - rate):.{figures}g}")
        for year in reversed(select_years):
            p = 1 - float(rates.at(cell.age + year, duration + year, table.id))
            if not p:
                raise MortcatError("this select life does not reach the ultimate column")
            lx = float(f"{lx / p:.{figures}g}")
        return lx * q if cell.quantity == "dx" else lx

    def years_spanned(self, cell: Cell) -> int:
        """`term`, or the years to `until_age`, or those of a band: five for 10-14."""
        if years := _term(cell):
            return years
        if cell.to_age is None or cell.to_age < (cell.age or 0):
            raise MortcatError("the layout gives this cell no term and no rising band of ages")
        return cell.to_age - (cell.age or 0) + 1

    def rate_over_years(self, cell: Cell) -> float:
        path, years = self._path(cell), self.years_spanned(cell)
        if years >= len(path) and not (path[:-1] == 1).any() and cell.closed_at is None:
            raise MortcatError(f"the table is open, and ends within these {years} years")
        return float(1 - np.prod(1 - path[:years]))

    def _life(self, cell: Cell) -> Status:
        return single_life(self._path(cell))

    def curtate_expectation(self, cell: Cell) -> float:
        return float(contingencies.annuity(self._life(cell), 0, deferred=1))

    def complete_expectation(self, cell: Cell) -> float:
        curtate = np.array(self.curtate_expectation(cell))
        rule = self.table(str(cell.table)).facts.expectation
        return float(life_table.complete_expectations(curtate, np.array(self.force(cell)), rule))

    def annuity_due(self, cell: Cell) -> float:
        return float(contingencies.annuity(self._life(cell), _interest(cell), _years(cell)))

    def net_premium(self, cell: Cell) -> float:
        terms = self._life(cell), _interest(cell), _years(cell)
        return float(contingencies.net_premium(*terms, benefit=cell.benefit or "whole_life"))

    def policy_value(self, cell: Cell) -> float:
        terms = self._life(cell), _interest(cell), cell.elapsed or 0, _years(cell)
        with np.errstate(invalid="ignore"):
            value = contingencies.policy_value(*terms, benefit=cell.benefit or "whole_life")
        if np.isnan(value):
            raise MortcatError("nobody lives that long")
        return float(value)

    def parameter(self, cell: Cell) -> float:
        """Of a curve, or with an age and no curve, of the law that gives the rate at that age."""
        if cell.curve is None and cell.table is not None and cell.age is not None:
            segment = self.calculator.segment(cell.table, cell.duration, cell.age)
            if isinstance(segment, ByLaw):
                if cell.parameter not in segment.parameters:
                    raise MortcatError(f"the law's parameters are {', '.join(segment.parameters)}")
                return segment.parameters[cell.parameter]
        name = " ".join(filter(None, (cell.table, cell.curve)))
        return parameter_of(self.calculator.curve(name), cell.parameter or "")


def _interest(cell: Cell) -> float:
    if cell.interest is None:
        raise MortcatError("the layout gives this cell no rate of interest")
    return cell.interest


def _years(cell: Cell) -> float:
    return _term(cell) or contingencies.FOR_LIFE


def _term(cell: Cell) -> int | None:
    term = cell.term if cell.until_age is None else cell.until_age - (cell.age or 0)
    if term is not None and term < 1:
        raise MortcatError(f"the layout gives this cell a term of {term} years")
    return term
