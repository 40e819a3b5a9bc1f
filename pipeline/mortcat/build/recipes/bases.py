"""The `bases` of a recipe: tables that are made from other tables, whole."""

from typing import Literal, Self

from pydantic import Field, model_validator

from mortcat.actuarial.adjustments import AgeBasis
from mortcat.declared import Declared
from mortcat.tables.basis import Basis, check_options


class BasisRecipe(Declared):
    """The steps apply in the order of these keys. A table is an id, or a cut as `PMA80(C=2030)`."""

    name: str
    table: str
    age_basis: AgeBasis | None = None
    from_age_basis: AgeBasis | None = Field(None, description="For a table that records none.")
    then: str | None = Field(None, description="The table that applies from `from_age`.")
    from_age: int | None = Field(None, ge=0)
    then_multiplier: float = Field(1, ge=0, allow_inf_nan=False)
    blend: str | None = None
    blend_weight: float = Field(0.5, ge=0, le=1)
    pivot_age: int | None = None
    improvement: str | None = Field(None, description="A scale's id, '80', or a fall as '1.5%'.")
    hold_ends: bool = False
    base_year: int | None = Field(None, ge=1, le=9999)
    calendar_year: int | None = Field(None, ge=1, le=9999)
    birth_year: int | None = Field(None, ge=1, le=9999)
    multiplier: float = Field(1, ge=0, allow_inf_nan=False)
    years_younger: int = Field(0, ge=-200, le=200)
    addition: float = Field(0, gt=-1, lt=1)
    decimals: int | None = Field(None, ge=1, le=15)
    sex: Literal["male", "female", "unisex"] | None = None
    publish: bool = Field(True, description="False for rates that only another basis uses.")

    @model_validator(mode="after")
    def _options_go_together(self) -> Self:
        check_options(self.basis)
        return self

    @property
    def basis(self) -> Basis:
        steps = self.model_dump(exclude_defaults=True, exclude={"name", "table", "sex", "publish"})
        return Basis(**steps)

    @property
    def tables(self) -> list[str]:
        return [id for id in (self.table, self.then, self.blend) if id is not None]
