"""How a sheet is read, as `add` records it in source.yaml and the build follows it."""

import re
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.bands import Expansion
from mortcat.declared import Declared
from mortcat.ingest.formats.conversions import Unit
from mortcat.ingest.numerals import column_number

Sex: TypeAlias = Literal["male", "female", "unisex"]
Quantity: TypeAlias = Literal[
    "q",
    "l",
    "m",
    "mu",
    "p",
    "d",
    "e",
    "curtate_e",
    "a",
    "improvement",
    "deaths",
    "exposure",
    "census",
]
Kind: TypeAlias = Literal["mortality", "improvement", "experience"]

RATES: tuple[Quantity, ...] = ("q", "l", "m", "mu", "p")
_QUANTITIES: dict[Kind, tuple[Quantity, ...]] = {
    "mortality": (*RATES, "d", "e", "curtate_e", "a"),
    "improvement": ("improvement",),
    "experience": ("deaths", "exposure", "census"),
}


def _column_name(name: object) -> object:
    text = str(name).strip().upper()
    if not re.fullmatch(r"[A-Z]{1,3}|[1-9][0-9]{0,6}", text):
        raise ValueError("a column is a letter, such as C, or a number from 1")
    return int(text) if text.isdigit() else text


#: A workbook's letter, or a number from 1.
ColumnName: TypeAlias = Annotated[int | str, BeforeValidator(_column_name)]
Line: TypeAlias = Annotated[int, Field(ge=0)]
Where: TypeAlias = dict[ColumnName, str]


def column_index(name: int | str) -> int:
    """
    >>> column_index("A"), column_index("AB"), column_index(3)
    (0, 27, 2)
    """
    return (name if isinstance(name, int) else column_number(name)) - 1


class Column(Declared):
    """One column of figures."""

    column: ColumnName
    heading: str | None = Field(
        default=None, description="An edited file must still have it there."
    )
    quantity: Quantity
    unit: Unit = "probability"
    duration: str | None = Field(
        default=None,
        pattern=r"^(\d{1,3}(-\d{1,3}|\+)?|ultimate)$",
        description="As the file numbers it: 0, 1-4, 2+ or ultimate.",
    )
    attained_age: ColumnName | None = Field(
        default=None,
        description="The column of its own ages, whatever a select table's rows are.",
    )
    year: int | float | None = Field(
        default=None, description="Of a scale's column, or a census's date."
    )
    where: Where = Field(default={}, description="Narrows the rows for this column alone.")


class Range(Declared):
    """Rows of one sheet, with an age in each. With `across`, rows and columns change places."""

    sheet: str | None = None
    across: bool = False
    decimal: Literal["point", "comma"] | None = Field(default=None, description="Settles `1,234`.")
    heading_rows: list[Line] = []
    rows: tuple[Line, Line | Literal["end"]]
    skip: list[Line] = Field(
        default=[], description="Rows that are no part of the table, such as totals."
    )
    age: ColumnName
    where: Where = Field(
        {}, description="Only the rows with these cells. A blank cell stands for the one above."
    )
    duration: ColumnName | None = None
    is_ultimate: ColumnName | None = None
    year: ColumnName | None = Field(default=None, description="The column of a scale's years.")
    columns: list[Column] = Field(min_length=1)


class InGrid(Declared):
    """The double-entry table of which a table is one year."""

    id: str | None = None
    label: str = Field(default="", pattern=r"^[A-Za-z0-9-]*$")
    by: Literal["calendar_year", "birth_year"]
    year: int = Field(ge=1, le=9999)


class TableReading(Declared):
    """One mortality table, improvement scale or experience.

    The rates come from the quantity of the first column. Columns of others check them.
    """

    id: str | None = None
    label: str = Field(
        default="table", pattern=r"^[A-Za-z0-9-]+$", description="Makes an id, if none is."
    )
    kind: Kind = "mortality"
    name: str | None = None
    sex: Sex | None = None
    country: str | None = None
    age_basis: AgeBasis | None = None
    base_year: int | None = Field(default=None, ge=1, le=9999)
    period: str | None = Field(default=None, description="The years of an experience.")
    duration: int | None = Field(
        default=None, ge=0, description="The one duration of an experience."
    )
    weighting: Literal["lives", "amounts", "policies"] | None = None
    select_rows: Literal["issue", "attained"] | None = None
    ultimate: Literal["last"] | None = None
    sparse: bool = Field(
        default=False, description="Durations count from 0, and select cells may be out."
    )
    bands: bool = Field(default=False, description="Each row runs up to the age of the next.")
    expand: Expansion | None = Field(
        default=None, description="How bands of rates become single ages."
    )
    age_0: Literal["andreev_kingkade", "even"] = Field(
        default="andreev_kingkade", description="When infants die, where m has no column of a."
    )
    improvement_sign: Literal["positive", "negative"] = "positive"
    exposure: Literal["initial", "central"] | None = None
    grid: InGrid | None = None
    ranges: list[Range] = Field(min_length=1)

    @property
    def columns(self) -> list[Column]:
        return [column for cells in self.ranges for column in cells.columns]

    @property
    def quantity(self) -> Quantity:
        return self.ranges[0].columns[0].quantity

    @model_validator(mode="after")
    def _columns_suit_the_kind(self) -> Self:
        held, allowed = {column.quantity for column in self.columns}, _QUANTITIES[self.kind]
        if foreign := sorted(held - set(allowed)):
            raise ValueError(
                f"a table of the kind {self.kind} has columns of {', '.join(allowed)}, "
                f"not {foreign[0]}"
            )
        if self.kind == "mortality" and self.quantity not in RATES:
            raise ValueError(
                f"the first column gives the rates, so it is one of {', '.join(RATES)}"
            )
        return self


class Reading(Declared):
    """Everything that was decided about a file. Following it takes no heading into account."""

    title: str | None = None
    encoding: str | None = None
    separator: str | None = Field(default=None, min_length=1, max_length=1)
    tables: list[TableReading] = Field(min_length=1)
