"""One rate through the ordered steps of its recipe, with the figure after each."""

import json
from typing import cast

import numpy as np

from mortcat.errors import MortcatError, unheeded
from mortcat.results import Row
from mortcat.store.explain.links import Link, Links, Records
from mortcat.store.explain.working import improvement
from mortcat.tables import AnyTable, ImprovementScale, YearTable
from mortcat.tables.accounts import Cell
from mortcat.tables.recipe_entries import BasisRecipe, ScaleRecipe
from mortcat.tables.scale_steps import run_scale


class Replay:
    """The evaluator's `Lookup` for an account. It works out again a basis that is not published."""

    def __init__(self, records: Records) -> None:
        self._records = records

    def recipe(self, id: str) -> str | None:
        return next((row["recipe"] for row in self._records.of("recipes", table_id=id)), None)

    def evaluated(self, id: str) -> AnyTable:
        with unheeded():
            return BasisRecipe.model_validate_json(self.recipe(id) or "").evaluate(self)

    def table(self, id: str) -> AnyTable:
        records = self._records
        if records.listing(id) is None and self.recipe(id):
            return self.evaluated(id)
        is_by_year = records.reader.listing(id)["kind"] == "double_entry"
        return records.year_table(id) if is_by_year else records.age_table(id)

    def scale(self, id: str, sex: str | None = None) -> ImprovementScale:
        return self._records.scale(id)


def has_steps(records: Records, id: str) -> bool:
    return "steps" in json.loads(Replay(records).recipe(id) or "{}")


def last_cell(records: Records, id: str, rate: Link) -> Cell | None:
    """Return a rate as its ordered steps make it, or None if it has no such steps."""
    if not has_steps(records, id):
        return None
    try:
        table = Replay(records).evaluated(id)
    except MortcatError:  # it draws on a table that is not published
        return None
    return Cell.of(table, rate.duration or 0, rate.age or 0, rate.calendar_year)


def walk(chain: Links, parent: Link, cell: Cell) -> None:
    """Add the links of a rate in the order of its steps. Another table's come below their step."""
    table, (_, duration, age, year) = cell.table, cell
    if table.origin is None:
        id = table.cut.table_id if table.cut else table.id
        chain.rate(parent, id, chain.records.listing(id), age, duration, year)
        return
    (first, _), *others = parts = list(cell.parts())
    walk(chain, parent, first)
    if step := cell.step():
        method, detail = step.method, step.detail
    elif table.origin.method:
        terms = (f"{weight:.12g} × {part.q:.12g}{_place(part, cell)}" for part, weight in parts)
        method, detail = table.origin.method, " + ".join(terms)
    elif table.cut:
        method, detail = table.cut.kind, f"{table.cut.year}, so the rate of {year}"
    else:
        return
    own = {"age": age, "duration": duration, "calendar_year": year, "value": cell.q}
    link = chain.add(parent, "step", method=method, detail=detail, **own)
    link.decimals = table.facts.decimals
    if step and step.base_year and year is not None:
        chain.add(link, "improvement", **_factor(chain.records, step._asdict(), cell, year))
    for other, _ in others:
        walk(chain, link, other)


def _place(part: Cell, whole: Cell) -> str:
    year = f" in {part.year}" if part.year and whole.year is None else ""
    return (f" at age {part.age}" if part.age != whole.age else "") + year


def _factor(records: Records, step: Row, cell: Cell, year: int) -> Row:
    formula = cast(YearTable, cell.table).formula
    if formula and step["method"] == "reduction_formula":
        factor = formula.improvement(np.array(cell.age), np.array(year), formula.base_year)
        detail = f"the factor after {year - formula.base_year} years"
        return {"calendar_year": year, "reduction_factor": float(factor), "detail": detail}
    return improvement(records, step, cell.age, year)


def walk_scale(chain: Links, parent: Link | None, listing: Row, age: int, year: int) -> None:
    """Add the links of one rate of improvement: that of its parent scale, and then each step."""
    records, id = chain.records, listing["table_id"]
    own = {"table_id": id, "age": age, "calendar_year": year or None}
    own |= {"source_id": listing["source_id"], "detail": listing["name"]}
    link = chain.add(parent, "scale", value=float(records.scale(id).rate(age, year)), **own)
    if not (text := Replay(records).recipe(id)):
        link.section = listing["place"]
        return
    recipe = ScaleRecipe.model_validate_json(text)
    walk_scale(chain, link, records.reader.any_listing(recipe.scale), age, year)
    with unheeded():
        after = list(run_scale(records.scale(recipe.scale), recipe.sequence))
    for step, scale in zip(recipe.sequence, after, strict=True):
        name, given = step.chosen
        figures = {
            "detail": given.in_words(name, (age, year)),
            "value": float(scale.rate(age, year)),
        }
        chain.add(link, "step", method=name, age=age, calendar_year=year or None, **figures)
