"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np


def driving_2d(drag: Any, heating: Any, spin_drag: Any, spin_heating: Any) -> tuple[Any, ...]:
    """The source and the rate of decay that the driving gives each temperature and cumulant."""
    t0 = 2.0*drag
    t1 = 2.0*spin_drag
    return (
        heating,
        t0,
        spin_heating,
        t1,
        0.0,
        4.0*drag,
        0.0,
        t0 + t1,
        0.0,
        4.0*spin_drag,
    )


def _driving_2d(a: Any) -> Any:
    b = np.empty((10, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i],) = driving_2d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


def driving_3d(drag: Any, heating: Any, spin_drag: Any, spin_heating: Any) -> tuple[Any, ...]:
    """The source and the rate of decay that the driving gives each temperature and cumulant."""
    t0 = 2.0*drag
    t1 = 2.0*spin_drag
    t2 = t0 + t1
    return (
        heating,
        t0,
        spin_heating,
        t1,
        0.0,
        4.0*drag,
        0.0,
        t2,
        0.0,
        4.0*spin_drag,
        0.0,
        t2,
    )


def _driving_3d(a: Any) -> Any:
    b = np.empty((12, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i], b[10, i], b[11, i],) = driving_3d(a[0, i], a[1, i], a[2, i], a[3, i])
    return b


KERNELS = {
    "driving_2d": (driving_2d, _driving_2d, {'T_tr_terms': slice(0, 2, None), 'T_rot_terms': slice(2, 4, None), 'a20_terms': slice(4, 6, None), 'a11_terms': slice(6, 8, None), 'a02_terms': slice(8, 10, None)}, 10, 5),
    "driving_3d": (driving_3d, _driving_3d, {'T_tr_terms': slice(0, 2, None), 'T_rot_terms': slice(2, 4, None), 'a20_terms': slice(4, 6, None), 'a11_terms': slice(6, 8, None), 'a02_terms': slice(8, 10, None), 'a00_terms': slice(10, 12, None)}, 12, 5),
}
