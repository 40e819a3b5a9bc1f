"""The data of each table's page, and its downloads."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from mortcat.present.exports import WRITERS
from mortcat.present.exports.handout import Handout, gather
from mortcat.present.site.evidence import Checks, Reconciliations, grouped
from mortcat.present.site.figures import annuity_columns, q_by_duration, rate_columns
from mortcat.present.site.files import File, data_file, table_stem
from mortcat.results import Row
from mortcat.store.reader import Reader, relation_of
from mortcat.store.tables import load_year_table
from mortcat.tables.rows import records

#: A workbook takes ten times as long as a CSV file. In a catalogue with more base tables than
#: this, only those read from a publication get one.
MOST_WORKBOOKS = 200

_TABLES_AT_ONCE = 100
_YEARS_SHOWN = 40  # of a table that has no last year


def files(reader: Reader) -> Iterator[File]:
    listings = reader.rows("FROM mortality_tables ORDER BY kind, source_id, table_id")
    reconciliations = Reconciliations(reader, "table_id")
    checks = Checks(reader)
    warnings = grouped(reader, "warnings", "table_id")
    steps = grouped(reader, "derivations", "table_id", "duration, min_age, step")
    parents = grouped(reader, "lineage", "table_id")
    children = grouped(reader, "lineage", "parent_id")
    few = sum(listing["kind"] == "base" for listing in listings) <= MOST_WORKBOOKS
    downloads = _Downloads(reader)
    for listing, rows in _with_rows(reader, listings):
        id = listing["table_id"]
        reconciliation = reconciliations.of_table(id)
        own = downloads.of(listing, rows, workbook=few or reconciliation is not None)
        yield from own
        page = {
            "columns": _columns(listing, rows),
            "years": _years(reader, listing),
            "downloads": [{"path": file.path, "size": len(file.content)} for file in own],
            "warnings": warnings[id],
            "evidence": checks.of_table(listing),
            "steps": steps[id],
            "parents": parents[id],
            "children": children[id],
            "reconciliation": reconciliation,
            "sources": reconciliations.credits(listing, parents[id]),
        }
        yield data_file(f"tables/{table_stem(id)}", listing | page)


def _with_rows(reader: Reader, listings: Sequence[Row]) -> Iterator[tuple[Row, list[Row]]]:
    """A double-entry table has none: its page shows its calendar years."""
    for start in range(0, len(listings), _TABLES_AT_ONCE):
        some = listings[start : start + _TABLES_AT_ONCE]
        rows = defaultdict(list)
        for relation in {relation_of(listing) for listing in some} - {"projected_rates"}:
            query = f"FROM {relation} WHERE table_id IN ({', '.join('?' * len(some))})"
            ids = [listing["table_id"] for listing in some]
            for row in reader.rows(f"{query} ORDER BY table_id, age, duration", *ids):
                rows[row["table_id"]].append(row)
        yield from ((listing, rows[listing["table_id"]]) for listing in some)


def _years(reader: Reader, listing: Row) -> dict[int, Row]:
    """The rates of a few calendar years, for a double-entry table that has no published cuts."""
    if listing["kind"] != "double_entry" or listing["parent_id"]:
        return {}
    table = load_year_table(reader, listing)
    return {
        year: {"qx": q_by_duration(records(table.columns(np.array([year]))), listing["decimals"])}
        for year in table.some_years(_YEARS_SHOWN)
    }


def _columns(listing: Row, rows: list[Row]) -> Row:
    if not rows:
        return {}
    return (
        annuity_columns(rows) if listing["kind"] == "year_of_use" else rate_columns(listing, rows)
    )


class _Downloads:
    """The files that `export` writes: CSV for a C or B table, and more for a base table."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.last: Handout | None = None

    def of(self, listing: Row, rows: list[Row], workbook: bool) -> list[File]:
        if not rows or relation_of(listing) != "rates":
            return []
        is_base = listing["kind"] == "base"
        if is_base or self.last is None:
            handout = self.last = gather(self.reader, listing, rows)
        else:
            handout = self.last._replace(rows=rows, about={})  # CSV holds nothing but the rows
        suffixes = [".csv", *[".xlsx"] * workbook, ".xml"] if is_base else [".csv"]
        stem = table_stem(listing["table_id"])
        return [File(f"downloads/{stem}{suffix}", WRITERS[suffix](handout)) for suffix in suffixes]
