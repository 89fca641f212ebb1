"""Times whole commands through the launcher, and prints the tables of docs/reference/performance.md.

`commands` times each command beside an earlier commit, and beside any script that does a similar job. `sizes` times
each command at a usual input size and at ten times that size.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

import studies

ROOT = Path(__file__).resolve().parents[1]
# A command that takes longer than this is not repeated.
LONG_SECONDS = 30


@dataclass(frozen=True)
class Work:
    name: str
    write: Callable[[Path], list[str]]
    heap: str = "2g"
    script: Callable[[Path], float] | None = None


@dataclass(frozen=True)
class Cost:
    seconds: float
    heap_megabytes: int
    failure: str = ""

    def __str__(self) -> str:
        return self.failure or f"{self.seconds:.3g} s"


def mean_and_distances(folder: Path) -> float:
    """Returns the seconds that NumPy takes for the affine-invariant mean of some matrices and all their distances."""
    matrices = np.load(folder / "input.npy")
    start = time.perf_counter()

    def of_eigenvalues(function: Callable[[studies.Array], studies.Array], stack: studies.Array) -> studies.Array:
        values, vectors = np.linalg.eigh(stack)
        return np.asarray(vectors * function(values)[..., None, :] @ vectors.swapaxes(-1, -2))

    mean = matrices.mean(0)
    for _ in range(50):
        root = of_eigenvalues(np.sqrt, mean)
        inverse = np.linalg.inv(root)
        step = of_eigenvalues(np.log, inverse @ matrices @ inverse).mean(0)
        mean = root @ of_eigenvalues(np.exp, step) @ root
        if np.linalg.norm(step) < 1e-9:
            break
    for row, matrix in enumerate(matrices):
        inverse = np.linalg.inv(np.linalg.cholesky(matrix))
        np.linalg.norm(np.log(np.linalg.eigvalsh(inverse @ matrices[:row] @ inverse.T)), axis=1)
    return time.perf_counter() - start


def cytometry_script(folder: Path) -> float:
    return float(subprocess.check_output([sys.executable, str(studies.shared("cytometry.py")), "time", str(folder)]))


def on_shared(command: str, data: str, options: str) -> Callable[[Path], list[str]]:
    return lambda folder: [command, str(studies.shared(f"data/{data}")), *options.split()]


def on_fitted_video(command: str, folder: Path) -> list[str]:
    subprocess.run([str(ROOT / "bundlemix"), *on_shared("fit", "nanoparticles.csv", "--manifold contour")(folder),
                    "--quiet", "--out", str(folder / "fit")], check=True, capture_output=True)
    name, *options = command.split()
    return [name, str(folder / "fit/mixtures.json"), *options]


COMMANDS = [
    Work("40 SPD matrices of 200 × 200", partial(studies.matrices, rows=200), script=mean_and_distances),
    Work("8 samples of 200 cells with 2,000 genes, in groups", partial(studies.genes, count=2000)),
    Work("8 samples of 200 cells with 2,000 genes, as a series",
         partial(studies.genes, count=2000, with_design=False)),
    Work("100 specimens of 5,000 landmarks", partial(studies.landmarks, count=5000), heap="512m"),
    Work("1,000 specimens in 200 groups", partial(studies.levels, count=200)),
    Work("A series of 5,000 populations of 8 points", partial(studies.populations, count=5000)),
    Work("The nanoparticle video", on_shared("analyze", "nanoparticles.csv", "--manifold contour")),
    Work("The nanoparticle video, with `--estimator shared`",
         on_shared("analyze", "nanoparticles.csv", "--manifold contour --estimator shared")),
    Work("`barycenter` of the nanoparticle video", partial(on_fitted_video, "barycenter --components 3")),
    Work("`regress` on the nanoparticle video", partial(on_fitted_video, "regress")),
    Work("59 gorilla skulls", on_shared("analyze", "gorillas.csv", "--manifold landmarks")),
    Work("`fit --estimator em` on 20 donors' blood cells", on_shared(
        "fit", "blood.csv.gz", "--manifold euclidean --population-column sample_id --estimator em")),
    Work("Cytometry, 100 files", partial(studies.cytometry, files=100), heap="1g", script=cytometry_script),
]

# Each entry has a name, a function that writes the study, its usual size, and the factor by which the unavoidable work
# grows at ten times that size.
SIZES: list[tuple[str, Callable[[Path, int], list[str]], int, str]] = [
    ("Number of genes, for 8 samples of 200 cells in groups", studies.genes, 2000, "10x"),
    ("Number of 3D landmarks, for 100 specimens", studies.landmarks, 500, "10x"),
    ("Number of rows in each of 40 SPD matrices", studies.matrices, 40, "1,000x"),
    ("Number of groups, with 5 specimens in each", studies.levels, 20, "100x"),
    ("Number of populations in a series, with 8 points in each", studies.populations, 500, "100x"),
]


def run(checkout: Path, arguments: list[str], folder: Path, heap: str, limit: float) -> Cost:
    """Runs one command, and returns its time and the largest heap left after a garbage collection.

    That heap includes any garbage in the old generation.
    """
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        log = Path(scratch, "gc.log")
        # An earlier launcher chose no garbage collector if JAVA_OPTS was set, so pass each launcher its own default.
        collector = re.findall(r"-XX:\+UseParallelGC[^)]*", (checkout / "bundlemix").read_text())
        options = " ".join([f"-Xmx{heap}", *collector, f"-Xlog:gc:file={log}"])
        start = time.perf_counter()
        try:
            done = subprocess.run([str(checkout / "bundlemix"), *arguments, "--quiet", "--out", f"{scratch}/out"],
                                  env=os.environ | {"JAVA_OPTS": options}, capture_output=True, text=True,
                                  timeout=limit)
        except subprocess.TimeoutExpired:
            return Cost(limit, 0, f"over {limit:.0f} s")
        seconds = time.perf_counter() - start
        if done.returncode != 0 and "memory" not in done.stderr:
            raise RuntimeError(f"{' '.join(arguments)} failed: {done.stderr}")
        left = max((int(size) for size in re.findall(r"->(\d+)M", log.read_text())), default=0)
        return Cost(seconds, left, "out of memory" if done.returncode else "")


def medians(timers: list[Callable[[], Cost]], runs: int) -> list[Cost]:
    """Returns each timer's median cost. Runs are interleaved, so that a temporary slowdown affects all alike."""
    costs = [[timer()] for timer in timers]
    for _ in range(runs - 1):
        for timer, own in zip(timers, costs):
            if not own[0].failure and own[0].seconds < LONG_SECONDS:
                own.append(timer())
    return [Cost(statistics.median(cost.seconds for cost in own), max(cost.heap_megabytes for cost in own),
                 max(cost.failure for cost in own)) for own in costs]


