"""The shear viscosity of a dense, driven gas with Coulomb friction, from four collision averages."""

from roughgas import Gas, collision_frequency, transport
from roughgas.symbolic import Collision, collision_average, in_parameters, to_latex
from roughgas.symbolic.symbols import R, mu, q, r, rtm, y

pair = Collision(dim=3, aligned=False)  # components along the laboratory's x, y and z
n, v1, v2 = pair.n, pair.v1, pair.v2
stress = v1[0] * v1[1]  # the moment that the flow u_y = x disturbs
skew = stress + v2[0] * v2[1]  # how a unit of it weights a pair
# The flow weights it too: the partner stands a diameter behind, and both turn with the flow.
flow = -2 * n[0] * v2[1] + (pair.w1[2] + pair.w2[2]) / (2 * y)
handed = n[0] * pair.change(v1[1])  # the momentum that a collision carries along x

averages = [collision_average(a * b, dim=3) for a in (pair.change(stress), handed) for b in (skew, flow)]
print("the kinetic stress changes per collision by", to_latex(averages[0]))

gas = Gas(r=0.9, mu=0.3, rtm=0.4, nu=0.3, dim=3)
closure, frequency = transport(gas), collision_frequency(gas, T_tr=1.0)
point = {r: gas.r, mu: gas.mu, rtm: gas.rtm, q: gas.q, R: closure.R}
relaxes, pull, by_skew, by_flow = (float(in_parameters(average).subs(point)) for average in averages)

kinetic = (1 / frequency - pull) / relaxes  # flights skew the velocities as fast as collisions undo it
viscosity = -gas.number_density * (kinetic + frequency * (by_flow + by_skew * kinetic))
print(f"shear viscosity {viscosity:.6f}; transport gives {closure.shear_viscosity:.6f}")
assert abs(viscosity / closure.shear_viscosity - 1) < 1e-9
