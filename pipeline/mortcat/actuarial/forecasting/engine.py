"""Maximum likelihood for any of the models, by Newton's method under its constraints.

A cell bears on one parameter of each term. So the information matrix is built from sums along the
rows, columns and diagonals of the grid, and no design matrix is ever formed.
"""

from dataclasses import dataclass, replace
from itertools import accumulate, combinations_with_replacement
from math import log

import numpy as np
from scipy.linalg import blas, lapack

from mortcat.actuarial.arrays import Flags, Floats, Ints, floats
from mortcat.actuarial.forecasting.likelihood import cell_deviances, log_likelihood
from mortcat.actuarial.forecasting.models import Link, Model, Surface, deaths_per_exposure
from mortcat.actuarial.graduation.grid import ExperienceGrid
from mortcat.errors import MortcatError, OptionError, ages_in_words

LEAST_YEARS = 3  # two changes of a period index, for its drift and its variance

_MOST_STEPS = 100
_MOST_HALVINGS = 30
_SETTLED = 1e-7  # in the predictor of any cell
# With a unit diagonal, a squared pivot below this is rounding: the data do not settle a parameter.
_LEAST_PIVOT = 1e-11


@dataclass(frozen=True, eq=False)
class ModelFit:
    """`grid` has the cells that were fitted, and `failure` says why the fit is no optimum.

    `fitted_cohorts` marks those of the surface that had data. γ of the others is interpolated, or
    at either end held level.
    """

    surface: Surface
    grid: ExperienceGrid
    fitted_cohorts: Flags
    parameters: int
    failure: str

    @property
    def converged(self) -> bool:
        return not self.failure

    @property
    def cells(self) -> int:
        return int(np.count_nonzero(self.grid.observed))

    @property
    def _rates(self) -> Floats:
        return deaths_per_exposure(self.surface.predictor, self.surface.link)

    @property
    def deviance(self) -> float:
        return float(cell_deviances(self.grid, self._rates).sum())

    @property
    def log_likelihood(self) -> float:
        return log_likelihood(self.grid, self._rates)

    @property
    def aic(self) -> float:
        return 2 * self.parameters - 2 * self.log_likelihood

    @property
    def bic(self) -> float:
        return self.parameters * log(self.cells) - 2 * self.log_likelihood

    def terms(self) -> dict[str, tuple[str, Ints, Floats]]:
        """Each set of fitted parameters: what it is by, those ages or years, and its values."""
        surface, model = self.surface, self.surface.model
        terms = {"alpha": ("Age", surface.ages, surface.alpha)} if model.has_alpha else {}
        if None in model.shapes:
            terms["beta"] = "Age", surface.ages, surface.betas[0]
        for number, kappa in enumerate(surface.kappas, 1):
            terms[f"kappa{number}" if len(model.shapes) > 1 else "kappa"] = (
                "Year",
                surface.years,
                kappa,
            )
        if model.has_cohorts:
            known = self.fitted_cohorts
            terms["gamma"] = "Year of birth", surface.cohorts[known], surface.gamma[known]
        return terms

    @property
    def residuals(self) -> Floats:
        """Deviance residuals by year and age, unscaled; NaN where no data were fitted."""
        grid, rates = self.grid, self._rates
        signed = np.sign(grid.deaths - grid.exposure * rates) * np.sqrt(cell_deviances(grid, rates))
        return np.where(grid.observed, signed, np.nan)


def fit_model(model: Model, grid: ExperienceGrid, link: Link = "log") -> ModelFit:
    """Fit the cells that have exposure."""
    if link not in ("log", "logit"):
        raise OptionError(f"`link` is log or logit, not {link!r}")
    grid = grid.with_exposure("central" if link == "log" else "initial")
    _check_margins(model, grid)
    problem = _Problem(model, grid, link)
    if problem.free_parameters > (cells := np.count_nonzero(grid.observed)):
        raise MortcatError(
            f"too few ages or years for {model.name}: it has {problem.free_parameters} parameters "
            f"to fit, and only {cells} cells have exposure"
        )
    values, failure = problem.optimum()
    surface = problem.surface(values)
    if None in model.shapes:
        total = surface.betas.sum()
        if abs(total) > 1e-8 * np.abs(surface.betas).sum():
            surface = replace(surface, betas=surface.betas / total, kappas=surface.kappas * total)
    return ModelFit(surface, grid, problem.fitted_cohorts, problem.free_parameters, failure)


