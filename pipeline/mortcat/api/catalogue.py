"""One version of the catalogue, open in Python.

A method imports its job when it is called, so that `show` loads neither NumPy nor SciPy.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Self, Unpack

from mortcat.api.unwrapping import TableOrId, model_of, with_models
from mortcat.errors import MortcatError
from mortcat.jobs import show
from mortcat.jobs.calls import Ages, refusing
from mortcat.jobs.options import Axis, Layout, ReadingOptions, Terms
from mortcat.jobs.outputs import Written
from mortcat.jobs.version import Version
from mortcat.results import Rows
from mortcat.store.queries import Result

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

    from mortcat.actuarial.graduation import Method
    from mortcat.actuarial.interest import YieldCurve
    from mortcat.api.projected import ProjectedTable
    from mortcat.api.table import Comparison, Table
    from mortcat.jobs.audit import Audit
    from mortcat.jobs.compare import ScaleComparison
    from mortcat.jobs.experience.parts import ExperienceData
    from mortcat.jobs.explain import Explanation
    from mortcat.jobs.inputs import PathOrFrame
    from mortcat.jobs.value.terms import SecondLife
    from mortcat.jobs.value.values import Valuation
    from mortcat.tables import ImprovementScale
    from mortcat.tables.basis import Basis
    from mortcat.valuation.dates import Date


class Catalogue:
    """One version of a catalogue, as `open` gives it. It stays on that version."""

    def __init__(self, path: str | Path = "catalog", version: int | None = None) -> None:
        self._version, self.path = Version(path, version), Path(path)
        self._version.reader  # noqa: B018 - opening it now fixes the version

    @classmethod
    def _when_needed(cls, version: int | None = None) -> Self:
        """Return the default catalogue, for a job that may turn out to need none."""
        catalogue = cls.__new__(cls)
        catalogue._version = Version(number=version)
        catalogue.path = catalogue._version.path
        return catalogue

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Catalogue version {self.version} at {self._version.reader.path}>"

    def close(self) -> None:
        """Close the catalogue's file. Tables that were taken from it go on working."""
        self._version.close()

    @property
    def version(self) -> int:
        """The number of the version."""
        return self._version.reader.version

    @property
    def content_hash(self) -> str:
        """The SHA-256 of the version's content."""
        return self._version.reader.content_hash

    def versions(self) -> Rows:
        """Return this version and those before it, with all that each records."""
        return Rows("Versions", self._version.reader.rows("FROM versions ORDER BY version"))

    def table_ids(self, kind: str | None = "base") -> list[str]:
        """Return the ids of one `kind` of table, or with None of all.

        >>> "PMA80" in catalogue.table_ids("double_entry")
        True
        """
        rows = self._version.reader.rows("SELECT table_id, kind FROM mortality_tables")
        if kind is not None and kind not in (kinds := sorted({row["kind"] for row in rows})):
            raise MortcatError(f"no table is of the kind {kind}; there are {', '.join(kinds)}")
        return [row["table_id"] for row in rows if kind in (None, row["kind"])]

    def sql(self, query: str) -> "pandas.DataFrame":
        """Return the result of a `query`, which can change no file. Temporary tables last.

        >>> len(catalogue.sql("FROM rates WHERE table_id = 'S1PMA'"))
        105
        """
        return self._version.reader.frame(query)

    def stream(self, query: str) -> Result:
        """Return the column names of a `query`, and an iterator that reads its rows as needed.

        >>> columns, rows = catalogue.stream("FROM projected_rates")
        """
        return self._version.reader.execute(query)

    @refusing
    def table(self, table_id: str) -> "Table":
        """Return a table. A doubt about its rates gives a `DoubtfulTableWarning`.

        Args:
            table_id: An id or a name, or a year of a double-entry table, as `PMA80(B=2005)`.

        >>> catalogue.table("AM80").select_period
        2
        """
        from mortcat.api.table import Table

        return Table._of(self._version.age_table(str(table_id)))

    @refusing
    def projected(self, table_id: str) -> "ProjectedTable[Table]":
        """Return the double-entry table with the id or name `table_id`.

        >>> catalogue.projected("PMA80").base_year
        1980
        """
        from mortcat.api.table import Table, public_table

        listing = self._version.reader.listing(str(table_id))
        if isinstance(table := public_table(self._version.table(listing["table_id"])), Table):
            raise MortcatError(
                f"{table.id} is not a double-entry table; `Table.projected` makes one"
            )
        return replace(table, base=self.table(base)) if (base := listing["parent_id"]) else table

    @refusing
    def scale(
        self, scale_id: str, hold_ends: bool = False, *, sex: str | None = None
    ) -> "ImprovementScale":
        """Return an improvement scale, for `Table.projected`.

        Args:
            scale_id: Its id or name.
            hold_ends: Ages beyond the scale take its first or last row. Some scales always do.
            sex: Which to take, if a name such as `MP-2020` fits a scale for each sex.

        >>> catalogue.scale("OUR-SCALE", hold_ends=True).min_age
        60
        """
        scale = self._version.scale(str(scale_id), sex)
        return scale.with_ends_held() if hold_ends else scale

    @refusing
    def tables(
        self,
        text: str = "",
        *,
        kind: str | None = "base",
        source: str | None = None,
        series: str | None = None,
        country: str | None = None,
        sex: str | None = None,
        weighting: str | None = None,
        select: bool | None = None,
        age_basis: str | None = None,
        smoker_status: str | None = None,
        base_year: int | None = None,
    ) -> Rows:
        """Return the rows of `mortality_tables` that match, with a count of each table's evidence.

        Args:
            text: Words that must all be in the id or the name.
            kind: None takes every kind. "base" also takes a double-entry table with no base table.
            select: Whether the table has select rates.
            source: The source's id. Like `series`, `country`, `sex`, `weighting`, `age_basis`,
                `smoker_status` and `base_year`, it must equal that column.

        >>> catalogue.tables("pensioners", series="S1", sex="male").to_dict()["table_id"][0][:2]
        'S1'
        """
        equal = {"source_id": source, "series": series, "country": country, "sex": sex}
        equal |= {"weighting": weighting, "age_basis": age_basis, "smoker_status": smoker_status}
        wanted = {**equal, "base_year": base_year}
        return show.tables(self._version.reader, text, kind, select, wanted)

    @refusing
    def show(
        self, table_id: str, *, ages: Ages | None = None, by_entry: bool = False
    ) -> show.TableRows:
        """Return a table's rows as SQL has them. A scale or an abridged table has a row a value.

        Args:
            table_id: An id or a name.
            ages: Only these ages, which with `by_entry` are ages at entry.

        >>> len(catalogue.show("AM80", ages=range(40, 46)).records())
        18
        """
        return show.show(self._version, table_id, ages, by_entry)

    @refusing
    def explain(
        self, table_id: str, age: int, *, duration: int | None = None, year: int | None = None
    ) -> "Explanation":
        """Trace one rate through its projection and formulae to the printed line.

        Args:
            table_id: An id or a name.
            age: The attained age.
            duration: Whole years since selection. Without it, the rate is ultimate.
            year: The calendar year, for a double-entry table.

        >>> catalogue.explain("S1PFL", 85).records()[-1]["source_id"]
        'cmi-wp35'
        """
        from mortcat.jobs.explain import explain

        return explain(self._version.reader, table_id, age, duration, year)

    @refusing
    def value(
        self,
        table: TableOrId,
        age: "Axis | None" = None,
        interest: "Axis | YieldCurve | None" = None,
        *,
        duration: "Axis | None" = None,
        functions: str | Sequence[str] = (),
        basis: "Basis | None" = None,
        second: "SecondLife | None" = None,
        birth_date: "Date | None" = None,
        valuation_date: "Date | None" = None,
        commutation: bool = False,
        variance: bool = False,
        cash_flows: bool = False,
        **terms: Unpack[Terms],
    ) -> "Valuation":
        """Value every combination of the ages, durations, rates of interest and terms.

        Args:
            table: An id, a `Table`, or a result that has one.
            age: One exact age, several, or "all". Or give `birth_date` and `valuation_date`.
            interest: One effective yearly rate, several, or a `YieldCurve`.
            duration: Whole years since selection. Without it, the life is ultimate.
            functions: The columns wanted. By default, each value that takes all the terms.
            basis: The steps that make the life's table from `table`.
            second: A second life.
            commutation: Add the commutation columns, which are empty if the table has no l.
            variance: Add the variance of each present value.
            cash_flows: Give a row for each expected payment instead.
            terms: The other options of `mortcat value`, such as `term` and `frequency`.

        >>> round(catalogue.value("PML80B35", 65, 0.05).records()[0]["annuity_immediate"], 3)
        9.756
        """
        from mortcat.jobs.value.tables import TableOnBasis
        from mortcat.jobs.value.values import value

        if second is not None:
            second = replace(second, table=model_of(second.table), basis=with_models(second.basis))
        first = TableOnBasis(self._version, model_of(table), with_models(basis))
        ages, outputs = (age, birth_date, valuation_date), (commutation, variance, cash_flows)
        return value(first, second, ages, duration, interest, terms, functions, *outputs)

    @refusing
    def plot(
        self,
        *tables: TableOrId,
        to: str | Path | None = None,
        ages: Ages | None = None,
        mu: bool = False,
        select: bool = False,
        duration: int | list[int] | None = None,
        percent_of: TableOrId | None = None,
        reduction_factors: bool = False,
        title: str | None = None,
        crude: "ExperienceData | None" = None,
        law: str | list[str] | None = None,
        method: "Method | None" = None,
        confidence: float | None = None,
        exposures: "ExperienceData | None" = None,
        part: str | None = None,
        pool: bool = False,
        **reading: Unpack[ReadingOptions],
    ) -> "Figure":
        """Draw tables: their rates, percentages of a standard, reduction factors, or fit to data.

        Args:
            tables: Ids, `Table`s, or results that have one.
            to: Also write the figure to this .png or .svg file.
            ages: Only these ages. `title` replaces the usual title.
            mu: Draw μ and not q. With `reduction_factors`, draw those of projected tables.
            select: Add every select column; `duration` adds only some.
            percent_of: Draw each rate as a percentage of this table's.
            crude: Add the crude rates of a file, a frame or an experience, in gates of
                `confidence`. `exposures`, `part`, `pool` and `reading` are as for `graduate`.
            law: Add a fit of this law to the crude rates, by `method`.

        >>> figure = catalogue.plot("S1PMA", "S1PML", percent_of="PMA80Base", ages=range(60, 100))
        """
        from mortcat.jobs.plot import plot

        shown = {"ages": ages, "mu": mu, "select": select, "duration": duration, "title": title}
        relative = {"percent_of": model_of(percent_of), "reduction_factors": reduction_factors}
        data = {"crude": crude, "exposures": exposures, "part": part, "pool": pool, **reading}
        fitted = {"law": law, "method": method, "confidence": confidence}
        models = [model_of(table) for table in tables]
        return plot(self._version, models, to=to, **shown, **relative, **data, **fitted)

    @refusing
    def compare(
        self, a: TableOrId, b: TableOrId, *, ages: Ages | None = None
    ) -> "Comparison | ScaleComparison":
        """Set the rates of tables `a` and `b` side by side at `ages`, with b - a and b / a.

        The ids of two improvement scales give a row for each age and year, with b - a.

        >>> catalogue.compare("S1PMA", "S1PML", ages=65).records()[0]["ratio"] > 1
        True
        """
        from mortcat.api.table import Comparison, Table
        from mortcat.jobs.compare import compare, compare_scales, names_scale

        if names_scale(self._version, a) or names_scale(self._version, b):
            return compare_scales(self._version, a, b, ages)
        first, second = (self._version.age_table(model_of(each)) for each in (a, b))
        return Comparison(
            **vars(compare(first, second, ages)), a=Table._of(first), b=Table._of(second)
        )

    @refusing
    def audit(
        self,
        source: "PathOrFrame",
        *,
        against: TableOrId | None = None,
        part: str | None = None,
        decimals: int | None = None,
        strict: bool = False,
        **reading: Unpack[ReadingOptions],
    ) -> "Audit":
        """Check a copy of a table cell by cell.

        Args:
            source: A file, a frame, or a folder of files.
            against: The table to check it against. By default a file's SOA identity names it.
            part: The label of the table to take, if the file has several.
            decimals: Round both sides to so many places first.
            strict: A cell that only one side has is a difference too.
            reading: What the file leaves open, as for `Project.add`.

        >>> catalogue.audit({"age": [60, 61, 62], "qx": [0.1, 0.2, 0.5]}, against=table).passed
        True
        """
        from mortcat.jobs.audit import audit

        return audit(self._version, source, model_of(against), part, decimals, strict, reading)

    @refusing
    def export(
        self,
        table_id: str,
        to: str | Path,
        *,
        years: Ages | None = None,
        layout: Layout | None = None,
    ) -> Written:
        """Write a table or an improvement scale to a file.

        Args:
            table_id: An id or a name.
            to: A .csv, .parquet, .xlsx, .xml or .xtbml file.
            years: Write the rates by age in these calendar years. It takes a double-entry table,
                one of its year-of-use tables, or a scale.
            layout: Of rates by age and year. "long", the default, has the columns `age`, `year`
                and `qx` or `improvement`. "grid" has ages down and years across.

        >>> catalogue.export("AM80", "am80.xlsx").path.name
        'am80.xlsx'
        >>> written = catalogue.export("PMA80", "pma80.csv", years=range(2026, 2061), layout="grid")
        """
        from mortcat.jobs.export import export

        return export(self._version, table_id, Path(to), years, layout)

    @refusing
    def site(self, to: str | Path) -> Written:
        """Write a site to browse from disk. The folder `to` is new, empty, or an earlier site.

        >>> catalogue.site("site")  # doctest: +SKIP
        """
        from mortcat.jobs.export import export_site

        return export_site(self._version, Path(to))


def version_of(catalogue: Catalogue | None) -> Version:
    """Return the version that a job looks ids up in: the given catalogue's, or the default one."""
    return catalogue._version if catalogue else Version()


def open(path: str | Path = "catalog", version: int | None = None) -> Catalogue:
    """Open a catalogue.

    Args:
        path: Its folder, one DuckDB file of it, or the folder or URL that it was pushed to.
        version: The number of an earlier version. By default it is the latest.

    >>> mortcat.open("catalog", version=1).version
    1
    """
    return Catalogue(path, version)
