"""The monetary values of one life on a table."""

from dataclasses import dataclass
from typing import Any, Unpack

from numpy.typing import ArrayLike

from mortcat.actuarial.arguments import Rate, Values
from mortcat.actuarial.statuses import Assumption
from mortcat.api.life_table import LifeTable
from mortcat.valuation.cash_flows import CashFlows
from mortcat.valuation.contracts import AnnuityTerms, AssuranceTerms, ClaimTerms, Policy
from mortcat.valuation.functions import Commutation, commutation


@dataclass(frozen=True, eq=False)
class MonetaryTable(LifeTable):
    """The part of a `Table` that involves money. Each value is that of `life(age, duration)`."""

    def annuity_due(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        **terms: Unpack[AnnuityTerms],
    ) -> Values:
        """Return `life(age, duration).annuity_due(interest, **terms)`.

        >>> round(table.annuity_due(60, 0, term=2), 2)
        1.9
        """
        return self.life(age, duration).annuity_due(interest, **terms)

    def annuity_immediate(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        **terms: Unpack[AnnuityTerms],
    ) -> Values:
        """Return `life(age, duration).annuity_immediate(interest, **terms)`.

        >>> round(table.annuity_immediate(60, 0, term=2), 2)
        1.62
        """
        return self.life(age, duration).annuity_immediate(interest, **terms)

    def assurance(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        **terms: Unpack[AssuranceTerms],
    ) -> Values:
        """Return `life(age, duration).assurance(interest, **terms)`.

        >>> round(table.assurance(60, 0, term=2), 2)
        0.28
        """
        return self.life(age, duration).assurance(interest, **terms)

    def increasing_assurance(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        **terms: Unpack[AssuranceTerms],
    ) -> Values:
        """Return `life(age, duration).increasing_assurance(interest, **terms)`.

        >>> round(table.increasing_assurance(60, 0, term=2), 2)
        0.46
        """
        return self.life(age, duration).increasing_assurance(interest, **terms)

    def decreasing_assurance(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        **terms: Unpack[AssuranceTerms],
    ) -> Values:
        """Return `life(age, duration).decreasing_assurance(interest, **terms)`.

        >>> round(table.decreasing_assurance(60, 0, term=2), 2)
        0.38
        """
        return self.life(age, duration).decreasing_assurance(interest, **terms)

    def endowment_assurance(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        *,
        term: ArrayLike,
        **claims: Unpack[ClaimTerms],
    ) -> Values:
        """Return `life(age, duration).endowment_assurance(interest, term=term, **claims)`.

        >>> round(table.endowment_assurance(60, 0.05, term=1), 2)
        0.95
        """
        return self.life(age, duration).endowment_assurance(interest, term=term, **claims)

    def pure_endowment(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        *,
        term: ArrayLike,
        method: Assumption = "uniform",
    ) -> Values:
        """Return `life(age, duration).pure_endowment(interest, term=term, method=method)`.

        >>> round(table.pure_endowment(60, 0, term=2), 2)
        0.72
        """
        return self.life(age, duration).pure_endowment(interest, term=term, method=method)

    def net_premium(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        **policy: Unpack[Policy],
    ) -> Values:
        """Return `life(age, duration).net_premium(interest, **policy)`.

        >>> round(table.net_premium(60, 0, benefit="term", term=1), 2)
        0.1
        """
        return self.life(age, duration).net_premium(interest, **policy)

    def policy_value(
        self,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        *,
        elapsed: ArrayLike,
        **policy: Unpack[Policy],
    ) -> Values:
        """Return `life(age, duration).policy_value(interest, elapsed=elapsed, **policy)`.

        >>> round(table.policy_value(60, 0, elapsed=3), 2)
        0.66
        """
        return self.life(age, duration).policy_value(interest, elapsed=elapsed, **policy)

    def variance(
        self,
        function: str,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        **terms: Any,
    ) -> Values:
        """Return `life(age, duration).variance(function, interest, **terms)`.

        >>> round(table.variance("assurance", 60, 0, term=1), 2)
        0.09
        """
        return self.life(age, duration).variance(function, interest, **terms)

    def cash_flows(
        self,
        function: str,
        age: ArrayLike,
        interest: Rate,
        duration: ArrayLike | None = None,
        *,
        amount: ArrayLike = 1,
        **terms: Any,
    ) -> CashFlows:
        """Return `life(age, duration).cash_flows(function, interest, amount=amount, **terms)`.

        >>> round(table.cash_flows("annuity_due", 60, 0, term=2).value, 2)
        1.9
        """
        return self.life(age, duration).cash_flows(function, interest, amount=amount, **terms)

    def commutation(
        self, age: ArrayLike, interest: ArrayLike, duration: ArrayLike | None = None
    ) -> Commutation:
        """Return D, N, S, C, M and R at `age` and `duration`, at one rate of `interest`.

        N and M are summed from the age itself.

        >>> table.commutation(61, 0).D
        900000.0
        """
        return commutation(self._model, age, interest, duration)
