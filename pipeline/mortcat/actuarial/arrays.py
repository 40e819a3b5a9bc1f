"""The array types of the mathematics, and rounding that every machine does alike."""

import math
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Ties: TypeAlias = Literal["up", "down"]

# In units of the last place kept. Far above floating-point noise, far below a real digit.
_TIE_WIDTH = 1e-7


def floats(values: ArrayLike) -> Floats:
    """The values as an array of doubles."""
    return np.asarray(values, dtype=np.float64)


def round_to(values: ArrayLike, decimals: int, ties: Ties = "up") -> Floats:
    """Round as a printer does, so that a decimal tie never depends on the last binary digit.

    >>> float(round_to(0.000845 * 0.7, 6)), float(round_to(0.000845 * 0.7, 6, "down"))
    (0.000592, 0.000591)
    """
    scaled = floats(values) * 10.0**decimals
    half = 0.5 + _TIE_WIDTH if ties == "up" else 0.5 - _TIE_WIDTH
    return floats(np.sign(scaled) * np.floor(np.abs(scaled) + half) / 10.0**decimals)


def picked_from(values: Floats, *indices: Ints) -> Floats:
    """`values[*indices]`. Where they only lay out a grid it is a view, and takes no time.

    >>> picked_from(np.arange(6.0).reshape(2, 3), np.array([0, 1]), np.array([[1], [2]])).tolist()
    [[1.0, 4.0], [2.0, 5.0]]
    """
    shape = np.broadcast_shapes(*(index.shape for index in indices))
    runs = [index.ravel() for index in indices]
    is_grid = math.prod(shape) == math.prod(map(len, runs)) and all(
        index.size == max(index.shape, default=1) > 0 and (run[1:] - run[:-1] == 1).all()
        for index, run in zip(indices, runs, strict=True)
    )
    if not is_grid:
        return floats(values[*indices])
    block = values[*(slice(run[0], run[-1] + 1) for run in runs)]
    from_the_end = [i.ndim - i.shape.index(i.size) if i.ndim else 0 for i in indices]
    order = sorted(range(len(indices)), key=from_the_end.__getitem__)
    return block.transpose(order[::-1]).reshape(shape)
