"""Passes a data frame to Java column by column, preserving each column's type."""

from typing import Any

import numpy as np
import pandas as pd

from ._jvm import bridge_class, doubles, integers, texts

NUMBERS = ("floating", "integer", "mixed-integer-float", "decimal")
LARGEST_EXACT_INTEGER = 2**53


def is_frame(given: Any) -> bool:
    """Returns whether ``given`` is a pandas DataFrame, or a table that converts to one, as from Polars or Arrow."""
    return isinstance(given, pd.DataFrame) or (hasattr(given, "to_pandas") and hasattr(given, "columns"))


def as_frame(given: Any) -> pd.DataFrame:
    return given if isinstance(given, pd.DataFrame) else given.to_pandas()


def to_java(frame: pd.DataFrame, name: str) -> Any:
    """Returns a Java table whose rows are named by the index. A column that duplicates an index level is added once."""
    table = bridge_class("GivenTable")(name, 0)
    labels = [label(column) for column in frame.columns]
    repeated = set()
    for level, own in enumerate(frame.index.names):
        title = "" if own is None else label(own)
        values = pd.Series(frame.index.get_level_values(level))
        if title in labels and values.equals(frame.iloc[:, labels.index(title)].reset_index(drop=True)):
            repeated.add(title)
        add(table, title if title in repeated or title not in labels else "", values, "names")
    for title, (_, column) in zip(labels, frame.items()):
        if title not in repeated:
            add(table, title, column)
    return table


def label(name: Any) -> str:
    """Returns a column's name as a string, without the empty levels that reset_index leaves in a MultiIndex."""
    parts = [part for part in name if not (isinstance(part, str) and not part)] if isinstance(name, tuple) else [name]
    return str(parts[0] if len(parts) == 1 else name)


def add(table: Any, name: str, column: pd.Series, use: str = "") -> None:
    kind = column.dtype.kind
    content = pd.api.types.infer_dtype(column) if kind == "O" else ""
    if kind == "c":
        raise ValueError(f"column '{name}' holds complex numbers; only real numbers are supported")
    if isinstance(column.dtype, pd.CategoricalDtype):
        order = "ordinal" if column.cat.ordered else "factor"
        table.addWords(name, integers(column.cat.codes), texts(column.cat.categories), order)
    elif (kind in "fiu" or content in NUMBERS) and not _has_long_integers(column, content):
        values = column.to_numpy(np.float64, na_value=np.nan)
        table.addNumbers(name, doubles(np.require(values, requirements=["C", "A"])), "")
    elif kind == "M" or content in ("date", "datetime", "datetime64"):
        _add_times(table, name, column, content)
    else:
        rises = kind == "m" or content == "period"
        try:
            codes, levels = pd.factorize(column, sort=rises)
        except TypeError:
            raise ValueError(f"column '{name}' holds arrays or lists; give each value a column of its own") from None
        table.addWords(name, integers(codes), texts(levels), "ordinal" if rises else "text")
    table.useLastAs(use)


def _has_long_integers(column: pd.Series, content: str) -> bool:
    """Returns whether a column has integers too large for a double, which would round distinct ids to one value."""
    if column.dtype.kind not in "iu" and content != "integer":
        return False
    known = column.dropna()
    return len(known) > 0 and max(int(known.max()), -int(known.min())) > LARGEST_EXACT_INTEGER


def _add_times(table: Any, name: str, column: pd.Series, content: str) -> None:
    if column.dtype == object:
        stamps = [pd.Timestamp(each) for each in column]
        zoned = any(each is not pd.NaT and each.tzinfo is not None for each in stamps)
        clocks = pd.DatetimeIndex([each.tz_localize(None) for each in stamps])
    else:
        zoned = column.dt.tz is not None
        clocks = pd.DatetimeIndex(column.dt.tz_localize(None))
    local = _seconds(clocks)
    instants = _seconds(pd.DatetimeIndex(pd.to_datetime(column, utc=True)).tz_localize(None)) if zoned else local
    table.addTimes(name, doubles(instants), integers(np.nan_to_num(local - instants).round()), content != "date", zoned)


def _seconds(times: pd.DatetimeIndex) -> Any:
    return (times.to_numpy().astype("datetime64[us]") - np.datetime64(0, "us")) / np.timedelta64(1, "s")
