"""Checks a geometry written in Python against the test kit's laws (identities that every manifold must satisfy)."""

import re
from typing import Any, NamedTuple

import numpy as np

from ._geometry import METHODS, Geometry
from ._jvm import bridge_class, doubles, real
from ._plugins import Failures

OF_DISTANCE = r"Fix the method distance\(\)\.|Return the distance, not its square\."
SUPPLIED = ("log", "distance", "basis", "transport", "log_volume_density")


class ManifoldCheck(NamedTuple):
    """The result of ``check_manifold``.

    Attributes:
        laws: the names of the geometric laws that were checked, all of which hold.
        in_blocks: the geometry's methods that are vectorised, and so are called on stacks of points.
        one_by_one: the geometry's methods that are called on one point at a time.
        supplied: the methods that the geometry lacks, which bundlemix computes for it.
    """

    laws: list[str]
    in_blocks: list[str]
    one_by_one: list[str]
    supplied: list[str]

    def __repr__(self) -> str:
        titles = ("Called on blocks of points", "Called on one point at a time", "Supplied by bundlemix")
        lines = [f"{title}: {', '.join(methods)}." for title, methods in zip(titles, self[1:]) if methods]
        return "\n".join([f"{len(self.laws)} laws hold.", *lines])


def check_manifold(manifold: Any, points: Any = None) -> ManifoldCheck:
    """Checks that a geometry obeys the laws of a Riemannian manifold, such as that exp and log are inverse.

    The laws are tested near the geometry's origin, and at and between any given ``points``. A geometry is a geomstats
    space, or any object with the members below. Points and tangent vectors are NumPy arrays of any shape.

    Required:
        dimension, origin: the manifold's dimension, and any one of its points.
        exp(base, vector): the exponential map.
        check(values) or project(values), if a point has more values than the dimension: check returns whether the
            values form a point, or a string that says why not; project returns the nearest point.

    Optional:
        log(base, point): the Riemannian logarithm, along a shortest geodesic. By default it is computed by shooting,
            which uses tangent_part.
        inner(base, u, v): the Riemannian metric. The default is the dot product.
        distance(x, y): the geodesic distance. The default is the norm of the logarithm.
        tangent_part(base, ambient) or basis(base): the projection of a vector on the tangent space, or tangent vectors
            that span that space.
        transport(base, end, vector): parallel transport. By default it is integrated numerically.
        log_volume_density(base, vector): the logarithm of the Jacobian determinant of exp. By default it is computed by
            finite differences.
        radius: the distance between two points up to which log must be correct.
        tolerance: the numerical error that the laws allow, 1e-6 by default.

    A method that also accepts arguments stacked along a first axis is detected automatically, and is then called on
    blocks of points.

    Raises:
        ValueError: if any law is broken. The message lists each broken law, what was observed, and what to fix.
    """
    geometry = Geometry(manifold)
    given = np.zeros(0) if points is None else real(points, "the points")
    if given.size % geometry.origin.size:
        raise ValueError(f"points has shape {given.shape}, but each point must have shape {geometry.origin.shape}")
    failures = {}
    with Failures(geometry):
        for law in geometry.to_java().laws(doubles(given)):
            failures[str(law.name())] = str(bridge_class("GivenGeometry").failure(law))
            if not geometry.has("distance"):
                failures[str(law.name())] = re.sub(OF_DISTANCE, "Fix log() or inner().", failures[str(law.name())])
            if geometry.failure is not None or [*failures.values()][0]:
                # Stop if the geometry raised, or if the first law failed, since the other laws need valid points.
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
