"""One life or two, and the value of what is paid on them."""

import inspect
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import contingencies, statuses
from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.actuarial.contingencies import Benefit, Method
from mortcat.actuarial.statuses import Assumption, Status
from mortcat.api.arguments import (
    Values,
    common_shape,
    one_of,
    over_rows,
    plain,
    rate_of,
    require,
    single,
    term_of,
    whole,
)
from mortcat.api.grid import Grid
from mortcat.errors import OpenTableWarning, OutOfRangeError


class AnnuityTerms(TypedDict, total=False):
    """Without any, an annuity is level, yearly and for life, and starts now."""

    term: ArrayLike | None  # years of payment, counted from the end of the deferment
    deferred: ArrayLike  # years before it starts
    guaranteed: ArrayLike  # years that are paid in any case, once it has started
    escalation: ArrayLike  # the rise on each anniversary of its start
    frequency: int  # payments a year
    method: Method  # for payments within a year; by default uniform deaths


class Policy(TypedDict, total=False):
    """Without any, a policy is a whole-life assurance with premiums for life."""

    benefit: Benefit
    term: ArrayLike | None
    premium_term: ArrayLike | None


class Member(NamedTuple):
    grid: Grid
    ages: Ints
    columns: Ints


@dataclass(frozen=True, eq=False)
class Lives:
    """A status: one life, or two independent lives. Arrays of ages stand for many."""

    _members: tuple[Member, ...]
    _combine: Callable[..., Status] = lambda status: status

    def annuity_due(self, interest: ArrayLike, **terms: Unpack[AnnuityTerms]) -> Values:
        """1 a year in advance."""
        return self._annuity(interest, True, **terms)

    def annuity_immediate(self, interest: ArrayLike, **terms: Unpack[AnnuityTerms]) -> Values:
        """1 a year in arrear."""
        return self._annuity(interest, False, **terms)

    def _annuity(
        self,
        interest: ArrayLike,
        in_advance: bool,
        *,
        term: ArrayLike | None = None,
        deferred: ArrayLike = 0,
        guaranteed: ArrayLike = 0,
        escalation: ArrayLike = 0,
        frequency: int = 1,
        method: Method = "uniform",
    ) -> Values:
        one_of(method, "the method", Assumption, Literal["woolhouse"])
        if (payments := single(frequency, "the frequency")) not in range(1, 366):
            raise OutOfRangeError(f"the frequency is 1 to 365 payments a year, not {frequency}")
        years, start = term_of(term), floats(whole(deferred, "the deferment"))
        certain = floats(whole(guaranteed, "the guarantee"))
        common_shape(years, start, certain)
        require(certain, certain <= years, "the guarantee must be within the term")
        if self._combine is statuses.reversion:
            require(certain, certain == 0, "a reversionary annuity has a guarantee of 0")
        value = partial(
            contingencies.annuity, in_advance=in_advance, frequency=int(payments), method=method
        )
        last_payment = np.where(certain < years, start + years - in_advance / payments, start)
        terms = years, start, certain, rate_of(escalation, "escalation")
        return plain(self.evaluate(value, last_payment * (years > 0), rate_of(interest), *terms))

    def assurance(
        self, interest: ArrayLike, *, term: ArrayLike | None = None, deferred: ArrayLike = 0
    ) -> Values:
        """1 at the end of the year of death: at any time, or within `term` years."""
        return self._assurance("term", interest, term, deferred)

    def endowment_assurance(self, interest: ArrayLike, *, term: ArrayLike) -> Values:
        """1 at the end of the year of death, or at the end of the term."""
        return self._assurance("endowment", interest, whole(term, "the term"), 0)

    def pure_endowment(self, interest: ArrayLike, *, term: ArrayLike) -> Values:
        """1 on survival to the end of the term."""
        return self._assurance("pure_endowment", interest, whole(term, "the term"), 0)

    def _assurance(
        self, benefit: Benefit, interest: ArrayLike, term: ArrayLike | None, deferred: ArrayLike
    ) -> Values:
        self._refuse(statuses.reversion, "a reversion has annuities only")
        years, start = term_of(term), floats(whole(deferred, "the deferment"))
        value = partial(contingencies.assurance, benefit=benefit)
        common_shape(years, start)
        return plain(
            self.evaluate(value, (start + years) * (years > 0), rate_of(interest), years, start)
        )

    def net_premium(
        self,
        interest: ArrayLike,
        *,
        benefit: Benefit = "whole_life",
        term: ArrayLike | None = None,
        premium_term: ArrayLike | None = None,
    ) -> Values:
        """The level yearly premium, in advance, for a benefit of 1."""
        years, paying = self._policy(benefit, term, premium_term)
        value = partial(contingencies.net_premium, benefit=benefit)
        return plain(self.evaluate(value, years, rate_of(interest), years, paying))

    def policy_value(
        self,
        interest: ArrayLike,
        *,
        elapsed: ArrayLike,
        benefit: Benefit = "whole_life",
        term: ArrayLike | None = None,
        premium_term: ArrayLike | None = None,
    ) -> Values:
        """The net premium reserve of a policy taken out now, `elapsed` years on."""
        self._refuse(
            statuses.last_survivor, "a last survivor's policy value depends on who is alive"
        )
        years, paying = self._policy(benefit, term, premium_term)
        later = floats(whole(elapsed, "the time elapsed"))
        common_shape(later, years, *self._places)
        require(later, later <= years, "the time elapsed must be within the term")
        for grid, ages, columns in self._members:
            running = np.where(later < years, later, 0)  # at maturity no rate is needed
            grid.locate(ages + running, np.minimum(columns + running, grid.rates.select_period))
        value = partial(contingencies.policy_value, benefit=benefit)
        return plain(self.evaluate(value, years, rate_of(interest), later, years, paying))

    def _policy(
        self, benefit: Benefit, term: ArrayLike | None, premium_term: ArrayLike | None
    ) -> tuple[Floats, Floats]:
        self._refuse(statuses.reversion, "a reversion has annuities only")
        one_of(benefit, "the benefit", Benefit)
        if (benefit == "whole_life") != (term is None):
            raise OutOfRangeError("whole_life takes no term, and every other benefit needs one")
        years, paying = term_of(term, least=1), term_of(premium_term, "the premium term", 1)
        if premium_term is not None:
            common_shape(paying, years)
            require(paying, paying <= years, "the premium term must be within the term")
        return years, paying

    def _refuse(self, kind: object, reason: str) -> None:
        if self._combine is kind:
            raise OutOfRangeError(reason)

    @property
    def _places(self) -> list[Ints]:
        return [array for member in self._members for array in member[1:]]

    def _paths(self, places: Sequence[Ints]) -> list[Floats]:
        return [m.grid.paths(*places[2 * n : 2 * n + 2]) for n, m in enumerate(self._members)]

    def evaluate(self, value: Callable[..., Floats], reach: Floats, *terms: Floats) -> Floats:
        """`value(status, *terms)` for each life. It depends on survival for `reach` years."""
        count = len(self._members)

        def of_rows(*columns: Ints) -> Floats:
            paths = self._paths(columns)
            longest = max(path.shape[-1] for path in paths)
            status = self._combine(*(statuses.single_life(path, longest) for path in paths))
            with np.errstate(all="ignore"):
                return value(status, *columns[2 * count :])

        result = over_rows(of_rows, [*self._places, *terms])
        if not np.all(np.isfinite(result)):
            shape = common_shape(*self._places, *terms)
            raise self._why_no_value(~np.isfinite(result).reshape(*shape, -1).all(axis=-1))
        for n, (grid, _, _) in enumerate(self._members):
            if result.size and not grid.rates.is_closed:
                rests = over_rows(partial(self._rests_on_closing, n), [reach, *self._places])
                if rests.any():
                    warn_if_open(grid)
        return result

    def _why_no_value(self, failed: ArrayLike) -> OutOfRangeError:
        """The reason for the first of the lives that `failed`."""
        for grid, ages, columns in self._members:
            age, column = (
                np.broadcast_to(a, np.shape(failed))[np.asarray(failed)][:1]
                for a in (ages, columns)
            )
            (gaps,) = np.nonzero(np.isnan(grid.paths(age, column)[0]))
            if len(gaps):
                return OutOfRangeError(
                    f"there is no such value on {grid.id} at age {age[0]}, duration {column[0]}: "
                    f"the table has no rate for that life at age {age[0] + gaps[0]}"
                )
        ids = " and ".join(member.grid.id for member in self._members)
        return OutOfRangeError(
            f"there is no such value on {ids}: nobody lives that long, or the interest is too far "
            "below zero"
        )

    def _rests_on_closing(self, n: int, reach: Floats, *places: Ints) -> Floats:
        """1 where member `n` may outlive its table within `reach` years, while that matters."""
        grid, ages, paths = self._members[n].grid, places[2 * n], self._paths(places)
        years_left = grid.rates.max_age + 1 - ages
        rests = (reach > years_left) & grid.outlives(ages, paths[n])
        if self._combine is statuses.joint_life or (self._combine is statuses.reversion and n == 0):
            other = paths[1 - n]
            rests &= np.argmax(other == 1, axis=-1) >= years_left
        return floats(rests)


def warn_if_open(grid: Grid) -> None:
    if rule := grid.rates.closing_rule:
        message = f"{grid.id} ends with q < 1, so this value takes {rule}"
        warnings.warn(OpenTableWarning(message), stacklevel=_callers_level())


def _callers_level() -> int:
    """How far up the stack the first caller outside this package is."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level


def _pair(one: Lives, other: Lives, combine: Callable[..., Status]) -> Lives:
    if not all(isinstance(life, Lives) and len(life._members) == 1 for life in (one, other)):
        raise OutOfRangeError("a status is made of two single lives, each from `Table.life`")
    return Lives(one._members + other._members, combine)


def joint_life(one: Lives, other: Lives) -> Lives:
    """The status that fails on the first death."""
    return _pair(one, other, statuses.joint_life)


def last_survivor(one: Lives, other: Lives) -> Lives:
    """The status that fails on the second death."""
    return _pair(one, other, statuses.last_survivor)


def reversionary(after: Lives, to: Lives) -> Lives:
    """An annuity on this is paid to the life `to`, once the life `after` has died."""
    return _pair(after, to, statuses.reversion)
