"""The test kit's laws, on a geometry that is written in Python."""

import re
from typing import Any, NamedTuple

import numpy as np

from ._geometry import METHODS, Geometry
from ._jvm import bridge_class, doubles, real
from ._plugins import Failures

OF_DISTANCE = r"Mend distance\.|Return the distance, not its square\."
SUPPLIED = ("log", "distance", "basis", "transport", "log_volume_density")


class ManifoldCheck(NamedTuple):
    """The laws that hold, the methods that take blocks of points and those that do not, and those that are supplied."""

    laws: list[str]
    in_blocks: list[str]
    one_by_one: list[str]
    supplied: list[str]

    def __repr__(self) -> str:
        titles = ("Called on blocks of points", "Called on one point at a time", "Supplied by bundlemix")
        lines = [f"{title}: {', '.join(methods)}." for title, methods in zip(titles, self[1:]) if methods]
        return "\n".join([f"{len(self.laws)} laws hold.", *lines])


def check_manifold(manifold: Any, points: Any = None) -> ManifoldCheck:
    """Tries the laws of a Riemannian manifold on a geometry: near its origin, and at and between any given points.

    A geometry is a space of geomstats, or any object with these. Points and tangents are NumPy arrays of any shape.

    Needed:
        dimension, origin: a whole number, and any one point.
        exp(base, vector): the exponential map.
        check(values) or project(values), if a point has more values than dimensions: whether they are a point, or a
            text that says why not; the nearest point.

    Optional:
        log(base, point): its inverse along a shortest geodesic. By default it is found by shooting, with tangent_part.
        inner(base, u, v): the metric. By default it is the dot product.
        distance(x, y): by default the length of the log.
        tangent_part(base, ambient) or basis(base): the projection on the tangent space; tangents that span it.
        transport(base, end, vector): parallel transport. By default it is integrated.
        log_volume_density(base, vector): the log of the Jacobian determinant of exp. By default, by differences.
        radius, tolerance: how far apart log must be right; the error that the laws allow, 1e-6 by default.

    A method that also takes stacks of its arguments, along a first axis, is found out and given blocks of points.

    Raises:
        ValueError: with each law that is broken, what was seen, and what to mend.
    """
    geometry = Geometry(manifold)
    given = np.zeros(0) if points is None else real(points, "the points")
    if given.size % geometry.origin.size:
        raise ValueError(f"the points have the shape {given.shape}, and each must have {geometry.origin.shape}")
    failures = {}
    with Failures(geometry):
        for law in geometry.to_java().laws(doubles(given)):
            failures[str(law.name())] = str(bridge_class("GivenGeometry").failure(law))
            if not geometry.has("distance"):
                failures[str(law.name())] = re.sub(OF_DISTANCE, "Mend log or inner.", failures[str(law.name())])
            if geometry.failure is not None or [*failures.values()][0]:
                # Without its points, the other laws would say nothing.
                break
    if broken := [f"- {law}: {failure}" for law, failure in failures.items() if failure]:
        count = f"{geometry.name} breaks {len(broken)} of the {len(failures)} laws tried:"
        raise ValueError("\n".join([count, *broken]))
    own = [method for method in METHODS if geometry.has(method)]
    return ManifoldCheck(
        list(failures),
        [method for method in own if method in geometry.in_blocks],
        [method for method in own if method not in geometry.in_blocks],
        [method for method in SUPPLIED if method not in own],
    )
