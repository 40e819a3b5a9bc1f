"""Printed exposures and deaths, held against their totals, crude rates and expected deaths."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf
from typing import NamedTuple, Self

from mortcat.build.reconciliation.quantities import Quantities
from mortcat.build.reconciliation.verdicts import Bounds, CellChecker, Finding
from mortcat.errors import MortcatError
from mortcat.ingest.cells import COUNTS, Cell
from mortcat.ingest.source import Experience
from mortcat.locations import SOURCE_FILE

#: In the order of checking: each is checked from those before it.
QUANTITIES = (*COUNTS, "crude_rate", "actual_over_expected")


class Band(NamedTuple):
    """Ages from `first` to `last`, both included. An open end is infinite."""

    first: float
    last: float

    @classmethod
    def of(cls, cell: Cell) -> Self:
        if cell.age is None:
            return cls(-inf, inf if cell.to_age is None else cell.to_age)
        last = cell.age if cell.to_age is None else cell.to_age
        return cls(cell.age, inf if cell.and_over else last)

    def holds(self, other: "Band") -> bool:
        return self.first <= other.first and other.last <= self.last

    def meets(self, other: "Band") -> bool:
        return self.first <= other.last and other.first <= self.last


class Observation(NamedTuple):
    """What is printed for one of the narrowest bands of an experience. `cell` is its first."""

    cell: Cell
    band: Band
    exposure: float | None
    deaths: float | None
    expected_deaths: float | None
    standard: str | None


class _Figure(NamedTuple):
    """A value, and where it comes from rounded figures the least and most that it could be."""

    value: float | None
    bounds: Bounds | None = None


def check_experiences(checker: CellChecker, quantities: Quantities) -> list[Observation]:
    """Check every cell of every experience, and give the rows to publish."""
    publication = checker.publication
    declared = publication.description.experiences
    cells: dict[str, list[Cell]] = {id: [] for id in declared}
    for cell in publication.scan.cells:
        if cell.experience is None and cell.quantity not in QUANTITIES:
            continue
        if fault := _fault(cell, declared):
            checker.refuse(cell, fault)
        else:
            cells[str(cell.experience)].append(cell)
    observations: list[Observation] = []
    for id, own in cells.items():
        if not own:
            where = publication.folder.where(SOURCE_FILE)
            checker.problems.append(f"{where}: no printed cell belongs to the experience {id}")
        experience = _ExperienceCells(declared[id], own, checker, quantities)
        experience.check()
        observations += experience.observations()
    return observations


def _fault(cell: Cell, declared: dict[str, Experience]) -> str | None:
    if cell.experience is None:
        return "the layout gives this cell no `experience`"
    if cell.experience not in declared:
        return f"{cell.experience} is not among the source's `experiences`"
    if cell.quantity not in QUANTITIES:
        return f"the quantity of an experience is one of {', '.join(QUANTITIES)}"
    if cell.quantity == "exposure" and declared[cell.experience].exposure is None:
        return "the experience must say whether its `exposure` is initial or central"
    if _standard(cell) == (None, cell.duration):
        return "the layout gives this cell no `table` to take expected deaths from"
    if Band.of(cell).first > Band.of(cell).last:
        return "the band ends before it begins"
    return None


def _standard(cell: Cell) -> tuple[str | None, int | None] | None:
    """The column of rates that the cell is measured against, if its quantity has one."""
    return (cell.table, cell.duration) if "expected" in cell.quantity else None


class _ExperienceCells:
    """One experience. Its parts are the bands with no narrower band inside them."""

    def __init__(
        self, facts: Experience, cells: list[Cell], checker: CellChecker, quantities: Quantities
    ) -> None:
        self.facts, self.cells, self.checker, self.quantities = facts, cells, checker, quantities
        self.counts: dict[Band, list[Cell]] = defaultdict(list)
        for cell in cells:
            if cell.quantity in COUNTS:
                self.counts[Band.of(cell)].append(cell)
        bands = sorted(self.counts)
        self.parts = [b for b in bands if not any(b != o and b.holds(o) for o in bands)]
        self.narrowest_first = sorted(bands, key=self._width)
        self.accepted: dict[tuple[object, ...], Finding | None] = {}

    def check(self) -> None:
        def turn(cell: Cell) -> tuple[int, tuple[int, float]]:
            return QUANTITIES.index(cell.quantity), self._width(Band.of(cell))

        for cell in sorted(self.cells, key=turn):
            try:
                finding = self._check(cell, self._derived(cell))
            except _AlreadyReported:
                self.checker.check(cell, None)
                finding = None
            except MortcatError as error:
                self.checker.refuse(cell, str(error))
                finding = None
            self.accepted.setdefault((cell.quantity, Band.of(cell), _standard(cell)), finding)

    def _check(self, cell: Cell, figure: _Figure) -> Finding | None:
        return self.checker.check(cell, figure.value, lambda: figure.bounds)

    def observations(self) -> Iterator[Observation]:
        """One for each part, with the expected deaths by the first standard printed for any."""
        cells = [cell for band in self.parts for cell in self.counts[band]]
        standard = next(filter(None, map(_standard, cells)), None)
        for band in self.parts:
            keys = [(name, band, standard if "expected" in name else None) for name in COUNTS]
            exposure, deaths, expected = (
                finding.value if (finding := self.accepted.get(key)) else None for key in keys
            )
            table = standard[0] if standard and expected is not None else None
            yield Observation(self.counts[band][0], band, exposure, deaths, expected, table)

    def _derived(self, cell: Cell) -> _Figure:
        band = Band.of(cell)
        for part in self.parts:
            if part.meets(band) and not band.holds(part):
                other = self.counts[part][0]
                raise MortcatError(
                    f"its ages cut across those of Table {other.printed_table}, line {other.line}"
                )
        if _standard(cell) and cell.table not in self.quantities.projected:
            self.quantities.table(str(cell.table))  # the standard must exist
        if cell.quantity == "crude_rate":
            return self._crude_rate(cell, band)
        if cell.quantity == "actual_over_expected":
            return self._actual_over_expected(cell, band)
        if earlier := self._printed(cell.quantity, band, _standard(cell)):
            return _Figure(earlier.value)
        if cell.quantity == "expected_deaths":
            total = self._sum_of_expected(cell, band)
            return total if total.value is not None else self._recomputed(cell, band)
        return _Figure(self._count(cell.quantity, band))

    def _printed(self, quantity: str, band: Band, standard: object = None) -> Finding | None:
        key = quantity, band, standard
        if key in self.accepted and self.accepted[key] is None:
            raise _AlreadyReported
        return self.accepted.get(key)

    def _within(self, band: Band) -> list[Band]:
        return [part for part in self.parts if band.holds(part)]

    def _width(self, band: Band) -> tuple[int, float]:
        return len(self._within(band)), band.last - band.first

    def _count(self, quantity: str, band: Band) -> float | None:
        """The exposure or deaths as printed for the band, or else as the sum of its parts."""
        if own := self._printed(quantity, band):
            return own.value
        values = [f.value for part in self._within(band) if (f := self._printed(quantity, part))]
        return sum(values) if values else None

    def _crude_rate(self, cell: Cell, band: Band) -> _Figure:
        deaths, exposure = self._count("deaths", band), self._count("exposure", band)
        if deaths is None or exposure is None or (deaths and not exposure):
            raise MortcatError("a crude rate needs deaths and an exposure above nil at its ages")
        if not deaths:
            return _Figure(0.0)
        own = self._printed("exposure", band)
        parts = [own] if own else [self._printed("exposure", part) for part in self._within(band)]
        rounding = sum(self._exposure_rounding(cell, part) for part in parts if part)
        least, most = exposure - rounding, exposure + rounding
        return _Figure(deaths / exposure, (deaths / most, deaths / least if least > 0 else inf))

    def _exposure_rounding(self, cell: Cell, exposure: Finding) -> float:
        tolerance = self.checker.tolerance(cell)
        return exposure.half_unit if tolerance and tolerance.rounded_exposures else 0

    def _recomputed(self, cell: Cell, band: Band) -> _Figure:
        """Exposure times q, or times m = q/(1 - q/2) if central. It needs single ages."""
        least, total, most, parts = 0.0, 0.0, 0.0, self._within(band)
        for part in parts:
            exposure = self._printed("exposure", part)
            if exposure is None or part.first != part.last:
                return _Figure(None)
            if exposure.value:
                q = self.quantities.rate(cell._replace(age=int(part.first)))
                q_rounding = self._rate_rounding(cell)
                rounding = self._exposure_rounding(cell, exposure)
                total += self._expected(exposure.value, q)
                least += self._expected(exposure.value - rounding, max(q - q_rounding, 0))
                most += self._expected(exposure.value + rounding, q + q_rounding)
        return _Figure(total, (least, most)) if parts else _Figure(None)

    def _expected(self, exposure: float, q: float) -> float:
        return exposure * (q / (1 - q / 2) if self.facts.exposure == "central" else q)

    def _rate_rounding(self, cell: Cell) -> float:
        tolerance = self.checker.tolerance(cell)
        if not (tolerance and tolerance.rounds(cell.table)):
            return 0
        decimals = self.quantities.table(str(cell.table)).facts.decimals
        return 0 if decimals is None else float(0.5 / 10**decimals)

    def _sum_of_expected(self, cell: Cell, band: Band) -> _Figure:
        """Expected deaths from the widest printed bands that fill this one, with their rounding."""
        findings: list[Finding] = []
        left = set(self._within(band))
        for inner in reversed(self.narrowest_first):
            parts = set(self._within(inner)) if band.holds(inner) else set()
            needed = parts and parts <= left
            if needed and (finding := self._printed("expected_deaths", inner, _standard(cell))):
                findings.append(finding)
                left -= parts
        if left or not findings:
            return _Figure(None)
        total = sum(finding.value for finding in findings)
        rounding = sum(finding.half_unit for finding in findings)
        return _Figure(total, (max(total - rounding, 0), total + rounding))

    def _actual_over_expected(self, cell: Cell, band: Band) -> _Figure:
        deaths = self._count("deaths", band)
        expected, bounds = self._sum_of_expected(cell, band)
        exact, extremes = self._recomputed(cell, band)
        if exact is not None and extremes:  # the divisor was this, or this rounded
            rounded = (round(exact) if expected is None else expected) or exact
            expected, bounds = exact, (min(rounded, extremes[0]), max(rounded, extremes[1]))
        if deaths is None or expected is None or bounds is None:
            raise MortcatError("the ratio needs actual and expected deaths at its ages")
        low, high = bounds
        if not deaths:
            return _Figure(0.0)
        if not high:
            raise MortcatError("there are deaths where none is expected, so there is no ratio")
        return _Figure(deaths / (expected or high), (deaths / high, deaths / low if low else inf))


class _AlreadyReported(Exception):
    """A figure that a check needs has failed its own."""
