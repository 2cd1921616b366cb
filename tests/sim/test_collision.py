import math

import numpy as np
import pytest

from roughgas.sim.physics.collision import Law, collide


def collisions(law_of, count=300):
    """Random approaching pairs of unit radius: the law, the normal, and (v1, v2, w1, w2) before and after."""
    rng = np.random.default_rng(1)
    for _ in range(count):
        law, before, n = law_of(rng), rng.normal(size=(4, 3)), rng.normal(size=3)
        n *= -np.sign(n @ (before[0] - before[1])) / np.linalg.norm(n)
        hit = collide(law, tuple(n), tuple(before[0] - before[1]), tuple(before[2] + before[3]))
        yield law, n, before, before + np.array([hit.dv, -np.array(hit.dv), hit.dw, hit.dw]), hit


def any_law(rng):
    return Law(rng.uniform(), 10 ** rng.uniform(-2, 1), rng.uniform(-1, 1), rng.uniform(0.05, 1))


def energy(law, state):
    return (state[:2] ** 2).sum() + law.q * (state[2:] ** 2).sum()


def test_momentum_and_each_angular_momentum_about_the_contact_are_conserved():
    for law, n, before, after, _ in collisions(any_law):
        dv1, dv2, dw1, dw2 = after - before
        assert dv1 + dv2 == pytest.approx(0, abs=1e-14)
        assert np.cross(n, dv1) + law.q * dw1 == pytest.approx(0, abs=1e-13)
        assert np.cross(-n, dv2) + law.q * dw2 == pytest.approx(0, abs=1e-13)


def test_energy_is_never_created():
    assert all(energy(law, after) < energy(law, before) for law, _, before, after, _ in collisions(any_law))


@pytest.mark.parametrize(("mu", "rtm"), [(0.0, 0.4), (0.5, -1.0), (math.inf, 1.0)])
def test_energy_is_conserved_in_the_elastic_limits(mu, rtm):
    for law, _, before, after, _ in collisions(lambda _: Law(1.0, mu, rtm, 0.4)):
        assert energy(law, after) == pytest.approx(energy(law, before), rel=1e-14)


def test_a_contact_either_slides_on_the_coulomb_cone_or_sticks_inside_it():
    kinds = set()
    for law, n, before, after, hit in collisions(any_law):
        old, new = (s[0] - s[1] - np.cross(s[2] + s[3], n) for s in (before, after))
        push, friction = np.array(hit.dv) @ n, np.linalg.norm(np.cross(hit.dv, n))
        assert new @ n == pytest.approx(-law.r * old @ n, abs=1e-13)
        assert np.cross(new, n) == pytest.approx(-hit.rt * np.cross(old, n), abs=1e-13)
        if hit.sliding:
            assert friction == pytest.approx(law.mu * push) and hit.rt < law.rtm
        else:
            assert friction <= law.mu * push and hit.rt == pytest.approx(law.rtm)
        kinds.add(hit.sliding)
    assert kinds == {True, False}


@pytest.mark.parametrize("mu", [0.0, 0.3, math.inf])
@pytest.mark.parametrize("v12", [(-1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 0.0)])
def test_head_on_and_grazing_collisions_are_finite(mu, v12):
    hit = collide(Law(0.9, mu, 0.4, 0.4), (1.0, 0.0, 0.0), v12, (0.0, 0.0, 0.0))
    assert np.isfinite([*hit.dv, *hit.dw, hit.rt]).all()
