"""Runs a command on observations, mixtures or a distance matrix, whether they are in memory or in files."""

import json
import os
import re
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from . import _call, _inputs
from ._jvm import texts
from ._mixtures import Mixtures, carried, from_text, is_mixture, to_java
from ._paths import for_java
from ._plugins import Loaded, Plugins
from ._results import Fit

SKIPPING = re.compile(r" \(skip_invalid=[^)]*\)|; skip_invalid=True leaves out such rows")


class Ended(NamedTuple):
    """A finished call, together with its plugins, which may still be needed to build its results later."""

    call: Any
    loaded: Loaded

    def text(self) -> str:
        with self.loaded:
            return str(self.call.text("output"))

    def json(self) -> dict[str, Any]:
        return dict(json.loads(self.text()))

    def mixtures(self) -> Mixtures:
        return from_text(self.text(), self.loaded)


def load(manifold: Any, options: Mapping[str, Any], *mixtures: Any) -> Loaded:
    return Loaded(Plugins.of(manifold, options.get("plugin"), carried([None, *mixtures])))


def _mixture_texts(given: Any, name: str, to_text: Callable[[Mapping[Any, Any]], Any]) -> dict[str, str]:
    """Returns each set of mixtures as the text of a mixtures file, keyed by the name that messages use for it."""
    several = isinstance(given, (list, tuple)) and given and all(isinstance(each, (Fit, Mixtures)) for each in given)
    found = {}
    for index, each in enumerate(given if several else [given]):
        own = each.mixtures if isinstance(each, Fit) else [each] if is_mixture(each) else each
        named = own if isinstance(own, Mapping) else dict(enumerate(own))
        text = own.text if isinstance(own, Mixtures) else str(to_text(named))
        found[f"{name}{index + 1}" if several else name] = text
    return found


def _writer(
    manifold: Any, loaded: Loaded, options: Mapping[str, Any], may_rewrite: bool = True
) -> Callable[[Mapping[Any, Any]], Any]:
    return lambda named: to_java(list(named.values()), manifold, loaded, options, may_rewrite).text(texts(named))


def _run(
    command: str,
    inputs: Sequence[str],
    options: dict[str, Any],
    loaded: Loaded,
    give: Callable[[Any], object],
    held: Mapping[str, Mapping[str, str]] | None = None,
) -> Ended:
    """Runs a command to completion, and saves its output if the options have ``out``.

    ``give`` passes the call the in-memory data that replace its input files. ``held`` maps the name of an option, such
    as ``like``, to the in-memory mixtures that are its value.
    """
    with tempfile.TemporaryDirectory(prefix="bundlemix") as folder:
        # The command only validates its output path. The files are saved after the command has finished.
        out = None if options.get("out") is None else for_java(options["out"])
        if out is None and command in ("analyze", "fit"):
            options["out"] = Path(folder) / "results"
        sheet = _in_memory(options, "sheet")
        call = _call.prepare(command, inputs, options, loaded, [f"--{name}={name}" for name in held or {}])
        if sheet is not None:
            call.giveSheet(_inputs.sheet_table(sheet))
        for name, own in (held or {}).items():
            if len(own) > 1:
                raise ValueError(f"{name}= takes one result, but got {len(own)}; select the mixtures you need by name")
            call.giveMixtures(name, *own.values())
        give(call)
        _call.finish(call)
    if out is not None:
        call.save(out)
    return Ended(call, loaded)


def _in_memory(options: dict[str, Any], name: str) -> Any:
    """Removes an option and returns its in-memory value. A path stays among the options, and None is returned."""
    return None if _inputs.paths(options.get(name)) else options.pop(name, None)


def _observe(
    command: str, populations: Any, options: dict[str, Any], loaded: Loaded, held: Mapping[str, Mapping[str, str]]
) -> Ended:
    euler = str(options.get("euler") or "")
    if euler.islower() and euler != "bunge":
        _call.warn(
            f"euler='{euler}' is read as intrinsic rotations, about the moving axes, like SciPy's '{euler.upper()}'. "
            f"Write it in capitals if you mean that. For SciPy's '{euler}' (extrinsic, about the fixed axes), pass "
            f"Rotation.from_euler('{euler}', angles) as the data instead"
        )
    if files := _inputs.paths(populations):
        return _run(command, files, options, loaded, lambda call: None, held)
    if _inputs.is_anndata(populations):
        given = _inputs.anndata_table(populations, options.pop("obsm", None), options.pop("layer", None))
    else:
        given = _inputs.observations(populations, loaded.point_shape)
    return _run(command, ["-"], options, loaded, lambda call: call.give(given), held)


def on_observations(command: str, populations: Any, manifold: Any, options: dict[str, Any]) -> Ended:
    like = _in_memory(options, "like")
    loaded = load(manifold, options, like)
    with loaded:
        held = {} if like is None else {"like": _mixture_texts(like, "like", _writer(manifold, loaded, {}))}
        return _observe(command, populations, {**options, "manifold": manifold}, loaded, held)


def under_mixtures(command: str, points: Any, mixtures: Any, manifold: Any, options: dict[str, Any]) -> Ended:
    """Runs a command that takes both points and mixtures, using the mixtures' frame and reference point."""
    framing = {name: options.pop(name, None) for name in ("frame", "reference")}
    loaded = load(manifold, options, mixtures)
    with loaded:
        is_stored = _inputs.paths(mixtures) or isinstance(mixtures, (Fit, Mixtures))
        if is_stored and any(value is not None for value in framing.values()):
            raise ValueError("mixtures from a file or a result already have a frame; remove frame= and reference=")
        if _inputs.paths(mixtures):
            return _observe(command, _inputs.as_points(points), {**options, "mixtures": mixtures}, loaded, {})
        held = _mixture_texts(mixtures, "mixtures", _writer(manifold, loaded, framing, may_rewrite=False))
        return _observe(command, _inputs.as_points(points), options, loaded, {"mixtures": held})


def for_every_point(command: str, points: Any, mixtures: Any, manifold: Any, options: dict[str, Any]) -> Ended:
    """Like ``under_mixtures``, for callers that need a row for every point: errors do not suggest skip_invalid."""
    try:
        return under_mixtures(command, points, mixtures, manifold, options)
    except ValueError as refusal:
        if refusal.args and isinstance(refusal.args[0], str):
            refusal.args = (SKIPPING.sub("", refusal.args[0]), *refusal.args[1:])
        raise


def on_mixtures(command: str, mixtures: Any, manifold: Any, options: dict[str, Any]) -> Ended:
    loaded = load(manifold, options, mixtures)
    with loaded:
        files = _inputs.paths(mixtures)
        held = {} if files else _mixture_texts(mixtures, "mixtures", _writer(manifold, loaded, options))
        return _run(
            command, files or [*held], options, loaded, lambda call: [call.giveMixtures(*own) for own in held.items()]
        )


def on_matrix(command: str, matrix: Any, options: dict[str, Any]) -> Ended:
    loaded = load(None, options)
    with loaded:
        if isinstance(matrix, (str, os.PathLike)):
            return _run(command, [for_java(matrix)], options, loaded, lambda call: None)
        return _run(command, ["-"], options, loaded, lambda call: call.giveMatrix(_inputs.matrix_table(matrix)))
