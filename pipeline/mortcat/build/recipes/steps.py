"""What the curves and segments of a recipe have in common."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol

from mortcat.actuarial.curves import Curve

BACK_FITTED = "Some digits of its parameters were recovered from the rates that it gives."
FITTED_TO = "The source that holds the experience."


class Step(NamedTuple):
    """One link in the account of a rate. It may draw on a rate of another table.

    That rate is at the same age, unless `from_age` says otherwise.
    """

    method: str
    detail: str
    section: str | None = None
    from_table: str | None = None
    from_duration: int | None = None
    curve: str | None = None
    from_age: int | None = None
    back_fitted: bool = False
    # The figures of a saved basis, as the relation `derivations` describes them.
    weight: float | None = None
    addition: float | None = None
    base_year: int | None = None
    calendar_year: int | None = None
    from_qx: float | None = None
    data_source: str | None = None


class Context(Protocol):
    """What a curve may ask for."""

    def curve(self, name: str) -> Curve: ...

    def account(self, name: str, age: int) -> list[Step]:
        """How a curve gives μ over the year from `age`."""


def listed(values: Iterable[float]) -> str:
    """Parameters as an account shows them."""
    return "[" + ", ".join(f"{value:.9g}" for value in values) + "]"


def data_steps(source_id: str | None) -> list[Step]:
    detail = f"the deaths and exposures of the source {source_id}"
    return [Step("data", detail, data_source=source_id)] if source_id else []


def smoothed_by(smoothing: Iterable[float], order: int) -> str:
    weights = " and ".join(f"{value:.6g}" for value in smoothing)
    return f"by Whittaker-Henderson with differences of order {order} and λ = {weights}"
