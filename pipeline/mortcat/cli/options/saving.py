"""The options of the commands that make a table, and saving it."""

from typing import Annotated, Any

import typer

from mortcat.api.project import Project
from mortcat.cli.options import say_notes

SaveOption = Annotated[
    str | None,
    typer.Option(metavar="ID", help="Save the recipe under raw/; the next build publishes it."),
]
NameOption = Annotated[str | None, typer.Option(help="The saved table's name.")]


def save_result(result: Any, id: str | None, name: str | None, replace: bool = False) -> None:
    """Save it, if --save gives an id."""
    if id:
        saved = Project().save(result, id, name=name, replace=replace)
        say_notes(
            *saved.notes, f"Saved {saved.id} in {saved.folder}. Run `mortcat build` to publish it."
        )
