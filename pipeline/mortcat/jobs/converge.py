"""A scale that is made from a published one, by steps such as converging to a long-term rate."""

from collections.abc import Mapping, Sequence
from typing import Any

from mortcat.author.drafts import Draft
from mortcat.build.bases import scale_as_published
from mortcat.build.lookup import as_scale
from mortcat.build.tables import Standard
from mortcat.errors import OptionError
from mortcat.jobs.derive import with_parents
from mortcat.jobs.inputs import checked
from mortcat.jobs.version import Version
from mortcat.results import Result, Row
from mortcat.tables import ImprovementScale
from mortcat.tables.recipe_entries import ScaleRecipe
from mortcat.tables.rows import records
from mortcat.tables.scale_steps import LongTerm


class DerivedScale(Result):
    """The `improvement` at each age in each year. `scale` serves `Table.projected`."""

    notes: Sequence[str] = ()

    def __init__(self, version: Version, scale: str, steps: Sequence[Mapping[str, Any]]) -> None:
        self._parents: list[Standard] = []
        stated = checked(ScaleRecipe, scale=scale, steps=steps)
        self._recipe = with_parents(stated, version, self._parents)
        self._made = scale_as_published(self._recipe, "scale", version)
        self.scale: ImprovementScale = as_scale(self._made)

    def _draft(self, id: str, name: str | None) -> Draft:
        recipe = {"name": name or self.title} | self._recipe.stated()
        description = {"title": recipe["name"], "citation": f"{self.title}, with mortcat."}
        drawn_on = {parent.id: parent for parent in self._parents}
        return Draft(id, None, description, drawn_on, sections={"scales": {id: recipe}})

    def recipe(self, id: str) -> str:
        """Return the text of a recipe file that makes this scale as `id`.

        >>> "cap" in mortcat.derive_scale("OUR-SCALE", [{"cap": "1%"}]).recipe("CAPPED")
        True
        """
        return self._draft(id, None).recipes_text()

    @property
    def title(self) -> str:
        return self._made.place

    def records(self) -> list[Row]:
        keys = zip(self._made.axes, self._made.keys, strict=True)
        return records(
            {axis: key.astype(int) for axis, key in keys} | {"improvement": self._made.values}
        )


def long_term(
    rate: float | Mapping[int, float], age_years: int, cohort_years: int
) -> dict[str, Any]:
    rates = dict(rate) if isinstance(rate, Mapping) else {0: rate}
    if wrong := [each for each in rates.values() if not abs(each) < 0.2]:
        raise OptionError(f"`long_term_rate` is within 20% a year, as 0.015, and not {wrong[0]:g}")
    years = {"age_years": age_years, "cohort_years": cohort_years}
    return checked(LongTerm, rates=rates, **years).model_dump()
