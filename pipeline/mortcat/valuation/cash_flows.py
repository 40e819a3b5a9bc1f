"""The expected cash flows behind a value, added up over the lives."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mortcat.actuarial import Floats, floats
from mortcat.actuarial.cash_flows import Payments
from mortcat.results import Result
from mortcat.tables.rows import records

_KINDS = ("premium", "annuity", "death", "maturity")
_TIME_DECIMALS = 10


@dataclass(frozen=True, eq=False)
class CashFlows(Result):
    """A row for each time and kind of payment: `annuity`, `death`, `maturity` or `premium`.

    Continuous payments have a row for each year, at its mean time and with its mean discount.
    """

    time: Floats
    payment: list[str]
    cash_flow: Floats
    present_value: Floats

    notes = ()

    @property
    def title(self) -> str:
        return f"Cash flows worth {self.value:.10g}"

    @property
    def columns(self) -> Sequence[str]:
        return list(self.to_dict())

    @property
    def value(self) -> float:
        """The sum of the present values."""
        return float(self.present_value.sum())

    def to_dict(self) -> dict[str, Any]:
        return {
            "time": self.time,
            "payment": np.array(self.payment, dtype=object),
            "cash_flow": self.cash_flow,
            "discount": self.present_value / self.cash_flow,
            "present_value": self.present_value,
        }

    def records(self) -> list[dict[str, Any]]:
        return records(self.to_dict())


def added_up(streams: Iterable[tuple[Floats, Payments]]) -> CashFlows:
    """From streams of payments, each with the weights of its lives."""
    parts: dict[str, list[Floats]] = {kind: [np.empty((0, 4))] for kind in _KINDS}
    for weights, stream in streams:
        parts[stream.kind].append(_by_time(_rows(weights, stream)))
    totals = [_by_time(np.concatenate(rows)) for rows in parts.values()]
    kinds = np.repeat(_KINDS, [len(rows) for rows in totals])
    _, cash_flow, present_value, moment = np.concatenate(totals).T
    (paid,) = np.nonzero(cash_flow)
    times = np.round(moment[paid] / cash_flow[paid], _TIME_DECIMALS)
    order = np.argsort(times, kind="stable")
    rows = paid[order]
    return CashFlows(times[order], kinds[rows].tolist(), cash_flow[rows], present_value[rows])


def _rows(weights: Floats, stream: Payments) -> Floats:
    """Each has the time that groups it, a cash flow, its present value, and its time times it."""
    amounts = weights[:, None, None] * stream.amounts
    expected = np.where(amounts == 0, 0, amounts * stream.chances)
    if len(stream.times) == len(stream.discounts) == 1:
        expected = expected.sum(axis=0, keepdims=True)
    times, discounts, expected = np.broadcast_arrays(stream.times, stream.discounts, expected)
    times, discounts, expected = (array[expected != 0] for array in (times, discounts, expected))
    group = np.floor(times) if stream.is_continuous else np.round(times, _TIME_DECIMALS)
    return np.column_stack([group, expected, expected * discounts, expected * times])


def _by_time(rows: Floats) -> Floats:
    times, place = np.unique(rows[:, 0], return_inverse=True)
    sums = [np.bincount(place, column, len(times)) for column in rows.T[1:]]
    return floats(np.column_stack([times, *sums]))
