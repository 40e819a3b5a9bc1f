"""A published scale with its future replaced, so that it converges to another long-term rate."""

from collections.abc import Mapping, Sequence
from typing import Any

from mortcat.author.drafts import Draft
from mortcat.build.lookup import as_scale
from mortcat.build.recipes.forecasts import LongTerm
from mortcat.errors import OptionError
from mortcat.jobs.inputs import checked
from mortcat.results import Result, Row
from mortcat.tables import ImprovementScale
from mortcat.tables.rows import records


class ConvergedScale(Result):
    """The `improvement` at each age in each year. `scale` serves `Table.projected`."""

    notes: Sequence[str] = ()

    def __init__(self, parent: ImprovementScale, last_year: int, ending: dict[str, Any]) -> None:
        self._parent, self._recipe = parent, {"last_year": int(last_year), "long_term": ending}
        self._recipe |= {"sex": parent.sex} if parent.sex else {}
        (self._made,) = self._draft("scale", None).as_source().scales
        self.scale: ImprovementScale = as_scale(self._made)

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
        ages, years = (keys.astype(int) for keys in self._made.keys)
        return records({"age": ages, "year": years, "improvement": self._made.values})


def long_term(
    rate: float | Mapping[int, float], age_years: int, cohort_years: int
) -> dict[str, Any]:
    rates = dict(rate) if isinstance(rate, Mapping) else {0: rate}
    if wrong := [each for each in rates.values() if not abs(each) < 0.2]:
        raise OptionError(f"`long_term_rate` is within 20% a year, as 0.015, and not {wrong[0]:g}")
    years = {"age_years": age_years, "cohort_years": cohort_years}
    return checked(LongTerm, rates=rates, **years).model_dump()
