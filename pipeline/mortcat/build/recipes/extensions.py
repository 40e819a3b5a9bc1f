"""Segments that carry a column on from its earlier segments, to older or younger ages."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from mortcat.actuarial import Floats, curves, extension
from mortcat.actuarial.integration import rates_from_force
from mortcat.build.recipes.segments import Own, RateContext, Segment
from mortcat.declared import Declared
from mortcat.tables import Step


class _Anchored(Segment):
    exact: bool = Field(False, description="Start from the recipe's rates before rounding.")

    def _known(self, context: RateContext, own: Own, ages: Iterable[int]) -> dict[int, float]:
        return {age: self._anchor(context, own, age, self.exact).rate for age in ages}

    def _anchor_steps(self, context: RateContext, own: Own, ages: Iterable[int]) -> list[Step]:
        return [self._anchor_step(context, own, age, self.exact) for age in sorted(ages)]


def _listed(known: dict[int, float]) -> str:
    return ", ".join(f"q{age} = {known[age]:.9g}" for age in sorted(known))


class _Continued(_Anchored):
    """It leaves the column at `from_age`, which is next to one end of `ages`."""

    from_age: int

    @model_validator(mode="after")
    def _is_adjacent(self) -> Self:
        if self.from_age not in (self.ages.first - 1, self.ages.last + 1):
            raise ValueError("`from_age` must be the age just below or just above `ages`")
        return self

    @property
    def upwards(self) -> bool:
        return self.from_age < self.ages.first

    @property
    def far_age(self) -> int:
        return self.ages.last if self.upwards else self.ages.first

    def _last(self, context: RateContext, own: Own, count: int) -> dict[int, float]:
        inwards = -1 if self.upwards else 1
        return self._known(context, own, (self.from_age + inwards * n for n in range(count)))


class ShareOf(Declared):
    """A multiple of another table's rate at the same age."""

    of: str
    times: float = 1


class _ToTarget(_Continued):
    """A curve through the column's last rates, and through `target` at the far end of `ages`."""

    target: float | ShareOf

    def _points(self, context: RateContext, own: Own, count: int) -> dict[int, float]:
        target = self.target
        if isinstance(target, ShareOf):
            standard = context.rates(target.of, None, np.array([self.far_age]))
            target = target.times * float(standard[0])
        return self._last(context, own, count) | {self.far_age: target}

    def _ending(self, rates: Floats, points: dict[int, float]) -> Floats:
        """The target itself, since a target of 1 must not come out a hair above or below."""
        return np.where(self.age_array == self.far_age, points[self.far_age], rates)

    def _through(
        self, context: RateContext, own: Own, curve: str, points: dict[int, float], anchors: int
    ) -> list[Step]:
        steps = [self._step(f"{curve} through {_listed(points)}")]
        steps += self._anchor_steps(context, own, self._last(context, own, anchors))
        if isinstance(self.target, ShareOf):
            detail = f"the target is {self.target.times:g} × the rate of {self.target.of}"
            steps.append(Step("target", detail, None, self.target.of, from_age=self.far_age))
        return steps


class Gompertz(_ToTarget):
    method: Literal["gompertz"]

    def compute(self, context: RateContext, own: Own) -> Floats:
        points = self._points(context, own, 1)
        return self._ending(extension.gompertz(self.age_array, points), points)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        return self._through(context, own, "μ = B·c^x", self._points(context, own, 1), 1)


class Cubic(_ToTarget):
    method: Literal["cubic"]

    def compute(self, context: RateContext, own: Own) -> Floats:
        points = self._points(context, own, 3)
        return self._ending(extension.polynomial(self.age_array, points), points)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        return self._through(context, own, "the cubic in age", self._points(context, own, 3), 3)


class CoaleKisker(_ToTarget):
    method: Literal["coale_kisker"]
    growth: float | None = Field(None, description="The last step in log q, where it is printed.")

    def _anchors(self, context: RateContext, own: Own) -> dict[int, float]:
        points = self._points(context, own, 2)
        if self.growth is not None:
            before = self.from_age + (-1 if self.upwards else 1)
            points[before] = points[self.from_age] * float(np.exp(-self.growth))
        return points

    def compute(self, context: RateContext, own: Own) -> Floats:
        points = self._anchors(context, own)
        return self._ending(extension.geometric(self.age_array, points), points)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        points, anchors = self._anchors(context, own), 2 if self.growth is None else 1
        return self._through(context, own, "log q as a quadratic in age", points, anchors)


