"""Finished tables: base tables with the families projected from them, and double-entry tables."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple, TypeAlias

from mortcat.actuarial.arrays import Floats, Ints
from mortcat.actuarial.checks import RateCheck
from mortcat.actuarial.cuts import LETTERS, Cut
from mortcat.actuarial.projection import DoubleEntry, RatesByYear, ReductionFactors
from mortcat.actuarial.rates import Rates
from mortcat.actuarial.scales import ImprovementScale
from mortcat.actuarial.single_entry import single_entry
from mortcat.build.recipes.book import Projection
from mortcat.build.recipes.facts import TableFacts
from mortcat.build.recipes.steps import Step
from mortcat.errors import MortcatError


class Evidence(IntEnum):
    """What has checked a rate. It has the first of these that applies, which is the least."""

    DISPUTED = 0
    BACK_FITTED = 1
    RECOMPUTED = 2
    RESTORED = 3
    CORROBORATED = 4
    DERIVED = 5
    UNCHECKED = 6


class Derivation(NamedTuple):
    """The account shared by a run of ages in one column."""

    duration: int
    min_age: int
    max_age: int
    status: str | None
    steps: tuple[Step, ...]

    @property
    def is_given(self) -> bool:
        """Whether the rates are read from a publication or a file, and not worked out."""
        return self.steps[0].method in ("printed", "imported")

    @property
    def back_fitted(self) -> bool:
        return any(step.back_fitted for step in self.steps)

    def place(self, rates: Rates) -> tuple[int, slice]:
        """The index of these ages in the table's rates."""
        return self.duration, slice(self.min_age - rates.min_age, self.max_age - rates.min_age + 1)


class SingleEntry(NamedTuple):
    """A C, B or U table."""

    id: str
    kind: Cut
    year: int


@dataclass
class Family:
    """A double-entry table and the single-entry tables that are published from it.

    Its base has the rates below the published ages that μ needs.
    """

    id: str
    basis: Projection
    table: DoubleEntry

    def members(self, *kinds: Cut) -> Iterator[SingleEntry]:
        return member_ids(self.id, self.basis, *kinds)


def member_ids(family_id: str, basis: Projection, *kinds: Cut) -> Iterator[SingleEntry]:
    """The single-entry tables that are published, of these kinds or of all."""
    years = {
        "calendar_year": basis.calendar_years,
        "birth_year": basis.birth_years,
        "year_of_use": basis.years_of_use,
    }
    for kind in kinds or LETTERS:
        for year in years[kind].values:
            yield SingleEntry(f"{family_id}{LETTERS[kind]}{year % 100:02}", kind, year)


def project(
    id: str, basis: Projection, base: Rates, base_year: int, decimals: int | None
) -> Family:
    factors = ReductionFactors(tuple(basis.ages), tuple(basis.limits), basis.fraction, basis.years)
    return Family(id, basis, DoubleEntry(base, base_year, factors, decimals, basis.ties))


@dataclass
class BaseTable:
    """`grades` has the `Evidence` that its printed rates get from their recipes, and `checks` all
    else that bears on its rates. `printed_cuts` are its C and B tables that have either.
    """

    id: str
    source_id: str
    facts: TableFacts
    rates: Rates
    mu: Floats
    breaks: list[int] = field(default_factory=list)
    derivations: list[Derivation] = field(default_factory=list)
    family: Family | None = None
    publish: bool = True
    grades: Ints | None = None
    checks: list[RateCheck] = field(default_factory=list)
    printed_cuts: list["BaseTable"] = field(default_factory=list)
    complete_ex: Floats | None = None  # of a population's table, which says when deaths fall

    @property
    def ids(self) -> list[str]:
        """Its own id, and those of the tables projected from it."""
        family = self.family
        return [self.id, *([family.id, *(m.id for m in family.members())] if family else [])]

    def derivation(self, duration: int | None, age: int) -> Derivation | None:
        period = self.rates.select_period
        column = period if duration is None else min(duration, period)
        runs = (run for run in self.derivations if run.duration == column)
        return next((run for run in runs if run.min_age <= age <= run.max_age), None)

    def cut(self, id: str) -> "BaseTable | None":
        """The C or B table of that id, if it is projected from this one."""
        if self.family and id.startswith(self.family.id):
            for member, kind, year in self.family.members("calendar_year", "birth_year"):
                if member == id:
                    first = self.rates.min_age
                    rates, mu = single_entry(self.family.table, kind, year, first, self.breaks)
                    return BaseTable(id, self.source_id, self.facts, rates, mu, self.breaks)
        return None


@dataclass
class DoubleEntryTable:
    """One with no base table and no published cuts: a saved basis, a forecast or a file's grid."""

    id: str
    source_id: str
    facts: TableFacts
    rates: RatesByYear
    derivations: list[Derivation] = field(default_factory=list)
    breaks: list[int] = field(default_factory=list)
    members: dict[int, str] = field(default_factory=dict)  # of a grid: the table of each year
    members_by: Cut = "calendar_year"

    @property
    def ids(self) -> list[str]:
        return [self.id]


@dataclass
class Scale:
    """An improvement scale of the catalogue, as a basis that is not yet saved draws on it."""

    id: str
    source_id: str
    rates: ImprovementScale


#: What a recipe may draw on.
Standard: TypeAlias = BaseTable | DoubleEntryTable | Scale


def find_table(tables: Mapping[str, BaseTable], id: str) -> BaseTable:
    """One of these tables, or a C or B table that is projected from one."""
    cuts = (table.cut(id) for table in tables.values())
    if found := tables.get(id) or next(filter(None, cuts), None):
        return found
    raise MortcatError(f"no table is named {id}, here or in a source under `requires`")
