"""A caller's figures, from a path or a frame, as the file that every reader takes."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeVar

from pydantic import BaseModel, ValidationError

from mortcat.actuarial.interest import YieldCurve
from mortcat.errors import MortcatError, OptionError
from mortcat.ingest.formats import curves
from mortcat.ingest.formats.contents import Part
from mortcat.ingest.formats.files import File, Options
from mortcat.jobs.calls import refusing, several

if TYPE_CHECKING:
    import pandas
    import pyarrow

P = TypeVar("P", bound=Part)
M = TypeVar("M", bound=BaseModel)

FRAME_FILE = "frame.parquet"


class _HasArrow(Protocol):
    def to_arrow(self) -> Any: ...


#: A pandas or Polars frame, an Arrow table, a dictionary of columns, or a result of mortcat's.
Frame: TypeAlias = "pandas.DataFrame | pyarrow.Table | Mapping[str, Any] | _HasArrow"
PathOrFrame: TypeAlias = "str | os.PathLike[str] | Frame"


def checked(model: type[M], **keywords: Any) -> M:
    """Keywords as a model of source.yaml."""
    try:
        return model(**keywords)
    except ValidationError as error:
        fault = error.errors()[0]
        cause = "there is no such option" if fault["type"] == "extra_forbidden" else fault["msg"]
        place = f"`{'.'.join(map(str, fault['loc']))}`: " if fault["loc"] else ""
        raise OptionError(place + cause.removeprefix("Value error, ")) from None


def reading_options(reading: Mapping[str, Any]) -> Options:
    lists = {name: several(reading[name]) for name in ("columns", "sheets") if name in reading}
    return checked(Options, **{**reading, **lists})


def as_path(source: object) -> Path | None:
    """None for a frame."""
    return Path(source) if isinstance(source, str | os.PathLike) else None


def as_file(source: PathOrFrame) -> File:
    """A frame becomes Parquet, which keeps every bit of its figures."""
    if path := as_path(source):
        return File.read(path)
    import pyarrow.parquet

    stream = pyarrow.BufferOutputStream()
    try:
        pyarrow.parquet.write_table(as_arrow(source), stream, store_schema=False)
    except pyarrow.ArrowException as error:
        raise MortcatError(f"the frame cannot be read: {error}") from None
    return File(FRAME_FILE, bytes(stream.getvalue()))


def as_arrow(frame: Any) -> "pyarrow.Table":
    import pyarrow

    try:
        if hasattr(frame, "reset_index"):
            return _from_pandas(frame)
        return pyarrow.table(frame.to_arrow() if hasattr(frame, "to_arrow") else frame)
    except (pyarrow.ArrowException, TypeError, ValueError) as error:
        kind = type(frame).__name__
        raise MortcatError(f"this {kind} cannot be read as a path or a frame: {error}") from None


def _from_pandas(frame: Any) -> "pyarrow.Table":
    """A named index, such as `age`, is a column. An unnamed one only numbers the rows."""
    import pyarrow

    frame = frame.to_frame() if frame.ndim == 1 else frame
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    names, columns = [], []
    for name, column in frame.items():
        names.append(" ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name))
        try:
            columns.append(pyarrow.array(column, from_pandas=True))
        except pyarrow.ArrowException:  # numbers beside texts, as 109 and "110+"
            texts = column.map(str, na_action="ignore")
            columns.append(pyarrow.array(texts, pyarrow.string(), from_pandas=True))
    return pyarrow.table(columns, names)


def choose_part(file: str, parts: list[P], label: str | None, what: str) -> P:
    """The only part of its sort, or the one that --part names."""
    chosen = [part for part in parts if label is None or part.label.lower() == str(label).lower()]
    if len(chosen) == 1:
        return chosen[0]
    if not parts:
        raise MortcatError(f"{file}: there is no {what} in this file")
    labels = [part.label for part in parts]
    listed = ", ".join(labels if len(labels) <= 20 else [*labels[:6], "…", *labels[-3:]])
    raise MortcatError(f"{file}: --part must name one {what} of {listed}")


@refusing
def read_curve(source: PathOrFrame) -> YieldCurve:
    """Read a yield curve from a `source` file or frame with the columns `term` and `spot`.

    >>> curve = mortcat.read_curve({"term": [1, 10, 30], "spot": [0.04, 0.045, 0.042]})
    """
    return curves.read_curve(as_file(source), Options())
