"""Times one analysis of a million numbers from Python and from R, with both packages installed."""

import statistics
import subprocess
import sys

RUNS = 5

# Each script prints the JVM's start-up time and then the analysis time without start-up, in seconds.
PYTHON = """
import time, warnings, numpy as np, pandas as pd, bundlemix
from bundlemix import _jvm
warnings.simplefilter("ignore")
frame = pd.DataFrame(np.random.default_rng(0).normal(size=(100_000, 10))).add_prefix("v")
frame["population"] = np.repeat(list("abcdefghij"), 10_000)
frame["arm"] = np.repeat(["c", "t"], 50_000)
start = time.perf_counter()
_jvm.starting_folder()
started = time.perf_counter()
bundlemix.analyze(frame, "euclidean", terms="arm", estimator="gaussian").effects
print(started - start, time.perf_counter() - started)
"""
R = """
library(bundlemix)
set.seed(0)
frame <- data.frame(matrix(rnorm(1e6), ncol = 10), population = rep(letters[1:10], each = 1e4),
                    arm = rep(c("c", "t"), each = 5e4))
jar <- system.file("java", "bundlemix.jar", package = "bundlemix")
start <- system.time(system2(bundlemix:::java_program(), c("-jar", jar, "--version"), stdout = FALSE))[["elapsed"]]
whole <- system.time(suppressWarnings(analyze(frame, ~ arm, manifold = "euclidean", estimator = "gaussian")))
cat(start, whole[["elapsed"]] - start)
"""


def seconds(command: list[str], script: str) -> list[float]:
    printed = subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout
    return [float(word) for word in printed.split()]


def main() -> None:
    runs = [seconds([sys.executable], PYTHON) + seconds(["Rscript", "-"], R) for _ in range(RUNS)]
    python_start, python, r_start, r = (statistics.median(column) for column in zip(*runs))
    print(f"Python: {python:.2f} s, after {python_start:.2f} s for the JVM")
    print(f"R: {r:.2f} s, after {r_start:.2f} s for the JVM; {r / python:.2f} times Python's")


if __name__ == "__main__":
    main()
