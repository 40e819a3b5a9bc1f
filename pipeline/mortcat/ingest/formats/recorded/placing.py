"""A table's cells placed by duration and attained age, with no gap and no repeat."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import TypeAlias

from mortcat.ingest.formats.durations import select_period
from mortcat.ingest.formats.recorded.ranges import Book, Cell
from mortcat.ingest.formats.recorded.reading import TableReading

#: By duration and attained age.
Grid: TypeAlias = dict[tuple[int, int], Cell]

_MISPRINT = "; if the file misprints it, an erratum can say so"


def place(
    book: Book, table: TableReading, cells: Sequence[Cell], notes: list[str]
) -> tuple[Grid, int]:
    """The cells that are not blank, and the select period."""
    given, refuse = [cell for cell in cells if not cell.is_blank], partial(book.refuse, table)
    named = {cell.durations for cell in given}
    first, period = select_period(named, bool(table.ultimate), table.sparse, refuse, notes)
    if period and not table.select_rows:
        refuse("the reading of a select table needs `select_rows`, issue or attained")
    by_issue = period > 0 and table.select_rows == "issue"
    grid: Grid = {}
    for cell in given:
        if cell.age.below or cell.age.is_band:
            cell.refuse("this row is a group of ages, among single ages")
        low, high = cell.durations or (None, None)
        for at in [period] if low is None or high is None else range(low - first, high - first + 1):
            age = cell.age.age + (at if by_issue and not cell.is_attained else 0)
            if (at, age) in grid:
                _refuse_repeat(
                    grid[at, age], cell, f" at duration {at + first}" if period else "", given
                )
            grid[at, age] = cell
    _check_gaps(cells, grid, period if table.sparse else 0)
    last = max(age for duration, age in grid if duration == period)
    for (_, age), cell in grid.items():
        if age > last and not table.sparse:
            cell.refuse(
                f"there is a select rate at age {age}, but the ultimate rates end at {last}"
            )
    if not period and (blank := len(cells) - len(given)):
        youngest = min(age for _, age in grid)
        notes.append(f"only ages {youngest} to {last} have figures; {blank} more left blank")
    return grid, period


def _refuse_repeat(earlier: Cell, later: Cell, which: str, cells: Sequence[Cell]) -> None:
    """Of the two rows, the one that is out of step with the row above it is named first."""
    before = cells[max(cells.index(earlier) - 1, 0)]
    if (
        is_misplaced := before.place == earlier.place
        and 0 <= earlier.age.age - 1 != before.age.age != earlier.age.age
    ):
        earlier, later = later, earlier
    sheet = earlier.sheet
    also = sheet.place(earlier.row) if sheet.page_starts else sheet.lines[earlier.row]
    where = "" if sheet.page_starts else "line " if sheet.separator else "row "
    cause = f"age {later.age.age}{which} is repeated; it is also on {where}{also}"
    cause += f", and here it follows {before.age.age}{_MISPRINT}" * is_misplaced
    if later.sheet.page_starts:  # the fault is in the age, and an erratum needs no column
        later.sheet.refuse(cause, later.row)
    later.refuse(cause)


def _check_gaps(cells: Sequence[Cell], grid: Grid, first_checked: int) -> None:
    for (duration, age), (same, later) in pairwise(sorted(grid)):
        if duration != same or duration < first_checked:
            continue
        before, after = grid[duration, age], grid[same, later]
        if before.age.above:
            before.refuse(f"age {before.age.age} is open-ended, but is not the last")
        if later > age + 1:
            gap = before.age.age + 1
            for cell in cells:
                if (cell.age.age, cell.durations) == (gap, before.durations):
                    cell.refuse(f"{cell.heading} has no figure at age {gap}")
            after.refuse(
                f"age {gap} is missing: the ages go from {gap - 1} to {gap + later - age - 1}"
            )
