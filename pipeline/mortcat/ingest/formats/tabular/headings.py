"""What a column's heading says of its figures."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.tabular.vocabulary import SEXES, plain, sex_in, unit_in, words

_KEYS = {
    "table": r"table( id| name)?|tafel",
    "sex": r"sex|gender|geschlecht|sexe|sexo|sesso|geslacht",
    "year": r"(calendar )?year|period|jahr|annee|ano|anno|jaar|time",
    "cohort": r"birth year|year of birth|cohort|generation|geburtsjahr|yob",
    "duration": r"dur(ation)?( t| years?| in years)?|policy year|select year|dauer|duree",
    "is_ultimate": r"(is )?ultimate",
    "country": r"country( name| code)?|land|pays|pais",
}
#: The first that matches wins. `other` is known not to be a rate; `rate` may be q or m.
_PHRASES = {
    "other": r"expect\w*|erwartung|lebenserwartung|esperan\w+|improvement|lapses?|withdrawal"
    r"|person years|annuity|premium|incidence|disability|log|ln|logit|se|sd|std|stderr|error"
    r"|variance|ci|lower|upper|ratio|weights?",
    "mu": r"force of mortality|force|hazard(?: rate)?",
    "m": r"central (?:death |mortality )?rates?(?: of mortality)?",
    "p": r"probability of surviv\w+|survival probabilit\w+",
    "q": r"probabilit\w+ of (?:death|dying)|(?:death|mortality) probabilit\w+|prob death"
    r"|mortality rates?|rates? of mortality|sterbewahrscheinlichkeit\w*|sterftekans\w*"
    r"|quotients?(?: de mortalite)?|probabili\w+ de (?:deces|muerte|morte)|taux de mortalite",
    "l": r"survivors|number (?:surviving|living|alive|of lives)|uberlebende|survivants"
    r"|supervivientes",
    "rate": r"death rates?",
    "count": r"deaths?|dying|expos\w+|population|etr|actual|lives",
}
_DECREMENTS = (
    r"salary|salaries|wages?|lapses?|withdrawals?|surrenders?|turnover|persistency|fertility"
    r"|sickness|morbidity|incidence|inceptions?|remarriage|storno\w*|rachats?"
    r"|retirement (?:rates?|probabilit\w+)|(?:rates?|probabilit\w+) of retirement"
)
#: These may name the lives in a mortality table, as well as the subject of another sort.
_STATES = r"(?<!pre )(?<!post )retirements?(?! (?:scheme|plan|benefit|fund))|married|illness"
_OF_MORTALITY = r"mortalit\w+|deaths?|dying|life tables?|surviv\w+|sterbe\w+"
_HALF_YEAR = re.compile(r"(?<=x) ?([-+]) ?(?:1 ?[/⁄] ?2|0?[.,]5)(?!\d)")
_COMPLEMENT = re.compile(r"(?<![\w.])1 ?- ?([qp])(?= ?\(?[xy]\b|$)")
_SYMBOL = re.compile(
    r"(?<![^\W_])[n1]?(mu|μ|[qlmp])(?: ?\(?([xy])\)?([mf]|\d{4})?)?(?![^\W_])", re.IGNORECASE
)
_NOT_RATES = re.compile(r"n?[adetncsr] ?[xy]\b.*|[de]|closing rule|status|curtate ex|complete ex")
_SELECT = re.compile(r"([qlmμ]|mu) ?\(?\[x( ?- ?\d+)?\](?: ?\+ ?(\d+))?\)?", re.IGNORECASE)
_AFTER_SELECT = re.compile(r"\b([ql]) ?[({]?x ?\+ ?(\d+)[)}]?", re.IGNORECASE)
_DURATION = re.compile(
    r"(?:\b(?:durations?|dur|dauer|(?:policy |select )?years?|yr|select|sel|[dt])[ .=]*|^|(?<= ))"
    r"(\d{1,3})(?: ?(?:-|to) ?(\d{1,3}))?( ?\+| and over| or more)?(?![\w+])",
    re.IGNORECASE,
)
_FILLER = r"rates?|values?|of|for|in|and|the|[xyn]|probability|prob|mortality|durations?|select|1"


class Durations(NamedTuple):
    """As numbered in the file. An ultimate column has no `last`, and may have no `first`."""

    first: int | None
    last: int | None


ULTIMATE = Durations(None, None)


class Meaning(NamedTuple):
    """`quantity` is q, l, m, mu or p; `L` for a capital that may be l; or a key of `_PHRASES`.

    `life` is the x or y of `qx` and `qy`. `rest` has the words that say none of these things.
    """

    quantity: str | None
    sex: Sex | None
    unit: str | None
    durations: Durations | None
    rows: Literal["issue", "attained"] | None
    life: str | None
    rest: tuple[str, ...]


@lru_cache(maxsize=4096)
def key_role(heading: str) -> str | None:
    """What a column tells the rows apart by, in long form: `sex`, `year`, `duration` and so on."""
    said = " ".join(words(heading))
    return next((role for role, form in _KEYS.items() if re.fullmatch(form, said)), None)


@lru_cache(maxsize=4096)
def meaning(heading: str) -> Meaning:
    """
    >>> found = meaning("Females 1000 qx, smokers")
    >>> found.quantity, found.sex, found.unit, found.rest
    ('q', 'female', 'per_mille', ('smokers',))
    """
    unit, text = unit_in(heading)
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    text = re.sub(r"(?i)\b(qx?)(?=\d{1,2}\b)", r"\1 ", text)
    text = _COMPLEMENT.sub(lambda found: "p" if found[1] == "q" else "q", text)
    if half := _HALF_YEAR.search(text):
        # With deaths spread evenly, μ at the middle of the year is m. No other is for age x.
        said_whole = meaning(text.replace(half[0], ""))
        is_m = said_whole.quantity == "mu" and half[1] == "+"
        return said_whole._replace(quantity="m" if is_m else "other", unit=unit)
    rows: Literal["issue", "attained"] | None = None
    if found := _SELECT.search(text):
        rows = "attained" if found[2] else "issue" if found[3] else None
        text = text.replace(found[0], f" {found[1].lower()}x duration {found[3] or 0} ")
    elif found := _AFTER_SELECT.search(text):
        rows, text = "issue", text.replace(found[0], f" {found[1]}x duration {found[2]}+ ")
    durations, text = durations_in(text)
    quantity, life, text = _quantity(text)
    said = " ".join(words(text))
    sex = sex_in(said)
    rest = re.sub(rf"\b(?:{'|'.join(SEXES.values())})\b", "", said).split() if sex else said.split()
    rest = [word for word in rest if not re.fullmatch(_FILLER, word)]
    for word in rest:
        if not sex and (sex := sex_in(word, letters=True)):
            rest.remove(word)
    if not quantity and re.search(r"\b(mortality|prob|probability)\b", said) and not rest:
        quantity = "q"
    return Meaning(quantity, sex, unit, durations, rows, life, tuple(rest))


def durations_in(text: str) -> tuple[Durations | None, str]:
    """The durations that a heading or a cell names, and the text without them.

    >>> durations_in("Durations 1-4")[0], durations_in("2+")[0]
    (Durations(first=1, last=4), Durations(first=2, last=None))
    """
    text, ultimate = re.subn(r"(?i)\b(ultimate|ult|ultime)\b", "", text)
    found = _DURATION.search(text)
    rest = text.replace(found[0], " ", 1) if found else text
    # A bare number after other words, as in `Table 2`, is not a duration.
    if found and found[0][0].isdigit() and not _only_symbols(text[: found.start()]):
        found, rest = None, text
    if found and found[2] and int(found[2]) < int(found[1]):
        return None, text
    if found:
        last = None if found[3] or ultimate else int(found[2] or found[1])
        return Durations(int(found[1]), last), rest
    if ultimate:
        return ULTIMATE, text
    return Durations(0, 0) if re.search(r"(?i)\bselect\b", text) else None, text


def _only_symbols(text: str) -> bool:
    known = rf"[ql]x?|{_FILLER}|since|entry|selection|years?|t|{'|'.join(SEXES.values())}"
    said = words(text)
    return "duration" in said or all(re.fullmatch(known, word) for word in said)


def _quantity(text: str) -> tuple[str | None, str | None, str]:
    said = " ".join(words(text))
    phrase = quantity_in_words(said)
    symbols = sorted(_SYMBOL.finditer(text), key=lambda found: (not found[2], found[1] in "mM"))
    is_other = phrase == "other" or other_subject(text, loosely=not symbols)
    if is_other or (not symbols and _NOT_RATES.fullmatch(said)):
        return "other", None, text
    # A lone M is a sex, and in `Males ex` the symbol comes second.
    if symbols and (symbols[0][2] or symbols[0][1] != "M") and (symbols[0][2] or not phrase):
        found = symbols[0]
        letter = found[1].lower().replace("μ", "mu")
        is_capital = found[1] == "L" and not (found[2] or "x").isupper()
        rest = f"{text[: found.start()]} {found[3] or ''} {text[found.end() :]}"
        rest = re.sub(rf"\b(?:{_PHRASES.get(letter, '$')})\b", "", " ".join(words(rest)))
        return "L" if is_capital else letter, (found[2] or "").lower() or None, rest
    if phrase:
        return phrase, None, re.sub(rf"\b(?:{_PHRASES[phrase]})\b( [a-d]$)?", "", said)
    return "other" if re.search(r"\bn?[adet] ?x\b", said) else None, None, text


def other_subject(text: str, loosely: bool = False) -> str | None:
    """What a title is about, if that is another decrement or a salary scale, and not mortality.

    `loosely` also takes words that often only describe the lives.

    >>> other_subject("Salary scale"), other_subject("Mortality after withdrawal")
    ('salary', None)
    """
    said = " ".join(words(text))
    found = re.search(rf"\b(?:{_DECREMENTS}{f'|{_STATES}' if loosely else ''})\b", said)
    return found[0] if found and not re.search(rf"\b(?:{_OF_MORTALITY})\b", said) else None


def quantity_in_words(text: str) -> str | None:
    """The quantity that a heading or a title names in words."""
    said = " ".join(words(text))
    return next(
        (name for name, form in _PHRASES.items() if re.search(rf"\b(?:{form})\b", said)), None
    )


def quantity_in_title(title: str) -> str | None:
    """By its one symbol, such as `lx`, or else by its words."""
    symbols = set(re.findall(r"\b(mu|μ|[qlm]) ?[(\[]?x\b", plain(title)))
    return symbols.pop().replace("μ", "mu") if len(symbols) == 1 else quantity_in_words(title)
