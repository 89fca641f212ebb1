"""Optimal transport between the Gaussian mixtures of two samples, as a transformer."""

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
    """Fits a mixture to a source and to a target, in one frame, and carries observations from the one to the other.

    Call ``fit(source, target)``. In a pipeline the second argument is the labels, so give ``target=`` here.
    Observations are any that ManifoldGaussianMixture takes, and their images have the same form.

    Args:
        manifold: a spec such as "sphere" or "spd", or a geometry.
        n_components: of each mixture, or None for the BIC's choice.
        target: the target's observations; or "gaussian" for the one Gaussian that fits the source best.
        random: whether each image is drawn from the coupling, so that they follow the target's mixture. By default it
            is the mean of the draws, which lies between the components that a source component is split among.
        covariance_type, max_components, n_init, max_iter, random_state, estimator, options: as in
            ManifoldGaussianMixture.

    Attributes:
        source_, target_: the two mixtures.
        plan_: the mass that moves from each component of the source to each of the target.
        distance_: MW2 between them.
        n_iter_: the iterations of the longer fit.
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
        """Fits both mixtures. X is the source. y is the target, unless that is given otherwise or y is labels."""
        own = _model_inputs.checked(self, X if source is None else source, reset=True)
        other = target if target is not None else self.target if self.target is not None else _unless_labels(y)
        if other is None:
            warn("no target was given, so it is the one Gaussian that fits the source; target='gaussian' says so")
        elif isinstance(other, str) and other != "gaussian":
            raise ValueError(f"the target is observations or 'gaussian', not {other!r}")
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
        """Carries observations from the source to the target."""
        check_is_fitted(self, "source_")
        return self._carried(X, self.source_, self.target_)

    def inverse_transform(self, X: Any) -> Any:
        """Carries observations from the target to the source. It undoes ``transform`` only for single Gaussians."""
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
