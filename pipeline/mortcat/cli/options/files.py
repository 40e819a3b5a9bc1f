"""The flags that settle how a user's file is read, for every command that reads one."""

from dataclasses import dataclass
from typing import Annotated, Literal

from typer import Option

from mortcat.cli.options.groups import Group

PartOption = Annotated[
    str | None,
    Option(metavar="LABEL", help="Which part of a file that holds several, such as male."),
]


@dataclass(frozen=True)
class ReadingOptions:
    """The fields of `ingest.formats.files.Options`."""

    unit: Annotated[
        Literal["probability", "percent", "per_mille", "per_10000", "per_100000"] | None,
        Option(help="The unit of the rates, if the heading does not say."),
    ]
    rows: Annotated[
        Literal["issue", "attained"] | None,
        Option(help="Which ages the rows of a select table are."),
    ]
    ultimate: Annotated[
        Literal["last"] | None, Option(help="Take a select table's last duration as the ultimate.")
    ]
    quantity: Annotated[
        Literal["q", "l", "m", "mu", "p", "improvement"] | None,
        Option(help="What the figures are, or which to use."),
    ]
    columns: Annotated[
        list[str] | None, Option("--column", help="Read only the column with this heading.")
    ]
    sheets: Annotated[list[str] | None, Option("--sheet", help="Read only this sheet.")]
    decimal: Annotated[Literal["point", "comma"] | None, Option(help="The decimal mark.")]
    encoding: Annotated[str | None, Option(help="The text's encoding, such as cp1250.")]
    exposure: Annotated[Literal["initial", "central"] | None, Option(help="What the exposure is.")]
    age_column: Annotated[
        str | None, Option(help="The column of ages: its heading, letter or number.")
    ]
    grid_years: Annotated[
        Literal["calendar", "birth"] | None, Option(help="What the years of a grid are.")
    ]
    improvement_sign: Annotated[
        Literal["positive", "negative"] | None,
        Option(help="How a scale writes a fall in mortality."),
    ]
    expand: Annotated[
        Literal["smooth", "constant_force"] | None,
        Option(help="Also give rates in bands by single ages, so."),
    ]
    as_stated: Annotated[
        bool | None, Option("--as-stated", help="Take a reading that looks implausible.")
    ]
    hidden: Annotated[bool | None, Option("--hidden", help="Read hidden sheets and columns too.")]


READING = Group(ReadingOptions, "Reading a file")
