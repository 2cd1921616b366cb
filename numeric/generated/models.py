"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

TABLE: list[dict[str, Any]] = [
    {'name': 'A', 'summary': 'every contact sticks, whatever mu is', 'gaussian': 'A', 'cumulants': (), 'ignores_mu': True, 'any_law': False},
    {'name': 'B', 'summary': 'one mean tangential restitution, over the angle of the centres', 'gaussian': 'B', 'cumulants': (), 'ignores_mu': False, 'any_law': False},
    {'name': 'C', 'summary': 'one mean tangential restitution, over the impact angle', 'gaussian': 'C', 'cumulants': (), 'ignores_mu': False, 'any_law': False},
    {'name': 'D', 'summary': 'Coulomb friction at the angle of the centres', 'gaussian': 'D', 'cumulants': (), 'ignores_mu': False, 'any_law': False},
    {'name': 'E', 'summary': 'the exact collision rule, with Gaussian velocities', 'gaussian': 'E', 'cumulants': (), 'ignores_mu': False, 'any_law': True},
    {'name': 'S', 'summary': 'the exact collision rule, with fourth cumulants', 'gaussian': 'E', 'cumulants': ('a20', 'a11', 'a02', 'a00'), 'ignores_mu': False, 'any_law': True},
]
