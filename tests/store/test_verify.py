import json
import shutil
from pathlib import Path

import duckdb
import pytest

from made_catalogues import publish_from
from mortcat.store.inputs import file_hash

RAW, CATALOG = Path("raw"), Path("catalog")


def flip_a_bit(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


def faults(terminal, *options, status=1):
    checks = terminal.json("verify", *options, status=status)
    return {
        Path(c["path"]).relative_to(CATALOG).as_posix(): c["status"]
        for c in checks
        if c["status"] != "ok"
    }


def test_each_damaged_or_missing_file_is_named(terminal, second):
    assert faults(terminal, status=0) == {}
    flip_a_bit(CATALOG / "versions/1/rates.parquet")
    (CATALOG / "versions/1/errata.parquet").unlink()
    flip_a_bit(CATALOG / "catalog.duckdb")
    assert faults(terminal) == {
        "versions/1/rates.parquet": "damaged",
        "versions/1/errata.parquet": "missing",
        "catalog.duckdb": "damaged",
    }
    assert faults(terminal, "--version", 2, status=0) == {}
    assert "cannot be compared" in terminal("diff", 1, 2, status=1).stderr


def test_a_manifest_rewritten_to_match_a_changed_file_is_found(terminal, second):
    rates, manifest = (CATALOG / "versions/1" / n for n in ("rates.parquet", "datapackage.json"))
    before = file_hash(rates)
    flip_a_bit(rates)
    manifest.write_text(manifest.read_text("utf-8").replace(before, file_hash(rates)), "utf-8")
    assert faults(terminal) == {"versions/1/datapackage.json": "damaged"}


@pytest.mark.parametrize("number", [1, 2])
def test_a_lost_version_is_found_and_its_number_is_not_used_again(terminal, second, number):
    shutil.rmtree(CATALOG / "versions" / str(number))
    assert faults(terminal)[f"versions/{number}"] == "missing"
    assert publish_from(RAW, CATALOG).version == (2 if number == 1 else 3)


@pytest.mark.parametrize("name", ["rates.parquet", "datapackage.json"])
def test_a_damaged_latest_version_is_published_anew(terminal, second, name):
    (CATALOG / "versions/2" / name).write_text(json.dumps([]))
    assert publish_from(RAW, CATALOG) == (3, second.content_hash, True)
    assert terminal.json("versions")[-1]["previous"] == 1
    assert faults(terminal) == {f"versions/2/{name}": "damaged"}


def test_tables_written_into_the_latest_database_are_kept_aside(terminal, first):
    with duckdb.connect(CATALOG / "catalog.duckdb") as db:
        db.execute("CREATE TABLE mine AS SELECT 42")
    assert publish_from(RAW, CATALOG) == (1, first.content_hash, False)
    assert faults(terminal, status=0) == {}
    with duckdb.connect(CATALOG / "edited-1.duckdb") as db:
        assert db.execute("FROM mine").fetchall() == [(42,)]
