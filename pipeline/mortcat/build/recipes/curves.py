"""The `curves` of a recipe: named forces of mortality, each a formula or a join of others."""

from abc import abstractmethod
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mortcat.actuarial import curves
from mortcat.actuarial.curves import GM, Curve, Mixture, Polynomial, Splice
from mortcat.build.recipes.steps import BACK_FITTED, Context, listed
from mortcat.declared import Declared
from mortcat.errors import MortcatError
from mortcat.ingest.documents import Span
from mortcat.tables import Step


class Agreement(Declared):
    """A second derivation of a curve, which must give the same μ at these whole ages."""

    curve: str
    ages: Span
    within: float
    reason: str


class CurveRecipe(Declared):
    law: str
    section: str | None = None
    note: str | None = None
    back_fitted: bool = Field(False, description=BACK_FITTED)
    agrees_with: Agreement | None = None

    @abstractmethod
    def build(self, context: Context) -> Curve: ...

    @abstractmethod
    def describe(self, built: Curve) -> str: ...

    def parts(self, built: Curve, age: int) -> list[str]:
        """The curves that this one draws on in the year from `age`."""
        return []

    def anchors(self) -> list[tuple[str, float]]:
        """The curves that fix this one's constants, each with the age at which it does."""
        return []

    def account(self, name: str, context: Context, age: int) -> list[Step]:
        built = context.curve(name)
        detail = f"{name} = {self.describe(built)}" + (f". {self.note}" if self.note else "")
        own = Step(self.law, detail, self.section, curve=name, back_fitted=self.back_fitted)
        used = [(part, age) for part in self.parts(built, age)] + self.anchors()
        below = (step for part, at in used for step in context.account(part, int(at)))
        return list(dict.fromkeys([own, *below]))


def _formula(built: Curve) -> str:
    if isinstance(built, GM):
        terms = [f"{n} = {listed(v)}" for n, v in (("a", built.a), ("b", built.b)) if v]
        sums = ["Σ ai·Ti(t)"] * bool(built.a) + ["exp Σ bi·Ti(t)"] * bool(built.b)
        return (
            f"GM({len(built.a)},{len(built.b)}) with {', '.join(terms)}, that is "
            f"{' + '.join(sums) or 0} in Chebyshev polynomials of t = (x - 70)/50"
        )
    assert isinstance(built, Polynomial)
    return f"c0 + c1·t + … in t = (x - 70)/50, with c = {listed(built.coefficients)}"


def _gm(context: Context, name: str) -> GM:
    curve = context.curve(name)
    if not isinstance(curve, GM):
        raise MortcatError(f"{name} must be a GM formula here")
    return curve


def parameter_of(curve: Curve, name: str) -> float:
    """A coefficient by letter and place from 0: `a0` and `b2` of a GM, `c3` of a polynomial."""
    letter, place = name[:1], name[1:]
    values = getattr(curve, "coefficients" if letter == "c" else letter, ())
    if not place.isdecimal() or int(place) >= len(values):
        raise MortcatError(f"the curve has no parameter {name}")
    return float(values[int(place)])


class GMFormula(CurveRecipe):
    law: Literal["gm"]
    a: tuple[float, ...] = ()
    b: tuple[float, ...] = ()

    def build(self, context: Context) -> Curve:
        return GM(self.a, self.b)

    def describe(self, built: Curve) -> str:
        return _formula(built)


class PolynomialFormula(CurveRecipe):
    law: Literal["polynomial"]
    c: tuple[float, ...] = Field(min_length=1)

    def build(self, context: Context) -> Curve:
        return Polynomial(self.c)

    def describe(self, built: Curve) -> str:
        return _formula(built)


class Linear(CurveRecipe):
    """μ in a straight line, to a given value or to that of the curve `meets`."""

    law: Literal["linear"]
    from_age: float
    from_mu: float = Field(ge=0)
    to_age: float
    to_mu: float | None = Field(None, ge=0)
    meets: str | None = None

    @model_validator(mode="after")
    def _has_one_end(self) -> Self:
        if (self.to_mu is None) == (self.meets is None):
            raise ValueError("give either `to_mu` or `meets`")
        return self

    def build(self, context: Context) -> Curve:
        end = context.curve(str(self.meets))(self.to_age) if self.to_mu is None else self.to_mu
        return curves.straight_line(self.from_age, self.from_mu, self.to_age, float(end))

    def describe(self, built: Curve) -> str:
        return (
            f"the straight line from μ = {self.from_mu:.9g} at age {self.from_age:g} to "
            f"μ = {float(built(self.to_age)):.9g} at {self.to_age:g}"
            + (f", where it meets {self.meets}" if self.meets else "")
        )

    def anchors(self) -> list[tuple[str, float]]:
        return [(self.meets, self.to_age)] if self.meets else []


class QuadraticAdjustment(CurveRecipe):
    law: Literal["quadratic_adjustment"]
    of: str
    from_age: float
    at_age: float
    ratio: float = Field(gt=0)

    def build(self, context: Context) -> Curve:
        return _gm(context, self.of).quadratic_adjustment(self.from_age, self.at_age, self.ratio)

    def describe(self, built: Curve) -> str:
        return (
            f"{self.of} bent from age {self.from_age:g} so that its exponential term is "
            f"{self.ratio:g} times as large at {self.at_age:g}: {_formula(built)}"
        )

    def parts(self, built: Curve, age: int) -> list[str]:
        return [self.of]


