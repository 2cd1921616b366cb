"""Each observable's value and error, in reduced units. Times are in units of the run's length."""

import math

import numpy as np

from roughgas.numeric.errors import Array
from roughgas.sim.measure import relaxation
from roughgas.sim.measure.error_bars import MODES, Average, Noise, average, mode_variances
from roughgas.sim.measure.flows import driven_flows
from roughgas.sim.measure.observables import SNAPSHOTS, Observable, observables
from roughgas.sim.stages import Simulation

LOG_RANGE = 690.0  # of a double
WATCHED = ("T_tr", "R", "Z", "a20", "species_T_tr", "species_T_rot")  # for a drift
SHORTEST = 1.0  # collisions per particle: what a gas forgets faster is the white noise of single collisions
QUICKEST_SHAPE = 1.5  # collisions per particle: no cumulant forgets a fluctuation faster
MARGIN = 1.25  # T_tr of a driven gas has one time and no shorter ones, and a fit at its range's end is low


class Measurement:
    """The measured stretch of a simulation, and what is known of its noise."""

    def __init__(self, simulation: Simulation) -> None:
        settings, progress, (first, last) = (
            simulation.settings,
            simulation.progress,
            simulation.filled_rows[[0, -1]],
        )
        self.simulation, self.settings, self.rows = simulation, settings, simulation.filled_rows[1:]
        self.sums = relaxation.total(self.rows)
        self.length = length = max(2 * self.sums["collisions"], 1) / settings.n
        self.flows = flows = driven_flows(settings, self.sums)
        self.slowest = relaxation.thermal_times(settings, self.sums).slowest

        # A cooling gas that is still on its way from the start is so in every seed: that is no error.
        on_its_way = settings.cooling and progress.relaxations < relaxation.SETTLED
        self._age = progress.transient / length if on_its_way else math.inf
        rise = (last["R"] - first["R"]) * on_its_way if settings.cooling else None
        times = relaxation.thermal_times(settings, self.sums, rise)
        least = min(flows.time[0] / 8, length / 16)  # sound waves leave a slow trace in everything
        self.times = relaxation.Times(*(max(time, least) / length for time in times))
        filled = flows.share * -np.expm1(-(progress.transient + length / 3) / flows.time)
        waves = (2 * filled**2 / flows.waves)[:, None] * mode_variances(flows.time / length, MODES)
        self._flow_variances = waves.sum(axis=0)  # of the share of T_tr that they hold
        self.averages = {name: self._average(name, each) for name, each in observables(settings).items()}
        self._discount_exchange()

    def noise(self, memory: str, known: Array | None = None) -> Noise:
        if self.settings.cooling:
            time = getattr(self.times, memory)
            return Noise(time, SHORTEST / self.length, age=self._age, white="mostly")
        return Noise(getattr(self.times, memory), known=known)

    def _average(self, name: str, each: Observable) -> Average:
        rows, settings = self.rows, self.settings
        weights = each.weights(rows, settings)
        flow = each.flow(rows, settings).sum() / weights.sum() if each.flow else 0.0
        follows_R = settings.cooling and each.weights is not SNAPSHOTS
        noise = self.noise("slowest" if follows_R else each.memory, self._flow_variances * flow**2)
        if settings.cooling and each.of_spins:  # R is one slow process and nothing else
            noise = noise._replace(shortest=noise.longest, white="none")
        elif settings.cooling and (
            each.instant or each.weights is SNAPSHOTS
        ):  # none of the noise of single collisions
            noise = noise._replace(white="some")
        elif name == "T_tr":
            noise = noise._replace(longest=MARGIN * noise.longest)
        found = average(each.sums(rows, settings), weights, noise, name in WATCHED)
        if settings.cooling and each.chance and found.value:  # a short run can be calm by luck
            variance = each.chance(settings.gas.dim, settings.gas.spin_components) / settings.n
            least = np.sqrt(variance * mode_variances([QUICKEST_SHAPE / self.length], 0)[0, 0])
            found = found._replace(error=np.maximum(found.error, least * (1 + found.value.clip(0)) ** 2))
        return self._bounded(found, least=float(each.power == 0))

    def _bounded(self, found: Average, least: float = 0.0) -> Average:
        """A run that is too short to show its own scatter takes a bound on that of a single instant."""
        if not np.isnan(found.error).any():
            return found
        samples = max(min(self.settings.n, self.sums["collisions"]), 1)
        bound = np.full_like(found.value, 2 * max(np.abs(found.value).max(), least) / math.sqrt(samples))
        return found._replace(error=bound, scatter=bound)

    def _exchange(self) -> tuple[float, float]:
        """The energy that chance has moved into the spins between start and end, over that in translation:
        its variance, and its covariance with the same at the end alone, over the variance of the latter."""
        time, kappa = self.noise("slowest").longest, relaxation.spin_weight(self.settings)
        at_start = math.expm1(-2 * self._age / time) / math.expm1(-2 * (self._age + 1) / time)
        kept = at_start * math.exp(-1 / time)
        return float(kappa * self.averages["R"].scatter) ** 2 * (1 + at_start - 2 * kept), 1 - kept

    def _discount_exchange(self) -> None:
        """Collisions pass much energy to and fro between translation and spin. That looks like noise in the
        loss of T_tr, but cancels in the sum. So the error comes from the whole energy, and the two ends."""
        settings, rows, each = self.settings, self.rows, observables(self.settings)["cooling_rate"]
        if settings.smooth or {"spin_heating", "spin_drag", "shear_rate"} & {*settings.system.features}:
            return
        losses, weights = relaxation.dissipated(settings, rows), each.weights(rows, settings)
        moved = math.sqrt(self._exchange()[0]) * self.sums["T_tr"] / self.sums["duration"]
        if settings.cooling:
            losses = losses / (1 + relaxation.spin_weight(settings) * rows["T_rot"] / rows["T_tr"])
            moved *= self._translation
        found = self._average("cooling_rate", each._replace(sums=lambda *_: losses))
        error = np.hypot(found.error, moved / weights.sum())
        self.averages["cooling_rate"] = self.averages["cooling_rate"]._replace(error=error)

    @property
    def _translation(self) -> float:
        """Its share of the energy at the end."""
        return 1 / (1 + relaxation.spin_weight(self.settings) * float(self.rows[-1]["R"]))

    def results(self) -> dict[str, tuple[Array, Array]]:
        """Values and errors. What has no average in a cooling gas is given at the end."""
        found = {name: (each.value, each.error) for name, each in self.averages.items()}
        return found | self._end_values() if self.settings.cooling else found

    def _end_values(self) -> dict[str, tuple[Array, Array]]:
        """Their errors are the scatter from run to run. The logarithm of the energy sums the noise of all
        collisions, and its split between translation and spin adds that of the first and last instant."""
        settings, states, last = self.settings, self.simulation.filled_rows, self.rows[-1:]
        kappa, split = relaxation.spin_weight(settings), self._translation
        changes = np.diff(states["log_T_tr"] + np.log1p(kappa * states["R"]))
        share = self.rows["collisions"] / max(self.sums["collisions"], 1)  # at whose count the run ends
        moved, lasting = self._exchange()
        of_log_T = (
            float(self._bounded(average(changes, share, self.noise("slowest"))).error) ** 2 + moved * split**2
        )
        R, of_R = float(last["R"][0]), float(self.averages["R"].scatter)
        together = -kappa * split * lasting * of_R**2 / R if R else 0.0  # covariance of ln T_tr and ln R
        T, found = math.exp(min(last["log_T_tr"][0], LOG_RANGE)), {}
        for name, each in observables(settings).items():
            if each.power:
                value, error, _, scatter = self.averages[name]
                value, own = (each.instant(last, settings)[0], scatter) if each.instant else (value, error)
                shared = each.power**2 * of_log_T + 2 * together * each.of_spins
                variance = np.maximum(own**2 + shared * value**2, (own * split) ** 2)
                found[name] = T**each.power * value, T**each.power * np.sqrt(variance)
        return found
