"""What columns' figures show of each other, whatever their headings say."""

import numpy as np

from mortcat.actuarial import Floats
from mortcat.actuarial.other_columns import Rounded, agreements, implied
from mortcat.ingest.formats.conversions import UNITS, Unit, rounded
from mortcat.ingest.formats.sheets.figures import any_figure, figure
from mortcat.ingest.formats.tabular.blocks import Block
from mortcat.ingest.formats.tabular.headings import Meaning

_FEWEST_AGES = 3
_MOST_COLUMNS = 60
_SAME_SIZE = 0.1  # in log10; a q and its m are closer than this, and two units ten times further


def unit_between(figures: Floats, rates: Floats, errors: Floats | float = 0.0) -> Unit | None:
    """The unit in which the figures are about these rates. One lost in its `errors` has no say."""
    telling = (figures > 0) & (rates > 10 * np.asarray(errors)) & (rates < 0.5)
    if np.count_nonzero(telling) < _FEWEST_AGES:
        return None
    power = float(np.median(np.log10(figures[telling] / rates[telling])))
    return next(
        (unit for unit, (places, _) in UNITS.items() if abs(power - places) < _SAME_SIZE), None
    )


def unheaded_rates(block: Block, columns: dict[int, Meaning]) -> dict[int, Meaning]:
    """The meaning of each pair of columns that are q and l, where no heading says q."""
    if len(columns) > _MOST_COLUMNS or any(said.quantity == "q" for said in columns.values()):
        return {}
    rows = _first_run(block)
    figures = {n: _figures(block, rows, n) for n, said in columns.items() if not said.durations}
    found: dict[int, Meaning] = {}
    for survivors, alive in figures.items():
        if columns[survivors].quantity not in (None, "l", "count") or not alive.values[0] > 1:
            continue
        for column, rates in figures.items():
            said = columns[column]
            is_open = said.quantity in (None, "rate") and column not in (survivors, *found)
            if is_open and (unit := _unit_as_q(rates, alive)):
                sex = said.sex or columns[survivors].sex
                found[column] = said._replace(quantity="q", unit=unit, sex=sex)
                found[survivors] = said._replace(quantity="l", unit=None, sex=sex)
                break
    return found


def _first_run(block: Block) -> list[int]:
    rows: list[int] = []
    for row, age in block.ages.items():
        if rows and age.age != block.ages[rows[-1]].age + 1:
            break
        rows.append(row)
    return rows


def _figures(block: Block, rows: list[int], column: int) -> Rounded:
    mark, texts = block.sheet.mark, (block.sheet.text(row, column) for row in rows)
    is_text = isinstance(block.sheet.rows[rows[0]][column], str)
    return rounded([figure(text, mark) if mark and is_text else any_figure(text) for text in texts])


def _unit_as_q(rates: Rounded, alive: Rounded) -> Unit | None:
    from_l = implied("l", {"l": alive})
    if not from_l or not (unit := unit_between(rates.values[:-1], from_l.q, from_l.far)):
        return None
    scale = 10.0 ** UNITS[unit][0]
    (found,) = agreements(
        "q", {"q": Rounded(rates.values / scale, rates.errors / scale), "l": alive}
    )
    return unit if 20 * found.contradicts.sum() < found.compared.sum() else None
