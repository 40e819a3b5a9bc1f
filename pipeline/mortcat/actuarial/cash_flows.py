"""The one calculation behind every value: dated payments, each with its chance and its discount.

Terms have one value for each life, or one for all. A term of `FOR_LIFE` has no end.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from mortcat.actuarial import quadrature
from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.contingencies import Benefit
from mortcat.actuarial.interest import Interest, YieldCurve, discount, forward_changes
from mortcat.actuarial.lifetimes import SAME_TIME, Dates, Lifetimes, snapped
from mortcat.errors import OutOfRangeError

Frequency: TypeAlias = int | Literal["continuous"]
SumAssured: TypeAlias = Literal["level", "increasing", "decreasing"]

_NOW = np.zeros(1)
# How many times its own size, or the sum assured, the two sides of a policy value may be.
_LITTLE_CANCELLATION = 100
_MOST_CANCELLATION = 1e5  # which leaves about ten digits


class Payments(NamedTuple):
    """A stream of payments. Its arrays broadcast to the axes of life, year and date."""

    kind: Literal["annuity", "death", "maturity", "premium"]
    times: Floats
    amounts: Floats
    chances: Floats
    discounts: Floats
    is_continuous: bool = False
    dates: Dates | None = None  # an annuity's
    is_guaranteed: bool = False


def present_value(streams: Sequence[Payments]) -> Floats:
    """For each life."""
    return floats(sum(_total(s.amounts * s.discounts, s.chances) for s in streams))


def _total(values: Floats, chances: Floats) -> Floats:
    """Where nothing is paid, a missing rate does not matter."""
    total = floats(np.einsum("...ij,...ij->...", values, chances))
    if np.isfinite(total).all():
        return total
    return floats(np.where((values == 0) | (chances == 0), 0, values * chances).sum(axis=(1, 2)))


def variance(status: Lifetimes, streams: Sequence[Payments]) -> Floats:
    """Of the present value of one annuity, or of one assurance."""
    if certain := [s for s in streams if s.is_guaranteed]:
        # It is one amount, paid or not. Among the mean squares it would swamp the rest.
        rest, lapses = streams[len(certain) :], 1 - certain[0].chances[:, 0, 0]
        amount = sum((s.amounts * s.discounts).sum(axis=(1, 2)) for s in certain)
        paid = present_value(certain) + 2 * present_value(rest)
        return floats(variance(status, rest) + lapses * amount * paid)
    if streams[0].kind == "annuity":
        square = _mean_square_of_annuity(status, streams)
    else:  # only one of the payments is ever made
        square = floats(sum(_total((s.amounts * s.discounts) ** 2, s.chances) for s in streams))
    return floats(np.maximum(square - present_value(streams) ** 2, 0))


def _mean_square_of_annuity(status: Lifetimes, streams: Sequence[Payments]) -> Floats:
    """Two payments are both made if the annuity has begun by the first and lasts to the second."""
    square, paid_before = np.zeros(1), np.zeros((1, 1, 1))
    for stream in streams:
        values = if_begun = stream.amounts * stream.discounts
        lasts = stream.chances
        if status.kind == "reversionary" and stream.dates is not None:
            first, lasts = (life.chances(stream.dates) for life in status.lives)
            if_begun = np.where(values == 0, 0, values * (1 - first))
        within = quadrature.PAID_BY_NODE if stream.is_continuous else np.array([[0.5]])
        pieces = if_begun.reshape(len(if_begun), -1, len(within))
        by_piece = pieces.sum(axis=2, keepdims=True)
        paid = paid_before + np.cumsum(by_piece, axis=1) - by_piece + pieces @ within
        square = square + 2 * _total(values * paid.reshape(-1, *values.shape[1:]), lasts)
        paid_before = paid_before + by_piece.sum(axis=1, keepdims=True)
    return square


def _each(values: Floats) -> Floats:
    return values[:, None, None]


def _years_to_cover(status: Lifetimes, term: Floats, deferred: Floats) -> int:
    return max(math.ceil(min(term.max(), status.horizon - deferred.min())), 1)


def _pieces(status: Lifetimes, interest: Interest, deferred: Floats, *ends: Floats) -> Floats:
    """Each year from the deferment is cut at birthdays, at the curve's terms and at `ends`."""
    birthdays = [-life.fraction for life in status.lives]
    corners = [*birthdays, *forward_changes(interest)[:, None]]
    return quadrature.cuts([*(corner - deferred for corner in corners), *ends])


class _Instalments(NamedTuple):
    dates: Dates
    years_run: Floats  # whole years since the annuity started
    amounts: Floats
    guaranteed: Floats  # the part of each amount


