"""Each law in working parameters that are all of order one, with places to start the search."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np
from numpy.polynomial import chebyshev

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.curves import scaled_age
from mortcat.actuarial.graduation.experience import Experience
from mortcat.actuarial.graduation.scores import pooled_rates
from mortcat.actuarial.laws import Law
from mortcat.errors import MortcatError


@dataclass(frozen=True)
class Model:
    """`parameters` and `rates` take one column of working parameters for each trial.

    `parameters` gives a column for each trial, and `rates` a row. `limits` holds, for a parameter
    of the law, the index and the bounds of the working parameter that keeps it in range.
    `arbitrary` names the parameters that share a scale which no data can settle.
    """

    parameters: Callable[[Floats], Floats]
    rates: Callable[[Floats], Floats]
    starts: Sequence[Sequence[float]]
    limits: Mapping[str, tuple[int, float, float]] = field(default_factory=dict)
    arbitrary: tuple[str, ...] = ()


class Outline:
    """The rough shape of an experience, with its ages mapped to u in [-1, 1]."""

    def __init__(self, experience: Experience) -> None:
        self.x = floats(experience.ages)
        self.middle = float(self.x[0] + self.x[-1]) / 2
        self.half = max(float(self.x[-1] - self.x[0]) / 2, 1.0)
        self.u = (self.x - self.middle) / self.half
        self.q = np.minimum(pooled_rates(experience), 0.9)
        self.mu = floats(-np.log1p(-self.q))
        self.precision = floats(np.sqrt(self.q * experience.exposure))
        self.low = float(np.quantile(self.q, 0.1))
        self.mean = float(np.average(self.q, weights=experience.exposure))

    def log_series(self, values: Floats, terms: int, from_age: float = 0) -> list[float]:
        """Chebyshev coefficients in u of log(values), each age weighted by its deaths."""
        weights = self.precision * ((values > 0) & (self.x >= min(from_age, self.middle)))
        basis = chebyshev.chebvander(self.u, terms - 1) * weights[:, None]
        logs = np.log(np.where(values > 0, values, 1))
        return list(map(float, np.linalg.lstsq(basis, logs * weights)[0]))

    def geometric(self, level: Floats, slope: Floats) -> tuple[Floats, Floats]:
        """B and c such that B·c^x = exp(level + slope·u)."""
        return np.exp(level - slope * self.middle / self.half), np.exp(slope / self.half)


def model_of(law: Law, experience: Experience, references: Sequence[Floats]) -> Model:
    outline = Outline(experience)
    if law.name.startswith("gm("):
        r = sum(name.startswith("a") for name in law.parameters)
        return _gm(outline, r, len(law.parameters) - r)
    if law.name in ("linear", "linear2"):
        return _linear(law, outline, references)
    if law.name not in _MODELS:
        raise MortcatError(f"there is no way to fit the law {law.name}")
    return _MODELS[law.name](law, outline)


def _through(
    law: Law, x: Floats, parameters: Callable[[Floats], Floats], references: Sequence[Floats] = ()
) -> Callable[[Floats], Floats]:
    return lambda working: law.formula(x, *references, *parameters(working)[:, :, None])


def _gompertz(law: Law, outline: Outline) -> Model:
    def parameters(working: Floats) -> Floats:
        return floats(outline.geometric(*working))

    starts = [outline.log_series(outline.mu, 2)]
    starts += [[np.log(outline.mean) - abs(slope), slope] for slope in (-4, 0.01, 4)]
    return Model(parameters, _through(law, outline.x, parameters), starts)


def _constant_and_growth(law: Law, outline: Outline) -> Model:
    def parameters(working: Floats) -> Floats:
        return np.vstack([working[0] * outline.low, *outline.geometric(*working[1:])])

    starts: list[list[float]] = [
        [share, *outline.log_series(outline.q - share * outline.low, 2, from_age)]
        for share, from_age in product((0, 0.5, 0.9), (0, 30))
    ]
    starts.append([0, np.log(outline.mean / 2), 0.01])
    return Model(parameters, _through(law, outline.x, parameters), starts)


def _linear(law: Law, outline: Outline, references: Sequence[Floats]) -> Model:
    scale = floats([[1.0], [1.0 if len(references) == 2 else outline.low]])

    def parameters(working: Floats) -> Floats:
        return working * scale

    def ratio(table: Floats) -> float:
        return min(float(outline.q.sum()), 0.9 * table.sum() / table.max()) / float(table.sum())

    if not all(table.any() for table in references):
        raise MortcatError("a reference table's rates are all 0 at the ages of the experience")
    second = ratio(references[1]) if len(references) == 2 else 1.0
    starts = [[ratio(references[0]), 0], [ratio(references[0]) / 2, second / 2]]
    return Model(parameters, _through(law, outline.x, parameters, references), starts)


def _gm(outline: Outline, r: int, s: int) -> Model:
    """Chebyshev series over the data's own ages, far better conditioned than those in t."""
    nodes, weights = np.polynomial.legendre.leggauss(12)
    basis = chebyshev.chebvander(outline.u[:, None] + nodes / 2 / outline.half, max(r, s))
    constant_part = outline.low * np.einsum("n,xnk->kx", weights / 2, basis[..., :r])

    def in_t(coefficients: Floats) -> Floats:
        if not (terms := len(coefficients)):
            return coefficients
        u = chebyshev.chebpts1(terms)
        t = scaled_age(outline.middle + 0.5 + outline.half * u)
        values = chebyshev.chebvander(u, terms - 1) @ coefficients
        return floats(np.linalg.solve(chebyshev.chebvander(t, terms - 1), values))

    def parameters(working: Floats) -> Floats:
        return np.vstack([in_t(working[:r] * outline.low), in_t(working[r:])])

    def rates(working: Floats) -> Floats:
        growth = (weights / 2 @ np.exp(basis[..., :s] @ working[r:])).T if s else 0
        return floats(-np.expm1(-(working[:r].T @ constant_part + growth)))

    def start(share: float, terms: int, from_age: float) -> list[float]:
        b = outline.log_series(outline.mu - share * outline.low, terms, from_age)
        return [share, *[0.0] * r][:r] + b + [0.0] * (s - terms)

    if not s:
        return Model(parameters, rates, [[outline.mean / outline.low] + [0.0] * (r - 1)])
    shares = (0, 0.5, 0.9, -1, -5) if r else (0,)
    starts = [start(share, terms, 0) for share in shares for terms in sorted({min(s, 2), s})]
    starts += [start(0.9, min(s, 2), 30)] if r else [start(0, 1, 0)]
    return Model(parameters, rates, starts)


