"""Charts of tables, and of crude rates against them."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from matplotlib.figure import Figure

from mortcat.errors import MortcatError, OptionError, caution
from mortcat.jobs.calls import Ages, age_span, noting, several
from mortcat.jobs.drawable import drawable, footnote
from mortcat.jobs.options import ReadingOptions
from mortcat.jobs.outputs import output_path, write_whole
from mortcat.jobs.version import TableRef, Version
from mortcat.present.charts import drawing
from mortcat.present.charts import tables as charts
from mortcat.present.charts.chart import Chart

if TYPE_CHECKING:
    from mortcat.actuarial.graduation import Method
    from mortcat.jobs.experience.parts import ExperienceData

_FORMATS = {".png": "png", ".svg": "svg"}


_NEEDS = {
    "`law`": "`crude`",
    "`method`": "`law`",
    "`confidence`": "`crude`",
    "`exposures`": "`crude`",
    "`part`": "`crude`",
    "`pool`": "`crude`",
    "an option for reading a file": "`crude`",
    "`select`": "TABLE",
    "`duration`": "TABLE",
}
_EXCLUDES = {
    "`select`": ("`duration`",),
    "`reduction_factors`": ("`percent_of`", "`crude`", "`mu`", "`select`", "`duration`"),
    "`crude`": ("`percent_of`", "`mu`"),
}


def plot(
    version: Version,
    tables: Sequence[TableRef],
    to: str | Path | None = None,
    ages: Ages | None = None,
    mu: bool = False,
    select: bool = False,
    duration: int | list[int] | None = None,
    percent_of: "TableRef | None" = None,
    reduction_factors: bool = False,
    title: str | None = None,
    *,
    crude: "ExperienceData | None" = None,
    law: str | list[str] | None = None,
    method: "Method | None" = None,
    confidence: float | None = None,
    exposures: "ExperienceData | None" = None,
    part: str | None = None,
    pool: bool = False,
    **reading: Unpack[ReadingOptions],
) -> Figure:
    """Draw tables and crude rates. The arguments are those of `Catalogue.plot`."""
    options = {
        "TABLE": tables or None,
        "`mu`": mu or None,
        "`select`": select or None,
        "`duration`": duration,
        "`percent_of`": percent_of,
        "`reduction_factors`": reduction_factors or None,
        "`crude`": crude,
        "`law`": law,
        "`method`": method,
        "`confidence`": confidence,
        "`exposures`": exposures,
        "`part`": part,
        "`pool`": pool or None,
        "an option for reading a file": reading or None,
    }
    _refuse_idle({name for name, value in options.items() if value is not None})
    choice = charts.Choice(
        "mux" if mu else "qx", age_span(ages), "all" if select else several(duration)
    )
    if confidence is not None and not 0 < confidence < 1:
        raise OptionError("`confidence` lies between 0 and 1, as 0.95")
    target = None if to is None else _target(Path(to), version)
    with noting() as notes:
        if crude is None:
            chart = _of_tables(version, tables, choice, percent_of, reduction_factors)
        else:
            from mortcat.jobs import crude as crude_rates

            data = crude_rates.load(
                version, crude, exposures, several(part), pool, reading, choice.ages, notes
            )
            fitted = crude_rates.fitted_curves(data, several(law), method or "likelihood", notes)
            chart = crude_rates.chart(version, data, tables, choice, fitted, confidence or 0.95)
        chart = chart if title is None else replace(chart, title=title)
        figure = _write(chart, Path(to), target, notes) if to and target else drawing.drawn(chart)
    for note in notes:
        caution(note)
    return figure


def write_figure(figure: Figure, to: Path) -> None:
    write_whole(_target(to, Version()), drawing.rendered(figure, _FORMATS[to.suffix.lower()]))


def _target(to: Path, version: Version) -> Path:
    if to.suffix.lower() not in _FORMATS:
        raise MortcatError(f"{to}: the name must end in one of {', '.join(_FORMATS)}")
    return output_path(to, version)


def _refuse_idle(given: set[str]) -> None:
    """An option that would change nothing is a wrong call."""
    if not given & {"TABLE", "`crude`"}:
        raise OptionError("name a TABLE, or give `crude`")
    for option, needed in _NEEDS.items():
        if option in given and needed not in given:
            raise OptionError(f"{option} needs {needed}")
    for option, others in _EXCLUDES.items():
        if option in given and (clashes := [other for other in others if other in given]):
            raise OptionError(f"{option} does not go with {clashes[0]}")


def _of_tables(
    version: Version,
    tables: Sequence[TableRef],
    choice: charts.Choice,
    standard: "TableRef | None",
    factors: bool,
) -> Chart:
    shown = drawable(version, tables)
    if factors:
        notes = footnote(version, shown)
        return charts.reduction_chart(version.reader, shown, choice.ages, notes)
    if standard is None:
        return charts.rates_chart(shown, choice, footnote(version, shown))
    base, *other_years = drawable(version, [standard])
    if other_years:
        id = base.listing["parent_id"]
        raise MortcatError(f"{id} has rates for every year; name one, as {id}(C=2010)")
    return charts.percentage_chart(shown, base, choice, footnote(version, [*shown, base]))


def _write(chart: Chart, to: Path, target: Path, notes: list[str]) -> Figure:
    format = _FORMATS[to.suffix.lower()]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        picture = drawing.rendered(figure := drawing.drawn(chart), format)
    if format == "png" and any("missing from font" in str(each.message) for each in caught):
        notes.append(
            "The font lacks some letters of a name, which show as boxes; an SVG keeps them."
        )
    write_whole(target, picture)
    return figure
