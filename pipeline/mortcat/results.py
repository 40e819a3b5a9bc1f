"""The base of every result: rows and notes, which become a frame and show well in Jupyter."""

import html
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import pandas
    import pyarrow

Row: TypeAlias = dict[str, Any]

_SHOWN: dict[str, Any] = {
    "index": False,
    "max_rows": 30,
    "na_rep": "",
    "float_format": "{:.10g}".format,
}


class Tabular(ABC):
    """Anything that has columns, and so can become a frame."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """Return each column as a list or an array."""

    def to_pandas(self) -> "pandas.DataFrame":
        """Return the rows as a pandas frame."""
        import pandas

        return pandas.DataFrame(self.to_dict())

    def to_arrow(self) -> "pyarrow.Table":
        """Return the rows as an Arrow table, with null for NaN."""
        import pyarrow

        def array(values: Any) -> Any:
            is_text = getattr(values, "dtype", None) == "O"
            return pyarrow.array(values, pyarrow.string() if is_text else None, from_pandas=True)

        return pyarrow.table({name: array(values) for name, values in self.to_dict().items()})


class Result(Tabular):
    """Rows, as the command's CSV has them, and `notes` on how they came about."""

    # A subclass gives `title` and `records`. As a dataclass it needs repr=False.
    notes: Sequence[str]

    @property
    @abstractmethod
    def title(self) -> str:
        """What the result is, in a line."""

    @abstractmethod
    def records(self) -> list[Row]:
        """The rows, each as a dictionary."""

    @property
    def columns(self) -> Sequence[str]:
        """The names of the columns."""
        return list(next(iter(self.records()), ()))

    def to_dict(self) -> dict[str, list[Any]]:
        """Each column as a list, which Polars takes too."""
        records = self.records()
        return {name: [record.get(name) for record in records] for name in self.columns}

    def _shown(self) -> "pandas.DataFrame":
        """The rows for a person to look at."""
        return self.to_pandas().dropna(axis="columns", how="all")

    def __repr__(self) -> str:
        rows = [] if (frame := self._shown()).empty else [_blanked(frame).to_string(**_SHOWN)]
        return "\n".join([self.title, *rows, *self.notes])

    def _repr_html_(self) -> str:
        return as_html(self.title, self._shown(), self.notes)


@dataclass(frozen=True, repr=False)
class Rows(Result):
    """A result that is only rows."""

    heading: str
    rows: list[Row]
    names: Sequence[str] = ()
    notes: Sequence[str] = ()

    @property
    def title(self) -> str:
        return self.heading

    def records(self) -> list[Row]:
        return self.rows

    @property
    def columns(self) -> Sequence[str]:
        return self.names or super().columns


class UniqueRows(Rows):
    """Rows that equal only themselves, and so can be hashed. As a dataclass it needs eq=False."""

    __eq__ = object.__eq__
    __hash__ = object.__hash__


def _blanked(frame: "pandas.DataFrame") -> "pandas.DataFrame":
    """pandas would show a missing text as None."""
    return frame.mask(frame.isna())


def as_html(title: str, frame: "pandas.DataFrame", notes: Sequence[str]) -> str:
    rows = "" if frame.empty else _blanked(frame).to_html(**_SHOWN)
    remarks = "".join(f"<p>{html.escape(note)}</p>" for note in notes)
    return f"<p><strong>{html.escape(title)}</strong></p>{rows}{remarks}"
