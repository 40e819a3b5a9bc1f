"""A basis as flat options, which are shorthand for a list of steps."""

import re
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

from mortcat.actuarial import round_to
from mortcat.actuarial.adjustments import AgeBasis
from mortcat.actuarial.arguments import single, single_whole
from mortcat.actuarial.projection import Improvement, ReductionFactors
from mortcat.errors import OptionError
from mortcat.tables.by_year import YearTable
from mortcat.tables.recipe import (
    Adjust,
    Applicable,
    BasisStep,
    Blend,
    Lookup,
    Project,
    Then,
    ToAgeBasis,
    run,
)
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

    cutting = [_Cut(basis, cut, interest, prefix)] if cut else []
    first, *others = (
        [*cutting[:is_cut_first], *_to_age_basis(each, basis, prefix)] for each in tables
    )
    sequence: list[Applicable] = [*first]
    if basis.from_age is not None:
        keys: Any = {"from_age": basis.from_age, "multiplier": _or(basis.then_multiplier, 1)}
        sequence.append(Then.model_construct(table=tables[1], steps=others[0], **keys))
    if basis.blend is not None:
        keys = {"weight": _or(basis.blend_weight, 0.5), "pivot_age": basis.pivot_age}
        sequence.append(Blend.model_construct(table=tables[-1], steps=others[-1], **keys))
    if basis.base_year is not None:
        keys = {"base_year": basis.base_year, "hold_ends": basis.hold_ends}
        sequence.append(Project.model_construct(scale=_improvement(basis), **keys))
    sequence += cutting
    a, b, c = _or(basis.multiplier, 1), basis.years_younger or 0, basis.addition or 0
    has_years = basis.base_year is not None or any(isinstance(t, YearTable) for t in tables)
    if (a, b, c) != (1, 0, 0) or (has_years and not cut):
        sequence.append(Adjust.model_construct(multiplier=a, years_younger=b, addition=c))
    if basis.decimals is not None:
        sequence.append(BasisStep.model_construct(round=basis.decimals))
    return run(tables[0], sequence, lookup)


@dataclass(frozen=True)
class _Cut:
    """The step that takes a basis's year of any table that has years."""

    basis: Basis
    kind: Any
    interest: float | None
    prefix: str

    def apply(self, table: AnyTable, lookup: Lookup) -> AnyTable:
        if not isinstance(table, YearTable):
            return table
        year = getattr(self.basis, self.kind)
        if self.kind == "year_of_entry":
            if self.interest is None:
                raise OptionError(f"`{self.prefix}year_of_entry` needs `interest`")
            return table.year_of_entry(year, self.interest)
        if self.kind == "birth_year" and self.basis.years_younger:
            # In each calendar year the life has the rate of one who was born so much later.
            year = single_whole(year, "the year of birth") + self.basis.years_younger
        return table.in_year(self.kind, year)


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


def _to_age_basis(table: AnyTable, basis: Basis, prefix: str) -> list[Applicable]:
    if basis.age_basis is None:
        return []
    own, source = table.facts.age_basis, basis.from_age_basis
    if not (source or own):
        raise OptionError(f"{table.id} records no age basis; give `{prefix}from_age_basis`")
    return [ToAgeBasis.model_construct(to=basis.age_basis, source=source)]


def names_a_scale(improvement: object) -> bool:
    """Return whether an `improvement` is the id of a scale, and not "80" or a yearly fall."""
    if not isinstance(improvement, str):
        return False
    return improvement != "80" and not YEARLY_FALL.fullmatch(improvement)


def _improvement(basis: Basis) -> Any:
    """Return the basis's improvement, or the id of its scale."""
    given = basis.improvement
    if names_a_scale(given) or callable(given):
        return given
    if given == "80":
        return ReductionFactors()
    if isinstance(given, str):
        given = float(round_to(float(given.removesuffix("%")) / 100, 15))
    return ImprovementScale([single(given or 0, "the improvement")], min_age=0, hold_ends=True)
