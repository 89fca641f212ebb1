"""The commands, as functions."""

import json
import os
import tempfile
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _call, _inputs
from ._jvm import Refusals, texts
from ._mixtures import Mixtures, from_java, to_java
from ._paths import for_java
from ._results import Analysis, Fit, indexed, table


def _mixture_texts(given: Any, manifold: str, name: str) -> dict[str, str]:
    """Returns the text of a mixtures file for each set of mixtures, by what messages are to call it."""
    several = isinstance(given, (list, tuple)) and given and all(isinstance(each, (Fit, Mixtures)) for each in given)
    found = {}
    for index, each in enumerate(given if several else [given]):
        own = each.mixtures if isinstance(each, Fit) else each
        named = own if isinstance(own, Mapping) else dict(enumerate(own))
        text = own.text if isinstance(own, Mixtures) else to_java(list(named.values()), manifold).text(texts(named))
        found[f"{name}{index + 1}" if several else name] = str(text)
    return found


def _run(command: str, inputs: Sequence[str], options: dict[str, Any], give: Callable[[Any], object]) -> Any:
    """Takes a function that gives the call whatever stands in for the input files."""
    with tempfile.TemporaryDirectory(prefix="bundlemix") as folder:
        # The command only checks its output, which is saved once it has ended.
        out = None if options.get("out") is None else for_java(options["out"])
        if out is None and command in ("analyze", "fit"):
            options["out"] = Path(folder) / "results"
        sheet, like = (_in_memory(options, name) for name in ("sheet", "like"))
        call = _call.prepare(command, inputs, options, [] if like is None else ["--like=like"])
        if sheet is not None:
            call.giveSheet(_inputs.sheet_table(sheet))
        if like is not None:
            call.giveMixtures("like", next(iter(_mixture_texts(like, "euclidean", "like").values())))
        give(call)
        _call.finish(call, depth=5)
    if out is not None:
        call.save(out)
    return call


def _in_memory(options: dict[str, Any], name: str) -> Any:
    """Takes an option's value out, unless it is a path."""
    return None if _inputs.paths(options.get(name)) else options.pop(name, None)


def _on_observations(command: str, populations: Any, options: dict[str, Any]) -> Any:
    euler = str(options.get("euler") or "")
    if euler.islower() and euler != "bunge":
        warnings.warn(
            f"euler='{euler}' is about the moving axes, as SciPy's '{euler.upper()}' is. Write it in capitals to say "
            f"so; for SciPy's '{euler}', about fixed axes, give Rotation.from_euler('{euler}', angles) itself",
            _call.BundlemixWarning,
            stacklevel=3,
        )
    with Refusals():
        if files := _inputs.paths(populations):
            return _run(command, files, options, lambda call: None)
        if _inputs.is_anndata(populations):
            given = _inputs.anndata_table(populations, options.pop("obsm", None), options.pop("layer", None))
        else:
            given = _inputs.observations(populations)
        return _run(command, ["-"], options, lambda call: call.give(given))


def _on_mixtures(command: str, mixtures: Any, manifold: str, options: dict[str, Any]) -> Any:
    with Refusals():
        files = _inputs.paths(mixtures)
        held = {} if files else _mixture_texts(mixtures, manifold, "mixtures")
        return _run(command, files or [*held], options, lambda call: [call.giveMixtures(*own) for own in held.items()])


def _on_matrix(command: str, matrix: Any, options: dict[str, Any]) -> Any:
    with Refusals():
        if isinstance(matrix, (str, os.PathLike)):
            return _run(command, [for_java(matrix)], options, lambda call: None)
        return _run(command, ["-"], options, lambda call: call.giveMatrix(_inputs.matrix_table(matrix)))


def _json(call: Any) -> dict[str, Any]:
    return dict(json.loads(str(call.text("output"))))


def analyze(populations: Any, manifold: str | None = None, **options: Any) -> Analysis:
    """Fits and compares populations, and finds where a series changes or what differs by a design.

    The populations are a list or dict of arrays, a DataFrame, an AnnData with ``obsm=`` or ``layer=``, or paths.
    A ``sheet=`` is a DataFrame, a Series or a path, and is matched by name. The input is never changed.
    """
    return Analysis(_on_observations("analyze", populations, {"manifold": manifold, **options}))