def _instalments(
    term: Floats, deferred: Floats, guaranteed: Floats, years: int, frequency: int, in_advance: bool
) -> Iterator[_Instalments]:
    """The full instalments, and then any that the end of the term cuts short."""
    periods, certain = snapped(term * frequency), snapped(guaranteed * frequency)
    full, number = np.floor(periods), np.arange(years * frequency).reshape(years, frequency)
    offsets = (np.arange(frequency)[None] + (not in_advance)) / frequency
    paid = floats(number < _each(full))
    yield _Instalments(
        Dates(deferred, years, offsets),
        floats(np.arange(years)[:, None]),
        paid / frequency,
        np.minimum(np.maximum(_each(certain) - number, 0), paid) / frequency,
    )
    if (periods > full).any():
        full = np.where(periods > full, full, 0)
        part = np.where(np.isfinite(periods), periods, 0) % 1
        year, within = np.divmod(full, frequency)
        offsets = (within + (0 if in_advance else part))[:, None] / frequency
        yield _Instalments(
            Dates(deferred + year, 1, offsets),
            _each(year),
            _each(part) / frequency,
            _each(np.clip(certain - full, 0, part)) / frequency,
        )


def _flow(
    term: Floats, deferred: Floats, guaranteed: Floats, years: int, pieces: Floats
) -> _Instalments:
    offsets, shares = quadrature.nodes(pieces)
    run = Dates(_NOW, years, offsets).times
    amounts = shares[:, None, :] * (run < _each(term))
    years_run = floats(np.arange(years)[:, None])
    certain = amounts * (run < _each(guaranteed))
    return _Instalments(Dates(deferred, years, offsets), years_run, amounts, certain)


def _by_woolhouse(status: Lifetimes, interest: Interest, dates: Dates) -> Floats:
    """The chances that make discounted survival a straight line between anniversaries."""
    ends = dates._replace(offsets=np.array([[0.0, 1.0]]))
    values = status.chances(ends) * discount(interest, ends.times)
    part = dates.offsets[:, None, :]
    line = values[..., :1] + np.where(part == 0, 0, part * np.diff(values))
    return floats(np.where(line == 0, 0, line / discount(interest, dates.times)))


def annuity(
    status: Lifetimes,
    interest: Interest,
    term: Floats,
    deferred: Floats = _NOW,
    guaranteed: Floats = _NOW,
    escalation: Floats = _NOW,
    *,
    in_advance: bool = True,
    frequency: Frequency = 1,
    woolhouse: bool = False,
    since: Floats = _NOW,
    past: bool = False,
) -> list[Payments]:
    """1 a year, from the time `since`, or with `past` before it. What is guaranteed comes first.

    An instalment whose period runs past the end of the term, or of the guarantee, is apportioned.
    """
    years = max(_years_to_cover(status, term, deferred), math.ceil(guaranteed.max()))
    if frequency == "continuous":
        pieces = _pieces(status, interest, deferred, term, guaranteed, since - deferred)
        parts = [_flow(term, deferred, guaranteed, years, pieces)]
    else:
        parts = list(_instalments(term, deferred, guaranteed, years, frequency, in_advance))
    certain, contingent = [], []
    for dates, years_run, amounts, assured in parts:
        times, size = dates.times, (1 + _each(escalation)) ** years_run
        if past or since.any():
            size = size * ((times < _each(since) - SAME_TIME) == past)
        chances = _by_woolhouse(status, interest, dates) if woolhouse else status.chances(dates)
        stream = Payments(
            "annuity",
            times,
            size * (amounts - assured),
            chances,
            discount(interest, times),
            frequency == "continuous",
            dates,
        )
        contingent.append(stream)
        if assured.any():
            started = status.chances(Dates.once(deferred))
            certain.append(
                stream._replace(amounts=size * assured, chances=started, is_guaranteed=True)
            )
    return certain + contingent


def annuity_value(
    payments: Callable[..., list[Payments]],
    status: Lifetimes,
    interest: Interest,
    term: Floats,
    deferred: Floats,
    guaranteed: Floats,
    escalation: Floats,
) -> Floats:
    """The present value of an annuity's `payments`, however long its guarantee is.

    If that outlasts every life, all years are certain. At a flat rate they are a geometric series,
    so only the last few are listed.
    """

    def value(term: Floats, guaranteed: Floats) -> Floats:
        return present_value(payments(status, interest, term, deferred, guaranteed, escalation))

    if isinstance(interest, YieldCurve) or guaranteed.max() <= status.horizon:
        return value(term, guaranteed)
    early = np.where(guaranteed > status.horizon, np.floor(guaranteed) - status.horizon, 0)
    growth = np.log1p(escalation) - np.log1p(interest)
    series = np.where(growth == 0, early, np.expm1(growth * early) / np.expm1(growth))
    first_year = np.minimum(early, 1)
    later = np.exp(growth * early) * value(term - early, guaranteed - early)
    return floats(series * value(first_year, first_year) + later)


