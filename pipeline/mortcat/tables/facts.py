"""What names and describes a table, whatever its rates come from."""

from typing import Annotated, Literal

from pydantic import Field

from mortcat.actuarial.life_table import RADIX, ExpectationRule
from mortcat.declared import Declared

OLDEST_AGE = 200

TableId = Annotated[str, Field(pattern=r"^\w[\w.()+\-/ ]*$", max_length=100)]


class TableFacts(Declared):
    name: str
    series: str | None = None
    country: str | None = None
    sex: Literal["male", "female", "unisex"] | None = None
    weighting: Literal["lives", "amounts", "policies"] | None = None
    age_basis: Literal["exact", "nearest", "last", "next"] | None = None
    smoker_status: Literal["smoker", "non_smoker", "composite"] | None = None
    soa_id: int | None = Field(None, description="The Society of Actuaries' identity for it.")
    base_year: int | None = Field(None, ge=1, le=9999)
    decimals: int | None = Field(None, ge=0, le=15, description="Rates are rounded to this.")
    radix: float = Field(RADIX, gt=0)
    caveat: str | None = Field(None, description="What a user of the table must know.")
    expectation: ExpectationRule = "half_year"

    @property
    def facts(self) -> "TableFacts":
        """The facts alone, without what a recipe adds to them."""
        return TableFacts(**{name: getattr(self, name) for name in TableFacts.model_fields})


#: The facts of a table of which nothing is known.
NO_FACTS = TableFacts.model_construct(name="")
