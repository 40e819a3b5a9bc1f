"""A basis, and the one evaluator that turns it into a table."""

import re
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal, Protocol, cast

from mortcat.actuarial import round_to
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arguments import single, single_whole
from mortcat.actuarial.projection import Improvement, ReductionFactors
from mortcat.errors import OptionError
from mortcat.tables import steps
from mortcat.tables.by_age import AgeTable
from mortcat.tables.by_year import YearTable
from mortcat.tables.scale import ImprovementScale
from mortcat.tables.steps import AnyTable

CUTS = ("calendar_year", "birth_year", "year_of_use", "year_of_entry")
YEARLY_FALL = re.compile(r"(-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e-?[0-9]+)?)%")
_SHARES = ("then_multiplier", "blend_weight", "multiplier", "addition")
#: An option, and the one without which it means nothing.
_NEEDS = {
    "then": "from_age",
    "from_age": "then",
    "then_multiplier": "then",
    "blend_weight": "blend",
    "pivot_age": "blend",
    "from_age_basis": "age_basis",
    "improvement": "base_year",
    "base_year": "improvement",
    "hold_ends": "improvement",
}


class Lookup(Protocol):
    """Where the evaluator finds tables. The build and a published version each implement it."""

    def table(self, id: str) -> AnyTable:
        """Return the table of that id, or the cut that it names, such as `PMA80(B=1960)`."""

    def scale(self, id: str, sex: str | None = None) -> ImprovementScale:
        """Return the scale of that id. `sex` chooses if a name fits a scale for each sex."""


@dataclass(frozen=True, kw_only=True)
class Basis:
    """The steps that make a life's table from another. A share is written as 0.95.

    The steps apply in this order, and are the options of `mortcat value` that make the table.

    Args:
        age_basis: Convert to this definition of age, from `from_age_basis` if none is recorded.
        then: The id of the table that applies from `from_age`, times any `then_multiplier`.
        blend: The id of a table to blend with. Its share is `blend_weight`, by default a half: of
            the rates, or with `pivot_age` of the lives at that age.
        improvement: Project from `base_year` by a scale, its id, "80" or a yearly fall. With
            `hold_ends`, ages beyond the scale take its first or last row.
        calendar_year: Cut the projection at this year, or give `birth_year`, `year_of_use` or
            `year_of_entry`. The year of birth is the life's own, whatever `years_younger` is.
        multiplier: a in a·q(x - b) + c, where b is `years_younger` and c is `addition`.
        decimals: Round the rates to so many places.

    >>> Basis(improvement=0.015, base_year=2002, birth_year=1960).given
    ['improvement', 'base_year', 'birth_year']
    """

    age_basis: AgeBasis | None = None
    from_age_basis: AgeBasis | None = None
    then: Any = None
    from_age: int | None = None
    then_multiplier: float | None = None
    blend: Any = None
    blend_weight: float | None = None
    pivot_age: int | None = None
    improvement: str | float | Improvement | None = None
    hold_ends: bool | None = None
    base_year: int | None = None
    decimals: int | None = None
    calendar_year: int | None = None
    birth_year: int | None = None
    year_of_use: int | None = None
    year_of_entry: int | None = None
    multiplier: float | None = None
    years_younger: int | None = None
    addition: float | None = None

    def __post_init__(self) -> None:
        for name in _SHARES:
            if isinstance(share := getattr(self, name), str):
                raise OptionError(f"`{name}` is a number, such as 0.95 for 95%, not {share!r}")
        if isinstance(self.improvement, Real) and self.improvement == 80:
            object.__setattr__(self, "improvement", "80")
        if not (callable(self.improvement) or isinstance(self.improvement, str | Real | None)):
            raise OptionError(
                "`improvement` is a scale, its id, 80 or a yearly fall, not a "
                f"{type(self.improvement).__name__}; a projection has its own as `.scale`"
            )

    @property
    def given(self) -> list[str]:
        """The names of the options that are set."""
        return [name for name, value in vars(self).items() if value is not None]

    @property
    def age_rating(self) -> Literal["life", "table"] | None:
        """Whether `years_younger` rates a life in its own calendar years, or shifts a table."""
        if not self.years_younger:
            return None
        return "life" if set(CUTS) & set(self.given) else "table"


def check_options(basis: Basis, prefix: str = "") -> None:
    """Refuse options that do not go together. Errors put `prefix` before each option's name."""
    for name, needed in _NEEDS.items():
        if name in basis.given and needed not in basis.given:
            raise OptionError(f"`{prefix}{name}` needs `{prefix}{needed}`")
    if len(cuts := [name for name in CUTS if name in basis.given]) > 1:
        raise OptionError(f"give `{prefix}{cuts[0]}` or `{prefix}{cuts[1]}`, not both")