def _check_margins(model: Model, grid: ExperienceGrid) -> None:
    """A parameter whose cells have no deaths would be minus infinity."""
    if len(grid.times) < LEAST_YEARS:
        raise MortcatError(
            f"too few years for {model.name}: a trend and its variance need {LEAST_YEARS}, and "
            f"there are {len(grid.times)}"
        )
    if not grid.deaths.any():
        raise MortcatError(f"there are no deaths at any age, so {model.name} cannot be fitted")
    if (years := grid.times[~grid.deaths.any(axis=1)]).size:
        raise OptionError(
            f"{model.name} needs deaths in every year, and there are none in "
            f"{', '.join(map(str, years))}; choose a run of years with `years`"
        )
    if model.has_alpha and (ages := grid.ages[~grid.deaths.any(axis=0)]).size:
        raise OptionError(
            f"{model.name} needs deaths at every age, and there are none at "
            f"{ages_in_words(ages)}; narrow `ages`, or use cbd, which is smooth in age"
        )


class _Problem:
    """The parameters are one vector: α, the fitted β, each κ, then γ of the cohorts with data."""

    def __init__(self, model: Model, grid: ExperienceGrid, link: Link) -> None:
        self.model, self.grid, self.link = model, grid, link
        self.year, self.age = np.nonzero(grid.observed)
        self.deaths, self.exposure = grid.deaths[grid.observed], grid.exposure[grid.observed]
        diagonal = self.year - self.age + len(grid.ages) - 1
        self.fitted_cohorts = np.isin(np.arange(len(grid.ages) + len(grid.times) - 1), diagonal)
        cohort = np.cumsum(self.fitted_cohorts)[diagonal] - 1

        # Each term's name, with its number of parameters and the one that each cell bears on.
        terms: dict[str, tuple[int, Ints]] = {}
        if model.has_alpha:
            terms["alpha"] = len(grid.ages), self.age
        if None in model.shapes:
            terms["beta"] = len(grid.ages), self.age
        self.kappas = [f"kappa{i}" for i in range(len(model.shapes))]
        terms |= dict.fromkeys(self.kappas, (len(grid.times), self.year))
        if model.has_cohorts:
            terms["gamma"] = int(self.fitted_cohorts.sum()), cohort
        ends = list(accumulate(size for size, _ in terms.values()))
        self.size = ends[-1]
        self.slices = {n: slice(end - terms[n][0], end) for n, end in zip(terms, ends, strict=True)}
        self.indexes = {name: index for name, (_, index) in terms.items()}
        self.places = {name: self.slices[name].start + terms[name][1] for name in terms}
        self.free_parameters = self.size - len(self._constraints(np.ones(self.size)))

    def surface(self, values: Floats) -> Surface:
        grid, terms = self.grid, {name: values[span] for name, span in self.slices.items()}
        gamma = np.zeros(len(self.fitted_cohorts))
        if "gamma" in terms:
            known = np.flatnonzero(self.fitted_cohorts)
            gamma = np.interp(np.arange(len(gamma)), known, terms["gamma"])
        alpha = terms.get("alpha", np.zeros(len(grid.ages)))
        betas = self.model.betas(grid.ages, terms.get("beta"))
        kappas = floats([terms[name] for name in self.kappas])
        return Surface(self.model, self.link, grid.ages, grid.times, alpha, betas, kappas, gamma)

    def _constraints(self, values: Floats) -> Floats:
        """A row for each direction in which no step may go."""
        directions = []
        if self.model.has_alpha:
            directions += [(name, np.ones(len(self.grid.times))) for name in self.kappas]
        if "beta" in self.slices:  # its length is held, not its sum, which may pass through 0
            directions.append(("beta", values[self.slices["beta"]]))
        if self.model.cohort_trend is not None:
            born = np.linspace(-1, 1, len(self.fitted_cohorts))[self.fitted_cohorts]
            directions += [("gamma", born**n) for n in range(self.model.cohort_trend + 1)]
        rows = np.zeros((len(directions), self.size))
        for row, (name, direction) in zip(rows, directions, strict=True):
            row[self.slices[name]] = direction
        return rows

    def _start(self) -> Floats:
        """One pattern by age, times a level for each year. It meets the constraints."""
        grid, values = self.grid, np.zeros(self.size)
        by_age = (grid.deaths.sum(axis=0) + 0.1) / (grid.exposure.sum(axis=0) + 0.2)
        level = np.log(grid.deaths.sum(axis=1) / (grid.exposure @ by_age))
        pattern = np.log(by_age) + level.mean()
        values[self.slices["kappa0"]] = level - level.mean()
        if self.model.has_alpha:
            values[self.slices["alpha"]] = pattern
        else:
            weights = np.sqrt(grid.deaths.sum(axis=0))
            shapes = self.model.betas(grid.ages, None).T * weights[:, None]
            sizes = np.linalg.lstsq(shapes, pattern * weights, rcond=None)[0]
            for name, size in zip(self.kappas, sizes, strict=True):
                values[self.slices[name]] += size
        if "beta" in self.slices:
            values[self.slices["beta"]] = 1
        return values

    def _predictor(self, values: Floats) -> Floats:
        return self.surface(values).predictor[self.year, self.age]

    def _gain(self, predictor: Floats, change: Floats) -> float:
        """The rise in the log-likelihood, worked out cell by cell so that it keeps its digits."""
        growth = deaths_per_exposure(predictor, self.link) * np.expm1(np.minimum(change, 300))
        with np.errstate(divide="ignore"):
            cost = growth if self.link == "log" else np.log1p(growth)
        return float(np.sum(self.deaths * change - self.exposure * cost))

    def optimum(self) -> tuple[Floats, str]:
        """Where the steps end, and why that is no optimum if it is not."""
        values = self._start()
        predictor = self._predictor(values)
        for count in range(_MOST_STEPS):
            if (step := self._step(values, predictor)) is None:
                if count == 0:
                    raise MortcatError(
                        f"these data do not settle every parameter of {self.model.name}: there "
                        "are too few ages, too many empty cells, or no change from year to year"
                    )
                break
            change = self._predictor(values + step) - predictor
            if np.abs(change).max() < _SETTLED:
                return values + step, ""
            for _ in range(_MOST_HALVINGS):
                if self._gain(predictor, change) > 0:
                    break
                step /= 2
                change = self._predictor(values + step) - predictor
            values, predictor = values + step, predictor + change
        return values, self._failure(values)

    def _failure(self, values: Floats) -> str:
        grid, predictor = self.grid, self.surface(values).predictor
        for end, cells in (("0", predictor < -20), ("1", predictor > 15)):
            if np.any(cells & grid.observed):
                return (
                    f"the rate is driven to {end} at {grid.first_of(cells & grid.observed)}, "
                    "where the data are too few for this model"
                )
        return "the parameters had not settled, so the data may be too few for this model"

    def _step(self, values: Floats, predictor: Floats) -> Floats | None:
        """Newton's step, or Fisher's where the likelihood is not yet concave."""
        rates = deaths_per_exposure(predictor, self.link)
        misses = self.deaths - self.exposure * rates
        weights = self.exposure * rates * (1 if self.link == "log" else 1 - rates)
        surface = self.surface(values)
        slopes = dict(zip(self.kappas, surface.betas[:, self.age], strict=True))
        slopes |= {"beta": surface.kappas[0, self.year]}
        slopes |= dict.fromkeys(("alpha", "gamma"), np.ones(len(rates)))

        score, information = np.zeros(self.size), np.zeros((self.size, self.size))
        for name, places in self.places.items():
            score += np.bincount(places, misses * slopes[name], self.size)
        for first, second in combinations_with_replacement(self.places, 2):
            products, index = weights * slopes[first] * slopes[second], self.indexes[first]
            if index is self.indexes[second]:  # both go by age, or both by year: a diagonal
                block = information[self.slices[second], self.slices[first]]
                np.fill_diagonal(block, np.bincount(index, products, len(block)))
            else:  # each cell has a pair of parameters to itself
                cells = self.places[second] * self.size + self.places[first]
                information.reshape(-1)[cells] = products
        constraints = self._constraints(values)
        if "beta" in self.places:
            observed = information.copy()
            observed[self.places["kappa0"], self.places["beta"]] -= misses
            if (step := _constrained_solution(observed, score, constraints)) is not None:
                return step
        return _constrained_solution(information, score, constraints)


def _constrained_solution(lower: Floats, score: Floats, constraints: Floats) -> Floats | None:
    """The best step that the constraints allow, from the lower triangle of the curvature.

    None if that is not positive definite in the directions allowed.
    """
    if not np.all(np.diagonal(lower) > 0):
        return None
    scale = 1 / np.sqrt(np.diagonal(lower))
    barred = np.linalg.qr((constraints * scale).T)[0]
    # The transpose is in LAPACK's order, with the triangle above the diagonal.
    matrix = lower * scale
    matrix *= scale[:, None]
    matrix = blas.dsyrk(1, barred, beta=1, c=matrix.T, overwrite_c=1)
    factor, fault = lapack.dpotrf(matrix, clean=0, overwrite_a=1)
    if fault or not np.diagonal(factor).min() ** 2 > _LEAST_PIVOT:
        return None
    solutions = lapack.dpotrs(factor, np.column_stack([score * scale, barred]))[0]
    free, responses = solutions[:, 0], solutions[:, 1:]
    return floats(
        scale * (free - responses @ np.linalg.solve(barred.T @ responses, barred.T @ free))
    )
