"""The data of each version's page: what it changed, with the long lists cut short."""

from collections.abc import Iterator

from mortcat.present.rows import every_digit
from mortcat.present.site.files import File, data_file
from mortcat.results import Row
from mortcat.store.diff import TALLIES
from mortcat.store.reader import Reader

MOST_ROWS = 1000

# Base tables come first, since the changes to the others follow from theirs.
_CHANGES = """
    WITH own AS (
        SELECT changes.*, coalesce(kind, 'base') <> 'base' AS follows, decimals
        FROM changes LEFT JOIN mortality_tables USING (table_id) WHERE version = ?)"""
_TABLES = f"""{_CHANGES}
    SELECT table_id, source_id, cause, {TALLIES}, count(*) OVER () AS total
    FROM own GROUP BY table_id, source_id, cause, follows
    ORDER BY follows, rates = 0, source_id, table_id, cause LIMIT ?"""
_RATES = f"""{_CHANGES}
    SELECT table_id, age, duration, row_key, old_value, new_value, decimals,
        count(*) OVER () AS total
    FROM own WHERE column_name = 'qx' AND relation IN ('rates', 'projected_rates')
    ORDER BY follows, table_id, age, duration, row_key LIMIT ?"""


def files(reader: Reader) -> Iterator[File]:
    for row in reader.rows("SELECT version FROM versions ORDER BY version"):
        tables, rates = (reader.rows(q, row["version"], MOST_ROWS) for q in (_TABLES, _RATES))
        for rate in rates:
            for side in ("old_value", "new_value"):
                rate[side] = every_digit(rate[side], rate["decimals"])
        yield data_file(
            f"versions/{row['version']}", {"tables": _cut(tables), "rates": _cut(rates)}
        )


def _cut(rows: list[Row]) -> Row:
    return {"total": rows[0]["total"] if rows else 0, "rows": rows}
