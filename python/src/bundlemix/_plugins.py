"""What a call needs beyond the built-in parts: plugin jars, and a geometry in Python. A result carries them on."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._geometry import Geometry
from ._jvm import Refusals, bridge_class, texts
from ._paths import for_java


class Failures(Refusals):
    """Within this context, an exception in a geometry's own code is raised as itself."""

    def __init__(self, geometry: Geometry | None) -> None:
        self._geometry = geometry

    def __exit__(self, kind: object, problem: Any, trace: object) -> None:
        if self._geometry is not None:
            if self._geometry.failure is not None:
                raise self._geometry.failure from self._geometry.failure.__cause__
            if isinstance(problem, KeyboardInterrupt):
                # Java's thread may still be running, and ends at its next call.
                self._geometry.failure = problem
        super().__exit__(kind, problem, trace)


@dataclass(frozen=True)
class Plugins:
    jars: tuple[str, ...] = ()
    geometry: Any = None

    @staticmethod
    def of(manifold: Any, plugin: Any, carried: Iterable["Plugins"] = ()) -> "Plugins":
        """A jar that is given takes the place of a carried one of its name, which may have moved since."""
        listed = [] if plugin is None else [plugin] if isinstance(plugin, (str, os.PathLike)) else plugin
        jars = [os.path.join(os.getcwd(), for_java(jar)) for jar in listed]
        geometry = None if manifold is None or isinstance(manifold, str) else manifold
        for own in carried:
            names = {os.path.basename(jar) for jar in jars}
            jars += [jar for jar in own.jars if os.path.basename(jar) not in names]
            geometry = own.geometry if geometry is None else geometry
        return Plugins(tuple(jars), geometry)


class Loaded(Failures):
    """The plugins of one call, in Java. Use it as a context around whatever may call them."""

    def __init__(self, plugins: Plugins) -> None:
        super().__init__(None if plugins.geometry is None else Geometry(plugins.geometry))
        self.plugins = plugins
        self.point_shape = None if self._geometry is None else self._geometry.origin.shape
        with self:
            self.java = bridge_class("GivenPlugins")(texts(plugins.jars))
            self._spec = "" if self._geometry is None else str(self.java.add(self._geometry.to_java()))

    def spec(self, manifold: Any) -> Any:
        """Returns what Java calls a manifold that was given as a spec, as the geometry, or not at all."""
        return manifold if manifold is None or isinstance(manifold, str) else self._spec
