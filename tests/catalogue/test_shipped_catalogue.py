"""The published catalogue, against the publications' figures and against identities."""

import hashlib
import json
import shutil

import duckdb
import pytest

import mortcat_schemas


def one(db, query, *parameters):
    (row,) = db.execute(query, parameters).fetchall()
    return row[0] if len(row) == 1 else row


@pytest.mark.parametrize(
    ("table", "age", "qx"),
    [
        ("S1PFL", 85, 0.084366),
        ("S1PMA", 86, 0.118666),
        ("PML80C10", 65, 0.017175),
        ("PML80B35", 80, 0.080852),
        ("PML80Base", 80, 0.106334),
    ],
)
def test_published_rates(db, table, age, qx):
    assert one(db, "SELECT qx FROM rates WHERE table_id = ? AND age = ?", table, age) == qx


def test_every_printed_rate_is_the_catalogues_rate(db):
    compared, different = one(
        db,
        """SELECT count(*), count(*) FILTER (r.qx IS DISTINCT FROM p.value)
           FROM printed_values p JOIN mortality_tables USING (table_id)
           LEFT JOIN rates r USING (table_id, age, duration)
           WHERE p.quantity = 'qx' AND p.qualifier IS NULL""",
    )
    assert compared >= 4720 + 20 * 105  # the two Appendices A
    assert different == 0


def test_the_series_are_complete(db):
    counts = db.sql(
        """SELECT series, kind, count(*) FROM mortality_tables
           WHERE series IN ('80', 'S1') GROUP BY ALL"""
    )
    assert set(counts.fetchall()) == {
        ("S1", "base", 20),
        ("80", "base", 12),
        ("80", "double_entry", 8),
        ("80", "calendar_year", 800),
        ("80", "birth_year", 800),
        ("80", "year_of_use", 800),
    }


def test_each_listing_describes_its_rates(db):
    wrong = """
        SELECT table_id, min_age, max_age, select_period FROM mortality_tables
        WHERE kind IN ('base', 'calendar_year', 'birth_year')
        EXCEPT SELECT table_id, min(age), max(age), max(duration) FROM rates GROUP BY ALL"""
    assert db.sql(wrong).fetchall() == []


def test_single_entry_tables_are_cut_from_the_double_entry_table(db):
    different = """
        SELECT count(*) FROM rates r JOIN mortality_tables t USING (table_id)
        LEFT JOIN projected_rates p
            ON p.table_id = t.parent_id AND p.age = r.age AND p.duration = r.duration
            AND p.calendar_year = t.year + CASE t.kind WHEN 'birth_year' THEN r.age ELSE 0 END
        WHERE t.kind != 'base' AND r.qx IS DISTINCT FROM p.qx"""
    assert one(db, different) == 0


def test_a_generation_is_not_projected_backwards_yet_has_its_first_mu(db):
    age, mu, qx = one(db, "SELECT age, mux, qx FROM rates WHERE table_id = 'PMA80B20' LIMIT 1")
    assert age == 60
    assert 0.9 * qx < mu < qx


def test_select_survivors_run_into_the_next_duration(db):
    compared, worst = one(
        db,
        """SELECT count(*), max(abs((a.lx - a.dx) / b.lx - 1)) FROM rates a JOIN rates b
           ON b.table_id = a.table_id AND b.age = a.age + 1 AND b.duration = a.duration + 1""",
    )
    assert compared > 1000
    assert worst < 1e-14


def test_everything_is_described_in_sql(db):
    assert one(db, "SELECT count(*) FROM duckdb_tables() WHERE comment IS NULL") == 0
    comments = db.sql("SELECT comment FROM duckdb_columns() WHERE NOT internal").fetchall()
    assert comments and all(comment for (comment,) in comments)


def test_the_data_package_describes_the_files(catalog, db):
    folder = catalog / "versions" / "1"
    resources = json.loads((folder / "datapackage.json").read_text("utf-8"))["resources"]
    assert {r["path"] for r in resources} | {"datapackage.json"} == {
        p.name for p in folder.iterdir()
    }
    assert {schema.relation_name() for schema in mortcat_schemas.CONTENT} <= {
        resource["name"] for resource in resources
    }
    for resource in resources:
        path = folder / resource["path"]
        assert resource["hash"] == f"sha256:{hashlib.sha256(path.read_bytes()).hexdigest()}"
        if resource["format"] == "parquet":
            parquet = duckdb.read_parquet(str(path))
            assert parquet.columns == [field["name"] for field in resource["schema"]["fields"]]
            assert len(parquet) == resource["rows"] == len(db.table(resource["name"]))


def test_the_database_stands_alone_in_the_oldest_storage_format(catalog, tmp_path):
    moved = shutil.copy(catalog / "catalog.duckdb", tmp_path / "moved.duckdb")
    assert int.from_bytes(moved.read_bytes()[12:20], "little") == 64  # DuckDB 0.9 to 1.1
    with duckdb.connect(moved, config={"enable_external_access": False}) as db:
        query = "SELECT annuity_immediate FROM life_functions('PML80C00', 0.05) WHERE age = 65"
        assert round(one(db, query), 3) == 9.578


def test_the_build_prints_the_count_of_each_verdict(built, db):
    printed = (built / "stdout").read_text("utf-8")
    counts = db.sql("SELECT verdict, count(*) FROM printed_values GROUP BY ALL").fetchall()
    assert len(counts) == 4
    for verdict, count in counts:
        assert f"{verdict} {count}" in printed
