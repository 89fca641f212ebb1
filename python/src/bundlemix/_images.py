"""Converts Java's results for each observation back to the container type and row order of the input."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _inputs, _tables


def values(rows: Any) -> npt.NDArray[np.float64]:
    """Returns the values of all the populations, concatenated into one flat array."""
    parts = [np.array(rows.values(p)) for p in range(len(rows.populations()))]
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def _source_rows(rows: Any) -> npt.NDArray[np.int32]:
    return np.concatenate([np.array(rows.sourceRows(p)) for p in range(len(rows.populations()))])


def in_order_of(given: Any, table: pd.DataFrame, rows: Any) -> pd.DataFrame:
    """Gives ``table`` the row order and index of the input DataFrame, whose rows Java has grouped by population."""
    frame = given if isinstance(given, pd.DataFrame) else given.obs if _inputs.is_anndata(given) else None
    places = np.zeros(0, dtype=np.int32) if frame is None else _source_rows(rows)
    if frame is None or len(places) != len(table) or places.min() < 0:
        return table
    order = np.argsort(places, kind="stable")
    return table.iloc[order].set_axis(frame.index[places[order]])


def like(given: Any, rows: Any) -> Any:
    """Returns the results in the same form as the input ``given``, or None if they can only be returned as a table."""
    if isinstance(given, _inputs.Coordinates):
        return like(given.frame, rows)
    if isinstance(given, pd.DataFrame):
        return _frame_like(given, rows)
    if _inputs.is_anndata(given):
        return values(rows).reshape(len(given.obs), -1)[np.argsort(_source_rows(rows))]
    if _inputs.paths(given):
        return None
    if isinstance(given, pd.Series) and given.dtype != object:
        return pd.Series(values(rows), given.index, name=given.name)
    several = isinstance(given, (list, tuple)) and _tables.is_frame(given[0])
    if several or isinstance(given, (Mapping, pd.Series)):
        images = _populations_like(dict(enumerate(given) if several else given.items()), rows)
        if images is None or isinstance(given, Mapping):
            return images
        return [*images.values()] if several else pd.Series([*images.values()], given.index, object, given.name)
    if not isinstance(given, (np.ndarray, list, tuple)) and not hasattr(given, "as_quat"):
        return None
    return _refilled(given, values(rows))


def _populations_like(named: dict[Any, Any], rows: Any) -> dict[Any, Any] | None:
    if not any(_tables.is_frame(each) for each in named.values()):
        places = {str(name): p for p, name in enumerate(rows.populations())}
        return {name: _refilled(each, np.array(rows.values(places[str(name)]))) for name, each in named.items()}
    frames = [_tables.as_frame(each) for each in named.values()]
    whole = _frame_like(pd.concat(frames), rows)
    if whole is None:
        return None
    ends = np.cumsum([len(frame) for frame in frames])
    return {name: whole.iloc[end - len(own):end][own.columns] for name, own, end in zip(named, frames, ends)}


def _refilled(given: Any, flat: npt.NDArray[np.float64]) -> Any:
    if hasattr(given, "as_quat"):
        return type(given).from_matrix(flat.reshape(np.shape(given.as_matrix())))
    if isinstance(given, (list, tuple)) and hasattr(given[0], "as_quat"):
        return type(given[0]).from_matrix(flat.reshape(-1, 3, 3))
    is_ragged = given.dtype == object if isinstance(given, np.ndarray) else len({np.shape(each) for each in given}) > 1
    if not is_ragged:
        return flat.reshape(np.shape(given))
    parts = np.split(flat, np.cumsum([np.size(each) for each in given])[:-1])
    return [part.reshape(np.shape(each)) for part, each in zip(parts, given)]


def _frame_like(frame: pd.DataFrame, rows: Any) -> pd.DataFrame | None:
    """Returns a copy of ``frame`` with its coordinate columns, matched by name, replaced by the results.

    Returns None if the columns cannot be matched, as when a shape has one row for each vertex.
    """
    labels = [_tables.label(column) for column in frame.columns]
    names, flat, places = [str(name) for name in rows.columns()], values(rows), _source_rows(rows)
    if not names or len(places) != len(frame) or flat.size != len(frame) * len(names) or not set(names) <= set(labels):
        return None
    images = flat.reshape(len(frame), -1)[np.argsort(places)]
    result = frame.copy()
    for name, column in zip(names, images.T):
        result[frame.columns[labels.index(name)]] = column
    return result
