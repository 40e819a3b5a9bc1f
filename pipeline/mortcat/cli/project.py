"""`project`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

import typer

import mortcat
from mortcat.cli.options import Catalogue, Format, FormatOption, fitting, print_result, say_notes
from mortcat.cli.options.files import READING, ReadingOptions
from mortcat.cli.options.groups import Group, given, with_groups
from mortcat.cli.options.parsing import items
from mortcat.cli.options.saving import NameOption, SaveOption, save_result
from mortcat.errors import MortcatError, OptionError
from mortcat.present.graduations import print_models


@dataclass(frozen=True)
class Options:
    ages: fitting.AgesOption = None
    years: fitting.YearsOption = None
    link: Annotated[
        Literal["log", "logit"], typer.Option(help="log μ and Poisson, or logit q and binomial.")
    ] = "log"
    clip_cohorts: Annotated[
        int, typer.Option(metavar="N", help="Give the first and last N cohorts no weight.")
    ] = 0
    hold_out: Annotated[
        int, typer.Option(metavar="N", help="Test forecasts on the last N years.")
    ] = 0
    to_year: Annotated[int | None, typer.Option(help="The last year of the forecast.")] = None
    to_age: Annotated[int | None, typer.Option(help="Extend the table, and close it here.")] = None
    age_years: fitting.AgeYearsOption = 10
    cohort_years: fitting.CohortYearsOption = 20
    confidence: Annotated[float, typer.Option(help="Of the forecast's intervals.")] = 0.95
    simulations: Annotated[int, typer.Option(help="How many paths give the intervals.")] = 2000
    seed: Annotated[int, typer.Option(help="Of those paths.")] = 0
    exposures: fitting.ExposuresOption = None
    part: fitting.PartsOption = None
    pool: fitting.PoolOption = False
    amounts: fitting.AmountsOption = False


@with_groups(options=Group(Options), reading_options=READING)
def command(
    *,
    data: fitting.DataArgument,
    reading_options: ReadingOptions,
    model: Annotated[
        list[str] | None,
        typer.Option(help="lee_carter, cbd, apc or m7. Default: compare them all."),
    ] = None,
    options: Options,
    long_term_rate: fitting.LongTermOption = None,
    show: Annotated[
        Literal["models", "parameters", "forecast"], typer.Option(help="Which rows to print.")
    ] = "models",
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw to a .png or .svg.")
    ] = None,
    chart: Annotated[
        Literal["fan", "parameters", "residuals"], typer.Option(help="What --plot draws.")
    ] = "fan",
    save: SaveOption = None,
    name: NameOption = None,
    format: FormatOption = Format.TABLE,
    catalogue: Catalogue,
) -> None:
    """Fit models to deaths by age and year, compare them, and forecast.

    Example: mortcat project deaths.csv --model lee_carter --ages 55-89 --to-age 120 --save OURS
    """
    models = items(model or [])
    if (save or plot or show == "forecast") and len(models) != 1:
        raise OptionError("`save`, `plot` and a forecast need exactly one `model`")
    found = mortcat.project(
        data,
        models,
        long_term_rate=fitting.long_term_rates(long_term_rate) if long_term_rate else None,
        catalogue=catalogue,
        **given(reading_options),
        **vars(options),
    )
    say_notes(*found.notes)
    if show != "models":
        print_result(found.forecast if show == "forecast" else found.estimates, format)
    else:
        print_result(found, format, on_screen=print_models)
    if not found.converged:
        raise MortcatError("no fit converged" + (", so nothing is saved" if save else ""))
    if plot:
        found.plot(chart, to=plot)
    save_result(found, save, name)
    if save:
        say_notes(f"Its improvements will be the scale {save}-scale.")
