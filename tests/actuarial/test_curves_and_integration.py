from math import exp

import numpy as np
import pytest
from scipy.integrate import quad

from made_sources import B0, B1, gompertz_rate
from mortcat.actuarial import curves
from mortcat.actuarial.arrays import round_to
from mortcat.actuarial.curves import GM, Polynomial, Splice
from mortcat.actuarial.integration import rates_from_force
from mortcat.errors import OutOfRangeError

F11 = GM((-0.00465192, -0.00452546), (-3.985723, 3.185063))
F12 = GM((-0.00713368, -0.00676049), (-3.689744, 3.027036))
F13 = GM((-0.00338415, -0.00386512), (-3.352236, 4.656042))
F52 = GM((0.00679085,), (-7.914792, 9.365123, -3.358784))
S1PFL = GM((0.00515545,), (-9.580391, 15.585882, -4.849745, 2.045379))


def slope(curve, age):
    return float(curve(age + 1e-4) - curve(age - 1e-4)) / 2e-4 * 50


def test_gm_is_a_chebyshev_series():
    t = 0.4
    power = 1 + 2 * t + 3 * (2 * t**2 - 1) + 4 * (4 * t**3 - 3 * t)
    assert GM((5, 6), (1, 2, 3, 4))(90) == pytest.approx(5 + 6 * t + exp(power))


@pytest.mark.parametrize("curve", [F11, S1PFL, GM((0.1, 0.2), ()), GM((), (B0, B1))])
def test_slope_is_the_derivative_in_t(curve):
    assert curve.slope(83) == pytest.approx(slope(curve, 83))


def test_quadratic_adjustment_gives_f53_of_table_b1():
    bent = F52.quadratic_adjustment(95, 110, 2)
    assert bent.b == pytest.approx((-2.138566, 1.663488, 0.492034), abs=1e-6)
    assert (float(bent(95)), bent.slope(95)) == pytest.approx((float(F52(95)), F52.slope(95)))
    assert bent(110) - bent.a[0] == pytest.approx(2 * (F52(110) - F52.a[0]))


def test_splices_meet_their_curve():
    assert curves.blend_splice(F11, F13, F12, 28).weights[1] == pytest.approx(0.60083712, abs=5e-9)
    assert curves.ratio_splice(F11, F13, 40)(40) == pytest.approx(F13(40))


def test_the_later_curve_applies_at_a_changeover():
    assert Splice((Polynomial((1,)), Polynomial((2,))), (50,))([49.99, 50]).tolist() == [1, 2]


def test_crossing_age():
    line, level = Polynomial((0, 1)), Polynomial((0.1,))
    assert curves.crossing_age(line, level, (70, 80)) == pytest.approx(75)
    with pytest.raises(OutOfRangeError, match="do not cross between ages 80 and 90"):
        curves.crossing_age(line, level, (80, 90))


def test_old_age_cubic_gives_table_7_1():
    cubic = curves.old_age_cubic(95, float(S1PFL(95)), S1PFL.slope(95), 120, 1, 1)
    assert cubic.coefficients == pytest.approx((0.120682, -1.484342, 4.606638, -2.242978), abs=1e-6)


def test_young_age_gm_gives_table_7_1():
    mu, gradient = float(S1PFL(55)), S1PFL.slope(55)
    young = curves.young_age_gm(55, mu, gradient, 16, 0.000174, 0.00015)
    assert young.b == pytest.approx((-9.856399, -4.264226, -4.041433), abs=1e-6)
    with pytest.raises(OutOfRangeError, match="must be below"):
        curves.young_age_gm(55, mu, gradient, 16, 0.000174, 0.0002)


@pytest.mark.parametrize(("rule", "error"), [("accurate", 1e-11), ("five_point", 1e-9)])
def test_integration_against_the_closed_form(rule, error):
    wanted = [gompertz_rate(age) for age in range(20, 120)]
    assert rates_from_force(GM((), (B0, B1)), range(20, 120), rule) == pytest.approx(wanted, error)


def test_accurate_integration_over_a_jump_within_the_year():
    curve = Splice((F11, F13), (44.25,))
    wanted = [1 - exp(-quad(curve, x, x + 1, points=[44.25])[0]) for x in (43, 44, 60)]
    assert rates_from_force(curve, [43, 44, 60]) == pytest.approx(wanted, rel=1e-11)


@pytest.mark.parametrize("rule", ["accurate", "five_point"])
def test_a_jump_on_a_birthday_belongs_to_the_next_year(rule):
    curve = Splice((Polynomial((0.1,)), Polynomial((0.3,))), (50,))
    assert rates_from_force(curve, [49, 50], rule) == pytest.approx(1 - np.exp([-0.1, -0.3]))


def test_every_decimal_tie_is_rounded_the_same_way():
    whole = np.arange(20_000)
    ties = (whole + 0.5) * 1e-6
    np.testing.assert_array_equal(round_to(ties, 6), (whole + 1) / 1e6)
    np.testing.assert_array_equal(round_to(ties, 6, "down"), whole / 1e6)
    np.testing.assert_array_equal(round_to(-ties, 6), -(whole + 1) / 1e6)
