"""What every table carries beside its rates: its id, its facts, and where it came from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mortcat.actuarial import Rates
from mortcat.cuts import CutOf
from mortcat.tables.facts import NO_FACTS, TableFacts


class Step(NamedTuple):
    """One link in the account of a rate: a row of the relation `derivations`.

    It may draw on a rate of another table, at the same age unless `from_age` is given.
    """

    method: str
    detail: str
    section: str | None = None
    from_table: str | None = None
    from_duration: int | None = None
    curve: str | None = None
    from_age: int | None = None
    back_fitted: bool = False
    weight: float | None = None
    addition: float | None = None
    base_year: int | None = None
    calendar_year: int | None = None
    from_qx: float | None = None
    data_source: str | None = None


class Derivation(NamedTuple):
    """The account that a run of ages in one column shares."""

    duration: int
    min_age: int
    max_age: int
    status: str | None
    steps: tuple[Step, ...]

    @property
    def is_given(self) -> bool:
        """Whether the rates are read from a publication or a file, and not worked out."""
        return self.steps[0].method in ("printed", "imported")

    @property
    def back_fitted(self) -> bool:
        return any(step.back_fitted for step in self.steps)

    def place(self, rates: Rates) -> tuple[int, slice]:
        """Return the index of these ages in the table's rates."""
        return self.duration, slice(self.min_age - rates.min_age, self.max_age - rates.min_age + 1)


class Term(NamedTuple):
    """A rate of one of a step's inputs, and its weight in the step's result."""

    input: int
    duration: int
    age: int
    weight: float | None  # None if it varies by year, and no year is asked about
    year: int | None = None  # if it is not the year of the result


class Origin(NamedTuple):
    """The step that made a table from its `inputs`.

    A step that mixes rates has a `method`, and its `terms` go into the rate at a duration, age and
    year. A step may also `describe` what it does there. `shift` is the number of years that it adds
    to the ages. If it `ends`, its table has a last year. The functions must allow pickling.
    """

    inputs: tuple["Described", ...]
    method: str | None = None
    terms: Callable[[int, int, int | None], list[Term]] | None = None
    describe: Callable[[int, int, int | None], Step] | None = None
    shift: int = 0
    ends: bool = False


@dataclass(eq=False, kw_only=True)
class Described:
    """The base of `AgeTable` and `YearTable`. Steps return new tables and never change one."""

    id: str
    facts: TableFacts = NO_FACTS
    breaks: tuple[int, ...] = ()  # μ takes no differences across the start of these ages
    cut: CutOf | None = None  # the year of a double-entry table that this one is
    origin: Origin | None = None  # None for a table that has an id of its own
    derivations: list[Derivation] = field(default_factory=list)  # set by the build
    source_id: str = ""
    publish: bool = True  # False for a table that only other recipes use
    citation: str | None = None
    version: int | None = None
    cautions: tuple[str, ...] = ()
    made_by: Any = None  # an unsaved result that can write the table's recipe

    @property
    def ids(self) -> list[str]:
        """The ids that it takes in the catalogue."""
        return [self.id]

    def parents(self) -> list["Described"]:
        """Return the tables with ids of their own that this one is made from, or else itself."""
        if self.origin is None:
            return [self]
        return [parent for table in self.origin.inputs for parent in table.parents()]

    def _listing(self, rates: Rates, kind: str) -> dict[str, Any]:
        facts = dict(self.facts)
        return {"expectation_rule": facts.pop("expectation"), **facts} | {
            "table_id": self.id,
            "source_id": self.source_id,
            "kind": self.cut.kind if self.cut else kind,
            "parent_id": self.cut and self.cut.table_id,
            "year": self.cut and self.cut.year,
            "select_period": rates.select_period,
            "min_age": rates.min_age,
            "max_age": rates.max_age,
            "is_closed": rates.is_closed,
            "closing_rule": rates.closing_rule,
            "break_ages": ",".join(map(str, self.breaks)) or None,
        }
