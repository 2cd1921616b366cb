import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

from roughgas.numeric import Gas, InputError, Mixture, evolve, kernels, steady_state
from roughgas.numeric.generated import model_E

MIXTURE = Mixture(0.9, 0.3, 0.4, radius=[1, 0.5], mass=[8, 1])


def test_a_kernel_gives_the_same_on_floats_on_arrays_and_compiled(monkeypatch):
    mu = np.array([0, np.inf, *np.geomspace(1e-9, 1e3, kernels.BLOCK)])
    code = kernels.Kernel(*model_E.KERNELS["rates_E_3d"])
    on_arrays = code(0.9, mu, 0.4, 0.4, 0.55).rot
    assert [code(0.9, each, 0.4, 0.4, 0.55).rot for each in mu[:50]] == approx(
        on_arrays[:50], rel=1e-14, abs=0
    )
    assert "_compiled" not in vars(code)
    monkeypatch.setattr(kernels, "PATIENCE", 0)
    assert code(0.9, mu, 0.4, 0.4, 0.55).rot == approx(on_arrays, rel=1e-14, abs=0)
    assert "_compiled" in vars(code)


def test_the_pressure_is_enskogs(dim):
    gas = Gas(0.8, 0.3, 0.4, nu=0.3, dim=dim, radius=0.7, mass=3)
    state = steady_state(gas)
    pressure = gas.number_density * state.T_tr * (1 + 2 ** (dim - 2) * 1.8 * 0.3 * gas.contact_value)
    assert state.stress == approx(pressure * np.eye(dim)) and state.pressure == approx(pressure)
    assert state.mean_spin == 0 and state.species_T_tr is None


def test_arrays_become_tables_whose_axes_are_named_for_their_parameters():
    path = evolve(Gas(0.9, [0.1, 0.3], 0.4), [0, 1, 2], drag=[[0], [1], [2], [3]])
    dataset, table = path.to_xarray(), path.to_pandas()
    expected = evolve(Gas(0.9, 0.3, 0.4), [0, 1], drag=2)
    assert dataset.T_tr.dims == ("drag", "mu", "time") and dataset.attrs["r"] == 0.9
    assert dataset.stress.sel(mu=0.3, drag=2, time=1).values == approx(expected.stress[..., 1])
    assert table.query("mu == 0.3 and drag == 2 and time == 1").T_rot.item() == approx(expected.T_rot[1])
    assert len(table) == 24 and repr(path) == "Evolution(model='E', shape=(4, 2, 3))"


def test_a_mixture_has_an_axis_of_species():
    state = steady_state(MIXTURE, model="S")
    assert state.to_xarray().a11.values.tolist() == state.a11.tolist()
    assert state.to_pandas().T_rot_2.item() == state.species_T_rot[1]
    assert len(repr(state)) < 100


def test_plots_name_their_gas_and_show_haffs_law():
    figure = evolve(Gas(0.9, np.inf, 0.4), np.geomspace(1, 1e4, 30), heating=0).plot()
    assert "0.9" in figure.get_suptitle() and "cooling" in figure.get_suptitle()
    assert (figure.axes[0].get_xscale(), figure.axes[0].get_yscale()) == ("log", "log")
    mine, state = Figure(), steady_state(MIXTURE)
    assert state.plot(axes=mine.subplots(2)) is mine
    assert mine.axes[0].lines[0].get_xydata().tolist() == [
        [0.5, state.species_T_tr[1]],
        [1, state.species_T_tr[0]],
    ]
    with pytest.raises(InputError, match="as a list"):
        steady_state(Gas(0.9, 0.3, 0.4)).plot()
