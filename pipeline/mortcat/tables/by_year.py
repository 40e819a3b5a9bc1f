"""Rates by age and calendar year, and the C, B and U tables that are cut from them."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self, cast

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial import Floats, Ints, Rates, floats
from mortcat.actuarial.arguments import common_shape, rate_of, single, single_whole, whole
from mortcat.actuarial.force import force_from_rates
from mortcat.actuarial.life_table import annuities_immediate
from mortcat.actuarial.projection import YEARS_WORKED_OUT, ProjectionFormula, year_of_entry
from mortcat.cuts import IN_WORDS, Cut, CutOf, cut_listing
from mortcat.errors import OutOfRangeError
from mortcat.tables.by_age import AgeTable
from mortcat.tables.lineage import Described, Origin
from mortcat.tables.rows import Columns, grid_rows, in_outline

#: A published projection's μ takes each generation's two rates before the base year, as in
#: CMI Report 10 §4.6.
PUBLISHED_YEARS_BACK = 2
_RATES_LISTED = 15_000  # an ultimate table then lists every year that its first lives reach
_YEARS_IN_A_GRID = 1000
_IN_BLOCKS: Any = ("external_loop", "buffered", "zerosize_ok")


@dataclass(eq=False, kw_only=True)
class YearTable(Described):
    """A double-entry table: `listed[year - first_year, duration, age - min_age]`, then a `formula`.

    It has either or both. Without a formula it ends with its last listed year. With `years_back`,
    μ also uses the formula's rates in so many earlier years, and at ages below `min_age`.
    """

    min_age: int
    first_year: int
    listed: Floats | None = None
    formula: ProjectionFormula | None = None
    years_back: int = 0
    members: dict[str, str] = field(default_factory=dict)  # of a file's grid: each year's table

    @classmethod
    def of_generations(cls, min_age: int, first_born: int, q: Floats, **described: Any) -> Self:
        """Make a table from `q[year of birth - first_born, duration, age - min_age]`."""
        births, durations, ages = q.shape
        by_year = np.full((births + ages - 1, durations, ages), np.nan)
        for index in range(ages):
            by_year[index : index + births, :, index] = q[..., index]
        (held,) = np.nonzero(~np.isnan(by_year).all(axis=(1, 2)))
        first_year, listed = first_born + min_age + int(held[0]), by_year[held[0] : held[-1] + 1]
        return cls(min_age=min_age, first_year=first_year, listed=listed, **described)

    @property
    def listed_years(self) -> range:
        return range(
            self.first_year, self.first_year + len(() if self.listed is None else self.listed)
        )

    @property
    def last_year(self) -> int | None:
        """The last calendar year, or None if the table goes on for ever."""
        return None if self.formula else self.listed_years[-1]

    @cached_property
    def rates(self) -> Rates:
        """The earliest rate at each age and duration."""
        if self.listed is None:
            assert self.formula
            return self.formula.base.between(self.min_age, self.formula.base.max_age)
        earliest = np.argmax(~np.isnan(self.listed), axis=0)[None]
        return Rates(self.min_age, np.take_along_axis(self.listed, earliest, axis=0)[0])

    @cached_property
    def base(self) -> AgeTable:
        """The earliest rates, as a table."""
        return self._as_age_table(self.id, self.rates, facts=self.facts)

    def listing(self) -> dict[str, Any]:
        """Return the table's row of the relation `mortality_tables`."""
        years = {"base_year": self.first_year, "last_year": self.last_year}
        return self._listing(self.rates, "double_entry") | years

    def columns(self, years: Ints) -> Columns:
        """Return the table's rows of the relation `projected_rates` in some years."""
        q, each = self.calendar_year(years).q, years[:, None, None]
        values = {"calendar_year": each, "birth_year": each - self.rates.ages, "qx": q}
        return grid_rows(self.min_age, q, values)

    def some_years(self, endless: int = 60) -> list[int]:
        """Return five years to show, evenly spaced. A table with no end shows `endless` years."""
        last = self.last_year or self.first_year + endless
        return sorted({round(year) for year in np.linspace(self.first_year, last, 5).tolist()})

    def outline(self) -> list[dict[str, Any]]:
        """Return the ultimate rate at every fifth age to six places, in a column for some years."""
        years = self.some_years()
        rates = self.calendar_year(years).q[:, -1].round(6)
        return in_outline(self.rates.ages, dict(zip(map(str, years), rates, strict=True)))

    def in_years(self, years: Ints) -> Rates:
        """Return the rate of each age in its own calendar year, `years[..., age]`."""
        count, q, when = len(self.listed_years), floats(np.nan), years[..., None, :]
        if self.formula and (not count or np.any(when >= self.first_year + count)):
            base = self.formula.base.between(self.min_age, self.formula.base.max_age)
            q = replace(self.formula, base=base).in_years(years).q
        if self.listed is not None:
            durations, ages = np.ogrid[: self.listed.shape[1], : self.listed.shape[2]]
            index = when - self.first_year
            q = np.where(index < count, self.listed[index.clip(0, count - 1), durations, ages], q)
        if years.min(initial=self.first_year) < self.first_year:
            np.copyto(q, np.nan, where=when < self.first_year)
        return Rates(self.min_age, q)

    def calendar_year(self, year: ArrayLike) -> Rates:
        """Return the rates of every age in a calendar year, or in each of an array of years."""
        return self.in_years(np.asarray(year)[..., None] + np.zeros_like(self.rates.ages))

    def birth_year(self, year: ArrayLike) -> Rates:
        """Return the rates of one generation, or of each of an array of them."""
        return self.in_years(np.asarray(year)[..., None] + self.rates.ages)

    def look_up(self, age: ArrayLike, year: ArrayLike, duration: ArrayLike | None) -> Floats:
        """Return the rates at some ages, calendar years and durations, which broadcast."""
        ages, columns = self.base.locate(age, duration)
        years = whole(year, "the calendar year", self.first_year)
        shape = common_shape(ages, columns, years)
        if (span := int(years.max(initial=self.first_year)) - self.first_year) < _YEARS_IN_A_GRID:
            wanted, first, rows = self.first_year + np.arange(span + 1), self.first_year, years
        else:
            (wanted, rows), first = np.unique(years, return_inverse=True), 0
        grid = self.calendar_year(wanted).q
        offset, q = columns * grid.shape[-1] - self.min_age - first * grid[0].size, np.empty(shape)
        # In blocks, so that the indices stay in the processor's cache.
        arrays, modes = [rows.reshape(years.shape), ages, offset, q], [cast(Any, ["readonly"])] * 3
        with np.nditer(arrays, _IN_BLOCKS, [*modes, ["writeonly"]], buffersize=2**15) as blocks:
            for row, own_age, start, rates in blocks:
                rates[...] = grid.take(row * grid[0].size + own_age + start)
        if np.isnan(q.max(initial=0)):
            at_age, in_year = (np.broadcast_to(a, shape)[np.isnan(q)][0] for a in (ages, years))
            raise OutOfRangeError(f"{self.id} has no rate at age {at_age} in {in_year}")
        return q

    def in_year(self, kind: Cut, year: int) -> AgeTable:
        """Return the C, B or U table of one year."""
        cut = self._checked(kind, year)
        table = self.cuts(kind, np.array(cut.year))
        facts = {"name": "", "base_year": cut.year if kind == "calendar_year" else None}
        origin = self.origin and Origin((self,))
        own = replace(table, facts=self.facts.model_copy(update=facts), origin=origin)
        return replace(own, id=str(cut), cut=cut).trimmed()

    def listed_cut(self, kind: Cut, year: int) -> AgeTable:
        """Return the C, B or U table of one year, with the name that the catalogue lists it by."""
        table, name = self.in_year(kind, year), cut_listing(self.listing(), kind, year)["name"]
        return replace(table, facts=table.facts.model_copy(update={"name": name}))

    def cuts(self, kind: Cut, years: Ints) -> AgeTable:
        """Return the C or B tables of an array of years as one stack, or the U table of a year."""
        by_generation = kind == "year_of_use"
        starts = years - self.rates.ages if by_generation else years
        rates = self.calendar_year(starts) if kind == "calendar_year" else self.birth_year(starts)
        table = self._as_age_table(self.id, rates, facts=self.facts, by_generation=by_generation)
        if self.formula and self.years_back:
            ages = self.formula.base.ages
            when = starts[..., None] + (0 * ages if kind == "calendar_year" else ages)
            too_early = when[..., None, :] < self.first_year - self.years_back
            wider = Rates(int(ages[0]), np.where(too_early, np.nan, self.formula.in_years(when).q))
            mu = force_from_rates(wider, self.breaks)[..., self.min_age - wider.min_age :]
            mu = np.where(np.isnan(rates.q), np.nan, mu)
            table.given_mu = np.diagonal(mu, axis1=0, axis2=2) if by_generation else mu
        return table

    def year_of_use_annuities(self, year: ArrayLike, interest: float) -> Floats:
        """Return annuities in arrear for each age in a year, each on its own generation's rates."""
        births = np.asarray(year)[..., None] - self.rates.ages
        first = int(births.min())
        values = annuities_immediate(self.birth_year(np.arange(first, births.max() + 1)), interest)
        return np.moveaxis(values[births - first, :, np.arange(len(self.rates.ages))], -1, -2)

    def year_of_entry(self, year: int, interest: float) -> AgeTable:
        """Return the table whose whole-life annuities at `interest` are those of a year of use."""
        i = float(rate_of(single(interest, "interest")))
        annuities = self.year_of_use_annuities(self._checked("year_of_use", year).year, i)
        rates = year_of_entry(Rates(self.min_age, annuities), i)
        facts = self.facts.model_copy(update={"name": "", "base_year": None, "decimals": None})
        id = f"{self.id}(E={year} at {100 * i:g}%)"
        return replace(self._as_age_table(id, rates, facts=facts), source_id="").trimmed()

    def compacted(self) -> Self:
        """Return the table as it is stored: its first years listed, then its formula."""
        if (formula := self.formula) is None:
            return self
        in_a_year = int(np.count_nonzero(~np.isnan(self.calendar_year(formula.base_year).q)))
        count = max(formula.base_year - self.first_year + 1, _RATES_LISTED // in_a_year)
        count = YEARS_WORKED_OUT if self.years_back else min(count, YEARS_WORKED_OUT)
        until_formula = self.calendar_year(np.arange(self.first_year, formula.base_year + 1)).q
        years = self.first_year + np.arange(count)
        return replace(self, listed=replace(self, listed=until_formula).calendar_year(years).q)

    def _checked(self, kind: Cut, year: int) -> CutOf:
        cut = CutOf(self.id, kind, single_whole(year, f"the {IN_WORDS[kind]}", -np.inf))
        cut.check(self.first_year, self.last_year, self.min_age, self.rates.max_age)
        return cut

    def _as_age_table(self, id: str, rates: Rates, **own: Any) -> AgeTable:
        shared = ("breaks", "source_id", "citation", "version", "cautions")
        return AgeTable(id=id, rates=rates, **{name: getattr(self, name) for name in shared}, **own)
