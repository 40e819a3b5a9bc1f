"""Deaths, exposures and census counts in a sheet."""

import math
import re
from collections import defaultdict
from datetime import date
from pathlib import PurePath
from typing import Literal, NamedTuple

from mortcat.actuarial.arrays import Floats, floats
from mortcat.ingest.formats.contents import Counts, Sex
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.sheets.sheet import Sheet
from mortcat.ingest.formats.tabular.blocks import Block, find_blocks
from mortcat.ingest.formats.tabular.headings import meaning
from mortcat.ingest.formats.tabular.keyed import (
    figure_at,
    figure_columns,
    grouped,
    label_of,
    titled_sex,
)
from mortcat.ingest.formats.tabular.vocabulary import plain, sex_in, words

_ROLES = {
    "deaths": r"deaths?|died|actual|theta|θx?|todesfalle|gestorbene|deces|defunciones",
    "exposure": r"expos(ures?|ed|ition|icion)|etr|(person|life) years|e ?c ?x|e ?x ?c",
    "census": r"census|in ?force|population|lives",
    "d": r"d ?x|d",
    "e": r"e ?x|e",
}
_DERIVED = re.compile(
    r"\b(expected|expectation|fitted|graduated|rates?|ratio|per|probabilit\w+|cumulative|log|a e"
    r"|deviations?|mean|average|cause|date|lapses?|withdrawals?|surrenders?|retirements?"
    r"|benefits?|risk of)\b"
)
_MULTIPLE = re.compile(r"thousands?|millions?|\b(months|weeks|days)\b|(?<!\d)(1[ ,.]?)?000s?\b")
_CLASS = re.compile(r"\b(?:non ?)?smokers?|\bamounts?\b|\bselect\b|\bultimate\b")
_DATE = re.compile(r"(?<![\d/.-])((?:1[89]|2[01])\d\d)(?:(\.\d+)|-(\d\d)-(\d\d))?(?![\d/.-])")


class _Column(NamedTuple):
    """`when` is a census's date, or the year of the deaths or exposure."""

    position: int
    role: str
    sex: Sex | None
    when: float | None
    kind: Literal["initial", "central"] | None


def read_sheet(sheet: Sheet, options: Options) -> list[Counts]:
    """A part for each sex and year. A life table's `dx` and `ex` are not an experience."""
    blocks = find_blocks(sheet)
    return [
        counts
        for block in blocks
        if (columns := _columns(block, options))
        for counts in _parts(block, columns, blocks[0].titles, len(blocks) == 1)
    ]


def _role(text: str) -> str | None:
    said = " ".join(words(text))
    if _DERIVED.search(said) or "%" in text:
        return None
    roles = [role for role, form in _ROLES.items() if re.search(rf"\b(?:{form})\b", said)]
    if "exposure" in roles and "deaths" in roles:  # `actual exposure`, or a title of both
        return "exposure" if "actual" in said and "death" not in said else None
    return next(iter(roles), None)


def _when(heading: str) -> float | None:
    if not (found := _DATE.search(plain(heading))):
        return None
    if not found[3]:
        return float(found[1] + (found[2] or ""))
    try:
        day = date(int(found[1]), int(found[3]), int(found[4]))
    except ValueError:
        return None
    start = date(day.year, 1, 1)
    return day.year + (day - start) / (date(day.year + 1, 1, 1) - start)


def _described(block: Block, index: int, titled: str | None) -> _Column | None:
    """A heading that is only a sex or a year holds what the title says, or else a census."""
    heading = block.heading(index)
    said, when = words(heading), _when(heading)
    letters = [word for word in said if word in ("m", "f")]
    sex = sex_in(heading) or sex_in(" ".join(letters), letters=True)
    is_bare = all(word.isdigit() or sex_in(word, letters=True) for word in said) and (sex or when)
    role = (titled or "census") if is_bare else _role(heading)
    if not role or (role == "census" and when is None):
        return None
    text = " ".join(words(" ".join(block.titles)) if role == "exposure" else [])
    for stated in (" ".join(said), text):
        initial = "initial" in stated
        central = re.search(r"central|(person|life) years|\b(e ?c ?x|e ?x ?c)\b", stated)
        if role in ("exposure", "e") and initial != bool(central):
            return _Column(index, role, sex, when, "initial" if initial else "central")
    return _Column(index, role, sex, when, None)


