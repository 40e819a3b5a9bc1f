"""Keeping Dagster's records in order: no dead run in the way, and no endless history."""

import os
import shutil
import socket
from collections.abc import Sequence
from contextlib import suppress

import dagster as dg
import psutil

from mortcat.defs.home import OWN_HOME, home_folder
from mortcat.defs.plan import Plan
from mortcat.errors import MortcatError

HOST_TAG = "mortcat/host"
KEEP_VARIABLE = "MORTCAT_KEEP_RUNS"

_RUNS_KEPT = 20
_WIPE_INTERVAL = 10  # times the number of runs kept
_STARTS_SEARCHED = 1000
_CLOCK_SLACK = 2.0  # seconds: a process's start is known only from the boot time, to a second
_STATUS = dg.DagsterRunStatus


def fail_dead_runs(instance: dg.DagsterInstance, plan: Plan) -> None:
    """Record the end of runs whose process was killed, which would hold up the queue.

    Dagster does this itself only for runs in containers.
    """
    started = dg.RunsFilter(job_name=plan.job, statuses=[_STATUS.STARTED, _STATUS.CANCELING])
    for record in instance.get_run_records(started):
        if _has_died(instance, record.dagster_run):
            instance.report_run_failed(record.dagster_run, "The run's process was killed.")


def was_last_run_killed(instance: dg.DagsterInstance, plan: Plan) -> bool:
    """Return whether the last build failed although none of its steps did."""
    runs = [r.dagster_run for r in instance.get_run_records(dg.RunsFilter(job_name=plan.job), 1)]
    return any(
        run.is_failure and run.tags.get("dagster/failure_reason") != "STEP_FAILURE" for run in runs
    )


def _has_died(instance: dg.DagsterInstance, run: dg.DagsterRun) -> bool:
    is_local = isinstance(instance.run_launcher, dg.DefaultRunLauncher)
    if not is_local or run.tags.get(HOST_TAG, socket.gethostname()) != socket.gethostname():
        return False
    starts = instance.fetch_run_status_changes(dg.DagsterEventType.RUN_START, _STARTS_SEARCHED)
    entries = (record.event_log_entry for record in starts.records)
    start = next((entry for entry in entries if entry.run_id == run.run_id), None)
    if start is None or not (pid := start.get_dagster_event().pid):
        return False
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(pid)
        is_another = process.create_time() > start.timestamp + _CLOCK_SLACK
        if not is_another and process.status() != psutil.STATUS_ZOMBIE:
            return False
    latest = instance.get_run_by_id(run.run_id)  # it may just have ended properly
    return latest is not None and not latest.is_finished


def forget_old_runs(
    instance: dg.DagsterInstance, plan: Plan, checked: Sequence[dg.AssetKey]
) -> bool:
    """Delete all but the latest finished builds, with their events and logs.

    Deleting a run leaves the results of its checks, and only wiping an asset removes those. So
    the `checked` assets are wiped at long intervals. The result says whether they were, in which
    case the next run should materialise them all.
    """
    if (keep := _runs_to_keep(plan)) is None:
        return False
    finished = [_STATUS.SUCCESS, _STATUS.FAILURE, _STATUS.CANCELED]
    records = instance.get_run_records(dg.RunsFilter(job_name=plan.job, statuses=finished))
    if len(records) <= keep:
        return False
    for record in records[keep:]:
        instance.delete_run(record.dagster_run.run_id)
        _remove_files_of(record.dagster_run.run_id)
    interval = keep * _WIPE_INTERVAL
    is_due = records[-1].storage_id // interval != records[keep - 1].storage_id // interval
    if is_due:
        instance.wipe_assets(checked)
    return is_due


def _remove_files_of(run_id: str) -> None:
    """Remove what a deleted run leaves in the home: its emptied event file and its output."""
    home = home_folder()
    for path in (home / "history" / "runs").glob(f"{run_id}.db*"):
        with suppress(OSError):
            path.unlink()
    shutil.rmtree(home / "storage" / run_id, ignore_errors=True)


def _runs_to_keep(plan: Plan) -> int | None:
    """Another project's instance keeps all its runs, unless the variable says otherwise."""
    setting = os.environ.get(KEEP_VARIABLE, "").strip().lower()
    if not setting:
        is_own = not plan.prefix and home_folder().resolve().name == OWN_HOME
        return _RUNS_KEPT if is_own else None
    if setting == "all":
        return None
    if not setting.isdecimal() or int(setting) < 1:
        raise MortcatError(f"{KEEP_VARIABLE} is {setting!r}; give a number from 1 up, or all")
    return int(setting)
