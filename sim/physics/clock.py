"""The running state of a simulation, beside its particles.

A run moves in ticks, a few to a collision time, and the driving acts between them. The engine counts its own
time from a recent zero, to which all positions refer.
"""

import numpy as np

_TIME = [
    ("now", float),  # the engine's time
    ("offset", float),  # what turns that into the time since the tick began
    ("log_time", float),  # in this stage
]
_DRIVING = [
    ("owed", float),  # heat not yet given
    ("log_unit", float),  # of temperature, which falls as a cooling gas is rescaled
]
_SUMS = [
    ("v2", float),  # of the squared velocities
    ("w2", float),  # of the squared spins
    ("fastest", float),  # a bound on every speed
    ("v2_lag", float),  # over this tick's collisions: the change of v2, times the time at which it came
    ("w2_lag", float),
    ("virial", float),
    ("stirring", float),  # the squared changes of the spins
]
_CALENDAR = [
    ("horizon", float),  # the time that its buckets cover
    ("span", float),  # the time up to which its predictions hold
    ("elapsed", float),  # time since it was filled
    ("events", int),  # likewise
    ("bucket", int),
    ("alarm", float),  # the logarithm of the factor by which a collapse has lengthened the TC rule's time
]
_PROGRESS = [
    ("count", int),  # pair collisions in this stage
    ("idle", float),  # collisions that were due since the last one
    ("work", float),  # in this step, in events of the event-driven engine
    ("row", int),  # the open one
    ("unsampled", float),  # ticks until the next snapshot
    ("phase", float),  # the share of its tick after which the last one was taken
]
CLOCK = np.dtype(_TIME + _DRIVING + _SUMS + _CALENDAR + _PROGRESS, align=True)
