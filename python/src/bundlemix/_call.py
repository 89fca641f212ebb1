"""Runs one command in the JVM, with its options as keywords."""

import os
import sys
import time
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._jvm import java_class, texts
from ._paths import options_for_java

# Any other option takes a list as one text with commas.
REPEATED = {"ask", "estimator", "level", "plugin", "vary"}
SECONDS_BEFORE_PROGRESS = 2
MILLISECONDS_BETWEEN_LOOKS = 100


class BundlemixWarning(UserWarning):
    """Something to know before trusting a result."""


def flags(options: Mapping[str, Any]) -> list[str]:
    spelled = []
    for name, value in options.items():
        flag = "-n" if name == "n" else "--" + name.rstrip("_").replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            spelled += [f"{flag}={'yes' if value else 'no'}"] if name == "header" else [flag] if value else []
        elif isinstance(value, (str, os.PathLike)) or np.isscalar(value):
            spelled.append(f"{flag}={value!s}")
        elif value is not None:
            items = [str(item) for item in value]
            spelled += [f"{flag}={item}" for item in (items if name in REPEATED or not items else [",".join(items)])]
    return spelled


def prepare(command: str, inputs: Sequence[str], options: Mapping[str, Any], spelled: Sequence[str] = ()) -> Any:
    return java_class("cli.Call")(texts([command, *flags(options_for_java(options)), *spelled, "--", *inputs]))


def finish(call: Any, depth: int = 4) -> Any:
    """Runs a call to its end. Python waits in short slices, so that it sees Ctrl-C."""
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
        warnings.warn(str(warning), BundlemixWarning, stacklevel=depth)
    if call.status() != 0:
        raise (ValueError if call.status() == 2 else RuntimeError)(str(call.failure()))
    return call
