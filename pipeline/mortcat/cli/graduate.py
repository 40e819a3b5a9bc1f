"""`graduate`."""

from dataclasses import dataclass
from typing import Annotated, Literal

import typer

import mortcat
from mortcat.cli.options import Catalogue, Format, FormatOption, age_range, print_result, say_notes
from mortcat.cli.options.files import READING, ReadingOptions
from mortcat.cli.options.fitting import (
    AgesOption,
    DataArgument,
    DataOptions,
    FittedBy,
    bounded_values,
    fixed_values,
)
from mortcat.cli.options.groups import Group, given, with_groups
from mortcat.cli.options.parsing import numbers
from mortcat.cli.options.saving import NameOption, SaveOption, save_result
from mortcat.errors import MortcatError, OptionError
from mortcat.present.graduations import print_estimates, print_tests

_LAWS = (
    "whittaker, gm(r,s), gompertz, makeham, kannisto, heligman_pollard, perks, markan, "
    "markan_select, linear or linear2. Repeat it to compare laws. Default: the usual ones."
)


Shown = Literal["tests", "parameters", "rates"]


@dataclass(frozen=True)
class Options:
    ages: AgesOption = None
    method: Annotated[FittedBy, typer.Option(help="How to fit.")] = "likelihood"
    order: Annotated[int, typer.Option(help="whittaker: the order of the differences.")] = 2
    by: Annotated[
        Literal["year", "duration"] | None, typer.Option(help="whittaker: a second axis.")
    ] = None
    save_ages: Annotated[
        range | None,
        typer.Option(parser=age_range, metavar="AGES", help="Default: the ages fitted."),
    ] = None
    decimals: Annotated[int, typer.Option(min=3, max=12, help="Of the saved rates.")] = 8


@with_groups(options=Group(Options), reading_options=READING, selection=Group(DataOptions))
def command(
    *,
    data: DataArgument,
    reading_options: ReadingOptions,
    law: Annotated[list[str] | None, typer.Option(help=_LAWS)] = None,
    options: Options,
    selection: DataOptions,
    smoothing: Annotated[
        list[str] | None,
        typer.Option(
            metavar="λ", help="whittaker: by age, then by the second axis. Default: likeliest."
        ),
    ] = None,
    reference: Annotated[
        list[str] | None, typer.Option(help="A table for linear; give two for linear2.")
    ] = None,
    bound: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=LEAST:MOST", help="Keep a parameter within limits, as F=15:40."),
    ] = None,
    fix: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Give a parameter a value.")
    ] = None,
    show: Annotated[
        Shown | None, typer.Option(help="Only this. CSV and JSON give the tests by default.")
    ] = None,
    save: SaveOption = None,
    name: NameOption = None,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """Fit laws of mortality to deaths and exposures, and test each fit.

    Example: mortcat graduate SLIC2001-05 --ages 20-65 --law makeham --law perks
    """
    if save and len(law or ()) != 1:
        raise OptionError("`save` needs exactly one `law`")
    graduation = mortcat.graduate(
        data,
        law,
        smoothing=numbers(smoothing, "smoothing") if smoothing else None,
        reference=[*(reference or ())],
        bounds=bounded_values(bound),
        fixed=fixed_values(fix),
        catalogue=catalogue,
        **vars(selection),
        **given(reading_options),
        **vars(options),
    )
    say_notes(*graduation.notes)
    if show == "rates":
        print_result(graduation.rates, format)
    elif format is not Format.TABLE:
        print_result(graduation.estimates if show == "parameters" else graduation, format)
    else:
        if show != "parameters":
            print_tests(graduation.records())
        if show is None:
            print()
        if show != "tests":
            print_estimates(graduation.estimates.records())
    if not graduation.converged:
        raise MortcatError("no fit converged" + (", so nothing is saved" if save else ""))
    save_result(graduation, save, name)
