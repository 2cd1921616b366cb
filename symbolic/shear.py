"""Uniform shear: the equations for the second moments, closed by an anisotropic Gaussian.

Velocities about the flow and spins are Gaussians with full covariances, and the spins have a mean. Nothing is
linearised. At a given contact normal:

1. The contact velocity g is a Gaussian too, with a mean: the flow differs across a diameter.
2. What a collision changes is a polynomial in g and eta, and linear in all other velocities. These are
   replaced by their regression on g, which leaves a few moments of g and eta.
3. Moments without eta are error functions. In the others eta is constant along each ray from g = 0, so the
   integral along the ray is an error function as well.

The direction of the ray and that of the normal are left to quadrature. Mass and radius are 1. A monolayer is
the case of a normal in the plane z = 0, with no g along z.
"""

import functools
from collections.abc import Iterator

import sympy as sp

from roughgas.symbolic.collision import ETA_OF_RESTITUTION, Collision
from roughgas.symbolic.driving import drag, spin_drag, spin_heating
from roughgas.symbolic.emit.routines import Routine, Step, routine
from roughgas.symbolic.symbols import eta, heating, q, r, r_t

shear_rate = sp.Symbol("shear_rate", real=True)
OTHER_DRIVING = (heating, spin_heating, drag, spin_drag)

# The state. Mirror symmetry in z leaves four components of a tensor, and inversion keeps velocity and spin
# uncorrelated. T is the covariance of the velocity, W is q times that of the spin, and `lag` is the mean spin
# less the rotation of the flow.
COMPONENTS = {"xx": (0, 0), "yy": (1, 1), "zz": (2, 2), "xy": (0, 1)}
STATE = (*sp.symbols([f"{name}_{axes}" for name in "TW" for axes in COMPONENTS]), lag := sp.Symbol("lag"))
T, W = (sp.Matrix([[xx, xy, 0], [xy, yy, 0], [0, 0, zz]]) for xx, yy, zz, xy in (STATE[:4], STATE[4:8]))
GRADIENT = sp.Matrix([[0, shear_rate, 0], [0, 0, 0], [0, 0, 0]])  # of the flow: u = GRADIENT * position
MEAN_SPIN = sp.Matrix([0, 0, (GRADIENT[1, 0] - GRADIENT[0, 1]) / 2 + lag])

# The columns of FRAME are the normal and the two tangents, given by the normal's azimuth and its elevation.
NORMAL = (cos_a, sin_a, cos_e, sin_e) = sp.symbols("cos_a sin_a cos_e sin_e")
FRAME = sp.Matrix([[cos_a, -sin_a, 0], [sin_a, cos_a, 0], [0, 0, 1]]) * sp.Matrix(
    [[cos_e, 0, -sin_e], [0, 1, 0], [sin_e, 0, cos_e]]
)
PAIR = Collision(3, aligned=True)
G = sp.Matrix(sp.symbols("g_n g_t g_s"))


def moments_of(velocity: sp.Matrix, spin: sp.Matrix) -> list[sp.Expr]:
    """The functions of one particle's motion about the means whose averages make up STATE."""
    tensors = velocity * velocity.T, q * spin * spin.T
    return [*(tensor[at] for tensor in tensors for at in COMPONENTS.values()), spin[2]]


def free_motion() -> list[sp.Expr]:
    """The rate of STATE between collisions, by Ito's rule. A particle drifts into faster or slower flow."""
    v, w = sp.Matrix(sp.symbols("v:3")), sp.Matrix(sp.symbols("w:3"))
    drift = [*(-GRADIENT * v - drag * v), *(-spin_drag * (w + sp.Matrix([0, 0, lag])))]
    noise = [heating] * 3 + [spin_heating / q] * 3
    means = {
        a[i] * a[j]: tensor[i, j] for a, tensor in ((v, T), (w, W / q)) for i in range(3) for j in range(3)
    }
    rates = (
        sum(b * f.diff(a) + c * f.diff(a, 2) / 2 for a, b, c in zip([*v, *w], drift, noise, strict=True))
        for f in moments_of(v, w)
    )
    return [sp.expand(rate).subs(means).subs(dict.fromkeys([*v, *w], 0)) for rate in rates]


