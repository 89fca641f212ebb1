"""Seeded studies of any size. Each function writes its input to a folder, and returns the arguments that analyse it."""

import subprocess
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SHARED = Path(__file__).resolve().parents[2] / "shared"


def sheet(folder: Path, key: str, names: list[str], levels: int = 2) -> list[str]:
    rows = "".join(f"{name},g{row % levels}\n" for row, name in enumerate(names))
    (folder / "sheet.csv").write_text(f"{key},group\n{rows}")
    return ["--sheet", str(folder / "sheet.csv"), "--terms", "group"]


def table(folder: Path, key: str, names: list[str], values: Array) -> str:
    with (folder / "input.csv").open("w") as file:
        print(key, *(f"v{column}" for column in range(values.shape[1])), sep=",", file=file)
        for name, row in zip(names, values):
            print(name, *row.round(4).tolist(), sep=",", file=file)
    return str(folder / "input.csv")


def matrices(folder: Path, rows: int) -> list[str]:
    """Writes 40 covariance matrices in two groups, each from 3 * rows time points with ten common factors."""
    random = np.random.default_rng(0)
    loadings = random.normal(size=(10, rows)) / 3
    series = random.normal(size=(40, 3 * rows, rows)) + random.normal(size=(40, 3 * rows, 10)) @ loadings
    series[1::2, :, 0] += 0.5 * series[1::2, :, 1]
    np.save(folder / "input.npy", series.transpose(0, 2, 1) @ series / (3 * rows))
    names = [str(row) for row in range(40)]
    return ["analyze", str(folder / "input.npy"), "--manifold", "spd", *sheet(folder, "id", names)]


def genes(folder: Path, count: int, with_design: bool = True) -> list[str]:
    """Writes 8 populations of 200 cells of four types. In every second population the first gene is higher."""
    random = np.random.default_rng(0)
    cells = random.normal(size=(4, count))[random.integers(4, size=1600)] + random.normal(size=(1600, count))
    cells[np.arange(1600) // 200 % 2 == 1, 0] += 1
    names = [f"d{donor}" for donor in range(8)]
    file = table(folder, "population", np.repeat(names, 200).tolist(), cells)
    return ["analyze", file, "--manifold", "euclidean", *(sheet(folder, "population", names) if with_design else [])]


def landmarks(folder: Path, count: int) -> list[str]:
    """Writes 100 specimens of 3D landmarks, in two groups that differ in one landmark."""
    random = np.random.default_rng(0)
    shapes = random.normal(size=(count, 3)) * [3, 2, 1] + 0.05 * random.normal(size=(100, count, 3))
    shapes[1::2, 0, 0] += 0.2
    np.save(folder / "input.npy", shapes)
    names = [str(row) for row in range(100)]
    return ["analyze", str(folder / "input.npy"), "--manifold", "landmarks:dim=3", *sheet(folder, "id", names)]


def levels(folder: Path, count: int) -> list[str]:
    """Writes five specimens of ten values for each of ``count`` levels. The levels differ in the first value."""
    random = np.random.default_rng(0)
    values = random.normal(size=(5 * count, 10))
    values[:, 0] += np.tile(2 * random.normal(size=count), 5)
    names = [f"s{row}" for row in range(5 * count)]
    file = table(folder, "id", names, values)
    return ["analyze", file, "--manifold", "euclidean", *sheet(folder, "id", names, count)]


def populations(folder: Path, count: int) -> list[str]:
    """Writes a series of populations of 8 points in 3 dimensions, with a step in the middle."""
    values = np.random.default_rng(0).normal(size=(8 * count, 3))
    values[4 * count:, 0] += 0.5
    names = [str(row // 8) for row in range(8 * count)]
    return ["analyze", table(folder, "population", names, values), "--manifold", "euclidean"]


def cytometry(folder: Path, files: int) -> list[str]:
    subprocess.run([sys.executable, str(shared("cytometry.py")), "write", str(folder), str(files)], check=True)
    return ["analyze", str(folder / "fcs"), "--manifold", "euclidean", "--transform", "asinh:5", "--no-labels",
            "--sheet", str(folder / "sheet.csv"), "--terms", "group"]


def shared(name: str) -> Path:
    """Returns the path of a file in the shared folder beside the checkout."""
    if not (SHARED / name).exists():
        raise FileNotFoundError(f"{SHARED / name} is absent")
    return SHARED / name
