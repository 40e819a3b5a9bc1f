"""A program that takes a PDF on stdin and gives each page's words, with their boxes, as JSON.

PDFium may abort on a damaged file, so it runs in a process of its own.
This module imports nothing of mortcat's, to start quickly.
"""

import json
import math
import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

import pypdfium2
from pypdfium2 import raw

_HAS_PASSWORD, _TOO_LARGE = 20, 21  # the exit statuses that isolated.py knows
_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_WORD_GAP = 0.2  # of a line's height: letters that are further apart are in different words
_HYPHENS = {0x02: "-", 0xFFFE: "-", 0xAD: "-"}  # PDFium marks a hyphen that ends a line


def _letters(text: Any) -> Iterator[tuple[str, float, float, float, float]]:
    """Each with its left, right, top and bottom, measured down a page that is turned upright.

    Text at another angle than most of the page, such as a watermark, is left out.
    """
    turns = [raw.FPDFText_GetCharAngle(text, n) / (math.pi / 2) for n in range(text.count_chars())]
    ((upright, _),) = Counter(round(turn) % 4 for turn in turns).most_common(1) or [(0, 0)]
    for n, turn in enumerate(turns):
        code = raw.FPDFText_GetUnicode(text, n)
        letter = _HYPHENS.get(code) or (chr(code) if 0 < code < 0xD800 or code > 0xDFFF else "�")
        if letter.isspace():
            yield " ", 0, 0, 0, 0
        elif round(turn) % 4 == upright and abs(turn - round(turn)) < 0.25:  # italics lean
            left, bottom, right, top = text.get_charbox(n, loose=True)
            for _ in range(upright):
                left, bottom, right, top = -top, left, -bottom, right
            yield letter, left, right, -top, -bottom


def _words(text: Any) -> list[list[Any]]:
    """A raised figure stays raised, so that a footnote's mark never becomes a last digit."""
    words: list[list[Any]] = []
    is_open = False
    for letter, left, right, top, bottom in _letters(text):
        if letter == " ":
            is_open = False
            continue
        if is_open:
            _, start, end, above, below = word = words[-1]
            height = below - above
            if start <= left <= end + _WORD_GAP * height and top < below and bottom > above:
                is_raised = bottom < below - 0.2 * height and bottom - top < 0.9 * height
                word[0] += letter.translate(_RAISED) if is_raised else letter
                word[2] = max(end, right)
                continue
        words.append([letter, left, right, top, bottom])
        is_open = True
    return words


def unpack(data: bytes, max_words: int) -> list[dict[str, Any]]:
    pages = []
    for page in pypdfium2.PdfDocument(data):
        words = _words(page.get_textpage())
        max_words -= len(words)
        if max_words < 0:
            sys.exit(_TOO_LARGE)
        pictures = page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])
        pages.append({"words": words, "has_picture": next(pictures, None) is not None})
        page.close()
    return pages


def main() -> None:
    try:
        pages = unpack(sys.stdin.buffer.read(), int(sys.argv[1]))
    except pypdfium2.PdfiumError as error:
        sys.exit(_HAS_PASSWORD if error.err_code == raw.FPDF_ERR_PASSWORD else str(error))
    sys.stdout.write(json.dumps(pages))


if __name__ == "__main__":
    main()
