"""The table of what works with what is true: each cell is either honoured or refused."""

import re
from pathlib import Path

import numpy as np
import pytest

import roughgas
from roughgas.numeric.system import System
from roughgas.sim.settings import Settings

PAGE = (Path(__file__).parents[1] / "docs/features.md").read_text(encoding="utf-8")
PLAIN = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "nu": 0.2}
MIXED, SHEARED = {"species": [[1, 1, 1], [1.2, 2, 1]]}, {"shear_rate": 0.1}
COLUMNS = [{"drag": 0.1}, SHEARED, {"law": "hertz-mindlin", "rtm": None}, MIXED, MIXED | SHEARED]
DRIVING = ("drag", "shear_rate")


def by_theory(models):
    def solve(gas, driving):
        steady = [roughgas.steady_state(gas, 1, model, **driving).R for model in models]
        return [*steady, roughgas.evolve(gas, [0, 1], heating=1, model=models[0], **driving).R[-1]]

    return solve


def compared(gas, driving):
    data = np.arange(4.0), np.ones(4), np.full(4, 0.3)
    return roughgas.compare(data, gas=gas, heating=0.1, **driving).deviations["T_tr"]["rms"]


TOOLS = {
    "`steady_state`, `evolve`: models E and S": by_theory("ES"),
    "`steady_state`, `evolve`: models A to D": by_theory("AD"),
    "`cooling_states`": lambda gas, driving: roughgas.cooling_states(gas, **driving)[0].R,
    "`transport`": lambda gas, driving: roughgas.transport(gas, **driving).shear_viscosity,
    "`simulate`, with either engine": lambda gas, driving: Settings(System.of(gas, **driving)).flat(),
    "`compare`, `fit`": compared,
}


@pytest.mark.filterwarnings("ignore::roughgas.ValidityWarning")
@pytest.mark.parametrize("row", TOOLS)
def test_a_feature_changes_the_result_or_is_refused(row):
    def result(feature):
        gas = System.from_flat(PLAIN | feature).gas
        return TOOLS[row](gas, {name: feature[name] for name in DRIVING if name in feature})

    cells = re.search(rf"^\| {re.escape(row)} \| (.*) \|$", PAGE, re.MULTILINE)[1].split(" | ")
    plain = result({})
    for feature, cell in zip(COLUMNS, cells, strict=True):
        if cell == "no":
            with pytest.raises((roughgas.InputError, TypeError), match=r"mixture|law|shear|drag"):
                result(feature)
        else:
            assert result(feature) != plain, feature
