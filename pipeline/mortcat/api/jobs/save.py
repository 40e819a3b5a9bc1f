"""Results as recipes: using one at once, drawing on one in another, and saving it under raw/."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from mortcat.actuarial.force import force_from_rates
from mortcat.api.project import Project
from mortcat.api.results import Row
from mortcat.api.standards import listing_of, single_rates
from mortcat.api.table import Table
from mortcat.author.drafts import Draft, folder_name
from mortcat.author.drafts import Saveable as Saveable
from mortcat.author.register import Register
from mortcat.author.staging import new_source
from mortcat.build.recipes.facts import TableFacts
from mortcat.build.tables import BaseTable
from mortcat.errors import MortcatError


@dataclass(frozen=True, repr=False)
class Saved:
    """A new source, which the next build publishes as `id`."""

    id: str
    folder: Path

    def __repr__(self) -> str:
        return f"Saved {self.id} in {self.folder}."


def save(project: Project, result: Saveable | Table, id: str, *, name: str | None = None) -> Saved:
    """Write a result's recipe under raw/, so that the next build makes it again as `id`.

    Any unsaved result that it was made from is kept with it, and is not published itself.
    """
    saveable = result._made_by if isinstance(result, Table) else result
    if not isinstance(saveable, Saveable):
        what = result.id if isinstance(result, Table) else f"a {type(result).__name__}"
        raise MortcatError(f"{what} has no recipe to save; `Project.add` stores a table's rates")
    draft, register = saveable._draft(id, name), Register(project.raw)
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
    with new_source(project.raw, folder_name(id)) as folder:
        draft.write(folder)
        register.refuse_taken(folder)
    return Saved(id, project.raw / folder.name)


def as_standards(tables: Sequence[Table], id: str) -> tuple[list[BaseTable], list[Draft]]:
    """Tables as the recipe of `id` draws on them, and the blocks that make the unsaved ones."""
    standards: dict[Table, BaseTable] = {}
    blocks: list[Draft] = []
    for table in dict.fromkeys(tables):
        if table._made_by:
            blocks.append(table._made_by._draft(f"{id[:80]} step {len(blocks) + 1}", None))
        standards[table] = blocks[-1].work_out() if table._made_by else _standard(table)
    if len({standard.id for standard in standards.values()}) < len(standards):
        _refuse_namesakes(list(standards.values()))
    return [standards[table] for table in tables], blocks


def _refuse_namesakes(standards: list[BaseTable]) -> None:
    """A recipe names a table by its id, so one would be taken for the other."""
    rates: dict[str, tuple[int, bytes]] = {}
    for table in standards:
        own = table.rates.min_age, table.rates.q.tobytes()
        if rates.setdefault(table.id, own) != own:
            raise MortcatError(f"two different tables have the id {table.id}; give each its own")


def _standard(table: Table) -> BaseTable:
    listing, rates = listing_of(table), single_rates(table)
    facts = facts_of(listing | {"name": table.name or table.id})
    return BaseTable(table.id, listing["source_id"], facts, rates, force_from_rates(rates))


def facts_of(listing: Row) -> TableFacts:
    known = {name: listing[name] for name in TableFacts.model_fields if name in listing}
    is_corrected = listing.get("expectation_rule") == "euler_maclaurin"
    return TableFacts(**known, expectation="euler_maclaurin" if is_corrected else "half_year")


def unsaved_table(result: Saveable, draft: Draft, made: BaseTable) -> Table:
    """The table that a build would publish from the result's draft."""
    facts = made.facts
    return Table(
        made.id,
        made.rates,
        facts.name,
        facts.sex,
        facts.age_basis,
        draft.description["citation"],
        radix=facts.radix,
        expectation_rule=facts.expectation,
        _mu=made.mu,
        _made_by=result,
    )
