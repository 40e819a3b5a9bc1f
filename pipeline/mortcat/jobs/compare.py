"""Two tables side by side."""

from mortcat.actuarial.comparison import Pair, side_by_side
from mortcat.errors import OutOfRangeError
from mortcat.jobs.calls import Ages, age_list
from mortcat.present.comparisons import summarise_pairs
from mortcat.tables.by_age import AgeTable


def compare(first: AgeTable, second: AgeTable, ages: Ages | None) -> tuple[list[Pair], list[str]]:
    """Return the two tables' rates at each age and duration, and notes that sum them up."""
    pairs = side_by_side(first.single_rates(), second.single_rates())
    wanted = None if ages is None else set(age_list(ages))
    if not (pairs := [pair for pair in pairs if wanted is None or pair.age in wanted]):
        spans = (
            f"{each.id} has ages {each.rates.min_age} to {each.rates.max_age}"
            for each in (first, second)
        )
        raise OutOfRangeError("; ".join(spans))
    return pairs, list(summarise_pairs(first.listing(), second.listing(), pairs))
