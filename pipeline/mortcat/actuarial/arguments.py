"""Checking the numbers that callers pass, and working a function over arrays of them."""

import reprlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from mortcat.actuarial.arrays import Floats, Ints, floats
from mortcat.actuarial.interest import Interest, YieldCurve
from mortcat.errors import OutOfRangeError, caution

#: A float where every argument is a number, and otherwise an array of their broadcast shape.
Values: TypeAlias = float | Floats
#: Effective yearly interest: a number, an array of them, or a curve.
Rate: TypeAlias = ArrayLike | YieldCurve

_ROWS_AT_ONCE = 4096
_TOO_MANY_YEARS = 1e9


def numbers_or_gaps(values: ArrayLike, name: str) -> Floats:
    """A copy, with NaN for what is missing or masked. Dates and complex numbers are refused."""
    with suppress(TypeError, ValueError, OverflowError):
        given = np.asarray(values)
        if given.dtype.kind in "if" and not hasattr(values, "recordmask"):
            return given.astype(np.float64)
        if given.dtype.kind not in "cmM":
            return np.where(getattr(values, "recordmask", False), np.nan, floats(values))
    raise OutOfRangeError(f"{name} must be a number, not {reprlib.repr(values)}")


def numbers(values: ArrayLike, name: str) -> Floats:
    array = numbers_or_gaps(values, name)
    return require(array, np.isfinite(array), f"{name} must be a finite number")


def single(value: ArrayLike, name: str) -> float:
    if (array := numbers(value, name)).ndim:
        raise OutOfRangeError(f"{name} must be one number, not an array")
    return float(array)


def single_whole(value: ArrayLike, name: str, least: float = 0) -> int:
    if type(value) is int and least <= value and abs(value) < _TOO_MANY_YEARS:
        return value
    return int(whole(single(value, name), name, least))


def common_shape(*arrays: Any) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*map(np.shape, arrays))
    except ValueError:
        shapes = ", ".join(str(np.shape(array)) for array in arrays if np.ndim(array))
        raise OutOfRangeError(f"arrays of the shapes {shapes} do not broadcast") from None


def require(values: Floats, holds: ArrayLike, rule: str) -> Floats:
    if not np.asarray(holds).all():
        shown, passed = np.broadcast_arrays(values, holds)
        raise OutOfRangeError(f"{rule}, not {shown[~passed].flat[0]:.15g}")
    return values


def whole(values: ArrayLike, name: str, least: float = 0) -> Ints:
    if type(values) is np.ndarray and values.dtype == np.int64 and values.size:
        lowest, highest = values.min(), values.max()
        if lowest >= least and -_TOO_MANY_YEARS < lowest <= highest < _TOO_MANY_YEARS:
            return values  # millions of them need no copy
    array = numbers(values, name)
    require(
        array,
        (array == np.floor(array)) & (abs(array) < _TOO_MANY_YEARS),
        f"{name} must be in whole years",
    )
    return require(array, array >= least, f"{name} must be {least:g} or more").astype(np.int64)


def years_of(values: ArrayLike, name: str) -> Floats:
    """A length of time, which may have a fraction."""
    array = numbers(values, name)
    require(array, array >= 0, f"{name} must be 0 or more")
    return require(array, array < _TOO_MANY_YEARS, f"{name} must be in years")


def rate_of(values: Rate, name: str = "interest") -> Floats:
    if isinstance(values, YieldCurve):
        raise OutOfRangeError(f"{name} must be one rate for all terms here, not a yield curve")
    array = numbers(values, name)
    doubt_a_percentage(array.max(initial=0), name, 1)
    return require(array, array > -1, f"{name} must be above -1, where 0.05 is 5%")


def doubt_a_percentage(figure: float, name: str, from_size: float) -> None:
    """Warn of a share so large that it was probably meant in per cent."""
    if figure >= from_size:
        caution(f"{name} {figure:g} is taken as {100 * figure:g}%; {figure:g}% is {figure / 100:g}")


def interest_of(interest: Rate) -> Interest:
    return interest if isinstance(interest, YieldCurve) else rate_of(interest)


def one_of(choice: str, name: str, *kinds: Any) -> None:
    """`kinds` are Literal types."""
    choices = [option for kind in kinds for option in get_args(kind)]
    if not isinstance(choice, str) or choice not in choices:
        raise OutOfRangeError(f"{name} is one of {', '.join(choices)}, not {choice}")


def plain(values: Floats) -> Values:
    return float(values) if values.ndim == 0 else values


def over_rows(
    function: Callable[..., Floats], arrays: Sequence[Any], at_once: int = _ROWS_AT_ONCE
) -> Floats:
    """`function` of the broadcast arrays, given flat. Each distinct row is worked out once, and
    `at_once` at a time, so that a portfolio needs little more memory than its own columns.
    """
    shape = common_shape(*arrays)
    columns = [np.ravel(np.broadcast_to(array, shape) if shape else array) for array in arrays]
    if not columns[0].size:
        return np.empty(shape)
    kept = place = np.arange(columns[0].size)
    if len(place) > at_once:
        place = np.zeros_like(place)
        for column in (c for c, given in zip(columns, arrays, strict=True) if np.size(given) > 1):
            distinct, codes = np.unique(column, return_inverse=True)
            _, kept, place = np.unique(place * len(distinct) + codes, True, True)
    parts = [
        function(*(column[kept[start : start + at_once]] for column in columns))
        for start in range(0, len(kept), at_once)
    ]
    result = np.concatenate(parts)[place]
    return result.reshape(shape + result.shape[1:])
