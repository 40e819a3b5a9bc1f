"""The tables and scales that a source's recipes may draw on."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from mortcat.actuarial import Floats, floats
from mortcat.build.tables import BaseTable, Standard
from mortcat.cuts import CutOf, parse_cut
from mortcat.errors import MortcatError
from mortcat.ids import folded
from mortcat.ingest.formats.contents import OtherTable
from mortcat.tables import AnyTable, ImprovementScale, YearTable


class BuiltTables:
    """The evaluator's `Lookup` in a build: a source's own tables, and those that it requires."""

    def __init__(self) -> None:
        self._tables: dict[str, AnyTable] = {}
        self._published_cuts: dict[str, CutOf] = {}
        self._scales: dict[str, OtherTable | ImprovementScale] = {}

    def add(self, parts: Iterable[Standard | OtherTable]) -> None:
        for part in parts:
            if isinstance(part, OtherTable):
                self._scales[folded(str(part.own_id))] = part
            elif isinstance(part, ImprovementScale):
                self._scales[folded(part.id)] = part
            else:
                self._tables[folded(part.id)] = part
            if isinstance(part, BaseTable) and (family := part.family):
                self._tables[folded(family.table.id)] = family.table
                self._published_cuts |= {folded(id): cut for id, cut in family.members().items()}

    def table(self, id: str) -> AnyTable:
        if table := self._tables.get(folded(id)):
            return table
        if folded(id) in self._scales:
            raise MortcatError(f"{id} is not a table of mortality rates")
        if not (cut := self._published_cuts.get(folded(id)) or parse_cut(id)):
            raise _missing(f"the table {id}")
        if not isinstance(whole := self.table(cut.table_id), YearTable):
            raise MortcatError(f"{whole.id} is not a double-entry table, so it has no {cut}")
        return whole.listed_cut(cut.kind, cut.year)

    def scale(self, id: str, sex: str | None = None) -> ImprovementScale:
        if folded(id) in self._tables:
            raise MortcatError(f"{id} is a table of mortality rates, not an improvement scale")
        if (found := self._scales.get(folded(id))) is None:
            raise _missing(f"the scale {id}")
        scale = found if isinstance(found, ImprovementScale) else as_scale(found)
        scale.doubt_sex(sex)
        return scale


def as_scale(other: OtherTable) -> ImprovementScale:
    """Return the figures of a file or a recipe as a scale of the table model."""
    id = str(other.own_id)
    if other.kind != "improvement_scale" or other.axes not in (["age"], ["age", "year"]):
        raise MortcatError(f"{id} is not an improvement scale by age, or by age and year")
    ages, years = other.keys[0], other.keys[1] if len(other.keys) > 1 else None
    held = other.open_ended
    return ImprovementScale.from_cells(ages, years, other.values, held, id=id, sex=other.sex)


def as_other(
    id: str,
    name: str,
    place: str,
    sex: Any,
    falls: Floats,
    min_age: int,
    first_year: int | None,
    is_held: bool,
) -> OtherTable:
    """Return `falls[age, year]` as the catalogue holds a scale. `place` says how it was made."""
    ages, years = (floats(axis).ravel() for axis in np.indices(falls.shape))
    keys = {"age": ages + min_age} | ({} if first_year is None else {"year": years + first_year})
    figures: Any = {"axes": list(keys), "keys": list(keys.values()), "values": falls.ravel()}
    own: Any = {"reason": "it is an improvement scale", "open_ended": is_held, "own_id": id}
    return OtherTable("scale", name, place, "improvement_scale", sex=sex, **figures, **own)


def _missing(parent: str) -> MortcatError:
    return MortcatError(
        f"it is made from {parent}, which no source under `requires` has. Put that back, or "
        "remove this basis too"
    )
