"""stored_results.py OLD.jar NEW.jar FOLDER: what the old jar stored gives the same distances in the new one.

The folder has the plugins as they were built against the old jar: hyperbolic.jar and, if that release has joint
estimators, joint.jar. They must pass the new laws, and fit.
"""
import json
import math
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

# A typical observation of each manifold. It is jittered, and projected back.
OBSERVATIONS: dict[str, list[float]] = {
    "sphere": [0, 0.6, 0.8],
    "contour": [0, 0, 4, 0, 5, 2, 4, 4, 2, 5, 0, 3],
    "triangle": [0, 0, 2, 0, 1, 1],
    "landmarks": [0, 0, 2, 0, 2, 1, 0, 2],
    "spd": [2, 0.5, 0.5, 1],
    "spd:metric=log-euclidean": [2, 0.5, 0.5, 1],
    "spd:metric=log-cholesky": [2, 0.5, 0.5, 1],
    "euclidean": [1, 2, 3, 4, 5, 6],
    "torus": [3.1, 0.2],
    "so3": [0.5, 0.5, 0.5, 0.5],
    "se2": [1, 2, 0.5],
    "se3": [1, 2, 3, 0.5, 0.5, 0.5, 0.5],
    "product:factors=sphere(dim=2)+euclidean(dim=1)": [0, 0.6, 0.8, 2],
    "curve": [0, 0, 1, 1, 2, 1, 3, 0, 4, 2],
    "landmarks:dim=3": [0, 0, 0, 2, 0, 0, 2, 1, 0, 0, 2, 1],
    "simplex": [1, 2, 3],
    "grassmann:n=3,p=2": [1, 0, 0, 1, 0.5, 0.5],
    "axes": [0, 0.6, 0.8],
    "hyperbolic": [1.25, 0.75, 0],
}

old, new, folder = sys.argv[1:]
table, stored = Path(folder, "table.csv"), str(Path(folder, "mixtures.json"))
hyperbolic, joint = Path(folder, "hyperbolic.jar"), Path(folder, "joint.jar")


def run(jar: str, *arguments: str) -> str:
    command = ["java", "-XX:TieredStopAtLevel=1", "-jar", jar, *arguments, "--quiet"]
    plugins = [f"--plugin={each}" for each in (hyperbolic, joint) if each.exists() and arguments[0] != "check-plugin"]
    return subprocess.check_output(command + plugins, text=True)


def entries(matrix: str) -> list[float]:
    return [float(cell) for line in matrix.splitlines()[1:] for cell in line.split(",")[1:]]


def write_table(typical: list[float], populations: str = "abc" * 12) -> None:
    jitter = random.Random(0)
    rows = [["population"] + [f"v{i}" for i in range(len(typical))]]
    rows += [[name] + [str(value + jitter.gauss(0, 0.05)) for value in typical] for name in populations]
    table.write_text("".join(",".join(row) + "\n" for row in rows))


def require_same(what: str, matrices: list[str]) -> None:
    before, after = (entries(matrix) for matrix in matrices)
    if not max(before) > 0 or not all(math.isclose(a, b, rel_tol=1e-10) for a, b in zip(before, after, strict=True)):
        sys.exit(f"{what}: they were {before}, and are {after}")


def store(spec: str, estimator: str) -> None:
    run(old, "fit", str(table), "--manifold", spec, "--project", "--estimator", estimator, "--out", folder)
    require_same(f"the distances of {estimator} on {spec}", [run(jar, "distance", stored) for jar in (old, new)])


def written_like_stored(jar: str, file: str) -> str:
    out = Path(folder, "like-old" if jar == old else "like-new")
    run(jar, "analyze", str(table), "--like", stored, "--project", "--out", str(out))
    return (out / file).read_text()


def check_manifolds() -> None:
    listing = run(old, "list").split("\n\n")[0]
    listed = set(re.findall(r"^  (\S+)", listing, re.MULTILINE))
    if not listed <= {spec.split(":")[0] for spec in OBSERVATIONS}:
        sys.exit(f"give one observation for each of the release's manifolds: {listed}")
    specs = [spec for spec in OBSERVATIONS if spec.split(":")[0] in listed]
    if "in space" not in listing:
        specs.remove("landmarks:dim=3")
    for index, spec in enumerate(specs):
        write_table(OBSERVATIONS[spec])
        # The two store their covariances in different forms.
        store(spec, ["kmeans:k=2", "gaussian:shrinkage=oas"][index % 2])
    print(f"  {len(specs)} stored files give the same distances")
    run(new, "check-plugin", str(hyperbolic))
    out = str(Path(folder, "by-plugin"))
    run(new, "analyze", str(table), "--like", stored, "--project", "--estimator", "farthest-first", "--out", out)
    print("  the released plugin passes the laws, and runs")


def check_joint_estimators() -> None:
    write_table(OBSERVATIONS["sphere"], "abc" * 40)
    for estimator in ("shared", "pooled-centres"):
        store("sphere", estimator)
        for file in ("distances.csv", "abundances.csv"):
            require_same(f"{file} like stored {estimator}", [written_like_stored(jar, file) for jar in (old, new)])
    # Only so many covariances are stored by reference alone, which is version 2.
    write_table([1.0] * 60, "abcdefghijklmnopqrstuvwxyz" * 80)
    store("euclidean", "shared:k=16")
    if json.loads(Path(stored).read_text())["version"] != 2:
        sys.exit("the large file of shared components is not of version 2")
    print("  stored shared components and a joint plugin give the same distances and shares")


def check_second_runs() -> None:
    """A run into a folder of the release's results takes their place, and leaves the user's files."""
    write_table(OBSERVATIONS["sphere"], "abcd" * 20)
    sheet = Path(folder, "design.csv")
    sheet.write_text("population,g\na,x\nb,x\nc,y\nd,y\n")
    data = [str(table), "--manifold", "sphere", "--project"]
    commands = [
        ["fit", *data],
        ["analyze", *data, *(["--sheet", str(sheet)] if joint.exists() else [])],
        ["compare", "sphere", "--estimator", "gaussian", "--seeds", "1", "--sizes", "30"],
        ["demo", "sphere"],
    ]
    if "specimens" in run(old, "demo", "--help"):
        commands += [["demo", "specimens"], ["demo", "groups"]]
    for index, command in enumerate(commands):
        out, copy = Path(folder, f"run{index}"), Path(folder, f"copy{index}")
        run(old, *command, "--out", str(out))
        (out / "notes.txt").write_text("mine")
        shutil.copytree(out, copy)
        run(new, *command, "--out", str(out))
        run(new, "fit", *data, "--no-labels", "--out", str(copy))
        left = {file.name for file in copy.iterdir()} - {"input.csv", "sheet.csv", "truth.json"}
        if left != {".bundlemix.sha256", "mixtures.json", "profiles.csv", "notes.txt"}:
            sys.exit(f"a fit over the results of {command} leaves {left}")
    print(f"  a second run replaces the results of {len(commands)} commands")


check_manifolds()
check_second_runs()
if joint.exists():
    check_joint_estimators()
