"""The segments of a table's column: a range of ages, and the method that gives its rates."""

from abc import abstractmethod
from typing import Literal, NamedTuple, Protocol

import numpy as np
from pydantic import Field

from mortcat.actuarial import Floats, Ints
from mortcat.actuarial.forecasting.models import rates_of
from mortcat.actuarial.integration import Rule, rates_from_force
from mortcat.actuarial.laws import law_named
from mortcat.build.recipes.steps import BACK_FITTED, FITTED_TO, Context, data_steps, smoothed_by
from mortcat.declared import Declared
from mortcat.errors import MortcatError
from mortcat.ingest.documents import Span
from mortcat.tables import Step


class RateContext(Context, Protocol):
    """What a segment may ask for. A duration of None is the ultimate."""

    # An account is written once the column is whole, when a later segment may have replaced the
    # rates that an earlier one started from. So each anchor is kept as it was first read.
    anchors: dict[tuple[int, int], "Anchor"]

    def rates(self, table: str, duration: int | None, ages: Ints, exact: bool = False) -> Floats:
        """The catalogue's rates, or with `exact` the recipe's before rounding."""

    def segment(self, table: str, duration: int | None, age: int) -> "Segment | None":
        """The segment that gives a rate, of those worked out so far."""


class Own(NamedTuple):
    """The column that a segment belongs to. It may ask for the rates of earlier segments."""

    table: str
    duration: int | None


class Anchor(NamedTuple):
    """A rate that a segment starts from, and the earlier segment that gave it."""

    rate: float
    segment: "Segment | None"


def rate_in_words(age: int, rate: float, exact: bool) -> str:
    return f"q{age} = {rate:.9g}" + " before rounding" * exact


class Segment(Declared):
    method: str
    ages: Span
    section: str | None = None
    note: str | None = None
    status: str | None = Field(None, description="Such as `adopted` or `extension`.")
    back_fitted: bool = Field(False, description=BACK_FITTED)

    @property
    def age_array(self) -> Ints:
        return np.arange(self.ages.first, self.ages.last + 1)

    @abstractmethod
    def compute(self, context: RateContext, own: Own) -> Floats:
        """The unrounded rate at each age, or NaN where only the printed figure is known."""

    @abstractmethod
    def account(self, context: RateContext, own: Own, age: int) -> list[Step]: ...

    def _step(self, detail: str, table: str | None = None, duration: int | None = None) -> Step:
        detail += f". {self.note}" if self.note else ""
        return Step(
            self.method, detail, self.section, table, duration, back_fitted=self.back_fitted
        )

    def _anchor(self, context: RateContext, own: Own, age: int, exact: bool) -> Anchor:
        """A rate of this column, as it stood when this segment was worked out."""
        if (id(self), age) not in context.anchors:
            rate = context.rates(own.table, own.duration, np.array([age]), exact)
            context.anchors[id(self), age] = Anchor(float(rate[0]), context.segment(*own, age))
        return context.anchors[id(self), age]

    def _anchor_step(self, context: RateContext, own: Own, age: int, exact: bool) -> Step:
        rate, segment = self._anchor(context, own, age, exact)
        detail = f"this column's {rate_in_words(age, rate, exact)}"
        if segment is None or segment is context.segment(*own, age):
            return Step("anchor", detail, None, own.table, own.duration, from_age=age)
        first = segment.account(context, own, age)[0]
        detail += f", which a later step replaces. It comes from {first.detail}"
        return Step("anchor", detail, first.section)


class Printed(Segment):
    method: Literal["printed"]

    def compute(self, context: RateContext, own: Own) -> Floats:
        return np.full(len(self.age_array), np.nan)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        return [self._step("taken as printed, with no recipe to recompute it")]


class Constant(Segment):
    method: Literal["constant"]
    value: float = Field(ge=0, le=1)

    def compute(self, context: RateContext, own: Own) -> Floats:
        return np.full(len(self.age_array), self.value)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        return [self._step(f"q = {self.value:.15g}")]


class Integral(Segment):
    method: Literal["integral"]
    curve: str
    rule: Rule = "accurate"

    def compute(self, context: RateContext, own: Own) -> Floats:
        q = rates_from_force(context.curve(self.curve), self.age_array, self.rule)
        if not np.isfinite(q).all():  # NaN would pass for a rate that is only printed
            age = self.age_array[~np.isfinite(q)][0]
            raise MortcatError(f"curve {self.curve} gives no rate at age {age}")
        return q

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        how = "accurately" if self.rule == "accurate" else "by the five-point rule"
        step = self._step(
            f"q = 1 - exp(-∫μ) over the year, with μ from {self.curve}, integrated {how}"
        )
        return [step, *context.account(self.curve, age)]


