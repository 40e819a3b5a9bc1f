"""What one set of definitions builds, and the names of its parts."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import dagster as dg

from mortcat.build.sources import publications_in, required_by
from mortcat.errors import MortcatError, OptionError
from mortcat.locations import shipped, source_folders

#: The group of the sources that have no assets of their own.
ADDED = "added"
STAGES = INGESTED, VALIDATED, DERIVED = "ingested", "validated", "derived"

_RESERVED = (ADDED, "all", "tables")


def as_name(id: str) -> str:
    """Return an id with an underscore for each character that Dagster does not allow in a name."""
    return re.sub(r"\W", "_", id, flags=re.ASCII)


@dataclass(frozen=True)
class Plan:
    """`sources` has each source with assets of its own, and those of them that it requires.

    With no `prefix`, the definitions are mortcat's own code location.
    """

    raw: Path
    catalog: Path
    sources: Mapping[str, Sequence[str]]
    prefix: tuple[str, ...] = ()
    tables: tuple[str, ...] = ()
    push_to: str | None = None

    def key(self, *path: str) -> dg.AssetKey:
        return dg.AssetKey([*self.prefix, *path])

    def name(self, *parts: str) -> str:
        """Return the name of a job, step, group, schedule, sensor or resource."""
        return "_".join([*self.prefix, *map(as_name, parts)])

    def source_key(self, source: str | None, stage: str) -> dg.AssetKey:
        """Return the key of a stage of one source, or with None of the added sources."""
        return self.key(as_name(source or ADDED), stage)

    @property
    def job(self) -> str:
        return self.name("build")

    @property
    def stages_resource(self) -> str:
        return self.name("stages")

    @property
    def cache_io_manager(self) -> str:
        return self.name("cache_io_manager")

    @property
    def catalog_io_manager(self) -> str:
        return self.name("catalog_io_manager")


def own_plan(raw: Path, catalog: Path, push_to: str | None = None) -> Plan:
    """Return the plan of `mortcat build`, `mortcat daemon` and `mortcat ui`."""
    sources = publications_in(shipped("raw"))
    return Plan(raw.absolute(), catalog.absolute(), _ordered(sources), push_to=push_to)


def embedded_plan(
    raw: Path,
    catalog: str | Path,
    key_prefix: str | Sequence[str],
    tables: Sequence[str],
    sources: Sequence[str],
    push_to: str | None,
) -> Plan:
    """Check the arguments of `build_definitions`, and return their plan."""
    prefix = tuple(key_prefix.split("/") if isinstance(key_prefix, str) else key_prefix or ())
    if not prefix or not all(part and part == as_name(part) for part in prefix):
        raise OptionError(
            f"`key_prefix` is {key_prefix!r}. Use only letters, digits and underscores, "
            "as in 'mortality'."
        )
    for option, ids in (("tables", tables), ("sources", sources)):
        if isinstance(ids, str) or not all(isinstance(id, str) and id for id in ids):
            raise OptionError(f"`{option}` is {ids!r}. Give a list of ids.")
    if "://" in str(catalog):
        raise OptionError(f"`catalog` is {catalog}. Give a folder, and use `push` for an address.")
    folders = source_folders(raw)
    if unknown := [id for id in sources if id not in folders]:
        raise OptionError(f"`sources` names {', '.join(unknown)}, but {raw} has no such folder.")
    requires = publications_in(shipped("raw")) | {id: required_by(folders[id]) for id in sources}
    names = [*_RESERVED, *map(as_name, requires)]
    if taken := [id for id in sources if names.count(as_name(id)) > 1]:
        raise OptionError(
            f"`sources` names {', '.join(taken)}, whose asset keys are taken. Rename the folder."
        )
    ids = tuple(dict.fromkeys(tables))
    return Plan(raw.absolute(), Path(catalog).absolute(), _ordered(requires), prefix, ids, push_to)


def _ordered(requires: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """Put each source after those that it requires."""
    known = {id: sorted(requires.keys() & names) for id, names in requires.items()}
    try:
        return {id: known[id] for id in TopologicalSorter(known).static_order()}
    except CycleError as error:
        circle = " requires ".join(reversed(error.args[1]))
        raise MortcatError(f"Sources require each other: {circle}") from None
