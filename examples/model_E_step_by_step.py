"""Derive model E for a monolayer from the collision rule, and compare it with the compiled version."""

import math

from roughgas import numeric
from roughgas.symbolic import Collision, collision_average, in_parameters, to_latex
from roughgas.symbolic.symbols import R, mu, q, r, rtm

# 1. What one collision does to the energies of the pair, as polynomials in the velocities and eta.
pair = Collision(dim=2)
changes = [pair.change(pair.translational_energy), pair.change(pair.rotational_energy)]

# 2. Average over collisions. A particle has a half share in G sqrt(T_tr) / 2 of them per unit time.
rates = [collision_average(change / 4, dim=2) for change in changes]
for name, rate in zip(("tr", "rot"), rates, strict=True):
    print(f"{name} = {to_latex(rate)}")

# 3. Spell out eta0, c and x, and put in numbers.
point = {r: 0.9, mu: 0.3, rtm: 0.4, q: 0.4, R: 0.55}
derived = [float(in_parameters(rate).subs(point)) for rate in rates]
compiled = numeric.energy_rates(numeric.Gas(r=0.9, mu=0.3, rtm=0.4), R=0.55)
print("derived here:", derived)
print("compiled:    ", list(compiled))
assert all(map(math.isclose, derived, compiled))