class _Matched(CurveRecipe):
    """A mixture whose last weight, k, makes it equal to `meets` at `at_age`."""

    meets: str
    at_age: float
    printed_k: float | None = Field(None, description="A check on k, to eight places.")

    def _checked(self, built: Mixture) -> Mixture:
        k = built.weights[-1]
        if self.printed_k is not None and abs(k - self.printed_k) > 0.5e-8:
            raise Disagreement(
                f"k works out as {k:.8f}, and {self.printed_k:.8f} is printed", built
            )
        return built

    def anchors(self) -> list[tuple[str, float]]:
        return [(name, self.at_age) for name in (self.meets, *self._mixed)]

    @property
    @abstractmethod
    def _mixed(self) -> list[str]: ...

    def parts(self, built: Curve, age: int) -> list[str]:
        return self._mixed

    def _k(self, built: Curve) -> str:
        assert isinstance(built, Mixture)
        return f"with k = {built.weights[-1]:.8f} to meet {self.meets} at age {self.at_age:g}"


class Disagreement(MortcatError):
    """A curve failed a check, but can still be used to find which rates that changes."""

    def __init__(self, message: str, curve: Curve) -> None:
        super().__init__(message)
        self.curve = curve


class Ratio(_Matched):
    law: Literal["ratio"]
    of: str

    def build(self, context: Context) -> Curve:
        of, meets = context.curve(self.of), context.curve(self.meets)
        return self._checked(curves.ratio_splice(of, meets, self.at_age))

    def describe(self, built: Curve) -> str:
        return f"k × {self.of}, {self._k(built)}"

    @property
    def _mixed(self) -> list[str]:
        return [self.of]


class Blend(_Matched):
    law: Literal["blend"]
    of: tuple[str, str]

    def build(self, context: Context) -> Curve:
        lower, upper, meets = map(context.curve, (*self.of, self.meets))
        return self._checked(curves.blend_splice(lower, upper, meets, self.at_age))

    def describe(self, built: Curve) -> str:
        return f"(1 - k) × {self.of[0]} + k × {self.of[1]}, {self._k(built)}"

    @property
    def _mixed(self) -> list[str]:
        return list(self.of)


class Average(CurveRecipe):
    law: Literal["average"]
    of: list[str] = Field(min_length=2)

    def build(self, context: Context) -> Curve:
        return Mixture(tuple(map(context.curve, self.of)), (1 / len(self.of),) * len(self.of))

    def describe(self, built: Curve) -> str:
        return f"the mean of {' and '.join(self.of)}"

    def parts(self, built: Curve, age: int) -> list[str]:
        return self.of


class Crossing(Declared):
    """The age within this bracket at which the curves on either side are equal."""

    crossing: tuple[float, float]


class Spliced(CurveRecipe):
    law: Literal["splice"]
    of: list[str] = Field(min_length=2)
    at: list[float | Crossing]

    @model_validator(mode="after")
    def _one_age_between_curves(self) -> Self:
        if len(self.at) != len(self.of) - 1:
            raise ValueError("`at` needs one age between each two curves of `of`")
        return self

    def build(self, context: Context) -> Curve:
        pieces = tuple(map(context.curve, self.of))
        ages = [
            curves.crossing_age(pieces[i], pieces[i + 1], at.crossing)
            if isinstance(at, Crossing)
            else at
            for i, at in enumerate(self.at)
        ]
        if ages != sorted(ages):
            raise MortcatError("the ages of `at` must rise")
        return Splice(pieces, tuple(ages))

    def describe(self, built: Curve) -> str:
        assert isinstance(built, Splice)
        later = zip(self.of[1:], built.changeovers, strict=True)
        return ", then ".join([self.of[0], *(f"{name} from age {age:g}" for name, age in later)])

    def parts(self, built: Curve, age: int) -> list[str]:
        assert isinstance(built, Splice)
        edges = [-1e9, *built.changeovers, 1e9]
        return [n for i, n in enumerate(self.of) if edges[i] < age + 1 and edges[i + 1] > age]


class OldAgeCubic(CurveRecipe):
    law: Literal["old_age_cubic"]
    of: str
    slope_of: str | None = Field(None, description="Takes this curve's slope at the join instead.")
    from_age: float
    to_age: float = 120
    target: float = 1
    final_slope: float = 1

    def build(self, context: Context) -> Curve:
        mu = float(context.curve(self.of)(self.from_age))
        slope = _gm(context, self.slope_of or self.of).slope(self.from_age)
        return curves.old_age_cubic(
            self.from_age, mu, slope, self.to_age, self.target, self.final_slope
        )

    def describe(self, built: Curve) -> str:
        return (
            f"the cubic from {self.of} at age {self.from_age:g} to μ = {self.target:g} "
            f"at {self.to_age:g}: {_formula(built)}"
        )

    def anchors(self) -> list[tuple[str, float]]:
        return [(name, self.from_age) for name in (self.of, self.slope_of) if name]


class YoungAgeGM(CurveRecipe):
    law: Literal["young_age_gm"]
    of: str
    join_age: float
    first_age: float = 16
    first_mu: float
    constant: float

    def build(self, context: Context) -> Curve:
        of = _gm(context, self.of)
        mu, slope = float(of(self.join_age)), of.slope(self.join_age)
        return curves.young_age_gm(
            self.join_age, mu, slope, self.first_age, self.first_mu, self.constant
        )

    def describe(self, built: Curve) -> str:
        return (
            f"the curve from μ = {self.first_mu:g} at age {self.first_age:g} into {self.of} "
            f"at {self.join_age:g}: {_formula(built)}"
        )

    def anchors(self) -> list[tuple[str, float]]:
        return [(self.of, self.join_age)]


AnyCurve = Annotated[
    GMFormula
    | PolynomialFormula
    | Linear
    | QuadraticAdjustment
    | Ratio
    | Blend
    | Average
    | Spliced
    | OldAgeCubic
    | YoungAgeGM,
    Field(discriminator="law"),
]
