"""The rows that a C, B or U table would have, for a year that the catalogue does not hold."""

from mortcat.errors import OutOfRangeError
from mortcat.jobs.version import Version
from mortcat.results import Row
from mortcat.store.tables import load_year_table
from mortcat.tables.rows import grid_rows, records

_READ_IN_A_GRID = """
    SELECT age, evidence FROM lineage JOIN rates ON rates.table_id = parent_id
    WHERE lineage.table_id = $1 AND relationship IN (
        'calendar_year=' || ($3 + age * ($2 = 'birth_year')::INT),
        'birth_year=' || ($3 - age * ($2 = 'calendar_year')::INT))"""


def rate_rows(version: Version, listing: Row) -> list[Row]:
    """As in `rates`. A year-of-use table gives each age's rate in that year."""
    reader = version.reader
    base = reader.rows(
        "FROM rates WHERE table_id = ?", reader.listing(listing["parent_id"])["parent_id"]
    )
    statuses = {(row["age"], row["duration"]): row["status"] for row in base}
    rows = records(version.age_table(listing["table_id"]).columns())
    rows = [row | {"status": statuses.get((row["age"], row["duration"]))} for row in rows]
    if not reader.has("disputes"):
        return rows
    kind = "birth_year" if listing["kind"] == "birth_year" else "calendar_year"
    read = reader.rows(_READ_IN_A_GRID, listing["parent_id"], kind, listing["year"])
    grades = {row["age"]: row["evidence"] for row in read}
    return [row | {"evidence": grades.get(row["age"], "derived")} for row in rows]


def year_of_use_rows(version: Version, listing: Row) -> list[Row]:
    """As in `year_of_use_values`, at the rates of interest of the published years."""
    published = version.reader.rows(
        "SELECT DISTINCT interest FROM year_of_use_values JOIN mortality_tables USING (table_id) "
        "WHERE parent_id = ? ORDER BY interest",
        listing["parent_id"],
    )
    interests = [row["interest"] for row in published] or [0.0]
    table = load_year_table(version.reader, version.reader.listing(listing["parent_id"]))
    rows = []
    for interest in interests:
        values = table.year_of_use_annuities(listing["year"], interest)
        figures = {"interest": interest, "annuity_due": 1 + values, "annuity_immediate": values}
        rows += records(grid_rows(table.min_age, values, figures))
    if not rows:
        raise OutOfRangeError(f"{listing['table_id']} lacks a rate that every life would meet")
    rows.sort(key=lambda row: (row["age"], row["duration"]))
    return [{"table_id": listing["table_id"]} | row for row in rows]
