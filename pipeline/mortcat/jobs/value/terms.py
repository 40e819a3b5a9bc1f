"""What is paid, and on which lives."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from mortcat.jobs.options import Axis
from mortcat.tables.basis import Basis
from mortcat.valuation.dates import Date

StatusName: TypeAlias = Literal["joint_life", "last_survivor", "reversionary"]


@dataclass(frozen=True)
class SecondLife:
    """An independent second life, for `Catalogue.value`.

    Args:
        table: As for the first life, and so are `duration` and `basis`.
        age: Its exact age. Or give its `birth_date`, or as `age_difference` its age less the first.
        status: "joint_life", "last_survivor", or "reversionary" for an annuity after the first.

    >>> spouse = mortcat.SecondLife("S1PFA", age_difference=-3, status="reversionary")
    """

    table: Any
    age: "Axis | None" = None
    age_difference: "Axis | None" = None
    duration: "Axis | None" = None
    status: StatusName = "joint_life"
    basis: Basis = field(default_factory=Basis)
    birth_date: Date | None = None
