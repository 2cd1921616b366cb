"""Small and large spheres of one material, driven together: they do not share their temperatures."""

import numpy as np

from roughgas.numeric import Gas, steady_state
from roughgas.numeric.errors import Array
from roughgas.numeric.system import gas_from
from roughgas.plotting import ENGINE_STYLE, label
from roughgas.validation.report.chart import NESTED, Chart, Panel
from roughgas.validation.report.evidence import TEMPERATURES, Evidence, engine_gaps, where
from roughgas.validation.report.study import ENGINES, KICKS, Case, Plan, Study, lasting, sized
from roughgas.validation.report.verdicts import ROUND_OFF, Claim, within

CONTACT: Case = {"r": 0.9, "mu": 0.3, "rtm": 0.4, "nu": 0.05, "dim": 3}
MASS_RATIO = 8.0
BY_SPECIES = tuple(f"species_{name}" for name in TEMPERATURES)


def _mixture(mass_ratio: float = MASS_RATIO, mu: float = CONTACT["mu"]) -> Case:
    radius = round(0.5 * mass_ratio ** (1 / 3), 6)
    return CONTACT | {"mu": mu, "species": [[0.5, 1.0, 0.5], [radius, mass_ratio, 0.5]]}


def plans(preset: str) -> dict[str, Plan]:
    ratios = sized(preset, (2, MASS_RATIO), (2, 4, MASS_RATIO, 20), (1.4, 2, 4, MASS_RATIO, 14, 27))
    frictions = sized(preset, (1.0,), (0.1, 1.0, 3.0), (0.03, 0.1, 0.2, 0.5, 1.0, 3.0))
    gases = [*map(_mixture, ratios), *(_mixture(mu=mu) for mu in frictions)]
    pairs = {"edmd": sized(preset, 2.5e5, 4e5, 3e6), "dsmc": sized(preset, 1e6, 1.2e6, 6e6)}
    run = {"n": sized(preset, 1024, 1024, 4096), "kicks": KICKS}
    return {
        "mixtures": Plan(
            [lasting(gas | run | {"engine": one}, pairs[one]) for one in ENGINES for gas in gases]
        )
    }


def gaps(e: Evidence, engine: str, model: str, names: tuple[str, ...] = BY_SPECIES) -> Array:
    runs = where(e.runs["mixtures"], engine=engine)
    return np.array([run[name] / getattr(e.theory(run, model), name) - 1 for run in runs for name in names])


def _equal_species_gaps(e: Evidence) -> list[Array]:
    mixture, pure = gas_from(_mixture(1.0)), Gas(**CONTACT, radius=0.5)
    pairs = [(steady_state(mixture, model=model), steady_state(pure, model=model)) for model in "ES"]
    return [
        getattr(two, f"species_{name}") / getattr(one, name) - 1
        for two, one in pairs
        for name in TEMPERATURES
    ]


def claims(model: str) -> list[Claim]:
    return [
        Claim(
            "mixture-theory",
            "With molecular chaos, the theory gives both temperatures of each species.",
            "mixtures",
            [
                within("T_tr in DSMC from model E", lambda e: gaps(e, "dsmc", "E", BY_SPECIES[:1]), 0.03),
                within("T_tr and T_rot from model S", lambda e: gaps(e, "dsmc", "S"), 0.03),
                within("two equal species from the pure gas", _equal_species_gaps, ROUND_OFF),
            ],
        ),
        Claim(
            "dilute-mixture",
            "In a dilute mixture, event-driven runs agree with DSMC.",
            "mixtures",
            [
                within(
                    "T_tr and T_rot of each species",
                    lambda e: engine_gaps(e.runs["mixtures"], BY_SPECIES),
                    0.05,
                )
            ],
        ),
    ]


def ratios(e: Evidence, across: str, panels: dict[str, Panel]) -> None:
    """Draw the large over the small species' temperatures that `panels` names, against mu or mass_ratio."""
    runs, by_mass = e.runs["mixtures"], across == "mass_ratio"
    runs = where(runs, mu=CONTACT["mu"]) if by_mass else runs[runs.species[:, 1, 1] == MASS_RATIO]
    x = np.geomspace(1, 30, 13) if by_mass else np.geomspace(0.025, 4, 17)
    states = {
        model: [steady_state(gas_from(_mixture(**{across: one})), model=model) for one in x] for model in "ES"
    }
    for name, panel in panels.items():
        for model, found in states.items():
            small, large = np.transpose([getattr(state, f"species_{name}") for state in found])
            panel.model(model, x, large / small)
        for engine in ENGINES:
            one = where(runs, engine=engine)
            values = one[f"species_{name}"]
            ratio = values[:, 1] / values[:, 0]
            error = ratio * np.hypot(*(one[f"species_{name}_err"] / values).T)
            place = one.species[:, 1, 1] if by_mass else one.mu
            panel.points(ENGINE_STYLE[engine]["label"], place, ratio, error, engine, **NESTED[engine])
        title = f"{label('mu')} = {CONTACT['mu']}" if by_mass else f"mass ratio {MASS_RATIO:g}"
        panel.finish(label(across), f"{label(name)}, large over small", title, xscale="log")


def mixtures(e: Evidence) -> Chart:
    chart = Chart(
        "mixtures",
        "Temperature ratios in a mixture",
        "Equal numbers of small and large spheres of one material. The kicks raise the T_tr of both at the "
        "same rate. The errors of the ratios take the species as independent.",
        CONTACT | {"mu": None, "species": _mixture()["species"], "n": e.runs["mixtures"].n[0]},
        columns=2,
        rows=2,
    )
    for across, panels in (("mass_ratio", chart.panels[:2]), ("mu", chart.panels[2:])):
        ratios(e, across, dict(zip(TEMPERATURES, panels, strict=True)))
    chart.legend_below()
    return chart


STUDY = Study(plans, claims, (mixtures,))
