"""A user's file, the options that settle what it leaves open, and the limits on it."""

import os
from pathlib import Path
from typing import Literal, NamedTuple, NoReturn, Self, TypeAlias

from pydantic import Field

from mortcat.actuarial.bands import Expansion
from mortcat.declared import Declared
from mortcat.errors import SourceError
from mortcat.ingest.errata import Correction
from mortcat.ingest.formats.conversions import Unit

FixedLayout: TypeAlias = Literal["XTbML", "SOA CSV", "HMD"]

MAX_FILE_BYTES = 100_000_000
MAX_EXPANDED_BYTES = 400_000_000  # a workbook or Parquet file, once unpacked
MAX_ROWS = 1_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 2_000_000
MAX_STORED_CELLS = 10_000_000  # what earlier releases took, and builds must still read
# A compressed file can name far more cells than it holds. Real tables take over a byte a cell.
CELLS_IN_ANY_FILE, CELLS_PER_BYTE = 100_000, 4
MAX_TABLES = 10_000
MAX_NESTING = 32


class Options(Declared):
    """Each is a flag of the same name, and a key under `imported` in source.yaml."""

    unit: Unit | None = None
    rows: Literal["issue", "attained"] | None = Field(
        default=None, description="The ages of select rows."
    )
    ultimate: Literal["last"] | None = Field(
        default=None, description="Which duration is the ultimate, where none is marked so."
    )
    quantity: Literal["q", "l", "m", "mu", "p", "improvement"] | None = None
    columns: list[str] = Field(default=[], description="Headings of the only columns to read.")
    sheets: list[str] = Field(default=[], description="Names of the only sheets to read.")
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    exposure: Literal["initial", "central"] | None = None
    age_column: str | None = Field(default=None, description="The heading, letter or number.")
    grid_years: Literal["calendar", "birth"] | None = Field(
        default=None, description="What the years of a grid are."
    )
    improvement_sign: Literal["positive", "negative"] | None = Field(
        default=None, description="How a scale writes a fall in mortality."
    )
    expand: Expansion | None = Field(default=None, description="Also give bands by single ages.")
    as_stated: bool = Field(default=False, description="Take a reading that looks implausible.")
    hidden: bool = Field(default=False, description="Read hidden sheets and columns too.")


class FileRefusalError(SourceError):
    """One problem in a user's file. `place` is a line, or words such as `sheet AM92, row 7`."""

    def __init__(self, path: str, cause: str, place: int | str | None = None) -> None:
        at = "" if place is None else f":{place}" if isinstance(place, int) else f": {place}"
        super().__init__([f"{path}{at}: {cause}"])
        self.cause, self.place = cause, place
        self.args = path, cause, place  # pickle calls the constructor with these


class File(NamedTuple):
    """`path` is only for messages. `corrections` are its errata, which the readers apply.

    A file that `was_accepted` is stored exactly as `add` took it, so newer limits do not apply.
    """

    path: str
    data: bytes
    corrections: tuple[Correction, ...] = ()
    most_cells: int = MAX_CELLS
    was_accepted: bool = False

    @classmethod
    def read(cls, path: Path, shown: str | None = None) -> Self:
        """Too large a file is refused before it is read."""
        shown = os.fsencode(shown or path).decode("utf-8", "replace")
        if path.exists() and not path.is_file():
            raise FileRefusalError(shown, "this is not an ordinary file")
        try:
            with path.open("rb") as stream:
                too_large = path.stat().st_size > MAX_FILE_BYTES
                file = cls(shown, b"" if too_large else stream.read())
        except OSError as error:
            raise SourceError([f"{shown}: cannot be read: {error.strerror}"]) from None
        if too_large:
            file.refuse(f"the file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
        return file

    def compressed(self) -> Self:
        """Return the file with the limit on cells that suits a compressed file of its size."""
        in_proportion = max(CELLS_IN_ANY_FILE, CELLS_PER_BYTE * len(self.data))
        if self.was_accepted or in_proportion >= self.most_cells:
            return self
        return self._replace(most_cells=in_proportion)

    @property
    def cell_limit(self) -> str:
        """The limit on cells as a message states it."""
        if self.most_cells in (MAX_CELLS, MAX_STORED_CELLS):
            return f"the limit of {self.most_cells:,}"
        return (
            f"the limit of {self.most_cells:,} for a file of this size; delete repeated rows or "
            "columns and any stray cell far from the table, or save the table as CSV"
        )

    def refuse(self, cause: str, place: int | str | None = None) -> NoReturn:
        raise FileRefusalError(self.path, cause, place)
