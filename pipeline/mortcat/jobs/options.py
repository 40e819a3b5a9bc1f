"""The keywords that several calls share. This module loads no slow library."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from mortcat.actuarial.cash_flows import Frequency
    from mortcat.actuarial.contingencies import Benefit, Method
    from mortcat.actuarial.statuses import Assumption

#: A number or several. An age or a term may also be "all".
Axis: TypeAlias = "ArrayLike | Literal['all']"

#: Rates by age and year as a row for each rate, or with ages down and years across.
Layout: TypeAlias = Literal["long", "grid"]


class ReadingOptions(TypedDict, total=False):
    """What a file leaves open. The fields are those of `ingest.formats.files.Options`."""

    unit: Literal["probability", "percent", "per_mille", "per_10000", "per_100000"]
    rows: Literal["issue", "attained"]
    ultimate: Literal["last"]
    quantity: Literal["q", "l", "m", "mu", "p", "improvement"]
    columns: list[str]
    sheets: list[str]
    decimal: Literal["point", "comma"]
    encoding: str
    exposure: Literal["initial", "central"]
    age_column: str
    grid_years: Literal["calendar", "birth"]
    improvement_sign: Literal["positive", "negative"]
    expand: Literal["smooth", "constant_force"]
    as_stated: bool
    hidden: bool


class Terms(TypedDict, total=False):
    """The terms of a benefit. Those that are an `Axis` add a dimension to the grid."""

    term: Axis
    until_age: Axis
    deferred: Axis
    start_age: Axis
    guaranteed: Axis
    escalation: Axis
    frequency: "Frequency"
    premium_frequency: "Frequency"
    claim_frequency: "Frequency"
    method: "Method"
    benefit: "Benefit"
    premium_term: Axis
    elapsed: Axis
    years: Axis
    assumption: "Assumption"
