import numpy as np
import pandas as pd
import pytest
from sklearn.mixture import GaussianMixture

import bundlemix

TRUTH = ([0.5, 0.5], [[0.0, 0], [1, 0]], [np.eye(2), 0.04 * np.eye(2)])


def test_a_mixture_is_scored_by_its_own_parameters_on_a_scenario_in_memory():
    own = {"oracle": lambda rows: TRUTH, "sklearn": GaussianMixture("true"), "labels": lambda rows: rows[:, 0] > 0.5}
    result = bundlemix.compare({"two": TRUTH}, own, seeds=3, sizes=2000, baseline="sklearn")
    errors = result.set_index("estimator")["mw2Mean"]
    assert set(result["scenario"]) == {"two"}
    assert errors["oracle"] < 1e-6 < errors["sklearn"] < errors["labels"] / 2
    runs = result.runs.pivot(index="seed", columns="estimator", values="mw2")
    paired = result.differences.set_index(["estimator", "measure"]).loc[("labels", "mw2")]
    assert paired["difference"] == pytest.approx((runs["labels"] - runs["sklearn"]).mean())
    assert list(result.ranks["mw2"]) == [1, 2, 3]
    assert "\\toprule" in result.latex and "| --- |" in result.markdown and "<h1>" in result.report


def test_a_mixture_of_the_observations_values_is_carried_onto_a_sphere():
    own = {"sklearn": GaussianMixture(3, n_init=3), "em": "em:k=true"}
    result = bundlemix.compare("sphere", own, vary={"separation": [6, 8]}, seeds=2)
    errors = result.pivot(index="separation", columns="estimator", values="mw2Mean")
    assert list(errors["sklearn"]) == pytest.approx(list(errors["em:k=true"]), abs=0.005)


def test_a_density_of_its_own_is_scored():
    def uniform(rows, k):
        return {"labels": np.arange(len(rows)) % k, "log_density": lambda held: np.full(len(held), -np.log(4 * np.pi))}

    result = bundlemix.compare("sphere", [uniform], seeds=1)
    assert result.loc[0, "logLikelihoodMean"] == pytest.approx(-np.log(4 * np.pi))
    assert result.loc[0, "kMean"] == 3


def test_labelled_data_in_memory_are_a_scenario_and_unlabelled_ones_are_refused():
    labels = np.repeat(["a", "b"], 50)
    rows = np.random.default_rng(0).normal(size=(100, 2)) + 20 * (labels == "a")[:, None]
    held = {"pair": (rows, labels), "frame": pd.DataFrame(rows, columns=["u", "v"]).assign(label=labels)}
    result = bundlemix.compare(held, "kmeans:k=true", manifold="euclidean", seeds=2)
    assert list(result["scenario"]) == ["pair", "frame"] and list(result["ariMean"]) == [1, 1]
    with pytest.raises(ValueError, match="has no truth"):
        bundlemix.compare(rows, manifold="euclidean")
    with pytest.raises(ValueError, match="'pair' is fixed, and has no separation"):
        bundlemix.compare(held, manifold="euclidean", vary={"separation": 2})


def test_a_function_is_stopped_at_the_limit_and_a_failed_run_resumes(tmp_path):
    def endless(rows):
        while True:
            pass

    stopped = bundlemix.compare("sphere", [endless, "gaussian"], seeds=1, time_limit=1)
    assert list(stopped["failures"]) == [1, 0] and stopped.loc[0, "note"].endswith("time limit of 1 s")
    broken, seen = [True], []

    def fragile(rows, seed):
        if broken[0] and seed == 2:
            raise KeyError(seed)
        seen.append(seed)
        return np.zeros(len(rows))

    with pytest.raises(KeyError):
        bundlemix.compare("sphere", [fragile], seeds=3, out=tmp_path)
    broken[0], seen[:] = False, []
    assert bundlemix.compare("sphere", [fragile], seeds=3, out=tmp_path, resume=True).loc[0, "runs"] == 3
    assert set(seen) == {2}


def test_another_closure_is_not_resumed_and_fractions_are_no_labels(tmp_path):
    def cutting(parts):
        return lambda rows: np.arange(len(rows)) % parts

    bundlemix.compare("sphere", {"mine": cutting(3)}, seeds=1, out=tmp_path)
    with pytest.raises(ValueError, match="other settings"):
        bundlemix.compare("sphere", {"mine": cutting(1)}, seeds=2, out=tmp_path, resume=True)
    with pytest.raises(ValueError, match="whole number"):
        bundlemix.compare("sphere", lambda rows: rows[:, 0], seeds=1)
