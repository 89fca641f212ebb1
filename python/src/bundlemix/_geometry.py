"""Wraps a geometry (a manifold) written in Python, so that Java can call it."""

import re
import warnings
from collections.abc import Callable
from typing import Any

import jpype
import numpy as np
import numpy.typing as npt

from . import _geomstats
from ._jvm import bridge_class, doubles, real

Array = npt.NDArray[np.float64]

# The kinds of each method's arguments and result: p is a point, t a tangent vector, n a number, and b a basis (one
# tangent vector for each dimension).
METHODS = {
    "exp": ("pt", "p"),
    "log": ("pp", "t"),
    "inner": ("ptt", "n"),
    "distance": ("pp", "n"),
    "check": ("p", "n"),
    "project": ("p", "p"),
    "tangent_part": ("pt", "t"),
    "basis": ("p", "b"),
    "transport": ("ppt", "t"),
    "log_volume_density": ("pt", "n"),
}
NEEDED = ("dimension", "origin", "exp")
TOLERANCE = 1e-6
# A method is treated as vectorised if its results on a stack of points match those on single points to within this
# relative error.
SAME = 1e-7


def _value(geometry: Any, name: str, default: Any = None) -> Any:
    """Returns a constant of a geometry, which may be defined as an attribute or as a method with no arguments."""
    found = getattr(geometry, name, default)
    return found() if callable(found) else found


class Geometry:
    """Adapts a Python geometry for Java. An exception cannot pass through Java, so the first is stored and re-raised.
    """

    def __init__(self, given: Any) -> None:
        if isinstance(given, int):
            raise ValueError(f"manifold={given} is a number; to set the number of components, use n_components={given}")
        if isinstance(given, type):
            raise ValueError(f"the manifold is the class {given.__name__}; give an instance of it")
        self._own = _geomstats.Adapter(given) if _geomstats.is_space(given) else given
        self.name = self._own.name if isinstance(self._own, _geomstats.Adapter) else type(given).__name__
        if lacking := [name for name in NEEDED if getattr(self._own, name, None) is None]:
            raise ValueError(
                f"a manifold must be a spec, or an object with the attributes {', '.join(NEEDED)}; "
                f"{self.name} has no {', '.join(lacking)}"
            )
        self.dimension = int(_value(self._own, "dimension"))
        self.origin = real(_value(self._own, "origin"), f"the origin of {self.name}").copy()
        tangent = self.origin.shape
        if self.has("log"):
            with np.errstate(all="ignore"):
                tangent = real(self._own.log(self.origin.copy(), self.origin.copy()), f"the log of {self.name}").shape
        elif self.origin.size > self.dimension and not self.has("tangent_part"):
            raise ValueError(f"{self.name} needs a log method, or a tangent_part method to compute log by shooting")
        if self.origin.size > self.dimension and not (self.has("check") or self.has("project")):
            raise ValueError(
                f"{self.name} needs a check or project method, because its points have more values than its dimension"
            )
        self._shapes = {"p": self.origin.shape, "t": tangent, "n": (), "b": (self.dimension, *tangent)}
        self.in_blocks: set[str] = set()
        self.failure: BaseException | None = None

    def to_java(self) -> Any:
        return bridge_class("GivenGeometry")(
            "python." + re.sub(r"[^A-Za-z0-9_.-]", "_", self.name),
            jpype.JProxy(bridge_class("GivenGeometry$Methods"), inst=self),
            self.dimension,
            doubles(self.origin),
            int(np.prod(self._shapes["t"])),
            float(_value(self._own, "radius") or 0),
            float(_value(self._own, "tolerance") or TOLERANCE),
        )

    def has(self, method: str) -> bool:
        return callable(getattr(self._own, str(method), None))

    def apply(self, method: str, arguments: Any, count: int) -> Any:
        return self._guarded(lambda: doubles(self._results(str(method), self._stacks(str(method), arguments, count))))

    def rehearse(self, method: str, arguments: Any, count: int) -> None:
        self._guarded(lambda: self._try_block(str(method), self._stacks(str(method), arguments, count)))

    def whyNoPoint(self, values: Any) -> str:
        verdict = self._guarded(lambda: self._own.check(np.array(values).reshape(self.origin.shape)))
        return verdict if isinstance(verdict, str) else "the geometry's check method rejects it"

    def refuse(self, law: str) -> None:
        self.failure = self.failure or ValueError(f"{law}. Run check_manifold(geometry, points) to test all the laws")

    def _guarded(self, work: Callable[[], Any]) -> Any:
        if self.failure is None:
            try:
                with np.errstate(all="ignore"):
                    return work()
            except BaseException as failure:
                self.failure = failure
        return None

    def _stacks(self, method: str, arguments: Any, count: int) -> list[Array]:
        shapes = [self._shapes[kind] for kind in METHODS[method][0]]
        rows = [np.array(flat).reshape(-1, *shape) for flat, shape in zip(arguments, shapes)]
        return [np.broadcast_to(each, (int(count), *each.shape[1:])) for each in rows]

    def _try_block(self, method: str, stacks: list[Array]) -> None:
        singly = np.array([self._one(method, row) for row in zip(*stacks)])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            block = self._block(method, stacks)
        if block is not None and np.abs(block - singly).max() <= SAME * np.abs(singly).max():
            self.in_blocks.add(method)

    def _results(self, method: str, stacks: list[Array]) -> Array:
        """Applies a method to stacked arguments, in one call if the method is vectorised.

        A row whose result is not finite is recomputed alone, because special cases are often handled only for single
        points.
        """
        count = len(stacks[0])
        block = self._block(method, stacks) if count > 1 and method in self.in_blocks else None
        results = np.full((count, *self._shapes[METHODS[method][1]]), np.nan) if block is None else block.copy()
        for row in np.flatnonzero(~np.isfinite(results.reshape(count, -1)).all(axis=1)):
            results[row] = self._one(method, tuple(each[row] for each in stacks))
        return results

    def _block(self, method: str, stacks: list[Array]) -> Array | None:
        """Calls a method on whole stacks, or returns None if that fails. A real bug will recur on single points."""
        try:
            found = getattr(self._own, method)(*(each.copy() for each in stacks))
            if method == "check" and np.asarray(found).dtype != bool:
                return None
            return real(found, method).reshape(len(stacks[0]), *self._shapes[METHODS[method][1]])
        except Exception:
            return None

    def _one(self, method: str, row: tuple[Any, ...]) -> Array:
        found = getattr(self._own, method)(*(np.array(each) for each in row))
        if method == "check":
            found = not found if found is None or isinstance(found, str) else found
        result = real(np.nan if found is None else found, f"the result of {self.name}.{method}")
        shape = self._shapes[METHODS[method][1]]
        if found is None or result.size != np.prod(shape):
            what = "None" if found is None else f"an array of shape {result.shape}"
            raise ValueError(f"{self.name}.{method} returned {what}; expected {shape or 'one number'}")
        return result.reshape(shape)
