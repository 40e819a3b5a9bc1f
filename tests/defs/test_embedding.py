"""mortcat's definitions in another project, and what they leave in Dagster's instance."""

import re
import runpy
import shutil
from pathlib import Path

import dagster as dg

import mortcat
from made_sources import RAW, replace_once, write_source
from mortcat.defs import build_definitions
from mortcat.defs.definitions import make_definitions
from mortcat.defs.home import prepare_home


def stale(instance, definitions):
    """The assets whose recorded inputs are not the latest, which is Dagster's rule."""
    keys = [key for each in definitions.assets for key in each.keys]
    events = {key.to_user_string(): instance.get_latest_materialization_event(key) for key in keys}
    tags = {name: event.asset_materialization.tags for name, event in events.items()}
    return {
        name
        for name, own in tags.items()
        for other, theirs in tags.items()
        if own.get(f"dagster/input_data_version/{other}")
        not in (None, theirs["dagster/data_version"])
    }


def test_the_example_is_stale_only_when_its_rates_change(tmp_path, nothing_shipped):
    shutil.copy(RAW.parent / "examples/downstream/definitions.py", tmp_path)
    write_source(tmp_path / "raw", table="S1PMA")
    defs = runpy.run_path(str(tmp_path / "definitions.py"))["defs"]
    instance = dg.DagsterInstance.ephemeral(str(tmp_path))
    build = defs.resolve_job_def("mortality_build")
    build.execute_in_process(instance=instance)
    defs.resolve_job_def("pricing").execute_in_process(instance=instance)
    write_source(tmp_path / "raw", "other", "OTHER")
    build.execute_in_process(instance=instance)
    assert not stale(instance, defs)
    write_source(tmp_path / "raw", table="S1PMA", ages=(60, 70))
    build.execute_in_process(instance=instance)
    assert stale(instance, defs) == {"annuity_factors"}


def test_two_sets_merge_and_a_failure_shows_on_its_source(tmp_path, nothing_shipped):
    write_source(tmp_path, printed={63: "0.500000"})
    sets = [
        build_definitions(tmp_path, tmp_path / ".c", prefix, ["A-1(C=2020)"], sources=["made"])
        for prefix in "ab"
    ]
    job = dg.Definitions.merge(*sets).resolve_job_def("a_build")
    checks = job.execute_in_process(raise_on_error=False).get_asset_check_evaluations()
    assert [c.asset_key.to_user_string() for c in checks if not c.passed] == ["a/made/validated"]


def test_nothing_is_stale_after_an_incremental_build(terminal, nothing_shipped):
    shipped = write_source(nothing_shipped / "shipped/raw", "ours", "OURS")
    text = (RAW / "markan-lic/source.yaml").read_text("utf-8")
    if "publisher" not in (shipped / "source.yaml").read_text():
        with (shipped / "source.yaml").open("a") as file:
            file.write("\n" + re.search(r"^publisher:.*", text, re.MULTILINE)[0])
    write_source(Path("raw"))
    Path(".dagster").mkdir()
    terminal("build")
    replace_once(Path("raw/made/source.yaml"), "A table made for tests", "Another title")
    assert "ours/" not in terminal("build").stderr
    with dg.DagsterInstance.from_config(".dagster") as instance:
        assert not stale(instance, make_definitions(Path("raw"), Path("catalog")))


def test_another_home_gets_no_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("DAGSTER_HOME", str(tmp_path))
    prepare_home()
    assert not list(tmp_path.iterdir())


def test_no_private_module_of_dagster_is_imported():
    private = re.compile(r"\b(dagster|dg)\._|from dagster import _|import sqlite3")
    files = Path(mortcat.__file__).parent.rglob("*.py")
    assert not [path.name for path in files if private.search(path.read_text("utf-8"))]