class Copy(Segment):
    method: Literal["copy"]
    table: str
    duration: int | None = Field(None, ge=0)

    def compute(self, context: RateContext, own: Own) -> Floats:
        return context.rates(self.table, self.duration, self.age_array)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        return [self._step(f"the rate of {self.table}", self.table, self.duration)]


class Proportion(Segment):
    """A reference table's rates, times the ratio of this column to another at one age."""

    method: Literal["proportion"]
    of: str
    at_age: int
    against: str | None = Field(None, description="A table; by default this one's ultimate column.")
    exact: bool = Field(True, description="Whether the ratio is of rates before rounding.")

    def _divisor(self, context: RateContext, own: Own) -> float:
        against = self.against or own.table
        if Own(against, None) == own:
            return self._anchor(context, own, self.at_age, self.exact).rate
        return float(context.rates(against, None, np.array([self.at_age]), self.exact)[0])

    def _ratio(self, context: RateContext, own: Own) -> float:
        this = self._anchor(context, own, self.at_age, self.exact).rate
        return float(np.divide(this, self._divisor(context, own)))

    def compute(self, context: RateContext, own: Own) -> Floats:
        return self._ratio(context, own) * context.rates(self.of, None, self.age_array)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        against = self.against or own.table
        detail = (
            f"{self._ratio(context, own):.9g} × the rate of {self.of}. The multiple is this "
            f"column's ratio to {self.against or 'the ultimate'} at age {self.at_age}"
        )
        rate = self._divisor(context, own)
        unrounded = self.exact and rate != context.rates(against, None, np.array([self.at_age]))[0]
        divisor = rate_in_words(self.at_age, rate, bool(unrounded))
        return [
            self._step(detail, self.of),
            self._anchor_step(context, own, self.at_age, self.exact),
            Step(
                "against", f"divided by {against}'s {divisor}", None, against, from_age=self.at_age
            ),
        ]


class Polynomial(Segment):
    """q as a polynomial in age. `c` starts with the constant."""

    method: Literal["polynomial"]
    c: list[float] = Field(min_length=1)

    def compute(self, context: RateContext, own: Own) -> Floats:
        return np.asarray(np.polynomial.polynomial.polyval(self.age_array, self.c), dtype=float)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        return [self._step(f"q = c0 + c1·x + …, with c = [{', '.join(map(repr, self.c))}]")]


class ByLaw(Segment):
    """A law of q, which may be a linear transformation of the tables in `of`."""

    method: Literal["law"]
    law: str
    parameters: dict[str, float]
    of: list[str] = []
    fitted_to: str | None = Field(None, description=FITTED_TO)

    def compute(self, context: RateContext, own: Own) -> Floats:
        references = [context.rates(table, None, self.age_array) for table in self.of]
        return law_named(self.law).rates(self.age_array, self.parameters, references)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        law = law_named(self.law)
        values = ", ".join(f"{name} = {self.parameters[name]:.15g}" for name in law.parameters)
        return [
            self._step(f"{law.name}: {law.in_words}, with {values}"),
            *(Step("law", f"q{'₁₂'[n]} is {id}", None, id) for n, id in enumerate(self.of)),
            *data_steps(self.fitted_to),
        ]


class Whittaker(Segment):
    """A Whittaker-Henderson fit, whose parameters are log μ at each age."""

    method: Literal["whittaker"]
    log_mu: list[float]
    standard_errors: list[float]
    smoothing: list[float] = Field(min_length=1, max_length=2)
    order: int
    fitted_to: str | None = Field(None, description=FITTED_TO)

    def compute(self, context: RateContext, own: Own) -> Floats:
        if not len(self.log_mu) == len(self.standard_errors) == len(self.age_array):
            raise MortcatError("`log_mu` and `standard_errors` need one figure for each age")
        return rates_of(np.array(self.log_mu), "log")

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        index = age - self.ages.first
        detail = (
            f"q = 1 - exp(-μ), where log μ = {self.log_mu[index]:.12g} with a standard error of "
            f"{self.standard_errors[index]:.3g}, {smoothed_by(self.smoothing, self.order)}"
        )
        return [self._step(detail), *data_steps(self.fitted_to)]
