"""From records of lives or policies to exposures and deaths."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from mortcat.author import studying
from mortcat.errors import MortcatError, OptionError
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.studies import StudyMethod, parts_of, sex_column
from mortcat.ingest.formats.tabular.sexes import sexes_of
from mortcat.jobs.calls import noting
from mortcat.jobs.experience.parts import Part
from mortcat.jobs.inputs import PathOrFrame, as_arrow, as_path, checked
from mortcat.jobs.version import TableRef, Version
from mortcat.records import counting
from mortcat.records.columns import simplified
from mortcat.records.dates import FIRST_YEAR
from mortcat.records.exposure import FIGURES, Method
from mortcat.records.lives import BUILT_IN, Layout
from mortcat.results import Result, Row, Rows
from mortcat.valuation.dates import Date, days

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from mortcat.author.drafts import Draft
    from mortcat.jobs.study_against import Comparison

_LINES_NOTED = 20
_SHOWN = FIGURES[:4]


@dataclass(frozen=True, repr=False, eq=False)
class Study(Result):
    """Exposures and deaths by age and the columns of `by`, with A/E if there is a table.

    It serves as the data of `graduate`, `ae` and `project`, and can be saved.
    """

    _counted: counting.Counted
    _method: StudyMethod
    _origin: str
    _comparison: "Comparison | None"
    notes: Sequence[str]

    @property
    def title(self) -> str:
        against = f", against {self._comparison.table_id}" if self._comparison else ""
        return f"{self._origin}: {self._method}{against}"

    def _summed(self, keys: Sequence[str], figures: Sequence[str]) -> list[tuple[Row, list[int]]]:
        """A row for each value of the keys, and the cells that went into it."""
        cells, groups = self._counted.cells, defaultdict(list)
        for index, cell in enumerate(cells):
            groups[tuple(cell[key] for key in keys)].append(index)
        rows = []
        for values in sorted(groups, key=lambda values: [(v is None, v) for v in values]):
            row = dict(zip(keys, values, strict=True))
            for name in figures:
                is_known = self._counted.has_amounts or name in FIGURES[:2]
                total = sum(cells[index][name] for index in groups[values])
                row[name] = float(f"{total:.13g}") if is_known else None
            rows.append((row | {"deaths": round(row["deaths"])}, groups[values]))
        return rows

    def _rows(self, keys: Sequence[str]) -> list[Row]:
        compare = self._comparison.of if self._comparison else lambda _: {}
        return [row | compare(cells) for row, cells in self._summed(keys, _SHOWN)]

    @cached_property
    def _records(self) -> list[Row]:
        return [{"age": row["age"]} | row for row in self._rows([*self._method.by, "age"])]

    def records(self) -> list[Row]:
        return self._records

    @property
    def totals(self) -> Rows:
        """The same over all ages: a row for each value of `by`, and last one for the whole."""
        whole = [dict.fromkeys(self._method.by) | row for row in self._rows([])]
        return Rows(self.title, (self._rows(self._method.by) if self._method.by else []) + whole)

    @property
    def left_out(self) -> Rows:
        """The `line` of each impossible record, and the `cause`."""
        rows = [{"line": line, "cause": cause} for line, cause in self._counted.left_out]
        return Rows(f"Left out of {self._origin}", rows, ("line", "cause"))

    def plot(self, confidence: float = 0.95) -> "Figure":
        """The crude rates in their confidence gates."""
        from mortcat.jobs.plot import plot

        return plot(Version(), [], crude=self, pool=True, confidence=confidence)

    def _totals_to_keep(self) -> list[Row]:
        figures = FIGURES if self._counted.has_amounts else FIGURES[:2]
        return [row for row, _ in self._summed([*self._method.by, "age"], figures)]

    def _parts(self) -> list[Part]:
        origin = studying.citation(self._origin, self._counted.sha256, self._method)
        return [
            Part(self._origin, origin, c) for c in parts_of(self._totals_to_keep(), self._method)
        ]

    def _draft(self, id: str, name: str | None) -> "Draft":
        counted = self._counted
        if 2 * counted.alone > counted.records:
            raise OptionError(
                f"{id} is not saved: by {', '.join(self._method.by)}, most records are alone in "
                "their part, so the totals would show persons; use broader columns in `by`"
            )
        method, rows = self._method.model_copy(update={"id": id}), self._totals_to_keep()
        return studying.study_draft(rows, method, name, self._origin, counted.sha256)


def count_records(
    records: PathOrFrame,
    layout: Layout,
    options: Options,
    method: Method,
    span: range | None,
    version: Version,
    against: "TableRef | None",
    full_credibility: tuple[float, float],
) -> Study:
    """Count exposures and deaths at the ages of `span`, and compare them with any table."""
    first, last, keys, path = method.start, method.end, list(method.by), as_path(records)
    where, origin = (str(path), path.name) if path else ("the frame", "a frame")
    facts = {"id": "study", "start": str(first), "end": str(last), "by": keys, "records": 0}
    stated = checked(StudyMethod, **facts, exposure=method.exposure, age_basis=method.age_basis)
    with noting() as notes:
        axes, standard = set(keys) & set(BUILT_IN), None
        if against is not None:
            from mortcat.jobs import study_against
            from mortcat.jobs.experience.expected import as_standard

            standard = as_standard(version, against, notes)
            axes |= study_against.axes_of(standard)
        counted = counting.count(path or as_arrow(records), layout, method, options, axes)
        notes += [*counted.notes, *_notes_on_left_out(counted, where)]
        counted.cells = _tidied(counted.cells, keys, span)
        if not counted.cells:
            raise MortcatError(
                f"{where}: nobody is exposed from {first} to {last}" + " at these ages" * bool(span)
            )
        if not any(cell["deaths"] for cell in counted.cells):
            notes.append("There are no deaths in the study.")
        comparison = None
        if standard is not None:
            comparison = study_against.Comparison(
                standard, counted, method, full_credibility, notes
            )
    tallies = {"records": counted.records, "left_out": len(counted.left_out)}
    stated = stated.model_copy(update=tallies | {"sex_column": sex_column(keys)})
    return Study(counted, stated, origin, comparison, notes)


def method_of(start: Date, end: Date, exposure: Any, age_basis: Any, by: list[str]) -> Method:
    """Check the period of a study, and the columns that divide it."""
    ends = days(start, "the study's start"), days(end, "the study's end")
    first, last = (datetime.date.fromisoformat(str(day)) for day in ends)
    if not (first <= last and first.year >= FIRST_YEAR and last.year < 2300):
        raise OptionError(f"a study cannot run from {first} to {last}")
    return Method(first, last, exposure, age_basis, _keys(by))


def _keys(by: list[str]) -> list[str]:
    """Every study is by age."""
    others = {"calendar_year": "year"} | {name: name for name in BUILT_IN}
    keys = [others.get(simplified(name), name) for name in by if simplified(name) != "age"]
    for name in keys:
        if name in (*FIGURES, "expected", "ratio", "lower", "upper", "credibility", ""):
            raise OptionError(f"`by` cannot take {name!r}, which is a column of the result")
    return list(dict.fromkeys(keys))


def _tidied(cells: list[dict[str, Any]], keys: list[str], ages: range | None) -> list[Row]:
    """With the file's own columns under their names, and in one order whatever the threads did."""
    own = {f"by{n}": name for n, name in enumerate(keys) if name not in BUILT_IN}
    kept = [cell for cell in cells if ages is None or cell["age"] in ages]
    for column, name in own.items():
        values = {value: _plain(value) for value in {cell[column] for cell in kept}}
        values = _in_one_spelling(values, name == sex_column(keys))
        for cell in kept:
            cell[name] = values[cell.pop(column)]
    return sorted(kept, key=lambda cell: (cell["year"], cell["duration"], cell["age"]))


