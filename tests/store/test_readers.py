"""A reader lets go of its file, and carries nothing into the next."""

import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import mortcat
from made_sources import gompertz_rate
from mortcat.store.reader import Reader

CATALOG = Path("catalog")
RATE = "SELECT qx FROM rates WHERE table_id = 'MADEBase' AND age = 65"
Q65 = {1: round(gompertz_rate(65), 6), 2: 0.019075}


def files_open():
    return [file for file in psutil.Process().open_files() if str(Path.cwd()) in file.path]


def test_a_closed_reader_never_gives_the_next_one_s_rates(second):
    with Reader(CATALOG, 1) as old:
        assert old.rows(RATE) == [{"qx": Q65[1]}]
    assert files_open() == []
    with Reader(CATALOG, 2) as new:
        old.close()
        assert new.rows(RATE) == [{"qx": Q65[2]}]
        with pytest.raises(mortcat.MortcatError, match="catalogue is closed"):
            old.rows(RATE)


@pytest.mark.parametrize("read", ["table", "sql"])
def test_closing_waits_for_another_thread_s_query(first, read):
    def keep_reading(catalogue, started):
        with pytest.raises(mortcat.MortcatError, match="closed"):
            for _ in range(5000):
                getattr(catalogue, read)({"table": "MADEBase", "sql": RATE}[read])
                started.set()

    for _ in range(5):
        catalogue, started = mortcat.open(), threading.Event()
        with ThreadPoolExecutor(1) as thread:
            reading = thread.submit(keep_reading, catalogue, started)
            assert started.wait(60)
            time.sleep(0.005)  # into the next query
            catalogue.close()
            reading.result()
        assert files_open() == []


def test_a_file_that_is_replaced_is_read_afresh(second):
    for version, rate in Q65.items():
        folder = CATALOG / "versions" / str(version)
        for name in ("catalog.duckdb", "rates.parquet"):
            Path(name).write_bytes((folder / name).read_bytes())
            os.utime(name, (0, 0))
        with Reader(Path("catalog.duckdb")) as reader:
            for query in (RATE, RATE.replace("rates", "'rates.parquet'")):
                assert reader.rows(query) == [{"qx": rate}]


def test_what_a_user_s_sql_did_ends_with_the_catalogue(first):
    query = "SELECT current_setting('default_order') AS way"
    with mortcat.open() as catalogue:
        usual = catalogue.sql(query).way[0]
        assert catalogue.sql(f"SET GLOBAL default_order = 'desc'; {query}").way[0] != usual
    with mortcat.open() as catalogue:
        assert catalogue.sql(query).way[0] == usual
