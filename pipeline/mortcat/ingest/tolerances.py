"""The `tolerances` of `source.yaml`: where a printed figure may differ from its recipe's."""

from fnmatch import fnmatchcase

from pydantic import Field

from mortcat.declared import Declared
from mortcat.ingest.cells import Cell
from mortcat.ingest.documents import Span


class Tolerance(Declared):
    """Why a printed figure may be further from the recipe's than its own rounding.

    It applies to the cells that match every selector given. The first that matches is used.
    Where it names what was rounded, the build works out for each cell how far that can move it.
    """

    reason: str = Field(min_length=1)
    rounded_rates: list[str] = Field(
        [], description="Tables that the publication had to more places. `*` is any text."
    )
    rounded_exposures: bool = Field(False, description="The same, of its exposures.")
    units: float = Field(0, ge=0, description="In the last printed place.")
    relative: float = Field(0, ge=0)
    printed_tables: list[str] | None = None
    tables: list[str] | None = None
    quantities: list[str] | None = None
    ages: Span | None = None

    def covers(self, cell: Cell) -> bool:
        selectors = (
            (self.printed_tables, cell.printed_table),
            (self.tables, cell.table),
            (self.quantities, cell.quantity),
        )
        named = all(names is None or name in names for names, name in selectors)
        return named and (self.ages is None or cell.age in self.ages)

    def rounds(self, table: str | None) -> bool:
        return any(fnmatchcase(table or "", pattern) for pattern in self.rounded_rates)

    def in_words(self) -> str:
        amounts = [f"{self.units:g} of a unit"] * bool(self.units)
        amounts += [f"{self.relative:g} of the figure"] * bool(self.relative)
        if self.rounded_rates:
            tables = "" if "*" in self.rounded_rates else f" of {', '.join(self.rounded_rates)}"
            amounts.append(f"the rounding of the rates{tables}")
        amounts += ["the rounding of the exposures"] * self.rounded_exposures
        scope = [*(self.tables or []), *(self.quantities or [])]
        scope += [f"Table {number}" for number in self.printed_tables or []]
        scope += [f"ages {self.ages}"] * bool(self.ages)
        return f"{', '.join(scope) or 'All'}: {' and '.join(amounts) or 'none'}. {self.reason}"
