import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from made_catalogues import build_state, edited, prepared, publish_from
from made_sources import gompertz_rate, replace_once, write_source
from mortcat.errors import MortcatError
from mortcat.store.inputs import file_hash
from mortcat.store.publish import publish
from mortcat_schemas import HISTORY, Rates

RAW, CATALOG = Path("raw"), Path("catalog")
Q65 = round(gompertz_rate(65), 6)


def test_the_hash_is_the_same_in_another_folder(first, tmp_path):
    elsewhere = tmp_path / "it's [else]where=1"
    shutil.copytree(RAW, elsewhere / "raw")
    assert publish_from(elsewhere / "raw", elsewhere / "catalog") == first


def test_the_last_bit_of_a_logarithm_is_no_change_but_that_of_a_rate_is(first):
    frames, inputs = prepared(RAW)

    def nudged(column):
        def change(schema, frame):
            return (
                frame.assign(**{column: np.nextafter(frame[column], 1)})
                if schema is Rates
                else frame
            )

        return publish(CATALOG, RAW, edited(frames, change), inputs).is_new

    assert (nudged("mux"), nudged("qx")) == (False, True)


def test_a_rebuild_runs_only_if_something_changed(terminal, first, snapshot):
    before = snapshot(CATALOG / "versions")
    assert "added/validated" in terminal("build").stderr
    again = terminal("build")
    assert (again.stderr, "Nothing changed" in again.stdout) == ("", True)
    replace_once(RAW / "other/source.yaml", "title: A table", "# A remark.\ntitle: A table")
    again = terminal("build")
    assert ("added/validated" in again.stderr, "Nothing changed" in again.stdout) == (True, True)
    assert snapshot(CATALOG / "versions") == before


def test_a_version_records_what_made_it(terminal, nothing_shipped):
    write_source(RAW)
    terminal("build")
    (row,) = terminal.json("versions")
    assert (row["version"], row["format_version"], len(row["dagster_run_id"])) == (1, 1, 36)
    inputs = {row["file"]: row["sha256"] for row in terminal.json("sql", "FROM inputs")}
    assert inputs == {
        name: file_hash(RAW / "made" / name)
        for name in ("errata.yaml", "recipes.yaml", "source.yaml", "tables/1.tsv")
    }


def test_one_changed_rate(terminal, first, change_one_rate, snapshot):
    before = snapshot(CATALOG / "versions/1")
    change_one_rate("0.019075")
    assert "Published version 2" in terminal("build").stdout
    assert snapshot(CATALOG / "versions/1") == before

    cells = terminal.json("diff", 1, 2)
    projected = ["", "Base", "C00", "C01", "C02", "B38", "B39", "B40", "U00", "U01"]
    assert {cell["table_id"] for cell in cells} == {f"MADE{suffix}" for suffix in projected}
    assert {cell["cause"] for cell in cells} == {"made/tables/1.tsv"}
    (rate,) = [c for c in cells if (c["table_id"], c["column_name"]) == ("MADEBase", "qx")]
    assert (rate["age"], rate["old_value"], rate["new_value"]) == (65, Q65, 0.019075)
    assert (
        terminal.json("sql", "SELECT * EXCLUDE (version) FROM changes WHERE version = 2") == cells
    )
    assert terminal.json("show", "MADEBase", "--age", 65, "--version", 1)[0]["qx"] == Q65
    assert "made/tables/1.tsv" in terminal("diff", 1, 2).stdout


def test_the_diff_misses_no_cell(terminal, second):
    old, new = (terminal.json("sql", "FROM rates", "--version", n) for n in (1, 2))
    expected = {
        (a["table_id"], a["age"], name, a[name], b[name])
        for a, b in zip(old, new, strict=True)
        for name in a
        if a[name] != b[name]
    }
    names = ("table_id", "age", "column_name", "old_value", "new_value")
    cells = [cell for cell in terminal.json("diff", 1, 2) if cell["relation"] == "rates"]
    assert {tuple(cell[name] for name in names) for cell in cells} == expected
    assert terminal.json("diff", 2, 2) == []
    assert "did you mean" in terminal("diff", 1, 2, "--table", "MADEBas", status=1).stderr


def test_tables_and_ages_that_come_and_go(terminal, second):
    shutil.rmtree(RAW / "made")
    write_source(RAW, "third", "THIRD")
    write_source(RAW, "other", "OTHER", ages=(69, 79))
    publish_from(RAW, CATALOG)
    summary = {row["table_id"]: row for row in terminal.json("diff", 2, 3, "--summary")}
    assert (summary["THIRD"]["change"], summary["THIRD"]["cells"]) == ("added", 1)
    assert (summary["MADEC01"]["change"], summary["MADEC01"]["cells"]) == ("removed", 1)
    assert (summary["OTHER"]["rates"], summary["OTHER"]["min_age"]) == (1, 69)
    assert [row["tables_changed"] for row in terminal.json("versions")] == [None, 10, 12]
    for schema in HISTORY:
        rows = terminal.json("sql", f"FROM {schema.relation_name()}")
        assert schema.failures(schema.from_records(rows)) == []


def test_sources_that_change_during_a_build_are_not_published(first, change_one_rate):
    content = prepared(RAW)
    change_one_rate("0.019075")
    with pytest.raises(MortcatError, match=r"made/tables/1\.tsv changed during the build"):
        publish(CATALOG, RAW, *content)


@pytest.mark.parametrize("command", ["list", "versions", "verify", "build", "diff 1 1"])
def test_a_newer_format_is_refused(terminal, first, snapshot, command):
    path = CATALOG / "versions/1/datapackage.json"
    path.write_text(json.dumps({"format_version": 2}))
    before = snapshot(CATALOG / "versions")
    assert "format 2" in terminal(*command.split(), status=1).stderr
    assert snapshot(CATALOG / "versions") == before


def test_a_change_behind_a_linked_folder_is_noticed(first):
    (RAW / "other/tables").rename("elsewhere")
    (RAW / "other/tables").symlink_to(Path("elsewhere").absolute())
    Path("elsewhere/loop").symlink_to(Path("elsewhere").absolute())
    before = build_state(RAW, CATALOG).cache.outcome_key
    Path("elsewhere/1.tsv").write_text("changed")
    assert build_state(RAW, CATALOG).cache.outcome_key != before
