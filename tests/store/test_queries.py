"""Users' SQL reads anything, writes nothing, and gives each caller its own rows."""

import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import pytest

import mortcat

COPY = "WITH c AS (COPY (SELECT 1) TO '{file}') FROM c"
QUOTED = COPY.replace("'", "''")
WRITING = [
    COPY,
    COPY.replace("AS (", "AS MATERIALIZED ( /* a comment */ "),
    COPY.replace("(COPY ", "(\u00a0copy\u3000"),
    "WITH c AS (COPY rates TO '{file}') FROM c",
    "WITH c AS (COPY\"rates\"TO'{file}') FROM c",
    "SELECT 'é'; " + COPY,
    "CREATE TEMP TABLE mine AS " + COPY,
    "EXPLAIN ANALYZE " + COPY,
    "EXPLAIN /* all of it */ (ANALYZE) COPY rates TO '{file}'",
    "COPY (PIVOT sources ON source_id) TO '{file}'",
    "PREPARE p AS COPY rates TO '{file}'; EXECUTE p",
    f"FROM json_execute_serialized_sql(json_serialize_sql('{QUOTED}'))",
    f"PRAGMA json_execute_serialized_sql(json_serialize_sql('{QUOTED}'))",
    "FROM query('FROM \"JSON_execute_serialized_sql\"(json_serialize_sql(''{}''))')".format(
        QUOTED.replace("'", "''")
    ),
    "FROM query('FROM json_execute_' || 'serialized_sql(json_serialize_sql(''{}''))')".format(
        QUOTED.replace("'", "''")
    ),
    "SET log_query_path = '{file}'; SELECT 1",
    "SET enable_profiling = 'json'; SET profiling_output = '{file}'; SELECT 1",
    "PRAGMA profile_output = '{file}'; SELECT 1",
    "CALL enable_logging(storage = 'file', storage_path = '{file}.csv'); SELECT 1",
    "CALL enable_profiling(format = 'json', save_location = '{file}.json'); SELECT 1",
    "SET temp_directory = 'catalog/versions/1'",
    "SET lock_configuration = false",
    "RESET lock_configuration",
    "CREATE PERSISTENT SECRET mine (TYPE http)",
    "EXPORT DATABASE 'catalog/versions/1'",
    "ATTACH 'catalog/catalog.duckdb' AS again",
    "DROP TABLE rates",
    "WITH gone AS (DELETE FROM rates RETURNING 1) FROM gone",
]


def test_no_query_writes_a_file(first, snapshot, monkeypatch):
    monkeypatch.setenv("HOME", str(Path.cwd()))
    before, ran = snapshot(Path.cwd()), []
    for query in WRITING:
        with mortcat.open() as catalogue:
            try:
                catalogue.sql(query.format(file="catalog/versions/1/rates.parquet"))
                ran.append(query)
            except mortcat.MortcatError as error:
                assert "read-only" in str(error), query
    assert ran == []
    assert snapshot(Path.cwd()) == before


def test_queries_that_only_read_are_run(first):
    Path("my policies.csv").write_text("age,copy\n65,COPY\n66,b\n")
    with mortcat.open() as catalogue:
        for query, rows in {
            "PIVOT (SELECT source_id FROM sources) ON source_id": 1,
            "CREATE TEMP TABLE wide AS PIVOT 'my policies.csv' ON age; FROM wide": 2,
            "DROP TABLE wide; UNPIVOT (SELECT 1 a, 2 b) ON a, b": 2,
            "SELECT count(copy), min(copy) FROM 'my policies.csv' WHERE (copy = 'COPY')": 1,
            "SELECT '(COPY rates TO x)' -- (COPY rates TO 'x')": 1,
            "SET VARIABLE f = 'my ' || '*.csv'; FROM read_csv(getvariable('f'))": 2,
            "SELECT DISTINCT source_id FROM 'catalog/versions/1/sources.parquet'": 2,
            "SET threads = 1; SET memory_limit = '1GB'; SET TimeZone = 'UTC'; SELECT 1": 1,
            "PRAGMA table_info('inputs')": 3,
            "PRAGMA version": 1,
            "FROM query('SELECT ''a''')": 1,
            "WITH query(a) AS (SELECT 1) FROM query": 1,
            "EXPLAIN (FORMAT json) SELECT 1.5e3 >= 2, 'é'": 1,
            "EXPLAIN (SELECT 1)": 1,
            "BEGIN; FROM catalog.life_functions('MADEBase', 0.04) WHERE age = 65": 1,
        }.items():
            assert len(catalogue.sql(query)) == rows, query


def test_a_large_query_spills_outside_the_catalogue(first):
    with mortcat.open() as catalogue:
        spilled = catalogue.sql(
            """SET threads = 1; SET memory_limit = '20MB';
               CREATE TEMP TABLE large AS SELECT hash(range) FROM range(4000000);
               SELECT path FROM duckdb_temporary_files()"""
        )
        paths = [Path(path).resolve() for path in spilled["path"]]
        assert paths
        assert not any(path.is_relative_to(Path.cwd()) for path in paths)
    assert not paths[0].parent.exists()


def test_each_thread_gets_its_own_rows(first):
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with mortcat.open() as catalogue, ThreadPoolExecutor(4) as threads:
            catalogue.sql("CREATE TEMP TABLE shared AS SELECT 0 AS zero")

            def ask(number):
                return catalogue.sql(f"SELECT zero + {number} AS n FROM shared")["n"].tolist()

            assert list(threads.map(ask, range(400))) == [[number] for number in range(400)]
    finally:
        sys.setswitchinterval(interval)


def test_mortcat_and_plain_duckdb_open_a_version_together(first):
    path, count = "catalog/versions/1/catalog.duckdb", "SELECT count(*) AS n FROM sources"
    with duckdb.connect(path, read_only=True) as earlier, mortcat.open() as catalogue:
        assert catalogue.sql(count)["n"][0] == earlier.execute(count).fetchone()[0] == 2
    with mortcat.open() as catalogue:
        catalogue.sql(count)
        with duckdb.connect(path, read_only=True) as later:
            later.execute("SET temp_directory = 'mine'")  # mortcat has locked only its own settings


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_ctrl_c_ends_a_query_quietly(first):
    script = """
import signal, sys
from mortcat.cli.main import run
from mortcat.store import reader
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.argv = ["mortcat", "sql", "-"]
print("ready", flush=True)
run()"""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", script], text=True, **pipes) as process:
        try:
            process.stdin.write("SELECT sum(hash(range)) FROM range(1000000000000)")
            process.stdin.close()
            process.stdout.readline()
            for _ in range(10):  # DuckDB swallows one that comes while it is importing a module
                time.sleep(1.5)
                if process.poll() is not None:
                    break
                process.send_signal(signal.SIGINT)
            assert process.poll() == 130
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()
