"""The mathematics, on NumPy arrays. Nothing here reads a file or knows a publication."""

from mortcat.actuarial.arrays import Flags, Floats, Ints, floats, round_to
from mortcat.actuarial.rates import Rates

__all__ = ["Flags", "Floats", "Ints", "Rates", "floats", "round_to"]