def _columns(block: Block, options: Options) -> list[_Column]:
    quantities = {meaning(block.heading(n)).quantity for n in figure_columns(block)}
    has_rates = bool(quantities & {"q", "l", "m", "mu", "p"})
    titled = {_role(title) for title in block.titles} & {"deaths", "exposure"}
    if any(_role(block.heading(n)) for n in figure_columns(block)) or options.quantity:
        titled = set()
    role = titled.pop() if len(titled) == 1 else None
    columns = [c for n in figure_columns(block, options) if (c := _described(block, n, role))]
    if "l" in quantities:
        columns = [c for c in columns if not re.search("years", block.heading(c.position).lower())]
    roles = {column.role for column in columns}
    symbols: dict[str, str] = {}
    if "exposure" not in roles and roles & {"deaths", "d"} and "l" not in quantities:
        capital = any(c.role == "e" and "E" in block.heading(c.position) for c in columns)
        symbols |= {"e": "exposure"} if "e" in roles and (capital or not has_rates) else {}
    if "deaths" not in roles and (symbols or roles & {"exposure", "census"}):
        symbols |= {"d": "deaths"} if "l" not in quantities else {}
    columns = [c._replace(role=symbols.get(c.role, c.role)) for c in columns]
    roles = {column.role for column in columns}
    if not roles & {"deaths", "exposure"} or (has_rates and not roles & {"exposure", "census"}):
        return []
    unwanted = {"d", "e", "census"} if "exposure" in roles else {"d", "e"}
    columns = [column for column in columns if column.role not in unwanted]
    if options.exposure and {c.kind for c in columns} >= {"initial", "central"}:
        columns = [column for column in columns if column.kind in (None, options.exposure)]
    return [
        c._replace(kind=c.kind or options.exposure) if c.role == "exposure" else c for c in columns
    ]


def _parts(block: Block, columns: list[_Column], titles: list[str], is_alone: bool) -> list[Counts]:
    sheet, parts = block.sheet, []
    title = next(iter(titles), sheet.name or PurePath(sheet.file.path).stem)[:200]
    together = defaultdict(list)
    for column in columns:
        year = None if column.role == "census" else column.when
        lives = _CLASS.findall(" ".join(words(block.heading(column.position))))
        together[column.sex, year, " ".join(lives).replace("non ", "non")].append(column)
    for key, rows in grouped(block).items():
        rows = sorted(rows, key=lambda row: block.ages[row].age)
        if block.ages[rows[0]].below:
            cause = "the first row is a band; these figures must be by single ages"
            sheet.file.refuse(cause, sheet.place(rows[0], block.age_column))
        for (sex, year, which), own in together.items():
            period = f"{year:g}" if year else key.year
            sex = sex or key.sex or (None if is_alone else titled_sex(block))
            told = [text for text in (*key.others, which, period, sex) if text]
            counts = Counts(
                label_of(sheet.name, *told) or "experience",
                ", ".join([title, *told]),
                sheet.region(rows, [column.position for column in own]),
                [block.ages[row].age for row in rows],
                [sheet.lines[row] for row in rows],
                open_ended=block.ages[rows[-1]].above,
                period=period,
                sex=sex or titled_sex(block),
            )
            _fill(counts, block, rows, own)
            parts.append(counts)
    return parts


def _fill(counts: Counts, block: Block, rows: list[int], columns: list[_Column]) -> None:
    sheet, seen = block.sheet, dict[tuple[str, float | None], _Column]()
    for column in columns:
        heading, place = (
            block.heading(column.position),
            sheet.place(block.heading_row, column.position),
        )
        if (other := seen.setdefault((column.role, column.when), column)) is not column:
            option = "--exposure or --column" if other.kind != column.kind else "--column"
            both = f"both {block.heading(other.position)!r} and {heading!r}"
            sheet.file.refuse(f"{both} give the {column.role}; pick with {option}", place)
        titles = [text for text in block.titles if re.search(r"(?i)(in |\()(thous|mill)", text)]
        for scaled in [heading] if _MULTIPLE.search(_DATE.sub("", heading.lower())) else titles:
            sheet.file.refuse(f"{scaled!r}: give the figures in single lives and years", place)
        figures = _figures(block, rows, column.position)
        if column.role == "deaths":
            counts.deaths = figures
        elif column.role == "exposure":
            counts.exposure, counts.exposure_type = figures, column.kind
        elif column.when is not None:
            counts.censuses[column.when] = figures


def _figures(block: Block, rows: list[int], column: int) -> Floats:
    sheet, figures = block.sheet, []
    for row in rows:
        value, text = figure_at(block, row, column), sheet.text(row, column)
        if value is not None and (value < 0 or text.endswith(("%", "‰"))):
            cause = f"{block.heading(column)} must be a number, 0 or more, not {text}"
            sheet.file.refuse(cause, sheet.place(row, column))
        figures.append(math.nan if value is None else float(value))
    return floats(figures)
