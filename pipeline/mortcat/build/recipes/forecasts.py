"""The `surfaces` and `forecasts` of a recipe. Each holds its parameters, not its data."""

from typing import Annotated, Literal

from pydantic import Field

from mortcat.build.recipes.steps import FITTED_TO
from mortcat.declared import Declared
from mortcat.ingest.documents import Span
from mortcat.tables.facts import OLDEST_AGE, TableFacts
from mortcat.tables.scale_steps import LongTerm

Figure = Annotated[float, Field(allow_inf_nan=False)]

MOST_YEARS = 300


def scale_id(forecast_id: str) -> str:
    return f"{forecast_id}-scale"


class _Fitted(TableFacts):
    ages: Span
    years: Span
    note: str
    fitted_to: str | None = Field(None, description=FITTED_TO)


class SurfaceRecipe(_Fitted):
    """A Whittaker-Henderson fit by age and year. `log_mu` has a row for each year."""

    log_mu: list[list[Figure]]
    smoothing: list[Figure]
    order: int


class Cohorts(Declared):
    """How γ goes on after the cohort born in `last`."""

    last: int
    mean: Figure
    persistence: Figure


class ForecastRecipe(_Fitted):
    """A fitted model and its central forecast. With `to_age`, Kannisto's law closes the table."""

    model: str
    link: Literal["log", "logit"]
    alpha: list[Figure]
    betas: list[list[Figure]]
    kappas: list[list[Figure]]
    gamma: list[Figure] = []
    drift: list[Figure]
    cohorts: Cohorts | None = None
    to_year: int = Field(le=9999)
    long_term: LongTerm | None = None
    to_age: int | None = Field(None, le=OLDEST_AGE)
