"""Valuing ten million policies with the documented SQL, against a GROUP BY of the same file."""

import json
import math
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.harness import (
    GB,
    MORTCAT,
    PEERS,
    BenchmarkError,
    Run,
    Target,
    alternate,
    empty_folder,
    run,
)

VALUATION = Path(__file__).parents[1] / "examples" / "valuation.sql"
SMALL, LARGE = 1_000_000, 10_000_000

# Annuitants aged 50 to 89 in 2010. A quarter are on their own year of birth's table, and about
# one in 500 has an unknown table or an impossible age.
POLICIES = """
COPY (
    SELECT
        n AS policy_id,
        CASE
            WHEN n % 997 = 0 THEN 'UNKNOWN'
            WHEN n % 4 = 0 THEN 'PMA80B' || (110 - years)
            ELSE ['S1PMA', 'S1PFA', 'AM80', 'TM80', 'IM80Base', 'IF80U10', 'PFA80C10', 'LIC1994-96']
                [1 + (hash(n, 'table') % 8)::INTEGER]
        END AS table_id,
        CASE WHEN n % 991 = 0 THEN 130 ELSE years END AS age,
        (hash(n || 'duration') % 25)::INTEGER AS duration,
        (50000 + hash(n || 'amount') % 3000000) / 100 AS amount
    FROM (SELECT n, 50 + (hash(n || 'age') % 40)::INTEGER AS years FROM range({count}) r(n))
) TO 'policies.parquet'
"""
GROUP_BY = """
SELECT count(*), sum(policies), sum(amount) FROM (
    SELECT table_id, age, duration, count(*) AS policies, sum(amount) AS amount
    FROM 'policies.parquet' GROUP BY ALL
)
"""
TIMED = """
import duckdb, json, sys, time
db = duckdb.connect("../catalog/catalog.duckdb", read_only=True)
db.execute("SET enable_progress_bar = false")
start = time.perf_counter()
rows = db.execute(sys.argv[1]).fetchall()
print(json.dumps([time.perf_counter() - start, rows[-1]]))
"""


def query(sql: str, folder: Path) -> Run:
    """The query's last row and its own time, since Python's start would flatter the ratio."""
    process = run(sys.executable, "-c", TIMED, sql, cwd=folder)
    seconds, row = json.loads(process.output)
    return replace(process, seconds=seconds, output=json.dumps(row))


def valuation(folder: Path, count: int) -> partial[Run]:
    """Write a portfolio, and give the contender that values it."""
    folder.mkdir()
    query(POLICIES.format(count=count), folder)
    total = run(sys.executable, PEERS / "portfolio_total.py", "../catalog/versions/1", cwd=folder)
    return partial(checked_valuation, folder, count, *json.loads(total.output))


def checked_valuation(folder: Path, count: int, without_value: int, value: float) -> Run:
    result = query(VALUATION.read_text(encoding="utf-8"), folder)
    _, *found, total = json.loads(result.output)[:4]
    if found != [count, without_value] or not math.isclose(total, value, rel_tol=1e-12):
        raise BenchmarkError(f"expected {count}, {without_value}, {value}, not {result.output}")
    return result


def measure() -> list[Target]:
    with empty_folder() as folder:
        run(*MORTCAT, "build", cwd=folder)
        contenders = {
            "valuation, 10 million": valuation(folder / "large", LARGE),
            "GROUP BY, 10 million": lambda: query(GROUP_BY, folder / "large").printing(str(LARGE)),
            "valuation, 1 million": valuation(folder / "small", SMALL),
        }
        large, peer, small = alternate(contenders, rounds=5)
    return [
        Target("time, as a ratio to GROUP BY", large.seconds / peer.seconds, 3),
        Target("peak memory in GB", large.peak_bytes / GB, 2),
        Target("time, as a ratio to 1 million", large.seconds / small.seconds, LARGE / SMALL),
    ]
