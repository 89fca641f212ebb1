"""Wraps an estimator written in Python, so that Java can call it during a comparison."""

import copy
import ctypes
import inspect
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import jpype
import numpy as np

from ._descriptions import described
from ._jvm import bridge_class, doubles, integers, real
from ._mixtures import arrays

PARTS = ("labels", "mixture", "log_density")


class _TimeLimit(BaseException):
    """Raised inside an estimator that exceeds its time limit. As a BaseException, it escapes ``except Exception``."""


@contextmanager
def _stopped_after(seconds: float | None) -> Iterator[None]:
    """Interrupts the enclosed code at its next statement after ``seconds``, since Java cannot stop Python code."""
    if seconds is None:
        yield
        return
    thread = ctypes.c_ulong(threading.get_ident())
    timer = threading.Timer(seconds, ctypes.pythonapi.PyThreadState_SetAsyncExc, (thread, ctypes.py_object(_TimeLimit)))
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def _rows(observations: Any, width: int) -> Any:
    return np.array(observations).reshape(-1, int(width))


class _Density:
    def __init__(self, log_density: Callable[[Any], Any], failures: list[Exception]) -> None:
        self._log_density = log_density
        self._failures = failures

    def logDensities(self, observations: Any, width: int) -> Any:
        try:
            return doubles(real(self._log_density(_rows(observations, width)), "the log-densities"))
        except Exception as failure:
            self._failures.append(failure)
            return doubles(np.zeros(0))


class Estimator:
    """Adapts a Python estimator for Java. Its first exception ends the comparison, and is re-raised to the caller."""

    def __init__(self, name: str, estimator: Any, time_limit: float | None, failures: list[Exception]) -> None:
        if not callable(estimator) and not hasattr(estimator, "fit") and not hasattr(estimator, "fit_predict"):
            raise ValueError(f"the estimator '{name}' must be a spec, a function, or an object with a fit method")
        self._name = name
        self._estimator = estimator
        self._time_limit = time_limit
        self._failures = failures

    def give_to(self, call: Any) -> None:
        call.giveFitter(self._name, described(self._estimator), jpype.JProxy(bridge_class("Call$Fitter"), inst=self))

    def fit(self, observations: Any, width: int, seed: int, components: int) -> Any:
        rows = _rows(observations, width)
        try:
            if not self._failures:
                with _stopped_after(self._time_limit):
                    found = self._run(rows, int(seed), int(components))
                return self._for_java(found)
        except _TimeLimit:
            pass
        except Exception as failure:
            self._failures.append(failure)
        return bridge_class("GivenFit")()

    def _run(self, rows: Any, seed: int, components: int) -> dict[str, Any]:
        own = self._estimator
        if hasattr(own, "fit") or hasattr(own, "fit_predict"):
            model = _fresh(own, seed, components)
            if hasattr(model, "fit_predict"):
                labels = model.fit_predict(rows)
                return {**_parts_of_model(model), "labels": labels}
            model.fit(rows)
            found: Any = model
        else:
            found = own(rows, **_asked_for(own, {"k": components, "seed": seed % 2**32}))
        if isinstance(found, Mapping):
            if unknown := set(found) - set(PARTS):
                raise ValueError(f"the estimator '{self._name}' returned unknown keys {unknown}; use only {PARTS}")
            return dict(found)
        if isinstance(found, (tuple, list)) and len(found) == 3 and np.ndim(found[1]) == 2:
            return {"mixture": found}
        if hasattr(found, "fit") or hasattr(found, "predict"):
            labels = found.predict(rows) if hasattr(found, "predict") else getattr(found, "labels_", None)
            return {**_parts_of_model(found), "labels": labels}
        return {"labels": found}

    def _for_java(self, found: dict[str, Any]) -> Any:
        labels, mixture, log_density = (found.get(part) for part in PARTS)
        if labels is None and mixture is None:
            raise ValueError(f"the estimator '{self._name}' returned neither labels nor a mixture")
        fit = bridge_class("GivenFit")()
        if labels is not None:
            fit.setLabels(integers(self._whole(labels)))
        if mixture is not None:
            parts = arrays(mixture, f"the mixture of '{self._name}'")
            fit.setMixture(*(doubles(part) for part in parts))
        if log_density is not None:
            density = _Density(log_density, self._failures)
            fit.setDensity(jpype.JProxy(bridge_class("GivenFit$Density"), inst=density))
        return fit

    def _whole(self, labels: Any) -> Any:
        """Returns labels as whole numbers. Strings are converted to codes, and fractional labels are rejected."""
        given = np.asarray(labels)
        if given.ndim != 1 or (given.dtype.kind == "f" and not np.array_equal(given, np.rint(given))):
            raise ValueError(
                f"the estimator '{self._name}' must return one label, a whole number or a string, for each observation"
            )
        return given if given.dtype.kind in "fiub" else np.unique(given, return_inverse=True)[1]


def _fresh(model: Any, seed: int, components: int) -> Any:
    if not hasattr(model, "get_params"):
        return copy.deepcopy(model)
    from sklearn.base import clone

    fresh = clone(model)
    for name, value in fresh.get_params().items():
        if name.endswith("random_state") and value is None:
            fresh.set_params(**{name: seed % 2**32})
        elif name.endswith(("n_components", "n_clusters")) and isinstance(value, str) and value == "true":
            fresh.set_params(**{name: components})
    return fresh


def _asked_for(function: Callable[..., Any], offered: dict[str, int]) -> dict[str, int]:
    """Returns the ``offered`` arguments that a function declares, after its first parameter, without a default."""
    try:
        parameters = list(inspect.signature(function).parameters.values())[1:]
    except (TypeError, ValueError):
        return {}
    return {each.name: offered[each.name] for each in parameters if each.name in offered and each.default is each.empty}


def _parts_of_model(model: Any) -> dict[str, Any]:
    scores = getattr(model, "score_samples", None)
    if hasattr(model, "covariance_type"):
        # scikit-learn's own score_samples gives the mixture's density in the ambient space, not on the manifold.
        overridden = not getattr(scores, "__module__", "sklearn.").startswith("sklearn.")
        return {"mixture": model, "log_density": scores if overridden else None}
    # An outlier detector's scores are not a density, and a pipeline's are a density in transformed coordinates.
    return {"log_density": None if hasattr(model, "decision_function") or hasattr(model, "steps") else scores}
