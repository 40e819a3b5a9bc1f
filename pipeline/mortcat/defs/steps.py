"""A step of the build: it loads its inputs, computes its assets, and reports their checks."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import dagster as dg

from mortcat.defs.plan import Plan
from mortcat.defs.stages import Stages
from mortcat.errors import MortcatError, SourceError
from mortcat.store.inputs import code_hash
from mortcat_schemas import Relation

_PROBLEMS_SHOWN = 20

#: The values of a step's upstream assets, by key.
Inputs: TypeAlias = Mapping[dg.AssetKey, Any]


class Outcome(NamedTuple):
    """An asset's value, and what Dagster records of it."""

    value: Any
    data_version: str
    metadata: Mapping[str, Any]


class Work(NamedTuple):
    """What the function of an asset is given. The assets of one step share `memo`."""

    stages: Stages
    inputs: Inputs
    run_id: str
    memo: dict[str, Any]


@dataclass(frozen=True)
class Asset:
    """An asset, and the function that computes it. `check` has its check's name and meaning.

    The blocking check fails, with every problem, if the function raises `MortcatError`.
    """

    key: dg.AssetKey
    description: str
    compute: Callable[[Work], Outcome]
    check: tuple[str, str] | None = None
    metadata: Mapping[str, Any] = field(default_factory=dict)
    kinds: frozenset[str] = frozenset()


def column_schema(schema: type[Relation]) -> dict[str, Any]:
    columns = [
        dg.TableColumn(
            spec.name,
            spec.sql_type,
            spec.description,
            dg.TableColumnConstraints(nullable=spec.nullable),
        )
        for spec in schema.specs()
    ]
    return {"dagster/column_schema": dg.TableSchema(columns)}


def step(
    plan: Plan,
    name: str,
    assets: Sequence[Asset],
    upstream: Mapping[dg.AssetKey, type],
    group: str,
    io_manager: str | None = None,
) -> dg.AssetsDefinition:
    """Return one step that makes `assets`. `upstream` has the type of each of its inputs."""
    inputs = {f"input_{number}": key for number, key in enumerate(upstream)}
    outputs = {f"output_{number}": asset for number, asset in enumerate(assets)}

    @dg.multi_asset(
        name=plan.name(name),
        ins={name: dg.AssetIn(key, dagster_type=upstream[key]) for name, key in inputs.items()},
        outs={
            name: dg.AssetOut(
                key=asset.key,
                description=asset.description,
                metadata=asset.metadata,
                kinds=set(asset.kinds),
                group_name=plan.name(group),
                code_version=code_hash(),
                io_manager_key=io_manager or plan.cache_io_manager,
                is_required=False,
            )
            for name, asset in outputs.items()
        },
        check_specs=[
            dg.AssetCheckSpec(a.check[0], asset=a.key, description=a.check[1], blocking=True)
            for a in assets
            if a.check
        ],
        required_resource_keys={plan.stages_resource},
        can_subset=True,
    )
    def run(context: dg.AssetExecutionContext, **values: Any) -> Iterator[Any]:
        stages = getattr(context.resources, plan.stages_resource)
        loaded = {inputs[name]: value for name, value in values.items()}
        yield from _events(context, outputs, Work(stages, loaded, context.run.run_id, {}))

    return run


def _events(
    context: dg.AssetExecutionContext, outputs: Mapping[str, Asset], work: Work
) -> Iterator[dg.Output[Any] | dg.AssetCheckResult]:
    """Compute each asset that the run asks for. An asset with problems is not materialised."""
    failures: list[str] = []
    checked = {check.asset_key for check in context.selected_asset_check_keys}
    for name, asset in outputs.items():
        is_selected, problems = asset.key in context.selected_asset_keys, list[str]()
        if not is_selected and asset.key not in checked:
            continue
        try:
            value, version, metadata = asset.compute(work)
        except MortcatError as error:
            problems = error.problems if isinstance(error, SourceError) else [str(error)]
        else:
            if is_selected:
                yield dg.Output(value, name, metadata, dg.DataVersion(version))
                work.stages.on_materialised(asset.key.to_user_string())
        failures += problems
        work.stages.problems += problems
        if asset.check and asset.key in checked:
            yield dg.AssetCheckResult(
                passed=not problems,
                asset_key=asset.key,
                check_name=asset.check[0],
                description="\n".join(problems[:_PROBLEMS_SHOWN]) or None,
                metadata={"problems": dg.MetadataValue.json(problems)},
            )
    if failures:
        raise dg.Failure("\n".join(failures[:_PROBLEMS_SHOWN]), allow_retries=False)
