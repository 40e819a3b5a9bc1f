"""The part of `study` that compares its deaths with a table's. It needs SciPy."""

import numpy as np

from mortcat.actuarial import floats
from mortcat.actuarial.graduation.actual_expected import FullCredibility, compared
from mortcat.actuarial.graduation.cells import UNKNOWN, Cells
from mortcat.jobs.experience.expected import expected_deaths
from mortcat.records.counting import Counted
from mortcat.records.exposure import Method
from mortcat.results import Row
from mortcat.tables import AnyTable, YearTable

_COLUMNS = ("expected", "ratio", "lower", "upper", "credibility", "credible_ratio")
_WEIGHTINGS = {
    "": ("exposure", "deaths", "exposure"),
    "amount_": ("amount_exposure", "amount_deaths", "squared_exposure"),
}
#: How far above exact age x the year of age x starts: in a study, and in a table.
_IN_A_STUDY = {"last": 0, "nearest": -0.5, "next": -1}
_IN_A_TABLE = {"exact": 0, "nearest": 0, "last": 0.5, "next": -0.5}


def axes_of(standard: AnyTable) -> set[str]:
    """What, besides age, its rates go by."""
    goes_by = {"year": isinstance(standard, YearTable), "duration": standard.rates.select_period}
    return {axis for axis, is_so in goes_by.items() if is_so}


class Comparison:
    """The deaths expected of each cell, by lives and by amounts."""

    def __init__(
        self,
        standard: AnyTable,
        counted: Counted,
        method: Method,
        full: tuple[float, float],
        notes: list[str],
    ) -> None:
        self.table_id, self._full = standard.id, FullCredibility(*full)
        ages, years, durations = (
            np.array([cell[key] for cell in counted.cells]) for key in ("age", "year", "duration")
        )
        self._weighted = {}
        for prefix, names in list(_WEIGHTINGS.items())[: 1 + counted.has_amounts]:
            figures = (floats([cell[name] for cell in counted.cells]) for name in names)
            cells = Cells(method.exposure, ages, ages, years, durations, *figures)
            self._weighted[prefix] = cells, expected_deaths(standard, cells)
        if standard.rates.select_period:
            used = "each duration from entry" if durations[0] != UNKNOWN else "the ultimate"
            notes.append(f"{standard.id} is a select table, and gives the rates of {used}.")
        gap = _IN_A_TABLE.get(str(standard.facts.age_basis), 0) - _IN_A_STUDY[method.age_basis]
        if gap:
            notes.append(
                f"The rate of {standard.id} at an age is for lives {gap:g} year(s) older than a "
                f"year of age {method.age_basis} birthday starts with. It is used as it stands."
            )

    def of(self, places: list[int]) -> Row:
        """The columns of A/E for some of the cells together."""
        row: Row = {}
        kept = np.array(places)
        for prefix, (cells, expected) in self._weighted.items():
            found = compared(cells.where(kept), expected[kept], self._full)
            row |= {prefix + name: getattr(found, name) for name in _COLUMNS}
        return row
