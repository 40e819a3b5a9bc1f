"""`project`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

import mortcat
from mortcat.cli.options import (
    FormatOption,
    VersionOption,
    catalogue_if_needed,
    fitting,
    print_result,
    say_notes,
)
from mortcat.cli.options.files import ReadingOptions, reads_files
from mortcat.cli.options.parsing import items
from mortcat.cli.options.saving import NameOption, SaveOption, save_result
from mortcat.errors import MortcatError, OptionError
from mortcat.present.graduations import print_models
from mortcat.present.rows import Format


@reads_files
def command(
    data: fitting.DataArgument,
    reading_options: ReadingOptions,
    model: Annotated[
        list[str] | None,
        typer.Option(help="lee_carter, cbd, apc or m7. Default: compare them all."),
    ] = None,
    ages: fitting.AgesOption = None,
    years: fitting.YearsOption = None,
    link: Annotated[
        Literal["log", "logit"], typer.Option(help="log μ and Poisson, or logit q and binomial.")
    ] = "log",
    clip_cohorts: Annotated[
        int, typer.Option(metavar="N", help="Give the first and last N cohorts no weight.")
    ] = 0,
    hold_out: Annotated[
        int, typer.Option(metavar="N", help="Test forecasts on the last N years.")
    ] = 0,
    to_year: Annotated[int | None, typer.Option(help="The last year of the forecast.")] = None,
    to_age: Annotated[int | None, typer.Option(help="Extend the table, and close it here.")] = None,
    long_term_rate: fitting.LongTermOption = None,
    age_years: fitting.AgeYearsOption = 10,
    cohort_years: fitting.CohortYearsOption = 20,
    confidence: Annotated[float, typer.Option(help="Of the forecast's intervals.")] = 0.95,
    simulations: Annotated[int, typer.Option(help="How many paths give the intervals.")] = 2000,
    seed: Annotated[int, typer.Option(help="Of those paths.")] = 0,
    exposures: fitting.ExposuresOption = None,
    part: fitting.PartsOption = None,
    pool: fitting.PoolOption = False,
    amounts: fitting.AmountsOption = False,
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
    version: VersionOption = None,
) -> None:
    """Fit models to deaths by age and year, compare them, and forecast.

    Example: mortcat project deaths.csv --model lee_carter --ages 55-89 --to-age 120 --save OURS
    """
    models = items(model or [])
    if (save or plot or show == "forecast") and len(models) != 1:
        raise OptionError("`save`, `plot` and a forecast need exactly one `model`")
    with catalogue_if_needed(version) as catalogue:
        found = mortcat.project(
            data,
            models,
            ages=ages,
            years=years,
            link=link,
            clip_cohorts=clip_cohorts,
            hold_out=hold_out,
            to_year=to_year,
            to_age=to_age,
            long_term_rate=fitting.long_term_rates(long_term_rate) if long_term_rate else None,
            age_years=age_years,
            cohort_years=cohort_years,
            confidence=confidence,
            simulations=simulations,
            seed=seed,
            exposures=exposures,
            part=part,
            pool=pool,
            amounts=amounts,
            catalogue=catalogue,
            **reading_options,
        )
    say_notes(*found.notes)
    if show != "models":
        print_result(found.forecast if show == "forecast" else found.estimates, format)
    elif format is Format.TABLE:
        print_models(found.records())
    else:
        print_result(found, format)
    if not found.converged:
        raise MortcatError("no fit converged" + (", so nothing is saved" if save else ""))
    if plot:
        found.plot(chart, to=plot)
    save_result(found, save, name)
    if save:
        say_notes(f"Its improvements will be the scale {save}-scale.")
