"""The totals of a saved study, as an experience for each of its parts."""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from pydantic import Field

from mortcat.actuarial import floats
from mortcat.declared import Declared
from mortcat.ingest.formats.contents import Contents, Counts
from mortcat.ingest.formats.files import File
from mortcat.ingest.formats.tabular.headings import key_role
from mortcat.ingest.formats.tabular.keyed import label_of
from mortcat.ingest.formats.tabular.sexes import sexes_of
from mortcat.ingest.text import decode

_BY_WEIGHTING: dict[Literal["lives", "amounts"], tuple[str, str, str]] = {
    "lives": ("exposure", "deaths", "exposure"),
    "amounts": ("amount_exposure", "amount_deaths", "squared_exposure"),
}


class StudyMethod(Declared):
    """How the totals were counted. Both dates are included."""

    id: str
    start: str = Field(pattern=r"^\d{4}-\d\d-\d\d$")
    end: str = Field(pattern=r"^\d{4}-\d\d-\d\d$")
    exposure: Literal["central", "initial"]
    age_basis: Literal["last", "nearest", "next"]
    by: list[str] = []
    sex_column: str | None = Field(None, description="Which of `by` holds the sex.")
    records: int = Field(ge=0)
    left_out: int = Field(0, ge=0)

    def __str__(self) -> str:
        return (
            f"{self.exposure} exposure by age {self.age_basis} birthday, from {self.start} to "
            f"{self.end}, of {self.records - self.left_out:,} records"
        ) + f" with {self.left_out:,} more left out" * bool(self.left_out)


def part_years(method: str) -> set[int]:
    """The calendar years of which a study has only a part, from its method in words."""
    found = re.search(r"from (\d{4})-(\d\d-\d\d) to (\d{4})-(\d\d-\d\d)", method)
    ends = [(found[1], found[2] != "01-01"), (found[3], found[4] != "12-31")] if found else []
    return {int(year) for year, is_part in ends if is_part}


def sex_column(by: Sequence[str]) -> str | None:
    return next((name for name in by if key_role(name) == "sex"), None)


def read(file: File, method: StudyMethod) -> Contents:
    reader = csv.DictReader(io.StringIO(decode(file.data, file.path)))
    for name in ("age", *method.by, "exposure", "deaths"):
        if name not in (reader.fieldnames or ()):
            file.refuse(f"there is no column {name}", 1)
    rows = []
    for row in reader:
        try:
            wholes = {name: int(row[name]) for name in ("age", "year", "duration") if name in row}
            names = {name for each in _BY_WEIGHTING.values() for name in each} & row.keys()
            figures = {name: float(row[name]) for name in names}
        except (TypeError, ValueError):
            file.refuse("a figure is missing, or is not a number", reader.line_num)
        if not np.isfinite(list(figures.values())).all():
            file.refuse("a figure is not a number", reader.line_num)
        rows.append(row | wholes | figures | {"": reader.line_num})
    return Contents("study", method.id, counts=list(parts_of(rows, method)))


def parts_of(rows: Sequence[Mapping[str, Any]], method: StudyMethod) -> Iterator[Counts]:
    """A row's line, if it has one, is under the empty key."""
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[name] for name in method.by)].append(row)
    sexes = sexes_of({str(r[method.sex_column]) for r in rows}, "") if method.sex_column else {}
    whole = "-".join(dict.fromkeys((method.start[:4], method.end[:4])))
    seen: Counter[str] = Counter()
    for values, own in groups.items():
        keys = dict(zip(method.by, values, strict=True))
        sex = sexes.get(str(keys[method.sex_column])) if method.sex_column else None
        told = [
            _in_words(name, sex if sex and name == method.sex_column else keys[name])
            for name in keys
        ]
        stem = label_of(*told)[:60].lower() or "part" * bool(told)
        seen[stem] += 1
        stem += f"-{seen[stem]}" * (seen[stem] > 1)
        for weighting, names in _BY_WEIGHTING.items():
            if own[0].get(names[0]) is None:
                continue
            exposure, deaths, squares = (floats([row[name] for row in own]) for name in names)
            by_amounts = weighting == "amounts"
            label = "-".join(filter(None, (stem, "amounts" * by_amounts)))
            yield Counts(
                label or "lives",
                ", ".join([method.id, *told, f"by {weighting}"]),
                "study",
                [row["age"] for row in own],
                [row.get("", 1) for row in own],
                deaths,
                exposure,
                method.exposure,
                own_id="-".join(filter(None, (method.id, label))),
                sex=sex,
                period=str(keys.get("year", whole)),
                duration=keys.get("duration"),
                weighting=weighting,
                age_basis=method.age_basis,
                squares=squares if by_amounts else None,
                method=str(method),
            )


def _in_words(name: str, value: object) -> str:
    text = "" if value is None else str(value)
    is_clear = name == "year" or (text[:1].isalpha() and len(text) > 1 and "amount" not in text)
    return text if is_clear else f"{name} {text or 'blank'}"
