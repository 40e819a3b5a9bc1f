"""One life or two, and the value of what is paid on them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import Floats, cash_flows, floats
from mortcat.actuarial.arguments import (
    Rate,
    Values,
    common_shape,
    interest_of,
    numbers,
    one_of,
    plain,
    require,
    whole,
)
from mortcat.actuarial.interest import Interest
from mortcat.actuarial.lifetimes import Dates, Lifetimes, StatusKind
from mortcat.actuarial.statuses import Assumption
from mortcat.errors import OutOfRangeError, caution
from mortcat.tables import AgeTable
from mortcat.valuation.cash_flows import CashFlows, added_up
from mortcat.valuation.contracts import (
    AnnuityTerms,
    AssuranceTerms,
    ClaimTerms,
    Contract,
    Policy,
    contract,
)
from mortcat.valuation.members import Member, Members

_ROUNDING = 1e-10  # the most that a sum may lose in silence, for each unit


@dataclass(frozen=True, eq=False)
class Lives:
    """A status: one life, or two independent lives. Arrays of ages stand for many.

    Ages and all terms may have fractions. The examples use `life = table.life(60)`.
    """

    _members: Members

    def annuity_due(self, interest: Rate, **terms: Unpack[AnnuityTerms]) -> Values:
        """Return the present value of 1 a year, paid in advance.

        Args:
            interest: The effective yearly rate as 0.05, an array of rates, or a `YieldCurve`.
            terms: Any of `term`, `deferred`, `guaranteed`, `escalation`, `frequency` and `method`.
                Without any, the annuity is level, yearly and for life, and starts now.

        >>> round(life.annuity_due(0, term=2), 2)
        1.9
        """
        return self._value("annuity_due", interest, **terms)

    def annuity_immediate(self, interest: Rate, **terms: Unpack[AnnuityTerms]) -> Values:
        """Return the value of 1 a year in arrear. `interest` and `terms` are as for `annuity_due`.

        >>> round(life.annuity_immediate(0, term=2), 2)
        1.62
        """
        return self._value("annuity_immediate", interest, **terms)

    def assurance(self, interest: Rate, **terms: Unpack[AssuranceTerms]) -> Values:
        """Return the present value of 1, paid on death.

        Args:
            interest: As for `annuity_due`.
            terms: Any of `term`, `deferred`, `frequency` and `method`. Without any, cover is for
                life, and a claim is paid at the end of the year of death.

        >>> round(life.assurance(0, term=2), 2)
        0.28
        """
        return self._value("assurance", interest, **terms)

    def increasing_assurance(self, interest: Rate, **terms: Unpack[AssuranceTerms]) -> Values:
        """Return `assurance(interest, **terms)` for 1 in the first year, 2 in the next, and so on.

        >>> round(life.increasing_assurance(0, term=2), 2)
        0.46
        """
        return self._value("increasing_assurance", interest, **terms)

    def decreasing_assurance(self, interest: Rate, **terms: Unpack[AssuranceTerms]) -> Values:
        """Return `assurance(interest, **terms)` for `term` in the first year, then 1 less a year.

        >>> round(life.decreasing_assurance(0, term=2), 2)
        0.38
        """
        return self._value("decreasing_assurance", interest, **terms)

    def endowment_assurance(
        self, interest: Rate, *, term: ArrayLike, **claims: Unpack[ClaimTerms]
    ) -> Values:
        """Return `assurance(interest, term=term, **claims)` plus the `pure_endowment`.

        >>> round(life.endowment_assurance(0.05, term=1), 4)
        0.9524
        """
        return self._value("endowment_assurance", interest, term=term, **claims)

    def pure_endowment(
        self, interest: Rate, *, term: ArrayLike, method: Assumption = "uniform"
    ) -> Values:
        """Return the value at `interest` of 1 on surviving the `term`. `method` is an assumption.

        >>> round(life.pure_endowment(0, term=2), 2)
        0.72
        """
        return self._value("pure_endowment", interest, term=term, method=method)

    def net_premium(self, interest: Rate, **policy: Unpack[Policy]) -> Values:
        """Return the level premium for a year, paid in advance, for a benefit of 1.

        Args:
            interest: As for `annuity_due`.
            policy: Any of `benefit`, `term`, `premium_term`, `frequency`, `claim_frequency` and
                `method`. Without any, it is a whole-life assurance with yearly premiums.

        >>> round(life.net_premium(0, benefit="term", term=1), 2)
        0.1
        """
        return self._value("net_premium", interest, **policy)

    def policy_value(
        self, interest: Rate, *, elapsed: ArrayLike, **policy: Unpack[Policy]
    ) -> Values:
        """Return the reserve, `elapsed` years on, for `net_premium(interest, **policy)`.

        >>> round(life.policy_value(0, elapsed=3), 4)
        0.6644
        """
        return self._value("policy_value", interest, elapsed=elapsed, **policy)

    def variance(self, function: str, interest: Rate, **terms: Any) -> Values:
        """Return the variance of the present value whose mean is `function(interest, **terms)`.

        >>> round(life.variance("assurance", 0, term=1), 2)
        0.09
        """
        agreed = self._contract(function, **terms)
        if function in ("net_premium", "policy_value"):
            raise OutOfRangeError(f"annuities and assurances have a variance, but not {function}")
        if agreed.method == "woolhouse":
            raise OutOfRangeError("Woolhouse's formula gives no variance; choose another method")

        def of_lives(status: Lifetimes, *arguments: Any) -> Floats:
            return cash_flows.variance(status, agreed.payments(status, *arguments))

        return self._worked(agreed._replace(value=of_lives), interest)

    def cash_flows(
        self, function: str, interest: Rate, *, amount: ArrayLike = 1, **terms: Any
    ) -> CashFlows:
        """Return the expected payments behind `function(interest, **terms)`, over all the lives.

        Each life's are multiplied by its `amount`. A policy's are its benefits less its premiums.

        >>> life.cash_flows("annuity_due", 0.04, amount=100, term=2).cash_flow.tolist()
        [100.0, 90.0]
        """
        agreed = self._contract(function, **terms)
        values = floats(self._worked(agreed, interest))  # refuses, or warns
        weights = numbers(amount, "the amount")
        batches = self._members.in_batches(weights, interest_of(interest), agreed)
        with np.errstate(all="ignore"):
            flows = added_up(
                (amounts, stream)
                for amounts, arguments in batches
                for stream in agreed.payments(*arguments)
            )
        if function == "policy_value":
            total = np.sum(weights * values)
            size = np.sum(np.abs(weights) * np.maximum(np.abs(values), 1))
            if abs(flows.value - total) > _ROUNDING * size:
                caution(
                    f"The present values cancel, so their sum has lost digits: it is {total:.10g}."
                )
        return flows

    def survival(self, years: ArrayLike, *, assumption: Assumption = "uniform") -> Values:
        """Return the probability that the status holds after some time.

        Args:
            years: The time.
            assumption: Deaths within a year of age: "uniform", "constant_force" or "balducci".

        >>> round(life.survival(2), 2)
        0.72
        """
        one_of(assumption, "the assumption", Assumption)
        time, members = numbers(years, "years"), self._members
        require(time, time >= 0, "years must be 0 or more")
        for table in members.outlived(time):
            raise OutOfRangeError(
                f"{table.id} ends with q < 1, and reaches age {table.rates.max_age + 1}, so it "
                "gives no chance of living longer"
            )

        def of_lives(status: Lifetimes, _: Interest, time: Floats) -> Floats:
            return floats(np.minimum(status.chances(Dates.once(time))[:, 0, 0], 1))

        chances = members.exactly(of_lives, floats(0), [time], assumption)
        if np.isnan(chances).any():
            ids = " or ".join(member.table.id for member in members.members)
            raise OutOfRangeError(f"{ids} lacks a rate that this life would meet")
        return plain(chances)

    def nqx(
        self, years: ArrayLike, *, deferred: ArrayLike = 0, assumption: Assumption = "uniform"
    ) -> Values:
        """Return `survival` to `deferred` less that to `years` later, on the `assumption`.

        >>> round(life.nqx(2), 2)
        0.28
        """
        if self._members.kind == "reversionary":
            raise OutOfRangeError("a reversion may never start, so it has no chance of failing")
        time, start = numbers(years, "years"), numbers(deferred, "the deferment")
        require(time, time >= 0, "years must be 0 or more")
        require(start, start >= 0, "the deferment must be 0 or more")
        common_shape(time, start)
        before = self.survival(start, assumption=assumption)
        return before - self.survival(start + time, assumption=assumption)

    def evaluate(self, value: Callable[..., Floats], reach: Floats, *terms: Floats) -> Floats:
        """Return `value(status, *terms)` at whole ages. It depends on survival for `reach` years.

        >>> life.evaluate(lambda status: status(0, "uniform")[:, 1], np.array(1)).item()
        0.9
        """
        members = self._members
        for member in members.members:
            whole(member.ages, "the age")

        def of_lives(lives: Lifetimes, _: Interest, *own: Floats) -> Floats:
            def status(t: float, assumption: Assumption) -> Floats:
                dates = Dates(np.zeros(1), lives.horizon + 1, np.array([[t]]))
                return lives.assuming(assumption).chances(dates)[..., 0]

            return value(status, *own)

        return members.checked(
            members.exactly(of_lives, floats(0), terms, "uniform"), reach, *terms
        )

    def _contract(self, function: str, /, **terms: Any) -> Contract:
        agreed = contract(function, self._members.kind, **terms)
        if (later := agreed.elapsed) is not None:
            common_shape(later, *self._members.places)
            for table, ages, columns in self._members.members:
                birthdays = np.floor(ages + later) - np.floor(ages)
                then = np.minimum(columns + birthdays, table.rates.select_period)
                Member.on(table, ages + later, then)
        return agreed

    def _value(self, function: str, interest: Rate, /, **terms: Any) -> Values:
        return self._worked(self._contract(function, **terms), interest)

    def _worked(self, agreed: Contract, interest: Rate) -> Values:
        members, rate, terms = self._members, interest_of(interest), agreed.terms

        def present_value(*arguments: Any) -> Floats:
            return cash_flows.present_value(agreed.payments(*arguments))

        value = agreed.value or present_value
        result = members.exactly(value, rate, terms, agreed.assumption, agreed.dates_a_year)
        return plain(members.checked(result, agreed.reach, rate, *terms))


def single_life(table: AgeTable, age: ArrayLike, duration: ArrayLike | None) -> Lives:
    """Return a life of an exact age on a table of the model."""
    return Lives(Members("single_life", (Member.on(table, age, duration),)))


def _pair(one: Lives, other: Lives, kind: StatusKind) -> Lives:
    if not all(isinstance(x, Lives) and x._members.kind == "single_life" for x in (one, other)):
        raise OutOfRangeError("a status is made of two single lives, each from `Table.life`")
    return Lives(Members(kind, one._members.members + other._members.members))


def joint_life(one: Lives, other: Lives) -> Lives:
    """Return the status that fails on the first death of the single lives `one` and `other`.

    >>> round(mortcat.joint_life(life, table.life(61)).survival(1), 2)
    0.72
    """
    return _pair(one, other, "joint_life")


def last_survivor(one: Lives, other: Lives) -> Lives:
    """Return the status that fails on the second death of the single lives `one` and `other`.

    >>> round(mortcat.last_survivor(life, table.life(61)).survival(1), 2)
    0.98
    """
    return _pair(one, other, "last_survivor")


def reversionary(after: Lives, to: Lives) -> Lives:
    """Return the status that pays the life `to` once the life `after` has died.

    >>> round(mortcat.reversionary(after=life, to=table.life(61)).survival(1), 2)
    0.08
    """
    return _pair(after, to, "reversionary")
