"""`compare`."""

from functools import partial
from typing import Annotated

import typer

from mortcat.cli.options import (
    Catalogue,
    Format,
    FormatOption,
    ShownAgesOption,
    print_result,
    say_notes,
)
from mortcat.present.comparisons import print_pairs, print_scale_pairs


def command(
    catalogue: Catalogue,
    a: Annotated[str, typer.Argument(metavar="A", help="The id of the standard.")],
    b: Annotated[str, typer.Argument(metavar="B", help="The id of the table to set beside it.")],
    ages: ShownAgesOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Set two tables' rates side by side, with the difference B - A and the ratio B / A.

    Two improvement scales are compared by age and year.

    Example: mortcat compare PMA80C10 S1PMA --ages 60-100:10
    """
    comparison = catalogue.compare(a, b, ages=ages)
    show = print_scale_pairs if "improvement_a" in comparison.columns else print_pairs
    print_result(comparison, format, on_screen=partial(show, comparison.a.id, comparison.b.id))
    say_notes(*comparison.notes)
