"""The gradient of the squared mixture Wasserstein distance (MW2²)."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import numpy.typing as npt

from ._mixtures import Mixture, Setting, arrays, from_java, to_java
from ._running import load


class MixtureGradient:
    """The gradient of MW2², the squared mixture Wasserstein distance, with respect to one mixture's parameters.

    It unpacks as ``weights, means, covariances``.

    Attributes:
        squared: the value of MW2².
        weights: the gradient with respect to the weights: the transport problem's dual solution, minus its weighted
            mean.
        means: the Riemannian gradient with respect to each mean, as a velocity of that mean's values, with the
            covariance's frame coordinates held fixed.
        factors: the gradient with respect to the symmetric square root of each covariance, which exists even if the
            covariance is singular.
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
            self._covariances = f"{singular}; use the attributes weights, means and factors, or the method step"

    @property
    def covariances(self) -> npt.NDArray[np.float64]:
        """The gradient with respect to each covariance. Raises ValueError if a covariance is singular."""
        if isinstance(self._covariances, str):
            raise ValueError(self._covariances)
        return self._covariances

    def step(self, rate: float = 0.25, weight_rate: float = 0.0) -> Mixture:
        """Returns the first mixture after one step of gradient descent on MW2², staying on the manifold.

        Each mean moves along a geodesic, and each covariance's square root along a straight line, by ``rate`` times its
        negative gradient divided by the component's weight. At ``rate=0.5``, a component that is matched to a single
        target component therefore lands on it.

        Each weight is multiplied by exp(-weight_rate * gradient). MW2² is piecewise linear in the weights, so
        ``weight_rate`` should decay over the iterations.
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
    """Returns the gradient of the squared mixture Wasserstein distance (MW2²) with respect to the first mixture.

    The result holds the gradients for the weights, the means and the covariances. The arguments are as in ``mw2``, but
    both mixtures must be in the same frame. The optimal transport plan is held fixed. Where that plan is not unique,
    MW2² is not differentiable, and the result is the gradient on one side of the kink.
    """
    return MixtureGradient(first, second, manifold, {"frame": frame, "reference": reference, "plugin": plugin})
