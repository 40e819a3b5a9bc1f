"""Comparing two published versions, for a reader."""

from pathlib import Path
from typing import Self

from mortcat.errors import MortcatError
from mortcat.ids import folded
from mortcat.store import layout
from mortcat.store.changes import Side, compare
from mortcat.store.queries import Result, fetched
from mortcat.store.sql import connect
from mortcat.store.verify import check_version

# `disputes` and `warnings` only repeat rates. In `other_values`, only a scale's rates have an age.
_IS_RATE = """(column_name = 'qx' AND relation NOT IN ('disputes', 'warnings')
    OR column_name = 'value' AND relation = 'other_values' AND age IS NOT NULL)"""
# What a group of rows of `changes` comes to.
TALLIES = f"""
    CASE WHEN bool_and(column_name IS NULL
                       AND relation IN ('mortality_tables', 'other_tables', 'sources'))
         THEN min(change) ELSE 'changed' END AS change,
    count(*) FILTER ({_IS_RATE}) AS rates,
    count(*) AS cells,
    min(age) FILTER ({_IS_RATE}) AS min_age,
    max(age) FILTER ({_IS_RATE}) AS max_age"""
_SUMMARY = f"""
    SELECT table_id, source_id, {TALLIES},
        max(abs(new_value - old_value)) FILTER ({_IS_RATE}) AS largest_change,
        cause
    FROM chosen GROUP BY table_id, source_id, cause ORDER BY source_id, table_id"""


class Diff:
    """The changes from one version to another, in all tables or in one."""

    def __init__(self, catalog: Path, old: int, new: int, table_id: str | None = None) -> None:
        before, after = _side(catalog, old), _side(catalog, new)
        self.db = connect()
        compare(self.db, before, after)
        self.db.execute(
            """CREATE TEMP TABLE chosen AS FROM changes
               WHERE $1::VARCHAR IS NULL OR lower(replace(table_id, ' ', '')) = $1""",
            [table_id and folded(table_id)],
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.db.close()

    def summary(self) -> Result:
        """A row for each table, and one for each source's other changes."""
        return fetched(self.db.execute(_SUMMARY))

    def cells(self, rates_only: bool = False) -> Result:
        where = _IS_RATE if rates_only else "true"
        return fetched(self.db.execute(f"FROM chosen WHERE {where}"))


def _side(catalog: Path, number: int) -> Side:
    layout.choose_version(catalog, number)
    for check in check_version(catalog, number):
        if check.failed and check.path.name != layout.DATABASE:
            raise MortcatError(
                f"{check.path}: {check.status}, so version {number} cannot be compared"
            )
    return Side.published(catalog, number)