def evaluate(
    table: str | AnyTable,
    basis: Basis,
    lookup: Lookup,
    interest: float | None = None,
    prefix: str = "",
) -> AnyTable:
    """Apply a basis to a table. A projection that is not cut gives a double-entry table.

    Only a year of entry needs the `interest`. Errors put `prefix` before each option's name.
    """
    check_options(basis, prefix)
    named = [each for each in (table, basis.then, basis.blend) if each is not None]
    tables = [lookup.table(each) if isinstance(each, str) else each for each in named]
    cut = next((name for name in CUTS if name in basis.given), None)
    # Year-of-use tables cannot be joined, so their double-entry tables are joined first.
    is_cut_first = cut is not None and not (cut == "year_of_use" and basis.then is not None)
    _check_kinds(basis, tables, cut, is_cut_first, prefix)

    def cut_at_year(whole: AnyTable) -> AnyTable:
        if cut is None or not isinstance(whole, YearTable):
            return whole
        year = getattr(basis, cut)
        if cut == "year_of_entry":
            if interest is None:
                raise OptionError(f"`{prefix}year_of_entry` needs `interest`")
            return whole.year_of_entry(year, interest)
        if cut == "birth_year" and basis.years_younger:
            # In each calendar year the life has the rate of one who was born so much later.
            year = single_whole(year, "the year of birth") + basis.years_younger
        return whole.in_year(cut, year)  # type: ignore[arg-type]

    tables = [cut_at_year(each) for each in tables] if is_cut_first else tables
    made, *others = (_on_age_basis(each, basis, prefix) for each in tables)
    if basis.from_age is not None:
        made = steps.join(made, others.pop(0), basis.from_age, _or(basis.then_multiplier, 1))
    if others:
        made = steps.blend(made, others[0], _or(basis.blend_weight, 0.5), basis.pivot_age)
    if basis.base_year is not None and isinstance(made, AgeTable):
        made = steps.project(made, basis.base_year, _improvement(basis, lookup, made.facts.sex))
    made = cut_at_year(made)
    rating = _or(basis.multiplier, 1), basis.years_younger or 0, basis.addition or 0
    if rating != (1, 0, 0) or isinstance(made, YearTable):  # which also finds a storable formula
        made = steps.adjust(made, *rating)
    return made if basis.decimals is None else steps.round_rates(made, basis.decimals)


def _or(given: float | None, default: float) -> float:
    return default if given is None else given


def _check_kinds(
    basis: Basis, tables: list[AnyTable], cut: str | None, is_cut_first: bool, prefix: str
) -> None:
    by_year = [table for table in tables if isinstance(table, YearTable)]
    # A cut that has a name was looked up by its id.
    projected = [*by_year, *(table for table in tables if table.cut and table.facts.name)]
    if projected and basis.improvement is not None:
        id = projected[0].id
        raise OptionError(f"`{prefix}improvement` is for a base table; {id} is projected")
    if cut and basis.improvement is None and not by_year:
        raise OptionError(
            f"`{prefix}{cut}` needs a double-entry table, such as PMA80, or a base table with "
            f"`{prefix}improvement` and `{prefix}base_year`"
        )
    for name in ("age_basis", "pivot_age"):
        if by_year and not is_cut_first and name in basis.given:
            raise OptionError(
                f"`{prefix}{name}` is for base tables, and {by_year[0].id} is a double-entry "
                "table. Apply it to the base table, and project the result"
            )


def _on_age_basis(table: AnyTable, basis: Basis, prefix: str) -> AnyTable:
    if basis.age_basis is None or not isinstance(table, AgeTable):
        return table
    own, source = table.facts.age_basis, basis.from_age_basis
    if not (source or own):
        raise OptionError(f"{table.id} records no age basis; give `{prefix}from_age_basis`")
    if source and own not in (None, source):
        raise OptionError(f"{table.id} is by age {own}, not {source}")
    return steps.convert_age_basis(table, basis.age_basis, source)


def _improvement(basis: Basis, lookup: Lookup, sex: str | None) -> Improvement:
    given = basis.improvement
    if isinstance(given, str) and given != "80" and not YEARLY_FALL.fullmatch(given):
        given = lookup.scale(given, sex)
    if callable(given):
        is_held = basis.hold_ends and isinstance(given, ImprovementScale)
        return cast(ImprovementScale, given).with_ends_held() if is_held else given
    if given == "80":
        return ReductionFactors()
    if isinstance(given, str):
        given = float(round_to(float(given.removesuffix("%")) / 100, 15))
    return ImprovementScale([single(given or 0, "the improvement")], min_age=0, hold_ends=True)
