"""The IO managers. One is backed by the build cache, and the other by the published versions."""

from typing import Any

import dagster as dg

from mortcat.build.row_cache import RelationRows
from mortcat.defs.plan import DERIVED, INGESTED, STAGES, Plan
from mortcat.defs.stages import Stages
from mortcat.defs.table_rates import table_rates
from mortcat.errors import MortcatError
from mortcat.store.publish import Published
from mortcat.store.reader import Reader
from mortcat_schemas import CONTENT


class CacheIOManager(dg.IOManager):
    """Keeps the result of each stage before publication in the build cache.

    A relation loads as a DataFrame, except in mortcat's own steps.
    """

    def __init__(self, stages: Stages) -> None:
        plan, self._stages = stages.plan, stages
        self._relations = {plan.key(schema.relation_name()): schema for schema in CONTENT}
        self._sources = {
            plan.source_key(source, stage): (source, stage)
            for source in (*plan.sources, None)
            for stage in STAGES
        }

    def handle_output(self, context: dg.OutputContext, obj: Any) -> None:
        key, stages = context.asset_key, self._stages
        if key in self._relations:
            stages.save_relation(self._relations[key], obj)
        elif key not in self._sources:
            stages.save_cross_checked(obj)
        elif self._sources[key][1] == INGESTED:
            for publication in obj:
                stages.state.sources.save_publication(publication)
        elif self._sources[key][1] == DERIVED:
            stages.save_derived(self._sources[key][0], obj)
        else:  # each source was cached as it was reconciled, so a failure of another loses nothing
            stages.state.sources.adopt((), obj)

    def load_input(self, context: dg.InputContext) -> Any:
        try:
            return self._load(context)
        except MortcatError as error:
            self._stages.problems += str(error).splitlines()
            name = context.asset_key.to_user_string()
            raise dg.Failure(f"Cannot load {name}:\n{error}", allow_retries=False) from None

    def _load(self, context: dg.InputContext) -> Any:
        key, stages = context.asset_key, self._stages
        if key in self._relations:
            rows = stages.load_relation(self._relations[key])
            is_own_step = context.dagster_type.typing_type is RelationRows
            return rows if is_own_step else rows.content.table().to_pandas()
        if key not in self._sources:
            return stages.load_cross_checked()
        source, stage = self._sources[key]
        if stage == DERIVED:
            return stages.load_derived(source)
        load = stages.state.ingested if stage == INGESTED else stages.state.reconciled
        return load(stages.ids(source))


class CatalogIOManager(dg.IOManager):
    """Loads from the latest version: the catalogue as its number and hash, or a table's rates."""

    def __init__(self, plan: Plan) -> None:
        self._catalog = plan.catalog
        self._tables = {plan.key("tables", id): id for id in plan.tables}

    def handle_output(self, context: dg.OutputContext, obj: Any) -> None:
        """The version holds the data already, so this records only where it is."""
        context.add_output_metadata({"catalog": dg.MetadataValue.path(self._catalog)})

    def load_input(self, context: dg.InputContext) -> Any:
        try:
            with Reader(self._catalog) as reader:
                if context.asset_key in self._tables:
                    return table_rates(reader, self._tables[context.asset_key])
                return Published(reader.version, reader.content_hash, is_new=False)
        except MortcatError as error:
            raise dg.Failure(str(error), allow_retries=False) from None


def io_managers(plan: Plan) -> dict[str, dg.IOManagerDefinition]:
    """Return both IO managers, by their resource keys."""

    @dg.io_manager(required_resource_keys={plan.stages_resource}, description="The build cache.")
    def cache(context: dg.InitResourceContext) -> CacheIOManager:
        return CacheIOManager(getattr(context.resources, plan.stages_resource))

    @dg.io_manager(description="The latest version of the catalogue.")
    def catalog(_: dg.InitResourceContext) -> CatalogIOManager:
        return CatalogIOManager(plan)

    return {plan.cache_io_manager: cache, plan.catalog_io_manager: catalog}
