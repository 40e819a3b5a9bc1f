"""The chart of a graduation: crude rates in their confidence gates, against the smooth ones."""

from collections.abc import Sequence

from mortcat.actuarial import Floats
from mortcat.actuarial.graduation import Experience, Fit, crude_interval
from mortcat.errors import MortcatError
from mortcat.present.charts.chart import Chart, Curve, Gate

_LIMITS = {"initial": "binomial", "central": "Poisson"}
_METHODS = {"likelihood": "maximum likelihood", "least_squares": "weighted least squares"}


def fitted_curve(name: str, law: Fit | None, experience: Experience, q: Floats) -> Curve:
    """The rates at the ages that were fitted. Whittaker-Henderson has no `law`."""
    if law and not law.converged:
        raise MortcatError(f"the fit of {name} did not converge: {law.message}")
    values = zip(experience.ages.tolist(), q.tolist(), strict=True)
    return Curve(f"{name}, fitted by {_METHODS[law.method if law else 'likelihood']}", dict(values))


def crude_chart(
    experience: Experience, origin: str, level: float, curves: list[Curve], footnote: Sequence[str]
) -> Chart:
    """`origin` names the data, and `level` is the gates' confidence, such as 0.95."""
    columns = (experience.ages, experience.crude_rates, *crude_interval(experience, level))
    kind = experience.exposure_type
    deaths = f"{experience.deaths.sum():,.2f}".removesuffix(".00")
    note = f"Data: {origin}; {deaths} deaths on {kind} exposure, with exact {_LIMITS[kind]} limits."
    if experience.left_out:
        note += f" No exposure at age {', '.join(map(str, experience.left_out))}."
    return Chart(
        f"Crude {'and graduated ' if curves else ''}rates: {origin}",
        "Rate of mortality, q (log scale)",
        curves,
        [note, *footnote],
        gates=[Gate(*row) for row in zip(*(column.tolist() for column in columns), strict=True)],
        gates_label=f"Crude rate, with {100 * level:g}% gate",
    )
