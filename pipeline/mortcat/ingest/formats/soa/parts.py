"""The sub-tables of a Society of Actuaries file, sorted into mortality tables and the rest."""

from dataclasses import replace
from decimal import Decimal
from pathlib import PurePath
from typing import Any

import numpy as np

from mortcat.actuarial import Rates
from mortcat.ingest.formats.contents import Contents, Doubt, OtherTable, Part, RateTable, Sex
from mortcat.ingest.formats.conversions import UNITS
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.soa import doubts, wording
from mortcat.ingest.formats.soa import rates as shape
from mortcat.ingest.formats.soa.document import Document, SubTable
from mortcat.ingest.formats.soa.rates import Objection
from mortcat.ingest.formats.soa.readings import reading_of
from mortcat.series import series_of


def contents_of(file: File, document: Document, options: Options, format: str) -> Contents:
    """Every value goes to exactly one part."""
    if options.quantity in ("l", "m", "mu"):
        file.refuse(f"--quantity {options.quantity} is for plain tables, not {format}")
    document = replace(document, name=_name(document) or PurePath(file.path).stem)
    if reading := reading_of(document):
        document = reading.applied(document)
    is_soa = document.domain.lower().endswith("soa.org")
    contents = Contents(
        format,
        document.name,
        citation=document.reference or None,
        publisher="Society of Actuaries" if is_soa else document.provider or None,
        soa_id=document.identity,
    )
    groups = _groups(document.sub_tables)
    while groups:
        if len(groups) > 1 and _add_select(contents, document, options, groups[0], groups[1]):
            del groups[:2]
        else:
            _add_alone(contents, document, options, groups.pop(0))
    _name_parts(contents, document)
    if reading and options.rows != "issue":
        reading.annotate(contents)
    return contents


def _name(document: Document) -> str:
    """Some files share a name, which a short description goes on from: `…, Annuitant, Male`."""
    name, description = document.name, document.description
    if len(document.sub_tables) == 1 and name and description.startswith(name):
        rest = description.removeprefix(name)
        if document.identity and rest.startswith((", ", " ")) and "." not in rest:
            return description
    return name


def _groups(tables: list[SubTable]) -> list[list[SubTable]]:
    """An abridged table comes as a sub-table for each step, such as ages 0 and 1, then 5 to 80."""
    if len(tables) > 1 and all(map(shape.is_by_age, tables)):
        ages = np.concatenate([table.keys[0] for table in tables])
        alike = len({(t.scaling_factor, wording.sex(t.description)) for t in tables}) == 1
        if alike and (np.diff(ages) > 0).all() and shape.is_grouped(tables[-1]):
            return [tables]
    return [[table] for table in tables]


def _add_select(
    contents: Contents,
    document: Document,
    options: Options,
    first: list[SubTable],
    second: list[SubTable],
) -> bool:
    """Add two sub-tables as one select and ultimate table, if that is what they are."""
    select, ultimate = _in_units(first[-1], options), _in_units(second[-1], options)
    if _objection(document, options, select) or _objection(document, options, ultimate):
        return False
    if not shape.is_pair(select, ultimate):
        select, ultimate = ultimate, select
        if len(document.sub_tables) > 2 or not shape.is_pair(select, ultimate):
            return False
    stated = select.axes[0].name == "attained_age" or wording.names_attained_rows(
        select.description
    )
    attained = options.rows == "attained" if options.rows else stated
    if not (rates := shape.rates_of(ultimate, select, attained)):
        return False
    _add_rates(contents, document, options, first + second, rates)
    contents.notes.append(
        f"sub-table {select.number} is select, in rows of {'attained' if attained else 'issue'} "
        f"age, and sub-table {ultimate.number} is its ultimate"
    )
    return True


def _add_alone(
    contents: Contents, document: Document, options: Options, group: list[SubTable]
) -> None:
    table = _in_units(group[-1], options)
    objection = _objection(document, options, table) or shape.column_objection(table)
    if not objection and not shape.is_by_age(table):
        objection = Objection("unusable", "it has the rates of one duration alone")
    if not objection and (rates := shape.rates_of(table, None, False)):
        _add_rates(contents, document, options, group, rates)
    elif objection:
        contents.others.append(other := _other(document, options, group, objection))
        if other.kind == "improvement_scale":
            contents.doubts += doubts.about_scale(other)


