"""The scikit-learn classes."""

import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression
from sklearn.mixture import GaussianMixture
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import Normalizer
from sklearn.utils.estimator_checks import parametrize_with_checks

import bundlemix
from bundlemix.sklearn import ManifoldGaussianMixture, MixtureTransport

pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")


def blobs(seed=0, shift=0.0):
    labels = np.arange(300) % 2
    noise = np.random.default_rng(seed).normal(size=(300, 3)) * [1, 0.5, 0.3]
    return noise + np.outer(labels, [7, 0, 0]) + [shift, 0, 9], labels


@parametrize_with_checks([ManifoldGaussianMixture("euclidean"), MixtureTransport("euclidean")])
def test_scikit_learns_own_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize("kind", ["full", "tied", "diag", "spherical"])
def test_it_is_what_a_user_of_gaussian_mixture_expects(kind):
    points, _ = blobs()
    ours = ManifoldGaussianMixture("euclidean", 2, covariance_type=kind).fit(points)
    theirs = GaussianMixture(2, covariance_type=kind, means_init=ours.means_, tol=1e-8).fit(points)
    # Ours adds a tenth of a point at the pooled variance to each component.
    for name in ("weights_", "means_", "covariances_"):
        assert getattr(ours, name).shape == getattr(theirs, name).shape
        np.testing.assert_allclose(getattr(ours, name), getattr(theirs, name), atol=0.02)
    assert ours.precisions_.shape == theirs.precisions_.shape and ours.converged_
    np.testing.assert_allclose(ours.precisions_cholesky_, theirs.precisions_cholesky_, atol=0.1)
    assert ours.lower_bound_ == pytest.approx(theirs.lower_bound_, abs=0.01)
    assert ours.bic(points) - ours.aic(points) == pytest.approx(theirs.bic(points) - theirs.aic(points))
    drawn, components = ours.sample(2000)
    np.testing.assert_array_equal(ours.predict(drawn[:50]), components[:50])


def test_matrices_and_angles_come_back_in_their_own_form():
    random = np.random.default_rng(0)
    factors = random.normal(size=(60, 2, 8))
    matrices = factors @ factors.transpose(0, 2, 1)
    model = pickle.loads(pickle.dumps(ManifoldGaussianMixture("spd", 1).fit(matrices)))
    assert (model.means_.shape, model.covariances_.shape, model.sample(4)[0].shape) == ((1, 2, 2), (1, 3, 3), (4, 2, 2))
    places = pd.DataFrame({"lon": random.normal(20, 2, 200), "lat": random.normal(50, 1, 200)})
    on_sphere = ManifoldGaussianMixture("sphere").fit(places)
    np.testing.assert_allclose(on_sphere.means_, [[20, 50]], atol=0.3)
    assert bundlemix.mw2(on_sphere, on_sphere.mixture_) < 1e-9
    moved = MixtureTransport("sphere", 1).fit(places, places + [30, -10]).transform(places)
    np.testing.assert_allclose(moved.mean(0), [50, 40], atol=0.3)
    headings = ManifoldGaussianMixture("torus", options={"angles": "degrees"}).fit(random.normal(350, 3, (99, 1)))
    assert headings.means_.item() == pytest.approx(350, abs=1)


def test_transport_takes_its_target_in_each_way():
    (source, labels), (target, _) = blobs(), blobs(1, shift=4)
    images = MixtureTransport("euclidean", 2).fit(source, target).transform(source)
    np.testing.assert_allclose(images.mean(0), target.mean(0), atol=0.01)
    named = MixtureTransport("euclidean", 2).fit(source=source, target=target)
    np.testing.assert_array_equal(named.transform(source), images)
    np.testing.assert_array_equal(MixtureTransport("euclidean", 2, target=target).fit_transform(source, labels), images)
    with pytest.warns(bundlemix.BundlemixWarning, match="no target was given"):
        assert len(MixtureTransport("euclidean", 2).fit(source, labels).target_.weights) == 1


def test_both_work_in_pipelines_under_joblib():
    (source, labels), (target, _) = blobs(), blobs(1, shift=4)
    adapting = MixtureTransport("sphere", 2, target=Normalizer().fit_transform(target))
    pipeline = make_pipeline(Normalizer(), adapting, LogisticRegression(C=100))
    assert cross_val_score(pipeline, source, labels, cv=2, n_jobs=2, error_score="raise").mean() > 0.95
    density = make_pipeline(Normalizer(), ManifoldGaussianMixture("sphere"))
    search = GridSearchCV(density, {"manifoldgaussianmixture__n_components": [1, 2]}, cv=2, n_jobs=2).fit(source)
    assert search.best_estimator_[-1].n_components_ == 2
