"""Tables with the same rates, found without being declared."""

from collections.abc import Iterator, Sequence

import numpy as np

from mortcat.actuarial import Flags, Floats, Ints
from mortcat.build.crosschecks.equations import NOISE, CheckedTable, Equations, Term
from mortcat.tables.facts import OLDEST_AGE

# Two tables are copies if this share of the rates that both have agree, or all but one, and among
# those are this many ultimate rates of three figures or more, which do not agree by chance.
SHARE_AGREEING = 0.9
FEWEST_AGREEING = 8
_THREE_FIGURES = 100
_PAIRS_AT_ONCE = 256  # few enough to stay in the processor's cache


def copies_among(tables: Sequence[CheckedTable]) -> Iterator[Equations]:
    """Both have the same select period, or one is the other's ultimate column."""
    for first, second in _candidates(tables):
        one, other = tables[first], tables[second]
        periods = one.rates.select_period, other.rates.select_period
        if (periods[0] == periods[1] and _may_be_copies(one, other)) or (
            0 in periods and any(periods)
        ):
            check = _as_copies(one, other)
            agreeing = np.count_nonzero(check.agrees)
            needed = min(SHARE_AGREEING * check.cells.size, check.cells.size - 1)
            if agreeing >= max(FEWEST_AGREEING, needed):
                yield check.without_misses_of_rounding()


def _may_be_copies(one: CheckedTable, other: CheckedTable) -> bool:
    """A quick look at tables of one shape, as those of a series with one ultimate column are."""
    is_alike = (one.rates.min_age, one.q.size) == (other.rates.min_age, other.q.size)
    if not is_alike or one.derived is not None or other.derived is not None:
        return True
    misses = np.count_nonzero(np.abs(one.q - other.q) > max(one.unit, other.unit) / 2 + NOISE)
    return bool(misses <= (1 - SHARE_AGREEING) * one.q.size + len(one.rates.ages))


def _candidates(tables: Sequence[CheckedTable]) -> list[tuple[int, int]]:
    """Pairs that share enough ultimate rates. Sorting each age spares comparing every pair."""
    if len(tables) < 2:
        return []
    by_age = np.full((OLDEST_AGE + 1, len(tables)), np.nan)
    for index, table in enumerate(tables):
        by_age[table.rates.ages, index] = table.rates.q[-1]
    units = np.array([table.unit for table in tables])
    pairs = np.concatenate([_agreeing_pairs(q, units) for q in by_age])
    found, counts = np.unique(pairs, return_counts=True)
    first, second = np.divmod(found[counts >= FEWEST_AGREEING], len(tables))
    # Each ultimate rate that differs is a miss, and most pairs have too many for a closer look.
    by_table, misses = np.ascontiguousarray(by_age.T), np.zeros(first.size, int)
    tolerances = np.maximum(units[first], units[second]) / 2 + NOISE
    for start in range(0, first.size, _PAIRS_AT_ONCE):
        some = slice(start, start + _PAIRS_AT_ONCE)
        misses[some] = _misses(by_table[first[some]], by_table[second[some]], tolerances[some])
    sizes = np.array([np.count_nonzero(~np.isnan(table.q)) for table in tables])
    is_whole = np.array([table.derived is None for table in tables])
    allowed = np.maximum((1 - SHARE_AGREEING) * np.minimum(sizes[first], sizes[second]), 1)
    possible = (misses <= allowed + 1) | ~(is_whole[first] & is_whole[second])
    return list(zip(first[possible].tolist(), second[possible].tolist(), strict=True))


def _misses(ours: Floats, theirs: Floats, tolerances: Floats) -> Ints:
    """For each row, the ages that differ below the last that agrees; those above may close it."""
    gaps, within = np.abs(ours - theirs), tolerances[:, None]
    last_agreeing = OLDEST_AGE - np.argmax(((gaps <= within) & (ours < 1))[:, ::-1], axis=1)
    is_younger = np.arange(OLDEST_AGE + 1) < last_agreeing[:, None]
    return np.asarray(np.count_nonzero((gaps > within) & is_younger, axis=1))


def _agreeing_pairs(q: Floats, units: Floats) -> Ints:
    """Each pair of tables that agree at one age, as one number. The coarser looks for the finer."""
    telling = np.flatnonzero((q >= _THREE_FIGURES * units) & (q < 1))
    order = telling[np.argsort(q[telling])]
    rising, reach = q[order], units[order] / 2 + NOISE
    starts = np.searchsorted(rising, rising - reach)
    counts = np.searchsorted(rising, rising + reach, side="right") - starts
    offsets = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    coarse, fine = np.repeat(order, counts), order[np.repeat(starts, counts) + offsets]
    once = (units[coarse] > units[fine]) | ((units[coarse] == units[fine]) & (coarse < fine))
    return np.asarray((np.minimum(coarse, fine) * q.size + np.maximum(coarse, fine))[once])


def _as_copies(one: CheckedTable, other: CheckedTable) -> Equations:
    defined = ~np.isnan(one.rates.q)
    if one.rates.select_period != other.rates.select_period:
        defined[:-1] = False
    durations, index = np.nonzero(defined)
    ages, is_ultimate = index + one.rates.min_age, durations == one.rates.select_period
    own = one.cells(durations, ages)
    theirs = other.cells(np.where(is_ultimate, other.rates.select_period, durations), ages)
    tolerance = max(one.unit, other.unit) / 2
    kept = theirs >= 0
    for table, cells in ((one, own), (other, theirs)):
        if table.derived is not None:
            kept &= ~table.derived[cells]
    own, theirs, is_ultimate = own[kept], theirs[kept], is_ultimate[kept]
    kept = ~_closed_otherwise(one.q[own], other.q[theirs], tolerance, is_ultimate)
    own, theirs = own[kept], theirs[kept]
    return Equations(
        "copy",
        f"{one.id} and {other.id} are copies of one table",
        one,
        own,
        other.q[theirs],
        np.full(own.size, tolerance),
        [Term(other, theirs, np.ones(own.size))],
        is_copy=True,
    )


def _closed_otherwise(ours: Floats, theirs: Floats, tolerance: float, is_ultimate: Flags) -> Flags:
    """The last run of differences, where it takes one table alone to a closing rate of 1."""
    ending = np.full(ours.size, False)
    if ours.size and is_ultimate[-1] and (ours[-1] == 1) != (theirs[-1] == 1):
        agreeing = np.flatnonzero((np.abs(ours - theirs) <= tolerance + NOISE) | ~is_ultimate)
        ending[agreeing[-1] + 1 if agreeing.size else 0 :] = True
    return ending
