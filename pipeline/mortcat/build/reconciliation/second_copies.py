"""Holds a source's rates against its second copies. A difference is a dispute, not a refusal."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

import numpy as np

from mortcat.actuarial import Rates
from mortcat.actuarial.checks import RateCheck
from mortcat.build.tables import BaseTable
from mortcat.errors import MortcatError
from mortcat.ingest.cells import Cell
from mortcat.ingest.numerals import Numeral
from mortcat.ingest.publication import Publication
from mortcat.ingest.scan import Scan, read_table


def check_second_copies(publication: Publication, tables: Iterable[BaseTable]) -> list[str]:
    """Give each table a check for each copy of it. Returns the cells that can check nothing."""
    own, problems = {table.id: table for table in tables}, []
    folder = publication.folder
    for copy in publication.description.second_copies:
        scan = Scan()
        for printed in copy.tables:
            text = folder.read_text(printed.file)
            read_table(printed, text, folder.where(printed.file), [], scan)
        problems += scan.problems
        figures: dict[str, dict[tuple[int, int], tuple[Cell, Numeral]]] = defaultdict(dict)
        for cell in scan.cells:
            try:
                place = _place(cell, own.get(cell.table or ""))
                if (numeral := cell.read()) is None:
                    raise MortcatError(f"cannot read {cell.text!r}")
                first, _ = figures[str(cell.table)].setdefault(place, (cell, numeral))
                if first is not cell:
                    raise MortcatError(f"this copy has it already, on line {first.line}")
            except MortcatError as error:
                problems.append(cell.problem(str(error)))
        for id, copied in figures.items():
            own[id].checks.append(_check(copy.name, own[id], copied))
    return problems


def _place(cell: Cell, table: BaseTable | None) -> tuple[int, int]:
    if not cell.is_rate:
        raise MortcatError("a second copy holds only rates")
    if table is None or cell.age is None:
        raise MortcatError("the layout gives this cell no age, or no table of this source")
    duration = table.rates.select_period if cell.duration is None else cell.duration
    table.rates.at(cell.age, duration, table.id)
    return duration, cell.age - table.rates.min_age


def _check(
    name: str, table: BaseTable, copied: dict[tuple[int, int], tuple[Cell, Numeral]]
) -> RateCheck:
    expected = np.full(table.rates.q.shape, np.nan)
    for place, (cell, numeral) in copied.items():
        expected[place] = numeral.digits / (10**numeral.decimals * cell.scale)
    # A copy may leave out trailing zeros, so its longest figure shows its places.
    theirs = min(1 / (10**numeral.decimals * cell.scale) for cell, numeral in copied.values())
    ours = 10.0 ** -(table.facts.decimals or max(_places(table.rates)))
    tolerance = 0 if np.isclose(ours, theirs, atol=0) else max(ours, theirs) / 2
    return RateCheck("second_copy", name, Rates(table.rates.min_age, expected), tolerance)


def _places(rates: Rates) -> Iterator[int]:
    for q in rates.q[~np.isnan(rates.q)]:
        yield -int(Decimal(f"{q:.15g}").as_tuple().exponent)
