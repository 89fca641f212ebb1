"""Fingerprints an estimator identically in every process, so that a run is resumed only with the same estimator."""

import functools
import hashlib
import inspect
import re
from collections.abc import Iterator
from types import CodeType
from typing import Any

import numpy as np


def described(estimator: Any) -> str:
    """Returns an estimator's name and parameters, with a hash of the code and constants it uses from its own module."""
    text = repr(estimator)
    if hasattr(estimator, "get_params"):
        text = f"{type(estimator).__name__}{estimator.get_params()}"
    root = estimator.func if isinstance(estimator, functools.partial) else estimator
    facts = "\n".join(_facts(root, getattr(root, "__module__", ""), set()))
    digest = hashlib.sha256(facts.encode()).hexdigest()[:8]
    return " ".join(re.sub(r" at 0x[0-9a-fA-F]+", "", text).split()) + f", code {digest}"


def _facts(value: Any, module: str, seen: set[int]) -> Iterator[str]:
    """Yields the strings to hash for a value. Lists and dicts are skipped, as they often hold logs or caches."""
    if value is None or isinstance(value, (bool, int, float, str, bytes, np.generic)):
        yield repr(value)
    elif isinstance(value, np.ndarray) and value.dtype != object:
        yield hashlib.sha256(value.tobytes()).hexdigest()
    elif isinstance(value, tuple):
        for item in value:
            yield from _facts(item, module, seen)
    elif isinstance(value, CodeType):
        yield from _facts((value.co_code, value.co_names, value.co_consts), module, seen)
    elif id(value) not in seen and getattr(value, "__module__", None) == module and not module.startswith("sklearn."):
        seen.add(id(value))
        yield from _facts(_parts(value), module, seen)


def _parts(value: Any) -> tuple[Any, ...]:
    if inspect.ismethod(value):
        return value.__func__, value.__self__
    if inspect.isfunction(value):
        cells = tuple(cell.cell_contents for cell in value.__closure__ or ())
        used = tuple(value.__globals__.get(name) for name in _names(value.__code__))
        return value.__code__, value.__defaults__, tuple((value.__kwdefaults__ or {}).items()), cells, used
    own = tuple(item for item in getattr(value, "__dict__", {}).items() if item[0] != "__firstlineno__")
    return (value.__bases__ if inspect.isclass(value) else type(value)), own


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
