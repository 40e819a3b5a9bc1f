"""What the curves and segments of a recipe have in common."""

from collections.abc import Iterable
from typing import Protocol

from mortcat.actuarial.curves import Curve
from mortcat.tables import Step

BACK_FITTED = "Some digits of its parameters were recovered from the rates that it gives."
FITTED_TO = "The source that holds the experience."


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
