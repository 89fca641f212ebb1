"""scikit-learn estimators: Gaussian mixtures on a manifold, transport between them, and features of populations."""

from typing import Any

import numpy as np
import numpy.typing as npt
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from . import _inputs
from ._commands import fit
from ._files import Files
from ._mixture_model import ManifoldGaussianMixture
from ._results import Fit
from ._transport_model import MixtureTransport

__all__ = ["ManifoldGaussianMixture", "MixtureTransport", "PopulationFeatures"]


class PopulationFeatures(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Transforms a list of populations, each an array of observations, into one row of features for each population.

    The types (clusters of observations), the frame and any shared components are learned from the training populations
    only.

    Args:
        manifold: a spec such as "sphere" or "spd", or a geometry object (see ``bundlemix.check_manifold``).
        output: "profiles" for named features such as shares and means, or "distances" for the mixture Wasserstein
            distance (MW2) to each training population. If a population lacks a type, its means within that type are
            imputed by their averages over the training populations.
        estimator: the spec of the estimator that fits each population's mixture.
        options: a dict of further options of ``bundlemix.fit``.
    """

    def __init__(
        self,
        manifold: Any = "euclidean",
        output: str = "profiles",
        estimator: str = "gaussian",
        options: dict[str, Any] | None = None,
    ) -> None:
        self.manifold = manifold
        self.output = output
        self.estimator = estimator
        self.options = options

    def fit(self, X: Any, y: Any = None) -> "PopulationFeatures":
        if self.output not in ("profiles", "distances"):
            raise ValueError(f"output must be 'profiles' or 'distances', not {self.output!r}")
        self.training_ = [_copy(population) for population in X]
        self.settings_ = {"manifold": self.manifold, "estimator": self.estimator, **(self.options or {})}
        self._fit: Fit | None = None
        self._fitted()
        return self

    def transform(self, X: Any) -> npt.NDArray[np.float64]:
        fitted = self._fitted()
        populations = list(X)
        files = fitted._files
        assert isinstance(files, Files), "the fit is never a copy"
        with files.loaded:
            by_name = files.call.features(_inputs.observations(populations), self.output == "distances")
        rows = np.array([np.array(by_name.get(str(index))) for index in range(len(populations))])
        return rows if self.output == "distances" else np.where(np.isnan(rows), fitted.profiles.mean().fillna(0), rows)

    def get_feature_names_out(self, input_features: Any = None) -> npt.NDArray[np.object_]:
        profiles = self._fitted().profiles
        names = profiles.columns if self.output == "profiles" else [f"MW2 from {name}" for name in profiles.index]
        return np.asarray(names, dtype=object)

    def __getstate__(self) -> dict[str, Any]:
        """Omits the fit, which lives in Java. Fitting is deterministic, so a copy refits from the training data."""
        return {**super().__getstate__(), "_fit": None}

    def _fitted(self) -> Fit:
        check_is_fitted(self, "training_")
        if self._fit is None:
            self._fit = fit(self.training_, **self.settings_)
        return self._fit


def _copy(population: Any) -> Any:
    return [np.array(each) for each in population] if isinstance(population, (list, tuple)) else population.copy()
