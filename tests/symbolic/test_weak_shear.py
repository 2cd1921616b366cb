"""The closed forms for weak shear."""

import dataclasses

import pytest
import sympy as sp

from roughgas.numeric import Gas, steady_state
from roughgas.symbolic.checks import weak_shear
from roughgas.symbolic.symbols import r


@pytest.mark.parametrize("dim", [2, 3])
def test_the_full_theory_leaves_them_at_the_order_claimed(dim):
    checks = weak_shear.checks(dim, Gas, steady_state)
    assert [check.passed for check in checks] == [True] * dim


def test_a_stress_that_is_wrong_by_a_thousandth_fails_the_check():
    def wrong(gas, **driving):
        state = steady_state(gas, **driving)
        return dataclasses.replace(state, stress=1.001 * state.stress)

    assert not any(check.passed for check in weak_shear.checks(2, Gas, wrong))


def test_dilute_elastic_spheres_have_the_burnett_coefficients_of_chapman_and_cowling():
    """At first Sonine order the viscosity is 5 p tau / 4. N1 is their 2, and N2 their 52/28 less 2."""
    formulas = {name: value.subs(r, 1) for name, _, value in weak_shear.formulas(3) if "smooth" in name}
    stress, N1, N2 = (sp.LC(sp.expand(value * weak_shear.tau), weak_shear.tau) for value in formulas.values())
    assert stress == -sp.Rational(5, 4)
    assert (N1 / stress**2, N2 / stress**2) == (2, -sp.Rational(1, 7))
