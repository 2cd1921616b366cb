import numpy as np
import pytest

from roughgas.validation.sweeps.plots import sweep_figure
from roughgas.validation.sweeps.study import sweep

pytestmark = pytest.mark.filterwarnings("ignore::roughgas.numeric.ValidityWarning")


def theory(**axes):
    return sweep(**{"r": 0.9, "rtm": 0.4, "engine": "theory"} | axes)


def test_few_values_of_one_parameter_give_a_curve_each_under_the_name_of_the_gas():
    data = theory(r=[0.8, 0.9], mu="0.5:0.1:5", dim=3)
    figure = sweep_figure(data)
    assert [line.get_ydata().tolist() for line in figure.axes[1].lines] == data.theory_R[
        :, ::-1
    ].values.tolist()
    assert figure.get_suptitle().startswith("3D, $r_t^m$ = 0.4")


def test_many_values_of_both_give_a_map():
    data = theory(r="0.9:0.5:9", mu="0.1:1:10")
    (mesh,) = sweep_figure(data).axes[1].collections
    assert np.array_equal(mesh.get_array(), data.theory_R.sortby("r"))


def test_a_quantity_without_values_gets_no_panel():
    (panel,) = sweep_figure(theory(mu=[0.5, 1], heating=0)).axes
    assert panel.get_ylabel() == "$R$"
