"""Charts of tables, and of crude rates against them."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from mortcat.errors import MortcatError, OptionError, caution
from mortcat.jobs.calls import age_span, noting, several
from mortcat.jobs.drawable import drawable, footnote
from mortcat.jobs.outputs import output_path, write_whole
from mortcat.jobs.version import TableRef, Version
from mortcat.present.charts import drawing
from mortcat.present.charts import tables as charts
from mortcat.present.charts.chart import Chart

_FORMATS = {".png": "png", ".svg": "svg"}


_OPTIONS = {"to", "ages", "mu", "select", "duration", "percent_of", "reduction_factors", "title"}
_OPTIONS |= {"crude", "law", "method", "confidence", "exposures", "part", "pool"}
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


def plot(version: Version, tables: Sequence[TableRef], **options: Any) -> Figure:
    """Draw tables and crude rates. The `options` are those of `Catalogue.plot`."""
    given = {k: v for k, v in options.items() if v is not None and v is not False}
    reading = {name: given.pop(name) for name in given.keys() - _OPTIONS}
    others = {"TABLE": tables, "an option for reading a file": reading}
    _refuse_idle({f"`{name}`" for name in given} | {name for name in others if others[name]})
    durations: Any = "all" if "select" in given else several(given.get("duration"))
    choice = charts.Choice("mux" if "mu" in given else "qx", age_span(given.get("ages")), durations)
    to, title, confidence = given.get("to"), given.get("title"), given.get("confidence")
    if confidence is not None and not 0 < confidence < 1:
        raise OptionError("`confidence` lies between 0 and 1, as 0.95")
    target = None if to is None else _target(Path(to), version)
    with noting() as notes:
        if "crude" in given:
            from mortcat.jobs.crude import chart_of_crude_rates

            chart = chart_of_crude_rates(version, tables, choice, given, reading, notes)
        else:
            chart = _of_tables(version, tables, choice, given)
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
    version: Version, tables: Sequence[TableRef], choice: charts.Choice, options: Mapping[str, Any]
) -> Chart:
    shown = drawable(version, tables)
    if "reduction_factors" in options:
        return charts.reduction_chart(version.reader, shown, choice.ages, footnote(version, shown))
    if "percent_of" not in options:
        return charts.rates_chart(shown, choice, footnote(version, shown))
    base, *other_years = drawable(version, [options["percent_of"]])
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
