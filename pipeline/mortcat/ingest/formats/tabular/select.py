"""Whether the rows of a select table are ages at issue or attained ages."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

from mortcat.ingest.formats.ages import age_kind
from mortcat.ingest.formats.durations import select_period
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.recorded.ranges import Cell
from mortcat.ingest.formats.tabular.series import Series
from mortcat.ingest.formats.vocabulary import plain


def select_rows(
    series: Series, cells: Sequence[Cell], options: Options, notes: list[str]
) -> Literal["issue", "attained"] | None:
    """None for a table with no select rates."""
    named = {cell.durations for cell in cells}
    _, period = select_period(
        named, bool(options.ultimate), series.is_exported, series.block.refuse, []
    )
    if not period:
        if options.rows != "attained":
            _check_attained(series, cells)
        return None
    return options.rows or ("issue" if _stated(series, cells, notes) == "issue" else "attained")


def _check_attained(series: Series, cells: Sequence[Cell]) -> None:
    """By issue age, an ultimate column is for older ages than its rows say."""
    is_issue = age_kind(series.block.heading(series.block.age_column)) == "issue"
    if is_issue or any(said.rows == "issue" for said in series.meanings):
        for cell in cells:
            if cell.durations and not cell.durations.is_select and not cell.is_attained:
                series.block.refuse(
                    f"{cell.heading} seems to be by age at issue, with no select rates to "
                    "place it; if the rows are attained ages, say so with --rows attained"
                )


def _stated(series: Series, cells: Sequence[Cell], notes: list[str]) -> str:
    """By the headings, the notation in a title, or columns that each end a year later."""
    block = series.block
    said: set[str | None] = {meaning.rows for meaning in series.meanings}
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
    if not said and _steps_down(cells):
        notes.append("the layout shows that the ages are attained ages")
        return "attained"
    if len(said) != 1:
        series.block.refuse(
            "this is a select table, and it is not clear whether the rows are ages at issue or "
            "attained ages; say which with --rows issue or --rows attained"
        )
    return str(said.pop())


def _steps_down(cells: Sequence[Cell]) -> bool:
    ages = defaultdict(list)
    for cell in cells:
        if cell.durations and cell.durations.last is not None:
            ages[cell.durations.last].append(cell.age.age)
    return len(ages) > 1 and any(
        len({end(column) - duration for duration, column in ages.items()}) == 1
        for end in (min, max)
    )
