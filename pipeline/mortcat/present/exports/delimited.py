"""CSV in UTF-8. It has no room for a citation."""

import io

from mortcat.present.exports.handout import Handout
from mortcat.present.rows import write_csv


def write(handout: Handout) -> bytes:
    text, names = io.StringIO(), list(handout.columns)
    write_csv(text, names, ([row[name] for name in names] for row in handout.rows))
    return text.getvalue().encode()
