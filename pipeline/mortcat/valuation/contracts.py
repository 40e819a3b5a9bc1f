"""Each monetary function as a contract: its terms, checked, and the payments that they make."""

from collections.abc import Callable, Container
from functools import partial
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import Floats, cash_flows, floats, quadrature
from mortcat.actuarial.arguments import common_shape, one_of, rate_of, require, single, years_of
from mortcat.actuarial.cash_flows import Frequency, Payments, SumAssured
from mortcat.actuarial.contingencies import FOR_LIFE, Benefit, Method
from mortcat.actuarial.interest import Interest
from mortcat.actuarial.lifetimes import Lifetimes, StatusKind
from mortcat.actuarial.statuses import Assumption
from mortcat.errors import OutOfRangeError

_LONGEST_GUARANTEE = 1000


class AnnuityTerms(TypedDict, total=False):
    """Without any, an annuity is level, yearly and for life, and starts now."""

    term: ArrayLike | None  # years of payment, counted from the end of the deferment
    deferred: ArrayLike  # years before it starts
    guaranteed: ArrayLike  # years that are paid in any case, once it has started
    escalation: ArrayLike  # the rise on each anniversary of its start
    frequency: Frequency  # payments a year, or "continuous"
    method: Method  # for survival within a year of age; by default uniform deaths


class ClaimTerms(TypedDict, total=False):
    """Without any, a claim is paid at the end of the year of death."""

    frequency: Frequency  # 12 is the end of the month of death, and "continuous" is at once
    method: Assumption


class AssuranceTerms(ClaimTerms, total=False):
    """Without any, cover is for life and starts now."""

    term: ArrayLike | None
    deferred: ArrayLike


class Policy(TypedDict, total=False):
    """Without any, a policy is a whole-life assurance with yearly premiums for life."""

    benefit: Benefit
    term: ArrayLike | None
    premium_term: ArrayLike | None
    frequency: Frequency  # of the premiums
    claim_frequency: Frequency
    method: Method


class Contract(NamedTuple):
    """Each callable takes a status, the interest, and then `terms`."""

    payments: Callable[..., list[Payments]]
    terms: tuple[Floats, ...]
    reach: Floats  # it depends on survival for so many years
    method: Method
    dates_a_year: int
    value: Callable[..., Floats] | None = None  # by default, the present value of the payments
    elapsed: Floats | None = None  # for a policy value, the time at which it must be in force

    @property
    def assumption(self) -> Assumption:
        return "uniform" if self.method == "woolhouse" else self.method


def _frequency(frequency: Frequency, name: str = "the frequency") -> Frequency:
    if isinstance(frequency, str) and frequency == "continuous":
        return frequency
    if (payments := single(frequency, name)) not in range(1, 366):
        raise OutOfRangeError(f"{name} is 1 to 365 payments a year, or continuous, not {frequency}")
    return int(payments)


def _dates_a_year(*frequencies: Frequency) -> int:
    return max(3 * quadrature.POINTS if each == "continuous" else each for each in frequencies)


def _term(years: ArrayLike | None, name: str = "the term") -> Floats:
    return floats(FOR_LIFE) if years is None else years_of(years, name)


def _annuity(
    in_advance: bool,
    kind: StatusKind,
    *,
    term: ArrayLike | None = None,
    deferred: ArrayLike = 0,
    guaranteed: ArrayLike = 0,
    escalation: ArrayLike = 0,
    frequency: Frequency = 1,
    method: Method = "uniform",
) -> Contract:
    one_of(method, "the method", Assumption, Literal["woolhouse"])
    frequency = _frequency(frequency)
    years, start = _term(term), years_of(deferred, "the deferment")
    certain = years_of(guaranteed, "the guarantee")
    common_shape(years, start, certain)
    require(certain, certain <= years, "the guarantee must be within the term")
    if kind == "reversionary":
        require(certain, certain == 0, "a reversionary annuity has a guarantee of 0")
    timing: dict[str, Any] = {"in_advance": in_advance, "frequency": frequency}
    last_payment = years
    if in_advance and frequency != "continuous":
        last_payment = (np.ceil(years * frequency - 1e-9) - 1) / frequency

    def payments(status: Lifetimes, interest: Interest, *terms: Floats) -> list[Payments]:
        rule = f"take a guarantee of up to {_LONGEST_GUARANTEE} years"
        require(
            terms[2], terms[2] <= _LONGEST_GUARANTEE, f"cash flows, variances and curves {rule}"
        )
        woolhouse = method == "woolhouse"
        return cash_flows.annuity(status, interest, *terms, woolhouse=woolhouse, **timing)

    return Contract(
        payments,
        (years, start, certain, rate_of(escalation, "escalation")),
        np.where(certain < years, start + last_payment, start) * (years > 0),
        method,
        _dates_a_year(frequency),
        partial(cash_flows.annuity_value, payments),
    )


