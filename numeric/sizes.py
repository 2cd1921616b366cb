"""A distribution of radii as a few classes: the nodes and weights of its own Gauss quadrature."""

import math
from typing import Any

import numpy as np

from roughgas.numeric.errors import Array, InputError, checked

# Collision rates go with powers of the radius between those of 1 / mass and of mass^2. Classes are added
# until they give the means of all these as the distribution does.
POWERS = np.array([-3, -1.5, 1, 2, 3, 4.5, 6])
TOLERANCE = 1e-3
MOST_CLASSES = 24
NODES = 96  # that stand for a continuous distribution


def _distribution(sizes: Any) -> tuple[Array, Array]:
    """Radii and their weights."""
    if not isinstance(sizes, str):
        radii, counts = np.unique(checked("a radius", sizes, "(0, inf)"), return_counts=True)
        if not radii.size:
            raise InputError("the sample of radii is empty")
        return radii, counts / counts.sum()
    kind, *numbers = sizes.strip().lower().replace("-normal", "normal").split(":")
    if kind == "uniform" and len(numbers) == 2:
        ends = np.asarray(checked("a radius", numbers, "(0, inf)"))
        nodes, weights = np.polynomial.legendre.leggauss(NODES)
        return ends.mean() + (ends[1] - ends[0]) / 2 * nodes, weights / 2
    if kind == "lognormal" and len(numbers) == 2:
        median, width = checked("the median", numbers[0], "(0, inf)"), checked("sigma", numbers[1], "[0, 1]")
        nodes, weights = np.polynomial.hermite_e.hermegauss(NODES)
        return median * np.exp(width * nodes), weights / math.sqrt(2 * math.pi)
    raise InputError(
        f"sizes = {sizes!r} is not allowed: it must be uniform:SMALLEST:LARGEST, lognormal:MEDIAN:SIGMA, "
        "or a sample, all of radii and by number"
    )


def size_classes(sizes: Any, classes: int | None = None) -> tuple[Array, Array]:
    """The radii and shares of so many classes, by default as many as convergence takes.

    Lanczos's recurrence gives the orthogonal polynomials in ln(radius), and their zeros are the classes
    (Golub and Welsch 1969). A sample with few different radii comes back as it is.

    >>> [each.round(3).tolist() for each in size_classes([1, 1, 1, 2])]
    [[1.0, 2.0], [0.75, 0.25]]
    """
    radii, weights = _distribution(sizes)
    most = MOST_CLASSES if classes is None else int(checked("classes", classes, f"[1, {MOST_CLASSES}]"))
    middle = weights @ np.log(radii)
    x, basis = np.log(radii) - middle, np.sqrt(weights)[None]
    wanted = np.exp(np.outer(POWERS, x)) @ weights
    while len(basis) < len(radii):
        nodes, vectors = np.linalg.eigh(basis * x @ basis.T)
        shares = vectors[0] ** 2
        converged = np.allclose(np.exp(np.outer(POWERS, nodes)) @ shares, wanted, rtol=TOLERANCE, atol=0)
        following = x * basis[-1]
        for _ in range(2):  # once leaves round-off along the earlier ones
            following = following - basis.T @ (basis @ following)
        if len(basis) == classes or (converged and not classes) or np.linalg.norm(following) < 1e-12:
            return np.exp(nodes + middle), shares
        if len(basis) == most:
            raise InputError(f"these sizes are too widely spread for {most} classes")
        basis = np.vstack([basis, following / np.linalg.norm(following)])
    return radii, weights
