"""How a segment's rates move with each of the rates that it is worked out from."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from mortcat.actuarial import Floats, Ints
from mortcat.actuarial.curves import Curve
from mortcat.build.recipes.segments import Anchor, Own, RateContext, Segment
from mortcat.tables import Step

_NUDGE = 1e-9  # far below a printed place, and far above the noise of a double


class Input(NamedTuple):
    """Rates that a segment asked for: one for each of its own ages, or one for them all."""

    table: str
    duration: int | None
    ages: tuple[int, ...]
    exact: bool


class Recorder:
    """A `RateContext` that notes each input. With `nudged`, it gives that one a little high."""

    def __init__(self, context: RateContext, nudged: Input | None = None) -> None:
        self.context, self.nudged = context, nudged
        self.anchors: dict[tuple[int, int], Anchor] = {} if nudged else context.anchors
        self.inputs: dict[Input, None] = {}

    def rates(self, table: str, duration: int | None, ages: Ints, exact: bool = False) -> Floats:
        asked = Input(table, duration, tuple(ages.tolist()), exact)
        self.inputs[asked] = None
        return self.context.rates(table, duration, ages, exact) + _NUDGE * (asked == self.nudged)

    def segment(self, table: str, duration: int | None, age: int) -> Segment | None:
        return self.context.segment(table, duration, age)

    def curve(self, name: str) -> Curve:
        return self.context.curve(name)

    def account(self, name: str, age: int) -> list[Step]:
        return self.context.account(name, age)


def slopes(
    recorder: Recorder, segment: Segment, own: Own, rates: Floats, wanted: Callable[[Input], bool]
) -> Iterator[tuple[Input, Floats]]:
    """For each wanted input of the `rates` just recorded, the size of their change per unit."""
    for asked in filter(wanted, recorder.inputs):
        nudged = segment.compute(Recorder(recorder.context, asked), own)
        yield asked, np.nan_to_num(np.abs(nudged - rates) / _NUDGE)
