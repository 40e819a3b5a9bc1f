"""Which sub-tables hold one-year probabilities of death, and those as rates by attained age."""

from typing import NamedTuple

import numpy as np

from mortcat.actuarial import Floats, Rates
from mortcat.ingest.formats.contents import OtherKind
from mortcat.ingest.formats.soa import wording
from mortcat.ingest.formats.soa.document import SubTable

MAX_AGE = 200
AGES = ("age", "attained_age", "issue_age")


class Objection(NamedTuple):
    """Why a sub-table is not a one-year mortality table."""

    kind: OtherKind
    reason: str


def is_by_age(table: SubTable) -> bool:
    return len(table.axes) == 1 and table.axes[0].name in AGES


def is_by_duration(table: SubTable) -> bool:
    return table.axis_names[1:] == ["duration"] and table.axes[0].name in AGES


def is_grouped(table: SubTable) -> bool:
    """Whether its ages go in steps of more than a year."""
    steps = np.diff(np.unique(table.keys[0]))
    if not steps.size:
        return (table.axes[0].step or 1) > 1
    return bool(2 * np.count_nonzero(steps > 1) > steps.size)


def axes_objection(table: SubTable) -> Objection | None:
    if not is_by_age(table) and not is_by_duration(table):
        axes = " and ".join(table.axis_names)
        return Objection("unusable", f"its values go by {axes}, not by age alone or by duration")
    keys, values = table.filled
    if not values.size:
        return Objection("unusable", "every value is blank")
    if any((key != np.floor(key)).any() for key in table.keys):
        return Objection("unusable", "its ages or durations are not whole years")
    if is_grouped(table):
        ages = "issue ages" if is_by_duration(table) else "ages"
        return Objection("abridged", f"its {ages} go in steps of more than one year")
    if is_by_duration(table) and not 0 <= table.keys[1].min() <= table.keys[1].max() <= MAX_AGE:
        return Objection("unusable", f"its durations are not all from 0 to {MAX_AGE}")
    if keys[0].max() > MAX_AGE or (is_by_age(table) and keys[0].min() < 0):
        return Objection("unusable", f"its ages are not all from 0 to {MAX_AGE}")
    return None


def values_objection(table: SubTable) -> Objection | None:
    values = table.filled[1]
    if not values.size or 0 <= values.min() <= values.max() <= 1:
        return None
    if is_by_age(table) and values.min() >= 0 and _mostly_fall(values):
        reason = "its values fall with age from above 1, as l does and q does not"
        return Objection("not_mortality", reason)
    reason = f"its values run from {values.min():g} to {values.max():g}, so are not probabilities"
    if values.min() >= 0:
        reason += "; if they are per cent or per mille, give --unit"
    return Objection("unusable", reason)


def _mostly_fall(values: Floats) -> bool:
    steps = np.diff(values)
    return bool(values[0] > values[-1] and np.count_nonzero(steps <= 0) > 0.9 * steps.size)


def looks_like_survival(table: SubTable) -> bool:
    """Above a half at a young age and lower at the last, as p and l are, and q is not."""
    if not is_by_age(table):
        return False
    (ages,), values = table.filled
    first, last = values[ages.argmin()], values[ages.argmax()]
    return bool(ages.min() < 80 and first > 0.5 and last < first)


def column_objection(table: SubTable) -> Objection | None:
    """Why it cannot stand as an ultimate column."""
    if is_by_duration(table) and np.ptp(table.keys[1]) > 0:
        return Objection("unusable", "it is select, with no ultimate sub-table next to it")
    ages = np.sort(table.filled[0][0])
    if ages[0] < 0:
        return Objection("unusable", f"its ages are not all from 0 to {MAX_AGE}")
    if (gaps := ages[:-1][np.diff(ages) > 1]).size:
        return Objection("unusable", f"it has no rate at age {gaps[0] + 1:g}")
    return None


def is_pair(select: SubTable, ultimate: SubTable) -> bool:
    """Whether the axes, or else the descriptions, make these one select and ultimate table."""
    sexes = {wording.sex(table.description) for table in (select, ultimate)}
    if column_objection(ultimate) or (is_by_age(ultimate) and sexes == {"male", "female"}):
        return False
    if is_by_age(select):
        named = wording.names_select(select.description)
        return named and is_by_age(ultimate) and wording.names_ultimate(ultimate.description)
    if not is_by_duration(select):
        return False
    durations = np.unique(select.keys[1])
    if durations[0] > 1 or (np.diff(durations) > 1).any():
        return False
    return is_by_age(ultimate) or bool(ultimate.keys[1][0] == durations[-1] + 1)


def rates_of(ultimate: SubTable, select: SubTable | None, attained_rows: bool) -> Rates | None:
    """None if a select rate falls at an age that nobody has."""
    (ages, *_), q = ultimate.filled
    period, durations = 0, np.zeros(ages.size)
    if select:
        period, select_ages, select_durations, select_q = _select_cells(select, attained_rows)
        ages, q = np.append(ages, select_ages), np.append(q, select_q)
        durations = np.append(durations + period, select_durations)
    first, last = int(ages.min()), int(ages.max())
    if first < 0 or last > MAX_AGE:
        return None
    grid = np.full((period + 1, last - first + 1), np.nan)
    grid[durations.astype(int), ages.astype(int) - first] = q
    return Rates(first, grid)


def _select_cells(select: SubTable, attained_rows: bool) -> tuple[int, Floats, Floats, Floats]:
    """The select period, and each rate's attained age, duration from 0, and value."""
    keys, q = select.filled
    if is_by_age(select):
        return 1, keys[0], np.zeros(q.size), q
    first = select.keys[1].min()
    durations = keys[1] - first
    period = int(select.keys[1].max() - first) + 1
    return period, keys[0] if attained_rows else keys[0] + durations, durations, q