def _assurance(
    benefit: Benefit,
    sum_assured: SumAssured,
    kind: StatusKind,
    *,
    term: ArrayLike | None = None,
    deferred: ArrayLike = 0,
    frequency: Frequency = 1,
    method: Assumption = "uniform",
) -> Contract:
    _refuse_a_reversion(kind)
    one_of(method, "the method of an assurance", Assumption)
    frequency = _frequency(frequency)
    if term is None and (benefit != "term" or sum_assured == "decreasing"):
        raise OutOfRangeError("an endowment or a decreasing assurance needs a term")
    years, start = _term(term), years_of(deferred, "the deferment")
    common_shape(years, start)
    return Contract(
        partial(
            cash_flows.assurance, benefit=benefit, frequency=frequency, sum_assured=sum_assured
        ),
        (years, start),
        (start + years) * (years > 0),
        method,
        _dates_a_year(frequency),
    )


def _policy(
    value: Callable[..., Floats],
    kind: StatusKind,
    *,
    benefit: Benefit = "whole_life",
    term: ArrayLike | None = None,
    premium_term: ArrayLike | None = None,
    frequency: Frequency = 1,
    claim_frequency: Frequency = 1,
    method: Method = "uniform",
) -> Contract:
    _refuse_a_reversion(kind)
    one_of(benefit, "the benefit", Benefit)
    one_of(method, "the method", Assumption, Literal["woolhouse"])
    if (benefit == "whole_life") != (term is None):
        raise OutOfRangeError("whole_life takes no term, and every other benefit needs one")
    years, paying = _term(term), _term(premium_term, "the premium term")
    require(years, years > 0, "the term must be above 0")
    require(paying, paying > 0, "the premium term must be above 0")
    if premium_term is not None:
        common_shape(paying, years)
        require(paying, paying <= years, "the premium term must be within the term")
    frequencies = _frequency(frequency), _frequency(claim_frequency, "the claim frequency")
    policy = cash_flows.Policy(benefit, *frequencies, woolhouse=method == "woolhouse")
    return Contract(
        policy.payments,
        (years, paying),
        years,
        method,
        _dates_a_year(*frequencies),
        partial(value, policy),
    )


def _policy_value(kind: StatusKind, *, elapsed: ArrayLike, **policy: Any) -> Contract:
    if kind == "last_survivor":
        raise OutOfRangeError("a last survivor's policy value depends on who is alive")
    issued = _policy(cash_flows.Policy.value, kind, **policy)
    later = years_of(elapsed, "the time elapsed")
    years = issued.terms[0]
    common_shape(later, years)
    require(later, later <= years, "the time elapsed must be within the term")
    return issued._replace(
        terms=(*issued.terms, later),
        elapsed=np.where(later < years, later, 0),  # at maturity no rate is needed
    )


def _refuse_a_reversion(kind: StatusKind) -> None:
    if kind == "reversionary":
        raise OutOfRangeError("a reversion has annuities only")


_ANNUITY, _ASSURANCE = AnnuityTerms.__optional_keys__, AssuranceTerms.__optional_keys__
#: What makes each function's contract, and the terms that it takes.
_CONTRACTS: dict[str, tuple[Callable[..., Contract], Container[str]]] = {
    "annuity_due": (partial(_annuity, True), _ANNUITY),
    "annuity_immediate": (partial(_annuity, False), _ANNUITY),
    "assurance": (partial(_assurance, "term", "level"), _ASSURANCE),
    "increasing_assurance": (partial(_assurance, "term", "increasing"), _ASSURANCE),
    "decreasing_assurance": (partial(_assurance, "term", "decreasing"), _ASSURANCE),
    "endowment_assurance": (partial(_assurance, "endowment", "level"), _ASSURANCE),
    "pure_endowment": (partial(_assurance, "pure_endowment", "level"), _ASSURANCE),
    "net_premium": (partial(_policy, cash_flows.Policy.net_premium), Policy.__optional_keys__),
    "policy_value": (_policy_value, {"elapsed", *Policy.__optional_keys__}),
}


def contract(function: str, kind: StatusKind, /, **terms: Any) -> Contract:
    """The contract whose value is `function`, on a status of this kind."""
    if not isinstance(function, str) or function not in _CONTRACTS:
        raise OutOfRangeError(f"the function is one of {', '.join(_CONTRACTS)}, not {function}")
    make, names = _CONTRACTS[function]
    for name in terms:
        if name not in names:
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
    if "elapsed" in names and "elapsed" not in terms:
        raise TypeError(f"{function}() needs the keyword argument 'elapsed'")
    return make(kind, **terms)
