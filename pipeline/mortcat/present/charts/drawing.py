"""A chart as PNG or SVG. No display is used, and no setting of the user's or of the process."""

import io
import math
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from PIL import Image

from mortcat.present.charts.chart import Chart, Curve
from mortcat.present.rows import one_line

# Okabe and Ito's colours for colour-blind readers, less the yellow, which is faint on white.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_MARKERS = "osDP^X*"
_INK, _GREY, _GRID = "#222222", "#666666", "#E6E6E6"
_STYLE = {
    "text.parse_math": False,  # a $ in a name is a dollar
    "svg.hashsalt": "mortcat",  # otherwise the ids in an SVG are random
    "svg.fonttype": "none",
    "font.size": 9.5,
    "text.color": _INK,
    "axes.edgecolor": _GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.xmargin": 0.015,
    "axes.formatter.useoffset": False,
    "grid.color": _GRID,
    "lines.linewidth": 1.7,
    "lines.markersize": 4.5,
}

# In inches. The figure grows with its title, legend and footnote, and the axes keep their size.
_WIDTH, _LEFT, _RIGHT, _EDGE, _AXES_HEIGHT, _UNDER_AXES = 8.0, 1.0, 0.25, 0.15, 3.5, 0.55
_DPI = 120

_MARKS: dict[str, dict[str, Any]] = {
    "Extension": {"linestyle": (0, (2.2, 1.4))},
    "q = 1, which closes the table": {"linestyle": "", "marker": "o", "markerfacecolor": "white"},
    "0 or less, off the scale": {"linestyle": "", "marker": "v", "clip_on": False},
    "No deaths: upper limit only": {"linestyle": "", "marker": "v", "markerfacecolor": "white"},
}
_EXTENSION, _CLOSING, _ZERO, _NO_DEATHS = _MARKS


class NotebookFigure(Figure):
    """Jupyter shows a plain figure only after pyplot has been loaded."""

    def _repr_png_(self) -> bytes:
        return rendered(self, "png")


def rendered(figure: Figure, format: str) -> bytes:
    """The file, as `png` or `svg`. The same chart gives the same bytes."""
    stream = io.BytesIO()
    with own_style():
        figure.savefig(stream, format=format, metadata={"Date": None})
    return _with_palette(stream) if format == "png" else stream.getvalue()


def _with_palette(png: io.BytesIO) -> bytes:
    """A chart has few colours, and with a palette its file is under half the size."""
    stream = io.BytesIO()
    with Image.open(png) as picture:
        few = picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
    few.save(stream, "png", optimize=True, dpi=(_DPI, _DPI))
    return stream.getvalue()


def drawn(chart: Chart) -> Figure:
    """The chart as a matplotlib figure."""
    with own_style():
        figure = NotebookFigure((_WIDTH, _AXES_HEIGHT), dpi=_DPI)
        axes = figure.add_subplot(xlabel="Age", ylabel=textwrap.fill(one_line(chart.axis), 48))
        if chart.is_log:
            axes.set_yscale("log")
        if chart.level is not None:
            axes.axhline(chart.level, color=_GREY, linewidth=0.9)
        keys = [(_draw_gates(axes, chart), chart.gates_label)] if chart.gates else []
        for curve, pen in zip(chart.curves, _pens(len(chart.curves)), strict=True):
            keys.append((_draw_curve(axes, curve, pen, chart.is_log), curve.label))
        used = {line.get_label() for line in axes.lines}
        keys += [(Line2D([], [], color=_GREY, **_MARKS[m]), m) for m in _MARKS if m in used]
        _scale(axes, chart)
        _lay_out(figure, axes, chart, keys)
        return figure


@contextmanager
def own_style() -> Iterator[None]:
    with matplotlib.style.context(["default", _STYLE]):
        yield


def _pens(count: int) -> list[dict[str, Any]]:
    """With more curves than colours, the first is black and the rest take a scale and markers."""
    if count <= len(COLOURS):
        return [{"color": colour} for colour in COLOURS[:count]]
    return [{"color": "#000000", "zorder": 3}] + [
        {
            "color": colormaps["viridis"](0.88 - 0.78 * i / (count - 2)),
            "linewidth": 1.1,
            "marker": _MARKERS[i % len(_MARKERS)],
            "markersize": 3.5,
            "markevery": (i * 3 % 10, 10),
        }
        for i in range(count - 1)
    ]


def _draw_curve(axes: Axes, curve: Curve, pen: dict[str, Any], is_log: bool) -> Artist:
    """The closing rate and rates of 0 are marks, since a line to them would show a false trend."""
    zeros = [age for age, value in curve.values.items() if is_log and value <= 0]
    shown = {age: v for age, v in curve.values.items() if age not in (*zeros, curve.closing_age)}
    ages = range(min(curve.values), max(curve.values) + 1)

    def along(kept: set[int]) -> list[float]:
        return [shown[age] if age in kept else math.nan for age in ages]

    def mark(name: str, x: list[int], y: list[float], **more: Any) -> None:
        if x:
            axes.plot(x, y, color=pen["color"], label=name, **_MARKS[name], **more)

    (line,) = axes.plot(
        ages, along(shown.keys() - curve.extension), label=f"curve {curve.label}", **pen
    )
    if extension := shown.keys() & curve.extension:
        joined = shown.keys() & {age + step for age in extension for step in (-1, 0, 1)}
        axes.plot(ages, along(joined), label=_EXTENSION, **pen, **_MARKS[_EXTENSION])
    if alone := [age for age in shown if age - 1 not in shown and age + 1 not in shown]:
        axes.plot(alone, [shown[age] for age in alone], "o", color=pen["color"], markersize=3)
    if curve.closing_age is not None:
        mark(_CLOSING, [curve.closing_age], [1.0])
    mark(_ZERO, zeros, [0.0] * len(zeros), transform=axes.get_xaxis_transform())
    return line


