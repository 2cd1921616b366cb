import math
import runpy
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from roughgas import (
    Gas,
    InputError,
    Mixture,
    ValidityWarning,
    collision_frequency,
    cooling_states,
    evolve,
    mean_tangential_restitution,
    steady_state,
    transport,
)
from roughgas.numeric.kernels import rate_scale
from roughgas.numeric.laws import walton_rebound
from roughgas.numeric.navier_stokes.waves import long_wave_share
from roughgas.numeric.system import System
from roughgas.sim.measure import flows
from roughgas.sim.settings import Settings

GRAINS = {"r": 0.9, "mu": 0.3, "rtm": 0.4}
ETA0 = 5 / (16 * math.sqrt(math.pi))  # at unit diameter
KAPPA0 = 15 * ETA0 / 4


@pytest.mark.parametrize("reference", ["driven", "cooling"])
def test_perfectly_rough_spheres_have_pidducks_values(reference):
    with pytest.warns(ValidityWarning, match="adds up to 5.4%"):
        closure = transport(Gas(1, math.inf, 1, nu=1e-12, dim=3, diameter=1), reference=reference)
    assert closure.shear_viscosity / ETA0 == approx(1.05)
    assert closure.conductivity / KAPPA0 == approx(1.53290, abs=5e-6)
    assert closure.relaxation_viscosity / ETA0 == approx(0.49)
    assert (closure.R, closure.dissipation_rate) == (approx(1), 0)


def garzo_dufty(r, nu, cumulant):
    g = (1 - nu / 2) / (1 - nu) ** 3
    b, loss = nu * g, 5 / 12 * (1 - r**2) * (1 + 3 * cumulant / 32)
    bulk = 128 / (5 * math.pi) * nu * b * (1 + r)
    stress = (1 - 0.4 * (1 + r) * (1 - 3 * r) * b) / ((1 - (1 - r) ** 2 / 4) * (1 - cumulant / 64) - loss / 2)
    heat = 1 + (1 + (1 + r) * b) * cumulant
    heat += 0.6 * b * (1 + r) ** 2 * (2 * r - 1 + ((1 + r) / 2 - 5 / (3 + 3 * r)) * cumulant)
    heat /= 1.5 * ((1 + r) / 3 * (1 + 33 / 16 * (1 - r) + (19 - 3 * r) / 1024 * cumulant) - 2 * loss)
    return (
        stress / g * (1 + 0.8 * b * (1 + r)) + 0.6 * bulk * (1 - cumulant / 32),
        bulk * (1 - cumulant / 32),
        heat / g * (1 + 1.2 * b * (1 + r)) + 0.4 * bulk * (1 + 7 * cumulant / 32),
    )


def test_the_cumulant_explains_all_of_the_difference_from_garzo_and_dufty():
    ours = transport(Gas(0.9, 0, 0.4, nu=0.3, dim=3, diameter=1), reference="cooling")
    reduced = ours.shear_viscosity / ETA0, ours.bulk_viscosity / ETA0, ours.conductivity / KAPPA0
    assert reduced == approx(garzo_dufty(0.9, 0.3, cumulant=0), rel=1e-12)
    cumulant = 32 * 0.1 * (1 - 2 * 0.81) / (81 - 17 * 0.9 + 30 * 0.81 * 0.1)
    assert garzo_dufty(0.9, 0.3, cumulant) == approx((3.83188, 3.45626, 4.02299), abs=5e-6)


@pytest.mark.parametrize("dim", [2, 3])
def test_the_reference_states_are_those_of_model_E(dim):
    gas = Gas(0.95, 0.2, 0.4, nu=0.2, dim=dim, radius=0.7, mass=3)
    state = steady_state(gas, heating=2.0)
    driven = transport(gas, state.T_tr)
    assert (driven.R, driven.pressure) == approx((state.R, state.pressure))
    assert driven.dissipation_rate == approx(dim / 2 * gas.number_density * 2.0)
    haff, cooling = cooling_states(gas)[0], transport(gas, reference="cooling")
    assert approx(haff.R) == cooling.R
    assert cooling.dissipation_rate / cooling.heat_capacity == approx(haff.cooling_rate * rate_scale(gas))
    assert cooling.conductivity > 1.02 * transport(gas).conductivity


