"""New bases and scales, made from those of the catalogue."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from mortcat.api.catalogue import Catalogue, version_of
from mortcat.api.projected import ProjectedTable
from mortcat.api.table import Table, public_table
from mortcat.api.unwrapping import TableOrId, model_of, with_models
from mortcat.errors import OptionError
from mortcat.ingest.formats.contents import Sex
from mortcat.jobs.calls import refusing
from mortcat.jobs.converge import DerivedScale, long_term
from mortcat.jobs.derive import derive, derive_by_steps
from mortcat.results import Result, Row, Rows
from mortcat.tables import AnyTable, YearTable
from mortcat.tables.basis import Basis
from mortcat.tables.rows import in_outline, records

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_YEARS_LISTED = 121  # of a table that has no last year


class Derived(Result):
    """A basis, with a row for each rate. Its `table` is a `ProjectedTable` if it has years."""

    table: Table | ProjectedTable[Table]

    def __init__(self, made: AnyTable) -> None:
        self._made, self.table = made, public_table(made)
        end = f", to {made.last_year}" if isinstance(made, YearTable) and made.last_year else ""
        self.notes = [f"It has ages {made.rates.min_age} to {made.rates.max_age}{end}."]

    @property
    def title(self) -> str:
        return self._made.facts.name

    def records(self) -> list[Row]:
        made, names = self._made, ["age", "duration", "qx"]
        if not isinstance(made, YearTable):
            return records({name: made.columns()[name] for name in names})
        last = made.last_year or made.first_year + _YEARS_LISTED - 1
        columns = made.columns(np.arange(made.first_year, last + 1))
        rows = records({name: columns[name] for name in ("age", "duration", "calendar_year", "qx")})
        return sorted(rows, key=lambda row: (row["age"], row["duration"]))

    @property
    def outline(self) -> Rows:
        """The ultimate rate at every fifth age, and of a double-entry table in a few years."""
        if isinstance(made := self._made, YearTable):
            return Rows(self.title, made.outline())
        rows = in_outline(made.rates.ages, {"qx": made.qx[-1]})
        return Rows(self.title, [row for row in rows if row["qx"] is not None])

    def recipe(self, id: str) -> str:
        """Return the text of a recipe file that makes this basis as `id`.

        >>> "round" in mortcat.derive_basis("S1PMA", steps=[{"round": 4}]).recipe("ROUNDED")
        True
        """
        return str(self._made.made_by._draft(id, None).recipes_text())

    def plot(self) -> "Figure":
        """Draw its rates, and of a double-entry table those of a few calendar years."""
        return self.table.plot()


@refusing
def derive_basis(
    table: TableOrId,
    basis: Basis | None = None,
    *,
    steps: Sequence[Mapping[str, Any]] | None = None,
    sex: Sex | None = None,
    catalogue: Catalogue | None = None,
    **options: Any,
) -> Derived:
    """Make a basis that can be saved. A projection that is not cut is a double-entry table.

    Args:
        table: An id, a `Table`, or a result that has one. So may be `then` and `blend`.
        basis: The steps in their fixed order. They may also be given as the keywords `options`.
        steps: Or else any steps in any order, each as a recipe writes it.
        sex: The sex of the new table; by default that of its parents.
        catalogue: Where ids are looked up; by default $MORTCAT_CATALOG, or ./catalog.

    >>> mortcat.derive_basis("S1PMA", improvement=0.015, base_year=2002).table.base_year
    2002
    """
    if unknown := sorted(options.keys() - vars(Basis()).keys()):
        raise OptionError(f"`{unknown[0]}` is no step of a basis")
    basis = with_models(replace(basis or Basis(), **options))
    if steps:
        if basis.given:
            raise OptionError(f"`{basis.given[0]}` cannot stand beside `steps`; make it a step")
        return Derived(derive_by_steps(version_of(catalogue), model_of(table), steps, sex))
    return Derived(derive(version_of(catalogue), model_of(table), basis, sex))


@refusing
def converge(
    scale: str,
    last_year: int,
    long_term_rate: float | Mapping[int, float],
    *,
    age_years: int = 10,
    cohort_years: int = 20,
    catalogue: Catalogue | None = None,
) -> DerivedScale:
    """Replace the future of a scale, so that it converges to another long-term rate.

    Args:
        scale: The id of the scale. It is kept as far as `last_year`.
        long_term_rate: As for `project`, and so are `age_years` and `cohort_years`.
        catalogue: Where the id is looked up; by default $MORTCAT_CATALOG, or ./catalog.

    >>> mortcat.converge("OUR-SCALE", 2025, 0.01).records()[-1]["improvement"]
    0.01
    """
    step = long_term(long_term_rate, age_years, cohort_years) | {"last_year": int(last_year)}
    return derive_scale(scale, [{"converge": step}], catalogue=catalogue)


@refusing
def derive_scale(
    scale: str, steps: Sequence[Mapping[str, Any]], *, catalogue: Catalogue | None = None
) -> DerivedScale:
    """Make an improvement scale that can be saved.

    Args:
        scale: The id of the scale to start from.
        steps: The steps in their order, each as a recipe writes it.
        catalogue: Where the id is looked up; by default $MORTCAT_CATALOG, or ./catalog.

    >>> capped = mortcat.derive_scale("OUR-SCALE", [{"cap": {"rate": 0, "years": "2025-"}}])
    >>> capped.records()[-1]["improvement"]
    0.0
    """
    return DerivedScale(version_of(catalogue), scale, steps)
