"""Sources that give way to the user's own.

A release may ship an id that a user has already given to a table. A source with `gives_way` is then
left out, so that the user's project still builds and the id keeps its meaning.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from mortcat.build.reconciliation.publication import Reconciled
from mortcat.ids import folded
from mortcat.ingest.publication import Publication
from mortcat.ingest.scan import Scan
from mortcat.ingest.source import Description


def able_to_give_way(
    descriptions: Mapping[str, Description], wanted: Iterable[str] = ()
) -> set[str]:
    """Return the sources with `gives_way` that are not needed, directly or through others.

    A source is needed if it is `wanted`, or if a source without `gives_way` requires it.
    """
    able = {id for id, description in descriptions.items() if description.gives_way} - set(wanted)
    needing = list(descriptions.keys() - able)
    while needing:
        needed = able.intersection(descriptions[needing.pop()].requires)
        able -= needed
        needing += needed
    return able


def left_out(publication: Publication, cause: str) -> Reconciled:
    """Return a source with no tables. Its row of `sources` stays, with a note of the cause."""
    note = f"The tables of {publication.folder.id} are left out of the catalogue, because {cause}."
    description = publication.description.model_copy(
        update={"notes": [note], "tables": [], "second_copies": [], "imported": None}
    )
    empty = replace(publication, description=description, scan=Scan())
    return Reconciled(empty, [], [], [], left_out=note)


def after_giving_way(sources: Sequence[Reconciled]) -> list[Reconciled]:
    """Leave out each source that gives way to another's id, and each source that requires it."""
    by_id = {source.id: source for source in sources}
    able = able_to_give_way({source.id: source.publication.description for source in sources})
    owners = {folded(table): id for id in able for table in by_id[id].table_ids}
    causes: dict[str, str] = {}
    for source in (source for source in sources if source.id not in able):
        for table in source.table_ids:
            if owner := owners.get(folded(table)):
                cause = f"the source {source.id} also has the id {table}. To have both, rename it"
                causes.setdefault(owner, cause)
    waiting = list(causes)
    while waiting:
        gone = waiting.pop()
        for id in sorted(able - causes.keys()):
            if gone in by_id[id].publication.description.requires:
                causes[id] = f"they are made from those of {gone}"
                waiting.append(id)
    return [
        left_out(source.publication, causes[source.id]) if source.id in causes else source
        for source in sources
    ]
