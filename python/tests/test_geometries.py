"""Geometries that are written in Python."""

import importlib
import pickle

import numpy as np
import pandas as pd
import pytest

import bundlemix
from bundlemix.sklearn import ManifoldGaussianMixture

pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")


class Sphere:
    """The least that a geometry needs, for one point at a time."""

    dimension = 2
    origin = np.array([0, 0, 1.0])

    def project(self, values):
        return values / np.linalg.norm(values)

    def exp(self, base, vector):
        angle = np.linalg.norm(vector)
        return np.cos(angle) * base + np.sin(angle) * vector / angle

    def log(self, base, point):
        across = point - (base @ point) * base
        return across / np.linalg.norm(across) * np.arctan2(np.linalg.norm(across), base @ point)


def power(matrices, exponent):
    values, vectors = np.linalg.eigh(matrices)
    return vectors * values[..., None, :] ** exponent @ np.swapaxes(vectors, -1, -2)


def lyapunov(base, vector):
    values, vectors = np.linalg.eigh(base)
    back = np.swapaxes(vectors, -1, -2)
    return vectors @ (back @ vector @ vectors / (values[..., :, None] + values[..., None, :])) @ back


class BuresWasserstein:
    dimension = 3
    origin = 4 * np.eye(2)

    def check(self, values):
        symmetric = np.abs(values - np.swapaxes(values, -1, -2)).max(axis=(-1, -2)) < 1e-9
        return symmetric & (np.linalg.eigvalsh(values)[..., 0] > 0)

    def tangent_part(self, base, ambient):
        return (ambient + np.swapaxes(ambient, -1, -2)) / 2

    def inner(self, base, u, v):
        return np.sum(lyapunov(base, u) * v, axis=(-1, -2)) / 2

    def exp(self, base, vector):
        stretch = np.eye(2) + lyapunov(base, vector)
        return stretch @ base @ stretch

    def log(self, base, point):
        root, inverse = power(base, 0.5), power(base, -0.5)
        product = root @ power(root @ point @ root, 0.5) @ inverse
        return product + np.swapaxes(product, -1, -2) - 2 * base


def clouds(count=60):
    random = np.random.default_rng(0)
    centres = [[1, 0, 0.4], [0.2, 1, 0.3], [0, -0.4, 1]]
    rows = [random.normal(size=(count, 3)) * [0.2, 0.1, 0.05] + centre for centre in centres]
    return [each / np.linalg.norm(each, axis=1, keepdims=True) for each in rows]


def geomstats(module):
    try:
        return importlib.import_module(f"geomstats.geometry.{module}")
    except ImportError as missing:
        pytest.skip(f"geomstats cannot be imported: {missing}")


def test_a_sphere_with_no_basis_and_no_transport_is_ours():
    ours, theirs = (bundlemix.fit(clouds(), each, estimator="gaussian") for each in ("sphere", Sphere()))
    np.testing.assert_allclose(bundlemix.distance(theirs), bundlemix.distance(ours), rtol=0, atol=1e-8)
    points = clouds()[0]
    np.testing.assert_allclose(*(bundlemix.predict(points, each, "0").logDensity for each in (ours, theirs)), atol=1e-5)
    images = [bundlemix.transport(points, each.mixtures["0"], each.mixtures["1"]) for each in (ours, theirs)]
    np.testing.assert_allclose(*images, atol=1e-8)
    checked = bundlemix.check_manifold(Sphere(), points)
    assert "transport is parallel" in checked.laws and "transport" in checked.supplied and not checked.in_blocks


def test_geomstats_sphere_gives_our_distances():
    sphere = geomstats("hypersphere").Hypersphere(2)
    for estimator in ("gaussian", "kmeans:k=2"):
        ours, theirs = (bundlemix.fit(clouds(), each, estimator=estimator) for each in ("sphere", sphere))
        np.testing.assert_allclose(bundlemix.distance(theirs), bundlemix.distance(ours), rtol=0, atol=1e-8)
    assert not bundlemix.check_manifold(sphere).one_by_one


