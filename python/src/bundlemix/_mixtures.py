"""Represents mixtures as NumPy arrays, and converts them to and from Java."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from ._call import warn
from ._jvm import bridge_class, doubles, integers, real
from ._plugins import Loaded, Plugins

SINGLE_ROUNDING = 1e-2
ONE_FRAME = "Fit them in one call, or the second with like= set to the first; or set a common frame with reference="


@dataclass(frozen=True)
class Setting:
    """A mixture's manifold, frame and any template, as the JSON of a mixtures file, and the plugins needed to read it.
    """

    text: str
    plugins: Plugins


class _Arrays(NamedTuple):
    weights: npt.NDArray[np.float64]
    means: npt.NDArray[np.float64]
    covariances: npt.NDArray[np.float64]


class Mixture(_Arrays):
    """A Gaussian mixture: its weights, its means as points of the manifold, and its covariances in frame coordinates.

    A mixture taken from a result also carries its manifold, frame and plugins, and so do copies made by ``_replace``.
    """

    _setting: Setting | None = None

    @property
    def manifold(self) -> Any:
        """The spec of the mixture's manifold, or its Python geometry object; None if made from plain arrays."""
        geometry = None if self._setting is None else self._setting.plugins.geometry
        spec = self._stored().get("manifold")
        return geometry if str(spec).startswith("python.") else spec

    @property
    def frame(self) -> str | None:
        """The spec of the frame (the tangent bases) that the covariances are in; None if made from plain arrays."""
        name: str | None = self._stored().get("frame", {}).get("name")
        return name

    @property
    def reference(self) -> npt.NDArray[np.float64] | None:
        """The reference point from which the mixture's frame is built, or None if the frame has none."""
        point = self._stored().get("frame", {}).get("reference")
        return None if point is None else np.array(point, dtype=np.float64)

    def _stored(self) -> dict[str, Any]:
        return {} if self._setting is None else dict(json.loads(self._setting.text))

    def _replace(self, **arrays: Any) -> "Mixture":
        return within(self._setting, super()._replace(**arrays))

    def __replace__(self, **arrays: Any) -> "Mixture":
        return self._replace(**arrays)


def within(setting: Setting | None, parts: Sequence[Any]) -> Mixture:
    mixture = Mixture(*parts)
    mixture._setting = setting
    return mixture


class Mixtures(Mapping[str, Mixture]):
    """A mapping from names to mixtures. It carries their manifold, frame and plugins, so these need not be restated."""

    # The default for instances that were pickled by an earlier release, which stored no plugins.
    _plugins = Plugins()

    def __init__(self, by_name: dict[str, Mixture], text: str, plugins: Plugins = Plugins()) -> None:
        self._by_name = by_name
        self._plugins = plugins
        self.text = text

    def __getitem__(self, name: str) -> Mixture:
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    def __repr__(self) -> str:
        return f"Mixtures({self._by_name})"


def from_text(text: str, loaded: Loaded) -> Mixtures:
    given = bridge_class("GivenMixtures")
    with loaded:
        stored = given.read(loaded.java, "the mixtures", text)
        setting = Setting(str(given.settingOf(stored)), loaded.plugins)
    by_name = {str(name): from_java(each, setting) for name, each in zip(stored.names(), stored.mixtures())}
    return Mixtures(by_name, text, loaded.plugins)


def from_java(mixture: Any, setting: Setting) -> Mixture:
    components = list(mixture.components())
    means = np.array([np.array(each.mean()) for each in components])
    covariances = np.array([np.array(each.covariance().matrix()) for each in components])
    return within(setting, (np.array(mixture.weights()), means, covariances))


def is_mixture(given: Any) -> bool:
    """Returns whether ``given`` is a single mixture, as opposed to, for example, a list of three mixtures."""
    if isinstance(given, Mixture) or hasattr(given, "covariance_type"):
        return True
    if not isinstance(given, (tuple, list)) or len(given) != 3 or not isinstance(given[0], (list, tuple, np.ndarray)):
        return False
    return all(np.isscalar(weight) for weight in given[0])


def carried(given: Any) -> list[Plugins]:
    """Returns the plugins carried by every result or fitted mixture in ``given``, searching nested collections."""
    own = getattr(given, "mixture_", given)
    if isinstance(own, Mixture):
        return [] if own._setting is None else [own._setting.plugins]
    if hasattr(own, "_plugins"):
        return [own._plugins]
    several = own.values() if isinstance(own, Mapping) else own if isinstance(own, (list, tuple)) else ()
    return [] if is_mixture(own) else [plugins for each in several for plugins in carried(each)]


