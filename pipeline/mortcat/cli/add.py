"""`add`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

import typer

from mortcat.api.project import Project
from mortcat.cli.options import Format, FormatOption, print_result, say_notes
from mortcat.cli.options.files import READING, ReadingOptions
from mortcat.cli.options.groups import Group, given, with_groups
from mortcat.present.additions import print_tally

_FACTS = "What the file does not say"
_SCREEN = (
    *("id", "format", "kind", "sex", "min_age", "max_age"),
    *("select_period", "values", "read_as", "checked"),
)
_DRY_SCREEN = ("id", "kind", "sex", "min_age", "max_age", "first_values", "read_as", "checked")


@dataclass(frozen=True)
class Options:
    collection: Annotated[
        Literal["soa"] | None, typer.Option(help="Add the Society of Actuaries' tables.")
    ] = None
    reading: Annotated[
        Path | None, typer.Option(metavar="YAML", help="Follow this reading, and guess nothing.")
    ] = None
    errata: Annotated[
        Path | None, typer.Option(metavar="YAML", help="Corrections, to store with the file.")
    ] = None
    id: Annotated[
        str | None, typer.Option(help="The table's id; with several tables, the start of each id.")
    ] = None
    name: Annotated[str | None, typer.Option(rich_help_panel=_FACTS)] = None
    sex: Annotated[
        Literal["male", "female", "unisex"] | None, typer.Option(rich_help_panel=_FACTS)
    ] = None
    country: Annotated[str | None, typer.Option(rich_help_panel=_FACTS)] = None
    age_basis: Annotated[
        Literal["exact", "nearest", "last", "next"] | None, typer.Option(rich_help_panel=_FACTS)
    ] = None
    base_year: Annotated[int | None, typer.Option(min=1, max=9999, rich_help_panel=_FACTS)] = None
    citation: Annotated[str | None, typer.Option(rich_help_panel=_FACTS)] = None
    replace: Annotated[
        bool, typer.Option("--replace", help="Take the place of an added file with the same id.")
    ] = False
    skip_refused: Annotated[
        bool, typer.Option("--skip-refused", help="Add a folder's other files if some are refused.")
    ] = False


@with_groups(options=Group(Options), reading_options=READING)
def command(
    *,
    reading_options: ReadingOptions,
    path: Annotated[
        Path | None, typer.Argument(help="A file, a folder of files, or a recipe (.yaml).")
    ] = None,
    options: Options,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show how the file is read, and store nothing.")
    ] = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Store a file of tables under raw/, unchanged, for the next build to publish.

    Example: mortcat add mine.csv --id MINE
    """
    added = Project().add(path, dry_run=dry_run, **given(reading_options), **vars(options))
    if dry_run and format is Format.TABLE and not added.is_bulk:
        print(*added.readings, sep="---\n")
    tally = print_tally if added.is_bulk else None
    print_result(added, format, _DRY_SCREEN if dry_run else _SCREEN, tally)
    next_step = "Nothing is stored." if dry_run else "Run `mortcat build` to publish."
    say_notes(*added.notes, f"{added.title} {next_step}")
