"""Code shared by the scikit-learn classes: validating X, and building an estimator's spec from their parameters."""

from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from sklearn.utils import check_array, check_random_state, validation

from . import _inputs

COVARIANCES = {"full": "full", "tied": "tied", "diag": "diagonal", "spherical": "spherical", "auto": "auto"}
READING = ("angles", "euler", "project", "keep_staircase", "threads", "quiet")


def checked(model: Any, X: Any, reset: bool) -> Any:
    """Validates X and converts it for Java. Unless ``reset``, its columns must match those of the training data."""
    if reset:
        model._takes_rotations = hasattr(X, "as_quat")
    if hasattr(X, "as_quat"):
        return X
    if model._takes_rotations and np.shape(X)[-1:] == (4,):
        raise ValueError(
            "the model was fitted on a SciPy Rotation, so pass a Rotation here too; in a plain array of quaternions, "
            "the order of the components is ambiguous"
        )
    if _is_ragged(X):
        return [check_array(each, dtype=np.float64) for each in X]
    options = {"dtype": np.float64, "allow_nd": True, "reset": reset}
    if not isinstance(X, pd.DataFrame) and not hasattr(X, "toarray") and np.asarray(X).ndim > 2:
        # Shapes may differ in their number of vertices, so checking the size of later inputs is left to Java.
        stack = check_array(X, dtype=np.float64, allow_nd=True)
        if reset:
            model.n_features_in_ = stack[0].size
        return stack
    if hasattr(validation, "validate_data"):
        values = validation.validate_data(model, X, **options)
    else:
        values = model._validate_data(X, **options)
    names = getattr(model, "feature_names_in_", None)
    return values if names is None else _inputs.Coordinates(pd.DataFrame(values, columns=names))


def _is_ragged(X: Any) -> bool:
    is_list = isinstance(X, (list, tuple)) or (isinstance(X, (np.ndarray, pd.Series)) and X.ndim == 1)
    return bool(is_list and len(X) and np.ndim(next(iter(X))) == 2 and len({np.shape(each) for each in X}) > 1)


def size(observations: Any) -> int:
    return len(observations.frame if isinstance(observations, _inputs.Coordinates) else observations)


def first(observations: Any) -> Any:
    if isinstance(observations, _inputs.Coordinates):
        return _inputs.Coordinates(observations.frame.iloc[:1].copy())
    return observations[:1] if hasattr(observations, "as_quat") else np.array(observations[:1])


def seed(random_state: Any) -> int:
    """Returns an integer seed for a ``random_state``. None gives the seed 0, as everywhere in this package."""
    if random_state is None or isinstance(random_state, Integral):
        return int(random_state or 0)
    return int(check_random_state(random_state).randint(2**31 - 1))


def fit_options(model: Any, sizes: list[int]) -> dict[str, Any]:
    """Validates a model's parameters against the populations' ``sizes``, and returns them as options of ``fit``."""
    if model.covariance_type not in COVARIANCES:
        raise ValueError(f"covariance_type must be one of {', '.join(COVARIANCES)}, not {model.covariance_type!r}")
    for name in ("n_components", "max_components", "n_init", "max_iter"):
        value = getattr(model, name)
        if (not isinstance(value, Integral) or int(value) < 1) and (value is not None or name != "n_components"):
            raise ValueError(f"{name} must be a positive integer, not {value!r}")
    needed = max(2, model.n_components or 1)
    if min(sizes) < needed:
        raise ValueError(f"n_samples = {min(sizes)}, but the fit needs at least {needed} observations")
    count = f"max-k={model.max_components}" if model.n_components is None else f"k={model.n_components}"
    form = f"covariance={COVARIANCES[model.covariance_type]}"
    return {
        "estimator": model.estimator or f"em:{count},{form},restarts={model.n_init},iterations={model.max_iter}",
        "quiet": True,
        "seed": seed(model.random_state),
        **(model.options or {}),
    }


def reading_options(options: dict[str, Any] | None) -> dict[str, Any]:
    """Returns the options of ``fit`` that control how observations are read, which also apply to later inputs."""
    return {"quiet": True} | {name: value for name, value in (options or {}).items() if name in READING}
