"""The table of each life in a valuation, and what to tell the user about it."""

from dataclasses import dataclass

import numpy as np

from mortcat.cuts import IN_WORDS, Cut, parse_cut
from mortcat.errors import OptionError, caution
from mortcat.ids import folded
from mortcat.jobs.version import TableRef, Version
from mortcat.results import Row
from mortcat.tables import AgeTable
from mortcat.tables.basis import CUTS, YEARLY_FALL, Basis, evaluate
from mortcat.valuation.dates import Date, days

# The turn of the year, and an age nearest birthday, leave a year either way in doubt.
_LEEWAYS: dict[Cut, list[int]] = {"birth_year": [-1, 0, 1], "year_of_use": [0, 1]}


@dataclass(frozen=True)
class TableOnBasis:
    """A table with its basis. Errors put `prefix` before each option's name."""

    version: Version
    source: TableRef
    basis: Basis
    prefix: str = ""

    @property
    def table_id(self) -> str:
        source = self.source
        return source if isinstance(source, str) else self.version.age_table(source).id

    def table(self, interest: float | None) -> AgeTable:
        made = evaluate(self.source, self.basis, self.version, interest, self.prefix)
        if not isinstance(made, AgeTable):
            choices = ", ".join(f"`{self.prefix}{name}`" for name in CUTS)
            raise OptionError(f"a projection needs exactly one of {choices}")
        return made

    def check_dates(self, born: Date | None, on: Date | None) -> None:
        """Warn if the life's own dates do not suit the year at which its table is cut."""
        listing = self._listing(self.source)
        for (kind, leeway), date in zip(_LEEWAYS.items(), (born, on), strict=True):
            year = listing["year"] if listing["kind"] == kind else getattr(self.basis, kind)
            if date is not None and year is not None:
                own = np.ravel(days(date, "the date").astype("M8[Y]").astype(int)) + 1970
                if len(unsuited := own[~np.isin(year - own, leeway)]):
                    caution(
                        f"{self.table_id} is cut for the {IN_WORDS[kind]} {year}, and the date "
                        f"given is in {unsuited[0]}."
                    )

    def notes(self) -> list[str]:
        """Return what the id of the table does not say about how it was made."""
        basis, notes = self.basis, []
        for name in (self.source, basis.then, basis.blend):
            if isinstance(name, str) and not parse_cut(name):
                listing = self._listing(name)
                if folded(listing["table_id"]) != folded(name):
                    notes.append(f"{name} is {listing['table_id']}: {listing['name']}.")
        if basis.improvement is not None:
            scale = _in_words(basis)
            notes.append(f"{self.table_id} is projected from {basis.base_year} by {scale}.")
        if years := basis.years_younger:
            rated = "1 year" if abs(years) == 1 else f"{abs(years)} years"
            rated += " younger" if years > 0 else " older"
            notes.append(
                f"The life on {self.table_id} is rated {rated}, and keeps its own calendar years."
                if basis.age_rating == "life"
                else f"The ages of the table {self.table_id} are shifted, to rate a life {rated}."
            )
        return notes

    def _listing(self, table: TableRef) -> Row:
        if isinstance(table, str):
            return self.version.reader.listing(table)
        return self.version.age_table(table).listing()


def _in_words(basis: Basis) -> str:
    scale = basis.improvement
    if callable(scale):
        return "the scale given"
    if not isinstance(scale, str):
        return f"{100 * (scale or 0):.10g}% a year"
    if YEARLY_FALL.fullmatch(scale):
        return f"{scale} a year"
    return 'the "80" factors' if scale == "80" else f"the scale {scale}"