class Kannisto(_Continued):
    """A logistic μ through the column's last rate, with the slope of its last `over` rates."""

    method: Literal["kannisto"]
    over: int = Field(10, ge=2, le=200)

    def _curve(self, context: RateContext, own: Own) -> tuple[float, float]:
        known = self._last(context, own, self.over)
        return known[self.from_age], extension.kannisto_slope(known)

    def compute(self, context: RateContext, own: Own) -> Floats:
        return extension.kannisto(self.age_array, self.from_age, *self._curve(context, own))

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        rate, slope = self._curve(context, own)
        detail = (
            f"μ = a·e^(bx)/(1 + a·e^(bx)) through q{self.from_age} = {rate:.9g}, with b = "
            f"{slope:.9g} fitted to the last {self.over} ages"
        )
        return [self._step(detail), *self._anchor_steps(context, own, [self.from_age])]


class RunOff(Segment):
    """The rates of `of`, less an improvement that runs evenly from the first age to the last."""

    method: Literal["run_off"]
    of: str
    improvement: tuple[float, float]

    def compute(self, context: RateContext, own: Own) -> Floats:
        return extension.run_off(context.rates(self.of, None, self.age_array), *self.improvement)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        first, last = (f"{100 * share:.6g}%" for share in self.improvement)
        detail = (
            f"the rate of {self.of}, less an improvement that goes from {first} at age "
            f"{self.ages.first} to {last} at {self.ages.last}"
        )
        return [self._step(detail, self.of)]


class _FromForce(_Continued):
    """A curve of μ from the join, where μ and its slope come from the column's last four rates."""

    mu: float = Field(gt=0, description="μ at the far end of `ages`.")

    @abstractmethod
    def _curve(self, join: int, mu: float, slope: float) -> tuple[str, curves.Curve]: ...

    def _built(self, context: RateContext, own: Own) -> tuple[str, curves.Curve]:
        join, end = self.ages.first, self.ages.last + 1
        join, end = (join, end) if self.upwards else (end, join)
        mu, slope = extension.force_and_slope(self._last(context, own, 4), join)
        name, curve = self._curve(join, mu, slope * curves.AGE_SCALE)
        return f"{name} from μ = {mu:.8g} at age {join} to {self.mu:g} at {end}", curve

    def compute(self, context: RateContext, own: Own) -> Floats:
        return rates_from_force(self._built(context, own)[1], self.age_array)

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        step = self._step(f"q = 1 - exp(-∫μ), with {self._built(context, own)[0]}")
        return [step, *self._anchor_steps(context, own, self._last(context, own, 4))]


class LinearForce(_FromForce):
    method: Literal["linear_force"]

    def _curve(self, join: int, mu: float, slope: float) -> tuple[str, curves.Curve]:
        t0, t1 = curves.scaled_age([join, self.far_age + self.upwards])
        gradient = (self.mu - mu) / (t1 - t0)
        return "a straight line", curves.Polynomial((mu - gradient * t0, gradient))


class OldAgeCubic(_FromForce):
    method: Literal["old_age_cubic"]
    mu: float = Field(1, gt=0)
    final_slope: float = Field(1, description="dμ/dt at the far end, with t = (x - 70)/50.")

    def _curve(self, join: int, mu: float, slope: float) -> tuple[str, curves.Curve]:
        end = self.far_age + self.upwards
        return "a smooth cubic", curves.old_age_cubic(
            join, mu, slope, end, self.mu, self.final_slope
        )


class YoungAgeGM(_FromForce):
    method: Literal["young_age_gm"]
    constant: float = 0

    def _curve(self, join: int, mu: float, slope: float) -> tuple[str, curves.Curve]:
        end = self.far_age + self.upwards
        curve = curves.young_age_gm(join, mu, slope, end, self.mu, self.constant)
        return f"a smooth GM(1,3) with the constant {self.constant:g}", curve


class Blend(Segment):
    """From the first table of `of` below these ages to the second above them."""

    method: Literal["blend"]
    of: tuple[str, str]

    def compute(self, context: RateContext, own: Own) -> Floats:
        return extension.blend_forces(*(context.rates(id, None, self.age_array) for id in self.of))

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        detail = (
            f"μ of {self.of[0]} at age {self.ages.first - 1}, giving way evenly to μ of "
            f"{self.of[1]} at {self.ages.last + 1}"
        )
        return [
            self._step(detail, self.of[0]),
            Step("blend", f"the rate of {self.of[1]}", None, self.of[1]),
        ]


class Smooth(_Anchored):
    """Rates in geometric progression between the rates on either side."""

    method: Literal["smooth"]

    def _ends(self, context: RateContext, own: Own) -> dict[int, float]:
        return self._known(context, own, (self.ages.first - 1, self.ages.last + 1))

    def compute(self, context: RateContext, own: Own) -> Floats:
        return extension.geometric(self.age_array, self._ends(context, own))

    def account(self, context: RateContext, own: Own, age: int) -> list[Step]:
        ends = self._ends(context, own)
        step = self._step(f"in geometric progression between {_listed(ends)}")
        return [step, *self._anchor_steps(context, own, ends)]
