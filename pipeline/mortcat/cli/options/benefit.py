"""The options that say which lives, and what is paid on them."""

from dataclasses import dataclass
from typing import Annotated, Literal

from typer import Option

Method = Literal["uniform", "constant_force", "balducci", "woolhouse"]
Assumption = Literal["uniform", "constant_force", "balducci"]
Benefit = Literal["whole_life", "term", "endowment", "pure_endowment"]
Status = Literal["joint_life", "last_survivor", "reversionary"]


@dataclass(frozen=True)
class TermOptions:
    term: Annotated[list[str] | None, Option(metavar="N", help="Years: 10, 5-25:5 or all.")]
    until_age: Annotated[
        list[str] | None, Option(metavar="X", help="The term ends at this age of the first life.")
    ]
    deferred: Annotated[list[str] | None, Option(metavar="N", help="Years before it starts.")]
    start_age: Annotated[
        list[str] | None, Option(metavar="X", help="Deferred until the first life has this age.")
    ]
    guaranteed: Annotated[list[str] | None, Option(metavar="N", help="Years paid in any case.")]
    escalation: Annotated[list[str] | None, Option(metavar="J", help="The yearly rise, as 3%.")]
    frequency: Annotated[str | None, Option(metavar="M", help="Payments a year, or continuous.")]
    premium_frequency: Annotated[str | None, Option(metavar="M", help="Likewise, of premiums.")]
    claim_frequency: Annotated[
        str | None, Option(metavar="M", help="12 pays at the month's end, and continuous at once.")
    ]
    method: Annotated[
        Method | None,
        Option(
            metavar="NAME",
            help="Within a year: uniform (default), constant_force, balducci or woolhouse.",
        ),
    ]
    benefit: Annotated[
        Benefit | None,
        Option(
            metavar="NAME",
            help="What premiums buy: whole_life, term (default with a term), endowment or "
            "pure_endowment.",
        ),
    ]
    premium_term: Annotated[list[str] | None, Option(metavar="N", help="Years of premiums.")]
    elapsed: Annotated[
        list[str] | None, Option(metavar="T", help="Years in force, for a policy value.")
    ]
    years: Annotated[
        list[str] | None, Option(metavar="T", help="For survival and nqx; fractions are allowed.")
    ]
    assumption: Annotated[
        Assumption | None,
        Option(metavar="NAME", help="For --years: uniform (default), constant_force or balducci."),
    ]


@dataclass(frozen=True)
class SecondLifeOptions:
    second_table: Annotated[str | None, Option(metavar="TABLE", help="Its table.")]
    second_age: Annotated[list[str] | None, Option(metavar="Y", help="Its age, or ages.")]
    second_birth_date: Annotated[str | None, Option(metavar="DATE", help="Or its date of birth.")]
    age_difference: Annotated[
        list[str] | None, Option(metavar="T", help="Its age less the first's: -3 is younger.")
    ]
    second_duration: Annotated[list[str] | None, Option(metavar="D", help="Default: ultimate.")]
    status: Annotated[
        Status | None,
        Option(
            metavar="NAME",
            help="joint_life (default), last_survivor, or reversionary: to the second life "
            "after the first's death.",
        ),
    ]
