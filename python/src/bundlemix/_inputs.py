"""Passes arrays, data frames and AnnData objects to Java, which reads them by the same rules as files."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _tables
from ._jvm import bridge_class, doubles, integers, real, texts
from ._paths import for_java

# The name of an in-memory table in messages, and of its single population if it has no population column.
FRAME = "data frame"


def paths(given: Any) -> list[str] | None:
    """Returns ``given`` as a list of paths if it is a path or a list of paths, and otherwise None."""
    items = [given] if isinstance(given, (str, os.PathLike)) else given
    if isinstance(items, (list, tuple)) and items and all(isinstance(item, (str, os.PathLike)) for item in items):
        return [for_java(item) for item in items]
    return None


def is_anndata(given: Any) -> bool:
    return hasattr(given, "obs") and hasattr(given, "obsm")


def anndata_table(data: Any, obsm: str | None, layer: str | None) -> Any:
    """Returns a Java table of an AnnData's ``obs`` and its coordinates: an entry of ``obsm``, a layer, or else X."""
    if obsm is not None and layer is not None:
        raise ValueError("obsm= and layer= both select the coordinates; give only one of them")
    for kind, key, known in (("obsm", obsm, data.obsm), ("layer", layer, data.layers)):
        if key is not None and key not in known:
            raise ValueError(f"the AnnData has no {kind} '{key}'; it has {', '.join(filter(None, known)) or 'none'}")
    values = data.obsm[obsm] if obsm is not None else data.X if layer is None else data.layers[layer]
    if values is None:
        raise ValueError("the AnnData has no X; name its coordinates with obsm= or layer=")
    numbered = [f"{obsm}{j + 1}" for j in range(values.shape[1])]
    names = [str(name) for name in (data.var_names if obsm is None else getattr(values, "columns", numbered))]
    dense = real(values.to_memory() if hasattr(values, "to_memory") else values, "the AnnData's coordinates")
    return _with_coordinates(data.obs, names, dense)


def _with_coordinates(others: pd.DataFrame, names: Any, values: npt.NDArray[np.float64]) -> Any:
    table = _tables.to_java(others, FRAME)
    for name, column in zip(names, values.T):
        table.addNumbers(str(name), doubles(np.ascontiguousarray(column)), "")
        table.useLastAs("coordinate")
    return table


@dataclass(frozen=True)
class Coordinates:
    """A DataFrame whose columns are all coordinates, whatever their names, and the sizes of any populations in it."""

    frame: pd.DataFrame
    sizes: dict[str, int] | None = None


def as_points(given: Any) -> Any:
    """Reads a list as the observations of one population, whereas other functions read it as several populations."""
    if not isinstance(given, (list, tuple)) or paths(given) or any(_tables.is_frame(each) for each in given):
        return given
    is_regular = not given or _is_rotation(given[0]) or len({np.shape(each) for each in given}) == 1
    return _values(given, "the input") if is_regular else {"population": given}


def as_population(given: Any) -> Any:
    """Wraps observations as a single population, so that their first axis is not mistaken for populations."""
    return given if isinstance(given, Coordinates) else {"X": given}


def as_populations(named: dict[str, Any]) -> Any:
    """Concatenates populations that are all Coordinates into one, and returns any others unchanged."""
    if not all(isinstance(each, Coordinates) for each in named.values()):
        return named
    whole = pd.concat([each.frame for each in named.values()], ignore_index=True)
    return Coordinates(whole, {name: len(each.frame) for name, each in named.items()})


