"""Two tables, or two improvement scales, side by side."""

from dataclasses import dataclass
from decimal import Decimal

from mortcat.actuarial.comparison import side_by_side
from mortcat.errors import MortcatError, OutOfRangeError
from mortcat.jobs.by_year import scale_rows, scale_years
from mortcat.jobs.calls import Ages, age_list
from mortcat.jobs.version import Version
from mortcat.present.comparisons import summarise_pairs, summarise_scales
from mortcat.results import Rows
from mortcat.tables import AgeTable, ImprovementScale


@dataclass(frozen=True, repr=False, kw_only=True)
class ScaleComparison(Rows):
    """The rates of the improvement scales `a` and `b` by age and year. `notes` sum them up."""

    a: ImprovementScale
    b: ImprovementScale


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


def names_scale(version: Version, id: object) -> bool:
    """Return whether `id` is the id or the name of an improvement scale."""
    return isinstance(id, str) and version.reader.any_listing(id)["kind"] == "improvement_scale"


def compare_scales(version: Version, a: object, b: object, ages: Ages | None) -> ScaleComparison:
    """Return two scales' rates at each age, in each year that either lists."""
    if not (names_scale(version, a) and names_scale(version, b)):
        scale = a if names_scale(version, a) else b
        raise MortcatError(f"{scale} is an improvement scale, so compare it with another scale")
    first, second = version.scale(str(a)), version.scale(str(b))
    years = sorted({*scale_years(first), *scale_years(second)})
    rates_a, rates_b = _by_place(first, years), _by_place(second, years)
    wanted, rows = None if ages is None else set(age_list(ages)), []
    for place in sorted(rates_a.keys() | rates_b.keys()):
        if wanted is None or place[0] in wanted:
            one, other = rates_a.get(place), rates_b.get(place)
            difference = None if one is None or other is None else _subtract(other, one)
            rows.append(
                {"age": place[0], "year": place[1], "improvement_a": one, "improvement_b": other}
                | {"difference": difference}
            )
    if not rows:
        spans = (f"{s.id} has ages {s.min_age} to {s.max_age}" for s in (first, second))
        raise OutOfRangeError("; ".join(spans))
    notes = list(summarise_scales(first.id, second.id, rows))
    return ScaleComparison(f"{second.id} against {first.id}", rows, notes=notes, a=first, b=second)


def _by_place(scale: ImprovementScale, years: list[int]) -> dict[tuple[int, int | None], float]:
    rows = scale_rows(scale, [year for year in years if year >= (scale.first_year or year)])
    return {(row["age"], row.get("year")): row["improvement"] for row in rows}


def _subtract(b: float, a: float) -> float:
    """Subtract in decimals, so that the difference of two printed rates has no binary noise."""
    return float(Decimal(repr(b)) - Decimal(repr(a)))