class _Names:
    """Gives matrices short names, and keeps the definitions."""

    def __init__(self) -> None:
        self.steps: dict[sp.Expr, sp.Symbol] = {}

    def one(self, name: str, value: sp.Expr) -> sp.Expr:
        return value if value.is_Atom else self.steps.setdefault(value, sp.Symbol(name))

    def __call__(self, name: str, matrix: sp.Matrix) -> sp.Matrix:
        return sp.Matrix(*matrix.shape, lambda i, j: self.one(f"{name}_{i}{j}", matrix[i, j]))

    def definitions(self) -> list[Step]:
        return [(symbol, value) for value, symbol in self.steps.items()]


named = _Names()
VELOCITIES = sp.Matrix([PAIR.v1, PAIR.v2, PAIR.w1, PAIR.w2])


@functools.cache
def pair_gaussian() -> tuple[sp.Matrix, sp.Matrix]:
    """The mean and the covariance of VELOCITIES in the frame of the contact, which moves with the flow."""
    flow, spin = named("flow", FRAME.T * GRADIENT * FRAME * PAIR.n), named("spin", FRAME.T * MEAN_SPIN)
    moving, spinning = (
        named(name, sp.expand(FRAME.T * tensor * FRAME)) for name, tensor in (("T", T), ("W", W / q))
    )
    return sp.Matrix([flow, -flow, spin, spin]), sp.diag(moving, moving, spinning, spinning)


@functools.cache
def contact_gaussian() -> tuple[sp.Matrix, sp.Matrix]:
    """Step 1: the mean and the covariance of g."""
    (mean, covariance), of_velocities = pair_gaussian(), PAIR.g.jacobian(VELOCITIES)
    return named("mean", of_velocities * mean), named("C", of_velocities * covariance * of_velocities.T)


def _given_g(change: sp.Expr) -> sp.Expr:
    """Step 2: the mean of a change over all pairs that have one g."""
    (mean, covariance), (g_mean, g_covariance) = pair_gaussian(), contact_gaussian()
    change = sp.expand(change.xreplace(_first_velocity()))
    if sp.Poly(change, *VELOCITIES).total_degree() > 1:
        raise ValueError("a regression on g gives the mean only of what is linear in the other velocities")
    inverse = named("inverse", g_covariance.adjugate() / g_covariance.det())
    slopes = named("slope", covariance * PAIR.g.jacobian(VELOCITIES).T * inverse)
    offsets = named("offset", mean - slopes * g_mean)
    return sp.expand(change.xreplace(dict(zip(VELOCITIES, offsets + slopes * G, strict=True))))


@functools.cache
def _first_velocity() -> dict[sp.Symbol, sp.Expr]:
    return sp.solve(list(PAIR.g - G), list(PAIR.v1))


@functools.cache
def collision_changes() -> dict[str, sp.Matrix]:
    """What a collision with a given g adds to the pair's moments, and its impulse, in the contact's frame."""
    v1, v2, w1, w2 = ((VELOCITIES - pair_gaussian()[0])[i : i + 3, 0] for i in range(0, 12, 3))
    quantities = {
        "T": v1 * v1.T + v2 * v2.T,
        "W": q * (w1 * w1.T + w2 * w2.T),
        "spin": w1 + w2,
        "impulse": v1,
    }
    given_g = functools.cache(_given_g)
    return {name: PAIR.change(quantity).applyfunc(given_g) for name, quantity in quantities.items()}


def _monomials(expression: sp.Expr) -> dict[sp.Expr, sp.Expr]:
    terms = sp.Poly(expression, eta, *G).terms()
    return {sp.Mul(*map(sp.Pow, (eta, *G), powers)): sp.factor(c) for powers, c in terms if c != 0}


@functools.cache
def friction_moments() -> dict[sp.Expr, sp.Symbol]:
    """The monomials with eta, and names for their integrals over approaching pairs with the flux |g_n|."""
    found = {m for matrix in collision_changes().values() for entry in matrix for m in _monomials(entry)}
    ordered = sorted((m for m in found if m.has(eta)), key=sp.default_sort_key)
    return {m: sp.Symbol(f"friction_{i}") for i, m in enumerate(ordered)}


