"""Listing the tables, and one table's rows. A published table is read without NumPy."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mortcat.errors import MortcatError, OutOfRangeError
from mortcat.jobs.calls import Ages, age_list
from mortcat.jobs.version import Version
from mortcat.results import Result, Row, Rows
from mortcat.store.evidence import cautions, evidence_counts, in_words
from mortcat.store.names import fitting
from mortcat.store.reader import Reader

_RELATIONS = {
    "double_entry": ("projected_rates", "calendar_year"),
    "year_of_use": ("year_of_use_values", "interest"),
}


@dataclass(frozen=True, repr=False)
class TableRows(Result):
    """A table's rows as SQL has them, and as `listing` its row of `mortality_tables`."""

    listing: Row
    _rows: list[Row]
    notes: Sequence[str] = ()

    @property
    def title(self) -> str:
        return f"{self.listing['table_id']}: {self.listing['name']}"

    def records(self) -> list[Row]:
        return self._rows


def tables(
    reader: Reader, text: str, kind: str | None, select: bool | None, wanted: Mapping[str, object]
) -> Rows:
    """Return the rows of `mortality_tables` that match the words and the `wanted` columns."""
    equal = {"kind": None if kind in ("all", "base") else kind, **wanted}
    for name in (name for name, value in equal.items() if value):
        if name not in reader.columns("mortality_tables"):
            raise MortcatError(f"version {reader.version} does not record {name}; build again")
    tests: list[tuple[str, object]] = [
        *(
            (f"lower({name}::VARCHAR) = lower(?::VARCHAR)", value)
            for name, value in equal.items()
            if value
        ),
        *([("(kind = ? OR parent_id IS NULL)", kind)] if kind == "base" else []),
        *([] if select is None else [("(select_period > 0) = ?", select)]),
    ]
    where = " AND ".join(["true", *(test for test, _ in tests)])
    found = reader.rows(f"FROM mortality_tables WHERE {where}", *(value for _, value in tests))
    if words := text.lower().split():
        named = {row["table_id"] for row in fitting(text, found)}
        said = {row["table_id"]: f"{row['table_id']} {row['name']}".lower() for row in found}
        found = [
            r
            for r in found
            if r["table_id"] in named or all(w in said[r["table_id"]] for w in words)
        ]
    counts = evidence_counts(reader) if found else {}
    found = [row | {"evidence": in_words(counts.get(row["table_id"], {})) or None} for row in found]
    columns = [*reader.columns("mortality_tables"), "evidence"]
    notes = [] if found else ["No table matches."]
    return Rows(f"Tables of version {reader.version}", found, columns, notes)


def show(
    version: Version, table_id: str, ages: Ages | None = None, by_entry: bool = False
) -> TableRows:
    """Return a table's rows of `rates`, `projected_rates` or `year_of_use_values`."""
    listing = version.reader.any_listing(table_id)
    if "reason" in listing:
        return _other_figures(version, listing, ages)
    id, (relation, order) = listing["table_id"], _RELATIONS.get(listing["kind"], ("rates", "qx"))
    query = f"FROM {relation} WHERE table_id = ? ORDER BY age, duration, {order}"
    rows = version.reader.rows(query, id)
    if not rows and listing["year"] is not None:
        from mortcat.jobs import any_year

        work_out = any_year.rate_rows if relation == "rates" else any_year.year_of_use_rows
        rows = work_out(version, listing)
    if ages is not None:
        wanted = set(age_list(ages))
        if not (rows := [row for row in rows if row["age"] - row["duration"] * by_entry in wanted]):
            raise OutOfRangeError(f"{id} has ages {listing['min_age']} to {listing['max_age']}")
    return TableRows(listing, rows, cautions(version.reader, listing))


def _other_figures(version: Version, listing: Row, ages: Ages | None) -> TableRows:
    id, axes = listing["table_id"], {f"key_{n}": listing[f"axis_{n}"] for n in (1, 2, 3)}
    rows = []
    for row in version.reader.rows("FROM other_values WHERE table_id = ? ORDER BY position", id):
        keys = {axis: _whole(row[key]) for key, axis in axes.items() if axis}
        band = {"to_age": row.get("to_age")} if listing["kind"] == "abridged" else {}
        rows.append(
            {"table_id": id, **keys, **band, listing.get("quantity") or "value": row["value"]}
        )
    if ages is not None:
        wanted = set(age_list(ages))
        if not (rows := [row for row in rows if row.get("age") in wanted]):
            raise OutOfRangeError(f"{id} has no row at those ages")
    note = f"{id} is not a one-year mortality table: {listing['reason']}."
    return TableRows(listing, rows, [note, *cautions(version.reader, listing)])


def _whole(key: float | None) -> float | None:
    return int(key) if key is not None and key.is_integer() else key