def _objection(document: Document, options: Options, table: SubTable) -> Objection | None:
    """Why this is not one-year q, whatever goes with it."""
    if table.scaling_factor and not options.unit:
        reason = f"it has a scaling factor of {table.scaling_factor:g}; --unit says what that means"
        return Objection("unusable", reason)
    if options.quantity == "improvement" or wording.is_scale(document.content):
        return _as_scale(table)
    if options.quantity != "q":
        if not document.content:
            return Objection("unusable", "it has no content type; --quantity q says that it is q")
        if not wording.is_mortality(document.content):
            return Objection("not_mortality", f"its content type is {document.content}")
        if document.identity and (subject := _other_subject(document, table)):
            return Objection("not_mortality", f"by its name or description it holds {subject}")
    objection = shape.values_objection(table) or shape.axes_objection(table)
    trusted = options.quantity == "q" or not document.identity
    if not objection and not trusted and shape.looks_like_survival(table):
        return Objection("not_mortality", "its values start above 0.5 and fall with age, unlike q")
    return objection


def _other_subject(document: Document, table: SubTable) -> str | None:
    return wording.other_subject(f"{document.name}. {table.description}")


def _as_scale(table: SubTable) -> Objection:
    if sorted(table.axis_names) not in (["age"], ["age", "year"]):
        return Objection("not_mortality", "it is a projection scale, but not by age and year")
    return Objection("improvement_scale", "it is a projection scale")


def _in_units(table: SubTable, options: Options) -> SubTable:
    """The decimal point is moved, since a division could change the last digit."""
    if not (places := UNITS[options.unit or "probability"][0]):
        return table
    values = [float(Decimal(repr(value)).scaleb(-places)) for value in table.values.tolist()]
    return replace(table, values=np.array(values))


def _add_rates(
    contents: Contents, document: Document, options: Options, group: list[SubTable], rates: Rates
) -> None:
    table, label, texts = group[0], str(group[0].number), _texts(document, group)
    unit = options.unit or "probability"
    series = series_of(document.name) if document.identity else None
    stated = {
        "age_basis": wording.age_basis(*texts),
        "smoker_status": wording.smoker_status(*texts),
        "base_year": wording.base_year(*texts),
        "weighting": wording.weighting(*texts),
    }
    facts: dict[str, Any] = {name: value for name, value in stated.items() if value}
    contents.tables.append(
        RateTable(
            label,
            table.description,
            _place(group),
            rates,
            method=None if unit == "probability" else unit.replace("_", " "),
            country=wording.country(table.nation),
            series=series and series.name,
            **(series.facts if series else {}) | facts,
            sex=_sex(document, group),
        )
    )
    contents.doubts += doubts.about_rates(label, rates)
    if not document.identity and (subject := _other_subject(document, table)):
        detail = f"by its name or description it holds {subject}"
        contents.doubts.append(Doubt(label, "not_like_q", detail))
    if len(group) == len(document.sub_tables):
        contents.doubts += doubts.about_sex(label, [*texts, group[-1].description])
    for table in group:
        contents.doubts += doubts.about_axes(label, table)
    if shape.looks_like_survival(_in_units(group[-1], options)):
        detail = "the values start above 0.5 and fall with age, as p or l would"
        contents.doubts.append(Doubt(label, "not_like_q", detail))


def _other(
    document: Document, options: Options, group: list[SubTable], objection: Objection
) -> OtherTable:
    table, is_scale = group[0], objection.kind == "improvement_scale"
    order = list(range(len(table.axes)))
    if is_scale:
        order.sort(key=table.axis_names.__getitem__)
        group = [_in_units(table, options) for table in group]
    return OtherTable(
        str(table.number),
        table.description,
        _place(group),
        objection.kind,
        objection.reason,
        [table.axis_names[n] for n in order],
        [np.concatenate([table.keys[n] for table in group]) for n in order],
        np.concatenate([table.values for table in group]),
        content=document.content or None,
        sex=_sex(document, group),
    )


def _texts(document: Document, group: list[SubTable]) -> tuple[str, ...]:
    """Where to look for a fact, best first. The name is about the file, and so not one of many."""
    own = group[0].description
    if len(group) == len(document.sub_tables):
        return document.name, own, document.description
    return own, document.name, document.description


def _sex(document: Document, group: list[SubTable]) -> Sex | None:
    return wording.sex(*_texts(document, group))


def _place(group: list[SubTable]) -> str:
    numbers = " and ".join(str(table.number) for table in group)
    plural = "s" if len(group) > 1 else ""
    return f"sub-table{plural} {numbers}, lines {group[0].lines[0]} to {group[-1].lines[1]}"


def _name_parts(contents: Contents, document: Document) -> None:
    """The file's own id goes to its only part, or to its only mortality table."""
    parts = contents.parts
    main: Part | None = parts[0] if len(parts) == 1 or len(contents.tables) == 1 else None
    for part in parts:
        if len(parts) == 1:
            part.name = document.name
        elif not part.name:
            part.name = f"{document.name}, sub-table {part.label}"
        if document.identity:
            part.own_id = f"SOA-{document.identity}" + ("" if part is main else f"-{part.label}")
