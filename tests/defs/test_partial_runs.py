"""Runs of some assets, as in Dagster's web interface."""

import dagster as dg
import pytest

import mortcat
from made_sources import gompertz_rate, replace_once, write_source
from mortcat.defs.column_lineage import FROM_CELLS, FROM_SOURCES
from mortcat.defs.definitions import make_definitions
from mortcat.store.layout import version_numbers
from mortcat_schemas import PrintedCells, PrintedValues


@pytest.fixture
def materialise(tmp_path, nothing_shipped):
    write_source(tmp_path / "raw")
    write_source(nothing_shipped / "shipped/raw", "ours", "OURS")
    job = make_definitions(tmp_path / "raw", tmp_path / "catalog").resolve_job_def("build")

    def run(*names):
        keys = [dg.AssetKey.from_user_string(name) for name in names]
        return job.execute_in_process(asset_selection=keys or None, raise_on_error=False)

    return run


def materialisations(result):
    assert result.success
    events = result.get_asset_materialization_events()
    return {event.asset_key.to_user_string(): event.materialization for event in events}


def test_the_catalog_alone_publishes_the_files_of_today_or_nothing(materialise, tmp_path):
    assert materialise("catalog").success
    write_source(tmp_path / "raw", ages=(60, 70))
    assert materialise("catalog").success
    with mortcat.open(tmp_path / "catalog") as catalogue:
        assert catalogue.table("MADE").max_age == 71
    write_source(tmp_path / "raw", printed={63: f"{gompertz_rate(63) + 1e-4:.6f}"})
    (failure,) = materialise("catalog").get_step_failure_events()
    assert "age 63" in failure.step_failure_data.error.message
    assert version_numbers(tmp_path / "catalog") == [1, 2]


def test_data_versions_change_only_with_the_data(materialise, tmp_path):
    def versions():
        made = materialisations(materialise())
        assert made["catalog"].tags["dagster/data_version"] == (
            made["catalog"].metadata["content_hash"].value
        )
        return {name: event.tags["dagster/data_version"] for name, event in made.items()}

    first = versions()
    assert versions() == first
    replace_once(tmp_path / "raw/made/source.yaml", "A table made for tests", "Another title")
    changed = {name for name, version in versions().items() if version != first[name]}
    assert changed == {
        "added/ingested",
        "added/validated",
        "added/derived",
        "all/cross_checked",
        "sources",
        "catalog",
    }


def test_column_lineage_is_recorded_and_names_real_columns(materialise):
    made = materialisations(materialise())
    lineage = made["rates"].metadata["dagster/column_lineage"].value.deps_by_column
    assert dg.TableColumnDep(dg.AssetKey(["all", "cross_checked"]), "value") in lineage["qx"]
    declared = [(schema, parents, PrintedValues) for schema, parents in FROM_SOURCES.items()]
    for schema, parents, upstream in [*declared, (PrintedValues, FROM_CELLS, PrintedCells)]:
        assert set(parents) <= {spec.name for spec in schema.specs()}
        used = {name for names in parents.values() for name in names}
        assert used <= {spec.name for spec in upstream.specs()}
