"""The links of a chain, and the rows that they are made from."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cache
from typing import Any

from mortcat.results import Row
from mortcat.store.reader import Reader
from mortcat.store.tables import load_age_table, load_scale, load_year_table


@dataclass
class Link:
    """One row of a chain. `parent` is the link that it accounts for.

    `kind` is rate, check, dispute, printed, erratum, projection, step, parameter, improvement,
    product, scale or source. A step of a recipe has the figure after it as its `value`.
    """

    link: int
    parent: int | None
    kind: str
    table_id: str | None = None
    age: int | None = None
    duration: int | None = None
    is_ultimate: bool | None = None
    calendar_year: int | None = None
    value: float | None = None
    decimals: int | None = None
    status: str | None = None
    method: str | None = None
    detail: str | None = None
    section: str | None = None
    curve: str | None = None
    parameter: str | None = None
    base_qx: float | None = None
    limit_factor: float | None = None
    years_projected: int | None = None
    reduction_factor: float | None = None
    product: float | None = None
    source_id: str | None = None
    printed_table: str | None = None
    file: str | None = None
    line: int | None = None
    column_number: int | None = None
    printed_text: str | None = None
    printed_value: float | None = None
    derived_value: float | None = None
    verdict: str | None = None
    erratum_id: str | None = None
    evidence: str | None = None
    labelled_by: str | None = None
    citation: str | None = None
    same_as: int | None = None
    version: int | None = None
    against_id: str | None = None
    tolerance: float | None = None
    weight: float | None = None
    addition: float | None = None


class Records:
    """A version's rows by key, each read once however many rates are explained."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self._read: dict[tuple[object, ...], list[Row]] = {}
        self._has = cache(reader.has)
        self.age_table = cache(lambda id: load_age_table(reader, reader.listing(id)))
        self.year_table = cache(lambda id: load_year_table(reader, reader.listing(id)))
        self.scale = cache(lambda id: load_scale(reader, reader.any_listing(id)))

    def of(self, relation: str, **keys: object) -> list[Row]:
        key = (relation, *keys.items())
        if key not in self._read:
            where = " AND ".join(f"{name} = ?" for name in keys)
            query = f"FROM {relation} WHERE {where}"
            self._read[key] = self.reader.rows(query, *keys.values()) if self._has(relation) else []
        return self._read[key]

    def at(
        self, relation: str, table_id: str, age: int, duration: int, **keys: object
    ) -> list[Row]:
        rows = self.of(relation, table_id=table_id, **keys)
        return [row for row in rows if row["age"] == age and row["duration"] == duration]

    def listing(self, table_id: str) -> Row | None:
        """None for a building block, which has a recipe but is not published."""
        return next(iter(self.of("mortality_tables", table_id=table_id)), None)


class Links(ABC):
    """The links of a chain so far."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.links: list[Link] = []

    def add(self, parent: Link | None, kind: str, **columns: Any) -> Link:
        number, version = len(self.links) + 1, self.records.reader.version
        link = Link(number, parent.link if parent else None, kind, version=version, **columns)
        self.links.append(link)
        return link

    @abstractmethod
    def rate(
        self,
        parent: Link | None,
        id: str,
        table: Row | None,
        age: int,
        duration: int | None,
        year: int | None = None,
    ) -> Link:
        """Add a rate of a table with an id, and all that accounts for it."""
