"""The running state of a simulation, beside its particles.

A run moves in ticks, a few to a collision time, and the driving acts between them. The engine counts its own
time from a recent zero, to which all positions refer.
"""

import numpy as np

_TIME = [
    ("now", float),  # the engine's time
    ("offset", float),  # what turns that into the time since the tick began
    ("log_time", float),  # in this stage
    ("tilt", float),  # of a sheared box, at the engine's zero
]
_DRIVING = [
    ("unpaid", float),  # time that has passed, and for which kicks and drag have not yet acted
    ("log_unit", float),  # of temperature, which falls as a cooling gas is rescaled
]
_GAS = [
    ("v2", float),  # the sum of m v^2
    ("w2", float),  # and of m w^2, in a sheared gas about the mean
    ("mean_spin", float),  # that mean angular velocity, relative to the flow's
    ("fastest", float),  # a bound on every sqrt(m) |v|
    ("drag", float),  # the means over the species, by their energies
    ("spin_drag", float),
]
_TICK = [  # sums over this tick's collisions
    ("v2_lag", float),  # the change of v2, times the time at which it came
    ("w2_lag", float),
    ("loss", float),  # the fall of v2, without the work of the shear
    ("spin_loss", float),
    ("stirring", float),  # the squared changes of the spins
    ("impulse", float, (3, 3)),  # times the distance of the centres
]
_CALENDAR = [
    ("horizon", float),  # the time that its buckets cover
    ("span", float),  # the time up to which its predictions hold
    ("elapsed", float),  # time since it was filled
    ("events", int),  # likewise; in DSMC, the candidates
    ("bucket", int),
    ("alarm", float),  # the logarithm of the factor by which a collapse has lengthened the TC rule's time
]
_PROGRESS = [
    ("count", int),  # pair collisions in this stage
    ("idle", float),  # collisions that were due since the last one
    ("stalled", int),  # whether a drag has come to outpace the collisions by far
    ("work", float),  # in this step, in events of the event-driven engine
    ("row", int),  # the open one
    ("unsampled", float),  # ticks until the next snapshot
    ("phase", float),  # the share of its tick after which the last one was taken
]
CLOCK = np.dtype(_TIME + _DRIVING + _GAS + _TICK + _CALENDAR + _PROGRESS, align=True)
