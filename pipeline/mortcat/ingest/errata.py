"""The entries of `errata.yaml`. Each says what is wrong at one place in a source, and why."""

from collections import Counter
from typing import Annotated, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    StrictFloat,
    StrictStr,
    field_validator,
    model_validator,
)

from mortcat.declared import Declared
from mortcat.ingest.documents import Span
from mortcat.ingest.numerals import column_number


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


class FilePlace(Declared):
    """A cell of an imported file, as the file has it; or a rate, as the catalogue would have it."""

    sheet: Annotated[str, BeforeValidator(str)] | None = None
    page: int | None = Field(None, ge=1)
    line: int | None = Field(None, ge=0, description="In a PDF it counts from the top of the page.")
    column: int | None = Field(None, ge=1, description="Needed if two cells on the line are alike.")
    table: Annotated[str, BeforeValidator(str)] | None = None
    age: int | None = None
    duration: int | None = Field(None, ge=0, description="Left out for the ultimate column.")

    @field_validator("column", mode="before")
    @classmethod
    def _from_letters(cls, column: object) -> object:
        if isinstance(column, str) and column.isascii() and column.isalpha():
            return column_number(column)
        return column

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        stated = self.model_dump(exclude_none=True).keys()
        is_cell = {"line"} <= stated <= {"sheet", "page", "line", "column"}
        if not (is_cell or {"age"} <= stated <= {"table", "age", "duration"}):
            raise ValueError(
                "a place is a cell, by `line` with any of `sheet`, `page` and `column`; "
                "or a rate, by `age` with any of `table` and `duration`"
            )
        return self

    def __str__(self) -> str:
        return ", ".join(f"{k} {v}" for k, v in self.model_dump(exclude_none=True).items())


class Correction(Entry):
    """A key or a figure of an imported file that is wrong. `scanned` is what the file has there."""

    kind: Literal["correction"]
    place: FilePlace
    scanned: StrictStr | StrictFloat
    value: StrictStr | StrictFloat

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.scanned == self.value:
            raise ValueError("`value` is the same as `scanned`")
        return self

    @property
    def is_of_cell(self) -> bool:
        return self.place.line is not None


def as_typed(cell: str | float) -> str:
    """
    >>> as_typed(58.0), as_typed("0,5")
    ('58', '0,5')
    """
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


class Errata(Declared):
    errata: list[Annotated[Repair | Clipping | Correction, Field(discriminator="kind")]] = []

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

    @property
    def corrections(self) -> list[Correction]:
        return [entry for entry in self.errata if isinstance(entry, Correction)]
