"""The words for ages, sexes and units, in the languages that tables usually come in."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.sheets.figures import any_figure

AgeKind: TypeAlias = Literal["issue", "attained", "unstated"]

SEXES: dict[Sex, str] = {
    "unisex": r"unisex|both(?: sexes)?|persons|total|ensemble|insgesamt|ambos(?: sexos)?",
    "female": r"females?|wom[ae]n|widows|frauen|frau|weiblich|femmes?|mujer(?:es)?|femmine|donne"
    r"|vrouwen|mulheres|feminino?|kvinnor",
    "male": r"males?|m[ae]n|widowers|manner|maenner|mann|mannlich|hommes?|hombres?|varones|maschi"
    r"|uomini|mannen|homens|masculino?",
}
_PER = r"(?:per|pro|pour|por|je|x|times|multiplied by|(?:in )?1 ?/|/) ?"
_TIMES_RATE = r" ?[x·.]?(?= ?[qmμ])"
_UNIT_FORMS = {
    "per_100000": rf"{_PER}100[ ,.']?000|100[ ,.']?000{_TIMES_RATE}|per 100k",
    "per_10000": rf"{_PER}10[ ,.']?000|10[ ,.']?000{_TIMES_RATE}|‱",
    "per_mille": r"(?:per|pro|pour|por|je) ?(?:mille?|mil|thousand|'?000|k)\b|\bthousandths\b"
    rf"|‰|[0o°]/(?:00|oo)|%[0o]\b|{_PER}1[ ,.']?000|1[ ,.']?000{_TIMES_RATE}",
    "percent": r"per ?(?:cent(?:age)?|hundred(?! thousand))\b|prozent|pour ?cent|por ciento"
    r"|\bpct\b|%|(?:per|x|times|multiplied by) ?100|100 ?[x·]?(?= ?[qmμ]x?\b)",
}
_UNIT = {
    name: re.compile(rf"(?<![\d.,])(?:{form})(?![,.]?\d)") for name, form in _UNIT_FORMS.items()
}
_POWERS = str.maketrans("²³⁴⁵⁶", "23456")
_BLANK = re.compile(r"[-–—.…:]*|n/?a|nan|null|none", re.IGNORECASE)
_ERROR = re.compile(r"#(?:[A-Z][A-Z/0_]+[!?]|N/A|NV|#+)|Err:\d+")
_MARKS = re.compile(
    r"(?<=\S)\s*(?:[*†‡§#¹²³⁴⁵⁶⁷⁸⁹]+\)?|[\[(](?:note ?\d+|\d|[a-e]|p|r)[\])])$", re.IGNORECASE
)
_AGE = r"ages?|alter|edad|eta|idade|leeftijd|alder|wiek|vek|ika|年齢"
_ISSUE = r"issue|entry|selection|select|eintritts"
_ATTAINED = r"attained|att|current|reached|erreichtes|atteint"
_BESIDE_AGE = (
    r"[xy]|n|t|\d|to|in|at|of|en|years?|yrs?|jahren?|ans|annees|anos|exact[eo]?|last|nearest|next"
    r"|birthday|group|band|interval|class|revolu|vollendetes|start|anb|alb|the|single"
)
_AND_OVER = r"\+|(?:and|or|&|und|et|y|ou|o) ?(?:over|above|older|up|more|mehr|alter|plus|mas)|plus"
_YEARS = r"(?: ?(?:years?|yrs?|y|jahre?|ans?|anos?)(?: old)?)?"
_AGE_CELL = re.compile(
    rf"(?:age )?(<=|≤|<|under|less than|>=|≥)? ?\[?(\d{{1,3}})(?:[.,]0+)?\]?"
    rf"(?: ?(?:-|to|bis|a) ?(\d{{1,3}}))?{_YEARS} ?({_AND_OVER})?{_YEARS}",
    re.ASCII,
)
OLDEST = 200


class Age(NamedTuple):
    """`last` ends a range such as `5-9`. `above` and `below` mark `110+` and `<= 20`."""

    age: int
    last: int | None = None
    above: bool = False
    below: bool = False


def is_blank(cell: str) -> bool:
    """Whether a cell says that there is no figure. A spreadsheet's error does not."""
    return bool(_BLANK.fullmatch(cell))


def is_error(cell: str) -> bool:
    """Whether a spreadsheet left an error, or a formula with no result, in place of a figure."""
    return bool(_ERROR.fullmatch(cell)) or (cell[:1] == "=" and cell[1:2] not in "= ")


def unreadable(cell: str, heading: str, age: int) -> str:
    """The cause for refusing a cell that should hold a figure."""
    hint = "; recalculate and save the sheet, or clear the cell" if is_error(cell) else ""
    return f"cannot read {cell[:40]!r} as {heading} at age {age}{hint}"


