"""Numbers as a scanner reads them from print, and the numbers of lettered columns."""

import re
from dataclasses import dataclass

_MARKUP = re.compile(r"</?[a-z]+>|\$|\*\*")
_MINUS = "-−–—"
_POINT = r"[.·⋅∙•:\- ]"
_NUMBER = re.compile(rf"(\d{{1,3}}(?:,\d{{3}})+|\d*)(?: ?({_POINT}) ?(\d+))?", re.ASCII)


@dataclass(frozen=True, slots=True)
class Numeral:
    """A printed number: all its digits as one integer, and how many follow the point."""

    digits: int
    decimals: int

    @property
    def value(self) -> float:
        return float(self.digits / 10**self.decimals)


def column_number(letters: str) -> int:
    """Return the number of a workbook's column: A is 1, and AB is 28."""
    return sum((ord(letter) - 64) * 26**n for n, letter in enumerate(reversed(letters.upper())))


def plain(text: str) -> str:
    """The text without the scanner's markup for bold, italic and mathematics."""
    return _MARKUP.sub("", text).strip()


def is_blank(text: str) -> bool:
    """Whether a cell holds nothing but dashes, specks and spaces."""
    return not any(character.isalnum() for character in plain(text))


def is_dash(text: str) -> bool:
    """Whether a cell holds a dash, however the scanner read it, and nothing else."""
    return bool(plain(text)) and not plain(text).strip(_MINUS + "_")


def read_numeral(text: str, decimals: int | None = None, signed: bool = False) -> Numeral | None:
    """The number in a cell, or None if it is illegible.

    Any of `. · ⋅ ∙ • : -` or a space is a decimal point, so `-00100` is positive unless the
    column is `signed`. Where the point is lost from a fraction, `decimals` puts it back.

    >>> [read_numeral(text, 5).value for text in ("0·00125", "-00100", "00087")]
    [0.00125, 0.001, 0.00087]
    """
    text, sign = plain(text), 1
    if signed and text[:1] == "(" and text[-1:] == ")":
        text, sign = text[1:-1].strip(), -1
    elif signed and text and text[0] in _MINUS:
        text, sign = text[1:].strip(), -1
    match = _NUMBER.fullmatch(text)
    if not text or not match or len(text) > 30:
        return None
    whole, fraction = match[1].replace(",", ""), match[3] or ""
    if not fraction and len(whole) == decimals and len(whole) > 2:
        whole, fraction = "", whole
    return Numeral(sign * int(whole + fraction), len(fraction))