def assurance(
    status: Lifetimes,
    interest: Interest,
    term: Floats,
    deferred: Floats = _NOW,
    *,
    benefit: Benefit = "term",
    frequency: Frequency = 1,
    sum_assured: SumAssured = "level",
    since: Floats = _NOW,
    past: bool = False,
) -> list[Payments]:
    """The payments on failure after the time `since` and at maturity, or with `past` the others.

    A claim is paid at the end of its period, counted from the start of the cover, or at the end
    of the term if that is sooner.
    """
    end = deferred + term
    at_end = status.chances(Dates.once(end))
    maturity = Payments(
        "maturity", _each(end), floats([[[not past]]]), at_end, discount(interest, _each(end))
    )
    if benefit == "pure_endowment":
        return [maturity]
    years = _years_to_cover(status, term, deferred)

    def in_force(offsets: Floats) -> Floats:
        dates = Dates(deferred, years, offsets)
        alive = np.where(dates.times >= _each(end) - SAME_TIME, at_end, status.chances(dates))
        if not (past or since.any()):
            return alive
        is_past = dates.times <= _each(since) + SAME_TIME
        return np.where(is_past == past, alive, status.chances(Dates.once(since)))

    if frequency == "continuous":
        pieces = _pieces(status, interest, deferred, term, since - deferred)
        offsets, _ = quadrature.nodes(pieces)
        deaths = quadrature.deaths_at_nodes(in_force(quadrature.nodes_and_ends(pieces)))
    else:
        ends = np.arange(frequency + 1)[None] / frequency
        offsets, deaths = ends[:, 1:], -np.diff(in_force(ends))
    times = np.minimum(Dates(deferred, years, offsets).times, _each(end))
    amounts = _sums_assured(sum_assured, term, years)
    claims = Payments(
        "death", times, amounts, deaths, discount(interest, times), frequency == "continuous"
    )
    return [claims, maturity] if benefit == "endowment" else [claims]


def _sums_assured(pattern: SumAssured, term: Floats, years: int) -> Floats:
    years_run = floats(np.arange(years)[None, :, None])
    if pattern == "decreasing":
        return floats(np.maximum(_each(term) - years_run, 0))
    return years_run + 1 if pattern == "increasing" else np.ones_like(years_run)


class Policy(NamedTuple):
    """An assurance of 1, bought by level premiums in advance."""

    benefit: Benefit
    premium_frequency: Frequency = 1
    claim_frequency: Frequency = 1
    woolhouse: bool = False

    def _sides(
        self, status: Lifetimes, interest: Interest, term: Floats, paying: Floats, **part: Any
    ) -> tuple[list[Payments], list[Payments]]:
        benefits = assurance(
            status,
            interest,
            term,
            benefit=self.benefit,
            frequency=self.claim_frequency,
            **part,
        )
        premiums = annuity(
            status,
            interest,
            np.minimum(term, paying),
            frequency=self.premium_frequency,
            woolhouse=self.woolhouse,
            **part,
        )
        return benefits, premiums

    def net_premium(
        self, status: Lifetimes, interest: Interest, term: Floats, premium_term: Floats
    ) -> Floats:
        """The total of a year's premiums."""
        benefits, premiums = self._sides(status, interest, term, premium_term)
        return present_value(benefits) / present_value(premiums)

    def value(
        self,
        status: Lifetimes,
        interest: Interest,
        term: Floats,
        premium_term: Floats,
        elapsed: Floats,
    ) -> Floats:
        """The present value of `payments`.

        Far below zero interest, the benefits and premiums to come are huge and cancel. Past
        premiums less past claims have the same value, and are then small.
        """
        premium = self.net_premium(status, interest, term, premium_term)
        in_force = (status.chances(Dates.once(elapsed)) * discount(interest, _each(elapsed)))[
            :, 0, 0
        ]

        def balance(past: bool) -> tuple[Floats, Floats]:
            """The value, and the size of what cancels in it."""
            sides = self._sides(status, interest, term, premium_term, since=elapsed, past=past)
            outgo, income = present_value(sides[0]), premium * present_value(sides[1])
            value = (income - outgo if past else outgo - income) / in_force
            return value, (outgo + income) / in_force / np.maximum(abs(value), 1)

        value, lost = balance(past=False)
        if (lost > _LITTLE_CANCELLATION).any():
            other, lost_by_other = balance(past=True)
            is_better = (lost > _LITTLE_CANCELLATION) & (lost_by_other < lost)
            value, lost = np.where(is_better, (other, lost_by_other), (value, lost))
            if (lost > _MOST_CANCELLATION).any():
                raise OutOfRangeError(
                    "at this interest the policy value is the difference of amounts so large that "
                    "its digits are lost"
                )
        return value

    def payments(
        self,
        status: Lifetimes,
        interest: Interest,
        term: Floats,
        premium_term: Floats,
        elapsed: Floats = _NOW,
    ) -> list[Payments]:
        """Benefits less net premiums, as seen by a policy in force `elapsed` years on."""
        premium = _each(self.net_premium(status, interest, term, premium_term))
        benefits, premiums = self._sides(status, interest, term, premium_term, since=elapsed)
        income = [p._replace(kind="premium", amounts=-premium * p.amounts) for p in premiums]
        in_force = status.chances(Dates.once(elapsed))
        return [
            stream._replace(
                times=stream.times - _each(elapsed),
                chances=stream.chances / in_force,
                discounts=stream.discounts / discount(interest, _each(elapsed)),
            )
            for stream in benefits + income
        ]
