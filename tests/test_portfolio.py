"""The programs of docs/portfolio.md, against a valuation in plain Python."""

import csv
import json
import math
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
PAGE = (ROOT / "docs" / "portfolio.md").read_text("utf-8")
VALUATION = (EXAMPLES / "valuation.sql").read_text("utf-8")
FROM_CSV, BY_POLICY, COHORTS, ATTACHED = re.findall(r"```sql\n(.*?)```", PAGE, re.DOTALL)
COLUMNS = ("policy_id", "table_id", "age", "duration", "amount")
TABLES = ("S1PMA", "AM80", "TM80", "IM80Base", "IF80B35", "IM80U10", "PMA80C10", "LIC1961-64")
TABLES += ("IM80(U=2140)", "PFA80(B=2005)", "PMA80(C=2300)")
WITHOUT_VALUE = [
    (("S1PMX", 65, 0, 100), "unknown table"),
    (("PMA80", 65, 0, 100), "unknown table"),
    ((None, 65, 0, 100), "unknown table"),
    (("AM80(B=1960)", 65, 0, 100), "unknown table"),
    (("AM80", None, 0, 100), "missing data"),
    (("AM80", 65, None, 100), "missing data"),
    (("AM80", 65, math.nan, 100), "missing data"),
    (("AM80", 65, 0, None), "missing data"),
    (("AM80", 65, 0, math.nan), "missing data"),
    (("AM80", 65, 0, math.inf), "missing data"),
    (("AM80", 121, 9, 100), "outside the table"),
    (("AM80", 95, 0, 100), "outside the table"),
    (("AM80", 65.5, 0, 100), "outside the table"),
    (("AM80", 65, 0.5, 100), "outside the table"),
    (("AM80", 65, -1, 100), "outside the table"),
    (("IF80B35", 44, 3, 100), "outside the table"),
    (("IM80(B=1900)", 65, 0, 100), "outside the table"),
    (("IM80U10", 15, 3, 100), "outside the table"),
    (("IM80(U=2140)", 15, 3, 100), "outside the table"),
]
# The macro refuses these cuts, so a valuation must not ask for them.
WITHOUT_THE_YEAR = [
    (("IM80(C=1979)", 65, 0, 100), "outside the table"),
    (("IM80(B=1800)", 65, 0, 100), "outside the table"),
]


