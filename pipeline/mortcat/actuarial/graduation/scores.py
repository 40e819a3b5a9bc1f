"""What a fit minimises, as a sum of squared residuals: the deviance, or weighted squares."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from mortcat.actuarial.arrays import Floats, floats
from mortcat.actuarial.graduation.experience import Experience

Method: TypeAlias = Literal["likelihood", "least_squares"]


@dataclass(frozen=True)
class Deviance:
    """Twice the log-likelihood's shortfall from that of the crude rates."""

    experience: Experience

    def residuals(self, q: Floats) -> Floats:
        exposure, deaths = self.experience.exposure, self.experience.deaths
        if self.experience.exposure_type == "central":
            excess = -exposure * np.log1p(-q) - deaths
            half = _shortfall(deaths, excess)
        else:
            excess = exposure * q - deaths
            half = _shortfall(deaths, excess) + _shortfall(exposure - deaths, -excess)
        return floats(np.sign(excess) * np.sqrt(2 * np.maximum(half, 0)))

    def slopes(self, q: Floats) -> Floats:
        """The derivative of each residual by its rate."""
        exposure, deaths = self.experience.exposure, self.experience.deaths
        if self.experience.exposure_type == "central":
            expected = -exposure * np.log1p(-q)
            z = (expected - deaths) / np.sqrt(expected)
        else:
            z = (exposure * q - deaths) / np.sqrt(exposure * q * (1 - q))
        residuals = self.residuals(q)
        ratio = np.divide(z, residuals, out=np.ones_like(z), where=np.abs(residuals) > 1e-6)
        return floats(ratio * np.sqrt(self.weights_at(q)))

    def weights_at(self, q: Floats) -> Floats:
        return 1 / crude_variance(self.experience, q)


@dataclass(frozen=True)
class WeightedSquares:
    """Σ w·(q - crude q)²."""

    experience: Experience
    weights: Floats

    def residuals(self, q: Floats) -> Floats:
        return floats(np.sqrt(self.weights) * (q - self.experience.crude_rates))

    def slopes(self, q: Floats) -> Floats:
        return floats(np.sqrt(self.weights))

    def weights_at(self, q: Floats) -> Floats:
        return self.weights


Score: TypeAlias = Deviance | WeightedSquares


def crude_variance(experience: Experience, q: Floats) -> Floats:
    """The variance of each crude rate, if `q` is the truth."""
    if experience.exposure_type == "initial":
        return q * (1 - q) / experience.exposure
    return floats(-np.log1p(-q) * (1 - q) ** 2 / experience.exposure)


def pooled_rates(experience: Experience) -> Floats:
    """The crude rates, but an age with no deaths is pooled with the nearest ages that have some."""
    ages, deaths, exposure = experience.ages, experience.deaths, experience.exposure
    distance = np.abs(ages[:, None] - ages)
    pooled = distance <= distance[:, deaths > 0].min(axis=1, keepdims=True)
    return experience.as_rates((pooled @ deaths) / (pooled @ exposure))


def _shortfall(actual: Floats, excess: Floats) -> Floats:
    """A·log(A/E) + E - A for E = A + excess, keeping its digits when A is in the millions."""
    return floats(excess - actual * np.log1p(excess / np.where(actual > 0, actual, np.inf)))
