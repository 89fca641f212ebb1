"""Densities, maps and gradients of mixtures that the user has."""

import warnings

import anndata
import numpy as np
import pandas as pd
import pytest
from scipy.spatial.transform import Rotation
from scipy.stats import ks_2samp
from sklearn.mixture import GaussianMixture

import bundlemix

pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")


def flat_mixture(seed, count, dimension=3):
    random = np.random.default_rng(seed)
    factors = random.normal(size=(count, dimension, dimension)) / 2
    covariances = factors @ factors.transpose(0, 2, 1) + 0.05 * np.eye(dimension)
    return random.dirichlet(np.full(count, 5)), 1.5 * random.normal(size=(count, dimension)), covariances


def unit(rows):
    return rows / np.linalg.norm(rows, axis=-1, keepdims=True)


def directions(seed, centre, count=150, spread=0.15):
    return unit(np.random.default_rng(seed).normal(size=(count, 3)) * [spread, spread / 3, spread] + centre)


def test_the_flat_map_and_density_are_pots():
    gmm = pytest.importorskip("ot.gmm")
    first, second = flat_mixture(0, 4), flat_mixture(1, 6)
    points = 2 * np.random.default_rng(2).normal(size=(3000, 3))
    expected = gmm.gmm_ot_apply_map(points, first[1], second[1], first[2], second[2], first[0], second[0])
    np.testing.assert_allclose(bundlemix.transport(points, first, second), expected, rtol=0, atol=1e-9)
    density = gmm.gmm_pdf(points, first[1], first[2], first[0])
    np.testing.assert_allclose(np.exp(bundlemix.predict(points, first).logDensity), density, rtol=1e-9)


@pytest.mark.parametrize("kind", ["full", "tied", "diag", "spherical"])
def test_the_flat_density_and_probabilities_are_scikit_learns(kind):
    points = np.random.default_rng(0).normal(size=(1500, 4)) + np.repeat(np.eye(4)[:3] * 3, 500, axis=0)
    model = GaussianMixture(3, covariance_type=kind, random_state=0).fit(points)
    found = bundlemix.predict(3 * points, model)
    np.testing.assert_allclose(found.logDensity, model.score_samples(3 * points), rtol=0, atol=1e-9)
    np.testing.assert_allclose(found.filter(like="probability"), model.predict_proba(3 * points), rtol=0, atol=1e-9)
    np.testing.assert_array_equal(found.component, model.predict(3 * points))


def test_points_mapped_at_random_follow_the_second_mixture():
    covariances = np.array([[[0.1, 0.03], [0.03, 0.04]], [[0.02, 0], [0, 0.15]], [[0.05, 0], [0, 0.05]]])
    first = [0.6, 0.4], unit(np.array([[0, 0.3, 1], [0.5, 0, 1]])), covariances[:2]
    second = [0.2, 0.5, 0.3], unit(np.array([[1, 1, 0.3], [-1, 0.2, 0.5], [0, -1, 1]])), covariances[::-1]
    own, drawn = (bundlemix.sample(each, 4000, "sphere", seed=1).filter(like="x").values for each in (second, first))
    expected = bundlemix.predict(own, second, manifold="sphere").logDensity

    def fit(**options):
        images = bundlemix.transport(drawn, first, second, "sphere", **options)
        return ks_2samp(bundlemix.predict(images, second, manifold="sphere").logDensity, expected).pvalue

    assert fit(random=True) > 0.01 > fit()


def outlines(seed, stretch, count=25):
    random = np.random.default_rng(seed)
    shapes = []
    for _ in range(count):
        angles = np.linspace(0, 2 * np.pi, random.integers(60, 90), endpoint=False)
        radii = 1 + 0.1 * np.cos(3 * angles) + 0.02 * random.normal() * np.sin(2 * angles)
        z = radii * (stretch * (1 + 0.05 * random.normal()) * np.cos(angles) + 1j * np.sin(angles))
        z = z * random.uniform(5, 9) * np.exp(1j * random.uniform(0, 6)) + 100 * random.normal()
        shapes.append(np.column_stack([z.real, z.imag]))
    return shapes


def test_outlines_come_back_where_they_were_with_the_other_shape():
    rounder, longer = outlines(0, 1.2), outlines(1, 2)
    fitted = bundlemix.fit({"a": rounder, "b": longer}, "contour", estimator="gaussian:shrinkage=oas")
    images = bundlemix.transport(rounder, fitted.mixtures["a"], fitted.mixtures["b"])
    assert [each.shape for each in images] == [each.shape for each in rounder]
    np.testing.assert_allclose([each.mean(0) for each in images], [each.mean(0) for each in rounder], atol=1e-9)
    ratios = bundlemix.fit({"b": longer, "images": images}, "contour").traits.groupby("population")["aspect ratio"]
    assert ratios.mean()["images"] == pytest.approx(ratios.mean()["b"], rel=0.03)
    assert np.isfinite(bundlemix.predict(rounder, fitted, "a").logDensity).all()