def write(policies):
    rows = [(n, *policy) for n, policy in enumerate(policies)]
    types = [pa.int64(), pa.string(), pa.float64(), pa.float64(), pa.float64()]
    schema = pa.schema(zip(COLUMNS, types, strict=True))
    records = [dict(zip(COLUMNS, row, strict=True)) for row in rows]
    pq.write_table(pa.Table.from_pylist(records, schema), "policies.parquet")
    with Path("policies.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([COLUMNS, *rows])


def annuities(db, table_id):
    """Gives the annuity due at 5% as the sum of discounted survival, or None off the table."""
    if published := re.fullmatch(r"(\w+80)U10", table_id):
        table_id = f"{published[1]}(U=2010)"
    id, letter, year = re.fullmatch(r"(.+?)(?:\((\w)=(\d+)\))?", table_id).groups()
    listing = "SELECT select_period, max_age, parent_id FROM mortality_tables WHERE table_id = ?"
    select_period, max_age, base_id = db.execute(listing, [id]).fetchone()
    query = "SELECT age, duration, qx FROM rates WHERE table_id = ?"
    cells = db.execute(query, [base_id if letter else id]).fetchall()
    rates = {(age, duration): q for age, duration, q in cells}

    def rate(age, duration, years_on):
        q = rates.get((age, min(duration, select_period)))
        if not letter or q in (None, 1):
            return q
        elapsed = int(year) + {"C": 0, "B": age, "U": years_on}[letter] - 1980
        limit = min(max((age - 10) / 100, 0.5), 1)  # CMI Report 10 §4.3, with ties down
        return math.floor(q * (limit + (1 - limit) * 0.4 ** (elapsed / 20)) * 1e6 + 0.4999999) / 1e6

    def annuity(age, duration):
        path = [rate(age + k, duration + k, k) for k in range(max_age + 1 - age)]
        if not path or None in path:
            return None
        return sum(math.prod(1 - q for q in path[:k]) / 1.05**k for k in range(len(path) + 1))

    return annuity


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def values(db):
    """Writes a mixed portfolio, and gives each policy's value or None."""
    draw = random.Random(1)
    annuity = {table_id: annuities(db, table_id) for table_id in TABLES}
    policies = [
        (draw.choice(TABLES), draw.randint(10, 122), draw.randint(0, 7), draw.randint(1, 10**7) / 4)
        for _ in range(1000)
    ]
    write(policies + [policy for policy, _ in WITHOUT_VALUE])
    factors = [(annuity[table](age, duration), amount) for table, age, duration, amount in policies]
    return [factor and factor * amount for factor, amount in factors] + [None] * len(WITHOUT_VALUE)


@pytest.mark.parametrize("source", ["FROM 'policies.parquet'", FROM_CSV], ids=["parquet", "csv"])
def test_the_total_equals_a_sum_in_plain_python(shipped, values, source):
    query = VALUATION.replace("FROM 'policies.parquet'", source)
    total = json.loads(shipped("sql", "-", "--format", "json", input=query).stdout)[-1]
    assert (total["policies"], total["without_value"]) == (len(values), values.count(None))
    assert total["value"] == pytest.approx(math.fsum(filter(None, values)), rel=0, abs=0.01)


def test_each_policy_has_its_own_value_or_none(db, values):
    found = [row[-1] for row in db.execute(BY_POLICY).fetchall()]
    assert found[:1000] == [value and pytest.approx(value, rel=1e-12) for value in values[:1000]]
    assert len(found) == len(values)
    assert not any(value is not None and math.isfinite(value) for value in found[1000:])


@pytest.mark.parametrize(("policy", "reason"), WITHOUT_VALUE + WITHOUT_THE_YEAR, ids=str)
def test_a_policy_without_a_value_is_counted_with_its_reason(db, policy, reason):
    write([policy])
    assert db.execute(VALUATION).fetchall()[-1] == ("Total", 1, 1, None, reason, None)


def test_ids_ignore_case_and_spaces_and_give_the_published_annuity(db):
    write([("pml80 b35", 65, 0, 500), ("PML80B35", 65, 9, 500)])
    (table, _) = db.execute(VALUATION).fetchall()
    assert table[:3] == ("PML80B35", 2, 0)
    assert round(table[3]) == 1000 + 9756  # CMI Report 10 prints 9.756 in arrear


def test_an_empty_portfolio_has_no_value(db):
    write([])
    assert db.execute(VALUATION).fetchone()[:4] == ("Total", 0, 0, None)


def test_the_page_shows_what_its_example_prints(shipped):
    with duckdb.connect() as writer:
        writer.execute((EXAMPLES / "policies.sql").read_text("utf-8"))
    assert f"```text\n{shipped('sql', '-', input=VALUATION).stdout}```" in PAGE


def test_year_of_birth_and_year_of_use_agree(db):
    annuity = annuities(db, "PMA80U10")
    assert db.execute(COHORTS).fetchall() == [
        pytest.approx((1935, annuity(75, 0)), rel=1e-12),
        pytest.approx((1945, annuity(65, 0)), rel=1e-12),
        pytest.approx((2005, annuities(db, "PMA80(U=2025)")(20, 0)), rel=1e-12),
    ]


def test_the_macro_runs_in_an_attached_catalogue(catalog, tmp_path):
    (tmp_path / "catalog").mkdir()
    shutil.copy(catalog / "catalog.duckdb", tmp_path / "catalog")
    with duckdb.connect() as own:
        assert round(own.execute(ATTACHED).fetchone()[0], 3) == 9.756


with_spark = pytest.mark.skipif(
    os.environ.get("MORTCAT_TEST_SPARK") != "1",
    reason="needs Java and PySpark; run MORTCAT_TEST_SPARK=1 make test",
)


def in_spark(version, *options):
    """Runs the Spark example on policies.parquet, and gives its rows."""
    python = os.environ.get("SPARK_PYTHON", sys.executable)
    settings = (
        "--master local[2] --conf spark.ui.enabled=false --conf spark.sql.shuffle.partitions=4"
        " --conf spark.driver.bindAddress=127.0.0.1 --conf spark.driver.host=127.0.0.1"
    )
    variables = {
        "SPARK_LOCAL_IP": "127.0.0.1",
        "PYSPARK_PYTHON": python,
        "PYSPARK_SUBMIT_ARGS": f"{settings} pyspark-shell",
    }
    done = subprocess.run(
        [python, EXAMPLES / "valuation_spark.py", version, "policies.parquet", *options],
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    _, *rows = csv.reader(done.stdout.splitlines())
    return [
        (table, int(policies), int(without), float(value) if value else None, reasons, rule)
        for table, policies, without, value, reasons, rule in rows
    ]


def in_duckdb(db, query):
    """Gives the rows of a valuation, with each value to a cent."""
    return [
        (*counts, value and pytest.approx(value, rel=0, abs=0.011), reasons or "", rule or "")
        for *counts, value, reasons, rule in db.execute(query).fetchall()
    ]


@with_spark
def test_spark_gets_the_result_of_duckdb(db, catalog, values):
    found = in_spark(catalog / "versions/1")
    assert found == in_duckdb(db, VALUATION)
    assert found[-1][1:3] == (len(values), values.count(None))


@with_spark
def test_spark_takes_an_address_another_interest_and_years_without_rates(db, catalog):
    write([("pma80 (b=1960)", 65, 0, 1000), *(policy for policy, _ in WITHOUT_THE_YEAR)])
    found = in_spark((catalog / "versions/1").as_uri(), "--interest", "0.03")
    assert found == in_duckdb(db, VALUATION.replace("0.05", "0.03"))
    assert found[-1][1:3] == (3, 2)
