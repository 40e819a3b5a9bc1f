"""What a job works on: one published version, or the folder of a catalogue."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from mortcat.errors import DoubtfulTableWarning, MortcatError, caution
from mortcat.jobs.calls import refusing
from mortcat.locations import default_catalog, default_raw
from mortcat.results import Row
from mortcat.store import layout
from mortcat.store.evidence import cautions
from mortcat.store.reader import Reader

if TYPE_CHECKING:
    from mortcat.tables import AgeTable, AnyTable, ImprovementScale

#: An id of the catalogue, or a table of the model.
TableRef: TypeAlias = "str | AnyTable"


class Version:
    """One version of a catalogue, by default the latest in the usual place.

    It is opened on first use, since some jobs turn out to need no catalogue. It is the
    evaluator's `Lookup` for published tables, and loads NumPy only when a table is asked for.
    """

    def __init__(
        self, place: str | Path | None = None, number: int | None = None, raw: Path | None = None
    ) -> None:
        place = default_catalog() if place is None else place
        self.path, self.raw, self.number = Path(place), raw or default_raw(), number
        self._address = layout.shared_address(place)

    @cached_property
    @refusing
    def reader(self) -> Reader:
        if self._address:
            from mortcat.store.sharing.fetching import Remote

            return Reader(Remote(self._address).database(self.number))
        return Reader(self.path, self.number)

    def exists(self) -> bool:
        alone = self.path.is_file() or (self.path / layout.DATABASE).is_file()
        return alone or bool(self._address or layout.version_numbers(self.path))

    def close(self) -> None:
        if "reader" in vars(self):
            self.reader.close()

    def table(self, id: str) -> "AnyTable":
        """Return the table with that id or name, and warn of any doubt about it."""
        from mortcat.store.tables import load_age_table, load_year_table

        listing = self.reader.listing(id)
        load = load_year_table if listing["kind"] == "double_entry" else load_age_table
        table: AnyTable = load(self.reader, listing)
        citation = self.reader.credit(listing)["citation"]
        return replace(table, citation=citation, cautions=self._warn(listing))

    def age_table(self, table: TableRef) -> "AgeTable":
        """Return a base, C, B or U table, whether it is given or named."""
        from mortcat.tables import AgeTable, YearTable

        found = self.table(table) if isinstance(table, str) else table
        if isinstance(table, YearTable):
            raise MortcatError(
                f"{table.id} is a ProjectedTable, and this takes an id or a Table; cut it first, "
                "as by its .birth_year(1960), .calendar_year(2030) or .year_of_use(2030)"
            )
        if isinstance(found, YearTable):
            raise MortcatError(
                f"{found.id} is a double-entry table; name a year, as in {found.id}(B=1960), "
                f"{found.id}(C=2030) or {found.id}(U=2030)"
            )
        if not isinstance(found, AgeTable):
            raise MortcatError(f"a table is an id or a Table, not a {type(found).__name__}")
        return found

    def scale(self, id: str, sex: str | None = None) -> "ImprovementScale":
        """Return the scale with that id or name, and warn if it is for the other sex."""
        from mortcat.store.tables import load_scale

        if not self.reader.has("other_tables"):
            raise MortcatError(
                f"version {self.reader.version} holds no improvement scales, so not {id}; "
                "`mortcat add` and `mortcat build` publish one in a new version"
            )
        listing = self.reader.any_listing(id, sex, "improvement scale")
        scale = load_scale(self.reader, listing)
        scale.doubt_sex(sex)
        self._warn(listing)
        return scale

    def _warn(self, listing: Row) -> tuple[str, ...]:
        doubts = tuple(cautions(self.reader, listing))
        for doubt in doubts:
            caution(doubt, DoubtfulTableWarning)
        return doubts


def own_catalog(place: str | Path) -> Path:
    """Return a catalogue's folder, for a job that writes to it."""
    if layout.shared_address(place):
        raise MortcatError(
            "this catalogue is a shared one, which is only read; build in a folder of your "
            "own, and `mortcat push` from there"
        )
    return Path(place)
