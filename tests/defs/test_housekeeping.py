"""Dead runs and old runs in Dagster's home."""

import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import dagster as dg
import pytest

from made_sources import write_source
from mortcat.defs.automation import raw_sensor
from mortcat.defs.housekeeping import forget_old_runs
from mortcat.defs.plan import own_plan

# A run of a job named as mortcat's, which stays in its first step until it is killed.
ENDLESS_BUILD = """
import gc; gc.disable()
import sys, dagster as dg
@dg.op
def wait():
    print("started", flush=True)
    sys.stdin.read()
@dg.job
def build():
    wait()
build.execute_in_process(instance=dg.DagsterInstance.from_config(".dagster"))
"""


@pytest.fixture
def home(terminal, nothing_shipped):
    write_source(Path("raw"))
    Path(".dagster").mkdir()
    Path(".dagster/dagster.yaml").write_text("telemetry: {enabled: false}")
    with dg.DagsterInstance.from_config(".dagster") as instance:
        yield instance


@pytest.mark.skipif(sys.platform == "win32", reason="there is no SIGKILL")
@pytest.mark.parametrize("dagster_notices", [False, True])
def test_a_killed_build_does_not_hold_up_the_next(home, dagster_notices):
    raw_changed, cursor = raw_sensor(own_plan(Path("raw"), Path("catalog")), []), None

    def asks():
        nonlocal cursor
        context = dg.build_sensor_context(home, cursor)
        answer, cursor = raw_changed(context), context.cursor
        return isinstance(answer, dg.RunRequest)

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", ENDLESS_BUILD], **pipes) as build:
        assert build.stdout.readline() == b"started\n"
        assert [asks(), asks()] == [True, False]
        assert [run.status.name for run in home.get_runs()] == ["STARTED"]
        build.send_signal(signal.SIGKILL)
    if dagster_notices:  # as its code server does, for a run that the daemon launched
        home.report_run_failed(home.get_runs()[0])
    assert [asks(), asks()] == [True, False]  # the change that it was building is built again
    assert [run.status.name for run in home.get_runs()] == ["FAILURE"]


def test_only_the_latest_runs_are_kept(home, terminal, monkeypatch):
    monkeypatch.setenv("MORTCAT_KEEP_RUNS", "1")
    other_job = dg.GraphDefinition("theirs").to_job().execute_in_process(instance=home).run_id
    terminal("build")
    made = [home.get_run_ids()[0]]
    event = home.get_latest_materialization_event(dg.AssetKey("catalog"))
    assert event.run_id == made[0]  # Dagster's own storage reads what the build wrote
    assert home.all_logs(made[0])[-1].dagster_event.is_job_success
    for _ in range(9):  # later builds, made quickly
        made.append(dg.GraphDefinition("build").to_job().execute_in_process(instance=home).run_id)
        forget_old_runs(home, own_plan(Path("raw"), Path("catalog")), home.get_asset_keys())
    assert home.get_run_ids() == [made[-1], other_job]
    assert not list(Path(".dagster").rglob(f"{made[0]}*"))
    with closing(sqlite3.connect(".dagster/history/runs/index.db")) as index:
        for table in ("event_logs", "asset_check_executions"):
            runs = {run for (run,) in index.execute(f"SELECT run_id FROM {table}")}
            assert made[0] not in runs
    monkeypatch.setenv("MORTCAT_KEEP_RUNS", "few")
    assert "MORTCAT_KEEP_RUNS" in terminal("build", "--force", status=1).stderr
