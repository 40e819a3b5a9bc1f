"""`ae`."""

from typing import Annotated

import typer

import mortcat
from mortcat.cli.options import Catalogue, Format, FormatOption, print_result, say_notes
from mortcat.cli.options.files import READING, ReadingOptions
from mortcat.cli.options.fitting import (
    AgesOption,
    DataArgument,
    DataOptions,
    ErrorOption,
    ProbabilityOption,
)
from mortcat.cli.options.groups import Group, given, with_groups
from mortcat.present.graduations import print_bands, print_tests


@with_groups(reading_options=READING, selection=Group(DataOptions))
def command(
    *,
    data: DataArgument,
    reading_options: ReadingOptions,
    against: Annotated[str, typer.Option(metavar="TABLE", help="The table that is expected.")],
    duration: Annotated[int | None, typer.Option(help="A select duration of the table.")] = None,
    band: Annotated[int, typer.Option(min=1, help="Years of age in a band.")] = 5,
    ages: AgesOption = None,
    selection: DataOptions,
    credibility_probability: ProbabilityOption = 0.9,
    credibility_error: ErrorOption = 0.05,
    tests: Annotated[bool, typer.Option("--tests", help="The tests, not the bands.")] = False,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """Compare actual deaths with those that a table expects: 100 A/E by age band.

    Example: mortcat ae SLIC2001-05 --against EFU1961-66 --ages 20-65
    """
    compared = mortcat.ae(
        data,
        against,
        duration=duration,
        band=band,
        ages=ages,
        credibility_probability=credibility_probability,
        credibility_error=credibility_error,
        catalogue=catalogue,
        **vars(selection),
        **given(reading_options),
    )
    say_notes(*compared.notes)
    shown, on_screen = (compared.tests, print_tests) if tests else (compared, print_bands)
    print_result(shown, format, on_screen=on_screen)
