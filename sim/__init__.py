"""Particles: event-driven molecular dynamics and DSMC, with their measurements and stored runs."""

from roughgas.sim.results import Run
from roughgas.sim.running import load, simulate

__all__ = ["Run", "load", "simulate"]