@pytest.mark.parametrize(
    "gas",
    [
        Gas(0.8, 1, 1, nu=0.4, dim=2),
        Gas(**GRAINS, nu=0.3, dim=3),
        Gas(0.9, 0.3, law="hertz-mindlin", nu=0.2, dim=2),
    ],
)
def test_the_viscosity_is_the_weak_shear_limit_of_the_shear_theory(gas):
    sheared = steady_state(gas, heating=1, shear_rate=1e-4)
    closure = transport(gas, sheared.T_tr, spin_anisotropy=True)
    assert -sheared.stress[0][1] / 1e-4 == approx(closure.shear_viscosity, rel=1e-6)


def test_the_spin_viscosity_sets_how_fast_the_shear_theorys_mean_spin_follows():
    gas = Gas(**GRAINS, nu=0.3, radius=0.7, mass=2)
    closure, times = transport(gas), [0, 1e-4]
    spin = evolve(gas, times, 1, closure.R, shear_rate=1e-3, mean_spin=0).mean_spin[1]
    inertia = gas.number_density * gas.q * gas.mass * gas.radius**2
    assert inertia * spin / times[1] == approx(2 * closure.spin_viscosity * -1e-3, rel=1e-3)


def test_the_conductivity_is_that_of_a_monte_carlo_gas_in_a_gradient():
    measured = runpy.run_path(Path(__file__).parents[2] / "benchmarks" / "transport_conductivity.py")[
        "measured"
    ]
    gas = Gas(0.9, 1, 1, nu=0.3, dim=3)
    value, error = measured(gas, "conductivity", blocks=24, gradient=0.04)
    assert error < 0.02 * value and transport(gas, spin_anisotropy=True).conductivity == approx(
        value, rel=0.05
    )
    assert transport(Gas(0.9, 0, 1, nu=0.3, dim=3)).conductivity != approx(value, rel=0.05)


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(("mu", "tolerance"), [(math.inf, 1e-12), (0.3, 0.05)])
def test_the_simulators_own_estimate_of_the_viscosity_is_near_the_derived_one(dim, mu, tolerance):
    gas = Gas(0.8, mu, 0.4, nu=0.3, dim=dim, diameter=1)
    closure, n = transport(gas), gas.number_density
    run = collision_frequency(gas, 1), closure.pressure / n - 1, mean_tangential_restitution(gas, closure.R)
    estimate = flows.viscosity(Settings(System.of(gas), "dsmc"), *run, closure.R)
    assert n * estimate == approx(closure.shear_viscosity, rel=tolerance)


@pytest.mark.parametrize("reference", ["driven", "cooling"])
def test_waltons_rule_as_a_table_gives_the_closed_forms(reference):
    curve = walton_rebound(0.9, 0.3, 0.4, 0.4)
    tabulated = Gas(0.9, 0.3, law=np.column_stack(curve[:2]), nu=0.3, dim=3)
    closed = transport(Gas(**GRAINS, nu=0.3, dim=3), reference=reference)
    assert transport(tabulated, reference=reference).summary() == approx(closed.summary(), rel=1e-7)


@pytest.mark.parametrize("dim", [2, 3])
def test_each_coefficient_has_its_dimension(dim):
    length, mass, time = 1e-3, 2e-6, 0.05
    plain = transport(Gas(**GRAINS, dim=dim), 1.0)
    scaled = transport(Gas(**GRAINS, dim=dim, radius=length, mass=mass), mass * (length / time) ** 2)
    stress = mass / time**2 * length ** (2 - dim)
    units = dict.fromkeys(["pressure", "dissipation_div_u"], stress) | {
        **{f"{kind}_viscosity": stress * time for kind in ("shear", "bulk", "spin", "relaxation")},
        "conductivity": length ** (2 - dim) / time,
        "dufour": mass * length**4 / time**3,
        "dissipation_rate": stress / time,
        "heat_capacity": length**-dim,
    }
    for name, unit in units.items():
        assert getattr(scaled, name) / unit == approx(getattr(plain, name)), name
    for name, kinetic in plain.kinetic.items():
        assert kinetic + plain.collisional[name] == approx(getattr(plain, name))


@pytest.mark.parametrize("dim", [2, 3])
def test_the_extremes_of_friction_are_limits_of_their_neighbours(dim):
    closure = transport(Gas(0.8, [0, 1e-12, 1e9, math.inf], 0.4, dim=dim), spin_anisotropy=True).summary()
    del closure["relaxation_viscosity"]  # however weak the friction, the spins lag in a flow that is slower
    for name, (smooth, nearly_smooth, nearly_rough, rough) in closure.items():
        assert (smooth, rough) == approx((nearly_smooth, nearly_rough), abs=1e-8), name


