"""These run on the installed package."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path

import anndata
import numpy as np
import pandas as pd
import pytest
from sklearn.cluster import KMeans
from sklearn.linear_model import LogisticRegression
from sklearn.mixture import GaussianMixture
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import bundlemix
from bundlemix.sklearn import PopulationFeatures

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data"
pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")


def clouds(count=12, size=80, shift=2.0):
    random = np.random.default_rng(0)
    return [random.normal(size=(size, 3)) + [0, shift * (p >= count // 2), 0] for p in range(count)]


def program(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment})


def test_the_manuals_page_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "how-to" / "python.md").read_text(), re.DOTALL):
        exec(code, names)
    assert "differ by drug" in repr(names["analysis"])
    assert (tmp_path / "out" / "report.html").exists()


@pytest.mark.parametrize("page", ["densities.md", "geometries.md"])
def test_the_other_pages_run(page):
    names = {}
    for code in re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "how-to" / page).read_text(), re.DOTALL):
        exec(code, names)
    assert names["distance"] < 0.01


def test_a_series_of_arrays_has_its_break_and_is_not_changed():
    given = clouds()
    before = [each.copy() for each in given]
    analysis = bundlemix.analyze(given, "euclidean", estimator="gaussian")
    assert "changes at 6" in repr(analysis)
    assert analysis.findings.loc[0, ["break", "coordinate"]].tolist() == ["6", "x2"]
    assert analysis.distances.shape == (12, 12) and "<iframe" in analysis._repr_html_()
    np.testing.assert_allclose(analysis.mixtures["0"].covariances[0], np.cov(given[0].T), atol=1e-12)
    np.testing.assert_array_equal(given, before)


@pytest.mark.parametrize(
    "convert", [np.float32, np.int16, np.asfortranarray, lambda x: x.astype(">f8"), np.ndarray.tolist]
)
def test_any_real_type_and_order_gives_the_same_mean(convert):
    values = np.arange(12.0).reshape(4, 3)
    values.setflags(write=False)
    mean = bundlemix.fit({"a": convert(values)}, "euclidean", estimator="gaussian").mixtures["a"].means[0]
    np.testing.assert_array_equal(mean, [4.5, 5.5, 6.5])


def test_shapes_come_as_a_stack_or_each_with_its_own_vertices():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1.0]])
    assert bundlemix.pairwise(np.stack([square, 3 * square + 1]), "landmarks").iloc[0, 1] < 1e-7
    finer = np.insert(square, 1, [0.5, 0], axis=0)
    assert bundlemix.pairwise({"a": [square, finer]}, "contour", keep_staircase=True).iloc[0, 1] < 1e-6
    with pytest.raises(ValueError, match="dim=3"):
        bundlemix.pairwise(np.ones((2, 4, 3)), "landmarks")


def test_a_large_frame_is_taken_as_its_file_is(tmp_path):
    random = np.random.default_rng(0)
    kinds = random.choice(["B", "T"], 24000)
    frame = pd.DataFrame({"population": random.choice(["10", "9", "11"], 24000), "kind": kinds})
    frame = frame.assign(x=random.normal(size=24000) + 9 * (kinds == "B"), y=random.normal(size=24000))
    frame.to_csv(tmp_path / "in.csv", index=False)
    taken, read = (bundlemix.fit(each, "euclidean", estimator="gaussian") for each in (frame, tmp_path / "in.csv"))
    pd.testing.assert_frame_equal(taken.profiles, read.profiles, check_exact=True)
    assert list(taken.profiles.index) == ["9", "10", "11"] and "share of B" in taken.profiles


def test_categories_keep_their_order():
    sheet = pd.DataFrame({"dose": pd.Categorical([1] * 6 + [2] * 6, categories=[2, 1])})
    first = bundlemix.analyze(clouds(), "euclidean", sheet=sheet, estimator="gaussian").findings.iloc[0]
    assert (first["against"], first["level"]) == ("2", "1") and first["effect"] == pytest.approx(-2, abs=0.2)


@pytest.mark.skipif(not DATA.exists(), reason="other people's data")
def test_the_blood_gives_the_command_lines_numbers(tmp_path):
    cells, sheet = DATA / "blood.csv.gz", DATA / "blood-sheet.csv"
    flags = ["--manifold", "euclidean", "--population-column", "sample_id", "--sheet", sheet, "--out", tmp_path]
    assert program("-m", "bundlemix", "analyze", cells, *flags).returncode == 0
    expected = json.loads((tmp_path / "result.json").read_text())
    distances = pd.read_csv(tmp_path / "distances.csv", index_col=0, float_precision="round_trip")
    frame = pd.read_csv(cells, float_precision="round_trip")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        data = anndata.AnnData(obs=frame[["sample_id", "cluster_id"]], obsm={"X_pca": frame.filter(like="PC").values})
    for given, more in ((frame, {}), (data, {"obsm": "X_pca"})):
        found = bundlemix.analyze(given, "euclidean", population_column="sample_id", sheet=pd.read_csv(sheet), **more)
        np.testing.assert_allclose(found.distances, distances, rtol=0, atol=1e-12)
        assert found.result["terms"] == expected["terms"]
        assert found.result["findings"][0]["views"] == expected["findings"][0]["views"]


def test_mw2_of_gaussians_on_a_line_and_of_scikit_learns_mixtures():
    first, second = ([1], [[0]], [[[1]]]), ([1], [[3]], [[[25]]])
    assert bundlemix.mw2(first, second) == pytest.approx(5, abs=1e-12)
    assert bundlemix.distance([first, second], squared=True).iloc[0, 1] == pytest.approx(25)
    assert bundlemix.plan([first, second])["meanPart"] == pytest.approx(9)
    middle = next(iter(bundlemix.barycenter([first, second]).values()))
    assert (middle.means.item(), middle.covariances.item()) == pytest.approx((1.5, 9))
    assert [*bundlemix.interpolate([first, second], at=0.5).values()][0].means.item() == pytest.approx(1.5)
    assert len(bundlemix.sample([first], 7)) == 7
    points = clouds()[0]
    for kind in ("full", "tied", "diag", "spherical"):
        models = [GaussianMixture(2, covariance_type=kind, random_state=0).fit(points + by) for by in (0, 0.01)]
        assert bundlemix.distance(models).iloc[0, 1] == pytest.approx(0.01 * np.sqrt(3), rel=1e-4)


def test_matrices_are_tested_and_classified():
    distances = bundlemix.distance(bundlemix.fit(clouds(), "euclidean", estimator="gaussian"))
    sheet = pd.DataFrame({"group": ["a"] * 6 + ["b"] * 6})
    assert bundlemix.anova(distances, sheet)["terms"][0]["pValue"] < 0.02
    assert bundlemix.classify(distances, sheet, "group", method="discriminant")["accuracy"] == 1
    assert bundlemix.changepoints(distances.values)["course"]["breaks"][0]["index"] == 6


@pytest.mark.parametrize("output", ["profiles", "distances"])
def test_the_transformer_cross_validates_and_pickles(output):
    populations, classes = clouds(), [0] * 6 + [1] * 6
    pipeline = make_pipeline(PopulationFeatures(output=output), StandardScaler(), LogisticRegression())
    assert cross_val_score(pipeline, populations, classes, cv=3).mean() > 0.9
    features = PopulationFeatures(output=output).fit(populations[:8])
    rows = features.transform(populations[8:])
    assert rows.shape == (4, len(features.get_feature_names_out()))
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(features)).transform(populations[9:10]), rows[1:2])


def test_compare_ranks_a_function_and_a_clusterer_and_passes_on_their_failures():
    own = {"one": lambda rows: np.zeros(len(rows)), "sklearn": KMeans(3, n_init=3), "ours": "kmeans:k=3"}
    summary = bundlemix.compare("euclidean", own, seeds=2).set_index("estimator")
    assert summary.loc["sklearn", "mw2Mean"] < summary.loc["one", "mw2Mean"]
    with pytest.raises(ZeroDivisionError):
        bundlemix.compare("euclidean", [lambda rows: 1 / 0], seeds=1)


def test_bad_input_and_warnings_are_worded_for_python():
    off = [np.array([[5.0, 5, 5], [0, 0, 1], [0, 0.6, 0.8]])]
    with pytest.raises(ValueError, match="project=True.*skip_invalid=True"):
        bundlemix.fit(off, "sphere")
    with pytest.warns(bundlemix.BundlemixWarning, match="skipped 1"):
        bundlemix.fit(off, "sphere", skip_invalid=True, estimator="gaussian")
    with pytest.raises(ValueError, match="Unknown option: 'no_such=1'"):
        bundlemix.fit(off, "sphere", no_such=1)
    with pytest.raises(ValueError, match="not an array of real numbers"):
        bundlemix.fit([np.ones((3, 2), complex)], "euclidean")
    with pytest.raises(ValueError, match="mixture 1"):
        bundlemix.mw2(([1], [[0]], [[[1]]]), ([1], [[0]], [[[-1]]]))


def test_a_missing_or_old_java_gets_one_sentence(tmp_path):
    code = "import bundlemix; bundlemix.fit([[1.0]], 'euclidean')"
    assert "No Java was found" in program("-c", code, JAVA_HOME=str(tmp_path)).stderr
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "java").write_text("#!/bin/sh\necho 'java version \"1.8.0\"' >&2\n")
    (tmp_path / "bin" / "java").chmod(0o755)
    assert "is Java 8; install Java 17" in program("-m", "bundlemix", "list", JAVA_HOME=str(tmp_path)).stderr


def test_it_works_in_a_jvm_that_another_package_started():
    start = "import jpype, bundlemix; from bundlemix import _jvm; jpype.startJVM(classpath=_jvm.support_jars()); "
    assert program("-c", start + "print(bundlemix.fit([[1.0, 2.0]], 'euclidean'))").stdout == "Fit(1 populations)\n"


def test_long_work_shows_progress_and_stops_at_ctrl_c():
    code = """if True:
        import signal, time, numpy, bundlemix
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            bundlemix.fit(numpy.random.default_rng(0).normal(size=(4000, 400, 5)), "euclidean", estimator="em")
        except KeyboardInterrupt:
            import jpype
            while any("Pool-" in str(t.getName()) for t in jpype.java.lang.Thread.getAllStackTraces().keySet()):
                time.sleep(0.1)
            print(bundlemix.mw2(([1], [[0]], [[[1]]]), ([1], [[2]], [[[1]]])))
    """
    child = subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    shown = b""
    while b"Fitting mixtures" not in shown and child.poll() is None:
        shown += os.read(child.stderr.fileno(), 1000)
        time.sleep(0.05)
    child.send_signal(signal.SIGINT)
    assert child.communicate(timeout=120)[0] == b"2.0\n"


def test_effects_are_plain_means_of_the_traits():
    random = np.random.default_rng(0)
    amounts = pd.DataFrame(random.uniform(1, 2, size=(30, 3)), columns=["sand", "silt", "clay"])
    amounts["site"] = ["control", "shore"] * 15
    amounts.loc[amounts.site == "shore", "sand"] *= 2
    found = bundlemix.analyze(amounts, "simplex", terms="site")
    first = found.effects.iloc[0]
    sand = 100 * amounts.sand / (amounts.sand + amounts.silt + amounts.clay)
    assert first[["measure", "against", "unit"]].tolist() == ["sand", "control", "%"]
    assert first[["from", "to"]].tolist() == pytest.approx(sand.groupby(amounts.site).mean().tolist())
    assert first.sentence in found.headline and first.sentence == found.findings.sentence[0]
    assert found.traits.sand.tolist() == pytest.approx(sand.tolist())
