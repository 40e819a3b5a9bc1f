"""The part of `plot` that draws crude rates. It needs SciPy, which a chart of tables does not."""

from collections.abc import Sequence

from mortcat.actuarial.graduation import Method
from mortcat.actuarial.laws import law_named
from mortcat.author.graduating import Data
from mortcat.errors import MortcatError, OptionError
from mortcat.jobs.drawable import drawable, footnote
from mortcat.jobs.experience import choice
from mortcat.jobs.experience.fits import WHITTAKER, Settings, fit_each, name_of
from mortcat.jobs.experience.loading import Request, for_fitting, load_data
from mortcat.jobs.experience.parts import ExperienceData
from mortcat.jobs.inputs import reading_options
from mortcat.jobs.options import ReadingOptions
from mortcat.jobs.version import TableRef, Version
from mortcat.present.charts.chart import Chart, Curve
from mortcat.present.charts.crude import crude_chart, fitted_curve
from mortcat.present.charts.tables import Choice, curves_of


def load(
    version: Version,
    crude: ExperienceData,
    exposures: "ExperienceData | None",
    parts: list[str],
    pool: bool,
    reading: ReadingOptions,
    ages: range | None,
    notes: list[str],
) -> Data:
    request = Request(exposures, choice.Choice(parts, pool=pool), reading_options(reading), ages)
    data = load_data(version, crude, request, notes)
    if reading.keys() - {"exposure"} and all(data.source_ids):
        raise OptionError("an option for reading a file needs a file as `crude`")
    return for_fitting(data, notes)


def fitted_curves(data: Data, laws: list[str], method: Method, notes: list[str]) -> list[Curve]:
    curves = []
    for name in map(name_of, laws):
        if name != WHITTAKER and law_named(name).references:
            raise MortcatError(
                f"{name} needs a reference table: save it with `mortcat graduate`, build, and "
                "draw that table"
            )
        (fitted,) = fit_each([name], data, Settings(method), notes).values()
        curves.append(fitted_curve(name, fitted.law, data.experience, fitted.q))
    return curves


def chart(
    version: Version,
    data: Data,
    tables: Sequence[TableRef],
    choice: Choice,
    fitted: list[Curve],
    level: float,
) -> Chart:
    """Tables are drawn over the ages of the data. A file and a law need no catalogue."""
    experience, shown = data.experience, drawable(version, tables)
    span = choice.ages or range(experience.ages[0], experience.ages[-1] + 1)
    curves = curves_of(shown, choice._replace(ages=span)) if shown else []
    notes = footnote(version, shown, [id for id in data.source_ids if id])
    return crude_chart(experience, data.origin, level, [*curves, *fitted], notes)