def test_arrays_broadcast_and_become_tables():
    closure = transport(Gas(0.9, [[0.1], [0.3]], 0.4, nu=[0.1, 0.2, 0.3]), T_tr=[[[1.0]], [[4.0]]])
    single = transport(Gas(**GRAINS, nu=0.2), 4.0)
    assert closure.to_xarray().conductivity.sel(mu=0.3, nu=0.2, T_tr=4) == approx(single.conductivity)
    table = closure.to_pandas()
    assert len(table) == 12 and table.query("mu == 0.3 and nu == 0.2 and T_tr == 4").dufour.item() == approx(
        single.dufour
    )
    assert len(single.to_pandas()) == 1 and single.to_xarray().attrs["reference"] == "driven"
    assert len(repr(single)) < 120 and repr(closure) == "Transport(driven, shape=(2, 2, 3))"
    assert transport(Gas(0.9, [], 0.4)).pressure.shape == (0,)


@pytest.mark.parametrize("dim", [2, 3])
def test_a_contact_value_of_ones_own_needs_its_slope(dim):
    usual, low, high = Gas(**GRAINS, nu=[0.3, 0.3 - 1e-6, 0.3 + 1e-6], dim=dim).contact_value
    own, expected = Gas(**GRAINS, nu=0.3, dim=dim, contact=usual), transport(Gas(**GRAINS, nu=0.3, dim=dim))
    assert transport(own, contact_slope=(high - low) / 2e-6).summary() == approx(expected.summary())
    assert transport(own, contact_slope=0).dufour != approx(expected.dufour, rel=0.1)
    with pytest.warns(ValidityWarning, match="give contact_slope"):
        transport(own)


def test_a_cooling_reference_is_refused_where_it_does_not_exist():
    with pytest.raises(InputError, match="no stable cooling state"):
        transport(Gas(0.9, 0.02, 0.4), reference="cooling")
    with pytest.raises(InputError, match="cools faster than its heat flux"):
        transport(Gas(0, math.inf, -0.1, q=0.01), reference="cooling")
    with pytest.warns(ValidityWarning, match="at 1 of 2 contacts"):
        closure = transport(Gas(0.9, [0.02, 0.3], 0.4), reference="cooling")
    assert np.isnan(closure.conductivity).tolist() == [True, False]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"gas": Mixture(**GRAINS, radius=[1, 2], mass=[1, 8], share=[1, 1])}, "does not take a mixture"),
        ({"T_tr": -1}, "T_tr = -1"),
        ({"T_tr": [1, 2, 3]}, "do not broadcast"),
        ({"reference": "sheared"}, "driven or cooling"),
        ({"spin_anisotropy": "yes"}, "False or True"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        transport(**{"gas": Gas(**GRAINS, nu=[0.1, 0.2])} | arguments)


@pytest.mark.parametrize("dim", [2, 3])
def test_the_long_waves_are_summed_over_the_box(dim):
    gas, n = Gas(**GRAINS, nu=0.3, dim=dim), 30_000
    closure, box = transport(gas, spin_anisotropy=True), (n / gas.number_density) ** (1 / dim)
    reach = 100 if dim == 2 else 20
    squares = np.sort(sum(np.meshgrid(*[np.arange(-reach, reach + 1) ** 2] * dim)), axis=None)[1:n]
    diffusivity = closure.shear_viscosity / gas.number_density
    excess = steady_state(gas).T_tr ** -1.5 / (2 * diffusivity * squares * (2 * math.pi / box) ** 2)
    assert long_wave_share(gas, n) == approx((dim - 1) * excess.sum() / (dim * n), rel=1e-3)


def test_the_plot_names_its_gas_and_marks_its_state():
    closure = transport(Gas(**GRAINS, nu=0.3, dim=3), 2.0)
    figure = closure.plot()
    assert "$\\mu$ = 0.3" in figure.get_suptitle() and "driven" in figure.get_suptitle()
    curve, _, dot = figure.axes[1].lines[:3]
    assert np.interp(0.3, *curve.get_data()) == approx(closure.shear_viscosity) == dot.get_ydata()[0]
    with pytest.raises(InputError, match="mu must be one number"):
        transport(Gas(0.9, [0.1, 0.2], 0.4)).plot()
