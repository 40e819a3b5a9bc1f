"""When Dagster's daemon builds: every night, and whenever the sources change."""

import os
from contextlib import suppress
from pathlib import Path

import dagster as dg

from mortcat.build.cache import BuildCache
from mortcat.build.outcome import load_outcome
from mortcat.defs.housekeeping import fail_dead_runs, forget_old_runs, was_last_run_killed
from mortcat.defs.job import JOB
from mortcat.defs.resources import AFRESH_TAG, Folders
from mortcat.locations import PUSH_VARIABLE
from mortcat.store.inputs import digest_of, files_of

_RETRIED = " again"
_UNDER_WAY = dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED])


@dg.schedule(
    job_name=JOB,
    cron_schedule="0 2 * * *",
    execution_timezone="UTC",
    default_status=dg.DefaultScheduleStatus.RUNNING,
    description="Builds from scratch. The same content makes no new version.",
)
def nightly(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
    fail_dead_runs(context.instance)
    forget_old_runs(context.instance)
    return dg.RunRequest(tags={AFRESH_TAG: "true"})


@dg.sensor(
    job_name=JOB,
    minimum_interval_seconds=5,
    default_status=dg.DefaultSensorStatus.RUNNING,
    description="Builds once for each change to the sources' files.",
)
def raw_changed(
    context: dg.SensorEvaluationContext, folders: Folders
) -> dg.RunRequest | dg.SkipReason:
    state = _state(folders)
    fail_dead_runs(context.instance)
    # It is tried again only once, since a build that runs out of memory is killed every time.
    is_retry = state == context.cursor and was_last_run_killed(context.instance)
    if state == (context.cursor or "").removesuffix(_RETRIED) and not is_retry:
        return dg.SkipReason("No file has changed.")
    # A run under way may yet publish an edit that has just been undone.
    is_idle = not context.instance.get_runs_count(_UNDER_WAY)
    is_built = is_idle and load_outcome(BuildCache(Path(folders.catalog), folders.sources()))
    context.update_cursor(state + _RETRIED if is_retry else state)
    if is_built and not os.environ.get(PUSH_VARIABLE):  # only a run pushes
        return dg.SkipReason("The catalogue was built from these files.")
    forget_old_runs(context.instance)
    return dg.RunRequest()  # no run key: Dagster would drop a return to earlier files


def _state(folders: Folders) -> str:
    """A digest of the files' names, sizes and times. No file is opened."""
    lines = [folders.catalog, os.environ.get(PUSH_VARIABLE, "")]
    for folder in folders.sources().values():
        lines.append(str(folder))
        for name, path in files_of(folder):
            with suppress(OSError):  # a file may go at any moment
                if "/." not in f"/{name}" and (stat := path.stat()):
                    lines.append(f"{name} {stat.st_size} {stat.st_mtime_ns} {stat.st_ctime_ns}")
    return digest_of(lines)
