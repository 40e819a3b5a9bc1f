"""The charts of a fitted model: its parameters, its residuals, and the fan of its forecasts."""

import math
from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mortcat.actuarial import Floats
from mortcat.actuarial.forecasting.engine import ModelFit
from mortcat.present.charts.drawing import (
    COLOURS,
    NotebookFigure,
    own_style,
    set_log_ticks,
    wrapped,
)

_SYMBOLS = {"alpha": "α", "beta": "β", "kappa": "κ", "gamma": "γ"}
_AGES_IN_A_FAN = 4


def _figure(title: str, height: float) -> Figure:
    figure = NotebookFigure((8, height), dpi=120, layout="constrained")
    figure.suptitle(wrapped(title, 72), x=0.01, ha="left", size=12, weight="bold")
    return figure


def _whole() -> MaxNLocator:
    return MaxNLocator(7, steps=[1, 2, 5, 10], integer=True)


def parameters(fit: ModelFit, title: str) -> Figure:
    terms = fit.terms()
    columns = 3 if len(terms) == 3 else 2
    rows = math.ceil(len(terms) / columns)
    with own_style():
        figure = _figure(f"Parameters: {title}", 0.6 + 2.6 * rows)
        for place, (name, (by, indexes, values)) in enumerate(terms.items(), 1):
            stem = name.rstrip("123")
            axes = figure.add_subplot(rows, columns, place, xlabel=by)
            axes.set_title(_SYMBOLS[stem] + name.removeprefix(stem), loc="left")
            axes.plot(indexes, values, color=COLOURS[0])
            axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], integer=True))
    return figure


def residuals(fit: ModelFit, title: str) -> Figure:
    """A diagonal streak is a cohort effect that the model lacks."""
    grid, values = fit.grid, fit.residuals
    reach = max(float(np.nanquantile(np.abs(values), 0.99)), 1)
    with own_style():
        figure = _figure(f"Residuals: {title}", 5)
        axes = figure.add_subplot(xlabel="Year", ylabel="Age")
        axes.grid(False)
        cells = axes.pcolormesh(
            grid.times, grid.ages, values.T, cmap="RdBu_r", vmin=-reach, vmax=reach
        )
        figure.colorbar(cells, label="Deviance residual; red is more deaths than fitted")
        axes.xaxis.set_major_locator(_whole())
        axes.yaxis.set_major_locator(_whole())
    return figure


def fan(fit: ModelFit, title: str, confidence: float, central: Floats, limits: Floats) -> Figure:
    """`limits` has the outer interval's two ends, and then the middle half's, by year and age."""
    grid = fit.grid
    later = grid.times[-1] + np.arange(len(central) + 1)
    with np.errstate(invalid="ignore"):
        crude = np.where(
            grid.deaths > 0, grid.at_time(0).as_rates(grid.deaths / grid.exposure), np.nan
        )
    places = np.unique(np.linspace(0, len(grid.ages) - 1, _AGES_IN_A_FAN).round().astype(int))
    with own_style():
        figure = _figure(f"Forecast: {title}", 5.2)
        axes = figure.add_subplot(
            xlabel="Year", ylabel="Rate of mortality, q (log scale)", yscale="log"
        )
        for place, colour in zip(places[::-1], COLOURS, strict=False):
            fitted = fit.surface.q[:, place]
            for ends in (limits[:2], limits[2:]):
                low, high = (np.append(fitted[-1], end[:, place]) for end in ends)
                axes.fill_between(later, low, high, color=colour, alpha=0.18, linewidth=0)
            axes.plot(grid.times, crude[:, place], "o", color=colour, markersize=2.4)
            years, rates = np.append(grid.times, later[1:]), np.append(fitted, central[:, place])
            axes.plot(years, rates, color=colour, linewidth=1.3, label=f"Age {grid.ages[place]}")
        set_log_ticks(axes)
        axes.xaxis.set_major_locator(_whole())
        key = f"Dots are crude rates. The bands hold 50% and {100 * confidence:g}% of paths."
        figure.legend(loc="outside lower center", ncols=_AGES_IN_A_FAN, frameon=False, title=key)
    return figure


CHARTS: dict[str, Callable[..., Figure]] = {
    "parameters": parameters,
    "residuals": residuals,
    "fan": fan,
}
