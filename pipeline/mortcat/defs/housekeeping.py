"""Keeping Dagster's records in order: no dead run in the way, and no endless history."""

import os
import shutil
import socket
import sqlite3
from contextlib import closing, suppress
from pathlib import Path

import dagster as dg
import psutil

from mortcat.defs.home import OWN_HOME
from mortcat.defs.job import JOB
from mortcat.errors import MortcatError

HOST_TAG = "mortcat/host"
KEEP_VARIABLE = "MORTCAT_KEEP_RUNS"

_RUNS_KEPT = 20
_CLOCK_SLACK = 2.0  # seconds: a process's start is known only from the boot time, to a second
_STATUS = dg.DagsterRunStatus


def fail_dead_runs(instance: dg.DagsterInstance) -> None:
    """Record the end of runs whose process was killed, which would hold up the queue.

    Dagster does this itself only for runs in containers.
    """
    if not isinstance(instance.run_launcher, dg.DefaultRunLauncher):
        return
    started = dg.RunsFilter(job_name=JOB, statuses=[_STATUS.STARTED, _STATUS.CANCELING])
    dead = [run for run in instance.get_runs(started) if _has_died(instance, run)]
    for run in dead:
        instance.report_run_failed(run, "The run's process was killed.")


def was_last_run_killed(instance: dg.DagsterInstance) -> bool:
    """It failed though no step did. Dagster's code server may be the one that recorded that."""
    return any(
        run.is_failure and not instance.all_logs(run.run_id, dg.DagsterEventType.STEP_FAILURE)
        for run in instance.get_runs(dg.RunsFilter(job_name=JOB), limit=1)
    )


def _has_died(instance: dg.DagsterInstance, run: dg.DagsterRun) -> bool:
    if run.tags.get(HOST_TAG, socket.gethostname()) != socket.gethostname():
        return False
    starts = instance.all_logs(run.run_id, dg.DagsterEventType.RUN_START)
    if not starts or not (pid := starts[-1].get_dagster_event().pid):
        return False
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(pid)
        is_another = process.create_time() > starts[-1].timestamp + _CLOCK_SLACK
        if not is_another and process.status() != psutil.STATUS_ZOMBIE:
            return False
    latest = instance.get_run_by_id(run.run_id)  # it may just have ended properly
    return latest is not None and not latest.is_finished


def forget_old_runs(instance: dg.DagsterInstance) -> None:
    """Delete all but the latest finished builds, with their events and logs."""
    if instance.is_ephemeral:
        return
    home = Path(instance.root_directory)
    if (keep := _runs_to_keep(home)) is None:
        return
    finished = [_STATUS.SUCCESS, _STATUS.FAILURE, _STATUS.CANCELED]
    for run_id in instance.get_run_ids(dg.RunsFilter(job_name=JOB, statuses=finished))[keep:]:
        instance.delete_run(run_id)
        # Dagster empties a run's own database, and leaves the file, its logs and its checks.
        for path in (home / "history" / "runs").glob(f"{run_id}.db*"):
            with suppress(OSError):
                path.unlink()
        shutil.rmtree(Path(instance.storage_directory()) / run_id, ignore_errors=True)
        _forget_checks(home / "history" / "runs" / "index.db", run_id)


def _forget_checks(index: Path, run_id: str) -> None:
    if index.exists():
        with suppress(sqlite3.Error), closing(sqlite3.connect(index, timeout=30)) as db, db:
            db.execute("DELETE FROM asset_check_executions WHERE run_id = ?", [run_id])


def _runs_to_keep(home: Path) -> int | None:
    """A home that is not mortcat's own may hold others' runs, so it is left unless told."""
    setting = os.environ.get(KEEP_VARIABLE, "").strip().lower()
    if not setting:
        return _RUNS_KEPT if home.resolve().name == OWN_HOME else None
    if setting == "all":
        return None
    if not setting.isdecimal() or int(setting) < 1:
        raise MortcatError(f"{KEEP_VARIABLE} is {setting!r}; give a number from 1 up, or all")
    return int(setting)
