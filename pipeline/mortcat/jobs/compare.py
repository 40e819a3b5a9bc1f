"""Two tables side by side."""

from mortcat.actuarial.comparison import side_by_side
from mortcat.errors import OutOfRangeError
from mortcat.jobs.calls import Ages, age_list
from mortcat.present.comparisons import summarise_pairs
from mortcat.results import Rows
from mortcat.tables import AgeTable


def compare(first: AgeTable, second: AgeTable, ages: Ages | None) -> Rows:
    """Return the two tables' rates at each age and duration, with notes that sum them up."""
    pairs = side_by_side(first.single_rates(), second.single_rates())
    wanted = None if ages is None else set(age_list(ages))
    if not (pairs := [pair for pair in pairs if wanted is None or pair.age in wanted]):
        spans = (
            f"{each.id} has ages {each.rates.min_age} to {each.rates.max_age}"
            for each in (first, second)
        )
        raise OutOfRangeError("; ".join(spans))
    period = max(first.rates.select_period, second.rates.select_period)
    rows = [
        {"age": pair.age, "duration": pair.duration, "is_ultimate": pair.duration == period}
        | {"qx_a": pair.a, "qx_b": pair.b, "difference": pair.difference, "ratio": pair.ratio}
        for pair in pairs
    ]
    notes = list(summarise_pairs(first.listing(), second.listing(), pairs))
    return Rows(f"{second.id} against {first.id}", rows, notes=notes)
