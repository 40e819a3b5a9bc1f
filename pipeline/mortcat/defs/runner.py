"""Runs the job in this process, with no server, on the assets that are out of date."""

import logging
import socket
from collections.abc import Callable
from pathlib import Path
from typing import Any

import dagster as dg

from mortcat.build.cache import BuildCache
from mortcat.build.outcome import BuildOutcome
from mortcat.build.read_ahead import ReadAhead
from mortcat.build.state import BuildState
from mortcat.defs.assembly import assemble
from mortcat.defs.housekeeping import HOST_TAG, fail_dead_runs, forget_old_runs
from mortcat.defs.instance import open_instance
from mortcat.defs.plan import own_plan
from mortcat.defs.relation_assets import PUBLISH_STEP
from mortcat.defs.selection import unchanged_assets
from mortcat.defs.source_assets import count_verdicts
from mortcat.defs.stages import Stages
from mortcat.errors import SourceError
from mortcat_schemas.evidence import VERDICTS


@dg.logger
def _silent(_: dg.InitLoggerContext) -> logging.Logger:
    """Log nothing, since the command reports progress and problems itself."""
    logger = logging.Logger("mortcat")
    logger.addHandler(logging.NullHandler())
    return logger


def run_build(
    raw: Path, cache: BuildCache, ahead: ReadAhead, progress: Callable[[str, int], None]
) -> BuildOutcome:
    """Build and publish. `progress` is told each asset as it is made, and how many there are."""
    plan = own_plan(raw, cache.catalog)
    stages = Stages(plan, BuildState(raw, cache, ahead), is_one_process=True)
    ours = assemble(plan, dg.ResourceDefinition.hardcoded_resource(stages))
    quiet = dg.Definitions(loggers={"silent": _silent})
    job = dg.Definitions.merge(ours, quiet).resolve_job_def(plan.job)
    every = [
        key
        for each in ours.assets or ()
        if isinstance(each, dg.AssetsDefinition)
        for key in each.keys
    ]
    with open_instance() as instance:
        fail_dead_runs(instance, plan)
        were_wiped = forget_old_runs(instance, plan, every)
        skipped = set() if were_wiped else unchanged_assets(stages, instance)
        selected = [key for key in every if key not in skipped]
        stages.on_materialised = lambda name: progress(name, len(selected))
        result = job.execute_in_process(
            {"loggers": {"silent": {}}},
            instance=instance,
            raise_on_error=False,
            asset_selection=selected if skipped else None,
            tags={HOST_TAG: socket.gethostname()},
        )
    if _was_interrupted(result):
        raise KeyboardInterrupt
    if not result.success:
        raise SourceError(_problems(stages, result))
    made = result.asset_materializations_for_node(plan.name(PUBLISH_STEP))
    facts: dict[str, Any] = {name: entry.value for name, entry in made[0].metadata.items()}
    sources = stages.load_cross_checked().sources
    found = count_verdicts(sources)
    verdicts = {verdict: found[verdict] for verdict in VERDICTS}
    files = stages.state.sources.files_read(sources)
    left_out = tuple(source.left_out for source in sources if source.left_out)
    return BuildOutcome(
        facts["version"], facts["content_hash"], verdicts, facts["is_new"], *files, left_out
    )


def _was_interrupted(result: dg.ExecuteInProcessResult) -> bool:
    """Dagster catches Ctrl-C, and ends the step or the run with an error of its own."""
    errors = (getattr(event.event_specific_data, "error", None) for event in result.all_events)
    stops = ("DagsterExecutionInterruptedError", "KeyboardInterrupt")
    return any(error and error.cls_name in stops for error in errors)


def _problems(stages: Stages, result: dg.ExecuteInProcessResult) -> list[str]:
    """Return what the steps found, and the problems of the sources that a failure held back."""
    crashes = []
    for event in result.all_events:
        error = getattr(event.event_specific_data, "error", None)
        is_reported = getattr(event.event_specific_data, "user_failure_data", None)
        if event.is_step_failure and error and not is_reported:
            cause = (error.cause or error).message.strip()
            crashes.append(f"step {event.step_key} failed: {cause}")
    held_back = [] if crashes else stages.state.sources.gather(stages.state.cache.folders)[1]
    problems = [*held_back, *stages.problems, *crashes]
    return list(dict.fromkeys(problems)) or ["the build was interrupted"]
