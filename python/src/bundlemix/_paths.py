"""Resolves paths against Python's current working folder, because the JVM keeps the folder that it started in."""

import os
from collections.abc import Mapping
from typing import Any

from ._jvm import starting_folder

# The options whose values are paths.
OPTIONS = ("out", "sheet", "like", "mixtures", "plugin", "covariates", "predictions")


def for_java(path: str | os.PathLike[str]) -> str:
    """Returns a path with ``~`` expanded, made absolute only if Java would otherwise resolve it differently."""
    given = os.fspath(path)
    own = given if os.path.lexists(given) else os.path.expanduser(given)
    if own == "-" or os.path.isabs(own) or os.getcwd() == starting_folder():
        return own
    # os.path.abspath is avoided because it would collapse "link/.." to ".", which is wrong for a symbolic link.
    return os.path.join(os.getcwd(), own)


def options_for_java(options: Mapping[str, Any]) -> dict[str, Any]:
    def converted(value: Any) -> Any:
        if isinstance(value, (list, tuple)):
            return [converted(item) for item in value]
        return for_java(value) if isinstance(value, (str, os.PathLike)) else value

    return {name: converted(value) if name in OPTIONS else value for name, value in options.items()}