def half_line(polynomial: sp.Expr, rho: sp.Symbol, centre: sp.Expr, name: str) -> sp.Expr:
    """Step 3: the integral of a polynomial over rho > 0, weighted by a unit Gaussian about `centre`."""
    edge = named.one(f"{name}_edge", -centre / sp.sqrt(2))
    moments = [sp.erfc(edge) / 2]
    for k in range(sp.degree(polynomial, rho)):  # by parts
        lower = k * moments[k - 1] if k else sp.exp(-(edge**2)) / sp.sqrt(2 * sp.pi)
        moments.append(named.one(f"{name}_{k + 1}", centre * moments[k] + lower))
    return sum(c * moments[k] for (k,), c in sp.Poly(polynomial, rho).terms())


def _flux_integral(monomial: sp.Expr) -> sp.Expr:
    """Over approaching pairs, with the flux |g_n|. Without eta, a tangential g only follows g_n linearly."""
    if monomial.has(eta):
        return friction_moments()[monomial]
    (mean, covariance), rho = contact_gaussian(), sp.Dummy()
    spread = sp.sqrt(covariance[0, 0])
    regressed = mean + covariance[:, 0] / covariance[0, 0] * (-spread * rho - mean[0])
    integrand = spread * rho * monomial.xreplace(dict(zip(G, [-spread * rho, *regressed[1:]], strict=True)))
    name = "_".join(["normal", *(str(sp.degree(monomial, g)) for g in G)])
    return named.one(name, half_line(integrand, rho, -mean[0] / spread, "head_on"))


def contact_rates() -> dict[str, list[sp.Expr]]:
    """One normal's share in the rates of STATE and in the collisional stress over the number density.

    Both are per pair in contact: to be integrated over the sphere of contact, times density and g(contact).
    """

    def integrated(entry: sp.Expr) -> sp.Expr:
        return sum(c * _flux_integral(m) for m, c in _monomials(entry).items()) / 2

    local = {name: named(f"d{name}", m.applyfunc(integrated)) for name, m in collision_changes().items()}
    tensors = (named(f"turned_{name}", FRAME * local[name]) * FRAME.T for name in "TW")
    stress = FRAME * local["impulse"] * (2 * FRAME * PAIR.n).T  # carried across one diameter
    return {
        "rates": [*(each[at] for each in tensors for at in COMPONENTS.values()), (FRAME * local["spin"])[2]],
        "stress": [*(stress[at] for at in COMPONENTS.values()), stress[1, 0]],
    }


def _whitened() -> dict[str, list[sp.Expr]]:
    """(g_t, g_s, -g_n) = L z, with a triangular L and a z of unit covariance: L by rows, and z's mean."""
    (mean, covariance), order = contact_gaussian(), sp.Matrix([[0, 1, 0], [0, 0, 1], [-1, 0, 0]])
    L = named("L", (order * covariance * order.T).cholesky(hermitian=False))
    return {
        "L": [L[i, j] for i in range(3) for j in range(i + 1)],
        "centre": list(L.lower_triangular_solve(order * mean)),
    }


def _ray_routine(dim: int) -> Routine:
    """Along the ray g = rho G, on which z = rho times a unit vector, and z's mean lies `along` that."""
    rho, along, lost = sp.symbols("rho along lost")
    on_ray = {g: rho * g for g in G}
    flux = -rho * G[0] * rho ** (dim - 1) / sp.sqrt(2 * sp.pi) ** (dim - 1)
    values = [half_line(flux * m.xreplace(on_ray), rho, along, "ray") for m in friction_moments()]
    definitions = [*named.definitions(), (eta, ETA_OF_RESTITUTION.subs(r_t, lost - 1))]
    summary = "The moments with eta along one ray, on which a contact loses the share `lost` of its slip."
    return routine(f"ray_{dim}d", summary, {"moments": values}, (q, lost, along, *G), definitions)


def routines() -> Iterator[Routine]:
    driving = (shear_rate, *OTHER_DRIVING)
    yield routine(
        "free_motion", "The rates between collisions.", {"rates": free_motion()}, (*driving, *STATE)
    )
    contact = (r, q, shear_rate, *STATE, *NORMAL)
    summary = "The Gaussian of the contact velocity: (g_t, g_s, -g_n) = L z."
    yield routine("contact_gaussian", summary, _whitened(), contact, named.definitions())
    yield from map(_ray_routine, (2, 3))
    summary = "One normal's share in the collisional rates and stress."
    arguments = (*contact, *friction_moments().values())
    yield routine("contact_rates", summary, contact_rates(), arguments, named.definitions())
