"""Benchmarks estimators against each other on scenarios whose ground truth is known."""

import os
import tempfile
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _call, _inputs
from ._estimators import Estimator
from ._jvm import texts
from ._mixtures import Mixtures, is_mixture, to_java
from ._paths import for_java
from ._plugins import Loaded
from ._results import Fit, indexed, table
from ._running import load


class Comparison(pd.DataFrame):  # type: ignore[misc]
    """The summary table of a comparison of estimators (summary.csv), with the other results as attributes.

    A DataFrame derived from this one, such as a slice, is a plain DataFrame without those attributes.
    """

    _metadata = ["_files"]
    _files: dict[str, str]

    @property
    def runs(self) -> pd.DataFrame:
        """The raw results, with one row for each run of an estimator on one simulated data set."""
        return table(self._files["runs.csv"])

    @property
    def differences(self) -> pd.DataFrame:
        """Each estimator's paired difference from the baseline estimator, with its confidence interval and p-values."""
        return table(self._files["differences.csv"])

    @property
    def ranks(self) -> pd.DataFrame:
        """Each estimator's mean rank on each performance measure."""
        return indexed(self._files["ranks.csv"])

    @property
    def report(self) -> str:
        """The HTML report of the comparison (comparison.html), as a string."""
        return self._files["comparison.html"]

    @property
    def markdown(self) -> str:
        """The tables of the comparison, formatted as Markdown."""
        return self._files["comparison.md"]

    @property
    def latex(self) -> str:
        """The tables of the comparison, formatted as LaTeX."""
        return self._files["comparison.tex"]


def compare(scenarios: Any = (), estimators: Any = ("kmeans", "kmodes", "em"), **options: Any) -> Comparison:
    """Runs several estimators on the same data, drawn from scenarios with a known truth, and returns a summary table.

    A scenario is the name of a built-in scenario, a manifold's spec, a geometry object, a path, a DataFrame with a
    ``label`` column, a pair ``(X, labels)``, or mixtures to sample from. Give several scenarios as a list, or as a dict
    keyed by name. ``vary=`` is a dict from each simulation setting to the values to sweep over.

    ``estimators`` is a list, or a dict keyed by name. Each estimator is a spec, a model with a ``fit`` method, or a
    function that takes an array of observations. Such a function may return cluster labels, with -1 for an outlier;
    ``(weights, means, covariances)``; a fitted model; or a dict with any of the keys ``labels``, ``mixture`` and
    ``log_density``.
    """
    if isinstance(options.get("vary"), Mapping):
        sweeps = options["vary"].items()
        options["vary"] = [f"{key}={','.join(str(each) for each in np.atleast_1d(values))}" for key, values in sweeps]
    if options.get("resume") and options.get("out") is None:
        raise ValueError("resume=True needs out=, the output folder of the run to continue")
    named = _named_estimators(estimators)
    if isinstance(estimators, Mapping) and isinstance(estimators.get(options.get("baseline")), str):
        options["baseline"] = estimators[options["baseline"]]
    held = _named_scenarios(scenarios)
    failures: list[Exception] = []
    out = None if options.get("out") is None else for_java(options["out"])
    loaded = _load(held, options)
    arguments = [loaded.spec(each) if _is_geometry(each) else name for name, each in held.items()]
    with tempfile.TemporaryDirectory(prefix="bundlemix") as folder, loaded:
        call = _call.prepare("compare", arguments, {**options, "estimator": list(named), "out": out or folder}, loaded)
        for name, scenario in held.items():
            if scenario is not None and not _is_geometry(scenario):
                _give(call, name, scenario, options.get("manifold") or "euclidean", loaded)
        limit = None if options.get("time_limit") is None else float(options["time_limit"])
        for name, each in named.items():
            if not isinstance(each, str):
                Estimator(name, each, limit, failures).give_to(call)
        try:
            _call.finish(call)
        except RuntimeError:
            if not failures:
                raise
        if failures:
            raise failures[0]
        if out is not None:
            call.save(out)
    result = Comparison(table(str(call.text("summary.csv"))))
    result._files = {str(name): str(call.text(name)) for name in call.names() if not str(name).endswith(".svg")}
    return result


