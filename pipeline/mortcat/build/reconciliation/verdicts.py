"""Holds each printed cell against the recipe's value, the source's tolerances and its errata."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from mortcat.build.tables import BaseTable
from mortcat.ingest.cells import Cell
from mortcat.ingest.errata import Clipping, Repair
from mortcat.ingest.numerals import Numeral
from mortcat.ingest.publication import Publication
from mortcat.ingest.source import ERRATA_FILE
from mortcat.ingest.tolerances import Tolerance

Verdict: TypeAlias = Literal["exact", "within_tolerance", "restored", "printed_only"]
Bounds: TypeAlias = tuple[float, float]

# A value this close to half-way, in units of the last place, may have been rounded either way.
_TIE = 1e-6


class Finding(NamedTuple):
    """Values are in the quantity's own unit, whatever the scale of the column."""

    cell: Cell
    verdict: Verdict
    printed: float | None
    derived: float | None
    value: float
    erratum: str | None
    half_unit: float  # of the last place printed


def _unscaled(numeral: Numeral, cell: Cell) -> float:
    return float(numeral.digits / (10**numeral.decimals * cell.scale))


def _as_printed(derived: float, cell: Cell, decimals: int) -> Numeral:
    return Numeral(round(derived * cell.scale * 10**decimals), decimals)


def _shown(numeral: Numeral) -> str:
    return f"{numeral.value:.{numeral.decimals}f}"


class _Unexplained(Exception):
    pass


