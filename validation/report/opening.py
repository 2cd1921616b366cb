"""What the report opens with: one picture, and what was found in plain words."""

import numpy as np

from roughgas.numeric import steady_state
from roughgas.numeric.errors import Array
from roughgas.plotting import gas_title, label
from roughgas.validation.report.chart import Chart
from roughgas.validation.report.evidence import Evidence, where
from roughgas.validation.report.studies import mixtures, rheology
from roughgas.validation.report.studies.dense_gas import DENSE, dense_gas, dense_runs


def overview(e: Evidence) -> Chart:
    chart = Chart(
        "overview",
        "",
        "Lines are theory, with nothing fitted, and symbols are simulations. (a) Friction sets how much of "
        "the energy goes into spin. (b) It lowers the pressure in shear. (c) Large grains stay hotter.",
        {},
        columns=3,
    )
    spin, shear, mixture = chart.panels
    mu, runs = np.geomspace(7e-4, 40, 161), where(e.runs["mu"], r=0.95, rtm=0.4)
    spin.model(e.model, mu, steady_state(dense_gas(mu=mu), model=e.model).R)
    spin.points("event-driven", runs.mu, runs.R, runs.R_err)
    spin.finish(f"friction {label('mu')}", f"{label('T_rot')} / {label('T_tr')}", xscale="log")
    rheology.curves(e, "mu", {"pressure": shear})
    mixtures.ratios(e, "mass_ratio", {"T_tr": mixture})
    gases = {
        "Shaken disks": DENSE | {"mu": None},
        "Sheared spheres": rheology.SPHERES | {"mu": None},
        "A shaken mixture of spheres": mixtures.CONTACT,
    }
    for panel, (words, gas) in zip(chart.panels, gases.items(), strict=True):
        named = f"{words}\n{gas_title(gas, ('dim', 'radius'))}"
        panel.finish(panel.axes.get_xlabel(), panel.axes.get_ylabel(), named, "best")
    return chart


def _largest(gaps: Array) -> str:
    percent = 100 * np.abs(gaps).max()
    return f"{percent:.{1 if percent < 10 else 0}f}%"


def findings(e: Evidence) -> list[str]:
    """Sentences that are true whatever the verdicts are: they give the largest deviations that were seen."""
    dsmc = [where(e.runs[name], engine="dsmc") for name in ("budget", "spheres")]
    chaos = {
        model: _largest(np.concatenate([e.gaps(runs, model) for runs in dsmc])) for model in (e.model, "S")
    }
    ours, smooth = _largest(rheology.gaps(e, "edmd")), _largest(rheology.closure_gaps(e)[1])
    return [
        "In the paper's dense gas of shaken disks, the simulated temperature and the share of spin are "
        f"within {_largest(e.gaps(dense_runs(e)))} of the theory (model {e.model}), from almost no "
        "friction to very strong friction.",
        f"Where colliding grains are uncorrelated, as the theory assumes, the gap is {chaos[e.model]} at "
        f"most. Allowing for velocities that are not Gaussian (model S) leaves {chaos['S']}.",
        f"In shear, the simulated temperature, pressure and stress ratio are within {ours} of the "
        f"theory. They are up to {smooth} from the usual closure, in which friction only lowers r.",
        f"In mixtures of small and large spheres, the temperatures of each kind are within "
        f"{_largest(mixtures.gaps(e, 'edmd', 'S'))} of model S.",
    ]
