"""Spheres in uniform shear: theory, both simulators, and the closure that continuum codes use today."""

import dataclasses
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from roughgas.numeric import Gas, steady_state, transport
from roughgas.numeric.errors import Array
from roughgas.numeric.results import SteadyState
from roughgas.plotting import ENGINE_STYLE, ROTATION, TRANSLATION, label
from roughgas.validation.report.chart import NESTED, Chart, Panel, Style
from roughgas.validation.report.evidence import Evidence, Runs, engine_gaps, gas_of, where
from roughgas.validation.report.study import ENGINES, Case, Plan, Study, lasting, sized
from roughgas.validation.report.verdicts import Claim, Condition, within

# Diameter, mass and shear rate are 1.
SPHERES: Case = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "nu": 0.3, "dim": 3, "radius": 0.5}
DILUTE = 0.05
MAIN = ("T_tr", "pressure", "ratio")
CLOSURE_MU = 0.5  # the effective restitution rises again from mu = 1/3, and is not meant for strong friction
CLOSURE: Style = {"color": "#999999", "linestyle": "--"}
CLOSURE_NAME = "smooth, effective restitution"
LABELS = {
    "T_tr": r"$T\ /\ m d^2 \dot\gamma^2$",
    "pressure": r"pressure $p\, d\ /\ m \dot\gamma^2$",
    "ratio": r"shear stress $/\ p$",
    "N1": r"normal stress differences $/\ p$",
}


class Flow(NamedTuple):
    """What is measured of a sheared gas. The stresses are over the pressure."""

    T_tr: Array
    T_rot: Array
    pressure: Array
    ratio: Array
    N1: Array
    N2: Array


def spheres(**changes: Array) -> Gas:
    return Gas(**SPHERES | Case(changes))


def _flow(state: SteadyState | Runs, stress: Array) -> Flow:
    over = stress / state.pressure
    differences = over[0, 0] - over[1, 1], over[1, 1] - over[2, 2]
    return Flow(state.T_tr, state.T_rot, state.pressure, -over[0, 1], *differences)


def measured(runs: Runs) -> Flow:
    return _flow(runs, np.moveaxis(runs.stress, 0, -1))


def _errors(runs: Runs) -> Flow:
    """Those of the ratios take the components as independent, which errs on the large side."""
    over = np.moveaxis(runs.stress_err, 0, -1) / runs.pressure
    ratio = np.hypot(over[0, 1], measured(runs).ratio * runs.pressure_err / runs.pressure)
    differences = np.hypot(over[0, 0], over[1, 1]), np.hypot(over[1, 1], over[2, 2])
    return Flow(runs.T_tr_err, runs.T_rot_err, runs.pressure_err, ratio, *differences)


def predicted(state: SteadyState) -> Flow:
    return _flow(state, state.stress)


def smooth_closure(gas: Gas) -> Flow:
    """Navier-Stokes for smooth spheres, with friction in the dissipation alone, by the effective restitution
    of Chialvo and Sundaresan, Phys. Fluids 25, 070603 (2013). It has no spin and no normal stresses."""
    effective = gas.r - 1.5 * gas.mu * np.exp(-3 * gas.mu)
    smooth = transport(dataclasses.replace(gas, mu=0 * gas.mu, rtm=-1.0), reference="cooling")
    T_tr = smooth.shear_viscosity / (smooth.dissipation_rate * (1 - effective**2) / (1 - gas.r**2))
    pressure, zero = smooth.pressure * T_tr, 0 * T_tr
    return Flow(T_tr, zero, pressure, smooth.shear_viscosity * np.sqrt(T_tr) / pressure, zero, zero)


