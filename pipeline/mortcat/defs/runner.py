"""Runs the job in this process, with no server, on the assets whose data versions would change."""

import logging
import socket
from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

import dagster as dg

from mortcat.build.cache import BuildCache
from mortcat.build.outcome import BuildOutcome
from mortcat.build.read_ahead import ReadAhead
from mortcat.build.row_cache import has_cached_rows
from mortcat.build.state import BuildState
from mortcat.defs.checks import PROBLEMS
from mortcat.defs.definitions import make_definitions
from mortcat.defs.housekeeping import HOST_TAG, fail_dead_runs, forget_old_runs
from mortcat.defs.instance import open_instance
from mortcat.defs.job import JOB
from mortcat.defs.relation_assets import CATALOG, RELATIONS
from mortcat.defs.source_assets import cells_key, count_verdicts, reconciled_key
from mortcat.errors import MortcatError, SourceError
from mortcat_schemas.evidence import VERDICTS


class _Watcher(logging.Handler):
    """Says when each asset is made, and logs nothing."""

    def __init__(self, made: Callable[[str], None]) -> None:
        super().__init__()
        self.made = made

    def emit(self, record: logging.LogRecord) -> None:
        event = getattr(record, "dagster_meta", {}).get("dagster_event")
        if event and event.is_step_materialization:
            self.made(event.asset_key.to_user_string())


def run_build(
    raw: Path, cache: BuildCache, ahead: ReadAhead, progress: Callable[[str, int], None]
) -> BuildOutcome:
    """Build and publish. `progress` is told each asset as it is made, and how many there are."""
    state, logger = BuildState(raw, cache, ahead), logging.Logger("mortcat")
    shared = dg.ResourceDefinition.hardcoded_resource(state)
    watching = dg.Definitions(loggers={"watcher": dg.LoggerDefinition(lambda _: logger)})
    definitions = make_definitions(raw, cache.catalog, state=shared)
    job = dg.Definitions.merge(definitions, watching).resolve_job_def(JOB)
    every = set(job.asset_layer.executable_asset_keys)
    selected = sorted(every - _unchanged(state, every))
    logger.addHandler(_Watcher(lambda name: progress(name, len(selected))))
    with open_instance() as instance:
        fail_dead_runs(instance)
        forget_old_runs(instance)
        result = job.execute_in_process(
            {"loggers": {"watcher": {}}},
            instance=instance,
            raise_on_error=False,
            asset_selection=selected if len(selected) < len(every) else None,
            tags={HOST_TAG: socket.gethostname()},
        )
    if _was_interrupted(result):
        raise KeyboardInterrupt
    if not result.success:
        raise SourceError(_problems(result))
    (event,) = (e for e in result.get_asset_materialization_events() if e.asset_key == CATALOG)
    facts: dict[str, Any] = {name: v.value for name, v in event.materialization.metadata.items()}
    found = count_verdicts(state.all_sources)
    verdicts = {verdict: found[verdict] for verdict in VERDICTS}
    files = state.sources.files_read(state.all_sources)
    left_out = tuple(source.left_out for source in state.all_sources if source.left_out)
    return BuildOutcome(
        facts["version"], facts["content_hash"], verdicts, facts["is_new"], *files, left_out
    )


def _unchanged(state: BuildState, every: Collection[dg.AssetKey]) -> set[dg.AssetKey]:
    """Return the assets that the run can skip, because their data versions would not change."""
    cache = state.cache
    shipped = [id for id in cache.folders if cells_key(id) in every]
    cached = [id for id in shipped if id not in cache.changed and state.sources.load_cached(id)]
    unchanged = {key(id) for id in cached for key in (cells_key, reconciled_key)}
    if cached == shipped and has_cached_rows(cache):
        with suppress(MortcatError):  # for the run to report
            same = {key for key, schema in RELATIONS.items() if state.rows.of(schema).is_unchanged}
            unchanged |= same - {dg.AssetKey("sources")}  # one stays, so that `catalog` comes last
    return unchanged


def _was_interrupted(result: dg.ExecuteInProcessResult) -> bool:
    """Dagster catches Ctrl-C, and ends the step or the run with an error of its own."""
    errors = (getattr(event.event_specific_data, "error", None) for event in result.all_events)
    stops = ("DagsterExecutionInterruptedError", "KeyboardInterrupt")
    return any(error and error.cls_name in stops for error in errors)


def _problems(result: dg.ExecuteInProcessResult) -> list[str]:
    reports: list[Any] = [check.metadata for check in result.get_asset_check_evaluations()]
    crashes = []
    for event in result.get_step_failure_events():
        failure = event.step_failure_data
        if failure.user_failure_data:
            reports.append(failure.user_failure_data.metadata)
        elif failure.error and failure.error.cls_name != "DagsterAssetCheckFailedError":
            cause = (failure.error.cause or failure.error).message.strip()
            crashes.append(f"step {event.step_key} failed: {cause}")
    problems = [line for report in reports if PROBLEMS in report for line in report[PROBLEMS].value]
    return list(dict.fromkeys([*problems, *crashes])) or ["the build was interrupted"]
