"""What becomes of one wrong digit in each of 1,000 printed rates of the shipped sources."""

import random
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from benchmarks.harness import BenchmarkError, Target
from mortcat.build.evidence.weighing import Weighed, Weighing
from mortcat.build.recipes.book import Recipes
from mortcat.build.recipes.calculator import RateCalculator
from mortcat.build.reconciliation.publication import Reconciled, reconcile
from mortcat.build.reconciliation.verdicts import CellChecker
from mortcat.build.sources import SourceSet, publications_in
from mortcat.build.tables import Evidence
from mortcat.errors import SourceError
from mortcat.ingest.cells import Cell
from mortcat.ingest.publication import Publication
from mortcat.locations import RECIPES_FILE, shipped

CELLS, SEED = 1000, 10
FATES = ("refused", "no rate changed", "disputed", "unchecked", "within tolerance", "SILENT")


class Shipped:
    """The shipped sources as they stand, and what the build does once a cell is changed."""

    def __init__(self) -> None:
        self.requires = publications_in(shipped("raw"))
        source_set = SourceSet({id: shipped("raw") / id for id in self.requires})
        self.sources = {id: source_set.source(id) for id in self.requires}
        self.recipes = {
            id: source.publication.folder.read_document(RECIPES_FILE, Recipes, optional=True)
            for id, source in self.sources.items()
        }
        self.weighed = _base_tables(self.sources)
        for id, source in self.sources.items():
            if any(
                each.units or each.relative for each in source.publication.description.tolerances
            ):
                raise BenchmarkError(f"{id} states a tolerance, where it should derive it")

    def rate_cells(self, id: str) -> list[Cell]:
        cells = self.sources[id].publication.scan.cells
        own = self.recipes[id].tables
        return [c for c in cells if c.is_rate and c.table in own and _digit_places(c.text)]

    def fate(self, id: str, cell: Cell, text: str) -> str:
        original = self.sources[id].publication
        cells = [cell._replace(text=text) if c is cell else c for c in original.scan.cells]
        changed = replace(original, scan=replace(original.scan, cells=cells))
        if self._column_is_refused(changed, cell):
            return "refused"
        sources = dict(self.sources)
        for name in (id, *(other for other, needs in self.requires.items() if id in needs)):
            publication = changed if name == id else sources[name].publication
            sources[name] = reconcile(publication, [sources[n] for n in self.requires[name]])
            if sources[name].problems:
                return "refused"
        allowance = _allowance(sources[id], cell._replace(text=text))
        fates = {
            fate
            for table_id, now in _base_tables(sources).items()
            for fate in _fates_of_changed_rates(self.weighed[table_id], now, allowance)
        }
        return max(fates, key=FATES.index, default="no rate changed")

    def _column_is_refused(self, publication: Publication, cell: Cell) -> bool:
        """The build's own check of that one column, which spares most trials the whole source."""
        id = publication.folder.id
        required = {t.id: t for name in self.requires[id] for t in self.sources[name].tables}
        checker = CellChecker(publication)
        try:
            calculator = RateCalculator("", self.recipes[id], checker, required)
            calculator.column(str(cell.table), cell.duration)
        except SourceError:
            return True
        return bool(checker.problems)


def _base_tables(sources: Mapping[str, Reconciled]) -> dict[str, Weighed]:
    weighing = Weighing(list(sources.values()))
    tables = (table for source in sources.values() for table in source.tables if table.publish)
    return {table.id: weighing.of(table) for table in tables}


def _allowance(source: Reconciled, cell: Cell) -> float:
    """How far the changed rate is from its recipe's, if the build found that they agree."""
    finding = next(finding for finding in source.findings if finding.cell == cell)
    if finding.derived is None or finding.verdict == "printed_only":
        return 0
    return abs(finding.value - finding.derived)


def _fates_of_changed_rates(before: Weighed, now: Weighed, allowance: float) -> Iterator[str]:
    """A rate that still counts as checked may have moved no further than its checks allow.

    The right rate and the wrong one may lie on either side of a check, so that is twice the gap.
    """
    moved = np.abs(now.table.rates.q - before.table.rates.q)
    for place in zip(*np.nonzero(moved > 0), strict=True):
        evidence = Evidence(now.evidence[place])
        if evidence in (Evidence.DISPUTED, Evidence.UNCHECKED):
            yield evidence.name.lower()
        elif evidence == Evidence.CORROBORATED:
            closest = min(o.tolerance[place] for _, o in now.outcomes if o.agrees[place])
            yield "within tolerance" if moved[place] <= 2 * closest else "SILENT"
        elif evidence != Evidence.DERIVED:
            yield "within tolerance" if allowance else "SILENT"


def _digit_places(text: str) -> list[int]:
    return [index for index, character in enumerate(text) if character in "0123456789"]


def _with_one_digit_changed(text: str, chance: random.Random) -> str:
    place = chance.choice(_digit_places(text))
    digit = chance.choice("0123456789".replace(text[place], ""))
    return text[:place] + digit + text[place + 1 :]


def _equal_shares(
    cells: Mapping[str, list[Cell]], chance: random.Random
) -> Iterator[tuple[str, Cell]]:
    """The same number from each source, as far as the smaller ones allow."""
    left = CELLS
    for done, id in enumerate(sorted(cells, key=lambda id: len(cells[id]))):
        share = min(len(cells[id]), left // (len(cells) - done))
        left -= share
        yield from ((id, cell) for cell in chance.sample(cells[id], share))


def measure() -> list[Target]:
    sources, chance = Shipped(), random.Random(SEED)
    fates: dict[str, Counter[str]] = {id: Counter() for id in sources.sources}
    for id, cell in _equal_shares({id: sources.rate_cells(id) for id in fates}, chance):
        text = _with_one_digit_changed(cell.text, chance)
        fates[id][fate := sources.fate(id, cell, text)] += 1
        if fate == "SILENT":
            print(f"  {cell.problem(f'{cell.text} is published as {text}')}")
    total = sum(fates.values(), Counter())
    for name, counts in (fates | {"all": total}).items():
        if counts:  # a source may have no printed rates
            print(f"  {name}: " + ", ".join(f"{counts[f]} {f}" for f in FATES if counts[f]))
    unchecked = sum(
        ((weighed.evidence == Evidence.UNCHECKED) & ~np.isnan(weighed.table.rates.q)).sum()
        for weighed in sources.weighed.values()
    )
    return [
        Target("cells changed", total.total(), CELLS, at_least=True),
        Target("wrong digits published as checked", total["SILENT"], 0),
        Target("unchecked base rates", int(unchecked), 400),
    ]