def test_a_frame_keeps_its_rows_its_other_columns_and_its_degrees():
    random = np.random.default_rng(0)
    places = pd.DataFrame({"lon": random.normal(170, 8, 200), "lat": random.normal(40, 3, 200)})
    places = places.assign(population=["b", "a"] * 100).set_axis([f"p{i}" for i in random.permutation(200)])
    places.loc[places.population == "b", "lat"] -= 25
    mixtures = bundlemix.fit(places, "sphere", estimator="gaussian").mixtures
    same = bundlemix.transport(places, mixtures["a"], mixtures["a"])
    pd.testing.assert_frame_equal(same, places.assign(lon=(places.lon + 180) % 360 - 180))
    moved = bundlemix.transport(places, mixtures["a"], mixtures["b"])
    assert moved.lat[places.population == "a"].mean() == pytest.approx(15, abs=1)
    scores = bundlemix.predict(places, mixtures, "a")
    assert list(scores.index) == list(places.index) == list(scores.id)


def test_cells_and_several_frames_keep_their_order():
    first, second = ([1], [[0, 0]], [np.eye(2)]), ([1], [[1, 2]], [np.eye(2)])
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(6, 2)), list("pqrstu"), ["u", "v"])
    cells = anndata.AnnData(obs=pd.DataFrame({"population": list("bababa")}, frame.index), obsm={"X_pca": frame.values})
    np.testing.assert_allclose(bundlemix.transport(cells, first, second, obsm="X_pca"), frame + [1, 2])
    images = bundlemix.transport({"9": frame[:2], "1": frame[2:]}, first, second)
    pd.testing.assert_frame_equal(images["1"], frame[2:] + [1, 2])
    pd.testing.assert_frame_equal(bundlemix.transport([frame[:2], frame[2:]], first, second)[1], images["1"])
    series = bundlemix.transport(pd.Series({"b": frame.values[:2], "a": frame.values[2:]}), first, second)
    np.testing.assert_allclose(series["a"], images["1"])


def test_columns_in_another_order_are_refused():
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(30, 2)), columns=["u", "v"])
    with pytest.raises(ValueError, match="'v' is coordinate 1 here, and was coordinate 2.*columns="):
        bundlemix.predict(frame[["v", "u"]], bundlemix.fit(frame, "euclidean"))
    apart = [bundlemix.fit({"a": frame[order]}, "euclidean").mixtures["a"] for order in (["u", "v"], ["v", "u"])]
    with pytest.raises(ValueError, match="different orders: 'v' is coordinate 2 of the first, and 1 of the second"):
        bundlemix.mw2(*apart)


def test_rotations_images_and_populations_keep_their_form():
    turns = Rotation.from_rotvec(np.random.default_rng(0).normal(size=(40, 3)) / 5)
    shift = Rotation.from_rotvec([0, 0, 1])
    mixtures = bundlemix.fit({"a": turns, "b": shift * turns}, "so3", estimator="gaussian").mixtures
    assert ((shift * turns).inv() * bundlemix.transport(turns, *mixtures.values())).magnitude().max() < 1e-6
    first, second = ([1], [[0, 0, 0]], [np.eye(3)]), ([1], [[1, 2, 3]], [4 * np.eye(3)])
    image = np.random.default_rng(0).normal(size=(12, 5, 3))
    np.testing.assert_allclose(bundlemix.transport(image, first, second), 2 * image + [1, 2, 3])
    named = bundlemix.transport({"10": image[0], "9": image[1, :2].tolist()}, first, second)
    np.testing.assert_allclose(named["9"], 2 * image[1, :2] + [1, 2, 3])


def symmetric(random, shape):
    matrices = random.normal(size=shape)
    return matrices + np.swapaxes(matrices, -1, -2)


def test_the_gradient_agrees_with_differences_on_the_sphere():
    random = np.random.default_rng(0)
    first, second = ((w, unit(m + [0, 0, 3]), c[:, :2, :2]) for w, m, c in (flat_mixture(3, 3), flat_mixture(4, 4)))
    weights, means, covariances = bundlemix.mw2_gradient(first, second, "sphere")
    way = random.normal(size=3), random.normal(size=(3, 3)), symmetric(random, (3, 2, 2))

    def squared(t):
        moved = first[0] + t * way[0], unit(first[1] + t * way[1]), first[2] + t * way[2]
        return bundlemix.mw2(moved, second, "sphere") ** 2

    slope = sum(np.sum(part * own) for part, own in zip((weights, means, covariances), way))
    assert (squared(1e-6) - squared(-1e-6)) / 2e-6 == pytest.approx(slope, rel=1e-6)