def plans(preset: str) -> dict[str, Plan]:
    nu = sized(preset, (DILUTE, 0.3), (DILUTE, 0.15, 0.3, 0.45), (DILUTE, 0.1, 0.2, 0.3, 0.4, 0.45))
    mu = sized(preset, (0.1,), (0.03, 0.1, 1.0, 3.0), (0.01, 0.03, 0.1, 0.2, 0.5, 1.0, 3.0))
    places = [{"nu": one} for one in nu] + [{"mu": one} for one in mu]
    run = SPHERES | {"shear_rate": 1, "n": sized(preset, 1024, 1024, 2048)}
    pairs = {"edmd": sized(preset, 3e5, 4e5, 3e6), "dsmc": sized(preset, 1e6, 1e6, 5e6)}
    cases = [lasting(run | place | {"engine": one}, pairs[one]) for one in ENGINES for place in places]
    return {"shear": Plan(cases)}


def gaps(e: Evidence, engine: str, names: Sequence[str] = MAIN) -> Array:
    """Simulation over theory, less 1. Normal stresses, which pass through 0, are subtracted."""
    runs = where(e.runs["shear"], engine=engine)
    ours, theirs = measured(runs)._asdict(), predicted(e.theory(runs, "E"))._asdict()
    return np.array([ours[k] - theirs[k] if k in ("N1", "N2") else ours[k] / theirs[k] - 1 for k in names])


def closure_gaps(e: Evidence) -> Array:
    """Event-driven runs over the theory, and over the smooth closure, less 1, where that one applies."""
    runs = where(e.runs["shear"], engine="edmd")
    ours, fair = measured(runs)._asdict(), runs.mu <= CLOSURE_MU
    theories = predicted(e.theory(runs, "E"))._asdict(), smooth_closure(gas_of(runs))._asdict()
    return np.array([[(ours[name] / theirs[name] - 1)[fair] for name in MAIN] for theirs in theories])


def _advantage(e: Evidence) -> float:
    ours, smooth = np.sqrt(np.mean(np.log1p(closure_gaps(e)) ** 2, axis=(1, 2)))
    return ours / smooth


def _mean_spin_gaps(e: Evidence) -> Array:
    """In a dilute gas the spins are so hot that their mean is lost in the noise."""
    runs = where(e.runs["shear"], nu=SPHERES["nu"])
    return runs.mean_spin / e.theory(runs, "E").mean_spin - 1


def _vanishing_shear_gaps(e: Evidence) -> list[Array]:
    gas = spheres(mu=np.array([0.1, 1.0]))
    sheared, at_rest = (steady_state(gas, 1.0, shear_rate=rate) for rate in (1e-4, 0.0))
    return [getattr(sheared, name) / getattr(at_rest, name) - 1 for name in ("T_tr", "R", "pressure")]


def claims(model: str) -> list[Claim]:
    dsmc = partial(gaps, engine="dsmc")
    return [
        Claim(
            "shear-theory",
            "With molecular chaos, the anisotropic Gaussian gives the whole state of a sheared gas.",
            "rheology-against-density",
            [
                within("T_tr and pressure in DSMC from it", partial(dsmc, names=("T_tr", "pressure")), 0.035),
                within("T_rot", partial(dsmc, names=["T_rot"]), 0.1),
                within("shear stress over pressure", partial(dsmc, names=["ratio"]), 0.02),
                Condition(
                    "normal stress differences over pressure, less its own",
                    partial(dsmc, names=("N1", "N2")),
                    -0.025,
                    0.025,
                ),
                within("mean spin in both engines, nu = 0.3", _mean_spin_gaps, 0.1),
                within(
                    "as the shear vanishes, its T_tr, R and pressure from model E",
                    _vanishing_shear_gaps,
                    1e-4,
                ),
            ],
        ),
        Claim(
            "dilute-shear",
            "In a dilute sheared gas, event-driven runs agree with DSMC.",
            "rheology-against-density",
            [
                Condition(
                    f"T_tr and pressure from DSMC's, nu = {DILUTE}; correlations only raise them",
                    lambda e: engine_gaps(where(e.runs["shear"], nu=DILUTE), ("T_tr", "pressure")),
                    -0.01,
                    0.06,
                    percent=True,
                ),
                within(
                    "R from DSMC's", lambda e: engine_gaps(where(e.runs["shear"], nu=DILUTE), ("R",)), 0.05
                ),
            ],
        ),
        Claim(
            "rheology",
            "The theory gives the rheology of real particles, and better than an effective restitution does.",
            "rheology-against-mu",
            [
                within(
                    "event-driven T_tr, pressure and stress ratio from it",
                    partial(gaps, engine="edmd"),
                    0.15,
                ),
                Condition(
                    f"its rms deviation over that of the smooth closure, mu up to {CLOSURE_MU}",
                    _advantage,
                    high=1,
                ),
            ],
        ),
    ]