def _load(scenarios: Mapping[str, Any], options: Mapping[str, Any]) -> Loaded:
    geometries = {id(each): each for each in (*scenarios.values(), options.get("manifold")) if _is_geometry(each)}
    if len(geometries) > 1:
        raise ValueError("a comparison can use only one Python geometry object; call compare separately for each")
    return load(next(iter(geometries.values()), options.get("manifold")), options, *scenarios.values())


def _named_estimators(estimators: Any) -> dict[str, Any]:
    """Returns the estimators keyed by name. An estimator that is given as a spec is named by that spec."""
    one = isinstance(estimators, str) or callable(estimators) or hasattr(estimators, "fit")
    listed = [estimators] if one else estimators
    pairs = listed.items() if isinstance(listed, Mapping) else [(_name(each), each) for each in listed]
    named = [(each if isinstance(each, str) else str(name), each) for name, each in pairs]
    if len(dict(named)) < len(named):
        raise ValueError("two estimators have the same name; pass the estimators as a dict with distinct keys")
    return dict(named)


def _name(estimator: Any) -> str:
    return estimator if isinstance(estimator, str) else str(getattr(estimator, "__name__", type(estimator).__name__))


def _is_pair(given: Any) -> bool:
    if not isinstance(given, (tuple, list)) or len(given) != 2:
        return False
    return isinstance(given[0], (np.ndarray, pd.DataFrame)) and not isinstance(given[1], str) and np.ndim(given[1]) == 1


def _is_geometry(given: Any) -> bool:
    return hasattr(given, "belongs") or (hasattr(given, "exp") and hasattr(given, "origin"))


def _named_scenarios(given: Any) -> dict[str, Any]:
    """Returns in-memory scenarios keyed by name. A path, spec or built-in name becomes a key whose value is None."""
    if isinstance(given, Mapping) and not isinstance(given, Mixtures):
        pairs = [(str(name), each) for name, each in given.items()]
    elif isinstance(given, (list, tuple)) and not _is_pair(given) and not is_mixture(given):
        pairs = [(f"scenario {index + 1}", each) for index, each in enumerate(given)]
    else:
        pairs = [("scenario", given)]
    named: dict[str, Any] = {}
    for name, each in pairs:
        if isinstance(each, (str, os.PathLike)):
            # A string that is not an existing file is the name of a built-in scenario, or a spec.
            named[for_java(each) if os.path.exists(os.path.expanduser(each)) else str(each)] = None
        elif each is not None:
            named[name] = each
    return named


def _give(call: Any, name: str, scenario: Any, manifold: Any, loaded: Loaded) -> None:
    own = scenario.mixtures if isinstance(scenario, Fit) else scenario
    if isinstance(own, Mixtures):
        call.giveMixtures(name, own.text)
    elif is_mixture(own):
        call.giveMixtures(name, to_java([own], manifold, loaded, {}).text(texts([name])))
    elif _is_pair(own):
        call.giveScenario(name, _inputs.observations(_labelled(name, *own)))
    elif isinstance(own, (pd.DataFrame, Mapping)):
        call.giveScenario(name, _inputs.observations(own))
    else:
        raise ValueError(
            f"the scenario '{name}' is a {type(own).__name__}, and has no truth to score against; "
            "give a pair (X, labels), a DataFrame with a label column, or a mixture"
        )


def _labelled(name: str, observations: Any, labels: Any) -> Any:
    values, classes = np.asarray(observations), np.asarray(labels)
    if len(values) != len(classes):
        raise ValueError(f"the scenario '{name}' has {len(values)} observations but {len(classes)} labels")
    if values.ndim > 2:
        return {str(label): values[classes == label] for label in np.unique(classes)}
    codes = classes if classes.dtype.kind in "iuf" else pd.factorize(classes)[0]
    return pd.DataFrame(values.reshape(len(values), -1)).add_prefix("c").assign(label=codes)
