"""Why the temperature of a gas driven by kicks grows with its box.

Kicks feed every shear wave at the same rate, and collisions conserve momentum, so only viscosity damps it.
A wave of wave number k then holds an extra heating / (2 k^2 viscosity / mass density) of temperature (van
Noije, Ernst, Trizac and Pagonabarraga 1999). That energy counts in T_tr but takes no part in collisions.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from roughgas.numeric.errors import Real, checked
from roughgas.numeric.gas import UNIT_BALL, Gas
from roughgas.numeric.kernels import plain
from roughgas.numeric.navier_stokes.coefficients import transport

# The sum of 1 / m^2 over the integer vectors with 0 < |m| < M tends to 2 pi ln M in 2D, and to 4 pi M in 3D,
# plus these constants. The first is Sierpinski's.
LATTICE_CONSTANT = {2: 2.584981759579, 3: -8.913632917585}


def long_wave_share(gas: Gas, n: ArrayLike) -> Real:
    """The energy of the shear waves in a periodic box of n particles, over that of the thermal motion.

    The driven T_tr is 1 + share times that of the homogeneous theory, whatever the heating. The sum runs over
    the n longest waves. The shortest of those are beyond hydrodynamics, so it is the difference between two
    boxes that is predicted, and the share itself is an estimate. Sound is left out: it is damped far more.

    >>> gas = Gas(r=0.95, mu=0.5, rtm=0.4, nu=0.34)
    >>> round(long_wave_share(gas, 11025) - long_wave_share(gas, 1024), 3)
    0.033
    """
    count, dim, density = checked("n", n, "[8, inf)"), gas.dim, gas.number_density
    closure = transport(gas, contact_slope=0, spin_anisotropy=True)
    heating = 2 * closure.dissipation_rate / (dim * density)  # what keeps T_tr = 1
    diffusivity = closure.shear_viscosity / (density * gas.mass)
    reach = (count / UNIT_BALL[dim]) ** (1 / dim)
    waves = LATTICE_CONSTANT[dim] + (2 * math.pi * np.log(reach) if dim == 2 else 4 * math.pi * reach)
    longest = heating / (2 * diffusivity) * ((count / density) ** (1 / dim) / (2 * math.pi)) ** 2
    return plain(longest * waves * (dim - 1) / (dim * count))
