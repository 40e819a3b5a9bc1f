"""`prune`."""

from typing import Annotated

import typer

from mortcat.api.project import Project
from mortcat.cli.options import Format, FormatOption, print_result, say, say_notes
from mortcat.results import Rows


def command(
    keep: Annotated[int, typer.Option(metavar="N", min=1, help="Keep the last N versions.")],
    keep_version: Annotated[
        list[int] | None, typer.Option(metavar="N", help="Keep this one too. Repeat it.")
    ] = None,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask.")] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Remove old versions for good. The history of changes stays whole.

    Example: mortcat prune --keep 10 --keep-version 1 --yes
    """

    def confirm(plan: Rows) -> bool:
        for row in plan.records():
            say(f"{row['path']}  {row['bytes'] / 10**6:,.1f} MB")
        return typer.confirm(f"Remove {plan.title} for good?", abort=True, err=True)

    pruned = Project().prune(keep, keep_version=keep_version, confirm=None if yes else confirm)
    if pruned.records() or format is not Format.TABLE:
        print_result(pruned, format)
    say_notes(pruned.title)
