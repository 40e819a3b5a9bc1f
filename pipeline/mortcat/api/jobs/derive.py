"""Making a basis from other tables, as a recipe that a build can follow."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from mortcat.actuarial.cuts import CutOf
from mortcat.api import jobs
from mortcat.api.arguments import doubt_a_percentage, single
from mortcat.api.basis import Basis
from mortcat.api.calls import refusing
from mortcat.api.catalogue import Catalogue
from mortcat.api.double_entry import rows_by_year, unsaved_double_entry, years_in_outline
from mortcat.api.inputs import checked
from mortcat.api.jobs.save import as_standards, facts_of, unsaved_table
from mortcat.api.making import DOUBTFUL_MULTIPLIER
from mortcat.api.projected import ProjectedTable
from mortcat.api.results import Result, Row, Rows
from mortcat.api.standards import TableOrId, as_table, working_id
from mortcat.api.table import Table
from mortcat.author.drafts import Draft
from mortcat.build.bases.parents import Parent
from mortcat.build.recipes.bases import BasisRecipe
from mortcat.build.tables import BaseTable, Scale
from mortcat.errors import OptionError
from mortcat.ingest.formats.contents import Sex

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TABLES = ("table", "then", "blend")


class Derived(Result):
    """A basis, with a row for each rate. Its `table` is a `ProjectedTable` if it has years."""

    table: Table | ProjectedTable[Table]

    def __init__(self, recipe: Row, given: dict[str, Table], known: list[Parent | Scale]) -> None:
        self._recipe, self._given, self._known = recipe, given, known
        first = given["table"].id if "table" in given else recipe["table"]
        draft = self._draft(working_id(f"{first[:80]} basis"), None)
        made = self._made = draft.work_out_any()
        if isinstance(made, BaseTable):
            self.table = unsaved_table(self, draft, made)
        else:
            self.table = unsaved_double_entry(made, draft.description["citation"])
        rates = made.rates if isinstance(made, BaseTable) else made.rates.base
        last = None if isinstance(made, BaseTable) else made.rates.last_year
        self.notes = [
            f"It has ages {rates.min_age} to {rates.max_age}" + f", to {last}" * bool(last) + "."
        ]

    def _draft(self, id: str, name: str | None) -> Draft:
        standards, blocks = as_standards(list(self._given.values()), id)
        ids = {role: table.id for role, table in zip(self._given, standards, strict=True)}
        shown = {role: table.id for role, table in self._given.items()}
        described = _in_words(self._recipe | shown)
        recipe = {"name": name or described, **self._recipe, **ids}
        checked(BasisRecipe, **recipe)
        description = {"title": recipe["name"], "citation": f"{described}, with mortcat derive."}
        drawn_on = {table.id: table for table in (*standards, *self._known)}
        return Draft(
            id, None, description, drawn_on, sections={"bases": {id: recipe}}, blocks=blocks
        )

    @property
    def title(self) -> str:
        return self._made.facts.name

    def records(self) -> list[Row]:
        if isinstance(self.table, Table):
            kept = ("age", "duration", "qx")
            return [{name: row[name] for name in kept} for row in self.table.records()]
        return rows_by_year(self.table)

    @property
    def outline(self) -> Rows:
        """The ultimate rate at every fifth age, and of a double-entry table in a few years."""
        if isinstance(self.table, ProjectedTable):
            return Rows(self.title, years_in_outline(self.table))
        ages, q = self.table.ages, self.table._rates.q[-1]
        kept = ~np.isnan(q) & (ages % 5 == 0 if len(ages) > 15 else True)
        pairs = zip(ages[kept].tolist(), q[kept].tolist(), strict=True)
        return Rows(self.title, [{"age": age, "qx": rate} for age, rate in pairs])

    def plot(self) -> "Figure":
        """Its rates, and of a double-entry table those of a few calendar years."""
        return self.table.plot()


@refusing
def derive(
    table: TableOrId,
    basis: Basis | None = None,
    *,
    sex: Sex | None = None,
    catalogue: Catalogue | None = None,
    **steps: Any,
) -> Derived:
    """Make a basis from a table, by the steps of a `Basis`, which may also be given as keywords.

    `table`, `then` and `blend` are ids, or tables such as an unsaved graduation. A projection with
    no year to cut it at is a double-entry table. `decimals` rounds last of all.
    """
    catalogue = catalogue or Catalogue._when_needed()
    for name in sorted(steps.keys() - vars(Basis()).keys()):
        raise OptionError(f"`{name}` is no step of a basis")
    basis = replace(basis or Basis(), **steps)
    for name in sorted({"year_of_use", "year_of_entry"} & {*basis.given}):
        raise OptionError(
            f"`{name}` is not saved with a basis: leave it out, and name the year when the basis "
            "is used, as in ID(U=2026)"
        )
    for name in {"multiplier", "then_multiplier"} & {*basis.given}:
        doubt_a_percentage(single(getattr(basis, name), name), name, DOUBTFUL_MULTIPLIER)
    recipe = {"table": table} | {name: getattr(basis, name) for name in basis.given}
    recipe |= {"sex": sex} if sex else {}
    given: dict[str, Table] = {}
    known: list[Parent | Scale] = []
    for role in (role for role in _TABLES if role in recipe):
        if projected := _projected(catalogue, recipe[role]):
            recipe[role] = projected[0]
            known.append(projected[1])
        else:
            given[role] = as_table(catalogue, recipe[role])
    if basis.improvement is not None:
        own_sex = sex or (given["table"].sex if "table" in given else None)
        recipe["improvement"] = _improvement(catalogue, basis, own_sex, known)
    return Derived(
        {k: v.item() if isinstance(v, np.generic) else v for k, v in recipe.items()}, given, known
    )


def _projected(catalogue: Catalogue, table: TableOrId) -> tuple[str, Parent] | None:
    """For a double-entry table, or a year of one: how a recipe names it, and the whole table."""
    listing = (
        catalogue._reader.listing(table)
        if isinstance(table, str)
        else getattr(table, "_listing", None)
    )
    if listing is None or listing["kind"] == "base":
        return None
    is_whole = listing["kind"] == "double_entry"
    whole = listing if is_whole else catalogue._reader.listing(listing["parent_id"])
    id, projected = whole["table_id"], catalogue.projected(whole["table_id"])
    parent = Parent(
        id, facts_of(whole), projected.base._rates, projected._rates, source_id=whole["source_id"]
    )
    return id if is_whole else str(CutOf(id, listing["kind"], listing["year"])), parent


def _improvement(
    catalogue: Catalogue, basis: Basis, sex: str | None, known: list[Parent | Scale]
) -> str:
    scale = basis.improvement
    if callable(scale):
        raise OptionError(
            "`improvement` is the id of a scale, 80 or a yearly fall, so that a build can find it; "
            "add or save the scale and build first, or use `Table.projected`"
        )
    if not isinstance(scale, str):
        return f"{100 * float(scale or 0):.12g}%"
    if scale == "80" or scale.endswith("%"):
        return scale
    listing = jobs.tables.scale_listing(catalogue, scale, sex)
    id: str = listing["table_id"]
    known.append(Scale(id, listing["source_id"], catalogue.scale(id, bool(basis.hold_ends))))
    return id


def _in_words(recipe: Row) -> str:
    def share(name: str, usual: float) -> str:
        return f"{100 * recipe.get(name, usual):.6g}%"

    later = f"{share('then_multiplier', 1)} of " * ("then_multiplier" in recipe)
    younger = recipe.get("years_younger", 0)
    phrases: Sequence[tuple[str, str]] = [
        ("age_basis", f"by age {recipe.get('age_basis')}"),
        ("then", f"then {later}{recipe.get('then')} from age {recipe.get('from_age')}"),
        ("blend", f"blended with {share('blend_weight', 0.5)} of {recipe.get('blend')}"),
        ("improvement", f"projected from {recipe.get('base_year')} by {recipe.get('improvement')}"),
        ("calendar_year", f"in {recipe.get('calendar_year')}"),
        ("birth_year", f"born {recipe.get('birth_year')}"),
        ("multiplier", f"at {share('multiplier', 1)}"),
        ("years_younger", f"{abs(younger)} years {'younger' if younger > 0 else 'older'}"),
        ("addition", f"{recipe.get('addition', 0):+g}"),
    ]
    return ", ".join([recipe["table"], *(words for name, words in phrases if name in recipe)])
