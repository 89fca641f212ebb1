"""Runs one bundlemix command in the JVM, converting keyword arguments to command-line options."""

import inspect
import os
import sys
import time
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._jvm import bridge_class, texts
from ._paths import options_for_java
from ._plugins import Loaded

# For a list value, these options are repeated once for each item. Any other option gets the items joined by commas.
REPEATED = {"ask", "estimator", "level", "plugin", "vary"}
SECONDS_BEFORE_PROGRESS = 2
MILLISECONDS_BETWEEN_LOOKS = 100


class BundlemixWarning(UserWarning):
    """A warning about the data or the analysis, which should be read before the result is trusted."""


def flags(options: Mapping[str, Any]) -> list[str]:
    spelled = []
    for name, value in options.items():
        flag = "-n" if name == "n" else "--" + name.rstrip("_").replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            spelled += [f"{flag}={'yes' if value else 'no'}"] if name == "header" else [flag] if value else []
        elif isinstance(value, (str, os.PathLike)) or np.isscalar(value):
            spelled.append(f"{flag}={value!s}")
        elif value is not None:
            items = [str(item) for item in (np.ravel(value) if name == "reference" else value)]
            spelled += [f"{flag}={item}" for item in (items if name in REPEATED or not items else [",".join(items)])]
    return spelled


def warn(message: str) -> None:
    """Issues a BundlemixWarning that is attributed to the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, BundlemixWarning, stacklevel=level)


def given(arguments: Mapping[str, Any], own: int) -> dict[str, Any]:
    """Returns a function's arguments as keywords: the first ``own`` always, and the rest only if they are not None."""
    named = {name: value for name, value in arguments.items() if name != "options"}
    kept = {name: value for place, (name, value) in enumerate(named.items()) if place < own or value is not None}
    return {**kept, **arguments["options"]}


def prepare(
    command: str, inputs: Sequence[str], options: Mapping[str, Any], loaded: Loaded, spelled: Sequence[str] = ()
) -> Any:
    settled = {**options, "plugin": loaded.plugins.jars, "manifold": loaded.spec(options.get("manifold"))}
    if loaded.plugins.geometry is not None:
        # Python runs only one thread at a time anyway, and one thread calls the geometry in a reproducible order.
        settled["threads"] = 1
    arguments = [command, *flags(options_for_java(settled)), *spelled, "--", *inputs]
    return bridge_class("Call")(texts(arguments), loaded.java)


def finish(call: Any) -> Any:
    """Runs a call to completion, and raises its warnings and errors. It waits in short intervals, to notice Ctrl-C."""
    start = time.monotonic()
    shown = ""
    call.start()
    try:
        while not call.await_(MILLISECONDS_BETWEEN_LOOKS):
            stage = str(call.progress())
            if stage != shown and time.monotonic() - start > SECONDS_BEFORE_PROGRESS:
                print("\r" + stage.ljust(len(shown)), end="", file=sys.stderr, flush=True)
                shown = stage
    except BaseException:
        call.stop()
        raise
    finally:
        if shown:
            print("\r" + " " * len(shown) + "\r", end="", file=sys.stderr, flush=True)
    for warning in call.warnings():
        warn(str(warning))
    if call.status() != 0:
        raise (ValueError if call.status() == 2 else RuntimeError)(str(call.failure()))
    return call
