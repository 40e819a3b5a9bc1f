"""The entries under a recipe's `bases` and `scales`, and what they refer to."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from pydantic import Field, model_validator

from mortcat.actuarial.adjustments import AgeBasis
from mortcat.declared import Declared
from mortcat.tables.basis import Basis, check_options, evaluate, names_a_scale
from mortcat.tables.factors import Number
from mortcat.tables.recipe import BasisStep, Lookup, Place, run
from mortcat.tables.scale_steps import Converge, LongTerm, ScaleStep
from mortcat.tables.steps import AnyTable, storable

#: The keys and indices that lead to a place in a recipe.
Location: TypeAlias = tuple[str | int, ...]

_KINDS = {"table": "table", "then": "table", "blend": "table", "scale": "scale", "file": "file"}


class Reference(NamedTuple):
    """The name of a table, a scale or a file, and where an entry has it."""

    location: Location
    kind: str
    name: str


class Entry(Declared):
    """What the recipes of a basis and of a scale have in common."""

    name: str | None = Field(None, description="By default it is made from the steps.")
    sex: Literal["male", "female", "unisex"] | None = None

    def stated(self) -> dict[str, Any]:
        """Return the entry as a recipe writes it."""
        return self.model_dump(mode="json", by_alias=True, exclude_defaults=True)

    def references(self) -> list[Reference]:
        return list(_references(self.stated(), ()))

    def resolved(self, resolve: Callable[[Reference, dict[str, Any]], dict[str, Any]]) -> Self:
        """Return the entry, with the keys that `resolve` gives for each reference's mapping."""
        stated = self.stated()
        for reference in self.references():
            holder: Any = stated
            for key in reference.location[:-1]:
                holder = holder[key]
            holder |= resolve(reference, holder)
        return self.model_validate(stated)


def _references(part: Any, location: Location) -> Iterator[Reference]:
    for key, value in part.items() if isinstance(part, dict) else enumerate(part):
        if isinstance(value, dict | list):
            yield from _references(value, (*location, key))
        elif key == "improvement" and names_a_scale(value):
            yield Reference((*location, key), "scale", value)
        elif key in _KINDS:
            yield Reference((*location, key), _KINDS[key], value)


class BasisRecipe(Entry):
    """A table and its `steps`, or the flat keys, which apply in the order that they have here.

    A table is an id, or a cut such as `PMA80(C=2030)`.
    """

    table: str
    steps: list[BasisStep] = []
    caveat: str | None = None
    age_basis: AgeBasis | None = None
    from_age_basis: AgeBasis | None = Field(None, description="For a table that records none.")
    then: str | None = Field(None, description="The table that applies from `from_age`.")
    from_age: int | None = Field(None, ge=0)
    then_multiplier: Number = Field(1, ge=0, allow_inf_nan=False)
    blend: str | None = None
    blend_weight: Number = Field(0.5, ge=0, le=1)
    pivot_age: int | None = None
    improvement: str | None = Field(None, description="A scale's id, '80', or a fall as '1.5%'.")
    hold_ends: bool = False
    base_year: int | None = Field(None, ge=1, le=9999)
    calendar_year: int | None = Field(None, ge=1, le=9999)
    birth_year: int | None = Field(None, ge=1, le=9999)
    multiplier: Number = Field(1, ge=0, allow_inf_nan=False)
    years_younger: int = Field(0, ge=-200, le=200)
    addition: Number = Field(0, gt=-1, lt=1)
    decimals: int | None = Field(None, ge=1, le=15)
    publish: bool = Field(True, description="False for rates that only another basis uses.")

    @model_validator(mode="after")
    def _options_go_together(self) -> Self:
        if self.steps and self.basis.given:
            raise ValueError(f"`{self.basis.given[0]}` cannot stand beside `steps`; make it a step")
        check_options(self.basis)
        return self

    @property
    def basis(self) -> Basis:
        """The flat keys."""
        return Basis(**self.model_dump(exclude_defaults=True, include=set(vars(Basis()))))

    def evaluate(self, lookup: Lookup, place: Place = nullcontext) -> AnyTable:
        if self.steps:
            return storable(run(self.table, self.steps, lookup, place))
        return evaluate(self.table, self.basis, lookup)

    @property
    def title(self) -> str:
        names = ", ".join(step.chosen[0] for step in self.steps) or ", ".join(self.basis.given)
        return self.name or f"{self.table}{f', with the steps {names}' if names else ''}"


class ScaleRecipe(Entry):
    """A scale and its `steps`. `last_year` and `long_term` are shorthand for `converge`."""

    scale: str
    steps: list[ScaleStep] = []
    last_year: int | None = None
    long_term: LongTerm | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if (self.last_year is None) != (self.long_term is None) or (self.steps and self.long_term):
            raise ValueError("give `steps`, or else both `last_year` and `long_term`")
        return self

    @property
    def sequence(self) -> list[ScaleStep]:
        if self.long_term is None:
            return self.steps
        return [ScaleStep(converge=Converge(last_year=self.last_year or 0, **dict(self.long_term)))]

    @property
    def in_words(self) -> str:
        each = (given.in_words(name) for name, given in (step.chosen for step in self.sequence))
        return f"{self.scale} {'; '.join(each)}".strip()
