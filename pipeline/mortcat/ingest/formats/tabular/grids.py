"""A series' figures placed by duration and attained age, with no gap and no repeat."""

import re
from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.tabular.headings import Durations
from mortcat.ingest.formats.tabular.quantities import Grid
from mortcat.ingest.formats.tabular.series import Entry, Series
from mortcat.ingest.formats.tabular.vocabulary import age_kind, plain


def is_abridged(read: dict[Entry, Decimal]) -> bool:
    """Whether the ages go in fives or tens, after 0 and 1."""
    ages = sorted({entry.age.age for entry in read})
    steps = {later - age for age, later in pairwise(ages) if age >= 5}
    is_grouped = any((entry.age.last or 0) > entry.age.age + 1 for entry in read)
    return (len(ages) > 2 or is_grouped) and bool(steps) and steps <= {5, 10} and ages[1] != 2


def place(series: Series, read: dict[Entry, Decimal], options: Options) -> tuple[Grid, int, bool]:
    """The grid, the select period, and whether the rows were issue ages."""
    first, period = _select_period(series, {entry.durations for entry in read}, options)
    if not period and options.rows != "attained":
        _check_attained(series, read)
    by_issue = period > 0 and (options.rows or _rows(series, read)) == "issue"
    grid: Grid = {}
    for entry, value in read.items():
        if entry.age.below or (entry.age.last or 0) > entry.age.age + 1:
            series.refuse("this row is a group of ages, among single ages", entry)
        low, high = entry.durations or (None, None)
        for at in [period] if low is None or high is None else range(low - first, high - first + 1):
            age = entry.age.age + (at if by_issue and not entry.is_attained else 0)
            if (at, age) in grid:
                line = series.block.sheet.lines[grid[at, age][1].row]
                which = f" at duration {at + first}" if period else ""
                where = "line" if series.block.sheet.separator else "row"
                cause = f"age {entry.age.age}{which} is repeated; it is also on {where} {line}"
                series.refuse(cause, entry)
            grid[at, age] = value, entry
    _check_gaps(series, grid, period)
    last = max(age for duration, age in grid if duration == period)
    for (_, age), (_, entry) in grid.items():
        if age > last and not _is_catalogue(series):
            cause = f"there is a select rate at age {age}, but the ultimate rates end at {last}"
            series.refuse(cause, entry)
    if not period and (blank := [e.age.age for e in series.entries if e not in read]):
        ages = [age for _, age in grid]
        series.notes.append(
            f"only ages {min(ages)} to {max(ages)} have figures; {len(blank)} more left blank"
        )
    return grid, period, by_issue


def _is_catalogue(series: Series) -> bool:
    """The catalogue's own long form counts durations from 0, and may leave select cells out."""
    return {"table", "is_ultimate"} <= series.columns.keys.keys()


def _check_attained(series: Series, read: dict[Entry, Decimal]) -> None:
    """By issue age, an ultimate column is for older ages than its rows say."""
    is_issue = age_kind(series.block.heading(series.block.age_column)) == "issue"
    for entry in read:
        is_ultimate = entry.durations and entry.durations.last is None
        if is_ultimate and not entry.is_attained and (is_issue or entry.said.rows == "issue"):
            series.refuse(
                f"{series.heading(entry)} seems to be by age at issue, with no select rates to "
                "place it; if the rows are attained ages, say so with --rows attained"
            )


def _select_period(
    series: Series, named: set[Durations | None], options: Options
) -> tuple[int, int]:
    """The number that the file gives the first duration, and the select period."""
    spans = [d for d in named if d and d.first is not None and d.last is not None]
    select = sorted({n for d in spans for n in range(d.first or 0, (d.last or 0) + 1)})
    starts = {d.first for d in named if d and d.last is None and d.first is not None}
    if len(starts) > 1:
        series.refuse(f"the ultimate rates start at both duration {min(starts)} and {max(starts)}")
    if not select:
        return 0, 0
    if _is_catalogue(series) and starts and select[-1] < min(starts):
        return 0, min(starts)
    first, after = min(select[0], 1), select[-1] + 1
    if missing := sorted(set(range(first, max([after, *starts]))) - set(select)):
        series.refuse(f"there are select rates, but none for duration {missing[0]}")
    if starts and min(starts) < after:
        series.refuse(f"duration {min(starts)} is both select and ultimate")
    if first:
        series.notes.append("the file counts durations from 1, and the catalogue from 0")
    if len(spans) == len(named):
        if len(select) > 1 and not options.ultimate:
            series.refuse(
                f"these select rates have no ultimate; if duration {after - 1} also stands for "
                "all later ones, say so with --ultimate last"
            )
        series.notes.append(f"no rates are marked ultimate, so duration {after - 1} is taken as so")
        return first, after - first - 1
    return first, after - first


def _rows(series: Series, read: dict[Entry, Decimal]) -> str:
    """By the headings, the notation in a title, or columns that each end a year later."""
    block = series.block
    said: set[str | None] = {entry.said.rows for entry in read}
    said |= {age_kind(text) for text in block.headings[block.age_column]}
    said.add(age_kind(block.heading(block.age_column)))
    titles = plain(" ".join(block.titles)).lower().replace(" ", "")
    if re.search(r"\[x-[a-z]\]\+[a-z]", titles):
        said.add("attained")
    if re.search(r"\[x\]\+[a-z]", titles):
        said.add("issue")
    said -= {None, "unstated"}
    if not said:
        others = {age_kind(block.headings[column][-1]) for column in series.columns.other_ages}
        said = {{"issue": "attained", "attained": "issue"}.get(kind or "") for kind in others}
        said -= {None}
    if not said and "is_ultimate" in series.columns.keys:
        return "attained"
    if not said and _steps_down(read):
        series.notes.append("the layout shows that the ages are attained ages")
        return "attained"
    if len(said) != 1:
        series.refuse(
            "this is a select table, and it is not clear whether the rows are ages at issue or "
            "attained ages; say which with --rows issue or --rows attained"
        )
    return str(said.pop())


def _steps_down(read: dict[Entry, Decimal]) -> bool:
    ages = defaultdict(list)
    for entry in read:
        if entry.durations and entry.durations.last is not None:
            ages[entry.durations.last].append(entry.age.age)
    return len(ages) > 1 and any(
        len({end(column) - duration for duration, column in ages.items()}) == 1
        for end in (min, max)
    )


def _check_gaps(series: Series, grid: Grid, period: int) -> None:
    for (duration, age), (same, later) in pairwise(sorted(grid)):
        if duration != same or (duration < period and _is_catalogue(series)):
            continue
        before, after = grid[duration, age][1], grid[same, later][1]
        if before.age.above:
            series.refuse(f"age {before.age.age} is open-ended, but is not the last", before)
        if later > age + 1:
            gap = before.age.age + 1
            for entry in series.entries:
                if (entry.age.age, entry.durations) == (gap, before.durations):
                    heading = series.heading(entry)
                    series.refuse(f"{heading} has no figure at age {gap}", entry)
            series.refuse(
                f"age {gap} is missing: the ages go from {gap - 1} to {gap + later - age - 1}",
                after,
            )
