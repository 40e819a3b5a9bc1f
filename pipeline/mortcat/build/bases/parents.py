"""The tables and scales that a basis draws on."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from mortcat.actuarial.cuts import CutOf, parse_cut
from mortcat.actuarial.projection import ByAgeAndYear
from mortcat.actuarial.rates import Rates
from mortcat.actuarial.scales import ImprovementScale
from mortcat.build.recipes.facts import TableFacts
from mortcat.build.tables import DoubleEntryTable, Scale, Standard
from mortcat.errors import MortcatError
from mortcat.ids import folded
from mortcat.ingest.formats.contents import OtherTable


@dataclass(frozen=True)
class Parent:
    """`rates` are its published ages. A double-entry table has `by_year` too, until it is `cut`."""

    id: str
    facts: TableFacts
    rates: Rates
    by_year: ByAgeAndYear | None = None
    cut: CutOf | None = None
    publish: bool = True
    source_id: str = ""

    def in_year(self, cut: CutOf) -> "Parent":
        if self.by_year is None:
            raise MortcatError(f"{self.id} is not a double-entry table, so it has no {cut}")
        if cut.kind == "year_of_use":
            raise MortcatError(
                f"{cut} has a generation for each age, so nothing can be made from it. Make the "
                f"basis from {self.id}, and then take its year of use"
            )
        table, first, last = self.by_year, self.rates.min_age, self.rates.max_age
        cut.check(table.base_year, table.last_year, first, last)
        rates = getattr(table, cut.kind)(cut.year).between(first, last)
        first += int(np.argmax(~np.isnan(rates.q).all(axis=0)))
        year = cut.year if cut.kind == "calendar_year" else None
        facts = self.facts.model_copy(update={"base_year": year})
        return replace(self, facts=facts, rates=rates.between(first, last), by_year=None, cut=cut)


@dataclass
class Parents:
    """Those of a source itself, and of the sources that it requires."""

    tables: dict[str, Parent] = field(default_factory=dict)
    published_cuts: dict[str, CutOf] = field(default_factory=dict)
    scales: dict[str, OtherTable | Scale] = field(default_factory=dict)

    def add(self, parts: Iterable[Standard | OtherTable | Parent]) -> None:
        for part in parts:
            if isinstance(part, OtherTable):
                self.scales[folded(str(part.own_id))] = part
            elif isinstance(part, Parent):
                self._add(part)
            elif isinstance(part, Scale):
                self.scales[folded(part.id)] = part
            elif isinstance(part, DoubleEntryTable):
                self._add(Parent(part.id, part.facts, part.rates.base, part.rates))
            else:
                self._add(Parent(part.id, part.facts, part.rates, publish=part.publish))
                if family := part.family:
                    self._add(Parent(family.id, part.facts, part.rates, family.table))
                    for id, kind, year in family.members():
                        self.published_cuts[folded(id)] = CutOf(family.id, kind, year)

    def _add(self, parent: Parent) -> None:
        self.tables[folded(parent.id)] = parent

    def table(self, id: str) -> Parent:
        if parent := self.tables.get(folded(id)):
            return parent
        if cut := self.published_cuts.get(folded(id)) or parse_cut(id):
            whole = self.table(cut.table_id)
            return whole.in_year(cut._replace(table_id=whole.id))
        raise _missing(f"the table {id}")

    def scale(self, id: str, hold_ends: bool) -> ImprovementScale:
        if (other := self.scales.get(folded(id))) is None:
            raise _missing(f"the scale {id}")
        if isinstance(other, Scale):
            return other.rates
        if other.kind != "improvement_scale" or other.axes not in (["age"], ["age", "year"]):
            raise MortcatError(f"{id} is not an improvement scale by age, or by age and year")
        known = ~np.isnan(other.values)
        ages, *years = (keys[known] for keys in other.keys)
        try:
            return ImprovementScale.from_cells(
                ages, next(iter(years), None), other.values[known], hold_ends or other.open_ended
            )
        except MortcatError as error:
            raise MortcatError(f"{id} cannot be used: {error}") from None


def _missing(parent: str) -> MortcatError:
    return MortcatError(
        f"it is made from {parent}, which no source under `requires` has. Put that back, or "
        "remove this basis too"
    )
