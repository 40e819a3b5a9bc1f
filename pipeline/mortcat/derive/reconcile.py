"""One source from its printed cells and recipes to its base tables and verdicts."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from mortcat.derive.experience import Observation, hear_experiences
from mortcat.derive.quantities import Quantities
from mortcat.derive.recipes.book import Recipes
from mortcat.derive.survivors import carried
from mortcat.derive.tables import BaseTable
from mortcat.derive.verdicts import Finding, Judge
from mortcat.derive.workbench import Workbench
from mortcat.errors import MortcatError, SourceError
from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.publication import Publication
from mortcat.ingest.source import RECIPES_FILE


@dataclass
class Reconciled:
    """A source, worked out. It may be published only if `problems`, the scan's too, is empty."""

    publication: Publication
    tables: list[BaseTable]
    findings: list[Finding]
    problems: list[str]
    observations: list[Observation] = field(default_factory=list)
    contents: Contents | None = None  # of an imported file, with each part's id

    @property
    def id(self) -> str:
        return self.publication.folder.id


@contextmanager
def _noting(problems: list[str]) -> Iterator[None]:
    try:
        yield
    except SourceError as error:
        problems += error.problems


def reconcile(
    publication: Publication,
    required: Iterable[Reconciled] = (),
    standards: Iterable[BaseTable] = (),
) -> Reconciled:
    """Run every recipe and judge every cell, going on past each problem to find the rest."""
    folder = publication.folder
    recipes = folder.read_document(RECIPES_FILE, Recipes)
    judge = Judge(publication)
    others = {table.id: table for source in required for table in source.tables}
    others |= {table.id: table for table in standards}
    bench = Workbench(folder.id, folder.where(RECIPES_FILE), recipes, judge, others)
    tables: list[BaseTable] = []
    broken: list[str] = []
    for id in recipes.tables:
        with _noting(broken):
            tables.append(bench.table(id))
    stale: list[str] = []
    observations: list[Observation] = []
    if not broken:
        quantities = Quantities(bench, [*others.values(), *tables])
        observations = hear_experiences(judge, quantities)
        _hear_the_rest(judge, quantities)
        stale += judge.stale_errata()
    for name in recipes.curves:
        with _noting(broken):
            bench.check_curve(name)
    findings = [judge.findings[cell] for cell in publication.scan.cells if cell in judge.findings]
    problems = [*publication.scan.problems, *stale, *judge.problems, *broken, *bench.problems]
    return Reconciled(publication, tables, findings, list(dict.fromkeys(problems)), observations)


def _hear_the_rest(judge: Judge, quantities: Quantities) -> None:
    for cell in judge.publication.scan.cells:
        if cell not in judge.heard:
            try:
                by_hand = cell.carried_figures is not None
                judge.hear(
                    cell, carried(cell, quantities.bench) if by_hand else quantities.of(cell)
                )
            except MortcatError as error:
                judge.problems.append(cell.problem(str(error)))
