"""What a user's file holds, in the one form that every reader gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from mortcat.actuarial import Floats, Rates
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.bands import Expansion
from mortcat.actuarial.checks import RateCheck
from mortcat.actuarial.other_columns import Rounded, agreements
from mortcat.actuarial.population import infant_a_from_q
from mortcat.ingest.formats.recorded.reading import Reading
from mortcat.ingest.formats.recorded.reading import Sex as Sex

SmokerStatus: TypeAlias = Literal["smoker", "non_smoker", "composite"]
OtherKind: TypeAlias = Literal["improvement_scale", "abridged", "not_mortality", "unusable"]


@dataclass
class Part:
    """One of the things in a file.

    `label` tells it from the others, in letters, digits and hyphens, and must never change, since
    ids are made from it. `own_id` is the id that the file itself gives it, if any.
    `place` says where it is, in words: `sheet AM92, columns B to D, rows 5 to 108`.
    """

    label: str
    name: str
    place: str
    own_id: str | None = field(default=None, kw_only=True)
    sex: Sex | None = field(default=None, kw_only=True)


class GridYear(NamedTuple):
    """A table that is one year of a grid by age and year. The grid's tables share a `grid`, which
    is their label without the year, and may be empty."""

    grid: str
    kind: Literal["calendar_year", "birth_year"]
    year: int
    id: str | None = None


@dataclass
class RateTable(Part):
    """One-year probabilities by attained age. The ultimate column has no gap.

    `method` says how the figures became q, where they were not q already: `from l`, `per mille`.
    `checks` has what the file's other columns expect of the rates.
    A population's table has `lived`, the part of each year that is lived by those who die in it,
    and perhaps `last_ex`, the expectation of life at its last age.
    `pages` has the page of a PDF that each duration and age is on.
    """

    rates: Rates
    method: str | None = None
    country: str | None = None
    age_basis: AgeBasis | None = None
    base_year: int | None = None
    checks: list[RateCheck] = field(default_factory=list)
    lived: Floats | None = None
    last_ex: float | None = None
    pages: dict[tuple[int, int], int] = field(default_factory=dict)
    grid_year: GridYear | None = None
    series: str | None = None
    smoker_status: SmokerStatus | None = None
    weighting: Literal["lives", "amounts", "policies"] | None = None
    expanded_from: str | None = None

    def take_columns(self, own: str, columns: Mapping[str, Rounded], open_ended: bool) -> None:
        """Use the file's other columns, which run to one age beyond these ultimate rates."""
        q, first = self.rates.q[-1], self.rates.min_age
        self.checks += [found.as_check(first) for found in agreements(own, columns, q)]
        if not columns.keys() & {"a", "m", "e"}:
            return
        a, m, e = (
            columns[name].values if name in columns else np.full(len(q) + 1, np.nan)
            for name in "ame"
        )
        usual = np.full(len(q), 0.5)
        if first == 0 and 0 < q[0] < 1:
            usual[0] = infant_a_from_q(float(q[0]), self.sex)
        self.lived = np.where((a[:-1] >= 0) & (a[:-1] <= 1), a[:-1], usual)
        if e[-2] > 0:
            self.last_ex = float(e[-2])
        elif open_ended and m[-2] > 0:
            self.last_ex = float(1 / m[-2])


@dataclass
class OtherTable(Part):
    """Figures that are not a one-year mortality table, with all their axes.

    `keys[n]` is each value's place on `axes[n]`, of three at most. A blank is NaN.
    An improvement scale has the axes `age`, or `age` and `year`, and `open_ended` if its first or
    last row stands for the ages beyond it.

    An abridged table has the first age of each band as its first key, and perhaps `q`, `l` or `m`
    as its `quantity`. `to_ages` has each band's last age, NaN if it is open. `expand` is the
    method, if a table by single ages is wanted too.
    """

    kind: OtherKind
    reason: str
    axes: list[str]
    keys: list[Floats]
    values: Floats
    content: str | None = None
    open_ended: bool = False
    to_ages: Floats | None = None
    expand: Expansion | None = None
    quantity: str | None = None

    @property
    def ids(self) -> list[str]:
        return [str(self.own_id)]


@dataclass
class Counts(Part):
    """Deaths or exposures or both, by age. With `open_ended` the last age stands for all above.

    `censuses` has, for each date as a year, the lives at each age. A missing figure is NaN.
    If the counts are in bands, `ages` has the first age of each and `to_ages` the last.
    A study says its `method`, and by amounts has the exposure weighted by their `squares`.
    """

    ages: list[int]
    lines: list[int]
    deaths: Floats | None = None
    exposure: Floats | None = None
    exposure_type: Literal["initial", "central"] | None = None
    censuses: dict[float, Floats] = field(default_factory=dict)
    open_ended: bool = False
    period: str | None = None
    to_ages: list[int] | None = None
    duration: int | None = None
    weighting: Literal["lives", "amounts", "policies"] | None = None
    age_basis: AgeBasis | None = None
    squares: Floats | None = None
    method: str | None = None


class Doubt(NamedTuple):
    """Something about a part that was read as stated, and looks wrong. It goes into `warnings`."""

    label: str
    kind: str
    detail: str
    age: int | None = None
    duration: int | None = None


@dataclass
class Contents:
    """`notes` tell the user how the file was read, and what in it was passed over."""

    format: str
    title: str
    tables: list[RateTable] = field(default_factory=list)
    others: list[OtherTable] = field(default_factory=list)
    counts: list[Counts] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    citation: str | None = None
    publisher: str | None = None
    soa_id: int | None = None
    reading: Reading | None = None

    @property
    def parts(self) -> list[Part]:
        return [*self.tables, *self.others, *self.counts]
