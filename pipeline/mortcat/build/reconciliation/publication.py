"""One source from its printed cells and recipes to its base tables and verdicts."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial

from mortcat.build.entries import Entries
from mortcat.build.forecasts import work_out_fitted
from mortcat.build.lookup import BuiltTables
from mortcat.build.recipes.assembly import assemble
from mortcat.build.recipes.book import Recipes
from mortcat.build.recipes.calculator import RateCalculator
from mortcat.build.reconciliation.experience import Observation, check_experiences
from mortcat.build.reconciliation.grades import grade_rates
from mortcat.build.reconciliation.quantities import Quantities
from mortcat.build.reconciliation.rounding import RoundingBounds
from mortcat.build.reconciliation.second_copies import check_second_copies
from mortcat.build.reconciliation.verdicts import CellChecker, Finding
from mortcat.build.tables import BaseTable, Standard
from mortcat.errors import MortcatError, SourceError
from mortcat.ingest.formats.contents import Contents, OtherTable
from mortcat.ingest.publication import Publication
from mortcat.locations import RECIPES_FILE
from mortcat.tables import AgeTable, YearTable
from mortcat.tables.recipe_entries import BasisRecipe, ScaleRecipe


@dataclass
class Reconciled:
    """A source, worked out. It may be published only if `problems`, the scan's too, is empty."""

    publication: Publication
    tables: list[BaseTable]
    findings: list[Finding]
    problems: list[str]
    observations: list[Observation] = field(default_factory=list)
    contents: Contents | None = None  # of an imported file, with each part's id
    double_entries: list[YearTable] = field(default_factory=list)
    scales: list[OtherTable] = field(default_factory=list)  # that recipes make
    duplicates: list[tuple[str, str]] = field(default_factory=list)  # a table's id, and why
    entries: dict[str, BasisRecipe | ScaleRecipe] = field(default_factory=dict)  # resolved
    cautions: list[str] = field(default_factory=list)  # about likely mistakes in those
    left_out: str | None = None  # why it has no tables, if it gave way to another source

    @property
    def id(self) -> str:
        return self.publication.folder.id

    @property
    def others(self) -> list[OtherTable]:
        return self.contents.others if self.contents else self.scales

    @property
    def parts(self) -> list[BaseTable | YearTable | OtherTable]:
        """All that has a table's id."""
        return [*self.tables, *self.double_entries, *self.others]

    @property
    def table_ids(self) -> list[str]:
        return [id for part in self.parts for id in part.ids]


@contextmanager
def _noting(problems: list[str]) -> Iterator[None]:
    try:
        yield
    except SourceError as error:
        problems += error.problems


def reconcile(
    publication: Publication,
    required: Sequence[Reconciled] = (),
    standards: Sequence[Standard] = (),
) -> Reconciled:
    """Run every recipe and check every cell, going on past each problem to find the rest."""
    folder = publication.folder
    recipes = folder.read_document(RECIPES_FILE, Recipes)
    lookup, broken = BuiltTables(), list[str]()
    lookup.add([*(part for source in required for part in source.parts), *standards])
    others = {table.id: table for source in required for table in source.tables}
    others |= {table.id: BaseTable.of(table) for table in standards if isinstance(table, AgeTable)}

    # 1. What was fitted by age and year. Then the bases and scales that need none of this source's
    # own tables, and so may be drawn on by them.
    fitted: list[YearTable | OtherTable] = []
    try:
        fitted += work_out_fitted(folder.id, recipes)
    except MortcatError as error:
        broken.append(f"{folder.where(RECIPES_FILE)}: {error}")
    lookup.add(fitted)
    entries = Entries(publication, recipes, lookup)
    with _noting(broken):
        entries.work_out(not_yet=recipes.table_ids)
    others |= {id: basis for id, basis in entries.made.items() if isinstance(basis, BaseTable)}

    # 2. The tables. Each printed rate is checked as its column is made.
    checker = CellChecker(publication)
    calculator = RateCalculator(folder.where(RECIPES_FILE), recipes, checker, others)
    tables: dict[str, BaseTable] = {}
    for id in recipes.tables:
        with _noting(broken):
            tables[id] = assemble(calculator, id, folder.id)

    # 3. Every other printed figure, against the finished tables; then errata that matched nothing.
    stale: list[str] = []
    observations: list[Observation] = []
    if not broken:
        quantities = Quantities(calculator, others | tables)
        observations = check_experiences(checker, quantities)
        _check_other_cells(checker, quantities, RoundingBounds(calculator, others | tables))
        stale += checker.stale_errata()

        # 4. What all that shows of each rate.
        grade_rates(tables, checker, quantities)

    # 5. Each curve, against its second derivation.
    for name in recipes.curves:
        with _noting(broken):
            calculator.check_curve(name)

    # 6. The other bases.
    if not broken:
        lookup.add(tables.values())
        with _noting(broken):
            entries.work_out()
    bases = [entries.made[id] for id in recipes.entries if id in entries.made]
    by_age = [*tables.values(), *(basis for basis in bases if isinstance(basis, BaseTable))]

    # 7. The second copies, of tables or of bases.
    if not broken:
        broken += check_second_copies(publication, by_age)

    scan = publication.scan
    findings = [checker.findings[cell] for cell in scan.cells if cell in checker.findings]
    problems = [*scan.problems, *stale, *checker.problems, *broken, *calculator.problems]
    problems = list(dict.fromkeys(problems))
    return Reconciled(
        publication,
        by_age,
        findings,
        problems,
        observations,
        double_entries=[made for made in (*bases, *fitted) if isinstance(made, YearTable)],
        scales=[made for made in (*fitted, *bases) if isinstance(made, OtherTable)],
        entries=entries.resolved,
        cautions=entries.cautions,
    )


def _check_other_cells(
    checker: CellChecker, quantities: Quantities, rounding: RoundingBounds
) -> None:
    for cell in checker.publication.scan.cells:
        if cell not in checker.checked:
            try:
                tolerance = checker.tolerance(cell)
                bounds = (
                    partial(rounding.of, cell, tolerance)
                    if tolerance and tolerance.rounded_rates
                    else None
                )
                checker.check(cell, quantities.of(cell), bounds)
            except MortcatError as error:
                checker.refuse(cell, str(error))
