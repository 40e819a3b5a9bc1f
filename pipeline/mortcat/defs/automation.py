"""When Dagster's daemon builds: every night, and whenever the sources change.

Both start on in mortcat's own code location, and off in another project.
"""

from collections.abc import Sequence
from contextlib import suppress

import dagster as dg

from mortcat.build.cache import BuildCache
from mortcat.build.outcome import load_outcome
from mortcat.defs.housekeeping import fail_dead_runs, forget_old_runs, was_last_run_killed
from mortcat.defs.plan import Plan
from mortcat.defs.stages import AFRESH_TAG
from mortcat.locations import source_folders
from mortcat.store.inputs import digest_of, files_of

_RETRIED = " again"
_UNDER_WAY = [dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED]


def nightly_schedule(plan: Plan, checked: Sequence[dg.AssetKey]) -> dg.ScheduleDefinition:
    status = dg.DefaultScheduleStatus

    @dg.schedule(
        name=plan.name("nightly"),
        job_name=plan.job,
        cron_schedule="0 2 * * *",
        execution_timezone="UTC",
        default_status=status.STOPPED if plan.prefix else status.RUNNING,
        description="Builds from scratch. The same content makes no new version.",
    )
    def nightly(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        fail_dead_runs(context.instance, plan)
        forget_old_runs(context.instance, plan, checked)
        return dg.RunRequest(tags={AFRESH_TAG: "true"})

    return nightly


def raw_sensor(plan: Plan, checked: Sequence[dg.AssetKey]) -> dg.SensorDefinition:
    status = dg.DefaultSensorStatus

    @dg.sensor(
        name=plan.name("raw_changed"),
        job_name=plan.job,
        minimum_interval_seconds=5,
        default_status=status.STOPPED if plan.prefix else status.RUNNING,
        description="Builds once for each change to the sources' files.",
    )
    def raw_changed(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        state, instance = _state(plan), context.instance
        fail_dead_runs(instance, plan)
        # It is tried again only once, since a build that runs out of memory is killed every time.
        is_retry = state == context.cursor and was_last_run_killed(instance, plan)
        if state == (context.cursor or "").removesuffix(_RETRIED) and not is_retry:
            return dg.SkipReason("No file has changed.")
        context.update_cursor(state + _RETRIED if is_retry else state)
        if not _needs_run(instance, plan):
            return dg.SkipReason("The catalogue was built from these files.")
        forget_old_runs(instance, plan, checked)
        return dg.RunRequest()  # no run key: Dagster would drop a return to earlier files

    return raw_changed


def _needs_run(instance: dg.DagsterInstance, plan: Plan) -> bool:
    """`mortcat build` neither pushes nor materialises the assets of another project."""
    if plan.push_to or plan.prefix:
        return True
    # A run under way may yet publish an edit that has just been undone.
    if instance.get_run_records(dg.RunsFilter(job_name=plan.job, statuses=_UNDER_WAY), 1):
        return True
    return not load_outcome(BuildCache(plan.catalog, source_folders(plan.raw)))


def _state(plan: Plan) -> str:
    """Return a digest of the files' names, sizes and times. No file is opened."""
    lines = [str(plan.catalog), plan.push_to or "", *plan.tables]
    for folder in source_folders(plan.raw).values():
        lines.append(str(folder))
        for name, path in files_of(folder):
            with suppress(OSError):  # a file may go at any moment
                if "/." not in f"/{name}" and (stat := path.stat()):
                    lines.append(f"{name} {stat.st_size} {stat.st_mtime_ns} {stat.st_ctime_ns}")
    return digest_of(lines)