def _in_one_spelling(texts: dict[Any, str | None], are_sexes: bool) -> dict[Any, str | None]:
    """`M`, `m` and `Male` are one part, as are any texts that differ only in letter case."""
    given = sorted(filter(None, set(texts.values())))
    sexes = sexes_of(given, "") if are_sexes else {}
    first: dict[str, str] = {}
    spelt = {text: first.setdefault(sexes.get(text) or text.casefold(), text) for text in given}
    return {value: text and spelt[text] for value, text in texts.items()}


def _plain(value: object) -> str | None:
    """As text, so that every format of file gives the same."""
    if isinstance(value, float):
        value = None if np.isnan(value) else int(value) if value.is_integer() else value
    return None if value is None else str(value).strip() or None


def _notes_on_left_out(counted: counting.Counted, where: str) -> list[str]:
    if not (left_out := counted.left_out):
        return []
    causes = Counter(cause for _, cause in left_out)
    tally = "; ".join(f"{count:,} as {cause}" for cause, count in causes.most_common())
    notes = [f"{len(left_out):,} of {counted.records:,} records are left out: {tally}."]
    notes += [f"{where}:{line}: {cause}" for line, cause in left_out[:_LINES_NOTED]]
    return notes + ["--show left-out lists them all."] * (len(left_out) > _LINES_NOTED)
