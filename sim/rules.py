"""From the settings of a run to the tables and rules that the compiled loop takes."""

import math
from typing import Any

import numpy as np

from roughgas.sim.engines.edmd import TC
from roughgas.sim.loop import Stage
from roughgas.sim.physics.box import Box
from roughgas.sim.physics.collision import LAW, PIECE, Contacts, Law
from roughgas.sim.physics.driving import Forcing
from roughgas.sim.physics.particles import SPECIES
from roughgas.sim.settings import MAX_DRAG, Settings

MAX_ROWS = 1000
TICKS = 4.0  # per collision time without kicks, where the temperatures change all the same
SHEAR_PACE = 2.0  # times the shear rate: a tick's strain is at most 1/8, over which the heating is even
STEP_WORK, STEP_WORK_EACH = 6e5, 8.0  # a fraction of a second; per particle, enough to pay for the sorting


def species_table(settings: Settings) -> Any:
    table = np.zeros(len(settings.counts), SPECIES)
    table["count"], table["radius"], table["mass"] = settings.counts, settings.radii, settings.masses
    table["freedom"] = settings.counts * (1 - settings.masses / settings.n)
    for name in ("heating", "spin_heating", "drag", "spin_drag"):
        table[name] = getattr(settings.reduced, name)
    return table


def box_of(settings: Settings, melt: bool = False) -> Box:
    rate = settings.reduced.shear_rate
    return Box(settings.box, 0.0 if melt else rate, True if rate else None)


def _contacts(settings: Settings, melt: bool) -> Contacts:
    elastic = Law(1.0, 0.0, -1.0, settings.gas.q)
    laws, pieces = {}, [np.zeros(0, PIECE)]
    for gas, curve in settings.contacts:
        if melt or gas in laws:
            continue
        laws[gas] = Law(gas.r, gas.mu, gas.rtm or 0.0, gas.q)
        if gas.law is not None:
            start, slope = curve.incidence[:-1], np.diff(curve.rebound) / np.diff(curve.incidence)
            first = sum(map(len, pieces))
            laws[gas] = laws[gas]._replace(pieces=len(start), first=first, slides_from=curve.slides_from)
            pieces.append(np.rec.fromarrays([start, curve.rebound[:-1] - slope * start, slope], PIECE))
    by_pair = [laws.get(gas, elastic) for gas, _ in settings.contacts]
    return Contacts(np.array([*by_pair, elastic], LAW), np.concatenate(pieces, dtype=PIECE))


def forcing_of(settings: Settings, melt: bool = False) -> Forcing:
    gas, n, rates, on = settings.gas, settings.n, settings.reduced, not melt
    heating, spin_heating = on * settings.mean(rates.heating), on * settings.mean(rates.spin_heating)
    drag, shear = on * float(max(np.max(rates.drag), np.max(rates.spin_drag))), on * abs(rates.shear_rate)
    kicked = heating + spin_heating + drag > 0
    return Forcing(
        kicked=kicked,
        powered=on and settings.powered,
        cooling=on and settings.cooling,
        heating=heating,
        spin_heating=spin_heating,
        drag=drag,
        stall=math.inf if heating else float(MAX_DRAG),
        frequency=settings.frequency,
        sheared_frequency=settings.frequency * shear * settings.mean(settings.radii) / 2,
        least_pace=SHEAR_PACE * shear,
        ticks=settings.kicks if kicked else 1.0 if melt or settings.conservative else TICKS,
        per_v2=1 / (gas.dim * (n - 1)),
        per_w2=gas.q / (gas.spin_components * n - bool(rates.shear_rate)),
        q=gas.q,
    )


def stage_of(settings: Settings, target: float, melt: bool) -> Stage:
    busiest = (settings.frequencies @ settings.counts).max() / settings.n
    return Stage(
        box=box_of(settings, melt),
        contacts=_contacts(settings, melt),
        forcing=forcing_of(settings, melt),
        tc=0.0 if melt or settings.conservative else TC * settings.frequency / busiest,
        target=int(target),
        row_length=max(target / MAX_ROWS, 1.0),
        work=max(STEP_WORK, STEP_WORK_EACH * settings.n),
    )
