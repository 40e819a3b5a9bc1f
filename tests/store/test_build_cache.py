"""The one cache of a build: when its entries are used, and when they are deleted."""

import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import mortcat
from made_catalogues import build_state
from made_sources import write_source
from mortcat.build.outcome import load_outcome
from mortcat_schemas import CONTENT

RAW, CATALOG = Path("raw"), Path("catalog")


@pytest.fixture
def project(terminal, nothing_shipped):
    write_source(RAW)
    project = mortcat.Project()
    project.build()
    return project


def cached_outcome():
    return load_outcome(build_state(RAW, CATALOG).cache)


def test_a_build_with_no_change_imports_no_slow_library(project, nothing_shipped):
    program = f"""
import pathlib, sys, mortcat, mortcat.locations
mortcat.locations._PACKAGE = pathlib.Path({str(nothing_shipped)!r})
assert not mortcat.Project().build().is_new
assert not {{"dagster", "pandas"}} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_other_code_uses_no_entry(project, monkeypatch):
    state = build_state(RAW, CATALOG)
    assert cached_outcome() and not state.cache.changed
    assert all(state.rows.of(schema).is_unchanged for schema in CONTENT)
    monkeypatch.setattr("mortcat.build.cache.code_hash", lambda: "other")
    state = build_state(RAW, CATALOG)
    assert not cached_outcome() and state.cache.changed == ["made"]
    assert not any(state.rows.of(schema).is_unchanged for schema in CONTENT)


@pytest.mark.parametrize("file", ["rates.parquet", "datapackage.json", "../../catalog.duckdb"])
def test_the_outcome_is_not_used_after_damage(project, file):
    (CATALOG / "versions/1" / file).write_bytes(b"damaged")
    assert cached_outcome() is None


def test_the_nightly_build_keeps_the_outcome(project):
    build_state(RAW, CATALOG, clear=True).publish()
    assert cached_outcome().version == 1


def test_stale_entries_and_the_caches_of_earlier_releases_are_deleted(project):
    entries = len(list((CATALOG / ".kept").iterdir()))
    earlier = [CATALOG / name for name in (".kept/rows", ".parsed/entry", ".last-build.json")]
    for path in earlier:
        path.parent.mkdir(exist_ok=True)
        path.write_text("{}")
    write_source(RAW, ages=(60, 70))
    assert project.build().version == 2
    assert not any(path.exists() for path in earlier)
    assert len(list((CATALOG / ".kept").iterdir())) == entries


def test_the_second_process_fills_the_cache(tmp_path, nothing_shipped, monkeypatch):
    """Its failure would be silent, and would only make a first build slower."""
    monkeypatch.setattr("mortcat.build.read_ahead._WORTH_A_PROCESS", 0)
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    write_source(tmp_path / RAW)
    with closing(build_state(tmp_path / RAW, tmp_path / CATALOG).ahead) as ahead:
        ahead.start()
        ahead.wait_for("made")
    assert build_state(tmp_path / RAW, tmp_path / CATALOG).sources.load_cached("made")
