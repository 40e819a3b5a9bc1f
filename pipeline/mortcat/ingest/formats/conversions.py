"""The one rule, for every reader, by which each unit and each quantity becomes q."""

from decimal import Decimal
from typing import TypeVar

from mortcat.actuarial.arrays import Floats

_Figures = TypeVar("_Figures", Decimal, Floats)

#: The places by which the decimal point moves, and the unit in words.
UNITS = {
    "probability": (0, None),
    "percent": (2, "per cent"),
    "per_mille": (3, "per mille"),
    "per_10000": (4, "per 10,000"),
    "per_100000": (5, "per 100,000"),
}
METHODS = {
    "l": "from l: q = 1 - l(x+1)/l(x)",
    "m": "from m: q = m/(1 + m/2)",
    "mu": "from μ: q = 1 - exp(-(μ(x) + μ(x+1))/2)",
    "p": "from p: q = 1 - p",
}


def q_from_m(m: _Figures) -> _Figures:
    """With deaths spread evenly over the year. An m above 2 gives no probability.

    >>> q_from_m(Decimal("0.5"))
    Decimal('0.4')
    """
    return 2 * m / (2 + m)
