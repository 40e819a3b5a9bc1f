"""The Human Mortality Database's layout: a title, headings, and a run of ages for each year."""

import math
import re
from dataclasses import dataclass, field

import numpy as np

from mortcat.actuarial import Floats
from mortcat.actuarial.other_columns import Rounded
from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.conversions import rounded
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.sheets.sheet import Sheet, read_sheets

LIFE_TABLE = ["mx", "qx", "ax", "lx", "dx", "Lx", "Tx", "ex"]
SEXES: dict[str, Sex] = {"female": "female", "male": "male", "total": "unisex"}

_SUBJECTS = {
    "life tables": r"life tables?",
    "death rates": r"death rates?",
    "deaths": r"deaths",
    "exposures": r"exposures?( to risk)?",
}
_YEAR = re.compile(r"\d{4}(-\d{4})?")
_AGE = re.compile(r"(\d{1,3})(?:(\+)|[-–](\d{1,3}))?")
_MISSING = (".", "", "NA")


@dataclass
class Year:
    """One year, or span of years. `ages` are the first of each band, if it is abridged."""

    label: str
    rows: list[int] = field(default_factory=list)
    ages: list[int] = field(default_factory=list)
    figures: dict[str, Floats] = field(default_factory=dict)
    last_age: float = -1
    is_abridged: bool = False

    @property
    def open_ended(self) -> bool:
        return self.last_age == math.inf

    @property
    def to_ages(self) -> list[int]:
        """The last age of each band. An open one has its own first."""
        last = self.ages[-1] if self.open_ended else int(self.last_age)
        return [*(age - 1 for age in self.ages[1:]), last]


@dataclass
class Series:
    """A whole file. `columns` are those after the year and the age, which start at `left`."""

    sheet: Sheet
    heading: str
    subject: str
    population: str
    columns: list[str]
    left: int
    years: list[Year] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return re.split("(?i)last modified", self.heading)[0].strip(" ,;") or "Life tables"

    @property
    def cohort(self) -> bool:
        return "cohort" in self.title.lower()

    @property
    def sex(self) -> Sex | None:
        found = re.search(r"(female|male|total|both sexes)s?\W*$", self.title.lower())
        return SEXES.get(found[1], "unisex") if found else None

    @property
    def publisher(self) -> str | None:
        if "JMD" in self.heading:
            return "Japanese Mortality Database"
        return "Human Mortality Database" if "methods protocol" in self.heading.lower() else None

    @property
    def citation(self) -> str | None:
        return self.publisher and f"{self.publisher}. {self.heading}"

    @property
    def country(self) -> str | None:
        return "Japan" if "JMD" in self.heading else self.population.split(",")[0] or None

    def period(self, year: Year) -> str:
        return f"born {year.label}" if self.cohort else year.label

    def name(self, year: Year, column: str) -> str:
        subject = "life table" if self.subject == "life tables" else self.subject
        sex = SEXES.get(column, self.sex)
        lives = sex and ("both sexes" if sex == "unisex" else f"{sex}s")
        return ", ".join(filter(None, (self.population, subject, lives, self.period(year))))

    def rounded(self, year: Year, column: str) -> Rounded:
        """With a blank for the age after the last."""
        index = self.left + 2 + self.columns.index(column)
        blank = np.isnan(year.figures[column])
        cells = (
            None if gap else self.sheet.exact(row, index)
            for row, gap in zip(year.rows, blank, strict=True)
        )
        return rounded([*cells, None])

    def place(self, year: Year, column: str) -> str:
        return self.sheet.region(year.rows, [self.left + 2 + self.columns.index(column)])


