"""The `surfaces`, `forecasts` and `scales` of a recipe. Each holds its parameters, not its data."""

from typing import Annotated, Literal

from pydantic import Field

from mortcat.actuarial.forecasting.convergence import Convergence
from mortcat.build.recipes.steps import FITTED_TO
from mortcat.declared import Declared
from mortcat.ingest.documents import Span
from mortcat.tables.facts import OLDEST_AGE, TableFacts

Figure = Annotated[float, Field(allow_inf_nan=False)]

MOST_YEARS = 300


def scale_id(forecast_id: str) -> str:
    return f"{forecast_id}-scale"


class LongTerm(Declared):
    """`rates` are by age, linear between those given and level beyond them."""

    rates: dict[int, Annotated[float, Field(gt=-0.2, lt=0.2)]] = Field(min_length=1)
    age_years: int = Field(10, ge=1, le=100)
    cohort_years: int = Field(20, ge=1, le=100)

    @property
    def convergence(self) -> Convergence:
        return Convergence(self.rates, self.age_years, self.cohort_years)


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


class ScaleRecipe(Declared):
    """Another scale as far as `last_year`, and from there converging to a long-term rate."""

    name: str
    scale: str
    last_year: int
    long_term: LongTerm
    sex: Literal["male", "female", "unisex"] | None = None
