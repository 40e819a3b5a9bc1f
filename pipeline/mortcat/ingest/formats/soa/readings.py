"""The recorded readings: how to take those of the Society's files that mislead as they stand.

They ship with mortcat, so a file is read the same way however and whenever it was added.
"""

from dataclasses import replace
from functools import cache
from typing import Literal

import numpy as np
from pydantic import Field

from mortcat.declared import Declared
from mortcat.ingest.documents import parse_document
from mortcat.ingest.formats.contents import Contents, Doubt
from mortcat.ingest.formats.soa.document import Axis, Document, SubTable
from mortcat.locations import SOA_DATA


class Mark(Declared):
    """One value of a file, at its keys."""

    sub_table: int = 1
    keys: list[float]
    value: float

    def is_in(self, document: Document) -> bool:
        for table in document.sub_tables[self.sub_table - 1 : self.sub_table]:
            if len(table.keys) == len(self.keys):
                here = np.equal(self.keys, np.array(table.keys).T).all(axis=1)
                return self.value in table.values[here]
        return False


class RecordedReading(Declared):
    """What is known of one file, beyond or against what it states."""

    reason: str | None = Field(None, description="Shown to the user, and kept in source.yaml.")
    marks: list[Mark] = Field(
        [], description="A file with none of these has been mended, and is read as it stands."
    )
    rows: Literal["attained"] | None = None
    ultimate_rows: Literal["issue"] | None = None
    sign: Literal["change"] | None = Field(None, description="A fall in mortality is negative.")
    first_year: int | None = Field(None, description="The calendar year of the first column.")
    content: str | None = None
    name: str | None = None
    base_year: int | None = None
    settles: list[str] = Field([], description="Kinds of warning that were looked into.")
    suspected_error: str | None = None

    def applied(self, document: Document) -> Document:
        tables = list(document.sub_tables)
        if self.rows:
            first, *rest = tables[0].axes
            tables[0] = replace(tables[0], axes=[first._replace(name="attained_age"), *rest])
        if self.ultimate_rows:
            select_period = np.unique(tables[0].keys[-1]).size
            tables[-1] = _moved(tables[-1], 0, select_period)
        if self.sign:
            tables = [replace(table, values=0.0 - table.values) for table in tables]
        if self.first_year:
            tables[0] = _moved(tables[0], -1, self.first_year - tables[0].keys[-1].min())
        return replace(
            document,
            name=self.name or document.name,
            content=self.content or document.content,
            sub_tables=tables,
        )

    def annotate(self, contents: Contents) -> None:
        """Say what was done, in the contents that were read with it."""
        contents.doubts = [doubt for doubt in contents.doubts if doubt.kind not in self.settles]
        if self.reason:
            contents.notes.append(f"by mortcat's recorded reading, {self.reason}")
        if self.suspected_error:
            label = contents.parts[0].label
            contents.doubts.append(Doubt(label, "suspected_error", self.suspected_error))
        for table in contents.tables:
            table.base_year = self.base_year or table.base_year
            if self.reason and (self.rows or self.ultimate_rows):
                table.place += f"; by the recorded reading, {self.reason}"


class _Readings(Declared):
    readings: dict[int, RecordedReading]


def _moved(table: SubTable, axis: int, years: float) -> SubTable:
    axes, keys = list(table.axes), list(table.keys)
    axes[axis], keys[axis] = Axis(axes[axis].name, None, None, 1), keys[axis] + years
    return replace(table, axes=axes, keys=keys)


@cache
def recorded_readings() -> dict[int, RecordedReading]:
    """By the Society's identity."""
    path = SOA_DATA / "readings.yaml"
    return parse_document(path.read_text("utf-8"), _Readings, str(path)).readings


def reading_of(document: Document) -> RecordedReading | None:
    reading = recorded_readings().get(document.identity or 0)
    if reading and reading.marks and not any(mark.is_in(document) for mark in reading.marks):
        return None
    return reading
