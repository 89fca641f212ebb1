"""No call destroys a user's file."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import bundlemix

pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")
PLAIN = {"manifold": "euclidean", "estimator": "gaussian"}


def clouds(seed):
    return list(np.random.default_rng(seed).normal(size=(3, 20, 2)))


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_save_follows_the_working_folder(tmp_path):
    (tmp_path / "second").mkdir()
    script = """
import os, shutil, numpy as np, bundlemix
def fit(seed):
    return bundlemix.fit(list(np.random.default_rng(seed).normal(size=(3, 20, 2))), "euclidean")
fit(1).save("out")
shutil.copytree("out", "copy")
os.chdir("second")
fit(2).save("out")
bundlemix.distance("out/mixtures.json", out="d.csv")
bundlemix.compare("sphere", "gaussian", seeds=1, sizes=30, out="compared")
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert contents(tmp_path / "out") == contents(tmp_path / "copy")
    assert contents(tmp_path / "second" / "out") != contents(tmp_path / "out")
    assert sorted(os.listdir(tmp_path / "second")) == ["compared", "d.csv", "out"]


def test_an_input_is_known_after_a_change_of_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    table = pd.DataFrame({"g": list("ab") * 6, "u": np.arange(12.0), "v": np.arange(12.0) % 5})
    table.to_csv("coordinates.csv", index=False)
    before = contents(tmp_path)
    with pytest.raises(ValueError, match="coordinates.csv would be replaced, and it is an input of this run"):
        bundlemix.analyze("coordinates.csv", "euclidean", terms="g", out=".")
    with pytest.raises(ValueError, match="an input of this run"):
        bundlemix.pairwise("coordinates.csv", "euclidean", columns=["u", "v"], out="coordinates.csv")
    found = bundlemix.analyze("coordinates.csv", "euclidean", terms="g")
    monkeypatch.chdir(tmp_path.parent)
    with pytest.raises(ValueError, match="an input of this run"):
        found.save(tmp_path.name)
    assert contents(tmp_path) == before


def test_save_replaces_an_earlier_run_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    bundlemix.analyze(clouds(1), **PLAIN, out="~/res")
    fitted = bundlemix.fit(clouds(2), **PLAIN)
    fitted.save("~/res")
    assert sorted(contents(tmp_path / "res")) == [".bundlemix.sha256", "labels.csv", "mixtures.json", "profiles.csv"]
    (tmp_path / "res" / "labels.csv").write_text("mine")
    with pytest.raises(ValueError, match="changed since"):
        fitted.save("~/res")
    assert (tmp_path / "res" / "labels.csv").read_text() == "mine"
