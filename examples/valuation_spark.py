"""The valuation of valuation.sql, with the policies in Spark.

Spark groups the policies into model points, joins them to annuity factors and adds up the values.
The driver gets the factors from the macro `life_functions` in the version's own DuckDB file.

spark-submit examples/valuation_spark.py catalog/versions/1 policies.parquet --interest 0.05
"""

import argparse
import csv
import math
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
from pyspark.sql import DataFrame, SparkSession

# In DuckDB: the table that each of the policies' ids names. An unknown id has no row.
BASES = """
CREATE TEMPORARY TABLE bases AS
-- An id such as PMA80(B=2005) is a double-entry table, the letter of a cut, and a year.
WITH names AS (
    SELECT table_id, unnest(regexp_extract(
        upper(replace(table_id, ' ', '')), '^(.+?)(?:[(]([CBU])=([0-9]{4})[)])?$',
        ['id', 'letter', 'year']
    ))
    FROM unnest($ids::VARCHAR[]) AS asked(table_id)
),
-- Versions of the first release have no last_year.
tables AS (FROM mortality_tables UNION ALL BY NAME SELECT NULL::INTEGER AS last_year WHERE false)
SELECT
    n.table_id, t.select_period, t.closing_rule,
    t.table_id || coalesce('(' || nullif(n.letter, '') || '=' || n.year || ')', '') AS basis,
    -- The macro refuses a cut that lies wholly outside the years of its table.
    try_cast(n.year AS INTEGER) + if(n.letter = 'B', t.min_age, 0) AS from_year,
    try_cast(n.year AS INTEGER) + if(n.letter = 'B', t.max_age, 0) AS to_year,
    n.letter = '' OR to_year >= t.base_year AND from_year <= coalesce(t.last_year, from_year)
        AS has_rates
FROM names n
JOIN tables t
    ON upper(replace(t.table_id, ' ', '')) = n.id AND (t.kind = 'double_entry') = (n.letter <> '')
"""

# In DuckDB: the annuity factor at each age and duration of those tables.
FACTORS = """
SELECT b.basis, f.age, f.duration, f.annuity_due
FROM (SELECT DISTINCT basis FROM bases WHERE has_rates) b, life_functions(b.basis, $interest) f
"""

# In Spark.
VALUATION = """
WITH model_points AS (
    SELECT
        table_id, age, duration,
        coalesce(abs(double(amount) + age + duration) < double('inf'), false) AS is_complete,
        count(*) AS policies, sum(amount) AS amount
    FROM {policies}
    GROUP BY ALL
),
valued AS (
    SELECT /*+ BROADCAST(b, f) */
        coalesce(b.basis, p.table_id, '(blank)') AS id, p.policies, b.closing_rule AS rule,
        p.amount * f.factor AS present_value,
        CASE
            WHEN b.basis IS NULL THEN 'unknown table'
            WHEN NOT p.is_complete THEN 'missing data'
            WHEN f.factor IS NULL THEN 'outside the table'
        END AS reason
    FROM model_points p
    LEFT JOIN {bases} b ON b.table_id = p.table_id
    LEFT JOIN {factors} f
        ON f.basis = b.basis AND f.age = p.age
        -- least() skips NULL, so a blank duration would otherwise be taken as ultimate.
        AND f.duration = CASE WHEN p.is_complete THEN least(p.duration, b.select_period) END
)
SELECT
    coalesce(id, 'Total') AS table_id,
    sum(policies) AS policies,
    coalesce(sum(policies) FILTER (WHERE present_value IS NULL), 0) AS without_value,
    round(sum(present_value), 2) AS value,
    array_join(sort_array(collect_set(reason)), ', ') AS reasons,
    CASE WHEN id IS NOT NULL THEN min(rule) END AS closing_rule
FROM valued
GROUP BY ROLLUP (id)
ORDER BY id NULLS LAST
"""


@contextmanager
def open_version(spark: SparkSession, version: str) -> Iterator[duckdb.DuckDBPyConnection]:
    """Open a version's DuckDB file. Spark fetches a copy if the driver's disk does not have it."""
    address = f"{version}/catalog.duckdb"
    with tempfile.TemporaryDirectory() as folder:
        file = Path(address)
        if not file.is_file():
            file = Path(folder, "catalog.duckdb")
            file.write_bytes(spark.read.format("binaryFile").load(address).first()["content"])
        with duckdb.connect(file, read_only=True) as database:
            yield database


def valuation(spark: SparkSession, version: str, policies: DataFrame, interest: float) -> DataFrame:
    """The value of whole-life annuities due, by table and in total. Every policy is counted."""
    ids = [row["table_id"] for row in policies.select("table_id").distinct().collect()]
    with open_version(spark, version) as database:
        database.execute(BASES, {"ids": ids})
        bases = database.sql(
            "SELECT table_id, basis, select_period, closing_rule FROM bases"
        ).fetchall()
        factors = database.execute(FACTORS, {"interest": float(interest)}).fetchall()
    return spark.sql(
        VALUATION,
        policies=policies,
        bases=spark.createDataFrame(
            bases, "table_id string, basis string, select_period int, closing_rule string"
        ),
        factors=spark.createDataFrame(
            factors, "basis string, age int, duration int, factor double"
        ),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Values a portfolio, and prints CSV.")
    parser.add_argument("version", help="a version's folder, such as catalog/versions/1")
    parser.add_argument("policies", help="a Parquet file, or a folder of them")
    parser.add_argument("--interest", type=float, default=0.05, help="default: 0.05")
    asked = parser.parse_args()
    if not -1 < asked.interest < math.inf:
        parser.error("--interest must be a number above -1, such as 0.05")
    spark = SparkSession.builder.appName("mortcat valuation").getOrCreate()
    try:
        result = valuation(spark, asked.version, spark.read.parquet(asked.policies), asked.interest)
        csv.writer(sys.stdout, lineterminator="\n").writerows([result.columns, *result.collect()])
    finally:
        spark.stop()


if __name__ == "__main__":
    main()
