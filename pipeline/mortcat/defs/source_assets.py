"""The assets of each source: ingested, validated and derived. Each is a step of its own.

The added sources share three such assets, so the graph stays the same while a daemon watches raw/.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial

import dagster as dg

from mortcat.build.reconciliation.publication import Reconciled
from mortcat.build.relations.provenance import printed_cells
from mortcat.defs.column_lineage import FROM_CELLS, column_lineage
from mortcat.defs.plan import ADDED, DERIVED, INGESTED, VALIDATED, Plan
from mortcat.defs.stages import Stages
from mortcat.defs.steps import Asset, Outcome, Work, column_schema, step
from mortcat.errors import SourceError
from mortcat.store.inputs import digest_of
from mortcat_schemas import PrintedCells, PrintedValues


def upstream_of(plan: Plan, source: str | None, stage: str) -> list[dg.AssetKey]:
    """Return the inputs of a source's asset. An added source may require any other source."""
    if stage == INGESTED:
        return []
    if stage == DERIVED:
        return [plan.source_key(source, VALIDATED)]
    required = plan.sources[source] if source else plan.sources
    return [plan.source_key(source, INGESTED), *(plan.source_key(id, VALIDATED) for id in required)]


def source_assets(plan: Plan, source: str | None) -> Iterator[dg.AssetsDefinition]:
    """Yield the steps of one source, or with None those of the added sources."""
    what, group = source or "the sources that you added", source or ADDED
    assets = {
        INGESTED: Asset(
            plan.source_key(source, INGESTED),
            f"The files of {what}, as they were read.",
            partial(_ingest, source),
            ("is_readable", "Every line is accounted for, and the cells pass PrintedCells."),
            column_schema(PrintedCells),
        ),
        VALIDATED: Asset(
            plan.source_key(source, VALIDATED),
            f"The tables of {what}, with each printed figure compared with its recipe.",
            partial(_validate, source),
            ("is_explained", "Every printed figure is explained, and no erratum is stale."),
            column_schema(PrintedValues),
        ),
        DERIVED: Asset(
            plan.source_key(source, DERIVED),
            f"The rows of {what} in each relation: life tables, projections and lineage.",
            partial(_derive, source),
            ("matches_schema", "The rows pass the pandera model of each relation."),
        ),
    }
    for stage, asset in assets.items():
        upstream = dict.fromkeys(upstream_of(plan, source, stage), list)
        yield step(plan, f"{group}_{stage}", [asset], upstream, group)


def files_version(stages: Stages, source: str | None) -> str:
    """Return the data version of an `ingested` asset."""
    return digest_of({id: stages.state.cache.hashes[id] for id in stages.ids(source)})


def count_verdicts(sources: Iterable[Reconciled]) -> Counter[str]:
    return Counter(finding.verdict for source in sources for finding in source.findings)


def _ingest(source: str | None, work: Work) -> Outcome:
    state = work.stages.state
    if source:
        state.ahead.wait_for(source)
    publications = state.ingested(work.stages.ids(source))
    frames = [printed_cells(each) for each in publications if each.scan.cells]
    if problems := [failure for frame in frames for failure in PrintedCells.failures(frame)]:
        raise SourceError(problems)
    facts = {"dagster/row_count": sum(map(len, frames)), "sources": len(publications)}
    return Outcome(publications, files_version(work.stages, source), facts)


def _validate(source: str | None, work: Work) -> Outcome:
    state, (ingested, *required) = (
        work.stages.state,
        upstream_of(work.stages.plan, source, VALIDATED),
    )
    others = [other for key in required for other in work.inputs[key]]
    sources = state.validated(work.inputs[ingested], others)
    verdicts = count_verdicts(sources)
    facts = {
        "dagster/row_count": verdicts.total(),
        "verdicts": dict(verdicts),
        "tables": sum(table.publish for each in sources for table in each.tables),
    }
    lineage = column_lineage(FROM_CELLS, [ingested])
    return Outcome(sources, state.version_of(sources), facts | lineage)


def _derive(source: str | None, work: Work) -> Outcome:
    state, (sources,) = work.stages.state, work.inputs.values()
    rows = state.derived(work.stages.to_derive(source, sources))
    counts = {name: sum(sizes) for name, sizes in rows.counts.items() if any(sizes)}
    facts = {"dagster/row_count": sum(counts.values()), "rows": counts}
    return Outcome(rows, state.version_of(sources), facts | {"sources": len(rows.versions)})
