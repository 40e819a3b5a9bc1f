"""A file's parts as the catalogue's tables, each with the account of where its rates are from."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np

from mortcat.actuarial import Rates
from mortcat.actuarial.checks import aligned
from mortcat.actuarial.population import complete_expectations
from mortcat.build.imports.identifying import stem_of
from mortcat.build.tables import BaseTable
from mortcat.errors import SourceError
from mortcat.ingest.errata import Correction, as_typed
from mortcat.ingest.formats.contents import Contents, GridYear, RateTable
from mortcat.ingest.formats.files import File
from mortcat.ingest.source import Imported
from mortcat.tables import Derivation, Step, YearTable
from mortcat.tables.facts import TableFacts

#: For each table's id, the errata that bear on each duration and age.
ErrataSteps: TypeAlias = Mapping[str, Mapping[tuple[int, int], list[Step]]]

_FACTS = ("sex", "country", "age_basis", "base_year", "series", "smoker_status", "weighting")


def base_table(
    part: RateTable, contents: Contents, spec: Imported, source_id: str, errata: ErrataSteps
) -> BaseTable:
    rates, id, alone = part.rates, str(part.own_id), len(contents.tables) == 1
    facts = TableFacts(
        name=(spec.name if alone else spec.name and f"{spec.name}, {part.label}") or part.name,
        soa_id=contents.soa_id if alone else None,
        **{name: getattr(part, name) for name in _FACTS},
    )
    table = BaseTable(id=id, source_id=source_id, facts=facts, rates=rates, checks=[*part.checks])
    table.derivations = list(_derivations(part, spec, errata.get(id, {})))
    if part.lived is not None:
        complete = complete_expectations(rates.q[-1], part.lived, part.last_ex)
        table.given_complete_ex = complete[None]
    return table


def _derivations(
    part: RateTable, spec: Imported, errata: Mapping[tuple[int, int], list[Step]]
) -> Iterator[Derivation]:
    method = "expanded" if part.expanded_from else "imported"

    def step(place: str) -> Step:
        return Step(
            method, f"read from {spec.file}, {place}" + f"; {part.method}" * bool(part.method)
        )

    def account(duration: int, age: int) -> tuple[Step, ...]:
        page = part.pages.get((duration, age))
        place = f"page {page}" if page and part.place.startswith("pages") else part.place
        return step(place), *errata.get((duration, age), ())

    for duration, column in enumerate(~np.isnan(part.rates.q)):
        ages = part.rates.ages[column].tolist()
        if ages and not (errata or part.pages):
            yield Derivation(duration, ages[0], ages[-1], None, (step(part.place),))
            continue
        for steps, run in groupby(ages, lambda age, d=duration: account(d, age)):  # type: ignore[misc]
            same = list(run)
            yield Derivation(duration, same[0], same[-1], None, steps)


def erratum_steps(file: File, contents: Contents, read: Callable[[File], Contents]) -> ErrataSteps:
    """An erratum bears on the rates that would differ without it."""
    steps: dict[str, dict[tuple[int, int], list[Step]]] = defaultdict(lambda: defaultdict(list))
    for erratum in file.corrections:
        others = tuple(each for each in file.corrections if each is not erratum)
        try:
            without = {t.own_id: t.rates for t in read(file._replace(corrections=others)).tables}
        except SourceError:
            without = {}
        change = (
            f"{as_typed(erratum.scanned)} at {erratum.place} is read as {as_typed(erratum.value)}"
        )
        detail = f"{erratum.id}, labelled by {erratum.labelled_by}: {change}. {erratum.evidence}"
        for table in contents.tables:
            for place in _changed(table.rates, without.get(table.own_id), erratum):
                steps[str(table.own_id)][place].append(Step("erratum", detail))
    return steps


def _changed(rates: Rates, without: Rates | None, erratum: Correction) -> list[tuple[int, int]]:
    """Where the file cannot be read without it: at the age that it mends, or else at every age."""
    differs = ~np.isnan(rates.q)
    if without is not None:
        differs &= aligned(without, rates) != rates.q
    elif (age := as_typed(erratum.value)).isdecimal() and int(age) in rates.ages:
        differs &= rates.ages == int(age)
    return [(duration, index + rates.min_age) for duration, index in np.argwhere(differs).tolist()]


def grid_id(year: GridYear, spec: Imported) -> str:
    return year.id or "-".join(filter(None, (stem_of(spec), year.grid)))[:100]


def grids_in(contents: Contents, spec: Imported) -> dict[str, list[RateTable]]:
    """The years of each double-entry table, by its id. One year alone makes none."""
    grids: dict[str, list[RateTable]] = defaultdict(list)
    for part in contents.tables:
        if part.grid_year and not part.rates.select_period:
            grids[grid_id(part.grid_year, spec)].append(part)
    return {id: parts for id, parts in grids.items() if len(parts) > 1}


def double_entries(
    contents: Contents, spec: Imported, tables: Sequence[BaseTable]
) -> list[YearTable]:
    by_id, grids = {table.id: table for table in tables}, []
    for id, parts in grids_in(contents, spec).items():
        years = {part.grid_year.year: by_id[str(part.own_id)] for part in parts if part.grid_year}
        by_birth = any(part.grid_year and part.grid_year.kind == "birth_year" for part in parts)
        first, last = (
            min(t.rates.min_age for t in years.values()),
            max(t.rates.max_age for t in years.values()),
        )
        q = np.full((max(years) - min(years) + 1, 1, last - first + 1), np.nan)
        for year, table in years.items():
            q[year - min(years), 0, table.rates.ages - first] = table.rates.q[-1]
        example, which = years[min(years)], "year of birth" if by_birth else "calendar year"
        name = f"{spec.name or contents.title}{f', {example.facts.sex}' * bool(example.facts.sex)}"
        facts = example.facts.model_copy(update={"name": f"{name}, by age and {which}"})
        detail = f"read from {spec.file}, where each {which} is a table, such as {example.id}"
        account = [Derivation(0, first, last, None, (Step("imported", detail),))]
        own: dict[str, Any] = {"id": id, "source_id": example.source_id, "facts": facts}
        if by_birth:
            grid = YearTable.of_generations(first, min(years), q, **own)
        else:
            grid = YearTable(min_age=first, first_year=min(years), listed=q, **own)
        kind, grid.derivations = "birth_year" if by_birth else "calendar_year", account
        grid.members = {table.id: f"{kind}={year}" for year, table in years.items()}
        grids.append(grid)
    return grids
