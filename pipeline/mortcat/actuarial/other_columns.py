"""What a life table's l, d, p, m and e say of its q, allowing for the rounding of each."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from mortcat.actuarial.arrays import Flags, Floats
from mortcat.actuarial.checks import RateCheck, is_pinned
from mortcat.actuarial.rates import Rates

_ARITHMETIC = 1e-13  # what a spreadsheet's own sums may lose


class Rounded(NamedTuple):
    """Figures by age, NaN where there is none, and the most that rounding has moved each."""

    values: Floats
    errors: Floats

    def at(self, ages: slice) -> "Rounded":
        return Rounded(self.values[ages], self.errors[ages])


class Implied(NamedTuple):
    """The q that a column gives. It is within `near` of the true one on the usual assumption about
    when in the year deaths fall, and within `far` on any."""

    q: Floats
    near: Floats
    far: Floats


def implied(name: str, columns: Mapping[str, Rounded]) -> Implied | None:
    """Columns run one age beyond the rates, since l and e need the next age."""
    now, later = columns[name].at(slice(-1)), columns[name].at(slice(1, None))
    lived = columns["a"].at(slice(-1)) if "a" in columns else None
    with np.errstate(all="ignore"):
        if name in ("q", "p"):
            return Implied(now.values if name == "q" else 1 - now.values, now.errors, now.errors)
        if name == "l":
            survival = later.values / now.values
            error = (later.errors + survival * now.errors) / np.fmax(now.values - now.errors, 0)
            return Implied(1 - survival, error, error)
        if name == "d" and "l" in columns:
            alive = columns["l"].at(slice(-1))
            q = now.values / alive.values
            # d may be the difference of two rounded l.
            moved = np.fmax(now.errors, 2 * alive.errors) + q * alive.errors
            error = moved / np.fmax(alive.values - alive.errors, 0)
            return Implied(q, error, error)
        if name == "m":
            return _from_m(now, lived)
        if name in ("e", "curtate_e"):
            a = 0.5 if name == "e" else 0
            q = (later.values + 1 - now.values) / (span := later.values + 1 - a)
            error = (now.errors + later.errors) / (span - later.errors)
            return Implied(q, error, error + np.abs(q) * a / (span - a))
    return None


def _from_m(m: Rounded, lived: Rounded | None) -> Implied:
    a = np.full(m.values.shape, np.nan) if lived is None else lived.values
    is_stated = (a >= 0) & (a <= 1)
    q = m.values / (1 + (1 - np.where(is_stated, a, 0.5)) * m.values)
    near = m.errors + q**2 * (0 if lived is None else np.where(is_stated, lived.errors, 0))
    return Implied(q, near, np.where(is_stated, near, near + m.values**2 / 2))


class Agreement(NamedTuple):
    """A column against the rates: where it holds each closely, and where it contradicts it."""

    name: str
    expected: Floats
    tolerance: Floats
    holds: Flags
    contradicts: Flags
    compared: Flags

    @property
    def mostly_fails(self) -> bool:
        """Then it is not of the same table, or one of the two is in another unit."""
        return bool(self.compared.sum() >= 3 and 2 * self.contradicts.sum() > self.compared.sum())

    def as_check(self, min_age: int) -> RateCheck:
        expected = np.where(self.holds | self.contradicts, self.expected, np.nan)
        name = f"the file's column of {self.name.replace('_', ' ')}"
        return RateCheck(
            "other_columns",
            name,
            Rates(min_age, expected[None]),
            np.nan_to_num(self.tolerance)[None],
        )


def agreements(
    own: str, columns: Mapping[str, Rounded], q: Floats | None = None
) -> Iterator[Agreement]:
    """Each other column against the rates `q`, which were made from the column `own`."""
    if own not in columns or (source := implied(own, columns)) is None:
        return
    q = source.q if q is None else q
    for name in columns:
        if name != own and (other := implied(name, columns)):
            gap, near = np.abs(q - other.q), source.near + other.near + _ARITHMETIC
            far = source.far + other.far + _ARITHMETIC
            # A last rate of 1 closes the table, or stands for all older ages.
            compared = np.isfinite(gap + far) & (q < 1) & (other.q < 1)
            holds = compared & (gap <= near) & is_pinned(near, q, 2 * source.near)
            contradicts = compared & (gap > far)
            tolerance = np.where(holds, near, np.where(contradicts, far, 0))
            yield Agreement(name, other.q, tolerance, holds, contradicts, compared & (far < q))
