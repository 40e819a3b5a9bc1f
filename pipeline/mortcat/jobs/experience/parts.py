"""The experiences that a file, a frame, a study or an id of the catalogue holds."""

from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeAlias, runtime_checkable

from mortcat.actuarial import Floats, floats
from mortcat.errors import MortcatError
from mortcat.ids import folded
from mortcat.ingest.formats.contents import Counts
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.reader import read_contents
from mortcat.jobs.inputs import PathOrFrame, as_file, as_path
from mortcat.jobs.version import Version
from mortcat.results import Row

# A study follows each life from birthday to birthday, so its rates are for these ages at the start.
_BASIS_OF_RATES = {"last": "exact", "nearest": "next", "next": None}


class NoExperienceError(MortcatError):
    """There are no deaths or exposures, though there may be rates."""


class Part(NamedTuple):
    """`name` is as it was typed, and `origin` as a saved table will cite it."""

    name: str
    origin: str
    counts: Counts
    source_id: str | None = None  # of an experience of the catalogue
    is_named: bool = False  # by its own id

    @property
    def facts(self) -> dict[str, Any]:
        """What a table that is fitted to it inherits."""
        counts = self.counts
        basis = _BASIS_OF_RATES.get(str(counts.age_basis)) if counts.method else counts.age_basis
        facts = {"sex": counts.sex, "weighting": counts.weighting, "age_basis": basis}
        return {name: value for name, value in facts.items() if value}

    @property
    def year(self) -> int | None:
        period = self.counts.period or ""
        return int(period) if period.isdecimal() else None

    def has(self, what: str) -> bool:
        if what == "deaths":
            return self.counts.deaths is not None
        return self.counts.exposure is not None or len(self.counts.censuses) > 1


@runtime_checkable
class HasParts(Protocol):
    def _parts(self) -> list[Part]: ...


#: A file or a frame of deaths and exposures, a study, or the id of an experience.
ExperienceData: TypeAlias = "PathOrFrame | HasParts"


def is_id(version: Version, data: object) -> bool:
    return isinstance(data, str) and not Path(data).exists() and version.exists()


def parts_in(version: Version, data: ExperienceData, options: Options) -> list[Part]:
    if isinstance(data, HasParts):
        return data._parts()
    if is_id(version, data):
        return _from_catalogue(version, str(data))
    if isinstance(data, str) and not (Path(data).exists() or Path(data).suffix):
        raise MortcatError(
            f"{data} is no file, and there is no catalogue to have it as an id; run `mortcat build`"
        )
    file = as_file(data)
    if not (found := read_contents(file, options, needs_counts=True).counts):
        raise NoExperienceError(
            f"{file.path}: there are no deaths or exposures here; the headings must be age, "
            "deaths, and exposure or the year of each census"
        )
    return [Part(file.path, Path(file.path).name if as_path(data) else "a frame", c) for c in found]


def _from_catalogue(version: Version, name: str) -> list[Part]:
    try:
        found = version.reader.experience(name)
    except MortcatError as error:
        raise NoExperienceError(str(error)) from None
    by_id = defaultdict(list)
    for row in found:
        by_id[row["experience_id"]].append(row)
    own = next((id for id in by_id if folded(id) == folded(name)), None)
    return [
        Part(
            own or name,
            f"experience {own or name}",
            _counts(id, name, rows),
            rows[0]["source_id"],
            id == own,
        )
        for id, rows in by_id.items()
    ]


def _counts(id: str, name: str, rows: list[Row]) -> Counts:
    first = rows[0]
    rows = sorted((row for row in rows if row["age"] is not None), key=lambda row: row["age"])
    if not rows:
        raise MortcatError(f"{id} has no exposures and deaths by age")

    def column(name: str) -> Floats | None:
        figures: list[Any] = [row.get(name) for row in rows]
        return floats(figures) if any(figure is not None for figure in figures) else None

    label = id[len(name) + 1 :] if folded(id).startswith(f"{folded(name)}-") else id
    counts = Counts(label, id, id, [row["age"] for row in rows], [], sex=first["sex"])
    counts.deaths, counts.exposure = column("deaths"), column("exposure")
    counts.squares, counts.open_ended = column("squared_exposure"), rows[-1]["to_age"] is None
    counts.to_ages = [row["to_age"] or row["age"] for row in rows]
    for fact in ("exposure_type", "period", "duration", "weighting", "age_basis", "method"):
        setattr(counts, fact, first.get(fact))
    return counts
