import math

import numpy as np
import pytest

from roughgas.numeric import Gas
from roughgas.numeric.gas import rebound_of
from roughgas.numeric.laws import walton_rebound
from roughgas.numeric.system import System
from roughgas.sim.physics.collision import Law, collide
from roughgas.sim.rules import stage_of
from roughgas.sim.settings import Settings


def test_a_collision_follows_the_curve_at_every_incidence():
    gas = Gas(0.9, 0.3, law="hertz-mindlin")
    laws, curves = stage_of(Settings(System.of(gas)), 0, melt=False).contacts
    law, curve = Law(*laws[0].tolist()), rebound_of(gas)
    for incidence in [*np.geomspace(1e-4, 1e3, 300), *curve.incidence[1:]]:
        hit = collide(law, (1.0, 0.0, 0.0), (-2.0, 2 * incidence, 0.0), (0.0, 0.0, 0.0), curves)
        slip = 2 * incidence + 2 * hit.dv[1] - 2 * hit.dw[2]
        assert slip / 2 == pytest.approx(curve.at(incidence), rel=1e-9, abs=1e-12)
        assert hit.sliding == (incidence > curve.slides_from)
    for v12 in [(-1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 0.0)]:
        hit = collide(law, (1.0, 0.0, 0.0), v12, (0.0, 0.0, 0.0), curves)
        assert np.isfinite([*hit.dv, *hit.dw, hit.rt]).all()


@pytest.mark.parametrize("engine", ["edmd", "dsmc"])
def test_a_table_of_waltons_rule_gives_the_same_statistics(run, engine):
    incidence = np.linspace(0.05, 6, 120)
    table = np.column_stack([incidence, walton_rebound(0.9, 0.3, 0.4, 0.4).at(incidence)])
    options = {"r": 0.9, "dim": 3, "engine": engine, "n": 1000, "collisions": 400}
    closed, tabulated = run(mu=0.3, **options), run(mu=math.inf, rtm=None, law=table, seed=1, **options)
    for name in ("T_tr", "R", "Z", "a11", "a00", "mean_rt"):
        error = math.hypot(getattr(closed, f"{name}_err"), getattr(tabulated, f"{name}_err"))
        assert getattr(tabulated, name) == pytest.approx(getattr(closed, name), abs=4 * error), name
    assert tabulated.mean_rt_err < 0.002