def ratio(first: Cost, second: Cost) -> str:
    return "" if first.failure or second.failure else f"{first.seconds / second.seconds:.2f}x"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def built(checkout: Path) -> Path:
    subprocess.run([str(checkout / "bundlemix"), "--version"], check=True, capture_output=True)
    return checkout


def time_commands(chosen: argparse.Namespace, scratch: Path) -> None:
    earlier = scratch / "earlier"
    subprocess.run(["git", "clone", "-q", "--no-checkout", str(ROOT), str(earlier)], check=True)
    subprocess.run(["git", "-C", str(earlier), "checkout", "-q", chosen.against], check=True)
    checkouts = [built(ROOT), built(earlier)]
    header("Input or command", "Heap limit", "Time of this version", f"Time of commit {chosen.against}",
           "Speed-up over that commit", "Time of a NumPy script", "This version's time ÷ NumPy's")
    for work in (work for work in COMMANDS if re.search(chosen.regex, work.name)):
        with tempfile.TemporaryDirectory(dir=scratch) as name:
            folder = Path(name)
            try:
                arguments = work.write(folder)
            except FileNotFoundError as absent:
                print(f"{work.name} is left out: {absent}", file=sys.stderr)
                continue
            timers: list[Callable[[], Cost]] = [
                partial(run, checkout, arguments, folder, work.heap, chosen.limit) for checkout in checkouts]
            if work.script:
                timers.append(partial(lambda script, place: Cost(script(place), 0), work.script, folder))
            now, before, *script = medians(timers, chosen.runs)
            row(work.name, work.heap, now, before, ratio(before, now),
                *((script[0], ratio(now, script[0])) if script else ("", "")))


def time_sizes(chosen: argparse.Namespace, scratch: Path) -> None:
    header("Quantity that grows", "Its two values", "Time", "Growth in time", "Growth in necessary arithmetic",
           "Heap in use, MB")
    for name, write, usual, needed in (size for size in SIZES if re.search(chosen.regex, size[0])):
        with tempfile.TemporaryDirectory(dir=scratch) as first, tempfile.TemporaryDirectory(dir=scratch) as second:
            small, large = medians(
                [partial(run, built(ROOT), write(Path(folder), size), scratch, "2g", chosen.limit)
                 for folder, size in ((first, usual), (second, 10 * usual))], chosen.runs)
            row(name, f"{usual:,} → {10 * usual:,}", f"{small} → {large}", ratio(large, small), needed,
                f"{small.heap_megabytes:,} → {large.heap_megabytes:,}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("table", choices=["commands", "sizes"])
    parser.add_argument("regex", nargs="?", default="", help="chooses rows by name")
    parser.add_argument("--against", default="1afc414", help="the earlier commit (default: %(default)s)")
    parser.add_argument("--runs", type=int, default=3, help="of each command (default: %(default)s)")
    parser.add_argument("--limit", type=float, default=180, help="seconds for one run (default: %(default)s)")
    chosen = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        (time_commands if chosen.table == "commands" else time_sizes)(chosen, Path(scratch))


if __name__ == "__main__":
    main()