def unmarked(text: str) -> str:
    """Without a footnote's mark at the end.

    >>> unmarked("qx [note 2]"), unmarked("0.012*"), unmarked("q(x)")
    ('qx', '0.012', 'q(x)')
    """
    return _MARKS.sub("", text) if len(text) < 200 else text


def plain(text: str) -> str:
    """Without accents, subscripts, footnote marks, underscores or odd spaces; case is kept."""
    text = unicodedata.normalize("NFKD", unmarked(text[:500]))
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    return " ".join(re.sub("[−–—‐]", "-", re.sub("[×*]", " x ", text)).replace("_", " ").split())


def words(text: str) -> list[str]:
    """In lower case. `IssueAge` is two."""
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", plain(text)).lower())


@lru_cache(maxsize=4096)
def age_kind(heading: str) -> AgeKind | None:
    """What sort of age a heading names, if it names one.

    >>> [age_kind(text) for text in ("Âge (x)", "issue_age", "x+2", "Age at death, mean")]
    ['unstated', 'issue', 'attained', None]
    """
    if len(heading) > 60:
        return None
    bare = plain(heading).lower().replace(" ", "")
    if re.fullmatch(r"(age)?\[x\]|eintrittsalter", bare):
        return "issue"
    if re.fullmatch(r"(age)?\(?x\+(\d+|t)\)?", bare):
        return "attained"
    if bare in ("x", "(x)", "x/y", "x,y", "lebensalter"):
        return "unstated"
    said = words(heading)
    rest = [word for word in said if not re.fullmatch(f"{_AGE}|{_BESIDE_AGE}", word)]
    if not any(re.fullmatch(_AGE, word) for word in said) or age_in(heading):
        return None
    if not rest:
        return "unstated"
    if all(re.fullmatch(_ISSUE, word) for word in rest):
        return "issue"
    return "attained" if all(re.fullmatch(_ATTAINED, word) for word in rest) else None


@lru_cache(maxsize=4096)
def age_in(cell: str) -> Age | None:
    """The age or ages that a cell gives.

    >>> age_in("110+").above, age_in("5–9").last, age_in("<1").age, age_in("6.5")
    (True, 9, 0, None)
    """
    if "e" in cell.lower() and (number := any_figure(cell)) is not None:
        return Age(int(number)) if number in range(OLDEST + 1) else None
    found = _AGE_CELL.fullmatch(plain(cell).lower())
    if not found or int(found[2]) > OLDEST:
        return None
    sign, age = found[1] or "", int(found[2])
    age -= sign in ("<", "under", "less than")
    above = bool(found[4]) or sign in (">=", "≥")
    last = int(found[3]) if found[3] else None
    return Age(age, last, above, bool(sign) and not above and age > 0) if age >= 0 else None


def sex_in(text: str, letters: bool = False) -> Sex | None:
    """The one sex that a text names. With `letters`, M and F count too."""
    said = " ".join(words(text))
    named = [sex for sex, form in SEXES.items() if re.search(rf"\b(?:{form})\b", said)]
    if len(named) > 1 and "unisex" in named and "unisex" not in said:
        named.remove("unisex")
    if letters and not named:
        initials: dict[str, Sex] = {"m": "male", "h": "male", "f": "female", "w": "female"}
        return initials.get(said)
    return named[0] if len(named) == 1 else None


def unit_in(text: str) -> tuple[str | None, str]:
    """The unit that a text states, as `--unit` names it, and the text without it.

    >>> unit_in("1000 qx"), unit_in("qx (%)")[0], unit_in("interest at 4 %")[0]
    (('per_mille', 'qx'), 'percent', None)
    """
    text = re.sub(
        r"(?<!\d)(?:10(?:\^\(?[-−]?|\*\*-?|⁻|(?=[²³⁴⁵⁶]))|(?<=[x×*]) ?10[-−]|\b1[eE][-+]?0?)"
        r"([2-6²³⁴⁵⁶])(?!\d)",
        lambda power: f" x {10 ** int(power[1].translate(_POWERS))} ",
        text[:500],
    )
    text = re.sub(r"(?<=\d) (?=%|per ?cent)", "", plain(text.replace("’", "'")))
    text = re.sub(r"(?i)hundred thousand", "100000", text)
    text = re.sub(r"\b(per|by|times|x) x (?=10)", r"\1 ", text)
    text = re.sub(r"(?:(?<=[qmμ]x)|(?<=\bq))[ ·]?(?=100+\b)", " x ", text)
    for name, pattern in _UNIT.items():
        if found := pattern.search(text.lower()):
            return name, f"{text[: found.start()]} {text[found.end() :]}".strip()
    return None, text
