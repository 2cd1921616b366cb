"""Two things that the paper lacks: how many collisions slide, and how much energy they take."""

from roughgas.numeric import Gas, steady_state
from roughgas.sim import simulate
from roughgas.symbolic import Collision, collision_average, in_parameters, to_latex, to_source
from roughgas.symbolic.symbols import R, mu, q, r, rtm, sliding

gas = Gas(r=0.9, mu=0.2, rtm=0.4, dim=3)
point = {r: gas.r, mu: gas.mu, rtm: gas.rtm, q: gas.q, R: steady_state(gas).R}

share = collision_average(sliding, dim=3)
run = simulate(gas, engine="dsmc", n=2000, collisions=100)
predicted = float(in_parameters(share).subs(point))
print(f"share of sliding collisions = {to_latex(share)}")
print(f"  theory {predicted:.3f}, simulation {run.sliding_share:.3f} +- {run.sliding_share_err:.3f}")
assert abs(predicted - run.sliding_share) < 0.02  # the simulated gas is not quite Gaussian

pair = Collision(dim=3)
loss = -pair.change(pair.translational_energy + pair.rotational_energy)
lost_in_sliding = collision_average(sliding * loss, dim=3) / collision_average(loss, dim=3)
print(
    f"share of the energy loss in sliding collisions: {float(in_parameters(lost_in_sliding).subs(point)):.3f}"
)

# Left open, an average becomes code that is accurate for every mu, 0 and inf included.
print(to_source("sliding_share", collision_average(sliding, dim=3, closed=False), "c"))
