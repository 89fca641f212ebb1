"""A geometry that is written in Python, as Java calls it."""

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

# Each method's arguments and its result: a point, a tangent, a number, or a tangent for each dimension.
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
# A block's results are those of single points if they differ by less than this share.
SAME = 1e-7


def _value(geometry: Any, name: str, default: Any = None) -> Any:
    """A constant may be an attribute, or a method that takes nothing."""
    found = getattr(geometry, name, default)
    return found() if callable(found) else found


class Geometry:
    """Java cannot carry a Python exception, so the first is kept, and is raised where the user waits."""

    def __init__(self, given: Any) -> None:
        if isinstance(given, int):
            raise ValueError(f"the manifold is {given}; a number of components is given as n_components={given}")
        if isinstance(given, type):
            raise ValueError(f"the manifold is the class {given.__name__}; give an instance of it")
        self._own = _geomstats.Adapter(given) if _geomstats.is_space(given) else given
        self.name = self._own.name if isinstance(self._own, _geomstats.Adapter) else type(given).__name__
        if lacking := [name for name in NEEDED if getattr(self._own, name, None) is None]:
            raise ValueError(
                f"a manifold is a spec, or an object with {', '.join(NEEDED)}; {self.name} has no {', '.join(lacking)}"
            )
        self.dimension = int(_value(self._own, "dimension"))
        self.origin = real(_value(self._own, "origin"), f"the origin of {self.name}").copy()
        tangent = self.origin.shape
        if self.has("log"):
            with np.errstate(all="ignore"):
                tangent = real(self._own.log(self.origin.copy(), self.origin.copy()), f"the log of {self.name}").shape
        elif self.origin.size > self.dimension and not self.has("tangent_part"):
            raise ValueError(f"{self.name} needs a method log, or else tangent_part so that the log can be found")
        if self.origin.size > self.dimension and not (self.has("check") or self.has("project")):
            raise ValueError(f"{self.name} has more values than dimensions, and so needs a method check or project")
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
        return verdict if isinstance(verdict, str) else "its check refuses it"

    def refuse(self, law: str) -> None:
        self.failure = self.failure or ValueError(f"{law}. check_manifold(geometry, points) tries all the laws")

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
        """A row that a block gets wrong is asked for alone, since a special case is often written for one point."""
        count = len(stacks[0])
        block = self._block(method, stacks) if count > 1 and method in self.in_blocks else None
        results = np.full((count, *self._shapes[METHODS[method][1]]), np.nan) if block is None else block.copy()
        for row in np.flatnonzero(~np.isfinite(results.reshape(count, -1)).all(axis=1)):
            results[row] = self._one(method, tuple(each[row] for each in stacks))
        return results

    def _block(self, method: str, stacks: list[Array]) -> Array | None:
        """Returns nothing if the method cannot take them. Any real fault shows again on single points."""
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
            what = "None" if found is None else f"the shape {result.shape}"
            raise ValueError(f"{self.name}.{method} returned {what}, and must return {shape or 'one number'}")
        return result.reshape(shape)
