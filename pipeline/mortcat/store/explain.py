"""The chain from one rate to its publication, read from a published version alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

from mortcat.errors import MortcatError, OutOfRangeError
from mortcat.store.reader import Reader, Row

_TIE_WIDTH = 1e-7  # that of `actuarial.arrays.round_to`, which would load NumPy
_OF_A_CELL = (
    *("table_id", "age", "duration", "value", "source_id", "printed_table", "file", "line"),
    *("column_number", "printed_text", "printed_value", "derived_value", "verdict", "erratum_id"),
)


@dataclass
class Link:
    """One row of a chain. `parent` is the link that it accounts for.

    `kind` is rate, printed, erratum, projection, step, parameter or source.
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


COLUMNS = tuple(field.name for field in fields(Link))


class Records:
    """A version's rows by key, each read once however many rates are explained."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self._read: dict[tuple[object, ...], list[Row]] = {}

    def of(self, relation: str, **keys: object) -> list[Row]:
        key = (relation, *keys.items())
        if key not in self._read:
            where = " AND ".join(f"{name} = ?" for name in keys)
            self._read[key] = self.reader.rows(f"FROM {relation} WHERE {where}", *keys.values())
        return self._read[key]

    def at(
        self, relation: str, table_id: str, age: int, duration: int, **keys: object
    ) -> list[Row]:
        rows = self.of(relation, table_id=table_id, **keys)
        return [row for row in rows if row["age"] == age and row["duration"] == duration]

    def listing(self, table_id: str) -> Row | None:
        """None for a building block, which has a recipe but is not published."""
        return next(iter(self.of("mortality_tables", table_id=table_id)), None)


def explain(
    records: Records, table: Row, age: int, duration: int | None = None, year: int | None = None
) -> list[Link]:
    """The chain of one rate of a listed table. `year` is for a double-entry table."""
    duration = _column(table, duration)
    _check_year(records, table, year)
    _check_age(records, table, age, duration)
    chain = _Chain(records)
    chain.rate(None, table["table_id"], table, age, duration, year)
    chain.cite()
    return chain.links


def _column(table: Row, duration: int | None) -> int:
    period: int = table["select_period"]
    if duration and not period:
        raise OutOfRangeError(
            f"{table['table_id']} is an ultimate table, whose only duration is 0, not {duration}"
        )
    if duration is not None and duration < 0:
        raise OutOfRangeError(
            f"{table['table_id']} has durations 0 to {period} (the ultimate), not {duration}"
        )
    return period if duration is None else min(duration, period)


def _check_year(records: Records, table: Row, year: int | None) -> None:
    id = table["table_id"]
    if table["kind"] != "double_entry":
        if year is not None:
            raise MortcatError(f"--year is for a double-entry table, and {id} is not one")
        return
    rows = records.of("projected_rates", table_id=id, age=table["max_age"])
    first, last = (end(row["calendar_year"] for row in rows) for end in (min, max))
    if year is None:
        raise MortcatError(f"{id} is a double-entry table: give --year, from {first} to {last}")
    if not first <= year <= last:
        raise OutOfRangeError(f"{id} has calendar years {first} to {last}, not {year}")


def _check_age(records: Records, table: Row, age: int, duration: int) -> None:
    if table["kind"] == "base":
        rows = records.of("rates", table_id=table["table_id"])
    else:
        rows = records.of("projection_bases", table_id=_family(table))
    ages = [r["age"] for r in rows if r["duration"] == duration and r["age"] >= table["min_age"]]
    if age not in ages:
        column = f" at duration {duration}" * (duration < table["select_period"])
        valid = f"ages {min(ages)} to {max(ages)}" if ages else "no ages"
        raise OutOfRangeError(f"{table['table_id']} has {valid}{column}, not {age}")


def _family(table: Row) -> str:
    """The id of the double-entry table that a projected table is, or is cut from."""
    return str(table["table_id" if table["kind"] == "double_entry" else "parent_id"])


def _calendar_year(table: Row, age: int) -> int:
    return int(table["year"] + age * (table["kind"] == "birth_year"))


def projection(records: Records, table: Row, age: int, duration: int, year: int | None) -> Row:
    """The working of a projected rate, as the columns of its link.

    It needs only a listing row, so the table itself need not be in the catalogue.
    """
    year = _calendar_year(table, age) if year is None else year
    (basis,) = records.at("projection_bases", _family(table), age, duration)
    base, limit, elapsed = basis["base_qx"], basis["limit_factor"], year - table["base_year"]
    factor = limit + (1 - limit) * (1 - basis["fraction"]) ** (elapsed / basis["years"])
    product = base * factor
    value = 1.0 if base == 1 else min(product, 1.0)
    if (decimals := table["decimals"]) is not None:
        half = 0.5 + (_TIE_WIDTH if basis["ties"] == "up" else -_TIE_WIDTH)
        value = math.floor(value * 10.0**decimals + half) / 10.0**decimals
    detail = f"α + (1 - α) × {1 - basis['fraction']:.12g}^(t/{basis['years']:.12g})"
    return {
        "table_id": _family(table),
        "calendar_year": year,
        "value": value,
        "decimals": decimals,
        "method": f"ties_{basis['ties']}",
        "detail": detail,
        "section": basis["section"],
        "base_qx": base,
        "limit_factor": limit,
        "years_projected": elapsed,
        "reduction_factor": factor,
        "product": product,
        "source_id": table["source_id"],
    }


class _Chain:
    """Links in the order of reading. A rate or a curve that comes up again is not gone into."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.links: list[Link] = []
        self._first: dict[tuple[object, ...], int] = {}

    def _add(self, parent: Link | None, kind: str, **columns: Any) -> Link:
        number, version = len(self.links) + 1, self.records.reader.version
        link = Link(number, parent.link if parent else None, kind, version=version, **columns)
        self.links.append(link)
        return link

    def _is_new(self, link: Link, *key: object) -> bool:
        first = self._first.setdefault(key, link.link)
        link.same_as = None if first == link.link else first
        return link.same_as is None

    def rate(
        self,
        parent: Link | None,
        id: str,
        table: Row | None,
        age: int,
        duration: int | None,
        year: int | None = None,
    ) -> None:
        runs = self.records.of("derivations", table_id=id)
        period = table["select_period"] if table else max((r["duration"] for r in runs), default=0)
        duration = period if duration is None else min(duration, period)
        link = self._add(parent, "rate", table_id=id, age=age, duration=duration)
        link.is_ultimate = duration == period
        link.source_id = next((row["source_id"] for row in ([table] if table else runs)), None)
        link.detail = table["name"] if table else "a building block, not a published table"
        link.decimals = table["decimals"] if table else None
        for row in self.records.at("rates", id, age, duration):
            link.value, link.status = row["qx"], row["status"]
        if table and table["kind"] != "base":
            self._projected(link, table, age, duration, year)
            return
        cells = list(self._printings(id, age, duration))
        if link.value is None and cells:
            link.value = cells[0]["value"]
        if self._is_new(link, id, age, duration):
            for cell in cells:
                self._cell(link, "printed", cell, decimals=link.decimals)
            for step in sorted(runs, key=lambda row: row["step"]):
                if step["duration"] == duration and step["min_age"] <= age <= step["max_age"]:
                    self._step(link, step, age)

    def _projected(self, link: Link, table: Row, age: int, duration: int, year: int | None) -> None:
        working, family = projection(self.records, table, age, duration, year), _family(table)
        link.calendar_year = year = working["calendar_year"]
        if link.value is None:
            held = self.records.at("projected_rates", family, age, duration, calendar_year=year)
            link.value = held[0]["qx"] if held else working["value"]
        for cut in self.records.of("mortality_tables", parent_id=family):
            if _calendar_year(cut, age) == year:  # a C and a B table may print the same rate
                for cell in self._printings(cut["table_id"], age, duration):
                    self._cell(link, "printed", cell, decimals=link.decimals)
        step = self._add(link, "projection", age=age, duration=duration, **working)
        (whole,) = self.records.of("mortality_tables", table_id=family)
        base = whole["parent_id"]
        self.rate(step, base, self.records.listing(base), age, duration)
        link.status = link.status or self.links[step.link].status

    def _printings(self, id: str, age: int, duration: int) -> Iterator[Row]:
        """A qualified figure, such as a ratio to another table, is not the rate."""
        cells = self.records.at("printed_values", id, age, duration, quantity="qx")
        return (cell for cell in cells if cell["qualifier"] is None)

    def _step(self, rate: Link, step: Row, age: int) -> None:
        names = ("table_id", "duration", "method", "detail", "section", "curve", "source_id")
        link = self._add(rate, "step", age=age, **{name: step[name] for name in names})
        if not step["curve"] or self._is_new(link, step["source_id"], step["curve"]):
            for name, cell in self._parameters(step):
                self._cell(link, "parameter", cell, parameter=name, curve=step["curve"])
        if other := step["from_table"]:
            at = age if step["from_age"] is None else step["from_age"]
            self.rate(link, other, self.records.listing(other), at, step["from_duration"])

    def _parameters(self, step: Row) -> Iterator[tuple[str, Row]]:
        """A printed parameter names its curve, or else an age at which its law applies."""
        cells = self.records.of("printed_values", source_id=step["source_id"], quantity="parameter")
        for cell in cells if step["curve"] or step["method"] == "law" else ():
            rest, _, name = (cell["qualifier"] or "").rpartition("parameter=")
            curve = rest.removeprefix("curve=").removesuffix(", ")
            if step["curve"]:
                belongs = step["curve"] == " ".join(filter(None, (cell["table_id"], curve)))
            else:
                belongs = (
                    not (curve or step["from_table"] or cell["age"] is None)
                    and (cell["table_id"], cell["duration"]) == (step["table_id"], step["duration"])
                    and step["min_age"] <= cell["age"] <= step["max_age"]
                )
            if belongs:
                yield name, cell

    def _cell(self, parent: Link, kind: str, cell: Row, **columns: Any) -> None:
        link = self._add(parent, kind, **{name: cell[name] for name in _OF_A_CELL}, **columns)
        if cell["erratum_id"] is None:
            return
        key = {name: cell[name] for name in ("source_id", "erratum_id")}
        for erratum in self.records.of("errata", **key):
            names = ("printed_table", "line", "column_number", "evidence", "labelled_by")
            self._add(
                link,
                "erratum",
                method=erratum["kind"],
                printed_text=erratum["scanned"],
                detail=erratum["value"],
                **key,
                **{name: erratum[name] for name in names},
            )

    def cite(self) -> None:
        for id in dict.fromkeys(link.source_id for link in self.links if link.source_id):
            for source in self.records.of("sources", source_id=id):
                self._add(self.links[0], "source", source_id=id, citation=source["citation"])
