"""`converge`."""

from typing import Annotated

import typer

import mortcat
from mortcat.cli.options import Catalogue, Format, FormatOption, print_result
from mortcat.cli.options.fitting import AgeYearsOption, CohortYearsOption, long_term_rates
from mortcat.cli.options.saving import NameOption, SaveOption, save_result


def command(
    catalogue: Catalogue,
    scale: Annotated[
        str, typer.Argument(metavar="SCALE", help="An improvement scale's id or name.")
    ],
    last_year: Annotated[int, typer.Option(help="The last year of the scale to keep.")],
    long_term_rate: Annotated[
        str, typer.Option(metavar="RATE", help="As 1.5%, or by age as 62:1.35%,95:0.4%.")
    ],
    age_years: AgeYearsOption = 10,
    cohort_years: CohortYearsOption = 20,
    save: SaveOption = None,
    name: NameOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Make a scale converge to a long-term rate of your own, as the MP scales do to theirs.

    Example: mortcat converge "MP-2020 male" --last-year 2016 --long-term-rate 1.5% --save OURS
    """
    found = mortcat.converge(
        scale,
        last_year,
        long_term_rates(long_term_rate),
        age_years=age_years,
        cohort_years=cohort_years,
        catalogue=catalogue,
    )
    if format is Format.TABLE and save:
        print(found.title)
    else:
        print_result(found, format)
    save_result(found, save, name)
