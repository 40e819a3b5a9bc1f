"""l and d as they were worked by hand, with l rounded at each age before the next is found."""

from mortcat.derive.workbench import Workbench
from mortcat.errors import MortcatError
from mortcat.ingest.cells import Cell


def carried(cell: Cell, bench: Workbench) -> float:
    """The cell's l or d, with l kept to `carried_figures` significant figures throughout.

    The ultimate column runs down from the radix, and a select life is worked back from it.
    """
    if cell.quantity not in ("lx", "dx") or cell.table is None or cell.age is None:
        raise MortcatError("`carried_figures` is for the lx or dx of a table at an age")
    table, figures = bench.table(cell.table), cell.carried_figures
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