def fit_compare_and_benchmark(geometry, first, second):
    groups = {f"p{p}": (first if p < 4 else second)[p % 4::4] for p in range(8)}
    fitted = pickle.loads(pickle.dumps(bundlemix.fit(groups, geometry, estimator="gaussian")))
    distances = bundlemix.distance(fitted).values
    assert distances[:4, 4:].min() > 2 * max(distances[:4, :4].max(), distances[4:, 4:].max())
    summary = bundlemix.compare(geometry, ["kmeans:k=true,restarts=1", "gaussian"], seeds=1, sizes=45)
    assert summary.failures.sum() == 0 and summary.mw2Mean[0] < summary.mw2Mean[1] / 2


def covariances(seed, scale):
    factors = np.random.default_rng(seed).normal(size=(60, 2, 30)) * scale
    return factors @ factors.transpose(0, 2, 1) / 30


def test_bures_wasserstein_matrices_are_fitted_compared_and_benchmarked():
    geometry = BuresWasserstein()
    assert not bundlemix.check_manifold(geometry).one_by_one
    fit_compare_and_benchmark(geometry, covariances(0, 1), covariances(1, 2))
    both = np.concatenate([covariances(0, 1), covariances(1, 3)])
    model = ManifoldGaussianMixture(geometry, 2).fit(both)
    assert model.means_.shape == (2, 2, 2) and len(set(model.predict(both)[:60])) == 1
    groups = {f"p{p}": covariances(p, 1 + p // 5) for p in range(10)}
    analysis = bundlemix.analyze(groups, geometry, sheet=pd.Series(["a"] * 5 + ["b"] * 5, groups))
    assert analysis.tests.pValue[0] < 0.02 and "BuresWasserstein" in analysis.report


def test_geomstats_stiefel_and_bures_wasserstein_work_as_they_are():
    spd = geomstats("spd_matrices")
    matrices = spd.SPDMatrices(2, equip=False)
    matrices.equip_with_metric(spd.SPDBuresWassersteinMetric)
    fit_compare_and_benchmark(matrices, covariances(0, 1), covariances(1, 2))
    stiefel = geomstats("stiefel").Stiefel(3, 2)
    assert "log" in bundlemix.check_manifold(stiefel).supplied
    noise = np.random.default_rng(0).normal(size=(2, 32, 3, 2)) / 20
    fit_compare_and_benchmark(stiefel, *(stiefel.projection(noise[g] + np.eye(3, 2) + 0.3 * g) for g in (0, 1)))


def kendall():
    shapes = geomstats("pre_shape").PreShapeSpace(4, 2)
    shapes.equip_with_group_action("rotations")
    shapes.equip_with_quotient()
    return shapes.quotient


@pytest.mark.parametrize("make", [
    lambda: geomstats("grassmannian").Grassmannian(3, 1),
    lambda: geomstats("poincare_half_space").PoincareHalfSpace(2),
    lambda: geomstats("special_orthogonal").SpecialOrthogonal(3),
    lambda: geomstats("special_orthogonal").SpecialOrthogonal(3, point_type="vector"),
    kendall,
])
def test_other_spaces_of_geomstats_give_their_own_distances(make):
    space = make()
    rank = 4 if make is kendall else space.dim
    np.random.seed(0)
    truth = [1], [space.random_point()], [np.eye(rank) / 100]
    drawn = bundlemix.sample(truth, 30, space, reference=truth[1][0]).filter(like="x").values.reshape(-1, *space.shape)
    fitted = bundlemix.fit({"a": drawn[:15], "b": drawn[15:]}, space, estimator="gaussian")
    means = [each.means.reshape(space.shape) for each in fitted.mixtures.values()]
    assert bundlemix.plan(fitted, "a", "b")["meanPart"] == pytest.approx(space.metric.dist(*means) ** 2, rel=1e-6)
    assert bundlemix.mw2(fitted.mixtures["a"], truth, reference=truth[1][0]) < 0.2


def test_a_fault_that_shows_only_on_the_data_is_refused():
    class ByArcsine(Sphere):
        def log(self, base, point):
            across = point - (base @ point) * base
            return across / np.linalg.norm(across) * np.arcsin(np.linalg.norm(across))

    class Projecting(Sphere):
        def transport(self, base, end, vector):
            return vector - (end @ vector) * end

    with pytest.raises(ValueError, match="ByArcsine breaks the law that exp and log are inverse: from x = "):
        bundlemix.pairwise(np.array([[0, 0, 1], [0.8, 0, -0.6]]), ByArcsine())
    with pytest.raises(ValueError, match="^(?!.*cut locus).*Projecting .*(changes a tangent's length|is parallel)"):
        bundlemix.fit(clouds(), Projecting())


def test_a_fit_hands_over_its_points_in_blocks():
    calls = []

    class Counted(BuresWasserstein):
        def log(self, base, point):
            calls.append(1)
            return super().log(base, point)

    def count(size):
        calls.clear()
        bundlemix.fit([np.tile(covariances(0, 1), (size, 1, 1)) * np.linspace(1, 1.1, 60 * size)[:, None, None]],
                      Counted(), estimator="em:k=1")
        return len(calls)

    assert count(10) < count(1) + 100


class Fault(Exception):
    pass


class Failing(Sphere):
    def log(self, base, point):
        if point[2] < 0.6:
            raise Fault("too far")
        return super().log(base, point)


def test_an_exception_comes_back_as_itself():
    for use in (
        lambda: bundlemix.fit(clouds(), Failing()),
        lambda: bundlemix.mw2(([1], [[0, 0, 1]], [np.eye(2)]), ([1], [[1, 0, 0]], [np.eye(2)]), Failing()),
        lambda: bundlemix.check_manifold(Failing(), clouds()[0]),
    ):
        with pytest.raises(Fault, match="too far") as raised:
            use()
        assert raised.traceback[-1].name == "log"


def test_a_broken_law_a_stray_point_and_another_geometry_are_refused(tmp_path):
    class Chordal(Sphere):
        def log(self, base, point):
            return point - (base @ point) * base

    with pytest.raises(ValueError, match="Chordal breaks the law that exp and log are inverse"):
        bundlemix.fit(clouds(), Chordal())
    with pytest.raises(ValueError, match="- exp and log are inverse: log.exp.v.. should be") as broken:
        bundlemix.check_manifold(Chordal())
    assert "tolerance = 1e-5" in str(broken.value) and "Claims" not in str(broken.value)
    with pytest.raises(ValueError, match="has no dimension, origin, exp"):
        bundlemix.fit(clouds(), object())
    with pytest.raises(ValueError, match="id '0': not a point of python.Sphere.*1 from its projection"):
        bundlemix.fit([2 * clouds()[0]], Sphere())
    bundlemix.fit([covariances(0, 1), covariances(1, 2)], BuresWasserstein(), estimator="gaussian", out=tmp_path)
    other = BuresWasserstein()
    assert bundlemix.distance(tmp_path / "mixtures.json", other).iloc[0, 1] > 1
    other.origin = np.eye(2)
    with pytest.raises(ValueError, match="differs from the geometry"):
        bundlemix.distance(tmp_path / "mixtures.json", other)


def test_a_geometry_with_no_log_is_a_scenario_of_a_comparison():
    class Line:
        dimension = 1
        origin = np.zeros(1)

        def exp(self, base, vector):
            return base + vector

    summary = bundlemix.compare(Line(), ["kmeans:k=true,restarts=1", "gaussian"], seeds=1, sizes=45)
    assert summary.failures.sum() == 0 and summary.mw2Mean[0] < summary.mw2Mean[1] / 2
