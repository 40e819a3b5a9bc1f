"""Making a basis from other tables, with the recipe that a build can follow."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from mortcat.author.drafts import Draft, as_standards, working_id
from mortcat.build.bases import as_published
from mortcat.build.entries import factor_in
from mortcat.build.tables import Standard
from mortcat.errors import MortcatError, OptionError, SourceError
from mortcat.ingest.formats.files import File
from mortcat.jobs.inputs import checked
from mortcat.jobs.version import TableRef, Version
from mortcat.results import Row
from mortcat.tables import AgeTable, AnyTable, YearTable
from mortcat.tables.basis import Basis, evaluate, names_a_scale
from mortcat.tables.recipe import run
from mortcat.tables.recipe_entries import BasisRecipe, Entry, Location, Reference
from mortcat.tables.steps import storable

E = TypeVar("E", bound=Entry)

_ROLES = ("table", "then", "blend")


@dataclass(frozen=True)
class UnsavedBasis:
    """The keys of a recipe, the tables that they name by role, and its projections and scale."""

    keys: Row
    tables: dict[str, AgeTable]
    others: list[Standard]

    def _draft(self, id: str, name: str | None) -> Draft:
        standards, blocks = as_standards(list(self.tables.values()), id)
        ids = {role: table.id for role, table in zip(self.tables, standards, strict=True)}
        recipe = {"name": "", **self.keys, **ids} | {"name": name or _in_words(self.keys)}
        description = {"title": recipe["name"], "citation": self.citation}
        drawn_on = {table.id: table for table in (*standards, *self.others)}
        return Draft(
            id, None, description, drawn_on, sections={"bases": {id: recipe}}, blocks=blocks
        )

    @property
    def citation(self) -> str:
        return f"{_in_words(self.keys)}, with mortcat derive."


def derive(version: Version, table: TableRef, basis: Basis, sex: str | None) -> AnyTable:
    """Return the table that saving the basis and building would publish."""
    if unsaved := [name for name in ("year_of_use", "year_of_entry") if name in basis.given]:
        raise OptionError(
            f"`{unsaved[0]}` is not saved with a basis: leave it out, and name the year when the "
            "basis is used, as in ID(U=2026)"
        )
    given = {"table": table} | {name: getattr(basis, name) for name in basis.given}
    keys = {k: v.item() if isinstance(v, np.generic) else v for k, v in given.items()}
    recipe = UnsavedBasis(keys | ({"sex": sex} if sex else {}), {}, [])
    found: dict[str, Any] = {
        role: _parent(version, role, recipe) for role in _ROLES if role in keys
    }
    if basis.improvement is not None:
        recipe.keys["improvement"] = named = _improvement(basis)
        if names_a_scale(named):
            found["improvement"] = version.scale(named, sex or found["table"].facts.sex)
            recipe.others.append(found["improvement"])
            recipe.keys["improvement"] = found["improvement"].id
    stated = checked(BasisRecipe, name=_in_words(recipe.keys), **recipe.keys)
    first = found.pop("table")
    try:
        made = evaluate(first, replace(stated.basis, **found), version)
        made = as_published(made, stated, working_id(f"{stated.table[:80]} basis"))
    except MortcatError as error:
        raise SourceError([str(error)]) from None
    return replace(made, citation=recipe.citation, version=None, made_by=recipe)


def derive_by_steps(
    version: Version, table: TableRef, steps: Sequence[Mapping[str, Any]], sex: str | None
) -> AnyTable:
    """Return the table that saving some ordered steps and building would publish."""
    recipe = UnsavedBasis({"table": table}, {}, [])
    first = _parent(version, "table", recipe)
    stated = checked(BasisRecipe, table=first.id, steps=steps, sex=sex)
    stated = with_parents(stated, version, recipe.others, skip=("table",))
    recipe.keys.update(stated.stated() | {"table": recipe.keys["table"], "name": stated.title})
    made = storable(run(first, stated.steps, version))
    made = as_published(made, stated, working_id(f"{stated.table[:80]} basis"))
    return replace(made, citation=recipe.citation, version=None, made_by=recipe)


def with_parents(entry: E, version: Version, parents: list[Standard], skip: Location = ()) -> E:
    """Return an entry with ids for names and values for files. Note its `parents` on the way."""

    def resolve(reference: Reference, holder: dict[str, Any]) -> dict[str, Any]:
        location, kind, name = reference
        if kind == "file":
            return factor_in(File.read(Path(name)), holder)
        if location == skip:
            return {}
        found = version.scale(name, entry.sex) if kind == "scale" else version.table(name)
        cut = getattr(found, "cut", None)
        parents.append(version.table(cut.table_id) if cut else found)
        return {str(location[-1]): str(cut or found.id)}

    return entry.resolved(resolve)


def _parent(version: Version, role: str, recipe: UnsavedBasis) -> AnyTable:
    """Return one of the basis's tables, and note in the recipe how a build will find it."""
    given = recipe.keys[role]
    table = version.table(given) if isinstance(given, str) else version.age_table(given)
    recipe.keys[role] = table.id
    if isinstance(table, YearTable):
        recipe.others.append(table)
    elif table.cut and table.facts.name:  # a year that the catalogue gave, and so has named
        recipe.others.append(version.table(table.cut.table_id))
        recipe.keys[role] = str(table.cut)
    else:
        recipe.tables[role] = table
    return table


def _improvement(basis: Basis) -> str:
    scale = basis.improvement
    if callable(scale):
        raise OptionError(
            "`improvement` is the id of a scale, 80 or a yearly fall, so that a build can find it; "
            "add or save the scale and build first, or use `Table.projected`"
        )
    return scale if isinstance(scale, str) else f"{100 * float(scale or 0):.15g}%"


def _in_words(recipe: Row) -> str:
    if "name" in recipe:
        return str(recipe["name"])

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
