"""The part of `plot` that draws crude rates. It needs SciPy, which a chart of tables does not."""

from collections.abc import Mapping, Sequence
from typing import Any

from mortcat.actuarial.laws import law_named
from mortcat.errors import MortcatError, OptionError
from mortcat.jobs.calls import several
from mortcat.jobs.drawable import drawable, footnote
from mortcat.jobs.experience.fits import WHITTAKER, Settings, fit_each, name_of
from mortcat.jobs.experience.loading import Request, for_fitting, load_data
from mortcat.jobs.version import TableRef, Version
from mortcat.present.charts.chart import Chart
from mortcat.present.charts.crude import crude_chart, fitted_curve
from mortcat.present.charts.tables import Choice, curves_of


def chart_of_crude_rates(
    version: Version,
    tables: Sequence[TableRef],
    choice: Choice,
    options: Mapping[str, Any],
    reading: Mapping[str, Any],
    notes: list[str],
) -> Chart:
    """Return the crude rates, with any fitted laws, and any tables over the ages of the data."""
    exposures, part, pool = options.get("exposures"), options.get("part"), "pool" in options
    request = Request.of(exposures, part, None, pool, False, reading, choice.ages)
    data = for_fitting(load_data(version, options["crude"], request, notes), notes)
    if reading.keys() - {"exposure"} and all(data.source_ids):
        raise OptionError("an option for reading a file needs a file as `crude`")
    experience, shown = data.experience, drawable(version, tables)
    span = choice.ages or range(experience.ages[0], experience.ages[-1] + 1)
    curves = curves_of(shown, choice._replace(ages=span)) if shown else []
    settings = Settings(options.get("method", "likelihood"))
    for name in map(name_of, several(options.get("law"))):
        if name != WHITTAKER and law_named(name).references:
            raise MortcatError(
                f"{name} needs a reference table: save it with `mortcat graduate`, build, and "
                "draw that table"
            )
        (fitted,) = fit_each([name], data, settings, notes).values()
        curves.append(fitted_curve(name, fitted.law, experience, fitted.q))
    credit = footnote(version, shown, [id for id in data.source_ids if id])
    return crude_chart(experience, data.origin, options.get("confidence", 0.95), curves, credit)
