"""Runs of some assets, on values that earlier runs stored, as in Dagster's web interface."""

import dagster as dg
import pytest

from made_sources import gompertz_rate, replace_once, write_source
from mortcat.defs import provenance
from mortcat.defs.column_lineage import FROM_CELLS, FROM_SOURCES
from mortcat.defs.definitions import make_definitions
from mortcat.store.layout import version_numbers
from mortcat_schemas import CONTENT, PrintedCells, PrintedValues

RELATIONS = [schema.relation_name() for schema in CONTENT]


@pytest.fixture
def materialise(tmp_path, nothing_shipped):
    write_source(tmp_path / "raw")
    write_source(nothing_shipped / "shipped/raw", "ours", "OURS")
    stored = dg.FilesystemIOManager(base_dir=str(tmp_path / "stored"))
    definitions = make_definitions(tmp_path / "raw", tmp_path / "catalog", io_manager=stored)
    job = definitions.resolve_job_def("build")

    def run(*names):
        keys = [dg.AssetKey.from_user_string(name) for name in names]
        return job.execute_in_process(asset_selection=keys or None, raise_on_error=False)

    return run


def refusal(result):
    (event,) = result.get_step_failure_events()
    return "\n".join(event.step_failure_data.user_failure_data.metadata["problems"].value)


def materialisations(result):
    assert result.success
    events = result.get_asset_materialization_events()
    return {event.asset_key.to_user_string(): event.materialization for event in events}


def test_stale_values_and_mixtures_are_refused(materialise, tmp_path, monkeypatch):
    assert materialise().success
    assert materialise("catalog").success
    write_source(tmp_path / "raw", ages=(60, 70))
    assert "before a change to made/recipes.yaml" in refusal(materialise("catalog"))
    message = refusal(materialise("added/reconciled", "all/reconciled", "rates", "catalog"))
    assert "mortality_tables" in message
    assert " rates" not in message
    write_source(tmp_path / "raw")
    assert "cannot publish rates: made before" in refusal(materialise("catalog"))
    assert materialise("added/reconciled", "all/reconciled", "rates").success
    monkeypatch.setattr(provenance, "code_hash", lambda: "another")
    assert "another version of the program" in refusal(materialise(*RELATIONS, "catalog"))
    assert version_numbers(tmp_path / "catalog") == [1]


def test_a_value_that_failed_its_check_is_refused(materialise, tmp_path):
    write_source(tmp_path / "raw", printed={63: f"{gompertz_rate(63) + 1e-4:.6f}"})
    assert not materialise().success
    assert not materialise("all/reconciled").success
    assert not materialise(*RELATIONS).success
    message = refusal(materialise("catalog"))
    assert "failed a check" in message
    assert "age 63" in message
    assert version_numbers(tmp_path / "catalog") == []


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
    assert changed == {"added/reconciled", "all/reconciled", "sources", "catalog"}


def test_column_lineage_is_recorded_and_names_real_columns(materialise):
    made = materialisations(materialise())
    lineage = made["rates"].metadata["dagster/column_lineage"].value.deps_by_column
    assert dg.TableColumnDep(dg.AssetKey(["all", "reconciled"]), "value") in lineage["qx"]
    declared = [(schema, parents, PrintedValues) for schema, parents in FROM_SOURCES.items()]
    for schema, parents, upstream in [*declared, (PrintedValues, FROM_CELLS, PrintedCells)]:
        assert set(parents) <= {spec.name for spec in schema.specs()}
        used = {name for names in parents.values() for name in names}
        assert used <= {spec.name for spec in upstream.specs()}