def to_java(
    mixtures: Sequence[Any], manifold: Any, loaded: Loaded, options: Mapping[str, Any], may_rewrite: bool = True
) -> Any:
    """Converts mixtures to Java, in one frame. Plain arrays are read in the options' frame, or else the default one."""
    triples = [arrays(mixture, f"mixture {index}") for index, mixture in enumerate(mixtures)]
    shapes = {(each.means.shape[1], each.covariances.shape[1]) for each in triples}
    if len(shapes) != 1:
        sizes = " and ".join(f"means of {width} values with {rank} x {rank} covariances" for width, rank in shapes)
        advice = "A covariance has a row for each dimension of the manifold"
        raise ValueError(f"the mixtures differ in dimension: {sizes}. {advice}" if shapes else "there are no mixtures")
    given = bridge_class("GivenMixtures")(loaded.java, "" if manifold == "euclidean" else loaded.spec(manifold) or "")
    frame, reference = options.get("frame"), options.get("reference")
    if frame is not None or reference is not None:
        point = reference.split(",") if isinstance(reference, str) else [] if reference is None else reference
        given.setFrame(frame or "", doubles(np.asarray(point, dtype=np.float64)))
    settings = ["" if each._setting is None else each._setting.text for each in triples]
    for setting in filter(None, dict.fromkeys(settings)):
        given.expect(setting, f"mixture {settings.index(setting)}")
    for setting, run in groupby(zip(settings, triples), key=lambda pair: pair[0]):
        own = [each for _, each in run]
        values = np.concatenate([part.reshape(-1) for each in own for part in each])
        given.add(setting, *next(iter(shapes)), integers([len(each.weights) for each in own]), doubles(values))
    if any(settings) and given.joinFrames():
        if not may_rewrite:
            raise ValueError(f"the mixtures are in different frames. {ONE_FRAME}")
        warn(
            "the mixtures are in different frames, so their covariances were converted to the frame at their pooled "
            f"mean. {ONE_FRAME}"
        )
    return given


def arrays(mixture: Any, what: str) -> Mixture:
    mixture = getattr(mixture, "mixture_", mixture)
    if hasattr(mixture, "covariance_type"):
        return _of_sklearn(mixture, what)
    if not isinstance(mixture, (tuple, list)) or len(mixture) != 3:
        advice = "; select one mixture by name, as in mixtures[name]" if hasattr(mixture, "_plugins") else ""
        raise ValueError(f"{what} is neither (weights, means, covariances) nor a fitted GaussianMixture{advice}")
    weights, means, covariances = (real(part, what) for part in mixture)
    single = getattr(mixture[2], "dtype", None) == np.float32
    count = len(weights) if weights.ndim == 1 else -1
    square = covariances.ndim == 3 and covariances.shape[1] == covariances.shape[2]
    if means.ndim < 2 or not square or not count == len(means) == len(covariances):
        shapes = f"{weights.shape}, {means.shape} and {covariances.shape}"
        raise ValueError(
            f"{what} has weights, means and covariances of shapes {shapes}; expected (k,), (k, d) and (k, d, d)"
        )
    parts = weights, means.reshape(count, -1 if count else 0), _symmetric(covariances) if single else covariances
    return within(getattr(mixture, "_setting", None), parts)


def _symmetric(matrices: npt.NDArray[np.float64]) -> npt.NDArray[np.float64]:
    """Symmetrises matrices whose asymmetry is only single-precision rounding. Java rejects any larger asymmetry."""
    mirrored = np.swapaxes(matrices, -1, -2)
    rounded = np.abs(matrices - mirrored).max(initial=0) <= SINGLE_ROUNDING * np.abs(matrices).max(initial=0)
    return (matrices + mirrored) / 2 if rounded else matrices


def _of_sklearn(model: Any, what: str) -> Mixture:
    if not hasattr(model, "means_"):
        raise ValueError(f"{what} is a GaussianMixture that has not been fitted")
    count, width = model.means_.shape
    covariances = real(model.covariances_, what)
    if model.covariance_type in ("diag", "spherical"):
        covariances = covariances.reshape(count, -1, 1) * np.eye(width)
    full = np.broadcast_to(_symmetric(covariances), (count, width, width))
    return Mixture(real(model.weights_, what), real(model.means_, what), full)
