"""A series' cells as exact figures in a known unit, and those figures as q."""

import math
import re
from decimal import Decimal
from typing import TypeAlias

from mortcat.ingest.formats.conversions import UNITS, q_from_m
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.sheets import figures
from mortcat.ingest.formats.tabular.series import Entry, Series
from mortcat.ingest.formats.tabular.vocabulary import unit_in, unmarked, unreadable

#: By duration and attained age.
Grid: TypeAlias = dict[tuple[int, int], tuple[Decimal, Entry]]

_SETTLE = "say which with --unit (probability, percent, per_mille, per_10000 or per_100000)"
_OTHER_PER_CENT = re.compile(r"(?<![\d ]) ?%(?= [a-z])|^%(?= [a-z])")  # as in `% changes`
_UNKNOWN_UNIT = re.compile(
    r"per|pro|pour|millions?|thousands?|bps?|basis|p?pm|10{2,}|0{3,}s?|1e\d|\de\d"
)
_UNKNOWN_IN_WORDS = re.compile(r"(?i)per (million|1[ ,.]?000[ ,.]?000)|basis points|%%|\bp\.m\.")


def read_figures(series: Series, options: Options) -> tuple[dict[Entry, Decimal], str | None]:
    """The cells that are not blank, with the unit taken out, and that unit in words."""
    sheet = series.block.sheet
    read = {e: _figure(series, e) for e in series.entries if not series.is_missing(e)}
    if series.said.quantity == "l":
        return read, None
    bare = {e: value for e, value in read.items() if not _has_sign(sheet.text(e.row, e.column))}
    if len(bare) < len(read):
        # Among cells with their own sign, only 0 and 1 are safe without one.
        if not options.unit and (odd := [e for e in bare if bare[e] not in (0, 1)]):
            series.refuse(f"other cells have % or ‰ and this one has no unit; {_SETTLE}", odd[0])
        if not options.unit or not bare:
            return read, "% or ‰ in the cells"
    unit = options.unit or _stated_unit(series, bare)
    places, name = UNITS[unit]
    return read | {entry: value.scaleb(-places) for entry, value in bare.items()}, name


def _has_sign(text: str) -> bool:
    return any(sign in text for sign in "%％‰")


def _figure(series: Series, entry: Entry) -> Decimal:
    sheet = series.block.sheet
    text = sheet.text(entry.row, entry.column)
    if series.said.quantity == "l" and not sheet.mark and figures.is_ambiguous(text):
        # Were the mark a decimal one, every l would have it, and the ratios would be the same.
        return Decimal(text.replace(",", "").replace(".", "").strip("%‰ ").replace("−", "-"))
    value = sheet.exact(entry.row, entry.column)
    if value is None and sheet.mark:
        value = figures.figure(unmarked(text), sheet.mark)
    if value is None:
        series.refuse(unreadable(text, series.heading(entry), entry.age.age), entry)
    return value


def _titled_units(series: Series, largest: Decimal) -> set[str | None]:
    """With no figure above 1, a unit that may be meant for something else is not trusted."""
    block = series.block
    titled, footed = (
        {unit_in(_OTHER_PER_CENT.sub("", text))[0] for text in texts} - {None}
        for texts in (block.titles, block.footnotes + block.sheet_titles + block.sheet_footnotes)
    )
    units = titled or footed
    if largest > 1 or not units:
        return units
    has_l = any(said.quantity == "l" for said in series.columns.unread.values())
    if has_l and units == {"per_100000"}:  # the radix
        return set()
    if has_l or not titled or "per_100000" in units:
        series.refuse(f"a title or footnote gives a unit, but no figure is above 1; {_SETTLE}")
    return units


def _stated_unit(series: Series, read: dict[Entry, Decimal]) -> str:
    block, top = series.block, max(read, key=read.__getitem__)
    units = {entry.said.unit for entry in read} - {None}
    heading = series.heading(top)
    if _UNKNOWN_IN_WORDS.search(heading) or (
        not units and any(map(_UNKNOWN_UNIT.fullmatch, series.said.rest))
    ):
        series.refuse(f"the heading {heading!r} seems to give a unit that is not known; {_SETTLE}")
    for title in filter(_UNKNOWN_IN_WORDS.search, [] if units else block.titles):
        series.refuse(f"the title {title[:80]!r} seems to give a unit that is not known; {_SETTLE}")
    units = units or _titled_units(series, read[top])
    elsewhere = {said.unit for said in series.columns.rates.values()} - {None}
    if len(units) > 1 or (elsewhere and not units):
        series.refuse(f"the headings and titles do not give one unit; {_SETTLE}")
    if unit := next(iter(units), None):
        # A workbook holds a cell that shows as 1.2% as 0.012.
        is_shown = unit == "percent" and isinstance(block.sheet.rows[top.row][top.column], float)
        is_closing = read[top] == 1 and top.age.age >= 90
        if is_closing or (is_shown and block.sheet.name and read[top] <= 1):
            name = UNITS[unit][1]
            series.refuse(f"the figures are said to be {name}, but none is above 1; {_SETTLE}")
        return unit
    is_probability = series.said.quantity in ("q", "p")
    for entry, value in read.items():
        if value > 1 and (is_probability or entry.age.age < 90):
            hint = "; if they are not q, use --quantity" if series.columns.assumed else ""
            series.refuse(
                f"{value} at age {entry.age.age} is above 1 and no unit is stated; if it is not "
                f"a mistake but per cent, per mille or the like, {_SETTLE}{hint}",
                entry,
            )
    return "probability"


def as_q(series: Series, grid: Grid, select_period: int) -> dict[tuple[int, int], float]:
    """l and μ need the next age too, so their last age has no rate unless it is open-ended."""
    quantity, rates = series.said.quantity, {}
    for (duration, age), (value, entry) in grid.items():
        if value < 0:
            series.refuse(f"{quantity} at age {age} is negative: {value}", entry)
        following = grid.get((min(duration + 1, select_period), age + 1))
        q: Decimal | float
        if quantity in ("q", "p"):
            q = value if quantity == "q" else 1 - value
        elif quantity == "l" and not value:
            if following and following[0]:
                series.refuse(f"l rises from 0 at age {age} to {following[0]}", following[1])
            continue
        elif entry.age.above:
            q = 1
            series.notes.append(f"the last age, {age}, stands for all above it, so q = 1 there")
        elif quantity == "m":
            q = q_from_m(value)
        elif not following:
            series.notes.append(f"age {age} has no rate, since that needs {quantity} at {age + 1}")
            continue
        elif quantity == "mu":
            q = -math.expm1(-float(value + following[0]) / 2)
        elif following[0] > value:
            series.refuse(f"l rises from {value} at age {age} to {following[0]}", following[1])
        else:
            q = (value - following[0]) / value
        if not 0 <= q <= 1:
            series.refuse(f"the rate at age {age} comes to {q:.6g}, outside 0 to 1", entry)
        if entry.age.above and q < 1:
            series.notes.append(f"the rate for {age} and over is taken for age {age} alone")
        rates[duration, age] = float(q) + 0.0
    return rates
