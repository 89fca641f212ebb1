"""Adapts a geomstats space to bundlemix's geometry interface, without importing geomstats."""

from collections.abc import Iterator
from typing import Any

import numpy as np

# The tolerance for lying on the manifold, which is the same as for the built-in manifolds.
ON_MANIFOLD = 1e-9
NEAR = 1e-3


def is_space(given: Any) -> bool:
    return any(kind.__module__.startswith("geomstats.") for kind in type(given).__mro__)


class Adapter:
    """Presents a geomstats space as a geometry: moves the base point to the first argument, and chooses an origin."""

    def __init__(self, space: Any) -> None:
        if not hasattr(space, "belongs") or getattr(space, "metric", None) is None:
            raise ValueError(f"the manifold must be a geomstats space with a metric, and {type(space).__name__} is not")
        self._space, self._metric = space, space.metric
        self.name = f"{type(space).__name__}.{type(space.metric).__name__}"
        self._bundle = getattr(self._metric, "_fiber_bundle", None)
        self.tolerance = getattr(space, "tolerance", None)
        own = getattr(space, "origin", None)
        self.origin = next(filter(self._is_regular, self._simple_points())) if own is None else np.array(own, float)
        # For a quotient space, geomstats reports the dimension of the total space.
        is_quotient = self._bundle is not None and tuple(space.shape) == tuple(self._metric._total_space.shape)
        self._bundle = self._bundle if is_quotient else None
        self.dimension = np.linalg.matrix_rank(self._tangents(self.origin), 1e-8) if is_quotient else space.dim
        if self._has_own("dist") or self._has_own("squared_dist"):
            self.distance = self._metric.dist
        # geomstats' numerical log solvers handle one point at a time, and the one for Stiefel manifolds fails on
        # ordinary points. Leaving log undefined makes Java compute it by shooting instead.
        if self._has_own("log") or not self._has_own("exp"):
            self.log = self._log
        if self._has_projection():
            self.project = space.projection
        # On a quotient space, geomstats' parallel transport ends at a different representative than the given one.
        if not is_quotient and self._has_transport():
            self.transport = self._transport

    def exp(self, base: Any, vector: Any) -> Any:
        return self._metric.exp(vector, base)

    def _log(self, base: Any, point: Any) -> Any:
        """Returns the Riemannian logarithm of ``point`` at ``base``.

        geomstats mistakes two nearly equal rotations for antipodes. For points that close, the tangent part of the
        chord is used instead.
        """
        try:
            return self._metric.log(point, base)
        except ValueError:
            if np.abs(point - base).max() > NEAR * np.abs(base).max():
                raise
            return self.tangent_part(base, point - base)

    def inner(self, base: Any, u: Any, v: Any) -> Any:
        return self._metric.inner_product(u, v, base)

    def check(self, values: Any) -> Any:
        try:
            return self._space.belongs(values, atol=ON_MANIFOLD)
        except np.linalg.LinAlgError:
            if np.shape(values) != tuple(self._space.shape):
                raise
            return False

    def tangent_part(self, base: Any, ambient: Any) -> Any:
        tangent = self._space.to_tangent(ambient, base)
        return tangent if self._bundle is None else self._bundle.horizontal_projection(tangent, base)

    def _transport(self, base: Any, end: Any, vector: Any) -> Any:
        return self._metric.parallel_transport(vector, base, end_point=end)

    def _has_own(self, method: str) -> bool:
        """Returns whether the metric overrides ``method``, rather than inheriting geomstats' generic version."""
        owner = next(kind for kind in type(self._metric).__mro__ if method in vars(kind))
        return owner.__name__ not in ("RiemannianMetric", "Connection")

    def _has_projection(self) -> bool:
        """Returns whether the space's projection fixes the origin. For rotation vectors it expects matrices instead."""
        try:
            return bool(np.allclose(self._space.projection(self.origin), self.origin))
        except (AttributeError, NotImplementedError, ValueError):
            return False

    def _has_transport(self) -> bool:
        """Returns whether parallel transport works, since some metrics leave it unimplemented and in others it fails.
        """
        tangent = max(self._tangents(self.origin), key=np.linalg.norm).reshape(self.origin.shape) / 10
        try:
            return bool(np.isfinite(self._transport(self.origin, self.exp(self.origin, tangent), tangent)).all())
        except Exception:
            return False

    def _tangents(self, point: Any) -> Any:
        return np.array([self.tangent_part(point, axis.reshape(point.shape)).ravel() for axis in np.eye(point.size)])

    def _is_regular(self, point: Any) -> bool:
        """Returns whether a point belongs to the space and has a valid metric, which a boundary point may lack."""
        try:
            with np.errstate(all="ignore"):
                tangent = self._space.to_tangent(np.arange(1.0, point.size + 1).reshape(point.shape) ** 2, point)
                return bool(np.all(self.check(point)) and 0 < self.inner(point, tangent, tangent) < np.inf)
        except (ValueError, ArithmeticError):
            return False

    def _simple_points(self) -> Iterator[Any]:
        """Yields candidates for the origin; the first regular one is used.

        For a sphere that is the last axis, as on the built-in sphere.
        """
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
        raise ValueError(f"found no point of {self.name} to use as its origin; set one with space.origin = point")
