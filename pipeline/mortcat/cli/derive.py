"""`derive`."""

from typing import Annotated, Literal

import typer

import mortcat
from mortcat.cli.options import (
    Catalogue,
    Format,
    FormatOption,
    TableArgument,
    print_result,
    say_notes,
)
from mortcat.cli.options.basis import BasisOptions
from mortcat.cli.options.groups import EachOptionOnce, Group, with_groups
from mortcat.cli.options.saving import NameOption, SaveOption, save_result
from mortcat.errors import OptionError

COMMAND_CLASS = EachOptionOnce


@with_groups(basis=Group(BasisOptions, "The steps, in the order that they apply"))
def command(
    *,
    table_id: TableArgument,
    basis: BasisOptions,
    sex: Annotated[
        Literal["male", "female", "unisex"] | None, typer.Option(help="Default: its tables' own.")
    ] = None,
    save: SaveOption = None,
    name: NameOption = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Revise the saved basis that --save names.")
    ] = False,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """Make a basis from tables of the catalogue, and save it as a table of its own.

    Example: mortcat derive S1PMA --improvement 1.5% --base-year 2002 --multiplier 95% --save OURS
    """
    if replace and not save:
        raise OptionError("--replace needs --save, with the id of the basis to revise")
    derived = mortcat.derive_basis(table_id, basis.read(), sex=sex, catalogue=catalogue)
    if format is Format.TABLE:
        print(derived.title)
    print_result(derived.outline if format is Format.TABLE else derived, format)
    say_notes(*derived.notes)
    save_result(derived, save, name, replace)
