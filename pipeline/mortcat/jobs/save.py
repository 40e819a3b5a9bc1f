"""Saving a result under raw/, as a recipe."""

from dataclasses import dataclass
from pathlib import Path

from mortcat.author.drafts import Saveable, folder_name
from mortcat.author.register import Register
from mortcat.author.staging import new_source
from mortcat.errors import MortcatError
from mortcat.tables.lineage import Described


@dataclass(frozen=True, repr=False)
class Saved:
    """A new source, which the next build publishes as `id`."""

    id: str
    folder: Path

    def __repr__(self) -> str:
        return f"Saved {self.id} in {self.folder}."


def save(raw: Path, result: object, id: str, name: str | None) -> Saved:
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
    if "imported" not in draft.description and (owner := register.owner(id)):
        raise MortcatError(f"the id {id} is taken by {owner}; choose another")
    with new_source(raw, folder_name(id)) as folder:
        draft.write(folder)
        register.refuse_taken(folder)
    return Saved(id, raw / folder.name)