def _draw_gates(axes: Axes, chart: Chart) -> Artist:
    """With no deaths the lower limit is 0, so the gate runs off the foot of the chart."""
    some = [gate for gate in chart.gates if gate.crude > 0]
    none = [gate for gate in chart.gates if gate.crude == 0]
    pen: dict[str, Any] = {"color": "#8C8C8C", "linewidth": 0.9, "zorder": 1.8}
    caps = [(g.age, limit) for g in chart.gates for limit in (g.lower, g.upper) if limit > 0]
    axes.plot(*zip(*caps, strict=True), "_", markersize=4, **pen)
    bars = [[(gate.age, gate.lower), (gate.age, gate.upper)] for gate in chart.gates]
    axes.add_collection(LineCollection(bars, **pen), autolim=False)
    if none:
        x, foot = [gate.age for gate in none], axes.get_xaxis_transform()
        style: dict[str, Any] = {"color": _INK, "label": _NO_DEATHS, "clip_on": False, "zorder": 3}
        axes.plot(x, [0] * len(x), transform=foot, **style, **_MARKS[_NO_DEATHS])
    x, crude = [gate.age for gate in some], [gate.crude for gate in some]
    return axes.plot(x, crude, "o", color=_INK, markersize=2.6, label=chart.gates_label)[0]


def _scale(axes: Axes, chart: Chart) -> None:
    """Whole ages, and rates written out as a table prints them."""
    ages = [*(age for c in chart.curves for age in c.values), *(g.age for g in chart.gates)]
    margin = max(0.6, 0.015 * (max(ages) - min(ages)))
    axes.set_xlim(min(ages) - margin, max(ages) + margin)
    axes.xaxis.set_major_locator(MaxNLocator(13, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))
    if chart.is_log:
        low, high = axes.get_ylim()
        low = min([low, *(gate.upper / 10 for gate in chart.gates if gate.lower == 0)])
        if all(value <= 1 for curve in chart.curves for value in curve.values.values()):
            high = min(high, 1.3)  # room for a mark at 1, and no tick above it
        axes.set_ylim(low, high)
        set_log_ticks(axes)
        if high / low < 8:
            axes.yaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10]))


def set_log_ticks(axes: Axes) -> None:
    """Label a logarithmic y axis with rates that are written out in full."""
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1,) if high / low > 300 else (1, 2, 5)))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: _in_full(value)))
    axes.yaxis.set_minor_formatter(NullFormatter())


def _in_full(value: float) -> str:
    return f"{value:.10f}".rstrip("0").rstrip(".") if value > 9e-7 else f"{value:g}"


def _lay_out(figure: Figure, axes: Axes, chart: Chart, keys: list[tuple[Artist, str]]) -> None:
    """From the foot up: footnote, legend, axes and title, each as high as it measures."""
    inches = figure.dpi_scale_trans

    def height(artist: Artist) -> float:
        return artist.get_window_extent().height / figure.dpi

    lines = "\n".join(wrapped(line, 140) for line in chart.footnote)
    note = figure.text(_EDGE, _EDGE, lines, transform=inches, size=7, color=_GREY, va="bottom")
    y = _EDGE + height(note) + 0.1
    legend = _legend(figure, keys, y)
    foot = y + height(legend) + _UNDER_AXES
    y = foot + _AXES_HEIGHT + 0.15
    title = figure.text(
        _LEFT, y, wrapped(chart.title, 62), transform=inches, size=12, weight="bold", va="bottom"
    )
    total = math.ceil((y + height(title) + _EDGE) * 10) / 10
    figure.set_size_inches(_WIDTH, total)
    axes.set_position(
        (_LEFT / _WIDTH, foot / total, 1 - (_LEFT + _RIGHT) / _WIDTH, _AXES_HEIGHT / total)
    )


def _legend(figure: Figure, keys: list[tuple[Artist, str]], y: float) -> Artist:
    """In as many columns as fit. Labels are set last, or one that starts with _ is dropped."""
    for columns in (4, 3, 2, 1):
        legend = figure.legend(
            [handle for handle, _ in keys],
            ["label"] * len(keys),
            loc="lower left",
            bbox_to_anchor=(_LEFT, y),
            bbox_transform=figure.dpi_scale_trans,
            ncols=columns,
            frameon=False,
            fontsize=8.5,
            borderaxespad=0,
            borderpad=0,
        )
        for text, (_, label) in zip(legend.get_texts(), keys, strict=True):
            text.set_text(wrapped(label, 92))
        if columns == 1 or legend.get_window_extent().x1 <= (_WIDTH - _RIGHT) * figure.dpi:
            break
        legend.remove()
    return legend


def wrapped(text: str, width: int) -> str:
    return textwrap.fill(one_line(text), width, max_lines=4, placeholder=" …")
