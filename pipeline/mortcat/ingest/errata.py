"""The entries of `errata.yaml`: each says how the scan differs from the printed page, and why."""

from collections import Counter
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mortcat.ingest.documents import Declared, Span


class Place(Declared):
    """A cell of the scan. Columns count from 1, after the line number."""

    table: str
    line: int
    column: int | None = None
    age: int | None = Field(None, description="Which value, where a line holds several rows.")


class Entry(Declared):
    id: str
    evidence: str = Field(min_length=1)
    labelled_by: str


class Repair(Entry):
    """One damaged place.

    misread   the cell's text is wrong or blank; `value` is what was printed
    label     a key is wrong or blank; `value` is the key, or the keys of a merged row
    slipped   the cell sits on the wrong row; `value` has the age of each number, `-` for a ghost,
              and then the ages of any cells that are lost, each with a `misread` of its own
    ghost     the cell, or without a column the line, is not on the page
    misprint  the scan is right, and the publication departs from its own method, which
              gives `value`; the printed figure stands
    """

    kind: Literal["misread", "label", "slipped", "ghost", "misprint"]
    place: Place
    scanned: str
    value: str | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.kind != "ghost" and (self.value is None or self.place.column is None):
            raise ValueError(f"a {self.kind} erratum needs a value and a column")
        return self


class Region(Declared):
    tables: list[str]
    column: int
    ages: Span


class Clipping(Entry):
    """A column that lost its last digits. Those left must agree with the recipe.

    `last_digit_misread` has, by line, the text of each cell whose last digit was cut through.
    """

    kind: Literal["clipped"]
    place: Region
    most_digits_lost: int = Field(ge=1)
    last_digit_misread: dict[int, str] = {}


class Errata(Declared):
    errata: list[Annotated[Repair | Clipping, Field(discriminator="kind")]] = []

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        if repeated := [id for id, n in Counter(e.id for e in self.errata).items() if n > 1]:
            raise ValueError(f"more than one erratum has the id {', '.join(repeated)}")
        return self

    @property
    def repairs(self) -> list[Repair]:
        return [entry for entry in self.errata if isinstance(entry, Repair)]

    @property
    def clippings(self) -> list[Clipping]:
        return [entry for entry in self.errata if isinstance(entry, Clipping)]
