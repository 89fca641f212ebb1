"""The gradient of MW2 squared."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import numpy.typing as npt

from ._mixtures import Mixture, Setting, arrays, from_java, to_java
from ._running import load


class MixtureGradient:
    """The gradient of MW2² in a mixture's weights, means and covariances. It unpacks as those three.

    Attributes:
        squared: MW2² itself.
        weights: the dual solution, less its weighted mean.
        means: each mean's Riemannian gradient, as the velocity of its values. Its covariance is held in the frame.
        factors: the gradient in each covariance's symmetric square root, which exists at any rank.
    """

    def __init__(self, first: Any, second: Any, manifold: Any, options: dict[str, Any]) -> None:
        own = arrays(first, "mixture 0")
        copies = [each._replace(**{name: part.copy() for name, part in each._asdict().items()})
                  for each in (own, arrays(second, "mixture 1"))]
        self._problem = copies, manifold, options
        loaded = load(manifold, options, copies)
        with loaded:
            found = to_java(copies, manifold, loaded, options, may_rewrite=False).gradient()
            self.squared = float(found.gradient().squared())
            self.weights = np.array(found.gradient().weights())
            shape = np.shape(first[1]) if isinstance(first, (tuple, list)) else own.means.shape
            self.means = np.array(found.means()).reshape(shape)
            self.factors = np.array(found.factors()).reshape(own.covariances.shape)
        self._covariances: npt.NDArray[np.float64] | str
        try:
            with loaded:
                self._covariances = np.array(found.covariances()).reshape(own.covariances.shape)
        except ValueError as singular:
            self._covariances = f"{singular}; use weights, means and factors, or step"

    @property
    def covariances(self) -> npt.NDArray[np.float64]:
        """The gradient in each covariance. If one is singular there is none, and this raises ValueError."""
        if isinstance(self._covariances, str):
            raise ValueError(self._covariances)
        return self._covariances

    def step(self, rate: float = 0.25, weight_rate: float = 0.0) -> Mixture:
        """Returns the first mixture after one step of descent, which keeps it on the manifold.

        Each mean follows a geodesic and each factor a straight line, against its gradient over its weight. So at the
        rate 0.5 a component that moves to one target lands on it. Each weight is multiplied by exp(-weight_rate *
        gradient). MW2² is piecewise linear in the weights, so let that rate decay.
        """
        mixtures, manifold, options = self._problem
        loaded = load(manifold, options, mixtures)
        with loaded:
            given = to_java(mixtures, manifold, loaded, options)
            moved = given.gradient().gradient().step(float(rate), float(weight_rate))
            return from_java(moved, Setting(str(given.setting()), loaded.plugins))

    def __len__(self) -> int:
        return len(Mixture._fields)

    def __getitem__(self, index: int) -> npt.NDArray[np.float64]:
        part: npt.NDArray[np.float64] = getattr(self, Mixture._fields[index])
        return part

    def __iter__(self) -> Iterator[npt.NDArray[np.float64]]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        return f"MixtureGradient({len(self.weights)} components, at MW2² {self.squared:.6g})"


def mw2_gradient(
    first: Any,
    second: Any,
    manifold: Any = "euclidean",
    *,
    frame: str | None = None,
    reference: Any = None,
    plugin: Any = None,
) -> MixtureGradient:
    """Returns the gradient of MW2² in the first mixture's weights, means and covariances.

    It takes what ``mw2`` does, in one frame. The optimal plan is held fixed. Where that is not unique, MW2² has a kink,
    and this is the gradient on one side of it.
    """
    return MixtureGradient(first, second, manifold, {"frame": frame, "reference": reference, "plugin": plugin})