def fit(populations: Any, manifold: str | None = None, **options: Any) -> Fit:
    """Fits a mixture to each population. ``like=`` takes an earlier result."""
    return Fit(_on_observations("fit", populations, {"manifold": manifold, **options}))


def pairwise(populations: Any, manifold: str | None = None, **options: Any) -> pd.DataFrame:
    """Returns the distances between all observations."""
    return indexed(str(_on_observations("pairwise", populations, {"manifold": manifold, **options}).text("output")))


def test(data: Any, manifold: str | None = None, **options: Any) -> dict[str, Any]:
    """Tests whether populations differ, by dealing out their observations again."""
    return _json(_on_observations("test", data, {"manifold": manifold, **options}))


def mw2(first: Any, second: Any, manifold: str = "euclidean") -> float:
    """Returns MW2 between two mixtures, each (weights, means, covariances) or a fitted GaussianMixture.

    The covariances are in the manifold's default frame at its origin. For fitted mixtures, use ``distance``.
    """
    with Refusals():
        return float(to_java([first, second], manifold).distances()[1])


def distance(mixtures: Any, manifold: str = "euclidean", **options: Any) -> pd.DataFrame:
    """Returns the matrix of MW2 among fitted mixtures, those of files, or a list or dict of what ``mw2`` takes."""
    stored = isinstance(mixtures, (Fit, Mixtures)) or _inputs.paths(mixtures) is not None
    if options or stored or any(isinstance(each, (Fit, Mixtures)) for each in mixtures):
        return indexed(str(_on_mixtures("distance", mixtures, manifold, options).text("output")))
    named = mixtures if isinstance(mixtures, Mapping) else dict(enumerate(mixtures))
    with Refusals():
        values = np.array(to_java(list(named.values()), manifold).distances())
    names = pd.Index([str(name) for name in named])
    return pd.DataFrame(values.reshape(len(names), -1), index=names, columns=names)


def plan(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: str = "euclidean", **options: Any) -> dict[str, Any]:
    """Returns the optimal plan between two named mixtures, with its costs and duals."""
    return _json(_on_mixtures("plan", mixtures, manifold, {"from_": from_, "to": to, **options}))


def interpolate(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: str = "euclidean", **options: Any) -> Mixtures:
    """Returns the mixtures ``at=`` some fractions of the way between two."""
    return from_java(_on_mixtures("interpolate", mixtures, manifold, {"from_": from_, "to": to, **options}), "output")


def barycenter(mixtures: Any, manifold: str = "euclidean", **options: Any) -> Mixtures:
    """Returns the barycentre of some mixtures."""
    return from_java(_on_mixtures("barycenter", mixtures, manifold, options), "output")


def sample(mixtures: Any, n: int, manifold: str = "euclidean", **options: Any) -> pd.DataFrame:
    """Draws so many observations from each mixture."""
    return table(str(_on_mixtures("sample", mixtures, manifold, {"n": n, **options}).text("output")))


def regress(mixtures: Any, manifold: str = "euclidean", **options: Any) -> dict[str, Any]:
    """Regresses mixtures on their names, their order or a sheet."""
    return _json(_on_mixtures("regress", mixtures, manifold, options))


def changepoints(matrix: Any, **options: Any) -> dict[str, Any]:
    """Returns the course and the change points of a series, from its distances."""
    return _json(_on_matrix("changepoints", matrix, options))


def anova(matrix: Any, sheet: Any, **options: Any) -> dict[str, Any]:
    """Tests the ``terms=`` of a design on any distances."""
    return _json(_on_matrix("anova", matrix, {"sheet": sheet, **options}))


def classify(matrix: Any, sheet: Any, class_: str, **options: Any) -> dict[str, Any]:
    """Predicts a column of a sheet from any distances."""
    return _json(_on_matrix("classify", matrix, {"sheet": sheet, "class_": class_, **options}))
