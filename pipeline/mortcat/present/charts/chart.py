"""What a chart shows, apart from how it is drawn."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from mortcat.store.reader import Reader


@dataclass(frozen=True)
class Curve:
    """Values by age. The line breaks at an age that has none."""

    label: str
    values: dict[int, float]
    extension: frozenset[int] = frozenset()
    closing_age: int | None = None


class Gate(NamedTuple):
    """A crude rate between its confidence limits."""

    age: int
    crude: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Chart:
    """`level` is a value to rule across the chart, such as 100%."""

    title: str
    axis: str
    curves: list[Curve]
    footnote: list[str]
    is_log: bool = True
    level: float | None = None
    gates: list[Gate] = field(default_factory=list)
    gates_label: str = ""


def credit(reader: Reader, source_ids: Iterable[str]) -> list[str]:
    """The lines of a footnote that cite each source once, and name the version."""
    query = "SELECT citation FROM sources WHERE source_id = ?"
    return [
        *(f"Source: {reader.rows(query, id)[0]['citation']}" for id in dict.fromkeys(source_ids)),
        f"mortcat catalogue version {reader.version}, content hash {reader.content_hash[:12]}.",
    ]
