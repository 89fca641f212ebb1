"""Measures the transport map and geometries in Python: python bench/mapping.py colours | geometries | gestures FOLDER.

It needs the installed package; colours needs POT, and geometries needs geomstats.
"""

import statistics
import sys
import time
import warnings
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

np, pd, bundlemix = (import_module(name) for name in ("numpy", "pandas", "bundlemix"))
SIZE = 8


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def palette(seed: int) -> tuple[Any, Any, Any]:
    random = np.random.default_rng(seed)
    factors = random.normal(size=(10, 3, 3)) / 20
    covariances = factors @ factors.transpose(0, 2, 1) + 1e-4 * np.eye(3)
    return random.dirichlet(np.full(10, 3)), random.uniform(0.1, 0.9, (10, 3)), covariances


def colours() -> None:
    """Times the transport map of a million colours in bundlemix and in POT, alternately, after one warm-up each."""
    first, second = palette(0), palette(1)
    random = np.random.default_rng(2)
    own = random.choice(10, 1_000_000, p=first[0])
    noise = random.normal(size=(len(own), 3))
    points = first[1][own] + np.einsum("nij,nj->ni", np.linalg.cholesky(first[2])[own], noise)
    arrays = first[1], second[1], first[2], second[2], first[0], second[0]
    works: list[Callable[[], Any]] = [
        lambda: bundlemix.transport(points, first, second, quiet=True),
        lambda: import_module("ot.gmm").gmm_ot_apply_map(points, *arrays),
    ]
    print(f"largest difference: {np.abs(works[0]() - works[1]()).max():.1e}")
    ours, theirs = (statistics.median(each) for each in zip(*([seconds(work) for work in works] for _ in range(5))))
    print(f"bundlemix {ours:.2f} s, POT {theirs:.2f} s: {theirs / ours:.1f} times as fast")


class PointwiseSphere:
    dimension = 2
    origin = (0, 0, 1)

    def project(self, values: Any) -> Any:
        return values / np.linalg.norm(values)

    def exp(self, base: Any, vector: Any) -> Any:
        angle = np.linalg.norm(vector)
        return np.cos(angle) * base + np.sin(angle) * vector / angle

    def log(self, base: Any, point: Any) -> Any:
        across = point - (base @ point) * base
        return across / np.linalg.norm(across) * np.arctan2(np.linalg.norm(across), base @ point)


def geometries() -> None:
    """Times fits on three implementations of the sphere, for two populations of 1,000 directions in three clusters."""
    random = np.random.default_rng(0)
    rows = random.normal(size=(2, 1000, 3)) / 8 + (np.eye(3) + 0.3)[random.integers(3, size=(2, 1000))]
    clouds = list(rows / np.linalg.norm(rows, axis=-1, keepdims=True))
    spheres = {
        "built in": "sphere",
        "geomstats, in blocks": import_module("geomstats.geometry.hypersphere").Hypersphere(2),
        "point by point": PointwiseSphere(),
    }
    for name, sphere in spheres.items():
        for estimator in ("gaussian", "kmeans:k=3", "em:k=3"):
            times = [seconds(lambda: bundlemix.fit(clouds, sphere, estimator=estimator, quiet=True)) for _ in range(3)]
            print(f"{name}, {estimator}: {min(times):.2f} s", flush=True)


def accuracy(matrices: Any, gestures: Any, means: Any) -> float:
    """Returns the accuracy of classifying each matrix by the nearest of ``means``, which is keyed by gesture."""
    distances = []
    for mixture in means.values():
        whitening = np.linalg.inv(np.linalg.cholesky(mixture.means.reshape(SIZE, SIZE)))
        distances.append((np.log(np.linalg.eigvalsh(whitening @ matrices @ whitening.T)) ** 2).sum(axis=1))
    return float(np.mean(np.array(list(means))[np.argmin(distances, axis=0)] == gestures))


def gestures(folder: str) -> None:
    """Prints leave-one-subject-out accuracy under each domain adaptation. No adaptation uses the gesture labels."""
    table = pd.read_csv(Path(folder) / "gestures.csv.gz")
    upper = np.triu_indices(SIZE)
    matrices = np.zeros((len(table), SIZE, SIZE))
    matrices[:, upper[0], upper[1]] = matrices[:, upper[1], upper[0]] = table.select_dtypes(float).to_numpy()
    subjects, names = table.subject.to_numpy(str), table.gesture.to_numpy(str)

    def held_out(training: Any, tested: Callable[[Any], Any]) -> str:
        scores = []
        for own in (subjects == subject for subject in np.unique(subjects)):
            by_gesture = {name: training[~own & (names == name)] for name in np.unique(names)}
            means = bundlemix.fit(by_gesture, "spd", estimator="gaussian", quiet=True).mixtures
            scores.append(accuracy(tested(own), names[own], means))
        return f"{100 * np.mean(scores):.1f}%"

    def adapted(own: Any, estimator: str) -> Any:
        fitted = bundlemix.fit({"own": matrices[own], "others": matrices[~own]}, "spd", estimator=estimator, quiet=True)
        return bundlemix.transport(matrices[own], fitted.mixtures["own"], fitted.mixtures["others"], quiet=True)

    print("no adaptation:", held_out(matrices, lambda own: matrices[own]), flush=True)
    frame = pd.DataFrame(matrices.reshape(len(matrices), -1)).add_prefix("c").assign(subject=subjects)
    (pooled,) = bundlemix.fit(frame, "spd", estimator="gaussian", recentre="subject", quiet=True).mixtures.values()
    recentred = bundlemix.transport(frame, pooled, pooled, quiet=True).filter(regex=r"^c\d").to_numpy()
    recentred = recentred.reshape(matrices.shape)
    print("recentred:", held_out(recentred, lambda own: recentred[own]), flush=True)
    for estimator in ("em:k=1,covariance=spherical", "gaussian", "kmeans:k=7,restarts=1,shrinkage=oas"):
        mapped = matrices.copy()
        for subject in np.unique(subjects):
            mapped[subjects == subject] = adapted(subjects == subject, estimator)
        alone, everyone = (held_out(training, lambda own: mapped[own]) for training in (matrices, mapped))
        print(f"{estimator}: {alone} with the held-out subject mapped, {everyone} with every subject", flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    tasks: dict[str, Callable[..., None]] = {"colours": colours, "geometries": geometries, "gestures": gestures}
    tasks[sys.argv[1]](*sys.argv[2:])
