"""`plot`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from mortcat.cli.options import Catalogue, say_notes
from mortcat.cli.options.files import READING, PartOption, ReadingOptions
from mortcat.cli.options.fitting import AgesOption, ExposuresOption, FittedBy, PoolOption
from mortcat.cli.options.groups import Group, given, with_groups
from mortcat.errors import OptionError


def _crude_option(help: str, metavar: str | None = None) -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Crude rates")


@dataclass(frozen=True)
class Options:
    ages: AgesOption = None
    mu: Annotated[bool, typer.Option("--mu", help="The force of mortality, not q.")] = False
    select: Annotated[bool, typer.Option("--select", help="Add every select duration.")] = False
    duration: Annotated[
        list[int] | None, typer.Option(min=0, help="Add this select duration. Repeat it for more.")
    ] = None
    percent_of: Annotated[
        str | None, typer.Option(metavar="TABLE", help="As a percentage of this standard.")
    ] = None
    reduction_factors: Annotated[
        bool, typer.Option("--reduction-factors", help="Those of C and B tables.")
    ] = False
    title: Annotated[str | None, typer.Option(help="In place of the usual title.")] = None
    law: Annotated[
        list[str] | None, _crude_option("Fit this law and draw it. Repeat it for more.")
    ] = None
    method: Annotated[FittedBy | None, _crude_option("How to fit. Default: likelihood.")] = None
    confidence: Annotated[float | None, _crude_option("Of the gates. Default: 0.95.")] = None
    part: PartOption = None
    pool: PoolOption = False


@with_groups(options=Group(Options), reading_options=READING)
def command(
    *,
    to: Annotated[Path, typer.Option(metavar="FILE", help="A .png or .svg file.")],
    reading_options: ReadingOptions,
    table_ids: Annotated[
        list[str] | None, typer.Argument(metavar="TABLE...", help="The tables' ids.")
    ] = None,
    options: Options,
    crude: Annotated[
        str | None, _crude_option("Add the crude rates of this experience or file.", "DATA")
    ] = None,
    exposures: ExposuresOption = None,
    catalogue: Catalogue,
) -> None:
    """Draw tables: their rates, percentages of a standard, reduction factors, or fit to data.

    Example: mortcat plot S1PMA PMA80C10 --percent-of PMA80Base --ages 60-100 --to chart.png
    """
    only_files = crude and all(Path(data).exists() for data in (crude, exposures) if data)
    if catalogue._version.number is not None and only_files and not table_ids:
        raise OptionError("`version` needs a table or an experience of the catalogue")
    catalogue.plot(
        *(table_ids or ()),
        to=to,
        crude=crude,
        exposures=exposures,
        **given(reading_options),
        **vars(options),
    )
    say_notes(f"Wrote {to}.")