def _perks(law: Law, outline: Outline) -> Model:
    """q = (α + β·exp(γu))/(1 + κ·fading(u) + δ·growing(u)), with a denominator of 1 at u = 0.

    `fading` is about -1 at the youngest age and `growing` about 1 at the oldest. The search can
    approach e = 0, where k and f are infinite, but e stays positive, so that k's term fades.
    """
    centre, reach = outline.middle / outline.half, outline.half

    def terms(working: Floats) -> tuple[Floats, Floats]:
        """The coefficients of exp(-εu) and of exp(γu) in the denominator."""
        _, _, gamma, delta, epsilon, kappa = working
        return -kappa / np.expm1(epsilon), delta * np.exp(-gamma)

    def parameters(working: Floats) -> Floats:
        alpha, level, gamma, _, epsilon, _ = working
        (b, c), (k, d) = outline.geometric(level, gamma), terms(working)
        f = 1 - k - d
        d, k = d * np.exp(-gamma * centre), k * np.exp(epsilon * centre)
        return floats([alpha * outline.low, b, c, d, epsilon / gamma, f, k])

    def rates(working: Floats) -> Floats:
        alpha, level, gamma, _, epsilon, _ = working[:, :, None]
        u, (k, d) = outline.u, terms(working[:, :, None])
        below = 1 + k * np.expm1(-epsilon * u) + d * np.expm1(gamma * u)
        above = alpha * outline.low + np.exp(level + gamma * u)
        return floats(np.where(below > 0, above / below, np.nan))  # no pole between two ages

    # Were k's term free to fade at once, it would serve only to fit the noise at the first age.
    fastest = 5 / (1 + outline.x[0])
    starts = []
    for share, decay, kappa in product((0.1, 0.8), (0.01, fastest / 5, fastest / 2), (0, 0.7)):
        level, gamma = outline.log_series(outline.q - share * outline.low, 2, 30)
        gamma = float(np.clip(gamma, 0.01 * reach, 0.5 * reach))
        starts.append([share, level, gamma, np.exp(level + gamma), decay * reach, kappa])
    limits = {"c": (2, 1e-4 * reach, reach), "e": (4, 1e-3 * reach, fastest * reach)}
    return Model(parameters, rates, starts, limits, arbitrary=tuple("abdfk"))


# A to F keep to where the first term is childhood and the second a hump.
_HELIGMAN_POLLARD_LIMITS = ((1e-8, 0.9), (1e-6, 5), (0.01, 2), (1e-8, 0.5), (0.1, 100), (10, 100))


def _heligman_pollard(law: Law, outline: Outline) -> Model:
    def parameters(working: Floats) -> Floats:
        return floats([*np.exp(working[:6]), *outline.geometric(*working[6:])])

    ageing = outline.log_series(outline.q / (1 - outline.q), 2, 40)
    low = float(np.clip(outline.low, 1e-6, 0.1))
    starts = [
        [*np.log([*childhood, low, *hump]), *ageing]
        for childhood in ((low, 0.02, 0.1), (0.1, 0.5, 0.6))
        for hump in ((10, 21), (2, 30), (10, 55), (10, 85))
    ]
    limits = {
        law.parameters[i]: (i, np.log(least), np.log(most))
        for i, (least, most) in enumerate(_HELIGMAN_POLLARD_LIMITS)
    }
    return Model(parameters, _through(law, outline.x, parameters), starts, limits)


_MODELS: dict[str, Callable[[Law, Outline], Model]] = {
    "gompertz": _gompertz,
    "makeham": _constant_and_growth,
    "markan": _constant_and_growth,
    "markan_select": _constant_and_growth,
    "perks": _perks,
    "heligman_pollard": _heligman_pollard,
}
