"""A space of geomstats as a geometry. Nothing here imports geomstats."""

from collections.abc import Iterator
from typing import Any

import numpy as np

# As far off as a point of a built-in manifold may be.
ON_MANIFOLD = 1e-9


def is_space(given: Any) -> bool:
    return any(kind.__module__.startswith("geomstats.") for kind in type(given).__mro__)


class Adapter:
    """geomstats takes the base point last, and has no origin."""

    def __init__(self, space: Any) -> None:
        if not hasattr(space, "belongs") or getattr(space, "metric", None) is None:
            raise ValueError(f"{type(space).__name__} is no space with a metric; give a space that has one")
        self._space, self._metric = space, space.metric
        self.name = f"{type(space).__name__}.{type(space.metric).__name__}"
        self.dimension = space.dim
        self.origin = next(point for point in self._simple_points() if np.all(self.check(point)))
        if self._has_own("dist") or self._has_own("squared_dist"):
            self.distance = self._metric.dist
        # A metric's log solver goes point by point, and that of Stiefel's fails on ordinary ones. Java shoots instead.
        if self._has_own("log") or not self._has_own("exp"):
            self.log = self._log
        if hasattr(space, "projection"):
            self.project = space.projection
        if self._has_transport():
            self.transport = self._transport

    def exp(self, base: Any, vector: Any) -> Any:
        return self._metric.exp(vector, base)

    def _log(self, base: Any, point: Any) -> Any:
        return self._metric.log(point, base)

    def inner(self, base: Any, u: Any, v: Any) -> Any:
        return self._metric.inner_product(u, v, base)

    def check(self, values: Any) -> Any:
        return self._space.belongs(values, atol=ON_MANIFOLD)

    def tangent_part(self, base: Any, ambient: Any) -> Any:
        return self._space.to_tangent(ambient, base)

    def _transport(self, base: Any, end: Any, vector: Any) -> Any:
        return self._metric.parallel_transport(vector, base, end_point=end)

    def _has_own(self, method: str) -> bool:
        """Returns whether the metric has a formula of its own, and not that of every metric."""
        owner = next(kind for kind in type(self._metric).__mro__ if method in vars(kind))
        return owner.__name__ not in ("RiemannianMetric", "Connection")

    def _has_transport(self) -> bool:
        try:
            with np.errstate(all="ignore"):
                self._transport(self.origin, self.origin, np.zeros_like(self.origin))
            return True
        except (NotImplementedError, TypeError):
            return False

    def _simple_points(self) -> Iterator[Any]:
        """The first of these that belongs is the origin. For a sphere it is the last axis, as on the built-in one."""
        shape = tuple(self._space.shape)
        size = int(np.prod(shape))
        if getattr(self._space, "identity", None) is not None:
            yield self._space.identity
        if len(shape) == 2:
            yield np.eye(*shape)
        yield from (np.zeros(shape), np.eye(size)[-1].reshape(shape), np.eye(size)[0].reshape(shape))
        yield np.full(shape, 1 / size)
        state = np.random.get_state()
        np.random.seed(0)
        try:
            drawn = self._space.random_point()
        finally:
            np.random.set_state(state)
        yield drawn
        raise ValueError(f"no point that belongs to {type(self._space).__name__} was found, not even its random_point")
