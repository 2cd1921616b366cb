"""The symbols of the theory, named as in Herbst et al. Inside averages, mass = radius = T_tr = 1."""

import sympy as sp

# What a user chooses.
r, mu, q, R = sp.symbols("r mu q R", positive=True)
rtm = sp.Symbol("rtm", real=True)
radius, mass, density, contact = sp.symbols("radius mass density contact", positive=True)
T_tr, T_rot, G, heating = sp.symbols("T_tr T_rot G heating", positive=True)
dissipation = sp.Symbol("dissipation", positive=True)  # the calligraphic I

# What changes from one collision to the next.
eta = sp.Symbol("eta", positive=True)  # the tangential impulse is -eta g_t
r_t, gamma = sp.symbols("r_t gamma", real=True)
sliding, sticking = sp.symbols("sliding sticking", positive=True)  # 1 in a collision of that kind, else 0

# Abbreviations; `collision.ABBREVIATIONS` spells them out.
eta0 = sp.Symbol("eta0", positive=True)  # eta of a sticking contact
c = sp.Symbol("c", positive=True)  # |cot gamma| at the border between sliding and sticking
y = sp.Symbol("y", positive=True)  # R / q, the variance of a surface speed
x = sp.Symbol("x", positive=True)  # sqrt(1 + y)

# Two unlike particles. The mean of their T_tr / mass is 1, and that of their T_rot / (q mass) is y.
recoil = sp.Symbol("recoil", positive=True)  # 2 mass2 / (mass1 + mass2)
var_v, var_w = sp.symbols("var_v var_w", positive=True)  # particle 1's T_tr / mass and T_rot / (q mass)

# Fourth cumulants, and the same multiplied by the powers of R that keep them finite at R = 0.
a20, a11, a02, a00 = sp.symbols("a20 a11 a02 a00", real=True)
k20, k11, k02, k00 = sp.symbols("k20 k11 k02 k00", real=True)


def partner(symbol: sp.Symbol) -> sp.Symbol:
    """The same quantity for particle 2 of an unlike pair."""
    return sp.Symbol(f"{symbol.name}_2", **symbol.assumptions0)
