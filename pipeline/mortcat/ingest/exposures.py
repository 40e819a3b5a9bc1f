"""A user's file of deaths, with exposures or with census counts."""

import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path

from mortcat.errors import SourceError
from mortcat.ingest.text import decode

_HEADINGS = {
    "age": r"age( ?\(?x\)?)?|x",
    "deaths": r"(actual )?deaths?|actual|dx?|theta|θx?",
    "exposure": r"((initial|central) )?expos(ures?|ed( to risk)?)( (initial|central))?|ex?|etr",
}


@dataclass
class Exposures:
    """`counts` has, for each census date as a year, the lives at each age."""

    ages: list[int]
    deaths: list[float]
    exposure: list[float] | None
    exposure_type: str | None
    counts: dict[float, list[float]]


def read_exposures(path: Path) -> Exposures:
    lines = decode(path.read_bytes(), str(path)).split("\n")
    first = next((line for line in lines if line.strip()), "")
    rows = enumerate(csv.reader(lines, delimiter=max(",;\t", key=first.count)), 1)
    (_, headings), *body = [(n, row) for n, row in rows if "".join(row).strip()] or [(1, [])]
    names = [re.sub(r"[\W_]+", " ", text).strip().lower() for text in headings]
    found = {
        role: index
        for role, pattern in _HEADINGS.items()
        for index, name in enumerate(names)
        if re.fullmatch(pattern, name)
    }
    dates = {float(t): i for i, t in enumerate(headings) if re.fullmatch(r" *\d{4}(\.\d+)? *", t)}
    if not {"age", "deaths"} <= found.keys() or not ("exposure" in found or len(dates) > 1):
        raise SourceError(
            [f"{path}:1: the headings must be age, deaths, and exposure or the year of each census"]
        )

    def column(index: int, whole: bool = False) -> list[float]:
        values = []
        for line, row in body:
            text = row[index].strip() if index < len(row) else ""
            try:
                values.append(int(text) if whole else float(text))
            except ValueError:
                values.append(math.nan)
            if not 0 <= values[-1] < math.inf:
                raise SourceError([f"{path}:{line}: cannot read {text!r} as {headings[index]}"])
        return values

    ages, deaths = [int(age) for age in column(found["age"], True)], column(found["deaths"])
    if "exposure" not in found:
        return Exposures(ages, deaths, None, None, {t: column(i) for t, i in dates.items()})
    stated = re.search("initial|central", names[found["exposure"]])
    return Exposures(ages, deaths, column(found["exposure"]), stated and stated[0], {})
