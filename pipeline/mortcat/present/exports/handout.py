"""What every format is written from: a table's rows, and the facts that travel with them."""

from collections import Counter
from datetime import datetime
from typing import Any, NamedTuple

from mortcat.errors import MortcatError
from mortcat.results import Row
from mortcat.store.evidence import cautions, in_words
from mortcat.store.reader import Reader, relation_of

_FROM_LISTING = (
    "table_id",
    "name",
    "kind",
    "series",
    "country",
    "sex",
    "weighting",
    "age_basis",
    "select_period",
    "base_year",
    "year",
    "closing_rule",
    "open_ended",
    "caveat",
)


class Handout(NamedTuple):
    """`columns` gives each column's SQL type. `about` leaves out what is not known."""

    relation: str
    columns: dict[str, str]
    rows: list[Row]
    about: dict[str, Any]
    published: datetime


def gather(reader: Reader, listing: Row, rows: list[Row] | None = None) -> Handout:
    """`rows` are for a year that the catalogue does not hold, and are otherwise read from it."""
    id, relation, rows = (
        listing["table_id"],
        relation_of(listing),
        rows or reader.stored_rows(listing),
    )
    if not rows:
        raise MortcatError(f"{id} has no rows in {relation}, so there is nothing to export")
    columns = {r["column_name"]: r["column_type"] for r in reader.known(f"DESCRIBE {relation}")}
    evidence = in_words(Counter(row["evidence"] for row in rows if "evidence" in row))
    about = _about(reader, listing, {"evidence": evidence or None})
    return Handout(relation, columns, rows, about, _published(reader))


def gather_by_year(reader: Reader, listing: Row, rows: list[Row], as_grid: bool) -> Handout:
    """Return rates by age and year. Each row has its keys and then its rate.

    With `as_grid`, each year becomes a column.
    """
    *keys, quantity = rows[0]
    rates, years = [quantity], sorted({row["year"] for row in rows if "year" in row})
    if as_grid and years:
        keys.remove("year")
        rates, lines = [str(year) for year in years], dict[tuple[int, ...], Row]()
        for row in rows:
            if (place := tuple(row[key] for key in keys)) not in lines:
                lines[place] = dict(zip(keys, place, strict=True)) | dict.fromkeys(rates)
            lines[place][str(row["year"])] = row[quantity]
        rows = [lines[place] for place in sorted(lines)]
    columns = dict.fromkeys(keys, "INTEGER") | dict.fromkeys(rates, "DOUBLE")
    # A reader would take `base_year` for the year of these rates.
    own = {"base_year": None, "projected_from": listing.get("base_year")}
    about = _about(reader, listing, own | {"quantity": quantity, "years": _span(years)})
    return Handout(
        "rates" if quantity == "qx" else quantity, columns, rows, about, _published(reader)
    )


def _span(years: list[int]) -> str | None:
    if len(years) > 1:
        return f"{years[0]} to {years[-1]}"
    return str(years[0]) if years else None


def _about(reader: Reader, listing: Row, own: Row) -> Row:
    about = (
        {name: listing.get(name) for name in _FROM_LISTING}
        | reader.credit(listing)
        | own
        | {"cautions": " ".join(cautions(reader, listing)) or None}
        | {"catalogue_version": reader.version, "content_hash": reader.content_hash}
    )
    return {name: value for name, value in about.items() if value is not None}


def _published(reader: Reader) -> datetime:
    (version,) = reader.rows(
        "SELECT created::VARCHAR AS created FROM versions WHERE version = ?", reader.version
    )
    return datetime.fromisoformat(version["created"])
