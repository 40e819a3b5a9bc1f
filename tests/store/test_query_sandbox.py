"""The kernel or the engine stops a query from writing, however the query is spelt."""

import shutil
from pathlib import Path

import pytest

import mortcat

PUBLISHED = "catalog/versions/1/rates.parquet"
HIDDEN_COPY = "CREATE TEMP TABLE £x AS SELECT 1; WITH c AS (COPY £x TO '{}' {}) SELECT 1"


@pytest.fixture
def no_landlock(monkeypatch):
    monkeypatch.setattr("mortcat.store.sandbox.landlock_version", lambda: 0)


@pytest.mark.parametrize(
    "query",
    [
        HIDDEN_COPY.format(PUBLISHED, ""),
        HIDDEN_COPY.format(PUBLISHED, "(USE_TMP_FILE false)"),
        HIDDEN_COPY.format("catalog/versions/1", "(PER_THREAD_OUTPUT, OVERWRITE)"),
        "SET threads = 8; COPY (SELECT range % 9 AS k, range FROM range(2000000)) "
        "TO 'catalog/versions/1' (PARTITION_BY k, OVERWRITE_OR_IGNORE)",
        "ATTACH 'new.duckdb'",
    ],
)
def test_the_command_changes_no_file(first, terminal, snapshot, query):
    before = snapshot(Path.cwd())
    assert "read-only" in terminal("sql", query, status=1).stderr
    assert snapshot(Path.cwd()) == before


def test_the_caller_can_still_write_and_change_folder(first, monkeypatch):
    with mortcat.open() as catalogue:
        catalogue.sql("SELECT 1")
        Path("later").mkdir()
        Path("later/ages.csv").write_text("age\n65\n")
        monkeypatch.chdir("later")
        assert catalogue.sql("FROM 'ages.csv'")["age"].tolist() == [65]


def test_a_version_that_is_removed_after_opening_is_still_queried(first):
    with mortcat.open() as catalogue:
        shutil.rmtree("catalog")
        assert len(catalogue.sql("FROM sources")) == 2


def test_a_stream_is_not_cut_short_in_silence_by_another_query(first):
    with mortcat.open() as catalogue:
        assert sum(1 for _ in catalogue.stream("FROM range(25000)").rows) == 25000
        _, rows = catalogue.stream("FROM range(25000)")
        next(rows)
        catalogue.sql("SELECT 1")
        with pytest.raises(mortcat.MortcatError, match="another query"):
            list(rows)


def test_without_a_sandbox_the_engine_opens_no_file(first, snapshot, no_landlock):
    Path("ages.csv").write_text("age\n65\n")
    before = snapshot(Path.cwd())
    with mortcat.open() as catalogue:
        assert len(catalogue.sql("CREATE TEMP TABLE mine AS FROM sources; FROM mine")) == 2
        for query in (HIDDEN_COPY.format(PUBLISHED, ""), "FROM 'ages.csv'"):
            with pytest.raises(mortcat.MortcatError, match="MORTCAT_TRUST_SQL"):
                catalogue.sql(query)
        for option in ("", "(USE_TMP_FILE false)"):
            for name in ("catalog.duckdb", "catalog.duckdb.wal"):
                with pytest.raises(mortcat.MortcatError):
                    catalogue.sql(f"COPY sources TO 'catalog/versions/1/{name}' {option}")
    assert snapshot(Path.cwd()) == before


def test_without_a_sandbox_trusted_queries_read_files(first, no_landlock, monkeypatch):
    monkeypatch.setenv("MORTCAT_TRUST_SQL", "1")
    Path("ages.csv").write_text("age\n65\n")
    with mortcat.open() as catalogue:
        assert len(catalogue.sql("FROM 'ages.csv'")) == 1