class CellChecker:
    """Collects a finding or a problem for every cell that it is given."""

    def __init__(self, publication: Publication) -> None:
        self.publication = publication
        self.findings: dict[Cell, Finding] = {}
        self.problems: list[str] = []
        self.checked: set[Cell] = set()
        self._used = set(publication.scan.errata_used)
        self._bounds: dict[Cell, Callable[[], Bounds | None]] = {}
        self._clipped_lines: set[tuple[str, int]] = set()
        self._rate_cells: dict[tuple[object, ...], list[Cell]] = defaultdict(list)
        for cell in publication.scan.cells:
            if cell.is_rate:
                self._rate_cells[cell.table, cell.age, cell.duration].append(cell)
        self._repairs: dict[tuple[str, int, int | None], list[Repair]] = defaultdict(list)
        for repair in publication.errata.repairs:
            if repair.kind in ("misread", "misprint"):
                place = repair.place
                self._repairs[place.table, place.line, place.column].append(repair)
        self._clippings = publication.errata.clippings

    def is_rounded(self, table: str) -> bool:
        declared = self.publication.description.tolerances
        return any(each.rounds(table) for each in declared if "qx" in (each.quantities or ()))

    def prints_rate(self, table: BaseTable, duration: int | None, age: int) -> bool:
        durations = [None, table.rates.select_period] if duration is None else [duration]
        return any((table.id, age, each) in self._rate_cells for each in durations)

    def printed_rate(
        self, table: str, durations: Sequence[int | None], age: int, derived: float, slack: float
    ) -> float | None:
        """The rate as printed, if it is. Where it is printed more than once, all must agree."""
        findings = []
        for cell in (c for d in durations for c in self._rate_cells.get((table, age, d), ())):
            allowed = slack and (tolerance := self.tolerance(cell)) and tolerance.rounded_rates
            bounds = (lambda: (derived - slack, derived + slack)) if allowed else None
            if finding := self.check(cell, derived, bounds):
                findings.append(finding)
        for other in findings[1:]:
            if other.value != findings[0].value:
                self.problems.append(
                    other.cell.problem(
                        f"printed {other.cell.text} here, and {findings[0].cell.text} in Table "
                        f"{findings[0].cell.printed_table}, line {findings[0].cell.line}"
                    )
                )
        return findings[0].value if findings else None

    def check(
        self, cell: Cell, derived: float | None, bounds: Callable[[], Bounds | None] | None = None
    ) -> Finding | None:
        """Check a cell once. `derived` is None or NaN where there is nothing to check it by.

        `bounds` gives the least and most that it could be, where it is made from rounded figures.
        """
        if cell not in self.checked:
            self.checked.add(cell)
            if bounds:
                self._bounds[cell] = bounds
            derived = None if derived is None or math.isnan(derived) else float(derived)
            try:
                self.findings[cell] = self._finding(cell, derived)
            except _Unexplained as cause:
                self.problems.append(cell.problem(str(cause)))
            except OverflowError:
                self.problems.append(cell.problem(f"the recipe gives {derived:g}"))
        return self.findings.get(cell)

    def refuse(self, cell: Cell, cause: str) -> None:
        self.checked.add(cell)
        self.problems.append(cell.problem(cause))

    def _finding(self, cell: Cell, derived: float | None) -> Finding:
        scanned = cell.read()
        verdict, accepted, erratum = self._verdict(cell, scanned, derived)
        if derived is not None:
            # Three places past the print show how close it is, and hide the machine's last bits.
            derived = _unscaled(_as_printed(derived, cell, accepted.decimals + 3), cell)
        printed = _unscaled(scanned, cell) if scanned else None
        value, half_unit = _unscaled(accepted, cell), 0.5 / 10**accepted.decimals / cell.scale
        return Finding(cell, verdict, printed, derived, value, erratum or cell.placed_by, half_unit)

    def _verdict(
        self, cell: Cell, scanned: Numeral | None, derived: float | None
    ) -> tuple[Verdict, Numeral, str | None]:
        for repair in self._repairs.get((cell.printed_table, cell.line, cell.column), ()):
            if repair.place.age in (None, cell.age) and repair.scanned.strip() == cell.text:
                self._used.add(repair.id)
                return self._repaired(cell, scanned, derived, repair)
        expected = ""
        if derived is not None:
            places = scanned.decimals if scanned else 8
            places = places if cell.decimals is None else cell.decimals
            expected = f"; the recipe gives {_shown(_as_printed(derived, cell, places))}"
        if scanned is None:
            raise _Unexplained(f"cannot read {cell.text!r}{expected}")
        if cell.decimals is not None and scanned.decimals != cell.decimals:
            for rule in self._clippings:
                if derived is not None and (whole := self._unclipped(cell, scanned, derived, rule)):
                    return "restored", whole, rule.id
            raise _Unexplained(
                f"printed {cell.text}, and the column has {cell.decimals} places{expected}"
            )
        if derived is None:
            return "printed_only", scanned, None
        if verdict := self._agreement(cell, scanned, derived):
            return verdict, scanned, None
        raise _Unexplained(f"printed {cell.text}{expected}, and no erratum explains it")

    def _repaired(
        self, cell: Cell, scanned: Numeral | None, derived: float | None, repair: Repair
    ) -> tuple[Verdict, Numeral, str]:
        value = cell.read(repair.value)
        if value is None:
            raise _Unexplained(f"erratum {repair.id} has a value that is not a number")
        if derived is not None and not self._agreement(cell, value, derived):
            gives = _shown(_as_printed(derived, cell, value.decimals))
            raise _Unexplained(
                f"erratum {repair.id} has {repair.value}, and the recipe gives {gives}"
            )
        if scanned == value:
            raise _Unexplained(
                f"erratum {repair.id} is stale: the cell already reads {repair.value}"
            )
        if repair.kind == "misread":
            return "restored", value, repair.id
        if scanned is None or derived is None:
            raise _Unexplained(f"erratum {repair.id}: a misprint needs a legible cell and a recipe")
        if self._agreement(cell, scanned, derived):
            raise _Unexplained(f"erratum {repair.id} is stale: the cell agrees with the recipe")
        return "printed_only", scanned, repair.id

    def _agreement(self, cell: Cell, printed: Numeral, derived: float) -> Verdict | None:
        per_unit = cell.scale * 10**printed.decimals
        if abs(derived * per_unit - printed.digits) <= 0.5 + _TIE:
            return "exact"
        low, high = self._range(cell, derived, 1 / per_unit)
        within = low * per_unit - 0.5 - _TIE <= printed.digits <= high * per_unit + 0.5 + _TIE
        return "within_tolerance" if within else None

    def _range(self, cell: Cell, derived: float, unit: float) -> Bounds:
        """The least and most that the publication's figure may have been before it was rounded."""
        low, high = (self._bounds[cell]() if cell in self._bounds else None) or (derived, derived)
        tolerance = self.tolerance(cell)
        stated = tolerance.units * unit + tolerance.relative * abs(derived) if tolerance else 0
        return min(low, derived) - stated, max(high, derived) + stated

    def tolerance(self, cell: Cell) -> Tolerance | None:
        declared = self.publication.description.tolerances
        return next((tolerance for tolerance in declared if tolerance.covers(cell)), None)

    def allowance(self, finding: Finding) -> float:
        """The widest gap from the recipe's figure at which a cell that agrees would still agree."""
        derived = finding.derived or 0
        low, high = self._range(finding.cell, derived, 2 * finding.half_unit)
        return max(derived - low, high - derived) + finding.half_unit

    def _unclipped(
        self, cell: Cell, left: Numeral, derived: float, rule: Clipping
    ) -> Numeral | None:
        place, lost = rule.place, (cell.decimals or 0) - left.decimals
        if not (
            cell.printed_table in place.tables
            and cell.column == place.column
            and cell.age in place.ages
            and 0 < lost <= rule.most_digits_lost
        ):
            return None
        whole = _as_printed(derived, cell, left.decimals + lost)
        kept = whole.digits // 10**lost
        if kept != left.digits:
            if (
                kept // 10 != left.digits // 10
                or rule.last_digit_misread.get(cell.line) != cell.text
            ):
                return None
            self._clipped_lines.add((rule.id, cell.line))
        self._used.add(rule.id)
        return whole

    def stale_errata(self) -> Iterator[str]:
        """Errata that matched nothing. Ask once every cell has been checked."""
        path = self.publication.folder.where(ERRATA_FILE)
        for repair in self.publication.errata.repairs:
            if repair.id not in self._used:
                place = repair.place
                yield (
                    f"{path}: erratum {repair.id} is stale: it expects {repair.scanned!r} in Table "
                    f"{place.table}, line {place.line}"
                    + self._found_there([place.table], place.line, place.column, place.age)
                )
        for rule in self._clippings:
            if rule.id not in self._used:
                yield f"{path}: erratum {rule.id} is stale: no cell in its range is clipped"
            for line, text in rule.last_digit_misread.items():
                if (rule.id, line) not in self._clipped_lines:
                    yield (
                        f"{path}: erratum {rule.id} is stale: it expects {text!r}, with a misread "
                        f"last digit, on line {line}"
                        + self._found_there(rule.place.tables, line, rule.place.column)
                    )

    def _found_there(
        self, tables: list[str], line: int, column: int | None, age: int | None = None
    ) -> str:
        """What the scan now holds at an erratum's place, or beside it."""
        scanned = self.publication.scan.cells
        on_line = [cell for cell in scanned if cell.line == line and cell.printed_table in tables]
        cells = [cell for cell in on_line if cell.column >= (column or 0)] or on_line
        cells = [cell for cell in cells if cell.age == age] or cells
        if not cells:
            return ", where there is no value"
        cell = cells[0]
        return f", where {cell.subject} reads {cell.text!r} in Table {cell.printed_table}"
