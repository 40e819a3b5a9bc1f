"""Two assets for each shipped source, one for all that users add, and two for them all together.

Added sources share an asset so that the graph stays the same while a daemon watches raw/. The
assets are one step of a run, since Dagster takes longer over a step than most of them take.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from graphlib import TopologicalSorter
from typing import Any

import dagster as dg

from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.provenance import printed_cells
from mortcat.build.state import BuildState
from mortcat.defs.checks import Events, Outcome, blocking_check, checked, column_schema
from mortcat.defs.column_lineage import FROM_CELLS, GATHERED, column_lineage
from mortcat.errors import SourceError
from mortcat.store.inputs import code_hash, digest_of
from mortcat_schemas import PrintedCells, PrintedValues

ADDED = dg.AssetKey(["added", "reconciled"])
ALL = dg.AssetKey(["all", "reconciled"])
CROSS_CHECKED = dg.AssetKey(["all", "cross_checked"])

_EXPLAINED = "Every printed figure is explained, and no erratum is stale."


def _name(source_id: str) -> str:
    return re.sub(r"\W", "_", source_id)


def cells_key(source_id: str) -> dg.AssetKey:
    return dg.AssetKey([_name(source_id), "printed_cells"])


def reconciled_key(source_id: str) -> dg.AssetKey:
    return dg.AssetKey([_name(source_id), "reconciled"])


def _declared(
    publications: Mapping[str, Sequence[str]],
) -> Iterable[tuple[dg.AssetKey, list[dg.AssetKey], str, str]]:
    """Each asset, with those that it depends on, what it is, and what its check means."""
    for id, requires in publications.items():
        yield (
            cells_key(id),
            [],
            f"The cells of raw/{id} as scanned.",
            "Every line is accounted for, and the rows pass the PrintedCells model.",
        )
        yield (
            reconciled_key(id),
            [cells_key(id), *map(reconciled_key, requires)],
            f"The base tables of {id}, each printed figure held against its recipe.",
            _EXPLAINED,
        )
    shipped = list(map(reconciled_key, publications))
    yield ADDED, shipped, "The sources in raw/ that do not ship with mortcat.", _EXPLAINED
    yield ALL, [*shipped, ADDED], "Every source, together.", "No two tables have the same id."
    yield (
        CROSS_CHECKED,
        [ALL],
        "Every source, with what identities and copies say of its rates.",
        "Each declared identity can be worked out. A dispute is no failure.",
    )


def source_assets(publications: Mapping[str, Sequence[str]]) -> dg.AssetsDefinition:
    """`publications` has each shipped source, with those that it requires."""
    declared = list(_declared(publications))
    specs = [
        dg.AssetSpec(
            key,
            deps=deps,
            description=description,
            group_name="all_sources" if key in (ALL, CROSS_CHECKED) else key.path[0],
            metadata=column_schema(PrintedValues if deps or key == ADDED else PrintedCells),
            code_version=code_hash(),
        )
        for key, deps, description, _ in declared
    ]
    checks = [blocking_check(key, meaning) for key, *_, meaning in declared]

    @dg.multi_asset(specs=specs, check_specs=checks, can_subset=True)
    def reconcile(context: dg.AssetExecutionContext, state: dg.ResourceParam[BuildState]) -> Events:
        passed = []
        for id in TopologicalSorter(publications).static_order():
            state.ahead.wait_for(id)
            passed.append(
                (yield from checked(context, cells_key(id), partial(_cells, state, id)))
                and (yield from checked(context, reconciled_key(id), partial(_one, state, id)))
            )
        added = partial(_added, state, state.cache.folders.keys() - publications.keys())
        together = partial(_all, state, [*map(reconciled_key, publications), ADDED])
        stages = {ADDED: added, ALL: together, CROSS_CHECKED: partial(_cross_check, state)}
        for key, stage in stages.items():
            if all(passed):
                passed.append((yield from checked(context, key, stage)))

    return reconcile


def _cells(state: BuildState, id: str) -> Outcome:
    publication = state.sources.publication(id)
    frame = printed_cells(publication)
    if problems := [*publication.scan.problems, *PrintedCells.failures(frame)]:
        raise SourceError(problems)
    facts = {"dagster/row_count": len(frame), "lines": dict(publication.scan.lines)}
    return Outcome(digest_of(state.cache.hashes[id]), facts | column_schema(PrintedCells))


def count_verdicts(sources: Iterable[Reconciled]) -> Counter[str]:
    return Counter(finding.verdict for source in sources for finding in source.findings)


def _reconciled(state: BuildState, sources: list[Reconciled], facts: Mapping[str, Any]) -> Outcome:
    verdicts = count_verdicts(sources)
    counts = {
        "dagster/row_count": verdicts.total(),
        "verdicts": dict(verdicts),
        "tables": sum(table.publish for source in sources for table in source.tables),
    }
    version = digest_of({source.id: state.sources.version(source) for source in sources})
    return Outcome(version, {**counts, **column_schema(PrintedValues), **facts})


def _one(state: BuildState, id: str) -> Outcome:
    lineage = column_lineage(FROM_CELLS, [cells_key(id)])
    return _reconciled(state, state.reconciled([id]), lineage)


def _added(state: BuildState, ids: Iterable[str]) -> Outcome:
    sources = state.reconciled(ids)
    read, unchanged = state.sources.files_read(sources)
    return _reconciled(state, sources, {"files_read": read, "files_unchanged": unchanged})


def _all(state: BuildState, parts: list[dg.AssetKey]) -> Outcome:
    return _reconciled(state, state.all_sources, column_lineage(GATHERED, parts))


def _cross_check(state: BuildState) -> Outcome:
    checks = state.cross_checked.checks
    counts = {
        "identities": sum(not check.is_copy for check in checks),
        "copies": sum(check.is_copy for check in checks),
        "equations": sum(check.cells.size for check in checks),
        "misses": sum(int((~check.agrees).sum()) for check in checks),
    }
    return Outcome(digest_of(state.rows.versions), counts | column_lineage(GATHERED, [ALL]))
