"""A published scale with its future replaced, so that it converges to another long-term rate."""

from collections.abc import Mapping, Sequence
from typing import Any

from mortcat.actuarial.scales import ImprovementScale
from mortcat.api import jobs
from mortcat.api.calls import refusing
from mortcat.api.catalogue import Catalogue
from mortcat.api.jobs.project import long_term
from mortcat.api.results import Result, Row
from mortcat.author.drafts import Draft
from mortcat.build.bases.parents import Parents
from mortcat.build.tables import Scale


class ConvergedScale(Result):
    """The `improvement` at each age in each year. `scale` serves `Table.projected`."""

    notes: Sequence[str] = ()

    def __init__(self, parent: Scale, recipe: dict[str, Any]) -> None:
        self._parent, self._recipe = parent, recipe
        (self._made,) = self._draft("scale", None).as_source().scales
        (parents := Parents()).add([self._made])
        self.scale: ImprovementScale = parents.scale("scale", False)

    def _draft(self, id: str, name: str | None) -> Draft:
        how = f"{self._parent.id} to {self._recipe['last_year']}, with another long-term rate"
        recipe = {"name": name or how, "scale": self._parent.id, **self._recipe}
        description = {"title": name or how, "citation": f"{how}, with mortcat converge."}
        drawn_on = {self._parent.id: self._parent}
        return Draft(id, None, description, drawn_on, sections={"scales": {id: recipe}})

    @property
    def title(self) -> str:
        return self._made.place

    def records(self) -> list[Row]:
        cells = zip(*(each.tolist() for each in (*self._made.keys, self._made.values)), strict=True)
        return [
            {"age": int(age), "year": int(year), "improvement": rate} for age, year, rate in cells
        ]


@refusing
def converge(
    scale: str,
    last_year: int,
    long_term_rate: float | Mapping[int, float],
    *,
    age_years: int = 10,
    cohort_years: int = 20,
    catalogue: Catalogue | None = None,
) -> ConvergedScale:
    """Keep a scale as far as `last_year`, and from there converge as `project` does."""
    catalogue = catalogue or Catalogue._when_needed()
    listing = jobs.tables.scale_listing(catalogue, scale, None)
    parent = Scale(listing["table_id"], listing["source_id"], catalogue.scale(listing["table_id"]))
    recipe = {
        "last_year": int(last_year),
        "long_term": long_term(long_term_rate, age_years, cohort_years),
    }
    return ConvergedScale(parent, recipe | ({"sex": listing["sex"]} if listing["sex"] else {}))
