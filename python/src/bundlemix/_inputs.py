"""Hands arrays, data frames and AnnData to Java, which reads them as it does files."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._jvm import doubles, integers, java_class, real, texts
from ._paths import for_java


def paths(given: Any) -> list[str] | None:
    """Returns the paths, if that is what was given."""
    items = [given] if isinstance(given, (str, os.PathLike)) else given
    if isinstance(items, (list, tuple)) and items and all(isinstance(item, (str, os.PathLike)) for item in items):
        return [for_java(item) for item in items]
    return None


def is_anndata(given: Any) -> bool:
    return hasattr(given, "obs") and hasattr(given, "obsm")


def anndata_table(data: Any, obsm: str | None) -> tuple[pd.DataFrame, list[str]]:
    """Returns obs beside the coordinates, which are a key of obsm or else X, and the coordinates' names."""
    if obsm is not None and obsm not in data.obsm:
        raise ValueError(f"the AnnData has no obsm '{obsm}'; it has {', '.join(data.obsm) or 'none'}")
    values = data.X if obsm is None else data.obsm[obsm]
    if values is None:
        raise ValueError("the AnnData has no X; name its coordinates with obsm=")
    numbered = [f"{obsm}{j + 1}" for j in range(values.shape[1])]
    names = [str(name) for name in (data.var_names if obsm is None else getattr(values, "columns", numbered))]
    dense = real(values.toarray() if hasattr(values, "toarray") else values, "the AnnData's coordinates")
    facts = data.obs.drop(columns=names, errors="ignore").reset_index(drop=True)
    return pd.concat([facts, pd.DataFrame(dense, columns=names)], axis=1), names


def observations(given: Any) -> Any:
    if isinstance(given, pd.DataFrame):
        return _table(given)
    if isinstance(given, np.ndarray) and given.dtype != object:
        arrays = java_class("cli.GivenArrays")()
        arrays.addStack(doubles(real(given, "the input")), integers(given.shape))
        return arrays
    if not isinstance(given, (Mapping, Sequence, np.ndarray, pd.Series)):
        raise ValueError(f"populations are arrays, a DataFrame, an AnnData or paths, and not {type(given).__name__}")
    named = dict(given.items()) if isinstance(given, Mapping) else dict(enumerate(given))
    if named and all(isinstance(each, pd.DataFrame) for each in named.values()):
        return _table(pd.concat([frame.assign(population=str(name)) for name, frame in named.items()]))
    arrays = java_class("cli.GivenArrays")()
    for name, population in named.items():
        _add(arrays, str(name), population)
    return arrays


def _add(arrays: Any, name: str, population: Any) -> None:
    what = f"population '{name}'"
    if isinstance(population, (list, tuple)) and population and np.ndim(population[0]) == 2:
        shapes = [real(shape, what) for shape in population]
        if len({shape.shape[1:] for shape in shapes}) > 1:
            raise ValueError(f"the observations of {what} differ in their number of columns")
        counts = integers([len(shape) for shape in shapes])
        arrays.addShapes(name, doubles(np.concatenate(shapes)), counts, shapes[0].shape[1])
    else:
        values = real(population, what)
        arrays.add(name, doubles(values), integers(values.shape))


def _table(frame: pd.DataFrame) -> Any:
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    elif frame.index.dtype == object and frame.index.is_unique and "id" not in frame.columns:
        frame = frame.rename_axis("id").reset_index()
    table = java_class("cli.GivenTable")(len(frame))
    for name, column in frame.items():
        if column.dtype.kind == "c":
            raise ValueError(f"column '{name}' is not of real numbers")
        if column.dtype.kind in "fiu":
            table.addNumbers(str(name), doubles(real(column.to_numpy(np.float64, na_value=np.nan), str(name))))
        else:
            codes, levels = pd.factorize(column)
            table.addWords(str(name), integers(codes), texts(levels))
    return table


def sheet_options(sheet: Any, options: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Returns options with a sheet. A column that is not numeric is a factor, and categories keep their order."""
    if not isinstance(sheet, pd.DataFrame):
        return {**options, "sheet": sheet}
    keyed = sheet.set_index(key) if (key := _key(sheet, options)) is not None else sheet
    keyed.rename_axis("population").to_csv(folder / "sheet.csv")
    factors = [str(name) for name, column in keyed.items() if column.dtype.kind not in "fiu" and "," not in str(name)]
    given = options.get("factor") or []
    levels = [
        f"{name}={level}"
        for name, column in keyed.select_dtypes("category").items()
        for level in column.cat.remove_unused_categories().cat.categories
    ]
    return {
        **options,
        "sheet": folder / "sheet.csv",
        "factor": factors + ([given] if isinstance(given, str) else list(given)),
        "level": options.get("level") or levels,
    }


def _key(sheet: pd.DataFrame, options: Mapping[str, Any]) -> Any:
    """Rows are named by a column of populations, by an index of names, by a first column that can, or from 0."""
    for name in ("population", options.get("population_column")):
        if isinstance(name, str) and name in sheet.columns:
            return name
    if sheet.index.name is not None or sheet.index.dtype.kind not in "iu" or len(sheet.columns) < 2:
        return None
    first = sheet.iloc[:, 0]
    return sheet.columns[0] if first.is_unique and first.dtype.kind != "f" else None


def matrix_file(matrix: Any, folder: Path) -> str:
    if isinstance(matrix, (str, os.PathLike)):
        return for_java(matrix)
    frame = matrix if isinstance(matrix, pd.DataFrame) else pd.DataFrame(real(matrix, "the matrix"))
    frame.rename_axis(None).to_csv(folder / "matrix.csv")
    return str(folder / "matrix.csv")
