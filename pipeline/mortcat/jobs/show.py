"""Listing the tables, and one table's rows. A published table is read without NumPy."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mortcat.errors import MortcatError, OutOfRangeError
from mortcat.jobs.calls import Ages, age_list
from mortcat.jobs.version import Version
from mortcat.results import Row, Rows
from mortcat.store.evidence import cautions, evidence_counts, in_words
from mortcat.store.names import fitting
from mortcat.store.reader import Reader, is_scale_by_age


@dataclass(frozen=True, repr=False, kw_only=True)
class TableRows(Rows):
    """A table's rows as SQL has them, and as `listing` its row of `mortality_tables`."""

    listing: Row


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
        notes = [f"{listing['table_id']} is not a one-year mortality table: {listing['reason']}."]
        rows, where = _other_figures(version.reader, listing), "no row at those ages"
        if is_scale_by_age(listing):
            notes = scale_notes(listing, [row["year"] for row in rows if row.get("year")])
    else:
        notes, rows = [], _rates(version, listing)
        where = f"ages {listing['min_age']} to {listing['max_age']}"
    if ages is not None:
        wanted, entry = set(age_list(ages)), by_entry and "reason" not in listing
        rows = [r for r in rows if (r["age"] - r["duration"] if entry else r.get("age")) in wanted]
        if not rows:
            raise OutOfRangeError(f"{listing['table_id']} has {where}")
    title, notes = (
        f"{listing['table_id']}: {listing['name']}",
        notes + caveats(listing) + cautions(version.reader, listing),
    )
    return TableRows(title, rows, notes=notes, listing=listing)


def caveats(listing: Row) -> list[str]:
    """Return a table's caveat as a note, if it has one. Earlier releases recorded none."""
    return [f"Caveat: {caveat}"] if (caveat := listing.get("caveat")) else []


def scale_notes(listing: Row, years: Sequence[int]) -> list[str]:
    """Return how a scale applies beyond the ages and the `years` that it lists."""
    id = listing["table_id"]
    if years:
        notes = [f"The rates of {id} for {max(years)} also apply in every later year."]
    else:
        notes = [f"The rates of {id} are by age alone, and apply in every year."]
    if listing["open_ended"]:
        notes.append("The rates of its first and last ages also apply to the ages beyond them.")
    return notes


def _rates(version: Version, listing: Row) -> list[Row]:
    rows = version.reader.stored_rows(listing)
    if rows or listing["year"] is None:
        return rows
    from mortcat.jobs.any_year import rate_rows, year_of_use_rows

    return (year_of_use_rows if listing["kind"] == "year_of_use" else rate_rows)(version, listing)


def _other_figures(reader: Reader, listing: Row) -> list[Row]:
    id, axes = listing["table_id"], {f"key_{n}": listing[f"axis_{n}"] for n in (1, 2, 3)}
    rows = []
    for row in reader.rows("FROM other_values WHERE table_id = ? ORDER BY position", id):
        keys = {axis: _whole(row[key]) for key, axis in axes.items() if axis}
        band = {"to_age": row.get("to_age")} if listing["kind"] == "abridged" else {}
        rows.append(
            {"table_id": id, **keys, **band, listing.get("quantity") or "value": row["value"]}
        )
    return rows


def _whole(key: float | None) -> float | None:
    return int(key) if key is not None and key.is_integer() else key
