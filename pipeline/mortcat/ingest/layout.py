"""How a printed table is laid out, as `source.yaml` declares it.

A cell's meaning is the sum of what its table, block, row, key columns and own column say,
the later overriding the earlier.
"""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from mortcat.actuarial.contingencies import Benefit
from mortcat.declared import Declared
from mortcat.ingest.documents import Span

Years = Annotated[int, Field(ge=0, le=999)]


class Meaning(Declared):
    """What a number is, and how it is printed."""

    table: str | None = None
    experience: str | None = None
    quantity: str = "qx"
    age: Years | None = None
    to_age: Years | None = None
    and_over: bool = Field(default=False, description="The band from `age` has no upper end.")
    duration: Years | None = Field(default=None, description="Left out for the ultimate column.")
    interest: float | None = Field(default=None, ge=-0.5, le=10)
    term: Years | None = None
    until_age: Years | None = None
    closed_at: Years | None = Field(default=None, description="The figure takes q = 1 here.")
    elapsed: Years | None = None
    benefit: Benefit | None = None
    relative_to: str | None = None
    terms_decimals: int | None = Field(
        default=None, ge=0, le=15, description="Both terms of the ratio were first rounded to this."
    )
    curve: str | None = None
    parameter: str | None = None
    unchecked: str | None = Field(default=None, description="Why it cannot be recomputed.")
    scale: float = Field(default=1, ge=1e-12, le=1e12, description="Printed over true value.")
    decimals: int | None = Field(default=None, ge=0, le=15, description="Left out if they vary.")
    signed: bool = False
    carried_figures: int | None = Field(
        default=None, ge=1, le=15, description="l was rounded to this many at each age in turn."
    )

    def stated(self) -> dict[str, Any]:
        """Only what was written down."""
        return {name: getattr(self, name) for name in self.model_fields_set & MEANING_FIELDS}


MEANING_FIELDS = frozenset(Meaning.model_fields)


class Column(Meaning):
    """A column of values, or with `key` a column that labels the values to its right."""

    key: Literal["age", "interest", "elapsed", "table"] | None = None
    offset: int = Field(0, ge=-9999, le=9999, description="Added to a key, or to a value's age.")
    echo: bool = Field(False, description="The key repeats an earlier one and must agree with it.")
    carried: bool = Field(False, description="A blank key repeats the one above.")
    ages: Span | None = Field(None, description="Each of these ages is here once, and no other.")
    age_step: int = Field(1, ge=1)
    skip: str | None = Field(None, description="Why this column is not read.")

    @property
    def expected_ages(self) -> range | None:
        return None if self.ages is None else self.ages.values[:: self.age_step]


class Block(Meaning):
    """Lines that share their columns. Without `lines`, all that no other block takes."""

    lines: Span | None = None
    columns: list[Column]
    rows: dict[int, Meaning] = Field({}, description="By line, for rows with no usable label.")

    @cached_property
    def rows_with_ages(self) -> set[int]:
        """The lines whose ages `rows` gives, so that their age labels are not read."""
        return {n for n, row in self.rows.items() if row.model_fields_set & {"age", "to_age"}}


class PrintedTable(Meaning):
    """One numbered table of the publication, over all its pages."""

    number: str
    title: str
    file: str
    lines: list[Span] = Field(description="The document's lines that the file holds, by page.")
    pages: dict[int, int] = Field({}, description="Of a PDF, each with the line that starts it.")
    headings: list[int] = []
    not_read: dict[str, list[int | Span]] = Field({}, description="Lines, under the reason.")
    columns: list[Column] = []
    rows: dict[int, Meaning] = {}
    blocks: list[Block] = []

    @model_validator(mode="after")
    def _has_columns(self) -> Self:
        if not self.columns and not self.blocks:
            raise ValueError("a table needs `columns` or `blocks`")
        return self

    @property
    def all_blocks(self) -> list[Block]:
        own = [Block(columns=self.columns, rows=self.rows)] if self.columns else []
        return self.blocks + own

    @property
    def unread_lines(self) -> set[int]:
        entries = [entry for lines in self.not_read.values() for entry in lines]
        return {n for e in entries for n in (e.values if isinstance(e, Span) else [e])}
