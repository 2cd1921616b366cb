"""The theory for a contact law that is only a curve."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import simpson

from roughgas.numeric import (
    Gas,
    InputError,
    Mixture,
    cooling_states,
    energy_rates,
    evolve,
    impact_angle_density,
    mean_tangential_restitution,
    steady_state,
)
from roughgas.numeric.gas import rebound_of
from roughgas.numeric.impacts import tangential_restitution


def tabulated(gas):
    curve = rebound_of(gas)
    return Gas(gas.r, np.inf, q=gas.q, dim=gas.dim, law=np.transpose([curve.incidence, curve.rebound]))


@pytest.mark.parametrize("mu", [1e-6, 0.3, 50])
def test_a_tabulated_walton_law_gives_the_closed_forms_rates(mu, dim):
    gas, R = Gas(0.8, mu, 0.4, 0.5, dim=dim), np.array([0, 1e-3, 0.55, 30, 1e8])
    for options in {"model": "E"}, {"model": "S", "a20": 0.05, "a11": -0.1, "a02": 0.2}:
        closed = np.array(energy_rates(gas, R, **options))
        assert np.array(energy_rates(tabulated(gas), R, **options)) == approx(closed, rel=1e-8, abs=0)
    assert mean_tangential_restitution(tabulated(gas), R) == approx(
        mean_tangential_restitution(gas, R), rel=1e-9
    )


@pytest.mark.parametrize("model", "ES")
def test_and_the_same_states(model, dim):
    gas = Gas(0.9, 1.0 if model == "S" else 0.1, 0.4, dim=dim)

    def results(gas):
        state, path = steady_state(gas, model=model), evolve(gas, [0, 30], heating=0, model=model)
        cooling = [value for s in cooling_states(gas, model) for value in (s.R, s.stable, s.cooling_rate)]
        dragged = steady_state(gas, model=model, drag=0.1, spin_heating=1, heating=1)
        return [state.T_tr, state.a11, *state.relaxation_rates, path.T_rot[1], dragged.R, *cooling]

    assert results(tabulated(gas)) == approx(results(gas), rel=1e-7)


def test_a_hertz_mindlin_contact_is_averaged_over_the_impact_angles(dim):
    gas, gamma = Gas(0.9, 0.3, law="hertz-mindlin", dim=dim), np.linspace(np.pi / 2, np.pi, 20001)
    expected = simpson(tangential_restitution(gas, gamma) * impact_angle_density(gas, gamma, 0.55), x=gamma)
    assert mean_tangential_restitution(gas, 0.55) == approx(expected, abs=1e-6)


def test_a_law_serves_arrays_and_each_pair_of_a_mixture():
    law, mu = "spring-dashpot", [0.3, 0.1, 0.3]
    single = [steady_state(Gas(0.9, each, law=law)).R for each in mu]
    assert approx(single, rel=1e-12) == steady_state(Gas(0.9, mu, law=law)).R
    # The tracer meets the bath with the bath's own contact, and never another tracer.
    mixture = Mixture(0.9, [[0.1, 0.1], [0.1, 0.3]], law=law, radius=1, mass=1, share=[1, 0])
    for state in steady_state(mixture), evolve(mixture, [0, 2000]):
        assert (state.species_T_rot / state.species_T_tr).reshape(2, -1)[:, -1] == approx(single[1], rel=1e-8)


@pytest.mark.parametrize("model", "ABCD")
def test_the_simpler_models_refuse_a_law_by_name(model):
    gas = Gas(0.9, 0.3, law="hertz-mindlin")
    for call, *arguments in [
        (steady_state,),
        (cooling_states,),
        (evolve, [0, 1]),
        (energy_rates, 1),
        (mean_tangential_restitution, 1),
    ]:
        with pytest.raises(InputError, match=f"model {model} does not take the law hertz-mindlin"):
            call(gas, *arguments, model=model)
