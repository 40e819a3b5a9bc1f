"""A double-entry table, and the single-entry tables that it gives for any year."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Generic, TypeVar

from numpy.typing import ArrayLike

from mortcat.actuarial.arguments import Values, plain
from mortcat.api.life_table import LifeTable
from mortcat.results import as_html
from mortcat.tables import YearTable
from mortcat.valuation.generations import annuities_immediate

if TYPE_CHECKING:
    from matplotlib.figure import Figure

T = TypeVar("T", bound=LifeTable)


@dataclass(frozen=True, eq=False)
class ProjectedTable(Generic[T]):
    """Rates by age and calendar year. The examples use `pma = catalogue.projected("PMA80")`."""

    id: str
    base: T
    _model: YearTable = field(repr=False)

    def __post_init__(self) -> None:
        if self._model.id != self.id:  # after `dataclasses.replace`
            object.__setattr__(self, "_model", replace(self._model, id=self.id))

    @property
    def base_year(self) -> int:
        """The first calendar year."""
        return self._model.first_year

    @property
    def last_year(self) -> int | None:
        """The last calendar year, or None if the table goes on for ever."""
        return self._model.last_year

    def calendar_year(self, year: int) -> T:
        """Return the C table: the rates of every age in the calendar `year`.

        >>> pma.calendar_year(2030).id
        'PMA80(C=2030)'
        """
        return self.base._of(self._model.in_year("calendar_year", year))

    def birth_year(self, year: int) -> T:
        """Return the B table: the generation born in `year`, from its age in the base year.

        >>> pma.birth_year(1935).min_age
        45
        """
        return self.base._of(self._model.in_year("birth_year", year))

    def year_of_use(self, year: int) -> T:
        """Return the U table: a life of any age in `year` follows its own generation's rates.

        >>> pma.year_of_use(2000).qx(65) == pma.birth_year(1935).qx(65)
        True
        """
        return self.base._of(self._model.in_year("year_of_use", year))

    def year_of_entry(self, year: int, interest: float) -> T:
        """Return the table whose whole-life annuities at `interest` are those of the U `year`.

        It starts above any young ages at which that would take a negative rate.

        >>> pma.year_of_entry(2000, 0.05).id
        'PMA80(E=2000 at 5%)'
        """
        return self.base._of(self._model.year_of_entry(year, interest))

    def qx(self, age: ArrayLike, year: ArrayLike, duration: ArrayLike | None = None) -> Values:
        """Return the rate in the calendar `year`. `age` and `duration` are as for `Table.qx`.

        >>> pma.qx(65, 1980) == pma.base.qx(65)
        True
        """
        return plain(self._model.look_up(age, year, duration))

    def annuity_immediate(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        birth_year: ArrayLike,
    ) -> Values:
        """Return whole-life annuities of 1 a year in arrear, for many generations at once.

        Args:
            age: The attained age, in whole years.
            interest: The effective yearly rate, as 0.05.
            duration: Whole years since selection. Without it, the life is ultimate.
            birth_year: The year of birth.

        >>> round(catalogue.projected("PML80").annuity_immediate(65, 0.05, birth_year=1935), 3)
        9.756
        """
        return plain(annuities_immediate(self._model, age, interest, duration, birth_year))

    def annuity_due(
        self,
        age: ArrayLike,
        interest: ArrayLike,
        duration: ArrayLike | None = None,
        *,
        birth_year: ArrayLike,
    ) -> Values:
        """Return `1 + annuity_immediate(age, interest, duration, birth_year=birth_year)`.

        >>> pma.annuity_due(65, 0.04, birth_year=range(1940, 2040)).shape
        (100,)
        """
        return 1 + self.annuity_immediate(age, interest, duration, birth_year=birth_year)

    def plot(self) -> "Figure":
        """Draw the ultimate rates in a few calendar years."""
        from mortcat.jobs.plot import plot
        from mortcat.jobs.version import Version

        cuts = [self._model.in_year("calendar_year", year) for year in self._model.some_years()]
        return plot(Version(), cuts, title=self.base.name or self.id)

    def _repr_html_(self) -> str:
        import pandas

        frame = pandas.DataFrame(self._model.outline())
        return as_html(f"{self.id}, by calendar year", frame, self.base.cautions)
