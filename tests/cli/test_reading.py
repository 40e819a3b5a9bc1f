import csv
import io
import subprocess
import sys

import pytest


def test_list_gives_base_tables_unless_asked(shipped):
    others = [row["table_id"] for row in shipped.json("list") if row["kind"] != "base"]
    # A projected basis, such as the IRS's generational tables, is listed as well.
    assert len(others) == 4 and all("annuitant" in id for id in others)
    assert len(shipped.json("list", "PMA80", "--all")) == 302
    found = shipped.json("list", "--series", "80", "--sex", "FEMALE", "--select")
    assert [row["table_id"] for row in found] == ["AF80", "IF80Base"]
    assert shipped.json("list", "no such words") == []


def test_a_select_table_has_a_column_for_each_duration(shipped, db):
    def rate(age, duration):
        query = "SELECT qx FROM rates WHERE table_id = 'AM80' AND age = ? AND duration = ?"
        return f"{db.execute(query, [age, duration]).fetchone()[0]:.6f}"

    *_, heading, _, row = shipped("show", "am 80", "--ages", "40").stdout.splitlines()
    assert heading.split() == ["age", "x", "q[x]", "q[x-1]+1", "q(x)"]
    assert row.split() == ["40", rate(40, 0), rate(40, 1), rate(40, 2)]
    row = shipped("show", "AM80", "--ages", "40", "--by-entry").stdout.splitlines()[-1]
    assert row.split() == ["40", rate(40, 0), rate(41, 1), rate(42, 2), "42"]


@pytest.mark.parametrize(
    ("table", "age", "figure"),
    [("S1PFL", 85, "0.084366"), ("PML80", 65, "0.017175"), ("PML80U90", 75, "8.504")],
)
def test_show_prints_each_kind_of_table(shipped, table, age, figure):
    assert figure in shipped("show", table, "--age", age).stdout.split()


def test_csv_and_json_hold_the_same_rows(shipped):
    objects = shipped.json("show", "AF80")
    rows = list(csv.DictReader(io.StringIO(shipped("show", "AF80", "--format", "csv").stdout)))
    assert [float(row["lx"]) for row in rows] == [row["lx"] for row in objects]
    assert objects[-1]["mux"] is None
    assert rows[-1]["mux"] == ""


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["show", "S1PMX"], 1, "did you mean S1PM"),
        (["show", "S1PMA", "--ages", "5"], 1, "ages 16 to 120"),
        (["show", "S1PMA", "--version", "7"], 1, "no version 7"),
        (["show", "S1PMA", "--ages", "old"], 2, "60-70"),
        (["sql", "SELECT nonsense FROM rates"], 1, "nonsense"),
        (["value", "AM80(5)", "--age", "93", "--duration", "2", "--interest", "0"], 1, "at age 95"),
        (["sql", ""], 1, "empty"),
        (["list", "--catalog", "nowhere"], 1, "run `mortcat build`"),
    ],
)
def test_refusals_go_to_stderr(shipped, arguments, status, message):
    result = shipped(*arguments, status=status)
    assert message in result.stderr
    assert result.stdout == ""


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM rates",
        "CREATE TABLE mine AS SELECT 1",
        "SELECT 1; COPY rates TO '{file}'",
        "EXPLAIN ANALYZE COPY rates TO '{file}'",
        "ATTACH '{file}' AS other (READ_WRITE)",
    ],
)
def test_sql_changes_nothing(shipped, tmp_path, query):
    result = shipped("sql", query.format(file=tmp_path / "out"), status=1)
    assert "read-only" in result.stderr
    assert not list(tmp_path.iterdir())


def test_sql_reads_standard_input_and_gives_plain_json(shipped):
    result = shipped("sql", "-", "--format", "json", input="SELECT 1.5 AS a, 'nan'::DOUBLE AS a")
    assert result.stdout.split("\n")[1] == '{"a": 1.5, "a_1": null}'


def test_reading_loads_nothing_heavy(catalog):
    command = [sys.executable, "-X", "importtime", "-m", "mortcat", "show", "AM80"]
    done = subprocess.run([*command, "--catalog", catalog], capture_output=True, encoding="utf-8")
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "duckdb" in loaded
    assert not loaded & {"dagster", "pandera", "pandas", "scipy"}
