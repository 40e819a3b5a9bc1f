"""The options that make a life's table: age basis, blend, projection, then adjustment."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

from typer import Option

from mortcat.cli.value.groups import given
from mortcat.cli.value.parsing import flag, is_figure, refuse, share

if TYPE_CHECKING:
    from mortcat.actuarial.projection import Improvement
    from mortcat.api.catalogue import Catalogue
    from mortcat.api.projected import ProjectedTable
    from mortcat.api.table import Table
    from mortcat.store.reader import Reader

_CUTS = ("calendar_year", "birth_year", "year_of_use", "year_of_entry")
_NEEDS = {
    "blend_weight": "blend",
    "pivot_age": "blend",
    "from_age_basis": "age_basis",
    "improvement": "base_year",
    "base_year": "improvement",
    "decimals": "improvement",
    "hold_ends": "improvement",
}
_LEAST_AMBIGUOUS_MULTIPLIER = 10


class AgeBasis(StrEnum):
    EXACT = "exact"
    NEAREST = "nearest"
    LAST = "last"
    NEXT = "next"


@dataclass(frozen=True)
class Basis:
    age_basis: Annotated[
        AgeBasis | None, Option(metavar="BASIS", help="Convert to exact, nearest, last or next.")
    ]
    from_age_basis: Annotated[
        AgeBasis | None, Option(metavar="BASIS", help="The table's own, if it records none.")
    ]
    blend: Annotated[str | None, Option(metavar="TABLE", help="Blend with this table.")]
    blend_weight: Annotated[str | None, Option(metavar="W", help="Its share. Default: 50%.")]
    pivot_age: Annotated[
        int | None, Option(metavar="X", help="The share is of lives at this age, not of rates.")
    ]
    improvement: Annotated[
        str | None,
        Option(metavar="SCALE", help='A scale\'s id, 80 for the "80" factors, or a fall of 1.5%.'),
    ]
    hold_ends: Annotated[
        bool | None, Option(help="Ages beyond the scale take its first or last row.")
    ]
    base_year: Annotated[int | None, Option(metavar="Y", help="When the base rates apply.")]
    decimals: Annotated[
        int | None, Option(metavar="N", min=1, max=15, help="Round the projected rates.")
    ]
    calendar_year: Annotated[int | None, Option(metavar="Y", help="Take the C table.")]
    birth_year: Annotated[int | None, Option(metavar="Y", help="Take the B table.")]
    year_of_use: Annotated[int | None, Option(metavar="Y", help="Take the U table.")]
    year_of_entry: Annotated[
        int | None, Option(metavar="Y", help="Take the table with the U table's annuities.")
    ]
    multiplier: Annotated[str | None, Option(metavar="A", help="a in a·q(x-b) + c: 0.75 or 75%.")]
    years_younger: Annotated[int | None, Option(metavar="B", help="b; negative rates ages up.")]
    addition: Annotated[str | None, Option(metavar="C", help="c, such as 0.001.")]


@dataclass(frozen=True)
class Maker:
    """One life's table. `prefix` is that of the life's options."""

    reader: "Reader"
    catalogue: "Catalogue"
    table_id: str
    basis: Basis
    prefix: str = ""

    def table(self, interest: float | None) -> "Table":
        """Only a year-of-entry table depends on the interest."""
        self._check(interest)
        basis, table = self.basis, self._taken(self.table_id, interest)
        if basis.blend is not None:
            weight = self._share("blend_weight", 0.5, ambiguous_from=1 + 1e-12)
            table = table.blended(self._taken(basis.blend, interest), weight, basis.pivot_age)
        if basis.improvement is not None and basis.base_year is not None:
            scale = self._improvement(basis.improvement)
            table = self._cut(table.projected(basis.base_year, scale, basis.decimals), interest)
        if {"multiplier", "years_younger", "addition"} & set(given(basis)):
            a = self._share("multiplier", 1, _LEAST_AMBIGUOUS_MULTIPLIER)
            table = table.adjusted(a, basis.years_younger or 0, self._share("addition", 0))
        return table

    def _flag(self, name: str) -> str:
        return flag(self.prefix + name)

    def _share(self, name: str, default: float, ambiguous_from: float = 1) -> float:
        text = getattr(self.basis, name)
        return default if text is None else share(text, self.prefix + name, ambiguous_from)

    def _check(self, interest: float | None) -> None:
        typed = given(self.basis)
        for name, needed in _NEEDS.items():
            if name in typed and needed not in typed:
                refuse(f"{self._flag(name)} needs {self._flag(needed)}")
        ids = filter(None, (self.table_id, self.basis.blend))
        kinds = {row["table_id"]: row["kind"] for row in map(self.reader.listing, ids)}
        cuts, improved = [name for name in _CUTS if name in typed], "improvement" in typed
        for id, kind in kinds.items():
            if improved and kind != "base":
                refuse(f"{self._flag('improvement')} is for a base table; {id} is projected")
        if improved or "double_entry" in kinds.values():
            if len(cuts) != 1:
                refuse(f"a projection needs exactly one of {', '.join(map(self._flag, _CUTS))}")
        elif cuts:
            refuse(
                f"{self._flag(cuts[0])} needs a double-entry table, such as PMA80, or a base table "
                f"with {self._flag('improvement')} and {self._flag('base_year')}"
            )
        if "year_of_entry" in typed and interest is None:
            refuse(f"{self._flag('year_of_entry')} needs --interest")

    def _taken(self, table_id: str, interest: float | None) -> "Table":
        """A table of the catalogue, on the age basis that is wanted."""
        if self.reader.listing(table_id)["kind"] == "double_entry":
            table = self._cut(self.catalogue.projected(table_id), interest)
        else:
            table = self.catalogue.table(table_id)
        target, source = self.basis.age_basis, self.basis.from_age_basis
        if target is None:
            return table
        if not (source or table.age_basis):
            refuse(f"{table.id} records no age basis; give {self._flag('from_age_basis')}")
        if source and table.age_basis not in (None, source):
            refuse(f"{table.id} is by age {table.age_basis}, not {source}")
        return table.to_age_basis(target.value, source.value if source else None)

    def _improvement(self, name: str) -> "Improvement":
        """The scale that --improvement names."""
        from mortcat.actuarial.projection import ReductionFactors
        from mortcat.actuarial.scales import ImprovementScale

        if name == "80":
            return ReductionFactors()
        if not is_figure(name):
            return self.catalogue.scale(name, bool(self.basis.hold_ends))
        return ImprovementScale([self._share("improvement", 0)], min_age=0, hold_ends=True)

    def _cut(self, projected: "ProjectedTable[Table]", interest: float | None) -> "Table":
        (name,) = (name for name in _CUTS if name in given(self.basis))
        rate = [interest] if name == "year_of_entry" else []
        table: Table = getattr(projected, name)(getattr(self.basis, name), *rate)
        return table