def test_a_means_gradient_is_the_velocity_of_its_values():
    first, second = (([1], [np.diag(values)], [np.eye(3) / 10]) for values in ([2.0, 3.0], [4.0, 3.0]))
    expected = np.diag([-2 * 2 * np.log(2), 0])
    np.testing.assert_allclose(bundlemix.mw2_gradient(first, second, "spd").means[0], expected, atol=1e-8)
    on_the_cut = bundlemix.mw2_gradient(([1], [[np.pi]], [[[1]]]), ([1], [[-3]], [[[1]]]), "torus")
    assert on_the_cut.means.item() == pytest.approx(-2 * (np.pi - 3))


def test_a_singular_covariance_has_the_gradient_of_its_factor_alone():
    line, disc = ([1], [[0, 0]], [np.diag([4.0, 0])]), ([1], [[1, 0]], [np.eye(2)])
    gradient = bundlemix.mw2_gradient(line, disc)
    np.testing.assert_allclose(gradient.factors[0], [[2, 0], [0, 0]], atol=1e-12)
    with pytest.raises(ValueError, match="rank 1 in 2 dimensions"):
        gradient.covariances
    with pytest.raises(ValueError, match="no density.*singular, of rank 1"):
        bundlemix.predict([[0, 0]], line)
    with pytest.warns(bundlemix.BundlemixWarning, match="nearest mean"):
        bundlemix.transport([[0, 0]], line, disc)


def test_mixtures_that_were_fitted_apart_are_not_compared_in_silence():
    clouds = {"a": directions(0, [1, 0.05, 0]), "b": directions(1, [1, 0.05, -0.02])}
    together = bundlemix.fit(clouds, "sphere", estimator="gaussian").mixtures
    a, b = (bundlemix.fit({name: clouds[name]}, "sphere", estimator="gaussian") for name in clouds)
    with pytest.warns(bundlemix.BundlemixWarning, match="different frames"):
        apart = bundlemix.mw2(a.mixtures["a"], b.mixtures["b"], "sphere")
    assert apart == pytest.approx(bundlemix.mw2(*together.values()), rel=1e-3)
    for use in (bundlemix.mw2_gradient, lambda *pair: bundlemix.transport(clouds["a"], *pair)):
        with pytest.raises(ValueError, match="different frames"):
            use(a.mixtures["a"], b.mixtures["b"])
    with pytest.raises(ValueError, match="different frames; fit the second with like= set to the first"):
        bundlemix.distance([a, b])
    with pytest.raises(ValueError, match="is on sphere:dim=2, and manifold says axes"):
        bundlemix.mw2(*together.values(), "axes")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        stated = bundlemix.mw2(a.mixtures["a"], b.mixtures["b"], reference=together["a"].reference)
    assert stated == pytest.approx(apart)


def test_arrays_are_in_the_frame_that_is_named():
    clouds = [directions(0, [1, 0, 0.2]), directions(1, [0, 1, 0])]
    mixtures = bundlemix.fit(clouds, "sphere", estimator="gaussian").mixtures
    expected, reference = bundlemix.distance(mixtures).iloc[0, 1], mixtures["0"].reference
    arrays = [tuple(each) for each in mixtures.values()]
    assert bundlemix.mw2(*arrays, "sphere", reference=reference) == pytest.approx(expected, rel=1e-9)
    assert bundlemix.distance(arrays, "sphere", reference=reference).iloc[0, 1] == pytest.approx(expected, rel=1e-9)
    assert bundlemix.mw2(mixtures["0"]._replace(weights=[1]), mixtures["1"]) == pytest.approx(expected, rel=1e-9)
    bundle = [([1], [[0, 0, 1]], [scale * np.eye(4)]) for scale in (1, 4)]
    assert bundlemix.mw2(*bundle, "sphere", frame="trivial:rank=4") == pytest.approx(2)


def test_a_point_off_the_manifold_is_named():
    mixture = [1], [[0, 0, 1]], [np.eye(2) / 10]
    with pytest.raises(ValueError, match="id '1': not a point of sphere.*project=True moves[^(]*$"):
        bundlemix.transport([[0, 0, 1], [0, 3, 4]], mixture, mixture, "sphere")
    with pytest.raises(ValueError, match="mixture 1: not a point of sphere:dim=2: [^=]*$"):
        bundlemix.mw2(mixture, ([1], [[0, 3, 4]], [np.eye(2)]), "sphere")
