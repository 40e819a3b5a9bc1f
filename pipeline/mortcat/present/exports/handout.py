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
    (version,) = reader.rows(
        "SELECT created::VARCHAR AS created FROM versions WHERE version = ?", reader.version
    )
    about = (
        {name: listing[name] for name in _FROM_LISTING}
        | reader.credit(listing)
        | {
            "evidence": in_words(Counter(row["evidence"] for row in rows if "evidence" in row))
            or None
        }
        | {"cautions": " ".join(cautions(reader, listing)) or None}
        | {"catalogue_version": reader.version, "content_hash": reader.content_hash}
    )
    return Handout(
        relation,
        {row["column_name"]: row["column_type"] for row in reader.known(f"DESCRIBE {relation}")},
        rows,
        {name: value for name, value in about.items() if value is not None},
        datetime.fromisoformat(version["created"]),
    )
