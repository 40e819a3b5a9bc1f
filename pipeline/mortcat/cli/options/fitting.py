"""The options of the commands that take deaths and exposures."""

from dataclasses import dataclass
from typing import Annotated, Literal

import typer

from mortcat.cli.options import age_range
from mortcat.cli.options.parsing import share

DataArgument = Annotated[
    str,
    typer.Argument(
        metavar="DATA",
        help="An experience's id, or a file with age, deaths, and exposure or census counts.",
    ),
]
ExposuresOption = Annotated[
    str | None,
    typer.Option(metavar="DATA", help="Take the exposures from this file or experience."),
]
AgesOption = Annotated[
    range | None,
    typer.Option("--ages", parser=age_range, metavar="AGES", help="The ages to use, as 20-65."),
]
PartsOption = Annotated[
    list[str] | None,
    typer.Option("--part", metavar="LABEL", help="A part of the data, or a word such as male."),
]
YearsOption = Annotated[
    range | None,
    typer.Option("--years", parser=age_range, metavar="YEARS", help="The years, as 2015-2019."),
]
PoolOption = Annotated[bool, typer.Option("--pool", help="Add up the parts.")]
AmountsOption = Annotated[bool, typer.Option("--amounts", help="Use the deaths by amounts.")]
ProbabilityOption = Annotated[
    float, typer.Option(help="An A/E is fully credible if, with this probability, …")
]
ErrorOption = Annotated[float, typer.Option(help="… it is within this share of the truth.")]
LongTermOption = Annotated[
    str | None,
    typer.Option(metavar="RATE", help="Converge to it: 1.5%, or by age as 62:1.35%,95:0.4%."),
]
AgeYearsOption = Annotated[int, typer.Option(help="Years to converge along the age.")]
CohortYearsOption = Annotated[int, typer.Option(help="Years to converge along the cohort.")]


@dataclass(frozen=True)
class DataOptions:
    """Which deaths and exposures of DATA to use."""

    exposures: ExposuresOption = None
    part: PartsOption = None
    years: YearsOption = None
    pool: PoolOption = False
    amounts: AmountsOption = False
    divisor: Annotated[
        float | None, typer.Option(help="Of amounts. Default: the average amount of a death.")
    ] = None


def long_term_rates(text: str) -> float | dict[int, float]:
    if ":" not in text:
        return share(text, "long_term_rate", 0.2)
    pairs = [item.partition(":")[::2] for item in text.split(",")]
    return {
        int(_number(age, text, "62:1.35%")): share(rate, "long_term_rate", 0.2)
        for age, rate in pairs
    }


FittedBy = Literal["likelihood", "least_squares"]


def fixed_values(texts: list[str] | None) -> dict[str, float]:
    """From `A=0`."""
    return {name: _number(value, f"{name}={value}", "A=0") for name, value in _named(texts)}


def bounded_values(texts: list[str] | None) -> dict[str, tuple[float | None, float | None]]:
    """From `F=15:40`, `F=:40` or `F=15:`."""
    bounds = {}
    for name, value in _named(texts):
        least, colon, most = value.partition(":")
        ends = [least, most] if colon else ["?", "?"]
        low, high = (_number(end, f"{name}={value}", "F=15:40") if end else None for end in ends)
        bounds[name] = low, high
    return bounds


def _named(texts: list[str] | None) -> list[tuple[str, str]]:
    return [(name.strip(), value) for name, _, value in (t.partition("=") for t in texts or ())]


def _number(text: str, whole: str, example: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise typer.BadParameter(f"{whole!r} is not like {example}") from None
