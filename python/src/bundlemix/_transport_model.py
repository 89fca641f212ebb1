"""A scikit-learn transformer for optimal transport between Gaussian mixtures fitted to two samples."""

from typing import Any

import numpy as np
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from . import _inputs, _model_inputs
from ._call import warn
from ._commands import fit, plan, transport
from ._mixtures import Mixture
from ._results import Fit
from ._running import on_observations


class MixtureTransport(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Fits Gaussian mixtures to a source and a target sample, and maps observations between them by optimal transport.

    Call ``fit(source, target)``; both mixtures are fitted in the same frame. In a pipeline, the second argument of
    ``fit`` is the labels, so pass ``target=`` to the constructor instead. Observations may have any form that
    ManifoldGaussianMixture accepts, and their images have the same form.

    Args:
        manifold: a spec such as "sphere" or "spd", or a geometry object (see ``bundlemix.check_manifold``).
        n_components: the number of components of each mixture, or None to choose it by BIC.
        target: the target's observations, or "gaussian" to use the single Gaussian that best fits the source.
        random: if True, each image is drawn at random from the optimal coupling, so that the images follow the target
            mixture. By default each image is the mean of those draws, which falls between target components when a
            source component is split among several.
        covariance_type, max_components, n_init, max_iter, random_state, estimator, options: as in
            ManifoldGaussianMixture.

    Attributes:
        source_, target_: the two fitted mixtures.
        plan_: the transport plan: the mass moved from each source component (rows) to each target component (columns).
        distance_: the mixture Wasserstein distance (MW2) between the two mixtures.
        n_iter_: the larger of the two fits' numbers of iterations.
    """

    def __init__(
        self,
        manifold: Any = "euclidean",
        n_components: int | None = None,
        *,
        target: Any = None,
        random: bool = False,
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
        self.target = target
        self.random = random
        self.covariance_type = covariance_type
        self.max_components = max_components
        self.n_init = n_init
        self.max_iter = max_iter
        self.random_state = random_state
        self.estimator = estimator
        self.options = options

    def fit(self, X: Any = None, y: Any = None, *, source: Any = None, target: Any = None) -> "MixtureTransport":
        """Fits the source and target mixtures and the transport plan between them, and returns this model.

        The source is ``source`` or else X. The target is ``target``, or else the constructor's ``target``, or else y. A
        one-dimensional y is assumed to be class labels, and is ignored.
        """
        own = _model_inputs.checked(self, X if source is None else source, reset=True)
        other = target if target is not None else self.target if self.target is not None else _unless_labels(y)
        if other is None:
            warn(
                "no target was given, so the single Gaussian that best fits the source is used as the target; "
                "pass target='gaussian' to choose this without a warning"
            )
        elif isinstance(other, str) and other != "gaussian":
            raise ValueError(f"target must be observations or 'gaussian', not {other!r}")
        samples = [own] if other is None or isinstance(other, str) else [own, _model_inputs.checked(self, other, False)]
        options = _model_inputs.fit_options(self, [_model_inputs.size(each) for each in samples])
        self._reading = _model_inputs.reading_options(self.options)
        populations = _inputs.as_populations(dict(zip(("source", "target"), samples)))
        ended = on_observations("fit", populations, self.manifold, options)
        fitted = Fit(*ended)
        self.n_iter_ = max(int(each.diagnostics().iterations()) for each in ended.call.fitted().summaries())
        self.source_ = fitted.mixtures["source"]
        if len(samples) == 1:
            single = fit(_inputs.as_population(own), like=fitted, estimator="em:k=1,covariance=full", **self._reading)
            (self.target_,) = single.mixtures.values()
        else:
            self.target_ = fitted.mixtures["target"]
        coupling = plan([self.source_, self.target_])
        self.plan_ = np.array(coupling["plan"])
        self.distance_ = float(coupling["distance"])
        return self

    def transform(self, X: Any) -> Any:
        """Maps observations from the source distribution to the target distribution."""
        check_is_fitted(self, "source_")
        return self._carried(X, self.source_, self.target_)

    def inverse_transform(self, X: Any) -> Any:
        """Maps observations from the target to the source. This inverts ``transform`` only for single Gaussians."""
        check_is_fitted(self, "source_")
        return self._carried(X, self.target_, self.source_)

    def _carried(self, X: Any, first: Mixture, second: Mixture) -> Any:
        observations = _inputs.as_population(_model_inputs.checked(self, X, reset=False))
        seed = _model_inputs.seed(self.random_state)
        images = transport(observations, first, second, random=bool(self.random), seed=seed, **self._reading)
        return images["X"] if isinstance(images, dict) else images.to_numpy()


def _unless_labels(y: Any) -> Any:
    if y is None or hasattr(y, "as_quat") or hasattr(y, "columns"):
        return y
    rows = y if isinstance(y, (list, tuple)) else np.asarray(y)
    return y if len(rows) and np.ndim(rows[0]) > 0 else None
