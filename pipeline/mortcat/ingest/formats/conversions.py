"""The one rule, for every reader, by which each unit and each quantity becomes q."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, TypeAlias, TypeVar

import numpy as np

from mortcat.actuarial import Floats, floats
from mortcat.actuarial.other_columns import Rounded

Unit: TypeAlias = Literal["probability", "percent", "per_mille", "per_10000", "per_100000"]

_SPREADSHEET_DIGITS = 15
_Figures = TypeVar("_Figures", Decimal, float, Floats)

#: The places by which the decimal point moves, and the unit in words.
UNITS: dict[Unit, tuple[int, str | None]] = {
    "probability": (0, None),
    "percent": (2, "per cent"),
    "per_mille": (3, "per mille"),
    "per_10000": (4, "per 10,000"),
    "per_100000": (5, "per 100,000"),
}
METHODS = {
    "l": "from l: q = 1 - l(x+1)/l(x)",
    "m": "from m: q = m/(1 + m/2)",
    "m and a": "from m and a: q = m/(1 + (1 - a)m)",
    "m from birth": "from m: q = m/(1 + m/2), and at age 0 by the rule of Andreev and Kingkade",
    "mu": "from μ: q = 1 - exp(-(μ(x) + μ(x+1))/2)",
    "p": "from p: q = 1 - p",
}


def q_from_m(m: _Figures) -> _Figures:
    """With deaths spread evenly over the year. An m above 2 gives no probability.

    >>> q_from_m(Decimal("0.5"))
    Decimal('0.4')
    """
    return 2 * m / (2 + m)


def q_from_m_and_a(m: _Figures, a: _Figures) -> _Figures:
    """`a` is the part of the year that is lived by those who die in it.

    >>> round(q_from_m_and_a(Decimal("0.08"), Decimal("0.25")), 6)
    Decimal('0.075472')
    """
    return m / (1 + (1 - a) * m)


def rounded(figures: Sequence[Decimal | None]) -> Rounded:
    """A column, with how far rounding may have moved each figure.

    Final zeros may have been dropped, so a figure is taken to have the places of the longest
    third of the column, unless that would give it more significant digits than any has.

    >>> rounded([Decimal(text) for text in ("0.0125", "0.013", "0.0137", "1.25")]).errors.tolist()
    [5e-05, 5e-05, 5e-05, 0.005]
    """
    if all(figure == figure.to_integral_value() for figure in figures if figure):
        figures = [figure and figure.to_integral_value() for figure in figures]  # 99414.0
    shapes = [figure.as_tuple() for figure in figures if figure]
    finest = sorted(int(shape.exponent) for shape in shapes)[len(shapes) // 3] if shapes else 0
    digits = min(max((len(shape.digits) for shape in shapes), default=1), _SPREADSHEET_DIGITS)
    places = [max(finest, f.adjusted() + 1 - digits) if f else finest for f in figures]
    values = [math.nan if figure is None else float(figure) for figure in figures]
    errors = floats([float(f"5e{place - 1}") for place in places])
    with np.errstate(over="ignore"):
        single = floats(values).astype(np.float32)
    if digits == _SPREADSHEET_DIGITS and np.allclose(single, values, 1e-15, 0, equal_nan=True):
        errors = np.fmax(errors, np.spacing(single))  # they were worked out in single precision
    return Rounded(floats(values), errors)
