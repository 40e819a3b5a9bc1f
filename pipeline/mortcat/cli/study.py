"""`study`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

import mortcat
from mortcat.cli.options import Catalogue, Format, FormatOption, print_result, say_notes
from mortcat.cli.options.fitting import AgesOption, ErrorOption, ProbabilityOption
from mortcat.cli.options.groups import Group, with_groups
from mortcat.cli.options.parsing import items
from mortcat.cli.options.saving import NameOption, SaveOption, save_result
from mortcat.present.graduations import print_study


def _reading(help: str, metavar: str | None = None) -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Reading the records")


def _column(holds: str) -> Any:
    return _reading(f"The heading of {holds}.", "COLUMN")


@dataclass(frozen=True)
class Options:
    exposure: Annotated[Literal["central", "initial"], typer.Option(help="Which kind.")] = "central"
    age_basis: Annotated[
        Literal["last", "nearest", "next"], typer.Option(help="Which birthday.")
    ] = "last"
    ages: AgesOption = None
    against: Annotated[str | None, typer.Option(metavar="TABLE", help="Add A/E on this table.")] = (
        None
    )
    credibility_probability: ProbabilityOption = 0.9
    credibility_error: ErrorOption = 0.05
    birth_date: Annotated[str | None, _column("the dates of birth")] = None
    entry_date: Annotated[str | None, _column("the dates of entry")] = None
    exit_date: Annotated[str | None, _column("the dates of exit")] = None
    exit_reason: Annotated[str | None, _column("the reasons for exit")] = None
    death_date: Annotated[str | None, _column("dates of death, in place of reasons")] = None
    amount: Annotated[str | None, _column("the amounts")] = None
    death: Annotated[
        list[str] | None, _reading("A reason that is a death. Repeat it.", "REASON")
    ] = None
    dates: Annotated[
        Literal["day-first", "month-first", "year-first", "serial"] | None,
        _reading("How dates are written."),
    ] = None
    born_from: Annotated[
        int | None, _reading("Two-digit births are from this year on.", "YEAR")
    ] = None
    decimal: Annotated[Literal["point", "comma"] | None, _reading("The amounts' decimal mark.")] = (
        None
    )
    encoding: Annotated[str | None, _reading("The text's encoding, such as cp1250.")] = None
    sheet: Annotated[str | None, _reading("The sheet that has the records.")] = None


@with_groups(options=Group(Options))
def command(
    *,
    records: Annotated[Path, typer.Argument(help="Lives or policies: CSV, workbook or Parquet.")],
    start: Annotated[
        str, typer.Option("--from", metavar="DATE", help="The first day, as 2020-01-01.")
    ],
    end: Annotated[str, typer.Option("--to", metavar="DATE", help="The last day.")],
    options: Options,
    by: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN", help="year, duration or a heading. Repeat it."),
    ] = None,
    show: Annotated[
        Literal["totals", "left-out"] | None, typer.Option(help="These, and not the ages.")
    ] = None,
    save: SaveOption = None,
    name: NameOption = None,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """Count exposures and deaths in a file of lives or policies.

    Example: mortcat study members.csv --from 2015-01-01 --to 2024-12-31 --by sex --against S1PML
    """
    found = mortcat.study(
        records, start, end, by=items(by or []), catalogue=catalogue, **vars(options)
    )
    if show == "left-out":
        print_result(found.left_out, format)
    elif format is Format.TABLE:
        print_study([] if show else found.records(), found.totals.records())
    else:
        print_result(found.totals if show else found, format)
    say_notes(*found.notes)
    save_result(found, save, name)
