"""A build on damaged copies of the real sources."""

import shutil
from pathlib import Path

import pytest

from made_sources import RAW, write_source
from mortcat.defs.definitions import make_definitions
from mortcat.locations import shipped

DAMAGE = {
    "a digit": ("tables/A11.tsv", "0.003385", "0.003386", ["S1PMA", "age 50", "line 1636"]),
    "a row": (
        "tables/A11.tsv",
        "1638\t17\t0.000364\t52\t0.003909\t87\t0.1311\n",
        "",
        ["S1PMA", "age 17", "line 1638"],
    ),
    "a parameter": ("recipes.yaml", "-9.580391", "-9.570391", ["S1PFL", "age 60", "line "]),
    "a stale erratum": ("tables/A1.tsv", "0.084360", "0.084366", ["stale", "S1PFL", "age 85"]),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_damage_stops_the_build_and_changes_nothing(terminal, catalog, snapshot, damage):
    name, old, new, named = DAMAGE[damage]
    path = shutil.copytree(shipped("raw") / "cmi-wp35", Path("raw/cmi-wp35")) / name
    text = path.read_text("utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), "utf-8")
    versions = shutil.copytree(catalog, Path("catalog")) / "versions"
    before = snapshot(versions), Path("catalog/catalog.duckdb").stat()

    lines = terminal("build", status=1).stderr.splitlines()

    assert any(all(part in line for part in named) for line in lines), lines
    assert snapshot(versions) == before[0]
    assert Path("catalog/catalog.duckdb").stat().st_mtime_ns == before[1].st_mtime_ns


def test_problems_of_several_sources_come_together(terminal, nothing_shipped):
    Path("raw/bare").mkdir(parents=True)
    Path("raw/bare/recipes.yaml").touch()
    Path("raw/needy").mkdir()
    Path("raw/needy/source.yaml").write_text("{title: T, citation: C, requires: [absent]}")
    errors = terminal("build", status=1).stderr
    assert f"{Path('raw/bare/source.yaml')}: cannot be read" in errors
    assert "requires absent, which is not a source" in errors


def test_a_table_id_that_is_taken_names_both_sources(terminal, nothing_shipped):
    for source, id in (("one", "Flat"), ("two", "FLAT")):
        folder = Path("raw", source)
        folder.mkdir(parents=True)
        (folder / "source.yaml").write_text("{title: T, citation: C}")
        (folder / "recipes.yaml").write_text(
            f"tables:\n  {id}:\n    name: Flat\n    columns:\n"
            "      - segments: [{method: constant, ages: [0, 9], value: 0.1}]\n"
        )
    errors = terminal("build", status=1).stderr
    assert f"{Path('raw/two')}: the table id FLAT clashes with Flat of {Path('raw/one')}" in errors


def test_every_asset_is_described_and_checked_before_publication(tmp_path):
    *stages, _ = make_definitions(tmp_path / "raw", tmp_path / "catalog").assets
    specs = [spec for stage in stages for spec in stage.specs]
    checks = {check.asset_key: check for stage in stages for check in stage.check_specs}
    assert len(specs) > 10
    for spec in specs:
        assert spec.description
        assert spec.key.path[-1] == "derived" or spec.metadata["dagster/column_schema"].columns
        assert checks[spec.key].blocking


def test_what_a_user_adds_in_a_checkout_leaves_the_graph_as_it_is(terminal, nothing_shipped):
    raw = nothing_shipped / "shipped" / "raw"
    shutil.copytree(RAW / "markan-lic", raw / "markan-lic")

    def assets():
        return {
            key.to_user_string()
            for each in make_definitions(raw, Path("c")).assets
            for key in each.keys
        }

    before = assets()
    Path("mine.csv").write_text("age,qx\n60,0.01\n61,0.02\n")
    terminal("add", "mine.csv", "--raw", raw)
    write_source(raw)
    assert assets() == before
    assert "markan_lic/validated" in before
    terminal("build", "--raw", raw)
    assert {row["table_id"] for row in terminal.json("list")} == {"LIC1961-64", "MADE", "mine"}
