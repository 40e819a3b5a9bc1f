"""What a sheet's name, titles and headings say of a table: its label, name, sex and so on."""

import re
from typing import NamedTuple

from mortcat.actuarial.adjustments import AgeBasis
from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.tabular.keyed import label_of, titled_sex, told_by
from mortcat.ingest.formats.tabular.series import Series
from mortcat.ingest.formats.tabular.sexes import sex_in_title
from mortcat.ingest.formats.vocabulary import plain

_DEFAULT_SHEET = re.compile(r"(sheet|tabelle|feuil|hoja|foglio|blad) ?1?|rates", re.IGNORECASE)
_PERIOD = r"((?:1[6-9]|2[01])\d\d)(?: ?(?:-|/|to) ?(\d{4}|\d\d))?"
_COUNTRY = re.compile(
    r"\b(United Kingdom|Great Britain|England (?:and|&) Wales|England|(?<!South )Wales|Scotland"
    r"|Northern Ireland|Ireland|United States|Canada|Australia|New Zealand|South Africa|India"
    r"|Pakistan|Japan|China|Singapore|Malaysia|Indonesia|Germany|France|Spain|Italy|Portugal"
    r"|Netherlands|Belgium|Switzerland|Austria|Sweden|Norway|Denmark|Finland|Poland|Brazil"
    r"|(?<!New )Mexico|Chile)\b"
)
_BASES: dict[AgeBasis, str] = {
    "nearest": r"age nearest|nearest birthday|\banb\b",
    "last": r"age last|last birthday|\balb\b",
    "next": r"age next|next birthday",
    "exact": r"exact age|age exact",
}


class Naming(NamedTuple):
    label: str
    name: str
    id: str | None
    sex: Sex | None
    country: str | None
    age_basis: AgeBasis | None
    base_year: int | None


def naming(series: Series, sheet_titles: list[str], stem: str, is_alone: bool) -> Naming:
    """`is_alone` if the sheet has no other block; `stem` names a table that has no title."""
    block, keys = series.block, series.keys
    sheet = block.sheet.name or ""
    sheet = "" if _DEFAULT_SHEET.fullmatch(sheet) else sheet
    titles = block.titles or sheet_titles
    title = " ".join(next(iter(sheet_titles), "").split())[:200]
    sex = series.sex or titled_sex(block)
    told = [*told_by(keys, series.sex is not None), " ".join(series.said.rest)]
    period = _period(" ".join(block.titles[-1:]))
    if not is_alone and not sheet and period:
        told.append(period[0])
    if series.sex or (not is_alone and sex != sex_in_title(sheet)):
        told.append(sex or "")
    told = list(filter(None, told))
    is_id = re.fullmatch(r"[A-Za-z]+\d[\w()-]*", sheet) and sheet in re.split(r"[\s,:;]+", title)
    own_id = keys.get("table") or (sheet if is_id else None)
    name = [title or ("" if "table" in keys else sheet or stem), *told]
    if title and sheet not in title:
        name.insert(1, sheet)
    stated = plain(" ".join([block.heading(block.age_column), *titles])).lower()
    bases = [basis for basis, form in _BASES.items() if re.search(form, stated)]
    countries = set(_COUNTRY.findall(" ".join([title, *titles])))
    # The full stop keeps the end of an id such as `AM80(5)` from passing for a footnote mark.
    return Naming(
        label=label_of(sheet, *told, ".") or "table",
        name=", ".join(filter(None, name)),
        id=own_id if len(told) == ("table" in keys) else None,
        sex=sex,
        country=keys.get("country") or (countries.pop() if len(countries) == 1 else None),
        age_basis=bases[0] if len(bases) == 1 else None,
        base_year=_base_year([keys.get("year", ""), "-".join(series.said.rest), sheet], titles),
    )


def _period(text: str) -> re.Match[str] | None:
    return re.search(rf"\b{_PERIOD}\b", plain(text))


def _base_year(keys: list[str], titles: list[str]) -> int | None:
    """A year, or the middle one of a period. A title's counts only as `base year` or `years`."""
    found = [re.fullmatch(_PERIOD, plain(text)) for text in keys]
    found += [re.search(rf"(?i)(?:base year|the years?|period):? {_PERIOD}", t) for t in titles]
    for period in filter(None, found):
        first, end = int(period[1]), period[2] or period[1]
        last = int(end) if len(end) == 4 else first + (int(end) - first) % 100
        return (first + last) // 2
    return None
