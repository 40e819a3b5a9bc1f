"""Following a rate down through its checks, its recipe and its parents."""

from collections.abc import Iterator
from typing import Any

from mortcat.results import Row
from mortcat.store.explain.links import Link, Links, Records
from mortcat.store.explain.walk import has_steps, last_cell, walk
from mortcat.store.explain.working import (
    calendar_year,
    family_of,
    improvement,
    projected_rate,
    projection,
)

_PROJECTIONS = ("scale", "yearly_fall", "reduction_factors")
_OF_A_CELL = (
    *("table_id", "age", "duration", "value", "source_id", "printed_table", "file", "line"),
    *("column_number", "printed_text", "printed_value", "derived_value", "verdict", "erratum_id"),
)


class Chain(Links):
    """Links in the order of reading. A rate or a curve that comes up again is not gone into."""

    def __init__(self, records: Records) -> None:
        super().__init__(records)
        self._first: dict[tuple[object, ...], int] = {}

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
    ) -> Link:
        runs = self.records.of("derivations", table_id=id)
        period = table["select_period"] if table else max((r["duration"] for r in runs), default=0)
        duration = period if duration is None else min(duration, period)
        link = self.add(parent, "rate", table_id=id, age=age, duration=duration)
        link.is_ultimate = duration == period
        link.source_id = next((row["source_id"] for row in ([table] if table else runs)), None)
        link.detail = table["name"] if table else "a building block, not a published table"
        link.decimals = table["decimals"] if table else None
        for row in self.records.at("rates", id, age, duration):
            link.value, link.status, link.evidence = row["qx"], row["status"], row.get("evidence")
        if table and table["kind"] != "base":
            self._projected(link, table, age, duration, year)
            return link
        cells = list(self._printings(id, age, duration))
        if link.value is None and cells:
            link.value = cells[0]["value"]
        if self._is_new(link, id, age, duration):
            for cell in cells:
                self._cell(link, "printed", cell, decimals=link.decimals)
            self._checks(link, id, age, duration)
            self._steps(link, id, age, duration)
        return link

    def _projected(self, link: Link, table: Row, age: int, duration: int, year: int | None) -> None:
        family = family_of(table)
        link.calendar_year = year = calendar_year(table, age) if year is None else year
        if link.value is None:
            link.value = projected_rate(self.records, table, age, duration, year)
        (whole,) = self.records.of("mortality_tables", table_id=family)
        if (base := whole["parent_id"]) is None:
            self._without_base(link, family, age, duration, year)
            return
        for cut in self.records.of("mortality_tables", parent_id=family):
            if calendar_year(cut, age) == year:  # a C and a B table may print the same rate
                for cell in self._printings(cut["table_id"], age, duration):
                    self._cell(link, "printed", cell, decimals=link.decimals)
        self._checks(link, table["table_id"], age, duration)
        working = projection(self.records, table, age, duration, year)
        step = self.add(link, "projection", age=age, duration=duration, **working)
        before = self.rate(step, base, self.records.listing(base), age, duration)
        link.status = link.status or before.status
        link.evidence = link.evidence or (before.evidence and "derived")

    def _without_base(self, link: Link, family: str, age: int, duration: int, year: int) -> None:
        """A year of a file's grid is a table of its own, with its own place and checks."""
        ways = (f"calendar_year={year}", f"birth_year={year - age}")
        edges = [
            e for e in self.records.of("lineage", table_id=family) if e["relationship"] in ways
        ]
        for id in (edge["parent_id"] for edge in edges):
            link.evidence = self.rate(link, id, self.records.listing(id), age, duration).evidence
        if not edges:
            link.evidence = "derived"
            self._steps(link, family, age, duration)

    def _checks(self, rate: Link, id: str, age: int, duration: int) -> None:
        def add(kind: str, row: Row) -> None:
            found = {name: row[name] for name in ("against_id", "tolerance")}
            found |= {"method": row["check_kind"], "detail": row["check_name"]}
            self.add(rate, kind, table_id=id, derived_value=row.get("expected_qx"), **found)

        for row in self.records.at("disputes", id, age, duration):
            add("dispute", row)
        for row in self.records.of("corroborations", table_id=id):
            if row["duration"] == duration and row["min_age"] <= age <= row["max_age"]:
                add("check", row)

    def _steps(self, rate: Link, id: str, age: int, duration: int) -> None:
        steps = [
            step
            for step in sorted(self.records.of("derivations", table_id=id), key=lambda s: s["step"])
            if step["duration"] == duration and step["min_age"] <= age <= step["max_age"]
        ]
        if cell := last_cell(self.records, id, rate):
            walk(self, rate, cell)
            return
        if not has_steps(self.records, id) and any(
            step.get("weight") is not None for step in steps
        ):
            self._basis(rate, steps, age)
            return
        for step in steps:
            self._step(rate, step, age)

    def _basis(self, rate: Link, steps: list[Row], age: int) -> None:
        """The product comes first, though it is known only once the steps below it are."""
        product = self.add(rate, "product", table_id=rate.table_id, value=rate.value)
        mixed, factor, multiplier, addition = 0.0, 1.0, 1.0, 0.0
        for step in steps:
            link = self._step_link(rate, step, age)
            at = age if step["from_age"] is None else step["from_age"]
            year = step["calendar_year"] or rate.calendar_year
            if step["method"] == "rounding":
                product.decimals = rate.decimals
            elif step["method"] == "rating":
                multiplier, addition = step["weight"], step["addition"]
            elif step["method"] in _PROJECTIONS and year is not None:
                working = improvement(self.records, step, at, year)
                factor = self.add(link, "improvement", **working).reduction_factor or 0
            else:
                id = step["from_table"]
                term = self.rate(
                    link, id, self.records.listing(id), at, step["from_duration"], year
                )
                term.value = step["from_qx"] if term.value is None else term.value
                mixed += step["weight"] * (term.value or 0)
        product.base_qx, product.reduction_factor = mixed, factor
        product.weight, product.addition = multiplier, addition
        projected = 1.0 if mixed == 1 else min(mixed * factor, 1)
        product.product = 1.0 if projected == 1 else multiplier * projected + addition

    def _printings(self, id: str, age: int, duration: int) -> Iterator[Row]:
        """A qualified figure, such as a ratio to another table, is not the rate."""
        cells = self.records.at("printed_values", id, age, duration, quantity="qx")
        return (cell for cell in cells if cell["qualifier"] is None)

    def _step_link(self, rate: Link, step: Row, age: int) -> Link:
        names = ("table_id", "duration", "method", "detail", "section", "curve", "source_id")
        own = {name: step.get(name) for name in (*names, "weight", "addition")}
        own["source_id"] = step.get("data_source_id") or own["source_id"]
        return self.add(rate, "step", age=age, **own)

    def _step(self, rate: Link, step: Row, age: int) -> None:
        link = self._step_link(rate, step, age)
        if not step["curve"] or self._is_new(link, step["source_id"], step["curve"]):
            for name, cell in self._parameters(step):
                self._cell(link, "parameter", cell, parameter=name, curve=step["curve"])
        if (other := step["from_table"]) and step["method"] not in _PROJECTIONS:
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
        link = self.add(parent, kind, **{name: cell[name] for name in _OF_A_CELL}, **columns)
        if cell["erratum_id"] is None:
            return
        key = {name: cell[name] for name in ("source_id", "erratum_id")}
        for erratum in self.records.of("errata", **key):
            names = ("printed_table", "line", "column_number", "evidence", "labelled_by")
            self.add(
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
                self.add(self.links[0], "source", source_id=id, citation=source["citation"])
