"""Tables as a build holds them: with their evidence, and the families projected from them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum
from typing import Self, TypeAlias

import numpy as np

from mortcat.actuarial import Ints
from mortcat.actuarial.checks import RateCheck
from mortcat.build.recipes.book import Projection
from mortcat.cuts import Cut, CutOf
from mortcat.errors import MortcatError
from mortcat.tables import AgeTable, Derivation, ImprovementScale, YearTable


class Evidence(IntEnum):
    """What has checked a rate. It has the first of these that applies, which is the least."""

    DISPUTED = 0
    BACK_FITTED = 1
    RECOMPUTED = 2
    RESTORED = 3
    CORROBORATED = 4
    DERIVED = 5
    UNCHECKED = 6


@dataclass
class Family:
    """A publication's double-entry table, and the years for which it has C, B and U tables."""

    table: YearTable
    basis: Projection

    def members(self, *kinds: Cut) -> dict[str, CutOf]:
        return self.basis.members(self.table.id, *kinds)

    @property
    def last_year_reached(self) -> int:
        """The last calendar year in which any of those tables has a rate."""
        basis, rates = self.basis, self.table.rates
        return max(
            basis.calendar_years.last,
            basis.birth_years.last + rates.max_age,
            basis.years_of_use.last + rates.max_age - rates.min_age,
        )


@dataclass(eq=False, kw_only=True)
class BaseTable(AgeTable):
    """A table in a build, with its evidence. Its μ is fixed, as a reader will find it.

    `grades` has the `Evidence` that its printed rates get from their recipes, and `checks` all
    else that bears on its rates. `printed_cuts` are its C and B tables that have either.
    """

    family: Family | None = None
    grades: Ints | None = None
    checks: list[RateCheck] = field(default_factory=list)
    printed_cuts: list["BaseTable"] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.given_mu = self.mux

    @classmethod
    def of(cls, table: AgeTable) -> Self:
        return cls(**{each.name: getattr(table, each.name) for each in fields(AgeTable)})

    @property
    def ids(self) -> list[str]:
        """Its own id, and those of the tables projected from it."""
        family = self.family
        return [self.id, *([family.table.id, *family.members()] if family else [])]

    def derivation(self, duration: int | None, age: int) -> Derivation | None:
        period = self.rates.select_period
        column = period if duration is None else min(duration, period)
        runs = (run for run in self.derivations if run.duration == column)
        return next((run for run in runs if run.min_age <= age <= run.max_age), None)

    def member(self, id: str) -> "BaseTable | None":
        """Return the C or B table of that id, if it is projected from this one."""
        family = self.family
        if not family or not id.startswith(family.table.id):
            return None
        cut = family.members("calendar_year", "birth_year").get(id)
        return cut and self.of(replace(family.table.cuts(cut.kind, np.array(cut.year)), id=id))


#: What a recipe may draw on.
Standard: TypeAlias = AgeTable | YearTable | ImprovementScale


def find_table(tables: Mapping[str, BaseTable], id: str) -> BaseTable:
    """Return one of these tables, or a C or B table that is projected from one."""
    cuts = (table.member(id) for table in tables.values())
    if found := tables.get(id) or next(filter(None, cuts), None):
        return found
    raise MortcatError(f"no table is named {id}, here or in a source under `requires`")
