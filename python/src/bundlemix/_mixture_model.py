"""A Gaussian mixture on a manifold, with the interface of scikit-learn's GaussianMixture."""

from typing import Any

import numpy as np
import numpy.typing as npt
from sklearn.base import BaseEstimator, DensityMixin
from sklearn.utils.validation import check_is_fitted

from . import _images, _inputs, _model_inputs
from ._jvm import doubles, java_class
from ._mixtures import to_java
from ._results import Fit
from ._running import for_every_point, load, on_observations, under_mixtures

Array = npt.NDArray[np.float64]


class ManifoldGaussianMixture(DensityMixin, BaseEstimator):  # type: ignore[misc]
    """A mixture of wrapped Gaussians on a manifold, fitted by EM. Densities are relative to the Riemannian volume.

    X is an array with one observation for each index of its first axis, a DataFrame whose columns are all coordinates,
    a list of shapes (which may differ in their number of vertices), or a SciPy Rotation.

    Args:
        manifold: a spec such as "sphere" or "spd", or a geometry object (see ``bundlemix.check_manifold``).
        n_components: the number of components, or None to choose it by BIC, from 1 to ``max_components``.
        covariance_type: "full", "tied", "diag" or "spherical", in the coordinates of the manifold's frame; or "auto"
            for a low-rank matrix plus isotropic noise, with the rank chosen by BIC, which suits high dimensions.
        n_init: the number of initialisations of EM.
        max_iter: the maximum number of EM iterations for each initialisation.
        random_state: the random seed; None means the seed 0.
        estimator: the spec of any bundlemix estimator, to use instead of EM and the five parameters that configure EM.
        options: a dict of further options of ``bundlemix.fit``, such as ``frame``, ``reference``, ``angles`` or
            ``plugin``.

    Attributes:
        weights_: the weight of each component.
        means_: the mean of each component, in the same form as the first observation of X.
        covariances_, precisions_, precisions_cholesky_: the covariances, their inverses and the Cholesky factors of
            those inverses, in the frame's coordinates, with one row for each dimension of the manifold. Their shapes
            depend on ``covariance_type``, as in GaussianMixture.
        mixture_: the fitted mixture with its manifold and frame, to pass to ``bundlemix.mw2`` or
            ``bundlemix.transport``.
        lower_bound_: the mean log-density of the training observations.
        n_components_, converged_, n_iter_: the fitted number of components, whether the fit converged, and its number
            of iterations.
    """

    def __init__(
        self,
        manifold: Any = "euclidean",
        n_components: int | None = None,
        *,
        covariance_type: str = "full",
        max_components: int = 10,
        n_init: int = 3,
        max_iter: int = 1000,
        random_state: Any = None,
        estimator: str | None = None,
        options: dict[str, Any] | None = None,
    ) -> None:
        self.manifold = manifold
        self.n_components = n_components
        self.covariance_type = covariance_type
        self.max_components = max_components
        self.n_init = n_init
        self.max_iter = max_iter
        self.random_state = random_state
        self.estimator = estimator
        self.options = options

    def fit(self, X: Any, y: Any = None) -> "ManifoldGaussianMixture":
        """Fits the mixture to the observations X, and returns this model. y is ignored."""
        observations = _model_inputs.checked(self, X, reset=True)
        options = _model_inputs.fit_options(self, [_model_inputs.size(observations)])
        ended = on_observations("fit", _inputs.as_population(observations), self.manifold, options)
        fitted = ended.call.fitted()
        form = "auto" if self.estimator else _model_inputs.COVARIANCES[self.covariance_type]
        structure = java_class("estimators.ExpectationMaximization$Structure").valueOf(form.upper())
        self._parameters = int(structure.parameters(fitted.mixtures().mixtures()[0]))
        self._reading = _model_inputs.reading_options(self.options)
        self._example = _model_inputs.first(observations)
        (self.mixture_,) = Fit(*ended).mixtures.values()
        self.weights_ = self.mixture_.weights.copy()
        self.means_ = self._written(self.mixture_.means)
        self.covariances_ = _compact(self.mixture_.covariances.copy(), form)
        self.precisions_ = _compact(np.linalg.pinv(self.mixture_.covariances, hermitian=True), form)
        self.n_components_ = len(self.weights_)
        if fitted.mixtures().mixtures()[0].density().exists():
            roots = np.linalg.inv(np.linalg.cholesky(self.mixture_.covariances))
            self.precisions_cholesky_ = _compact(np.swapaxes(roots, 1, 2), form)
            skips = (self.options or {}).get("skip_invalid")
            self.lower_bound_ = float(self._scored(observations, skip_invalid=skips)[:, -1].mean())
        diagnostics = fitted.summaries()[0].diagnostics()
        self.converged_, self.n_iter_ = bool(diagnostics.converged()), int(diagnostics.iterations())
        return self

    def fit_predict(self, X: Any, y: Any = None) -> npt.NDArray[np.intp]:
        """Fits the mixture, and returns each observation's most probable component."""
        return self.fit(X).predict(X)

    def predict(self, X: Any) -> npt.NDArray[np.intp]:
        """Returns each observation's most probable component."""
        return np.asarray(self.predict_proba(X).argmax(axis=1))

    def predict_proba(self, X: Any) -> Array:
        """Returns the posterior probability of each component (columns) for each observation (rows)."""
        return self._predicted(X)[:, :-1].copy()

    def score_samples(self, X: Any) -> Array:
        """Returns each observation's log-density under the mixture, relative to the Riemannian volume."""
        return self._predicted(X)[:, -1].copy()

    def score(self, X: Any, y: Any = None) -> float:
        """Returns the mean log-density of the observations X under the mixture. y is ignored."""
        return float(self.score_samples(X).mean())

    def bic(self, X: Any) -> float:
        """Returns the Bayesian information criterion of the fitted mixture on X. Lower is better."""
        scores = self.score_samples(X)
        return float(-2 * scores.sum() + self._parameters * np.log(len(scores)))

    def aic(self, X: Any) -> float:
        """Returns Akaike's information criterion of the fitted mixture on X. Lower is better."""
        return float(-2 * self.score_samples(X).sum() + 2 * self._parameters)

    def sample(self, n_samples: int = 1) -> tuple[Any, npt.NDArray[np.intp]]:
        """Returns random observations, in the same form as the training data, and the component each was drawn from."""
        check_is_fitted(self, "mixture_")
        loaded = load(None, {}, self.mixture_)
        with loaded:
            given = to_java([self.mixture_], None, loaded, {})
            rows = np.array(given.sample(int(n_samples), _model_inputs.seed(self.random_state))).reshape(n_samples, -1)
        return self._written(rows[:, :-1]), rows[:, -1].astype(np.intp)

    def _predicted(self, X: Any) -> Array:
        check_is_fitted(self, "mixture_")
        return self._scored(_model_inputs.checked(self, X, reset=False))

    def _scored(self, observations: Any, **options: Any) -> Array:
        given = _inputs.as_population(observations)
        ended = for_every_point("predict", given, self.mixture_, None, {**self._reading, **options})
        return _images.values(ended.call.rows()).reshape(-1, self.n_components_ + 1)

    def _written(self, points: Array) -> Any:
        """Converts points of the manifold to the same form as the first training observation.

        Java learns that form only by reading an observation, so the stored example is first passed to ``map``.
        """
        options = {"from_": 0, "to": 0, **self._reading}
        ended = under_mixtures("map", _inputs.as_population(self._example), self.mixture_, None, options)
        rows = ended.call.rows()
        with ended.loaded:
            values = np.array(rows.written(doubles(points))).reshape(len(points), -1)
        if isinstance(self._example, _inputs.Coordinates):
            names = [str(name) for name in rows.columns()]
            return values[:, [names.index(name) for name in self._example.frame.columns]]
        if hasattr(self._example, "as_quat"):
            return type(self._example).from_matrix(values.reshape(-1, 3, 3))
        return values.reshape(len(points), *self._example.shape[1:])


def _compact(matrices: Array, form: str) -> Array:
    if form == "tied":
        return np.array(matrices[0])
    diagonals = np.diagonal(matrices, axis1=1, axis2=2).copy()
    return diagonals if form == "diagonal" else diagonals[:, 0] if form == "spherical" else matrices
