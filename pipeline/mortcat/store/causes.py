"""Which changed inputs lie behind each change."""

from collections.abc import Mapping

import duckdb

# A table depends on every file of its own source and of its ancestors' sources, except the printed
# tables that have no cell of it or of an ancestor. Failing those, its evidence has changed with a
# table that checks it.
_CHANGES = """
CREATE TEMP TABLE changes AS
WITH RECURSIVE
changed_inputs AS (
    SELECT source_id, file
    FROM {old_inputs} o FULL JOIN {new_inputs} n USING (source_id, file)
    WHERE o.sha256 IS DISTINCT FROM n.sha256
),
edges AS (SELECT table_id, parent_id FROM {lineage}),
homes AS (
    SELECT table_id, source_id FROM {mortality_tables}
    UNION SELECT table_id, source_id FROM {derivations}
    UNION SELECT table_id, source_id FROM {other_tables}
),
printed AS (SELECT DISTINCT table_id, source_id, file FROM {printed_values}),
ancestry(table_id, ancestor) AS (
    SELECT DISTINCT table_id, table_id FROM found WHERE table_id IS NOT NULL
    UNION SELECT a.table_id, e.parent_id FROM ancestry a JOIN edges e ON e.table_id = a.ancestor
),
needs AS (
    SELECT a.table_id, i.source_id, i.file
    FROM ancestry a JOIN homes h ON h.table_id = a.ancestor
    JOIN (FROM changed_inputs ANTI JOIN printed USING (source_id, file)) i
        ON i.source_id = h.source_id
    UNION
    SELECT a.table_id, p.source_id, p.file
    FROM ancestry a JOIN printed p ON p.table_id = a.ancestor
    SEMI JOIN changed_inputs i ON i.source_id = p.source_id AND i.file = p.file
),
checkers AS (
    SELECT DISTINCT a.table_id, i.source_id, i.file
    FROM ancestry a JOIN ({checks}) c ON c.table_id = a.ancestor
    JOIN homes h ON h.table_id = c.against_id JOIN changed_inputs i ON i.source_id = h.source_id
),
by_table AS (SELECT table_id, {listed} AS cause FROM needs GROUP BY table_id),
by_check AS (SELECT table_id, {listed} AS cause FROM checkers GROUP BY table_id),
by_source AS (SELECT source_id, {listed} AS cause FROM changed_inputs GROUP BY source_id),
placed AS (
    SELECT f.* REPLACE (coalesce(f.source_id, h.source_id) AS source_id)
    FROM found f
    LEFT JOIN (SELECT table_id, min(source_id) AS source_id FROM homes GROUP BY table_id) h
        ON h.table_id = f.table_id
)
SELECT p.*, coalesce(
    nullif(concat_ws(', ', coalesce(t.cause, s.cause, c.cause), $1::VARCHAR), ''),
    (SELECT 'perhaps ' || {listed} FROM changed_inputs HAVING count(*) <= 3),
    (SELECT 'perhaps one of ' || count(*) || ' changed files' FROM changed_inputs HAVING count(*)),
    'the machine or its libraries'
) AS cause
FROM placed p
LEFT JOIN by_table t ON t.table_id = p.table_id
LEFT JOIN by_check c ON c.table_id = p.table_id
LEFT JOIN by_source s ON s.source_id = p.source_id
ORDER BY p.source_id, p.table_id, p.relation, p.age, p.duration, p.row_key, p.column_name
"""
_CHECKS = ("disputes", "corroborations")
_LISTED = "string_agg(source_id || '/' || file, ', ' ORDER BY source_id, file)"


def add_causes(
    db: duckdb.DuckDBPyConnection, files: Mapping[str, list[str]], code_change: str | None
) -> None:
    """Make `changes` from `found`. `files` reads each relation, in the versions that have it."""
    both = {
        name: f"(FROM {' UNION ALL BY NAME FROM '.join(sides)})" for name, sides in files.items()
    }
    both.setdefault("other_tables", both["mortality_tables"])
    both["checks"] = " UNION ".join(
        [
            "SELECT NULL::VARCHAR AS table_id, NULL::VARCHAR AS against_id",
            *(f"SELECT table_id, against_id FROM {both[name]}" for name in _CHECKS if name in both),
        ]
    )
    old_inputs, new_inputs = files["inputs"]
    query = _CHANGES.format(old_inputs=old_inputs, new_inputs=new_inputs, listed=_LISTED, **both)
    db.execute(query, [code_change])
