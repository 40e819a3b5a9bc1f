"""Two tables side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from mortcat.actuarial.comparison import Pair
from mortcat.api.table import Table
from mortcat.results import Result, Row

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, repr=False, eq=False)
class Comparison(Result):
    """The rates of the tables `a` and `b` at each age and duration. `notes` sum them up."""

    a: Table
    b: Table
    _pairs: list[Pair]
    notes: Sequence[str]

    @property
    def title(self) -> str:
        return f"{self.b.id} against {self.a.id}"

    def records(self) -> list[Row]:
        period = max(self.a.select_period, self.b.select_period)
        return [
            {"age": pair.age, "duration": pair.duration, "is_ultimate": pair.duration == period}
            | {"qx_a": pair.a, "qx_b": pair.b, "difference": pair.difference, "ratio": pair.ratio}
            for pair in self._pairs
        ]

    def plot(self) -> "Figure":
        """Draw the ultimate rates of `b` as a percentage of those of `a`."""
        ages = [pair.age for pair in self._pairs]
        return self.b.plot(percent_of=self.a, ages=range(min(ages), max(ages) + 1))
