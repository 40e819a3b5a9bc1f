"""Captions such as `Table A1. (Continued)`, and which page each belongs to."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mortcat.ingest.numerals import plain

_CAPTION = re.compile(
    r"(?P<word>(?i:[TI1l] ?a ?b ?[l1I] ?e|appendix))"
    r"(?: ?(?P<number>[A-Z]?\.?\d{1,3}(?:\.\d{1,3})*(?:[a-z]\b|\([a-z]\))?)(?![^\W_])"
    r"| (?P<roman>[IVX]{1,5}|[A-Z])\b| (?P<garbled>[A-Z][A-Za-z0-9]{1,2})(?=[.:])|$)"
    r"(?P<rest>.*)"
)
_LINES_ABOVE = 5  # lines of text that a caption may stand above its table
_PARAGRAPH_WORDS = 30  # a longer line parts a caption from what follows
_TITLE_LENGTH = 120

# The costs of a reading, where a change between above and below costs 1.
_NO_CAPTION, _APPENDIX, _LINE_BETWEEN = 4.0, 2.5, 0.05


class Caption(NamedTuple):
    """`number` is None where it is illegible or absent."""

    line: int
    number: str | None
    title: str
    is_appendix: bool
    continued: bool


def read_caption(line: int, text: str) -> Caption | None:
    """None for any other line, and for a sentence that only starts like a caption.

    >>> read_caption(1, "**Table 4.2: Males**").number, read_caption(1, "Table 4.2 shows that")
    ('4.2', None)
    """
    match = _CAPTION.fullmatch(" ".join(plain(text[:1000]).split()).strip("#*_| "))
    if not match or re.match(r",? (?!cont)[a-z]", match["rest"]):
        return None
    if match["roman"] and text.count("\t") > 1:  # a row that describes a table
        return None
    is_appendix = match["word"].lower() == "appendix"
    number = match["number"] or match["roman"]
    if not (number or is_appendix or match["garbled"]):
        return None
    if number and is_appendix:
        number = f"Appendix {number}"
    title = match["rest"].strip(" .,:-–—")[:_TITLE_LENGTH]
    continued = re.match(r"(?i)\(?cont(inued|d|\.)", title) is not None
    return Caption(line, number, title, is_appendix, continued)


def match_captions(lines: list[str], pages: Sequence[tuple[int, int]]) -> list[Caption | None]:
    """The caption of each page, given its first and last lines.

    A caption between two pages could belong to either. The best reading of the whole document
    gives most pages a near caption of their own, and seldom changes from above to below.
    """
    # By (side last used, line of the last caption): the cost, and the choices as a linked list.
    best: dict[tuple[str, int], tuple[float, int]] = {("above", 0): (0, -1)}
    chosen: list[tuple[Caption | None, int]] = []
    for index, (first, last) in enumerate(pages):
        floor = pages[index - 1][1] if index else 0
        ceiling = pages[index + 1][0] if index + 1 < len(pages) else len(lines) + 1
        options = [
            ("above", *_nearest(lines, range(first - 1, floor, -1), _LINES_ABOVE)),
            ("below", *_nearest(lines, range(last + 1, ceiling), 1)),
            ("", None, _NO_CAPTION),
        ]
        following: dict[tuple[str, int], tuple[float, int]] = {}
        for (was, taken), (so_far, link) in best.items():
            for side, caption, cost in options:
                if side and (caption is None or caption.line == taken):
                    continue
                state = side or was, caption.line if caption else 0
                total = so_far + cost + (state[0] != was)
                if state not in following or total < following[state][0]:
                    following[state] = total, len(chosen)
                    chosen.append((caption, link))
        best = following
    captions, (_, link) = [], min(best.values())
    while link >= 0:
        caption, link = chosen[link]
        captions.append(caption)
    return captions[::-1]


def _nearest(lines: list[str], numbers: range, reach: int) -> tuple[Caption | None, float]:
    """The first caption within reach, and a cost that grows with its distance."""
    passed = 0
    for number in numbers:
        caption = read_caption(number, lines[number - 1])
        if caption and not (numbers.step > 0 and (caption.is_appendix or caption.continued)):
            cost = _LINE_BETWEEN * passed + _APPENDIX * caption.is_appendix
            return _best_copy(lines, caption), cost
        words = len(lines[number - 1].split())
        passed += bool(words)
        if passed >= reach or words > _PARAGRAPH_WORDS:
            break
    return None, 0


def _best_copy(lines: list[str], caption: Caption) -> Caption:
    """A scanner may read a caption twice, on lines that touch. The two count as one."""
    numbers = range(max(caption.line - 1, 1), min(caption.line + 1, len(lines)) + 1)
    copies = (read_caption(number, lines[number - 1]) for number in numbers)
    alike = [copy for copy in copies if copy and copy.is_appendix == caption.is_appendix]
    return min(alike, key=lambda copy: copy.number is None)
