"""The extensions that a call needs: plugin jars, and a geometry written in Python. Results carry them along."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._geometry import Geometry
from ._jvm import Refusals, bridge_class, texts
from ._paths import for_java


class Failures(Refusals):
    """A context manager that re-raises the original exception from a Python geometry, in place of Java's error."""

    def __init__(self, geometry: Geometry | None) -> None:
        self._geometry = geometry

    def __exit__(self, kind: object, problem: Any, trace: object) -> None:
        if self._geometry is not None:
            if self._geometry.failure is not None:
                raise self._geometry.failure from self._geometry.failure.__cause__
            if isinstance(problem, KeyboardInterrupt):
                # Java's thread may still be running. Recording a failure stops it at its next call to the geometry.
                self._geometry.failure = problem
        super().__exit__(kind, problem, trace)


@dataclass(frozen=True)
class Plugins:
    jars: tuple[str, ...] = ()
    geometry: Any = None

    @staticmethod
    def of(manifold: Any, plugin: Any, carried: Iterable["Plugins"] = ()) -> "Plugins":
        """Combines the given plugins with those that results carry.

        A given jar replaces a carried jar with the same file name, because the carried one may have moved.
        """
        listed = [] if plugin is None else [plugin] if isinstance(plugin, (str, os.PathLike)) else plugin
        jars = [os.path.join(os.getcwd(), for_java(jar)) for jar in listed]
        geometry = None if manifold is None or isinstance(manifold, str) else manifold
        for own in carried:
            names = {os.path.basename(jar) for jar in jars}
            jars += [jar for jar in own.jars if os.path.basename(jar) not in names]
            geometry = own.geometry if geometry is None else geometry
        return Plugins(tuple(jars), geometry)


class Loaded(Failures):
    """The plugins of one call, loaded in Java. Use it as a context manager around any code that may call them."""

    def __init__(self, plugins: Plugins) -> None:
        super().__init__(None if plugins.geometry is None else Geometry(plugins.geometry))
        self.plugins = plugins
        self.point_shape = None if self._geometry is None else self._geometry.origin.shape
        with self:
            self.java = bridge_class("GivenPlugins")(texts(plugins.jars))
            self._spec = "" if self._geometry is None else str(self.java.add(self._geometry.to_java()))

    def spec(self, manifold: Any) -> Any:
        """Returns Java's spec for a manifold. A spec or None is unchanged; a geometry object gets its generated spec.
        """
        return manifold if manifold is None or isinstance(manifold, str) else self._spec
