"""What `graduate` and `extend` share: tables to draw on, and saving the result as a source."""

from typing import TYPE_CHECKING, Annotated

import typer

from mortcat.cli.options import open_reader, say
from mortcat.errors import MortcatError, UnknownTableError
from mortcat.locations import default_catalog, default_raw

if TYPE_CHECKING:
    from mortcat.derive.drafts import Draft
    from mortcat.derive.tables import BaseTable
    from mortcat.store.reader import Reader

SaveOption = Annotated[
    str | None,
    typer.Option(metavar="ID", help="Save the recipe under raw/; the next build publishes it."),
]
NameOption = Annotated[str | None, typer.Option(help="The saved table's name.")]


def base_table(reader: "Reader", table_id: str) -> "BaseTable":
    """A table of the catalogue, in the form that a recipe draws on."""
    from mortcat.actuarial.force import force_from_rates
    from mortcat.derive.recipes.book import TableFacts
    from mortcat.derive.tables import BaseTable
    from mortcat.store.arrays import load_rates

    listing = reader.listing(table_id)
    rates = load_rates(reader, listing)
    facts = TableFacts(
        **{name: listing[name] for name in TableFacts.model_fields if name in listing}
    )
    return BaseTable(
        listing["table_id"], listing["source_id"], facts, rates, force_from_rates(rates)
    )


def refuse_taken(table_id: str) -> None:
    """Stop now, and not at the next build, if a source that is still there has this id."""
    from mortcat.locations import source_folders
    from mortcat.store.layout import version_numbers

    if version_numbers(default_catalog()):
        with open_reader(None) as reader:
            try:
                listing = reader.listing(table_id)
            except UnknownTableError:
                return
        if listing["source_id"] in source_folders(default_raw()):
            raise MortcatError(
                f"the id {listing['table_id']} is taken by {listing['source_id']}; choose another"
            )


def save_draft(draft: "Draft") -> None:
    refuse_taken(draft.table_id)
    folder = draft.save(default_raw())
    say(f"Saved {draft.table_id} in {folder}. Run `mortcat build` to publish it.")