def read_series(file: File, options: Options) -> Series:
    sheet = read_sheets(file, options)[0]
    top = next((n for n in range(len(sheet.rows)) if _is_headings(_cells(sheet, n))), None)
    if top is None:
        file.refuse("the headings Year, Age and so on must each have a column, as the figures do")
    series = _described(sheet, top)
    years: dict[str, Year] = {}
    for row in range(top + 1, len(sheet.rows)):
        cells = _cells(sheet, row)
        if not cells or cells == _cells(sheet, top):
            continue
        if not cells[0][0].isdigit() and sum(cell[0].isdigit() for cell in cells) * 2 < len(cells):
            series.notes.append(f"line {sheet.lines[row]} is passed over: it is text")
            continue
        label = sheet.text(row, series.left)
        if not _YEAR.fullmatch(label):
            sheet.refuse(f"cannot read {label!r} as a year", row)
        width = len(series.columns) + 2
        if len(cells) > width or (len(cells) < width and sheet.separator == " "):
            sheet.refuse(f"there are {len(cells)} cells for {width} headings", row)
        _add_age(sheet, years.setdefault(label, Year(label)), row, series.left + 1)
    series.years = list(years.values())
    for year in series.years:
        for column, name in enumerate(series.columns, series.left + 2):
            if name not in ("Lx", "Tx"):
                year.figures[name] = np.array([_figure(sheet, row, column) for row in year.rows])
    return series


def _cells(sheet: Sheet, row: int) -> list[str]:
    return [str(cell) for cell in sheet.rows[row] if cell != ""]


def _is_headings(cells: list[str]) -> bool:
    return len(cells) > 2 and cells[0].lower() in ("year", "cohort")


def _described(sheet: Sheet, top: int) -> Series:
    joint = ", " if sheet.separator == "," else " "
    lines = [" ".join(joint.join(_cells(sheet, row)).split()) for row in range(top)]
    heading = next(
        (line for line in reversed(lines) if re.search(r"(?i)\dx\d|last modified", line)),
        " ".join(filter(None, lines)),
    )
    names = [cell.lower() for cell in _cells(sheet, top)]
    left = next(n for n, cell in enumerate(sheet.rows[top]) if cell != "")
    subject, population = None, ""
    for name, pattern in _SUBJECTS.items():
        if found := re.search(rf"(?i)(^|,) *{pattern} *([(,]|$|last modified)", heading):
            subject, population = name, heading[: found.start()]
    if names[1:] == ["age", *(name.lower() for name in LIFE_TABLE)]:
        return Series(sheet, heading, "life tables", population, LIFE_TABLE, left)
    if subject is None:
        sheet.file.refuse(
            f"{re.split('(?i)last modified', heading)[0].strip(' ,')!r} is not read: from this "
            "database mortcat takes life tables, deaths, exposures to risk and death rates"
        )
    columns = [name.removesuffix("s") for name in names[2:]]
    by_sex = len({*columns} & {*SEXES}) == len(columns)
    if subject == "life tables" or names[1] != "age" or not by_sex:
        wanted = " ".join(LIFE_TABLE) if subject == "life tables" else "Female Male Total"
        sheet.refuse(f"the headings must be Year Age {wanted}; Lexis triangles are not read", top)
    return Series(sheet, heading, subject, population, columns, left)


def _add_age(sheet: Sheet, year: Year, row: int, column: int) -> None:
    text = sheet.text(row, column)
    if not (found := _AGE.fullmatch(text)):
        sheet.refuse(f"cannot read {text!r} as an age", row)
    age = int(found[1])
    if year.ages and age != year.last_age + 1:
        before = sheet.text(year.rows[-1], column)
        sheet.refuse(f"in {year.label}, age {text} follows age {before}", row)
    year.rows.append(row)
    year.ages.append(age)
    year.last_age = math.inf if found[2] else int(found[3] or age)
    year.is_abridged |= found[3] is not None


def _figure(sheet: Sheet, row: int, column: int) -> float:
    if sheet.rows[row][column] in _MISSING:
        return math.nan
    number = sheet.number(row, column)
    if number is None or number < 0:
        cause = f"cannot read {sheet.text(row, column)!r} as a number, 0 or more"
        sheet.refuse(cause, row)
    return number
