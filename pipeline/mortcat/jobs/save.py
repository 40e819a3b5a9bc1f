"""Saving a result under raw/, as a recipe."""

from dataclasses import dataclass
from pathlib import Path

from mortcat.author.drafts import Draft, Saveable, folder_name
from mortcat.author.register import Register
from mortcat.author.replacing import check_replacement, keep_other_files
from mortcat.author.staging import new_source, new_sources
from mortcat.build.sources import SourceSet
from mortcat.errors import MortcatError
from mortcat.tables.lineage import Described


@dataclass(frozen=True, repr=False)
class Saved:
    """A new source, which the next build publishes as `id`. `notes` name what depends on it."""

    id: str
    folder: Path
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return " ".join([f"Saved {self.id} in {self.folder}.", *self.notes])


def save(raw: Path, result: object, id: str, name: str | None, replace: bool = False) -> Saved:
    """Write the recipe of a result or its table under `raw`, so that a build makes it as `id`."""
    saveable = result.made_by if isinstance(result, Described) else result
    if not isinstance(saveable, Saveable):
        what = result.id if isinstance(result, Described) else f"a {type(result).__name__}"
        raise MortcatError(f"{what} has no recipe to save; `Project.add` stores a table's rates")
    draft, register = saveable._draft(id, name), Register(raw)
    for table in draft.drawn_on():
        if register.owner(table.id) != table.source_id:
            raise MortcatError(
                f"{id} is not saved: it draws on {table.id}, which the catalogue does not publish "
                "from these sources, so a build could not make it; `mortcat list --all` shows "
                "the published years"
            )
    for source_id in sorted(draft.fitted_to() - register.folders.keys()):
        raise MortcatError(
            f"{id} is not saved: its data are those of {source_id}, which is no source"
        )
    owner, source_id = register.owner(id), folder_name(id)
    if "imported" not in draft.description and owner and owner not in register.giving_way:
        if replace and register.is_revisable(owner):
            return _replace(raw, draft, owner)
        advice = ", or revise it with `derive --replace`" if register.is_revisable(owner) else ""
        raise MortcatError(f"the id {id} is taken by {owner}; choose another{advice}")
    if source_id in register.descriptions and register.descriptions[source_id].gives_way:
        source_id = register.free_name(source_id)
    with new_source(raw, source_id) as folder:
        draft.write(folder)
        register.refuse_taken(folder)
    return Saved(id, raw / folder.name)


def _replace(raw: Path, draft: Draft, owner: str) -> Saved:
    with new_sources(raw) as staging:
        register, id = Register(raw), draft.table_id
        circle = {owner, *register.dependants(owner)}
        if own := [table.id for table in draft.drawn_on() if table.source_id in circle]:
            raise MortcatError(
                f"{id} is not replaced: it would be made from {own[0]}, and so from itself. State "
                "all of its steps from the table that it starts from"
            )
        (staging / owner).mkdir()
        draft.write(staging / owner)
        sources = SourceSet({**register.folders, owner: staging / owner})
        notes = check_replacement(register, sources, owner, may_drop=False)
        keep_other_files(register.folders[owner], staging / owner)
    return Saved(id, raw / owner, tuple(notes))
