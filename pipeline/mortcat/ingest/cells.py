"""A cell of a printed table, with its place in the scan and its meaning."""

from dataclasses import dataclass

from mortcat.actuarial.contingencies import Benefit
from mortcat.ingest.numerals import Numeral, read_numeral


@dataclass(frozen=True, slots=True)
class Cell:
    """The fields from `table` on are those of `layout.Meaning`."""

    printed_table: str
    file: str
    file_line: int
    line: int
    column: int
    text: str
    placed_by: str | None = None  # the erratum that says which row this is
    table: str | None = None
    quantity: str = "qx"
    age: int | None = None
    to_age: int | None = None
    duration: int | None = None
    interest: float | None = None
    term: int | None = None
    until_age: int | None = None
    elapsed: int | None = None
    benefit: Benefit | None = None
    relative_to: str | None = None
    curve: str | None = None
    parameter: str | None = None
    scale: float = 1
    decimals: int | None = None
    signed: bool = False

    def read(self, text: str | None = None) -> Numeral | None:
        """The number in the cell, or in another text printed the same way."""
        return read_numeral(self.text if text is None else text, self.decimals, self.signed)

    @property
    def subject(self) -> str:
        """What the cell is, in words: `AM80 qx at age 40, duration 1`."""
        name = " ".join(filter(None, (self.table, self.curve, self.parameter or self.quantity)))
        details = [
            f"{label} {value:g}"
            for label, value in (
                ("at age", self.age),
                ("duration", self.duration),
                ("interest", self.interest),
                ("term", self.term),
                ("after", self.elapsed),
            )
            if value is not None
        ]
        return f"{name} {', '.join(details)}".strip()

    @property
    def place(self) -> str:
        return f"{self.file}:{self.file_line}: Table {self.printed_table}, line {self.line}"

    def problem(self, cause: str) -> str:
        return f"{self.place}: {self.subject}: {cause}"
