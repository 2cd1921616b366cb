"""The kernels keep twelve digits everywhere, measured against the closed forms at 150 digits."""

import functools

import mpmath
import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from roughgas import symbolic
from roughgas.numeric import Gas, energy_rates, steady_state
from roughgas.symbolic.symbols import R, mu, q, r, rtm

TOLERANCE = 1e-12


def decades(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


PARAMETERS = st.tuples(
    st.one_of(st.floats(0, 1), decades(-15, 0).map(lambda e: 1 - e), st.just(1.0)),
    st.one_of(decades(-12, 12), decades(-2, 1), st.just(np.inf)),
    st.one_of(
        st.floats(-0.99, 1), decades(-15, 0).map(lambda e: e - 1), decades(-15, 0).map(lambda e: 1 - e)
    ),
    st.floats(0.05, 1),
)
RATIOS = st.one_of(st.just(0.0), decades(-14, 4), decades(-1, 1))
seeded = settings(max_examples=60, derandomize=True, deadline=None, database=None)
every_model = pytest.mark.parametrize(("model", "dim"), [(m, d) for m in "ABCDE" for d in (2, 3)])


@functools.cache
def closed_rates(model, dim):
    rates = [symbolic.in_parameters(symbolic.closed_form(rate)) for rate in symbolic.energy_rates(model, dim)]
    return sp.lambdify((r, mu, rtm, q, R), rates, "mpmath")


def exact(model, dim, parameters, ratio):
    return closed_rates(model, dim)(*(mpmath.mpf(min(p, 1e30)) for p in parameters), mpmath.mpf(ratio))


@every_model
@seeded
@given(PARAMETERS, RATIOS)
def test_rates_keep_twelve_digits_away_from_their_zeros(model, dim, parameters, ratio):
    found = energy_rates(Gas(*parameters, dim=dim), ratio, model)
    with mpmath.workdps(150):
        truth, below, above = (exact(model, dim, parameters, ratio * factor) for factor in (1, 0.99, 1.01))
        for i in (0, 1):
            if below[i] * above[i] > 0:
                assert abs(found[i] / truth[i] - 1) < TOLERANCE


@every_model
@seeded
@given(PARAMETERS.filter(lambda p: p[0] < 1 or p[2] < 1))
def test_steady_states_keep_twelve_digits(model, dim, parameters):
    state = steady_state(Gas(*parameters, dim=dim), model=model)
    with mpmath.workdps(150):
        ratio = mpmath.mpf(state.R)
        for _ in range(3):
            value, shifted = (
                exact(model, dim, parameters, ratio * (1 + step))[1] for step in (0, mpmath.mpf(1e-30))
            )
            ratio -= value * ratio * 1e-30 / (shifted - value)
        assert abs(state.R / ratio - 1) < TOLERANCE
        assert abs(state.dissipation / -exact(model, dim, parameters, ratio)[0] - 1) < TOLERANCE
    assert 0 < state.relaxation_rates[0] <= state.relaxation_rates[1]
