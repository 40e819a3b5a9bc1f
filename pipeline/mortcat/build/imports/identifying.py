"""The parts of a file under their ids, checked for what the catalogue needs."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np
from pydantic import TypeAdapter, ValidationError

from mortcat.actuarial.bands import EXPANSIONS, single_ages
from mortcat.actuarial.census import census_exposure
from mortcat.build.imports.earlier import with_earlier_ids
from mortcat.errors import MortcatError
from mortcat.ids import folded
from mortcat.ingest.formats.contents import Contents, Counts, OtherTable, Part, RateTable
from mortcat.ingest.formats.corrections import corrected_rates
from mortcat.ingest.formats.files import File
from mortcat.ingest.source import Imported
from mortcat.tables.facts import OLDEST_AGE, TableId

_VALID_ID = TypeAdapter(TableId)
_LONGEST_ID = 100
_FEWEST_SURVIVORS = 1e-280  # of each life at the first age; a double loses digits below 1e-308


def identified(contents: Contents, spec: Imported, file: File, as_stored: bool = False) -> Contents:
    """Each part's id is its `own_id`. A file that is `as_stored` keeps those noted with it."""
    parts = [*contents.tables, *contents.others]
    figures = _ids(parts, len(contents.tables) == 1, spec, file)
    counts = _ids(contents.counts, False, spec, file)
    if as_stored and spec.is_earlier:
        figures = with_earlier_ids(figures, spec.tables, stem_of(spec), parts, contents)
        counts = with_earlier_ids(
            counts, spec.experiences, stem_of(spec), contents.counts, contents
        )
    stated = spec.model_dump(
        include={"sex", "country", "age_basis", "base_year"}, exclude_none=True
    )
    others = [
        replace(part, own_id=id, sex=part.sex or spec.sex)
        for part, id in zip(contents.others, figures[len(contents.tables) :], strict=True)
    ]
    tables = [replace(part, own_id=id) for part, id in zip(contents.tables, figures, strict=False)]
    tables += [_by_single_ages(other, file) for other in others if other.expand]
    for part in (tables := corrected_rates(file, tables)):
        _check_rates(part, file)
        if spec.sex and part.sex not in (None, spec.sex):
            file.refuse(f"these rates are stated to be {part.sex}, not {spec.sex}", part.place)
    return replace(
        contents,
        tables=[replace(part, **stated) for part in tables] if stated else tables,
        others=others,
        counts=[
            replace(_with_exposure(part, spec, file), own_id=id, sex=part.sex or spec.sex)
            for part, id in zip(contents.counts, counts, strict=True)
        ],
    )


def stem_of(spec: Imported) -> str:
    """What the file's ids start with."""
    stem = re.sub(r"[^\w.()+-]+", "-", PurePosixPath(spec.file).stem).strip(".()+-")
    return spec.id or stem or "table"


def _ids(parts: Sequence[Part], first_leads: bool, spec: Imported, file: File) -> list[str]:
    """A lone part, or a lone mortality table, takes the id itself. Others add their label."""
    stem, ids = stem_of(spec), dict[str, str]()
    for index, part in enumerate(parts):
        leads = index == 0 and (first_leads or len(parts) == 1)
        made = stem + ("" if leads else f"-{part.label}")
        if len(made) > _LONGEST_ID > len(stem) + 10:  # a heading may be a whole sentence
            made = f"{made[: max(len(stem), _LONGEST_ID // 2)].rstrip('-')}-{index + 1}"
        id = made if spec.id and not spec.reading else part.own_id or made
        try:
            _VALID_ID.validate_python(id)
        except ValidationError:
            file.refuse(
                f"{id!r} cannot be an id: it has up to 100 letters, digits, spaces and ._()+-/, "
                "and starts with a letter or digit; choose one with --id"
            )
        ids[folded(id)] = id
        if len(ids) <= index:
            file.refuse(f"two parts would have the id {id}; choose one by --sheet or --column")
    return list(ids.values())


def _check_rates(part: RateTable, file: File) -> None:
    """Refused now, since the same fault would otherwise stop every later build."""
    rates = part.rates
    (ultimate,) = np.nonzero(~np.isnan(rates.q[-1]))
    if rates.min_age < 0 or rates.max_age > OLDEST_AGE:
        file.refuse(f"ages must be from 0 to {OLDEST_AGE}", part.place)
    if not len(ultimate) or ultimate[-1] - ultimate[0] >= len(ultimate):
        file.refuse("the ultimate rates have a gap", part.place)
    if np.any((rates.q < 0) | (rates.q > 1)):
        file.refuse("a rate is not a probability", part.place)
    if np.prod(1 - rates.q[-1][rates.q[-1] < 1]) < _FEWEST_SURVIVORS:
        cause = "so many rates are so near 1 that the survivors are too few to compute"
        file.refuse(f"{cause}; end the table earlier", part.place)


def _with_exposure(counts: Counts, spec: Imported, file: File) -> Counts:
    kind = counts.exposure_type or spec.options.exposure
    if counts.exposure is None and counts.censuses:
        dates, kind = sorted(counts.censuses), kind or "central"
        deaths = counts.deaths if kind == "initial" else None
        try:
            exposure = census_exposure([counts.censuses[date] for date in dates], dates, deaths)
        except MortcatError as error:
            file.refuse(str(error), counts.place)
        counts = replace(counts, exposure=exposure)
    if counts.exposure is not None and kind is None:
        file.refuse(
            "the heading does not say whether the exposure is initial or central; "
            "give --exposure initial or --exposure central",
            counts.place,
        )
    if len(set(counts.ages)) < len(counts.ages) or not all(
        0 <= a <= OLDEST_AGE for a in counts.ages
    ):
        file.refuse(f"each age must be there once, and from 0 to {OLDEST_AGE}", counts.place)
    if any(f is not None and np.any(f < 0) for f in (counts.deaths, counts.exposure)):
        file.refuse("deaths and exposures cannot be negative", counts.place)
    return replace(counts, exposure_type=kind if counts.exposure is not None else None)


def _by_single_ages(table: OtherTable, file: File) -> RateTable:
    if table.axes != ["age"] or table.to_ages is None or table.expand is None:
        file.refuse("only ultimate rates in bands of ages can be expanded", table.place)
    try:
        rates = single_ages(
            table.quantity, table.keys[0], table.to_ages, table.values, table.expand, table.sex
        )
    except MortcatError as error:
        file.refuse(str(error), table.place)
    return RateTable(
        f"{table.label}-single",
        f"{table.name}, by single ages",
        table.place,
        rates,
        f"expanded by {EXPANSIONS[table.expand]}",
        own_id=f"{table.own_id}-single",
        sex=table.sex,
        expanded_from=table.own_id,
    )
