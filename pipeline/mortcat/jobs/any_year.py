"""The rows that a C, B or U table would have, for a year that the catalogue does not hold."""

import warnings

from mortcat.actuarial.arrays import floats
from mortcat.errors import OpenTableWarning
from mortcat.jobs.version import Version
from mortcat.store.reader import Row
from mortcat.tables.rows import records
from mortcat.valuation.lives import single_life

_READ_IN_A_GRID = """
    SELECT age, evidence FROM lineage JOIN rates ON rates.table_id = parent_id
    WHERE lineage.table_id = $1 AND relationship IN (
        'calendar_year=' || ($3 + age * ($2 = 'birth_year')::INT),
        'birth_year=' || ($3 - age * ($2 = 'calendar_year')::INT))"""
_PLACE = ("table_id", "age", "duration", "is_ultimate")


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
    places = [
        {name: row[name] for name in _PLACE} | {"interest": interest}
        for row in rate_rows(version, listing)
        for interest in interests
    ]
    ages, rates, durations = ([row[n] for row in places] for n in ("age", "interest", "duration"))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", OpenTableWarning)  # the heading names the closing rule
        lives = single_life(version.age_table(listing["table_id"]), ages, durations)
        values = floats(lives.annuity_immediate(rates))
    return [
        place | {"annuity_due": 1 + value, "annuity_immediate": value}
        for place, value in zip(places, values.tolist(), strict=True)
    ]
