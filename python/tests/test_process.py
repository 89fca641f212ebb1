"""The package as a guest in a process: threads, fork, signals, copies and help."""

import copy
import inspect
import pickle
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import bundlemix

pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")
PLUGIN = Path(__file__).resolve().parents[2] / "examples" / "hyperbolic-plugin" / "target" / "hyperbolic.jar"
PRELUDE = """
import os, signal, sys, threading, time, bundlemix
def call():
    return bundlemix.mw2(([1], [[0]], [[[1]]]), ([1], [[2]], [[[1]]]))
"""


def run(code):
    done = subprocess.run([sys.executable, "-c", PRELUDE + code], capture_output=True, text=True, timeout=100)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_first_calls_from_several_threads():
    assert run("""
from concurrent.futures import ThreadPoolExecutor
def work(index):
    return call() if index % 2 else len(bundlemix.fit([[1.0, 2.0], [2.0, 4.0]], "euclidean").mixtures)
print(*(float(each) for each in ThreadPoolExecutor(8).map(work, range(8))), call())
""") == ["2.0"] * 9


def test_after_fork_it_raises_at_once_and_the_child_can_exit():
    assert run("""
result = bundlemix.fit([[1.0, 2.0]], "euclidean")
if os.fork() == 0:
    for use in (call, lambda: result.labels):
        try:
            use()
        except RuntimeError as refusal:
            print("spawn" in str(refusal))
    garbage = [[index] for index in range(3_000_000)]
    sys.exit(0)
print(os.wait()[1], call())
""") == ["True", "True", "0", "2.0"]


@pytest.mark.parametrize("start", ["call()", "first = threading.Thread(target=call); first.start(); first.join()"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_still_interrupts_sleep(number, start):
    code = f"""
signal.signal({int(number)}, lambda *any: sys.exit(7))
{start}
print(flush=True)
time.sleep(600)
"""
    with subprocess.Popen([sys.executable, "-c", PRELUDE + code], stdout=subprocess.PIPE) as child:
        try:
            child.stdout.readline()
            time.sleep(0.3)
            child.send_signal(number)
            assert child.wait(timeout=30) == 7
        finally:
            child.kill()


@pytest.fixture(scope="module")
def analysis():
    wells = [np.random.default_rng(w).normal(size=(40, 2)) + [2 * (w % 3), 0] for w in range(12)]
    return bundlemix.analyze(wells, "euclidean", sheet=pd.DataFrame({"dose": list("abc") * 4}), contrasts=True)


@pytest.mark.parametrize("copied", [copy.copy, copy.deepcopy, lambda result: pickle.loads(pickle.dumps(result))])
def test_a_copy_is_whole(analysis, copied, tmp_path):
    other = copied(copied(analysis))
    assert (repr(other), other.report, other.result) == (repr(analysis), analysis.report, analysis.result)
    assert bundlemix.distance(other).equals(bundlemix.distance(analysis))
    assert copied(other.mixtures["0"]).manifold == "euclidean:dim=2"
    for name, each in (("first", analysis), ("second", other)):
        each.save(tmp_path / name)
    assert len({(tmp_path / name / ".bundlemix.sha256").read_text() for name in ("first", "second")}) == 1


def test_a_copy_replaces_no_input(tmp_path):
    pd.DataFrame({"x": [1.0, 2, 4]}).to_csv(tmp_path / "labels.csv", index=False)
    with pytest.raises(ValueError, match="an input of this run"):
        copy.deepcopy(bundlemix.fit(tmp_path / "labels.csv", "euclidean")).save(tmp_path)


def test_a_result_has_its_tests_and_its_figures(analysis, tmp_path):
    tests = analysis.tests.set_index(["test", "of"])
    assert tests.index[0] == ("findings", "dose") and len(tests.loc["findings.contrasts"]) == 3
    assert tests.rSquared["terms", "dose"] == analysis.result["terms"][0]["rSquared"]
    assert len(analysis.figures) == analysis.report.count("<figure ") > 2
    for name, figure in analysis.figures.items():
        figure.save(tmp_path / f"{name}.svg")
        assert ElementTree.parse(tmp_path / f"{name}.svg").getroot().tag == "{http://www.w3.org/2000/svg}svg"
    unordered = bundlemix.analyze({name: np.random.default_rng(0).normal(size=(9, 2)) for name in "xyz"}, "euclidean")
    assert list(unordered.tests.of[:2]) == ["all populations", "x against y"]


def test_help_and_the_signature_have_every_option_of_the_command():
    usage = subprocess.run([sys.executable, "-m", "bundlemix", "analyze", "--help"], capture_output=True, text=True)
    starts = [line.replace("-q, ", "").split()[0] for line in usage.stdout.splitlines() if line[:8].strip()[:1] == "-"]
    flags = {start.split("=")[0][2:].replace("-", "_") for start in starts if start.startswith("--")}
    parameters = inspect.signature(bundlemix.analyze).parameters
    assert len(flags) > 60 and flags <= {name.rstrip("_") for name in parameters}
    assert parameters["permutations"].annotation == int | None
    assert "skip_invalid (bool): Leave out" in bundlemix.analyze.__doc__ and "grassmann: " in bundlemix.analyze.__doc__
    assert "map" not in bundlemix.__all__


@pytest.mark.skipif(not PLUGIN.exists(), reason="the example plugin is not built")
def test_a_result_carries_its_plugin():
    points = bundlemix.sample(PLUGIN.parents[1] / "mixtures.json", 40, plugin=PLUGIN).drop(columns="label")
    fitted = pickle.loads(pickle.dumps(bundlemix.fit(points, "hyperbolic", estimator="gaussian", plugin=[PLUGIN])))
    first, second, *_ = fitted.mixtures.values()
    assert bundlemix.mw2(first, second) == pytest.approx(bundlemix.distance(fitted).iloc[0, 1])
    assert bundlemix.distance(fitted, plugin=[PLUGIN]).equals(bundlemix.distance(bundlemix.fit(
        points, like=fitted, estimator="gaussian")))
    assert np.isfinite(bundlemix.predict(bundlemix.transport(points, first, second), second).logDensity).all()