def observations(given: Any, point_shape: tuple[int, ...] | None = None) -> Any:
    """Converts in-memory observations to a Java input. ``point_shape`` is a Python geometry's array shape of a point.
    """
    if point_shape is not None and isinstance(given, np.ndarray) and given.shape[1:] == point_shape:
        return observations(given.reshape(len(given), int(np.prod(point_shape))))
    if isinstance(given, Coordinates):
        table = _with_coordinates(given.frame.iloc[:, :0], given.frame.columns, real(given.frame, "the frame"))
        if given.sizes is not None:
            codes = np.repeat(np.arange(len(given.sizes)), list(given.sizes.values()))
            table.addWords("", integers(codes), texts(given.sizes), "text")
            table.useLastAs("populations")
        return table
    if _tables.is_frame(given):
        return _tables.to_java(_tables.as_frame(given), FRAME)
    if isinstance(given, pd.Series) and given.dtype != object:
        return _tables.to_java(given.to_frame(), FRAME)
    if _is_rotation(given) or hasattr(given, "toarray") or (isinstance(given, np.ndarray) and given.dtype != object):
        values = _values(given, "the input")
        arrays = bridge_class("GivenArrays")()
        arrays.addStack(doubles(values), integers(values.shape))
        return arrays
    if not isinstance(given, (Mapping, Sequence, np.ndarray, pd.Series)):
        raise ValueError(f"populations must be arrays, a DataFrame, an AnnData or paths, not {type(given).__name__}")
    pairs = given.items() if isinstance(given, (Mapping, pd.Series)) else enumerate(given)
    chosen = isinstance(given, Mapping) or (isinstance(given, pd.Series) and not isinstance(given.index, pd.RangeIndex))
    named = [(str(name), population) for name, population in pairs]
    if named and all(_tables.is_frame(each) for _, each in named):
        return _stacked([(name, _tables.as_frame(each)) for name, each in named], chosen)
    arrays = bridge_class("GivenArrays")()
    if chosen:
        arrays.keepNames()
    for name, population in named:
        _add(arrays, name, population)
    return arrays


def _is_rotation(given: Any) -> bool:
    return hasattr(given, "as_quat") and hasattr(given, "as_matrix")


def _values(given: Any, what: str) -> npt.NDArray[np.float64]:
    """Returns observations as a float array. SciPy rotations become matrices, which avoids ambiguous conventions."""
    if isinstance(given, (list, tuple)) and given and _is_rotation(given[0]):
        return np.concatenate([_values(each, what) for each in given])
    return real(np.reshape(given.as_matrix(), (-1, 9)) if _is_rotation(given) else given, what)


def _add(arrays: Any, name: str, population: Any) -> None:
    what = f"population '{name}'"
    listed = isinstance(population, (list, tuple)) and population and not _is_rotation(population[0])
    if listed and np.ndim(population[0]) == 2:
        shapes = [real(shape, what) for shape in population]
        if len({shape.shape[1:] for shape in shapes}) > 1:
            raise ValueError(f"the observations of {what} differ in their number of columns")
        counts = integers([len(shape) for shape in shapes])
        arrays.addShapes(name, doubles(np.concatenate(shapes)), counts, shapes[0].shape[1])
    else:
        values = _values(population, what)
        arrays.add(name, doubles(values), integers(values.shape))


def _stacked(named: list[tuple[str, pd.DataFrame]], names_are_chosen: bool) -> Any:
    first, columns = named[0][0], set(named[0][1].columns)
    for name, frame in named:
        if len(frame) == 0:
            raise ValueError(f"population '{name}' is empty")
        if odd := columns ^ set(frame.columns):
            raise ValueError(f"only one of the populations '{first}' and '{name}' has a column {min(odd, key=str)!r}")
    whole = pd.concat([frame for _, frame in named]).drop(columns="population", errors="ignore")
    table = _tables.to_java(whole, FRAME)
    codes = np.repeat(np.arange(len(named)), [len(frame) for _, frame in named])
    if names_are_chosen:
        table.addWords("population", integers(codes), texts(name for name, _ in named), "text")
    else:
        table.addNumbers("population", doubles(np.array([float(name) for name, _ in named])[codes]), "")
    table.useLastAs("populations")
    return table


def sheet_table(sheet: Any) -> Any:
    if isinstance(sheet, pd.Series):
        sheet = sheet.to_frame("group" if sheet.name is None else sheet.name)
    if not _tables.is_frame(sheet):
        raise ValueError(f"the sample sheet must be a DataFrame, a Series or a path, not {type(sheet).__name__}")
    return _tables.to_java(_tables.as_frame(sheet), "the sheet")


def matrix_table(matrix: Any) -> Any:
    values = matrix if isinstance(matrix, pd.DataFrame) else real(matrix, "the matrix")
    if values.ndim != 2:
        raise ValueError(f"the distance matrix has shape {values.shape}, but must be square; see SciPy's squareform")
    return _tables.to_java(pd.DataFrame(values).rename_axis(index=lambda name: None), "the matrix")
