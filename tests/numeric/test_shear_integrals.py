"""The collision integrals in shear, against a brute-force average and against finer quadrature."""

import numpy as np
import pytest
from scipy.special import ndtri
from scipy.stats import qmc

from roughgas.numeric import Gas, energy_rates
from roughgas.numeric.gas import rebound_of
from roughgas.numeric.shear import quadrature
from roughgas.numeric.shear.equations import ShearedGas
from roughgas.numeric.shear.grid import FINE, QUICK, Pieces
from roughgas.numeric.system import Driving

# Far from any steady state, so that no term is small: two tilted tensors, and a lagging mean spin.
STATE = np.array([2.0, 0.7, 1.1, -0.6, 0.5, 0.9, 0.3, 0.25, 0.4])
WALTON, HERTZ = {"rtm": 0.4}, {"law": "hertz-mindlin"}


def sheared(dim, shear_rate=1.0, r=0.8, mu=0.3, **rule):
    return ShearedGas(Gas(r=r, mu=mu, dim=dim, **rule), Driving(shear_rate=shear_rate))


def integrals(gas, state, accuracy=FINE):
    state = state * gas.present
    return gas.collisions(state, gas.grid(state, accuracy)) / gas.coupling


def brute_force(gas, shear_rate, state, seed):
    """Draws two particles and a normal, and lets them collide. It shares only the law's curve."""
    dim, q = gas.dim, gas.q
    normal = ndtri(qmc.Sobol(15, seed=seed).random_base2(16)).reshape(-1, 5, 3)
    moving, spinning = ([1, 1, 1], [1, 1, 1]) if dim == 3 else ([1, 1, 0], [0, 0, 1])
    root_T, root_W = (
        np.linalg.cholesky([[xx, xy, 0], [xy, yy, 0], [0, 0, zz]])
        for xx, yy, zz, xy in state[:8].reshape(2, 4)
    )
    n = normal[:, 0] * moving
    n /= np.linalg.norm(n, axis=1, keepdims=True)
    v1, v2 = (normal[:, i] @ root_T.T * moving for i in (1, 2))
    w1, w2 = (normal[:, i] @ root_W.T * spinning / np.sqrt(q) for i in (3, 4))
    g = v1 - v2 + np.outer(2 * shear_rate * n[:, 1], [1, 0, 0])
    g -= np.cross(w1 + w2 + [0, 0, 2 * state[8] - shear_rate], n)
    g_n = (g * n).sum(axis=1, keepdims=True)
    g_t = g - g_n * n
    incidence = np.linalg.norm(g_t, axis=1, keepdims=True) / abs(g_n)
    r_t = -rebound_of(gas).at(incidence) / incidence
    kick = -(1 + gas.r) / 2 * g_n * n - q * (1 + r_t) / (2 + 2 * q) * g_t
    twist = -np.cross(n, kick) / q
    flux = np.maximum(-g_n, 0) * (dim - 1) * np.pi / len(n)  # half the surface of the unit sphere

    def gain(before, jump):
        return (flux * (before + jump)).T @ (before + jump) - (flux * before).T @ before

    T, W = gain(v1, kick) + gain(v2, -kick), q * (gain(w1, twist) + gain(w2, twist))
    stress, at = (flux * kick).T @ (2 * n), ([0, 1, 2, 0], [0, 1, 2, 1])
    return np.array([*T[at], *W[at], 2 * (flux * twist)[:, 2].sum(), *stress[at], stress[1, 0]])


def misfit(values, truth):
    """Each tensor counts against its own largest entry."""
    return max(
        abs(values - truth)[part].max() / abs(truth[part]).max() for part in np.split(np.arange(14), [4, 9])
    )


@pytest.mark.parametrize(
    ("dim", "shear_rate", "rule"), [(2, 1.0, WALTON), (3, -1.5, WALTON), (3, 0.7, HERTZ)]
)
def test_the_integrals_equal_a_brute_force_average(dim, shear_rate, rule):
    gas = sheared(dim, shear_rate, **rule)
    samples = np.array([brute_force(gas.gas, shear_rate, STATE, seed) for seed in range(12)])
    allowed = 4 * samples.std(axis=0, ddof=1) / np.sqrt(len(samples)) + 1e-12
    assert (abs(integrals(gas, STATE) - samples.mean(axis=0)) < allowed).all()
    wrong = integrals(sheared(dim, shear_rate, mu=0.305, **rule), STATE)
    assert (abs(wrong - samples.mean(axis=0)) > allowed).any()


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize("mu", [0, 1e-8, 0.3, np.inf])
def test_without_shear_the_rates_are_those_of_model_E(dim, mu):
    gas = sheared(dim, 0.0, mu=mu, **WALTON)
    rates = gas.traces @ integrals(gas, gas.isotropic(1, 0.55))[:9] * gas.coupling / (4 * gas.frequency)
    assert rates == pytest.approx(energy_rates(gas.gas, 0.55), rel=FINE.error, abs=1e-20)


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(("shear_rate", "mu"), [(0.05, 0.3), (1, 0.01), (1, 3), (4, 0.3)])
def test_the_quadrature_has_converged(dim, shear_rate, mu):
    gas = sheared(dim, shear_rate, mu=mu, **WALTON)
    state = STATE * [1, 1, 1, 1, 1, 1, 1, 1, 0.1]
    truth = integrals(gas, state, FINE._replace(fineness=1.7))
    assert misfit(integrals(gas, state), truth) < FINE.error
    assert misfit(integrals(gas, state, QUICK), truth) < QUICK.error / 3


@pytest.mark.parametrize("law", ["hertz-mindlin", "spring-dashpot", [[0.3, -0.1], [0.8, -0.4], [2, 0.3]]])
def test_a_few_curved_pieces_stand_for_all_points_of_a_law(law):
    gas, pointwise = sheared(2, law=law), sheared(2, law=law)
    knots, rebound, _ = rebound_of(gas.gas)
    lines = np.zeros((len(knots) - 1, 5))
    lines[:, 3], lines[:, 4] = np.diff(knots - rebound) / np.diff(knots), (knots - rebound)[:-1]
    pointwise.law = lambda _: Pieces(knots[:-1].copy(), lines, np.full(len(lines), 3.0))
    assert len(gas.law(FINE.misfit).starts) < 20
    assert misfit(integrals(gas, STATE), integrals(pointwise, STATE)) < FINE.error


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize("shear_rate", [1.0, 30.0])
def test_arrays_and_compiled_loops_agree(dim, shear_rate, monkeypatch):
    gas, results = sheared(dim, shear_rate, **HERTZ), []
    for lost in (0, np.inf):
        monkeypatch.setattr(quadrature.over_normals, "lost", lost)
        results.append(integrals(gas, STATE, QUICK))
    assert misfit(*results) < 1e-12