def curves(e: Evidence, across: str, panels: dict[str, Panel]) -> None:
    """Draw the quantities that `panels` names against nu or mu, with the other as in SPHERES."""
    fixed = "mu" if across == "nu" else "nu"
    runs = where(e.runs["shear"], **{fixed: SPHERES[fixed]})
    x = np.linspace(0.03, 0.48, 31) if across == "nu" else np.geomspace(0.01, 5, 28)
    gas = spheres(**{across: x})
    theory, closure = predicted(steady_state(gas, shear_rate=1)), smooth_closure(gas)
    seconds = {"T_tr": ("T_rot", label("T_tr"), label("T_rot")), "N1": ("N2", "$N_1$", "$N_2$")}
    for first, panel in panels.items():
        second, *words = seconds.get(first, ("", "", ""))
        for name, word, colour in zip(
            (first, second) if second else [first], words, (TRANSLATION, ROTATION), strict=False
        ):
            prefix = word and f"{word}, "
            panel.line(f"{prefix}theory", x, getattr(theory, name), color=colour)
            for engine in ENGINES:
                one, style = where(runs, engine=engine), NESTED[engine]
                points = one[across], getattr(measured(one), name), getattr(_errors(one), name)
                style = style | ({"label": None} if second else {})
                panel.points(prefix + ENGINE_STYLE[engine]["label"], *points, engine, color=colour, **style)
        fair, style = np.broadcast_to(gas.mu <= CLOSURE_MU, x.shape), {"label": None} if second else {}
        panel.line(CLOSURE_NAME, x[fair], getattr(closure, first)[fair], **CLOSURE | style)
        logarithmic = across == "nu" and first in ("T_tr", "pressure")
        panel.finish(
            label(across),
            LABELS[first],
            legend=None if first == "ratio" else "best",
            xscale="log" if across == "mu" else "linear",
            yscale="log" if logarithmic else "linear",
        )


def _chart(e: Evidence, across: str, name: str, caption: str) -> Chart:
    fixed = {key: value for key, value in SPHERES.items() if key not in (across, "radius")}
    chart = Chart(
        f"rheology-against-{name}",
        f"Sheared spheres against {name}",
        caption,
        fixed | {"n": e.runs["shear"].n[0]},
        2,
        2,
    )
    curves(e, across, dict(zip(LABELS, chart.panels, strict=True)))
    return chart


def against_density(e: Evidence) -> Chart:
    caption = (
        "The flow is along x and changes along y; m and d are the mass and diameter of a sphere. The first "
        "normal stress difference is the xx stress less the yy stress, and the second is yy less zz. Dashed "
        "lines are the Navier-Stokes closure of smooth spheres, with the effective restitution of Chialvo "
        "and Sundaresan (Phys. Fluids 25, 070603, 2013) in its dissipation, and none of their corrections "
        "for dense flows. It has no spin and no normal stress differences."
    )
    return _chart(e, "nu", "density", caption)


def against_mu(e: Evidence) -> Chart:
    caption = (
        "Lines and symbols as above. The effective restitution, r - 1.5 mu exp(-3 mu), was fitted to soft "
        "spheres whose contacts are not ours. It rises again towards r at large mu, so its line ends at 0.5."
    )
    return _chart(e, "mu", "mu", caption)


STUDY = Study(plans, claims, (against_density, against_mu))
