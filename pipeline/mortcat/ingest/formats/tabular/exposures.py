"""Deaths, exposures and census counts in a sheet."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date
from pathlib import PurePath
from typing import Literal, NamedTuple

from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.recorded.reading import Column, TableReading
from mortcat.ingest.formats.sheets.figures import any_figure
from mortcat.ingest.formats.tabular.blocks import Block
from mortcat.ingest.formats.tabular.doubts import Remarks
from mortcat.ingest.formats.tabular.headings import meaning
from mortcat.ingest.formats.tabular.keyed import (
    figure_columns,
    groups_of,
    is_abridged,
    key_columns,
    label_of,
    other_keys,
    titled_sex,
)
from mortcat.ingest.formats.tabular.sexes import sex_in
from mortcat.ingest.formats.vocabulary import pattern, plain, words

_ROLES = {
    "deaths": rf"{pattern('deaths')}|θx?",
    "exposure": rf"{pattern('exposure')}|e ?c ?x|e ?x ?c",
    "census": pattern("census"),
    "d": r"d ?x|d",
    "e": r"e ?x|e",
}
_INITIALS: dict[str, Sex] = {"m": "male", "f": "female"}
_DERIVED = re.compile(
    r"\b(expected|expectation|fitted|graduated|rates?|ratio|per|probabilit\w+|cumulative|log|a e"
    r"|deviations?|mean|average|cause|date|lapses?|withdrawals?|surrenders?|retirements?"
    r"|benefits?|risk of|squared)\b"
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


def count_readings(
    blocks: list[Block], rates: Sequence[Collection[int]], options: Options, remarks: Remarks
) -> list[TableReading]:
    """A part for each sex and year. A life table's `dx` and `ex` are not an experience.

    `rates` are each block's columns that were said to hold rates, whatever their headings.
    """
    found = []
    for block, taken in zip(blocks, rates, strict=True):
        columns = [c for c in count_columns(block, options) if c.position not in taken]
        if columns := _plausible(block, columns, remarks):
            found += _parts(block, columns, blocks[0].titles, len(blocks) == 1)
            remarks.notes += _about_populations(block, columns, options)
    return found


def _populations(block: Block, options: Options) -> list[int]:
    """With no date to be a census, they serve only as the mean population of the year."""
    headings = {n: block.heading(n) for n in figure_columns(block, options)}
    return [n for n, text in headings.items() if _role(text) == "census" and _when(text) is None]


def _about_populations(block: Block, columns: list[_Column], options: Options) -> list[str]:
    if {column.role for column in columns} != {"deaths"}:
        return []
    return [
        f"{block.heading(n)!r} is not read; if it is the mean population, give --exposure central, "
        "or if it is that at the start of the year, --exposure initial"
        for n in _populations(block, options)[:1]
    ]


def _plausible(block: Block, columns: list[_Column], remarks: Remarks) -> list[_Column]:
    """Figures that are all below 1 are rates, unless their headings insist."""
    texts = (block.sheet.text(row, column.position) for column in columns for row in block.ages)
    figures = [figure for text in texts if (figure := any_figure(text))]
    if not figures or max(figures) > 1 or all(figure == 1 for figure in figures):
        return columns
    if all(len(block.heading(column.position)) <= 2 for column in columns):
        return []
    if any(meaning(block.heading(column.position)).quantity == "count" for column in columns):
        cause = "these deaths and exposures are none above 1, as rates would be"
        advice = "if they are rates, name each with --column and give --quantity"
        remarks.doubt(block, "counts_in_doubt", cause, advice)
    return columns


def _role(text: str) -> str | None:
    said = " ".join(words(text))
    if _DERIVED.search(said) or "%" in text:
        return None
    roles = [role for role, form in _ROLES.items() if re.search(rf"\b(?:{form})\b", said)]
    if "exposure" in roles and "deaths" in roles:  # `actual exposure`, or a title of both
        return "exposure" if "actual" in said and "death" not in said else None
    return next(iter(roles), None)


def is_count(heading: str) -> bool:
    return _role(heading) is not None or _when(heading) is not None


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


def _sex_of(heading: str) -> Sex | None:
    initials = " ".join(word for word in words(heading) if word in _INITIALS)
    return sex_in(heading) or _INITIALS.get(initials)


def _described(block: Block, index: int, titled: str | None) -> _Column | None:
    """A heading that is only a sex or a year holds what the title says, or else a census."""
    heading = block.heading(index)
    said, when = words(heading), _when(heading)
    sex = _sex_of(heading)
    is_bare = (sex or when) and all(w.isdigit() or sex_in(w) or w in _INITIALS for w in said)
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


def count_columns(block: Block, options: Options) -> list[_Column]:
    quantities = {meaning(block.heading(n)).quantity for n in figure_columns(block)}
    has_rates = bool(quantities & {"q", "l", "m", "mu", "p"})
    titled = {_role(title) for title in block.titles} & {"deaths", "exposure"}
    if any(_role(block.heading(n)) for n in figure_columns(block)) or options.quantity:
        titled = set()
    role = titled.pop() if len(titled) == 1 else None
    columns = [c for n in figure_columns(block, options) if (c := _described(block, n, role))]
    if options.exposure and not has_rates and {c.role for c in columns} == {"deaths"}:
        for n in _populations(block, options):
            columns.append(_Column(n, "exposure", _sex_of(block.heading(n)), None, None))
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


def _parts(
    block: Block, columns: list[_Column], titles: list[str], is_alone: bool
) -> list[TableReading]:
    block.check()
    sheet, parts, keys = block.sheet, [], key_columns(block)
    title = next(iter(titles), sheet.name or PurePath(sheet.file.path).stem)[:200]
    together = defaultdict(list)
    for column in columns:
        year = None if column.role == "census" else column.when
        lives = _CLASS.findall(" ".join(words(block.heading(column.position))))
        together[column.sex, year, " ".join(lives).replace("non ", "non")].append(column)
    listed = {key: _listed(block, own) for key, own in together.items()}
    others = [n for n in figure_columns(block) if not _role(block.heading(n))]
    for group in groups_of(
        block, keys, others=[n for n in others if not meaning(block.heading(n)).quantity]
    ):
        ages, duration = [block.ages[row] for row in group.rows], group.keys.get("duration", "")
        for (sex, year, which), own in together.items():
            period = f"{year:g}" if year else group.keys.get("year")
            cells = block.range_of(listed[sex, year, which], group.where)
            sex = sex or group.sex or (None if is_alone else titled_sex(block))
            told = [text for text in (*other_keys(group), which, period, sex) if text]
            parts.append(
                TableReading(
                    kind="experience",
                    label=label_of(sheet.name, *told) or "experience",
                    name=", ".join([title, *told]),
                    period=period,
                    duration=int(duration) if duration.isdecimal() else None,
                    weighting="amounts" if "amount" in which else None,
                    sex=sex or titled_sex(block),
                    exposure=next((column.kind for column in own if column.kind), None),
                    bands=is_abridged(ages) or any(age.is_band or age.below for age in ages),
                    ranges=[cells],
                )
            )
    return parts


def _listed(block: Block, columns: list[_Column]) -> list[Column]:
    seen = dict[tuple[str, float | None], _Column]()
    for column in columns:
        heading = block.heading(column.position)
        if (other := seen.setdefault((column.role, column.when), column)) is not column:
            option = "--exposure or --column" if other.kind != column.kind else "--column"
            both = f"both {block.heading(other.position)!r} and {heading!r}"
            block.refuse(f"{both} give the {column.role}; pick with {option}", column.position)
        titles = [text for text in block.titles if re.search(r"(?i)(in |\()(thous|mill)", text)]
        for scaled in [heading] if _MULTIPLE.search(_DATE.sub("", heading.lower())) else titles:
            block.refuse(f"{scaled!r}: give the figures in single lives and years", column.position)
    return [
        block.column_of(c.position, c.role, year=c.when if c.role == "census" else None)
        for c in columns
    ]
